/* Convolution. It goes up an image in strips, with the rows that the filter covers in a ring, so
 * that it needs no copy of the image and any patch can be made by itself. */
#include "core/base/workspace.h"
#include "core/transfer/colors.h"

enum { LINE = TS_SPAN + 2 * TS_MAX_LANES }; /* A span, the filter's reach, and a vector's slack. */

struct line {
    float planes[TS_CHANNELS][LINE];
};

struct strip {
    const struct ts_conversion *conversion;
    const struct ts_patch *patch;
    const struct ts_filter *filter;
    const struct ts_filter_mode *mode;
    unsigned channels; /* The others keep the value under the filter's centre. */
    int x, count;      /* In the result. */
    int left, below;   /* How far the filter starts before a pixel of the result. */
};

/* Source pixels from column `x` on, after the steps that come before convolution. */
static void load_pixels(const struct strip *strip, int x, int y, int count, struct line *line,
                        int at)
{
    struct ts_colors colors;
    for (int done = 0; done < count; done += colors.count) {
        struct ts_span span = {ts_source_row(strip->conversion, strip->patch, y), x + done,
                               ts_min(count - done, TS_SPAN)};
        TS_KERNEL(ts_unpack_colors)(strip->conversion, span, &colors);
        TS_KERNEL(ts_apply_steps)(strip->conversion, TS_STEP_SCALE, TS_STEP_CONVOLVE, &colors);
        for (int i = 0; i < TS_CHANNELS; i++)
            memcpy(&line->planes[i][at + done], colors.planes[i], span.count * sizeof(float));
    }
}

/* The part of source row `y` that the strip needs, with the border where that is outside. */
static void load_line(const struct strip *strip, int64_t y, struct line *line)
{
    const struct ts_pixels *from = &strip->conversion->from;
    bool constant = strip->mode->border_mode == GL_CONSTANT_BORDER;
    int x = strip->x - strip->left, length = strip->count + strip->filter->width - 1;
    int first = ts_max(-x, 0), end = first + ts_min(length - first, from->width - (x + first));
    int nearest = y < 0 ? 0 : y < from->height ? (int)y : from->height - 1;

    if (constant && nearest != y)
        first = end = 0;
    load_pixels(strip, x + first, nearest, end - first, line, first);
    for (int channel = 0; channel < TS_CHANNELS; channel++) {
        float *plane = line->planes[channel], border = strip->mode->border_color[channel];
        for (int i = 0; i < first; i++)
            plane[i] = constant ? border : plane[first];
        for (int i = end; i < length; i++)
            plane[i] = constant ? border : plane[end - 1];
        ts_store(&plane[length], (u32v){0});
    }
}

/* Adds the weighted sum of `taps` neighbours along a row to each of `sums`. */
static void add_taps(const float *plane, float (*weights)[TS_CHANNELS], int channel, int taps,
                     f32v *sums, int count)
{
    for (int tap = 0; tap < taps; tap++) {
        float weight = weights[tap][channel];
        for (ptrdiff_t i = 0; i < ts_vectors_for(count); i++)
            sums[i] += (f32v)ts_load(plane + tap + i * TS_LANES) * weight;
    }
}

/* The first half of a separable filter, done once for each line. */
static void filter_along_row(const struct strip *strip, struct line *line)
{
    for (int channel = 0; channel < TS_CHANNELS; channel++) {
        f32v sums[TS_SPAN / TS_LANES] = {0};
        if (!(strip->channels >> channel & 1))
            continue;
        add_taps(line->planes[channel], strip->filter->weights, channel, strip->filter->width, sums,
                 strip->count);
        memcpy(line->planes[channel], sums, sizeof sums);
    }
}

/* `ring[oldest]` is the lowest of the lines under the filter. */
static void filter_lines(const struct strip *strip, const struct line *ring, int oldest,
                         struct ts_colors *colors)
{
    const struct ts_filter *filter = strip->filter;
    bool separable = strip->conversion->filter == TS_FILTER_SEPARABLE;
    int taps = separable ? 1 : filter->width;
    float(*weights)[TS_CHANNELS] = filter->weights + (separable ? TS_MAX_FILTER : 0);

    *colors = (struct ts_colors){.count = strip->count};
    for (int channel = 0; channel < TS_CHANNELS; channel++) {
        for (int row = 0; row < filter->height; row++) {
            const float *plane = ring[(oldest + row) % filter->height].planes[channel];
            if (strip->channels >> channel & 1)
                add_taps(plane, weights + (ptrdiff_t)row * taps, channel, taps,
                         colors->planes[channel], strip->count);
            else if (row == filter->height / 2)
                memcpy(colors->planes[channel], plane + filter->width / 2,
                       strip->count * sizeof(float));
        }
    }
}

static void convolve_strip(const struct strip *strip, ts_colors_fn *take, const void *data)
{
    struct ts_box box = strip->patch->box;
    int height = strip->filter->height;
    struct line *ring = ts_borrow(height * sizeof *ring);

    for (int y = box.y0 - (height - 1), newest = 0; y < box.y1; y++) {
        load_line(strip, (int64_t)y + (height - 1) - strip->below, &ring[newest]);
        if (strip->conversion->filter == TS_FILTER_SEPARABLE)
            filter_along_row(strip, &ring[newest]);
        newest = (newest + 1) % height;
        if (y >= box.y0) {
            struct ts_colors colors;
            filter_lines(strip, ring, newest, &colors);
            TS_KERNEL(ts_apply_steps)(strip->conversion, TS_STEP_CONVOLVE + 1, TS_STEPS, &colors);
            take(data, strip->x, y, &colors);
        }
    }
    ts_give_back(ring);
}

void TS_KERNEL(ts_convolve_colors)(const struct ts_conversion *conversion,
                                   const struct ts_patch *patch, ts_colors_fn *take,
                                   const void *data)
{
    const struct ts_filter *filter = &conversion->transfer->filters[conversion->filter];
    struct strip strip = {.conversion = conversion,
                          .patch = patch,
                          .filter = filter,
                          .mode = &conversion->transfer->filter_modes[conversion->filter],
                          .channels = ts_channels_of(filter->format.base)};
    if (strip.mode->border_mode != GL_REDUCE) {
        strip.left = filter->width / 2;
        strip.below = filter->height / 2;
    }
    for (strip.x = patch->box.x0; strip.x < patch->box.x1; strip.x += strip.count) {
        strip.count = ts_min(patch->box.x1 - strip.x, TS_SPAN);
        convolve_strip(&strip, take, data);
    }
}
