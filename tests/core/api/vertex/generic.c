/* The state of generic attributes. What shaders make of them is in tests/core/geometry/shaders.c.
 */
#include "tests/core/geometry/probe.h"

static const float *current_value(GLuint index)
{
    static float value[4];
    glGetVertexAttribfv(index, GL_CURRENT_VERTEX_ATTRIB, value);
    return value;
}

static GLint array_state(GLuint index, GLenum pname)
{
    GLint value = -1;
    glGetVertexAttribiv(index, pname, &value);
    return value;
}

TEST(only_the_forms_with_an_n_normalize)
{
    canvas_open(SIZE, SIZE);
    expect_floats(current_value(15), 0, 0, 0, 1);
    glVertexAttrib4Nub(15, 255, 0, 51, 255);
    expect_floats(current_value(15), 1, 0, 0.2F, 1);
    glVertexAttrib4Nsv(1, (const GLshort[]){32767, -32768, 32767, -32768});
    expect_floats(current_value(1), 1, -1, 1, -1);
    glVertexAttrib4ubv(1, (const GLubyte[]){255, 0, 51, 7});
    expect_floats(current_value(1), 255, 0, 51, 7);
    glVertexAttrib2dARB(1, 3, 4);
    expect_floats(current_value(1), 3, 4, 0, 1);
    expect_state(GL_CURRENT_NORMAL, 0, 0, 1);
    expect_no_error();
}

TEST(bad_generic_calls_are_errors)
{
    canvas_open(SIZE, SIZE);
    expect_state(GL_MAX_VERTEX_ATTRIBS, 16);
    glVertexAttrib1f(16, 0);
    expect_error(GL_INVALID_VALUE);
    glEnableVertexAttribArray(16);
    expect_error(GL_INVALID_VALUE);
    glVertexAttribPointer(1, 5, GL_FLOAT, GL_FALSE, 0, NULL);
    expect_error(GL_INVALID_VALUE);
    glVertexAttribPointer(1, 4, GL_2_BYTES, GL_FALSE, 0, NULL);
    expect_error(GL_INVALID_ENUM);
    glVertexAttribPointer(1, GL_BGRA, GL_UNSIGNED_BYTE, GL_FALSE, 0, NULL);
    expect_error(GL_INVALID_OPERATION);
    glVertexPointer(2, GL_FIXED, 0, NULL);
    expect_error(GL_INVALID_ENUM);
    current_value(0);
    expect_error(GL_INVALID_OPERATION);
    array_state(1, GL_VERTEX_ARRAY_SIZE);
    expect_error(GL_INVALID_ENUM);
}

TEST(the_stacks_and_array_objects_hold_generic_state)
{
    canvas_open(SIZE, SIZE);
    glPushAttrib(GL_CURRENT_BIT);
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glVertexAttrib1f(9, 5);
    glBindBuffer(GL_ARRAY_BUFFER, 3);
    glVertexAttribPointer(9, 2, GL_SHORT, GL_TRUE, 12, NULL);
    glEnableVertexAttribArray(9);

    GLuint object;
    glGenVertexArrays(1, &object);
    glBindVertexArray(object);
    ck_assert_int_eq(array_state(9, GL_VERTEX_ATTRIB_ARRAY_ENABLED), GL_FALSE);
    glBindVertexArray(0);
    ck_assert_int_eq(array_state(9, GL_VERTEX_ATTRIB_ARRAY_ENABLED), GL_TRUE);
    ck_assert_int_eq(array_state(9, GL_VERTEX_ATTRIB_ARRAY_SIZE), 2);
    ck_assert_int_eq(array_state(9, GL_VERTEX_ATTRIB_ARRAY_TYPE), GL_SHORT);
    ck_assert_int_eq(array_state(9, GL_VERTEX_ATTRIB_ARRAY_STRIDE), 12);
    ck_assert_int_eq(array_state(9, GL_VERTEX_ATTRIB_ARRAY_NORMALIZED), GL_TRUE);
    ck_assert_int_eq(array_state(9, GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING), 3);

    glPopClientAttrib();
    glPopAttrib();
    expect_floats(current_value(9), 0, 0, 0, 1);
    ck_assert_int_eq(array_state(9, GL_VERTEX_ATTRIB_ARRAY_ENABLED), GL_FALSE);
    ck_assert_int_eq(array_state(9, GL_VERTEX_ATTRIB_ARRAY_SIZE), 4);
    ck_assert_int_eq(array_state(9, GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING), 0);
    expect_no_error();
}

TEST(lists_hold_generic_values_and_not_array_state)
{
    canvas_open(SIZE, SIZE);
    glNewList(1, GL_COMPILE);
    glVertexAttrib2f(15, 6, 7);
    glEnableVertexAttribArray(15);
    glVertexAttrib1f(16, 0);
    glEndList();
    expect_no_error();
    expect_floats(current_value(15), 0, 0, 0, 1);
    ck_assert_int_eq(array_state(15, GL_VERTEX_ATTRIB_ARRAY_ENABLED), GL_TRUE);
    glCallList(1);
    expect_error(GL_INVALID_VALUE);
    expect_floats(current_value(15), 6, 7, 0, 1);
}

TEST(attribute_0_is_the_vertex_and_its_array_prevails)
{
    canvas_open(SIZE, SIZE);
    glVertexPointer(2, GL_FLOAT, 0, FLOATS(1, 2));
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexAttribPointer(0, 2, GL_FIXED, GL_FALSE, 0, (const GLint[]){3 << 16, 9 << 15});
    start_feedback();
    glDrawArrays(GL_POINTS, 0, 1);
    glEnableVertexAttribArray(0);
    glDrawArrays(GL_POINTS, 0, 1);
    glBegin(GL_POINTS);
    glVertexAttrib2s(0, 5, 6);
    glArrayElement(0);
    glEnd();
    ck_assert_int_eq(finish_feedback(), 4);
    expect_floats(fed[0].vertices[0].window, 1, 2);
    expect_floats(fed[1].vertices[0].window, 3, 4.5F);
    expect_floats(fed[2].vertices[0].window, 5, 6);
    expect_floats(fed[3].vertices[0].window, 3, 4.5F);
}
