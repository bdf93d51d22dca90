/* Vertex shaders among the classic parts of the pipeline. */
#include "tests/core/geometry/recording.h"
#include "tests/support/faults.h"

static void open_with_shaders(void)
{
    canvas_open(SIZE, SIZE);
    use_version_33();
}

static const char passing[] = "void main() {"
                              "    gl_Position = ftransform();"
                              "    gl_ClipVertex = gl_ModelViewMatrix * gl_Vertex;"
                              "    gl_FrontColor = gl_Color;"
                              "    gl_TexCoord[0] = gl_MultiTexCoord0;"
                              "}";

static void draw_random_primitives(int seed)
{
    static const GLenum polygon_modes[] = {GL_FILL, GL_FILL, GL_LINE, GL_POINT};
    random_seed(seed);
    for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++) {
        glPolygonMode(GL_BACK, random_pick(polygon_modes));
        glShadeModel(random_int(0, 1) ? GL_FLAT : GL_SMOOTH);
        glBegin(mode);
        for (int i = random_int(4, 12); i > 0; i--) {
            glColor3f(random_float(-0.2F, 1.2F), random_float(0, 1), 1);
            glEdgeFlag(i % 4 > 0);
            glVertex3f(random_float(-9, SIZE + 9), random_float(-9, SIZE + 9), random_float(-2, 2));
        }
        glEnd();
    }
}

TEST_EACH(a_shader_that_imitates_the_fixed_pipeline_draws_the_same, 6)
{
    open_with_shaders();
    glProvokingVertex(_i % 2 ? GL_FIRST_VERTEX_CONVENTION : GL_LAST_VERTEX_CONVENTION);
    glClipControl(_i % 3 ? GL_LOWER_LEFT : GL_UPPER_LEFT, GL_NEGATIVE_ONE_TO_ONE);
    glEnable(GL_DEPTH_TEST);
    glClear(GL_DEPTH_BUFFER_BIT);
    use_program(NULL, "void main() { gl_FragColor = vec4(1, 0, gl_FrontFacing, 1); }");
    draw_random_primitives(_i);
    remember_picture();
    use_program(passing, "void main() { gl_FragColor = vec4(1, 0, gl_FrontFacing, 1); }");
    draw_random_primitives(_i);
    expect_same_picture();
}

TEST_EACH(the_fixed_fragment_stages_get_a_shaders_colours, 4)
{
    open_with_shaders();
    draw_random_primitives(_i);
    remember_picture();
    use_program(passing, NULL);
    draw_random_primitives(_i);
    expect_same_picture();
}

TEST(the_fixed_pipeline_gives_a_fragment_shader_its_coordinates)
{
    open_with_shaders();
    use_program(NULL,
                "void main() { gl_FragColor = vec4(gl_TexCoord[2].st, gl_FogFragCoord, 1); }");
    glMultiTexCoord2f(GL_TEXTURE2, 1, 0);
    glTranslatef(0, 0, -0.2F);
    glRecti(0, 0, SIZE, SIZE);
    expect_rect(0, 0, SIZE, SIZE, 0xFFFF0033);
}

TEST(feedback_selection_and_the_raster_position_see_the_outputs)
{
    open_with_shaders();
    use_program("attribute float shift; void main() {"
                "    gl_Position = vec4(gl_Vertex.xy + shift, 0.5, 1);"
                "    gl_FrontColor = vec4(2, 0.5, -1, 1);"
                "    gl_TexCoord[0] = vec4(1, 2, 3, 4);"
                "}",
                NULL);
    GLint program;
    glGetIntegerv(GL_CURRENT_PROGRAM, &program);
    glVertexAttrib1f(glGetAttribLocation(program, "shift"), 0.5F);
    struct fed_vertex vertex = probe_vertex(0, -1, 0);
    expect_floats(vertex.window, 48, 16, 0.75F, 1);
    expect_floats(vertex.color, 1, 0.5F, 0, 1);
    expect_floats(vertex.texcoord, 1, 2, 3, 4);

    glRasterPos2f(-1, 0);
    expect_state(GL_CURRENT_RASTER_POSITION, 16, 48, 0.75F, 1);
    expect_state(GL_CURRENT_RASTER_TEXTURE_COORDS, 1, 2, 3, 4);
    glRasterPos2f(0.6F, 0);
    expect_state(GL_CURRENT_RASTER_POSITION_VALID, 0);

    GLuint hits[8];
    glSelectBuffer(COUNT_OF(hits), hits);
    for (int outside = 0; outside < 2; outside++) {
        glRenderMode(GL_SELECT);
        draw_2d(GL_POINTS, outside ? 0.6F : -1.4F, 0);
        ck_assert_int_eq(glRenderMode(GL_RENDER), !outside);
    }
}

