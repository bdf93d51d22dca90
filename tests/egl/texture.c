/* Pbuffers as textures: EGL 1.5, section 3.6. */
#include "tests/support/egl.h"

static EGLSurface texture_pbuffer(EGLDisplay display, EGLConfig config, EGLint format,
                                  EGLint target)
{
    return eglCreatePbufferSurface(display, config,
                                   EGL_LIST(EGL_WIDTH, 1, EGL_HEIGHT, 2, EGL_TEXTURE_FORMAT, format,
                                            EGL_TEXTURE_TARGET, target));
}

TEST(a_bound_pbuffer_is_the_texture_with_its_bottom_row_first)
{
    EGLDisplay display = device_display_open();
    EGLConfig config = egl_best_config(display, EGL_LIST(EGL_BIND_TO_TEXTURE_RGBA, EGL_TRUE));
    EGLSurface surface = texture_pbuffer(display, config, EGL_TEXTURE_RGBA, EGL_TEXTURE_2D);
    uint32_t texels[2] = {7, 7};
    EGLint format;

    ck_assert(eglQuerySurface(display, surface, EGL_TEXTURE_FORMAT, &format));
    ck_assert_int_eq(format, EGL_TEXTURE_RGBA);
    egl_new_current(display, surface);
    glClear(GL_COLOR_BUFFER_BIT);
    glRecti(-1, 0, 1, 1);
    ck_assert(eglBindTexImage(display, surface, EGL_BACK_BUFFER));
    glGetTexImage(GL_TEXTURE_2D, 0, GL_BGRA, GL_UNSIGNED_BYTE, texels);
    ck_assert(texels[0] == 0 && texels[1] == 0xFFFFFFFF);
    ck_assert(eglReleaseTexImage(display, surface, EGL_BACK_BUFFER));
}

TEST(bad_uses_of_pbuffers_as_textures_get_their_errors)
{
    EGLDisplay display = device_display_open();
    EGLConfig config = egl_best_config(display, EGL_LIST(EGL_BIND_TO_TEXTURE_RGBA, EGL_FALSE));
    EGLSurface plain = texture_pbuffer(display, config, EGL_NO_TEXTURE, EGL_NO_TEXTURE);

    expect_egl_error(texture_pbuffer(display, config, EGL_TEXTURE_RGB, EGL_NO_TEXTURE),
                     EGL_BAD_MATCH);
    expect_egl_error(texture_pbuffer(display, config, EGL_TEXTURE_RGBA, EGL_TEXTURE_2D),
                     EGL_BAD_ATTRIBUTE);
    expect_egl_error(eglBindTexImage(display, plain, EGL_BACK_BUFFER), EGL_BAD_MATCH);
    expect_egl_error(eglBindTexImage(display, plain, EGL_SINGLE_BUFFER), EGL_BAD_PARAMETER);
    expect_egl_error(eglReleaseTexImage(display, config, EGL_BACK_BUFFER), EGL_BAD_SURFACE);
}
