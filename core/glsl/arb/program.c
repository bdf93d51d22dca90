/* A whole ARB program: its options, its declarations, and what the options add at its end. */
#include "core/glsl/arb/assembler.h"
#include "core/glsl/glsl.h"
#include "core/glsl/state.h"

#include <math.h>

/* Options */

enum fog { NO_FOG, FOG_EXP, FOG_EXP2, FOG_LINEAR };

/* options: ("OPTION" name ";")* */
static enum fog read_options(struct ts_assembler *a)
{
    enum {
        FASTEST = FOG_LINEAR + 1,
        NICEST,
        SHADOW,
        DRAW_BUFFERS,
        ATI_DRAW_BUFFERS,
        ORIGIN,
        CENTER
    };
    unsigned given = 0;
    enum fog fog = NO_FOG;
    while (ts_arb_accept(a, "OPTION")) {
        int option = ts_find_word("ARB_position_invariant ARB_fog_exp ARB_fog_exp2 ARB_fog_linear "
                                  "ARB_precision_hint_fastest ARB_precision_hint_nicest "
                                  "ARB_fragment_program_shadow ARB_draw_buffers ATI_draw_buffers "
                                  "ARB_fragment_coord_origin_upper_left "
                                  "ARB_fragment_coord_pixel_center_integer",
                                  a->token.atom->text);
        if (option < 0 || (option == 0) != a->vertex)
            ts_arb_fail(a, "there is no option `%s`", a->token.atom->text);
        given |= 1U << option;
        bool fogs = option >= FOG_EXP && option <= FOG_LINEAR;
        if ((fogs && fog && (int)fog != option) || (given >> FASTEST & given >> NICEST & 1))
            ts_arb_fail(a, "this option contradicts another");
        fog = fogs ? (enum fog)option : fog;
        ts_arb_advance(a);
        ts_arb_expect(a, ";");
    }
    a->program->position_invariant = given & 1;
    a->program->origin_upper_left = given >> ORIGIN & 1;
    a->program->pixel_center_integer = given >> CENTER & 1;
    a->has_shadow = given >> SHADOW & 1;
    a->has_draw_buffers = (given >> DRAW_BUFFERS | given >> ATI_DRAW_BUFFERS) & 1;
    return fog;
}

static void transform_position(struct ts_assembler *a)
{
    ts_value vertex[4], row[4];
    for (int i = 0; i < 4; i++)
        vertex[i] = ts_ir_input(a->ir, TS_SLOT_IN_VERTEX + i, 0);
    for (int i = 0; i < 4; i++) {
        ts_arb_load_state(a, TS_STATE_MODELVIEW_PROJECTION + TS_FORM_TRANSPOSE,
                          TS_STATE_WORD(modelview_projection[TS_FORM_TRANSPOSE]) + 4 * i, row);
        a->outputs[TS_SLOT_POSITION + i] = ts_ir_dot(a->ir, row, vertex, 4);
    }
}

static void apply_fog(struct ts_assembler *a, enum fog fog)
{
    enum { DENSITY, START, END, SCALE };
    struct ts_ir *ir = a->ir;
    ts_value color[4], parameters[4], distance = ts_ir_input(ir, TS_SLOT_FOG_COORD, 0), factor;
    ts_arb_load_state(a, TS_STATE_FOG, TS_STATE_WORD(fog.color), color);
    ts_arb_load_state(a, TS_STATE_FOG, TS_STATE_WORD(fog.density), parameters);
    if (fog == FOG_LINEAR) {
        factor = TS_IR(ir, MUL, TS_IR(ir, SUB, parameters[END], distance), parameters[SCALE]);
    } else {
        factor = TS_IR(ir, MUL, parameters[DENSITY], distance);
        factor = fog == FOG_EXP2 ? TS_IR(ir, MUL, factor, factor) : factor;
        factor = TS_IR(ir, EXP2, TS_IR(ir, MUL, factor, ts_ir_float(ir, (float)-M_LOG2E)));
    }
    factor = ts_ir_saturate(ir, factor);
    for (int i = 0; i < TS_SLOT_SECOND_SOURCE - TS_SLOT_FRAG_COLOR; i++) {
        ts_value *output = &a->outputs[TS_SLOT_FRAG_COLOR + i];
        if (*output && i % 4 < 3)
            *output = TS_IR(ir, MIX, color[i % 4], ts_ir_saturate(ir, *output), factor);
    }
}

