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

/* The same, and quicker, where all lanes read one level and the wrapping is of the usual kinds.
 * It takes coordinates that are not yet wrapped. False if it does not apply. */
bool TS_KERNEL(ts_sample_one_level)(const struct ts_plain_lookups *lookups);

/* Either of those, for coordinates that are not yet wrapped. `room` has twice `count` vectors. */
TS_INLINE void ts_wrap_and_sample(struct ts_plain_lookups lookups, f32v *room)
{
    if (TS_KERNEL(ts_sample_one_level)(&lookups))
        return;
    const struct ts_sampling *sampling = lookups.sampling;
    const GLenum *wrap = sampling->texture->wrap;
    ts_wrap_coordinates(room, lookups.s, lookups.count, wrap[0], sampling->normalize[0]);
    ts_wrap_coordinates(room + lookups.count, lookups.t, lookups.count, wrap[1],
                        sampling->normalize[1]);
    lookups.s = room;
    lookups.t = room + lookups.count;
    TS_KERNEL(ts_sample_plain)(&lookups);
}

#endif
