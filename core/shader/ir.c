/* Makes instructions, and shares those that are equal. */
#include "core/shader/ir.h"

#include <assert.h>
#include <string.h>

struct ts_shared_value {
    ts_value value;
    uint32_t hash;
    int next; /* One more than its index, as in the buckets. */
    /* It is at hand while open_stretches has this start at this depth. */
    int depth, start;
};

struct ts_ir *ts_new_ir(struct ts_compilation *c, bool optimizes)
{
    struct ts_ir *ir = TS_NEW(c, struct ts_ir, 1);
    *ir = (struct ts_ir){.c = c, .optimizes = optimizes, .mask = TS_TRUE, .bucket_count = 64};
    ir->buckets = TS_NEW(c, int, ir->bucket_count);
    ts_ir_open_stretch(ir);
    ts_ir_add(ir, TS_OP_NOTHING, 0, NULL, 0);
    ts_ir_word(ir, 0);
    ts_ir_word(ir, UINT32_MAX);
    return ir;
}

/* Sharing */

void ts_ir_open_stretch(struct ts_ir *ir)
{
    TS_PUSH(ir->c, ir->open_stretches, ir->instructions.count);
}

void ts_ir_close_stretch(struct ts_ir *ir)
{
    ir->open_stretches.count--;
}

static uint32_t hash_of(const struct ts_instruction *instruction)
{
    uint64_t hash = (uint64_t)instruction->immediate << 8 | instruction->operation;
    for (int i = 0; i < instruction->operand_count; i++)
        hash = hash * 0x9E3779B97F4A7C15 + (uint32_t)instruction->operands[i];
    return (uint32_t)((hash ^ hash >> 29) * 0xBF58476D1CE4E5B9 >> 32);
}

static bool same_instruction(const struct ts_instruction *a, const struct ts_instruction *b)
{
    if (a->operation != b->operation || a->immediate != b->immediate)
        return false;
    for (int i = 0; i < a->operand_count; i++)
        if (a->operands[i] != b->operands[i])
            return false;
    return true;
}

static ts_value find_shared(struct ts_ir *ir, const struct ts_instruction *wanted, uint32_t hash)
{
    for (int *link = &ir->buckets[hash & (ir->bucket_count - 1)]; *link;) {
        struct ts_shared_value *shared = &ir->shared.at[*link - 1];
        ts_spend(ir->c, 1);
        if (shared->depth >= ir->open_stretches.count ||
            ir->open_stretches.at[shared->depth] != shared->start)
            *link = shared->next;
        else if (shared->hash == hash && same_instruction(ts_ir_at(ir, shared->value), wanted))
            return shared->value;
        else
            link = &shared->next;
    }
    return TS_NO_VALUE;
}

static void link_shared(struct ts_ir *ir, int index)
{
    int *bucket = &ir->buckets[ir->shared.at[index].hash & (ir->bucket_count - 1)];
    ir->shared.at[index].next = *bucket;
    *bucket = index + 1;
}

static void share(struct ts_ir *ir, ts_value value, uint32_t hash)
{
    if (ir->shared.count == ir->bucket_count) {
        ir->bucket_count *= 4;
        ir->buckets = TS_NEW(ir->c, int, ir->bucket_count);
        for (int i = 0; i < ir->shared.count; i++)
            link_shared(ir, i);
    }
    /* What the prologue or the pipeline works out is at hand everywhere. */
    const struct ts_instruction *instruction = ts_ir_at(ir, value);
    bool everywhere = instruction->rate == TS_RATE_DRAW || instruction->operation == TS_OP_INPUT;
    int depth = everywhere ? 0 : ir->open_stretches.count - 1;
    TS_PUSH(ir->c, ir->shared,
            (struct ts_shared_value){value, hash, 0, depth, ir->open_stretches.at[depth]});
    link_shared(ir, ir->shared.count - 1);
}