/* Declarations */

static struct ts_atom *read_new_name(struct ts_assembler *a)
{
    struct ts_atom *name = a->token.atom;
    const char *own_words = a->vertex ? "ADDRESS vertex" : "fragment texture";
    if (a->token.kind != TS_ARB_WORD || ts_is_digit(*name->text) ||
        ts_arb_is_instruction(a, name->text) || ts_find_word(own_words, name->text) >= 0 ||
        ts_find_word("ALIAS ATTRIB END OPTION OUTPUT PARAM TEMP program result state",
                     name->text) >= 0)
        ts_arb_fail(a, "`%s` cannot be a name", name->text);
    if (name->meaning)
        ts_arb_fail(a, "`%s` is already declared", name->text);
    ts_arb_advance(a);
    return name;
}

/* name ("," name)* */
static void declare_registers(struct ts_assembler *a, int kind, int *count, int limit)
{
    do {
        struct ts_arb_register *declared = TS_NEW(a->c, struct ts_arb_register, 1);
        *declared = (struct ts_arb_register){kind, .values = {TS_ZERO, TS_ZERO, TS_ZERO, TS_ZERO}};
        if (++*count > limit)
            ts_arb_fail(a, "there can be only %d such registers", limit);
        read_new_name(a)->meaning = declared;
    } while (ts_arb_accept(a, ","));
}

/* "=" parameter | "[" integer? "]" "=" "{" parameters ("," parameters)* "}" */
static void read_parameter_binding(struct ts_assembler *a, struct ts_arb_register *to)
{
    if (ts_arb_accept(a, "=")) {
        to->kind = TS_ARB_PARAMETER;
        ts_arb_read_parameters(a, &to->elements, false);
        for (int i = 0; i < 4; i++)
            to->values[i] = ts_ir_uniform(a->ir, to->elements.at->addresses[i]);
        return;
    }
    to->kind = TS_ARB_ARRAY;
    ts_arb_expect(a, "[");
    int size = a->token.kind == TS_ARB_INTEGER ? ts_arb_integer(a, TS_ARB_MAX_PARAMETERS + 1) : -1;
    ts_arb_expect(a, "]");
    ts_arb_expect(a, "=");
    ts_arb_expect(a, "{");
    do
        ts_arb_read_parameters(a, &to->elements, true);
    while (ts_arb_accept(a, ","));
    if (size >= 0 && size != to->elements.count)
        ts_arb_fail(a, "the array has room for %d parameters, but gets %d", size,
                    to->elements.count);
    ts_arb_expect(a, "}");
}

