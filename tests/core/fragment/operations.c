/* Fog and the per-fragment operations, against the formulas of sections 3.10 and 4.1. */
#include "tests/support/canvas.h"

#include <math.h>

enum { SIZE = 8 };

static const GLenum comparisons[] = {GL_NEVER,   GL_LESS,     GL_EQUAL,  GL_LEQUAL,
                                     GL_GREATER, GL_NOTEQUAL, GL_GEQUAL, GL_ALWAYS};

static float channel(uint32_t color, int shift)
{
    return (float)(color >> shift & 255) / 255;
}

static void draw_over(uint32_t source, uint32_t destination)
{
    glClearColor(channel(destination, 16), channel(destination, 8), channel(destination, 0),
                 channel(destination, 24));
    glClear(GL_COLOR_BUFFER_BIT);
    glColor4ub(source >> 16, source >> 8, source, source >> 24);
    glRecti(0, 0, SIZE, SIZE);
}

struct blend_inputs {
    uint32_t source, destination, constant;
};

static const GLenum factors[][2] = {
    {GL_ONE, GL_ZERO},
    {GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR},
    {GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA},
    {GL_DST_COLOR, GL_ONE_MINUS_DST_COLOR},
    {GL_DST_ALPHA, GL_ONE_MINUS_DST_ALPHA},
    {GL_CONSTANT_COLOR, GL_ONE_MINUS_CONSTANT_COLOR},
    {GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA},
};

static float factor_value(GLenum factor, const struct blend_inputs *in, int shift)
{
    const float values[] = {1,
                            channel(in->source, shift),
                            channel(in->source, 24),
                            channel(in->destination, shift),
                            channel(in->destination, 24),
                            channel(in->constant, shift),
                            channel(in->constant, 24)};
    for (int i = 0; i < COUNT_OF(factors); i++)
        if (factor == factors[i][0] || factor == factors[i][1])
            return factor == factors[i][0] ? values[i] : 1 - values[i];
    return shift == 24 ? 1 : fminf(values[2], 1 - values[4]);
}

/* `modes` are the equation and the two factors. */
static uint32_t blend_channel(const GLenum modes[3], const struct blend_inputs *in, int shift)
{
    float s = channel(in->source, shift), d = channel(in->destination, shift);
    float a = s * factor_value(modes[1], in, shift), b = d * factor_value(modes[2], in, shift);
    float result = modes[0] == GL_MIN             ? fminf(s, d)
                   : modes[0] == GL_MAX           ? fmaxf(s, d)
                   : modes[0] == GL_FUNC_ADD      ? a + b
                   : modes[0] == GL_FUNC_SUBTRACT ? a - b
                                                  : b - a;
    return (uint32_t)lroundf(255 * fminf(fmaxf(result, 0), 1)) << shift;
}

TEST_EACH(blending_follows_its_equation_and_factors, 2)
{
    static const GLenum equations[] = {GL_FUNC_ADD, GL_FUNC_ADD, GL_FUNC_SUBTRACT,
                                       GL_MIN,      GL_MAX,      GL_FUNC_REVERSE_SUBTRACT};
    uint32_t absent = _i ? 0xFF000000 : 0;
    canvas_open_with(&(struct ts_config){.alpha_bits = absent ? 0 : 8}, SIZE, SIZE, NULL);
    use_window_coordinates(SIZE, SIZE);
    glEnable(GL_BLEND);
    for (int round = 0; round < 8000; round++) {
        struct blend_inputs in = {random_bits(), random_bits() | absent, random_bits()};
        GLenum modes[2][3];
        for (int i = 0; i < 2; i++) {
            modes[i][0] = random_pick(equations);
            modes[i][1] =
                random_int(0, 14) ? random_pick(factors)[random_int(0, 1)] : GL_SRC_ALPHA_SATURATE;
            modes[i][2] = random_pick(factors)[random_int(0, 1)];
        }
        const GLenum *rgb = modes[0], *alpha = modes[round % 2];
        glBlendEquationSeparate(rgb[0], alpha[0]);
        glBlendFuncSeparate(rgb[1], rgb[2], alpha[1], alpha[2]);
        glBlendColor(channel(in.constant, 16), channel(in.constant, 8), channel(in.constant, 0),
                     channel(in.constant, 24));
        draw_over(in.source, in.destination);
        expect_pixel_near(3, 2,
                          blend_channel(rgb, &in, 0) | blend_channel(rgb, &in, 8) |
                              blend_channel(rgb, &in, 16) | blend_channel(alpha, &in, 24) | absent,
                          1);
    }
}

