/* Every row of the table of formats, through upload, sampling, drawing, blitting and read-back,
 * against a scalar model. The model knows of a row only its kind of number and its bits. */
#include "tests/core/api/framebuffer/support.h"
#include "tests/core/api/texture/support.h"

#include "core/format/format.h"

#include <math.h>
#include <string.h>

enum { WIDTH = 21, HEIGHT = 7, COUNT = WIDTH * HEIGHT };

typedef float picture[COUNT][4];

static double limit(double value, double low, double high)
{
    return fmin(fmax(value, low), high);
}

/* The nearest float with 5 bits of exponent. */
static double to_small_float(double value, int mantissa_bits)
{
    int exponent = value == 0 ? -14 : (int)fmax(ilogb(value), -14);
    return ldexp(rint(ldexp(value, mantissa_bits - exponent)), exponent - mantissa_bits);
}

/* EXT_texture_shared_exponent */
static double to_shared_exponent(const float color[4], int channel)
{
    double most = fmaxf(fmaxf(fmaxf(color[0], color[1]), color[2]), 0);
    int exponent = (most == 0 ? -16 : (int)fmax(ilogb(most), -16)) + 1;
    exponent += floor(ldexp(most, 9 - exponent) + 0.5) == 512;
    return ldexp(floor(ldexp(fmax(color[channel], 0), 9 - exponent) + 0.5), exponent - 9);
}

/* What a channel of a colour reads back as (table 6.1). */
static double stored(const struct ts_format *format, const float color[4], int channel)
{
    int bits = format->bits[channel];
    double value = color[channel], steps = ldexp(1, bits) - 1;
    if (!bits)
        return channel == 3;
    switch (format->encoding) {
    case TS_SNORM:
        return rint(limit(value, -1, 1) * (steps - 1) / 2) / ((steps - 1) / 2);
    case TS_SHARED_EXPONENT:
        return to_shared_exponent(color, channel);
    case TS_REAL:
        return bits == 32   ? value
               : bits == 16 ? to_small_float(value, 10)
                            : to_small_float(fmax(value, 0), bits - 5);
    default:
        return rint(limit(value, 0, 1) * steps) / steps;
    }
}

static void store_all(const struct ts_format *format, picture colors)
{
    for (int i = 0; i < COUNT; i++) {
        float given[4];
        memcpy(given, colors[i], sizeof given);
        for (int c = 0; c < 4; c++)
            colors[i][c] = (float)stored(format, given, c);
    }
}

/* Table 3.20, and the sRGB curve. */
static void sample_all(const struct ts_format *format, picture colors)
{
    bool gray = format->base == GL_LUMINANCE || format->base == GL_LUMINANCE_ALPHA ||
                format->base == GL_INTENSITY;
    for (int i = 0; i < COUNT; i++) {
        float *color = colors[i];
        for (int c = 0; format->encoding == TS_SRGB && c < 3; c++)
            color[c] =
                color[c] <= 0.04045F ? color[c] / 12.92F : powf((color[c] + 0.055F) / 1.055F, 2.4F);
        if (gray)
            color[1] = color[2] = color[0];
        if (format->base == GL_INTENSITY)
            color[3] = color[0];
    }
}

/* Sixteenths keep a colour away from the ties between two steps, which a float may break either
 * way. */
static void make_picture(picture colors)
{
    for (int i = 0; i < 4 * COUNT; i++)
        colors[i / 4][i % 4] = (float)(2 * random_int(-10, 13) + 1) / 16 * (i % 3 ? 1 : 0.75F);
}

static void expect_picture(const struct ts_format *format, const char *step, picture got,
                           picture wanted)
{
    double tolerance = format->encoding == TS_SRGB ? 3e-5 : 1e-6;
    expect(glGetError() == GL_NO_ERROR, "%s 0x%X gives an error", step, format->name);
    for (int i = 0; i < 4 * COUNT; i++)
        expect(fabsf(got[i / 4][i % 4] - wanted[i / 4][i % 4]) <= tolerance,
               "%s 0x%X: channel %d of texel %d is %g, not %g", step, format->name, i % 4, i / 4,
               got[i / 4][i % 4], wanted[i / 4][i % 4]);
}

static void expect_framebuffer(const struct ts_format *format, const char *step, picture wanted)
{
    picture got;
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_FLOAT, got);
    expect_picture(format, step, got, wanted);
}

