/* The whole run of a program that tests a loader and not a toolkit. Include it
 * after the loader's header, so that the calls go through the loader. */
#ifndef TS_TESTS_TOOLKITS_PLAIN_H
#define TS_TESTS_TOOLKITS_PLAIN_H

#include "tests/programs/plain_window.h"
#include "tests/toolkits/scene.h"

/* Calls `with_context` once a context is current, and then shows the scene at both sizes. */
static inline void run_plain_window(void (*with_context)(Display *display, Window window))
{
    static const int sizes[][2] = {{FIRST_WIDTH, FIRST_HEIGHT}, {SECOND_WIDTH, SECOND_HEIGHT}};
    int list[] = {GLX_RGBA, GLX_DOUBLEBUFFER, GLX_DEPTH_SIZE, 1, None};
    struct plain_window window = open_plain_window(list, 1, 1);

    with_context(window.display, window.id);
    for (int i = 0; i < 2; i++) {
        XResizeWindow(window.display, window.id, sizes[i][0], sizes[i][1]);
        scene_draw(sizes[i][0], sizes[i][1]);
        glXSwapBuffers(window.display, window.id);
        scene_check(sizes[i][0], sizes[i][1]);
    }
    XCloseDisplay(window.display);
}

#endif
