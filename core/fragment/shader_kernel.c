/* The fragment shader's stage: blocks into lanes (shader_lanes.h), and results back into blocks. */
#include "core/base/simd/compact.h"
#include "core/base/workspace.h"
#include "core/fragment/samples.h"
#include "core/fragment/shader_lanes.h"
#include "core/fragment/stages.h"
#include "core/shader/run.h"

/* Where a block is one row, a quad reaches into a second block: its partner, if that is there. */
enum { HAS_PARTNERS = TS_BLOCK_HEIGHT == 1, NO_PARTNER = UINT8_MAX };

/* Where a block's fragments went. */
struct placement {
    uint8_t block, first;
    uint16_t taken; /* The lanes, in the order of quads if those were taken. */
};

struct shading {
    struct ts_shader_lanes lanes;
    _Alignas(TS_GROUP_BYTES) uint32_t results[TS_PADDED_LANES];
    struct ts_batch *batch;
    struct ts_execution *execution;
    const uint32_t *outputs[TS_SLOTS - TS_SLOT_FRAG_DEPTH]; /* NULL if not written. */
    bool quads;
    int placed;
    struct placement placements[TS_BATCH_BLOCKS];
    uint8_t partners[TS_BATCH_BLOCKS]; /* Each of a pair names the other. */
};

/* Lanes go by rows in a block, and by quads in a shader. This turns each order into the other. */
TS_INLINE i32v swap_order(i32v lanes)
{
    return (lanes & 9) | (lanes & 2) << 1 | (lanes & 4) >> 1;
}

/* All lanes of the quads that have a fragment, in the order of quads. */
TS_INLINE unsigned whole_quads(unsigned bits)
{
    bits |= bits >> 1;
    bits |= bits >> TS_BLOCK_WIDTH;
    return ((bits & 0x0101) | (bits & 0x0404) << 2) * 15;
}

static void find_partners(struct shading *shading)
{
    const struct ts_block *blocks = shading->batch->blocks;
    uint8_t below[32]; /* The last block on an even row, by column. */
    memset(below, NO_PARTNER, sizeof below);
    for (int i = 0; i < shading->batch->count; i++) {
        uint8_t *lower = &below[blocks[i].column / TS_BLOCK_WIDTH % TS_COUNT(below)];
        shading->partners[i] = NO_PARTNER;
        if (blocks[i].row % 2 == 0) {
            *lower = (uint8_t)i;
        } else if (*lower != NO_PARTNER && blocks[*lower].primitive == blocks[i].primitive &&
                   blocks[*lower].row + 1 == blocks[i].row &&
                   blocks[*lower].column == blocks[i].column) {
            shading->partners[i] = *lower;
            shading->partners[*lower] = (uint8_t)i;
            *lower = NO_PARTNER;
        }
    }
}

/* The centre of a pixel that is wholly covered, and else its first sample that is. */
static void place_centroids(struct ts_shader_lanes *lanes, int first, i32v pixels, uint64_t covered)
{
    i32v all = ts_splat(-1);
    f32v shifts[2] = {0};
    for (int s = TS_SAMPLES - 1; s >= 0; s--) {
        i32v hit = (ts_splat((int)ts_sample_lanes(covered, s)) >> pixels & 1) != 0;
        shifts[0] = ts_selectf(hit, ts_splatf((float)ts_sample_x(s) / 8), shifts[0]);
        shifts[1] = ts_selectf(hit, ts_splatf((float)ts_sample_y(s) / 8), shifts[1]);
        all &= hit;
    }
    for (int axis = 0; axis < 2; axis++)
        ts_store(&lanes->centroid[axis][first], (u32v)((f32v)ts_load(&lanes->centre[axis][first]) +
                                                       ts_selectf(all, (f32v){0}, shifts[axis])));
}

