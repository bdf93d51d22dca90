/* libepoxy. */
#include <epoxy/gl.h>
#include <epoxy/glx.h>

#include "tests/toolkits/plain.h"

static void use_loader(Display *display, Window window)
{
    GLuint framebuffer = 0;

    require(epoxy_is_desktop_gl() && epoxy_gl_version() >= 21, "OpenGL 2.1");
    require(epoxy_glx_version(display, DefaultScreen(display)) == 14, "GLX 1.4");
    glXSwapIntervalEXT(display, window, 0);
    glGenFramebuffersEXT(1, &framebuffer);
    require(framebuffer != 0, "a framebuffer object");
}

int main(void)
{
    run_plain_window(use_loader);
    return 0;
}
