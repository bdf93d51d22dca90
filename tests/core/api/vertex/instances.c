/* Instanced draws and divisors. */
#include "tests/core/geometry/recording.h"

static const char listing[] =
    "#version 330\n"
    "layout(location = 0) in int own; layout(location = 3) in int slow;"
    "flat out ivec4 result;"
    "void main() { result = ivec4(gl_VertexID, gl_InstanceID, own, slow); }";

static int squares[4096];

static void open_listing(bool in_buffer, size_t size)
{
    open_recording();
    use_recorder(listing, NULL);
    for (int i = 0; i < COUNT_OF(squares); i++)
        squares[i] = i * i;
    if (in_buffer) {
        glBindBuffer(GL_ARRAY_BUFFER, 1);
        glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)size, squares, GL_STATIC_DRAW);
    }
    glVertexAttribDivisor(3, 3);
    for (GLuint index = 0; index <= 3; index += 3) {
        glVertexAttribIPointer(index, 1, GL_INT, 0, in_buffer ? NULL : squares);
        glEnableVertexAttribArray(index);
    }
}

TEST_EACH(instances_come_in_order_whatever_their_size, 8)
{
    int count = INTEGERS(1, 5, 130, 4000)[_i / 2], instances = 9000 / count;
    open_listing(_i % 2, sizeof squares);
    start_recording(GL_POINTS);
    glDrawArraysInstanced(GL_POINTS, 2, count, instances);
    ck_assert_int_eq(finish_recording(), (long)count * instances);
    const union recorded_word *word = recorded;
    for (int instance = 0; instance < instances; instance++)
        for (int vertex = 2; vertex < 2 + count; vertex++, word += 4)
            expect(word[0].integer == vertex && word[1].integer == instance &&
                       word[2].integer == squares[vertex] &&
                       word[3].integer == squares[instance / 3],
                   "vertex %d of instance %d", vertex, instance);
}

TEST(an_instance_past_the_buffer_reads_its_last_value)
{
    open_listing(true, 3 * sizeof(int));
    glVertexAttribDivisor(3, 1);
    glEnable(GL_PRIMITIVE_RESTART);
    glPrimitiveRestartIndex(7);
    start_recording(GL_POINTS);
    glDrawElementsInstanced(GL_POINTS, 2, GL_UNSIGNED_BYTE, (GLubyte[]){7, 1}, 5);
    ck_assert_int_eq(finish_recording(), 5);
    expect_recorded(1, 0, 1, 0, 1, 1, 1, 1, 1, 2, 1, 4, 1, 3, 1, 4, 1, 4, 1, 4);
}

TEST_EACH(the_programs_arrays_may_change_after_the_draw, 2)
{
    float places[SIZE * SIZE][2], corners[] = {0, 0, 1, 0, 0, 1, 1, 1};
    int count = _i ? SIZE * SIZE : SIZE;
    open_recording();
    use_program(
        "#version 330 compatibility\nlayout(location = 1) in vec4 place; void main() {"
        "    gl_Position = gl_ModelViewProjectionMatrix * vec4(gl_Vertex.xy + place.xy, 0, 1);"
        "    gl_FrontColor = vec4(1);"
        "}",
        NULL);
    for (int i = 0, y = 0; i < count; y = ++i / SIZE) {
        places[i][0] = (float)(i % SIZE);
        places[i][1] = (float)y;
    }
    glVertexPointer(2, GL_FLOAT, 0, corners);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexAttribPointer(1, 2, GL_FLOAT, GL_FALSE, 0, places);
    glVertexAttribDivisor(1, 1);
    glEnableVertexAttribArray(1);
    glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, count);
    memset(places, 0, sizeof places);
    ck_assert_int_eq(count_pixels(WHITE), count);
    glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, -1);
    expect_error(GL_INVALID_VALUE);
}
