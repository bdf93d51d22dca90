/* Look-ups in one level of a plain texture. One pass finds the addresses and a second one the
 * colours, because a processor overlaps the rounds of a short loop, and stalls on the long chain of
 * a whole sample. Away from the edges, texels lie in pairs. `size` is a texel's, in bytes. */
#include "core/base/workspace.h"
#include "core/sampler/axis.h"
#include "core/sampler/plain.h"

enum {
    /* The texels of a larger level are often not in the nearest caches, and are sent for early. */
    CACHED_TEXELS = 1 << 16,
    OTHER_WRAPS = 0,
};

struct level_address {
    struct ts_lanes
        index; /* Of the lower left texel. Words count as such, and smaller texels in bytes. */
    i32v positions[2];
};

struct one_level_work {
    const struct ts_level_lookups *lookups;
    const struct ts_sampled_texture *texture;
    int axes;
    uint32_t ones;
    /* Vectors that need no texel beyond an edge are listed from the front, and others from the
     * back. */
    int inside_count;
    uint8_t vectors[TS_MAX_PLAIN_VECTORS];
    struct level_address addresses[TS_MAX_PLAIN_VECTORS];
};

/* Addresses */

/* `wrap` is a constant: that of both axes, or OTHER_WRAPS. */
TS_INLINE void find_axes(const struct one_level_work *work, GLenum wrap, bool linear,
                         struct ts_axis axes[2])
{
    const struct ts_texture_level *level = work->lookups->level;
    axes[0] = ts_axis_of(level->width, wrap ? wrap : work->texture->wrap[0], linear);
    axes[1] = ts_axis_of(level->height, wrap ? wrap : work->texture->wrap[1], linear);
}

TS_INLINE void find_addresses(struct one_level_work *restrict work, GLenum wrap, bool linear)
{
    const struct ts_level_lookups *lookups = work->lookups;
    const f32v *s = lookups->all->s, *t = lookups->all->t;
    const uint16_t *live = lookups->all->live;
    const uint8_t *vectors = lookups->vectors;
    struct ts_axis axes[2];
    find_axes(work, wrap, linear, axes);
    i16v stride = (i16v)ts_splat(lookups->level->row_stride);
    bool has_rows = work->axes > 1, doubles = work->texture->format->size == 2;
    ptrdiff_t front = 0, count = lookups->count, back = count;
    for (ptrdiff_t n = 0; n < count; n++) {
        size_t i = vectors[n];
        struct level_address *address = &work->addresses[i];
        i32v outside = {0};
        address->positions[0] = ts_find_position(&axes[0], s[i], linear, &outside);
        i32v index = address->positions[0] >> TS_TEXEL_BITS;
        if (has_rows) {
            address->positions[1] = ts_find_position(&axes[1], t[i], linear, &outside);
            index += ts_multiply_pairs((i16v)(address->positions[1] >> TS_TEXEL_BITS), stride);
        }
        if (TS_UNLIKELY(doubles))
            index += index;
        ts_store(address->index.at, (u32v)index);
        bool at_edge = wrap != GL_CLAMP_TO_EDGE && ts_bits(outside) & live[i];
        work->vectors[front] = work->vectors[back - 1] = (uint8_t)i;
        front += !at_edge;
        back -= at_edge;
    }
    work->inside_count = (int)front;
}

/* The nearest word never lies beyond an edge. Its index waits in the place of its colour. */
TS_INLINE void take_nearest_words(const struct one_level_work *work, GLenum wrap)
{
    const struct ts_level_lookups *lookups = work->lookups;
    const f32v *s = lookups->all->s, *t = lookups->all->t;
    const uint32_t *texels = lookups->level->texels;
    u32v *colors = lookups->colors, ones = ts_splat_color(work->ones);
    struct ts_axis axes[2];
    find_axes(work, wrap, false, axes);
    i16v stride = (i16v)ts_splat(lookups->level->row_stride);
    const uint8_t *vectors = lookups->vectors, *end = vectors + lookups->count;
    for (const uint8_t *next = vectors; next < end; next++) {
        size_t i = *next;
        colors[i] = (u32v)ts_nearest_texel(axes, stride, s[i], t[i]);
    }
    for (const uint8_t *next = vectors; next < end; next++) {
        u32v *color = &colors[*next];
        *color = ts_fetch_mostly_in_strips(texels, (const struct ts_lanes *)color) | ones;
    }
}

