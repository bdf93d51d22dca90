/* Base vertices, restarts, the first vertex convention, and arrays of halves and of BGRA. Each is
 * held to the plain calls that its extension defines it by. */
#include "tests/core/geometry/probe.h"

enum { VERTICES = 40, INDICES = 1500, RESTART = 3 };
enum way { CLIENT, IN_BUFFERS, LISTED, BY_ELEMENTS, LISTED_BY_ELEMENTS, WAYS };

static struct vertex {
    float position[2];
    GLubyte color[4];
} vertices[VERTICES];

static void open_with_arrays(enum way way)
{
    canvas_open(SIZE, SIZE);
    glEnable(GL_BLEND); /* So that every primitive shows. */
    glBlendFunc(GL_ONE_MINUS_DST_COLOR, GL_ONE_MINUS_SRC_COLOR);
    for (int i = 0; i < VERTICES; i++) {
        vertices[i] = (struct vertex){{random_float(0, SIZE), random_float(0, SIZE)}, {0}};
        random_fill(vertices[i].color, 4);
    }
    uintptr_t start = (uintptr_t)vertices;
    if (way == IN_BUFFERS) {
        glBindBuffer(GL_ARRAY_BUFFER, 1);
        glBufferData(GL_ARRAY_BUFFER, sizeof vertices, vertices, GL_STATIC_DRAW);
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2);
        start = 0;
    }
    glVertexPointer(2, GL_FLOAT, sizeof *vertices, (void *)start);
    glColorPointer(4, GL_UNSIGNED_BYTE, sizeof *vertices, (void *)(start + 8));
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
}

static void pass_vertex(int number)
{
    glColor4ubv(vertices[number].color);
    glVertex2fv(vertices[number].position);
}

static void draw_indices(enum way way, GLenum mode, const GLushort *indices, int count, int base)
{
    bool listed = way == LISTED || way == LISTED_BY_ELEMENTS;
    if (listed)
        glNewList(1, GL_COMPILE);
    if (way == IN_BUFFERS)
        glBufferData(GL_ELEMENT_ARRAY_BUFFER, count * sizeof *indices, indices, GL_STATIC_DRAW);
    if (way < BY_ELEMENTS) {
        glDrawElementsBaseVertex(mode, count, GL_UNSIGNED_SHORT, way == IN_BUFFERS ? NULL : indices,
                                 base);
    } else {
        glBegin(mode);
        for (int i = 0; i < count; i++)
            glArrayElement(indices[i] == RESTART ? RESTART : indices[i] + base);
        glEnd();
    }
    if (listed) {
        glEndList();
        glCallList(1);
    }
    expect_no_error();
}

/* The restart index is compared before the base vertex is added. */
TEST_EACH(a_restart_is_an_end_and_a_begin_and_the_base_vertex_moves_other_indices, WAYS)
{
    GLushort indices[INDICES];
    open_with_arrays(_i);
    glEnableClientState(GL_PRIMITIVE_RESTART_NV);
    glPrimitiveRestartIndexNV(RESTART);
    for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++) {
        int base = mode % 2 ? -1000 : 2, count = mode % 3 ? 60 : INDICES;
        glBegin(mode);
        for (int i = 0; i < count; i++) {
            int number = random_int(6, VERTICES - 1);
            indices[i] = random_int(0, 6) ? number - base : RESTART;
            if (indices[i] != RESTART) {
                pass_vertex(number);
            } else {
                glEnd();
                glBegin(mode);
            }
        }
        glEnd();
        remember_picture();
        draw_indices(_i, mode, indices, count, base);
        expect_same_picture();
    }
}

TEST(every_form_takes_its_base_vertex)
{
    static const GLubyte indices[] = {0, 1, 2};
    open_with_arrays(CLIENT);
    for (int i = 0; i < 5; i++)
        glDrawArrays(GL_TRIANGLES, 3 * ts_min(i, 3) + 1, 3);
    remember_picture();
    glDrawRangeElementsBaseVertex(GL_TRIANGLES, 0, 2, 3, GL_UNSIGNED_BYTE, indices, 1);
    glMultiDrawElementsBaseVertex(GL_TRIANGLES, (const GLsizei[]){3, 3}, GL_UNSIGNED_BYTE,
                                  (const void *[]){indices, indices}, 2, (const GLint[]){4, 7});
    glDrawElementsInstancedBaseVertex(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, indices, 2, 10);
    glDrawElementsBaseVertex(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, indices,
                             -1); /* Before the array. */
    expect_same_picture();
    expect_no_error();
    glDrawElementsInstancedBaseVertex(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, indices, -1, 0);
    expect_error(GL_INVALID_VALUE);
}

TEST(a_list_may_restart_a_primitive_that_began_outside_it)
{
    open_with_arrays(CLIENT);
    glDrawArrays(GL_LINE_LOOP, 0, 4);
    glDrawArrays(GL_LINE_LOOP, 4, 4);
    remember_picture();
    glNewList(1, GL_COMPILE);
    glPrimitiveRestartNV();
    glEndList();
    glBegin(GL_LINE_LOOP);
    for (int i = 0; i < 8; i++) {
        if (i == 4)
            glCallList(1);
        pass_vertex(i);
    }
    glEnd();
    expect_same_picture();
    expect_no_error();
    glCallList(1);
    expect_error(GL_INVALID_OPERATION);
}

