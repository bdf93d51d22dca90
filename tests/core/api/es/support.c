#include "tests/core/api/es/support.h"

void open_es(int version)
{
    ts_settings_load();
    ts_settings.gl_version = version < 30 ? 21 : 0;
    ts_context_set_kind(canvas_open_with(&full_config, 16, 16, NULL)->ctx,
                        (struct ts_context_kind){.api = TS_API_ES});
}

GLuint new_es_texture(void)
{
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    return texture;
}

GLuint new_es_framebuffer(GLenum format, int samples)
{
    GLuint framebuffer, renderbuffer;
    glGenFramebuffers(1, &framebuffer);
    glGenRenderbuffers(1, &renderbuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    if (samples)
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, 4, 4);
    else
        glRenderbufferStorage(GL_RENDERBUFFER, format, 4, 4);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, renderbuffer);
    expect_no_error();
    return framebuffer;
}
