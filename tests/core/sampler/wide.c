/* What sampling gains from floats, swizzles, seamless cube maps and anisotropy. */
#include "tests/core/api/framebuffer/support.h"
#include "tests/core/api/texture/support.h"

static void set_filter(GLenum target, GLenum min, GLenum mag)
{
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, (GLint)min);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, (GLint)mag);
}

TEST(sixteen_bits_reach_the_combiners)
{
    uint16_t ramp[64];
    for (int i = 0; i < 64; i++)
        ramp[i] = (uint16_t)(i * 257 / 4);
    canvas_open(64, 1);
    new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE16, 64, 1, 0, GL_LUMINANCE, GL_UNSIGNED_SHORT, ramp);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_RGB_SCALE, 4);
    draw_quad(0, 0, 64, 1);
    for (int i = 0; i < 64; i++)
        expect_pixel(i, 0, 0xFF000000 | i * 0x010101);
}

TEST(floats_are_filtered_without_clamping)
{
    canvas_open(1, 1);
    new_framebuffer(GL_RGBA32F, 0, 0, 1, 1);
    new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R32F, 2, 2, 0, GL_RED, GL_FLOAT, (float[]){-8, 8, 100, 300});
    set_filter(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR);
    glTexCoord2f(0.375F, 0.5F);
    glRecti(0, 0, 1, 1);
    float red;
    glReadPixels(0, 0, 1, 1, GL_RED, GL_FLOAT, &red);
    ck_assert_float_eq(red, (-4 + 150) / 2.0F);
}

TEST_EACH(a_swizzle_follows_the_expansion_of_the_base_format, 2)
{
    canvas_open(1, 1);
    new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, _i ? GL_LUMINANCE16_ALPHA16 : GL_LUMINANCE8_ALPHA8, 1, 1, 0,
                 GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE, (uint8_t[]){0x11, 0x22});
    glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA,
                     (GLint[]){GL_ALPHA, GL_ONE, GL_ZERO, GL_BLUE});
    ck_assert_uint_eq(sample_at(0, 0, 0), 0x1122FF00);
    expect_gives(GL_INVALID_ENUM, glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA,
                                                   (GLint[]){GL_RED, GL_RED, GL_RED, GL_RGB}));
    ck_assert_uint_eq(sample_at(0, 0, 0), 0x1122FF00);
}

TEST(a_seamless_cube_map_filters_across_every_edge_and_corner)
{
    static const uint32_t colors[] = {0xFFF00000, 0xFF300000, 0xFF00F000,
                                      0xFF003000, 0xFF0000F0, 0xFF000030};
    canvas_open(1, 1);
    new_texture(GL_TEXTURE_CUBE_MAP);
    set_filter(GL_TEXTURE_CUBE_MAP, GL_LINEAR, GL_LINEAR);
    for (int face = 0; face < 6; face++)
        solid_level(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, 2, 2, colors[face]);
    glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
    for (int i = 0; i < 27; i++) {
        const int direction[] = {i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1};
        uint32_t sum = 0, faces = 0;
        for (int axis = 0; axis < 3; axis++) {
            faces += direction[axis] != 0;
            sum += direction[axis] ? colors[2 * axis + (direction[axis] < 0)] & 0xFFFFFF : 0;
        }
        if (faces)
            expect(colors_near(
                       sample_at((float)direction[0], (float)direction[1], (float)direction[2]),
                       0xFF000000 | sum / faces, 1),
                   "direction %d is wrong", i);
    }
}

/* Stripes along t, on a quad that is squeezed along t. */
TEST_EACH(anisotropy_keeps_detail_across_a_squeezed_texture, 2)
{
    static uint32_t stripes[64][64];
    for (int i = 0; i < 64 * 64; i++)
        stripes[i / 64][i % 64] = i % 2 ? WHITE : 0xFF000000;
    canvas_open(64, 8);
    new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, _i ? GL_RGBA16 : GL_RGBA8, 64, 64, 0, WORDS, stripes);
    glGenerateMipmap(GL_TEXTURE_2D);
    set_filter(GL_TEXTURE_2D, GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR);
    draw_quad(0, 0, 64, 8);
    expect_rect_near(0, 0, 64, 8, 0xFF808080, 1);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY, 8);
    draw_quad(0, 0, 64, 8);
    for (int x = 0; x < 64; x++)
        expect_rect(x, 0, 1, 8, stripes[0][x]);
    expect_gives(GL_INVALID_VALUE, glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY, 0.5F));
}