/* Colours */

TS_INLINE u32v filter_inside(const char *texels, ptrdiff_t row_bytes,
                             const struct level_address *at, int size)
{
    struct ts_row_of_pairs low = {texels, &at->index}, high = {texels + row_bytes, &at->index};
    i32v across = ts_fraction_across(at->positions[0]), up = ts_fraction_up(at->positions[1]);
    return size == 4 ? ts_filter_pairs(low, high, across, up)
                     : ts_filter_small_pairs(low, high, size, across, up);
}

TS_INLINE u32v filter_row(const char *texels, const struct level_address *at, int size)
{
    return ts_filter_along_row((struct ts_row_of_pairs){texels, &at->index}, size,
                               ts_fraction_up(at->positions[0]));
}

/* Neighbours mostly share their cache lines, so some of the lanes stand for all. */
TS_INLINE void send_for(const uint32_t *texels, ptrdiff_t stride, const struct level_address *at)
{
#pragma GCC unroll 8
    for (int lane = 0; lane < TS_LANES; lane += 2)
        __builtin_prefetch(texels + at->index.at[lane] + (lane & 2 ? stride : 0));
}

/* An image that is drawn at its own size has no texel weighed against another. Returns for how many
 * vectors that held. */
TS_INLINE int copy_texels(struct one_level_work *work)
{
    const uint32_t *texels = work->lookups->level->texels;
    u32v *colors = work->lookups->colors, ones = ts_splat_color(work->ones);
    int n = 0;
    for (int count = work->inside_count; n < count; n++) {
        const struct level_address *at = &work->addresses[work->vectors[n]];
        if (ts_any(ts_fraction_across(at->positions[0]) | ts_fraction_up(at->positions[1])))
            break;
        colors[work->vectors[n]] = ts_fetch_mostly_in_strips(texels, &at->index) | ones;
    }
    return n;
}

TS_INLINE void filter_all_inside(struct one_level_work *restrict work, int size)
{
    enum { AHEAD = 6 };
    const struct ts_texture_level *level = work->lookups->level;
    const void *texels = level->texels;
    u32v *colors = work->lookups->colors, ones = ts_splat_color(work->ones);
    ptrdiff_t count = work->inside_count, stride = level->row_stride;
    if (work->axes == 1) {
        for (int n = 0; n < count; n++)
            colors[work->vectors[n]] =
                filter_row(texels, &work->addresses[work->vectors[n]], size) | ones;
        return;
    }
    ptrdiff_t sent_end =
        size == 4 && level->width * level->height >= CACHED_TEXELS ? count - AHEAD : 0;
    for (ptrdiff_t n = size == 4 ? copy_texels(work) : 0; n < count; n++) {
        size_t i = work->vectors[n];
        if (n < sent_end)
            send_for(texels, stride, &work->addresses[work->vectors[n + AHEAD]]);
        colors[i] = filter_inside(texels, stride * size, &work->addresses[i], size) | ones;
    }
}

/* Edges */

/* The two texels around a position, of which one may be at the other end. */
TS_INLINE void wrap_around(i32v position, int texels, i32v taps[2])
{
    taps[1] = (position >> TS_TEXEL_BITS) + 1;
    taps[0] = (position >> TS_TEXEL_BITS) + (position >> 31 & texels);
    taps[1] &= taps[1] != texels;
}