/* The bound texture reads back as `texels`, and is sampled accordingly. */
static void expect_texture(const struct ts_format *format, picture texels)
{
    picture got, sampled;
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, got);
    expect_picture(format, "reading back", got, texels);

    memcpy(sampled, texels, sizeof sampled);
    sample_all(format, sampled);
    new_framebuffer(GL_RGBA32F, 0, 0, WIDTH, HEIGHT);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_REPLACE);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_ALPHA, GL_REPLACE);
    draw_quad(0, 0, WIDTH, HEIGHT);
    glDisable(GL_TEXTURE_2D);
    expect_framebuffer(format, "sampling", sampled);
}

static void try_drawing(const struct ts_format *format, picture colors, picture texels)
{
    GLuint texture = (GLuint)integer(GL_TEXTURE_BINDING_2D);
    GLuint floats = new_framebuffer(GL_RGBA32F, 0, 0, WIDTH, HEIGHT),
           own = new_framebuffer(GL_RGBA8, 0, 0, WIDTH, HEIGHT);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glWindowPos2i(0, 0);
    glDrawPixels(WIDTH, HEIGHT, GL_RGBA, GL_FLOAT, colors);
    expect_framebuffer(format, "drawing", texels);

    blit_all(own, floats, GL_COLOR_BUFFER_BIT, WIDTH, HEIGHT);
    expect_framebuffer(format, "blitting from", texels);
    glDrawPixels(WIDTH, HEIGHT, GL_RGBA, GL_FLOAT, colors);
    glBindFramebuffer(GL_FRAMEBUFFER, own);
    glClear(GL_COLOR_BUFFER_BIT);
    blit_all(floats, own, GL_COLOR_BUFFER_BIT, WIDTH, HEIGHT);
    expect_framebuffer(format, "blitting to", texels);

    /* A pixel that is copied onto itself keeps every bit. */
    glCopyPixels(0, 0, WIDTH, HEIGHT, GL_COLOR);
    expect_framebuffer(format, "copying", texels);
}

static void try_colors(const struct ts_format *format)
{
    picture colors, texels;
    make_picture(colors);
    memcpy(texels, colors, sizeof texels);
    store_all(format, texels);
    glTexImage2D(GL_TEXTURE_2D, 0, format->name, WIDTH, HEIGHT, 0, GL_RGBA, GL_FLOAT, colors);
    expect_texture(format, texels);
    if (format->uses & TS_FOR_DRAWING)
        try_drawing(format, colors, texels);
}

/* The decoders have tests of their own, from the specifications. */
static void try_blocks(const struct ts_format *format)
{
    enum { ACROSS = (WIDTH + 3) / 4, BLOCKS = ACROSS * ((HEIGHT + 3) / 4) };
    uint8_t blocks[16 * BLOCKS], kept[sizeof blocks];
    int block_size = format->compression->block_size, size = block_size * BLOCKS;
    random_fill(blocks, size);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, format->name, WIDTH, HEIGHT, 0, size, blocks);
    glGetCompressedTexImage(GL_TEXTURE_2D, 0, kept);
    ck_assert_mem_eq(kept, blocks, size);

    picture texels;
    for (int i = 0; i < 4 * COUNT; i++) {
        int x = i / 4 % WIDTH, y = i / 4 / WIDTH, c = i % 4, bits = format->bits[c];
        uint32_t decoded[16], texel = 0;
        format->compression->decode(&blocks[(y / 4 * ACROSS + x / 4) * block_size], decoded);
        memcpy(&texel, (uint8_t *)decoded + (y % 4 * 4 + x % 4) * format->size, format->size);
        texel >>= format->offset[c];
        texels[i / 4][c] = !bits                          ? (float)(c == 3)
                           : bits == 8                    ? (float)(texel & 255) / 255
                           : format->encoding == TS_SNORM ? (float)(int16_t)texel / 32767
                                                          : (float)(uint16_t)texel / 65535;
    }
    expect_texture(format, texels);
}

