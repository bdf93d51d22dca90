/* One loop for each formula of operations.h. A result may take the place of an operand. */
#include "core/shader/execute.h"
#include "core/shader/functions.h"

typedef u32v formula_fn(const u32v operands[TS_MAX_FORMULA_OPERANDS]);

TS_INLINE void apply_once(formula_fn *formula, int count, const char **from, char *to, size_t at)
{
    u32v operands[TS_MAX_FORMULA_OPERANDS] = {0};
#pragma GCC unroll 8
    for (int i = 0; i < count; i++)
        operands[i] = *(const u32v *)(from[i] + at);
    *(u32v *)(to + at) = formula(operands);
}

TS_INLINE void apply(formula_fn *formula, int count, unsigned traits, char *memory,
                     const struct ts_step *step, struct ts_groups groups)
{
    const char *from[TS_MAX_FORMULA_OPERANDS];
    size_t strides[TS_MAX_FORMULA_OPERANDS];
#pragma GCC unroll 8
    for (int i = 0; i < count; i++) {
        strides[i] = step->operands[i].stride;
        from[i] = memory + step->operands[i].offset + groups.first * strides[i];
    }

    char *result = memory + step->result.offset,
         *to = result + (size_t)groups.first * TS_GROUP_BYTES;
    const char *end = result + (size_t)groups.end * TS_GROUP_BYTES;
    do {
        /* A long formula gains nothing from being repeated in the code. */
        if (traits & TS_COSTLY) { // NOLINT(bugprone-branch-clone): the pragmas differ.
#pragma GCC unroll 1
            for (size_t at = 0; at < TS_GROUP_BYTES; at += sizeof(u32v))
                apply_once(formula, count, from, to, at);
        } else {
#pragma GCC unroll 4
            for (size_t at = 0; at < TS_GROUP_BYTES; at += sizeof(u32v))
                apply_once(formula, count, from, to, at);
        }
#pragma GCC unroll 8
        for (int i = 0; i < count; i++)
            from[i] += strides[i];
        to += TS_GROUP_BYTES;
    } while (to != end);
}

#define DEFINE_FORMULA(name, count, type, traits, formula)                                    \
    TS_INLINE u32v formula_##name(const u32v in[TS_MAX_FORMULA_OPERANDS])                     \
    {                                                                                         \
        __attribute__((unused)) type a = (type)in[0], b = (type)in[1], c = (type)in[2],       \
                                     d = (type)in[3], e = (type)in[4], f = (type)in[5],       \
                                     g = (type)in[6], h = (type)in[7];                        \
        return (u32v)(formula);                                                               \
    }                                                                                         \
    static void run_##name(char *memory, const struct ts_step *step, struct ts_groups groups) \
    {                                                                                         \
        apply(formula_##name, count, traits, memory, step, groups);                           \
    }
TS_FORMULAS(DEFINE_FORMULA)

#define FORMULA_LOOP(name, ...) run_##name,
ts_formula_table TS_KERNEL(ts_formula_loops) = {TS_FORMULAS(FORMULA_LOOP)};
