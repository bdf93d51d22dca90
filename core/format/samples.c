#include "core/format/samples.h"

#include "core/base/prefetch.h"
#include "core/base/set.h"

#include <string.h>

static int word_count(const struct ts_image *image)
{
    return (image->format->size + 3) / 4;
}

static size_t cell_count(const struct ts_image *image)
{
    return (size_t)ts_padded(image->width) * ts_padded(image->height) / TS_CELL_PIXELS;
}

static size_t size_of_flags(const struct ts_image *image)
{
    return (cell_count(image) * sizeof(uint16_t) + TS_CACHE_LINE) & -(size_t)TS_CACHE_LINE;
}

size_t ts_samples_size(const struct ts_image *image)
{
    return size_of_flags(image) +
           cell_count(image) * word_count(image) * TS_CELL_WORDS * sizeof(uint32_t);
}

struct ts_samples ts_samples_in(void *memory, const struct ts_image *image)
{
    return (struct ts_samples){memory, (uint32_t *)((char *)memory + size_of_flags(image)),
                               ts_padded(image->width) / TS_CELL_SIDE};
}

/* One pixel of a multisampled image. */
struct pixel {
    uint16_t *split, bit;
    uint32_t *samples; /* Its first word's first sample. */
    uint32_t resolved[4];
};

static struct pixel find_pixel(const struct ts_image *image, int x, int y)
{
    ptrdiff_t cell = ts_cell_of(&image->samples, x, y);
    int place = y % TS_CELL_SIDE * TS_CELL_SIDE + x % TS_CELL_SIDE;
    struct pixel pixel = {&image->samples.split[cell], (uint16_t)(1U << place),
                          .samples = image->samples.cells +
                                     cell * word_count(image) * TS_CELL_WORDS + place};
    if (image->format->size == sizeof(uint32_t))
        pixel.resolved[0] = *ts_image_at(image, x, y);
    else
        memcpy(pixel.resolved, ts_texel_at(image, x, y), image->format->size);
    return pixel;
}

static uint32_t *place_of(const struct pixel *pixel, int word, int sample)
{
    return &pixel->samples[word * TS_CELL_WORDS + sample * TS_CELL_PIXELS];
}

static uint32_t value_of(const struct pixel *pixel, int word, int sample)
{
    return *pixel->split & pixel->bit ? *place_of(pixel, word, sample) : pixel->resolved[word];
}

static void merge(const struct pixel *from, const struct pixel *to, int words,
                  const uint32_t *masks)
{
    for (int word = 0; word < words; word++) {
        uint32_t mask = masks ? masks[word] : UINT32_MAX;
        for (int i = 0; i < TS_SAMPLES; i++)
            *place_of(to, word, i) =
                (value_of(from, word, i) & mask) | (value_of(to, word, i) & ~mask);
    }
    *to->split |= to->bit;
}

/* The bits of the pixels that a box has in the cell whose corner is (x, y). */
static unsigned pixels_within(struct ts_box box, int x, int y)
{
    unsigned row = (1U << ts_min(box.x1 - x, TS_CELL_SIDE)) - (1U << ts_max(box.x0 - x, 0));
    unsigned rows = (1U << TS_CELL_SIDE * ts_min(box.y1 - y, TS_CELL_SIDE)) -
                    (1U << TS_CELL_SIDE * ts_max(box.y0 - y, 0));
    return row * 0x1111 & rows;
}

/* Returns those of the cell's `pixels` whose samples still differ. */
static unsigned spread_bits(const struct ts_image *image, int x, int y, unsigned pixels,
                            const uint32_t *masks)
{
    unsigned differing = 0;
    while (pixels) {
        int place = ts_take_member(&pixels);
        struct pixel pixel = find_pixel(image, x + place % TS_CELL_SIDE, y + place / TS_CELL_SIDE);
        for (int word = 0; word < word_count(image); word++) {
            for (int i = 0; i < TS_SAMPLES; i++) {
                uint32_t *sample = place_of(&pixel, word, i);
                *sample = (pixel.resolved[word] & masks[word]) | (*sample & ~masks[word]);
                differing |= *sample != *place_of(&pixel, word, 0) ? pixel.bit : 0;
            }
        }
    }
    return differing;
}

void ts_spread_to_samples(const struct ts_image *image, struct ts_box box, const uint32_t *masks)
{
    if (!image->samples.split || ts_box_is_empty(box))
        return;
    for (int y = box.y0 & -TS_CELL_SIDE; y < box.y1; y += TS_CELL_SIDE) {
        for (int x = box.x0 & -TS_CELL_SIDE; x < box.x1; x += TS_CELL_SIDE) {
            uint16_t *split = &image->samples.split[ts_cell_of(&image->samples, x, y)];
            unsigned pixels = *split ? *split & pixels_within(box, x, y) : 0;
            if (pixels)
                *split = (*split & ~pixels) | (masks ? spread_bits(image, x, y, pixels, masks) : 0);
        }
    }
}

void ts_copy_samples(const struct ts_image *from, int dx, int dy, const struct ts_image *to,
                     struct ts_box box, const uint32_t *masks)
{
    for (int y = box.y0; y < box.y1; y++) {
        for (int x = box.x0; x < box.x1; x++) {
            struct pixel source = find_pixel(from, x + dx, y + dy), pixel = find_pixel(to, x, y);
            if ((*source.split & source.bit) | (*pixel.split & pixel.bit))
                merge(&source, &pixel, word_count(to), masks);
        }
    }
}

void ts_forget_samples(const struct ts_image *image)
{
    memset(image->samples.split, 0, size_of_flags(image));
}
