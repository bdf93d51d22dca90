/* The data and views that scenes share. */
#include "bench/scenes/scenes.h"

#include <math.h>
#include <string.h>

GLubyte bytes[WIDTH * HEIGHT * 4];
GLfloat floats[WIDTH * HEIGHT];
GLubyte sprite[SPRITE * SPRITE * 4];
struct vertex mesh[(GRID + 1) * (GRID + 1)];
GLuint indices[GRID * GRID * 6];
static GLubyte glyphs[96][13];

unsigned scatter(unsigned n)
{
    n = (n ^ n >> 15) * 0x9E3779B1U + 1;
    n = (n ^ n >> 13) * 0x85EBCA77U;
    return n ^ n >> 16;
}

static void make_images(void)
{
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            memcpy(&bytes[4 * (y * WIDTH + x)], (GLubyte[]){x, y, x ^ y, 128 + (x + y) % 128}, 4);
            floats[y * WIDTH + x] = 0.5F + 0.5F * sinf(x * 0.02F) * cosf(y * 0.03F);
        }
    }
    for (int i = 0; i < SPRITE * SPRITE; i++)
        memcpy(&sprite[4 * i], (GLubyte[]){i % SPRITE * 8, i / 4, 200, i % SPRITE * i / 128}, 4);
    for (int i = 0; i < 96 * 13; i++)
        glyphs[i / 13][i % 13] = scatter(i) & scatter(i + 9999);
}

static struct vertex torus_vertex(float u, float v)
{
    float ring = 1 + 0.45F * cosf(v);

    return (struct vertex){{cosf(u) * cosf(v), sinf(u) * cosf(v), sinf(v)},
                           {cosf(u) * ring, sinf(u) * ring, 0.45F * sinf(v)}};
}

void make_data(void)
{
    make_images();
    for (int row = 0; row <= GRID; row++)
        for (int column = 0; column <= GRID; column++)
            mesh[row * (GRID + 1) + column] =
                torus_vertex(column * 2 * M_PI / GRID, row * 2 * M_PI / GRID);
    for (int i = 0; i < GRID * GRID; i++) {
        GLuint a = i / GRID * (GRID + 1) + i % GRID;
        GLuint b = a + GRID + 1;

        memcpy(&indices[6 * i], (GLuint[]){a, a + 1, b, b, a + 1, b + 1}, 6 * sizeof(GLuint));
    }
}

void flat_view(void)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, WIDTH, 0, HEIGHT, -1, 1);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glClear(GL_COLOR_BUFFER_BIT);
    glRasterPos2i(0, 0);
}

void deep_view(void)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-0.8, 0.8, -0.45, 0.45, 1, 60);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glTranslatef(0, 0, -3.5F);
    glRotatef(frame * 0.5F - 60, 1, 0.2F, 0);
    glEnable(GL_DEPTH_TEST);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

void blend_over(void)
{
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
}

void draw_glyph(int c)
{
    glBitmap(8, 13, 0, 0, 8, 0, glyphs[c]);
}
