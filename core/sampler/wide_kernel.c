/* Runs of look-ups in wide textures. The commonest layouts of texels have loops of their own. */
#include "core/base/workspace.h"
#include "core/sampler/run.h"

/* Where a run's texels are. With a linear filter, each axis after the first doubles the rows. */
struct addresses {
    struct ts_lanes rows[4][TS_LOOKUP_VECTORS];
    f32v weights[3][TS_LOOKUP_VECTORS];
    i32v at_edge[TS_LOOKUP_VECTORS]; /* In the sign. */
    struct ts_rgba other_rows[2][TS_LOOKUP_VECTORS];
};

/* Texels */

/* The texels at some indices, and for a linear filter those that follow them. */
TS_INLINE void load(const char *texels, const struct ts_lanes *index, int size, bool linear,
                    struct ts_texels pair[2])
{
    const void *addresses[TS_LANES];
    int loads = linear && size == 16 ? 2 : 1;
    if (size == 4 && linear) {
        u32v words[2];
        ts_fetch_pairs((const uint32_t *)texels, index, words);
        pair[0].word[0] = words[0];
        pair[1].word[0] = words[1];
        return;
    }
#pragma GCC unroll 2
    for (int n = 0; n < loads; n++) {
#pragma GCC unroll 16
        for (int i = 0; i < TS_LANES; i++)
            addresses[i] = texels + (ptrdiff_t)(index->at[i] + n) * size;
        ts_gather_texels(addresses, size, &pair[n]);
    }
    if (size == 8)
        pair[1] = (struct ts_texels){{pair[0].word[2], pair[0].word[3]}};
    else if (size < 4)
        pair[1].word[0] = pair[0].word[0] >> 8 * size;
}

/* One row of each vector. With `weights`, each texel is weighed against the next. */
struct row_job {
    const void *texels;
    const struct ts_lanes *indices;
    const f32v *weights;
    int count;
};

TS_INLINE void read_rows(const struct ts_format *layout, struct row_job job, bool linear,
                         struct ts_rgba *restrict colors)
{
    for (int i = 0; i < job.count; i++) {
        struct ts_texels pair[2] = {0};
        struct ts_rgba left, right;
        load(job.texels, &job.indices[i], layout->size, linear, pair);
        ts_decode_known(layout, true, &pair[0], &left);
        if (linear) {
            ts_decode_known(layout, true, &pair[1], &right);
            ts_mix_rgba(&left, &right, job.weights[i]);
        }
#pragma GCC unroll 4
        for (int c = 0; c < TS_CHANNELS; c++)
            colors[i].channel[c] = layout->bits[c] ? left.channel[c] : ts_splatf(0);
    }
}

struct reader {
    struct ts_format layout; /* It also serves the formats that lack its alpha. */
    void (*read)(const struct row_job *job, struct ts_rgba *colors);
};

