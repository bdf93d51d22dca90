/* glReadPixels, glCopyPixels and the accumulation buffer, beyond what the random tests show. */
#include "tests/support/canvas.h"

#include <limits.h>
#include <string.h>

static void clear_to(float red, float green, float blue, float alpha)
{
    glClearColor(red, green, blue, alpha);
    glClear(GL_COLOR_BUFFER_BIT);
}

static uint32_t read_word(int x, int y)
{
    uint32_t word = 0;
    glReadPixels(x, y, 1, 1, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, &word);
    return word;
}

TEST(a_screenshot_five_pixels_wide_has_rows_of_16_bytes_with_the_padding_left_alone)
{
    GLubyte bytes[33];
    canvas_open(5, 2);
    clear_to(1, 1, 1, 1);
    memset(bytes, 7, sizeof bytes);
    glReadPixels(0, 0, 5, 2, GL_RGB, GL_UNSIGNED_BYTE, bytes);
    for (int i = 0; i < COUNT_OF(bytes); i++)
        ck_assert_int_eq(bytes[i], i % 16 == 15 || i == 32 ? 7 : 255);
}

TEST(a_buffer_without_alpha_reads_as_opaque)
{
    canvas_open_with(&(struct ts_config){0}, 4, 4, NULL);
    clear_to(0, 1, 0, 0);
    ck_assert_uint_eq(read_word(0, 0), 0xFF00FF00);
}

TEST(luminance_is_summed_before_it_is_clamped)
{
    GLubyte luminance;
    canvas_open(4, 4);
    glClearColor(0.8F, 0.6F, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glPixelTransferf(GL_RED_SCALE, 2);
    glPixelTransferf(GL_GREEN_SCALE, -2);
    glReadPixels(0, 0, 1, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE, &luminance);
    ck_assert_int_eq(luminance, 102);
}

TEST(indices_are_read_as_colours_through_the_maps)
{
    canvas_open_with(&(struct ts_config){.index_mode = true}, 4, 4, NULL);
    glClearIndex(5);
    glClear(GL_COLOR_BUFFER_BIT);
    glPixelMapfv(GL_PIXEL_MAP_I_TO_G, 2, (const GLfloat[]){0, 0.2F});
    ck_assert_uint_eq(read_word(0, 0), 0x00003300);
}

TEST(the_read_buffer_chooses_what_is_read_and_copied)
{
    canvas_open(4, 4);
    clear_to(0, 0, 1, 1);
    glDrawBuffer(GL_FRONT);
    clear_to(1, 0, 0, 1);
    ck_assert_uint_eq(read_word(0, 0), 0xFF0000FF);
    glCopyPixels(0, 0, 1, 1, GL_COLOR);
    glReadBuffer(GL_FRONT);
    ck_assert_uint_eq(read_word(0, 0), 0xFF0000FF);
    ck_assert_uint_eq(read_word(1, 0), 0xFFFF0000);
    ck_assert(ts_box_contains(canvas_current()->written[TS_FRONT], (struct ts_box){0, 0, 1, 1}));
}

TEST(reading_far_outside_the_window_writes_nothing)
{
    canvas_open(4, 4);
    clear_to(1, 1, 1, 1);
    ck_assert_uint_eq(read_word(INT_MAX, 0), 0);
    ck_assert_uint_eq(read_word(0, INT_MIN), 0);
    expect_no_error();
}

TEST(pixels_are_read_into_a_pack_buffer_that_has_room_for_them)
{
    uint32_t words[] = {1, 2};
    canvas_open(4, 4);
    clear_to(1, 1, 1, 1);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 1);
    glBufferData(GL_PIXEL_PACK_BUFFER, sizeof words, words, GL_STREAM_READ);
    glReadPixels(0, 0, 3, 1, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    expect_error(GL_INVALID_OPERATION);
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, (void *)4);
    const uint32_t *mapped = glMapBuffer(GL_PIXEL_PACK_BUFFER, GL_READ_ONLY);
    expect_no_error();
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    expect_error(GL_INVALID_OPERATION);
    ck_assert(mapped[0] == 1 && mapped[1] == 0xFFFFFFFF);
}

TEST_EACH(a_large_copy_scrolls_in_any_direction, 9)
{
    enum { SIZE = 320, EDGE = 13 };
    static uint32_t words[SIZE * SIZE];
    int dx = (_i % 3 - 1) * 5, dy = (_i / 3 - 1) * EDGE, inner = SIZE - 2 * EDGE;
    canvas_open(SIZE, SIZE);
    random_fill(words, sizeof words);
    glDrawPixels(SIZE, SIZE, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, words);
    glWindowPos2i(EDGE + dx, EDGE + dy);
    glCopyPixels(EDGE, EDGE, inner, inner, GL_COLOR);
    glFinish();
    struct ts_box moved = {EDGE + dx, EDGE + dy, EDGE + dx + inner, EDGE + dy + inner};
    for (int i = 0; i < SIZE * SIZE; i++) {
        int x = i % SIZE, y = i / SIZE;
        bool inside = ts_box_contains(moved, (struct ts_box){x, y, x + 1, y + 1});
        expect(*ts_image_at(&canvas_current()->color[TS_BACK], x, y) ==
                   words[inside ? i - dy * SIZE - dx : i],
               "pixel %d, %d", x, y);
    }
}

