/* Integer and packed attributes. */
#include "tests/core/geometry/recording.h"

#include "core/geometry/input.h"

static const char floats[] = "#version 330\nlayout(location = 1) in vec4 value; out vec4 result;"
                             "void main() { result = value; }";
static const char integers[] =
    "#version 330\nlayout(location = 1) in ivec4 value; flat out ivec4 result;"
    "void main() { result = value; }";

static void record_points(int count)
{
    start_recording(GL_POINTS);
    glDrawArrays(GL_POINTS, 0, count);
    ck_assert_int_eq(finish_recording(), count);
}

TEST(integers_arrive_as_they_are)
{
    open_recording();
    use_recorder(integers, NULL);
    glVertexAttribI2i(1, -7, INT32_MAX);
    record_points(1);
    expect_recorded(-7, INT32_MAX, 0, 1);
    GLint current[4];
    glGetVertexAttribIiv(1, GL_CURRENT_VERTEX_ATTRIB, current);
    ck_assert_int_eq(current[1], INT32_MAX);

    glEnableVertexAttribArray(1);
    glVertexAttribIPointer(1, 3, GL_BYTE, 0, (GLbyte[]){-128, 1, 127, -1, 0, 2});
    record_points(2);
    expect_recorded(-128, 1, 127, 1, -1, 0, 2, 1);
    glVertexAttribIPointer(1, 1, GL_UNSIGNED_SHORT, 0, (GLushort[]){65535});
    record_points(1);
    expect_recorded(65535, 0, 0, 1);
    glVertexAttribIPointer(1, 1, GL_FLOAT, 0, current);
    expect_error(GL_INVALID_ENUM);
    glVertexAttribIPointer(1, GL_BGRA, GL_UNSIGNED_BYTE, 0, current);
    expect_error(GL_INVALID_VALUE);
}

/* -512, 511, 1 and -2; or unsigned, 512, 511, 1 and 2. */
static const GLuint packed = 512 | 511 << 10 | 1 << 20 | 2U << 30;

TEST(packed_words_are_taken_apart)
{
    open_recording();
    use_recorder(floats, NULL);
    glVertexAttribP3ui(1, GL_INT_2_10_10_10_REV, GL_FALSE, packed);
    record_points(1);
    expect_floats(&recorded->real, -512, 511, 1, 1);
    glColorP4uiv(GL_UNSIGNED_INT_2_10_10_10_REV, &packed);
    expect_state(GL_CURRENT_COLOR, 512 / 1023.0F, 511 / 1023.0F, 1 / 1023.0F, 2 / 3.0F);
    glVertexP2ui(GL_INT, packed);
    expect_error(GL_INVALID_ENUM);

    glEnableVertexAttribArray(1);
    glVertexAttribPointer(1, GL_BGRA, GL_INT_2_10_10_10_REV, GL_TRUE, 0, &packed);
    record_points(1);
    expect_floats(&recorded->real, 3 / 1023.0F, 1, -1, -1);
    glVertexAttribPointer(1, 3, GL_INT_2_10_10_10_REV, GL_TRUE, 0, &packed);
    expect_error(GL_INVALID_OPERATION);
}

TEST(the_rule_of_es_has_an_exact_zero)
{
    const GLbyte bytes[] = {0, -128, -127, 127};
    struct ts_source source = {(const char *)bytes, 4, GL_BYTE, 4, .reading = TS_NORMALIZED_EVENLY};
    ck_assert(ts_same_bits(ts_read_attribute(&source, 0), (ts_vec4){0, -1, -1, 1}));
}

/* The last vertex of a program's array is read alone, and all others in vectors. */
TEST(vectors_of_vertices_get_the_bits_that_single_ones_do)
{
    enum { COUNT = 40 };
    static const GLenum types[] = {GL_BYTE,           GL_UNSIGNED_BYTE, GL_SHORT,
                                   GL_UNSIGNED_SHORT, GL_INT,           GL_UNSIGNED_INT};
    char bytes[COUNT * 16];
    open_recording();
    GLuint programs[] = {use_recorder(floats, NULL), use_recorder(integers, NULL)};
    glEnableVertexAttribArray(1);
    for (int round = 0; round < 200; round++) {
        int reading = random_pick(INTEGERS(TS_AS_FLOAT, TS_NORMALIZED, TS_AS_INTEGER));
        struct ts_source source = {bytes, 16, random_pick(types), random_int(1, 4),
                                   .reading = reading};
        random_fill(bytes, sizeof bytes);
        glUseProgram(programs[reading == TS_AS_INTEGER]);
        if (reading == TS_AS_INTEGER)
            glVertexAttribIPointer(1, source.size, source.type, 16, bytes);
        else
            glVertexAttribPointer(1, source.size, source.type, reading, 16, bytes);
        record_points(COUNT);
        for (size_t i = 0; i < COUNT; i++) {
            ts_vec4 value;
            memcpy(&value, &recorded[4 * i], sizeof value);
            expect(ts_same_bits(value, ts_read_attribute(&source, i)), "round %d", round);
        }
    }
}
