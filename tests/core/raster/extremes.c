/* The largest drawable, viewport and texture, where fixed point and tile numbers have least room.
 * Pages cost nothing until they are drawn to, so these tests draw little. */
#include "tests/support/canvas.h"

enum { LARGEST = 16384, PATCH = 160 };

static void open_canvas(int width, int height)
{
    canvas_open_with(&(struct ts_config){.alpha_bits = 8}, width, height, NULL);
    use_window_coordinates(width, height);
}

TEST(the_limits_are_reported)
{
    static const GLenum pnames[] = {GL_MAX_TEXTURE_SIZE, GL_MAX_RENDERBUFFER_SIZE,
                                    GL_MAX_VIEWPORT_DIMS};
    GLint values[2];
    open_canvas(1, 1);
    for (int i = 0; i < COUNT_OF(pnames); i++) {
        glGetIntegerv(pnames[i], values);
        ck_assert_int_eq(values[0], LARGEST);
    }
    glTexImage2D(GL_PROXY_TEXTURE_2D, 0, GL_RGBA8, LARGEST, LARGEST, 0, GL_RGBA, GL_BYTE, NULL);
    glGetTexLevelParameteriv(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, values);
    ck_assert_int_eq(values[0], LARGEST);
}

/* By the fill rule, for a counterclockwise triangle whose coordinates are whole. */
static bool covers(int corners[3][2], int x, int y)
{
    bool inside = true;
    for (int i = 0; i < 3; i++) {
        const int *from = corners[i], *to = corners[(i + 1) % 3];
        int64_t a = from[1] - to[1], b = to[0] - from[0];
        int64_t value = a * (2 * (x - from[0]) + 1) + b * (2 * (y - from[1]) + 1);
        inside &= value > 0 || (value == 0 && (a > 0 || (a == 0 && b > 0)));
    }
    return inside;
}

/* An edge runs between opposite corners of the guard band, through a patch in the first, a middle
 * or the last tiles. Powers of two keep the projection exact. */
TEST_EACH(the_longest_edges_are_exact_in_every_corner_of_the_largest_drawable, 3)
{
    enum { LOW = -4080, HIGH = LARGEST + 4080 };
    int start = _i * (LARGEST - PATCH) / 2;
    open_canvas(LARGEST, LARGEST);
    glEnable(GL_SCISSOR_TEST);
    glScissor(start, start, PATCH, PATCH);
    for (int round = 0; round < 8; round++) {
        int near[2] = {LOW + random_int(0, 40), LOW + random_int(0, 40)};
        int far[2] = {HIGH - random_int(0, 40), HIGH - random_int(0, 40)};
        int triangles[2][3][2] = {{{near[0], near[1]}, {far[0], far[1]}, {LOW, HIGH}},
                                  {{far[0], far[1]}, {near[0], near[1]}, {HIGH, LOW}}};
        int(*corners)[2] = triangles[round % 2];
        glClear(GL_COLOR_BUFFER_BIT);
        glBegin(GL_TRIANGLES);
        for (int i = 0; i < 3; i++)
            glVertex2iv(corners[i]);
        glEnd();
        for (int y = start; y < start + PATCH; y++)
            for (int x = start; x < start + PATCH; x++)
                expect_pixel(x, y, covers(corners, x, y) ? WHITE : 0);
    }
}

TEST(each_kind_of_drawing_reaches_the_last_pixel)
{
    enum { LAST = LARGEST - 1 };
    uint32_t word = 0;
    open_canvas(LARGEST, LARGEST);
    glBegin(GL_LINES);
    glVertex2f(-4000, LAST + 0.5F);
    glVertex2f(LARGEST + 4000, LAST + 0.5F);
    glEnd();
    expect_rect(0, LAST, LARGEST, 1, WHITE);
    glColor3f(1, 0, 0);
    glRecti(LAST - 1, LAST - 1, LARGEST, LARGEST);
    expect_rect(LAST - 1, LAST - 1, 2, 2, RED);
    glColor3f(0, 1, 0);
    glBegin(GL_POINTS);
    glVertex2f(LAST + 0.5F, LAST + 0.5F);
    glEnd();
    expect_pixel(LAST, LAST, GREEN);
    glColor3f(0, 0, 1);
    glRasterPos2i(LAST, LAST);
    glBitmap(1, 1, 0, 0, 0, 0, (const GLubyte[4]){0x80});
    expect_pixel(LAST, LAST, BLUE);
    glDrawPixels(1, 1, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, &(uint32_t){0x12345678});
    glReadPixels(LAST, LAST, 1, 1, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, &word);
    ck_assert_uint_eq(word, 0x12345678);
    expect_pixel(LAST - 1, LAST - 1, RED);
}

/* Along each axis, with each filter. */
TEST_EACH(each_texel_of_the_longest_texture_lands_on_its_pixel, 4)
{
    static uint32_t texels[LARGEST];
    int width = _i & 1 ? LARGEST : 1, height = LARGEST / width;
    GLenum filter = _i & 2 ? GL_LINEAR : GL_NEAREST;
    random_fill(texels, sizeof texels);
    open_canvas(width, height);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, width, height, 0, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV,
                 texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, (GLint)filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER,
                    _i & 2 ? GL_LINEAR_MIPMAP_NEAREST : GL_NEAREST_MIPMAP_NEAREST);
    glEnable(GL_TEXTURE_2D);
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        int s = corner == 1 || corner == 2, t = corner / 2;
        glTexCoord2i(s, t);
        glVertex2i(s * width, t * height);
    }
    glEnd();
    expect_no_error();
    for (int i = 0; i < LARGEST; i++)
        expect_pixel_near(i % width, i / width, texels[i], filter == GL_LINEAR ? 1 : 0);
}