/* Table 2.15 of ARB_provoking_vertex. Quads need not follow the convention. */
TEST(the_first_vertex_gives_a_flat_primitive_its_color_and_leaves_its_face)
{
    static const struct {
        GLenum mode;
        int count, first, step;
    } kinds[] = {{GL_LINES, 3, 0, 2},     {GL_LINE_LOOP, 6, 0, 1},      {GL_LINE_STRIP, 5, 0, 1},
                 {GL_TRIANGLES, 2, 0, 3}, {GL_TRIANGLE_STRIP, 4, 0, 1}, {GL_TRIANGLE_FAN, 4, 1, 1},
                 {GL_POLYGON, 4, 0, 0},   {GL_QUADS, 2, 3, 0}};
    static const int convex[][2] = {{1, 1}, {40, 2}, {50, 20}, {45, 40}, {25, 50}, {5, 40}};
    canvas_open(SIZE, SIZE);
    glEnable(GL_CULL_FACE);
    glShadeModel(GL_FLAT);
    expect_state(GL_PROVOKING_VERTEX, GL_LAST_VERTEX_CONVENTION);
    expect_state(GL_QUADS_FOLLOW_PROVOKING_VERTEX_CONVENTION, GL_FALSE);
    glProvokingVertex(GL_FIRST_VERTEX_CONVENTION);
    for (int kind = 0; kind < COUNT_OF(kinds); kind++) {
        start_feedback();
        glBegin(kinds[kind].mode);
        for (int i = 0; i < 6; i++) {
            glColor3f((float)i / 10, 0, 0);
            glVertex2iv(kinds[kind].mode == GL_TRIANGLE_STRIP
                            ? (const int[]){1 + i % 2 * 9, 1 + 5 * i}
                            : convex[i]);
        }
        glEnd();
        ck_assert_int_eq(finish_feedback(), kinds[kind].count);
        for (int i = 0; i < kinds[kind].count; i++)
            for (int k = 0; k < fed[i].count; k++)
                expect_floats(fed[i].vertices[k].color,
                              (float)(kinds[kind].first + i * kinds[kind].step) / 10);
    }
    glProvokingVertex(GL_FLAT);
    expect_error(GL_INVALID_ENUM);
}

TEST(the_rasterizer_takes_the_first_vertex_of_lines_and_triangles)
{
    open_with_arrays(CLIENT);
    for (int i = 0; i < 6; i++) {
        glBegin(i < 3 ? GL_LINES : GL_TRIANGLES);
        glColor4ubv(vertices[3 * i].color);
        for (int k = 0; k < 3; k++)
            glVertex2fv(vertices[3 * i + k].position);
        glEnd();
    }
    remember_picture();
    glShadeModel(GL_FLAT);
    glProvokingVertex(GL_FIRST_VERTEX_CONVENTION);
    for (int i = 0; i < 6; i++)
        glDrawArrays(i < 3 ? GL_LINES : GL_TRIANGLES, 3 * i, 3);
    expect_same_picture();
}

TEST_EACH(colors_in_bgra_order_have_red_and_blue_exchanged, WAYS)
{
    static const GLushort indices[] = {4, 5, 6, 7, 8, VERTICES - 1};
    open_with_arrays(_i);
    void *pointer;
    glGetPointerv(GL_COLOR_ARRAY_POINTER, &pointer);
    glColorPointer(GL_BGRA, GL_UNSIGNED_BYTE, sizeof *vertices, pointer);
    glSecondaryColorPointer(GL_BGRA, GL_UNSIGNED_BYTE, sizeof *vertices, pointer);
    glEnableClientState(GL_SECONDARY_COLOR_ARRAY);
    glEnable(GL_COLOR_SUM);
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < COUNT_OF(indices); i++) {
        const GLubyte *bytes = vertices[indices[i]].color;
        glColor4ub(bytes[2], bytes[1], bytes[0], bytes[3]);
        glSecondaryColor3ub(bytes[2], bytes[1], bytes[0]);
        glVertex2fv(vertices[indices[i]].position);
    }
    glEnd();
    remember_picture();
    draw_indices(_i, GL_TRIANGLES, indices, COUNT_OF(indices), 0);
    expect_same_picture();
    expect_state(GL_COLOR_ARRAY_SIZE, GL_BGRA);
}

TEST(bgra_is_four_unsigned_bytes_and_only_for_colors)
{
    canvas_open(SIZE, SIZE);
    glSecondaryColorPointer(GL_BGRA, GL_UNSIGNED_BYTE, 0,
                            (const GLubyte[]){0, 0, 0, 0, 51, 0, 255, 0});
    glEnableClientState(GL_SECONDARY_COLOR_ARRAY);
    glArrayElement(1);
    expect_state(GL_CURRENT_SECONDARY_COLOR, 1, 0, 0.2F, 1);
    glColorPointer(GL_BGRA, GL_FLOAT, 0, NULL);
    expect_error(GL_INVALID_OPERATION);
    glVertexPointer(GL_BGRA, GL_FLOAT, 0, NULL);
    expect_error(GL_INVALID_VALUE);
}

TEST(halves_are_read_exactly)
{
    static const GLhalf halves[] = {0x3C00, 0xC100, 0x7BFF, 0x0001, 0x0400, 0x03FF, 0xFC00, 0x0000};
    static const float values[] = {1, -2.5F, 65504, 0x1p-24F, 0x1p-14F, 0x1.ff8p-15F, -INFINITY, 0};
    canvas_open(SIZE, SIZE);
    glTexCoordPointer(4, GL_HALF_FLOAT, 0, halves);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    for (int i = 0; i < 2; i++) {
        glArrayElement(i);
        ck_assert_mem_eq(state_of(GL_CURRENT_TEXTURE_COORDS), &values[4 * i], 4 * sizeof(float));
    }
    glVertexPointer(2, GL_HALF_FLOAT, 0, (const GLhalf[]){0x4100, 0x4300});
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawArrays(GL_POINTS, 0, 1);
    expect_pixel(2, 3, WHITE);
    glIndexPointer(GL_HALF_FLOAT, 0, halves);
    expect_error(GL_INVALID_ENUM);
}
