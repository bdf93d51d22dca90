/* Random geometry under random state: the same bits everywhere, whatever the numbers. */
#include "tests/core/geometry/probe.h"
#include "tests/support/faults.h"

static bool wild;

static float number(float low, float high)
{
    static const float odd[] = {NAN, INFINITY, -INFINITY, 3e38F, -3e38F, 1e-42F, 0, 1e9F};
    return wild && random_int(0, 15) == 0 ? random_pick(odd) : random_float(low, high);
}

static void set_random_state(void)
{
    static const GLenum flags[] = {
        GL_LIGHTING,  GL_LIGHT0,      GL_LIGHT1, GL_COLOR_MATERIAL, GL_NORMALIZE,
        GL_CULL_FACE, GL_CLIP_PLANE0, GL_FOG,    GL_LINE_STIPPLE,   GL_POLYGON_OFFSET_LINE,
        GL_COLOR_SUM};
    static const GLenum polygon_modes[] = {GL_FILL, GL_FILL, GL_FILL, GL_LINE, GL_POINT};
    for (int i = 0; i < COUNT_OF(flags); i++)
        (random_int(0, 1) ? glEnable : glDisable)(flags[i]);
    glPolygonMode(GL_FRONT, random_pick(polygon_modes));
    glPolygonMode(GL_BACK, random_pick(polygon_modes));
    glShadeModel(random_int(0, 1) ? GL_FLAT : GL_SMOOTH);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, random_int(0, 1));
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, random_int(0, 1));
    glLightfv(GL_LIGHT0, GL_POSITION, FLOATS(number(-3, 3), 1, 2, (float)random_int(0, 1)));
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, FLOATS(1, (float)random_int(0, 1), 0));
    glLoadIdentity();
    glTranslatef(number(-1, 1), 0, -2);
    glRotatef(number(0, 360), 1, 2, 3);
    glClipPlane(GL_CLIP_PLANE0, (double[]){number(-1, 1), 1, 0, 0.5});
}

static void draw_random_primitive(void)
{
    float position[4] = {0, 0, 0, 1};
    glBegin(random_int(GL_POINTS, GL_POLYGON));
    for (int count = random_int(1, 70); count > 0; count--) {
        for (int k = 0; k < 3; k++)
            position[k] = number(-1.5F, 1.5F);
        position[3] = number(0.9F, 1);
        glColor4f(position[0], position[1], 0.5F, 1);
        glSecondaryColor3f(0, 0, position[2]);
        glNormal3f(position[2], position[0], position[1]);
        glEdgeFlag(count % 5 > 0);
        if (count % 31 == 0)
            glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, position);
        glVertex4fv(position);
    }
    glEnd();
}

static void draw_scene(void)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-0.4, 0.4, -0.4, 0.4, 0.5, 3);
    glMatrixMode(GL_MODELVIEW);
    glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, 9);
    glLineStipple(1, 0x3F0F);
    glPolygonOffset(-1, -1);
    glFogf(GL_FOG_DENSITY, 0.2F);
    glEnable(GL_DEPTH_TEST);
    glClear(GL_DEPTH_BUFFER_BIT);
    for (int i = 0; i < 12; i++) {
        set_random_state();
        glNewList(1, i % 2 ? GL_COMPILE : GL_COMPILE_AND_EXECUTE);
        draw_random_primitive();
        glEndList();
        if (i % 2)
            glCallList(1);
        draw_random_primitive();
    }
}

TEST_EACH(random_geometry_is_invariant, 12)
{
    wild = _i >= 8;
    expect_invariant(SIZE, SIZE, draw_scene, _i);
}

TEST(wild_numbers_are_harmless_in_every_mode_and_viewport)
{
    static GLuint hits[5];
    static float values[5];
    canvas_open(SIZE, SIZE);
    wild = true;
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glScissor(0, 0, SIZE / 2, SIZE);
    glEnable(GL_SCISSOR_TEST);
    glSelectBuffer(COUNT_OF(hits) - 1, hits);
    glFeedbackBuffer(COUNT_OF(values) - 1, GL_4D_COLOR_TEXTURE, values);
    static const GLint places[] = {0, -5000, 12000, INT32_MAX, INT32_MIN}, sizes[] = {0, 1, 16384};
    static const GLenum modes[] = {GL_RENDER, GL_SELECT, GL_FEEDBACK};
    for (int round = 0; round < 45; round++) {
        glViewport(places[round % 5], 0, sizes[round / 5 % 3], SIZE);
        glRenderMode(modes[round / 15]);
        draw_scene();
        glRasterPos2f(number(0, 1), NAN);
    }
    ck_assert_int_eq(glRenderMode(GL_RENDER), -1); /* Feedback overflowed. */
    glPopAttrib();
    expect_no_error();

    /* Nothing escaped the scissor box or the buffers, and the next polygon is right. */
    expect_rect(SIZE / 2, 0, SIZE / 2, SIZE, 0);
    ck_assert(hits[4] == 0 && values[4] == 0);
    use_window_coordinates(SIZE, SIZE);
    glColor3f(0, 1, 0);
    glRecti(0, 0, SIZE, SIZE);
    expect_rect(0, 0, SIZE, SIZE, GREEN);
}

TEST(positions_do_not_depend_on_lighting_or_on_lists)
{
    canvas_open(SIZE, SIZE);
    glEnable(GL_DEPTH_TEST);
    glClear(GL_DEPTH_BUFFER_BIT);
    glRotatef(33, 0.01F, 0.02F, 1);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    draw_2d(GL_TRIANGLES, 5, -9, 90, 3, 20, 50);
    glEndList();
    int covered = count_pixels(WHITE);
    ck_assert_int_gt(covered, 0);
    glDepthFunc(GL_EQUAL);
    glEnable(GL_LIGHTING);
    glCallList(1);
    ck_assert_int_eq(count_pixels(0xFF0A0A0A), covered);
}

TEST(drawing_goes_on_after_each_allocation_fails)
{
    bool failed = true;
    for (long successes = 0; failed; successes++) {
        struct canvas *canvas = canvas_open(SIZE, SIZE);
        random_seed(1);
        fail_allocation_after(successes);
        draw_scene();
        failed = stop_failing_allocations();
        while (glGetError() == GL_OUT_OF_MEMORY)
            continue;
        glViewport(0, 0, SIZE, SIZE);
        glLoadIdentity();
        glDisable(GL_CLIP_PLANE0);
        expect_floats(probe_vertex(0, 0, -1).window, SIZE / 2.0F, SIZE / 2.0F);
        canvas_close(canvas);
    }
}
