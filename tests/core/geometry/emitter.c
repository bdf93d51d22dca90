/* Geometry shaders: what they are given, and what becomes of what they emit. */
#include "tests/core/geometry/recording.h"

#include <stdio.h>

static const char numbering[] = "#version 150\nout int id; void main() { id = gl_VertexID; }";

/* Emits a point for each vertex that comes in. */
static void use_lister(const char *input)
{
    char text[400];
    snprintf(text, sizeof text,
             "#version 150\nlayout(%s) in; layout(points, max_vertices = 6) out;"
             "in int id[]; out ivec2 result; void main() {"
             "    for (int i = 0; i < id.length(); i++) {"
             "        result = ivec2(id[i], gl_PrimitiveIDIn);"
             "        EmitVertex();"
             "    }"
             "}",
             input);
    use_recorder(numbering, text);
}

/* Table 2.4 of OpenGL 3.3, which counts from 1, in the shader's order. */
static void find_strip_triangle(int i, int count, int vertices[6])
{
    int before = i ? 2 * i - 1 : 2, after = i == count - 1 ? 2 * i + 6 : 2 * i + 7;
    const int even[] = {2 * i + 1, before, 2 * i + 3, after, 2 * i + 5, 2 * i + 4};
    const int odd[] = {2 * i + 3, before, 2 * i + 1, 2 * i + 4, 2 * i + 5, after};
    for (int k = 0; k < 6; k++)
        vertices[k] = (i % 2 ? odd : even)[k] - 1;
}

TEST_EACH(a_strip_with_adjacency_has_its_neighbours_however_it_is_cut, 4)
{
    int count = INTEGERS(1, 2, 3, 4001)[_i];
    open_recording();
    use_lister("triangles_adjacency");
    start_recording(GL_POINTS);
    glDrawArrays(GL_TRIANGLE_STRIP_ADJACENCY, 0, 2 * count + 5);
    ck_assert_int_eq(finish_recording(), 6 * count);
    const union recorded_word *word = recorded;
    for (int i = 0; i < count; i++) {
        int vertices[6];
        find_strip_triangle(i, count, vertices);
        for (int k = 0; k < 6; k++, word += 2)
            expect(word[0].integer == vertices[k] && word[1].integer == i, "vertex %d of %d", k, i);
    }
}

TEST(a_shader_takes_only_its_own_kind_of_primitive)
{
    open_recording();
    use_lister("lines_adjacency");
    glDrawArrays(GL_LINES, 0, 0);
    expect_error(GL_INVALID_OPERATION);
    glBegin(GL_QUADS);
    expect_error(GL_INVALID_OPERATION);
    start_recording(GL_POINTS);
    glDrawArrays(GL_LINE_STRIP_ADJACENCY, 7, 5);
    ck_assert_int_eq(finish_recording(), 8);
    expect_recorded(7, 0, 8, 0, 9, 0, 10, 0, 8, 1, 9, 1, 10, 1, 11, 1);
}

TEST(lanes_emit_strips_of_their_own_lengths_up_to_the_limit)
{
    open_recording();
    use_recorder(numbering, "#version 150\n"
                            "layout(points) in; layout(triangle_strip, max_vertices = 7) out;"
                            "in int id[]; out int result; void main() {"
                            "    for (int i = 0; i < id[0]; i++) {"
                            "        if (id[0] == 4 && i == 0) continue;"
                            "        result = 10 * id[0] + i;"
                            "        EmitVertex();"
                            "        if (id[0] == 9 && i == 3) EndPrimitive();"
                            "    }"
                            "}");
    start_recording(GL_TRIANGLES);
    glDrawElements(GL_POINTS, 5, GL_UNSIGNED_BYTE, (GLubyte[]){2, 4, 0, 9, 3});
    ck_assert_int_eq(finish_recording(), 5);
    expect_recorded(41, 42, 43, 90, 91, 92, 92, 91, 93, 94, 95, 96, 30, 31, 32);
}

static const char placing[] = "#version 150\nout int id; void main() { id = gl_InstanceID; }";

/* A square for each instance, in one of two layers. */
static const char squares[] =
    "#version 150\nlayout(points) in; layout(triangle_strip, max_vertices = 4) out;"
    "in int id[]; flat out int shade; void main() {"
    "    for (int i = 0; i < 4; i++) {"
    "        ivec2 corner = ivec2(id[0] % 64 + i % 2, id[0] / 64 + i / 2);"
    "        gl_Position = vec4(vec2(corner) / 32.0 - 1.0, 0, 1);"
    "        gl_Layer = id[0] % 3 == 0 ? 1 : 0;"
    "        shade = id[0];"
    "        EmitVertex();"
    "    }"
    "}";

static const char shading[] =
    "#version 150\nflat in int shade; out vec4 color;"
    "void main() { color = vec4(0, shade / 256, shade % 256, 255) / 255.0; }";

TEST(each_primitive_goes_to_its_layer)
{
    static uint32_t texels[2][SIZE * SIZE];
    open_recording();
    glBindTexture(GL_TEXTURE_2D_ARRAY, 1);
    glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_RGBA8, SIZE, SIZE, 2, 0, GL_BGRA, GL_UNSIGNED_BYTE,
                 texels);
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, 1, 0);
    link_and_use(new_program(placing, squares, shading));
    glDrawArraysInstanced(GL_POINTS, 0, 1, SIZE * SIZE);
    glGetTexImage(GL_TEXTURE_2D_ARRAY, 0, GL_BGRA, GL_UNSIGNED_BYTE, texels);
    expect_no_error();
    for (int i = 0; i < SIZE * SIZE; i++)
        expect(texels[i % 3 == 0][i] == (0xFF000000 | i) && texels[i % 3 != 0][i] == 0, "at %d", i);
}

static void draw_squares(void)
{
    use_version_33();
    link_and_use(new_program(placing, squares, shading));
    glDrawArraysInstanced(GL_POINTS, 0, 3, 3000);
}

TEST(emitted_primitives_are_invariant)
{
    expect_invariant(SIZE, SIZE, draw_squares, 0);
}

TEST(the_raster_position_passes_the_geometry_shader_by)
{
    open_recording();
    link_and_use(new_program("#version 150 compatibility\nvoid main() { gl_Position = gl_Vertex; }",
                             "#version 150\nlayout(lines) in; layout(points, max_vertices = 0) out;"
                             "void main() {}",
                             NULL));
    glRasterPos2f(0.5F, 0);
    expect_state(GL_CURRENT_RASTER_POSITION, 48, 32, 0.5F, 1);
}
