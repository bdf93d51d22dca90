/* The fast paths of the stencil and depth tests. test_kernel.c has the general one. */
#include "core/fragment/depth.h"
#include "core/fragment/stages.h"

/* Copies `width` blocks to `next`, with these fragments. Returns the place for the ones after them,
 * which is the same if they are all empty and `drops` is set. It has no branch to mispredict. */
TS_INLINE struct ts_block *keep(struct ts_block *next, const struct ts_block *blocks, int width,
                                const unsigned *bits, bool drops)
{
    unsigned any = !drops;
#pragma GCC unroll 4
    for (int n = 0; n < width; n++) {
        next[n] = blocks[n];
        next[n].bits = (uint16_t)bits[n];
        any |= bits[n];
    }
    return next + (any ? width : 0);
}

/* Depths are found in a loop of their own, since two short loops overlap better than one long
 * one. */
TS_INLINE void find_depths(struct ts_batch *batch, int width, struct ts_depth_coding coding)
{
    const struct ts_block *blocks = batch->blocks;
    int count = batch->count;
    if (TS_UNLIKELY(coding.from_shader || batch->supplied_depths.words)) {
        for (int i = 0; i < count; i++)
            batch->depth[i] = (f32v)ts_depths_of(batch, coding, &blocks[i]);
        return;
    }
    for (int i = 0; i < count; i += width) {
        const struct ts_block first = blocks[i];
        struct ts_plane_row row = ts_plane_row(&ts_primitive_of(batch, &first)->position,
                                               TS_PLANE_DEPTH, ts_block_y(&first));
#pragma GCC unroll 4
        for (int n = 0; n < width; n++)
            batch->depth[i + n] =
                (f32v)ts_encode_depths(coding, ts_along(row, ts_block_x(&first, n)));
    }
}

struct comparison {
    struct ts_depth_coding coding;
    struct ts_depth_test test;
    GLenum function;
};

TS_INLINE struct comparison comparison_of(const struct ts_batch *batch, enum ts_depth_kind kind)
{
    struct comparison how = {ts_depth_coding_of(batch->state), ts_depth_test_of(batch->state),
                             batch->state->depth_function};
    how.coding.kind = kind;
    how.coding.mask = kind == TS_IN_STEPS ? how.coding.mask : UINT32_MAX;
    return how;
}

/* Leaves the lanes that pass in `bits`, and returns the words to store. */
TS_INLINE u32v compare(const struct comparison *how, u32v depth, u32v stored, unsigned *bits)
{
    uint32_t mask = how->coding.mask;
    if (how->coding.kind != TS_IN_32_BITS)
        return ts_select_less(bits, ts_splat(how->test.limit),
                              (i32v)(depth - (stored & mask) + how->test.bias),
                              (stored & ~mask) | depth, stored);
    *bits &= ts_compare_unsigned(how->function, depth, stored);
    return ts_select_bits(*bits, depth, stored);
}

/* Stencil */

TS_INLINE unsigned passes_stencil(const struct ts_stencil_snapshot *face, u32v words)
{
    return ts_compare(face->function, ts_splat(face->reference & face->value_mask),
                      (i32v)(words >> TS_STENCIL_SHIFT) & face->value_mask);
}

/* A test that writes nothing, such as a toolkit's clip. */
TS_INLINE void mask_by_stencil(struct ts_batch *batch, int width, bool early)
{
    const struct ts_image buffer = batch->target->stencil;
    const struct ts_stencil_snapshot faces[] = {batch->state->stencil[0], batch->state->stencil[1]};
    struct ts_block *next = batch->blocks;
    for (const struct ts_block *block = next, *end = block + batch->count; block < end;
         block += width) {
        const struct ts_stencil_snapshot face = faces[ts_primitive_of(batch, block)->back];
        const uint32_t *words = ts_words_of(&buffer, block);
        unsigned bits[TS_BAR_BLOCKS];
#pragma GCC unroll 4
        for (int n = 0; n < width; n++, words += TS_BLOCK_WIDTH)
            bits[n] = block[n].bits & passes_stencil(&face, ts_load_rows(words, buffer.stride));
        next = keep(next, block, width, bits, early);
    }
    batch->count = (int)(next - batch->blocks);
}

