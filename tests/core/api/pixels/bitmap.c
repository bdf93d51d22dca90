/* glBitmap, sentence by sentence from its reference page. */
#include "tests/core/transfer/model.h"

#include <math.h>
#include <stdlib.h>

/* With the initial alignment of 4: a 2 x 2 square. */
static const GLubyte square[] = {0xC0, 0, 0, 0, 0xC0};

static void draw_square(void)
{
    glBitmap(2, 2, 0, 0, 0, 0, square);
}

static void expect_raster_position(float x, float y)
{
    GLfloat position[4];
    glGetFloatv(GL_CURRENT_RASTER_POSITION, position);
    ck_assert_float_eq(position[0], x);
    ck_assert_float_eq(position[1], y);
}

TEST(ones_take_the_raster_colour_and_zeros_leave_pixels_alone)
{
    canvas_open(16, 16);
    glClearColor(0, 0, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glColor3f(1, 0, 0);
    glRasterPos2i(3, 4);
    glColor3f(0, 1, 0);
    glBitmap(3, 2, 0, 0, 0, 0, (const GLubyte[]){0xBF, 0, 0, 0, 0x40});
    expect_pixel(3, 4, RED);
    expect_pixel(5, 4, RED);
    expect_pixel(4, 5, RED);
    ck_assert_int_eq(count_pixels(0xFF0000FF), 16 * 16 - 3);
}

TEST(ones_take_the_raster_index_in_index_mode)
{
    canvas_open_with(&(struct ts_config){.index_mode = true}, 16, 16, NULL);
    glIndexi(0x1A7);
    glWindowPos2i(1, 1);
    glIndexi(3);
    draw_square();
    expect_rect(1, 1, 2, 2, 0xA7);
    ck_assert_int_eq(count_pixels(0xA7), 4);
}

static const struct {
    float raster, origin;
    int corner;
} placements[] = {{5, 0, 5},      {5.99F, 0, 5}, {5.5F, 0.5F, 5}, {5.25F, 0.5F, 4},
                  {5, -2.75F, 7}, {5, 3, 2},     {4.9999F, 0, 4}, {0.5F, 1, -1}};

TEST_EACH(the_corner_is_the_floor_of_the_raster_position_less_the_origin, COUNT_OF(placements))
{
    int corner = placements[_i].corner, size = corner < 0 ? 1 : 2;
    canvas_open(16, 16);
    glWindowPos2f(placements[_i].raster, placements[_i].raster);
    glBitmap(2, 2, placements[_i].origin, placements[_i].origin, 0, 0, square);
    expect_rect(ts_max(corner, 0), ts_max(corner, 0), size, size, WHITE);
    ck_assert_int_eq(count_pixels(WHITE), (intmax_t)size * size);
}

TEST(whole_coordinates_under_a_pixel_projection_land_on_their_pixel)
{
    canvas_open(333, 333);
    for (int i = 0; i < 333; i++) {
        glRasterPos2i(i, i);
        glBitmap(1, 1, 0, 0, 0, 0, square);
    }
    for (int i = 0; i < 333; i++)
        expect_pixel(i, i, WHITE);
}

TEST(fractional_moves_add_up_and_come_after_drawing)
{
    canvas_open(16, 16);
    glRasterPos2i(0, 8);
    for (int i = 0; i < 4; i++)
        glBitmap(1, 1, 0, 0, 1.75F, -0.5F, square);
    expect_raster_position(7, 6);
    expect_pixel(0, 8, WHITE);
    expect_pixel(1, 7, WHITE);
    expect_pixel(3, 7, WHITE);
    expect_pixel(5, 6, WHITE);
    ck_assert_int_eq(count_pixels(WHITE), 4);
}

TEST(a_move_keeps_the_rest_of_the_raster_position)
{
    static const GLenum names[] = {GL_CURRENT_RASTER_COLOR,    GL_CURRENT_RASTER_SECONDARY_COLOR,
                                   GL_CURRENT_RASTER_DISTANCE, GL_CURRENT_RASTER_TEXTURE_COORDS,
                                   GL_CURRENT_RASTER_INDEX,    GL_CURRENT_RASTER_POSITION_VALID,
                                   GL_CURRENT_RASTER_POSITION};
    GLfloat values[2][COUNT_OF(names)][4] = {0};
    canvas_open(16, 16);
    glColor3f(0.25F, 0.5F, 0.75F);
    glTexCoord4f(1, 2, 3, 4);
    glRasterPos3f(2, 2, 0.5F);
    glColor3f(0, 0, 0);
    for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < COUNT_OF(names); i++)
            glGetFloatv(names[i], values[pass][i]);
        glBitmap(2, 2, 0, 0, 3, 4, square);
    }
    expect_no_error();
    values[0][COUNT_OF(names) - 1][0] += 3;
    values[0][COUNT_OF(names) - 1][1] += 4;
    ck_assert_mem_eq(values[0], values[1], sizeof values[0]);
}

