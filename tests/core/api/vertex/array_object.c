/* ARB_vertex_array_object. */
#include "tests/core/api/texture/support.h"
#include "tests/support/faults.h"

/* Its one index names a point at (x, 0). The buffers are 2x + 1 and 2x + 2. */
static GLuint new_array_object(int x)
{
    GLuint name;
    glGenVertexArrays(1, &name);
    glBindVertexArray(name);
    glBindBuffer(GL_ARRAY_BUFFER, 2 * x + 1);
    glBufferData(GL_ARRAY_BUFFER, 16, (const float[]){-9, -9, (float)x + 0.5F, 0.5F},
                 GL_STATIC_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2 * x + 2);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, 1, "\1", GL_STATIC_DRAW);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    return name;
}

/* Where the bound object's point lands, or -1. */
static int drawn_x(void)
{
    glClear(GL_COLOR_BUFFER_BIT);
    glDrawElements(GL_POINTS, 1, GL_UNSIGNED_BYTE, NULL);
    expect_no_error();
    for (int x = 0; x < 4; x++)
        if (pixel_at(x, 0) == WHITE)
            return x;
    return -1;
}

TEST(each_object_has_its_arrays_and_indices_but_not_the_array_buffer)
{
    canvas_open(4, 4);
    glColorPointer(3, GL_SHORT, 0, NULL);
    GLuint first = new_array_object(1), second = new_array_object(2);
    ck_assert_int_eq(integer(GL_COLOR_ARRAY_TYPE), GL_FLOAT);
    glBindVertexArray(first);
    ck_assert(drawn_x() == 1 && integer(GL_VERTEX_ARRAY_BINDING) == (GLint)first);
    ck_assert_int_eq(integer(GL_ARRAY_BUFFER_BINDING), 5);
    glBindVertexArray(second);
    ck_assert_int_eq(drawn_x(), 2);
    glDeleteVertexArrays(1, &second);
    ck_assert(!glIsEnabled(GL_VERTEX_ARRAY) && integer(GL_VERTEX_ARRAY_BINDING) == 0);
    ck_assert_int_eq(integer(GL_ELEMENT_ARRAY_BUFFER_BINDING), 0);
    ck_assert_int_eq(integer(GL_COLOR_ARRAY_TYPE), GL_SHORT);
}

TEST(a_deleted_buffer_leaves_only_the_bound_object)
{
    canvas_open(4, 4);
    GLuint first = new_array_object(1);
    new_array_object(2);
    glDeleteBuffers(4, (const GLuint[]){3, 4, 5, 6});
    ck_assert_int_eq(integer(GL_VERTEX_ARRAY_BUFFER_BINDING), 0);
    glBindVertexArray(first);
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glPopClientAttrib();
    ck_assert_int_eq(drawn_x(), 1);
}

TEST(popping_restores_the_binding_and_that_object_alone)
{
    canvas_open(4, 4);
    GLuint first = new_array_object(1);
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glDisableClientState(GL_VERTEX_ARRAY);
    GLuint second = new_array_object(2);
    glPopClientAttrib();
    ck_assert_int_eq(drawn_x(), 1);
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glDeleteVertexArrays(1, &first);
    glBindVertexArray(second);
    glPopClientAttrib();
    ck_assert(drawn_x() == 2 && !glIsVertexArray(first));
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT); /* Left for the context's end. */
}

TEST(names_must_be_generated_are_not_shared_and_take_no_client_arrays)
{
    static const float vertices[4];
    GLuint name;
    struct canvas *first = canvas_open(4, 4);
    expect_gives(GL_INVALID_OPERATION, glBindVertexArray(1));
    glGenVertexArrays(1, &name);
    fail_all_allocations();
    expect_gives(GL_OUT_OF_MEMORY, glBindVertexArray(name));
    stop_failing_allocations();
    ck_assert(!glIsVertexArray(name) && integer(GL_VERTEX_ARRAY_BINDING) == 0);
    glBindVertexArray(name);
    ck_assert(glIsVertexArray(name));
    expect_gives(GL_INVALID_OPERATION, glVertexPointer(2, GL_FLOAT, 0, vertices));
    expect_gives(GL_INVALID_OPERATION, glInterleavedArrays(GL_V2F, 0, vertices));
    ck_assert(!glIsEnabled(GL_VERTEX_ARRAY));
    expect_gives(GL_NO_ERROR, glVertexPointer(2, GL_FLOAT, 0, NULL));
    canvas_open_with(&full_config, 4, 4, first);
    ck_assert(!glIsVertexArray(name));
    canvas_close(first);
}
