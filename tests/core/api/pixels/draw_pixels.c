/* glDrawPixels and its state, where the reference page gives figures or names errors. The random
 * tests cover every format, type, store and transfer against the model. */
#include "tests/core/transfer/model.h"
#include "tests/support/faults.h"

#include <fenv.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>

static const uint32_t ones[16] = {WHITE, WHITE, WHITE, WHITE, WHITE, WHITE, WHITE, WHITE};

static void draw_words(int width, int height, const void *words)
{
    glDrawPixels(width, height, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, words);
}

/* Each word differs from all the others. */
static uint32_t *numbered_words(int count)
{
    uint32_t *words = malloc(count * sizeof *words);
    for (int i = 0; i < count; i++)
        words[i] = 0xFF000000 + i;
    return words;
}

static GLubyte stencil_at(int x, int y)
{
    GLubyte value;
    glReadPixels(x, y, 1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, &value);
    return value;
}

static const struct {
    GLenum format, type;
    union {
        GLubyte bytes[4];
        GLushort shorts[2];
        GLuint word;
        GLfloat real;
    } data;
    uint32_t color;
} singles[] = {
    {GL_RGBA, GL_UNSIGNED_BYTE, {.bytes = {1, 2, 3, 4}}, 0x04010203},
    {GL_BGRA, GL_UNSIGNED_BYTE, {.bytes = {1, 2, 3, 4}}, 0x04030201},
    {GL_ABGR_EXT, GL_UNSIGNED_BYTE, {.bytes = {1, 2, 3, 4}}, 0x01040302},
    {GL_RGB, GL_UNSIGNED_BYTE, {.bytes = {1, 2, 3}}, 0xFF010203},
    {GL_BGR, GL_UNSIGNED_BYTE, {.bytes = {1, 2, 3}}, 0xFF030201},
    {GL_RED, GL_UNSIGNED_SHORT, {.shorts = {0xFFFF}}, 0xFFFF0000},
    {GL_GREEN, GL_UNSIGNED_INT, {.word = 0x33333333}, 0xFF003300},
    {GL_BLUE, GL_FLOAT, {.real = 0.2F}, 0xFF000033},
    {GL_ALPHA, GL_INT, {.word = INT_MAX}, 0xFF000000},
    {GL_LUMINANCE, GL_FLOAT, {.real = 7}, WHITE},
    {GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE, {.bytes = {9, 8}}, 0x08090909},
    {GL_RGBA, GL_BYTE, {.bytes = {0, 0x7F, 0x80, 10}}, 0x1501FF00}, /* 0 is not quite 0. */
    {GL_RGB, GL_UNSIGNED_BYTE_3_3_2, {.bytes = {0xE1}}, 0xFFFF0055},
    {GL_RGB, GL_UNSIGNED_BYTE_2_3_3_REV, {.bytes = {0x47}}, 0xFFFF0055},
    {GL_RGB, GL_UNSIGNED_SHORT_5_6_5, {.shorts = {0xF801}}, 0xFFFF0008},
    {GL_BGRA, GL_UNSIGNED_SHORT_4_4_4_4, {.shorts = {0x1234}}, 0x44332211},
    {GL_RGBA, GL_UNSIGNED_SHORT_1_5_5_5_REV, {.shorts = {0x801F}}, 0xFFFF0000},
    {GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, {.word = 0x01020304}, 0x04010203},
    {GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV, {.word = 0x400003FF}, 0x55FF0000},
};

TEST(components_are_ordered_converted_and_filled_in_by_format_and_type)
{
    canvas_open(4, 4);
    for (int i = 0; i < COUNT_OF(singles); i++) {
        glDrawPixels(1, 1, singles[i].format, singles[i].type, &singles[i].data);
        expect_pixel(0, 0, singles[i].color);
    }
}

TEST(rows_start_at_four_byte_boundaries_by_default_and_go_up)
{
    canvas_open(4, 4);
    glRasterPos2i(1, 2);
    glDrawPixels(2, 2, GL_LUMINANCE, GL_UNSIGNED_BYTE, (const GLubyte[]){1, 2, 9, 9, 3, 4});
    expect_pixel(1, 2, 0xFF010101);
    expect_pixel(2, 2, 0xFF020202);
    expect_pixel(1, 3, 0xFF030303);
    expect_pixel(2, 3, 0xFF040404);
}

