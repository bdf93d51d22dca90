/* Draws share snapshots of the state, and are joined, for as long as nothing is marked dirty. So a
 * random program must draw the same when it is rendered after every call, which marks everything,
 * and when it is played from a list. */
#include "tests/support/canvas.h"

#include <stdlib.h>

enum { SIZE = 48, STEPS = 120 };

static float unit(void)
{
    return (float)random_int(0, 4) / 4;
}

static void random_vector(float vector[4])
{
    for (int i = 0; i < 4; i++)
        vector[i] = unit();
}

#define PICK(...) random_pick(((const GLenum[]){__VA_ARGS__}))

static void toggle(void)
{
    GLenum capability = PICK(
        GL_BLEND, GL_DEPTH_TEST, GL_STENCIL_TEST, GL_STENCIL_TEST_TWO_SIDE_EXT, GL_ALPHA_TEST,
        GL_SCISSOR_TEST, GL_FOG, GL_COLOR_SUM, GL_COLOR_LOGIC_OP, GL_CULL_FACE, GL_LIGHTING,
        GL_LIGHTING, GL_LIGHT0, GL_LIGHT1, GL_COLOR_MATERIAL, GL_NORMALIZE, GL_RESCALE_NORMAL,
        GL_TEXTURE_2D, GL_TEXTURE_2D, GL_TEXTURE_GEN_S, GL_CLIP_PLANE0, GL_POINT_SMOOTH,
        GL_POINT_SPRITE, GL_LINE_SMOOTH, GL_LINE_STIPPLE, GL_POLYGON_SMOOTH, GL_POLYGON_STIPPLE,
        GL_POLYGON_OFFSET_FILL, GL_POLYGON_OFFSET_LINE, GL_POLYGON_OFFSET_POINT);
    (random_int(0, 2) ? glEnable : glDisable)(capability);
}

/* Each case takes `n`, `x` and `v`, so the order of arguments never decides the sequence. */
static void change_rasterization(int n, float x, const float *v)
{
    GLubyte stipple[128];
    switch (random_int(0, 13)) {
    case 0:
        return glViewport(n, 0, SIZE - n, SIZE);
    case 1:
        return glDepthRange(x, v[0]);
    case 2:
        return glShadeModel(n & 1 ? GL_FLAT : GL_SMOOTH);
    case 3:
        return glPointSize(1.0F + n);
    case 4:
        return glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, (float[]){0.1F + x, 0, 0});
    case 5:
        return glLineWidth(1.0F + n);
    case 6:
        return glLineStipple(n, 0x3333);
    case 7:
        return glCullFace(n & 1 ? GL_FRONT : GL_BACK);
    case 8:
        return glFrontFace(n & 1 ? GL_CW : GL_CCW);
    case 9:
        return glPolygonMode(n & 1 ? GL_FRONT : GL_BACK, PICK(GL_POINT, GL_LINE, GL_FILL));
    case 10:
        return glPolygonOffset(8 * x, -1e6F * n);
    case 11:
        return glFogfv(PICK(GL_FOG_COLOR, GL_FOG_DENSITY), v);
    case 12:
        return glFogi(GL_FOG_COORD_SRC, n & 1 ? GL_FOG_COORD : GL_FRAGMENT_DEPTH);
    default:
        random_fill(stipple, sizeof stipple);
        return glPolygonStipple(stipple);
    }
}

static void change_fragments(int n, float x, const float *v)
{
    switch (random_int(0, 11)) {
    case 0:
        return glScissor(n, 2 * n, SIZE - 8, SIZE);
    case 1:
        return glAlphaFunc(GL_GEQUAL, x / 2);
    case 2:
        return glStencilFunc(PICK(GL_GEQUAL, GL_NOTEQUAL, GL_ALWAYS), n, 3);
    case 3:
        return glStencilOp(GL_DECR, GL_INVERT, PICK(GL_INCR, GL_REPLACE));
    case 4:
        return glActiveStencilFaceEXT(n & 1 ? GL_FRONT : GL_BACK);
    case 5:
        return glDepthFunc(PICK(GL_LEQUAL, GL_GREATER, GL_ALWAYS));
    case 6:
        return glDepthMask(n & 1);
    case 7:
        return glBlendFunc(PICK(GL_SRC_ALPHA, GL_CONSTANT_COLOR), GL_ONE_MINUS_SRC_ALPHA);
    case 8:
        return glBlendColor(v[0], v[1], v[2], v[3]);
    case 9:
        return glBlendEquation(PICK(GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_MAX));
    case 10:
        return glLogicOp(PICK(GL_XOR, GL_OR_INVERTED));
    default:
        return glColorMask(n & 1, n & 2, 1, 1);
    }
}

