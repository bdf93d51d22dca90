/* Automatic mipmap generation (section 3.8.8), with a box filter. */
#include "core/api/texture/attachment.h"
#include "core/api/texture/filter.h"
#include "core/api/texture/texture.h"
#include "core/base/pool.h"

enum { TEXELS_PER_TASK = 1 << 15 };

bool ts_next_mipmap(struct ts_texture_image *shape)
{
    bool smaller = false;
    for (int axis = 0; axis < TS_AXES; axis++) {
        int size = ts_inner_size(shape, axis);
        if (size < 1)
            return false;
        smaller |= size > 1;
        shape->size[axis] = ts_max(size / 2, 1) + 2 * shape->border[axis];
    }
    return smaller;
}

struct reduction {
    const struct ts_texture_image *from, *to;
    int rows_per_task; /* Rows are counted through all slices. */
};

/* The two places on an axis that a place of the smaller image is made from. */
struct pair {
    int place[2];
};

static struct pair find_sources(const struct reduction *job, int axis, int place)
{
    int border = job->from->border[axis], last = job->from->size[axis] - 1;
    if (border && place == 0)
        return (struct pair){{0, 0}};
    if (border && place == job->to->size[axis] - 1)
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

static void reduce_row(const struct reduction *job, int y, int z)
{
    struct pair ys = find_sources(job, 1, y), zs = find_sources(job, 2, z);
    const uint32_t *rows[4];
    for (int i = 0; i < 4; i++) {
        struct ts_image slice = ts_image_slice(job->from, zs.place[i / 2]);
        rows[i] = ts_image_at(&slice, 0, ys.place[i % 2]);
    }
    struct ts_image slice = ts_image_slice(job->to, z);
    uint32_t *to = ts_image_at(&slice, 0, y);

    bool depth = ts_image_components(job->from) & TS_HAS_DEPTH;
    if (ts_settings.fast_paths && !depth && !job->from->border[0] && job->from->size[0] > 1) {
        TS_CHOOSE_KERNEL(ts_halve)(to, rows, zs.place[0] == zs.place[1] ? 2 : 4, slice.width);
        return;
    }
    for (int x = 0; x < slice.width; x++)
        to[x] = mean_texel(rows, find_sources(job, 0, x), depth);
}

static void reduce_rows(void *data, int task)
{
    const struct reduction *job = data;
    int height = job->to->size[1];
    int end = ts_min((task + 1) * job->rows_per_task, height * job->to->size[2]);
    for (int row = task * job->rows_per_task; row < end; row++)
        reduce_row(job, row % height, row / height);
}

static void reduce(const struct ts_texture_image *from, const struct ts_texture_image *to)
{
    struct reduction job = {from, to, TEXELS_PER_TASK / to->size[0]};
    int tasks = (to->size[1] * to->size[2] + job.rows_per_task - 1) / job.rows_per_task;
    (tasks > 2 ? ts_parallel_for : ts_serial_for)(tasks, reduce_rows, &job);
}

void ts_generate_mipmaps(struct ts_context *ctx, struct ts_image_site site, bool blank)
{
    int last = ts_min(site.texture->parameters.max_level,
                      ts_texture_targets[site.texture->target].levels - 1);
    while (site.level < last) {
        const struct ts_texture_image *from = ts_site_image(&site);
        struct ts_texture_image draft = *from;
        site.level++;
        if (!ts_next_mipmap(&draft) ||
            !ts_draft_image(ctx, &site, blank ? TS_DRAFT_ZEROED : TS_DRAFT_OVERWRITTEN, &draft))
            return;
        if (!blank)
            reduce(from, &draft);
        ts_commit_image(&site, &draft);
    }
}

void ts_GenerateMipmap(struct ts_context *ctx, GLenum target)
{
    if (target == GL_TEXTURE_RECTANGLE) {
        ts_bad_enum(ctx, "target", target);
        return;
    }
    struct ts_texture *texture = ts_bound_texture(ctx, target);
    if (!texture)
        return;
    ts_lock_shared(ctx);
    struct ts_image_site site = {texture, .level = texture->parameters.base_level};
    if (ts_has_base_level(texture)) {
        for (; site.face < ts_texture_targets[texture->target].faces; site.face++)
            ts_generate_mipmaps(ctx, site, false);
    } else if (target == GL_TEXTURE_CUBE_MAP) {
        ts_error(ctx, GL_INVALID_OPERATION, "the cube map is not cube complete");
    }
    ts_unlock_shared(ctx);
}
