/* Sections 2.13 and 5.1 to 5.3: the raster position, evaluators, selection and feedback. */
#include "tests/core/geometry/probe.h"

TEST(the_raster_position_is_transformed_like_a_vertex)
{
    canvas_open(SIZE, SIZE);
    glDepthRange(0.5, 1);
    glColor4f(2, 0.5F, -1, 0.25F);
    glSecondaryColor3f(0.1F, 0.2F, 0.3F);
    glRasterPos4f(6.6F, 8, -1, 2);
    expect_state(GL_CURRENT_RASTER_POSITION, 3.3F, 4, 0.875F, 2);
    expect_state(GL_CURRENT_RASTER_COLOR, 1, 0.5F, 0, 0.25F);
    expect_state(GL_CURRENT_RASTER_SECONDARY_COLOR, 0.1F, 0.2F, 0.3F);
    expect_state(GL_CURRENT_RASTER_INDEX, 1);
    glRasterPos2i(3, 4);
    expect_state(GL_CURRENT_RASTER_DISTANCE, 5);
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glFogCoordf(7);
    glRasterPos2i(3, 4);
    expect_state(GL_CURRENT_RASTER_DISTANCE, 7);
}

TEST(a_clipped_raster_position_is_invalid)
{
    static const float outside[][4] = {
        {-0.1F, 1, 0, 1}, {1, 1, 2, 1}, {1, 40, 0, 1}, {0, 0, 0, 0}, {NAN, 1, 0, 1}};
    canvas_open(SIZE, SIZE);
    glClipPlane(GL_CLIP_PLANE0, (double[]){0, -1, 0, 30});
    glEnable(GL_CLIP_PLANE0);
    for (int i = 0; i < COUNT_OF(outside); i++) {
        glRasterPos2i(1, 1);
        expect_state(GL_CURRENT_RASTER_POSITION_VALID, 1);
        glRasterPos4fv(outside[i]);
        expect_state(GL_CURRENT_RASTER_POSITION_VALID, 0);
    }
}

TEST(whole_pixels_and_window_corners_are_exact_at_any_size)
{
    canvas_open(SIZE, SIZE);
    for (int size = 1; size < 4000; size += 7) {
        use_window_coordinates(size, size);
        const int places[] = {0, random_int(0, size), size};
        for (int i = 0; i < COUNT_OF(places); i++) {
            glRasterPos2i(places[i], places[i]);
            expect_state(GL_CURRENT_RASTER_POSITION_VALID, 1);
            float x = *state_of(GL_CURRENT_RASTER_POSITION);
            expect(x == (float)places[i], "%d of %d gives %.9g", places[i], size, x);
        }
    }
}

TEST(subpixel_positions_are_exact_at_any_size)
{
    canvas_open(SIZE, SIZE);
    for (int size = 2; size < 4000; size += 7) {
        use_window_coordinates(size, size);
        glTranslatef(0.375F, 0, 0);
        float x = (float)random_int(0, 64 * (size - 1)) / 64;
        glRasterPos2f(x, 0);
        float found = *state_of(GL_CURRENT_RASTER_POSITION);
        expect(found == x + 0.375F, "%.9g of %d gives %.9g", x + 0.375F, size, found);
    }
}

TEST(the_raster_position_is_valid_on_the_near_and_far_planes_and_not_beyond)
{
    canvas_open(SIZE, SIZE);
    glDepthRange(0.25, 0.75);
    glMatrixMode(GL_PROJECTION);
    for (int round = 0; round < 2000; round++) {
        double near = random_int(1, 2000) / 10.0, far = near * random_int(11, 100) / 10;
        glLoadIdentity();
        (round % 2 ? glOrtho : glFrustum)(-1, 1, -1, 1, near, far);
        for (int at_far = 0; at_far < 2; at_far++) {
            glRasterPos3d(0, 0, at_far ? -far : -near);
            expect_state(GL_CURRENT_RASTER_POSITION_VALID, 1);
            float depth = state_of(GL_CURRENT_RASTER_POSITION)[2];
            expect(depth >= 0.25F && depth <= 0.75F, "the depth is %.9g", depth);
            glRasterPos3d(0, 0, at_far ? -far * 1.001 : -near * 0.999);
            expect_state(GL_CURRENT_RASTER_POSITION_VALID, 0);
        }
    }
}