TEST_EACH(a_source_partly_outside_the_window_keeps_its_place, 2)
{
    int zoom = 1 + _i;
    canvas_open(16, 16);
    glRecti(0, 0, 1, 1);
    glRasterPos2i(5, 5);
    glPixelZoom((float)zoom, (float)zoom);
    glCopyPixels(-2, -3, 3, 4, GL_COLOR);
    expect_rect(5 + 2 * zoom, 5 + 3 * zoom, zoom, zoom, 0xFFFFFFFF);
    ck_assert_int_eq(count_pixels(0xFFFFFFFF), 1 + zoom * zoom);
}

TEST(a_bad_copy_gives_its_error)
{
    canvas_open_with(&(struct ts_config){0}, 4, 4, NULL);
    glCopyPixels(0, 0, -1, 1, GL_COLOR);
    expect_error(GL_INVALID_VALUE);
    glCopyPixels(0, 0, 1, 1, GL_RGBA);
    expect_error(GL_INVALID_ENUM);
    glCopyPixels(0, 0, 1, 1, GL_DEPTH);
    expect_error(GL_INVALID_OPERATION);
    glCopyPixels(0, 0, 1, 1, GL_STENCIL);
    expect_error(GL_INVALID_OPERATION);
}

/* Accumulation */

TEST(loading_and_returning_keeps_every_colour)
{
    uint32_t words[257];
    canvas_open(257, 1);
    for (uint32_t i = 0; i < 257; i++)
        words[i] = i % 256 * 0x01010101U ^ 0x00FF55AA;
    glDrawPixels(257, 1, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, words);
    for (int i = 0; i < 16; i++)
        glAccum(i ? GL_ACCUM : GL_LOAD, 1.0F / 16);
    clear_to(0, 0, 0, 0);
    glAccum(GL_RETURN, 1);
    for (int i = 0; i < 257; i++)
        expect_pixel(i, 0, words[i]);
}

TEST(accumulation_is_signed_and_each_operation_does_its_arithmetic)
{
    canvas_open(7, 3);
    glClearAccum(-0.4F, 0, 0.2F, 0.4F);
    glClear(GL_ACCUM_BUFFER_BIT);
    clear_to(1, 0.2F, 0, 1);
    glAccum(GL_ACCUM, -0.5F); /* -0.9, -0.1, 0.2, -0.1 */
    glAccum(GL_MULT, -0.5F);  /* 0.45, 0.05, -0.1, 0.05 */
    glAccum(GL_ADD, 0.05F);   /* 0.5, 0.1, -0.05, 0.1 */
    glAccum(GL_RETURN, 4);
    expect_rect(0, 0, 7, 3, 0x66FF6600);
}

TEST(a_large_gain_is_exact_while_the_sum_stays_in_range)
{
    canvas_open(7, 3);
    glClearAccum(-1, -1, -1, 0);
    glClear(GL_ACCUM_BUFFER_BIT);
    clear_to(3.0F / 255, 4.0F / 255, 0, 1);
    glAccum(GL_ACCUM, 102); /* 0.2, 0.6, -1, and 1 at most */
    glAccum(GL_RETURN, 1);
    expect_rect(0, 0, 7, 3, 0xFF339900);
}

TEST(accumulation_minds_the_scissor_and_its_return_the_colour_mask_alone)
{
    canvas_open(8, 8);
    glClearAccum(0.2F, 0.2F, 0.2F, 0.2F);
    glClear(GL_ACCUM_BUFFER_BIT);
    glEnable(GL_SCISSOR_TEST);
    glScissor(1, 1, 2, 2);
    glAccum(GL_ADD, 0.2F);
    glScissor(1, 1, 5, 2);
    glColorMask(GL_TRUE, GL_FALSE, GL_TRUE, GL_FALSE);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ZERO, GL_ONE);
    glAccum(GL_RETURN, 1);
    expect_rect(1, 1, 2, 2, 0x00660066);
    expect_rect(3, 1, 3, 2, 0x00330033);
    ck_assert_int_eq(count_pixels(0), 64 - 10);
}

TEST(the_accumulation_clear_value_is_clamped)
{
    GLfloat value[4];
    canvas_open(4, 4);
    glClearAccum(-3, 3, -0.5F, 0);
    glGetFloatv(GL_ACCUM_CLEAR_VALUE, value);
    ck_assert(value[0] == -1 && value[1] == 1 && value[2] == -0.5F);
}

TEST(accumulating_needs_a_known_operation_and_a_buffer)
{
    canvas_open_with(&(struct ts_config){0}, 4, 4, NULL);
    glClear(GL_ACCUM_BUFFER_BIT);
    expect_no_error();
    glAccum(GL_ADD + 1, 1);
    expect_error(GL_INVALID_ENUM);
    glAccum(GL_LOAD, 1);
    expect_error(GL_INVALID_OPERATION);
}
