/* What the core profile refuses (OpenGL 3.3, appendix E.2). */
#include "tests/support/canvas.h"
#include "tests/support/program.h"

#include <string.h>

static void open_core(bool forward_compatible)
{
    struct canvas *canvas = canvas_open_with(&full_config, 1, 1, NULL);
    ts_context_set_kind(canvas->ctx, (struct ts_context_kind){TS_API_CORE, .forward_compatible =
                                                                               forward_compatible});
}

TEST(the_classic_functions_and_enumerants_are_gone)
{
    open_core(false);
    expect_gives(GL_INVALID_OPERATION, glBegin(GL_POINTS));
    expect_gives(GL_INVALID_OPERATION, glNewList(1, GL_COMPILE));
    expect_gives(GL_INVALID_OPERATION, glMatrixMode(GL_PROJECTION));
    expect_gives(GL_INVALID_ENUM, glEnable(GL_LIGHTING));
    expect_gives(GL_INVALID_ENUM, glEnable(GL_TEXTURE_2D));
    expect_gives(GL_INVALID_ENUM, glGetIntegerv(GL_MAX_TEXTURE_COORDS, &(GLint){0}));
    expect_gives(GL_INVALID_ENUM, glGetString(GL_EXTENSIONS));
    expect_gives(GL_INVALID_ENUM, glPolygonMode(GL_FRONT, GL_LINE));
    expect_gives(GL_INVALID_ENUM, glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP));
    expect_gives(GL_INVALID_ENUM,
                 glTexImage1D(GL_TEXTURE_1D, 0, GL_ALPHA, 1, 0, GL_RED, GL_BYTE, NULL));
    expect_gives(GL_INVALID_VALUE,
                 glTexImage1D(GL_TEXTURE_1D, 0, GL_RED, 3, 1, GL_RED, GL_BYTE, NULL));
    expect_gives(GL_INVALID_VALUE, glClear(GL_ACCUM_BUFFER_BIT));
    expect_gives(GL_NO_ERROR, glEnable(GL_CLIP_DISTANCE7));
}

TEST(only_generic_attributes_have_current_values)
{
    open_core(false);
    for (GLuint index = 0; index < 2; index++)
        expect_gives(GL_NO_ERROR, glVertexAttrib1f(index, 5));
    expect_gives(GL_INVALID_OPERATION, glVertex2f(1, 2));
    expect_gives(GL_INVALID_OPERATION, glColor3ub(1, 2, 3));
    expect_gives(GL_INVALID_OPERATION, glColorP3ui(GL_INT_2_10_10_10_REV, 0));
    expect_gives(GL_INVALID_OPERATION, glSecondaryColor3f(1, 2, 3));
    expect_gives(GL_INVALID_OPERATION, glNormal3f(1, 2, 3));
    expect_gives(GL_INVALID_OPERATION, glFogCoordf(1));
    expect_gives(GL_INVALID_OPERATION, glIndexi(1));
    expect_gives(GL_INVALID_OPERATION, glEdgeFlag(GL_TRUE));
    expect_gives(GL_INVALID_OPERATION, glTexCoord1f(1));
    expect_gives(GL_INVALID_OPERATION, glMultiTexCoord1f(GL_TEXTURE0, 1));
    expect_gives(GL_INVALID_OPERATION, glMultiTexCoord1f(GL_TEXTURE5, 1));
    for (GLuint index = 0; index < 2; index++) {
        float value[4] = {0};
        glGetVertexAttribfv(index, GL_CURRENT_VERTEX_ATTRIB, value);
        ck_assert_float_eq(value[0], 5);
    }
}

/* The profile has removed them, but Linux's other drivers take them, and programs rely on that. */
TEST(indices_may_lie_in_the_programs_memory)
{
    open_core(false);
    GLuint name;
    glGenVertexArrays(1, &name);
    glBindVertexArray(name);
    use_program("#version 150\nvoid main() { gl_Position = vec4(gl_VertexID - 7, 0, 0, 1); }",
                "#version 150\nout vec4 color; void main() { color = vec4(1); }");
    expect_gives(GL_NO_ERROR, glDrawElements(GL_POINTS, 1, GL_UNSIGNED_BYTE, &(GLubyte){7}));
    expect_pixel(0, 0, WHITE);
}

TEST(objects_need_generated_names_and_draws_a_vertex_array_object)
{
    open_core(false);
    expect_gives(GL_INVALID_OPERATION, glBindBuffer(GL_ARRAY_BUFFER, 5));
    expect_gives(GL_INVALID_OPERATION, glBindTexture(GL_TEXTURE_2D, 5));
    expect_gives(GL_INVALID_OPERATION, glDrawArrays(GL_POINTS, 0, 1));
    GLuint name;
    glGenVertexArrays(1, &name);
    glBindVertexArray(name);
    expect_gives(GL_NO_ERROR, glDrawArrays(GL_POINTS, 0, 1));
    expect_gives(GL_INVALID_ENUM, glDrawArrays(GL_POLYGON, 0, 3));
}

TEST_EACH(only_a_forward_compatible_context_refuses_wide_lines, 2)
{
    open_core(_i);
    expect_gives(_i ? GL_INVALID_VALUE : GL_NO_ERROR, glLineWidth(2));
}

TEST_EACH(only_the_compatibility_profile_lists_its_extension, 2)
{
    if (_i)
        open_core(false);
    else
        canvas_open(1, 1);
    GLint count, mask;
    glGetIntegerv(GL_CONTEXT_PROFILE_MASK, &mask);
    ck_assert_int_eq(mask, _i ? GL_CONTEXT_CORE_PROFILE_BIT : GL_CONTEXT_COMPATIBILITY_PROFILE_BIT);
    glGetIntegerv(GL_NUM_EXTENSIONS, &count);
    int found = 0;
    for (int i = 0; i < count; i++)
        found += strcmp((const char *)glGetStringi(GL_EXTENSIONS, i), "GL_ARB_compatibility") == 0;
    ck_assert_int_eq(found, !_i);
    expect_gives(GL_INVALID_VALUE, glGetStringi(GL_EXTENSIONS, count));
}
