/* Sections 2.6, 2.12 and 3.5: primitives, their faces, and clipping. */
#include "tests/core/geometry/probe.h"

/* Table 2.12: the last vertex of primitive i, where the first is 0, is first + i * step. */
static const struct {
    GLenum mode;
    int count; /* From 9 vertices. */
    int first, step, parts;
} kinds[] = {
    {GL_POINTS, 9, 0, 1, 1},    {GL_LINES, 4, 1, 2, 1},        {GL_LINE_STRIP, 8, 1, 1, 1},
    {GL_LINE_LOOP, 9, 1, 1, 1}, {GL_TRIANGLES, 3, 2, 3, 1},    {GL_TRIANGLE_STRIP, 7, 2, 1, 1},
    {GL_QUADS, 4, 3, 4, 2},     {GL_TRIANGLE_FAN, 7, 2, 1, 1}, {GL_QUAD_STRIP, 6, 3, 2, 2},
    {GL_POLYGON, 7, 0, 0, 1},
};

TEST_EACH(a_flat_primitive_has_the_colour_of_its_provoking_vertex, COUNT_OF(kinds))
{
    canvas_open(SIZE, SIZE);
    glShadeModel(GL_FLAT);
    start_feedback();
    glBegin(kinds[_i].mode);
    for (int i = 0; i < 9; i++) {
        glColor3f((float)i / 10, 0, 0);
        glVertex2i(1 + i, 1 + i * i % 50);
    }
    glEnd();
    ck_assert_int_eq(finish_feedback(), kinds[_i].count);
    for (int i = 0; i < kinds[_i].count; i++) {
        int provoking = (kinds[_i].first + i / kinds[_i].parts * kinds[_i].step) % 9;
        for (int k = 0; k < fed[i].count; k++)
            expect_floats(fed[i].vertices[k].color, (float)provoking / 10);
    }
}

TEST_EACH(culling_drops_the_chosen_faces_of_polygons_only, 6)
{
    static const GLenum faces[] = {GL_FRONT, GL_BACK, GL_FRONT_AND_BACK};
    GLenum culled = faces[_i / 2];
    bool clockwise = _i % 2;
    canvas_open(SIZE, SIZE);
    glEnable(GL_CULL_FACE);
    glCullFace(culled);
    glFrontFace(clockwise ? GL_CW : GL_CCW);
    draw_2d(GL_TRIANGLE_STRIP, 0, 8, 0, 0, 8, 8, 8, 0, 16, 8, 16, 0);
    draw_2d(GL_QUAD_STRIP, 0, 8, 0, 16, 8, 8, 8, 16, 1e6F, 8, 1e6F, 16);
    draw_2d(GL_LINES, 0, 20.5F, 8, 20.5F);
    expect_rect(0, 0, 16, 8, culled == (clockwise ? GL_FRONT : GL_BACK) ? WHITE : 0);
    expect_rect(0, 8, SIZE, 8, culled == (clockwise ? GL_BACK : GL_FRONT) ? WHITE : 0);
    expect_pixel(4, 20, WHITE);
}

TEST(the_face_of_a_long_sliver_is_exact)
{
    canvas_open(SIZE, SIZE);
    glEnable(GL_CULL_FACE);
    /* A subpixel wide, around the centres of the diagonal. */
    draw_2d(GL_TRIANGLES, -2048, -2048, 2048 + 1 / 256.0F, 2048, 2048, 2048 + 1 / 256.0F);
    ck_assert_int_eq(count_pixels(WHITE), SIZE);
}

TEST(an_outline_has_only_the_flagged_boundary_edges)
{
    canvas_open(SIZE, SIZE);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glEnable(GL_CULL_FACE);
    static const float corners[][2] = {
        {4.5F, 4.5F}, {9.5F, 4.5F}, {14.5F, 4.5F}, {14.5F, 14.5F}, {4.5F, 14.5F}};
    glBegin(GL_POLYGON);
    for (int i = 0; i < COUNT_OF(corners); i++) {
        glEdgeFlag(i != 3);
        glVertex2fv(corners[i]);
    }
    glEnd();
    expect_rect(4, 4, 10, 1, WHITE);
    expect_rect(14, 4, 1, 10, WHITE);
    expect_rect(4, 5, 1, 10, WHITE);
    ck_assert_int_eq(count_pixels(WHITE), 30);
}