TEST(the_most_negative_value_is_minus_one_before_the_bias)
{
    canvas_open(4, 4);
    glPixelTransferf(GL_RED_BIAS, 1.2F);
    glDrawPixels(1, 1, GL_RED, GL_SHORT, (const GLshort[]){SHRT_MIN});
    expect_pixel(0, 0, 0xFF330000);
}

TEST(a_float_index_keeps_its_fraction_through_the_shift)
{
    canvas_open_with(&(struct ts_config){.index_mode = true}, 4, 4, NULL);
    glPixelTransferi(GL_INDEX_SHIFT, 2);
    glPixelTransferi(GL_INDEX_OFFSET, 0x110);
    glDrawPixels(1, 1, GL_COLOR_INDEX, GL_FLOAT, (const GLfloat[]){1.75F});
    expect_pixel(0, 0, 0x17);
}

TEST(a_color_index_is_rounded_and_a_stencil_index_loses_its_fraction)
{
    static const GLfloat indices[] = {1.4F, 1.6F};
    GLubyte stencils[2];
    canvas_open(4, 4);
    glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 4, (const GLfloat[]){0, 0.2F, 0.4F, 0.6F});
    glDrawPixels(2, 1, GL_COLOR_INDEX, GL_FLOAT, indices);
    ck_assert(pixel_at(0, 0) == 0x330000 && pixel_at(1, 0) == 0x660000);
    glDrawPixels(2, 1, GL_STENCIL_INDEX, GL_FLOAT, indices);
    glReadPixels(0, 0, 2, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, stencils);
    ck_assert(stencils[0] == 1 && stencils[1] == 1);
    canvas_close(canvas_current());

    canvas_open_with(&(struct ts_config){.index_mode = true}, 4, 4, NULL);
    glDrawPixels(2, 1, GL_COLOR_INDEX, GL_FLOAT, indices);
    ck_assert(pixel_at(0, 0) == 1 && pixel_at(1, 0) == 2);
    glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
    glPixelMapfv(GL_PIXEL_MAP_I_TO_I, 4, (const GLfloat[]){0, 10.25F, 20.75F, 30});
    glDrawPixels(2, 1, GL_COLOR_INDEX, GL_FLOAT, indices);
    ck_assert(pixel_at(0, 0) == 10 && pixel_at(1, 0) == 21);
}

TEST(an_invalid_raster_position_draws_no_image)
{
    canvas_open(4, 4);
    glRasterPos2i(-1, 0);
    draw_words(4, 2, ones);
    glDrawPixels(4, 2, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, ones);
    expect_no_error();
    ck_assert_int_eq(count_pixels(WHITE), 0);
    ck_assert_int_eq(stencil_at(0, 0), 0);
}

TEST(an_image_pans_by_part_of_a_zoomed_pixel)
{
    uint32_t *words = numbered_words(3);
    canvas_open(32, 10);
    glRasterPos2i(0, 0);
    glBitmap(0, 0, 0, 0, -3, 0, NULL);
    glPixelZoom(10, 10);
    draw_words(3, 1, words);
    expect_rect(0, 0, 7, 10, words[0]);
    expect_rect(7, 0, 10, 10, words[1]);
    expect_rect(17, 0, 10, 10, words[2]);
    expect_rect(27, 0, 5, 10, 0);
    free(words);
}

TEST_EACH(top_down_video_fills_the_window_with_no_row_lost, 2)
{
    int width = _i ? 400 : 40, height = _i ? 300 : 30;
    uint32_t *words = numbered_words(width * height);
    canvas_open(width, height);
    glClear(GL_COLOR_BUFFER_BIT);
    glRasterPos2i(0, height);
    glPixelZoom(1, -1);
    glDrawPixels(width, height, GL_BGRA, GL_UNSIGNED_BYTE, words);
    free(words); /* The call has no more need of it. */
    for (int i = 0; i < width * height; i += 7)
        expect_pixel(i % width, height - 1 - i / width, 0xFF000000 + i);
}

TEST(a_very_wide_image_shrinks_by_the_pixel_centre_rule)
{
    enum { SHRINK = 8192, SIZE = 8 };
    uint32_t *words = numbered_words(SHRINK * SIZE * 2);
    canvas_open(SIZE, 2);
    glPixelZoom(1.0F / SHRINK, 1);
    draw_words(SHRINK * SIZE, 2, words);
    for (int i = 0; i < 2 * SIZE; i++)
        expect_pixel(i % SIZE, i / SIZE, words[i * SHRINK + SHRINK / 2]);
    free(words);
}

