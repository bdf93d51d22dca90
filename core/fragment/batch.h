/* Fragments on their way through the stages. For kernels only; a batch belongs to one thread.
 *
 * A block is one vector of fragments of one primitive: 4 pixels wide, and TS_QUADS high. Its x is
 * a multiple of 4, and it lies within its tile's padded bounds, so a stage may load and store all
 * of it. In a target with samples, its y is a multiple of its height too. Blocks of different
 * primitives may overlap. That is safe because each buffer is read and written by one stage only,
 * which takes the blocks in order.
 *
 * The blocks of large triangles come in *bars*: four side by side, from a multiple of 16 pixels, of
 * which some may be empty. A stage may ignore that, or do once for a bar what its blocks share.
 *
 * Every attribute is worked out from a fragment's own position, never stepped from a neighbour's.
 * That keeps the bits the same for any size of block or tile. */
#ifndef TS_FRAGMENT_BATCH_H
#define TS_FRAGMENT_BATCH_H

#include "core/base/simd/compare.h"
#include "core/base/simd/planes.h"
#include "core/base/simd/quad.h"
#include "core/format/texels.h"
#include "core/fragment/layout.h"
#include "core/fragment/stage_list.h"

enum {
    TS_BLOCK_WIDTH = 4,
    TS_BLOCK_HEIGHT = TS_QUADS,
    TS_BAR_BLOCKS = 4,
    TS_BAR_WIDTH = TS_BAR_BLOCKS * TS_BLOCK_WIDTH,
    TS_BATCH_BLOCKS = 96,
    TS_BATCH_PRIMITIVES = 96,
};

/* The weights are the barycentric coordinates of the second and third vertex, over their w. */
enum { TS_PLANE_DEPTH, TS_PLANE_INVERSE_W, TS_PLANE_WEIGHT1, TS_PLANE_WEIGHT2 };

/* Where each colour's pair of even channels is in a ramp. The odd ones follow. */
enum ts_color_kind { TS_PRIMARY = 0, TS_SECONDARY = 2 };

/* Pairs of channels, with TS_COLOR_FRACTION_BITS. */
struct ts_color_ramp {
    uint32_t first[4];   /* At the first vertex, plus a half for rounding. */
    uint32_t step[2][4]; /* Twice the difference to the second vertex, and to the third. */
};

/* A shader's inputs are interpolated straight from the words of the vertices. */
struct ts_shaded_primitive {
    const float *vertices[3], *provoking;
    float inverse_w[3];
    float sprite_step[2]; /* Of gl_PointCoord, for each pixel; 0 for all but points. */
};

struct ts_primitive {
    struct ts_planes position;
    struct ts_color_ramp colors;
    /* At the first vertex, and the differences to the second and the third. */
    float fog[3], index[3];
    bool back;
    struct ts_planes outline; /* For the rasterizer's own stages. */
    union {
        struct {
            struct ts_planes texcoord[TS_MAX_TEXTURE_UNITS]; /* s, t, r and q, over w. */
            float wide_colors[2][TS_CHANNELS][3]; /* Primary and secondary, each as the fog. */
        };
        struct ts_shaded_primitive shaded;
    };
};

_Static_assert(TS_BATCH_PRIMITIVES * sizeof(struct ts_primitive) <= UINT16_MAX,
               "a block has 16 bits for its primitive");

struct ts_block {
    float x, y; /* The centre of the lower left pixel, from the primitive's origin. */
    union {
        struct {
            uint16_t column, row;
            uint16_t primitive; /* Its offset among the batch's, in bytes. */
            uint16_t bits;      /* The lanes that hold fragments. */
        };
        /* For the loops that make blocks: one add moves it, one store writes it. */
        uint64_t packed;
    };
};

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "lanes and blocks are packed low first");
enum { TS_PACKED_PRIMITIVE_SHIFT = 32, TS_PACKED_BITS_SHIFT = 48 };

/* 0 to 1: how much of each pixel an antialiased primitive covers. */
typedef f32v ts_coverage_fn(const struct ts_primitive *primitive, const struct ts_block *block);

/* Words that take the place of an attribute. The origin is in window coordinates. */
struct ts_supplied_words {
    const uint32_t *words; /* NULL if there are none. */
    int stride, x, y;
    int plane; /* Wide colours have a plane of floats for each channel, this many words apart. */
};

/* The shares that the second and third vertex have in each fragment. */
struct ts_weights {
    f32v second, third;
};

struct ts_batch {
    const struct ts_fragment_snapshot *state;
    const struct ts_vertex_layout *layout;
    const struct ts_target *target;
    bool out_of_memory; /* Some fragments were lost. */

    /* What the source of the fragments adds to the stages. */
    ts_coverage_fn *coverage;
    bool coverage_rejects; /* The fragments that have none. */
    struct ts_supplied_words supplied_colors, supplied_depths;
    bool colors_vary; /* Across some primitive. */

