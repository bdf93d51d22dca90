/* The instructions of the ARB languages (ARB_vertex_program, section 2.14.5,
 * and ARB_fragment_program, sections 3.11.5 and 3.11.6). */
#include "core/base/compiler.h"
#include "core/glsl/arb/assembler.h"

enum { VERTEX = 1, FRAGMENT = 2, BOTH = VERTEX | FRAGMENT };

/* Name, languages, sources: vectors or scalars. Those up to SUB work on each component alike. */
// clang-format off
#define INSTRUCTIONS(X)                                                                     \
    X(ABS, BOTH, "v") X(ADD, BOTH, "vv") X(CMP, FRAGMENT, "vvv") X(COS, FRAGMENT, "s")      \
    X(EX2, BOTH, "s") X(FLR, BOTH, "v") X(FRC, BOTH, "v") X(LG2, BOTH, "s")                 \
    X(LRP, FRAGMENT, "vvv") X(MAD, BOTH, "vvv") X(MAX, BOTH, "vv") X(MIN, BOTH, "vv")       \
    X(MOV, BOTH, "v") X(MUL, BOTH, "vv") X(POW, BOTH, "ss") X(RCP, BOTH, "s")               \
    X(RSQ, BOTH, "s") X(SGE, BOTH, "vv") X(SIN, FRAGMENT, "s") X(SLT, BOTH, "vv")           \
    X(SWZ, BOTH, "") X(ARL, VERTEX, "s") X(SUB, BOTH, "vv") X(DP3, BOTH, "vv")              \
    X(DP4, BOTH, "vv") X(DPH, BOTH, "vv") X(DST, BOTH, "vv") X(EXP, VERTEX, "s")            \
    X(LIT, BOTH, "v") X(LOG, VERTEX, "s") X(SCS, FRAGMENT, "s") X(XPD, BOTH, "vv")          \
    X(TEX, FRAGMENT, "v") X(TXB, FRAGMENT, "v") X(TXP, FRAGMENT, "v") X(KIL, FRAGMENT, "v")
// clang-format on

#define ENUMERATOR(name, ...) name,
enum opcode { INSTRUCTIONS(ENUMERATOR) };

#define ROW(name, languages, sources) {#name, languages, sources},
static const struct {
    char name[4];
    uint8_t languages;
    char sources[4];
} instructions[] = {INSTRUCTIONS(ROW)};

/* -1 if the word names none. */
static int opcode_of(const struct ts_assembler *a, const char *word)
{
    for (int i = 0; i < TS_COUNT(instructions); i++)
        if (ts_starts_with(word, instructions[i].name) &&
            instructions[i].languages & (a->vertex ? VERTEX : FRAGMENT) &&
            (!word[3] || (!a->vertex && i != KIL && strcmp(word + 3, "_SAT") == 0)))
            return i;
    return -1;
}

bool ts_arb_is_instruction(const struct ts_assembler *a, const char *word)
{
    return opcode_of(a, word) >= 0;
}

/* Operations */

static ts_value compute_component(struct ts_ir *ir, enum opcode opcode, ts_value x, ts_value y,
                                  ts_value z)
{
    static const uint8_t formulas[SUB + 1] = {
        [ADD] = TS_OP_ADD,   [COS] = TS_OP_COS,  [EX2] = TS_OP_EXP2,       [FLR] = TS_OP_FLOOR,
        [FRC] = TS_OP_FRACT, [LG2] = TS_OP_LOG2, [MAX] = TS_OP_MAX_NUMBER, [MIN] = TS_OP_MIN_NUMBER,
        [MUL] = TS_OP_MUL,   [POW] = TS_OP_POW,  [SIN] = TS_OP_SIN,        [SUB] = TS_OP_SUB};
    ts_value one = ts_ir_float(ir, 1);
    switch (opcode) {
    case ABS:
        return ts_ir_abs(ir, x);
    case ARL:
        return TS_IR(ir, TO_INT, TS_IR(ir, FLOOR, x));
    case CMP:
        return TS_IR(ir, SELECT, TS_IR(ir, LESS, x, TS_ZERO), y, z);
    case LRP:
        return TS_IR(ir, MIX, z, y, x);
    case MAD:
        return TS_IR(ir, ADD, TS_IR(ir, MUL, x, y), z);
    case RCP:
        return TS_IR(ir, DIV, one, x);
    case RSQ:
        return TS_IR(ir, INVERSE_SQRT, ts_ir_abs(ir, x));
    case SGE:
        return TS_IR(ir, AND, TS_IR(ir, LESS_EQUAL, y, x), one);
    case SLT:
        return TS_IR(ir, AND, TS_IR(ir, LESS, x, y), one);
    default:
        return formulas[opcode] ? ts_ir_formula(ir, formulas[opcode], x, y, z) : x;
    }
}

