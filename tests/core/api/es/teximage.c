/* The images that textures take in OpenGL ES (ES 3.0.6, sections 3.8.3 to 3.8.10). */
#include "tests/core/api/es/support.h"

static const uint8_t zeros[4 * 4 * 16];

static void specify(GLenum internal_format, GLenum format, GLenum type)
{
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)internal_format, 4, 4, 0, format, type, zeros);
}

static const struct {
    int version;
    GLenum internal_format, format, type, error;
} uploads[] = {
    {20, GL_RGB, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, GL_NO_ERROR},
    {20, GL_BGRA, GL_BGRA, GL_UNSIGNED_BYTE, GL_NO_ERROR},
    {20, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, GL_RGBA, GL_FLOAT, GL_NO_ERROR},
    {20, GL_LUMINANCE, GL_LUMINANCE, HALF_FLOAT_OES, GL_NO_ERROR},
    {20, GL_RGB, GL_RGBA, GL_UNSIGNED_BYTE, GL_INVALID_OPERATION},
    {20, GL_RGBA, GL_RGBA, GL_UNSIGNED_SHORT, GL_INVALID_OPERATION},
    {20, 4, GL_RGBA, GL_UNSIGNED_BYTE, GL_INVALID_VALUE},
    {20, GL_RGBA32F, GL_RGBA, GL_FLOAT, GL_INVALID_VALUE},
    {20, GL_RGBA, GL_BLEND, GL_UNSIGNED_BYTE, GL_INVALID_ENUM},
    {20, GL_RGBA, GL_RGBA, GL_BLEND, GL_INVALID_ENUM},
    {30, GL_RGBA32F, GL_RGBA, GL_FLOAT, GL_NO_ERROR},
    {30, GL_RG16I, GL_RG_INTEGER, GL_SHORT, GL_NO_ERROR},
    {30, GL_RG16I, GL_RG_INTEGER, GL_INT, GL_INVALID_OPERATION},
    {30, GL_RGBA8, GL_RGBA, GL_FLOAT, GL_INVALID_OPERATION},
    {30, GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT, GL_INVALID_OPERATION},
    {30, GL_RGBA16, GL_RGBA, GL_UNSIGNED_SHORT, GL_INVALID_VALUE},
};

TEST_EACH(only_listed_combinations_are_taken, COUNT_OF(uploads))
{
    open_es(uploads[_i].version);
    expect_gives(uploads[_i].error,
                 specify(uploads[_i].internal_format, uploads[_i].format, uploads[_i].type));
    expect_gives(uploads[_i].error ? GL_INVALID_OPERATION : GL_NO_ERROR,
                 glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4,
                                 uploads[_i].error ? GL_RGBA : uploads[_i].format,
                                 uploads[_i].error ? GL_UNSIGNED_BYTE : uploads[_i].type, zeros));
}

TEST(a_part_has_the_format_of_its_image_and_there_are_no_borders)
{
    open_es(20);
    specify(GL_RGB, GL_RGB, GL_UNSIGNED_BYTE);
    expect_gives(GL_INVALID_OPERATION,
                 glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, zeros));
    expect_gives(GL_INVALID_VALUE,
                 glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 4, 4, 1, GL_RGB, GL_UNSIGNED_BYTE, zeros));
}

TEST(a_type_of_floats_makes_a_texture_of_floats)
{
    static const uint16_t halves[4] = {0x4000, 0xC400, 0x3800, 0x3C00};
    GLfloat read[4];
    open_es(30);
    GLuint texture = new_es_texture();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, HALF_FLOAT_OES, halves);
    new_es_framebuffer(GL_RGBA8, 0);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    expect_gives(GL_NO_ERROR, glReadPixels(0, 0, 1, 1, GL_RGBA, GL_FLOAT, read));
    ck_assert_mem_eq(read, ((GLfloat[]){2, -4, 0.5F, 1}), sizeof read);
}

static const struct {
    GLenum from, to, error;
} copies[] = {
    {GL_RGBA8, GL_LUMINANCE_ALPHA, GL_NO_ERROR},
    {GL_RGB565, GL_RGB, GL_NO_ERROR},
    {GL_RGBA8UI, GL_R8UI, GL_NO_ERROR},
    {GL_RGB8, GL_ALPHA, GL_INVALID_OPERATION},
    {GL_R8, GL_RG8, GL_INVALID_OPERATION},
    {GL_RGBA8, GL_RGB565, GL_INVALID_OPERATION},
    {GL_RGBA8, GL_SRGB8_ALPHA8, GL_INVALID_OPERATION},
    {GL_RGBA8UI, GL_RGBA8I, GL_INVALID_OPERATION},
    {GL_RGB10_A2, GL_RGBA, GL_INVALID_OPERATION},
    {GL_RGBA8, GL_DEPTH_COMPONENT16, GL_INVALID_OPERATION},
};

TEST_EACH(a_copy_converts_nothing_and_adds_no_component, COUNT_OF(copies))
{
    open_es(30);
    new_es_framebuffer(copies[_i].from, 0);
    expect_gives(copies[_i].error,
                 glCopyTexImage2D(GL_TEXTURE_2D, 0, copies[_i].to, 0, 0, 4, 4, 0));
}

TEST(an_image_of_etc1_is_only_replaced_whole)
{
    open_es(20);
    expect_gives(GL_NO_ERROR,
                 glCompressedTexImage2D(GL_TEXTURE_2D, 0, ETC1_RGB8_OES, 4, 4, 0, 8, zeros));
    expect_gives(GL_INVALID_OPERATION,
                 glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, ETC1_RGB8_OES, 8, zeros));
}

TEST(mipmaps_are_made_only_of_colours_that_are_unsized_or_can_be_drawn_to)
{
    open_es(30);
    expect_gives(GL_INVALID_OPERATION, glGenerateMipmap(GL_TEXTURE_2D));
    specify(GL_LUMINANCE, GL_LUMINANCE, GL_UNSIGNED_BYTE);
    expect_gives(GL_NO_ERROR, glGenerateMipmap(GL_TEXTURE_2D));
    specify(GL_RGBA8_SNORM, GL_RGBA, GL_BYTE);
    expect_gives(GL_INVALID_OPERATION, glGenerateMipmap(GL_TEXTURE_2D));
    specify(GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT);
    expect_gives(GL_INVALID_OPERATION, glGenerateMipmap(GL_TEXTURE_2D));
}
