/* Sections 2.8, 2.9 and 5.4: every way to give vertices draws what glBegin and glEnd would. */
#include "tests/core/geometry/probe.h"

#include <sys/mman.h>
#include <unistd.h>

enum { MANY = 9000 };

static struct vertex {
    GLubyte color[4];
    float normal[3], position[3];
} vertices[MANY];
static GLuint indices[MANY];

/* Neighbours lie near each other, so that late primitives do not hide all of the early ones. */
static void make_mesh(int count, int spread)
{
    for (int i = 0; i < MANY; i++) {
        struct vertex *v = &vertices[i];
        random_fill(v->color, sizeof v->color);
        for (int k = 0; k < 3; k++)
            v->normal[k] = random_float(-1, 1);
        float along = (float)(i % count) / (float)count;
        v->position[0] = SIZE * along + random_float(-6, 6);
        v->position[1] = SIZE * (0.5F + 0.4F * sinf(40 * along)) + random_float(-6, 6);
        v->position[2] = random_float(-1.1F, 1.1F);
        indices[i] = (GLuint)(spread ? (i / 3 + random_int(0, spread)) % MANY : i);
    }
}

static void draw_immediately(GLenum mode, int count)
{
    glBegin(mode);
    for (int i = 0; i < count; i++) {
        glColor4ubv(vertices[indices[i]].color);
        glNormal3fv(vertices[indices[i]].normal);
        glVertex3fv(vertices[indices[i]].position);
    }
    glEnd();
}

static void point_at(const char *base)
{
    glColorPointer(4, GL_UNSIGNED_BYTE, sizeof *vertices, base);
    glNormalPointer(GL_FLOAT, sizeof *vertices, base ? base + 4 : (const char *)4);
    glVertexPointer(3, GL_FLOAT, sizeof *vertices, base ? base + 16 : (const char *)16);
    glEnableClientState(GL_COLOR_ARRAY);
    glEnableClientState(GL_NORMAL_ARRAY);
    glEnableClientState(GL_VERTEX_ARRAY);
}

static void fill_buffer(GLenum target, GLuint name, const void *data, size_t size)
{
    glBindBuffer(target, name);
    glBufferData(target, (GLsizeiptr)size, data, GL_STATIC_DRAW);
}

static void draw_arrays(GLenum mode, int count, bool indexed, const void *first_index)
{
    if (indexed)
        glDrawElements(mode, count, GL_UNSIGNED_INT, first_index);
    else
        glDrawArrays(mode, 0, count);
    expect_same_picture();
}

static void compare_ways(GLenum mode, int count, bool indexed)
{
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    draw_immediately(mode, count);
    glEndList();
    remember_picture();
    glCallList(1);
    expect_same_picture();

    point_at((const char *)vertices);
    glBegin(mode);
    for (int i = 0; i < count; i++)
        glArrayElement((GLint)indices[i]);
    glEnd();
    expect_same_picture();
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glDrawElements(mode, count, GL_UNSIGNED_INT, indices);
    glEndList();
    expect_same_picture();
    draw_arrays(mode, count, indexed, indices);

    fill_buffer(GL_ARRAY_BUFFER, 1, vertices, sizeof vertices);
    point_at(NULL);
    draw_arrays(mode, count, indexed, indices);
    fill_buffer(GL_ELEMENT_ARRAY_BUFFER, 2, indices, sizeof indices);
    draw_arrays(mode, count, indexed, NULL);
    glDeleteBuffers(2, (GLuint[]){1, 2});
    glCallList(1);
    expect_same_picture();
}

TEST_EACH(arrays_buffers_and_lists_draw_the_same_bits, GL_POLYGON + 1)
{
    static const int cases[][2] = {{41, 0}, {60, 5}, {50, MANY}, {MANY - 1, 0}, {MANY, 5}};
    canvas_open(SIZE, SIZE);
    glEnable(GL_LIGHT0);
    glEnable(GL_LIGHTING);
    glEnable(GL_COLOR_MATERIAL);
    for (int i = 0; i < COUNT_OF(cases); i++) {
        glShadeModel(i % 2 ? GL_FLAT : GL_SMOOTH);
        make_mesh(cases[i][0], cases[i][1]);
        compare_ways(_i, cases[i][0], cases[i][1]);
    }
    expect_no_error();
}