static void change_vertices(int n, float x, const float *v)
{
    switch (random_int(0, 12)) {
    case 0:
        return glLightfv(GL_LIGHT0 + n % 2, PICK(GL_POSITION, GL_DIFFUSE, GL_SPECULAR), v);
    case 1:
        return glMaterialfv(n & 1 ? GL_FRONT : GL_BACK, PICK(GL_EMISSION, GL_SPECULAR), v);
    case 2:
        return glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, n & 1);
    case 3:
        return glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SINGLE_COLOR + n % 2);
    case 4:
        return glColorMaterial(GL_FRONT_AND_BACK, PICK(GL_DIFFUSE, GL_EMISSION));
    case 5:
        return glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, PICK(GL_OBJECT_LINEAR, GL_SPHERE_MAP));
    case 6:
        return glClipPlane(GL_CLIP_PLANE0, (double[]){1, x, 0, 0.8});
    case 7:
        return glMatrixMode(PICK(GL_MODELVIEW, GL_PROJECTION, GL_TEXTURE));
    case 8:
        return glRotatef(10.0F * n, 0.1F, 0, 1);
    case 9:
        return glScalef(0.9F, 1, 0.5F + x);
    case 10:
        return glSecondaryColor3fv(v);
    case 11:
        return glFogCoordf(x);
    default:
        return glColor4f(v[0], v[1], v[2], 0.5F + x / 2);
    }
}

static void change_images(int n, float x, const float *v)
{
    switch (random_int(0, 9)) {
    case 0:
        return glActiveTexture(GL_TEXTURE0 + n % 2);
    case 1:
        return glBindTexture(GL_TEXTURE_2D, 1 + n % 2);
    case 2:
        return glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, PICK(GL_ADD, GL_BLEND));
    case 3:
        return glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, v);
    case 4:
        return glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, n & 1);
    case 5:
        return glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST + n % 2);
    case 6:
        return glTexSubImage2D(GL_TEXTURE_2D, 0, n % 2, 0, 1, 1, GL_RGB, GL_FLOAT, v);
    case 7:
        return glPixelZoom(1.0F + n, 2);
    case 8:
        return glPixelTransferf(GL_RED_SCALE, x);
    default:
        return glRasterPos3f(v[0] - 0.6F, v[1] - 0.6F, x);
    }
}

static void draw_something(void)
{
    GLubyte image[4 * 4 * 4];
    random_fill(image, sizeof image);
    int kind = random_int(0, 5);
    if (kind == 0)
        return glBitmap(8, 8, 0, 0, 3, 1, image);
    if (kind == 1)
        return glDrawPixels(4, 4, GL_RGBA, GL_UNSIGNED_BYTE, image);
    glBegin(PICK(GL_POINTS, GL_LINE_STRIP, GL_TRIANGLES, GL_TRIANGLES));
    for (int i = 0; i < 3; i++) {
        float v[4];
        random_vector(v);
        glTexCoord2fv(v);
        glNormal3f(v[3], 0, 1);
        glVertex3f(1.8F * v[0] - 0.9F, 1.8F * v[1] - 0.9F, v[2] - 0.5F);
    }
    glEnd();
}

static void run_program(bool render_each_step)
{
    static void (*const changes[])(int, float, const float *) = {
        change_rasterization, change_fragments, change_vertices, change_images};
    for (int step = 0, depth = 0; step < STEPS; step++) {
        int kind = random_int(0, 9), n = random_int(0, 7);
        float x = unit(), v[4];
        random_vector(v);
        if (kind < COUNT_OF(changes)) {
            changes[kind](n, x, v);
        } else if (kind < 8) {
            toggle();
        } else if (depth > 0 && n < 4) {
            glPopAttrib();
            depth--;
        } else if (depth < 16) {
            glPushAttrib(random_bits());
            depth++;
        }
        if (render_each_step)
            glFinish();
        draw_something();
    }
}

enum way { RENDERING_EACH_STEP, AT_ONCE, FROM_A_LIST };

static enum way way;

static void draw(void)
{
    for (int i = 0; i < 3; i++) {
        GLubyte texels[2 * 2 * 4];
        random_fill(texels, sizeof texels);
        glBindTexture(GL_TEXTURE_2D, i);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, texels);
    }
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    if (way == FROM_A_LIST)
        glNewList(1, GL_COMPILE);
    run_program(way == RENDERING_EACH_STEP);
    if (way == FROM_A_LIST) {
        glEndList();
        glCallList(1);
    }
    expect_no_error();
}

TEST_EACH(every_change_of_state_reaches_the_next_draw, 2)
{
    int drawn = 0;
    for (int seed = 0; seed < 300; seed++) {
        way = RENDERING_EACH_STEP;
        uint32_t *expected = render_with(ts_settings, SIZE, SIZE, draw, seed);
        way = _i ? FROM_A_LIST : AT_ONCE;
        uint32_t *actual = render_with(ts_settings, SIZE, SIZE, draw, seed);
        for (int i = 0; i < 3 * SIZE * SIZE; i++)
            expect(actual[i] == expected[i], "seed %d: word %d is %08X, not %08X", seed, i,
                   actual[i], expected[i]);
        for (int i = 0; i < SIZE * SIZE; i++)
            drawn += actual[i] != 0;
        free(expected);
        free(actual);
    }
    ck_assert_int_gt(drawn, 300 * SIZE * SIZE / 4);
}
