/* Neighbouring vectors nearly always read the same level of the same face, so they are filtered
 * together, as a *run*, in a few short passes. As in plain_kernel.c, texels are loaded in pairs,
 * and a vector that needs more than that takes the general filter. */
#include "core/sampler/narrow.h"

#include "core/base/workspace.h"
#include "core/sampler/sample.h"

/* Where a vector's texels are. With a linear filter, each axis after the first doubles the rows.
 * They are counted in words if the filter loads pairs of those, and else in bytes. */
struct address {
    struct ts_lanes rows[4];
    i32v fractions[3];
    i32v at_edge; /* In the sign. */
};

struct run {
    const struct ts_sampled_texture *texture;
    const struct ts_coordinates *coordinates;
    int count, face, level;
    bool linear;
    struct address *addresses;
};

TS_INLINE const struct ts_texture_level *level_of(const struct run *run)
{
    return &run->texture->levels[run->face][run->level];
}

TS_INLINE bool stops_at_edge(GLenum wrap, bool linear)
{
    return wrap == GL_CLAMP_TO_EDGE || wrap == GL_MIRRORED_REPEAT || (wrap == GL_CLAMP && !linear);
}

TS_INLINE void find_columns(const struct run *run, bool linear, int shift)
{
    const struct ts_texture_level *level = level_of(run);
    f32v size = ts_splatf((float)(level->width * TS_TEXEL));
    i32v last = ts_splat(level->width * TS_TEXEL - (linear ? TS_TEXEL : 1));
    int32_t may_leave = stops_at_edge(run->texture->wrap[0], linear) ? 0 : -1;
    int layer_stride = ts_is_array(run->texture) ? level->image_stride : 0;
    for (int i = 0; i < run->count; i++) {
        struct address *address = &run->addresses[i];
        i32v position = ts_texel_position(run->coordinates[i].at[0], size, linear);
        address->at_edge = (position | (last - position)) & may_leave;
        position = ts_vclamp(position, ts_splat(0), last);
        address->fractions[0] = ts_fraction_up(position);
        i32v index = position >> TS_TEXEL_BITS;
        if (layer_stride)
            index += run->coordinates[i].layer * layer_stride;
        ts_store(address->rows[0].at, (u32v)(index << shift));
    }
}

TS_INLINE void find_rows(const struct run *run, int axis, bool linear, int shift)
{
    const struct ts_texture_level *level = level_of(run);
    int texels = axis == 1 ? level->height : level->depth, rows = linear ? axis : 1;
    int stride = (axis == 1 ? level->row_stride : level->image_stride) << shift;
    GLenum wrap = run->texture->wrap[axis];
    f32v size = ts_splatf((float)(texels * TS_TEXEL));
    i32v last = ts_splat(texels * TS_TEXEL - (linear ? TS_TEXEL : 1));
    int32_t may_leave = stops_at_edge(wrap, linear) ? 0 : -1;
    bool repeats = linear && wrap == GL_REPEAT;
    for (int i = 0; i < run->count; i++) {
        struct address *address = &run->addresses[i];
        i32v position = ts_texel_position(run->coordinates[i].at[axis], size, linear), step;
        if (repeats) {
            position += position >> 31 & texels * TS_TEXEL;
            step = stride - ((position >= last) & texels * stride);
        } else {
            address->at_edge |= (position | (last - position)) & may_leave;
            position = ts_vclamp(position, ts_splat(0), last);
            step = (position < last) & stride;
        }
        address->fractions[axis] = ts_fraction_up(position);
        i32v offset = (position >> TS_TEXEL_BITS) * stride;
#pragma GCC unroll 2
        for (int n = 0; n < rows; n++) {
            i32v row = (i32v)ts_load(address->rows[n].at) + offset;
            ts_store(address->rows[n].at, (u32v)row);
            if (linear)
                ts_store(address->rows[rows + n].at, (u32v)(row + step));
        }
    }
}

