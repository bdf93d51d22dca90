/* The look-ups of shaders in every kind of texture (OpenGL 3.3, sections 2.11.7 and 3.8). */
#include "tests/core/api/framebuffer/support.h"
#include "tests/core/api/texture/support.h"
#include "tests/support/program.h"

#include "core/context/context.h"

#include <stdio.h>

static void use_expression(const char *sampler, const char *expression)
{
    char text[512];
    ts_current->version = 33;
    snprintf(text, sizeof text,
             "#version 330 compatibility\nuniform %s t;\n"
             "void main() { vec4 p = gl_TexCoord[0]; gl_FragColor = vec4(%s); }",
             sampler, expression);
    use_program(NULL, text);
}

static void open_floats(void)
{
    canvas_open(1, 1);
    new_framebuffer(GL_RGBA32F, 0, 0, 1, 1);
}

#define expect_value(...) expect_value_at(HERE, __VA_ARGS__)
static void expect_value_at(struct place place, const char *sampler, const char *expression,
                            float wanted)
{
    float value;
    use_expression(sampler, expression);
    glRecti(0, 0, 1, 1);
    glReadPixels(0, 0, 1, 1, GL_RED, GL_FLOAT, &value);
    expect_error_at(place, GL_NO_ERROR);
    expect_at(place, value == wanted, "%s is %g, not %g", expression, value, wanted);
}

static void set_filter(GLenum target, GLenum min, GLenum mag)
{
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, (GLint)min);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, (GLint)mag);
}

static const float counting[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};

TEST(layers_are_rounded_and_clamped_and_never_mixed)
{
    open_floats();
    glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_R32F, 2, 2, 3, 0, GL_RED, GL_FLOAT, counting);
    glTexImage2D(GL_TEXTURE_1D_ARRAY, 0, GL_R32F, 4, 3, 0, GL_RED, GL_FLOAT, counting);
    glGenerateMipmap(GL_TEXTURE_2D_ARRAY);
    glGenerateMipmap(GL_TEXTURE_1D_ARRAY);
    expect_value("sampler2DArray", "texture(t, vec3(0.75, 0.25, 0.6))", 5);
    expect_value("sampler2DArray", "texture(t, vec3(0.75, 0.25, -3))", 1);
    expect_value("sampler2DArray", "textureLod(t, vec3(0, 0, 70), 1.0)", 9.5F);
    expect_value("sampler2DArray", "dot(vec3(textureSize(t, 1)), vec3(100, 10, 1))", 113);
    expect_value("sampler1DArray", "texture(t, vec2(0.5, 1.4))", 5.5F);
    expect_value("sampler1DArray", "texelFetch(t, ivec2(1, 2), 1)", 10.5F);
    expect_value("sampler1DArray", "dot(vec2(textureSize(t, 1)), vec2(10, 1))", 23);
}

TEST(offsets_count_the_texels_of_the_level_that_is_read)
{
    open_floats();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R32F, 8, 1, 0, GL_RED, GL_FLOAT, counting);
    glGenerateMipmap(GL_TEXTURE_2D);
    expect_value("sampler2D", "textureLodOffset(t, vec2(0.125), 1.0, ivec2(-1, 0))", 6.5F);
    expect_value("sampler2D", "textureGrad(t, vec2(0.25), vec2(0.5, 0), vec2(0))", 1.5F);
    expect_value("sampler2D", "texelFetchOffset(t, ivec2(1, 0), 0, ivec2(3, 0))", 4);
    expect_value("sampler2D", "texelFetch(t, ivec2(8, 0), 0) + texelFetch(t, ivec2(1, 0), 9)", 0);
    set_filter(GL_TEXTURE_2D, GL_NEAREST, GL_NEAREST);
    expect_value("sampler2D", "textureOffset(t, vec2(0.0625), ivec2(2, 0))", 2);
}