TEST(a_null_bitmap_only_moves_even_out_of_the_window)
{
    GLboolean valid;
    canvas_open(16, 16);
    glRasterPos2i(1, 1);
    glBitmap(8, 8, 0, 0, -2, -2, NULL);
    expect_raster_position(-1, -1);
    glGetBooleanv(GL_CURRENT_RASTER_POSITION_VALID, &valid);
    ck_assert(valid);
    draw_square();
    expect_no_error();
    expect_pixel(0, 0, WHITE);
    ck_assert_int_eq(count_pixels(WHITE), 1);
}

TEST(a_space_in_a_font_list_moves_with_no_error)
{
    canvas_open(16, 16);
    glNewList(' ', GL_COMPILE);
    glBitmap(0, 0, 0, 0, 6, 0, NULL);
    glEndList();
    glRasterPos2i(1, 2);
    glCallLists(1, GL_UNSIGNED_BYTE, " ");
    expect_no_error();
    expect_raster_position(7, 2);
}

TEST(an_invalid_raster_position_neither_draws_nor_moves)
{
    GLfloat before[4];
    canvas_open(16, 16);
    glRasterPos2i(1, 1);
    draw_square();
    glRasterPos2i(-1, 4);
    glGetFloatv(GL_CURRENT_RASTER_POSITION, before);
    glBitmap(2, 2, -5, -5, 3, 3, square);
    expect_no_error();
    expect_raster_position(before[0], before[1]);
    ck_assert_int_eq(count_pixels(WHITE), 4);
}

TEST_EACH(bitmaps_are_unpacked_like_index_images_of_type_bitmap, 4)
{
    static const struct model_type bit = {.name = GL_BITMAP, .bits = 1};
    canvas_open(170, 60);
    random_seed(_i);
    for (int i = 0; i < 50; i++) {
        int width = random_int(1, i % 2 ? 17 : 150), height = random_int(1, 40);
        int left = random_int(-40, 160), bottom = random_int(-10, 50);
        struct model_image image = model_image_of(&model_formats[0], &bit, width, height);
        glClear(GL_COLOR_BUFFER_BIT);
        glWindowPos2i(left, bottom);
        (_i & 1 ? glEnable : glDisable)(GL_BLEND);
        model_set_store(&image, false);
        if (_i & 2)
            glNewList(1, GL_COMPILE);
        glBitmap(width, height, 0, 0, 0, 0, image.bytes);
        if (_i & 2) {
            glEndList();
            glPixelStorei(GL_UNPACK_SKIP_PIXELS, 3);
            glCallList(1);
        }
        glFinish();
        for (int y = 0; y < 60; y++) {
            for (int x = 0; x < 170; x++) {
                int n = x - left, m = y - bottom;
                bool one = n >= 0 && n < width && m >= 0 && m < height &&
                           model_number(&image, n, m, 0) != 0;
                uint32_t pixel = *ts_image_at(&canvas_current()->color[TS_BACK], x, y);
                expect(pixel == (one ? WHITE : 0), "pixel %d, %d of case %d", x, y, i);
            }
        }
        free(image.bytes);
    }
}

TEST(transfer_and_zoom_do_not_affect_bitmaps)
{
    canvas_open(16, 16);
    glPixelTransferf(GL_RED_SCALE, 0);
    glPixelTransferi(GL_INDEX_OFFSET, 1);
    glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
    glPixelZoom(3, -2);
    glRasterPos2i(4, 4);
    draw_square();
    expect_rect(4, 4, 2, 2, WHITE);
    ck_assert_int_eq(count_pixels(WHITE), 4);
}