static void compute_lighting(struct ts_ir *ir, const ts_value *x, ts_value *result)
{
    ts_value exponent = TS_IR(ir, MAX, x[3], ts_ir_float(ir, -128));
    exponent = TS_IR(ir, MIN, exponent, ts_ir_float(ir, 128));
    ts_value specular = TS_IR(ir, POW, TS_IR(ir, MAX, x[1], TS_ZERO), exponent);
    result[1] = TS_IR(ir, MAX, x[0], TS_ZERO);
    result[2] = TS_IR(ir, SELECT, TS_IR(ir, LESS, TS_ZERO, x[0]), specular, TS_ZERO);
}

/* The result starts out as four ones. */
static void compute_vector(struct ts_ir *ir, enum opcode opcode, ts_value *x, const ts_value *y,
                           ts_value *result)
{
    switch (opcode) {
    case DST:
        result[1] = TS_IR(ir, MUL, x[1], y[1]);
        result[2] = x[2];
        result[3] = y[3];
        break;
    case EXP:
        result[0] = TS_IR(ir, EXP2, TS_IR(ir, FLOOR, *x));
        result[1] = TS_IR(ir, FRACT, *x);
        result[2] = TS_IR(ir, EXP2, *x);
        break;
    case LIT:
        compute_lighting(ir, x, result);
        break;
    case LOG:
        /* The exponent and the significand, from the bits. */
        result[0] = TS_IR(ir, AND, *x, ts_ir_float(ir, __builtin_inff()));
        result[1] = TS_IR(ir, DIV, ts_ir_abs(ir, *x), result[0]);
        result[0] = TS_IR(ir, LOG2, result[0]);
        result[2] = TS_IR(ir, LOG2, *x);
        break;
    case SCS:
        result[0] = TS_IR(ir, COS, *x);
        result[1] = TS_IR(ir, SIN, *x);
        break;
    case XPD:
        ts_ir_cross(ir, x, y, result);
        break;
    default:
        x[3] = opcode == DPH ? result[3] : x[3];
        result[0] = result[1] = result[2] = result[3] = ts_ir_dot(ir, x, y, opcode == DP3 ? 3 : 4);
    }
}

/* "," "texture" subscript? "," target */
static void look_up(struct ts_assembler *a, enum opcode opcode, const ts_value *point,
                    ts_value *result)
{
    static const uint8_t targets[] = {TS_LOOKUP_1D,   TS_LOOKUP_2D,        TS_LOOKUP_3D,
                                      TS_LOOKUP_CUBE, TS_LOOKUP_RECTANGLE, TS_LOOKUP_1D,
                                      TS_LOOKUP_2D,   TS_LOOKUP_RECTANGLE};
    static const uint8_t dimensions[] = {1, 2, 3, 3, 2};
    struct ts_arb_program *program = a->program;
    ts_arb_expect(a, ",");
    ts_arb_expect(a, "texture");
    int unit = ts_arb_optional_subscript(a, TS_SHADER_MAX_SAMPLERS);
    ts_arb_expect(a, ",");
    int which = ts_arb_choose(a, a->has_shadow ? "1D 2D 3D CUBE RECT SHADOW1D SHADOW2D SHADOWRECT"
                                               : "1D 2D 3D CUBE RECT");
    struct ts_lookup_form form = {.target = targets[which],
                                  .kind = opcode == TXB ? TS_LOOKUP_BIAS : TS_LOOKUP_IMPLICIT,
                                  .compares = which > TS_LOOKUP_RECTANGLE};
    if (program->units_read >> unit & 1 && (program->targets[unit] != form.target ||
                                            (program->units_compared >> unit & 1) != form.compares))
        ts_arb_fail(a, "the texture unit %d is read with two targets", unit);
    program->targets[unit] = form.target;
    program->units_read |= 1U << unit;
    program->units_compared |= (unsigned)form.compares << unit;

    ts_value arguments[TS_LOOKUP_ARGUMENTS] = {ts_ir_word(a->ir, unit)};
    for (int i = 0; i < 3; i++) {
        ts_value x = opcode == TXP && form.target != TS_LOOKUP_CUBE
                         ? TS_IR(a->ir, DIV, point[i], point[3])
                         : point[i];
        if (i < dimensions[form.target])
            arguments[TS_ARGUMENT_COORDINATES + i] = x;
        else if (i == 2 && form.compares)
            arguments[TS_ARGUMENT_REFERENCE] = x;
    }
    arguments[TS_ARGUMENT_LEVEL] = opcode == TXB ? point[3] : TS_NO_VALUE;
    ts_value first = ts_ir_lookup(a->ir, form, arguments);
    for (int i = 0; i < 4; i++)
        result[i] = first + i;
}

