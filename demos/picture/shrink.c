/* glPixelZoom shrinks by dropping pixels, which turns fine detail into moire. This averages. */
#include "demos/picture/picture.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* Where a pixel of the source falls: in one of the result, and with the rest of it in the next. */
struct fall {
    int index;
    float share;
};

static struct fall find_fall(int index, int from, int to)
{
    int64_t start = (int64_t)index * to, room = from - start % from;

    return (struct fall){(int)(start / from), room < to ? (float)room / (float)to : 1};
}

/* Colours count by their alpha, so that those of clear pixels do not bleed. */
static void narrow_row(const struct picture *source, int y, const struct fall *falls, float *row)
{
    const void *samples = picture_at(source, 0, y);
    int channels = source->channels, colors = channels - picture_has_alpha(source);

    for (int x = 0; x < source->width; x++) {
        float pixel[4], *sum = row + (size_t)falls[x].index * channels;

        for (int c = channels - 1, i = x * channels + c; c >= 0; c--, i--) {
            int sample =
                source->bytes == 2 ? ((const uint16_t *)samples)[i] : ((const uint8_t *)samples)[i];

            pixel[c] = (float)sample * (c < colors && colors < channels ? pixel[colors] : 1);
            sum[c] += pixel[c] * falls[x].share;
            sum[channels + c] += pixel[c] * (1 - falls[x].share);
        }
    }
}

static void store_row(const struct picture *small, int y, const float *sums, float area)
{
    void *samples = picture_at(small, 0, y);
    int channels = small->channels, colors = channels - picture_has_alpha(small);

    for (int i = 0; i < small->width * channels; i++) {
        int c = i % channels;
        float weight = c < colors && colors < channels ? sums[i - c + colors] : area;
        float mean = weight > 0 ? sums[i] / weight + 0.5F : 0;

        if (small->bytes == 2)
            ((uint16_t *)samples)[i] = (uint16_t)fminf(mean, UINT16_MAX);
        else
            ((uint8_t *)samples)[i] = (uint8_t)fminf(mean, UINT8_MAX);
    }
}

static void average(const struct picture *small, const struct picture *source, struct fall *falls,
                    float *row, float *sums)
{
    int length = small->width * small->channels;
    float area = (float)((double)source->width / small->width * source->height / small->height);

    for (int x = 0; x < source->width; x++)
        falls[x] = find_fall(x, source->width, small->width);
    for (int y = 0; y < source->height; y++) {
        struct fall fall = find_fall(y, source->height, small->height);

        memset(row, 0, length * sizeof *row);
        narrow_row(source, y, falls, row);
        for (int i = 0; i < length; i++)
            sums[i] += row[i] * fall.share;
        if (find_fall(y + 1, source->height, small->height).index == fall.index)
            continue;
        store_row(small, fall.index, sums, area);
        for (int i = 0; i < length; i++)
            sums[i] = row[i] * (1 - fall.share);
    }
}

bool picture_shrink(struct picture *small, const struct picture *source, int width, int height)
{
    size_t length = (size_t)(width + 1) * source->channels; /* The last pixel has a next too. */
    struct fall *falls = calloc(source->width, sizeof *falls);
    float *row = calloc(length, sizeof *row), *sums = calloc(length, sizeof *sums);
    bool has_memory = falls && row && sums &&
                      picture_allocate(small, width, height, source->channels, source->bytes);

    if (has_memory)
        average(small, source, falls, row, sums);
    free(falls);
    free(row);
    free(sums);
    return has_memory;
}