TEST(planes_cut_by_the_clip_vertex_or_by_distances)
{
    open_with_shaders();
    glEnable(GL_CLIP_DISTANCE7);
    glClipPlane(GL_CLIP_DISTANCE7, (double[]){1, 0, 0, -10});
    use_program("void main() {"
                "    gl_Position = ftransform();"
                "    gl_ClipVertex = gl_Vertex.yxzw;"
                "    gl_FrontColor = gl_Color;"
                "}",
                NULL);
    glRecti(0, 0, SIZE, SIZE);
    expect_rect(0, 0, SIZE, 10, 0);
    expect_rect(0, 10, SIZE, SIZE - 10, WHITE);

    glClear(GL_COLOR_BUFFER_BIT);
    use_program("#version 130\nvoid main() {"
                "    gl_Position = ftransform();"
                "    gl_ClipDistance[0] = -1.0;"
                "    gl_ClipDistance[7] = 20.0 - gl_Vertex.x;"
                "    gl_FrontColor = gl_Color;"
                "}",
                NULL);
    glRecti(0, 0, SIZE, SIZE);
    expect_rect(0, 0, 20, SIZE, WHITE);
    expect_rect(20, 0, SIZE - 20, SIZE, 0);
}

TEST(two_sides_and_the_shaders_point_size_wait_for_their_switches)
{
    open_with_shaders();
    use_program("void main() {"
                "    gl_Position = ftransform();"
                "    gl_PointSize = gl_Vertex.x / 4.0;"
                "    gl_FrontColor = vec4(1, 0, 0, 1);"
                "    gl_BackColor = vec4(0, 0, 1, 1);"
                "}",
                NULL);
    for (int on = 0; on < 2; on++) {
        glClear(GL_COLOR_BUFFER_BIT);
        draw_2d(GL_POINTS, 8, 40, 24, 40);
        ck_assert_int_eq(count_pixels(RED), on ? 2 * 2 + 6 * 6 : 2);
        glRecti(8, 0, 0, 8);
        expect_rect(0, 0, 8, 8, on ? BLUE : RED);
        glEnable(GL_VERTEX_PROGRAM_POINT_SIZE);
        glEnable(GL_VERTEX_PROGRAM_TWO_SIDE);
    }
}

TEST_EACH(a_shader_reads_the_materials_that_a_list_sets, 2)
{
    static const float colors[][4] = {{1, 0, 0, 1}, {0, 1, 0, 1}, {0, 0, 1, 1}};
    open_with_shaders();
    glNewList(1, GL_COMPILE);
    for (int i = 0; i < 3; i++) {
        float x = (float)i;
        glMaterialfv(GL_FRONT, GL_DIFFUSE, colors[i]);
        draw_2d(_i ? GL_QUADS : GL_POLYGON, x, 0, x + 1, 0, x + 1, 1, x, 1);
    }
    glEndList();
    use_program("void main() { gl_Position = ftransform(); }",
                "void main() { gl_FragColor = gl_FrontMaterial.diffuse; }");
    glCallList(1);
    expect_pixel(0, 0, RED);
    expect_pixel(1, 0, GREEN);
    expect_pixel(2, 0, BLUE);
}

