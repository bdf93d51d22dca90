/* The samples of a block (core/format/samples.h). For kernels. */
#ifndef TS_FRAGMENT_SAMPLES_H
#define TS_FRAGMENT_SAMPLES_H

#include "core/format/samples.h"
#include "core/fragment/batch.h"

/* Coverage, as in struct ts_batch */

TS_INLINE unsigned ts_sample_lanes(uint64_t covered, int sample)
{
    return covered >> 16 * sample & 0xFFFF;
}

TS_INLINE uint64_t ts_at_all_samples(unsigned lanes)
{
    return lanes * UINT64_C(0x0001000100010001);
}

/* Every lane, at a set of samples. */
TS_INLINE uint64_t ts_at_samples(unsigned samples)
{
    return (samples * UINT64_C(0x0000200040008001) & ts_at_all_samples(1)) * 0xFFFF;
}

TS_INLINE unsigned ts_lanes_with_any(uint64_t covered)
{
    covered |= covered >> 32;
    return (covered | covered >> 16) & 0xFFFF;
}

TS_INLINE unsigned ts_lanes_with_all(uint64_t covered)
{
    return ts_lanes_with_any(~covered) ^ 0xFFFF;
}

/* What is left of a block's coverage, now that stages may have taken whole fragments out. */
TS_INLINE uint64_t ts_coverage_of(const struct ts_batch *batch, int block)
{
    return batch->covered[block] & ts_at_all_samples(batch->blocks[block].bits);
}

/* ts_keep_block, with these samples. */
TS_INLINE int ts_keep_samples(struct ts_batch *batch, int kept, const struct ts_block *block,
                              uint64_t covered)
{
    batch->covered[kept] = covered;
    return ts_keep_block(batch, kept, block, ts_lanes_with_any(covered));
}

/* Storage */

/* A block's part of its cell. */
struct ts_block_cell {
    uint16_t *flags;
    uint32_t *words; /* Of the first sample. */
    int shift;
    unsigned split; /* The lanes that are. */
};

TS_INLINE struct ts_block_cell ts_find_cell(const struct ts_samples *samples, int texel_words,
                                            const struct ts_block *block)
{
    ptrdiff_t cell = ts_cell_of(samples, block->column, block->row);
    int shift = (block->row & (TS_CELL_SIDE - TS_BLOCK_HEIGHT)) * TS_CELL_SIDE;
    return (struct ts_block_cell){&samples->split[cell],
                                  &samples->cells[cell * texel_words * TS_CELL_WORDS + shift],
                                  shift, samples->split[cell] >> shift & TS_ALL_LANES};
}

TS_INLINE void ts_set_split(const struct ts_block_cell *cell, unsigned lanes)
{
    *cell->flags ^= (uint16_t)((cell->split ^ lanes) << cell->shift);
}

/* One word of each sample, given that of the resolved pixels. */
TS_INLINE void ts_load_samples(const struct ts_block_cell *cell, ptrdiff_t word, u32v resolved,
                               u32v samples[TS_SAMPLES])
{
    const uint32_t *words = cell->words + word * TS_CELL_WORDS;
#pragma GCC unroll 4
    for (ptrdiff_t i = 0; i < TS_SAMPLES; i++)
        samples[i] =
            cell->split ? ts_select_bits(cell->split, ts_load(words + i * TS_CELL_PIXELS), resolved)
                        : resolved;
}

TS_INLINE void ts_store_samples(const struct ts_block_cell *cell, ptrdiff_t word,
                                const u32v samples[TS_SAMPLES])
{
#pragma GCC unroll 4
    for (ptrdiff_t i = 0; i < TS_SAMPLES; i++)
        ts_store(cell->words + word * TS_CELL_WORDS + i * TS_CELL_PIXELS, samples[i]);
}

TS_INLINE unsigned ts_lanes_that_differ(const u32v samples[TS_SAMPLES])
{
    u32v differences =
        (samples[0] ^ samples[1]) | (samples[0] ^ samples[2]) | (samples[0] ^ samples[3]);
    return ts_bits(differences == 0) ^ TS_ALL_LANES;
}

/* For an image of words. */
TS_INLINE void ts_put_samples(const struct ts_image *image, const struct ts_block *block,
                              const struct ts_block_cell *cell, const u32v samples[TS_SAMPLES],
                              u32v resolved)
{
    unsigned split = ts_lanes_that_differ(samples);
    ts_set_split(cell, split);
    if (split)
        ts_store_samples(cell, 0, samples);
    ts_store_block(image, block, resolved);
}

#endif
