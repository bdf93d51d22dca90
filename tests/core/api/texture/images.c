/* Specifying and reading texture images (sections 3.8.1 to 3.8.3, 3.8.8 and 6.1.4). */
#include "tests/core/api/texture/support.h"
#include "tests/support/faults.h"

#include <sys/resource.h>

/* Table 3.15 on the way in, and table 6.1 on the way out, for the pixel 0x80102030. */
static const struct {
    GLenum given, reported;
    uint32_t read_back;
    GLenum component, absent;
    int bits;
} formats[] = {
    {GL_ALPHA12, GL_ALPHA12, 0x80000000, GL_TEXTURE_ALPHA_SIZE, GL_TEXTURE_RED_SIZE, 16},
    {1, 1, 0xFF100000, GL_TEXTURE_LUMINANCE_SIZE, GL_TEXTURE_ALPHA_SIZE, 8},
    {GL_LUMINANCE_ALPHA, GL_LUMINANCE_ALPHA, 0x80100000, GL_TEXTURE_ALPHA_SIZE,
     GL_TEXTURE_BLUE_SIZE, 8},
    {GL_INTENSITY8, GL_INTENSITY8, 0xFF100000, GL_TEXTURE_INTENSITY_SIZE, GL_TEXTURE_LUMINANCE_SIZE,
     8},
    {GL_COMPRESSED_RGB, GL_RGB, 0xFF102030, GL_TEXTURE_GREEN_SIZE, GL_TEXTURE_COMPRESSED, 8},
    {GL_RGBA16, GL_RGBA16, 0x80102030, GL_TEXTURE_ALPHA_SIZE, GL_TEXTURE_DEPTH_SIZE, 16},
};

TEST_EACH(an_internal_format_keeps_its_own_components, COUNT_OF(formats))
{
    canvas_open(4, 4);
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)formats[_i].given, 3, 2, 0, WORDS, solid(0x80102030));
    ck_assert_uint_eq(texel_at(GL_TEXTURE_2D, 0, 2, 1), formats[_i].read_back);
    ck_assert_int_eq(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_INTERNAL_FORMAT),
                     formats[_i].reported);
    ck_assert_int_eq(level_parameter(GL_TEXTURE_2D, 0, formats[_i].component), formats[_i].bits);
    ck_assert_int_eq(level_parameter(GL_TEXTURE_2D, 0, formats[_i].absent), 0);
    expect_no_error();
}

static const struct {
    GLenum error, target;
    GLint level, internal_format, width, height, border;
    GLenum format, type;
} bad_images[] = {
    {GL_INVALID_ENUM, GL_TEXTURE_3D, 0, GL_RGB, 1, 1, 0, WORDS},
    {GL_INVALID_ENUM, GL_TEXTURE_CUBE_MAP, 0, GL_RGB, 1, 1, 0, WORDS},
    {GL_INVALID_VALUE, GL_TEXTURE_2D, -1, GL_RGB, 1, 1, 0, WORDS},
    {GL_INVALID_VALUE, GL_TEXTURE_2D, 15, GL_RGB, 1, 1, 0, WORDS},
    {GL_INVALID_VALUE, GL_TEXTURE_2D, 0, 5, 1, 1, 0, WORDS},
    {GL_INVALID_VALUE, GL_TEXTURE_2D, 0, GL_STENCIL_INDEX8, 1, 1, 0, WORDS},
    {GL_INVALID_VALUE, GL_TEXTURE_2D, 0, GL_RGB, -1, 1, 0, WORDS},
    {GL_INVALID_VALUE, GL_TEXTURE_2D, 0, GL_RGB, 1, 16385, 0, WORDS},
    {GL_INVALID_VALUE, GL_TEXTURE_2D, 0, GL_RGB, INT32_MAX, INT32_MAX, 1, WORDS},
    {GL_INVALID_VALUE, GL_TEXTURE_2D, 14, GL_RGB, 2, 1, 0, WORDS},
    {GL_INVALID_VALUE, GL_TEXTURE_2D, 0, GL_RGB, 5, 5, 2, WORDS},
    {GL_INVALID_VALUE, GL_TEXTURE_2D, 0, GL_RGB, 3, 1, 1, WORDS},
    {GL_INVALID_VALUE, GL_TEXTURE_CUBE_MAP_NEGATIVE_Z, 0, GL_RGB, 2, 1, 0, WORDS},
    {GL_INVALID_ENUM, GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_STENCIL_INDEX, GL_BYTE},
    {GL_INVALID_ENUM, GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_DOUBLE},
    {GL_INVALID_OPERATION, GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGBA, GL_UNSIGNED_SHORT_5_6_5},
    {GL_INVALID_OPERATION, GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT},
    {GL_INVALID_OPERATION, GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 1, 1, 0, WORDS},
    {GL_INVALID_OPERATION, GL_TEXTURE_2D, 0, GL_RGBA8UI, 1, 1, 0, WORDS},
};