TEST(front_and_back_faces_have_their_own_modes)
{
    canvas_open(SIZE, SIZE);
    glPolygonMode(GL_BACK, GL_POINT);
    glRecti(0, 0, 8, 8);
    glRectf(20.5F, 0.5F, 10.5F, 10.5F);
    ck_assert_int_eq(count_pixels(WHITE), 64 + 4);
    expect_pixel(20, 10, WHITE);
}

TEST(an_offset_outline_wins_over_its_own_face)
{
    canvas_open(SIZE, SIZE);
    glEnable(GL_DEPTH_TEST);
    glClear(GL_DEPTH_BUFFER_BIT);
    glRecti(0, 0, SIZE, SIZE);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glPolygonOffset(0, -1);
    glColor3f(1, 0, 0);
    glRectf(4.5F, 4.5F, 14.5F, 14.5F);
    ck_assert_int_eq(count_pixels(RED), 0);
    glEnable(GL_POLYGON_OFFSET_LINE);
    glRectf(4.5F, 4.5F, 14.5F, 14.5F);
    ck_assert_int_eq(count_pixels(RED), 40);
}

TEST(points_shrink_with_depth_between_their_limits)
{
    canvas_open(SIZE, SIZE);
    glPointSize(4);
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, FLOATS(0, 0, 4));
    glPointParameterf(GL_POINT_SIZE_MAX, 6);
    glBegin(GL_POINTS);
    glVertex3f(10, 10, -1);
    glVertex3f(30, 10, -0.5F);
    glVertex3f(50, 10, -0.1F);
    glEnd();
    ck_assert_int_eq(count_pixels(WHITE), 2 * 2 + 4 * 4 + 6 * 6);
}

TEST(points_and_lines_are_clipped_to_a_small_viewport)
{
    canvas_open(SIZE, SIZE);
    glViewport(16, 16, 32, 32);
    glPointSize(8);
    draw_2d(GL_POINTS, -1, 32);
    draw_2d(GL_LINES, -100, 21, 100, 21);
    expect_rect(17, 26, 30, 1, WHITE);
    ck_assert_int_le(count_pixels(WHITE), 32);
}

TEST(clipping_interpolates_and_adds_a_boundary_edge)
{
    canvas_open(SIZE, SIZE);
    glTranslatef(10, 0, 0);
    glClipPlane(GL_CLIP_PLANE5, (double[]){-1, 0, 0, 10});
    glEnable(GL_CLIP_PLANE5);
    glLoadIdentity();
    start_feedback();
    glBegin(GL_LINES);
    glColor3f(0, 0, 0);
    glVertex2f(0, 0);
    glColor3f(1, 2, 0);
    glTexCoord2f(8, 0);
    glVertex2f(40, 20);
    glEnd();
    glPolygonMode(GL_FRONT, GL_LINE);
    draw_2d(GL_TRIANGLES, 0, 0, 40, 0, 0, 40);
    ck_assert_int_eq(finish_feedback(), 1 + 4);
    expect_floats(fed[0].vertices[1].window, 20, 10, 0.5F, 1);
    expect_floats(fed[0].vertices[1].color, 0.5F, 0.5F, 0, 1);
    expect_floats(fed[0].vertices[1].texcoord, 4, 0, 0, 1);
}

/* Two triangles for each cell of a grid on a floor that reaches from behind the eye to far away. */
TEST_EACH(a_clipped_mesh_covers_each_pixel_once, 20)
{
    enum { CELLS = 6 };
    canvas_open(SIZE, SIZE);
    random_seed(_i);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-0.001, 0.001, -0.001, 0.001, 0.01, 1e4);
    glTranslatef(0, 0, -1);
    glRotatef(random_float(0, 70), random_float(-1, 1), random_float(-1, 1), 0);
    glClipPlane(GL_CLIP_PLANE0, (double[]){1, 0.3, 0, 2});
    glEnable(GL_CLIP_PLANE0);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glColor4ub(1, 1, 1, 1);
    float x = random_float(-0.1F, 0.1F), y = random_float(-0.1F, 0.1F);
    static const float lines[CELLS + 1] = {-900, -3, -0.05F, 0, 0.02F, 2, 700};
    for (int row = 0; row < CELLS; row++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int i = 0; i < 2 * (CELLS + 1); i++)
            glVertex2f(x + lines[i / 2], y + lines[row + i % 2]);
        glEnd();
    }
    expect_rect(0, 0, SIZE, SIZE, 0x01010101);
}