/* A PHI starts out at the least that it can be. optimize.c raises it, and what depends on it. */
static enum ts_rate first_rate(const struct ts_ir *ir, const struct ts_instruction *instruction)
{
    unsigned traits = ts_operations[instruction->operation].traits;
    if (traits & TS_PER_LANE)
        return TS_RATE_LANE;
    if (!ir->optimizes && instruction->operation != TS_OP_FETCH && instruction->operand_count)
        return TS_RATE_LANE;
    enum ts_rate rate = traits & (TS_UNSHARED | TS_EFFECT) ? TS_RATE_ROUND : TS_RATE_DRAW;
    for (int i = 0; i < instruction->operand_count; i++) {
        ts_value operand = instruction->operands[i];
        if (operand && ts_ir_at(ir, operand)->rate > rate)
            rate = ts_ir_at(ir, operand)->rate;
    }
    return rate;
}

ts_value ts_ir_add(struct ts_ir *ir, enum ts_operation operation, uint32_t immediate,
                   const ts_value *operands, int count)
{
    struct ts_instruction instruction = {.operation = operation,
                                         .operand_count = count,
                                         .immediate = immediate,
                                         .operands = (ts_value *)operands};
    bool shared = !(ts_operations[operation].traits & (TS_UNSHARED | TS_EFFECT)) &&
                  (ir->optimizes || count == 0);
    uint32_t hash = hash_of(&instruction);
    ts_value value = shared ? find_shared(ir, &instruction, hash) : TS_NO_VALUE;
    if (value)
        return value;

    value = ir->instructions.count;
    if (value == TS_MAX_INSTRUCTIONS)
        ts_reject(ir->c, "the shader has more than %d operations, with its calls inlined",
                  TS_MAX_INSTRUCTIONS);
    if (count)
        instruction.operands =
            memcpy(TS_NEW(ir->c, ts_value, count), operands, count * sizeof *operands);
    instruction.rate = first_rate(ir, &instruction);
    TS_PUSH(ir->c, ir->instructions, instruction);
    if (shared)
        share(ir, value, hash);
    return value;
}

/* Values */

ts_value ts_ir_word(struct ts_ir *ir, uint32_t bits)
{
    return ts_ir_add(ir, TS_OP_CONSTANT, bits, NULL, 0);
}

ts_value ts_ir_float(struct ts_ir *ir, float number)
{
    uint32_t bits;
    memcpy(&bits, &number, sizeof bits);
    return ts_ir_word(ir, bits);
}

ts_value ts_ir_input(struct ts_ir *ir, int slot, int vertex)
{
    assert(slot >= 0 && slot < TS_SLOTS);
    return ts_ir_add(ir, TS_OP_INPUT, vertex * TS_SLOTS + slot, NULL, 0);
}

ts_value ts_ir_formula(struct ts_ir *ir, enum ts_operation operation, ts_value a, ts_value b,
                       ts_value c)
{
    const struct ts_operation_row *row = &ts_operations[operation];
    int count = c ? 3 : b ? 2 : 1;
    assert(a && row->operands == count);
    ts_spend(ir->c, 1);
    /* One order for both ways of writing it, with any constant last. */
    bool swap = row->traits & TS_COMMUTES &&
                (ts_ir_is_constant(ir, a) || (a > b && !ts_ir_is_constant(ir, b)));
    ts_value operands[3] = {swap ? b : a, swap ? a : b, c};
    ts_value folded = ir->optimizes ? ts_fold(ir, operation, operands) : TS_NO_VALUE;
    return folded ? folded : ts_ir_add(ir, operation, 0, operands, count);
}

ts_value ts_ir_negate(struct ts_ir *ir, ts_value x)
{
    return TS_IR(ir, XOR, x, ts_ir_float(ir, -0.0F));
}

ts_value ts_ir_abs(struct ts_ir *ir, ts_value x)
{
    return TS_IR(ir, AND, x, ts_ir_word(ir, INT32_MAX));
}

ts_value ts_ir_saturate(struct ts_ir *ir, ts_value x)
{
    return TS_IR(ir, MIN, TS_IR(ir, MAX, x, TS_ZERO), ts_ir_float(ir, 1));
}

