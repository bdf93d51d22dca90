/* Work in proportion to `load`. All of it is blended, so that none hides any other. */
#include "bench/scenes/scenes.h"

static void start(void)
{
    flat_view();
    blend_over();
    glColor4f(1, 0.7F, 0.4F, 0.2F);
}

static void send_triangle(int i)
{
    int x = (int)(scatter(i) % WIDTH);
    int y = (int)(scatter(~i) % HEIGHT);

    glVertex2i(x, y);
    glVertex2i(x + 4, y);
    glVertex2i(x, y + 4);
}

static void triangles(void)
{
    start();
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 50000 * load; i++)
        send_triangle(i);
    glEnd();
}

static void glyphs(void)
{
    start();
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    for (int row = 0; row < 100 * load; row++) {
        glWindowPos2i(0, row * 13 % HEIGHT);
        for (int column = 0; column < WIDTH / 8; column++)
            draw_glyph((row + column) % 96);
    }
}

/* The change of state keeps the draws from being joined. */
static void draw_calls(void)
{
    start();
    for (int i = 0; i < 5000 * load; i++) {
        glBlendFunc(GL_SRC_ALPHA, i % 2 ? GL_ONE : GL_ONE_MINUS_SRC_ALPHA);
        glBegin(GL_TRIANGLES);
        send_triangle(i);
        glEnd();
    }
}

static void image_pixels(void)
{
    start();
    for (int i = 0; i < load; i++)
        glDrawPixels(WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, bytes);
}

const struct scene scaling_scenes[] = {
    SCENE(triangles), SCENE(glyphs), SCENE(draw_calls), SCENE(image_pixels), {0},
};
