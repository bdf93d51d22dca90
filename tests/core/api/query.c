/* Occlusion queries (section 4.1.7), timers and conditional rendering. */
#include "tests/support/canvas.h"

#include <unistd.h>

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

TEST(any_samples_passed_is_a_truth_value_and_shares_the_place_of_the_count)
{
    GLint current[2];
    canvas_open(10, 10);
    for (GLuint query = 1; query <= 2; query++) {
        glBeginQuery(GL_ANY_SAMPLES_PASSED, query);
        glRecti(0, 0, 10, query == 1 ? 10 : 0);
        glGetQueryiv(GL_ANY_SAMPLES_PASSED, GL_CURRENT_QUERY, &current[0]);
        glGetQueryiv(GL_SAMPLES_PASSED, GL_CURRENT_QUERY, &current[1]);
        ck_assert(current[0] == (GLint)query && current[1] == 0);
        glBeginQuery(GL_SAMPLES_PASSED, 3);
        expect_error(GL_INVALID_OPERATION);
        glEndQuery(GL_SAMPLES_PASSED);
        expect_error(GL_INVALID_OPERATION);
        glEndQuery(GL_ANY_SAMPLES_PASSED);
    }
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    expect_error(GL_INVALID_OPERATION);
    ck_assert(result_of(1) == GL_TRUE && result_of(2) == GL_FALSE);
}

TEST(a_timer_spans_its_drawing_and_stamps_come_in_order)
{
    GLint64 before, after, stamp;
    GLuint64 elapsed;
    struct canvas *canvas = canvas_open(10, 10);
    glGetInteger64v(GL_TIMESTAMP, &before);
    glBeginQuery(GL_TIME_ELAPSED, 1);
    glBeginQuery(GL_SAMPLES_PASSED, 2);
    glQueryCounter(3, GL_TIMESTAMP);
    usleep(2000);
    glRecti(0, 0, 10, 10);
    glEndQuery(GL_TIME_ELAPSED);
    ck_assert_uint_eq(*ts_image_at(&canvas->color[TS_BACK], 0, 0), WHITE);
    glGetInteger64v(GL_TIMESTAMP, &after);
    glGetQueryObjectui64v(1, GL_QUERY_RESULT, &elapsed);
    glGetQueryObjecti64v(3, GL_QUERY_RESULT, &stamp);
    expect_no_error();
    ck_assert(elapsed >= 2000000 && elapsed <= (GLuint64)(after - before));
    ck_assert(stamp >= before && stamp + 2000000 <= after);

    glQueryCounter(1, GL_TIMESTAMP);
    expect_error(GL_INVALID_OPERATION);
    glQueryCounter(4, GL_TIME_ELAPSED);
    expect_error(GL_INVALID_ENUM);
    glBeginQuery(GL_TIMESTAMP, 4);
    expect_error(GL_INVALID_ENUM);
}

/* Each changes pixel (0, 0), by way of the white pixel (1, 1) if it needs a source. */
static void render(int kind)
{
    if (kind == 0)
        glRecti(0, 0, 1, 1);
    else if (kind == 1)
        glClear(GL_COLOR_BUFFER_BIT);
    else if (kind == 2)
        glBitmap(1, 1, 0, 0, 2, 0, (const GLubyte[4]){0x80});
    else if (kind == 3)
        glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &(uint32_t){WHITE});
    else if (kind == 4)
        glCopyPixels(1, 1, 1, 1, GL_COLOR);
    else if (kind == 5)
        glBlitFramebuffer(1, 1, 2, 2, 0, 0, 1, 1, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    else if (kind == 6)
        glAccum(GL_RETURN, 1);
    else
        glDrawArrays(GL_POINTS, 0, 1);
}

TEST_EACH(a_rendering_command_has_its_effect_only_if_samples_passed, 8)
{
    static const float point[] = {0.5F, 0.5F};
    canvas_open(4, 4);
    glClearColor(1, 1, 1, 1);
    glAccum(GL_ADD, 1);
    glVertexPointer(2, GL_FLOAT, 0, point);
    glEnableClientState(GL_VERTEX_ARRAY);
    for (int passes = 0; passes < 2; passes++) {
        glBeginQuery(GL_SAMPLES_PASSED, 1);
        glRecti(3, 3, 4, 3 + passes);
        glEndQuery(GL_SAMPLES_PASSED);
        glFinish();
        glRecti(1, 1, 2, 2); /* Still open for joining. */
        glBeginConditionalRender(1, _i % 2 ? GL_QUERY_WAIT : GL_QUERY_BY_REGION_WAIT);
        render(_i);
        glEndConditionalRender();
        expect_pixel(0, 0, passes ? WHITE : 0);
        expect_pixel(1, 1, WHITE);
    }
    expect_no_error();
}

TEST(a_list_holds_conditional_rendering_and_feedback_is_discarded_too)
{
    GLfloat tokens[20];
    canvas_open(4, 4);
    glNewList(1, GL_COMPILE);
    glBeginConditionalRender(1, GL_QUERY_WAIT);
    glRecti(0, 0, 1, 1);
    glEndConditionalRender();
    glEndList();
    for (int passes = 0; passes < 2; passes++) {
        glBeginQuery(GL_ANY_SAMPLES_PASSED, 1);
        glRecti(3, 3, 4, 3 + passes);
        glEndQuery(GL_ANY_SAMPLES_PASSED);
        glCallList(1);
        expect_pixel(0, 0, passes ? WHITE : 0);
        glFeedbackBuffer(COUNT_OF(tokens), GL_2D, tokens);
        glRenderMode(GL_FEEDBACK);
        glCallList(1);
        ck_assert_int_eq(glRenderMode(GL_RENDER) > 0, passes);
    }
}

TEST(a_condition_is_one_finished_occlusion_query)
{
    canvas_open(4, 4);
    glEndConditionalRender();
    expect_error(GL_INVALID_OPERATION);
    glBeginConditionalRender(1, GL_QUERY_WAIT);
    expect_error(GL_INVALID_VALUE);
    glQueryCounter(2, GL_TIMESTAMP);
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    for (GLuint query = 1; query <= 2; query++) {
        glBeginConditionalRender(query, GL_QUERY_WAIT);
        expect_error(GL_INVALID_OPERATION);
    }
    glEndQuery(GL_SAMPLES_PASSED);
    glBeginConditionalRender(1, GL_QUERY_RESULT);
    expect_error(GL_INVALID_ENUM);
    glBeginConditionalRender(1, GL_QUERY_NO_WAIT);
    expect_no_error();
    glBeginConditionalRender(1, GL_QUERY_NO_WAIT);
    expect_error(GL_INVALID_OPERATION);
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    expect_error(GL_INVALID_OPERATION);
}
