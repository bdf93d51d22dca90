/* The built-in functions on whole vectors, matrices and textures (GLSL 3.30, sections 8.4 to 8.10).
 */
#include "core/glsl/builtin.h"
#include "core/glsl/lower/lower.h"

/* Geometry */

static ts_value length_of(struct ts_ir *ir, const ts_value *x, int size)
{
    return size == 1 ? ts_ir_abs(ir, *x) : TS_IR(ir, SQRT, ts_ir_dot(ir, x, x, size));
}

static void refract(struct ts_ir *ir, const ts_value *incident, const ts_value *normal,
                    ts_value eta, int size, ts_value *result)
{
    ts_value one = ts_ir_float(ir, 1), cosine = ts_ir_dot(ir, normal, incident, size);
    ts_value sine_squared = TS_IR(ir, SUB, one, TS_IR(ir, MUL, cosine, cosine));
    ts_value k = TS_IR(ir, SUB, one, TS_IR(ir, MUL, TS_IR(ir, MUL, eta, eta), sine_squared));
    ts_value root = TS_IR(ir, SQRT, k), reflects = TS_IR(ir, LESS, k, TS_ZERO);
    ts_value bend = TS_IR(ir, ADD, TS_IR(ir, MUL, eta, cosine), root);
    for (int i = 0; i < size; i++) {
        ts_value along = TS_IR(ir, MUL, eta, incident[i]);
        result[i] = TS_IR(ir, SELECT, reflects, TS_ZERO,
                          TS_IR(ir, SUB, along, TS_IR(ir, MUL, bend, normal[i])));
    }
}

static void lower_geometry(struct ts_ir *ir, enum ts_builtin builtin, int size,
                           const ts_value *const *operands, ts_value *result)
{
    const ts_value *x = operands[0];
    ts_value differences[4] = {0}, factor;
    switch (builtin) {
    case TS_BUILTIN_LENGTH:
        *result = length_of(ir, x, size);
        break;
    case TS_BUILTIN_DISTANCE:
        for (int i = 0; i < size; i++)
            differences[i] = TS_IR(ir, SUB, x[i], operands[1][i]);
        *result = length_of(ir, differences, size);
        break;
    case TS_BUILTIN_DOT:
        *result = ts_ir_dot(ir, x, operands[1], size);
        break;
    case TS_BUILTIN_CROSS:
        ts_ir_cross(ir, x, operands[1], result);
        break;
    case TS_BUILTIN_NORMALIZE:
        factor = TS_IR(ir, INVERSE_SQRT, ts_ir_dot(ir, x, x, size));
        for (int i = 0; i < size; i++)
            result[i] = TS_IR(ir, MUL, x[i], factor);
        break;
    case TS_BUILTIN_FACE_FORWARD:
        factor = TS_IR(ir, LESS, ts_ir_dot(ir, operands[2], operands[1], size), TS_ZERO);
        for (int i = 0; i < size; i++)
            result[i] = TS_IR(ir, SELECT, factor, x[i], ts_ir_negate(ir, x[i]));
        break;
    case TS_BUILTIN_REFLECT:
        factor = ts_ir_dot(ir, operands[1], x, size);
        factor = TS_IR(ir, ADD, factor, factor);
        for (int i = 0; i < size; i++)
            result[i] = TS_IR(ir, SUB, x[i], TS_IR(ir, MUL, factor, operands[1][i]));
        break;
    default:
        refract(ir, x, operands[1], *operands[2], size, result);
    }
}

/* Matrices */

/* Of the columns and rows whose bits are set. The builder shares the smaller ones. */
static ts_value determinant(struct ts_ir *ir, const ts_value *m, int size, unsigned columns,
                            unsigned rows)
{
    const ts_value *column = m + __builtin_ctz(columns) * size;
    unsigned other_columns = columns & (columns - 1);
    ts_value sum = TS_NO_VALUE;
    for (int row = 0, terms = 0; row < size; row++) {
        if (!(rows >> row & 1))
            continue;
        ts_value term = column[row];
        if (other_columns)
            term =
                TS_IR(ir, MUL, term, determinant(ir, m, size, other_columns, rows & ~(1U << row)));
        sum = !sum ? term : terms % 2 ? TS_IR(ir, SUB, sum, term) : TS_IR(ir, ADD, sum, term);
        terms++;
    }
    return sum;
}

