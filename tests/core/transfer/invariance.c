/* Seeded random pixel rectangles give the same bits under every setting. */
#include "tests/core/transfer/model.h"

#include <stdlib.h>
#include <string.h>

enum { LARGE_WIDTH = 331, LARGE_HEIGHT = 211 };

static void toggle(GLenum capability, int one_in)
{
    (random_int(1, one_in) == 1 ? glEnable : glDisable)(capability);
}

static void set_random_imaging(void)
{
    float values[64][4];
    for (int i = 0; i < 64 * 4; i++)
        values[i / 4][i % 4] = random_float(0, 0.3F);
    model_set_store(&(struct model_image){.alignment = 1}, false);
    glColorTable(GL_COLOR_TABLE, GL_RGB, 64, GL_RGBA, GL_FLOAT, values);
    glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_RGB, 3, 2, GL_RGBA, GL_FLOAT, values);
    glConvolutionParameteri(GL_CONVOLUTION_2D, GL_CONVOLUTION_BORDER_MODE, GL_REPLICATE_BORDER);
    toggle(GL_COLOR_TABLE, 8);
    toggle(GL_CONVOLUTION_2D, 10);
}

static void draw_random_bitmaps(void)
{
    glColor4f(random_float(0, 1), random_float(0, 1), random_float(0, 1), random_float(0, 1));
    model_random_placement(LARGE_WIDTH, LARGE_HEIGHT);
    for (int i = 0; i < 30; i++) {
        uint8_t bits[16 * 40];
        random_fill(bits, sizeof bits);
        model_set_store(&(struct model_image){.alignment = 1, .skip_pixels = i % 2 * i}, false);
        glBitmap(random_int(0, 70), random_int(0, 40), 3, 2, random_float(-9, 20), 0.25F, bits);
    }
}

/* What is read is drawn again, so that it shows in the picture. */
static void draw_random_image(bool large)
{
    struct model_image image =
        model_random_image(model_random_format(false), large ? LARGE_WIDTH : random_int(1, 100),
                           large ? LARGE_HEIGHT : random_int(1, 60));
    model_set_store(&image, true);
    model_set_store(&image, false);
    if (random_int(0, 2) == 0 && image.format->name != GL_COLOR_INDEX)
        glReadPixels(0, 0, image.width, image.height, image.format->name, image.type->name,
                     image.bytes);
    model_random_placement(large ? 0 : LARGE_WIDTH, large ? 0 : LARGE_HEIGHT);
    glDrawPixels(image.width, image.height, image.format->name, image.type->name, image.bytes);
    free(image.bytes);
}

static void draw_random_frame(void)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_ACCUM_BUFFER_BIT);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glScissor(13, 7, 290, 180);
    for (int i = 0; i < 30; i++) {
        model_random_transfer();
        set_random_imaging();
        toggle(GL_BLEND, 3);
        toggle(GL_DEPTH_TEST, 5);
        toggle(GL_SCISSOR_TEST, 4);
        draw_random_image(i < 3);
        if (i % 10 == 5) {
            draw_random_bitmaps();
            model_random_placement(20, 20);
            glCopyPixels(random_int(-5, 20), random_int(-5, 20), LARGE_WIDTH, LARGE_HEIGHT,
                         GL_COLOR);
            glAccum(GL_ACCUM, 0.2F);
        }
    }
    glAccum(GL_ACCUM, 0.6F);
    glAccum(GL_RETURN, 0.9F);
    expect_no_error();
}

static void pass_through_texture(const struct model_image *image)
{
    static const GLint formats[] = {GL_RGBA, GL_RGB, GL_ALPHA, GL_LUMINANCE_ALPHA, GL_INTENSITY};
    glTexImage2D(GL_TEXTURE_2D, 0, random_pick(formats), image->width, image->height, 0,
                 image->format->name, image->type->name, image->bytes);
    glGetTexImage(GL_TEXTURE_2D, 0, image->format->name, image->type->name, image->bytes);
}

/* A digest of all that is read goes into the picture, so that every bit of it counts. */
static void draw_each_format_and_type(void)
{
    uint32_t digest = 0;
    glPushAttrib(GL_PIXEL_MODE_BIT);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    for (int i = 0; i < MODEL_FORMATS * MODEL_TYPES * 2; i++) {
        const struct model_format *format = &model_formats[i / 2 / MODEL_TYPES];
        const struct model_type *type = &model_types[i / 2 % MODEL_TYPES];
        if (model_mismatch(format, type))
            continue;
        struct model_image image = model_image_of(format, type, 61, 17);
        model_set_store(&image, true);
        model_set_store(&image, false);
        glPixelTransferf(GL_GREEN_SCALE, i % 2 ? 1.3F : 1);
        glPixelTransferf(GL_ALPHA_BIAS, i % 2 ? -0.1F : 0);
        if (i % 3 == 0 && strchr("RGBAL", format->components[0]))
            pass_through_texture(&image);
        glDrawPixels(image.width, image.height, format->name, type->name, image.bytes);
        if (format->name != GL_COLOR_INDEX)
            glReadPixels(0, 0, image.width, image.height, format->name, type->name, image.bytes);
        for (size_t j = 0; j < image.size; j++)
            digest = digest * 31 + image.bytes[j];
        free(image.bytes);
    }
    glPopAttrib();
    model_set_store(&(struct model_image){.alignment = 1}, false);
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &digest);
    expect_no_error();
}

TEST_EACH(each_format_and_type_gives_the_same_bits_under_every_setting, 3)
{
    expect_invariant(61, 17, draw_each_format_and_type, _i);
}

TEST_EACH(pixel_calls_give_the_same_bits_under_every_setting, 8)
{
    expect_invariant(LARGE_WIDTH, LARGE_HEIGHT, draw_random_frame, _i);
}