TS_INLINE void find_addresses(const struct run *run, bool linear, int shift)
{
    int axes = ts_texture_axes(run->texture);
    find_columns(run, linear, shift);
    if (axes > 1)
        find_rows(run, 1, linear, shift);
    if (axes > 2)
        find_rows(run, 2, linear, shift);
}

TS_INLINE u32v filter_row(const void *texels, const struct address *at, int size)
{
    u32v pair[2];
    if (size == 4) {
        ts_fetch_pairs(texels, at->rows, pair);
    } else {
        pair[0] = ts_fetch_unaligned(texels, at->rows);
        pair[1] = pair[0] >> 8 * size;
    }
    return ts_lerp_colors(pair[0], pair[1], at->fractions[0]);
}

TS_INLINE u32v filter_slice(const void *texels, const struct address *at, ptrdiff_t slice, int size)
{
    const struct ts_lanes *rows = &at->rows[2 * slice];
    i32v across = at->fractions[0] >> 1, up = at->fractions[1];
    return size == 4 ? ts_filter_pairs(texels, rows, rows + 1, across, up)
                     : ts_filter_small_pairs(texels, size, rows, rows + 1, across, up);
}

TS_INLINE void filter_colors(const struct run *run, int size, u32v *restrict colors)
{
    const void *texels = level_of(run)->texels;
    const struct address *at = run->addresses;
    int axes = ts_texture_axes(run->texture), count = run->count;
    for (int i = 0; axes == 1 && i < count; i++)
        colors[i] = filter_row(texels, &at[i], size);
    for (int i = 0; axes > 1 && i < count; i++)
        colors[i] = filter_slice(texels, &at[i], 0, size);
    for (int i = 0; axes > 2 && i < count; i++)
        colors[i] =
            ts_lerp_colors(colors[i], filter_slice(texels, &at[i], 1, size), at[i].fractions[2]);
}

static void filter_depths(const struct run *run, u32v *restrict colors)
{
    const uint32_t *words = level_of(run)->texels;
    for (int i = 0; i < run->count; i++) {
        const struct address *at = &run->addresses[i];
        struct ts_depth_comparison comparison =
            ts_prepare_comparison(run->texture, run->coordinates[i].reference);
        u32v depths[4];
        i16v passed[4];
        ts_fetch_pairs(words, &at->rows[0], depths);
        ts_fetch_pairs(words, &at->rows[1], depths + 2);
#pragma GCC unroll 4
        for (int n = 0; n < 4; n++)
            passed[n] = (i16v)(ts_compare_depths(&comparison, depths[n]) >> 24);
        colors[i] = ts_filter_halves(passed, at->fractions[0] >> 1, at->fractions[1]);
    }
}

static void take_nearest(const struct run *run, u32v *restrict colors)
{
    const void *texels = level_of(run)->texels;
    for (int i = 0; i < run->count; i++)
        colors[i] = ts_fetch_unaligned(texels, run->addresses[i].rows);
    for (int i = 0; run->texture->compare_function && i < run->count; i++) {
        struct ts_depth_comparison comparison =
            ts_prepare_comparison(run->texture, run->coordinates[i].reference);
        colors[i] = ts_compare_depths(&comparison, colors[i]);
    }
}

/* False if there is no quick way. */
static bool filter_inside(const struct run *run, u32v *colors)
{
    int size = run->texture->format->size;
    bool compares = run->texture->compare_function;
    if (!ts_settings.fast_paths || (compares && ts_texture_axes(run->texture) == 1))
        return false;
    if (!run->linear) {
        find_addresses(run, false, size / 2);
        take_nearest(run, colors);
        return true;
    }
    find_addresses(run, true, size == 2);
    if (compares)
        filter_depths(run, colors);
    else if (size == 4)
        filter_colors(run, 4, colors);
    else
        filter_colors(run, size == 1 ? 1 : 2, colors);
    return true;
}

