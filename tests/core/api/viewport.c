/* ARB_clip_control and ARB_depth_clamp. The matrices are the identity unless a test sets them. */
#include "tests/core/geometry/probe.h"

static void open_canvas(void)
{
    canvas_open_with(&full_config, SIZE, SIZE, NULL);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
}

static float depth_at(int x, int y)
{
    float depth;
    glReadPixels(x, y, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    return depth;
}

#define expect_depth(x, y, depth) ck_assert_float_eq_tol(depth_at(x, y), depth, 1e-5F)

/* All of the window, with z going from -2 on the left to 2 on the right. */
static void draw_slope(void)
{
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        float x = corner == 1 || corner == 2 ? 1 : -1;
        glVertex3f(x, corner < 2 ? -1 : 1, 2 * x);
    }
    glEnd();
}

static float slope_at(int column)
{
    return 4 * ((float)column + 0.5F) / SIZE - 2;
}

TEST(the_upper_left_origin_turns_the_picture_over_and_keeps_the_faces)
{
    open_canvas();
    glEnable(GL_CULL_FACE);
    glClipControl(GL_UPPER_LEFT, GL_NEGATIVE_ONE_TO_ONE);
    glRectf(-1, 0.5F, 0, 1);
    glRectf(1, 0.5F, 0, 1);         /* Clockwise. */
    glRectf(0.5F, -1e6F, 1, -0.5F); /* Past the guard band. */
    expect_rect(0, 0, SIZE / 2, SIZE / 4, WHITE);
    expect_rect(SIZE * 3 / 4, SIZE * 3 / 4, SIZE / 4, SIZE / 4, WHITE);
    ck_assert_int_eq(count_pixels(WHITE), SIZE * SIZE * 3 / 16);
    glRasterPos2f(0, 0.5F);
    expect_state(GL_CURRENT_RASTER_POSITION, SIZE / 2.0F, SIZE / 4.0F, 0.5F, 1);
}

TEST(zero_to_one_moves_the_near_plane_and_maps_it_to_the_near_depth)
{
    open_canvas();
    glDepthRange(0.25, 0.75);
    glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
    draw_slope();
    expect_rect(SIZE / 2, 0, SIZE / 4, SIZE, WHITE);
    ck_assert_int_eq(count_pixels(WHITE), SIZE * SIZE / 4);
    expect_depth(40, 5, 0.25F + slope_at(40) / 2);
    glRasterPos3f(0, 0, -0.1F);
    expect_state(GL_CURRENT_RASTER_POSITION_VALID, 0);
}

TEST(clip_control_is_checked_compiled_and_in_the_transform_group)
{
    open_canvas();
    glClipControl(GL_ZERO_TO_ONE, GL_ZERO_TO_ONE);
    expect_error(GL_INVALID_ENUM);
    glClipControl(GL_UPPER_LEFT, GL_UPPER_LEFT);
    expect_error(GL_INVALID_ENUM);
    glPushAttrib(GL_TRANSFORM_BIT);
    glNewList(1, GL_COMPILE);
    glClipControl(GL_UPPER_LEFT, GL_ZERO_TO_ONE);
    glEndList();
    expect_state(GL_CLIP_ORIGIN, GL_LOWER_LEFT);
    expect_state(GL_CLIP_DEPTH_MODE, GL_NEGATIVE_ONE_TO_ONE);
    glCallList(1);
    expect_floats(probe_vertex(0, 1, 0).window, SIZE / 2.0F, 0, 0, 1);
    glPopAttrib();
    expect_floats(probe_vertex(0, 1, 0).window, SIZE / 2.0F, SIZE, 0.5F, 1);
}

TEST_EACH(clamping_keeps_what_is_beyond_the_planes_at_the_ends_of_the_depth_range, 2)
{
    float near = _i ? 0.75F : 0.25F, far = 1 - near;
    open_canvas();
    glEnable(GL_DEPTH_CLAMP);
    draw_slope(); /* Under the old range, which the next draw must not keep. */
    glDepthRange(near, far);
    draw_slope();
    expect_rect(0, 0, SIZE, SIZE, WHITE);
    for (int x = 0; x < SIZE; x++)
        expect_depth(x, 9, 0.5F + (far - near) / 2 * fminf(fmaxf(slope_at(x), -1), 1));
}

TEST(depths_are_clamped_after_the_polygon_offset)
{
    open_canvas();
    glDepthRange(0.25, 0.75);
    glEnable(GL_DEPTH_CLAMP);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(8, 0); /* As if the slope lay eight pixels to the left. */
    draw_slope();
    for (int x = 0; x < SIZE; x++)
        expect_depth(x, 9, 0.5F + fminf(fmaxf(slope_at(x + 8), -1), 1) / 4);
}

TEST(points_lines_images_feedback_and_the_raster_position_are_clamped_too)
{
    open_canvas();
    glDepthRange(0.25, 0.75);
    glEnable(GL_DEPTH_CLAMP);
    glBegin(GL_POINTS);
    glVertex3f(0.01F, 0.01F, 5);
    glEnd();
    glBegin(GL_LINES);
    glVertex3f(-1, 0.51F, -3);
    glVertex3f(1, 0.51F, -2);
    glEnd();
    glRasterPos3f(-1, -1, -7);
    expect_state(GL_CURRENT_RASTER_POSITION, 0, 0, 0.25F, 1);
    glDrawPixels(2, 1, GL_DEPTH_COMPONENT, GL_FLOAT, FLOATS(0.9F, 0.6F));
    expect_depth(SIZE / 2, SIZE / 2, 0.75F);
    expect_depth(9, SIZE * 3 / 4, 0.25F);
    expect_depth(0, 0, 0.75F);
    expect_depth(1, 0, 0.6F);
    expect_floats(probe_vertex(0, 0, 9).window, SIZE / 2.0F, SIZE / 2.0F, 0.75F, 1);
}

/* The floor is 0.1 below the eye, so all of it that is seen lies before the near plane. */
TEST(clamping_draws_a_floor_that_passes_under_the_eye_and_nothing_of_it_behind)
{
    open_canvas();
    glMatrixMode(GL_PROJECTION);
    glFrustum(-10, 10, -10, 10, 10, 100);
    glTranslatef(0, -0.1F, 0);
    glRotatef(-90, 1, 0, 0);
    glEnable(GL_DEPTH_CLAMP);
    glDepthRange(0.5, 1);
    glRectf(-50, -50, 50, 50);
    expect_rect(0, 0, SIZE, SIZE / 2, WHITE);
    ck_assert_int_eq(count_pixels(WHITE), SIZE * SIZE / 2);
    expect_depth(3, 3, 0.5F);
}
