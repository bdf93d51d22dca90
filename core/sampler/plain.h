/* The fast path for *plain* textures: narrow colours, with one axis or two. For kernels. */
#ifndef TS_SAMPLER_PLAIN_H
#define TS_SAMPLER_PLAIN_H

#include "core/sampler/lod.h"

enum { TS_MAX_PLAIN_VECTORS = 96 };

/* Arrays with `count` vectors each. */
struct ts_plain_lookups {
    const struct ts_sampling *sampling;
    int count;
    const uint16_t *live; /* The lanes that matter. */
    const f32v *s, *t;    /* From 0 to 1 across the image, and not yet wrapped. */
    const i32v *chosen;   /* From ts_choose_levels; not read if there is one filter. */
    u32v *colors;
};

static inline bool ts_is_plain(const struct ts_sampled_texture *texture)
{
    return texture->narrow && !texture->compare_function &&
           (texture->target == GL_TEXTURE_2D || texture->target == GL_TEXTURE_RECTANGLE ||
            texture->target == GL_TEXTURE_1D);
}

/* Takes a rectangle's coordinates along one axis to that range. `room` may be `s` itself. */
TS_INLINE const f32v *ts_normalize_coordinates(const struct ts_sampling *sampling, int axis,
                                               const f32v *s, int count, f32v *room)
{
    float factor = sampling->normalize[axis];
    if (factor == 1)
        return s;
    for (int i = 0; i < count; i++)
        room[i] = s[i] * factor;
    return room;
}

void TS_KERNEL(ts_sample_plain)(const struct ts_plain_lookups *lookups);

/* Some vectors of look-ups, to be filtered from one level. */
struct ts_level_lookups {
    const struct ts_plain_lookups *all;
    const struct ts_texture_level *level;
    bool linear;
    int count;
    const uint8_t *vectors; /* Their numbers among all. */
    u32v *colors;           /* By those numbers too. They are yet to be rearranged. */
};

void TS_KERNEL(ts_sample_one_level)(const struct ts_level_lookups *lookups);

#endif
