/* A plain GLX program for the tests of the launcher and of installation.
 *
 * `probe FRAMES [single]` prints GL_RENDERER, and shows that many frames, or never stops if it is
 * 0. Frame N is 0xNN8000, with a blue pixel at the top left. It also makes one GL error. */
#include <GL/glx.h>
#include <err.h>
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 40, HEIGHT = 30 };

static void draw(int frame)
{
    glDisable(GL_SCISSOR_TEST);
    glClearColor((float)(frame % 256) / 255, 128.0F / 255, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, HEIGHT - 1, 1, 1);
    glClearColor(0, 0, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

int main(int argc, char **argv)
{
    int frames = argc > 1 ? atoi(argv[1]) : 0;
    int single = argc > 2;
    int wanted[] = {GLX_RGBA, single ? None : GLX_DOUBLEBUFFER, None};
    Display *display = XOpenDisplay(NULL);
    XVisualInfo *visual = display ? glXChooseVisual(display, DefaultScreen(display), wanted) : NULL;

    if (!visual)
        errx(EXIT_FAILURE, "no display, or no visual");

    Window root = DefaultRootWindow(display);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, root, visual->visual, AllocNone)};
    Window window = XCreateWindow(display, root, 0, 0, WIDTH, HEIGHT, 0, visual->depth, InputOutput,
                                  visual->visual, CWColormap | CWBorderPixel, &attributes);
    XMapWindow(display, window);
    glXMakeCurrent(display, window, glXCreateContext(display, visual, NULL, True));
    XFree(visual);
    puts((const char *)glGetString(GL_RENDERER));
    fflush(stdout);
    glLineWidth(-1);
    for (int frame = 1; !frames || frame <= frames; frame++) {
        draw(frame);
        if (single)
            glFlush();
        else
            glXSwapBuffers(display, window);
    }
    return EXIT_SUCCESS;
}
