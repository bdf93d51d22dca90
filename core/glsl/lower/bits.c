/* The built-in functions that work on bits: packing (GLSL ES 3.00, section 8.4), and noise. */
#include "core/glsl/builtin.h"
#include "core/glsl/lower/lower.h"

static ts_value with(struct ts_ir *ir, enum ts_operation operation, ts_value x, uint32_t bits)
{
    return ts_ir_formula(ir, operation, x, ts_ir_word(ir, bits), TS_NO_VALUE);
}

static ts_value times(struct ts_ir *ir, ts_value x, float factor)
{
    return TS_IR(ir, MUL, x, ts_ir_float(ir, factor));
}

/* Halves */

enum {
    DROPPED_BITS = 13,
    EXPONENT_SHIFT = (127 - 15) << 23, /* From a half's bias to a float's. */
    LEAST_NORMAL_HALF = 0x400,
    HALF_INFINITY = 0x7C00,
    HALF_SIGN = 0x8000,
    FLOAT_INFINITY = 0x7F800000,
};

/* Rounds to nearest, ties to even. */
static ts_value to_half(struct ts_ir *ir, ts_value x)
{
    ts_value size = ts_ir_abs(ir, x);
    ts_value odd = with(ir, TS_OP_AND, with(ir, TS_OP_UINT_SHIFT_RIGHT, size, DROPPED_BITS), 1);
    ts_value half = with(ir, TS_OP_INT_ADD, TS_IR(ir, INT_ADD, size, odd),
                         (1U << (DROPPED_BITS - 1)) - 1 - EXPONENT_SHIFT);
    half =
        with(ir, TS_OP_INT_MIN, with(ir, TS_OP_INT_SHIFT_RIGHT, half, DROPPED_BITS), HALF_INFINITY);

    ts_value tiny = TS_IR(ir, TO_INT, TS_IR(ir, ROUND, times(ir, size, 0x1p24F)));
    half = TS_IR(ir, SELECT, with(ir, TS_OP_INT_LESS, half, LEAST_NORMAL_HALF), tiny, half);
    half = TS_IR(ir, OR, half,
                 with(ir, TS_OP_AND, with(ir, TS_OP_UINT_SHIFT_RIGHT, x, 16), HALF_SIGN));
    ts_value nan = ts_ir_word(ir, HALF_INFINITY | 0x200);
    return TS_IR(ir, SELECT, TS_IR(ir, EQUAL, x, x), half, nan);
}

static ts_value from_half(struct ts_ir *ir, ts_value half)
{
    ts_value size = with(ir, TS_OP_AND, half, HALF_SIGN - 1);
    ts_value shifted = with(ir, TS_OP_SHIFT_LEFT, size, DROPPED_BITS);
    ts_value normal = with(ir, TS_OP_INT_ADD, shifted, EXPONENT_SHIFT);
    ts_value special = with(ir, TS_OP_OR, shifted, FLOAT_INFINITY);
    ts_value tiny = times(ir, TS_IR(ir, FROM_INT, size), 0x1p-24F);
    ts_value x = TS_IR(ir, SELECT, with(ir, TS_OP_INT_LESS, size, HALF_INFINITY), normal, special);
    x = TS_IR(ir, SELECT, with(ir, TS_OP_INT_LESS, size, LEAST_NORMAL_HALF), tiny, x);
    return TS_IR(ir, OR, x, with(ir, TS_OP_SHIFT_LEFT, with(ir, TS_OP_AND, half, HALF_SIGN), 16));
}

/* Packing. The first component is in the lowest bits. */

ts_value ts_lower_pack(struct ts_ir *ir, int builtin, const ts_value *components, int count)
{
    bool is_signed = builtin <= TS_BUILTIN_PACK_SNORM_8;
    int bits = 32 / count;
    ts_value word = TS_ZERO;
    for (int i = 0; i < count; i++) {
        ts_value x = components[i];
        if (builtin == TS_BUILTIN_PACK_HALF) {
            x = to_half(ir, x);
        } else {
            x = TS_IR(ir, MAX, x, ts_ir_float(ir, is_signed ? -1 : 0));
            x = times(ir, TS_IR(ir, MIN, x, ts_ir_float(ir, 1)), (1 << (bits - is_signed)) - 1);
            x = with(ir, TS_OP_AND, TS_IR(ir, TO_INT, TS_IR(ir, ROUND, x)), (1U << bits) - 1);
        }
        word = TS_IR(ir, OR, word, with(ir, TS_OP_SHIFT_LEFT, x, i * bits));
    }
    return word;
}

void ts_lower_unpack(struct ts_ir *ir, int builtin, ts_value word, ts_value *result, int count)
{
    bool is_signed = builtin <= TS_BUILTIN_UNPACK_SNORM_8;
    int bits = 32 / count;
    for (int i = 0; i < count; i++) {
        ts_value x = with(ir, is_signed ? TS_OP_INT_SHIFT_RIGHT : TS_OP_UINT_SHIFT_RIGHT,
                          with(ir, TS_OP_SHIFT_LEFT, word, 32 - (i + 1) * bits), 32 - bits);
        if (builtin == TS_BUILTIN_UNPACK_HALF) {
            result[i] = from_half(ir, x);
        } else {
            x = TS_IR(ir, FROM_INT, x);
            x = TS_IR(ir, DIV, x, ts_ir_float(ir, (1 << (bits - is_signed)) - 1));
            result[i] = is_signed ? TS_IR(ir, MAX, x, ts_ir_float(ir, -1)) : x;
        }
    }
}

/* Noise: random values from -1 to 1 at the points of a lattice, blended smoothly (GLSL 1.20,
 * section 8.9). Each axis in turn takes both its neighbours, and mixes its cell into the hash. */
static ts_value noise(struct ts_ir *ir, const ts_value *point, int dimensions, ts_value hash)
{
    hash = with(ir, TS_OP_INT_MUL, hash, 0x9E3779B1);
    hash = TS_IR(ir, XOR, hash, with(ir, TS_OP_UINT_SHIFT_RIGHT, hash, 15));
    if (!dimensions)
        return times(ir, TS_IR(ir, FROM_INT, with(ir, TS_OP_INT_MUL, hash, 0x85EBCA6B)), 0x1p-31F);

    /* Two cells a unit put most of the energy between 0.5 and 1 cycles. */
    ts_value x = times(ir, *point, 2);
    hash = TS_IR(ir, INT_ADD, hash, TS_IR(ir, TO_INT, TS_IR(ir, FLOOR, x)));
    ts_value low = noise(ir, point + 1, dimensions - 1, hash);
    ts_value high = noise(ir, point + 1, dimensions - 1, with(ir, TS_OP_INT_ADD, hash, 1));
    ts_value edges[3] = {TS_ZERO, ts_ir_float(ir, 1)};
    edges[2] = TS_IR(ir, FRACT, x);
    return TS_IR(ir, MIX, low, high,
                 ts_lower_componentwise(ir, TS_BUILTIN_SMOOTHSTEP, TS_TYPE_FLOAT, edges));
}

ts_value ts_lower_noise(struct ts_ir *ir, const ts_value *point, int dimensions, int seed)
{
    return noise(ir, point, dimensions, ts_ir_word(ir, seed + 1));
}
