/* The list of stages that one fragment state needs, for one instruction set. */
#ifndef TS_FRAGMENT_STAGE_LIST_H
#define TS_FRAGMENT_STAGE_LIST_H

#include "core/base/simd/kernel.h"
#include "core/fragment/snapshot.h"

struct ts_batch;

/* A stage is one short loop over the blocks of a batch. */
typedef void ts_stage_fn(struct ts_batch *batch);

enum { TS_MAX_STAGES = 15 };

struct ts_stage_list {
    bool needs_color; /* If not, primitives need nothing but their depth. */
    int count;
    int first_of_color; /* From this stage on, nothing but colour is changed. */
    ts_stage_fn *run[TS_MAX_STAGES];
};

/* Whether some primitives will come with coverage, and whether that may take fragments out. */
enum ts_coverage_use { TS_NO_COVERAGE, TS_COVERAGE_SCALES, TS_COVERAGE_REJECTS };

typedef void ts_list_stages_fn(struct ts_stage_list *list, const struct ts_fragment_snapshot *state,
                               enum ts_coverage_use coverage);
TS_DECLARE_KERNEL(ts_list_stages_fn, ts_list_stages);

#endif