static void lower_matrix(struct ts_ir *ir, const struct ts_expr *call,
                         const ts_value *const *operands, ts_value *result)
{
    const ts_value *x = operands[0];
    int size = call->operands[0]->type->rows, rows = call->type->rows;
    unsigned all = (1U << size) - 1;
    ts_value whole =
        call->operation >= TS_BUILTIN_DETERMINANT ? determinant(ir, x, size, all, all) : TS_ZERO;

    for (int i = 0; i < call->type->words; i++) {
        int column = i / rows, row = i % rows;
        if (call->operation == TS_BUILTIN_OUTER_PRODUCT) {
            result[i] = TS_IR(ir, MUL, x[row], operands[1][column]);
        } else if (call->operation == TS_BUILTIN_TRANSPOSE) {
            result[i] = x[row * size + column];
        } else if (call->operation == TS_BUILTIN_DETERMINANT) {
            result[i] = whole;
        } else {
            ts_value scale = TS_IR(ir, DIV, ts_ir_float(ir, (row + column) % 2 ? -1 : 1), whole);
            result[i] = TS_IR(ir, MUL, scale,
                              determinant(ir, x, size, all & ~(1U << row), all & ~(1U << column)));
        }
    }
}

/* The rest */

/* A constant exponent of pow, if it is a small whole number; or else 0. This goes by the text, and
 * not by what the passes find, so that a shader gives the same bits without them. */
static int whole_exponent(const struct ts_expr *call, int word)
{
    enum { LARGEST = 256 };
    if (call->operation != TS_BUILTIN_POW || call->operands[1]->kind != TS_EXPR_CONSTANT)
        return 0;
    float exponent;
    memcpy(&exponent, &call->operands[1]->words[word], sizeof exponent);
    return exponent >= 1 && exponent <= LARGEST && exponent == (int)exponent ? (int)exponent : 0;
}

static void lower_componentwise(struct ts_ir *ir, const struct ts_expr *call,
                                const ts_value *const *operands, ts_value *result)
{
    for (int word = 0; word < call->type->words; word++) {
        ts_value arguments[3] = {0};
        for (int i = 0; i < call->count; i++)
            arguments[i] = operands[i][call->operands[i]->type->words > 1 ? word : 0];
        int exponent = whole_exponent(call, word);
        result[word] = exponent ? ts_lower_whole_power(ir, arguments[0], exponent)
                                : ts_lower_componentwise(ir, call->operation,
                                                         call->operands[0]->type->base, arguments);
    }
}

static void lower_modf(struct ts_lowering *l, const struct ts_expr *call, const ts_value *x,
                       ts_value *result)
{
    ts_value *whole = ts_new_values(l, call->type->words);
    for (int i = 0; i < call->type->words; i++) {
        whole[i] =
            ts_lower_componentwise(l->ir, TS_BUILTIN_TRUNC, TS_TYPE_FLOAT, (ts_value[3]){x[i]});
        /* An infinity has no fraction. */
        ts_value fraction = TS_IR(l->ir, SUB, x[i], whole[i]);
        result[i] = TS_IR(l->ir, SELECT, TS_IR(l->ir, EQUAL, x[i], whole[i]), TS_ZERO, fraction);
    }
    ts_write_place(l, ts_place_of(l, call->operands[1]), whole);
}