/* Starts a span if need be. False if `count` more lanes do not fit. */
TS_INLINE bool extend_span(struct ts_shader_lanes *lanes, const struct ts_batch *batch,
                           const struct ts_block *block, int count)
{
    const struct ts_primitive *primitive = ts_primitive_of(batch, block);
    struct ts_span *span = &lanes->spans[lanes->span_count];
    bool continues = lanes->span_count && span[-1].primitive == primitive;
    int first = continues ? span[-1].first : lanes->count, end = lanes->count + count;
    if (first + ((end - first + TS_LANES - 1) & -TS_LANES) > TS_SHADER_LANES)
        return false;
    if (continues) {
        span[-1].end = end;
    } else {
        *span = (struct ts_span){primitive, first, end, (float)block->column + 0.5F - block->x,
                                 (float)block->row + 0.5F - block->y};
        lanes->span_count++;
    }
    lanes->count = end;
    return true;
}

TS_INLINE bool place_block(struct shading *shading, int number, bool quads)
{
    const struct ts_batch *batch = shading->batch;
    const struct ts_block *block = &batch->blocks[number];
    struct ts_shader_lanes *lanes = &shading->lanes;
    int partner = quads && HAS_PARTNERS ? shading->partners[number] : NO_PARTNER;
    int upper = quads && HAS_PARTNERS && block->row % 2;
    if (upper && partner != NO_PARTNER)
        return true;
    unsigned taken = block->bits | (partner == NO_PARTNER ? 0 : batch->blocks[partner].bits);
    taken = quads ? whole_quads(taken) : taken;
    int first = lanes->count;
    if (!extend_span(lanes, batch, block, __builtin_popcount(taken)))
        return false;
    shading->placements[shading->placed++] = (struct placement){number, first, taken};
    if (partner != NO_PARTNER)
        shading->placements[shading->placed++] = (struct placement){partner, first, taken};

    for (int start = 0; start < (quads && HAS_PARTNERS ? 2 : 1) * TS_LANES; start += TS_LANES) {
        unsigned these = taken >> start & TS_ALL_LANES;
        i32v pixels = ts_list_lanes(these) + start;
        pixels = quads ? swap_order(pixels) : pixels;
        ts_store(&lanes->centre[0][first], (u32v)(block->x + ts_to_float(pixels & 3)));
        ts_store(&lanes->centre[1][first], (u32v)(block->y + ts_to_float((pixels >> 2) - upper)));
        if (TS_UNLIKELY(lanes->has_centroids))
            place_centroids(lanes, first, pixels,
                            batch->covered[number] << upper * TS_LANES |
                                (partner == NO_PARTNER ? 0 : batch->covered[partner] << 4));
        first += __builtin_popcount(these);
    }
    return true;
}

/* Fills the lanes from block `next` on, and returns the first that is left. */
static int place_blocks(struct shading *shading, int next)
{
    int end = shading->batch->count;
    shading->lanes.count = shading->lanes.span_count = shading->placed = 0;
    while (next < end &&
           (shading->quads ? place_block(shading, next, true) : place_block(shading, next, false)))
        next++;
    return next;
}

/* Each of a block's fragments gets its lane of the results. */
TS_INLINE u32v results_for(const struct shading *shading, struct placement placement)
{
    i32v ranks = ts_rank_lanes(placement.taken & TS_ALL_LANES);
    if (shading->quads && HAS_PARTNERS) {
        int upper = shading->batch->blocks[placement.block].row % 2;
        ranks = swap_order(ts_lane_numbers() + upper * TS_LANES) & (placement.taken & 1 ? 7 : 3);
    } else if (shading->quads) {
        ranks = (i32v)ts_fetch_near((const uint32_t *)&ranks, swap_order(ts_lane_numbers()));
    }
    return ts_fetch_near(&shading->results[placement.first], ranks);
}

/* `blocks` has a vector for each block, `stride` vectors apart. */
static void return_results(const struct shading *shading, void *blocks, ptrdiff_t stride)
{
    for (int i = 0, count = shading->placed; i < count; i++) {
        struct placement placement = shading->placements[i];
        ((u32v *)blocks)[placement.block * stride] = results_for(shading, placement);
    }
}

static void return_words(struct shading *shading, const uint32_t *words, bool clamps, void *blocks,
                         ptrdiff_t stride)
{
    for (int i = 0; i < shading->lanes.count; i += TS_LANES)
        ts_store(&shading->results[i],
                 clamps ? (u32v)ts_vclampf((f32v)ts_load(&words[i]), 0, 1) : ts_load(&words[i]));
    return_results(shading, blocks, stride);
}

