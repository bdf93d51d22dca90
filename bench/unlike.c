/* `unlike A.ppm B.ppm` prints the percentage of the drawn pixels on which two pictures disagree.
 *
 * OpenGL leaves rounding and the pixels along an edge to the renderer, so a pixel agrees when
 * each channel lies within TOLERANCE of the range that the other picture has within one pixel
 * of it. Pixels that are background in both are left out, so that a small object counts in full. */
#include "core/base/box.h"

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TOLERANCE = 10 };

struct picture {
    int width, height;
    unsigned char (*rgb)[3];
};

static struct picture load(const char *path)
{
    struct picture picture;
    FILE *file = fopen(path, "rb");

    if (!file || fscanf(file, "P6 %d %d 255%*c", &picture.width, &picture.height) != 2)
        errx(EXIT_FAILURE, "%s is not a PPM file", path);

    size_t count = (size_t)picture.width * picture.height;
    picture.rgb = calloc(count, sizeof *picture.rgb);
    if (!picture.rgb || fread(picture.rgb, 3, count, file) != count)
        errx(EXIT_FAILURE, "cannot read %s", path);
    fclose(file);
    return picture;
}

static bool found_near(const struct picture *picture, int x, int y, const unsigned char *rgb)
{
    for (int channel = 0; channel < 3; channel++) {
        int low = 255;
        int high = 0;

        for (int j = ts_max(y - 1, 0); j < ts_min(y + 2, picture->height); j++) {
            for (int i = ts_max(x - 1, 0); i < ts_min(x + 2, picture->width); i++) {
                low = ts_min(low, picture->rgb[j * picture->width + i][channel]);
                high = ts_max(high, picture->rgb[j * picture->width + i][channel]);
            }
        }
        if (rgb[channel] < low - TOLERANCE || rgb[channel] > high + TOLERANCE)
            return false;
    }
    return true;
}

static double percent_unlike(const struct picture *a, const struct picture *b)
{
    const unsigned char *background = a->rgb[0];
    int drawn = 0;
    int unlike = 0;

    if (a->width != b->width || a->height != b->height)
        return 100;
    for (int i = 0; i < a->width * a->height; i++) {
        int x = i % a->width;
        int y = i / a->width;

        drawn += memcmp(a->rgb[i], background, 3) != 0 || memcmp(b->rgb[i], background, 3) != 0;
        unlike += !found_near(a, x, y, b->rgb[i]) || !found_near(b, x, y, a->rgb[i]);
    }
    return unlike ? 100.0 * unlike / ts_max(drawn, unlike) : 0;
}

int main(int argc, char **argv)
{
    if (argc != 3)
        errx(EXIT_FAILURE, "name two PPM files");

    struct picture a = load(argv[1]);
    struct picture b = load(argv[2]);
    printf("%.2f\n", percent_unlike(&a, &b));
    free(a.rgb);
    free(b.rgb);
    return EXIT_SUCCESS;
}
