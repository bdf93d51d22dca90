/* Simplifies formulas as they are made. No rule changes a result: x * 0 stays, since x may be
 * infinite, unless x is a texel. So two shaders that compute a position alike agree, whatever else
 * is in them. */
#include "core/shader/execute.h"
#include "core/shader/ir.h"

enum { FLOAT_ONE = 0x3F800000, FLOAT_TWO = 0x40000000, FLOAT_EXPONENT = 0x7F800000 };

/* With this second operand, the result is the first operand, or else the second itself. */
static const struct identity {
    uint8_t operation;
    bool absorbs;
    uint32_t bits;
} identities[] = {
    {TS_OP_SUB, false, 0},
    {TS_OP_MUL, false, FLOAT_ONE},
    {TS_OP_POW, false, FLOAT_ONE},
    {TS_OP_INT_ADD, false, 0},
    {TS_OP_INT_SUB, false, 0},
    {TS_OP_INT_MUL, false, 1},
    {TS_OP_INT_MUL, true, 0},
    {TS_OP_AND, false, UINT32_MAX},
    {TS_OP_AND, true, 0},
    {TS_OP_OR, false, 0},
    {TS_OP_OR, true, UINT32_MAX},
    {TS_OP_XOR, false, 0},
    {TS_OP_SHIFT_LEFT, false, 0},
    {TS_OP_INT_SHIFT_RIGHT, false, 0},
    {TS_OP_UINT_SHIFT_RIGHT, false, 0},
};

/* Runs the executor's own loop. It is not inlined, to keep its memory out of the recursion. */
__attribute__((noinline)) static ts_value evaluate(struct ts_ir *ir, enum ts_operation operation,
                                                   const ts_value operands[3])
{
    static const struct ts_operand places[] = {
        {0, 0}, {TS_GROUP_BYTES, 0}, {2 * TS_GROUP_BYTES, 0}};
    _Alignas(TS_GROUP_BYTES) uint32_t memory[3][TS_LANE_GROUP];
    for (int i = 0; i < 3; i++)
        ts_fill_group(memory[i], ts_ir_bits(ir, operands[i]));
    ts_formula_loops_baseline[operation]((char *)memory, &(struct ts_step){.operands = places},
                                         TS_ONE_GROUP);
    return ts_ir_word(ir, memory[0][0]);
}

/* An operand of the value if that is such an operation, or else TS_NO_VALUE. */
static ts_value operand_of(const struct ts_ir *ir, ts_value value, enum ts_operation operation,
                           int which)
{
    const struct ts_instruction *instruction = ts_ir_at(ir, value);
    return instruction->operation == operation ? instruction->operands[which] : TS_NO_VALUE;
}

/* What the value is the negative of, or else TS_NO_VALUE. */
static ts_value negated(const struct ts_ir *ir, ts_value value)
{
    ts_value bits = operand_of(ir, value, TS_OP_XOR, 1);
    return ts_ir_is_constant(ir, bits) && ts_ir_bits(ir, bits) == 1U << 31
               ? operand_of(ir, value, TS_OP_XOR, 0)
               : TS_NO_VALUE;
}

/* A negation is a step of its own, unless it cancels, or can go to the prologue. */
static ts_value fold_signs(struct ts_ir *ir, enum ts_operation operation, ts_value a, ts_value b)
{
    ts_value minus_a = negated(ir, a), minus_b = negated(ir, b);
    if (operation == TS_OP_SUB)
        return minus_b ? TS_IR(ir, ADD, a, minus_b) : TS_NO_VALUE;
    if (operation == TS_OP_ADD)
        return minus_b   ? TS_IR(ir, SUB, a, minus_b)
               : minus_a ? TS_IR(ir, SUB, b, minus_a)
                         : TS_NO_VALUE;
    if (minus_a && minus_b)
        return TS_IR(ir, MUL, minus_a, minus_b);
    ts_value plain = minus_a ? b : a, minus = minus_a ? minus_a : minus_b;
    return minus && ts_ir_at(ir, plain)->rate < ts_ir_at(ir, minus)->rate
               ? TS_IR(ir, MUL, minus, ts_ir_negate(ir, plain))
               : TS_NO_VALUE;
}

/* What is assigned within two branches takes one SELECT, on a mask that many values share. */
static ts_value fold_nested_select(struct ts_ir *ir, ts_value condition, ts_value yes, ts_value no)
{
    ts_value inner = operand_of(ir, yes, TS_OP_SELECT, 0);
    ts_value first = operand_of(ir, yes, TS_OP_SELECT, 1);
    ts_value second = operand_of(ir, yes, TS_OP_SELECT, 2);
    if (first != no && second != no)
        return TS_NO_VALUE;
    ts_value both = TS_IR(ir, AND, condition, second == no ? inner : TS_IR(ir, NOT, inner));
    /* Folding again would recurse through all the SELECTs that made the value. */
    return ts_ir_add(ir, TS_OP_SELECT, 0, (ts_value[]){both, second == no ? first : second, no}, 3);
}

