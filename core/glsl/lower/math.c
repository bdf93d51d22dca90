/* The componentwise built-in functions (GLSL 3.30, sections 8.1 to 8.3, 8.6 and 8.8). */
#include "core/base/compiler.h"
#include "core/glsl/builtin.h"
#include "core/glsl/lower/lower.h"

#include <math.h>

static ts_value times(struct ts_ir *ir, ts_value x, double factor)
{
    return TS_IR(ir, MUL, x, ts_ir_float(ir, (float)factor));
}

static ts_value plus(struct ts_ir *ir, ts_value x, double term)
{
    return TS_IR(ir, ADD, x, ts_ir_float(ir, (float)term));
}

static ts_value from(struct ts_ir *ir, double number, ts_value x)
{
    return TS_IR(ir, SUB, ts_ir_float(ir, (float)number), x);
}

/* `size` is not negative. The sign of a NaN differs between processors, so it is not used. */
static ts_value with_sign_of(struct ts_ir *ir, ts_value x, ts_value size)
{
    return TS_IR(ir, SELECT, TS_IR(ir, LESS, x, TS_ZERO), ts_ir_negate(ir, size), size);
}

/* Angles */

/* Within 1e-6. The polynomial is for the first octant (Abramowitz and Stegun, 4.4.49). */
static ts_value arc_tangent(struct ts_ir *ir, ts_value y, ts_value x)
{
    static const float terms[] = {0.0028662257F, -0.0161657367F, 0.0429096138F,
                                  -0.07528964F,  0.1065626393F,  -0.1420889944F,
                                  0.1999355085F, -0.3333314528F, 1};
    ts_value across = ts_ir_abs(ir, x), up = ts_ir_abs(ir, y);
    ts_value smaller = TS_IR(ir, MIN, across, up), larger = TS_IR(ir, MAX, across, up);
    /* Both limits are for the NaNs of 0 / 0 and of two infinities. */
    ts_value ratio = TS_IR(ir, DIV, smaller, TS_IR(ir, MAX, larger, ts_ir_float(ir, 0x1p-126F)));
    ratio = TS_IR(ir, MIN, ratio, ts_ir_float(ir, 1));

    ts_value square = TS_IR(ir, MUL, ratio, ratio), angle = ts_ir_float(ir, terms[0]);
    for (int i = 1; i < TS_COUNT(terms); i++)
        angle = plus(ir, TS_IR(ir, MUL, angle, square), terms[i]);
    angle = TS_IR(ir, MUL, angle, ratio);
    ts_value steep = TS_IR(ir, LESS, across, up);
    angle = TS_IR(ir, SELECT, steep, from(ir, M_PI_2, angle), angle);
    ts_value left = TS_IR(ir, LESS, x, TS_ZERO);
    return with_sign_of(ir, y, TS_IR(ir, SELECT, left, from(ir, M_PI, angle), angle));
}

/* sqrt(1 - x * x). Rounding often takes a dot product a little beyond 1. */
static ts_value other_leg(struct ts_ir *ir, ts_value x)
{
    ts_value below = from(ir, 1, x);
    return TS_IR(ir, SQRT, TS_IR(ir, MAX, TS_IR(ir, MUL, below, plus(ir, x, 1)), TS_ZERO));
}

/* Exponentials */

static ts_value exponential(struct ts_ir *ir, ts_value x, double factor)
{
    return TS_IR(ir, EXP2, times(ir, x, factor * M_LOG2E));
}

static ts_value logarithm(struct ts_ir *ir, ts_value x)
{
    return times(ir, TS_IR(ir, LOG2, x), M_LN2);
}

/* By squaring, from the exponent's highest bit down. */
ts_value ts_lower_whole_power(struct ts_ir *ir, ts_value x, int exponent)
{
    ts_value power = x;
    for (int bit = 30 - __builtin_clz(exponent); bit >= 0; bit--) {
        bool twice = bit > 0 && !(exponent >> bit & 1);
        power = twice ? TS_IR(ir, FOURTH_POWER, power) : TS_IR(ir, MUL, power, power);
        bit -= twice;
        if (exponent >> bit & 1)
            power = TS_IR(ir, MUL, power, x);
    }
    return power;
}