static void mask_samples_by_stencil(struct ts_batch *batch, bool early)
{
    const struct ts_image buffer = batch->target->stencil;
    int kept = 0;
    for (int i = 0, count = batch->count; i < count; i++) {
        const struct ts_block block = batch->blocks[i];
        const struct ts_stencil_snapshot face =
            batch->state->stencil[ts_primitive_of(batch, &block)->back];
        const struct ts_block_cell cell = ts_find_cell(&buffer.samples, 1, &block);
        u32v resolved = ts_load_block(&buffer, &block), words[TS_SAMPLES];
        uint64_t passed = ts_at_all_samples(passes_stencil(&face, resolved));
        if (cell.split & block.bits) {
            ts_load_samples(&cell, 0, resolved, words);
            passed = 0;
#pragma GCC unroll 4
            for (int s = 0; s < TS_SAMPLES; s++)
                passed |= (uint64_t)passes_stencil(&face, words[s]) << 16 * s;
        }
        kept = ts_keep_samples(batch, early ? kept : i, &block, ts_coverage_of(batch, i) & passed);
    }
    ts_set_kept(batch, early ? kept : batch->count);
}

static void mask_by_stencil_early(struct ts_batch *batch)
{
    if (batch->state->has_samples)
        mask_samples_by_stencil(batch, true);
    else
        TS_BY_BARS(mask_by_stencil, batch, true);
}

static void mask_by_stencil_late(struct ts_batch *batch)
{
    if (batch->state->has_samples)
        mask_samples_by_stencil(batch, false);
    else
        TS_BY_BARS(mask_by_stencil, batch, false);
}

/* Any operation is ((value & kept) ^ flipped) + added, held between two limits. */
struct stencil_step {
    i32v kept, flipped, added, least, greatest, write_mask;
    unsigned inverts; /* All lanes, if it applies where the depth test fails. */
};

TS_INLINE struct stencil_step step_of(const struct ts_stencil_snapshot *face)
{
    bool on_failure = face->depth_pass == GL_KEEP;
    GLenum operation = on_failure ? face->depth_fail : face->depth_pass;
    bool wraps = operation == GL_INCR_WRAP || operation == GL_DECR_WRAP;
    return (struct stencil_step){
        .kept = ts_splat(operation == GL_ZERO || operation == GL_REPLACE ? 0 : 255),
        .flipped = ts_splat(operation == GL_REPLACE  ? face->reference
                            : operation == GL_INVERT ? 255
                                                     : 0),
        .added = ts_splat((operation == GL_INCR || operation == GL_INCR_WRAP) -
                          (operation == GL_DECR || operation == GL_DECR_WRAP)),
        .least = ts_splat(-wraps),
        .greatest = ts_splat(255 + wraps),
        .write_mask = ts_splat(face->write_mask),
        .inverts = on_failure ? TS_ALL_LANES : 0};
}

TS_INLINE u32v take_step(const struct stencil_step *step, u32v words)
{
    i32v value = (i32v)(words >> TS_STENCIL_SHIFT);
    i32v result = ts_vclamp(((value & step->kept) ^ step->flipped) + step->added, step->least,
                            step->greatest);
    return words ^ (u32v)((result ^ value) & step->write_mask) << TS_STENCIL_SHIFT;
}

/* A test that always passes, and has one operation: shadow volumes, and filling paths. */
TS_INLINE void mark_stencil_by(struct ts_batch *batch, int width)
{
    const struct ts_fragment_snapshot *state = batch->state;
    const struct ts_image stencil = batch->target->stencil, depths = batch->target->depth;
    const struct stencil_step steps[] = {step_of(&state->stencil[0]), step_of(&state->stencil[1])};
    const struct comparison how = comparison_of(batch, TS_IN_STEPS);
    bool tests_depth = state->depth_test;
    if (tests_depth)
        find_depths(batch, width, how.coding);
    struct ts_block *blocks = batch->blocks, *next = blocks;
    for (int i = 0, count = batch->count; i < count; i += width) {
        const struct stencil_step *step = &steps[ts_primitive_of(batch, &blocks[i])->back];
        const uint32_t *stored = tests_depth ? ts_words_of(&depths, &blocks[i]) : NULL;
        uint32_t *words = ts_words_of(&stencil, &blocks[i]);
        unsigned passed[TS_BAR_BLOCKS];
#pragma GCC unroll 4
        for (ptrdiff_t n = 0; n < width; n++, words += TS_BLOCK_WIDTH) {
            unsigned bits = passed[n] = blocks[i + n].bits;
            if (tests_depth)
                compare(&how, (u32v)batch->depth[i + n],
                        ts_load_rows(stored + n * TS_BLOCK_WIDTH, depths.stride), &passed[n]);
            u32v old = ts_load_rows(words, stencil.stride);
            ts_store_rows(
                words, stencil.stride,
                ts_select_bits(bits & (passed[n] ^ step->inverts), take_step(step, old), old));
        }
        next = keep(next, &blocks[i], width, passed, true);
    }
    batch->count = (int)(next - blocks);
}

