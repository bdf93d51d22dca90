/* This works in several short passes, because a processor overlaps the rounds of a short loop and
 * stalls on the long chain of a whole sample. Away from the edges, wrapping needs no more than a
 * fraction, and texels lie in pairs. Vectors at an edge take the general filter. */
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

struct work {
    struct ts_plain_lookups all;
    struct pending nearest, linear;
};

/* Where a lookup's texels are, and their weights. Words are counted as such, and others in bytes.
 */
struct address {
    struct ts_lanes low, high;
    i32v across, up;
};

/* A level's size along one axis, in fixed point. */
struct extent {
    f32v size;
    i32v last; /* The last position that needs no texel beyond the edge. */
};

TS_INLINE struct extent extent_of(int size, bool linear)
{
    return (struct extent){ts_splatf((float)(size * TS_TEXEL)),
                           ts_splat(size * TS_TEXEL - (linear ? TS_TEXEL : 1))};
}

/* Sets the sign of `outside` in the lanes that need more than clamping to the edge. */
TS_INLINE i32v find_position(f32v s, struct extent extent, bool linear, bool to_edge, i32v *outside)
{
    i32v position = ts_texel_position(s, extent.size, linear);
    if (!to_edge)
        *outside |= position | (extent.last - position);
    return ts_vclamp(position, ts_splat(0), extent.last);
}

TS_INLINE void find_addresses(const struct work *work, struct pending *pending,
                              struct address *addresses, bool linear, int size)
{
    bool to_edge[2];
    for (int axis = 0; axis < 2; axis++) {
        GLenum wrap = work->all.sampling->texture->wrap[axis];
        to_edge[axis] =
            wrap == GL_CLAMP_TO_EDGE || wrap == GL_MIRRORED_REPEAT || (wrap == GL_CLAMP && !linear);
    }
    const f32v *s = work->all.s, *t = work->all.t;
    const struct ts_texture_level *level = NULL;
    struct extent width = {0}, height = {0};
    for (int i = 0, count = pending->count; i < count; i++) {
        struct lookup *lookup = &pending->at[i];
        if (i == 0 || level != lookup->level) {
            level = lookup->level;
            width = extent_of(level->width, linear);
            height = extent_of(level->height, linear);
        }
        i32v outside = {0};
        i32v u = find_position(s[lookup->vector], width, linear, to_edge[0], &outside);
        i32v v = find_position(t[lookup->vector], height, linear, to_edge[1], &outside);
        lookup->at_edge = ts_bits(outside) & lookup->bits;
        i32v index =
            ts_multiply_pairs((i16v)(v >> TS_TEXEL_BITS), (i16v)ts_splat(level->row_stride)) +
            (u >> TS_TEXEL_BITS);
        if (size == 2)
            index *= 2;
        ts_store(addresses[i].low.at, (u32v)index);
        if (!linear)
            continue;
        addresses[i].across = ts_fraction_across(u);
        addresses[i].up = ts_fraction_up(v);
        /* A row with no weight may not exist. */
        int stride = level->row_stride * (size == 2 ? 2 : 1);
        ts_store(addresses[i].high.at, (u32v)(index + (-ts_fraction_up(v) >> 31 & stride)));
    }
}

__attribute__((noinline)) static u32v filter_at_edge(const struct work *work,
                                                     const struct lookup *lookup, bool linear)
{
    struct ts_coordinates coordinates = {
        .at = {work->all.s[lookup->vector], work->all.t[lookup->vector]}};
    return TS_KERNEL(ts_filter_level)(work->all.sampling->texture, lookup->level, &coordinates,
                                      linear);
}

/* How the texels of a list of lookups lie. */
enum spread { SCATTERED, IN_STRIPS, IN_STRIPS_UNWEIGHED };

TS_INLINE enum spread find_spread(const struct address *addresses, int count, bool linear)
{
#if TS_LANES > 4
    i32v weights = {0};
    for (const struct address *at = addresses; at < addresses + count; at++) {
        i32v places = ts_places_in_strips(&at->low), beyond = places & ~3;
        if (linear) {
            beyond |= places ^ ts_places_in_strips(&at->high);
            weights |= at->across | at->up;
        }
        if (ts_bits(beyond | -beyond))
            return SCATTERED;
    }
    return ts_bits(-weights) ? IN_STRIPS : IN_STRIPS_UNWEIGHED;
#else
    (void)addresses, (void)count, (void)linear;
    return SCATTERED;
#endif
}