    int count;
    bool in_bars;
    struct ts_block *blocks; /* With room for TS_BATCH_BLOCKS. */
    struct ts_primitive primitives[TS_BATCH_PRIMITIVES];

    uint32_t white_channels; /* Known to be 1 in all colours, before texturing. */
    /* One vector for each block. In index mode, the colour is the index. */
    struct ts_weights weights[TS_BATCH_BLOCKS];
    u32v color[TS_BATCH_BLOCKS];
    struct ts_rgba wide_color[TS_BATCH_BLOCKS];
    f32v depth[TS_BATCH_BLOCKS]; /* From a shader, from 0 to 1; then the test's own. */
    /* If the target has samples: for each block and sample, 16 bits for the lanes that cover it. */
    uint64_t *covered;
    union {
        u32v texel[TS_MAX_TEXTURE_UNITS][TS_BATCH_BLOCKS];
        /* A shader's colours after the first. The second source of blending is the next one. */
        u32v further_colors[TS_MAX_DRAW_BUFFERS - 1][TS_BATCH_BLOCKS];
        struct ts_rgba further_wide_colors[TS_MAX_DRAW_BUFFERS - 1][TS_BATCH_BLOCKS];
    };
};

/* `which` is below the state's color_count. */
TS_INLINE u32v *ts_colors_of(struct ts_batch *batch, int which)
{
    return which ? batch->further_colors[which - 1] : batch->color;
}

TS_INLINE struct ts_rgba *ts_wide_colors_of(struct ts_batch *batch, int which)
{
    return which ? batch->further_wide_colors[which - 1] : batch->wide_color;
}

TS_INLINE const struct ts_primitive *ts_primitive_of(const struct ts_batch *batch,
                                                     const struct ts_block *block)
{
    return (const struct ts_primitive *)((const char *)batch->primitives + block->primitive);
}

TS_INLINE i32v ts_lane_columns(void)
{
    return ts_lane_numbers() & (TS_BLOCK_WIDTH - 1);
}

TS_INLINE i32v ts_lane_rows(void)
{
    return ts_lane_numbers() >> 2;
}

/* Calls an inline stage with its second argument, the blocks that go together, as a constant. */
#define TS_BY_BARS(stage, batch, ...) \
    ((batch)->in_bars ? stage(batch, TS_BAR_BLOCKS, ##__VA_ARGS__) : stage(batch, 1, ##__VA_ARGS__))

/* Of block `n` of the bar that starts with this one. Exact: positions have 8 bits after the point,
 * and 15 before it. */
TS_INLINE f32v ts_block_x(const struct ts_block *first, int n)
{
    return first->x + ts_to_float(ts_lane_columns() + n * TS_BLOCK_WIDTH);
}

TS_INLINE f32v ts_block_y(const struct ts_block *block)
{
    return block->y + ts_to_float(ts_lane_rows());
}

TS_INLINE f32v ts_evaluate(const struct ts_planes *planes, int which, const struct ts_block *block)
{
    return ts_plane_at(planes, which, ts_block_x(block, 0), ts_block_y(block));
}

TS_INLINE bool ts_is_full_bar(const struct ts_block *blocks)
{
    return (blocks[0].bits & blocks[1].bits & blocks[2].bits & blocks[3].bits) == TS_ALL_LANES;
}

TS_INLINE uint32_t *ts_words_of(const struct ts_image *image, const struct ts_block *block)
{
    return ts_image_at(image, block->column, block->row);
}

TS_INLINE u32v ts_load_block(const struct ts_image *image, const struct ts_block *block)
{
    return ts_load_rows(ts_words_of(image, block), image->stride);
}

TS_INLINE void ts_store_block(const struct ts_image *image, const struct ts_block *block,
                              u32v words)
{
    ts_store_rows(ts_words_of(image, block), image->stride, words);
}

TS_INLINE u32v ts_load_supplied(const struct ts_supplied_words *supplied,
                                const struct ts_block *block)
{
    int offset = (block->row - supplied->y) * supplied->stride + block->column - supplied->x;
    return ts_load_rows(supplied->words + offset, supplied->stride);
}

/* Keeps a block, with these of its fragments, as number `kept` unless it has none; returns the
 * new number kept. Only for stages that come before any colour. It has no branch to mispredict. */
TS_INLINE int ts_keep_block(struct ts_batch *batch, int kept, const struct ts_block *block,
                            unsigned bits)
{
    batch->blocks[kept] = *block;
    batch->blocks[kept].bits = (uint16_t)bits;
    return kept + (bits != 0);
}

/* Ends such a loop. Bars that lost a block are bars no more. */
TS_INLINE void ts_set_kept(struct ts_batch *batch, int kept)
{
    batch->in_bars &= kept == batch->count;
    batch->count = kept;
}

#endif