/* With no depth test. */
static void mark_samples(struct ts_batch *batch)
{
    const struct ts_image buffer = batch->target->stencil;
    const struct stencil_step steps[] = {step_of(&batch->state->stencil[0]),
                                         step_of(&batch->state->stencil[1])};
    for (int i = 0, count = batch->count; i < count; i++) {
        const struct ts_block block = batch->blocks[i];
        const struct stencil_step *step = &steps[ts_primitive_of(batch, &block)->back];
        const struct ts_block_cell cell = ts_find_cell(&buffer.samples, 1, &block);
        uint64_t covered = step->inverts ? 0 : batch->covered[i];
        u32v resolved = ts_load_block(&buffer, &block), words[TS_SAMPLES];
        if (!cell.split && covered == ts_at_all_samples(block.bits)) {
            ts_store_block(&buffer, &block,
                           ts_select_bits(block.bits, take_step(step, resolved), resolved));
            continue;
        }
        ts_load_samples(&cell, 0, resolved, words);
#pragma GCC unroll 4
        for (int s = 0; s < TS_SAMPLES; s++)
            words[s] =
                ts_select_bits(ts_sample_lanes(covered, s), take_step(step, words[s]), words[s]);
        ts_put_samples(&buffer, &block, &cell, words, words[0]);
    }
}

static void mark_stencil(struct ts_batch *batch)
{
    TS_BY_BARS(mark_stencil_by, batch);
}

static bool only_marks(const struct ts_fragment_snapshot *state, bool back)
{
    const struct ts_stencil_snapshot *face = &state->stencil[back];
    return face->function == GL_ALWAYS &&
           (!state->depth_test || face->depth_fail == GL_KEEP || face->depth_pass == GL_KEEP);
}

/* Depth */

/* Tests `width` blocks whose depths are given. `full` says that none lacks a fragment. */
TS_INLINE void test_blocks(const struct comparison *how, const struct ts_image *buffer,
                           const struct ts_block *blocks, int width, const f32v *depths, bool full,
                           bool write, unsigned *bits)
{
    uint32_t *words = ts_words_of(buffer, blocks);
#pragma GCC unroll 4
    for (int n = 0; n < width; n++, words += TS_BLOCK_WIDTH) {
        unsigned passed = full ? TS_ALL_LANES : blocks[n].bits;
        u32v result = compare(how, (u32v)depths[n], ts_load_rows(words, buffer->stride), &passed);
        if (write)
            ts_store_rows(words, buffer->stride, result);
        bits[n] = passed;
    }
}

TS_INLINE void test_pixels(struct ts_batch *batch, int width, enum ts_depth_kind kind, bool write,
                           bool early)
{
    const struct comparison how = comparison_of(batch, kind);
    const struct ts_image buffer = batch->target->depth;
    struct ts_block *blocks = batch->blocks, *next = blocks;
    find_depths(batch, width, how.coding);
    for (int i = 0, count = batch->count; i < count; i += width) {
        unsigned bits[TS_BAR_BLOCKS];
        if (width == 1 || !ts_is_full_bar(&blocks[i])) {
            test_blocks(&how, &buffer, &blocks[i], width, &batch->depth[i], false, write, bits);
        } else {
            test_blocks(&how, &buffer, &blocks[i], width, &batch->depth[i], true, write, bits);
            /* Until something is dropped, a bar that passes whole is where and as it should be. */
            if (next == &blocks[i] && (bits[0] & bits[1] & bits[2] & bits[3]) == TS_ALL_LANES) {
                next += width;
                continue;
            }
        }
        next = keep(next, &blocks[i], width, bits, early);
    }
    batch->count = (int)(next - blocks);
}