/* Reads the sources, and gives the result. */
static void compute(struct ts_assembler *a, enum opcode opcode, ts_value result[4])
{
    ts_value sources[3][4] = {0};
    int indirection = 0;
    if (opcode == SWZ)
        ts_arb_read_extended_swizzle(a, sources[0]);
    for (int i = 0; instructions[opcode].sources[i]; i++) {
        if (i > 0)
            ts_arb_expect(a, ",");
        indirection = ts_arb_read_source(a, instructions[opcode].sources[i] == 's', sources[i]);
    }
    if (opcode >= TEX) {
        a->program->texture_instructions++;
        a->program->texture_indirections += indirection == a->program->texture_indirections;
    }

    for (int i = 0; i < 4; i++) {
        result[i] = opcode <= SUB ? compute_component(a->ir, opcode, sources[0][i], sources[1][i],
                                                      sources[2][i])
                                  : ts_ir_float(a->ir, 1);
    }
    if (opcode == KIL) {
        ts_value negative = TS_FALSE;
        for (int i = 0; i < 4; i++)
            negative = TS_IR(a->ir, OR, negative, TS_IR(a->ir, LESS, sources[0][i], TS_ZERO));
        ts_ir_effect(a->ir, TS_OP_DISCARD, negative);
    } else if (opcode >= TEX) {
        look_up(a, opcode, sources[0], result);
    } else if (opcode > SUB) {
        compute_vector(a->ir, opcode, sources[0], sources[1], result);
    }
}

static void write_output(struct ts_assembler *a, const struct ts_arb_register *output,
                         unsigned mask, const ts_value *result)
{
    for (int i = 0; i < output->count; i++) {
        ts_value *slot = &a->outputs[output->slot + i];
        if (mask >> (output->first + i) & 1)
            *slot = result[output->first + i];
        else if (!*slot && output->count == 4)
            *slot = ts_ir_float(a->ir, i == 3);
    }
}

/* instruction: opcode ((name | result) write-mask? ",")? sources */
void ts_arb_read_instruction(struct ts_assembler *a)
{
    enum opcode opcode = opcode_of(a, a->token.atom->text);
    bool saturates = a->token.atom->length > 3;
    if (++a->program->instructions > TS_ARB_MAX_INSTRUCTIONS)
        ts_arb_fail(a, "there are more than %d instructions", TS_ARB_MAX_INSTRUCTIONS);
    ts_arb_advance(a);

    struct ts_arb_register unnamed = {0}, *target = &unnamed;
    unsigned mask = 0;
    if (opcode != KIL) {
        if (opcode != ARL && ts_arb_accept(a, "result"))
            ts_arb_read_result(a, target);
        else
            target =
                ts_arb_read_name(a, opcode == ARL ? 1 << TS_ARB_ADDRESS
                                                  : 1 << TS_ARB_TEMPORARY | 1 << TS_ARB_OUTPUT);
        mask = ts_arb_read_write_mask(a);
        if (opcode == ARL && mask != 1)
            ts_arb_fail(a, "an address register is written as `.x`");
        ts_arb_expect(a, ",");
    }

    ts_value result[4];
    compute(a, opcode, result);
    for (int i = 0; i < 4; i++) {
        result[i] = saturates ? ts_ir_saturate(a->ir, result[i]) : result[i];
        target->values[i] = mask >> i & 1 ? result[i] : target->values[i];
    }
    target->indirection = a->program->texture_indirections;
    if (target->kind == TS_ARB_OUTPUT)
        write_output(a, target, mask, result);
}
