/* Multisample rasterization (sections 3.2.1, 3.3.3, 3.4.4, 3.5.6, 3.6.6, 3.7.1 and 4.1.3). */
#include "tests/core/api/framebuffer/support.h"
#include "tests/core/api/texture/support.h"

#include "core/format/samples.h"

#include <math.h>

enum { SIZE = 40 };

static void open_multisampled(void)
{
    struct ts_config config = full_config;
    config.samples = 4;
    canvas_open_with(&config, SIZE, SIZE, NULL);
    use_window_coordinates(SIZE, SIZE);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}

/* White on black, at so many of four samples. */
static uint32_t gray(int samples)
{
    return 0x01010101U * ((samples * 255 + 2) / 4);
}

/* Every pixel has the share of its samples that are inside. */
static void expect_shape(bool (*inside)(const float *shape, double x, double y), const float *shape)
{
    for (int i = 0; i < SIZE * SIZE; i++) {
        int x = i % SIZE, y = i / SIZE, count = 0;
        for (int s = 0; s < TS_SAMPLES; s++)
            count += inside(shape, x + 0.5 + ts_sample_x(s) / 8.0, y + 0.5 + ts_sample_y(s) / 8.0);
        expect_pixel(x, y, gray(count));
    }
}

/* Odd multiples of 1/256 are exact, and keep nearly every edge off the samples. */
static void make_positions(float *values, int count, int reach)
{
    for (int i = 0; i < count; i++)
        values[i] = (float)(SIZE - reach) / 2 + (float)(2 * random_int(0, reach * 128) + 1) / 256;
}

static double side_of(const float *from, const float *to, double x, double y)
{
    return (to[0] - from[0]) * (y - from[1]) - (to[1] - from[1]) * (x - from[0]);
}

static bool in_triangle(const float *v, double x, double y)
{
    bool a = side_of(v, v + 2, x, y) > 0, b = side_of(v + 2, v + 4, x, y) > 0;
    return a == b && b == (side_of(v + 4, v, x, y) > 0);
}

TEST(a_triangle_covers_the_samples_that_it_holds)
{
    open_multisampled();
    ck_assert_int_eq(integer(GL_SAMPLES), 4);
    for (int round = 0; round < 60; round++) {
        float v[6];
        make_positions(v, 6, round % 3 ? 3 : 70);
        glClear(GL_COLOR_BUFFER_BIT);
        glBegin(GL_TRIANGLES); /* Twice, it takes the way of meshes. */
        for (ptrdiff_t i = 0; i < (round % 2 ? 3 : 6); i++)
            glVertex2fv(&v[2 * (i % 3)]);
        glEnd();
        expect_shape(in_triangle, v);
    }
}

static bool on_line(const float *v, double x, double y)
{
    double dx = v[2] - v[0], dy = v[3] - v[1], squared = dx * dx + dy * dy;
    double along = dx * (x - v[0]) + dy * (y - v[1]);
    return along > 0 && along < squared && fabs(side_of(v, v + 2, x, y)) < sqrt(squared) * v[4] / 2;
}

static bool in_disc(const float *v, double x, double y)
{
    return hypot(x - v[0], y - v[1]) < v[4] / 2;
}

TEST(lines_are_rectangles_and_points_are_discs)
{
    open_multisampled();
    glEnable(GL_LINE_SMOOTH); /* It is ignored. */
    for (int round = 0; round < 40; round++) {
        float v[5] = {[4] = (float)random_int(4, 20) / 4};
        make_positions(v, 4, 30);
        glClear(GL_COLOR_BUFFER_BIT);
        glLineWidth(v[4]);
        glPointSize(v[4]);
        glBegin(round % 2 ? GL_LINES : GL_POINTS);
        for (ptrdiff_t i = 0; i <= round % 2; i++)
            glVertex2fv(&v[2 * i]);
        glEnd();
        expect_shape(round % 2 ? on_line : in_disc, v);
    }
}

static bool in_box(const float *v, double x, double y)
{
    return x >= v[0] && x < v[0] + v[2] && y >= v[1] && y < v[1] + v[3];
}

TEST(bitmaps_and_images_keep_the_fraction_of_their_position)
{
    open_multisampled();
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    for (int round = 0; round < 30; round++) {
        float v[4] = {0, 0, 8, 3};
        make_positions(v, 2, SIZE + 4);
        glClear(GL_COLOR_BUFFER_BIT);
        glWindowPos2fv(v);
        if (round % 2) {
            glBitmap(8, 3, 0, 0, 0, 0, (GLubyte[]){255, 255, 255});
        } else {
            glPixelZoom(0.5F, 1.5F);
            glDrawPixels(16, 2, WORDS, solid(WHITE));
        }
        expect_shape(in_box, v);
    }
}

TEST(a_point_below_the_threshold_fades)
{
    open_multisampled();
    glPointParameterf(GL_POINT_FADE_THRESHOLD_SIZE, 8);
    glPointSize(4);
    glBegin(GL_POINTS);
    glVertex2i(20, 20);
    glEnd();
    expect_pixel(22, 20, 0x40FFFFFF);
}

