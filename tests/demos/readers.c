/* The image viewer's readers of PNG, JPEG and PNM. */
#include "demos/picture/picture.h"
#include "tests/support/test.h"

#include <jpeglib.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define PATH "tests/picture.txt" /* The name has to make no difference. */
#define BYTES(text) text, sizeof(text) - 1

static struct picture picture;

static bool load(void)
{
    free(picture.pixels);
    picture = (struct picture){0};
    return picture_load(&picture, PATH);
}

static bool load_bytes(const char *bytes, size_t size)
{
    FILE *file = fopen(PATH, "wb");

    fwrite(bytes, 1, size, file);
    fclose(file);
    bool loaded = load();
    unlink(PATH);
    return loaded;
}

static int sample_at(int x, int y, int channel)
{
    const void *pixel = picture_at(&picture, x, y);

    return picture.bytes == 2 ? ((const uint16_t *)pixel)[channel]
                              : ((const uint8_t *)pixel)[channel];
}

static void expect_cut_file_fails(void)
{
    FILE *file = fopen(PATH, "rb");

    fseek(file, 0, SEEK_END);
    ck_assert_int_eq(truncate(PATH, ftell(file) - 24), 0);
    fclose(file);
    expect(!load() && strstr(picture.fault, "ends too soon"), "the fault is '%s'", picture.fault);
    unlink(PATH);
}

static const struct {
    const char *bytes;
    size_t size;
    int channels, last;
} pnm_files[] = {
    {BYTES("P1 2 2 1110"), 1, 255},
    {BYTES("P2\r\n# A comment\r\n2 2\r\n15\r\n0 0\r\n0 5"), 1, 85},
    {BYTES("P3 2#c\n2 1023  0 0 0  0 0 0  0 0 0  0 0 1023\n"), 3, 65535},
    {BYTES("P4 2 2\n\xFF\x80"), 1, 255},
    {BYTES("P5 2 2 65535\n\0\0\0\0\0\0\x12\x34"), 1, 0x1234},
    {BYTES("P6 2 2 255\n\0\0\0 #\n\0\0\0\0\0\x07"), 3, 7},
};

TEST_EACH(each_kind_of_pnm_is_scaled_to_its_full_range, COUNT_OF(pnm_files))
{
    expect(load_bytes(pnm_files[_i].bytes, pnm_files[_i].size), "%s", picture.fault);
    ck_assert(picture.width == 2 && picture.height == 2);
    ck_assert_int_eq(picture.channels, pnm_files[_i].channels);
    ck_assert_int_eq(sample_at(0, 0, 0), 0);
    ck_assert_int_eq(sample_at(1, 1, picture.channels - 1), pnm_files[_i].last);
}

static const struct {
    const char *bytes;
    size_t size;
    const char *cause;
} bad_files[] = {
    {BYTES(""), "empty"},
    {BYTES("Dear reader"), "not a PNG"},
    {BYTES("GIF89a"), "GIF"},
    {BYTES("P5 2 2 255\nabc"), "ends too soon"},
    {BYTES("P2 1 1 9 10"), "greatest value is 9"},
    {BYTES("P2 1 1 9 1.5"), "no number"},
    {BYTES("P2 1 1 0 0"), "header"},
    {BYTES("P2 0 1 9"), "no pixels"},
    {BYTES("P6 99999999999999 2 255\n"), "too large"},
    {BYTES("\x89PNG\n\x1A\n\0\0\0\0\0\0"), "damaged"},
    {BYTES("\xFF\xD8\xFF\xD9"), "cannot be read"},
};

TEST_EACH(a_file_that_cannot_be_shown_has_its_cause_named, COUNT_OF(bad_files))
{
    ck_assert(!load_bytes(bad_files[_i].bytes, bad_files[_i].size));
    expect(strstr(picture.fault, bad_files[_i].cause), "the fault is '%s'", picture.fault);
}

/* All bytes of each file's rows are 0x1B, 0x2C, 0x1B, 0x2C… */
static const struct {
    int type, bits, channels, first;
} png_files[] = {
    {PNG_COLOR_TYPE_GRAY, 4, 1, 0x11},         {PNG_COLOR_TYPE_GRAY, 16, 1, 0x1B2C},
    {PNG_COLOR_TYPE_GRAY_ALPHA, 8, 2, 0x1B},   {PNG_COLOR_TYPE_RGB, 8, 3, 0x1B},
    {PNG_COLOR_TYPE_RGB_ALPHA, 16, 4, 0x1B2C}, {PNG_COLOR_TYPE_PALETTE, 2, 4, 90},
};