/* Near 0, the formulas for the odd functions cancel, and this series takes over. */
static ts_value odd_function(struct ts_ir *ir, ts_value x, double cubic, ts_value far_from_zero)
{
    ts_value series = TS_IR(ir, MUL, x, plus(ir, times(ir, TS_IR(ir, MUL, x, x), cubic), 1));
    ts_value near = TS_IR(ir, LESS, ts_ir_abs(ir, x), ts_ir_float(ir, 0.04F));
    return TS_IR(ir, SELECT, near, series, far_from_zero);
}

static ts_value hyperbolic(struct ts_ir *ir, enum ts_builtin builtin, ts_value x)
{
    ts_value size = ts_ir_abs(ir, x), square = TS_IR(ir, MUL, x, x);
    ts_value up = exponential(ir, x, 1), down = exponential(ir, x, -1), part;
    switch (builtin) {
    case TS_BUILTIN_SINH:
        return odd_function(ir, x, 1.0 / 6, times(ir, TS_IR(ir, SUB, up, down), 0.5));
    case TS_BUILTIN_COSH:
        return times(ir, TS_IR(ir, ADD, up, down), 0.5);
    case TS_BUILTIN_TANH:
        part = TS_IR(ir, DIV, ts_ir_float(ir, 2), plus(ir, exponential(ir, size, 2), 1));
        return odd_function(ir, x, -1.0 / 3, with_sign_of(ir, x, from(ir, 1, part)));
    case TS_BUILTIN_ASINH:
        part = logarithm(ir, TS_IR(ir, ADD, size, TS_IR(ir, SQRT, plus(ir, square, 1))));
        return odd_function(ir, x, -1.0 / 6, with_sign_of(ir, x, part));
    case TS_BUILTIN_ACOSH:
        return logarithm(ir, TS_IR(ir, ADD, x, TS_IR(ir, SQRT, plus(ir, square, -1))));
    default:
        part = plus(ir, x, 1);
        part = logarithm(ir, TS_IR(ir, DIV, part, from(ir, 1, x)));
        return odd_function(ir, x, 1.0 / 3, times(ir, part, 0.5));
    }
}

/* Common functions */

static ts_value extreme(struct ts_ir *ir, bool least, enum ts_base_type base, ts_value x,
                        ts_value y)
{
    if (base == TS_TYPE_FLOAT)
        return least ? TS_IR(ir, MIN_NUMBER, x, y) : TS_IR(ir, MAX_NUMBER, x, y);
    if (base == TS_TYPE_INT)
        return least ? TS_IR(ir, INT_MIN, x, y) : TS_IR(ir, INT_MAX, x, y);
    return TS_IR(ir, SELECT, TS_IR(ir, UINT_LESS, x, y), least ? x : y, least ? y : x);
}

static ts_value smoothstep(struct ts_ir *ir, ts_value low, ts_value high, ts_value x)
{
    ts_value width = TS_IR(ir, SUB, high, low);
    return TS_IR(ir, SMOOTH, TS_IR(ir, DIV, TS_IR(ir, SUB, x, low), width));
}

static ts_value lower_common(struct ts_ir *ir, enum ts_builtin builtin, enum ts_base_type base,
                             ts_value x, ts_value y, ts_value z)
{
    ts_value part;
    switch (builtin) {
    case TS_BUILTIN_ABS:
        return ts_ir_abs(ir, x);
    case TS_BUILTIN_INT_ABS:
        return TS_IR(ir, INT_MAX, x, TS_IR(ir, INT_SUB, TS_ZERO, x));
    case TS_BUILTIN_SIGN:
        part = with_sign_of(ir, x, ts_ir_float(ir, 1));
        return TS_IR(ir, SELECT, TS_IR(ir, EQUAL, x, TS_ZERO), TS_ZERO, part);
    case TS_BUILTIN_INT_SIGN:
        part = TS_IR(ir, INT_MIN, x, ts_ir_word(ir, 1));
        return TS_IR(ir, INT_MAX, part, ts_ir_word(ir, UINT32_MAX));
    case TS_BUILTIN_CEIL:
        return ts_ir_negate(ir, TS_IR(ir, FLOOR, ts_ir_negate(ir, x)));
    case TS_BUILTIN_TRUNC:
        return with_sign_of(ir, x, TS_IR(ir, FLOOR, ts_ir_abs(ir, x)));
    case TS_BUILTIN_MIN:
    case TS_BUILTIN_INT_MIN:
    case TS_BUILTIN_MAX:
    case TS_BUILTIN_INT_MAX:
        return extreme(ir, builtin <= TS_BUILTIN_INT_MIN, base, x, y);
    case TS_BUILTIN_CLAMP:
        return TS_IR(ir, MIN, TS_IR(ir, MAX, x, y), z);
    case TS_BUILTIN_INT_CLAMP:
        return extreme(ir, true, base, extreme(ir, false, base, x, y), z);
    case TS_BUILTIN_CHOOSE:
        return TS_IR(ir, SELECT, z, y, x);
    case TS_BUILTIN_SMOOTHSTEP:
        return smoothstep(ir, x, y, z);
    case TS_BUILTIN_IS_NAN:
        return TS_IR(ir, NOT, TS_IR(ir, EQUAL, x, x));
    case TS_BUILTIN_IS_INF:
        part = ts_ir_abs(ir, x);
        return TS_IR(ir, EQUAL, part, ts_ir_float(ir, INFINITY));
    case TS_BUILTIN_FWIDTH:
        part = ts_ir_abs(ir, TS_IR(ir, DFDX, x));
        return TS_IR(ir, ADD, part, ts_ir_abs(ir, TS_IR(ir, DFDY, x)));
    default: /* The functions on bits. */
        return x;
    }
}

