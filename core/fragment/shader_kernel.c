/* The fragment shader's stage: blocks into lanes (shader_lanes.h), and results back into blocks. */
#include "core/base/simd/bytes.h"
#include "core/base/simd/compact.h"
#include "core/base/workspace.h"
#include "core/fragment/samples.h"
#include "core/fragment/shader_lanes.h"
#include "core/fragment/stages.h"
#include "core/shader/run.h"

/* Where a block is one row, a quad reaches into a second block: its partner, if that is there. */
enum { HAS_PARTNERS = TS_BLOCK_HEIGHT == 1, NO_PARTNER = UINT8_MAX };

/* Where a block's fragments went. Several blocks share one if they are all full. */
struct placement {
    int block, count, first;
    unsigned taken; /* The lanes, in the order of quads if those were taken. */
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

/* How far the lanes are filled. It stays in registers meanwhile. */
struct filling {
    int count;
    struct ts_lane_span *span; /* The last one. */
    const struct ts_primitive *primitive;
    int limit; /* Of that span: its whole vectors have to fit. */
    struct placement *placement;
};

/* False if `count` more lanes do not fit. */
TS_INLINE bool extend_span(struct filling *filling, const struct ts_batch *batch,
                           const struct ts_block *block, int count)
{
    const struct ts_primitive *primitive = ts_primitive_of(batch, block);
    bool starts = primitive != filling->primitive;
    if (starts)
        filling->limit = TS_SHADER_LANES - (-filling->count & (TS_LANES - 1));
    if (filling->count + count > filling->limit)
        return false;
    if (starts) {
        filling->span += filling->primitive != NULL;
        *filling->span = (struct ts_lane_span){primitive, filling->count, 0,
                                               (float)block->column + 0.5F - block->x,
                                               (float)block->row + 0.5F - block->y};
        filling->primitive = primitive;
    }
    filling->span->end = filling->count += count;
    return true;
}

TS_INLINE void place_centres(struct ts_shader_lanes *lanes, int first, const struct ts_block *block,
                             i32v pixels, int upper)
{
    ts_store(&lanes->centre[0][first], (u32v)(block->x + ts_to_float(pixels & 3)));
    ts_store(&lanes->centre[1][first], (u32v)(block->y + ts_to_float((pixels >> 2) - upper)));
}

/* The inside of a large primitive: full blocks that follow a full one. Returns their number. */
TS_INLINE int place_full_blocks(struct shading *shading, struct filling *filling, int last,
                                bool quads)
{
    const struct ts_block *blocks = &shading->batch->blocks[last];
    int most =
        ts_min(shading->batch->count - 1 - last, (filling->limit - filling->count) / TS_LANES);
    i32v pixels = quads ? swap_order(ts_lane_numbers()) : ts_lane_numbers();
    uint64_t same = blocks->packed >> TS_PACKED_PRIMITIVE_SHIFT;
    int count = 0;
    for (; count < most && blocks[count + 1].packed >> TS_PACKED_PRIMITIVE_SHIFT == same; count++)
        place_centres(&shading->lanes, filling->count + count * TS_LANES, &blocks[count + 1],
                      pixels, 0);
    filling->span->end = filling->count += count * TS_LANES;
    filling->placement[-1].count += count;
    return count;
}

/* Returns how many blocks it has dealt with; none if the lanes are full. */
TS_INLINE int place_block(struct shading *shading, struct filling *filling, int number, bool quads)
{
    const struct ts_batch *batch = shading->batch;
    const struct ts_block block = batch->blocks[number];
    bool paired = quads && HAS_PARTNERS;
    int partner = paired ? shading->partners[number] : NO_PARTNER, upper = paired && block.row % 2;
    if (upper && partner != NO_PARTNER)
        return 1;
    unsigned taken = block.bits | (partner == NO_PARTNER ? 0 : batch->blocks[partner].bits);
    if (!taken)
        return 1;
    taken = quads ? whole_quads(taken) : taken;
    int first = filling->count;
    if (!extend_span(filling, batch, &block, __builtin_popcount(taken)))
        return 0;
    *filling->placement++ = (struct placement){number, 1, first, taken};
    if (partner != NO_PARTNER)
        *filling->placement++ = (struct placement){partner, 1, first, taken};

    for (int start = 0; start < (paired ? 2 : 1) * TS_LANES; start += TS_LANES) {
        unsigned these = taken >> start & TS_ALL_LANES;
        i32v pixels = ts_list_lanes(these) + start;
        pixels = quads ? swap_order(pixels) : pixels;
        place_centres(&shading->lanes, first, &block, pixels, upper);
        if (TS_UNLIKELY(shading->lanes.has_centroids))
            place_centroids(&shading->lanes, first, pixels,
                            batch->covered[number] << upper * TS_LANES |
                                (partner == NO_PARTNER ? 0 : batch->covered[partner] << 4));
        first += __builtin_popcount(these);
    }
    bool may_go_on = block.bits == TS_ALL_LANES && !paired && !shading->lanes.has_centroids;
    return 1 + (may_go_on ? place_full_blocks(shading, filling, number, quads) : 0);
}

/* Fills the lanes from block `next` on, and returns the first that is left. */
TS_INLINE int place_blocks(struct shading *shading, int next, bool quads)
{
    struct filling filling = {.span = shading->lanes.spans, .placement = shading->placements};
    for (int end = shading->batch->count, placed = 1; next < end && placed; next += placed)
        placed = place_block(shading, &filling, next, quads);
    shading->lanes.count = filling.count;
    shading->lanes.span_count = (int)(filling.span - shading->lanes.spans) + 1;
    shading->placed = (int)(filling.placement - shading->placements);
    return next;
}

/* For each of a block's fragments, its lane of the results. */
TS_INLINE i32v find_results(const struct shading *shading, struct placement placement)
{
    if (shading->quads && HAS_PARTNERS) {
        int upper = shading->batch->blocks[placement.block].row % 2;
        return swap_order(ts_lane_numbers() + upper * TS_LANES) & (placement.taken & 1 ? 7 : 3);
    }
    i32v ranks = ts_rank_lanes(placement.taken);
    return shading->quads ? (i32v)ts_permute((u32v)ranks, swap_order(ts_lane_numbers())) : ranks;
}

/* `blocks` has a vector for each block, `stride` vectors apart. */
static void return_results(const struct shading *shading, void *blocks, ptrdiff_t stride)
{
    for (int i = 0, placed = shading->placed; i < placed; i++) {
        const struct placement placement = shading->placements[i];
        i32v lanes = find_results(shading, placement);
        int n = 0;
        do
            ((u32v *)blocks)[(placement.block + n) * stride] =
                ts_fetch_near(&shading->results[placement.first + n * TS_LANES], lanes);
        while (++n < placement.count);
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
        const struct placement placement = shading->placements[i];
        i32v lanes = find_results(shading, placement);
        for (int n = 0; n < placement.count; n++) {
            u32v alive = ts_fetch_near(&shading->results[placement.first + n * TS_LANES], lanes);
            shading->batch->blocks[placement.block + n].bits &=
                any_alive ? ts_bits((i32v)alive) : 0;
        }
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

    shading->quads = ts_needs_quads(shading->batch->state->shader);
    if (HAS_PARTNERS && shading->quads)
        find_partners(shading);
    for (int next = 0; next < shading->batch->count;) {
        next =
            shading->quads ? place_blocks(shading, next, true) : place_blocks(shading, next, false);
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