TEST(logic_ops_follow_their_table_within_the_colour_mask)
{
    const uint32_t s = 0x3C5A96F0, d = 0xA5C30F66, mask = 0xFFFF00FF;
    const uint32_t results[] = {0,        s & d,    s & ~d, s,      ~s & d, d,      s ^ d,    s | d,
                                ~(s | d), ~(s ^ d), ~d,     s | ~d, ~s,     ~s | d, ~(s & d), ~0U};
    canvas_open(SIZE, SIZE);
    glEnable(GL_COLOR_LOGIC_OP);
    for (int i = 0; i < COUNT_OF(results); i++) {
        glColorMask(1, 1, 1, 1);
        glLogicOp(GL_COPY);
        draw_over(d, 0);
        glColorMask(1, 0, 1, 1);
        glLogicOp(GL_CLEAR + i);
        draw_over(s, d);
        expect_rect(0, 0, SIZE, SIZE, (results[i] & mask) | (d & ~mask));
    }
}

TEST_EACH(each_test_compares_the_incoming_value_with_the_other, COUNT_OF(comparisons))
{
    GLenum function = comparisons[_i];
    canvas_open(SIZE, SIZE);
    glAlphaFunc(function, 100 / 255.0F);
    glDepthFunc(function);
    glClearDepth(0.5);
    glClearStencil(100);
    for (int n = 0; n < 9; n++) {
        int difference = n % 3 - 1, a = 100 + difference;
        bool passes[] = {false, a<100, a == 100, a <= 100, a> 100, a != 100, a >= 100, true};
        GLenum test = (GLenum[]){GL_ALPHA_TEST, GL_DEPTH_TEST, GL_STENCIL_TEST}[n / 3];
        glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
        glEnable(test);
        glStencilFunc(function, a, 255);
        glDepthRange(0.5 + difference * 1e-6, 0.5 + difference * 1e-6);
        draw_over((uint32_t)a << 24, 0);
        expect_rect(0, 0, SIZE, SIZE, passes[_i] ? (uint32_t)a << 24 : 0);
        glDisable(test);
    }
}

TEST(each_outcome_has_its_own_stencil_operation)
{
    static const GLenum operations[] = {GL_KEEP, GL_ZERO,      GL_REPLACE,   GL_INCR,
                                        GL_DECR, GL_INCR_WRAP, GL_DECR_WRAP, GL_INVERT};
    canvas_open(SIZE, SIZE);
    glEnable(GL_STENCIL_TEST);
    glEnable(GL_DEPTH_TEST);
    for (int round = 0; round < 1000; round++) {
        int old = random_pick(((int[]){0, 255, 77})), reference = random_int(0, 255);
        int mask = round % 2 ? 255 : random_int(0, 255), outcome = random_int(0, 2);
        int chosen[] = {random_int(0, 7), random_int(0, 7), random_int(0, 7)};
        int results[] = {old,     0,       reference, old + (old < 255), old - (old > 0),
                         old + 1, old - 1, ~old};
        glStencilMask(255);
        glClearStencil(old);
        glClear(GL_STENCIL_BUFFER_BIT);
        glStencilMask(mask);
        glStencilFunc(outcome == 0 ? GL_NEVER : GL_ALWAYS, reference, 255);
        glDepthFunc(outcome == 1 ? GL_NEVER : GL_ALWAYS);
        glStencilOp(operations[chosen[0]], operations[chosen[1]], operations[chosen[2]]);
        glRecti(0, 0, SIZE, SIZE);
        GLubyte stencil;
        glReadPixels(1, 1, 1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, &stencil);
        ck_assert_int_eq(stencil, (results[chosen[outcome]] & mask) | (old & ~mask));
    }
}

TEST_EACH(fog_is_worked_out_for_each_fragment, 3)
{
    canvas_open(100, SIZE);
    glEnable(GL_FOG);
    glFogi(GL_FOG_MODE, (GLint[]){GL_LINEAR, GL_EXP, GL_EXP2}[_i]);
    glFogf(GL_FOG_DENSITY, 2);
    glFogf(GL_FOG_START, 0.25F);
    glFogf(GL_FOG_END, 0.75F);
    glFogfv(GL_FOG_COLOR, (GLfloat[]){0, 0, 1, 0});
    glColor3f(1, 0, 0);
    glBegin(GL_TRIANGLES);
    glVertex3f(0, -400, 0);
    glVertex3f(100, 0.5F, -1);
    glVertex3f(0, 400, 0);
    glEnd();
    for (int x = 0; x < 100; x++) {
        double c = (x + 0.5) / 100;
        double f = (double[]){fmin(fmax((0.75 - c) / 0.5, 0), 1), exp(-2 * c), exp(-4 * c * c)}[_i];
        uint32_t red = (uint32_t)lround(255 * f);
        expect_pixel_near(x, 0, 0xFF000000 | red << 16 | (255 - red), 1);
    }
}