TS_INLINE void test_samples(struct ts_batch *batch, enum ts_depth_kind kind, bool write, bool early)
{
    struct comparison how = comparison_of(batch, kind);
    const struct ts_image buffer = batch->target->depth;
    int count = batch->count, kept = 0;
    for (int i = 0; i < count; i++) {
        const struct ts_block block = batch->blocks[i];
        const struct ts_block_cell cell = ts_find_cell(&buffer.samples, 1, &block);
        u32v depths[TS_SAMPLES], words[TS_SAMPLES];
        ts_depths_of_samples(batch, how.coding, &batch->blocks[i], depths);
        uint64_t covered = ts_coverage_of(batch, i), passed = 0;
        if (cell.split == TS_ALL_LANES)
            ts_load_samples(&cell, 0, (u32v){0}, words);
        else
            ts_load_samples(&cell, 0, ts_load_block(&buffer, &block), words);
#pragma GCC unroll 4
        for (int s = 0; s < TS_SAMPLES; s++) {
            unsigned bits = ts_sample_lanes(covered, s);
            words[s] = compare(&how, depths[s], words[s], &bits);
            passed |= (uint64_t)bits << 16 * s;
        }
        /* Depths nearly always differ from sample to sample, so none is looked at for that. */
        if (write && passed) {
            ts_set_split(&cell, TS_ALL_LANES);
            ts_store_samples(&cell, 0, words);
            ts_store_block(&buffer, &block, words[0]);
        }
        kept = ts_keep_samples(batch, early ? kept : i, &block, passed);
    }
    ts_set_kept(batch, early ? kept : count);
}

TS_INLINE void test_depths_as(struct ts_batch *batch, enum ts_depth_kind kind, bool write,
                              bool early)
{
    if (batch->state->has_samples)
        test_samples(batch, kind, write, early);
    else if (write && early)
        TS_BY_BARS(test_pixels, batch, kind, true, true);
    else
        TS_BY_BARS(test_pixels, batch, kind, write, early);
}

static void test_depths(struct ts_batch *batch, bool write, bool early)
{
    if (batch->state->stencil_test)
        (early ? mask_by_stencil_early : mask_by_stencil_late)(batch);
    enum ts_depth_kind kind = ts_depth_coding_of(batch->state).kind;
    if (kind == TS_IN_STEPS)
        test_depths_as(batch, TS_IN_STEPS, write, early);
    else if (kind == TS_AS_FLOATS)
        test_depths_as(batch, TS_AS_FLOATS, write, early);
    else
        test_depths_as(batch, TS_IN_32_BITS, write, early);
}

static void test_depths_early(struct ts_batch *batch)
{
    test_depths(batch, batch->state->depth_write, true);
}

static void test_depths_late(struct ts_batch *batch)
{
    test_depths(batch, batch->state->depth_write, false);
}

static void preview_depths(struct ts_batch *batch)
{
    test_depths(batch, false, true);
}

/* Choosing */

static bool has_plain_depth_test(const struct ts_fragment_snapshot *state)
{
    return state->depth_test && !ts_writes_stencil(state);
}

ts_stage_fn *TS_KERNEL(ts_choose_fast_test)(const struct ts_fragment_snapshot *state, bool early)
{
    if (!ts_settings.fast_paths)
        return NULL;
    if (has_plain_depth_test(state))
        return early ? test_depths_early : test_depths_late;
    if (!ts_writes_stencil(state))
        return early ? mask_by_stencil_early : mask_by_stencil_late;
    if (!early || !only_marks(state, false) || !only_marks(state, true))
        return NULL;
    if (state->has_samples)
        return state->depth_test ? NULL : mark_samples;
    bool only_reads_depth = !state->depth_test ||
                            (!state->depth_write && ts_depth_coding_of(state).kind == TS_IN_STEPS);
    return only_reads_depth ? mark_stencil : NULL;
}

/* If stored depths only come nearer, or stay, what fails now will fail then. */
ts_stage_fn *TS_KERNEL(ts_choose_depth_preview)(const struct ts_fragment_snapshot *state)
{
    bool helps = has_plain_depth_test(state) && !state->replaces_depth &&
                 (ts_depth_direction(state) || !state->depth_write);
    /* A shader's centroids would move with the samples that are taken out. */
    bool is_safe = !(state->shader && state->multisample);
    return ts_settings.fast_paths && helps && is_safe ? preview_depths : NULL;
}
