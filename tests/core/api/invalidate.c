/* ARB_invalidate_subdata, for textures and framebuffers. */
#include "tests/core/api/texture/support.h"

TEST(an_invalidated_region_must_lie_within_a_level_of_a_texture)
{
    canvas_open(4, 4);
    GLuint flat = new_texture(GL_TEXTURE_2D), cube = new_texture(GL_TEXTURE_CUBE_MAP);
    GLuint rectangle = new_texture(GL_TEXTURE_RECTANGLE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 6, 4, 1, WORDS, NULL);
    glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X, 0, GL_RGBA8, 2, 2, 0, WORDS, NULL);
    expect_gives(GL_NO_ERROR, glInvalidateTexSubImage(flat, 0, -1, -1, 0, 6, 4, 1));
    expect_gives(GL_INVALID_VALUE, glInvalidateTexSubImage(flat, 0, -2, 0, 0, 1, 1, 1));
    expect_gives(GL_INVALID_VALUE, glInvalidateTexSubImage(flat, 0, 0, 0, 0, 1, 4, 1));
    expect_gives(GL_INVALID_VALUE, glInvalidateTexSubImage(flat, 0, 0, 0, 1, 1, 1, 1));
    expect_gives(GL_INVALID_VALUE, glInvalidateTexSubImage(flat, 0, INT32_MAX, 0, 0, 1, 1, 1));
    expect_gives(GL_NO_ERROR, glInvalidateTexSubImage(cube, 0, 0, 0, 0, 2, 2, 6));
    expect_gives(GL_INVALID_VALUE, glInvalidateTexSubImage(cube, 0, 0, 0, 1, 2, 2, 6));
    expect_gives(GL_NO_ERROR, glInvalidateTexImage(flat, 14));
    expect_gives(GL_INVALID_VALUE, glInvalidateTexImage(flat, 15));
    expect_gives(GL_INVALID_VALUE, glInvalidateTexImage(rectangle, 1));
    expect_gives(GL_INVALID_VALUE, glInvalidateTexImage(0, 0));
}

static void invalidate(GLenum target, GLenum attachment)
{
    glInvalidateFramebuffer(target, 1, &attachment);
}

TEST(attachments_are_named_by_the_kind_of_framebuffer_and_other_pixels_stay)
{
    canvas_open(4, 4);
    glRecti(0, 0, 4, 4);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, 1);
    expect_gives(GL_NO_ERROR, invalidate(GL_FRAMEBUFFER, GL_DEPTH));
    expect_gives(GL_INVALID_ENUM, invalidate(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT));
    expect_gives(GL_NO_ERROR, invalidate(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT1));
    expect_gives(GL_INVALID_OPERATION, invalidate(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT15));
    expect_gives(GL_INVALID_ENUM, invalidate(GL_READ_FRAMEBUFFER, GL_COLOR));
    expect_gives(GL_INVALID_ENUM, invalidate(GL_RENDERBUFFER, GL_COLOR));
    expect_gives(GL_INVALID_VALUE, glInvalidateFramebuffer(GL_FRAMEBUFFER, -1, NULL));
    glInvalidateSubFramebuffer(GL_FRAMEBUFFER, 1, &(GLenum){GL_COLOR}, 0, 0, 2, 4);
    expect_rect(2, 0, 2, 4, WHITE);
}
