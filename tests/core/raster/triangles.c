/* Polygon rasterization, section 3.5. */
#include "tests/support/canvas.h"

#include <math.h>

enum { WIDTH = 300, HEIGHT = 101 };

static void add_up(void)
{
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glColor4ub(1, 1, 1, 1);
}

/* A fan that covers the window, with its vertices on multiples of `grid` pixels. */
static void draw_fan(double reach, double grid)
{
    enum { SPOKES = 40 };
    double x = round(random_float(0, WIDTH) / grid) * grid;
    double y = round(random_float(0, HEIGHT) / grid) * grid;
    glBegin(GL_TRIANGLE_FAN);
    glVertex2d(x, y);
    for (int i = 0; i <= SPOKES; i++) {
        double angle = i % SPOKES * 2 * M_PI / SPOKES;
        glVertex2d(x + round(reach * cos(angle) / grid) * grid,
                   y + round(reach * sin(angle) / grid) * grid);
    }
    glEnd();
}

TEST_EACH(triangles_that_share_edges_cover_each_pixel_once, 12)
{
    static const double reaches[] = {400, 3000, 50000}, grids[] = {0.5, 1. / 256};
    canvas_open(WIDTH, HEIGHT);
    random_seed((uint64_t)_i);
    add_up();
    draw_fan(reaches[_i % 3], grids[_i % 2]);
    expect_rect(0, 0, WIDTH, HEIGHT, 0x01010101);
}

static double side(const double *a, const double *b, double x, double y)
{
    return (b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0]);
}

TEST(a_triangle_has_the_pixels_whose_centres_are_inside_it)
{
    canvas_open(256, 64);
    for (int round = 0; round < 60; round++) {
        double v[3][2];
        int reach = round % 2 ? 5 : 200, x0 = random_int(0, 256), y0 = random_int(0, 64);
        glClear(GL_COLOR_BUFFER_BIT);
        glBegin(GL_TRIANGLES);
        for (int i = 0; i < 3; i++) {
            v[i][0] = x0 + random_int(-reach * 16, reach * 16) / 16.0;
            v[i][1] = y0 + random_int(-reach * 16, reach * 16) / 16.0;
            glVertex2dv(v[i]);
        }
        glEnd();
        for (int i = 0; i < 256 * 64; i++) {
            int x = i % 256, y = i / 256;
            double a = side(v[0], v[1], x + .5, y + .5), b = side(v[1], v[2], x + .5, y + .5);
            double c = side(v[2], v[0], x + .5, y + .5);
            if (a * b * c != 0)
                expect_pixel(x, y, a * b > 0 && b * c > 0 ? WHITE : 0);
        }
    }
}

TEST(colours_are_interpolated_in_perspective)
{
    canvas_open(200, 8);
    glBegin(GL_QUADS);
    glColor3f(0, 0, 0);
    glVertex4f(0, 8, 0, 1);
    glVertex4f(0, 0, 0, 1);
    glColor3f(1, 0, 0);
    glVertex4f(800, 0, 0, 4);
    glVertex4f(800, 32, 0, 4);
    glEnd();
    for (int x = 0; x < 200; x++) {
        double t = (x + 0.5) / 200, red = t / 4 / (1 - t + t / 4);
        expect_pixel_near(x, 3, 0xFF000000 | (uint32_t)lround(255 * red) << 16, 1);
    }
}

TEST(a_stipple_is_fixed_to_the_window)
{
    GLubyte pattern[32][4];
    canvas_open(70, 70);
    random_fill(pattern, sizeof pattern);
    glPolygonStipple(pattern[0]);
    glEnable(GL_POLYGON_STIPPLE);
    glRecti(3, 5, 70, 70);
    for (int y = 5; y < 70; y++)
        for (int x = 3; x < 70; x++)
            expect_pixel(x, y, pattern[y % 32][x % 32 / 8] & 0x80 >> x % 8 ? WHITE : 0);
}

TEST(a_smooth_polygon_covers_its_area)
{
    canvas_open(64, 64);
    glEnable(GL_POLYGON_SMOOTH);
    add_up();
    glColor4f(1, 1, 1, 1);
    glRectf(10.5F, 10.25F, 40, 30);
    expect_rect_near(11, 11, 29, 19, WHITE, 1);
    expect_rect_near(10, 12, 1, 16, 0x80FFFFFF, 1);
    expect_rect_near(14, 10, 20, 1, 0xBFFFFFFF, 1);
    expect_rect(40, 0, 24, 64, 0);
}

TEST(polygon_offset_adds_the_slope_times_its_factor)
{
    canvas_open(100, 10);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(3, 0);
    glBegin(GL_TRIANGLES);
    glVertex3f(0, -50, 1);
    glVertex3f(100, 5, 0);
    glVertex3f(0, 50, 1);
    glEnd();
    float depth;
    glReadPixels(20, 5, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    ck_assert_double_eq_tol(depth, (20.5 + 3) * 0.005, 1e-6);
}

static void draw_warped_strip(void)
{
    random_seed(7);
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 30; i++) {
        glTexCoord1i(i);
        glVertex3f(random_float(-50, 350), random_float(-50, 150), random_float(-1.2F, 1.2F));
    }
    glEnd();
}

TEST(a_second_pass_in_another_state_has_equal_depths)
{
    canvas_open(WIDTH, HEIGHT);
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glColor3f(1, 0, 0);
    draw_warped_strip();
    ck_assert_int_gt(count_pixels(0xFFFF0000), 1000);
    glDepthFunc(GL_EQUAL);
    glEnable(GL_LIGHTING);
    glEnable(GL_FOG);
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_GREATER, 0);
    glShadeModel(GL_FLAT);
    draw_warped_strip();
    ck_assert_int_eq(count_pixels(0xFFFF0000), 0);
}
