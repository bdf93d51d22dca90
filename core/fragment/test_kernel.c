/* The stencil and depth tests, and the count of what passes (sections 4.1.5 to 4.1.7). */
#include "core/fragment/depth.h"
#include "core/fragment/stages.h"

#include <stdatomic.h>

TS_INLINE i32v apply_stencil_operation(GLenum operation, i32v value, int reference)
{
    switch (operation) {
    case GL_ZERO:
        return ts_splat(0);
    case GL_REPLACE:
        return ts_splat(reference);
    case GL_INCR:
        return ts_vmin(value + 1, ts_splat(255));
    case GL_DECR:
        return ts_vmax(value - 1, ts_splat(0));
    case GL_INCR_WRAP:
        return value + 1;
    case GL_DECR_WRAP:
        return value - 1;
    case GL_INVERT:
        return ~value;
    default:
        return value;
    }
}

TS_INLINE u32v update_stencil(const struct ts_stencil_snapshot *stencil, GLenum operation,
                              unsigned bits, u32v words)
{
    if (operation == GL_KEEP)
        return words;
    i32v value = (i32v)(words >> TS_STENCIL_SHIFT);
    u32v result = (u32v)apply_stencil_operation(operation, value, stencil->reference);
    u32v changes = ((result ^ (u32v)value) & stencil->write_mask) << TS_STENCIL_SHIFT;
    return ts_select_bits(bits, words ^ changes, words);
}

/* The words of a block, or of one of its samples. Each test changes only its own bits. */
struct tested_words {
    u32v depth, stencil;
};

/* Tests the lanes of `bits`, and returns those that pass. */
TS_INLINE unsigned test_words(const struct ts_fragment_snapshot *state, uint32_t mask, bool back,
                              u32v depth, unsigned bits, struct tested_words *words)
{
    const struct ts_stencil_snapshot *stencil = &state->stencil[back];
    unsigned passed_stencil = bits;
    if (state->stencil_test)
        passed_stencil &=
            ts_compare(stencil->function, ts_splat(stencil->reference & stencil->value_mask),
                       (i32v)(words->stencil >> TS_STENCIL_SHIFT) & stencil->value_mask);
    unsigned passed = passed_stencil;
    if (state->depth_test)
        passed &= ts_compare_unsigned(state->depth_function, depth, words->depth & mask);
    if (state->depth_write)
        words->depth = ts_select_bits(passed, (words->depth & ~mask) | depth, words->depth);
    if (state->stencil_test && stencil->write_mask) {
        u32v result =
            update_stencil(stencil, stencil->fail, bits & ~passed_stencil, words->stencil);
        result = update_stencil(stencil, stencil->depth_fail, passed_stencil & ~passed, result);
        words->stencil = update_stencil(stencil, stencil->depth_pass, passed, result);
    }
    return passed;
}

/* Which buffers are written, and how. */
struct depth_writes {
    bool depth, stencil;
    bool together; /* Both are in one image, which is then stored as the stencil. */
};

TS_INLINE struct depth_writes writes_of(const struct ts_batch *batch)
{
    const struct ts_fragment_snapshot *state = batch->state;
    bool stencil =
        state->stencil_test && (state->stencil[0].write_mask | state->stencil[1].write_mask);
    bool together = stencil && state->depth_write &&
                    batch->target->depth.pixels == batch->target->stencil.pixels;
    return (struct depth_writes){state->depth_write && !together, stencil, together};
}

TS_INLINE u32v stencil_to_store(struct depth_writes writes, struct tested_words words)
{
    return writes.together ? (words.stencil & TS_STENCIL_MASK) | (words.depth & ~TS_STENCIL_MASK)
                           : words.stencil;
}