TS_INLINE u32v filter_inside(const void *texels, const struct address *at, bool linear, int size,
                             enum spread spread)
{
#if TS_LANES > 4
    if (spread == IN_STRIPS_UNWEIGHED)
        return ts_fetch_from_strips(texels, &at->low, ts_places_in_strips(&at->low));
    if (spread == IN_STRIPS)
        return ts_filter_strips(texels, &at->low, &at->high, at->across, at->up);
#else
    (void)spread;
#endif
    if (size < 4)
        return linear ? ts_filter_small_pairs(texels, size, &at->low, &at->high, at->across, at->up)
                      : ts_fetch_unaligned(texels, &at->low);
    return linear ? ts_filter_pairs(texels, &at->low, &at->high, at->across, at->up)
                  : ts_fetch_spilled(texels, &at->low);
}

TS_INLINE void filter_all(struct work *work, struct pending *pending,
                          const struct address *addresses, bool linear, int size,
                          enum spread spread)
{
    const struct ts_sampled_texture *texture = work->all.sampling->texture;
    u32v ones = ts_splat_color(texture->rearranges ? 0 : texture->ones), *colors = work->all.colors;
    for (int i = 0, count = pending->count; i < count; i++) {
        const struct lookup *lookup = &pending->at[i];
        u32v color =
            TS_UNLIKELY(lookup->at_edge)
                ? filter_at_edge(work, lookup, linear)
                : filter_inside(lookup->level->texels, &addresses[i], linear, size, spread);
        u32v *texel = &colors[lookup->vector];
        if (lookup->role == SECOND_LEVEL)
            color = ts_lerp_colors(*texel, color, ts_fraction_up(work->all.chosen[lookup->vector]));
        color |= ones;
        *texel = lookup->role == WHOLE_VECTOR ? color : ts_select_bits(lookup->bits, color, *texel);
    }
    pending->count = 0;
}

TS_INLINE void look_up(struct work *work, struct pending *pending, bool linear, int size)
{
    struct address addresses[MAX_LOOKUPS];
    find_addresses(work, pending, addresses, linear, size);
    enum spread spread = size == 4 ? find_spread(addresses, pending->count, linear) : SCATTERED;
    if (spread == IN_STRIPS_UNWEIGHED)
        filter_all(work, pending, addresses, linear, size, IN_STRIPS_UNWEIGHED);
    else if (spread == IN_STRIPS && linear)
        filter_all(work, pending, addresses, linear, size, IN_STRIPS);
    else
        filter_all(work, pending, addresses, linear, size, SCATTERED);
}

TS_INLINE void look_up_both(struct work *work, int size)
{
    if (work->nearest.count)
        look_up(work, &work->nearest, false, size);
    if (work->linear.count)
        look_up(work, &work->linear, true, size);
}

static void look_up_all(struct work *work)
{
    int size = work->all.sampling->texture->format->size;
    if (size == 4)
        look_up_both(work, 4);
    else
        look_up_both(work, size == 1 ? 1 : 2);
}

TS_INLINE void add_lookup(struct work *work, bool linear, struct lookup lookup)
{
    struct pending *pending = linear ? &work->linear : &work->nearest;
    pending->at[pending->count++] = lookup;
    if (pending->count == MAX_LOOKUPS)
        look_up_all(work);
}

TS_INLINE void add_levels(struct work *work, int vector, unsigned all)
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

static void add_base_level(struct work *work)
{
    const struct ts_sampling *sampling = work->all.sampling;
    const struct ts_texture_level *level = sampling->texture->levels[0];
    struct pending *pending = sampling->minify_linear ? &work->linear : &work->nearest;
    const uint16_t *live = work->all.live;
    for (int first = 0, count; first < work->all.count; first += count) {
        if (first)
            look_up_all(work);
        count = ts_min(work->all.count - first, MAX_LOOKUPS);
        int added = 0;
        for (int i = first; i < first + count; i++) {
            pending->at[added] = (struct lookup){level, i, live[i], WHOLE_VECTOR, false};
            added += live[i] != 0;
        }
        pending->count = added;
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
    struct work work;
    work.all = *lookups;
    work.nearest.count = work.linear.count = 0;
    if (sampling->one_filter)
        add_base_level(&work);
    for (int i = 0, count = lookups->count; !sampling->one_filter && i < count; i++)
        add_levels(&work, i, live[i]);
    look_up_all(&work);
    if (sampling->texture->rearranges)
        ts_rearrange(sampling->texture, lookups->colors, lookups->count);
}
