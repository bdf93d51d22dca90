/* Every operation of the IR. The folder, the executor and the dump all derive from these rows. */
#ifndef TS_SHADER_OPERATIONS_H
#define TS_SHADER_OPERATIONS_H

#include "core/shader/interface.h"

enum ts_operation_trait {
    TS_COMMUTES = 1 << 0, /* Its first two operands may swap. */
    TS_COSTLY = 1 << 1,   /* Worth a test, to skip it. */
    TS_PER_LANE = 1 << 2, /* Its result is a vector, whatever its operands are. */
    TS_UNSHARED = 1 << 3, /* Two of them are not the same value, nor can one be hoisted. */
    TS_EFFECT = 1 << 4,   /* It has no result. */
    TS_CONTROL = 1 << 5,  /* It begins or ends a stretch of straight code. */
};

/* Formulas: name, operands, the type that they are read as, traits, and the result for operands
 * a, b, c… All are defined for any bits, so they may run in lanes that take no part. */
#define TS_FORMULAS(X)                                                                           \
    X(COPY, 1, u32v, TS_UNSHARED, a)                                                             \
    X(SPREAD, 1, u32v, TS_PER_LANE, a)                                                           \
    X(SELECT, 3, u32v, 0, ts_select_by_sign((i32v)a, b, c))                                      \
    X(ADD, 2, f32v, TS_COMMUTES, a + b)                                                          \
    X(SUB, 2, f32v, 0, a - b)                                                                    \
    X(MUL, 2, f32v, TS_COMMUTES, (a * b))                                                        \
    X(DIV, 2, f32v, 0, a / b)                                                                    \
    X(MIN, 2, f32v, 0, ts_vminf(a, b))                                                           \
    X(MAX, 2, f32v, 0, ts_vmaxf(a, b))                                                           \
    X(MIN_NUMBER, 2, f32v, 0, ts_unless_nan(b, ts_vminf(a, b), a))                               \
    X(MAX_NUMBER, 2, f32v, 0, ts_unless_nan(b, ts_vmaxf(a, b), a))                               \
    X(MIX, 3, f32v, 0, (a * (1 - c) + b * c))                                                    \
    X(FLOOR, 1, f32v, 0, ts_vfloorf(a))                                                          \
    X(FRACT, 1, f32v, 0, a - ts_vfloorf(a))                                                      \
    X(MOD, 2, f32v, 0, (a - b * ts_vfloorf(a / b)))                                              \
    X(MOD_BY, 3, f32v, 0, (a - b * ts_vfloorf(a * c))) /* c is exactly 1 / b. */                 \
    X(STEP, 2, f32v, 0, (a <= b) & (i32v)ts_splatf(1))                                           \
    X(SMOOTH, 1, f32v, 0, ts_shader_smooth(a))                                                   \
    X(FOURTH_POWER, 1, f32v, 0, ((a * a) * (a * a)))                                             \
    X(ROUND, 1, f32v, 0, ts_vroundf(a))                                                          \
    X(SQRT, 1, f32v, TS_COSTLY, ts_vsqrt(a))                                                     \
    X(INVERSE_SQRT, 1, f32v, TS_COSTLY, 1 / ts_vsqrt(a))                                         \
    X(SIN, 1, f32v, TS_COSTLY, ts_shader_sin(a))                                                 \
    X(COS, 1, f32v, TS_COSTLY, ts_shader_cos(a))                                                 \
    X(EXP2, 1, f32v, TS_COSTLY, ts_shader_exp2(a))                                               \
    X(LOG2, 1, f32v, TS_COSTLY, ts_shader_log2(a))                                               \
    X(POW, 2, f32v, TS_COSTLY, ts_shader_pow(a, b))                                              \
    X(DFDX, 1, f32v, TS_PER_LANE, ts_quad_difference(a, 1))                                      \
    X(DFDY, 1, f32v, TS_PER_LANE, ts_quad_difference(a, 2))                                      \
    X(LESS, 2, f32v, 0, a < b)                                                                   \
    X(LESS_EQUAL, 2, f32v, 0, a <= b)                                                            \
    X(EQUAL, 2, f32v, TS_COMMUTES, a == b)                                                       \
    X(TO_INT, 1, f32v, 0, ts_shader_to_int(a))                                                   \
    X(TO_UINT, 1, f32v, 0, ts_shader_to_uint(a))                                                 \
    X(FROM_INT, 1, i32v, 0, ts_to_float(a))                                                      \
    X(FROM_UINT, 1, u32v, 0, ts_shader_from_uint(a))                                             \
    X(INT_ADD, 2, u32v, TS_COMMUTES, a + b)                                                      \
    X(INT_SUB, 2, u32v, 0, a - b)                                                                \
    X(INT_MUL, 2, u32v, TS_COMMUTES, (a * b))                                                    \
    X(INT_DIV, 2, i32v, TS_COSTLY, ts_shader_divide(a, b))                                       \
    X(UINT_DIV, 2, u32v, TS_COSTLY, ts_shader_divide_unsigned(a, b))                             \
    X(INT_MIN, 2, i32v, TS_COMMUTES, ts_vmin(a, b))                                              \
    X(INT_MAX, 2, i32v, TS_COMMUTES, ts_vmax(a, b))                                              \
    X(INT_LESS, 2, i32v, 0, a < b)                                                               \
    X(UINT_LESS, 2, u32v, 0, a < b)                                                              \
    X(INT_EQUAL, 2, i32v, TS_COMMUTES, a == b)                                                   \
    X(AND, 2, u32v, TS_COMMUTES, (a & b))                                                        \
    X(OR, 2, u32v, TS_COMMUTES, a | b)                                                           \
    X(XOR, 2, u32v, TS_COMMUTES, a ^ b)                                                          \
    X(NOT, 1, u32v, 0, ~a)                                                                       \
    X(SHIFT_LEFT, 2, u32v, 0, a << (b & 31))                                                     \
    X(INT_SHIFT_RIGHT, 2, i32v, 0, a >> (b & 31))                                                \
    X(UINT_SHIFT_RIGHT, 2, u32v, 0, a >> (b & 31))                                               \
    /* Only fuse.c makes these. Each rounds as its parts would. */                               \
    X(MUL_ADD, 3, f32v, TS_COMMUTES, (a * b + c))                                                \
    X(MUL_SUB, 3, f32v, 0, (a * b - c))                                                          \
    X(SUB_PRODUCT, 3, f32v, 0, (a - b * c))                                                      \
    X(MUL_MUL, 3, f32v, 0, (a * b * c))                                                          \
    X(ADD_MUL, 3, f32v, 0, (a + b) * c)                                                          \
    X(SUB_MUL, 3, f32v, 0, (a - b) * c)                                                          \
    X(ADD_ADD, 3, f32v, 0, a + b + c)                                                            \
    X(SUB_ADD, 3, f32v, 0, a - b + c)                                                            \
    X(SUB_SUB, 3, f32v, 0, a - b - c)                                                            \
    X(SUB_DIV, 3, f32v, 0, (a - b) / c)                                                          \
    X(MUL_FLOOR, 2, f32v, 0, ts_vfloorf((a * b)))                                                \
    X(MUL_FRACT, 2, f32v, 0, (a * b - ts_vfloorf(a * b)))                                        \
    X(ADD_FLOOR, 2, f32v, 0, ts_vfloorf(a + b))                                                  \
    X(MUL_ADD_MUL, 4, f32v, 0, (a * b + c) * d)                                                  \
    X(HORNER, 5, f32v, 0, (a * b + c) * d + e)                                                   \
    X(DOT2, 4, f32v, 0, (a * b + c * d))                                                         \
    X(DOT2_ADD, 5, f32v, 0, (a * b + c * d + e))                                                 \
    X(MUL_ADD_TWICE, 5, f32v, 0, (a * b + (c * d + e)))                                          \
    X(DOT3, 6, f32v, 0, (a * b + (c * d + e * f)))                                               \
    X(DOT3_ADD, 7, f32v, 0, (a * b + (c * d + e * f) + g))                                       \
    X(DOT3_MAX, 7, f32v, 0, ts_vmaxf((a * b + (c * d + e * f)), g))                              \
    X(DOT4, 8, f32v, 0, (a * b + c * d + (e * f + g * h)))                                       \
    X(AFFINE, 7, f32v, 0, (a * b + c * d + (e * f + g))) /* DOT4, where the last factor is 1. */ \
    X(CROSS, 4, f32v, 0, (a * b - c * d))                                                        \
    X(LENGTH, 6, f32v, TS_COSTLY, ts_vsqrt((a * b + (c * d + e * f))))                           \
    X(INVERSE_LENGTH, 6, f32v, TS_COSTLY, 1 / ts_vsqrt(a * b + (c * d + e * f)))                 \
    X(CLAMP, 3, f32v, 0, ts_vminf(ts_vmaxf(a, b), c))                                            \
    X(SELECT_LESS, 4, f32v, 0, ts_selectf(a < b, c, d))                                          \
    X(SELECT_UP_TO, 4, f32v, 0, ts_selectf(a <= b, c, d))                                        \
    X(SELECT_SUM, 4, f32v, 0, ts_select_by_sign((i32v)a, (u32v)(b + c), (u32v)d))                \
    X(SELECT_MUL_ADD, 5, f32v, 0, ts_select_by_sign((i32v)a, (u32v)(b * c + d), (u32v)e))        \
    X(MOD_SUB, 4, f32v, 0, (a - b * ts_vfloorf(a * c) - d))                                      \
    X(LENGTH_SUB, 7, f32v, TS_COSTLY, ts_vsqrt((a * b + (c * d + e * f))) - g)                   \
    X(LESS_AND, 3, f32v, 0, (a < b) & (i32v)c)                                                   \
    X(LESS_OR, 3, f32v, 0, (a < b) | (i32v)c)                                                    \
    X(AND_NOT, 2, u32v, 0, (~a & b))