TEST(a_sampler_object_takes_the_place_of_the_parameters)
{
    GLuint sampler;
    open_floats();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R32I, 2, 1, 0, GL_RED_INTEGER, GL_INT, (GLint[]){-70000, 5});
    glGenSamplers(1, &sampler);
    glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glSamplerParameteri(sampler, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glBindSampler(0, sampler);
    expect_value("isampler2D", "texture(t, vec2(1.25))", -70000);
    glSamplerParameteri(sampler, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER);
    glSamplerParameterIiv(sampler, GL_TEXTURE_BORDER_COLOR, (GLint[]){-3, 0, 0, 0});
    expect_value("isampler2D", "texture(t, vec2(1.25))", -3);
    GLint border[4];
    glGetSamplerParameterIiv(sampler, GL_TEXTURE_BORDER_COLOR, border);
    ck_assert_int_eq(border[0], -3);
    expect_gives(GL_INVALID_ENUM, glSamplerParameteri(sampler, GL_TEXTURE_BASE_LEVEL, 0));
    expect_gives(GL_INVALID_OPERATION, glBindSampler(0, sampler + 1));

    /* The texture's own filter needs mipmaps. */
    glDeleteSamplers(1, &sampler);
    expect_value("isampler2D", "texture(t, vec2(0.25))", 0);
}

/* A small store is copied when it changes under a scene, and a large one is waited for. */
TEST_EACH(a_buffer_texture_has_the_bytes_of_the_time_of_the_draw, 2)
{
    canvas_open(3, 1);
    glBindBuffer(GL_TEXTURE_BUFFER, 1);
    glBufferData(GL_TEXTURE_BUFFER, _i ? 1 << 16 : 8, NULL, GL_DYNAMIC_DRAW);
    glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA8, 1);
    use_expression("samplerBuffer", "texelFetch(t, 1) + texelFetch(t, -1)");
    for (int i = 0; i < 3; i++) {
        glBufferSubData(GL_TEXTURE_BUFFER, 4, 4, &(uint32_t){0xFF000000 | 0xFFU << 8 * i});
        glRecti(i, 0, i + 1, 1);
    }
    expect_pixel(0, 0, RED);
    expect_pixel(1, 0, GREEN);
    expect_pixel(2, 0, BLUE);
    expect_gives(GL_INVALID_ENUM, glTexBuffer(GL_TEXTURE_BUFFER, GL_RGB8, 1));
    expect_gives(GL_INVALID_OPERATION, glTexBuffer(GL_TEXTURE_BUFFER, GL_R8, 2));
}

TEST(each_sample_is_fetched_from_where_it_is_said_to_be)
{
    float positions[4][2];
    canvas_open(1, 1);
    glBindTexture(GL_TEXTURE_2D_MULTISAMPLE_ARRAY, 7);
    glTexImage3DMultisample(GL_TEXTURE_2D_MULTISAMPLE_ARRAY, 4, GL_RG32F, 8, 8, 2, GL_TRUE);
    new_framebuffer(GL_RGBA8, 0, 0, 8, 8);
    glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, 7, 0, 1);
    glClearBufferfv(GL_COLOR, 0, (float[]){9, 9, 9, 9});
    glRectf(0, 0, 5.5F, 8);
    for (int i = 0; i < 4; i++)
        glGetMultisamplefv(GL_SAMPLE_POSITION, i, positions[i]);

    new_framebuffer(GL_RGBA32F, 0, 0, 1, 1);
    for (int i = 0; i < 4; i++) {
        char expression[64];
        snprintf(expression, sizeof expression, "texelFetch(t, ivec3(5, 6, 1), %d).g", i);
        expect_value("sampler2DMSArray", expression, positions[i][0] < 0.5F ? 1 : 9);
    }
    expect_value("sampler2DMSArray", "texelFetch(t, ivec3(6, 6, 1), 3)", 9);
}

TEST(a_cube_map_of_depths_is_compared_with_the_last_coordinate)
{
    open_floats();
    for (int face = 0; face < 6; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_DEPTH_COMPONENT32F, 1, 1, 0,
                     GL_DEPTH_COMPONENT, GL_FLOAT, &(float){(float)face / 8});
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    expect_value("samplerCubeShadow", "texture(t, vec4(0, 1, 0, 0.25))", 1);
    expect_value("samplerCubeShadow", "texture(t, vec4(0, 1, 0, 0.26))", 0);
    expect_value("samplerCubeShadow", "texture(t, vec4(1, 0, 0, -2))", 1);
}