enum { SIZE = 40 };

static void load_random_texture(void)
{
    static const GLenum formats[] = {GL_ALPHA8,     GL_LUMINANCE8, GL_LUMINANCE8_ALPHA8, GL_RG8,
                                     GL_RGB565,     GL_RGBA8,      GL_SRGB8_ALPHA8,      GL_RGBA16F,
                                     GL_RG16_SNORM, GL_RGB9_E5};
    static const GLenum wraps[] = {GL_REPEAT, GL_CLAMP, GL_CLAMP_TO_BORDER, GL_MIRRORED_REPEAT};
    uint32_t texels[16 * 16];
    GLenum target = random_int(0, 3) ? GL_TEXTURE_2D : GL_TEXTURE_CUBE_MAP,
           format = random_pick(formats);
    glDisable(GL_TEXTURE_CUBE_MAP);
    new_texture(target);
    for (int face = 0; face < (target == GL_TEXTURE_2D ? 1 : 6); face++) {
        random_fill(texels, sizeof texels);
        glTexImage2D(target == GL_TEXTURE_2D ? target
                                             : (GLenum)(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face),
                     0, (GLint)format, 16, 16, 0, WORDS, texels);
    }
    glGenerateMipmap(target);
    set_filter(target, GL_NEAREST_MIPMAP_NEAREST + random_int(0, 3), GL_NEAREST + random_int(0, 1));
    glTexParameteri(target, GL_TEXTURE_WRAP_S, (GLint)random_pick(wraps));
    glTexParameteri(target, GL_TEXTURE_SWIZZLE_G, random_int(GL_RED, GL_ALPHA));
    glTexParameteri(target, GL_TEXTURE_MAX_ANISOTROPY, random_int(0, 2) ? 1 : 4);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_MODULATE);
    (random_int(0, 1) ? glEnable : glDisable)(GL_TEXTURE_CUBE_MAP_SEAMLESS);
}

static void draw_with_random_formats(void)
{
    static const GLenum targets[] = {GL_RGBA8,  GL_RGBA8, GL_RGBA16F,     GL_RGBA32F,
                                     GL_RGB565, GL_R8,    GL_SRGB8_ALPHA8};
    GLuint framebuffer = new_framebuffer(random_pick(targets), 0, 0, SIZE, SIZE);
    glEnable(GL_FRAMEBUFFER_SRGB);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    for (int i = 0; i < 12; i++) {
        load_random_texture();
        glBegin(GL_TRIANGLES);
        for (int corner = 0; corner < 6; corner++) {
            float values[5];
            for (int k = 0; k < COUNT_OF(values); k++)
                values[k] = random_float(-1, 1.5F);
            glTexCoord3fv(values);
            glVertex2f(values[3] * SIZE, values[4] * SIZE);
        }
        glEnd();
    }
    blit_all(framebuffer, 0, GL_COLOR_BUFFER_BIT, SIZE, SIZE);
}

TEST_EACH(all_formats_give_the_same_bits_everywhere, 10)
{
    expect_invariant(SIZE, SIZE, draw_with_random_formats, _i);
}

TEST(an_environment_scales_floats_into_range)
{
    canvas_open(1, 1);
    new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R32F, 1, 1, 0, GL_RED, GL_FLOAT, &(float){4});
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_MODULATE);
    set_color(0xFF200000);
    glRecti(0, 0, 1, 1);
    expect_pixel(0, 0, 0xFF800000);
}

TEST(a_float_buffer_takes_the_blend_color_unclamped)
{
    float red;
    canvas_open(1, 1);
    new_framebuffer(GL_RGBA32F, 0, 0, 1, 1);
    glClampColor(GL_CLAMP_FRAGMENT_COLOR, GL_TRUE);
    glEnable(GL_BLEND);
    glBlendFunc(GL_CONSTANT_COLOR, GL_ZERO);
    glBlendColor(3, 3, 3, 3);
    glRecti(0, 0, 1, 1);
    glReadPixels(0, 0, 1, 1, GL_RED, GL_FLOAT, &red);
    ck_assert_float_eq(red, 3);
}