TEST(each_glyph_has_the_state_and_colour_of_its_own_call)
{
    canvas_open(16, 16);
    glRasterPos2i(0, 0);
    glBitmap(2, 2, 0, 0, 2, 0, square);
    glColorMask(GL_FALSE, GL_TRUE, GL_TRUE, GL_TRUE);
    glBitmap(2, 2, 0, 0, 2, 0, square);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glPushAttrib(GL_CURRENT_BIT);
    glColor3f(1, 0, 0);
    glRasterPos2i(6, 0);
    draw_square();
    glPopAttrib();
    draw_square();
    expect_rect(0, 0, 2, 2, WHITE);
    expect_rect(2, 0, 2, 2, 0xFF00FFFF);
    expect_rect(4, 0, 2, 2, WHITE);
    expect_rect(6, 0, 2, 2, RED);
}

TEST(glyphs_and_polygons_are_drawn_in_order)
{
    canvas_open(16, 16);
    glRasterPos2i(0, 0);
    glBitmap(2, 2, 0, 0, 2, 0, square);
    glColor3f(1, 0, 0);
    glRecti(0, 0, 4, 2);
    draw_square();
    expect_rect(0, 0, 2, 2, RED);
    expect_rect(2, 0, 2, 2, WHITE);
}

TEST(a_glyph_outlives_the_list_that_drew_it)
{
    canvas_open(16, 16);
    glNewList(1, GL_COMPILE);
    draw_square();
    glEndList();
    glCallList(1);
    glDeleteLists(1, 1);
    glNewList(1, GL_COMPILE);
    glBitmap(2, 2, 0, 0, 0, 0, (const GLubyte[5]){0});
    glEndList();
    expect_rect(0, 0, 2, 2, WHITE);
}

TEST(a_bitmap_is_an_offset_into_a_bound_unpack_buffer)
{
    GLint binding;
    canvas_open(16, 16);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 7);
    glGetIntegerv(GL_PIXEL_UNPACK_BUFFER_BINDING, &binding);
    ck_assert_int_eq(binding, 7);
    glBufferData(GL_PIXEL_UNPACK_BUFFER, sizeof square, square, GL_STATIC_DRAW);
    glBitmap(2, 2, 0, 0, 4, 0, NULL);
    glBitmap(2, 1, 0, 0, 4, 0, (const GLubyte *)4);
    expect_no_error();
    ck_assert_int_eq(count_pixels(WHITE), 6);

    glBitmap(2, 2, 0, 0, 4, 0, (const GLubyte *)1);
    expect_error(GL_INVALID_OPERATION);
    glMapBuffer(GL_PIXEL_UNPACK_BUFFER, GL_READ_ONLY);
    glBitmap(2, 2, 0, 0, 4, 0, NULL);
    expect_error(GL_INVALID_OPERATION);
    expect_raster_position(8, 0);
    ck_assert_int_eq(count_pixels(WHITE), 6);
}

TEST(a_bad_bitmap_gives_its_error_and_does_not_move)
{
    canvas_open(16, 16);
    glBitmap(-1, 2, 0, 0, 4, 4, square);
    expect_error(GL_INVALID_VALUE);
    glNewList(1, GL_COMPILE);
    glBitmap(2, -1, 0, 0, 4, 4, square);
    glEndList();
    expect_no_error();
    glCallList(1);
    expect_error(GL_INVALID_VALUE);
    glBegin(GL_POINTS);
    glBitmap(2, 2, 0, 0, 4, 4, square);
    glEnd();
    expect_error(GL_INVALID_OPERATION);
    expect_raster_position(0, 0);
    ck_assert_int_eq(count_pixels(WHITE), 0);
}

TEST(wild_origins_and_moves_are_harmless)
{
    const float wild[] = {NAN, INFINITY, -INFINITY, 3e38F, -3e9F, 2147483648.0F, -536870016};
    canvas_open(16, 16);
    for (int i = 0; i < COUNT_OF(wild); i++) {
        glRasterPos2i(0, 0);
        draw_square();
        glBitmap(2, 2, wild[i], 0, 0, wild[i], square);
        glBitmap(2, 2, -4, 0, 0, 0, square);
    }
    expect_no_error();
    ck_assert_int_eq(count_pixels(WHITE), 4);
}