TEST(a_bad_image_gives_its_error_and_changes_nothing)
{
    canvas_open(4, 4);
    new_solid_texture(2, 2, RED);
    for (int i = 0; i < COUNT_OF(bad_images); i++) {
        glTexImage2D(bad_images[i].target, bad_images[i].level, bad_images[i].internal_format,
                     bad_images[i].width, bad_images[i].height, bad_images[i].border,
                     bad_images[i].format, bad_images[i].type, NULL);
        GLenum error = glGetError();
        expect(error == bad_images[i].error, "row %d gave 0x%04X", i, error);
    }
    expect_gives(GL_INVALID_VALUE, glTexSubImage2D(GL_TEXTURE_2D, 0, 1, 0, 2, 1, WORDS, solid(0)));
    expect_gives(GL_INVALID_VALUE,
                 glTexSubImage2D(GL_TEXTURE_2D, 0, INT32_MAX, 0, 2, 1, WORDS, solid(0)));
    expect_gives(GL_INVALID_OPERATION,
                 glTexSubImage2D(GL_TEXTURE_2D, 1, 0, 0, 1, 1, WORDS, solid(0)));
    expect_gives(GL_INVALID_ENUM,
                 glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB, 4, 4, 0, 8, solid(0)));
    uint32_t pixels[4];
    expect_gives(GL_INVALID_OPERATION, glGetCompressedTexImage(GL_TEXTURE_2D, 0, pixels));
    expect_gives(GL_INVALID_OPERATION,
                 glGetTexImage(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, GL_FLOAT, pixels));
    expect_gives(GL_INVALID_ENUM, glGetTexImage(GL_TEXTURE_2D, 0, GL_COLOR_INDEX, GL_BYTE, pixels));
    ck_assert_uint_eq(texel_at(GL_TEXTURE_2D, 0, 1, 1), RED);
}

TEST(a_proxy_tells_what_fits_without_an_error_even_in_a_list)
{
    canvas_open(4, 4);
    glNewList(1, GL_COMPILE);
    glTexImage2D(GL_PROXY_TEXTURE_2D, 0, GL_RGB5, 16386, 16386, 1, WORDS, NULL);
    glEndList();
    ck_assert_int_eq(level_parameter(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 16386);
    ck_assert_int_eq(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 0);
    glTexImage2D(GL_PROXY_TEXTURE_2D, 0, GL_RGB5, 16386, 16386, 0, WORDS, NULL);
    ck_assert_int_eq(level_parameter(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 0);
    ck_assert_int_eq(level_parameter(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_INTERNAL_FORMAT), 0);

    glTexImage3D(GL_PROXY_TEXTURE_3D, 0, GL_RGB, 16384, 128, 128, 0, WORDS, NULL);
    ck_assert_int_eq(level_parameter(GL_PROXY_TEXTURE_3D, 0, GL_TEXTURE_DEPTH), 128);
    glTexImage3D(GL_PROXY_TEXTURE_3D, 0, GL_RGB, 16384, 128, 129, 0, WORDS, NULL);
    ck_assert_int_eq(level_parameter(GL_PROXY_TEXTURE_3D, 0, GL_TEXTURE_DEPTH), 0);
    expect_no_error();
    expect_gives(GL_OUT_OF_MEMORY,
                 glTexImage3D(GL_TEXTURE_3D, 0, GL_RGB, 16384, 128, 129, 0, WORDS, NULL));
}

TEST(offsets_count_from_inside_the_border)
{
    uint32_t texels[4][4][5];
    canvas_open(4, 4);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 5, 4, 4, 1, WORDS, solid(RED));
    glTexSubImage3D(GL_TEXTURE_3D, 0, -1, 2, 0, 2, 1, 3, WORDS, solid(GREEN));
    expect_gives(GL_INVALID_VALUE,
                 glTexSubImage3D(GL_TEXTURE_3D, 0, 0, 0, -2, 1, 1, 1, WORDS, solid(BLUE)));
    glGetTexImage(GL_TEXTURE_3D, 0, WORDS, texels);
    for (int z = 0; z < 4; z++)
        for (int y = 0; y < 4; y++)
            for (int x = 0; x < 5; x++)
                ck_assert_uint_eq(texels[z][y][x], x < 2 && y == 3 && z >= 1 ? GREEN : RED);
}

TEST(an_image_without_pixels_never_shows_old_memory)
{
    canvas_open(4, 4);
    new_solid_texture(16, 16, RED);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 16, 16, 0, WORDS, NULL);
    ck_assert_uint_eq(texel_at(GL_TEXTURE_2D, 0, 7, 7), 0);
}