static const struct {
    GLenum type;
    const void *values; /* The greatest, 0 and the least. */
    float zero;
} color_types[] = {
    {GL_BYTE, (const GLbyte[]){127, 0, -128}, 1 / 255.0F},
    {GL_UNSIGNED_BYTE, (const GLubyte[]){255, 0, 0}, 0},
    {GL_SHORT, (const GLshort[]){32767, 0, -32768}, 1 / 65535.0F},
    {GL_UNSIGNED_SHORT, (const GLushort[]){65535, 0, 0}, 0},
    {GL_INT, (const GLint[]){INT32_MAX, 0, INT32_MIN}, 0},
    {GL_UNSIGNED_INT, (const GLuint[]){UINT32_MAX, 0, 0}, 0},
    {GL_FLOAT, (const GLfloat[]){1, 0, -1}, 0},
    {GL_DOUBLE, (const GLdouble[]){1, 0, -1}, 0},
};

TEST_EACH(colours_are_normalized_and_coordinates_are_not, COUNT_OF(color_types))
{
    canvas_open(SIZE, SIZE);
    point_at((const char *)vertices);
    glColorPointer(3, color_types[_i].type, 0, color_types[_i].values);
    glVertexPointer(2, GL_SHORT, 0, (const GLshort[]){7, 9});
    glTexCoordPointer(1, GL_INT, 0, (const GLint[]){-5});
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    start_feedback();
    glDrawElements(GL_POINTS, 1, GL_UNSIGNED_BYTE, (const GLubyte[]){0});
    ck_assert_int_eq(finish_feedback(), 1);
    expect_floats(fed[0].vertices[0].window, 7, 9, 0.5F, 1);
    expect_floats(fed[0].vertices[0].color, 1, color_types[_i].zero, 0, 1);
    expect_floats(fed[0].vertices[0].texcoord, -5, 0, 0, 1);
}

TEST(interleaved_arrays_set_and_clear_the_enables)
{
    canvas_open(SIZE, SIZE);
    glEnableClientState(GL_EDGE_FLAG_ARRAY);
    glInterleavedArrays(GL_T2F_C4F_N3F_V3F, 0,
                        FLOATS(3, 4, 0.1F, 0.2F, 0.3F, 0.4F, 1, 0, 0, 5, 6, 0));
    expect_state(GL_NORMAL_ARRAY_STRIDE, 48);
    expect_state(GL_EDGE_FLAG_ARRAY, 0);
    glInterleavedArrays(GL_C4UB_V2F, 0, vertices);
    expect_state(GL_VERTEX_ARRAY_STRIDE, 12);
    expect_state(GL_COLOR_ARRAY_TYPE, GL_UNSIGNED_BYTE);
    expect_state(GL_TEXTURE_COORD_ARRAY, 0);
}

TEST_EACH(nothing_is_read_past_the_last_vertex, 2)
{
    size_t page = (size_t)getpagesize(), size = 32 * page;
    char *memory =
        mmap(NULL, size + page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    ck_assert_int_eq(mprotect(memory + size, page, PROT_NONE), 0);
    float(*positions)[2] = (float(*)[2])(memory + size) - MANY;
    positions[MANY - 1][0] = positions[MANY - 1][1] = 9.5F;
    make_mesh(MANY, 0);
    canvas_open(SIZE, SIZE);
    glInterleavedArrays(GL_V2F, 0, positions);
    if (_i)
        glDrawElements(GL_POINTS, MANY, GL_UNSIGNED_INT, indices);
    else
        glDrawArrays(GL_POINTS, 0, MANY);
    munmap(memory, size + page);
    expect_pixel(9, 9, WHITE);
}

TEST(reads_stay_inside_a_buffer_whatever_the_indices)
{
    canvas_open(SIZE, SIZE);
    fill_buffer(GL_ARRAY_BUFFER, 1, FLOATS(1.5F, 1.5F, 3.5F, 3.5F, 5.5F), 5 * sizeof(float));
    glInterleavedArrays(GL_V2F, 0, NULL);
    glDrawArrays(GL_POINTS, 0, INT32_MAX);
    glDrawArrays(GL_POINTS, INT32_MAX, INT32_MAX);
    const GLuint wild[] = {2, 1U << 29, INT32_MAX, UINT32_MAX};
    glDrawElements(GL_POINTS, 4, GL_UNSIGNED_INT, wild);
    fill_buffer(GL_ELEMENT_ARRAY_BUFFER, 2, wild, sizeof wild);
    glDrawElements(GL_POINTS, 4, GL_UNSIGNED_INT, NULL);
    glBegin(GL_POINTS);
    glArrayElement(INT32_MAX);
    glEnd();
    expect_no_error();
    glDrawElements(GL_POINTS, 5, GL_UNSIGNED_INT, NULL);
    expect_error(GL_INVALID_OPERATION);
    ck_assert_int_eq(count_pixels(WHITE), 2);
}

TEST(an_array_whose_buffer_is_mapped_or_deleted_draws_nothing)
{
    canvas_open(SIZE, SIZE);
    fill_buffer(GL_ARRAY_BUFFER, 1, FLOATS(1, 1, 3, 3), 4 * sizeof(float));
    glInterleavedArrays(GL_V2F, 0, (const char *)8);
    glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY);
    glDrawArrays(GL_POINTS, 0, 1);
    expect_error(GL_INVALID_OPERATION);
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glDeleteBuffers(1, (GLuint[]){1});
    glPopClientAttrib();
    expect_state(GL_VERTEX_ARRAY_BUFFER_BINDING, 0);
    glDrawArrays(GL_POINTS, 0, 1);
    ck_assert_int_eq(count_pixels(WHITE), 0);
}