/* For words and GL_REPEAT. In a small texture, most vectors are at an edge. */
static void filter_around_edges(struct one_level_work *restrict work)
{
    const struct ts_plain_lookups all = *work->lookups->all;
    const struct ts_texture_level level = *work->lookups->level;
    const struct ts_axis axes[] = {ts_axis_of(level.width, GL_REPEAT, true),
                                   ts_axis_of(level.height, GL_REPEAT, true)};
    u32v *colors = work->lookups->colors, ones = ts_splat_color(work->ones);
    int count = work->lookups->count - work->inside_count;
    const uint8_t *vectors = &work->vectors[work->inside_count];
    struct ts_lanes(*restrict squares)[4] = ts_borrow(count * sizeof *squares);
    for (int n = 0; n < count; n++) {
        i32v *positions = work->addresses[vectors[n]].positions, columns[2], rows[2];
        positions[0] = ts_texel_position(ts_vfraction(all.s[vectors[n]]), axes[0].size, true);
        positions[1] = ts_texel_position(ts_vfraction(all.t[vectors[n]]), axes[1].size, true);
        wrap_around(positions[0], level.width, columns);
        wrap_around(positions[1], level.height, rows);
#pragma GCC unroll 4
        for (int k = 0; k < 4; k++)
            ts_store(squares[n][k].at,
                     (u32v)(ts_multiply_pairs((i16v)rows[k / 2], (i16v)ts_splat(level.row_stride)) +
                            columns[k % 2]));
    }
    for (int n = 0; n < count; n++) {
        const i32v *positions = work->addresses[vectors[n]].positions;
        u32v texels[4];
#pragma GCC unroll 4
        for (int k = 0; k < 4; k++)
            texels[k] = ts_fetch_spilled(level.texels, &squares[n][k]);
        colors[vectors[n]] =
            ones | ts_filter_square(texels, texels + 2, ts_fraction_across(positions[0]),
                                    ts_fraction_up(positions[1]));
    }
    ts_give_back(squares);
}

static void filter_at_edges(struct one_level_work *work)
{
    const struct ts_level_lookups *lookups = work->lookups;
    const GLenum *wrap = work->texture->wrap;
    if (wrap[0] == GL_REPEAT && wrap[1] == GL_REPEAT && work->axes > 1 &&
        work->texture->format->size == 4) {
        filter_around_edges(work);
        return;
    }
    struct ts_coordinates coordinates = {0};
    for (int n = work->inside_count; n < lookups->count; n++) {
        int i = work->vectors[n];
        coordinates.at[0] = ts_wrap_coordinate(wrap[0], lookups->all->s[i]);
        coordinates.at[1] = ts_wrap_coordinate(wrap[1], lookups->all->t[i]);
        lookups->colors[i] = work->ones | TS_KERNEL(ts_filter_level)(work->texture, lookups->level,
                                                                     &coordinates, lookups->linear);
    }
}

static void filter_linear(struct one_level_work *work)
{
    int size = work->texture->format->size;
    if (size == 4)
        filter_all_inside(work, 4);
    else if (size == 1)
        filter_all_inside(work, 1);
    else
        filter_all_inside(work, 2);
}

static void take_nearest(struct one_level_work *work)
{
    const void *texels = work->lookups->level->texels;
    u32v *colors = work->lookups->colors, ones = ts_splat_color(work->ones);
    int shift = work->texture->format->size == 4 ? 2 : 0;
    for (int n = 0, count = work->inside_count; n < count; n++) {
        struct ts_lanes offsets;
        ts_spill(&offsets, (i32v)ts_load(work->addresses[work->vectors[n]].index.at) << shift);
        colors[work->vectors[n]] = ts_fetch_unaligned(texels, &offsets) | ones;
    }
}

TS_INLINE void sample(struct one_level_work *work, GLenum wrap)
{
    if (work->lookups->linear) {
        find_addresses(work, wrap, true);
        filter_linear(work);
    } else if (wrap && work->axes > 1 && work->texture->format->size == 4) {
        take_nearest_words(work, wrap);
        return;
    } else {
        find_addresses(work, wrap, false);
        take_nearest(work);
    }
    if (work->inside_count < work->lookups->count)
        filter_at_edges(work);
}

void TS_KERNEL(ts_sample_one_level)(const struct ts_level_lookups *lookups)
{
    const struct ts_sampled_texture *texture = lookups->all->sampling->texture;
    struct one_level_work *work = ts_borrow(sizeof *work);
    work->lookups = lookups;
    work->texture = texture;
    work->axes = ts_texture_axes(texture);
    work->ones = texture->rearranges ? 0 : texture->ones;
    GLenum shared =
        work->axes == 1 || texture->wrap[0] == texture->wrap[1] ? texture->wrap[0] : OTHER_WRAPS;
    if (shared == GL_REPEAT)
        sample(work, GL_REPEAT);
    else if (shared == GL_CLAMP_TO_EDGE)
        sample(work, GL_CLAMP_TO_EDGE);
    else
        sample(work, OTHER_WRAPS);
    ts_give_back(work);
}