TEST(without_multisample_every_sample_follows_the_centre)
{
    open_multisampled();
    glDisable(GL_MULTISAMPLE);
    glRectf(1.4F, 1.4F, 3.4F, 3.4F);
    expect_rect(1, 1, 2, 2, WHITE);
    ck_assert_int_eq(count_pixels(0), SIZE * SIZE - 4);
}

TEST(alpha_and_the_coverage_value_take_their_share_of_samples)
{
    open_multisampled();
    glEnable(GL_SAMPLE_ALPHA_TO_COVERAGE);
    glEnable(GL_SAMPLE_ALPHA_TO_ONE);
    for (int i = 0; i <= 4; i++) {
        glColor4f(1, 1, 1, (float)i / 4);
        glRecti(i, 0, i + 1, 1);
        expect_pixel(i, 0, gray(i));
    }
    glEnable(GL_SAMPLE_COVERAGE);
    for (int invert = 0; invert < 2; invert++) {
        glSampleCoverage(0.25F, invert);
        glRecti(0, 1, 1, 2);
        expect_pixel(0, 1, gray(invert ? 4 : 1));
    }
}

static void draw_slope(float left, float right)
{
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        bool on_right = corner == 1 || corner == 2;
        glVertex3f(on_right ? 1 : 0, corner < 2 ? 0 : 1, on_right ? right : left);
    }
    glEnd();
}

TEST_EACH(each_sample_has_its_own_depth_and_stencil, 3)
{
    static const GLenum colors[] = {GL_RGBA8, GL_RGBA16F, GL_RGBA32F};
    canvas_open(1, 1);
    GLuint framebuffer = new_framebuffer(colors[_i],
                                         _i ? GL_DEPTH32F_STENCIL8 : GL_DEPTH24_STENCIL8, 2, 1, 1),
           passed;
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glColor4f(0, 0, 0, 0);
    draw_slope(-0.5F, 0.5F);
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    draw_slope(-0.25F, -0.25F); /* It is in front in the left quarter. */
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(1, GL_QUERY_RESULT, &passed);
    ck_assert_uint_eq(passed, 1);

    /* The samples survive a masked clear and a blit. */
    glClear(GL_DEPTH_BUFFER_BIT);
    GLuint copy =
        new_framebuffer(colors[_i], _i ? GL_DEPTH32F_STENCIL8 : GL_DEPTH24_STENCIL8, 4, 1, 1);
    blit_all(framebuffer, copy, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT,
             1, 1);
    glStencilFunc(GL_EQUAL, 0, 255);
    glColor4f(1, 1, 1, 1);
    draw_slope(0, 0);
    expect_gives(GL_INVALID_OPERATION, glReadPixels(0, 0, 1, 1, WORDS, &passed));
    blit_all(copy, 0, GL_COLOR_BUFFER_BIT, 1, 1);
    expect_pixel(0, 0, gray(3));
}

static void draw_random_samples(void)
{
    static const GLenum colors[] = {GL_RGBA8, GL_RGBA8, GL_RGB8, GL_RGBA16F, GL_SRGB8_ALPHA8};
    static const GLenum flags[] = {GL_BLEND,
                                   GL_DEPTH_TEST,
                                   GL_STENCIL_TEST,
                                   GL_SCISSOR_TEST,
                                   GL_SAMPLE_ALPHA_TO_COVERAGE,
                                   GL_ALPHA_TEST,
                                   GL_LINE_STIPPLE};
    GLuint framebuffer = new_framebuffer(
        random_pick(colors), random_int(0, 1) ? GL_DEPTH24_STENCIL8 : GL_DEPTH32F_STENCIL8, 4, 150,
        SIZE);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glAlphaFunc(GL_GREATER, 0.2F);
    glStencilFunc(GL_GREATER, 2, 255);
    glStencilOp(GL_KEEP, GL_DECR, GL_INCR);
    glScissor(3, 5, 133, 31);
    glLineStipple(2, 0x5F3F);
    glClear(GL_DEPTH_BUFFER_BIT);
    for (int round = 0; round < 40; round++) {
        for (int i = 0; i < COUNT_OF(flags); i++)
            (random_int(0, 2) == 0 || (i == 1 && round % 2) ? glEnable : glDisable)(flags[i]);
        (round % 7 ? glEnable : glDisable)(GL_MULTISAMPLE);
        glColorMask(1, round % 5 > 0, 1, 1);
        if (round % 10 == 0)
            glClear(GL_COLOR_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
        float reach = round % 4 ? 6 : 300, x = random_float(0, 150), y = random_float(0, SIZE);
        glBegin(random_int(GL_POINTS, GL_TRIANGLE_FAN));
        for (int corner = 0; corner < 12; corner++) {
            float values[6];
            for (int k = 0; k < COUNT_OF(values); k++)
                values[k] = random_float(-1, 1);
            glColor4f(values[0], values[1], values[2], values[3] + 1);
            glVertex3f(x + values[3] * reach, y + values[4] * reach, values[5]);
        }
        glEnd();
    }
    glDisable(GL_SCISSOR_TEST);
    blit_all(framebuffer, 0, GL_COLOR_BUFFER_BIT | GL_STENCIL_BUFFER_BIT, 150, SIZE);
}

TEST_EACH(samples_are_the_same_everywhere, 10)
{
    expect_invariant(150, SIZE, draw_random_samples, _i);
}
