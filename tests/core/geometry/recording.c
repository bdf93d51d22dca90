#include "tests/core/geometry/recording.h"

#include "core/context/context.h"

enum { QUERY = 99 };

union recorded_word recorded[RECORDED_WORDS];

void use_version_33(void)
{
    canvas_current()->ctx->version = 33;
}

void open_recording(void)
{
    canvas_open(SIZE, SIZE);
    use_version_33();
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, RECORDING_BUFFER);
    glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, sizeof recorded, NULL, GL_STREAM_READ);
}

GLuint use_recorder(const char *vertex, const char *geometry)
{
    GLuint program = new_program(vertex, geometry, NULL);
    glTransformFeedbackVaryings(program, 1, (const char *[]){"result"}, GL_INTERLEAVED_ATTRIBS);
    link_and_use(program);
    return program;
}

void start_recording(GLenum mode)
{
    glBeginQuery(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, QUERY);
    glBeginTransformFeedback(mode);
}

int finish_recording(void)
{
    GLint count = -1;
    glEndTransformFeedback();
    glEndQuery(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN);
    glGetQueryObjectiv(QUERY, GL_QUERY_RESULT, &count);
    glBindBuffer(GL_COPY_READ_BUFFER, RECORDING_BUFFER);
    glGetBufferSubData(GL_COPY_READ_BUFFER, 0, sizeof recorded, recorded);
    expect_no_error();
    return count;
}

void expect_recorded_at(struct place place, const int *expected, int count)
{
    for (int i = 0; i < count; i++)
        expect_at(place, recorded[i].integer == expected[i], "word %d is %d, not %d", i,
                  recorded[i].integer, expected[i]);
}
