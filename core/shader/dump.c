/* Code as text. `s3` is a scalar, `r3` a register, and `-` an operand that a look-up lacks. */
#include "core/shader/execute.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

struct listing_line {
    char text[256];
};

__attribute__((format(printf, 2, 3))) static void add(struct listing_line *line, const char *format,
                                                      ...)
{
    size_t length = strlen(line->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line->text + length, sizeof line->text - length, format, arguments);
    va_end(arguments);
}

static void add_operand(struct listing_line *line, const struct ts_shader_code *code,
                        struct ts_operand operand)
{
    if (operand.offset == TS_NO_OFFSET)
        add(line, " -");
    else if (operand.stride)
        add(line, " r%u", (operand.offset - code->array_offset) / TS_REGISTER_BYTES);
    else
        add(line, " s%u", operand.offset / TS_GROUP_BYTES);
}

static void add_immediate(struct listing_line *line, const struct ts_step *step)
{
    struct ts_lookup_form form = (union ts_packed_form){.word = step->immediate}.form;
    float number;
    memcpy(&number, &step->immediate, sizeof number);
    if (step->operation == TS_OP_CONSTANT)
        add(line, " 0x%X (%g)", step->immediate, number);
    else if (step->operation == TS_OP_UNIFORM)
        add(line, " %u[%u]", step->immediate >> TS_ADDRESS_WORD_BITS,
            step->immediate & ((1 << TS_ADDRESS_WORD_BITS) - 1));
    else if (step->operation == TS_OP_LOOKUP)
        add(line, " (target %d, kind %d)", form.target, form.kind);
    else if (ts_operations[step->operation].traits & TS_CONTROL)
        add(line, " -> %u", step->immediate);
}

static void dump_steps(const struct ts_shader_code *code, const char *title,
                       const struct ts_step *steps, int count, void (*print)(const char *))
{
    print(title);
    for (const struct ts_step *step = steps; step < steps + count; step++) {
        const struct ts_operation_row *row = &ts_operations[step->operation];
        struct listing_line line = {""};
        add(&line, "%5td", step - steps);
        if (!(row->traits & TS_EFFECT) && step->operation != TS_OP_LOOKUP) {
            add_operand(&line, code, step->result);
            add(&line, " =");
        }
        add(&line, " %s", row->name);
        for (int i = 0; i < step->operand_count; i++)
            add_operand(&line, code, step->operands[i]);
        add_immediate(&line, step);
        print(line.text);
    }
}

static void dump_ports(const struct ts_shader_code *code, const char *title,
                       const struct ts_port *ports, int count, void (*print)(const char *))
{
    print(title);
    for (const struct ts_port *port = ports; port < ports + count; port++) {
        struct listing_line line = {"     "};
        add_operand(&line, code, (struct ts_operand){port->offset, TS_GROUP_BYTES});
        add(&line, port->vertex ? ": slot %d of vertex %d" : ": slot %d", port->slot, port->vertex);
        print(line.text);
    }
}

void ts_dump_code(const struct ts_shader_code *code, void (*print)(const char *line))
{
    dump_steps(code, "prologue", code->prologue, code->prologue_length, print);
    dump_ports(code, "inputs", code->inputs, code->input_count, print);
    dump_steps(code, "body", code->body, code->body_length, print);
    dump_ports(code, "outputs", code->outputs, code->output_count, print);
}
