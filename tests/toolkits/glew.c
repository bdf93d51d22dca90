/* GLEW. */
#include <GL/glew.h>
#include <GL/glxew.h>

#include "tests/toolkits/plain.h"

static void use_loader(Display *display, Window window)
{
    GLuint buffer = 0;

    require(glewInit() == GLEW_OK, "GLEW");
    require(GLEW_VERSION_3_3 && !GLEW_VERSION_4_0, "OpenGL 3.3");
    require(GLXEW_VERSION_1_4 && GLXEW_EXT_swap_control, "GLX 1.4 with swap control");
    glXSwapIntervalEXT(display, window, 0);
    glGenBuffers(1, &buffer);
    require(buffer != 0, "a buffer object");
}

int main(void)
{
    run_plain_window(use_loader);
    return 0;
}
