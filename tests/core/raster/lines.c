/* Line rasterization, section 3.4. */
#include "tests/support/canvas.h"

#include <math.h>

static void draw_line(double x0, double y0, double x1, double y1)
{
    glBegin(GL_LINES);
    glVertex2d(x0, y0);
    glVertex2d(x1, y1);
    glEnd();
}

/* Section 3.4.1, word for word: the moved segment meets the diamond, and does not end in it. */
static bool exits_diamond(const double from[2], const double to[2], int x, int y)
{
    const double e = 1e-4;
    double ax = from[0] - e - (x + 0.5), ay = from[1] - e * e - (y + 0.5);
    double bx = to[0] - e - (x + 0.5), by = to[1] - e * e - (y + 0.5);
    double enters = 0, leaves = 1;
    for (int side = 0; side < 4; side++) {
        double sx = side & 1 ? 1 : -1, sy = side & 2 ? 1 : -1;
        double a = sx * ax + sy * ay - 0.5, b = sx * bx + sy * by - 0.5;
        if (a >= 0 && b >= 0)
            return false;
        if (a >= 0)
            enters = fmax(enters, a / (a - b));
        else if (b >= 0)
            leaves = fmin(leaves, a / (a - b));
    }
    return enters < leaves && fabs(bx) + fabs(by) >= 0.5;
}

TEST_EACH(lines_follow_the_diamond_exit_rule, 3)
{
    canvas_open(256, 64);
    double grid = (double[]){2, 4, 32}[_i];
    for (int round = 0; round < 300; round++) {
        double ends[2][2];
        int reach = (int)grid * (round % 2 ? 2 : 12);
        for (int i = 0; i < 2; i++) {
            ends[i][0] = 128 + random_int(-reach, reach) / grid;
            ends[i][1] = 32 + random_int(-reach, reach) / grid;
        }
        glClear(GL_COLOR_BUFFER_BIT);
        draw_line(ends[0][0], ends[0][1], ends[1][0], ends[1][1]);
        for (int y = 16; y < 48; y++)
            for (int x = 112; x < 144; x++)
                expect((pixel_at(x, y) == WHITE) == exits_diamond(ends[0], ends[1], x, y),
                       "pixel %d, %d of the line from %g, %g to %g, %g", x, y, ends[0][0],
                       ends[0][1], ends[1][0], ends[1][1]);
    }
}

TEST(a_wide_line_is_a_column_of_fragments_for_each_of_a_thin_one)
{
    canvas_open(300, 100);
    glLineWidth(3.4F);
    draw_line(10.5, 20.5, 290.5, 80.5);
    ck_assert_int_eq(count_pixels(WHITE), 3 * 280);
    expect_rect(10, 19, 1, 3, WHITE);
    expect_rect(150, 49, 1, 3, WHITE);
}

static void draw_rubber_band(void)
{
    glBegin(GL_LINE_LOOP);
    glVertex2f(5.5F, 4.5F);
    glVertex2f(40.5F, 4.5F);
    glVertex2f(40.5F, 50.5F);
    glVertex2f(5.5F, 50.5F);
    glEnd();
}

TEST(a_rubber_band_has_four_corners_and_a_second_one_undoes_it)
{
    canvas_open(64, 64);
    glClearColor(1, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(GL_XOR);
    draw_rubber_band();
    for (int corner = 0; corner < 4; corner++)
        expect_pixel(corner & 1 ? 40 : 5, corner & 2 ? 50 : 4, 0xFF00FFFF);
    ck_assert_int_eq(count_pixels(0xFF00FFFF), 2 * 35 + 2 * 46);
    draw_rubber_band();
    expect_rect(0, 0, 64, 64, 0x00FF0000);
}

TEST(a_strip_between_pixel_centres_lights_each_joint_once)
{
    int joints[12][2];
    canvas_open(200, 64);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glColor4ub(1, 1, 1, 1);
    glBegin(GL_LINE_STRIP);
    for (int i = 0; i < COUNT_OF(joints); i++) {
        joints[i][0] = 3 + 16 * i;
        joints[i][1] = random_int(20, 36);
        glVertex2d(joints[i][0] + 0.5, joints[i][1] + 0.5);
    }
    glEnd();
    for (int i = 0; i < COUNT_OF(joints) - 1; i++)
        expect_pixel(joints[i][0], joints[i][1], 0x01010101);
    ck_assert_int_eq(count_pixels(0x01010101), 16 * (COUNT_OF(joints) - 1L));
}

TEST_EACH(a_stipple_runs_on_across_a_strip_and_restarts_for_separate_lines, 2)
{
    enum { PATTERN = 0x1C47, FACTOR = 3, TURN = 149 };
    bool strip = _i;
    canvas_open(200, 100);
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(FACTOR, PATTERN);
    glBegin(strip ? GL_LINE_STRIP : GL_LINES);
    glVertex2f(0.5F, 90.5F);
    for (int times = strip ? 1 : 2; times > 0; times--)
        glVertex2f(TURN + 0.5F, 90.5F);
    glVertex2f(TURN + 0.5F, 0.5F);
    glEnd();
    for (int x = 0; x < TURN; x++)
        expect_pixel(x, 90, PATTERN >> x / FACTOR % 16 & 1 ? WHITE : 0);
    for (int i = 0; i < 90; i++)
        expect_pixel(TURN, 90 - i, PATTERN >> (i + strip * TURN) / FACTOR % 16 & 1 ? WHITE : 0);
}

TEST(a_smooth_line_has_the_same_coverage_at_every_angle)
{
    enum { LENGTH = 50 };
    canvas_open(128, 128);
    glEnable(GL_LINE_SMOOTH);
    glLineWidth(1.5F);
    for (int degrees = 0; degrees < 360; degrees += 5) {
        double x = random_float(63, 64), y = random_float(63, 64), angle = degrees * M_PI / 180;
        glClear(GL_COLOR_BUFFER_BIT);
        draw_line(x, y, x + LENGTH * cos(angle), y + LENGTH * sin(angle));
        double coverage = 0;
        for (int i = 0; i < 128 * 128; i++)
            coverage += (pixel_at(i % 128, i / 128) >> 24) / 255.0;
        expect(fabs(coverage / (1.5 * LENGTH) - 1) < 0.05, "%g at %d degrees", coverage, degrees);
    }
}

TEST(outlines_over_offset_faces_show_no_stitching)
{
    canvas_open(200, 200);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(1, 1);
    for (int round = 0; round < 40; round++) {
        int outline[2];
        for (int with_face = 0; with_face < 2; with_face++) {
            glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
            for (int face = with_face; face >= 0; face--) {
                random_seed((uint64_t)round);
                glColor3i(INT32_MAX, face ? 0 : INT32_MAX, INT32_MAX);
                glPolygonMode(GL_FRONT_AND_BACK, face ? GL_FILL : GL_LINE);
                glBegin(GL_TRIANGLES);
                for (int i = 0; i < 3; i++)
                    glVertex3f(random_float(5, 195), random_float(5, 195), random_float(-.9F, .9F));
                glEnd();
            }
            outline[with_face] = count_pixels(WHITE);
        }
        ck_assert_int_gt(outline[0], 0);
        ck_assert_int_eq(outline[1], outline[0]);
    }
}