TEST(only_the_old_shadow_look_ups_put_their_result_in_alpha)
{
    open_floats();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 1, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                 &(float){0.5F});
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_ALPHA);
    expect_value("sampler2DShadow", "texture(t, vec3(0.25))", 1);
    expect_value("sampler2DShadow", "textureProjLod(t, vec4(0.75, 0.75, 0.75, 1), 0)", 0);
    expect_value("sampler2DShadow",
                 "dot(shadow2D(t, vec3(0.25)), vec4(1, 1, 1, 2)) + 4 * texture(t, vec3(0.25))", 6);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_R, GL_ONE);
    expect_value("sampler2DShadow", "texture(t, vec3(0.75))", 1);
}

/* The slopes change from pixel to pixel, and each level has a colour of its own. */
TEST_EACH(a_look_up_has_the_level_that_its_own_derivatives_give, 2)
{
    enum { SIZE = 16, LEVELS = 7 };
    GLenum target = _i ? GL_TEXTURE_CUBE_MAP : GL_TEXTURE_2D;
    canvas_open(SIZE, SIZE);
    for (int level = 0; level < LEVELS; level++)
        for (int face = 0; face < (_i ? 6 : 1); face++)
            solid_level(_i ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + face : GL_TEXTURE_2D, level,
                        64 >> level, 64 >> level, level % 2 ? RED : GREEN);
    set_filter(target, GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR);

    const char *at = _i ? "vec3(p.st * p.s * p.t, 1)" : "p.st * p.s * p.t";
    char expression[256];
    snprintf(expression, sizeof expression,
             "equal(texture(t, %s), textureGrad(t, %s, dFdx(%s), dFdy(%s)))", at, at, at, at);
    use_expression(_i ? "samplerCube" : "sampler2D", expression);
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 3; i++) {
        glTexCoord2i(2 * (i == 1), 2 * (i == 2));
        glVertex2i(2 * SIZE * (i == 1), 2 * SIZE * (i == 2));
    }
    glEnd();
    expect_no_error();
    expect_rect(0, 0, SIZE, SIZE, WHITE);
}

/* Fast paths */

static const struct kind {
    GLenum target;
    int dimensions;
    const char *sampler, *coordinates, *shadow_coordinates, *offset;
} kinds[] = {
    {GL_TEXTURE_1D, 1, "sampler1D", "p.x", "p.xyz", "-3"},
    {GL_TEXTURE_2D, 2, "sampler2D", "p.xy", "p.xyz", "ivec2(1, -2)"},
    {GL_TEXTURE_3D, 3, "sampler3D", "p.xyz", NULL, "ivec3(0, 7, 1)"},
    {GL_TEXTURE_CUBE_MAP, 2, "samplerCube", "p.xyz - 0.5", "vec4(p.xyz - 0.5, p.x)", NULL},
    {GL_TEXTURE_1D_ARRAY, 2, "sampler1DArray", "p.xy * vec2(1, 4)", "p.xyz", "2"},
    {GL_TEXTURE_2D_ARRAY, 3, "sampler2DArray", "p.xyz * vec3(1, 1, 4)", "p.xyzx", "ivec2(-8, 0)"},
};

