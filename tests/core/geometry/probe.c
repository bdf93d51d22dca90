#include "tests/core/geometry/probe.h"

struct fed_primitive fed[256];
static float values[1 << 14];
static uint32_t picture[SIZE][SIZE];

void start_feedback(void)
{
    glFeedbackBuffer(COUNT_OF(values), GL_4D_COLOR_TEXTURE, values);
    glRenderMode(GL_FEEDBACK);
}

static const float *read_vertex(const float *next, struct fed_vertex *vertex)
{
    size_t colors = canvas_current()->surface.config.index_mode ? 1 : 4;
    memcpy(vertex->window, next, sizeof vertex->window);
    memcpy(vertex->color, next + 4, colors * sizeof *next);
    memcpy(vertex->texcoord, next + 4 + colors, sizeof vertex->texcoord);
    return next + 8 + colors;
}

int finish_feedback(void)
{
    int size = glRenderMode(GL_RENDER), count = 0;
    expect(size >= 0, "the feedback buffer overflowed");
    for (const float *next = values; next < values + size; count++) {
        expect(count < COUNT_OF(fed), "too many primitives");
        GLenum token = fed[count].token = (GLenum)*next++;
        bool line = token == GL_LINE_TOKEN || token == GL_LINE_RESET_TOKEN;
        fed[count].count = token == GL_POLYGON_TOKEN ? (int)*next++ : 1 + line;
        for (int i = 0; i < fed[count].count; i++)
            next = read_vertex(next, &fed[count].vertices[i]);
    }
    return count;
}

struct fed_vertex probe_vertex(float x, float y, float z)
{
    start_feedback();
    glBegin(GL_POINTS);
    glVertex3f(x, y, z);
    glEnd();
    ck_assert_int_eq(finish_feedback(), 1);
    return fed[0].vertices[0];
}

void expect_floats_at(struct place place, const float *actual, const float *expected, int count)
{
    for (int i = 0; i < count; i++)
        expect_at(place, fabsf(actual[i] - expected[i]) <= 2e-4F * fmaxf(1, fabsf(expected[i])),
                  "value %d is %g, not %g", i, actual[i], expected[i]);
}

const float *state_of(GLenum pname)
{
    static float state[16];
    glGetFloatv(pname, state);
    return state;
}

void draw_pairs(GLenum mode, const float *pairs, int count)
{
    glBegin(mode);
    for (int i = 0; i < count; i++, pairs += 2)
        glVertex2fv(pairs);
    glEnd();
}

void remember_picture(void)
{
    expect(count_pixels(0) < SIZE * SIZE, "nothing was drawn");
    for (int i = 0; i < SIZE * SIZE; i++)
        picture[i / SIZE][i % SIZE] = pixel_at(i % SIZE, i / SIZE);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

void expect_same_picture_at(struct place place)
{
    for (int i = 0; i < SIZE * SIZE; i++)
        expect_rect_at(place, i % SIZE, i / SIZE, 1, 1, picture[i / SIZE][i % SIZE], 0);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}
