/* Fails each allocation of a whole session in turn. Every call then succeeds or fails in its API's
 * way, and what was made before it goes on working. */
#include "tests/support/faults.h"
#include "tests/x/glx_support.h"

#include <EGL/egl.h>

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

static void draw_twice(uint32_t color, Display *display, Window window, EGLSurface surface)
{
    for (int i = 0; i < 2; i++) {
        clear_to(color);
        if (surface)
            eglSwapBuffers(eglGetCurrentDisplay(), surface);
        else
            glXSwapBuffers(display, window);
    }
}

static void use_glx(Display *display, Window window)
{
    XVisualInfo *visual = PERSIST(glXChooseVisual(display, 0, LIST(GLX_RGBA, GLX_DOUBLEBUFFER)));
    GLXContext context = PERSIST(glXCreateContext(display, visual, NULL, True));
    GLXFBConfig config = glXGetFBConfigFromVisualSGIX(display, visual);
    GLXPbuffer pbuffer = PERSIST(pbuffer_create(display, config, SIZE, SIZE));

    PERSIST(glXMakeContextCurrent(display, window, pbuffer, context));
    glXUseXFont(XLoadFont(display, "fixed"), 'a', 2, 1);
    draw_twice(GREEN, display, window, NULL);
    XFree(visual);
}

static void use_egl(Display *native, Window window)
{
    EGLDisplay display = PERSIST(eglGetDisplay(native));
    EGLConfig config;
    EGLint count;

    PERSIST(eglInitialize(display, NULL, NULL));
    PERSIST(eglChooseConfig(display, NULL, &config, 1, &count));
    eglBindAPI(EGL_OPENGL_API);
    EGLContext context = PERSIST(eglCreateContext(display, config, EGL_NO_CONTEXT, NULL));
    EGLSurface surface = PERSIST(eglCreateWindowSurface(display, config, window, NULL));
    PERSIST(eglMakeCurrent(display, surface, surface, context));
    draw_twice(GREEN, native, window, surface);
    eglReleaseThread();
}

TEST_EACH(a_call_that_runs_out_of_memory_can_be_made_again, 2)
{
    long successes = 0;

    record_x_errors();
    for (bool failed = true; failed; successes++) {
        Display *display = display_open();
        Window window =
            XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, SIZE, SIZE, 0, 0, 0);

        XMapWindow(display, window);
        fail_allocation_after(successes);
        (_i ? use_egl : use_glx)(display, window);
        failed = stop_failing_allocations();
        expect(shown_at(display, window, 3, 3) == GREEN, "nothing shows if allocation %ld fails",
               successes);
        XCloseDisplay(display);
    }
    ck_assert_int_gt(successes, 8);
}