static void load_random_images(const struct kind *kind, bool depths)
{
    static const GLint colors[] = {GL_RGBA8,
                                   GL_RGB8,
                                   GL_INTENSITY8,
                                   GL_RG8,
                                   GL_RGBA16F,
                                   GL_RGB16F,
                                   GL_R32F,
                                   GL_SRGB8_ALPHA8,
                                   GL_R16,
                                   GL_RGBA32F,
                                   GL_RG16F,
                                   GL_RGB565,
                                   GL_RG16_SNORM,
                                   GL_ALPHA16,
                                   GL_R8_SNORM,
                                   GL_R16F,
                                   GL_LUMINANCE8_ALPHA8};
    static const GLint depth_formats[] = {GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT24,
                                          GL_DEPTH_COMPONENT32, GL_DEPTH_COMPONENT32F};
    static uint8_t bytes[4 * 64 * 64 * 8];
    GLint format = depths ? random_pick(depth_formats) : random_pick(colors);
    GLenum source = depths ? GL_DEPTH_COMPONENT : GL_RGBA, type = GL_UNSIGNED_BYTE;
    bool cube = kind->target == GL_TEXTURE_CUBE_MAP;
    int width = random_int(1, 64), height = cube ? width : random_int(1, 64);
    for (int face = 0; face < (cube ? 6 : 1); face++) {
        GLenum target = cube ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + (GLenum)face : kind->target;
        random_fill(bytes, sizeof bytes);
        if (kind->dimensions == 1)
            glTexImage1D(target, 0, format, width, 0, source, type, bytes);
        else if (kind->dimensions == 2)
            glTexImage2D(target, 0, format, width, height, 0, source, type, bytes);
        else
            glTexImage3D(target, 0, format, width, height, random_int(1, 8), 0, source, type,
                         bytes);
    }
    glGenerateMipmap(kind->target);
}

static void draw_with_random_texture(const struct kind *kind)
{
    static const GLenum filters[] = {GL_LINEAR,
                                     GL_LINEAR,
                                     GL_NEAREST,
                                     GL_LINEAR_MIPMAP_LINEAR,
                                     GL_LINEAR_MIPMAP_NEAREST,
                                     GL_NEAREST_MIPMAP_LINEAR};
    static const GLint wraps[] = {GL_REPEAT, GL_CLAMP_TO_EDGE, GL_CLAMP, GL_CLAMP_TO_BORDER,
                                  GL_MIRRORED_REPEAT};
    static const GLenum axes[] = {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R};
    bool depths = kind->shadow_coordinates && random_int(0, 3) == 0;
    bool compares = depths && random_int(0, 3);
    load_random_images(kind, depths);
    set_filter(kind->target, random_pick(filters), filters[random_int(0, 2)]);
    for (int axis = 0; axis < 3; axis++)
        glTexParameteri(kind->target, axes[axis], random_pick(wraps));
    glTexParameteri(kind->target, GL_TEXTURE_COMPARE_MODE,
                    compares ? GL_COMPARE_REF_TO_TEXTURE : 0);
    glTexParameteri(kind->target, GL_TEXTURE_COMPARE_FUNC, random_int(GL_NEVER, GL_ALWAYS));
    glTexParameteri(kind->target, GL_TEXTURE_MAX_ANISOTROPY, random_int(0, 3) ? 1 : 8);
    (random_int(0, 1) ? glEnable : glDisable)(GL_TEXTURE_CUBE_MAP_SEAMLESS);

    const char *coordinates = compares ? kind->shadow_coordinates : kind->coordinates;
    char sampler[32], expression[80];
    snprintf(sampler, sizeof sampler, "%s%s", kind->sampler, compares ? "Shadow" : "");
    if (kind->offset && random_int(0, 2) == 0)
        snprintf(expression, sizeof expression, "textureOffset(t, %s, %s)", coordinates,
                 kind->offset);
    else
        snprintf(expression, sizeof expression, "texture(t, %s)", coordinates);
    use_expression(sampler, expression);
    float reach = random_float(0.1F, 1);
    glBegin(GL_TRIANGLE_STRIP);
    for (int corner = 0; corner < 4; corner++) {
        float at[3];
        for (int axis = 0; axis < 3; axis++)
            at[axis] = 0.5F + random_float(-reach, reach);
        glTexCoord3fv(at);
        glVertex2i(corner % 2 * 32, corner / 2 * 32);
    }
    glEnd();
}

static void draw_every_kind(void)
{
    for (int i = 0; i < COUNT_OF(kinds); i++) {
        draw_with_random_texture(&kinds[i]);
        glTranslatef(32, 0, 0);
    }
    expect_no_error();
}

TEST_EACH(every_kind_of_texture_gives_the_same_bits_on_every_path, 32)
{
    expect_invariant(32 * COUNT_OF(kinds), 32, draw_every_kind, _i);
}