/* ThreadSanitizer's allocator touches all that it hands out. */
#ifndef __SANITIZE_THREAD__
static long peak_kibibytes(void)
{
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss;
}

TEST(the_largest_image_costs_no_memory_until_it_is_written)
{
    canvas_open(4, 4);
    long before = peak_kibibytes();
    new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 16384, 4096, 0, WORDS, NULL);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 16383, 4095, 1, 1, WORDS, solid(GREEN));
    ck_assert_uint_eq(sample_at(0.99995F, 0.99995F, 0), GREEN);
    ck_assert_int_lt(peak_kibibytes() - before, 64 << 10);
}
#endif

/* The sanitizers hold freed memory back. */
#if !defined(__SANITIZE_THREAD__) && !defined(__SANITIZE_ADDRESS__)
TEST(streaming_textures_through_one_frame_takes_bounded_memory)
{
    canvas_open(4, 4);
    long before = peak_kibibytes();
    for (int i = 0; i < 200; i++) {
        GLuint texture = new_solid_texture(512, 512, RED);
        draw_quad(0, 0, 4, 4);
        glDeleteTextures(1, &texture);
    }
    ck_assert_int_lt(peak_kibibytes() - before, 64 << 10);
}
#endif

TEST(a_failed_allocation_leaves_the_old_image)
{
    canvas_open(4, 4);
    new_solid_texture(2, 2, RED);
    draw_quad(0, 0, 4, 4);
    fail_all_allocations();
    solid_level(GL_TEXTURE_2D, 0, 8, 8, GREEN);
    expect_error(GL_OUT_OF_MEMORY);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, WORDS, solid(GREEN));
    expect_error(GL_OUT_OF_MEMORY);
    stop_failing_allocations();
    ck_assert_uint_eq(sample_at(0, 0, 0), RED);
}

TEST(a_list_keeps_an_image_as_it_was_unpacked)
{
    uint32_t pixels[] = {RED, GREEN};
    canvas_open(4, 4);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
    glNewList(1, GL_COMPILE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, WORDS, pixels);
    glEndList();
    ck_assert_int_eq(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 0);
    pixels[1] = BLUE;
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 0);
    glPixelTransferf(GL_RED_BIAS, 1);
    glCallList(1);
    ck_assert_uint_eq(texel_at(GL_TEXTURE_2D, 0, 0, 0), RED | GREEN);
}

TEST(convolution_shrinks_an_image)
{
    canvas_open(4, 4);
    glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_INTENSITY, 3, 1, GL_RED, GL_FLOAT,
                          (float[]){0, 1, 0});
    glEnable(GL_CONVOLUTION_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 1, 0, WORDS, (uint32_t[]){RED, GREEN, BLUE, RED});
    ck_assert_int_eq(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 2);
    ck_assert_uint_eq(texel_at(GL_TEXTURE_2D, 0, 1, 0), BLUE);
}

TEST(a_copy_into_a_volume_is_convolved_and_an_image_for_one_is_not)
{
    uint32_t texels[3];
    canvas_open(4, 4);
    glDrawPixels(3, 1, WORDS, (uint32_t[]){RED, GREEN, BLUE});
    glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_INTENSITY, 2, 1, GL_RED, GL_FLOAT, (float[]){0, 1});
    glEnable(GL_CONVOLUTION_2D);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 3, 1, 1, 0, WORDS, solid(WHITE));
    glCopyTexSubImage3D(GL_TEXTURE_3D, 0, 0, 0, 0, 0, 0, 3, 1);
    glGetTexImage(GL_TEXTURE_3D, 0, WORDS, texels);
    ck_assert_mem_eq(texels, ((uint32_t[]){GREEN, BLUE, WHITE}), sizeof texels);
}

TEST(a_sink_leaves_the_texels_even_of_a_texture_in_use)
{
    canvas_open(4, 4);
    new_solid_texture(2, 2, RED);
    draw_quad(0, 0, 4, 4);
    glMinmax(GL_MINMAX, GL_RGB, GL_TRUE);
    glEnable(GL_MINMAX);
    solid_level(GL_TEXTURE_2D, 0, 2, 2, GREEN);
    ck_assert_uint_eq(texel_at(GL_TEXTURE_2D, 0, 1, 1), RED);
}