/* Sums in pairs, as the fixed pipeline's transform does. */
ts_value ts_ir_dot(struct ts_ir *ir, const ts_value *x, const ts_value *y, int count)
{
    if (count == 1)
        return TS_IR(ir, MUL, *x, *y);
    int half = (count + 1) / 2;
    ts_value first = ts_ir_dot(ir, x, y, half);
    return TS_IR(ir, ADD, first, ts_ir_dot(ir, x + half, y + half, count - half));
}

void ts_ir_cross(struct ts_ir *ir, const ts_value *x, const ts_value *y, ts_value *result)
{
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3, k = (i + 2) % 3;
        ts_value first = TS_IR(ir, MUL, x[j], y[k]);
        result[i] = TS_IR(ir, SUB, first, TS_IR(ir, MUL, x[k], y[j]));
    }
}

ts_value ts_ir_uniform(struct ts_ir *ir, uint32_t address)
{
    uint32_t in_table = address - ts_address(TS_UNIFORMS_TABLE, 0);
    if (in_table < (uint32_t)ir->table.count)
        return ts_ir_word(ir, ir->table.at[in_table]);
    return ts_ir_add(ir, TS_OP_UNIFORM, address, NULL, 0);
}

ts_value ts_ir_fetch(struct ts_ir *ir, ts_value address, unsigned sources)
{
    return ts_ir_is_constant(ir, address) ? ts_ir_uniform(ir, ts_ir_bits(ir, address))
                                          : ts_ir_add(ir, TS_OP_FETCH, sources, &address, 1);
}

uint32_t ts_ir_table(struct ts_ir *ir, const uint32_t *words, int count)
{
    ts_spend(ir->c, count);
    for (int i = 0; i < count; i++)
        TS_PUSH(ir->c, ir->table, words[i]);
    return ts_address(TS_UNIFORMS_TABLE, ir->table.count - count);
}

ts_value ts_ir_lookup(struct ts_ir *ir, struct ts_lookup_form form,
                      const ts_value arguments[TS_LOOKUP_ARGUMENTS])
{
    ts_value operands[TS_LOOKUP_ARGUMENTS] = {arguments[TS_ARGUMENT_UNIT]};
    for (int i = TS_ARGUMENT_COORDINATES; i < TS_LOOKUP_ARGUMENTS; i++)
        operands[i] = arguments[i] ? TS_IR(ir, SPREAD, arguments[i]) : TS_NO_VALUE;

    union ts_packed_form packed = {.form = form};
    ts_value lookup = ts_ir_add(ir, TS_OP_LOOKUP, packed.word, operands, TS_LOOKUP_ARGUMENTS);
    for (int i = 0; lookup + 1 + i == ir->instructions.count && i < 4; i++)
        ts_ir_add(ir, TS_OP_CHANNEL, i, &lookup, 1);
    return lookup + 1;
}

int ts_ir_array(struct ts_ir *ir, int words)
{
    if (words > TS_MAX_SHADER_MEMORY / TS_REGISTER_BYTES - ir->array_registers)
        ts_reject(ir->c, "the arrays that are indexed at run time have more than %d components",
                  TS_MAX_SHADER_MEMORY / TS_REGISTER_BYTES);
    ir->array_registers += words;
    return ir->array_registers - words;
}

ts_value ts_ir_load(struct ts_ir *ir, ts_value index)
{
    return ts_ir_add(ir, TS_OP_LOAD, 0, &index, 1);
}

/* Effects */

void ts_ir_store(struct ts_ir *ir, ts_value index, ts_value value)
{
    if (ir->mask != TS_FALSE)
        ts_ir_add(ir, TS_OP_STORE, 0, (ts_value[]){index, value, ir->mask}, 3);
}

void ts_ir_effect(struct ts_ir *ir, enum ts_operation operation, ts_value condition)
{
    ts_value mask = TS_IR(ir, AND, ir->mask, condition);
    if (mask != TS_FALSE)
        ts_ir_add(ir, operation, 0, &mask, 1);
}

void ts_ir_output(struct ts_ir *ir, int slot, ts_value value)
{
    assert(slot >= 0 && slot < TS_SLOTS);
    value = TS_IR(ir, SPREAD, value);
    ts_ir_add(ir, TS_OP_OUTPUT, slot, &value, 1);
}