TEST(a_window_position_bypasses_matrices_lighting_and_clipping)
{
    canvas_open(SIZE, SIZE);
    glEnable(GL_LIGHTING);
    glDepthRange(0.25, 0.75);
    glColor3f(0, 2, 0);
    glTexCoord2f(3, 4);
    glWindowPos3f(-5.25F, 1000, 7);
    expect_state(GL_CURRENT_RASTER_POSITION, -5.25F, 1000, 0.75F, 1);
    expect_state(GL_CURRENT_RASTER_POSITION_VALID, 1);
    expect_state(GL_CURRENT_RASTER_COLOR, 0, 1, 0, 1);
    expect_state(GL_CURRENT_RASTER_TEXTURE_COORDS, 3, 4, 0, 1);
    expect_state(GL_CURRENT_RASTER_DISTANCE, 0);
}

static void expect_record(const GLuint *record, GLuint depth, float nearest, float farthest,
                          GLuint top)
{
    ck_assert_uint_eq(record[0], depth);
    expect_floats(FLOATS((float)record[1] / 0x1p32F, (float)record[2] / 0x1p32F), nearest,
                  farthest);
    ck_assert_uint_eq(record[2 + depth], top);
}

TEST(a_hit_record_has_the_names_and_the_clipped_depths)
{
    canvas_open(SIZE, SIZE);
    GLuint hits[16];
    glSelectBuffer(COUNT_OF(hits), hits);
    glRenderMode(GL_SELECT);
    glPushName(1);
    glRecti(-9, 0, -1, 9);
    glLoadName(2);
    glBegin(GL_TRIANGLES);
    glVertex3f(0, 0, 0.5F);
    glVertex3f(2 * SIZE, 0, -0.5F);
    glVertex3f(0, 9, 0.5F);
    glEnd();
    glPushName(3);
    glEnable(GL_CULL_FACE);
    glRecti(9, 0, 0, 9);
    glLoadName(4);
    glRasterPos3f(1, 1, -1);
    ck_assert_int_eq(glRenderMode(GL_RENDER), 2);
    expect_record(hits, 1, 0.25F, 0.5F, 2);
    expect_record(hits + 4, 2, 1, 1, 4);
    ck_assert_uint_eq(hits[5], UINT32_MAX);
    ck_assert_int_eq(count_pixels(WHITE), 0);
}

TEST(a_triangle_that_passes_by_a_corner_is_no_hit)
{
    canvas_open(SIZE, SIZE);
    GLuint hits[4];
    glSelectBuffer(COUNT_OF(hits), hits);
    glRenderMode(GL_SELECT);
    draw_2d(GL_TRIANGLES, -9, 5, 5, -9, -9, -9);
    ck_assert_int_eq(glRenderMode(GL_SELECT), 0);
    glRectf(1.1F, 1.1F, 1.1001F, 1.1001F);
    ck_assert_int_eq(glRenderMode(GL_RENDER), 1);
}

TEST(a_small_buffer_gives_minus_one_and_is_not_overrun)
{
    canvas_open(SIZE, SIZE);
    GLuint hits[4] = {9, 9, 9, 9};
    glSelectBuffer(3, hits);
    glRenderMode(GL_SELECT);
    glPushName(5);
    glRecti(0, 0, 4, 4);
    ck_assert_int_eq(glRenderMode(GL_RENDER), -1);
    ck_assert_uint_eq(hits[0], 1);
    ck_assert_uint_eq(hits[3], 9);

    float values[3] = {0};
    glFeedbackBuffer(2, GL_2D, values);
    glRenderMode(GL_FEEDBACK);
    draw_2d(GL_POINTS, 3, 4);
    ck_assert_int_eq(glRenderMode(GL_RENDER), -1);
    expect_floats(values, GL_POINT_TOKEN, 3, 0);
}

TEST(the_name_stack_has_limits_only_in_selection)
{
    canvas_open(SIZE, SIZE);
    glPopName();
    expect_no_error();
    glRenderMode(GL_SELECT);
    expect_error(GL_INVALID_OPERATION);
    GLuint hits[1];
    glSelectBuffer(1, hits);
    glRenderMode(GL_SELECT);
    glLoadName(1);
    expect_error(GL_INVALID_OPERATION);
    glPopName();
    expect_error(GL_STACK_UNDERFLOW);
    for (int i = 0; i <= (int)*state_of(GL_MAX_NAME_STACK_DEPTH); i++)
        glPushName(i);
    expect_error(GL_STACK_OVERFLOW);
}

