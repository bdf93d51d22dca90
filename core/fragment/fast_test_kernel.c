/* The fast paths of the stencil and depth tests. test_kernel.c has the general one. */
#include "core/fragment/depth.h"
#include "core/fragment/stages.h"

/* Stencil */

/* A test that writes nothing, such as a toolkit's clip. */
TS_INLINE void mask_by_stencil(struct ts_batch *batch, bool early)
{
    const struct ts_image buffer = batch->target->stencil;
    const struct ts_stencil_snapshot faces[] = {batch->state->stencil[0], batch->state->stencil[1]};
    int count = batch->count, kept = 0;
    for (int i = 0; i < count; i++) {
        const struct ts_block block = batch->blocks[i];
        const struct ts_stencil_snapshot *face = &faces[ts_primitive_of(batch, &block)->back];
        i32v stored = (i32v)(ts_load_block(&buffer, &block) >> TS_STENCIL_SHIFT);
        unsigned bits = ts_compare(face->function, ts_splat(face->reference & face->value_mask),
                                   stored & face->value_mask);
        kept = ts_keep_block(batch, early ? kept : i, &block, block.bits & bits);
    }
    batch->count = early ? kept : count;
}

static void mask_by_stencil_early(struct ts_batch *batch)
{
    mask_by_stencil(batch, true);
}

