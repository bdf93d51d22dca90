/* A plain GLX program for the tests of the launcher and of the system package.
 *
 * `probe FRAMES [single | stay]` prints GL_RENDERER and GL_VERSION, and shows that many frames,
 * or never stops if it is 0. Frame N is 0xNN8000, with a blue pixel at the top left. It also makes
 * one GL error. With `stay`, it then keeps its window and draws no more. */
#include "plain_window.h" /* Found with no flags, as tests/system-package needs. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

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
    const char *mode = argc > 2 ? argv[2] : "";
    int single = strcmp(mode, "single") == 0;
    int wanted[] = {GLX_RGBA, single ? None : GLX_DOUBLEBUFFER, None};
    struct plain_window window = open_plain_window(wanted, WIDTH, HEIGHT);

    puts((const char *)glGetString(GL_RENDERER));
    puts((const char *)glGetString(GL_VERSION));
    fflush(stdout);
    glLineWidth(-1);
    for (int frame = 1; !frames || frame <= frames; frame++) {
        draw(frame);
        if (single)
            glFlush();
        else
            glXSwapBuffers(window.display, window.id);
    }
    if (strcmp(mode, "stay") == 0)
        pause();
    return EXIT_SUCCESS;
}
