/* Occlusion queries (section 4.1.7). */
#include "tests/support/canvas.h"

static GLuint result_of(GLuint query)
{
    GLuint result = 0, available = 0;
    glGetQueryObjectuiv(query, GL_QUERY_RESULT_AVAILABLE, &available);
    ck_assert(available);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &result);
    return result;
}

TEST(a_query_counts_the_fragments_that_pass_while_it_is_active)
{
    canvas_open(300, 100);
    glEnable(GL_DEPTH_TEST);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glRecti(0, 0, 100, 100);
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glRecti(0, 0, 300, 50);
    glFlush();
    glRecti(0, 0, 300, 51);
    glEndQuery(GL_SAMPLES_PASSED);
    glBeginQuery(GL_SAMPLES_PASSED, 2);
    glColorMask(0, 0, 0, 0);
    glRecti(0, 0, 300, 52);
    glColorMask(1, 1, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glEndQuery(GL_SAMPLES_PASSED);
    glRecti(0, 0, 300, 100);
    ck_assert_uint_eq(result_of(2), 200);
    ck_assert_uint_eq(result_of(1), 200 * 51);
}

TEST(a_query_may_be_restarted_or_deleted_before_it_is_rendered)
{
    canvas_open(10, 10);
    for (int i = 0; i < 4; i++) {
        glBeginQuery(GL_SAMPLES_PASSED, 1 + i / 2);
        glRecti(0, 0, 10, 1 + i);
        if (i == 3)
            glDeleteQueries(1, (GLuint[]){2});
        glEndQuery(GL_SAMPLES_PASSED);
    }
    expect_error(GL_INVALID_OPERATION); /* Deleting the last one had ended it. */
    ck_assert_uint_eq(result_of(1), 20);
    ck_assert(!glIsQuery(2));
    expect_no_error();
}

TEST(misuse_of_queries_gives_the_specified_errors)
{
    canvas_open(1, 1);
    GLuint name;
    GLint value;
    glGenQueries(1, &name);
    ck_assert(!glIsQuery(name));
    glGetQueryObjectiv(name, GL_QUERY_RESULT, &value);
    expect_error(GL_INVALID_OPERATION);
    glEndQuery(GL_SAMPLES_PASSED);
    expect_error(GL_INVALID_OPERATION);
    glBeginQuery(GL_SAMPLES_PASSED, 0);
    expect_error(GL_INVALID_OPERATION);
    glBeginQuery(GL_FOG, name);
    expect_error(GL_INVALID_ENUM);
    glGenQueries(-1, &name);
    expect_error(GL_INVALID_VALUE);

    glBeginQuery(GL_SAMPLES_PASSED, name);
    glGetQueryiv(GL_SAMPLES_PASSED, GL_CURRENT_QUERY, &value);
    ck_assert(value == (GLint)name && glIsQuery(name));
    glBeginQuery(GL_SAMPLES_PASSED, name + 1);
    expect_error(GL_INVALID_OPERATION);
    glGetQueryObjectiv(name, GL_QUERY_RESULT, &value);
    expect_error(GL_INVALID_OPERATION);
}