static void mask_by_stencil_late(struct ts_batch *batch)
{
    mask_by_stencil(batch, false);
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

/* A test that always passes, and has one operation: shadow volumes, and filling paths. */
static void mark_stencil(struct ts_batch *batch)
{
    const struct ts_fragment_snapshot *state = batch->state;
    const struct ts_image stencil = batch->target->stencil, depths = batch->target->depth;
    const struct stencil_step steps[] = {step_of(&state->stencil[0]), step_of(&state->stencil[1])};
    struct ts_depth_coding coding = ts_depth_coding_of(state);
    coding.kind = TS_IN_STEPS;
    coding.from_shader = false;
    int count = batch->count, kept = 0, or_equal = state->depth_function == GL_LEQUAL;
    bool tests_depth = state->depth_test;
    for (int i = 0; tests_depth && i < count; i++)
        batch->depth[i] = (f32v)ts_depths_of(batch, coding, &batch->blocks[i]);
    for (int i = 0; i < count; i++) {
        const struct ts_block block = batch->blocks[i];
        const struct stencil_step *step = &steps[ts_primitive_of(batch, &block)->back];
        unsigned passed = TS_ALL_LANES;
        if (tests_depth)
            passed = ts_bits((i32v)batch->depth[i] - or_equal -
                             (i32v)(ts_load_block(&depths, &block) & coding.mask));
        u32v words = ts_load_block(&stencil, &block);
        i32v value = (i32v)(words >> TS_STENCIL_SHIFT);
        i32v result = ts_vclamp(((value & step->kept) ^ step->flipped) + step->added, step->least,
                                step->greatest);
        u32v changes = (u32v)((result ^ value) & step->write_mask) << TS_STENCIL_SHIFT;
        ts_store_block(
            &stencil, &block,
            ts_select_bits(block.bits & (passed ^ step->inverts), words ^ changes, words));
        kept = ts_keep_block(batch, kept, &block, block.bits & passed);
    }
    batch->count = kept;
}

static bool only_marks(const struct ts_stencil_snapshot *face)
{
    return face->function == GL_ALWAYS &&
           (face->depth_fail == GL_KEEP || face->depth_pass == GL_KEEP);
}

/* Depth */

/* The usual test, with GL_LESS or GL_LEQUAL. Leaves the lanes that pass in `bits`, and returns the
 * words to store. */
TS_INLINE u32v test_nearer(struct ts_depth_coding coding, u32v depth, u32v stored, int or_equal,
                           unsigned *bits)
{
    if (coding.kind != TS_IN_32_BITS)
        return ts_select_less(bits, (i32v)depth - or_equal, (i32v)(stored & coding.mask),
                              (stored & ~coding.mask) | depth, stored);
    *bits &= ts_bits(or_equal ? depth <= stored : depth < stored);
    return ts_select_bits(*bits, depth, stored);
}

/* Depths are found in a loop of their own, since two short loops overlap better than one long
 * one. */
TS_INLINE void test_nearer_pixels(struct ts_batch *batch, struct ts_depth_coding coding, bool write,
                                  bool early)
{
    if (batch->state->stencil_test)
        (early ? mask_by_stencil_early : mask_by_stencil_late)(batch);
    const struct ts_image buffer = batch->target->depth;
    struct ts_block *blocks = batch->blocks, *next = blocks;
    int count = batch->count, or_equal = batch->state->depth_function == GL_LEQUAL;
    for (int i = 0; i < count; i++)
        batch->depth[i] = (f32v)ts_depths_of(batch, coding, &blocks[i]);
    for (int i = 0; i < count; i++) {
        const struct ts_block block = blocks[i];
        unsigned bits = block.bits;
        u32v result = test_nearer(coding, (u32v)batch->depth[i], ts_load_block(&buffer, &block),
                                  or_equal, &bits);
        if (write)
            ts_store_block(&buffer, &block, result);
        *next = block;
        next->bits = (uint16_t)bits;
        next += !early || bits;
    }
    batch->count = (int)(next - blocks);
}

TS_INLINE void test_nearer_samples(struct ts_batch *batch, struct ts_depth_coding coding,
                                   bool write)
{
    const struct ts_image buffer = batch->target->depth;
    int count = batch->count, kept = 0, or_equal = batch->state->depth_function == GL_LEQUAL;
    for (int i = 0; i < count; i++) {
        const struct ts_block block = batch->blocks[i];
        const struct ts_block_cell cell = ts_find_cell(&buffer.samples, 1, &block);
        u32v depths[TS_SAMPLES], words[TS_SAMPLES];
        ts_depths_of_samples(batch, coding, &batch->blocks[i], depths);
        uint64_t covered = batch->covered[i], passed = 0;
        if (cell.split == TS_ALL_LANES)
            ts_load_samples(&cell, 0, (u32v){0}, words);
        else
            ts_load_samples(&cell, 0, ts_load_block(&buffer, &block), words);
#pragma GCC unroll 4
        for (int s = 0; s < TS_SAMPLES; s++) {
            unsigned bits = ts_sample_lanes(covered, s);
            words[s] = test_nearer(coding, depths[s], words[s], or_equal, &bits);
            passed |= (uint64_t)bits << 16 * s;
        }
        /* Depths nearly always differ from sample to sample, so none is looked at for that. */
        if (write && passed) {
            ts_set_split(&cell, TS_ALL_LANES);
            ts_store_samples(&cell, 0, words);
            ts_store_block(&buffer, &block, words[0]);
        }
        kept = ts_keep_samples(batch, kept, &block, passed);
    }
    batch->count = kept;
}

TS_INLINE void test_nearer_as(struct ts_batch *batch, enum ts_depth_kind kind, bool write)
{
    struct ts_depth_coding coding = ts_depth_coding_of(batch->state);
    coding.kind = kind;
    coding.from_shader = false;
    if (batch->state->has_samples)
        test_nearer_samples(batch, coding, write);
    else
        test_nearer_pixels(batch, coding, write, true);
}

static void test_nearer_and_write(struct ts_batch *batch, bool write)
{
    enum ts_depth_kind kind = ts_depth_coding_of(batch->state).kind;
    if (kind == TS_IN_STEPS)
        test_nearer_as(batch, TS_IN_STEPS, write);
    else if (kind == TS_AS_FLOATS)
        test_nearer_as(batch, TS_AS_FLOATS, write);
    else
        test_nearer_as(batch, TS_IN_32_BITS, write);
}

static void test_nearer_early(struct ts_batch *batch)
{
    test_nearer_and_write(batch, batch->state->depth_write);
}

static void test_nearer_late(struct ts_batch *batch)
{
    test_nearer_pixels(batch, ts_depth_coding_of(batch->state), batch->state->depth_write, false);
}

static void preview_nearer(struct ts_batch *batch)
{
    test_nearer_and_write(batch, false);
}

/* Choosing */

static bool has_plain_depth_test(const struct ts_fragment_snapshot *state)
{
    return ts_tests_nearer(state) && !ts_writes_stencil(state) &&
           !(state->stencil_test && state->has_samples);
}

ts_stage_fn *TS_KERNEL(ts_choose_fast_test)(const struct ts_fragment_snapshot *state, bool early)
{
    enum ts_depth_kind kind = ts_depth_coding_of(state).kind;
    if (!ts_settings.fast_paths)
        return NULL;
    if (has_plain_depth_test(state) && early)
        return test_nearer_early;
    if (state->has_samples)
        return NULL;
    if (has_plain_depth_test(state))
        return test_nearer_late;
    if (!state->depth_test && !ts_writes_stencil(state))
        return early ? mask_by_stencil_early : mask_by_stencil_late;
    bool only_reads_depth = !state->depth_test ||
                            (ts_tests_nearer(state) && !state->depth_write && kind == TS_IN_STEPS);
    bool marks =
        state->stencil_test && only_marks(&state->stencil[0]) && only_marks(&state->stencil[1]);
    return early && only_reads_depth && marks ? mark_stencil : NULL;
}

/* Stored depths only come nearer, so what fails now will fail then. */
ts_stage_fn *TS_KERNEL(ts_choose_depth_preview)(const struct ts_fragment_snapshot *state)
{
    bool helps = has_plain_depth_test(state) && !state->replaces_depth;
    /* A shader's centroids would move with the samples that are taken out. */
    bool is_safe = !(state->shader && state->multisample);
    return ts_settings.fast_paths && helps && is_safe ? preview_nearer : NULL;
}
