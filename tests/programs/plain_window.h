/* A GL window by plain Xlib and GLX, for the small programs of the tests and benchmarks. To have
 * the calls go through a loader such as GLEW, include its header first. */
#ifndef TS_TESTS_PROGRAMS_PLAIN_WINDOW_H
#define TS_TESTS_PROGRAMS_PLAIN_WINDOW_H

#include <GL/glx.h>
#include <err.h>
#include <stdlib.h>

struct plain_window {
    Display *display;
    Window id;
};

/* Maps a window and makes a context current on it, or ends the program with a message. */
static inline struct plain_window open_plain_window(int *attributes, int width, int height)
{
    Display *display = XOpenDisplay(NULL);
    XVisualInfo *visual =
        display ? glXChooseVisual(display, DefaultScreen(display), attributes) : NULL;
    if (!visual)
        errx(EXIT_FAILURE, "no display, or no suitable visual");

    Window root = DefaultRootWindow(display);
    XSetWindowAttributes settings = {.colormap =
                                         XCreateColormap(display, root, visual->visual, AllocNone)};
    Window id = XCreateWindow(display, root, 0, 0, width, height, 0, visual->depth, InputOutput,
                              visual->visual, CWColormap | CWBorderPixel, &settings);
    XMapWindow(display, id);
    XSync(display, False);
    if (!glXMakeCurrent(display, id, glXCreateContext(display, visual, NULL, True)))
        errx(EXIT_FAILURE, "no context");
    XFree(visual);
    return (struct plain_window){display, id};
}

#endif
