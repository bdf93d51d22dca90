/* Runs of look-ups in narrow textures: those with three axes, cube maps, arrays, and depths
 * that are compared. */
#include "core/base/workspace.h"
#include "core/sampler/cube.h"
#include "core/sampler/run.h"

/* Where a vector's texels are. With a linear filter, each axis after the first doubles the rows.
 * They are counted in words if the filter loads pairs of those, and else in bytes. */
struct address {
    struct ts_lanes rows[4];
    i32v fractions[3];
    i32v at_edge; /* In the sign. */
};

TS_INLINE void find_columns(const struct ts_texel_run *run, struct address *restrict addresses,
                            bool linear, int shift)
{
    const struct ts_texture_level *level = ts_level_of(run);
    f32v size = ts_splatf((float)(level->width * TS_TEXEL));
    i32v last = ts_splat(level->width * TS_TEXEL - (linear ? TS_TEXEL : 1));
    int32_t may_leave = ts_stops_at_edge(run->texture->wrap[0], linear) ? 0 : -1;
    int layer_stride = ts_is_array(run->texture) ? level->image_stride : 0;
    for (int i = 0; i < run->count; i++) {
        struct address *address = &addresses[i];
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

TS_INLINE void find_rows(const struct ts_texel_run *run, struct address *restrict addresses,
                         int axis, bool linear, int shift)
{
    const struct ts_texture_level *level = ts_level_of(run);
    int texels = axis == 1 ? level->height : level->depth, rows = linear ? axis : 1;
    int stride = (axis == 1 ? level->row_stride : level->image_stride) << shift;
    GLenum wrap = run->texture->wrap[axis];
    f32v size = ts_splatf((float)(texels * TS_TEXEL));
    i32v last = ts_splat(texels * TS_TEXEL - (linear ? TS_TEXEL : 1));
    int32_t may_leave = ts_stops_at_edge(wrap, linear) ? 0 : -1;
    bool repeats = linear && wrap == GL_REPEAT;
    for (int i = 0; i < run->count; i++) {
        struct address *address = &addresses[i];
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

TS_INLINE void find_addresses(const struct ts_texel_run *run, struct address *restrict addresses,
                              bool linear, int shift)
{
    int axes = ts_texture_axes(run->texture);
    find_columns(run, addresses, linear, shift);
    if (axes > 1)
        find_rows(run, addresses, 1, linear, shift);
    if (axes > 2)
        find_rows(run, addresses, 2, linear, shift);
}

TS_INLINE u32v filter_slice(const void *texels, const struct address *at, ptrdiff_t slice, int size)
{
    struct ts_row_of_pairs low = {texels, &at->rows[2 * slice]}, high = {texels, low.index + 1};
    i32v across = at->fractions[0] >> 1, up = at->fractions[1];
    return size == 4 ? ts_filter_pairs(low, high, across, up)
                     : ts_filter_small_pairs(low, high, size, across, up);
}

TS_INLINE void filter_colors(const struct ts_texel_run *run, const struct address *addresses,
                             int size, u32v *restrict colors)
{
    const void *texels = ts_level_of(run)->texels;
    int axes = ts_texture_axes(run->texture), count = run->count;
    for (int i = 0; axes == 1 && i < count; i++)
        colors[i] = ts_filter_along_row((struct ts_row_of_pairs){texels, addresses[i].rows}, size,
                                        addresses[i].fractions[0]);
    for (int i = 0; axes > 1 && i < count; i++)
        colors[i] = filter_slice(texels, &addresses[i], 0, size);
    for (int i = 0; axes > 2 && i < count; i++)
        colors[i] = ts_lerp_colors(colors[i], filter_slice(texels, &addresses[i], 1, size),
                                   addresses[i].fractions[2]);
}

static void filter_depths(const struct ts_texel_run *run, const struct address *addresses,
                          u32v *restrict colors)
{
    const uint32_t *words = ts_level_of(run)->texels;
    for (int i = 0; i < run->count; i++) {
        const struct address *at = &addresses[i];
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

static void take_nearest(const struct ts_texel_run *run, const struct address *addresses,
                         u32v *restrict colors)
{
    const void *texels = ts_level_of(run)->texels;
    for (int i = 0; i < run->count; i++)
        colors[i] = ts_fetch_unaligned(texels, addresses[i].rows);
    for (int i = 0; run->texture->compare_function && i < run->count; i++) {
        struct ts_depth_comparison comparison =
            ts_prepare_comparison(run->texture, run->coordinates[i].reference);
        colors[i] = ts_compare_depths(&comparison, colors[i]);
    }
}

/* False if there is no quick way. */
static bool filter_inside(const struct ts_texel_run *run, struct address *restrict addresses,
                          u32v *colors)
{
    int size = run->texture->format->size;
    bool compares = run->texture->compare_function;
    if (!ts_settings.fast_paths || (compares && ts_texture_axes(run->texture) == 1))
        return false;
    if (!run->linear) {
        find_addresses(run, addresses, false, size / 2);
        take_nearest(run, addresses, colors);
        return true;
    }
    find_addresses(run, addresses, true, size == 2);
    if (compares)
        filter_depths(run, addresses, colors);
    else if (size == 4)
        filter_colors(run, addresses, 4, colors);
    else
        filter_colors(run, addresses, size == 1 ? 1 : 2, colors);
    return true;
}

/* Seams */

/* Leaves in `corners` the lanes that lack a texel, since only three meet there. */
static u32v filter_over_seams(const struct ts_texel_run *run, const struct ts_coordinates *from,
                              i32v *corners)
{
    int size = ts_level_of(run)->width;
    i32v at[2], beyond[2];
    for (int axis = 0; axis < 2; axis++) {
        at[axis] = ts_texel_position(from->at[axis], ts_splatf((float)(size * TS_TEXEL)), true);
        beyond[axis] = at[axis] | ((size - 1) * TS_TEXEL - 1 - at[axis]);
    }
    *corners &= (beyond[0] & beyond[1]) >> 31;
    u32v square[4];
    for (int n = 0; n < 4; n++) {
        struct ts_texels texels;
        ts_fetch_from_faces(run->texture, run->level, from->face, (at[0] >> TS_TEXEL_BITS) + n % 2,
                            (at[1] >> TS_TEXEL_BITS) + n / 2, &texels);
        square[n] = texels.word[0];
    }
    return ts_filter_square(square, square + 2, ts_fraction_across(at[0]), ts_fraction_up(at[1]));
}

static u32v filter_in_floats(const struct ts_texel_run *run, const struct ts_coordinates *from)
{
    struct ts_rgba color;
    struct ts_texels texels;
    TS_KERNEL(ts_filter_wide)(run->texture, run->level, from, run->offset, true, &color);
    if (run->texture->compare_function)
        return ts_to_unorm(color.channel[TS_RED], 8);
    TS_KERNEL(ts_encode)(run->texture->format, false, &color, &texels);
    return texels.word[0];
}

/* Filters anew the lanes whose footprint crosses an edge of their face. */
static void mend_seams(const struct ts_texel_run *run, u32v *colors)
{
    float reach = 0.5F - 0.5F / (float)ts_level_of(run)->width;
    for (int i = 0; i < run->count; i++) {
        const struct ts_coordinates *from = &run->coordinates[i];
        i32v crosses = ts_vmaxf(ts_vabsf(from->at[0] - 0.5F), ts_vabsf(from->at[1] - 0.5F)) > reach;
        i32v left = crosses;
        if (ts_bits(crosses) && !run->texture->compare_function)
            colors[i] = ts_select(crosses, filter_over_seams(run, from, &left), colors[i]);
        if (ts_bits(left))
            colors[i] = ts_select(left, filter_in_floats(run, from), colors[i]);
    }
}

void TS_KERNEL(ts_filter_narrow_run)(const struct ts_texel_run *run, u32v *colors)
{
    struct address *addresses = ts_borrow(run->count * sizeof *addresses);
    bool quick = filter_inside(run, addresses, colors);
    for (int i = 0; i < run->count; i++)
        if (!quick || ts_bits(addresses[i].at_edge))
            colors[i] = TS_KERNEL(ts_filter_level)(run->texture, ts_level_of(run),
                                                   &run->coordinates[i], run->linear);
    if (run->texture->seamless && run->linear)
        mend_seams(run, colors);
    ts_give_back(addresses);
}
