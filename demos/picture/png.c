#include "demos/picture/picture.h"

#include <png.h>

static void fail(png_structp png, const char *message)
{
    bool is_cut = feof(png_get_io_ptr(png));

    picture_fail(png_get_error_ptr(png), "the PNG is damaged: %s",
                 is_cut ? "it ends too soon" : message);
    png_longjmp(png, 1);
}

/* Warnings are about chunks that the viewer has no use for. */
static void ignore(png_structp png, const char *message)
{
    (void)png;
    (void)message;
}

static bool decode(struct picture *picture, png_structp png, png_infop info)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    png_read_info(png, info);
    png_set_expand(png); /* Palettes, fewer than 8 bits, and a transparent colour. */
    if (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__)
        png_set_swap(png);
    int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    if (!picture_allocate(picture, png_get_image_width(png, info), png_get_image_height(png, info),
                          png_get_channels(png, info), png_get_bit_depth(png, info) / 8))
        return false;
    for (int row = 0; row < passes * picture->height; row++)
        png_read_row(png, picture_at(picture, 0, row % picture->height), NULL);
    return true;
}

bool read_png(struct picture *picture, FILE *file)
{
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, picture, fail, ignore);
    png_infop info = png_create_info_struct(png);

    png_init_io(png, file);
    bool read =
        info ? decode(picture, png, info) : picture_fail(picture, "there is no memory for it");
    png_destroy_read_struct(&png, &info, NULL);
    return read;
}
