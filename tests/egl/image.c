/* Images: EGL 1.5, section 3.9, and OES_EGL_image. */
#include "tests/support/egl.h"

enum { SIZE = 64, NAME = 5 }; /* Large enough that the core would rather render than copy */

static const uint32_t opaque = 0xFF000000;
static EGLDisplay display;
static EGLContext context;
static uint32_t texels[2 * SIZE * SIZE];

static void start(void)
{
    display = device_display_open();
    context = egl_new_current(display, EGL_NO_SURFACE);
}

static const uint32_t *filled(uint32_t color)
{
    for (int i = 0; i < COUNT_OF(texels); i++)
        texels[i] = opaque | color;
    return texels;
}

static void specify(GLenum target, int level, int size, uint32_t color)
{
    glTexImage2D(target, level, GL_RGBA8, size, size, 0, GL_BGRA, GL_UNSIGNED_BYTE, filled(color));
}

static uint32_t first_texel(GLenum target)
{
    texels[0] = 0;
    glGetTexImage(target, 0, GL_BGRA, GL_UNSIGNED_BYTE, texels);
    expect_no_error();
    return texels[0] ^ opaque;
}

static EGLImage image_of(EGLenum target, const EGLAttrib *list)
{
    return eglCreateImage(display, context, target, (EGLClientBuffer)NAME, list);
}

static void draw_to_renderbuffer(void)
{
    glBindRenderbufferEXT(GL_RENDERBUFFER, NAME);
    glBindFramebufferEXT(GL_FRAMEBUFFER, 1);
    glFramebufferRenderbufferEXT(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, NAME);
}

TEST_EACH(siblings_in_unrelated_contexts_see_each_others_changes_until_one_is_respecified, 2)
{
    int size = _i ? SIZE : 1;

    start();
    glBindTexture(GL_TEXTURE_2D, NAME);
    specify(GL_TEXTURE_2D, 0, size, RED);
    EGLImage image = image_of(EGL_GL_TEXTURE_2D, NULL);
    EGLContext other = egl_new_current(display, EGL_NO_SURFACE);
    glEGLImageTargetTexture2DOES(GL_TEXTURE_2D, image);
    ck_assert(eglDestroyImage(display, image));
    ck_assert_uint_eq(first_texel(GL_TEXTURE_2D), RED);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, size, size, GL_BGRA, GL_UNSIGNED_BYTE, filled(GREEN));

    ck_assert(eglMakeCurrent(display, NULL, NULL, context));
    ck_assert_uint_eq(first_texel(GL_TEXTURE_2D), GREEN);
    specify(GL_TEXTURE_2D, 0, size, BLUE);
    ck_assert(eglMakeCurrent(display, NULL, NULL, other));
    ck_assert_uint_eq(first_texel(GL_TEXTURE_2D), GREEN);
}

TEST(what_is_drawn_to_a_renderbuffer_is_in_its_sibling_at_once)
{
    start();
    draw_to_renderbuffer();
    glRenderbufferStorageEXT(GL_RENDERBUFFER, GL_RGBA8, SIZE, SIZE);
    EGLImage image = EGL_FUNCTION(eglCreateImageKHR)(display, context, EGL_GL_RENDERBUFFER,
                                                     (EGLClientBuffer)NAME, NULL);
    glEGLImageTargetTexture2DOES(GL_TEXTURE_2D, image);
    clear_to(GREEN);
    ck_assert_uint_eq(first_texel(GL_TEXTURE_2D), GREEN);
    ck_assert(EGL_FUNCTION(eglDestroyImageKHR)(display, image));
}

TEST(an_image_is_one_slice_of_a_volume_or_one_level_of_a_face)
{
    start();
    glBindTexture(GL_TEXTURE_3D, NAME);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA8, 1, 1, 2, 0, GL_BGRA, GL_UNSIGNED_BYTE,
                 (uint32_t[]){opaque | RED, opaque | GREEN});
    expect_egl_error(image_of(EGL_GL_TEXTURE_3D, EGL_WIDE_LIST(EGL_GL_TEXTURE_ZOFFSET, 2)),
                     EGL_BAD_PARAMETER);
    draw_to_renderbuffer();
    glEGLImageTargetRenderbufferStorageOES(
        GL_RENDERBUFFER, image_of(EGL_GL_TEXTURE_3D, EGL_WIDE_LIST(EGL_GL_TEXTURE_ZOFFSET, 1)));
    glDeleteTextures(1, (GLuint[]){NAME});
    ck_assert_uint_eq(read_at(0, 0), GREEN);

    glBindTexture(GL_TEXTURE_CUBE_MAP, NAME);
    for (int face = 0; face < 6; face++)
        for (int level = 0; level < 2; level++)
            specify(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, level, 2 - level, face << 8 | level);
    glEGLImageTargetTexture2DOES(GL_TEXTURE_2D, image_of(EGL_GL_TEXTURE_CUBE_MAP_NEGATIVE_Y,
                                                         EGL_WIDE_LIST(EGL_GL_TEXTURE_LEVEL, 1)));
    ck_assert_uint_eq(first_texel(GL_TEXTURE_2D), 3 << 8 | 1);
}

TEST(bad_sources_and_images_get_their_errors)
{
    start();
    glBindTexture(GL_TEXTURE_2D, NAME);
    expect_egl_error(image_of(EGL_GL_TEXTURE_2D, NULL), EGL_BAD_PARAMETER);
    specify(GL_TEXTURE_2D, 0, 4, RED);
    specify(GL_TEXTURE_2D, 1, 2, RED);
    expect_egl_error(image_of(EGL_GL_TEXTURE_2D, NULL), EGL_BAD_PARAMETER);
    specify(GL_TEXTURE_2D, 2, 1, RED);
    expect_egl_error(image_of(EGL_GL_TEXTURE_2D, EGL_WIDE_LIST(EGL_GL_TEXTURE_LEVEL, 3)),
                     EGL_BAD_MATCH);
    expect_egl_error(image_of(EGL_GL_TEXTURE_2D, EGL_WIDE_LIST(EGL_WIDTH, 3)), EGL_BAD_PARAMETER);
    expect_egl_error(image_of(EGL_GL_TEXTURE_3D, NULL), EGL_BAD_PARAMETER);
    expect_egl_error(image_of(EGL_GL_RENDERBUFFER, NULL), EGL_BAD_PARAMETER);
    expect_egl_error(eglCreateImage(display, NULL, EGL_GL_TEXTURE_2D, NULL, NULL), EGL_BAD_CONTEXT);

    EGLImage image = image_of(EGL_GL_TEXTURE_2D, NULL);
    expect_egl_error(image_of(EGL_GL_TEXTURE_2D, NULL), EGL_BAD_ACCESS);
    glEGLImageTargetTexture2DOES(GL_TEXTURE_1D, image);
    expect_error(GL_INVALID_ENUM);
    ck_assert(eglDestroyImage(display, image));
    expect_egl_error(eglDestroyImage(display, image), EGL_BAD_PARAMETER);
    glEGLImageTargetTexture2DOES(GL_TEXTURE_2D, image);
    expect_error(GL_INVALID_VALUE);
    ck_assert(image_of(EGL_GL_TEXTURE_2D, NULL));
}
