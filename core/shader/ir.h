/* The IR, and the builder with which the front ends make it.
 *
 * A shader is one list of instructions on single words. Each instruction is a value, assigned
 * once. The builder folds and shares values as they are made, so a front end can ask whether
 * something is constant, and unroll a loop or drop a branch by simply going on.
 *
 * Variables are cells (flow.h). They leave no trace in the IR but SELECTs after branches, and PHIs
 * before loops. An IF is only a chance to skip work: the result is the same without it. */
#ifndef TS_SHADER_IR_H
#define TS_SHADER_IR_H

#include "core/shader/code.h"
#include "core/shader/compilation.h"
#include "core/shader/operations.h"

enum { TS_MAX_INSTRUCTIONS = 1 << 19 };

/* The number of an instruction. The first few are always the same. */
typedef int32_t ts_value;
enum { TS_NO_VALUE, TS_ZERO, TS_FALSE = TS_ZERO, TS_TRUE };

/* How often a value differs. */
enum ts_rate {
    TS_RATE_DRAW,  /* It depends only on constants and uniforms. */
    TS_RATE_ROUND, /* It is the same in all lanes, as a loop's counter may be. */
    TS_RATE_LANE,
};

struct ts_instruction {
    uint8_t operation, operand_count, rate;
    uint32_t immediate;
    ts_value *operands;
};

struct ts_ir {
    struct ts_compilation *c;
    /* If false, nothing is folded, shared, unrolled, hoisted, skipped or fused. Tests hold the
     * two kinds of code to the same results. */
    bool optimizes;
    TS_ARRAY(struct ts_instruction) instructions;
    TS_ARRAY(uint32_t) table;
    int array_registers;

    /* Values that can be shared: a hash table, whose chains have the newest first. */
    TS_ARRAY(struct ts_shared_value) shared;
    int *buckets, bucket_count;
    TS_ARRAY(int) open_stretches; /* For each depth of skippable code, where it began. */

    /* For flow.c. */
    ts_value mask; /* The lanes that are running. */
    TS_ARRAY(struct ts_cell) cells;
    TS_ARRAY(struct ts_cell_change) journal;
    struct ts_branch *branch;
    int visit;
};

struct ts_ir *ts_new_ir(struct ts_compilation *c, bool optimizes);

static inline const struct ts_instruction *ts_ir_at(const struct ts_ir *ir, ts_value value)
{
    return &ir->instructions.at[value];
}

static inline bool ts_ir_is_constant(const struct ts_ir *ir, ts_value value)
{
    return ts_ir_at(ir, value)->operation == TS_OP_CONSTANT;
}

/* Of a constant. */
static inline uint32_t ts_ir_bits(const struct ts_ir *ir, ts_value value)
{
    return ts_ir_at(ir, value)->immediate;
}

/* Values */

ts_value ts_ir_word(struct ts_ir *ir, uint32_t bits);
ts_value ts_ir_float(struct ts_ir *ir, float number);
ts_value ts_ir_input(struct ts_ir *ir, int slot, int vertex);

/* A formula of up to three operands, as in TS_IR(ir, ADD, x, y). */
ts_value ts_ir_formula(struct ts_ir *ir, enum ts_operation operation, ts_value a, ts_value b,
                       ts_value c);
#define TS_IR_PADDED(ir, operation, a, b, c, ...) ts_ir_formula(ir, operation, a, b, c)
#define TS_IR(ir, name, ...) TS_IR_PADDED(ir, TS_OP_##name, __VA_ARGS__, 0, 0, 0)

/* Of floats. */
ts_value ts_ir_negate(struct ts_ir *ir, ts_value x);
ts_value ts_ir_abs(struct ts_ir *ir, ts_value x);
ts_value ts_ir_saturate(struct ts_ir *ir, ts_value x);
ts_value ts_ir_dot(struct ts_ir *ir, const ts_value *x, const ts_value *y, int count);
void ts_ir_cross(struct ts_ir *ir, const ts_value *x, const ts_value *y, ts_value *result);

static inline uint32_t ts_address(enum ts_uniform_source source, uint32_t word)
{
    return (uint32_t)source << TS_ADDRESS_WORD_BITS | word;
}

ts_value ts_ir_uniform(struct ts_ir *ir, uint32_t address);
/* The same for any address. `sources` has a bit for each that it may be in, as `late_sources`. */
ts_value ts_ir_fetch(struct ts_ir *ir, ts_value address, unsigned sources);
/* Adds to the code's table, and gives the address. */
uint32_t ts_ir_table(struct ts_ir *ir, const uint32_t *words, int count);

/* Gives the first of four consecutive values. Arguments that the form lacks are TS_NO_VALUE. */
ts_value ts_ir_lookup(struct ts_ir *ir, struct ts_lookup_form form,
                      const ts_value arguments[TS_LOOKUP_ARGUMENTS]);

/* Registers that can be indexed at run time. Gives the index of the first. */
int ts_ir_array(struct ts_ir *ir, int words);
ts_value ts_ir_load(struct ts_ir *ir, ts_value index);

/* Effects, in the lanes that are running */

void ts_ir_store(struct ts_ir *ir, ts_value index, ts_value value);
/* DISCARD, EMIT or END_PRIMITIVE, in those of the lanes where the condition holds. */
void ts_ir_effect(struct ts_ir *ir, enum ts_operation operation, ts_value condition);
/* Sets an output in all lanes: before each EMIT, or else once, at the end. */
void ts_ir_output(struct ts_ir *ir, int slot, ts_value value);

/* Runs the passes on a copy, and gives code with one reference. `wanted` has a flag for each slot,
 * or is NULL for all outputs. */
struct ts_shader_code *ts_generate_code(const struct ts_ir *ir, const bool *wanted);

/* Within core/shader */

/* Adds an instruction, unless an equal one can be shared. */
ts_value ts_ir_add(struct ts_ir *ir, enum ts_operation operation, uint32_t immediate,
                   const ts_value *operands, int count);
/* What is made between these two may be skipped, so it is not shared with what follows. */
void ts_ir_open_stretch(struct ts_ir *ir);
void ts_ir_close_stretch(struct ts_ir *ir);
/* A simpler value with the same bits, or TS_NO_VALUE. */
ts_value ts_fold(struct ts_ir *ir, enum ts_operation operation, const ts_value operands[3]);

#endif