static void read_declaration(struct ts_assembler *a)
{
    enum { ALIAS, ATTRIB, OUTPUT, PARAM, TEMP, ADDRESS };
    struct ts_arb_program *program = a->program;
    int keyword = ts_find_word("ALIAS ATTRIB OUTPUT PARAM TEMP ADDRESS", a->token.atom->text);
    if (keyword < 0 || (keyword == ADDRESS && !a->vertex))
        ts_arb_fail(a, "expected an instruction, a declaration or END, but found `%s`",
                    a->token.atom->text);
    ts_arb_advance(a);
    if (keyword == TEMP)
        declare_registers(a, TS_ARB_TEMPORARY, &program->temporaries, TS_ARB_MAX_TEMPORARIES);
    if (keyword == ADDRESS)
        declare_registers(a, TS_ARB_ADDRESS, &program->address_registers,
                          TS_ARB_MAX_ADDRESS_REGISTERS);
    if (keyword >= TEMP)
        return;

    struct ts_atom *name = read_new_name(a);
    struct ts_arb_register *declared = TS_NEW(a->c, struct ts_arb_register, 1);
    if (keyword != PARAM)
        ts_arb_expect(a, "=");
    if (keyword == PARAM) {
        read_parameter_binding(a, declared);
        program->parameters += declared->elements.count;
        if (program->parameters > TS_ARB_MAX_PARAMETERS)
            ts_arb_fail(a, "there are more than %d parameters", TS_ARB_MAX_PARAMETERS);
    } else if (keyword == ATTRIB) {
        ts_arb_expect(a, a->vertex ? "vertex" : "fragment");
        ts_arb_read_attribute(a, declared);
    } else if (keyword == OUTPUT) {
        ts_arb_expect(a, "result");
        ts_arb_read_result(a, declared);
    } else {
        declared = a->token.atom->meaning;
        if (!declared)
            ts_arb_fail(a, "`%s` is not declared", a->token.atom->text);
        ts_arb_advance(a);
    }
    name->meaning = declared;
}

/* Programs */

struct assembly_request {
    enum ts_shader_type type;
    const char *text;
    size_t length;
    struct ts_arb_program *program;
};

static struct ts_assembler *open_program(struct ts_compilation *c,
                                         const struct assembly_request *request)
{
    if (request->length > TS_GLSL_MAX_SOURCE_BYTES)
        ts_reject(c, "the program is longer than %d bytes", TS_GLSL_MAX_SOURCE_BYTES);
    struct ts_assembler *a = TS_NEW(c, struct ts_assembler, 1);
    char *text = ts_temporary(c, request->length + 1);
    if (request->length)
        memcpy(text, request->text, request->length);
    a->c = a->atoms.c = c;
    a->ir = ts_new_ir(c, true);
    a->program = request->program;
    a->vertex = request->type == TS_VERTEX_SHADER;
    a->text = a->token.start = text;
    a->end = text + request->length;

    const char *header = a->vertex ? "!!ARBvp1.0" : "!!ARBfp1.0";
    if (!ts_starts_with(text, header))
        ts_arb_fail(a, "the program must begin with %s", header);
    a->next = text + strlen(header);
    ts_arb_advance(a);
    return a;
}

/* program: header options ((instruction | declaration) ";")* "END". The rest is ignored. */
static void assemble(struct ts_compilation *c, void *argument)
{
    struct ts_assembler *a = open_program(c, argument);
    struct ts_arb_program *program = a->program;
    program->texture_indirections = !a->vertex;
    enum fog fog = read_options(a);
    while (!ts_spells(a->token.atom, "END")) {
        if (ts_arb_is_instruction(a, a->token.atom->text))
            ts_arb_read_instruction(a);
        else
            read_declaration(a);
        ts_arb_expect(a, ";");
    }

    if (program->position_invariant)
        transform_position(a);
    if (fog)
        apply_fog(a, fog);
    for (int slot = 0; slot < TS_SLOTS; slot++)
        if (a->outputs[slot])
            ts_ir_output(a->ir, slot, a->outputs[slot]);
    program->attributes = __builtin_popcount(a->conventional_attributes | a->generic_attributes);
    program->code = ts_generate_code(a->ir, NULL);
}

enum ts_outcome ts_arb_compile(enum ts_shader_type type, const char *text, size_t length,
                               struct ts_arb_program *program, struct ts_info_log *log)
{
    /* An error that has no one place is put at the end, as the extensions ask. */
    *program = (struct ts_arb_program){.error_position = length < INT32_MAX ? (int)length : 0};
    enum ts_outcome outcome =
        ts_run_compilation(log, assemble, &(struct assembly_request){type, text, length, program});
    if (outcome == TS_COMPILED)
        program->error_position = -1;
    return outcome;
}
