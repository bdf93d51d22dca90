/* What GLSL 1.30 and later add to a fragment's inputs and outputs (sections 3.9.2, 4.1.3 and 4.1.7
 * of OpenGL 3.3). */
#include "tests/core/api/framebuffer/support.h"
#include "tests/support/program.h"

#include <math.h>

enum { SIZE = 40 };

static void open_with_samples(int samples)
{
    struct ts_config config = full_config;
    config.samples = (uint8_t)samples;
    canvas_open_with(&config, SIZE, SIZE, NULL);
    use_window_coordinates(SIZE, SIZE);
    glClear(GL_COLOR_BUFFER_BIT);
}

TEST(noperspective_is_linear_in_the_window_and_flat_is_the_last_vertex_s)
{
    open_with_samples(0);
    use_program(
        "#version 130\n noperspective out float linear; flat out int last;"
        "void main() { gl_Position = ftransform(); linear = gl_Color.r; last = int(gl_Vertex.w); }",
        "#version 130\n noperspective in float linear; flat in int last;"
        "void main() { gl_FragColor = vec4(linear, float(last) / 255.0, 0, 1); }");
    glBegin(GL_TRIANGLES);
    glColor3f(0, 0, 0);
    glVertex2i(0, 0);
    glVertex2i(0, SIZE);
    glColor3f(1, 0, 0);
    glVertex4i(7 * SIZE, 0, 0, 7);
    glEnd();
    for (int x = 0; x < SIZE - 1; x++)
        expect_pixel_near(x, 0, 0xFF000700 | lround(255 * (x + 0.5) / SIZE) << 16, 1);
}

/* The rectangle ends short of the centres of its last column, and covers one sample there. */
TEST_EACH(a_centroid_lies_inside_its_primitive, 2)
{
    open_with_samples(4);
    use_program("#version 130\n centroid out float inside; out float centre;"
                "void main() { gl_Position = ftransform(); inside = centre = gl_Vertex.x; }",
                _i ? "#version 130\n centroid in float inside;"
                     "void main() { gl_FragColor = vec4(inside < 20.25); }"
                   : "#version 130\n in float centre;"
                     "void main() { gl_FragColor = vec4(centre < 20.25); }");
    glRectf(0, 0, 20.25F, SIZE);
    expect_rect(0, 0, 20, SIZE, WHITE);
    expect_rect(20, 0, 1, SIZE, _i ? 0x40404040 : 0);
}

TEST(the_sample_mask_keeps_the_samples_that_it_names)
{
    open_with_samples(4);
    glSampleMaski(0, 0x35);
    glEnable(GL_SAMPLE_MASK);
    glRecti(0, 0, SIZE, SIZE);
    expect_rect(0, 0, SIZE, SIZE, 0x80808080);
    GLint mask;
    glGetIntegeri_v(GL_SAMPLE_MASK_VALUE, 0, &mask);
    ck_assert_int_eq(mask, 0x35);
    glSampleMaski(1, 0);
    expect_error(GL_INVALID_VALUE);
}

TEST(a_second_source_weighs_each_channel_and_allows_one_draw_buffer)
{
    open_with_samples(0);
    use_program(NULL, "#version 330\n layout(location = 0, index = 0) out vec4 color;"
                      "layout(location = 0, index = 1) out vec4 weights;"
                      "void main() { color = vec4(1, 1, 0, 1); weights = vec4(0.2, 1, 0.6, 0); }");
    glClearColor(0, 0, 1, 0.2F);
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC1_COLOR, GL_ONE_MINUS_SRC1_COLOR);
    glRecti(0, 0, SIZE, SIZE);
    expect_rect(0, 0, SIZE, SIZE, 0x3333FF66);

    new_framebuffer(GL_RGBA8, 0, 0, SIZE, SIZE);
    glDrawBuffers(2, (const GLenum[]){GL_NONE, GL_COLOR_ATTACHMENT0});
    glRecti(0, 0, SIZE, SIZE);
    expect_error(GL_INVALID_OPERATION);
}

TEST(a_layered_target_is_cleared_whole_and_drawn_to_by_layer)
{
    enum { LAYERS = 4, PIXELS = SIZE * SIZE };
    open_with_samples(0);
    GLuint texture, framebuffer;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D_ARRAY, texture);
    glTexStorage3D(GL_TEXTURE_2D_ARRAY, 1, GL_RGBA8, SIZE, SIZE, LAYERS);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0);
    link_and_use(new_program(
        "#version 150 compatibility\n void main() { gl_Position = ftransform(); }",
        "#version 150\n layout(triangles) in; layout(triangle_strip, max_vertices = 9) out;"
        "void main() { for (int layer = 1; layer < 6; layer += 2) { for (int i = 0; i < 3; i++) {"
        "    gl_Position = gl_in[i].gl_Position; gl_Layer = layer; EmitVertex(); } EndPrimitive(); "
        "} }",
        "#version 150\n out vec4 color; void main() { color = vec4(1); }"));
    glClearColor(0, 0, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glBegin(GL_TRIANGLES);
    glVertex2i(0, 0);
    glVertex2i(3 * SIZE, 0);
    glVertex2i(0, 3 * SIZE);
    glEnd();
    static uint32_t texels[LAYERS * PIXELS];
    glGetTexImage(GL_TEXTURE_2D_ARRAY, 0, GL_BGRA, GL_UNSIGNED_BYTE, texels);
    expect_no_error();
    for (int i = 0; i < COUNT_OF(texels); i++)
        expect(texels[i] == (i / PIXELS % 2 ? WHITE : BLUE), "texel %d is 0x%08X", i, texels[i]);
}
