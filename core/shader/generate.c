/* Runs the passes, and writes the steps. Code is one allocation, with its arrays behind it. */
#include "core/base/settings.h"
#include "core/shader/execute.h"
#include "core/shader/passes.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

struct writer {
    const struct ts_listing *list;
    const struct ts_operand *places;
    struct ts_shader_code *code;
    struct ts_step *steps;
    int length;
    struct ts_operand *next_operand;
    struct ts_port *inputs, *outputs;
    /* For each open IF and WHILE its step, and for each LOOP the step that it starts with. */
    int *open, depth;
};

static struct ts_step *add_step(struct writer *w, ts_value value, int operand_count)
{
    const struct ts_instruction *instruction = &w->list->at[value];
    struct ts_step *step = &w->steps[w->length++];
    *step = (struct ts_step){instruction->operation, operand_count, instruction->immediate,
                             w->places[value], w->next_operand};
    for (int i = 0; i < operand_count; i++) {
        ts_value operand = instruction->operands[i];
        *w->next_operand++ = operand ? w->places[operand] : (struct ts_operand){TS_NO_OFFSET, 0};
    }
    return step;
}

static void add_copy(struct writer *w, ts_value to, ts_value from)
{
    if (w->places[to].offset == w->places[from].offset)
        return;
    w->steps[w->length++] = (struct ts_step){TS_OP_COPY, 1, 0, w->places[to], w->next_operand};
    *w->next_operand++ = w->places[from];
}

static void add_lookup(struct writer *w, ts_value value)
{
    struct ts_step *step = add_step(w, value, TS_LOOKUP_ARGUMENTS);
    union ts_packed_form packed = {.word = step->immediate};
    for (int i = 0; i < 4; i++) {
        bool used = w->list->at[value + 1 + i].operation == TS_OP_CHANNEL;
        *w->next_operand++ = used ? w->places[value + 1 + i] : (struct ts_operand){TS_NO_OFFSET, 0};
        packed.form.channels |= used << i;
    }
    step->operand_count += 4;
    step->immediate = packed.word;
    w->code->needs_quads |= packed.form.kind <= TS_LOOKUP_BIAS;
}

static void add_select(struct writer *w, ts_value value)
{
    struct ts_step *step = add_step(w, value, 3);
    if (step->result.stride && !step->operands[0].stride)
        step->operation = TS_OP_CHOOSE;
}

static void add_output(struct writer *w, ts_value value)
{
    const struct ts_instruction *output = &w->list->at[value];
    int i = 0;
    while (i < w->code->output_count && w->outputs[i].slot != output->immediate)
        i++;
    w->code->output_count += i == w->code->output_count;
    w->outputs[i] = (struct ts_port){output->immediate, 0, w->places[value].offset};
    add_copy(w, value, output->operands[0]);
}

static void write_instruction(struct writer *w, ts_value value)
{
    const struct ts_instruction *each = &w->list->at[value];
    struct ts_shader_code *code = w->code;
    switch (each->operation) {
    case TS_OP_NOTHING:
    case TS_OP_CHANNEL:
        break;
    case TS_OP_INPUT:
        w->inputs[code->input_count++] = (struct ts_port){
            each->immediate % TS_SLOTS, each->immediate / TS_SLOTS, w->places[value].offset};
        break;
    case TS_OP_OUTPUT:
        add_output(w, value);
        break;
    case TS_OP_LOOKUP:
        add_lookup(w, value);
        break;
    case TS_OP_SELECT:
        add_select(w, value);
        break;
    case TS_OP_PHI:
        add_copy(w, value, each->operands[0]);
        break;
    case TS_OP_CARRY:
        add_copy(w, each->operands[0], each->operands[1]);
        break;
    case TS_OP_LOOP:
        w->open[w->depth++] = w->length;
        break;
    case TS_OP_IF:
    case TS_OP_WHILE:
        w->open[w->depth++] = w->length;
        add_step(w, value, 1);
        break;
    case TS_OP_END_IF:
        w->steps[w->open[--w->depth]].immediate = w->length;
        break;
    case TS_OP_REPEAT:
        w->depth -= 2;
        add_step(w, value, 0)->immediate = w->open[w->depth];
        w->steps[w->open[w->depth + 1]].immediate = w->length;
        break;
    default:
        add_step(w, value, each->operand_count);
        code->discards |= each->operation == TS_OP_DISCARD;
        code->takes_derivatives |= each->operation == TS_OP_DFDX || each->operation == TS_OP_DFDY;
        code->needs_quads |= code->takes_derivatives;
        if (each->operation == TS_OP_FETCH && each->rate != TS_RATE_DRAW)
            code->late_sources |= each->immediate;
    }
}

