/* The framebuffers of OpenGL ES (ES 3.0.6, chapter 4). */
#include "tests/core/api/es/support.h"

static void attach_renderbuffer(GLenum attachment, GLenum format, int size)
{
    GLuint renderbuffer;
    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorage(GL_RENDERBUFFER, format, size, size);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, renderbuffer);
}

TEST(renderbuffers_have_sized_formats_that_can_be_drawn_to)
{
    static const GLenum refused[] = {GL_RGBA, GL_SRGB8, GL_RGB32F, GL_RGB8UI, GL_R8_SNORM};
    GLint counts = -1;
    open_es(30);
    new_es_framebuffer(GL_R11F_G11F_B10F, 0);
    for (int i = 0; i < COUNT_OF(refused); i++)
        expect_gives(GL_INVALID_ENUM, glRenderbufferStorage(GL_RENDERBUFFER, refused[i], 4, 4));
    expect_gives(GL_INVALID_OPERATION,
                 glRenderbufferStorageMultisample(GL_RENDERBUFFER, 1, GL_R8UI, 4, 4));
    glGetInternalformativ(GL_RENDERBUFFER, GL_R8UI, GL_NUM_SAMPLE_COUNTS, 1, &counts);
    ck_assert_int_eq(counts, 0);
}

TEST(luminance_cannot_be_drawn_to)
{
    open_es(20);
    new_es_framebuffer(GL_RGBA4, 0);
    GLuint texture = new_es_texture();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 4, 4, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, NULL);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    ck_assert_int_eq(glCheckFramebufferStatus(GL_FRAMEBUFFER),
                     GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
}

TEST_EACH(es_2_needs_one_size_and_es_3_one_image_for_depth_and_stencil, 2)
{
    open_es(20 + 10 * _i);
    new_es_framebuffer(GL_RGBA4, 0);
    attach_renderbuffer(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT16, 8);
    ck_assert_int_eq(glCheckFramebufferStatus(GL_FRAMEBUFFER),
                     _i ? GL_FRAMEBUFFER_COMPLETE : GL_FRAMEBUFFER_INCOMPLETE_DIMENSIONS_EXT);
    attach_renderbuffer(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT16, 4);
    attach_renderbuffer(GL_STENCIL_ATTACHMENT, GL_STENCIL_INDEX8, 4);
    ck_assert_int_eq(glCheckFramebufferStatus(GL_FRAMEBUFFER),
                     _i ? GL_FRAMEBUFFER_UNSUPPORTED : GL_FRAMEBUFFER_COMPLETE);
}

TEST(each_draw_buffer_has_only_its_own_attachment)
{
    open_es(30);
    expect_gives(GL_NO_ERROR, glDrawBuffers(1, (GLenum[]){GL_BACK}));
    expect_gives(GL_INVALID_OPERATION, glDrawBuffers(2, (GLenum[]){GL_BACK, GL_NONE}));
    expect_gives(GL_INVALID_ENUM, glReadBuffer(GL_FRONT));
    new_es_framebuffer(GL_RGBA8, 0);
    expect_gives(GL_NO_ERROR, glDrawBuffers(2, (GLenum[]){GL_NONE, GL_COLOR_ATTACHMENT1}));
    expect_gives(GL_INVALID_OPERATION, glDrawBuffers(1, (GLenum[]){GL_COLOR_ATTACHMENT1}));
    ck_assert_int_eq(integer(GL_DRAW_BUFFER1), GL_COLOR_ATTACHMENT1);
}

TEST(the_one_buffer_of_a_surface_is_the_back)
{
    const struct ts_config single = {.alpha_bits = 8};
    ts_context_set_kind(canvas_open_with(&single, 4, 4, NULL)->ctx,
                        (struct ts_context_kind){.api = TS_API_ES});
    ck_assert_int_eq(integer(GL_DRAW_BUFFER0), GL_BACK);
    clear_to(GREEN);
    expect_rect(0, 0, 4, 4, GREEN);
}

TEST(pixels_are_read_in_the_standard_way_or_in_the_buffers_own)
{
    uint16_t pixel[8];
    open_es(30);
    new_es_framebuffer(GL_RGB565, 0);
    clear_to(GREEN);
    ck_assert_int_eq(integer(GL_IMPLEMENTATION_COLOR_READ_FORMAT), GL_RGB);
    ck_assert_int_eq(integer(GL_IMPLEMENTATION_COLOR_READ_TYPE), GL_UNSIGNED_SHORT_5_6_5);
    expect_gives(GL_NO_ERROR, glReadPixels(0, 0, 1, 1, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, pixel));
    ck_assert_uint_eq(pixel[0], 0x07E0);
    expect_gives(GL_NO_ERROR, glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel));
    expect_gives(GL_INVALID_OPERATION, glReadPixels(0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, pixel));
    expect_gives(GL_INVALID_OPERATION, glReadnPixels(0, 0, 1, 1, GL_RGBA, GL_FLOAT, 16, pixel));
}

static void blit(GLuint from, GLuint to, int x)
{
    glBindFramebuffer(GL_READ_FRAMEBUFFER, from);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, to);
    glBlitFramebuffer(0, 0, 2, 2, x, 0, x + 2, 2, GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

TEST(samples_are_only_resolved_in_place_and_no_image_is_blitted_to_itself)
{
    open_es(30);
    GLuint sampled = new_es_framebuffer(GL_RGBA8, 4), plain = new_es_framebuffer(GL_RGBA8, 0),
           other = new_es_framebuffer(GL_RGB565, 0);
    expect_gives(GL_NO_ERROR, blit(sampled, plain, 0));
    expect_gives(GL_NO_ERROR, blit(plain, other, 2));
    expect_gives(GL_INVALID_OPERATION, blit(sampled, plain, 2));
    expect_gives(GL_INVALID_OPERATION, blit(sampled, other, 0));
    expect_gives(GL_INVALID_OPERATION, blit(plain, sampled, 0));
    expect_gives(GL_INVALID_OPERATION, blit(plain, plain, 2));
}