/* The lanes whose footprint crosses an edge of their face are filtered in floats. */
static void mend_seams(const struct run *run, u32v *colors)
{
    static const int no_offset[3];
    const struct ts_sampled_texture *texture = run->texture;
    float reach = 0.5F - 0.5F / (float)level_of(run)->width;
    for (int i = 0; i < run->count; i++) {
        const struct ts_coordinates *from = &run->coordinates[i];
        i32v crosses = ts_vmaxf(ts_vabsf(from->at[0] - 0.5F), ts_vabsf(from->at[1] - 0.5F)) > reach;
        if (!ts_bits(crosses))
            continue;
        struct ts_rgba color;
        struct ts_texels texels;
        TS_KERNEL(ts_filter_wide)(texture, run->level, from, no_offset, true, &color);
        if (texture->compare_function)
            texels.word[0] = ts_to_unorm(color.channel[TS_RED], 8);
        else
            TS_KERNEL(ts_encode)(texture->format, false, &color, &texels);
        colors[i] = ts_select(crosses, texels.word[0], colors[i]);
    }
}

static void filter_run(const struct run *run, u32v *colors)
{
    bool quick = filter_inside(run, colors);
    for (int i = 0; i < run->count; i++)
        if (!quick || ts_bits(run->addresses[i].at_edge))
            colors[i] = TS_KERNEL(ts_filter_level)(run->texture, level_of(run),
                                                   &run->coordinates[i], run->linear);
    if (run->texture->seamless && run->linear)
        mend_seams(run, colors);
}

struct work {
    struct address addresses[TS_LOOKUP_VECTORS];
    i32v images[TS_LOOKUP_VECTORS]; /* Each lane's level from ts_choose_levels, and its face. */
    u32v next[TS_LOOKUP_VECTORS];
};

enum { FACE_BITS = 3 };

static void sample_image(const struct ts_narrow_lookups *all, struct work *work, int image,
                         int first, int count, u32v *colors)
{
    const struct ts_sampling *sampling = all->sampling;
    int level = image >> FACE_BITS;
    struct run run = {sampling->texture,
                      &all->coordinates[first],
                      count,
                      image & ((1 << FACE_BITS) - 1),
                      ts_max(level, 0),
                      level < 0 ? sampling->magnify_linear : sampling->minify_linear,
                      work->addresses};
    filter_run(&run, colors);
    if (level < 0 || level == sampling->texture->last_level)
        return;

    i32v weights = {0};
    for (int i = 0; i < count; i++)
        weights |= all->chosen[first + i];
    if (!ts_bits(-ts_fraction_up(weights)))
        return;
    run.level++;
    filter_run(&run, work->next);
    for (int i = 0; i < count; i++)
        colors[i] =
            ts_lerp_colors(colors[i], work->next[i], ts_fraction_up(all->chosen[first + i]));
}

/* For a vector whose lanes read several images. */
static void sample_mixed(const struct ts_narrow_lookups *all, struct work *work, int vector)
{
    i32v images = work->images[vector];
    u32v color, mixed = {0};
    for (unsigned left = all->live[vector]; left;) {
        int image = images[__builtin_ctz(left)];
        sample_image(all, work, image, vector, 1, &color);
        mixed = ts_select(images == image, color, mixed);
        left &= ~ts_bits(images == image);
    }
    all->colors[vector] = mixed;
}

void TS_KERNEL(ts_sample_narrow)(const struct ts_narrow_lookups *all)
{
    struct work *work = ts_borrow(sizeof *work);
    for (int i = 0; i < all->count; i++) {
        i32v levels = all->sampling->one_filter ? ts_splat(0) : all->chosen[i] >> TS_TEXEL_BITS;
        work->images[i] = levels * (1 << FACE_BITS) + all->coordinates[i].face;
    }
    for (int first = 0, end; first < all->count; first = end) {
        int image = work->images[first][all->live[first] ? __builtin_ctz(all->live[first]) : 0];
        for (end = first; end < all->count; end++)
            if (all->live[end] & ~ts_bits(work->images[end] == image))
                break;
        if (end > first)
            sample_image(all, work, image, first, end - first, &all->colors[first]);
        else
            sample_mixed(all, work, end++);
    }
    ts_rearrange(all->sampling->texture, all->colors, all->count);
    ts_give_back(work);
}