static void return_color(struct shading *shading, int first_slot, int which)
{
    static const float zeros[TS_SHADER_LANES];
    struct ts_batch *batch = shading->batch;
    const uint32_t *channels[TS_CHANNELS];
    for (int c = 0; c < TS_CHANNELS; c++) {
        const uint32_t *written = shading->outputs[first_slot + c - TS_SLOT_FRAG_DEPTH];
        channels[c] = written ? written : (const uint32_t *)zeros;
    }
    if (batch->state->wide_outputs) {
        bool clamps = batch->state->clamps_colors && !(batch->state->integer_colors >> which & 1);
        for (int c = 0; c < TS_CHANNELS; c++)
            return_words(shading, channels[c], clamps, &ts_wide_colors_of(batch, which)->channel[c],
                         TS_CHANNELS);
        return;
    }
    for (int i = 0, count = shading->lanes.count; i < count; i += TS_LANES) {
        struct ts_rgba color;
#pragma GCC unroll 4
        for (int c = 0; c < TS_CHANNELS; c++)
            color.channel[c] = (f32v)ts_load(&channels[c][i]);
        ts_store(&shading->results[i], ts_narrow_color(&color));
    }
    return_results(shading, ts_colors_of(batch, which), 1);
}

static void return_outputs(struct shading *shading, int first_color_slot)
{
    struct ts_batch *batch = shading->batch;
    const struct ts_fragment_snapshot *state = batch->state;
    for (int i = 0; i < state->color_count; i++)
        return_color(
            shading,
            i && state->has_second_source ? TS_SLOT_SECOND_SOURCE : first_color_slot + 4 * i, i);
    if (state->replaces_depth)
        return_words(shading, shading->outputs[0], false, batch->depth, 1);
}

static void drop_discarded(struct shading *shading, bool any_alive)
{
    memcpy(shading->results, shading->execution->alive, sizeof shading->execution->alive);
    for (int i = 0; i < shading->placed; i++) {
        struct placement placement = shading->placements[i];
        shading->batch->blocks[placement.block].bits &=
            any_alive ? ts_bits((i32v)results_for(shading, placement)) : 0;
    }
}

static void shade(struct shading *shading)
{
    struct ts_execution *execution = shading->execution;
    const struct ts_shader_code *code = execution->code;
    struct ts_shader_inputs *plan = ts_borrow(sizeof *plan + code->input_count * sizeof *plan->at);
    shading->lanes.has_centroids = TS_KERNEL(ts_plan_inputs)(plan, shading->batch, execution);
    memset((void *)shading->outputs, 0, sizeof shading->outputs);
    for (const struct ts_port *port = code->outputs; port < code->outputs + code->output_count;
         port++)
        shading->outputs[port->slot - TS_SLOT_FRAG_DEPTH] = ts_port_lanes(execution, port);
    int color_slot =
        ts_writes_slots(code, TS_SLOT_FRAG_COLOR, 4) ? TS_SLOT_FRAG_COLOR : TS_SLOT_FRAG_DATA;

    shading->quads = code->needs_quads;
    if (HAS_PARTNERS && shading->quads)
        find_partners(shading);
    for (int next = 0; next < shading->batch->count;) {
        next = place_blocks(shading, next);
        if (!shading->lanes.count)
            continue;
        TS_KERNEL(ts_fill_inputs)(plan, shading->batch, &shading->lanes);
        bool any_alive = ts_run_shader(execution, shading->lanes.count);
        if (any_alive)
            return_outputs(shading, color_slot);
        if (code->discards)
            drop_discarded(shading, any_alive);
    }
}

void TS_KERNEL(ts_shade_fragments)(struct ts_batch *batch)
{
    struct ts_execution *execution = ts_begin_shader(batch->state->shader);
    if (!execution) {
        batch->out_of_memory = true;
        batch->count = 0;
        return;
    }
    struct shading *shading = ts_borrow(sizeof *shading);
    shading->batch = batch;
    shading->execution = execution;
    shade(shading);
    ts_end_shader(execution);
}