static void try_integers(const struct ts_format *format)
{
    bool is_signed = format->encoding == TS_SINT;
    GLenum type = is_signed ? GL_INT : GL_UNSIGNED_INT;
    uint32_t given[4 * COUNT], wanted[4 * COUNT], got[4 * COUNT];
    for (int i = 0; i < 4 * COUNT; i++) {
        int bits = format->bits[i % 4];
        given[i] = (uint32_t)((int32_t)random_bits() >> random_int(0, 31));
        double most = ldexp(1, bits - is_signed) - 1,
               value = is_signed ? (double)(int32_t)given[i] : given[i];
        wanted[i] =
            bits ? (uint32_t)(int64_t)limit(value, is_signed ? -most - 1 : 0, most) : i % 4 == 3;
    }
    glTexImage2D(GL_TEXTURE_2D, 0, format->name, WIDTH, HEIGHT, 0, GL_RGBA_INTEGER, type, given);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA_INTEGER, type, got);
    expect(memcmp(got, wanted, sizeof got) == 0, "0x%X reads back wrong", format->name);

    GLuint texture = (GLuint)integer(GL_TEXTURE_BINDING_2D),
           own = new_framebuffer(GL_RGBA8, 0, 0, WIDTH, HEIGHT);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    GLuint widest = new_framebuffer(is_signed ? GL_RGBA32I : GL_RGBA32UI, 0, 0, WIDTH, HEIGHT);
    blit_all(own, widest, GL_COLOR_BUFFER_BIT, WIDTH, HEIGHT);
    memset(got, 0, sizeof got);
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA_INTEGER, type, got);
    expect(memcmp(got, wanted, sizeof got) == 0, "0x%X is blitted wrong", format->name);
    expect_no_error();
    expect_gives(GL_INVALID_OPERATION, glReadPixels(0, 0, 1, 1, GL_RGBA, GL_FLOAT, got));
    expect_gives(GL_INVALID_OPERATION, glDrawPixels(1, 1, GL_RGBA_INTEGER, type, given));
}

static void expect_depths(const struct ts_format *format, const char *step, const uint32_t *got,
                          const uint32_t *given)
{
    int dropped = 32 - format->bits[0];
    for (int i = 0; i < COUNT; i++)
        expect(got[i] >> dropped == given[i] >> dropped, "%s 0x%X: depth %d is %X, not %X", step,
               format->name, i, got[i], given[i]);
}

/* Each depth is one that the format holds exactly. */
static void try_depths(const struct ts_format *format)
{
    bool real = format->encoding == TS_REAL;
    GLenum type = real ? GL_FLOAT : GL_UNSIGNED_INT;
    uint32_t given[COUNT], got[COUNT], steps = ts_depth_mask(format);
    for (int i = 0; i < COUNT; i++)
        given[i] = real ? 0x30000000 + random_bits() % 0xF800000
                        : (uint32_t)rint((random_bits() & steps) / (double)steps * UINT32_MAX);
    glTexImage2D(GL_TEXTURE_2D, 0, format->name, WIDTH, HEIGHT, 0, GL_DEPTH_COMPONENT, type, given);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, type, got);
    expect_depths(format, "reading back", got, given);

    picture grays;
    for (int i = 0; i < COUNT; i++) {
        memcpy(grays[i], &given[i], sizeof(float));
        grays[i][0] = grays[i][1] = grays[i][2] =
            real ? grays[i][0] : (float)(given[i] / (double)UINT32_MAX);
        grays[i][3] = 1;
    }
    new_framebuffer(GL_RGBA32F, 0, 0, WIDTH, HEIGHT);
    draw_quad(0, 0, WIDTH, HEIGHT);
    glDisable(GL_TEXTURE_2D);
    expect_framebuffer(format, "sampling", grays);

    GLuint second = new_framebuffer(0, format->name, 0, WIDTH, HEIGHT),
           first = new_framebuffer(0, format->name, 0, WIDTH, HEIGHT);
    glEnable(GL_DEPTH_TEST);
    glClear(GL_DEPTH_BUFFER_BIT);
    glWindowPos2i(0, 0);
    glDrawPixels(WIDTH, HEIGHT, GL_DEPTH_COMPONENT, type, given);
    blit_all(first, second, GL_DEPTH_BUFFER_BIT, WIDTH, HEIGHT);
    glDepthFunc(GL_ALWAYS);
    glCopyPixels(0, 0, WIDTH, HEIGHT, GL_DEPTH);
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_DEPTH_COMPONENT, type, got);
    expect_depths(format, "drawing, blitting and copying", got, given);
}