TEST(a_copy_sees_earlier_drawing_and_spares_earlier_draws)
{
    canvas_open(16, 4);
    new_solid_texture(4, 4, RED);
    draw_quad(0, 0, 4, 4);
    glDisable(GL_TEXTURE_2D);
    set_color(GREEN);
    glRecti(4, 0, 8, 4);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 2, 0, 4, 0, 2, 4);
    glEnable(GL_TEXTURE_2D);
    draw_quad(8, 0, 4, 4);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 9, 0, 2, 2, 0);
    draw_quad(12, 0, 4, 4);
    expect_rect(0, 0, 4, 4, RED);
    for (int x = 8; x < 16; x += 4) {
        expect_rect(x, 0, 2, 4, RED);
        expect_rect(x + 2, 0, 2, 4, GREEN);
    }
}

TEST(a_depth_image_is_copied_from_the_depth_buffer)
{
    canvas_open(4, 4);
    glClearDepth(0.25);
    glClearStencil(9);
    glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glCopyTexImage1D(GL_TEXTURE_1D, 0, GL_DEPTH24_STENCIL8, 0, 0, 1, 0);
    uint32_t packed;
    glGetTexImage(GL_TEXTURE_1D, 0, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, &packed);
    ck_assert_uint_eq(packed, 0x40000009);

    canvas_close(canvas_current());
    canvas_open_with(&(struct ts_config){0}, 4, 4, NULL);
    expect_gives(GL_INVALID_OPERATION,
                 glCopyTexImage1D(GL_TEXTURE_1D, 0, GL_DEPTH_COMPONENT, 0, 0, 1, 0));
}

/* Each texel of `small` is the rounded mean of the block of `large` that it covers. */
static void expect_halved(const uint8_t *large, const int size[3], const uint8_t *small)
{
    int step[3], half[3];
    for (int axis = 0; axis < 3; axis++) {
        step[axis] = size[axis] > 1 ? 2 : 1;
        half[axis] = size[axis] / step[axis];
    }
    int block = step[0] * step[1] * step[2];
    for (int i = 0; i < half[0] * half[1] * half[2] * 4; i++) {
        int x = i / 4 % half[0], y = i / 4 / half[0] % half[1], z = i / 4 / half[0] / half[1];
        int sum = block / 2;
        for (int j = 0; j < block; j++) {
            int row = (z * step[2] + j / step[0] / step[1]) * size[1] + y * step[1] +
                      j / step[0] % step[1];
            sum += large[(row * size[0] + x * step[0] + j % step[0]) * 4 + i % 4];
        }
        expect(small[i] == sum / block, "texel (%d, %d, %d) has %d, not %d", x, y, z, small[i],
               sum / block);
    }
}

static const int mipmap_sizes[][3] = {{70, 6, 1}, {1, 8, 1}, {20, 4, 4}, {2, 1, 8}, {1024, 512, 1}};

TEST_EACH(generated_mipmaps_are_box_filtered_on_every_instruction_set, COUNT_OF(mipmap_sizes))
{
    static uint8_t large[1024 * 512 * 4], small[sizeof large / 2];
    const int *size = mipmap_sizes[_i];
    random_fill(large, sizeof large);
    ts_settings_load();
    for (int isa = -1; isa <= (int)ts_best_isa(); isa++) {
        ts_settings.fast_paths = isa >= 0;
        ts_settings.isa = ts_max(isa, 0);
        struct canvas *canvas = canvas_open(4, 4);
        glTexParameteri(GL_TEXTURE_3D, GL_GENERATE_MIPMAP, GL_TRUE);
        glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, size[0], size[1], size[2], 0, WORDS, large);
        glGetTexImage(GL_TEXTURE_3D, 1, WORDS, small);
        expect_halved(large, size, small);
        canvas_close(canvas);
    }
}

TEST(mipmaps_follow_changes_of_the_base_level_up_to_the_last)
{
    canvas_open(4, 4);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 3);
    solid_level(GL_TEXTURE_2D, 0, 32, 32, RED);
    ck_assert_int_eq(level_parameter(GL_TEXTURE_2D, 1, GL_TEXTURE_WIDTH), 0);

    glTexImage2D(GL_TEXTURE_2D, 1, GL_RGBA, 18, 18, 1, WORDS, solid(RED));
    glTexSubImage2D(GL_TEXTURE_2D, 1, 0, 0, 16, 16, WORDS, solid(GREEN));
    ck_assert_int_eq(level_parameter(GL_TEXTURE_2D, 3, GL_TEXTURE_WIDTH), 6);
    ck_assert_int_eq(level_parameter(GL_TEXTURE_2D, 4, GL_TEXTURE_WIDTH), 0);
    for (int x = 0; x < 6; x++)
        ck_assert_uint_eq(texel_at(GL_TEXTURE_2D, 3, x, 4), x == 0 || x == 5 ? RED : GREEN);
    expect_gives(GL_INVALID_OPERATION, glGenerateMipmapEXT(GL_TEXTURE_CUBE_MAP));
}
