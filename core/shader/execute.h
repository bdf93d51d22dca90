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

/* A step whose operation is a formula, over this many groups of lanes. */
typedef void ts_run_formula_fn(char *memory, const struct ts_step *step, int groups);
typedef ts_run_formula_fn *const ts_formula_table[TS_FIRST_SPECIAL_OPERATION];
TS_DECLARE_KERNEL(ts_formula_table, ts_formula_loops);

static inline void ts_fill_group(void *group, uint32_t word)
{
    for (int i = 0; i < TS_LANE_GROUP; i++)
        ((uint32_t *)group)[i] = word;
}

#endif
