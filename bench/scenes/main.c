/* `scenes` lists the scenes. `scenes NAME [LOAD]` animates one until it is stopped. */
#include "bench/scenes/scenes.h"
#include "tests/programs/plain_window.h"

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
    {"habits", habit_scenes}, {"swap", swap_scenes},         {"scaling", scaling_scenes},
};

static _Noreturn void animate(const struct scene *scene)
{
    int wanted[] = {GLX_RGBA,
                    GLX_DOUBLEBUFFER,
                    GLX_RED_SIZE,
                    8,
                    GLX_DEPTH_SIZE,
                    24,
                    GLX_ACCUM_RED_SIZE,
                    scene->accum_bits,
                    GLX_STENCIL_SIZE,
                    scene->stencil_bits,
                    GLX_SAMPLES,
                    scene->samples,
                    None};
    struct plain_window window = open_plain_window(wanted, WIDTH, HEIGHT);

    glClearColor(0.1F, 0.1F, 0.2F, 1);
    make_data();
    for (;; frame++) {
        scene->draw();
        glXSwapBuffers(window.display, window.id);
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