static void test_pixels(struct ts_batch *batch)
{
    const struct ts_fragment_snapshot *state = batch->state;
    const struct ts_image *depths = &batch->target->depth, *stencil = &batch->target->stencil;
    const struct ts_depth_coding coding = ts_depth_coding_of(state);
    const struct depth_writes writes = writes_of(batch);
    for (struct ts_block *block = batch->blocks; block < batch->blocks + batch->count; block++) {
        struct tested_words words = {0};
        u32v depth = {0};
        if (state->depth_test) {
            depth = ts_depths_of(batch, coding, block);
            words.depth = ts_load_block(depths, block);
        }
        if (state->stencil_test)
            words.stencil = ts_load_block(stencil, block);
        block->bits = (uint16_t)test_words(state, coding.mask, ts_primitive_of(batch, block)->back,
                                           depth, block->bits, &words);
        if (writes.depth)
            ts_store_block(depths, block, words.depth);
        if (writes.stencil)
            ts_store_block(stencil, block, stencil_to_store(writes, words));
    }
}

static struct ts_block_cell load_samples(const struct ts_image *image, const struct ts_block *block,
                                         u32v samples[TS_SAMPLES])
{
    struct ts_block_cell cell = ts_find_cell(&image->samples, 1, block);
    ts_load_samples(&cell, 0, ts_load_block(image, block), samples);
    return cell;
}

static void test_samples(struct ts_batch *batch)
{
    const struct ts_fragment_snapshot *state = batch->state;
    const struct ts_target *target = batch->target;
    const struct ts_depth_coding coding = ts_depth_coding_of(state);
    const struct depth_writes writes = writes_of(batch);
    for (int i = 0; i < batch->count; i++) {
        struct ts_block *block = &batch->blocks[i];
        struct ts_block_cell depth_cell = {0}, stencil_cell = {0};
        u32v depths[TS_SAMPLES] = {0}, stored[TS_SAMPLES] = {0}, stencils[TS_SAMPLES] = {0};
        if (state->depth_test) {
            ts_depths_of_samples(batch, coding, block, depths);
            depth_cell = load_samples(&target->depth, block, stored);
        }
        if (state->stencil_test)
            stencil_cell = load_samples(&target->stencil, block, stencils);
        uint64_t covered = ts_coverage_of(batch, i), passed = 0;
        for (int s = 0; s < TS_SAMPLES; s++) {
            struct tested_words words = {stored[s], stencils[s]};
            passed |= (uint64_t)test_words(state, coding.mask, ts_primitive_of(batch, block)->back,
                                           depths[s], ts_sample_lanes(covered, s), &words)
                      << 16 * s;
            stored[s] = words.depth;
            stencils[s] = stencil_to_store(writes, words);
        }
        if (state->depth_test && writes.depth)
            ts_put_samples(&target->depth, block, &depth_cell, stored, stored[0]);
        if (state->stencil_test && writes.stencil)
            ts_put_samples(&target->stencil, block, &stencil_cell, stencils, stencils[0]);
        batch->covered[i] = passed;
        block->bits = (uint16_t)ts_lanes_with_any(passed);
    }
}

static void test_pixels_early(struct ts_batch *batch)
{
    test_pixels(batch);
    int kept = 0;
    for (int i = 0; i < batch->count; i++)
        kept = ts_keep_block(batch, kept, &batch->blocks[i], batch->blocks[i].bits);
    ts_set_kept(batch, kept);
}

static void test_samples_early(struct ts_batch *batch)
{
    test_samples(batch);
    int kept = 0;
    for (int i = 0; i < batch->count; i++)
        kept = ts_keep_samples(batch, kept, &batch->blocks[i], batch->covered[i]);
    ts_set_kept(batch, kept);
}

ts_stage_fn *TS_KERNEL(ts_choose_depth_stencil)(const struct ts_fragment_snapshot *state,
                                                bool early)
{
    ts_stage_fn *fast = TS_KERNEL(ts_choose_fast_test)(state, early);
    if (fast)
        return fast;
    if (state->has_samples)
        return early ? test_samples_early : test_samples;
    return early ? test_pixels_early : test_pixels;
}

void TS_KERNEL(ts_count_samples)(struct ts_batch *batch)
{
    uint64_t samples = 0;
    for (int i = 0; i < batch->count; i++)
        samples += (uint64_t)__builtin_popcountll(
            batch->state->has_samples ? ts_coverage_of(batch, i) : batch->blocks[i].bits);
    atomic_fetch_add_explicit(batch->state->samples_passed, samples, memory_order_relaxed);
}