TEST_EACH(each_kind_of_png_is_read_whether_or_not_it_is_interlaced, 2 * COUNT_OF(png_files))
{
    enum { SIDE = 9 };
    int row = _i / 2;
    png_byte bytes[SIDE * 8];
    FILE *file = fopen(PATH, "wb");
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);

    png_init_io(png, file);
    png_set_IHDR(png, info, SIDE, SIDE, png_files[row].bits, png_files[row].type, _i % 2, 0, 0);
    if (png_files[row].type == PNG_COLOR_TYPE_PALETTE) {
        png_set_PLTE(png, info, (const png_color[4]){{90, 0, 0}}, 4);
        png_set_tRNS(png, info, (const png_byte[]){128}, 1, NULL);
    }
    png_write_info(png, info);
    for (int i = 0; i < COUNT_OF(bytes); i++)
        bytes[i] = i % 2 ? 0x2C : 0x1B;
    for (int i = SIDE * png_set_interlace_handling(png); i > 0; i--)
        png_write_row(png, bytes);
    png_write_end(png, NULL);
    png_destroy_write_struct(&png, &info);
    fclose(file);

    expect(load(), "%s", picture.fault);
    ck_assert_int_eq(picture.channels, png_files[row].channels);
    for (int y = 0; y < SIDE; y++)
        ck_assert_int_eq(sample_at(0, y, 0), png_files[row].first);
    expect_cut_file_fails();
}

/* 32 by 16 pixels, of which the top left 8 by 8 are white and the rest black. */
static void write_jpeg(J_COLOR_SPACE space, int components, int orientation)
{
    const JOCTET exif[] = {'E', 'x', 'i', 'f', 0, 0, 'M', 'M', 0, 42, 0, 0,           0, 8,
                           0,   1,   1,   18,  0, 3, 0,   0,   0, 1,  0, orientation, 0, 0};
    struct jpeg_error_mgr errors;
    struct jpeg_compress_struct jpeg = {.err = jpeg_std_error(&errors)};
    FILE *file = fopen(PATH, "wb");

    jpeg_create_compress(&jpeg);
    jpeg_stdio_dest(&jpeg, file);
    jpeg.image_width = 32;
    jpeg.image_height = 16;
    jpeg.input_components = components;
    jpeg.in_color_space = space;
    jpeg_set_defaults(&jpeg);
    if (orientation % 2)
        jpeg_simple_progression(&jpeg);
    jpeg_start_compress(&jpeg, TRUE);
    jpeg_write_marker(&jpeg, JPEG_APP0 + 1, exif, sizeof exif);
    for (int y = 0; y < 16; y++) {
        JSAMPLE row[32 * 4] = {0};

        memset(row, y < 8 ? 255 : 0, 8 * (size_t)components);
        jpeg_write_scanlines(&jpeg, (JSAMPROW[]){row}, 1);
    }
    jpeg_finish_compress(&jpeg);
    jpeg_destroy_compress(&jpeg);
    fclose(file);
}

/* Exif names the sides that the first row and the first column belong on. */
TEST_EACH(a_jpeg_is_turned_as_its_camera_says, 8)
{
    static const J_COLOR_SPACE spaces[] = {JCS_GRAYSCALE, JCS_RGB, JCS_CMYK};
    static const bool at_right[] = {0, 1, 1, 0, 0, 1, 1, 0}, at_bottom[] = {0, 0, 1, 1, 0, 0, 1, 1};

    write_jpeg(spaces[_i % 3], (const int[]){1, 3, 4}[_i % 3], _i + 1);
    expect(load(), "%s", picture.fault);
    ck_assert_int_eq(picture.width, _i < 4 ? 32 : 16);
    for (int corner = 0; corner < 4; corner++) {
        bool right = corner % 2, bottom = corner / 2;
        int level = sample_at(right * (picture.width - 1), bottom * (picture.height - 1), 0);

        ck_assert_int_eq(level > 128, right == at_right[_i] && bottom == at_bottom[_i]);
    }
    expect_cut_file_fails();
}

TEST(shrinking_weighs_pixels_by_their_area_and_their_alpha)
{
    struct picture small = {0};
    unsigned char grey[] = {0, 90, 180, 0, 90, 180, 30, 30, 30}, clear[] = {255, 0, 100, 200};

    ck_assert(picture_shrink(&small, &(struct picture){3, 3, 1, 1, .pixels = grey}, 2, 2));
    ck_assert_mem_eq(small.pixels, ((unsigned char[]){30, 150, 30, 70}), 4);
    free(small.pixels);
    ck_assert(picture_shrink(&small, &(struct picture){2, 1, 2, 1, .pixels = clear}, 1, 1));
    ck_assert_mem_eq(small.pixels, ((unsigned char[]){100, 100}), 2);
    free(small.pixels);
}
