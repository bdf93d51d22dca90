/* A plain GLX program with one scene for each kind of work that classic programs do. */
#ifndef TS_BENCH_SCENES_H
#define TS_BENCH_SCENES_H

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <stddef.h>

enum { WIDTH = 1280, HEIGHT = 720, GRID = 400, SPRITE = 32 };

struct scene {
    const char *name;
    void (*draw)(void);
    int accum_bits, stencil_bits, samples;
};

#define SCENE(function)                     \
    {                                       \
        .name = #function, .draw = function \
    }

/* Each ends with an empty row. */
extern const struct scene pixel_scenes[], geometry_scenes[], fill_scenes[], habit_scenes[],
    scaling_scenes[];

extern int frame;
extern int load; /* How many times its usual work a scaling scene does. */

/* Made by make_data: two images of the window's size, a small one, and a torus. */
extern GLubyte bytes[WIDTH * HEIGHT * 4];
extern GLfloat floats[WIDTH * HEIGHT];
extern GLubyte sprite[SPRITE * SPRITE * 4];
extern struct vertex {
    GLfloat normal[3], position[3];
} mesh[(GRID + 1) * (GRID + 1)];
extern GLuint indices[GRID * GRID * 6];

void make_data(void);

/* A hash, for numbers that look random. */
unsigned scatter(unsigned n);

/* Both start a frame: in window coordinates, or in perspective with the depth test. */
void flat_view(void);
void deep_view(void);

void blend_over(void);
void draw_glyph(int c);

#endif
