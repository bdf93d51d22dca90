#include "tests/core/rich_frame.h"

#include <string.h>

static _Thread_local double (*active_filter)(double value);

static double d(double value)
{
    return active_filter ? active_filter(value) : value;
}

static float f(double value)
{
    return (float)d(value);
}

static GLint n(GLint value)
{
    double filtered = d(value);
    return filtered >= INT32_MAX ? INT32_MAX : filtered > INT32_MIN ? (GLint)filtered : INT32_MIN;
}

static const GLubyte image[8 * 8 * 4] = {255, 0, 90, 200, 30, 250, 0, 255, [70] = 180, 255, 99, 7};

static void start(void)
{
    glViewport(n(0), n(0), n(RICH_FRAME_WIDTH), n(RICH_FRAME_HEIGHT));
    glDepthRange(d(0), d(1));
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(d(-1), d(1), d(-1), d(1), d(1), d(20));
    glMatrixMode(GL_MODELVIEW);
    glLoadMatrixf(
        (float[]){f(1), f(0), 0, f(0), 0, f(1), 0, 0, 0, 0, f(1), f(0), f(0), 0, 0, f(1)});
    glTranslatef(f(0), f(0), f(-3));
    glRotatef(f(20), f(1), f(1), f(0));
    glScalef(f(2), f(2), f(1));
    glClearColor(f(0.1), f(0.2), f(0.3), f(1));
    glClearDepth(d(1));
    glClearStencil(n(0));
    glClearAccum(f(0), 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT |
            GL_ACCUM_BUFFER_BIT);
}

static void make_texture(GLuint name)
{
    glBindTexture(GL_TEXTURE_2D, name);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MIN_LOD, f(0));
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_LOD, f(3));
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS, f(0.5));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, n(0));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, n(3));
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, image);
    glTexSubImage2D(GL_TEXTURE_2D, n(0), n(2), n(2), 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, image);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, n(4), n(4), n(1), n(1), n(4), n(4));

    glBindFramebufferEXT(GL_FRAMEBUFFER, name);
    glFramebufferTexture2DEXT(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, name, n(1));
    glBindRenderbufferEXT(GL_RENDERBUFFER, name);
    glRenderbufferStorageEXT(GL_RENDERBUFFER, GL_DEPTH24_STENCIL8, n(4), n(4));
    glFramebufferRenderbufferEXT(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, name);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glBindFramebufferEXT(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebufferEXT(n(0), n(0), n(4), n(4), n(1), n(1), n(9), n(12), GL_COLOR_BUFFER_BIT,
                         GL_LINEAR);
    glBindFramebufferEXT(GL_FRAMEBUFFER, 0);
}

static void set_shading(void)
{
    glLightfv(GL_LIGHT0, GL_POSITION, (float[]){f(1), f(1), f(2), f(1)});
    glLightfv(GL_LIGHT0, GL_SPOT_DIRECTION, (float[]){f(-1), f(-1), f(-2)});
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, f(70));
    glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, f(2));
    glLightf(GL_LIGHT0, GL_LINEAR_ATTENUATION, f(0.1));
    glMaterialfv(GL_FRONT, GL_SPECULAR, (float[]){f(1), f(1), 1, 1});
    glMaterialf(GL_FRONT, GL_SHININESS, f(20));
    glFogf(GL_FOG_DENSITY, f(0.1));
    glFogf(GL_FOG_START, f(1));
    glFogf(GL_FOG_END, f(9));
    glClipPlane(GL_CLIP_PLANE0, (double[]){d(1), d(0.1), d(0), d(0.9)});
    glPolygonOffset(f(1), f(1));
    glPointSize(f(3));
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, (float[]){f(1), f(0.1), f(0)});
    glLineWidth(f(2));
    glLineStipple(n(2), 0xF3F3);
    glScissor(n(2), n(1), n(150), n(45));
    glAlphaFunc(GL_GREATER, f(0.05));
    glStencilFunc(GL_GEQUAL, n(1), 0xFF);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
}

static void draw_shape(GLenum mode)
{
    glBegin(mode);
    for (int i = 0; i < 4; i++) {
        glColor4f(f(i & 1), 0.5F, i >> 1, f(0.8));
        glNormal3f(f(0.1 * i), 0, 1);
        glTexCoord4f(f(i & 1), i >> 1, 0, f(1));
        glVertex4f(f((i & 1) * 2 - 1), f((i & 2) - 1), f(0.2 * i), f(1));
    }
    glEnd();
}