/* The triangle's w runs from 1 to 4, and the plane takes its provoking vertex away. */
TEST(clipping_keeps_each_kind_of_interpolation)
{
    open_with_shaders();
    use_program("#version 130\n"
                "flat out int whole; noperspective out float linear; out float smoothed;"
                "void main() {"
                "    gl_Position = ftransform() * (1.0 + gl_Vertex.x * 3.0 / 128.0);"
                "    gl_ClipDistance[0] = (40.0 - gl_Vertex.x) * gl_Position.w;"
                "    whole = 0x7FC00001 + gl_VertexID;"
                "    linear = smoothed = gl_Vertex.x / 128.0;"
                "}",
                "#version 130\n"
                "flat in int whole; noperspective in float linear; in float smoothed;"
                "void main() { gl_FragColor = vec4(whole == 0x7FC00003, linear, smoothed, 1); }");
    glEnable(GL_CLIP_DISTANCE0);
    draw_2d(GL_TRIANGLES, 0, 128, 0, 0, 128, 0);
    for (int x = 0; x < 40; x++) {
        double linear = (x + 0.5) / 128, smooth = linear / 4 / (1 - linear + linear / 4);
        expect_pixel_near(x, 30, RED | lround(255 * linear) << 8 | lround(255 * smooth), 1);
    }
    expect_rect(40, 0, SIZE - 40, SIZE, 0);
}

TEST(primitives_are_numbered_though_they_share_vertices)
{
    enum { QUADS = 3000 };
    static float vertices[QUADS + 1][2][2];
    open_with_shaders();
    use_program("#version 150 compatibility\nvoid main() { gl_Position = ftransform(); }",
                "#version 150\nout vec4 color;"
                "void main() { color = vec4(0, gl_PrimitiveID / 256, gl_PrimitiveID % 256, 255) / "
                "255.0; }");
    for (int i = 0; i <= QUADS; i++) {
        vertices[i][0][0] = vertices[i][1][0] = (float)(i - QUADS + SIZE);
        vertices[i][1][1] = 1;
    }
    glVertexPointer(2, GL_FLOAT, 0, vertices);
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawArrays(GL_QUAD_STRIP, 0, 2 * (QUADS + 1));
    for (int x = 0; x < SIZE; x++)
        expect_pixel(x, 0, 0xFF000000 | (QUADS - SIZE + x));
}

/* A shader with far more work after its position than before, on a mesh with scattered indices. */
static void draw_mesh(void)
{
    enum { VERTICES = 5000, INDICES = 9000 };
    static float positions[VERTICES][3];
    static GLushort indices[INDICES];
    use_version_33();
    use_program("varying vec4 many[20]; void main() {"
                "    gl_Position = ftransform();"
                "    for (int i = 0; i < 20; i++) many[i] = sin(gl_Vertex * float(i + 1));"
                "}",
                "varying vec4 many[20]; void main() {"
                "    gl_FragColor = vec4(0.5);"
                "    for (int i = 0; i < 20; i++) gl_FragColor += many[i] / 9.0;"
                "}");
    for (int i = 0; i < VERTICES; i++) {
        positions[i][0] = (float)(i % 70) + random_float(-3, 3);
        positions[i][1] = (float)i / 60 + random_float(-3, 3);
        positions[i][2] = random_float(-1.1F, 1);
    }
    for (int i = 0; i < INDICES; i += 3) {
        int first = random_int(0, VERTICES - 72);
        indices[i] = (GLushort)first;
        indices[i + 1] = (GLushort)(first + 1);
        indices[i + 2] = (GLushort)(first + 70);
    }
    glEnable(GL_CULL_FACE);
    glVertexPointer(3, GL_FLOAT, 0, positions);
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawElements(GL_TRIANGLES, INDICES, GL_UNSIGNED_SHORT, indices);
}

TEST(a_large_shaded_mesh_is_invariant)
{
    expect_invariant(SIZE, SIZE, draw_mesh, 0);
}

TEST(a_shader_too_large_for_the_workspace_survives_failed_allocations)
{
    open_with_shaders();
    use_program("uniform int place; void main() {"
                "    float values[600];"
                "    values[place] = gl_Color.g;"
                "    gl_Position = ftransform();"
                "    gl_FrontColor = vec4(0, values[place], 0, 1);"
                "}",
                NULL);
    bool failed = true;
    for (long successes = 0; failed; successes++) {
        glClear(GL_COLOR_BUFFER_BIT);
        glFinish();
        fail_allocation_after(successes);
        glRecti(0, 0, 4, 4);
        glFinish();
        failed = stop_failing_allocations();
        expect_error(failed ? GL_OUT_OF_MEMORY : GL_NO_ERROR);
    }
    expect_rect(0, 0, 4, 4, GREEN);
}
