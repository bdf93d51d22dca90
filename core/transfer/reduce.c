#include "core/transfer/reduce.h"

#include "core/base/pool.h"
#include "core/transfer/resample.h"

#include <string.h>

enum { TEXELS_PER_TASK = 1 << 15 };

struct reduction {
    struct ts_volume from, to;
    const int *border;
    bool linear;
    int rows_per_task; /* Rows are counted through all slices. */
};

/* The two places on an axis that a place of the smaller image is made from. */
struct pair {
    int place[2];
};

static struct pair find_sources(int place, int border, int from_size, int to_size)
{
    int last = from_size - 1;
    if (from_size == to_size) /* As with the layers of an array. */
        return (struct pair){{place, place}};
    if (border && place == 0)
        return (struct pair){{0, 0}};
    if (border && place == to_size - 1)
        return (struct pair){{last, last}};
    int first = 2 * place - border;
    return (struct pair){{first, ts_min(first + 1, last - border)}};
}

/* The rounded mean of one field of the texels in two columns of four rows. */
static uint32_t mean_field(const uint8_t *const rows[4], struct pair columns, size_t size,
                           uint32_t mask)
{
    uint64_t sum = 4 * (uint64_t)(mask & -mask);
    for (int i = 0; i < 8; i++) {
        uint32_t texel;
        memcpy(&texel, rows[i / 2] + columns.place[i % 2] * size, sizeof texel);
        sum += texel & mask;
    }
    return (uint32_t)(sum / 8) & mask;
}

/* For normalized texels of at most a word. */
static void store_mean(const struct ts_format *format, const uint8_t *const rows[4],
                       struct pair columns, uint8_t *to)
{
    uint32_t texel = 0;
    if (ts_has_byte_channels(format)) {
        for (uint32_t mask = 0xFF; mask; mask <<= 8)
            texel |= mean_field(rows, columns, format->size, mask);
    } else {
        /* Stencil indices have no mean. */
        uint32_t mask = ts_depth_mask(format);
        memcpy(&texel, rows[0] + columns.place[0] * sizeof texel, sizeof texel);
        texel = (texel & ~mask) | mean_field(rows, columns, sizeof texel, mask);
    }
    memcpy(to, &texel, format->size);
}

static uint8_t *find_row(const struct ts_volume *volume, int y, int z)
{
    return ts_texel_at(&volume->first, 0, y) +
           z * volume->slice_stride * volume->first.format->size;
}

static void reduce_in_floats(const struct reduction *job, const uint8_t *const rows[4],
                             int row_count, uint8_t *row)
{
    enum { PIECE = 64 };
    const struct ts_image *from = &job->from.first, *to = &job->to.first;
    for (int x = 0; x < to->width; x += PIECE) {
        int32_t near[PIECE], far[PIECE];
        for (int i = 0; i < PIECE; i++) {
            struct pair columns =
                find_sources(ts_min(x + i, to->width - 1), job->border[0], from->width, to->width);
            near[i] = columns.place[0];
            far[i] = columns.place[1];
        }
        TS_CHOOSE_KERNEL(ts_halve_texels)
        (to->format, job->linear, row + (ptrdiff_t)x * to->format->size, rows, row_count,
         &(struct ts_taps){near, far, NULL}, ts_min(to->width - x, PIECE));
    }
}

static void reduce_row(const struct reduction *job, int y, int z)
{
    const struct ts_image *from = &job->from.first, *to = &job->to.first;
    struct pair ys = find_sources(y, job->border[1], from->height, to->height);
    struct pair zs = find_sources(z, job->border[2], job->from.slices, job->to.slices);
    const uint8_t *rows[4];
    for (int i = 0; i < 4; i++)
        rows[i] = find_row(&job->from, ys.place[i % 2], zs.place[i / 2]);
    uint8_t *row = find_row(&job->to, y, z);
    int row_count = zs.place[0] == zs.place[1] ? 2 : 4;

    const struct ts_format *format = to->format;
    bool bytes = ts_has_byte_channels(format) && !(job->linear && format->encoding == TS_SRGB);
    bool fixed_depths = ts_component_type(format, TS_HAS_DEPTH) == GL_UNSIGNED_NORMALIZED;
    if (!bytes && !fixed_depths) {
        reduce_in_floats(job, rows, row_count, row);
    } else if (bytes && ts_settings.fast_paths && !job->border[0] && from->width > 1) {
        TS_CHOOSE_KERNEL(ts_halve)(row, rows, row_count, to->width, format->size);
    } else {
        for (int x = 0; x < to->width; x++)
            store_mean(format, rows, find_sources(x, job->border[0], from->width, to->width),
                       row + (ptrdiff_t)x * format->size);
    }
}

static void reduce_rows(void *data, int task)
{
    const struct reduction *job = data;
    int height = job->to.first.height;
    int end = ts_min((task + 1) * job->rows_per_task, height * job->to.slices);
    for (int row = task * job->rows_per_task; row < end; row++)
        reduce_row(job, row % height, row / height);
}

void ts_reduce(struct ts_volume from, struct ts_volume to, const int border[3], bool linear)
{
    struct reduction job = {from, to, border, linear, TEXELS_PER_TASK / to.first.width};
    int tasks = (to.first.height * to.slices + job.rows_per_task - 1) / job.rows_per_task;
    (tasks > 2 ? ts_parallel_for : ts_serial_for)(tasks, reduce_rows, &job);
}