#define READER(name, ...)                                                      \
    static const struct reader name;                                           \
    static void read_##name(const struct row_job *job, struct ts_rgba *colors) \
    {                                                                          \
        if (job->weights)                                                      \
            read_rows(&name.layout, *job, true, colors);                       \
        else                                                                   \
            read_rows(&name.layout, *job, false, colors);                      \
    }                                                                          \
    static const struct reader name = {{0, 0, __VA_ARGS__, 0, NULL}, read_##name}

READER(four_halves, TS_REAL, 8, {16, 16, 16, 16}, {0, 16, 32, 48});
READER(srgb_words, TS_SRGB, 4, {8, 8, 8, 8}, {16, 8, 0, 24});
READER(color_words, TS_UNORM, 4, {8, 8, 8, 8}, {16, 8, 0, 24});
READER(four_floats, TS_REAL, 16, {32, 32, 32, 32}, {0, 32, 64, 96});
READER(one_float, TS_REAL, 4, {32}, {0});
READER(fixed_depth, TS_UNORM, 4, {24}, {0});
READER(one_short, TS_UNORM, 2, {16}, {0});
READER(one_byte, TS_UNORM, 1, {8}, {0});
READER(one_half, TS_REAL, 2, {16}, {0});
READER(two_halves, TS_REAL, 4, {16, 16}, {0, 16});

static const struct reader *const readers[] = {
    &four_halves, &srgb_words, &color_words, &four_floats, &one_float,
    &fixed_depth, &one_short,  &one_byte,    &one_half,    &two_halves};

static bool serves(const struct ts_format *layout, const struct ts_format *format)
{
    return format->size == layout->size && format->encoding == layout->encoding &&
           memcmp(format->bits, layout->bits, TS_ALPHA) == 0 &&
           (!format->bits[TS_ALPHA] || layout->bits[TS_ALPHA]);
}

static void read_any_rows(const struct ts_format *format, bool decodes_srgb,
                          const struct row_job *job, struct ts_rgba *colors)
{
    bool as_laid_out = ts_settings.fast_paths && (decodes_srgb || format->encoding != TS_SRGB);
    for (int i = 0; as_laid_out && i < TS_COUNT(readers); i++) {
        if (serves(&readers[i]->layout, format)) {
            readers[i]->read(job, colors);
            return;
        }
    }
    for (int i = 0; i < job->count; i++) {
        struct ts_texels pair[2] = {0};
        struct ts_rgba right;
        load(job->texels, &job->indices[i], format->size, job->weights, pair);
        TS_KERNEL(ts_decode)(format, decodes_srgb, &pair[0], &colors[i]);
        if (job->weights) {
            TS_KERNEL(ts_decode)(format, decodes_srgb, &pair[1], &right);
            ts_mix_rgba(&colors[i], &right, job->weights[i]);
        }
    }
}

void TS_KERNEL(ts_read_texels)(const struct ts_format *format, bool linear, const void *texels,
                               const struct ts_lanes *indices, int count, struct ts_rgba *colors)
{
    read_any_rows(format, linear, &(struct row_job){texels, indices, NULL, count}, colors);
}

/* Addresses. Where no lane is at an edge, they are those of the general filter. */

TS_INLINE void find_along(const struct ts_texel_run *run, struct addresses *restrict found,
                          int axis, bool linear)
{
    const struct ts_texture_level *level = ts_level_of(run);
    int size = axis == 0 ? level->width : axis == 1 ? level->height : level->depth;
    int stride = axis == 0 ? 1 : axis == 1 ? level->row_stride : level->image_stride;
    int rows = linear ? axis : 1;
    int layer_stride = ts_is_array(run->texture) ? level->image_stride : 0;
    GLenum wrap = run->texture->wrap[axis];
    bool stops = ts_stops_at_edge(wrap, linear) && !(linear && run->texture->seamless);
    bool repeats = linear && axis && wrap == GL_REPEAT;
    f32v step = ts_splatf((float)run->offset[axis] / (float)size);
    i32v last = ts_splat(size - 1);

    for (int i = 0, count = run->count; i < count; i++) {
        f32v s = ts_wrap_coordinate(wrap, run->coordinates[i].at[axis] + step);
        f32v position = s * (float)size - (linear ? 0.5F : 0);
        if (stops)
            position = ts_vclampf(position, 0, (float)(size - 1));
        i32v first = ts_floor(position), outside = {0}, to_next;
        found->weights[axis][i] = position - ts_to_float(first);
        if (repeats) {
            first += first >> 31 & size;
            to_next = stride - ((first == last) & size * stride);
        } else {
            if (!stops)
                outside = first | (last - (int)linear - first);
            first = ts_vclamp(first, ts_splat(0), last);
            to_next = (first < last) & stride;
        }
        if (axis == 0) {
            found->at_edge[i] = outside;
            ts_store(&found->rows[0][i], (u32v)(first + run->coordinates[i].layer * layer_stride));
            continue;
        }
        found->at_edge[i] |= outside;
#pragma GCC unroll 2
        for (int n = 0; n < rows; n++) {
            i32v row = (i32v)ts_load(&found->rows[n][i]) + first * stride;
            ts_store(&found->rows[n][i], (u32v)row);
            if (linear)
                ts_store(&found->rows[axis + n][i], (u32v)(row + to_next));
        }
    }
}

TS_INLINE void find_addresses(const struct ts_texel_run *run, struct addresses *found, bool linear)
{
    int axes = ts_texture_axes(run->texture);
    find_along(run, found, 0, linear);
    if (axes > 1)
        find_along(run, found, 1, linear);
    if (axes > 2)
        find_along(run, found, 2, linear);
}

/* Filters */

static void read_row(const struct ts_texel_run *run, const struct addresses *found, int row,
                     struct ts_rgba *colors)
{
    struct row_job job = {ts_level_of(run)->texels, found->rows[row],
                          run->linear ? found->weights[0] : NULL, run->count};
    read_any_rows(run->texture->format, run->texture->decodes_srgb, &job, colors);
}

static void mix(const struct ts_texel_run *run, struct ts_rgba *restrict colors,
                const struct ts_rgba *others, const f32v *weights)
{
    const uint8_t *bits = run->texture->format->bits;
    bool only_red = !(bits[TS_GREEN] | bits[TS_ALPHA]);
    for (int i = 0; !only_red && i < run->count; i++)
        ts_mix_rgba(&colors[i], &others[i], weights[i]);
    for (int i = 0; only_red && i < run->count; i++) {
        struct ts_rgba color = {{colors[i].channel[TS_RED]}};
        ts_mix_rgba(&color, &others[i], weights[i]);
        colors[i].channel[TS_RED] = color.channel[TS_RED];
    }
}

static void filter_inside(const struct ts_texel_run *run, struct addresses *found,
                          struct ts_rgba *colors)
{
    int axes = run->linear ? ts_texture_axes(run->texture) : 0;
    struct ts_rgba *upper = found->other_rows[0], *behind = found->other_rows[1];
    if (run->linear)
        find_addresses(run, found, true);
    else
        find_addresses(run, found, false);
    read_row(run, found, 0, colors);
    if (axes > 1) {
        read_row(run, found, 1, upper);
        mix(run, colors, upper, found->weights[1]);
    }
    if (axes > 2) {
        read_row(run, found, 2, behind);
        read_row(run, found, 3, upper);
        mix(run, behind, upper, found->weights[1]);
        mix(run, colors, behind, found->weights[2]);
    }
}

void TS_KERNEL(ts_filter_wide_run)(const struct ts_texel_run *run, struct ts_rgba *colors)
{
    struct addresses *found = ts_borrow(sizeof *found);
    bool quick = ts_settings.fast_paths && !run->texture->compare_function;
    if (quick)
        filter_inside(run, found, colors);
    for (int i = 0; i < run->count; i++) {
        if (quick && !ts_bits(found->at_edge[i]))
            continue;
        TS_KERNEL(ts_filter_wide)
        (run->texture, run->level, &run->coordinates[i], run->offset, run->linear, &colors[i]);
    }
    ts_give_back(found);
}