TEST(fog_is_interpolated_through_clipping)
{
    canvas_open(SIZE, SIZE);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-1, 1, -1, 1, 1, 100);
    glEnable(GL_FOG);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogf(GL_FOG_END, 10);
    glMatrixMode(GL_MODELVIEW);
    glRotatef(90, 1, 0, 0);
    glTranslatef(0, 0, 1);
    glRecti(-50, -50, 50, 0);
    /* Row 15 looks down by 16.5 / 32, and so meets the floor at a depth of 1.94. */
    expect_pixel_near(32, 15, 0xFFCECECE, 1);
}

static void open_for_counting(void)
{
    canvas_open(SIZE, SIZE);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glColor4ub(1, 1, 1, 1);
}

/* Longer than an item, and than the batches within one. */
TEST_EACH(a_long_primitive_has_no_gap_or_overlap, 4)
{
    enum { STEPS = 8192 };
    static const GLenum modes[] = {GL_TRIANGLE_STRIP, GL_QUAD_STRIP, GL_TRIANGLE_FAN, GL_POLYGON};
    open_for_counting();
    glEnable(GL_CULL_FACE);
    glBegin(modes[_i]);
    if (_i >= 2)
        glVertex2f(SIZE / 2.0F, 4 * SIZE);
    for (int i = 0; i <= STEPS; i++) {
        float x = (float)i * 2 * SIZE / STEPS - SIZE / 2.0F;
        if (_i < 2)
            glVertex2f(x, SIZE);
        glVertex2f(x, 0);
    }
    glEnd();
    expect_rect(0, 0, SIZE, SIZE, 0x01010101);
}

TEST(a_long_loop_closes_and_keeps_its_stipple)
{
    open_for_counting();
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(1, 0x00FF);
    glBegin(GL_LINE_LOOP);
    glVertex2f(0.5F, 0.5F);
    for (int i = 0; i < 10000; i++)
        glVertex2f(4.5F, 0.5F);
    glVertex2f(16.5F, 0.5F);
    glVertex2f(16.5F, 16.5F);
    glVertex2f(0.5F, 16.5F);
    glEnd();
    expect_rect(0, 0, 8, 1, 0x01010101);
    expect_rect(8, 0, 8, 1, 0);
    expect_rect(0, 9, 1, 8, 0x01010101);
    ck_assert_int_eq(count_pixels(0x01010101), 32);
}

TEST(a_flush_inside_a_primitive_loses_and_repeats_nothing)
{
    open_for_counting();
    glRecti(0, 0, 8, 8);
    glBegin(GL_QUADS);
    glVertex2i(8, 0);
    glVertex2i(16, 0);
    ts_context_flush(canvas_current()->ctx, true);
    glVertex2i(16, 8);
    glVertex2i(8, 8);
    glEnd();
    expect_rect(0, 0, 16, 8, 0x01010101);
}

TEST(begin_and_end_come_in_pairs)
{
    canvas_open(SIZE, SIZE);
    glEnd();
    expect_error(GL_INVALID_OPERATION);
    glBegin(GL_TRIANGLE_STRIP_ADJACENCY + 1);
    expect_error(GL_INVALID_ENUM);
    glVertex2i(1, 1);
    glBegin(GL_POINTS);
    glBegin(GL_LINES);
    glVertex2i(5, 5);
    glEnd();
    expect_error(GL_INVALID_OPERATION);
    ck_assert_int_eq(count_pixels(WHITE), 1);
}

TEST(a_long_stippled_strip_keeps_its_pattern_from_part_to_part)
{
    enum { POINTS = 6400 };
    static float points[POINTS][2];
    canvas_open(SIZE, SIZE);
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(3, 0x00FF);
    /* Lines of one pixel go to and fro, and only the last of them, 63 in a row, are in the scissor.
     */
    for (int i = 0; i < POINTS; i++) {
        int beyond = i - (POINTS - SIZE);
        points[i][0] = (float)(beyond >= 0 ? beyond : -beyond % 2) + 0.5F;
        points[i][1] = 0.5F;
    }
    glScissor(2, 0, SIZE, SIZE);
    glEnable(GL_SCISSOR_TEST);
    glVertexPointer(2, GL_FLOAT, 0, points);
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawArrays(GL_LINE_STRIP, 5, POINTS - 5);
    for (int x = 2; x < SIZE - 1; x++)
        expect_pixel(x, 0, (POINTS - SIZE - 5 + x) % 48 < 24 ? WHITE : 0);
}
