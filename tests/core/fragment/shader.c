/* Fragment shaders in the pipeline (section 3.11 of OpenGL 2.1, and 3.12 of 3.3). */
#include "tests/core/api/framebuffer/support.h"
#include "tests/support/program.h"

#include <math.h>

enum { SIZE = 40 };

static void open_with(const char *fragment)
{
    canvas_open(SIZE, SIZE);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    use_program(NULL, fragment);
}

static uint32_t opaque(int red, int green, int blue)
{
    return 0xFF000000U | (uint32_t)(red << 16 | green << 8 | blue);
}

/* Triangles of a few pixels each, which tile the canvas. Texture coordinates are the position. */
static void draw_mosaic(int step)
{
    for (int y = 0; y < SIZE; y += step) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int x = 0; x < SIZE + step; x += step) {
            for (int up = 0; up <= step; up += step) {
                glTexCoord2i(x, y + up);
                glVertex2i(x, y + up);
            }
        }
        glEnd();
    }
}

TEST_EACH(each_fragment_gets_its_own_inputs_whatever_the_size_of_the_triangles, 5)
{
    open_with("void main() { gl_FragColor = vec4(floor(gl_FragCoord.x), floor(gl_TexCoord[0].t),"
              "    floor(gl_FragCoord.y + gl_TexCoord[0].s + 0.5), 255.0) / 255.0; }");
    draw_mosaic((int[]){1, 2, 3, 7, SIZE}[_i]);
    for (int i = 0; i < SIZE * SIZE; i++)
        expect_pixel(i % SIZE, i / SIZE, opaque(i % SIZE, i / SIZE, i % SIZE + i / SIZE + 1));
}

/* Quads lie on even pixels, so the slope of a square is that between the quad's two centres. */
TEST_EACH(derivatives_reach_across_the_edges_of_triangles, 4)
{
    open_with("void main() { vec2 p = gl_TexCoord[0].st;"
              "    gl_FragColor = vec4(dFdx(p.x * p.x), dFdy(p.y * p.y), 9.0 * fwidth(p.x), 255.0)"
              "        / 255.0; }");
    draw_mosaic((int[]){1, 3, 7, SIZE}[_i]);
    for (int i = 0; i < SIZE * SIZE; i++) {
        int x = i % SIZE, y = i / SIZE;
        expect_pixel(x, y, opaque(2 * (x & ~1) + 2, 2 * (y & ~1) + 2, 9));
    }
}

TEST(varyings_are_correct_in_perspective_and_w_is_linear)
{
    open_with("void main() { gl_FragColor = vec4(gl_TexCoord[0].s, gl_FragCoord.w, 0.0, 1.0); }");
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) {
        float right = i == 1 || i == 2, w = 1 + 3 * right;
        glTexCoord1f(right);
        glVertex4f(w * right * SIZE, i < 2 ? 0 : w * SIZE, 0, w);
    }
    glEnd();
    for (int x = 0; x < SIZE; x++) {
        double t = (x + 0.5) / SIZE, inverse_w = 1 - t + t / 4;
        expect_pixel_near(x, 9, opaque(lround(255 * t / 4 / inverse_w), lround(255 * inverse_w), 0),
                          1);
    }
}

TEST(a_discarded_fragment_changes_no_buffer)
{
    open_with("void main() { if (gl_FragCoord.x < 13.0) discard; gl_FragColor = vec4(1.0); }");
    glEnable(GL_DEPTH_TEST);
    glRecti(0, 0, SIZE, SIZE);
    glUseProgram(0);
    glColor3f(1, 0, 0);
    glRecti(0, 0, SIZE, SIZE);
    expect_rect(0, 0, 13, SIZE, RED);
    expect_rect(13, 0, SIZE - 13, SIZE, WHITE);
}

