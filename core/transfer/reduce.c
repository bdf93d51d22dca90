#include "core/transfer/reduce.h"

#include "core/base/pool.h"
#include "core/transfer/resample.h"

enum { TEXELS_PER_TASK = 1 << 15 };

struct reduction {
    struct ts_volume from, to;
    const int *border;
    bool depths;
    int rows_per_task; /* Rows are counted through all slices. */
};

/* The two places on an axis that a place of the smaller image is made from. */
struct pair {
    int place[2];
};

static struct pair find_sources(int place, int border, int from_size, int to_size)
{
    int last = from_size - 1;
    if (border && place == 0)
        return (struct pair){{0, 0}};
    if (border && place == to_size - 1)
        return (struct pair){{last, last}};
    int first = 2 * place - border;
    return (struct pair){{first, ts_min(first + 1, last - border)}};
}

/* The rounded mean of one field of the texels in two columns of four rows. */
static uint32_t mean_field(const uint32_t *const rows[4], struct pair columns, uint32_t mask)
{
    uint64_t sum = 4 * (uint64_t)(mask & -mask);
    for (int i = 0; i < 8; i++)
        sum += rows[i / 2][columns.place[i % 2]] & mask;
    return (uint32_t)(sum / 8) & mask;
}

static uint32_t mean_texel(const uint32_t *const rows[4], struct pair columns, bool depth)
{
    /* Stencil indices have no mean. */
    if (depth)
        return mean_field(rows, columns, TS_DEPTH_MAX) |
               (rows[0][columns.place[0]] & TS_STENCIL_MASK);
    uint32_t texel = 0;
    for (uint32_t mask = 0xFF; mask; mask <<= 8)
        texel |= mean_field(rows, columns, mask);
    return texel;
}

static uint32_t *find_row(const struct ts_volume *volume, int y, int z)
{
    return ts_image_at(&volume->first, 0, y) + z * volume->slice_stride;
}

static void reduce_row(const struct reduction *job, int y, int z)
{
    const struct ts_image *from = &job->from.first, *to = &job->to.first;
    struct pair ys = find_sources(y, job->border[1], from->height, to->height);
    struct pair zs = find_sources(z, job->border[2], job->from.slices, job->to.slices);
    const uint32_t *rows[4];
    for (int i = 0; i < 4; i++)
        rows[i] = find_row(&job->from, ys.place[i % 2], zs.place[i / 2]);
    uint32_t *row = find_row(&job->to, y, z);

    if (ts_settings.fast_paths && !job->depths && !job->border[0] && from->width > 1) {
        TS_CHOOSE_KERNEL(ts_halve)(row, rows, zs.place[0] == zs.place[1] ? 2 : 4, to->width);
        return;
    }
    for (int x = 0; x < to->width; x++)
        row[x] =
            mean_texel(rows, find_sources(x, job->border[0], from->width, to->width), job->depths);
}

static void reduce_rows(void *data, int task)
{
    const struct reduction *job = data;
    int height = job->to.first.height;
    int end = ts_min((task + 1) * job->rows_per_task, height * job->to.slices);
    for (int row = task * job->rows_per_task; row < end; row++)
        reduce_row(job, row % height, row / height);
}

void ts_reduce(struct ts_volume from, struct ts_volume to, const int border[3], bool depths)
{
    struct reduction job = {from, to, border, depths, TEXELS_PER_TASK / to.first.width};
    int tasks = (to.first.height * to.slices + job.rows_per_task - 1) / job.rows_per_task;
    (tasks > 2 ? ts_parallel_for : ts_serial_for)(tasks, reduce_rows, &job);
}
