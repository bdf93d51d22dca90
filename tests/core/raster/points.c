/* Point rasterization, section 3.3. */
#include "tests/support/canvas.h"

#include <math.h>

static void draw_point(float x, float y, float size)
{
    glPointSize(size);
    glBegin(GL_POINTS);
    glVertex2f(x, y);
    glEnd();
}

TEST_EACH(a_point_is_a_square_about_a_pixel_centre_or_corner, 6)
{
    int size = _i + 1;
    canvas_open(256, 64);
    for (int quarter = 0; quarter < 4; quarter++) {
        float x = 127 + (float)quarter / 4, y = 32 - (float)quarter / 4;
        float bias = size % 2 ? 0 : 0.5F;
        glClear(GL_COLOR_BUFFER_BIT);
        draw_point(x, y, (float)size - 0.3F);
        expect_rect((int)(x + bias) - size / 2, (int)(y + bias) - size / 2, size, size, 0xFFFFFFFF);
        ck_assert_int_eq(count_pixels(0xFFFFFFFF), (long)size * size);
    }
}

TEST_EACH(a_smooth_point_covers_the_area_of_its_circle, 4)
{
    float size = (float[]){2, 3.5F, 10, 40}[_i];
    canvas_open(64, 64);
    glEnable(GL_POINT_SMOOTH);
    draw_point(31.3F, 32.1F, size);
    double area = 0;
    for (int i = 0; i < 64 * 64; i++)
        area += (pixel_at(i % 64, i / 64) >> 24) / 255.0;
    ck_assert_double_eq_tol(area / (M_PI * size * size / 4), 1, 0.05);
    expect_pixel((int)(31.3F + size / 2) + 1, 32, 0);
}

TEST(a_sprite_has_the_first_row_of_its_texture_on_top)
{
    const uint32_t texels[] = {0xFFFF0000, 0xFF00FF00, 0xFF0000FF, 0xFFFFFFFF};
    canvas_open(32, 32);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_BGRA, GL_UNSIGNED_BYTE, texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_POINT_SPRITE);
    glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);
    draw_point(16, 16, 8);
    for (int i = 0; i < 4; i++)
        expect_rect(12 + i % 2 * 4, 16 - i / 2 * 4, 4, 4, texels[i]);
}