TEST(a_shader_s_depth_is_tested_and_stored)
{
    open_with(
        "void main() { gl_FragDepth = gl_FragCoord.x / 20.0 - 0.5; gl_FragColor = vec4(1.0); }");
    glClearDepth(0.5);
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glTranslatef(0, 0, -0.9F);
    glRecti(0, 0, SIZE, SIZE);
    ck_assert_int_eq(count_pixels(WHITE), 20 * SIZE);
    float depths[SIZE];
    glReadPixels(0, 3, SIZE, 1, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
    for (int x = 0; x < SIZE; x++)
        ck_assert_double_eq_tol(depths[x], fmin(fmax((x + 0.5) / 20 - 0.5, 0), 0.5), 1e-6);
}

TEST(a_shader_sees_which_side_is_drawn_and_a_flat_colour)
{
    open_with("void main() { gl_FragColor = gl_FrontFacing ? gl_Color : gl_Color.bgra; }");
    glShadeModel(GL_FLAT);
    for (int back = 0; back < 2; back++) {
        glFrontFace(back ? GL_CW : GL_CCW);
        glBegin(GL_TRIANGLES);
        glColor3f(0, 1, 0);
        glVertex2i(0, 0);
        glVertex2i(2 * SIZE, 0);
        glColor3f(1, 0, 0);
        glVertex2i(0, 2 * SIZE);
        glEnd();
        expect_rect(0, 0, SIZE, SIZE - 1, back ? BLUE : RED);
    }
}

TEST(images_and_bitmaps_go_through_the_shader)
{
    open_with(
        "void main() { gl_FragColor = gl_Color.bgra + gl_TexCoord[0].y * vec4(0, 1, 0, 0); }");
    const GLubyte pixels[] = {255, 0, 0, 255, 0, 0, 255, 255};
    glRasterPos2i(5, 7);
    glDrawPixels(2, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    expect_pixel(5, 7, BLUE);
    expect_pixel(6, 7, RED);

    glColor3f(1, 0, 0);
    glTexCoord2f(0, 1);
    glRasterPos2i(20, 21);
    glBitmap(3, 1, 0, 0, 0, 0, (const GLubyte[]){0xA0});
    expect_pixel(20, 21, GREEN | BLUE);
    expect_pixel(21, 21, 0);
    expect_pixel(22, 21, GREEN | BLUE);
}

TEST(a_sprite_has_coordinates_from_its_upper_left_corner)
{
    open_with("#version 120\n"
              "void main() { gl_FragColor = vec4(gl_PointCoord, gl_TexCoord[0].t, 1.0); }");
    glEnable(GL_POINT_SPRITE);
    glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);
    glPointSize(10);
    glBegin(GL_POINTS);
    glVertex2i(15, 15);
    glEnd();
    for (int i = 0; i < 100; i++) {
        int x = i % 10, y = i / 10, t = (int)lround(25.5 * (9.5 - y));
        expect_pixel_near(10 + x, 10 + y, opaque(lround(25.5 * (x + 0.5)), t, t), 1);
    }
}

TEST_EACH(each_draw_buffer_gets_its_own_colour, 2)
{
    open_with(
        "void main() { gl_FragData[0] = vec4(1, 0, 0, 1); gl_FragData[2] = vec4(0, 0, 1, 1); }");
    GLenum format = _i ? GL_RGBA16 : GL_RGBA8;
    new_framebuffer(format, 0, 0, SIZE, SIZE);
    GLuint second;
    glGenRenderbuffers(1, &second);
    glBindRenderbuffer(GL_RENDERBUFFER, second);
    glRenderbufferStorage(GL_RENDERBUFFER, format, SIZE, SIZE);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT1, GL_RENDERBUFFER, second);
    glDrawBuffers(3, (const GLenum[]){GL_COLOR_ATTACHMENT1, GL_NONE, GL_COLOR_ATTACHMENT0});
    draw_mosaic(3);
    for (int i = 0; i < 2; i++) {
        uint32_t pixel;
        glReadBuffer(GL_COLOR_ATTACHMENT0 + i);
        glReadPixels(17, 22, 1, 1, GL_BGRA, GL_UNSIGNED_BYTE, &pixel);
        ck_assert_uint_eq(pixel, i ? RED : BLUE);
    }
}

TEST(a_look_up_takes_the_level_of_its_slopes_and_its_bias)
{
    open_with("uniform sampler2D image; uniform float bias;"
              "void main() { gl_FragColor = texture2D(image, gl_TexCoord[0].st / 4.0, bias); }");
    const uint32_t colors[] = {WHITE, RED, GREEN, BLUE};
    for (int level = 0; level < COUNT_OF(colors); level++) {
        uint32_t texels[64];
        for (int i = 0; i < COUNT_OF(texels); i++)
            texels[i] = colors[level];
        glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA8, 8 >> level, 8 >> level, 0, GL_BGRA,
                     GL_UNSIGNED_BYTE, texels);
    }
    for (int level = 0; level < COUNT_OF(colors); level++) {
        glUniform1f(location_of("bias"), (float)(level - 1));
        draw_mosaic(3);
        expect_rect(0, 0, SIZE, SIZE, colors[level]);
    }
}