TEST(feedback_has_tokens_in_order_and_marks_stipple_resets)
{
    canvas_open(SIZE, SIZE);
    float values[32];
    glFeedbackBuffer(COUNT_OF(values), GL_2D, values);
    glRenderMode(GL_FEEDBACK);
    draw_2d(GL_LINE_STRIP, 1, 2, 3, 4, 5, 6);
    glPassThrough(42);
    draw_2d(GL_TRIANGLES, 1, 1, 5, 1, 1, 5);
    ck_assert_int_eq(glRenderMode(GL_RENDER), 20);
    expect_floats(values, GL_LINE_RESET_TOKEN, 1, 2, 3, 4, GL_LINE_TOKEN, 3, 4, 5, 6,
                  GL_PASS_THROUGH_TOKEN, 42, GL_POLYGON_TOKEN, 3, 1, 1, 5, 1, 1, 5);
}

TEST(a_curve_is_evaluated_without_changing_the_current_values)
{
    canvas_open(SIZE, SIZE);
    glNewList(1, GL_COMPILE);
    glMap1d(GL_MAP1_VERTEX_3, 2, 4, 4, 3, (double[]){0, 0, 0, 9, 8, 32, 0, 9, 32, 0, 0});
    glMap1f(GL_MAP1_COLOR_4, 0, 4, 4, 2, FLOATS(0, 0, 0, 0, 1, 0, 0, 1));
    glEndList();
    glCallList(1);
    glEnable(GL_MAP1_VERTEX_3);
    glEnable(GL_MAP1_COLOR_4);
    glMapGrid1f(2, 2, 4);
    start_feedback();
    glEvalMesh1(GL_POINT, 0, 2);
    ck_assert_int_eq(finish_feedback(), 3);
    expect_floats(fed[1].vertices[0].window, 12, 16);
    expect_floats(fed[1].vertices[0].color, 0.75F, 0, 0, 0.75F);
    expect_state(GL_CURRENT_COLOR, 1, 1, 1, 1);
    float points[9];
    glGetMapfv(GL_MAP1_VERTEX_3, GL_COEFF, points);
    expect_floats(points, 0, 0, 0, 8, 32, 0, 32, 0, 0);
}

TEST(a_rational_surface_gets_its_normals_and_fills_its_mesh)
{
    canvas_open(SIZE, SIZE);
    glMap2f(GL_MAP2_VERTEX_4, 0, 1, 4, 2, 0, 1, 8, 2,
            FLOATS(0, 0, 0, 1, 32, 0, 0, 2, 0, 8, 0, 1, 32, 16, 0, 2));
    glEnable(GL_MAP2_VERTEX_4);
    glEnable(GL_AUTO_NORMAL);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glNormal3f(1, 0, 0);
    glMapGrid2f(3, 0, 1, 5, 0, 1);
    glEvalMesh2(GL_FILL, 0, 3, 0, 5);
    expect_rect(0, 0, 16, 8, 0xFFD6D6D6); /* 0.8 + 0.2 * 0.2 */
    start_feedback();
    glEvalMesh2(GL_LINE, 0, 3, 0, 2);
    ck_assert_int_eq(finish_feedback(), 3 * 3 + 4 * 2);
}

TEST(bad_maps_and_endless_meshes_are_rejected)
{
    canvas_open(SIZE, SIZE);
    const float points[8] = {0};
    glMap1f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, points);
    expect_error(GL_INVALID_ENUM);
    glMap1f(GL_MAP1_VERTEX_3, 0, 1, 2, 2, points);
    expect_error(GL_INVALID_VALUE);
    glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 1000, points);
    expect_error(GL_INVALID_VALUE);
    glMapGrid1f(0, 0, 1);
    expect_error(GL_INVALID_VALUE);
    glEvalMesh2(GL_FILL, INT32_MIN, INT32_MAX, INT32_MIN, INT32_MAX);
    expect_error(GL_OUT_OF_MEMORY);
}