static ts_value fold_select(struct ts_ir *ir, ts_value condition, ts_value yes, ts_value no)
{
    if (condition == TS_TRUE || yes == no)
        return yes;
    if (condition == TS_FALSE)
        return no;
    if (operand_of(ir, condition, TS_OP_NOT, 0)) {
        /* Seen from the plain condition, its opposite is false where it is true. */
        return TS_IR(ir, SELECT, operand_of(ir, condition, TS_OP_NOT, 0),
                     no == condition ? TS_FALSE : no, yes == condition ? TS_TRUE : yes);
    }
    if (operand_of(ir, yes, TS_OP_SELECT, 0) == condition)
        return TS_IR(ir, SELECT, condition, operand_of(ir, yes, TS_OP_SELECT, 1), no);
    if (operand_of(ir, no, TS_OP_SELECT, 0) == condition)
        return TS_IR(ir, SELECT, condition, yes, operand_of(ir, no, TS_OP_SELECT, 2));
    if (no == TS_FALSE || no == condition)
        return TS_IR(ir, AND, condition, yes);
    if (yes == TS_TRUE || yes == condition)
        return TS_IR(ir, OR, condition, no);
    if (yes == TS_FALSE)
        return TS_IR(ir, AND, TS_IR(ir, NOT, condition), no);
    return fold_nested_select(ir, condition, yes, no);
}

static ts_value fold_with_constant(struct ts_ir *ir, enum ts_operation operation, ts_value x,
                                   ts_value constant)
{
    uint32_t bits = ts_ir_bits(ir, constant);
    for (int i = 0; i < TS_COUNT(identities); i++)
        if (identities[i].operation == operation && identities[i].bits == bits)
            return identities[i].absorbs ? constant : x;

    /* The kernels of image filters have weights of 0, and such a look-up can then go. */
    if (operation == TS_OP_MUL && !bits && ts_ir_at(ir, x)->operation == TS_OP_CHANNEL)
        return constant;
    if (operation == TS_OP_XOR && operand_of(ir, x, TS_OP_XOR, 1) == constant)
        return operand_of(ir, x, TS_OP_XOR, 0);

    bool is_nan = (bits & INT32_MAX) > FLOAT_EXPONENT;
    if ((operation == TS_OP_MIN_NUMBER || operation == TS_OP_MAX_NUMBER) && !is_nan)
        return operation == TS_OP_MIN_NUMBER ? TS_IR(ir, MIN, x, constant)
                                             : TS_IR(ir, MAX, x, constant);
    if (operation == TS_OP_POW && bits == FLOAT_TWO)
        return TS_IR(ir, MUL, x, x);
    /* A power of two has an exact reciprocal. */
    bool has_reciprocal = bits && !(bits & ~FLOAT_EXPONENT) && bits < 2U * FLOAT_ONE;
    if (operation == TS_OP_DIV && has_reciprocal)
        return TS_IR(ir, MUL, x, ts_ir_word(ir, 2U * FLOAT_ONE - bits));
    if (operation == TS_OP_MOD && has_reciprocal)
        return TS_IR(ir, MOD_BY, x, constant, ts_ir_word(ir, 2U * FLOAT_ONE - bits));
    if (operation == TS_OP_UINT_DIV && bits && !(bits & (bits - 1)))
        return TS_IR(ir, UINT_SHIFT_RIGHT, x, ts_ir_word(ir, __builtin_ctz(bits)));
    return TS_NO_VALUE;
}

ts_value ts_fold(struct ts_ir *ir, enum ts_operation operation, const ts_value operands[3])
{
    ts_value a = operands[0], b = operands[1];
    if (operation == TS_OP_COPY || operation == TS_OP_SPREAD)
        return TS_NO_VALUE;
    bool constant = true;
    for (int i = 0; i < ts_operations[operation].operands; i++)
        constant &= ts_ir_is_constant(ir, operands[i]);
    if (constant)
        return evaluate(ir, operation, operands);

    if (operation == TS_OP_SELECT)
        return fold_select(ir, a, b, operands[2]);
    if (operation == TS_OP_NOT)
        return operand_of(ir, a, TS_OP_NOT, 0);
    if (operation == TS_OP_AND || operation == TS_OP_OR) {
        if (a == b)
            return a;
        if (operand_of(ir, b, TS_OP_NOT, 0) == a)
            return operation == TS_OP_AND ? TS_FALSE : TS_TRUE;
    }
    ts_value folded =
        ts_ir_is_constant(ir, b) ? fold_with_constant(ir, operation, a, b) : TS_NO_VALUE;
    bool arithmetic = operation == TS_OP_ADD || operation == TS_OP_SUB || operation == TS_OP_MUL;
    return !folded && arithmetic ? fold_signs(ir, operation, a, b) : folded;
}
