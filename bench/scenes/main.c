/* `scenes` lists the scenes. `scenes NAME [LOAD]` animates one until it is stopped. */
#include "bench/scenes/scenes.h"

#include <GL/glx.h>
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int frame;
int load = 1;

static const struct scene swap_scenes[] = {SCENE(flat_view), {0}};

static const struct group {
    const char *name;
    const struct scene *scenes;
} groups[] = {
    {"pixels", pixel_scenes}, {"geometry", geometry_scenes}, {"fill", fill_scenes},
    {"swap", swap_scenes},    {"scaling", scaling_scenes},
};

static _Noreturn void animate(const struct scene *scene)
{
    int wanted[] = {GLX_RGBA, GLX_DOUBLEBUFFER,   GLX_RED_SIZE,      8,   GLX_DEPTH_SIZE,
                    24,       GLX_ACCUM_RED_SIZE, scene->accum_bits, None};
    Display *display = XOpenDisplay(NULL);
    XVisualInfo *visual = display ? glXChooseVisual(display, DefaultScreen(display), wanted) : NULL;

    if (!visual)
        errx(EXIT_FAILURE, "no display, or no double-buffered RGB visual with depth");

    Window root = DefaultRootWindow(display);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, root, visual->visual, AllocNone)};
    Window window = XCreateWindow(display, root, 0, 0, WIDTH, HEIGHT, 0, visual->depth, InputOutput,
                                  visual->visual, CWColormap | CWBorderPixel, &attributes);
    XMapWindow(display, window);
    XSync(display, False);
    glXMakeCurrent(display, window, glXCreateContext(display, visual, NULL, True));
    glClearColor(0.1F, 0.1F, 0.2F, 1);
    make_data();
    for (;; frame++) {
        scene->draw();
        glXSwapBuffers(display, window);
    }
}

int main(int argc, char **argv)
{
    if (argc > 2)
        load = atoi(argv[2]);
    for (size_t i = 0; i < sizeof groups / sizeof *groups; i++) {
        for (const struct scene *scene = groups[i].scenes; scene->name; scene++) {
            if (argc == 1)
                printf("%s %s\n", groups[i].name, scene->name);
            else if (strcmp(argv[1], scene->name) == 0)
                animate(scene);
        }
    }
    if (argc > 1)
        errx(EXIT_FAILURE, "there is no scene %s", argv[1]);
    return EXIT_SUCCESS;
}
