/* The tests that a fragment must pass: alpha, stencil and depth (sections 4.1.4 to 4.1.7). */
#include "core/fragment/interpolate.h"
#include "core/fragment/stages.h"

#include <stdatomic.h>

void TS_KERNEL(ts_test_alpha)(struct ts_batch *batch)
{
    GLenum function = batch->state->alpha_function;
    i32v reference = ts_splat(batch->state->alpha_reference);
    for (int i = 0; i < batch->count; i++)
        batch->blocks[i].bits &= ts_compare(function, ts_alpha(batch->color[i]), reference);
}

TS_INLINE i32v depths_of(const struct ts_batch *batch, const struct ts_block *block)
{
    f32v depths =
        batch->supplied_depths.words
            ? ts_to_float((i32v)ts_load_supplied(&batch->supplied_depths, block) & TS_DEPTH_MAX)
            : ts_evaluate(&ts_primitive_of(batch, block)->position, TS_PLANE_DEPTH, block);
    return ts_round(ts_vclampf(depths, batch->state->least_depth, batch->state->greatest_depth));
}

/* Tests the fragments in `bits`, and returns those that pass. */
TS_INLINE unsigned test_depth(const struct ts_batch *batch, const struct ts_block *block,
                              unsigned bits)
{
    const struct ts_image *buffer = &batch->target->depth;
    i32v depth = depths_of(batch, block);
    u32v stored = ts_load_block(buffer, block);
    bits &= ts_compare(batch->state->depth_function, depth, (i32v)stored & TS_DEPTH_MAX);
    if (batch->state->depth_write) {
        u32v replaced = (stored & TS_STENCIL_MASK) | (u32v)depth;
        ts_store_block(buffer, block, ts_select_bits(bits, replaced, stored));
    }
    return bits;
}

/* The usual test, with GL_LESS or GL_LEQUAL. Depths are found in a loop of their own, since two
 * short loops overlap better than one long one. They wait where the colours will be. */
static void test_nearer_early(struct ts_batch *batch)
{
    const struct ts_image buffer = batch->target->depth;
    int count = batch->count, kept = 0, or_equal = batch->state->depth_function == GL_LEQUAL;
    bool write = batch->state->depth_write;
    for (int i = 0; i < count; i++)
        batch->color[i] = (u32v)depths_of(batch, &batch->blocks[i]);
    for (int i = 0; i < count; i++) {
        const struct ts_block block = batch->blocks[i];
        u32v depth = batch->color[i], stored = ts_load_block(&buffer, &block);
        unsigned bits = block.bits;
        u32v result = ts_select_less(&bits, (i32v)depth - or_equal, (i32v)stored & TS_DEPTH_MAX,
                                     (stored & TS_STENCIL_MASK) | depth, stored);
        if (write)
            ts_store_block(&buffer, &block, result);
        kept = ts_keep_block(batch, kept, &block, bits);
    }
    batch->count = kept;
}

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

TS_INLINE unsigned test_stencil_and_depth(const struct ts_batch *batch,
                                          const struct ts_block *block)
{
    const struct ts_fragment_snapshot *state = batch->state;
    const struct ts_target *target = batch->target;
    const struct ts_stencil_snapshot *stencil =
        &state->stencil[ts_primitive_of(batch, block)->back];
    unsigned passed_stencil = block->bits;
    if (state->stencil_test) {
        i32v value = (i32v)(ts_load_block(&target->stencil, block) >> TS_STENCIL_SHIFT);
        passed_stencil &=
            ts_compare(stencil->function, ts_splat(stencil->reference & stencil->value_mask),
                       value & stencil->value_mask);
    }
    unsigned passed = passed_stencil;
    if (state->depth_test)
        passed = test_depth(batch, block, passed);
    if (state->stencil_test && stencil->write_mask) {
        /* Loaded again, since the depths may be in the same words. */
        u32v words = ts_load_block(&target->stencil, block);
        words = update_stencil(stencil, stencil->fail, block->bits & ~passed_stencil, words);
        words = update_stencil(stencil, stencil->depth_fail, passed_stencil & ~passed, words);
        words = update_stencil(stencil, stencil->depth_pass, passed, words);
        ts_store_block(&target->stencil, block, words);
    }
    return passed;
}

static void test_late(struct ts_batch *batch)
{
    for (struct ts_block *block = batch->blocks; block < batch->blocks + batch->count; block++)
        block->bits = (uint16_t)test_stencil_and_depth(batch, block);
}

static void test_early(struct ts_batch *batch)
{
    test_late(batch);
    int kept = 0;
    for (int i = 0; i < batch->count; i++)
        kept = ts_keep_block(batch, kept, &batch->blocks[i], batch->blocks[i].bits);
    batch->count = kept;
}

ts_stage_fn *TS_KERNEL(ts_choose_depth_stencil)(const struct ts_fragment_snapshot *state,
                                                bool early)
{
    if (!early || !ts_settings.fast_paths)
        return test_late;
    bool nearer = state->depth_function == GL_LESS || state->depth_function == GL_LEQUAL;
    return nearer && !state->stencil_test ? test_nearer_early : test_early;
}

void TS_KERNEL(ts_count_samples)(struct ts_batch *batch)
{
    uint64_t samples = 0;
    for (int i = 0; i < batch->count; i++)
        samples += (uint64_t)__builtin_popcount(batch->blocks[i].bits);
    atomic_fetch_add_explicit(batch->state->samples_passed, samples, memory_order_relaxed);
}
