#include "core/transfer/blit.h"

#include "core/format/samples.h"
#include "core/transfer/bands.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Where the centre of a destination pixel falls in the source. */
static double source_position(const struct ts_blit_axis *axis, int pixel)
{
    return axis->source[0] + (pixel + 0.5 - axis->destination[0]) *
                                 ((double)axis->source[1] - axis->source[0]) /
                                 ((double)axis->destination[1] - axis->destination[0]);
}

static void set_tap(const struct ts_taps *taps, int index, double position, int size, bool linear)
{
    int fixed = linear ? (int)floor((position - 0.5) * 256 + 0.5) : (int)position << 8;
    taps->near[index] = ts_max(fixed >> 8, 0);
    taps->far[index] = ts_min((fixed >> 8) + 1, size - 1);
    taps->weight[index] = fixed & 255;
}

/* Narrows the mapping to the destination's pixels whose source exists, and finds their taps. */
static void map_axis(struct ts_blit_mapping *mapping, const struct ts_blit_axis *axis,
                     int source_size, bool linear)
{
    int start = ts_max(mapping->start, ts_min(axis->destination[0], axis->destination[1]));
    int end = ts_min(mapping->end, ts_max(axis->destination[0], axis->destination[1]));
    int count = 0;
    for (int pixel = start; pixel < end && axis->source[0] != axis->source[1]; pixel++) {
        double position = source_position(axis, pixel);
        if (position < 0 || position >= source_size)
            continue;
        if (!count)
            mapping->start = pixel;
        set_tap(&mapping->taps, count++, position, source_size, linear);
    }
    mapping->end = mapping->start + count;
}

static bool is_unscaled(const struct ts_blit_axis *axis)
{
    return (int64_t)axis->source[1] - axis->source[0] ==
           (int64_t)axis->destination[1] - axis->destination[0];
}

bool ts_begin_blit(struct ts_blit *blit, const struct ts_blit_axis axes[2], int source_width,
                   int source_height, struct ts_box bounds, bool linear)
{
    size_t room = ts_max(bounds.x1 - bounds.x0, bounds.y1 - bounds.y0) + TS_TAP_SLACK;
    int32_t *taps = calloc(6 * room, sizeof *taps);
    if (!taps)
        return false;
    *blit = (struct ts_blit){
        .x = {bounds.x0, bounds.x1, {taps, taps + room, taps + 2 * room}},
        .y = {bounds.y0, bounds.y1, {taps + 3 * room, taps + 4 * room, taps + 5 * room}},
        .linear = linear && !(is_unscaled(&axes[0]) && is_unscaled(&axes[1])),
        .shifted = is_unscaled(&axes[0]),
        .moved = is_unscaled(&axes[0]) && is_unscaled(&axes[1]),
    };
    map_axis(&blit->x, &axes[0], source_width, blit->linear);
    map_axis(&blit->y, &axes[1], source_height, blit->linear);
    return true;
}

static struct ts_box written_box(const struct ts_blit *blit)
{
    return (struct ts_box){blit->x.start, blit->y.start, blit->x.end, blit->y.end};
}

struct ts_box ts_end_blit(struct ts_blit *blit)
{
    free(blit->x.taps.near);
    return written_box(blit);
}

struct blit_job {
    const struct ts_blit *blit;
    const struct ts_image *from, *to;
    uint32_t mask, opaque_bits;
    const struct ts_restretch *texels; /* NULL if words are copied as they are. */
};

static void blit_words(const struct blit_job *job, int row)
{
    const struct ts_blit *blit = job->blit;
    const struct ts_taps *y = &blit->y.taps;
    const int32_t *columns = blit->x.taps.near;
    const uint32_t *rows[2] = {ts_image_at(job->from, 0, y->near[row]),
                               ts_image_at(job->from, 0, y->far[row])};
    uint32_t *to = ts_image_at(job->to, blit->x.start, blit->y.start + row);
    int count = blit->x.end - blit->x.start;
    uint32_t mask = job->mask, opaque_bits = job->opaque_bits;

    if (blit->linear)
        TS_CHOOSE_KERNEL(ts_stretch)(to, rows, y->weight[row], &blit->x.taps, count, opaque_bits);
    else if (blit->shifted && mask == UINT32_MAX && !opaque_bits)
        memmove(to, rows[0] + columns[0], count * sizeof *to);
    else
        for (int i = 0; i < count; i++)
            to[i] = (to[i] & ~mask) | (rows[0][columns[i]] & mask) | opaque_bits;
}

static void blit_texels(const struct blit_job *job, int row)
{
    const struct ts_blit *blit = job->blit;
    const struct ts_taps *y = &blit->y.taps;
    const uint8_t *rows[2] = {ts_texel_at(job->from, 0, y->near[row]),
                              ts_texel_at(job->from, 0, y->far[row])};
    uint8_t *to = ts_texel_at(job->to, blit->x.start, blit->y.start + row);
    int count = blit->x.end - blit->x.start;
    size_t size = job->to->format->size;
    if (job->from->format == job->to->format && blit->shifted && !blit->linear)
        memmove(to, rows[0] + blit->x.taps.near[0] * size, count * size);
    else
        TS_CHOOSE_KERNEL(ts_stretch_texels)
    (job->texels, to, rows, y->weight[row], &blit->x.taps, count);
}

static void blit_band(const void *data, struct ts_box band)
{
    const struct blit_job *job = data;
    for (int y = band.y0; y < band.y1; y++)
        (job->texels ? blit_texels : blit_words)(job, y - job->blit->y.start);
}

static void run(const struct blit_job *job)
{
    const struct ts_blit *blit = job->blit;
    struct ts_box box = written_box(blit);
    /* Overlapping rectangles give an undefined picture, but it should be the same each time. */
    (job->from->pixels == job->to->pixels ? ts_as_one_band : ts_for_bands)(box, blit_band, job);

    const uint32_t *masks = job->mask == UINT32_MAX ? NULL : &job->mask;
    bool alike = job->texels ? job->from->format == job->to->format : !job->opaque_bits;
    if (job->from->samples.split && job->to->samples.split && blit->moved && alike)
        ts_copy_samples(job->from, blit->x.taps.near[0] - box.x0, blit->y.taps.near[0] - box.y0,
                        job->to, box, masks);
    else
        ts_spread_to_samples(job->to, box, masks);
}

void ts_blit_colors(const struct ts_blit *blit, const struct ts_image *from,
                    const struct ts_image *to, bool decodes)
{
    if (!from->pixels || !to->pixels)
        return;
    const struct ts_format *source = from->format, *destination = to->format;
    bool curves = decodes && (source->encoding != destination->encoding ||
                              (source->encoding == TS_SRGB && blit->linear));
    bool words = ts_has_color_words(source) && ts_has_color_words(destination) && !curves;
    struct ts_restretch texels = {source, destination, blit->linear, decodes};
    bool adds_alpha = destination->bits[TS_ALPHA] && !source->bits[TS_ALPHA];
    run(&(struct blit_job){blit, from, to, UINT32_MAX, adds_alpha ? TS_ALPHA_MASK : 0,
                           words ? NULL : &texels});
}

void ts_blit_bits(const struct ts_blit *blit, const struct ts_image *from,
                  const struct ts_image *to, uint32_t mask)
{
    if (from->pixels && to->pixels)
        run(&(struct blit_job){blit, from, to, .mask = mask});
}