static void draw_shapes(GLuint name)
{
    static const GLenum capabilities[] = {
        GL_DEPTH_TEST, GL_LIGHT0,      GL_LIGHTING,     GL_NORMALIZE,    GL_TEXTURE_2D,
        GL_FOG,        GL_CLIP_PLANE0, GL_BLEND,        GL_SCISSOR_TEST, GL_POLYGON_OFFSET_FILL,
        GL_ALPHA_TEST, GL_LINE_SMOOTH, GL_STENCIL_TEST, GL_LINE_STIPPLE, GL_POINT_SMOOTH,
    };
    glNewList(name, GL_COMPILE);
    draw_shape(GL_TRIANGLE_STRIP);
    glEndList();
    glCallList(name);
    draw_shape(GL_LINE_LOOP);
    for (int i = 0; i < COUNT_OF(capabilities); i++)
        glEnable(capabilities[i]);
    glBeginQuery(GL_SAMPLES_PASSED, name);
    draw_shape(GL_LINE_STRIP);
    draw_shape(GL_POINTS);
    glCallList(name);
    glEndQuery(GL_SAMPLES_PASSED);
    for (int i = 0; i < COUNT_OF(capabilities); i++)
        glDisable(capabilities[i]);
}

static void draw_arrays(GLuint name)
{
    const float corners[] = {f(0.5), f(0.5), 0, 0.9F, 0.5F, f(0), 0.5F, 0.9F, 0, 0.9F, 0.9F, 0};
    glColor3f(1, 1, 0);
    glBindBuffer(GL_ARRAY_BUFFER, name);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STREAM_DRAW);
    GLint size = 0;
    glGetBufferParameteriv(GL_ARRAY_BUFFER, GL_BUFFER_SIZE, &size);
    glVertexPointer(3, GL_FLOAT, n(0), NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    if (size) {
        glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_INT, (GLuint[]){n(0), 1, n(2)});
        glDrawArrays(GL_LINES, n(1), n(2));
    }
    glDisableClientState(GL_VERTEX_ARRAY);
    glBindBuffer(GL_ARRAY_BUFFER, 0);

    glMap2f(GL_MAP2_VERTEX_3, f(0), f(1), 3, 2, f(0), f(1), 6, 2, corners);
    glMapGrid2f(n(2), f(0), f(0.5), n(2), f(0), f(0.5));
    glEnable(GL_MAP2_VERTEX_3);
    glEvalMesh2(GL_FILL, 0, 2, 0, 2);
}

static void draw_images(void)
{
    glRasterPos4f(f(-0.5), f(0), f(0), f(1));
    glBitmap(8, 8, f(1), f(1), f(9), f(0), image);
    glBitmap(8, 8, 0, 0, 9, 0, image);
    glWindowPos3f(f(100), f(20), f(0.5));
    glPixelZoom(f(2.5), f(-1.5));
    glPixelTransferf(GL_RED_SCALE, f(0.5));
    glPixelTransferf(GL_GREEN_BIAS, f(0.2));
    glDrawPixels(8, 8, GL_RGBA, GL_UNSIGNED_BYTE, image);
    glCopyPixels(n(70), n(20), n(10), n(10), GL_COLOR);
    glPixelTransferf(GL_RED_SCALE, 1);
    glPixelTransferf(GL_GREEN_BIAS, 0);
    glAccum(GL_ACCUM, f(0.5));
    glAccum(GL_RETURN, f(1.5));
    GLubyte read[4 * 4 * 4];
    glReadPixels(n(3), n(3), 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, read);
}

void draw_rich_frame(unsigned name, double (*filter)(double value))
{
    active_filter = filter;
    glColor3f(1, 1, 1);
    start();
    make_texture(name);
    set_shading();
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    draw_shapes(name);
    glPopAttrib();
    draw_arrays(name);
    draw_images();
    glFinish();
}

/* ---- The reference */

static uint32_t reference[RICH_FRAME_HEIGHT][RICH_FRAME_WIDTH];

struct canvas *open_sharing(const struct canvas *share)
{
    return canvas_open_with(&full_config, RICH_FRAME_WIDTH, RICH_FRAME_HEIGHT, share);
}

bool shows_reference(void)
{
    for (int y = 0; y < RICH_FRAME_HEIGHT; y++)
        if (memcmp(reference[y], ts_image_at(&canvas_current()->color[TS_BACK], 0, y),
                   sizeof reference[y]) != 0)
            return false;
    return true;
}

void draw_reference(void)
{
    struct canvas *canvas = open_sharing(NULL);
    draw_rich_frame(1, NULL);
    expect_no_error();
    for (int y = 0; y < RICH_FRAME_HEIGHT; y++)
        for (int x = 0; x < RICH_FRAME_WIDTH; x++)
            reference[y][x] = pixel_at(x, y);
    ck_assert_int_lt(count_pixels(reference[0][0]), RICH_FRAME_WIDTH * RICH_FRAME_HEIGHT * 3 / 4);
    canvas_close(canvas);
}

bool draws_reference(unsigned name)
{
    draw_rich_frame(name, NULL);
    return glGetError() == GL_NO_ERROR && shows_reference();
}
