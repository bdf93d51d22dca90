/* A window by plain Xlib and GLX, for the programs that test a loader and not a toolkit. Include it
 * after the loader's header, so that the calls go through the loader. */
#ifndef TS_TESTS_TOOLKITS_PLAIN_H
#define TS_TESTS_TOOLKITS_PLAIN_H

#include "tests/toolkits/scene.h"

/* Calls `with_context` once a context is current, and then shows the scene at both sizes. */
static inline void run_plain_window(void (*with_context)(Display *display, Window window))
{
    static const int sizes[][2] = {{FIRST_WIDTH, FIRST_HEIGHT}, {SECOND_WIDTH, SECOND_HEIGHT}};
    int list[] = {GLX_RGBA, GLX_DOUBLEBUFFER, GLX_DEPTH_SIZE, 1, None};
    Display *display = XOpenDisplay(NULL);
    XVisualInfo *visual = glXChooseVisual(display, DefaultScreen(display), list);
    require(visual != NULL, "a visual");

    Window window = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 1, 1, 0, 0, 0);
    XMapWindow(display, window);
    require(glXMakeCurrent(display, window, glXCreateContext(display, visual, NULL, True)),
            "a context");
    with_context(display, window);
    for (int i = 0; i < 2; i++) {
        XResizeWindow(display, window, sizes[i][0], sizes[i][1]);
        scene_draw(sizes[i][0], sizes[i][1]);
        glXSwapBuffers(display, window);
        scene_check(sizes[i][0], sizes[i][1]);
    }
    XFree(visual);
    XCloseDisplay(display);
}

#endif