TEST(stencil_images_mind_only_the_scissor_and_the_write_mask)
{
    canvas_open(4, 4);
    glClearStencil(0x0A);
    glClear(GL_STENCIL_BUFFER_BIT);
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_NEVER, 0, 0xFF);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_NEVER);
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_NEVER, 0);
    glEnable(GL_SCISSOR_TEST);
    glScissor(1, 0, 3, 4);
    glStencilMask(0x3C);
    glDrawPixels(4, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, ones);
    ck_assert_int_eq(stencil_at(0, 0), 0x0A);
    ck_assert_int_eq(stencil_at(1, 0), 0x3E);
    expect_rect(0, 0, 4, 4, 0);
}

TEST(depth_images_have_the_raster_colour_and_need_the_test_to_write)
{
    GLfloat depth;
    canvas_open(4, 4);
    glClear(GL_DEPTH_BUFFER_BIT);
    glColor3f(0, 1, 0);
    glRasterPos2i(0, 0);
    glColor3f(1, 0, 0);
    glDrawPixels(1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, (const GLfloat[]){0.25F});
    expect_pixel(0, 0, 0xFF00FF00);
    glReadPixels(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    ck_assert_float_eq(depth, 1);
}

TEST(depth_images_are_drawn_but_not_read_without_a_depth_buffer)
{
    GLfloat depth = 0.5F;
    canvas_open_with(&(struct ts_config){0}, 4, 4, NULL);
    glEnable(GL_DEPTH_TEST);
    glDrawPixels(1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    expect_no_error();
    expect_pixel(0, 0, WHITE);
    glReadPixels(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    expect_error(GL_INVALID_OPERATION);
}

static void draw_slope(void)
{
    glBegin(GL_QUADS);
    glVertex3f(0, 0, -0.97F), glVertex3f(64, 0, 0.1F);
    glVertex3f(64, 64, 0.99F), glVertex3f(0, 64, -0.08F);
    glEnd();
}

TEST_EACH(a_saved_depth_image_hides_geometry_exactly_as_the_original_did, 3)
{
    static const GLenum types[] = {GL_FLOAT, GL_UNSIGNED_INT, GL_INT};
    static uint32_t saved[64 * 64];
    canvas_open(64, 64);
    glEnable(GL_DEPTH_TEST);
    glClear(GL_DEPTH_BUFFER_BIT);
    draw_slope();
    glReadPixels(0, 0, 64, 64, GL_DEPTH_COMPONENT, types[_i], saved);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glDrawPixels(64, 64, GL_DEPTH_COMPONENT, types[_i], saved);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    draw_slope();
    ck_assert_int_eq(count_pixels(WHITE), 0);
    glDepthFunc(GL_EQUAL);
    draw_slope();
    expect_rect(0, 0, 64, 64, WHITE);
}

TEST(depth_and_stencil_together_mind_their_masks_and_no_test)
{
    GLuint read[3];
    canvas_open(4, 4);
    glClearDepth(0);
    glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glDrawPixels(1, 1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, (const GLuint[]){0x89ABCDEF});
    glRasterPos2i(1, 0);
    glCopyPixels(0, 0, 1, 1, GL_DEPTH_STENCIL);
    glRasterPos2i(2, 0);
    glDepthMask(GL_FALSE);
    glStencilMask(0x0F);
    glCopyPixels(0, 0, 1, 1, GL_DEPTH_STENCIL);
    glReadPixels(0, 0, 3, 1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, read);
    expect_no_error();
    ck_assert_mem_eq(read, ((GLuint[]){0x89ABCDEF, 0x89ABCDEF, 0x0F}), sizeof read);
    expect_rect(0, 0, 4, 4, 0);
}

TEST(a_list_keeps_pixels_as_they_were_and_transfers_them_when_it_is_called)
{
    GLubyte bytes[] = {0x10, 0x20};
    canvas_open(4, 4);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
    glNewList(1, GL_COMPILE);
    glDrawPixels(1, 1, GL_RED, GL_UNSIGNED_BYTE, bytes);
    glDrawPixels(1, 1, GL_RED, GL_UNSIGNED_BYTE_3_3_2, bytes);
    glEndList();
    expect_no_error();
    bytes[1] = 0;
    glPixelTransferf(GL_RED_SCALE, 2);
    glCallList(1);
    expect_error(GL_INVALID_OPERATION);
    expect_pixel(0, 0, 0xFF400000);
}

/* Errors */

TEST(a_type_that_does_not_suit_the_format_gives_its_error)
{
    uint32_t read[4];
    canvas_open(4, 4);
    for (int f = 0; f < MODEL_FORMATS; f++) {
        for (int t = 0; t < MODEL_TYPES; t++) {
            GLenum error = model_mismatch(&model_formats[f], &model_types[t]);
            glDrawPixels(1, 1, model_formats[f].name, model_types[t].name, ones);
            expect_error(error);
            glReadPixels(0, 0, 1, 1, model_formats[f].name, model_types[t].name, read);
            expect_error(!error && f == 0 ? GL_INVALID_OPERATION : error);
        }
    }
}

static const struct {
    GLsizei width, height;
    GLenum format, type, error;
} bad_calls[] = {
    {-1, 1, GL_RGBA, GL_UNSIGNED_BYTE, GL_INVALID_VALUE},
    {1, INT_MIN, GL_RGBA, GL_UNSIGNED_BYTE, GL_INVALID_VALUE},
    {1, 1, GL_INTENSITY, GL_UNSIGNED_BYTE, GL_INVALID_ENUM},
    {1, 1, 0, GL_UNSIGNED_BYTE, GL_INVALID_ENUM},
    {1, 1, GL_RGBA, GL_DOUBLE, GL_INVALID_ENUM},
    {1, 1, GL_RGBA, 0, GL_INVALID_ENUM},
    {1, 1, GL_RGBA, GL_BITMAP, GL_INVALID_ENUM},
    {1, 1, GL_BGR, GL_UNSIGNED_SHORT_5_6_5, GL_INVALID_OPERATION},
    {1, 1, GL_RG, GL_UNSIGNED_SHORT_5_6_5, GL_INVALID_OPERATION},
    {1, 1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT, GL_INVALID_ENUM},
    {1, 1, GL_LUMINANCE_ALPHA, GL_UNSIGNED_INT_24_8, GL_INVALID_OPERATION},
    {1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, GL_INVALID_OPERATION},
    {1, 1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, GL_INVALID_OPERATION},
    {INT_MAX, INT_MAX, GL_RGBA, GL_FLOAT, GL_INVALID_OPERATION},
};

TEST(a_bad_call_gives_its_error_and_touches_no_memory)
{
    void *nowhere = (void *)16;
    canvas_open_with(&(struct ts_config){.alpha_bits = 8}, 4, 4, NULL);
    for (int i = 0; i < COUNT_OF(bad_calls); i++) {
        GLsizei width = bad_calls[i].width, height = bad_calls[i].height;
        glDrawPixels(width, height, bad_calls[i].format, bad_calls[i].type, nowhere);
        expect_error(bad_calls[i].error);
        glReadPixels(0, 0, width, height, bad_calls[i].format, bad_calls[i].type, nowhere);
        expect_error(bad_calls[i].error);
    }
    glBegin(GL_POINTS);
    draw_words(1, 1, nowhere);
    glEnd();
    expect_error(GL_INVALID_OPERATION);
    expect_rect(0, 0, 4, 4, 0);
}

TEST(rgba_formats_are_not_drawn_in_index_mode)
{
    canvas_open_with(&(struct ts_config){.index_mode = true}, 4, 4, NULL);
    for (int i = 3; i < MODEL_FORMATS; i++) {
        glDrawPixels(1, 1, model_formats[i].name, GL_UNSIGNED_BYTE, ones);
        expect_error(GL_INVALID_OPERATION);
    }
    expect_pixel(0, 0, 0);
}

TEST(an_image_must_lie_within_an_unmapped_buffer_at_a_whole_element)
{
    canvas_open(4, 4);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 1);
    glBufferData(GL_PIXEL_UNPACK_BUFFER, 16, ones, GL_STATIC_DRAW);
    draw_words(2, 2, (void *)4);
    expect_error(GL_INVALID_OPERATION);
    draw_words(1, 1, (void *)2);
    expect_error(GL_INVALID_OPERATION);
    draw_words(2, 1, (void *)(UINTPTR_MAX - 3));
    expect_error(GL_INVALID_OPERATION);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 1 << 30);
    draw_words(1, 2, NULL);
    expect_error(GL_INVALID_OPERATION);
    glMapBuffer(GL_PIXEL_UNPACK_BUFFER, GL_READ_ONLY);
    draw_words(1, 1, NULL);
    expect_error(GL_INVALID_OPERATION);
    expect_rect(0, 0, 4, 4, 0);
    glUnmapBuffer(GL_PIXEL_UNPACK_BUFFER);
    draw_words(3, 1, (void *)4);
    expect_no_error();
    expect_rect(0, 0, 3, 1, WHITE);
}

TEST(wild_zooms_positions_and_transfers_are_harmless)
{
    const float wild[] = {NAN, INFINITY, -INFINITY, 3e38F, -3e38F, 1e-38F, 0, 3e9F, 1};
    canvas_open(40, 40);
    glClear(GL_DEPTH_BUFFER_BIT);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glScissor(8, 8, 24, 24);
    glEnable(GL_SCISSOR_TEST);
    glEnable(GL_DEPTH_TEST);
    for (int i = 0; i < 2000; i++) {
        glPixelZoom(random_pick(wild), random_pick(wild));
        glWindowPos2f(random_pick(wild), random_pick(wild));
        glPixelTransferf(random_int(GL_MAP_COLOR, GL_RED_BIAS), random_pick(wild));
        glPixelTransferf(GL_DEPTH_SCALE, random_pick(wild));
        glPixelMapfv(GL_PIXEL_MAP_I_TO_I + random_int(0, 9), 8, wild);
        glDrawPixels(1, 2, random_pick(model_formats).name, GL_FLOAT, wild);
        glCopyPixels(i % 2 ? INT_MIN + i : -i, i, INT_MAX, INT_MAX, GL_COLOR + i % 3);
        glAccum(GL_ACCUM + i % 5, random_pick(wild));
    }
    glPopAttrib();
    expect_no_error();

    /* Nothing escaped the scissor box, and the next image is right. */
    for (int side = 0; side < 40; side += 32) {
        expect_rect(0, side, 40, 8, 0);
        expect_rect(side, 0, 8, 40, 0);
    }
    glWindowPos2i(20, 20);
    draw_words(2, 1, (uint32_t[]){RED, GREEN});
    expect_pixel(20, 20, RED);
    expect_pixel(21, 20, GREEN);
}

TEST(the_rounding_mode_of_the_program_changes_no_pixel)
{
    canvas_open(4, 4);
    fesetround(FE_DOWNWARD);
    glDrawPixels(1, 1, GL_RGB, GL_FLOAT, (const GLfloat[]){0.999F, 0.003F, 0});
    ck_assert_int_eq(fegetround(), FE_DOWNWARD);
    expect_pixel(0, 0, 0xFFFF0100);
}

static void use_everything(const uint32_t *words)
{
    GLfloat values[16] = {1, 1, 1, 1};
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 4, values);
    glColorTable(GL_COLOR_TABLE, GL_RGB, 4, GL_RGBA, GL_FLOAT, values);
    glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_RGB, 1, 1, GL_RGBA, GL_FLOAT, values);
    glHistogram(GL_HISTOGRAM, 4, GL_RGB, GL_FALSE);
    glEnable(GL_HISTOGRAM);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glBitmap(8, 8, 0, 0, 0, 0, (const GLubyte *)words);
    draw_words(300, 300, words);
    glEndList();
    glCopyPixels(1, 1, 100, 100, GL_COLOR);
    glAccum(GL_LOAD, 1);
    glFinish();
}

TEST(each_failed_allocation_gives_an_error_and_the_context_goes_on)
{
    uint32_t *words = numbered_words(300 * 300);
    for (bool failed = true; failed; canvas_close(canvas_current())) {
        static long successes;
        canvas_open(300, 300);
        fail_allocation_after(successes++);
        use_everything(words);
        failed = stop_failing_allocations();
        expect_error(failed ? GL_OUT_OF_MEMORY : GL_NO_ERROR);
        draw_words(2, 2, ones);
        expect_rect(0, 0, 2, 2, WHITE);
    }
    free(words);
}