ts_value ts_lower_componentwise(struct ts_ir *ir, int builtin, enum ts_base_type base,
                                const ts_value arguments[3])
{
    static const uint8_t formulas[TS_FIRST_WHOLE_BUILTIN] = {
        [TS_BUILTIN_SIN] = TS_OP_SIN,
        [TS_BUILTIN_COS] = TS_OP_COS,
        [TS_BUILTIN_POW] = TS_OP_POW,
        [TS_BUILTIN_EXP2] = TS_OP_EXP2,
        [TS_BUILTIN_LOG2] = TS_OP_LOG2,
        [TS_BUILTIN_SQRT] = TS_OP_SQRT,
        [TS_BUILTIN_INVERSE_SQRT] = TS_OP_INVERSE_SQRT,
        [TS_BUILTIN_FLOOR] = TS_OP_FLOOR,
        [TS_BUILTIN_ROUND] = TS_OP_ROUND,
        [TS_BUILTIN_ROUND_EVEN] = TS_OP_ROUND,
        [TS_BUILTIN_FRACT] = TS_OP_FRACT,
        [TS_BUILTIN_MOD] = TS_OP_MOD,
        [TS_BUILTIN_STEP] = TS_OP_STEP,
        [TS_BUILTIN_MIX] = TS_OP_MIX,
        [TS_BUILTIN_COMPONENT_PRODUCT] = TS_OP_MUL,
        [TS_BUILTIN_NOT] = TS_OP_NOT,
        [TS_BUILTIN_DFDX] = TS_OP_DFDX,
        [TS_BUILTIN_DFDY] = TS_OP_DFDY,
    };
    static const uint8_t comparisons[] = {
        '<', TS_TOKEN_LESS_EQUAL, '>', TS_TOKEN_GREATER_EQUAL, TS_TOKEN_EQUAL, TS_TOKEN_NOT_EQUAL};
    ts_value x = arguments[0], y = arguments[1], part;
    if (formulas[builtin])
        return ts_ir_formula(ir, formulas[builtin], x, y, arguments[2]);
    if (builtin >= TS_BUILTIN_LESS && builtin <= TS_BUILTIN_NOT_EQUAL)
        return ts_lower_operator(ir, comparisons[builtin - TS_BUILTIN_LESS], base, x, y);
    if (builtin >= TS_BUILTIN_SINH && builtin <= TS_BUILTIN_ATANH)
        return hyperbolic(ir, builtin, x);

    switch (builtin) {
    case TS_BUILTIN_RADIANS:
        return times(ir, x, M_PI / 180);
    case TS_BUILTIN_DEGREES:
        return times(ir, x, 180 / M_PI);
    case TS_BUILTIN_TAN:
        part = TS_IR(ir, SIN, x);
        return TS_IR(ir, DIV, part, TS_IR(ir, COS, x));
    case TS_BUILTIN_ASIN:
        return arc_tangent(ir, x, other_leg(ir, x));
    case TS_BUILTIN_ACOS:
        return arc_tangent(ir, other_leg(ir, x), x);
    case TS_BUILTIN_ATAN:
        return arc_tangent(ir, x, y ? y : ts_ir_float(ir, 1));
    case TS_BUILTIN_EXP:
        return exponential(ir, x, 1);
    case TS_BUILTIN_LOG:
        return logarithm(ir, x);
    default:
        return lower_common(ir, builtin, base, x, y, arguments[2]);
    }
}
