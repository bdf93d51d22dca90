/* Pictures from files, in a form that glDrawPixels takes. */
#ifndef TS_DEMOS_PICTURE_H
#define TS_DEMOS_PICTURE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

enum { PICTURE_MAX_SIDE = 32768, PICTURE_MAX_PIXELS = 1 << 28 };

struct picture {
    int width, height;
    int channels;          /* Grey, grey and alpha, RGB, or RGBA. */
    int bytes;             /* Of a channel: 1, or 2 in the processor's order. */
    unsigned char *pixels; /* Rows with no gaps, the top one first. */
    const char *kind;      /* Such as "PNG". */
    char fault[256];       /* Why there is no picture. */
};

/* Goes by the file's content. The path "-" is standard input. The caller frees the pixels, whether
 * or not this fails. */
bool picture_load(struct picture *picture, const char *path);
bool picture_make_julia_set(struct picture *picture);

/* Makes a copy that is no larger, each of whose pixels is the mean of the area that it covers. */
bool picture_shrink(struct picture *small, const struct picture *source, int width, int height);

static inline bool picture_has_alpha(const struct picture *picture)
{
    return picture->channels % 2 == 0;
}

/* For the readers, each of which starts at the file's first byte. */

bool read_png(struct picture *picture, FILE *file);
bool read_jpeg(struct picture *picture, FILE *file);
bool read_pnm(struct picture *picture, FILE *file);

/* Always gives false. */
__attribute__((format(printf, 2, 3))) bool picture_fail(struct picture *picture, const char *format,
                                                        ...);
bool picture_allocate(struct picture *picture, long width, long height, int channels, int bytes);

static inline unsigned char *picture_at(const struct picture *picture, int x, int y)
{
    return picture->pixels + ((size_t)y * picture->width + x) * picture->channels * picture->bytes;
}

#endif
