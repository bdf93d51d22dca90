/* Look-ups that all read one level, as those of toolkits, video and image filters do. One pass
 * finds the addresses, and a second one the colours. */
#include "core/base/set.h"
#include "core/sampler/address.h"
#include "core/sampler/plain.h"

enum { MAX_VECTORS = 128 / TS_LANES };

struct one_level_work {
    const struct ts_sampled_texture *texture;
    const struct ts_texture_level *level;
    float normalize[2];
    int count;
    const f32v *s, *t;
    const uint16_t *live;
    u32v *colors;
    struct ts_texel_address addresses[MAX_VECTORS];
};

/* Returns a bit for each vector that needs the general filter. */
TS_INLINE unsigned find_addresses(struct one_level_work *work, GLenum wrap, bool linear, int size)
{
    const struct ts_level_extent extent = ts_extent_of(work->level, linear);
    const bool only_clamps[] = {wrap != GL_REPEAT, wrap != GL_REPEAT};
    const f32v *s = work->s, *t = work->t;
    const uint16_t *live = work->live;
    float across = work->normalize[0], up = work->normalize[1];
    unsigned at_edge = 0;
    for (int i = 0, count = work->count; i < count; i++) {
        unsigned outside = ts_find_address(&extent, ts_wrap_coordinate(wrap, s[i] * across),
                                           ts_wrap_coordinate(wrap, t[i] * up), linear, size,
                                           only_clamps, &work->addresses[i]);
        at_edge |= (unsigned)((outside & live[i]) != 0) << i;
    }
    return at_edge;
}

#if TS_LANES > 4
/* False, as soon as it shows, if the texels do not lie in strips (core/base/simd/bilinear.h). */
TS_INLINE bool filter_in_strips(struct one_level_work *work, bool linear, u32v ones)
{
    const uint32_t *texels = work->level->texels;
    u32v *colors = work->colors;
    for (int i = 0, count = work->count; i < count; i++) {
        const struct ts_texel_address *at = &work->addresses[i];
        i32v places = ts_places_in_strips(&at->low), beyond = places & ~3;
        bool weighs = linear && ts_any(at->across | at->up);
        if (weighs)
            beyond |= places ^ ts_places_in_strips(&at->high);
        if (ts_any(beyond))
            return false;
        colors[i] =
            ones | (weighs ? ts_filter_strips(texels, &at->low, &at->high, at->across, at->up)
                           : ts_fetch_from_strips(texels, &at->low, places));
    }
    return true;
}
#endif

TS_INLINE void filter_inside(struct one_level_work *work, bool linear, int size, u32v ones)
{
#if TS_LANES > 4
    if (size == 4 && filter_in_strips(work, linear, ones))
        return;
#endif
    const void *texels = work->level->texels;
    u32v *colors = work->colors;
    for (int i = 0, count = work->count; i < count; i++)
        colors[i] = ts_filter_inside(texels, &work->addresses[i], linear, size) | ones;
}

static void filter_at_edges(struct one_level_work *work, unsigned vectors, bool linear,
                            uint32_t ones)
{
    while (vectors) {
        int i = ts_take_member(&vectors);
        struct ts_coordinates coordinates = {
            .at = {ts_wrap_coordinate(GL_REPEAT, work->s[i] * work->normalize[0]),
                   ts_wrap_coordinate(GL_REPEAT, work->t[i] * work->normalize[1])}};
        work->colors[i] =
            TS_KERNEL(ts_filter_level)(work->texture, work->level, &coordinates, linear) | ones;
    }
}

TS_INLINE void sample_as(struct one_level_work *work, bool linear, int size)
{
    uint32_t ones = work->texture->rearranges ? 0 : work->texture->ones;
    unsigned at_edge = work->texture->wrap[0] == GL_REPEAT
                           ? find_addresses(work, GL_REPEAT, linear, size)
                           : find_addresses(work, GL_CLAMP_TO_EDGE, linear, size);
    filter_inside(work, linear, size, ts_splat_color(ones));
    if (at_edge)
        filter_at_edges(work, at_edge, linear, ones);
}

TS_INLINE void sample_sized(struct one_level_work *work, bool linear)
{
    int size = work->texture->format->size;
    if (size == 4)
        sample_as(work, linear, 4);
    else if (size == 1)
        sample_as(work, linear, 1);
    else
        sample_as(work, linear, 2);
}

/* As ts_choose_levels gives it. False if the lanes disagree, or weigh two levels. */
static bool find_level(const struct ts_plain_lookups *lookups, int *level)
{
    int first = lookups->chosen[0][0];
    for (int i = 0; i < lookups->count; i++)
        if (~ts_bits(lookups->chosen[i] == first) & lookups->live[i])
            return false;
    *level = first >> TS_TEXEL_BITS;
    return first < 0 || first % TS_TEXEL == 0;
}

bool TS_KERNEL(ts_sample_one_level)(const struct ts_plain_lookups *lookups)
{
    const struct ts_sampling *sampling = lookups->sampling;
    const struct ts_sampled_texture *texture = sampling->texture;
    GLenum wrap = texture->wrap[0];
    int level = 0;
    if (!ts_settings.fast_paths || wrap != texture->wrap[1] ||
        (wrap != GL_REPEAT && wrap != GL_CLAMP_TO_EDGE) ||
        (!sampling->one_filter && !find_level(lookups, &level)))
        return false;

    struct one_level_work work;
    work.texture = texture;
    work.level = &texture->levels[0][ts_max(level, 0)];
    memcpy(work.normalize, sampling->normalize, sizeof work.normalize);
    for (int first = 0; first < lookups->count; first += MAX_VECTORS) {
        work.count = ts_min(lookups->count - first, MAX_VECTORS);
        work.s = lookups->s + first;
        work.t = lookups->t + first;
        work.live = lookups->live + first;
        work.colors = lookups->colors + first;
        if (level < 0 ? sampling->magnify_linear : sampling->minify_linear)
            sample_sized(&work, true);
        else
            sample_sized(&work, false);
    }
    if (texture->rearranges)
        ts_rearrange(texture, lookups->colors, lookups->count);
    return true;
}
