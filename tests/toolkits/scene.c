#include "tests/toolkits/scene.h"

#include <GL/gl.h>
#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void require(int holds, const char *what)
{
    if (!holds) {
        printf("expected: %s\n", what);
        exit(1);
    }
}

void scene_draw(int width, int height)
{
    glViewport(0, 0, width, height);
    glLoadIdentity();
    glOrtho(0, width, 0, height, -1, 1);

    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glColor3f(1, 0, 0);
    glRecti(0, 0, width / 2, height);
    glColor3f(0, 1, 0);
    glRecti(0, 0, width, height);
    glDisable(GL_DEPTH_TEST);
    glColor3f(1, 1, 1);
}

static XImage *capture_window_of_size(Display *display, int width, int height)
{
    Window root;
    Window parent;
    Window *children;
    unsigned count;
    XImage *image = NULL;

    XQueryTree(display, DefaultRootWindow(display), &root, &parent, &children, &count);
    for (unsigned i = 0; i < count && !image; i++) {
        XWindowAttributes window;
        XGetWindowAttributes(display, children[i], &window);
        if (window.map_state == IsViewable && window.width == width && window.height == height)
            image = XGetImage(display, children[i], 0, 0, width, height, AllPlanes, ZPixmap);
    }
    XFree(children);
    return image;
}

void scene_check(int width, int height)
{
    const char *renderer = (const char *)glGetString(GL_RENDERER);
    require(renderer && strstr(renderer, "Tessera"), "Tessera as the renderer");
    glFinish();
    require(glGetError() == GL_NO_ERROR, "no GL error");

    Display *display = XOpenDisplay(NULL);
    XImage *image = capture_window_of_size(display, width, height);
    require(image != NULL, "a window of the size asked for");
    for (int y = 0; y < height; y += height - 1)
        for (int x = 0; x < width; x++)
            require((XGetPixel(image, x, y) & 0xFFFFFF) == (x < width / 2 ? 0xFF0000 : 0x00FF00),
                    "the scene in the window");
    XDestroyImage(image);
    XCloseDisplay(display);
    printf("drew %dx%d\n", width, height);
}

int scene_count_white(int width, int height)
{
    static GLubyte blue[SECOND_HEIGHT * SECOND_WIDTH];
    int count = 0;

    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glReadPixels(0, 0, width, height, GL_BLUE, GL_UNSIGNED_BYTE, blue);
    for (int i = 0; i < width * height; i++)
        count += blue[i] == 0xFF;
    return count;
}
