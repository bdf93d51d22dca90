/* Look-ups in any texture, with results in floats or integers. For kernels. */
#ifndef TS_SAMPLER_SAMPLE_H
#define TS_SAMPLER_SAMPLE_H

#include "core/format/texels.h"
#include "core/sampler/filter.h"

enum { TS_LOOKUP_VECTORS = 128 / TS_LANES };

/* A vector of look-ups. */
struct ts_sample_vector {
    f32v at[3];              /* s, t and r, divided by q; or a direction. A layer comes last. */
    f32v reference;          /* What a depth is compared with. */
    f32v per_x[3], per_y[3]; /* The slopes of `at` across the window. */
    f32v lod;                /* With slopes, a bias; without, the level of detail itself. */
    unsigned live;           /* The lanes that matter. */
};

struct ts_sample_request {
    const struct ts_sampled_texture *texture;
    const struct ts_sample_vector *vectors;
    int count; /* At most TS_LOOKUP_VECTORS. */
    bool has_slopes;
    int offset[3]; /* In texels of whichever level is read. */
};

/* If not, slopes and levels of detail need not be filled in. */
static inline bool ts_needs_detail(const struct ts_sampled_texture *texture)
{
    bool linear = texture->min_filter == GL_LINEAR ||
                  texture->min_filter == GL_LINEAR_MIPMAP_NEAREST ||
                  texture->min_filter == GL_LINEAR_MIPMAP_LINEAR;
    return texture->last_level || texture->anisotropy > 1 ||
           linear != (texture->mag_filter == GL_LINEAR);
}

/* Where results go: vector i of a channel is `stride` times i vectors on from its pointer. That is
 * NULL for a channel that is not wanted. */
struct ts_sample_results {
    f32v *channels[TS_CHANNELS];
    ptrdiff_t stride;
};

TS_INLINE struct ts_sample_results ts_results_in(struct ts_rgba *colors)
{
    f32v *first = (f32v *)colors;
    return (struct ts_sample_results){{first, first + 1, first + 2, first + 3}, TS_CHANNELS};
}

/* Gives the channels of `count` narrow colours. */
TS_INLINE void ts_give_colors(const u32v *colors, int count,
                              const struct ts_sample_results *results)
{
    ptrdiff_t stride = results->stride;
#pragma GCC unroll 4
    for (int c = 0; c < TS_CHANNELS; c++) {
        f32v *to = results->channels[c];
#pragma GCC unroll 4
        for (ptrdiff_t i = 0, end = to ? count : 0; i < end; i++)
            to[i * stride] = ts_widen_channel(colors[i], c);
    }
}

/* Gives the texture's swizzle of `count` decoded colours. */
TS_INLINE void ts_give_results(const struct ts_sampled_texture *texture,
                               const struct ts_rgba *colors, int count,
                               const struct ts_sample_results *results)
{
    for (int c = 0; c < TS_CHANNELS; c++) {
        f32v *to = results->channels[c];
        int from = texture->swizzle[c];
        f32v constant = from == TS_ONE ? ts_one(texture->format) : ts_splatf(0);
        for (ptrdiff_t i = 0, stride = results->stride; to && i < count; i++)
            to[i * stride] = from < TS_CHANNELS ? colors[i].channel[from] : constant;
    }
}

/* Any coordinates are safe. These borrow from the workspace. */
void TS_KERNEL(ts_sample)(const struct ts_sample_request *lookups,
                          const struct ts_sample_results *results);
/* The same as 0xAARRGGBB, for a narrow texture. */
void TS_KERNEL(ts_sample_colors)(const struct ts_sample_request *lookups, u32v *colors);

/* A vector of whole texels. */
struct ts_fetch_vector {
    i32v at[3]; /* x, y, and the slice or layer. */
    i32v level; /* For a multisample texture, the sample. */
};

/* Where there is no such texel, all of it is 0. */
void TS_KERNEL(ts_fetch)(const struct ts_sampled_texture *texture,
                         const struct ts_fetch_vector *vectors, int count,
                         const struct ts_sample_results *results);

/* Samples one level in floats. The result is yet to be swizzled. */
void TS_KERNEL(ts_filter_wide)(const struct ts_sampled_texture *texture, int level,
                               const struct ts_coordinates *place, const int offset[3], bool linear,
                               struct ts_rgba *colors);

#endif