static void try_stencil(const struct ts_format *format)
{
    GLuint framebuffers[2], renderbuffer;
    uint8_t given[COUNT], got[COUNT];
    random_fill(given, sizeof given);
    for (int i = 0; i < 2; i++) {
        framebuffers[i] = new_framebuffer(GL_RGBA8, 0, 0, WIDTH, HEIGHT);
        glGenRenderbuffers(1, &renderbuffer);
        glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
        glRenderbufferStorage(GL_RENDERBUFFER, format->name, WIDTH, HEIGHT);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_STENCIL_ATTACHMENT, GL_RENDERBUFFER,
                                  renderbuffer);
    }
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glWindowPos2i(0, 0);
    glDrawPixels(WIDTH, HEIGHT, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, given);
    blit_all(framebuffers[1], framebuffers[0], GL_STENCIL_BUFFER_BIT, WIDTH, HEIGHT);
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, got);
    ck_assert_mem_eq(got, given, sizeof given);
}

TEST_EACH(every_format_keeps_what_its_bits_can_hold, 2)
{
    ts_settings_load();
    ts_settings.fast_paths = _i;
    for (const struct ts_format *format = ts_formats; format < ts_formats + ts_format_count;
         format++) {
        struct canvas *canvas = canvas_open(1, 1);
        unsigned components = ts_base_components(format->base);
        stop_clamping();
        new_texture(GL_TEXTURE_2D);
        if (components & TS_HAS_DEPTH)
            try_depths(format);
        if (components & TS_HAS_STENCIL)
            try_stencil(format);
        if (components & TS_HAS_COLOR)
            (format->compression     ? try_blocks
             : ts_is_integer(format) ? try_integers
                                     : try_colors)(format);
        expect(glGetError() == GL_NO_ERROR, "0x%X gives an error", format->name);
        canvas_close(canvas);
    }
}

TEST(the_formats_that_opengl_3_requires_have_their_bits)
{
    static const struct {
        GLenum name, pname, type;
        int bits;
    } required[] = {
        {GL_RGBA32F, GL_TEXTURE_ALPHA_SIZE, GL_FLOAT, 32},
        {GL_RG16F, GL_TEXTURE_GREEN_SIZE, GL_FLOAT, 16},
        {GL_R11F_G11F_B10F, GL_TEXTURE_BLUE_SIZE, GL_FLOAT, 10},
        {GL_RGB9_E5, GL_TEXTURE_SHARED_SIZE, GL_FLOAT, 5},
        {GL_RGB10_A2, GL_TEXTURE_ALPHA_SIZE, GL_UNSIGNED_NORMALIZED, 2},
        {GL_RGB16, GL_TEXTURE_BLUE_SIZE, GL_UNSIGNED_NORMALIZED, 16},
        {GL_R8, GL_TEXTURE_GREEN_SIZE, GL_UNSIGNED_NORMALIZED, 0},
        {GL_RG16_SNORM, GL_TEXTURE_GREEN_SIZE, GL_SIGNED_NORMALIZED, 16},
        {GL_RGBA8I, GL_TEXTURE_RED_SIZE, GL_INT, 8},
        {GL_R32UI, GL_TEXTURE_RED_SIZE, GL_UNSIGNED_INT, 32},
        {GL_LUMINANCE16, GL_TEXTURE_LUMINANCE_SIZE, GL_NONE, 16},
        {GL_DEPTH_COMPONENT16, GL_TEXTURE_DEPTH_SIZE, GL_NONE, 16},
        {GL_DEPTH32F_STENCIL8, GL_TEXTURE_STENCIL_SIZE, GL_NONE, 8},
    };
    canvas_open(1, 1);
    for (int i = 0; i < COUNT_OF(required); i++) {
        new_texture(GL_TEXTURE_2D);
        glTexStorage2D(GL_TEXTURE_2D, 1, required[i].name, 1, 1);
        ck_assert_int_eq(level_parameter(GL_TEXTURE_2D, 0, required[i].pname), required[i].bits);
        ck_assert_int_eq(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_RED_TYPE), required[i].type);
    }
}

TEST(every_half_survives_the_way_through_a_float)
{
    static uint16_t halves[1 << 16], back[1 << 16];
    for (int i = 0; i < 1 << 16; i++)
        halves[i] = (i & 0x7FFF) > 0x7C00 ? 0x7E00 : i; /* One NaN stands for all. */
    canvas_open(1, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R32F, 256, 256, 0, GL_RED, GL_HALF_FLOAT, halves);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_HALF_FLOAT, back);
    ck_assert_mem_eq(back, halves, sizeof halves);
}