void ts_lower_builtin(struct ts_lowering *l, const struct ts_expr *call,
                      const ts_value *const *operands, ts_value *result)
{
    struct ts_ir *ir = l->ir;
    enum ts_builtin builtin = call->operation;
    int size = call->count ? call->operands[0]->type->words : 0;
    if (builtin < TS_FIRST_WHOLE_BUILTIN) {
        lower_componentwise(ir, call, operands, result);
    } else if (builtin <= TS_BUILTIN_REFRACT) {
        lower_geometry(ir, builtin, size, operands, result);
    } else if (builtin <= TS_BUILTIN_INVERSE) {
        lower_matrix(ir, call, operands, result);
    } else if (builtin <= TS_BUILTIN_ALL) {
        *result = operands[0][0];
        for (int i = 1; i < size; i++)
            *result = builtin == TS_BUILTIN_ANY ? TS_IR(ir, OR, *result, operands[0][i])
                                                : TS_IR(ir, AND, *result, operands[0][i]);
    } else if (builtin <= TS_BUILTIN_PACK_HALF) {
        *result = ts_lower_pack(ir, builtin, operands[0], size);
    } else if (builtin <= TS_BUILTIN_UNPACK_HALF) {
        ts_lower_unpack(ir, builtin, *operands[0], result, call->type->words);
    } else if (builtin == TS_BUILTIN_MODF) {
        lower_modf(l, call, operands[0], result);
    } else if (builtin <= TS_BUILTIN_NOISE4) {
        for (int i = 0; i < call->type->words; i++)
            result[i] = ts_lower_noise(ir, operands[0], size, i);
    } else if (builtin == TS_BUILTIN_EMIT_VERTEX) {
        ts_lower_outputs(l);
        ts_ir_effect(ir, TS_OP_EMIT, TS_TRUE);
    } else {
        ts_ir_effect(ir, TS_OP_END_PRIMITIVE, TS_TRUE);
    }
}

/* Textures */

static void set_coordinates(struct ts_ir *ir, const struct ts_expr *call, const ts_value *point,
                            ts_value *arguments)
{
    const struct ts_target_shape *shape = &ts_target_shapes[call->lookup.form.target];
    int count = shape->dimensions + shape->layered;
    for (int i = 0; i < count; i++)
        arguments[TS_ARGUMENT_COORDINATES + i] = point[i];
    if (call->lookup.form.compares)
        arguments[TS_ARGUMENT_REFERENCE] = point[count < 3 ? 2 : 3];
    for (int i = TS_ARGUMENT_COORDINATES; call->lookup.projects && i <= TS_ARGUMENT_REFERENCE; i++)
        if (arguments[i])
            arguments[i] = TS_IR(ir, DIV, arguments[i], point[call->operands[1]->type->words - 1]);
}

void ts_lower_lookup(struct ts_lowering *l, const struct ts_expr *call,
                     const ts_value *const *operands, ts_value *result)
{
    struct ts_lookup_form form = call->lookup.form;
    ts_value arguments[TS_LOOKUP_ARGUMENTS] = {*operands[0]};
    int next = 1;
    if (form.kind != TS_LOOKUP_SIZE)
        set_coordinates(l->ir, call, operands[next++], arguments);

    /* Only fragments have neighbours. */
    if (form.kind == TS_LOOKUP_IMPLICIT && l->module->type != TS_FRAGMENT_SHADER)
        form.kind = TS_LOOKUP_LEVEL;
    if (form.kind == TS_LOOKUP_GRADIENTS) {
        for (int i = 0; i < ts_target_shapes[form.target].dimensions; i++) {
            arguments[TS_ARGUMENT_PER_X + i] = operands[next][i];
            arguments[TS_ARGUMENT_PER_Y + i] = operands[next + 1][i];
        }
    } else if (form.kind != TS_LOOKUP_IMPLICIT) {
        arguments[TS_ARGUMENT_LEVEL] = next < call->count ? *operands[next] : TS_ZERO;
    }
    ts_value first = ts_ir_lookup(l->ir, form, arguments);
    for (int i = 0; i < call->type->words; i++)
        result[i] = first + i;
}
