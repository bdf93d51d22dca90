/* The fast path for narrow colour textures with two axes. For kernels. */
#ifndef TS_SAMPLER_PLAIN_H
#define TS_SAMPLER_PLAIN_H

#include "core/sampler/lod.h"

/* Arrays with `count` vectors each. */
struct ts_plain_lookups {
    const struct ts_sampling *sampling;
    int count;
    const uint16_t *live; /* The lanes that matter. */
    const f32v *s, *t;    /* From ts_wrap_coordinate. */
    const i32v *chosen;   /* From ts_choose_levels; not read if there is one filter. */
    u32v *colors;
};

static inline bool ts_is_plain(const struct ts_sampled_texture *texture)
{
    return texture->narrow && !texture->compare_function &&
           (texture->target == GL_TEXTURE_2D || texture->target == GL_TEXTURE_RECTANGLE);
}

TS_INLINE void ts_wrap_coordinates(f32v *wrapped, const f32v *s, int count, GLenum mode,
                                   float normalize)
{
    if (mode == GL_REPEAT) {
        for (int i = 0; i < count; i++)
            wrapped[i] = ts_wrap_coordinate(GL_REPEAT, s[i] * normalize);
    } else if (mode == GL_CLAMP_TO_EDGE) {
        for (int i = 0; i < count; i++)
            wrapped[i] = ts_wrap_coordinate(GL_CLAMP_TO_EDGE, s[i] * normalize);
    } else {
        for (int i = 0; i < count; i++)
            wrapped[i] = ts_wrap_coordinate(mode, s[i] * normalize);
    }
}

void TS_KERNEL(ts_sample_plain)(const struct ts_plain_lookups *lookups);

#endif
