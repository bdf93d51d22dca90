/* Fragments in the lanes of a shader. For this directory's kernels.
 *
 * A block is seldom full, and a shader costs much for each lane. So the live pixels of consecutive
 * blocks move next to each other, or whole 2×2 quads if there are derivatives. The lanes of one
 * primitive are a *span*, over which inputs are interpolated a vector at a time. Spans start at any
 * lane and are written in order, so each may spill into the next. */
#ifndef TS_FRAGMENT_SHADER_LANES_H
#define TS_FRAGMENT_SHADER_LANES_H

#include "core/fragment/batch.h"

struct ts_lane_span {
    const struct ts_primitive *primitive;
    int first, end;
    float origin_x, origin_y; /* The primitive's, in the window. */
};

/* Room for a vector from any lane on. */
enum { TS_PADDED_LANES = TS_SHADER_LANES + TS_MAX_LANES };

struct ts_shader_lanes {
    /* From the origin: each pixel's centre, and a point of it that is covered. */
    _Alignas(TS_GROUP_BYTES) float centre[2][TS_PADDED_LANES], centroid[2][TS_PADDED_LANES];
    bool has_centroids;
    int count, span_count;
    struct ts_lane_span spans[TS_SHADER_LANES];
};

/* How an input is found. The first four are interpolated, each with weights of its own. */
enum ts_input_kind {
    TS_INPUT_LINEAR = 1,
    TS_INPUT_AT_CENTROID = 2,
    TS_INPUT_FLAT = 4,
    TS_INPUT_BUILT_IN,
    TS_INPUT_KINDS,
};

struct ts_shader_input {
    float *lanes;
    uint16_t slot;
    uint16_t word[2]; /* In a vertex, for front and back. */
    struct ts_shader_input *next;
};

struct ts_shader_inputs {
    struct ts_shader_input *of_kind[TS_INPUT_KINDS];
    struct ts_shader_input at[];
};

/* The plan has room for all of the code's inputs. Tells whether some need centroids. */
bool TS_KERNEL(ts_plan_inputs)(struct ts_shader_inputs *plan, const struct ts_batch *batch,
                               const struct ts_execution *execution);
void TS_KERNEL(ts_fill_inputs)(const struct ts_shader_inputs *plan, const struct ts_batch *batch,
                               const struct ts_shader_lanes *lanes);

#endif
