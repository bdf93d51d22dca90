/* This works in several short passes, because a processor overlaps the rounds of a short loop and
 * stalls on the long chain of a whole sample. Away from the edges, wrapping needs no more than a
 * fraction, and texels lie in pairs. Vectors at an edge take the general filter. */
#include "core/sampler/address.h"
#include "core/sampler/plain.h"

enum { MAX_LOOKUPS = 32 };

enum role {
    WHOLE_VECTOR,
    SOME_LANES,
    SECOND_LEVEL, /* To be weighed against the lookup of the level before. */
};

/* Some lanes of a vector, to be filtered from one level. */
struct lookup {
    const struct ts_texture_level *level;
    uint16_t vector, bits;
    uint8_t role; /* enum role */
    bool at_edge;
};

struct pending {
    int count;
    struct lookup at[MAX_LOOKUPS];
};

struct filter_work {
    struct ts_plain_lookups all;
    struct pending nearest, linear;
};

TS_INLINE void find_addresses(const struct filter_work *work, struct pending *pending,
                              struct ts_texel_address *addresses, bool linear, int size)
{
    const GLenum *wrap = work->all.sampling->texture->wrap;
    const bool to_edge[] = {ts_only_clamps(wrap[0], linear), ts_only_clamps(wrap[1], linear)};
    const f32v *s = work->all.s, *t = work->all.t;
    const struct ts_texture_level *level = NULL;
    struct ts_level_extent extent = {0};
    for (int i = 0, count = pending->count; i < count; i++) {
        struct lookup *lookup = &pending->at[i];
        if (i == 0 || level != lookup->level) {
            level = lookup->level;
            extent = ts_extent_of(level, linear);
        }
        lookup->at_edge =
            lookup->bits & ts_find_address(&extent, s[lookup->vector], t[lookup->vector], linear,
                                           size, to_edge, &addresses[i]);
    }
}

__attribute__((noinline)) static u32v filter_at_edge(const struct filter_work *work,
                                                     const struct lookup *lookup, bool linear)
{
    struct ts_coordinates coordinates = {
        .at = {work->all.s[lookup->vector], work->all.t[lookup->vector]}};
    return TS_KERNEL(ts_filter_level)(work->all.sampling->texture, lookup->level, &coordinates,
                                      linear);
}

TS_INLINE void look_up(struct filter_work *work, struct pending *pending, bool linear, int size)
{
    struct ts_texel_address addresses[MAX_LOOKUPS];
    find_addresses(work, pending, addresses, linear, size);

    const struct ts_sampled_texture *texture = work->all.sampling->texture;
    u32v ones = ts_splat_color(texture->rearranges ? 0 : texture->ones), *colors = work->all.colors;
    for (int i = 0, count = pending->count; i < count; i++) {
        const struct lookup *lookup = &pending->at[i];
        u32v color = TS_UNLIKELY(lookup->at_edge)
                         ? filter_at_edge(work, lookup, linear)
                         : ts_filter_inside(lookup->level->texels, &addresses[i], linear, size);
        u32v *texel = &colors[lookup->vector];
        if (lookup->role == SECOND_LEVEL)
            color = ts_lerp_colors(*texel, color, ts_fraction_up(work->all.chosen[lookup->vector]));
        color |= ones;
        *texel = lookup->role == WHOLE_VECTOR ? color : ts_select_bits(lookup->bits, color, *texel);
    }
    pending->count = 0;
}

TS_INLINE void look_up_both(struct filter_work *work, int size)
{
    if (work->nearest.count)
        look_up(work, &work->nearest, false, size);
    if (work->linear.count)
        look_up(work, &work->linear, true, size);
}

static void look_up_all(struct filter_work *work)
{
    int size = work->all.sampling->texture->format->size;
    if (size == 4)
        look_up_both(work, 4);
    else
        look_up_both(work, size == 1 ? 1 : 2);
}

TS_INLINE void add_lookup(struct filter_work *work, bool linear, struct lookup lookup)
{
    struct pending *pending = linear ? &work->linear : &work->nearest;
    pending->at[pending->count++] = lookup;
    if (pending->count == MAX_LOOKUPS)
        look_up_all(work);
}

TS_INLINE void add_levels(struct filter_work *work, int vector, unsigned all)
{
    const struct ts_sampling *sampling = work->all.sampling;
    const struct ts_texture_level *levels = sampling->texture->levels[0];
    i32v whole = work->all.chosen[vector] >> TS_TEXEL_BITS;
    unsigned between = ts_bits(-ts_fraction_up(work->all.chosen[vector]));
    for (unsigned bits = all; bits;) {
        int level = work->all.chosen[vector][__builtin_ctz(bits)] >> TS_TEXEL_BITS;
        unsigned these = bits & ts_bits(whole == level);
        bool linear = level < 0 ? sampling->magnify_linear : sampling->minify_linear;
        add_lookup(work, linear,
                   (struct lookup){&levels[ts_max(level, 0)], vector, these,
                                   these == all ? WHOLE_VECTOR : SOME_LANES, false});
        if (level >= 0 && (between & these))
            add_lookup(work, linear,
                       (struct lookup){&levels[level + 1], vector, these, SECOND_LEVEL, false});
        bits &= ~these;
    }
}

/* With the fast paths off: the same bits from the general filter. */
static void sample_generally(const struct ts_plain_lookups *all)
{
    const struct ts_sampling *sampling = all->sampling;
    for (int i = 0; i < all->count; i++) {
        struct ts_coordinates coordinates = {.at = {all->s[i], all->t[i]}};
        i32v chosen = sampling->one_filter ? ts_splat(0) : all->chosen[i];
        all->colors[i] = TS_KERNEL(ts_filter_levels)(sampling, sampling->texture->levels[0],
                                                     &coordinates, chosen, all->live[i]);
    }
    ts_rearrange(sampling->texture, all->colors, all->count);
}

void TS_KERNEL(ts_sample_plain)(const struct ts_plain_lookups *lookups)
{
    if (!ts_settings.fast_paths) {
        sample_generally(lookups);
        return;
    }
    const struct ts_sampling *sampling = lookups->sampling;
    const uint16_t *live = lookups->live;
    struct filter_work work;
    work.all = *lookups;
    work.nearest.count = work.linear.count = 0;
    for (int i = 0, count = lookups->count; i < count; i++) {
        if (!sampling->one_filter)
            add_levels(&work, i, live[i]);
        else if (live[i])
            add_lookup(
                &work, sampling->minify_linear,
                (struct lookup){sampling->texture->levels[0], i, live[i], WHOLE_VECTOR, false});
    }
    look_up_all(&work);
    if (sampling->texture->rearranges)
        ts_rearrange(sampling->texture, lookups->colors, lookups->count);
}
