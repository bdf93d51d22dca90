/* The stencil and depth tests, and the count of what passes (sections 4.1.5 to 4.1.7). */
#include "core/fragment/samples.h"
#include "core/fragment/stages.h"

#include <stdatomic.h>

/* How depths become words of the buffer. */
struct depth_coding {
    float least, greatest;
    uint32_t mask;
    enum { IN_STEPS, AS_FLOATS, IN_32_BITS } kind;
    bool from_shader;
};

TS_INLINE struct depth_coding coding_of(const struct ts_fragment_snapshot *state)
{
    const struct ts_format *format = state->depth_format;
    return (struct depth_coding){state->least_depth, state->greatest_depth, ts_depth_mask(format),
                                 format->bits[TS_RED] < 32     ? IN_STEPS
                                 : format->encoding == TS_REAL ? AS_FLOATS
                                                               : IN_32_BITS,
                                 state->replaces_depth};
}

TS_INLINE u32v encode_depths(struct depth_coding coding, f32v depths)
{
    depths = ts_vclampf(depths, coding.least, coding.greatest);
    return coding.kind == IN_STEPS    ? (u32v)ts_round(depths)
           : coding.kind == AS_FLOATS ? (u32v)depths
                                      : ts_to_unorm(depths, 32);
}

/* An image's depths are words of the buffer already, and must not lose a bit. */
static u32v supplied_depths(const struct ts_batch *batch, const struct ts_block *block)
{
    struct depth_coding coding = coding_of(batch->state);
    u32v words = ts_load_supplied(&batch->supplied_depths, block) & coding.mask;
    u32v least = encode_depths(coding, ts_splatf(coding.least));
    u32v greatest = encode_depths(coding, ts_splatf(coding.greatest));
    return ts_select(words < least, least, ts_select(words > greatest, greatest, words));
}

TS_INLINE u32v depths_of(const struct ts_batch *batch, struct depth_coding coding,
                         const struct ts_block *block)
{
    if (TS_UNLIKELY(coding.from_shader))
        return encode_depths(coding,
                             batch->depth[block - batch->blocks] * batch->state->depth_scale);
    if (TS_UNLIKELY(batch->supplied_depths.words))
        return supplied_depths(batch, block);
    return encode_depths(
        coding, ts_evaluate(&ts_primitive_of(batch, block)->position, TS_PLANE_DEPTH, block));
}

TS_INLINE void depths_of_samples(const struct ts_batch *batch, struct depth_coding coding,
                                 const struct ts_block *block, u32v depths[TS_SAMPLES])
{
    if (TS_UNLIKELY(coding.from_shader || batch->supplied_depths.words ||
                    !batch->state->multisample)) {
        depths[0] = depths[1] = depths[2] = depths[3] = depths_of(batch, coding, block);
        return;
    }
    const struct ts_planes *planes = &ts_primitive_of(batch, block)->position;
    f32v centre = ts_evaluate(planes, TS_PLANE_DEPTH, block);
    f32v per_x = ts_splatf(planes->per_x[TS_PLANE_DEPTH]),
         per_y = ts_splatf(planes->per_y[TS_PLANE_DEPTH]);
    /* The last two samples mirror the first two. */
#pragma GCC unroll 2
    for (int s = 0; s < TS_SAMPLES / 2; s++) {
        f32v offset = per_x * ((float)ts_sample_x(s) / 8) + per_y * ((float)ts_sample_y(s) / 8);
        depths[s] = encode_depths(coding, centre + offset);
        depths[TS_SAMPLES - 1 - s] = encode_depths(coding, centre - offset);
    }
}

/* The usual test, with GL_LESS or GL_LEQUAL, for words that are not negative. Leaves the lanes that
 * pass in `bits`, and returns the words to store. */
TS_INLINE u32v test_nearer(u32v depth, u32v stored, uint32_t mask, int or_equal, unsigned *bits)
{
    return ts_select_less(bits, (i32v)depth - or_equal, (i32v)(stored & mask),
                          (stored & ~mask) | depth, stored);
}

/* Depths are found in a loop of their own, since two short loops overlap better than one long
 * one. They wait where the colours will be. */
TS_INLINE void test_nearer_early(struct ts_batch *batch, struct depth_coding coding, bool write)
{
    const struct ts_image buffer = batch->target->depth;
    int count = batch->count, kept = 0, or_equal = batch->state->depth_function == GL_LEQUAL;
    for (int i = 0; i < count; i++)
        batch->color[i] = depths_of(batch, coding, &batch->blocks[i]);
    for (int i = 0; i < count; i++) {
        const struct ts_block block = batch->blocks[i];
        unsigned bits = block.bits;
        u32v result = test_nearer(batch->color[i], ts_load_block(&buffer, &block), coding.mask,
                                  or_equal, &bits);
        if (write)
            ts_store_block(&buffer, &block, result);
        kept = ts_keep_block(batch, kept, &block, bits);
    }
    batch->count = kept;
}

