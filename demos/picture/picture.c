#include "demos/picture/picture.h"

#include <errno.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

bool picture_fail(struct picture *picture, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(picture->fault, sizeof picture->fault, format, arguments);
    va_end(arguments);
    return false;
}

bool picture_allocate(struct picture *picture, long width, long height, int channels, int bytes)
{
    if (width < 1 || height < 1)
        return picture_fail(picture, "it has no pixels");
    if (width > PICTURE_MAX_SIDE || height > PICTURE_MAX_SIDE ||
        width * height > PICTURE_MAX_PIXELS)
        return picture_fail(picture, "at %ld by %ld pixels, it is too large", width, height);
    picture->width = (int)width;
    picture->height = (int)height;
    picture->channels = channels;
    picture->bytes = bytes;
    picture->pixels = calloc((size_t)width * height, (size_t)channels * bytes);
    return picture->pixels || picture_fail(picture, "there is no memory for it");
}

/* Those with no reader are here so that a message can name them. */
static const struct {
    const char *kind, *signature;
    int offset;
    bool (*read)(struct picture *picture, FILE *file);
} kinds[] = {
    {"PNG", "\x89PNG", 0, read_png},
    {"JPEG", "\xFF\xD8\xFF", 0, read_jpeg},
    {"PBM", "P1", 0, read_pnm},
    {"PGM", "P2", 0, read_pnm},
    {"PPM", "P3", 0, read_pnm},
    {"PBM", "P4", 0, read_pnm},
    {"PGM", "P5", 0, read_pnm},
    {"PPM", "P6", 0, read_pnm},
    {"PAM", "P7", 0, NULL},
    {"GIF", "GIF8", 0, NULL},
    {"BMP", "BM", 0, NULL},
    {"TIFF", "II*", 0, NULL},
    {"TIFF", "*", 3, NULL},
    {"WebP", "WEBP", 8, NULL},
    {"AVIF or HEIC", "ftyp", 4, NULL},
    {"PDF", "%PDF", 0, NULL},
    {"gzip", "\x1F\x8B", 0, NULL},
};

static bool read_any(struct picture *picture, FILE *file)
{
    char start[16] = "";

    if (!fread(start, 1, sizeof start, file))
        return picture_fail(picture, "%s", ferror(file) ? strerror(errno) : "it is empty");
    rewind(file);
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        if (memcmp(start + kinds[i].offset, kinds[i].signature, strlen(kinds[i].signature)) != 0)
            continue;
        picture->kind = kinds[i].kind;
        return kinds[i].read
                   ? kinds[i].read(picture, file)
                   : picture_fail(picture, "it is %s, and not PNG, JPEG or PNM", picture->kind);
    }
    return picture_fail(picture, "it is not a PNG, JPEG or PNM picture");
}

/* The first bytes are read twice, which a pipe does not allow. */
static bool read_through_copy(struct picture *picture, FILE *pipe)
{
    FILE *copy = tmpfile();
    char block[BUFSIZ];
    size_t size;

    if (!copy)
        return picture_fail(picture, "there is no room for a copy: %s", strerror(errno));
    while ((size = fread(block, 1, sizeof block, pipe)) && fwrite(block, size, 1, copy))
        continue;
    bool loaded = ferror(pipe) || ferror(copy) || fseek(copy, 0, SEEK_SET) != 0
                      ? picture_fail(picture, "it cannot be copied: %s", strerror(errno))
                      : read_any(picture, copy);
    fclose(copy);
    return loaded;
}

bool picture_load(struct picture *picture, const char *path)
{
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");

    if (!file)
        return picture_fail(picture, "%s", strerror(errno));
    bool loaded = ftell(file) == 0 ? read_any(picture, file) : read_through_copy(picture, file);
    fclose(file);
    return loaded;
}

/* How soon a point escapes, from 0 to 1. */
static double escape(double x, double y)
{
    enum { STEPS = 200 };
    for (int step = 0; step < STEPS; step++) {
        double size = x * x + y * y, next_x = x * x - y * y - 0.79;
        if (size > 256)
            return sqrt(fmax(step + 2 - log2(log2(size)), 0) / STEPS);
        y = 2 * x * y + 0.15;
        x = next_x;
    }
    return 1;
}

bool picture_make_julia_set(struct picture *picture)
{
    enum { WIDTH = 960, HEIGHT = 540 };

    picture->kind = "A Julia set";
    if (!picture_allocate(picture, WIDTH, HEIGHT, 1, 1))
        return false;
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            *picture_at(picture, x, y) =
                (unsigned char)(255 * escape((x - WIDTH / 2.0) / 300, (HEIGHT / 2.0 - y) / 300));
    return true;
}