TEST(bad_arguments_are_rejected_now_or_when_the_list_is_played)
{
    canvas_open(SIZE, SIZE);
    glVertexPointer(1, GL_FLOAT, 0, NULL);
    expect_error(GL_INVALID_VALUE);
    glNormalPointer(GL_UNSIGNED_BYTE, 0, NULL);
    expect_error(GL_INVALID_ENUM);
    glDrawRangeElements(GL_POINTS, 1, 0, 1, GL_UNSIGNED_INT, indices);
    expect_error(GL_INVALID_VALUE);
    glDrawElements(GL_POINTS, 1, GL_FLOAT, indices);
    expect_error(GL_INVALID_ENUM);
    glNewList(1, GL_COMPILE);
    glDrawArrays(GL_POINTS, 0, -1);
    glEndList();
    expect_no_error();
    glCallList(1);
    expect_error(GL_INVALID_VALUE);
}

TEST(a_list_takes_the_current_values_that_it_does_not_set)
{
    canvas_open(SIZE, SIZE);
    glNewList(1, GL_COMPILE);
    draw_2d(GL_POINTS, 0.5F, 0.5F);
    glBegin(GL_POINTS);
    glVertex2f(1.5F, 0.5F);
    glColor3f(0, 1, 0);
    glVertex2f(2.5F, 0.5F);
    glEnd();
    glColor3f(0, 0, 1);
    glEndList();
    expect_state(GL_CURRENT_COLOR, 1, 1, 1, 1);
    glColor3f(1, 0, 0);
    glCallList(1);
    expect_rect(0, 0, 2, 1, RED);
    expect_pixel(2, 0, GREEN);
    expect_state(GL_CURRENT_COLOR, 0, 0, 1, 1);
}

TEST(a_primitive_may_span_lists)
{
    canvas_open(SIZE, SIZE);
    glNewList(1, GL_COMPILE);
    glBegin(GL_QUADS);
    glVertex2i(0, 0);
    glCallList(2);
    glEndList();
    glNewList(2, GL_COMPILE);
    glVertex2i(8, 0);
    glEndList();
    glNewList(3, GL_COMPILE);
    glVertex2i(0, 8);
    glEnd();
    glEndList();
    glCallList(1);
    glVertex2i(8, 8);
    glCallList(3);
    expect_no_error();
    ck_assert_int_eq(count_pixels(WHITE), 64);
}

TEST_EACH(an_empty_draw_in_a_list_is_still_illegal_inside_a_primitive, 2)
{
    canvas_open(SIZE, SIZE);
    glNewList(1, GL_COMPILE);
    if (_i)
        glDrawArrays(GL_POINTS, 0, 0);
    else
        draw_pairs(GL_POINTS, NULL, 0);
    glEndList();
    glCallList(1);
    expect_no_error();
    glBegin(GL_POINTS);
    glCallList(1);
    glEnd();
    expect_error(GL_INVALID_OPERATION);
}
