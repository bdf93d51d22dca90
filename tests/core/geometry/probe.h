/* Shows what the geometry stage makes of some calls: through feedback, or as a picture. */
#ifndef TS_TESTS_CORE_GEOMETRY_PROBE_H
#define TS_TESTS_CORE_GEOMETRY_PROBE_H

#include "tests/support/canvas.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SIZE = 64 }; /* Of the canvas, in all of these tests. */

struct fed_vertex {
    float window[4], color[4], texcoord[4];
};

struct fed_primitive {
    GLenum token;
    int count;
    struct fed_vertex vertices[15];
};

/* What was drawn between the two calls. In index mode, color[0] is the index. */
extern struct fed_primitive fed[256];
void start_feedback(void);
int finish_feedback(void);

/* A point with the current values, which must not be clipped. */
struct fed_vertex probe_vertex(float x, float y, float z);

#define FLOATS(...) ((const float[]){__VA_ARGS__})
#define expect_floats(actual, ...) \
    expect_floats_at(HERE, actual, FLOATS(__VA_ARGS__), COUNT_OF(FLOATS(__VA_ARGS__)))
#define expect_state(pname, ...) expect_floats(state_of(pname), __VA_ARGS__)
void expect_floats_at(struct place place, const float *actual, const float *expected, int count);
/* Lasts until the next call. */
const float *state_of(GLenum pname);

/* Pairs of x and y. */
#define draw_2d(mode, ...) draw_pairs(mode, FLOATS(__VA_ARGS__), COUNT_OF(FLOATS(__VA_ARGS__)) / 2)
void draw_pairs(GLenum mode, const float *pairs, int count);

/* Both take the picture and clear it. The second compares it with the first's, never blank. */
void remember_picture(void);
#define expect_same_picture() expect_same_picture_at(HERE)
void expect_same_picture_at(struct place place);

#endif
