/* The executor's kernels, behind code.h and the folder. */
#ifndef TS_SHADER_EXECUTE_H
#define TS_SHADER_EXECUTE_H

#include "core/base/simd/kernel.h"
#include "core/shader/code.h"
#include "core/shader/operations.h"

/* A look-up's step has its four results after its arguments, and this for what it lacks. */
#define TS_NO_OFFSET UINT32_MAX

typedef bool ts_run_steps_fn(struct ts_execution *execution, const struct ts_step *steps, int count,
                             int lanes);
TS_DECLARE_KERNEL(ts_run_steps_fn, ts_run_steps);

/* A range of groups of lanes. It is never empty. */
struct ts_groups {
    uint32_t first, end;
};

#define TS_ONE_GROUP ((struct ts_groups){0, 1})

/* A step whose operation is a formula. */
typedef void ts_run_formula_fn(char *memory, const struct ts_step *step, struct ts_groups groups);
typedef ts_run_formula_fn *const ts_formula_table[TS_FIRST_SPECIAL_OPERATION];
TS_DECLARE_KERNEL(ts_formula_table, ts_formula_loops);

static inline void ts_fill_group(void *group, uint32_t word)
{
    typedef uint32_t words __attribute__((vector_size(TS_GROUP_BYTES)));
    *(words *)group = (words){0} + word;
}

#endif
