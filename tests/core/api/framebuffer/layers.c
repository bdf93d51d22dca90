/* Layers of textures as attachments, and glClearBuffer (OpenGL 3.3, sections 4.2.3 and 4.4). */
#include "tests/core/api/framebuffer/support.h"
#include "tests/core/api/texture/support.h"

#define expect_status(status) ck_assert_uint_eq(glCheckFramebufferStatus(GL_FRAMEBUFFER), status)

TEST(drawing_to_a_row_of_a_1d_array_leaves_the_other_rows)
{
    uint32_t texels[4][5];
    canvas_open(4, 4);
    glBindTexture(GL_TEXTURE_1D_ARRAY, 1);
    solid_level(GL_TEXTURE_1D_ARRAY, 0, 5, 4, RED);
    new_framebuffer(GL_RGBA8, 0, 0, 5, 4);
    glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, 1, 0, 2);
    set_color(GREEN);
    glRecti(0, 0, 5, 4);
    glGetTexImage(GL_TEXTURE_1D_ARRAY, 0, WORDS, texels);
    for (int i = 0; i < 20; i++)
        ck_assert_uint_eq(texels[i / 5][i % 5], i / 5 == 2 ? GREEN : RED);
    glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, 1, 0, 4);
    expect_status(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
    expect_no_error();
}

TEST(all_attachments_are_layered_or_none)
{
    canvas_open(4, 4);
    new_framebuffer(0, GL_DEPTH_COMPONENT24, 0, 4, 4);
    glBindTexture(GL_TEXTURE_CUBE_MAP, 1);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, 1, 0);
    for (int face = 0; face < 6; face++) {
        expect_status(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
        solid_level(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, 4, 4, RED);
    }
    expect_status(GL_FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, 0, 0);
    expect_status(GL_FRAMEBUFFER_COMPLETE);
    expect_gives(GL_INVALID_OPERATION,
                 glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, 1, 0, 0));
    expect_gives(GL_INVALID_VALUE, glFramebufferTexture(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, 9, 0));
}

TEST(a_clear_of_one_buffer_leaves_the_others_and_the_clear_values)
{
    GLint values[4];
    canvas_open(4, 4);
    new_framebuffer(GL_RGBA8, GL_DEPTH24_STENCIL8, 0, 4, 4);
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA32I, 4, 4);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT1, 1, 0);
    glDrawBuffers(3, (GLenum[]){GL_COLOR_ATTACHMENT1, GL_NONE, GL_COLOR_ATTACHMENT0});
    glClearBufferiv(GL_COLOR, 0, (GLint[]){-1, INT32_MAX, 3, 4});
    glClearBufferfv(GL_COLOR, 2, (float[]){0, 1, 0, 1});
    glClearBufferfv(GL_COLOR, 1, (float[]){1, 1, 1, 1});
    glClearBufferfi(GL_DEPTH_STENCIL, 0, 2, 5);
    glClearBufferiv(GL_STENCIL, 0, &(GLint){0x17});

    glReadPixels(3, 3, 1, 1, WORDS, values);
    ck_assert_uint_eq((uint32_t)values[0], GREEN);
    glReadPixels(3, 3, 1, 1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, values);
    ck_assert_uint_eq((uint32_t)values[0], 0xFFFFFF17);
    glReadBuffer(GL_COLOR_ATTACHMENT1);
    glReadPixels(3, 3, 1, 1, GL_RGBA_INTEGER, GL_INT, values);
    ck_assert(values[0] == -1 && values[1] == INT32_MAX && !integer(GL_STENCIL_CLEAR_VALUE));
    expect_no_error();
    expect_gives(GL_INVALID_ENUM, glClearBufferiv(GL_DEPTH, 0, values));
    expect_gives(GL_INVALID_VALUE, glClearBufferiv(GL_STENCIL, 1, values));
    expect_gives(GL_INVALID_VALUE, glClearBufferiv(GL_COLOR, 8, values));
}
