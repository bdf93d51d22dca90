/* The passes between the builder and the executor, in the order in which they run. They change a
 * list in place, and turn what they remove into NOTHING. Only hoisting gives values new numbers. */
#ifndef TS_SHADER_PASSES_H
#define TS_SHADER_PASSES_H

#include "core/shader/ir.h"

struct ts_listing {
    struct ts_compilation *c;
    struct ts_instruction *at;
    int count;
};

static inline unsigned ts_traits_of(const struct ts_instruction *instruction)
{
    return ts_operations[instruction->operation].traits;
}

static inline void ts_remove_instruction(struct ts_instruction *instruction)
{
    *instruction = (struct ts_instruction){.operation = TS_OP_NOTHING, .rate = TS_RATE_ROUND};
}

/* optimize.c */
void ts_settle_rates(struct ts_listing *list);
void ts_bypass_copies(struct ts_listing *list);
void ts_remove_dead_code(struct ts_listing *list, const bool *wanted_outputs);
void ts_remove_futile_skips(struct ts_listing *list);
void ts_share_repeats(struct ts_listing *list);

/* hoist.c */
void ts_hoist_invariants(struct ts_listing *list);

/* fuse.c */
void ts_fuse(struct ts_listing *list);

/* allocate.c: where each value is. Memory has the scalars of the prologue first, then the body's
 * own scalars, the arrays, and the registers. */
struct ts_allocation {
    struct ts_operand *places; /* For each instruction; for an OUTPUT, that of its port. */
    int scalar_count;
    uint32_t array_offset;
    size_t memory_size;
};

struct ts_allocation ts_allocate_registers(const struct ts_listing *list, int array_registers);

#endif
