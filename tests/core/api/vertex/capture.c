/* Transform feedback, its objects and its queries. */
#include "tests/core/geometry/recording.h"

static const char numbering[] =
    "#version 130\nflat out int result; flat out ivec2 other; void main() {"
    "    gl_Position = vec4(0, 0, 0, 1);"
    "    gl_FrontColor = vec4(1);"
    "    result = gl_VertexID;"
    "    other = ivec2(-gl_VertexID, 5);"
    "}";

static GLuint open_numbering(void)
{
    open_recording();
    return use_recorder(numbering, NULL);
}

TEST(strips_fans_and_loops_are_captured_as_separate_primitives)
{
    open_numbering();
    start_recording(GL_TRIANGLES);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    glDrawArrays(GL_TRIANGLE_FAN, 10, 4);
    glDrawArrays(GL_TRIANGLES_ADJACENCY, 20, 7);
    glProvokingVertex(GL_FIRST_VERTEX_CONVENTION);
    glDrawArrays(GL_TRIANGLE_STRIP, 30, 4);
    ck_assert_int_eq(finish_recording(), 7);
    expect_recorded(0, 1, 2, 2, 1, 3, 10, 11, 12, 10, 12, 13, 20, 22, 24, 30, 31, 32, 31, 33, 32);

    glEnable(GL_PRIMITIVE_RESTART_FIXED_INDEX);
    start_recording(GL_LINES);
    glDrawElementsBaseVertex(GL_LINE_LOOP, 7, GL_UNSIGNED_SHORT,
                             (GLushort[]){1, 255, 3, 0xFFFF, 4, 0xFFFF, 5}, 100);
    ck_assert_int_eq(finish_recording(), 3);
    expect_recorded(101, 355, 355, 103, 103, 101);
}

TEST(a_large_draw_is_captured_in_order_until_the_buffer_is_full)
{
    open_numbering();
    glEnable(GL_RASTERIZER_DISCARD);
    glBeginQuery(GL_PRIMITIVES_GENERATED, 1);
    start_recording(GL_TRIANGLES);
    glDrawArrays(GL_TRIANGLES, 0, 300000);
    ck_assert_int_eq(finish_recording(), RECORDED_WORDS / 3);
    glEndQuery(GL_PRIMITIVES_GENERATED);
    GLint generated;
    glGetQueryObjectiv(1, GL_QUERY_RESULT, &generated);
    ck_assert_int_eq(generated, 100000);
    for (int i = 0; i < RECORDED_WORDS; i++)
        expect(recorded[i].integer == (i < RECORDED_WORDS / 3 * 3 ? i : 0), "word %d", i);
}

TEST(separate_varyings_fill_ranges_of_one_buffer_and_no_more)
{
    GLuint program = open_numbering();
    glTransformFeedbackVaryings(program, 2, (const char *[]){"result", "other"},
                                GL_SEPARATE_ATTRIBS);
    link_and_use(program);
    glBeginTransformFeedback(GL_POINTS);
    expect_error(GL_INVALID_OPERATION);
    glBindBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, 0, RECORDING_BUFFER, 4, 12);
    glBindBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, 1, RECORDING_BUFFER, 16, 20);
    start_recording(GL_POINTS);
    glDrawArrays(GL_POINTS, 7, 5);
    ck_assert_int_eq(finish_recording(), 2);
    expect_recorded(0, 7, 8, 0, -7, 5, -8, 5, 0, 0);
}

TEST(a_buffer_that_shrinks_or_goes_is_not_overrun)
{
    open_numbering();
    glBeginQuery(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, 1);
    glBeginTransformFeedback(GL_POINTS);
    glDrawArrays(GL_POINTS, 0, 50);
    glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, 16, NULL, GL_STREAM_READ);
    glDrawArrays(GL_POINTS, 0, 5000);
    glDeleteBuffers(1, &(GLuint){RECORDING_BUFFER});
    glDrawArrays(GL_POINTS, 0, 5000);
    glEndQuery(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN);
    GLint written;
    glGetQueryObjectiv(1, GL_QUERY_RESULT, &written);
    ck_assert_int_eq(written, 50);
    expect_no_error();
}

TEST(discarding_stops_drawing_and_clearing_and_not_capturing)
{
    open_numbering();
    glClearColor(1, 0, 0, 1);
    start_recording(GL_POINTS);
    glEnable(GL_RASTERIZER_DISCARD);
    glClear(GL_COLOR_BUFFER_BIT);
    draw_2d(GL_POINTS, 0, 0);
    expect_rect(0, 0, SIZE, SIZE, 0);
    glDisable(GL_RASTERIZER_DISCARD);
    draw_2d(GL_POINTS, 0, 0, 0, 0);
    ck_assert_int_eq(finish_recording(), 3);
    ck_assert_int_eq(count_pixels(WHITE), 1);
}

TEST(an_object_keeps_its_buffers_and_its_count_while_another_is_bound)
{
    GLuint program = open_numbering(), object;
    glGenTransformFeedbacks(1, &object);
    start_recording(GL_POINTS);
    glDrawArrays(GL_POINTS, 1, 2);
    glPauseTransformFeedback();
    glDrawArrays(GL_POINTS, 20, 2);

    glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, object);
    ck_assert(glIsTransformFeedback(object));
    glDrawTransformFeedback(GL_POINTS, object);
    expect_error(GL_INVALID_OPERATION);
    glLinkProgram(program);
    expect_error(GL_INVALID_OPERATION);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, 2);
    glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, 12, NULL, GL_STREAM_READ);
    glBeginTransformFeedback(GL_POINTS);
    glDrawArrays(GL_POINTS, 30, 9);
    glEndTransformFeedback();

    glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, 0);
    glResumeTransformFeedback();
    glDrawTransformFeedback(GL_POINTS, object);
    ck_assert_int_eq(finish_recording(), 2 + 3 + 3);
    expect_recorded(1, 2, 0, 1, 2, 0);
}

TEST(what_would_disturb_an_active_object_is_refused)
{
    GLuint program = open_numbering(), object;
    glGenTransformFeedbacks(1, &object);
    glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, object + 1);
    expect_error(GL_INVALID_OPERATION);
    glEndTransformFeedback();
    expect_error(GL_INVALID_OPERATION);
    glBeginTransformFeedback(GL_LINE_STRIP);
    expect_error(GL_INVALID_ENUM);

    start_recording(GL_LINES);
    glBeginTransformFeedback(GL_LINES);
    expect_error(GL_INVALID_OPERATION);
    glResumeTransformFeedback();
    expect_error(GL_INVALID_OPERATION);
    glUseProgram(program);
    expect_error(GL_INVALID_OPERATION);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, 0);
    expect_error(GL_INVALID_OPERATION);
    glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, object);
    expect_error(GL_INVALID_OPERATION);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    expect_error(GL_INVALID_OPERATION);
    ck_assert_int_eq(finish_recording(), 0);
}
