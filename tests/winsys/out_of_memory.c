/* Fails each allocation of a whole session in turn. Every call then succeeds or fails in its API's
 * way, and what was made before it goes on working. The library's objects are linked into this
 * program, so that the linker can wrap their calls. */
#include "osmesa/osmesa.h"
#include "tests/support/faults.h"
#include "tests/support/glx.h"
#include "tests/support/server.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { SIZE = 16 };

/* Only one allocation fails, so a call that is made again has to work. */
#define PERSIST(call)                         \
    ({                                        \
        __auto_type result = (call);          \
        if (!result)                          \
            result = (call);                  \
        expect(result, #call " fails twice"); \
        result;                               \
    })

static int expect_bad_alloc(Display *display, XErrorEvent *error)
{
    (void)display;
    expect(error->error_code == BadAlloc, "X error %d", error->error_code);
    return 0;
}

static bool had_memory(void)
{
    GLenum error = glGetError();

    expect(error == GL_NO_ERROR || error == GL_OUT_OF_MEMORY, "GL error 0x%X", error);
    return error == GL_NO_ERROR;
}

/* Unlike shown_at, this has no allocation that could be the one to fail. */
static uint32_t color_shown(const struct window *window)
{
    XWindowAttributes attributes;
    XColor color = {.pixel = pixmap_pixel(window->display, window->id)};

    XGetWindowAttributes(window->display, window->id, &attributes);
    XQueryColor(window->display, attributes.colormap, &color);
    return (color.red >> 8) << 16 | (color.green >> 8) << 8 | color.blue >> 8;
}

/* Either a failure is reported, or it makes no difference. */
static bool shows(const struct window *window, GLenum buffer, uint32_t color)
{
    glDrawBuffer(buffer);
    clear_to(color);
    if (buffer == GL_BACK)
        window_swap(window);
    glFinish();
    if (!had_memory())
        return false;
    expect(color_shown(window) == color, "0x%06X is not shown", color);
    return true;
}

/* The window changes between the frames, so that its buffers and colours are made anew. */
static void draw_frames(const struct window *window)
{
    Display *display = window->display;

    PERSIST(shows(window, GL_BACK, RED));
    glXWaitX();
    PERSIST(shows(window, GL_FRONT, GREEN));
    XSetWindowColormap(display, window->id,
                       XCreateColormap(display, window->id, DefaultVisual(display, 0), AllocNone));
    glViewport(0, 0, SIZE, SIZE);
    PERSIST(shows(window, GL_BACK, BLUE));
    XResizeWindow(display, window->id, 2 * SIZE, SIZE);
    glViewport(0, 0, SIZE, SIZE);
    PERSIST(shows(window, GL_BACK, RED));
}

static void use_glx(struct window *window, Pixmap pixmap)
{
    Display *display = window->display;
    int type = DefaultDepth(display, 0) == 8 ? GLX_PSEUDO_COLOR : GLX_TRUE_COLOR;
    XVisualInfo *visual = PERSIST(
        glXChooseVisual(display, 0, LIST(GLX_RGBA, GLX_DOUBLEBUFFER, GLX_X_VISUAL_TYPE, type)));
    GLXContext context = PERSIST(glXCreateContext(display, visual, NULL, True));
    GLXFBConfig config = glXGetFBConfigFromVisualSGIX(display, visual);
    int count;

    XFree(PERSIST(glXGetFBConfigs(display, 0, &count)));
    XFree(PERSIST(glXGetVisualFromFBConfig(display, config)));
    PERSIST(glXCreateGLXPixmap(display, visual, pixmap));
    GLXPbuffer pbuffer = PERSIST(pbuffer_create(display, config, SIZE, SIZE));
    PERSIST(glXMakeContextCurrent(display, window->id, pbuffer, context));
    glXUseXFont(XLoadFont(display, "fixed"), 'a', 2, 1);
    while (glGetError() != GL_NO_ERROR)
        continue;
    draw_frames(window);
    XFree(visual);
}

static void use_egl(struct window *window, Pixmap pixmap)
{
    EGLDisplay display = window->egl.display = PERSIST(eglGetDisplay(window->display));
    const EGLint list[] = {EGL_NATIVE_VISUAL_TYPE, DefaultVisual(window->display, 0)->class,
                           EGL_NONE};
    EGLConfig config;
    EGLint count;

    PERSIST(eglInitialize(display, NULL, NULL));
    PERSIST(eglChooseConfig(display, list, &config, 1, &count));
    eglBindAPI(EGL_OPENGL_API);
    EGLContext context = PERSIST(eglCreateContext(display, config, EGL_NO_CONTEXT, NULL));
    PERSIST(eglCreatePbufferSurface(display, config, NULL));
    EGLSurface surface = PERSIST(eglCreateWindowSurface(display, config, window->id, NULL));
    window->egl.surface = surface;
    PERSIST(eglMakeCurrent(display, surface, surface, context));
    PERSIST(eglCopyBuffers(display, surface, pixmap));
    draw_frames(window);
    eglReleaseThread();
}

/* Through both APIs, with and without conversion, and with and without shared memory. */
TEST_EACH(a_call_that_runs_out_of_memory_can_be_made_again, 4 * APIS)
{
    long successes = 0;

    if (_i / APIS % 2)
        server_start("-screen 0 128x128x8 -extension GLX");
    setenv("TESSERA_TRANSPORT", _i / APIS / 2 ? "socket" : "descriptor", 1);
    XSetErrorHandler(expect_bad_alloc);
    for (bool failed = true; failed; successes++) {
        Display *display = display_open();
        Window root = DefaultRootWindow(display);
        struct window window = {
            .api = _i % APIS,
            .display = display,
            .id = XCreateSimpleWindow(display, root, 0, 0, SIZE, SIZE, 0, 0, 0),
        };

        XMapWindow(display, window.id);
        fail_allocation_after(successes);
        (window.api == API_EGL ? use_egl : use_glx)(
            &window, XCreatePixmap(display, root, SIZE, SIZE, DefaultDepth(display, 0)));
        failed = stop_failing_allocations();
        XCloseDisplay(display);
        expect(count_segments(getpid()) == 0, "failure %ld leaves a segment", successes);
    }
    ck_assert_int_gt(successes, 20);
}

static bool draws_into(OSMesaContext context, void *memory, GLenum type, int size)
{
    GLint width, height, bytes;
    void *depths;

    expect(OSMesaMakeCurrent(context, memory, type, size, size), "cannot bind");
    glViewport(0, 0, size, size);
    glEnable(GL_DEPTH_TEST);
    glClear(GL_DEPTH_BUFFER_BIT);
    glRectf(-1, -1, 1, 1);
    glFinish();
    if (!had_memory() || !OSMesaGetDepthBuffer(context, &width, &height, &bytes, &depths))
        return false;
    expect(abs(((const uint16_t *)depths)[size * size - 1] - 0x8000) <= 1, "the depth is wrong");
    return true;
}

/* In place, through a copy in words, and through a copy in floats. The size changes once. */
TEST_EACH(osmesa_can_be_called_again_too, 3)
{
    static const struct {
        GLenum format, type;
        size_t size;
        uint32_t white;
    } kinds[] = {{OSMESA_BGRA, GL_UNSIGNED_BYTE, 4, UINT32_MAX},
                 {OSMESA_RGB, GL_UNSIGNED_BYTE, 3, UINT32_MAX},
                 {OSMESA_RGBA, GL_FLOAT, 16, 0x3F800000}};
    static uint32_t memory[2][4 * 4 * SIZE * SIZE];
    long successes = 0;

    for (bool failed = true; failed; successes++) {
        memset(memory, 0, sizeof memory);
        fail_allocation_after(successes);
        OSMesaContext first = PERSIST(OSMesaCreateContextAttribs(NULL, NULL));
        OSMesaContext context = PERSIST(OSMesaCreateContextExt(kinds[_i].format, 16, 0, 0, first));
        for (int i = 0; i < 2; i++) {
            int size = SIZE << i;

            PERSIST(draws_into(context, memory[i], kinds[_i].type, size));
            for (size_t word = 0; word < kinds[_i].size * size * size / 4; word++)
                expect(memory[i][word] == kinds[_i].white, "failure %ld leaves a hole", successes);
        }
        OSMesaDestroyContext(first);
        OSMesaDestroyContext(context);
        failed = stop_failing_allocations();
    }
    ck_assert_int_gt(successes, 10);
}