/* The others: name, traits. Their operands and their immediate word are given beside them. */
#define TS_SPECIAL_OPERATIONS(X)                                                                  \
    X(CONSTANT, 0)                                 /* Immediate: the bits. */                     \
    X(INPUT, TS_PER_LANE)                          /* Immediate: vertex * TS_SLOTS + slot. */     \
    X(UNIFORM, 0)                                  /* Immediate: an address. */                   \
    X(FETCH, TS_COSTLY)                            /* address. Immediate: its likely sources. */  \
    X(CHOOSE, TS_PER_LANE)                         /* As SELECT, on a scalar condition. */        \
    X(LOOKUP, TS_PER_LANE | TS_COSTLY)             /* unit, arguments… Immediate: the form. */  \
    X(CHANNEL, TS_PER_LANE)                        /* look-up. Four follow each look-up. */       \
    X(LOAD, TS_PER_LANE | TS_UNSHARED | TS_COSTLY) /* index among the array registers */          \
    X(STORE, TS_EFFECT | TS_COSTLY)                /* index, value, mask */                       \
    X(OUTPUT, TS_EFFECT)                           /* value. Immediate: the slot. */              \
    X(DISCARD, TS_EFFECT)                          /* mask */                                     \
    X(EMIT, TS_EFFECT | TS_COSTLY)                 /* mask */                                     \
    X(END_PRIMITIVE, TS_EFFECT | TS_COSTLY)        /* mask */                                     \
    X(IF, TS_EFFECT | TS_CONTROL)                  /* mask. With no lane set, skips to END_IF. */ \
    X(END_IF, TS_EFFECT | TS_CONTROL)                                                             \
    X(PHI, TS_UNSHARED) /* first value. Comes before its LOOP. */                                 \
    X(LOOP, TS_EFFECT | TS_CONTROL | TS_COSTLY)                                                   \
    X(WHILE, TS_EFFECT | TS_CONTROL) /* mask, and the loop's own PHI in it */                     \
    X(CARRY, TS_EFFECT)              /* PHI, its value in the next round */                       \
    X(REPEAT, TS_EFFECT | TS_CONTROL)                                                             \
    X(NOTHING, TS_EFFECT) /* What a pass has removed. */