TS_INLINE void test_nearer_samples(struct ts_batch *batch, struct depth_coding coding, bool write)
{
    const struct ts_image buffer = batch->target->depth;
    int count = batch->count, kept = 0, or_equal = batch->state->depth_function == GL_LEQUAL;
    for (int i = 0; i < count; i++)
        depths_of_samples(batch, coding, &batch->blocks[i], (u32v *)batch->wide_color[i].channel);
    for (int i = 0; i < count; i++) {
        const struct ts_block block = batch->blocks[i];
        const struct ts_block_cell cell = ts_find_cell(&buffer.samples, 1, &block);
        const u32v *depths = (const u32v *)batch->wide_color[i].channel;
        u32v words[TS_SAMPLES];
        uint64_t covered = batch->covered[i], passed = 0;
        ts_load_samples(&cell, 0, ts_load_block(&buffer, &block), words);
#pragma GCC unroll 4
        for (int s = 0; s < TS_SAMPLES; s++) {
            unsigned bits = ts_sample_lanes(covered, s);
            words[s] = test_nearer(depths[s], words[s], coding.mask, or_equal, &bits);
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

TS_INLINE void test_nearer_coded(struct ts_batch *batch, bool floats, bool write)
{
    struct depth_coding coding = coding_of(batch->state);
    coding.kind = floats ? AS_FLOATS : IN_STEPS;
    coding.from_shader = false;
    if (batch->state->has_samples)
        test_nearer_samples(batch, coding, write);
    else
        test_nearer_early(batch, coding, write);
}

static void test_nearer_steps(struct ts_batch *batch)
{
    test_nearer_coded(batch, false, batch->state->depth_write);
}

static void test_nearer_floats(struct ts_batch *batch)
{
    test_nearer_coded(batch, true, batch->state->depth_write);
}

static void preview_nearer(struct ts_batch *batch)
{
    if (coding_of(batch->state).kind == AS_FLOATS)
        test_nearer_coded(batch, true, false);
    else
        test_nearer_coded(batch, false, false);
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
    const struct depth_coding coding = coding_of(state);
    const struct depth_writes writes = writes_of(batch);
    for (struct ts_block *block = batch->blocks; block < batch->blocks + batch->count; block++) {
        struct tested_words words = {0};
        u32v depth = {0};
        if (state->depth_test) {
            depth = depths_of(batch, coding, block);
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
    const struct depth_coding coding = coding_of(state);
    const struct depth_writes writes = writes_of(batch);
    for (int i = 0; i < batch->count; i++) {
        struct ts_block *block = &batch->blocks[i];
        struct ts_block_cell depth_cell = {0}, stencil_cell = {0};
        u32v depths[TS_SAMPLES] = {0}, stored[TS_SAMPLES] = {0}, stencils[TS_SAMPLES] = {0};
        if (state->depth_test) {
            depths_of_samples(batch, coding, block, depths);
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
    batch->count = kept;
}

static void test_samples_early(struct ts_batch *batch)
{
    test_samples(batch);
    int kept = 0;
    for (int i = 0; i < batch->count; i++)
        kept = ts_keep_samples(batch, kept, &batch->blocks[i], batch->covered[i]);
    batch->count = kept;
}

static bool only_tests_nearer(const struct ts_fragment_snapshot *state)
{
    return state->depth_test &&
           (state->depth_function == GL_LESS || state->depth_function == GL_LEQUAL) &&
           !state->stencil_test && coding_of(state).kind != IN_32_BITS;
}

ts_stage_fn *TS_KERNEL(ts_choose_depth_stencil)(const struct ts_fragment_snapshot *state,
                                                bool early)
{
    if (!early || !ts_settings.fast_paths)
        return state->has_samples ? test_samples : test_pixels;
    if (only_tests_nearer(state))
        return coding_of(state).kind == AS_FLOATS ? test_nearer_floats : test_nearer_steps;
    return state->has_samples ? test_samples_early : test_pixels_early;
}

/* Stored depths only come nearer, so what fails now will fail then. */
ts_stage_fn *TS_KERNEL(ts_choose_depth_preview)(const struct ts_fragment_snapshot *state)
{
    bool helps = only_tests_nearer(state) && !state->replaces_depth;
    /* A shader's centroids would move with the samples that are taken out. */
    bool is_safe = !(state->shader && state->multisample);
    return ts_settings.fast_paths && helps && is_safe ? preview_nearer : NULL;
}

void TS_KERNEL(ts_count_samples)(struct ts_batch *batch)
{
    uint64_t samples = 0;
    for (int i = 0; i < batch->count; i++)
        samples += (uint64_t)__builtin_popcountll(
            batch->state->has_samples ? ts_coverage_of(batch, i) : batch->blocks[i].bits);
    atomic_fetch_add_explicit(batch->state->samples_passed, samples, memory_order_relaxed);
}
