/* What OpenGL ES has of OpenGL's functions, state and shaders. */
#include "tests/core/api/es/support.h"
#include "tests/support/program.h"

#include <string.h>

static const char vertex_shader[] = "attribute vec4 position;\n"
                                    "void main() { gl_Position = position; gl_PointSize = 4.0; }";
static const char fragment_shader[] = "void main() { gl_FragColor = vec4(0, 1, 0, 1); }";

static bool has_extension(const char *name)
{
    return strstr((const char *)glGetString(GL_EXTENSIONS), name);
}

TEST_EACH(the_strings_are_those_of_the_version, 2)
{
    static const char *const versions[] = {"OpenGL ES 2.0 ", "OpenGL ES 3.0 "};
    static const char *const languages[] = {"OpenGL ES GLSL ES 1.00", "OpenGL ES GLSL ES 3.00"};
    open_es(20 + 10 * _i);
    ck_assert_mem_eq(glGetString(GL_VERSION), versions[_i], strlen(versions[_i]));
    ck_assert_str_eq((const char *)glGetString(GL_SHADING_LANGUAGE_VERSION), languages[_i]);
    ck_assert(has_extension("GL_OES_texture_npot ") && !has_extension("GL_ARB_"));
    ck_assert_int_eq(has_extension("GL_EXT_color_buffer_float "), _i);
}

TEST_EACH(what_only_opengl_has_is_refused, 2)
{
    open_es(20 + 10 * _i);
    expect_gives(GL_INVALID_OPERATION, glBegin(GL_POINTS));
    expect_gives(GL_INVALID_OPERATION, glColor4f(1, 1, 1, 1));
    expect_gives(GL_INVALID_OPERATION, glPolygonMode(GL_FRONT_AND_BACK, GL_LINE));
    expect_gives(GL_INVALID_ENUM, glDrawArrays(GL_QUADS, 0, 4));
    expect_gives(GL_INVALID_ENUM, glEnable(GL_LIGHTING));
    expect_gives(GL_INVALID_ENUM, glEnable(GL_TEXTURE_2D));
    expect_gives(GL_INVALID_ENUM, glDisable(GL_FRAMEBUFFER_SRGB));
    expect_gives(GL_INVALID_ENUM, integer(GL_TEXTURE_2D));
    expect_gives(GL_INVALID_ENUM, glPixelStorei(GL_UNPACK_SWAP_BYTES, GL_TRUE));
    expect_gives(GL_INVALID_ENUM, glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP));
    expect_gives(GL_INVALID_VALUE, glClear(GL_ACCUM_BUFFER_BIT));
}

TEST_EACH(what_came_with_es_3_is_refused_before_it, 2)
{
    static const GLfloat matrix[4];
    open_es(20 + 10 * _i);
    expect_gives(_i ? GL_NO_ERROR : GL_INVALID_ENUM, glBindTexture(GL_TEXTURE_3D, 1));
    expect_gives(_i ? GL_NO_ERROR : GL_INVALID_OPERATION, glBindSampler(0, 0));
    use_program("uniform mat2 m; void main() { gl_Position = vec4(m); }", fragment_shader);
    expect_gives(_i ? GL_NO_ERROR : GL_INVALID_VALUE,
                 glUniformMatrix2fv(location_of("m"), 1, GL_TRUE, matrix));
}

TEST(a_program_has_one_shader_of_each_type)
{
    GLint linked;
    open_es(20);
    GLuint program = new_program(vertex_shader, NULL, NULL);
    expect_gives(GL_INVALID_OPERATION, glAttachShader(program, glCreateShader(GL_VERTEX_SHADER)));
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    ck_assert(!linked);
}

static void draw_point(float x, float y)
{
    glVertexAttrib4f(0, x, y, 0, 1);
    glDrawArrays(GL_POINTS, 0, 1);
    expect_no_error();
}

/* ES 3.2, section 13.5, says so outright, and programs expect it of every version. */
TEST(a_point_is_cut_to_the_viewport_and_not_clipped_by_its_centre)
{
    open_es(20);
    use_program(vertex_shader, fragment_shader);
    glViewport(0, 0, 8, 8);
    draw_point(1.25F, 0);
    expect_rect(7, 2, 1, 4, GREEN);
    ck_assert_int_eq(count_pixels(GREEN), 4);
}

TEST(a_wide_line_is_cut_to_the_viewport)
{
    static const GLfloat ends[] = {-1, 1.125F, 1, 1.125F};
    open_es(20);
    use_program(vertex_shader, fragment_shader);
    glViewport(0, 0, 8, 8);
    glLineWidth(5);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, ends);
    glEnableVertexAttribArray(0);
    glDrawArrays(GL_LINES, 0, 2);
    expect_rect(1, 6, 6, 2, GREEN);
    expect_rect(0, 8, 16, 8, 0);
}

TEST_EACH(apples_extension_gives_clip_distances, 2)
{
#define CLIPPING(declaration)                                                                \
    "#extension GL_APPLE_clip_distance : require\n" declaration "attribute vec4 position;\n" \
    "void main() { gl_Position = position; gl_ClipDistance[1] = position.x; }"
    static const char *const shaders[] = {CLIPPING(""),
                                          CLIPPING("varying highp float gl_ClipDistance[2];\n")};
    static const GLfloat corners[] = {-1, -1, 3, -1, -1, 3};
    open_es(20);
    use_program(shaders[_i], fragment_shader);
    ck_assert_int_eq(integer(GL_MAX_CLIP_DISTANCES), 8);
    glEnable(GL_CLIP_DISTANCE1);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, corners);
    glEnableVertexAttribArray(0);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    expect_rect(8, 0, 8, 16, GREEN);
    ck_assert_int_eq(count_pixels(GREEN), 8 * 16);
}

TEST(a_stencil_mask_has_no_sign)
{
    GLfloat mask;
    open_es(20);
    glStencilMaskSeparate(GL_BACK, 0x80000000);
    glGetFloatv(GL_STENCIL_BACK_WRITEMASK, &mask);
    ck_assert(mask == 0x1p31F);
    ck_assert_uint_eq((GLuint)integer(GL_STENCIL_BACK_WRITEMASK), 0x80000000);
}

TEST(only_a_query_needs_a_generated_name)
{
    open_es(30);
    expect_gives(GL_NO_ERROR, glBindBuffer(GL_ARRAY_BUFFER, 7));
    expect_gives(GL_INVALID_OPERATION, glBeginQuery(GL_ANY_SAMPLES_PASSED, 7));
}