#define TS_OPERATION_ENUMERATOR(name, ...) TS_OP_##name,
enum ts_operation {
    TS_FORMULAS(TS_OPERATION_ENUMERATOR) TS_SPECIAL_OPERATIONS(TS_OPERATION_ENUMERATOR)
        TS_OPERATIONS,
    TS_FIRST_SPECIAL_OPERATION = TS_OP_CONSTANT,
};

enum { TS_MAX_FORMULA_OPERANDS = 8 };

struct ts_operation_row {
    char name[18];
    uint8_t operands; /* Of a formula. */
    uint8_t traits;
};

extern const struct ts_operation_row ts_operations[TS_OPERATIONS];

/* An address names a word in one of the sources of uniforms. */
enum { TS_ADDRESS_WORD_BITS = 24 };

/* A look-up's immediate word. */
union ts_packed_form {
    struct ts_lookup_form form;
    uint32_t word;
};

/* The operands of a look-up, by position. */
enum ts_lookup_operand {
    TS_ARGUMENT_UNIT,
    TS_ARGUMENT_COORDINATES,
    TS_ARGUMENT_REFERENCE = TS_ARGUMENT_COORDINATES + 3,
    TS_ARGUMENT_LEVEL,
    TS_ARGUMENT_PER_X,
    TS_ARGUMENT_PER_Y = TS_ARGUMENT_PER_X + 3,
    TS_LOOKUP_ARGUMENTS = TS_ARGUMENT_PER_Y + 3,
};

#endif
