/* Compressed images (section 3.8.3) and immutable storage, as the calls see them. */
#include "tests/fuzz/compressed.h"
#include "tests/core/api/texture/support.h"

#define DXT1 GL_COMPRESSED_RGB_S3TC_DXT1_EXT

/* Both ends are the colour, in 5, 6 and 5 bits. */
static const uint16_t red_block[4] = {0xF800, 0xF800}, green_block[4] = {0x07E0, 0x07E0};

TEST(blocks_replace_their_part_of_an_image_and_lists_keep_them)
{
    canvas_open(1, 1);
    new_texture(GL_TEXTURE_2D);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT1, 6, 4, 0, 16, NULL);
    uint16_t block[4] = {green_block[0], green_block[1]};
    glNewList(1, GL_COMPILE);
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 4, 0, 2, 4, DXT1, 8, block);
    glEndList();
    block[0] = 0;
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, DXT1, 8, red_block);
    glCallList(1);
    ck_assert_uint_eq(texel_at(GL_TEXTURE_2D, 0, 3, 3), RED);
    ck_assert_uint_eq(texel_at(GL_TEXTURE_2D, 0, 5, 0), GREEN);
    ck_assert_int_eq(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_COMPRESSED_IMAGE_SIZE), 16);
}

TEST(bad_compressed_data_gives_its_error_and_changes_nothing)
{
    canvas_open(1, 1);
    new_texture(GL_TEXTURE_2D);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT1, 4, 4, 0, 8, red_block);
    const GLenum target = GL_TEXTURE_2D;
    expect_gives(GL_INVALID_VALUE,
                 glCompressedTexImage2D(target, 0, DXT1, 4, 4, 0, 7, green_block));
    expect_gives(GL_INVALID_VALUE,
                 glCompressedTexImage2D(target, 0, DXT1, 8, 4, 0, 8, green_block));
    expect_gives(GL_INVALID_VALUE,
                 glCompressedTexImage2D(target, 0, DXT1, INT32_MAX, INT32_MAX, 0, 0, green_block));
    expect_gives(GL_INVALID_VALUE,
                 glCompressedTexImage2D(target, 0, DXT1, 4, 4, 0, -8, green_block));
    expect_gives(GL_INVALID_ENUM,
                 glCompressedTexImage2D(target, 0, GL_COMPRESSED_RGB, 4, 4, 0, 8, green_block));
    expect_gives(GL_INVALID_ENUM,
                 glCompressedTexImage1D(GL_TEXTURE_1D, 0, DXT1, 4, 0, 8, green_block));
    expect_gives(GL_INVALID_OPERATION,
                 glCompressedTexImage2D(target, 0, DXT1, 4, 4, 1, 8, green_block));
    expect_gives(GL_INVALID_OPERATION,
                 glCompressedTexSubImage2D(target, 0, 1, 0, 3, 4, DXT1, 8, green_block));
    expect_gives(
        GL_INVALID_OPERATION,
        glCompressedTexSubImage2D(target, 0, 0, 0, 4, 4, GL_COMPRESSED_RED_RGTC1, 8, green_block));

    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 1);
    glBufferData(GL_PIXEL_UNPACK_BUFFER, 8, green_block, GL_STATIC_DRAW);
    expect_gives(GL_INVALID_OPERATION,
                 glCompressedTexImage2D(target, 0, DXT1, 4, 4, 0, 8, (void *)1));
    ck_assert_uint_eq(texel_at(target, 0, 0, 0), RED);
    glCompressedTexImage2D(target, 0, DXT1, 4, 4, 0, 8, NULL);
    ck_assert_uint_eq(texel_at(target, 0, 0, 0), GREEN);
}

TEST(plain_pixels_are_compressed_and_so_are_their_mipmaps)
{
    canvas_open(1, 1);
    new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, DXT1, 8, 8, 0, WORDS, solid(GREEN));
    glGenerateMipmap(GL_TEXTURE_2D);
    uint16_t block[4];
    glGetCompressedTexImage(GL_TEXTURE_2D, 2, block);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT1, 4, 4, 0, 8, block);
    ck_assert_uint_eq(texel_at(GL_TEXTURE_2D, 0, 1, 1), GREEN);
}

TEST(random_changes_leave_the_blocks_and_texels_of_the_fuzzers_model)
{
    for (int seed = 0; seed < 300; seed++) {
        uint8_t bytes[400];
        random_seed(seed);
        random_fill(bytes, sizeof bytes);
        play_compressed_texture(bytes, sizeof bytes);
    }
}

TEST(immutable_storage_is_complete_and_keeps_its_shape)
{
    canvas_open(1, 1);
    expect_gives(GL_INVALID_OPERATION, glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 8, 8));
    new_texture(GL_TEXTURE_2D);
    expect_gives(GL_INVALID_ENUM, glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA, 8, 8));
    expect_gives(GL_INVALID_OPERATION, glTexStorage2D(GL_TEXTURE_2D, 5, GL_RGBA8, 8, 8));
    expect_gives(GL_INVALID_VALUE, glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 0, 8));
    glTexStorage2D(GL_TEXTURE_2D, 2, GL_RGBA8, 8, 8);
    expect_gives(GL_INVALID_OPERATION, glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 8, 8));
    expect_gives(GL_INVALID_OPERATION, solid_level(GL_TEXTURE_2D, 0, 8, 8, RED));

    glTexSubImage2D(GL_TEXTURE_2D, 1, 0, 0, 4, 4, WORDS, solid(BLUE));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 7);
    ck_assert_uint_eq(sample_at(0.5F, 0.5F, 0), BLUE);
    ck_assert_int_eq(level_parameter(GL_TEXTURE_2D, 2, GL_TEXTURE_WIDTH), 0);
}
