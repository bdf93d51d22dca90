/* Every allocation between glXChooseVisual and the swap may fail. This file is a program of its
 * own, with the library linked in, so that the linker can wrap the calls. */
#include "tests/support/faults.h"
#include "tests/support/server.h"

#include <stdlib.h>

enum { SIZE = 40 };

static int ignore_error(Display *display, XErrorEvent *error)
{
    (void)display;
    (void)error;
    return 0;
}

/* Does as much as it can, and returns whether no call reported a failure. */
static bool try_frame(Display *display, const int *attributes, Window window)
{
    XVisualInfo *visual = glXChooseVisual(display, 0, (int *)attributes);
    GLXContext context = visual ? glXCreateContext(display, visual, NULL, True) : NULL;
    bool succeeded = context && glXMakeCurrent(display, window, context);

    if (succeeded) {
        glClearColor(1, 0, 0, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        glXSwapBuffers(display, window);
        glXWaitX();
        glDrawBuffer(GL_FRONT);
        glClearColor(0, 1, 0, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        glFinish();
        succeeded = glGetError() == GL_NO_ERROR;
        glXMakeCurrent(display, None, NULL);
    }
    if (context)
        glXDestroyContext(display, context);
    XFree(visual);
    return succeeded;
}

TEST_EACH(each_allocation_may_fail, 4)
{
    static const int pseudo_color[] = {GLX_RGBA, GLX_DOUBLEBUFFER, GLX_X_VISUAL_TYPE,
                                       GLX_PSEUDO_COLOR, None};
    const int *attributes = _i % 2 ? pseudo_color : double_buffered;

    if (_i % 2)
        server_start("-screen 0 128x128x8 -extension GLX");
    setenv("TESSERA_TRANSPORT", _i / 2 ? "socket" : "descriptor", 1);
    XSetErrorHandler(ignore_error);

    long successes = 0;
    for (bool failed = true; failed; successes++) {
        Display *display = display_open();
        Window window =
            XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, SIZE, SIZE, 0, 0, 0);

        XMapWindow(display, window);
        fail_allocation_after(successes);
        bool succeeded = try_frame(display, attributes, window);
        failed = stop_failing_allocations();

        /* Either the failure was reported, or it made no difference. */
        if (!succeeded)
            expect(try_frame(display, attributes, window), "failure %ld lasts", successes);
        expect_shown(display, window, 0, 0, SIZE, SIZE, 0x00FF00, 0);
        XCloseDisplay(display);
    }
    ck_assert_int_gt(successes, 5);
}
