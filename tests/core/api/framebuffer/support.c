#include "tests/core/api/framebuffer/support.h"

static void attach_new(GLenum point, GLenum format, int samples, int width, int height)
{
    GLuint renderbuffer;
    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, width, height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, point, GL_RENDERBUFFER, renderbuffer);
}

GLuint new_framebuffer(GLenum color, GLenum depth, int samples, int width, int height)
{
    bool stencil =
        depth == GL_DEPTH_STENCIL || depth == GL_DEPTH24_STENCIL8 || depth == GL_DEPTH32F_STENCIL8;
    GLuint framebuffer;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    if (color)
        attach_new(GL_COLOR_ATTACHMENT0, color, samples, width, height);
    if (depth)
        attach_new(stencil ? GL_DEPTH_STENCIL_ATTACHMENT : GL_DEPTH_ATTACHMENT, depth, samples,
                   width, height);
    glDrawBuffer(color ? GL_COLOR_ATTACHMENT0 : GL_NONE);
    glReadBuffer(color ? GL_COLOR_ATTACHMENT0 : GL_NONE);
    ck_assert_uint_eq(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE);
    use_window_coordinates(width, height);
    return framebuffer;
}

void blit_all(GLuint from, GLuint to, GLbitfield buffers, int width, int height)
{
    glBindFramebuffer(GL_READ_FRAMEBUFFER, from);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, to);
    glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, buffers, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, to);
}

void stop_clamping(void)
{
    glClampColor(GL_CLAMP_VERTEX_COLOR, GL_FALSE);
    glClampColor(GL_CLAMP_FRAGMENT_COLOR, GL_FALSE);
    glClampColor(GL_CLAMP_READ_COLOR, GL_FALSE);
}