/* Gives the number of steps. */
static int write_part(struct writer *w, bool prologue)
{
    w->steps += w->length;
    w->length = 0;
    for (ts_value value = 0; value < w->list->count; value++)
        if ((w->list->at[value].rate == TS_RATE_DRAW) == prologue)
            write_instruction(w, value);
    assert(w->depth == 0);
    return w->length;
}

static void destroy_code(struct ts_ref *ref)
{
    free(ref);
}

static struct ts_shader_code *write_code(const struct ts_ir *ir, const struct ts_listing *list)
{
    struct ts_allocation allocation = ts_allocate_registers(list, ir->array_registers);
    size_t steps = 0, operands = 0, inputs = 0, outputs = 0;
    for (const struct ts_instruction *each = list->at; each < list->at + list->count; each++) {
        steps += each->operation != TS_OP_NOTHING;
        operands += each->operand_count + (each->operation == TS_OP_LOOKUP ? 4 : 0);
        inputs += each->operation == TS_OP_INPUT;
        outputs += each->operation == TS_OP_OUTPUT;
    }

    struct writer w = {list, allocation.places, .open = TS_NEW(list->c, int, steps)};
    size_t table_size = ir->table.count * sizeof(uint32_t);
    struct ts_shader_code *code = w.code = ts_lasting(
        list->c, sizeof *code + steps * sizeof *w.steps + operands * sizeof *w.next_operand +
                     (inputs + outputs) * sizeof *w.inputs + table_size);
    code->prologue = w.steps = (struct ts_step *)(code + 1);
    w.next_operand = (struct ts_operand *)(w.steps + steps);
    code->inputs = w.inputs = (struct ts_port *)(w.next_operand + operands);
    code->outputs = w.outputs = w.inputs + inputs;
    if (table_size)
        code->table = (struct ts_uniform_words){
            memcpy(w.outputs + outputs, ir->table.at, table_size), ir->table.count};

    ts_ref_init(&code->ref, destroy_code);
    code->memory_size = allocation.memory_size;
    code->scalar_count = allocation.scalar_count;
    code->array_offset = allocation.array_offset;
    code->array_registers = ir->array_registers;
    code->prologue_length = write_part(&w, true);
    code->body_length = write_part(&w, false);
    code->body = w.steps;
    return code;
}

static struct ts_listing copy_instructions(const struct ts_ir *ir)
{
    int count = ir->instructions.count, operand_count = 0;
    struct ts_listing list = {ir->c, TS_NEW(ir->c, struct ts_instruction, count), count};
    for (ts_value value = 0; value < count; value++)
        operand_count += ts_ir_at(ir, value)->operand_count;
    ts_value *operands = TS_NEW(ir->c, ts_value, operand_count);
    for (ts_value value = 0; value < count; value++) {
        const struct ts_instruction *original = ts_ir_at(ir, value);
        list.at[value] = *original;
        list.at[value].operands = operands;
        for (int i = 0; i < original->operand_count; i++)
            *operands++ = original->operands[i];
    }
    return list;
}

static void print_line(const char *line)
{
    ts_log("%s", line);
}

struct ts_shader_code *ts_generate_code(const struct ts_ir *ir, const bool *wanted)
{
    struct ts_listing list = copy_instructions(ir);
    ts_settle_rates(&list);
    if (ir->optimizes)
        ts_bypass_copies(&list);
    ts_remove_dead_code(&list, wanted);
    if (ir->optimizes) {
        ts_hoist_invariants(&list);
        ts_remove_futile_skips(&list);
        ts_share_repeats(&list);
        ts_remove_dead_code(&list, wanted);
        ts_fuse(&list);
    }
    struct ts_shader_code *code = write_code(ir, &list);
    if (ts_settings.dump_shaders)
        ts_dump_code(code, print_line);
    return code;
}
