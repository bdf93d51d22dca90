/* Matches calls to the signatures of builtin.h. */
#include "core/glsl/builtin.h"
#include "core/glsl/parse/parser.h"

enum { MOST_PARAMETERS = 3 };

#define BUILTIN_ROW(id, name, feature, signatures) {name, TS_HAS_##feature, signatures},
static const struct {
    char name[17];
    uint8_t needs;
    char signatures[20];
} builtins[TS_BUILTINS] = {TS_COMPONENTWISE_BUILTINS(BUILTIN_ROW) TS_WHOLE_BUILTINS(BUILTIN_ROW)};

static bool is_named(const struct ts_parser *p, int builtin, const char *name)
{
    if (*builtins[builtin].name != *name || strcmp(builtins[builtin].name, name) != 0)
        return false;
    if (builtin >= TS_BUILTIN_DFDX && builtin <= TS_BUILTIN_FWIDTH)
        return p->unit->type == TS_FRAGMENT_SHADER;
    if (builtin >= TS_BUILTIN_EMIT_VERTEX)
        return p->unit->type == TS_GEOMETRY_SHADER;
    return builtin != TS_BUILTIN_FTRANSFORM || p->unit->type == TS_VERTEX_SHADER;
}

enum ts_feature ts_builtin_function_feature(struct ts_parser *p, const char *name)
{
    for (int i = 0; i < TS_BUILTINS; i++)
        if (is_named(p, i, name))
            return ts_has(p, builtins[i].needs) ? TS_HAS_ALWAYS : builtins[i].needs;
    return TS_HAS_NEVER;
}

bool ts_fit_arguments(struct ts_parser *p, struct ts_expr **arguments,
                      const struct ts_type *const *types, int count, bool exactly)
{
    for (int i = 0; i < count; i++)
        if (!types[i] || (!ts_same_type(arguments[i]->type, types[i]) &&
                          (exactly || !ts_converts(p, arguments[i]->type, types[i]))))
            return false;
    for (int i = 0; i < count; i++)
        arguments[i] = ts_convert(p, arguments[i], types[i], "the argument");
    return true;
}

/* `model` is the argument that sets the size. Gives NULL if that rules the letter out. */
static const struct ts_type *type_of_letter(char letter, const struct ts_type *model)
{
    static const char vectors[] = "fiubFIUBxnwt";
    const char *found = strchr(vectors, letter);
    if (letter >= '2' && letter <= '4')
        return ts_vector_type(TS_TYPE_FLOAT, letter - '0');
    if (letter == 'v')
        return &ts_void_type;
    if (found && found - vectors >= 8)
        return ts_scalar_type((found - vectors) % 4);
    if (!ts_has_components(model))
        return NULL;
    if (found)
        return found - vectors < 4 || model->rows > 1
                   ? ts_vector_type((found - vectors) % 4, model->rows)
                   : NULL;
    if (letter == 'V')
        return model->rows > 1 ? ts_vector_type(TS_TYPE_FLOAT, model->rows) : NULL;
    if (!ts_is_matrix(model) || (letter == 's' && model->rows != model->columns))
        return NULL;
    return letter == 'T' ? ts_matrix_type(model->rows, model->columns) : model;
}

/* Gives the result's type if the arguments fit. */
static const struct ts_type *fit_signature(struct ts_parser *p, const char *signature,
                                           struct ts_expr **arguments, int count, bool exactly)
{
    const struct ts_type *types[MOST_PARAMETERS] = {0}, *model = &ts_void_type;
    int parameters = 0, output = -1;
    for (const char *letter = signature + 1; *letter && *letter != ' '; letter++) {
        if (*letter == '&') {
            output = parameters;
            continue;
        }
        if (parameters == count)
            return NULL;
        if (*letter == 'V' || (model == &ts_void_type && *letter != 'x'))
            model = arguments[parameters]->type;
        types[parameters++] = type_of_letter(*letter, model);
    }
    if (parameters != count ||
        (output >= 0 && (!types[output] || arguments[output]->type != types[output])) ||
        !ts_fit_arguments(p, arguments, types, count, exactly))
        return NULL;
    if (output >= 0)
        ts_note_write(p, arguments[output]);
    if (*signature == 'O')
        return ts_matrix_type(arguments[1]->type->rows, arguments[0]->type->rows);
    return type_of_letter(*signature, model);
}

static struct ts_expr *builtin_variable(struct ts_parser *p, const struct ts_token *at,
                                        const char *name)
{
    struct ts_token *token = TS_NEW(p->c, struct ts_token, 1);
    *token = *at;
    token->atom = ts_intern(&p->atoms, name);
    return ts_make_variable(p, token, ts_look_up_name(p, token)->variable);
}

/* The product sums in the order of the fixed pipeline's, so that the two give the same bits. */
static struct ts_expr *make_ftransform(struct ts_parser *p, const struct ts_token *at)
{
    struct ts_expr *factors[2];
    factors[0] = builtin_variable(p, at, "gl_ModelViewProjectionMatrix");
    factors[1] = builtin_variable(p, at, "gl_Vertex");
    struct ts_expr *product = ts_new_expr(p, TS_EXPR_BINARY, at, factors[1]->type, factors, 2);
    product->operation = '*';
    return product;
}

static struct ts_expr *make_call(struct ts_parser *p, const struct ts_token *name,
                                 enum ts_builtin builtin, const struct ts_type *type,
                                 struct ts_expr **arguments, int count)
{
    /* These three have a quicker way when their second argument is known. */
    if (builtin == TS_BUILTIN_POW && arguments[1]->constant)
        ts_fold_constant(p, arguments[1]);
    struct ts_expr *call = ts_new_expr(p, TS_EXPR_BUILTIN, name, type, arguments, count);
    if ((builtin == TS_BUILTIN_MIN || builtin == TS_BUILTIN_MAX) && arguments[0]->constant &&
        !arguments[1]->constant) {
        call->operands[0] = arguments[1];
        call->operands[1] = arguments[0];
    }
    call->operation = builtin;
    call->constant &= builtin < TS_BUILTIN_MODF && p->unit->language.version != 110;
    return call;
}

struct ts_expr *ts_make_builtin_call(struct ts_parser *p, const struct ts_token *name,
                                     struct ts_expr **arguments, int count, bool exactly)
{
    for (int i = 0; i < TS_BUILTINS; i++) {
        if (!is_named(p, i, name->atom->text) || !ts_has(p, builtins[i].needs))
            continue;
        for (const char *signature = builtins[i].signatures; *signature;) {
            const struct ts_type *type = fit_signature(p, signature, arguments, count, exactly);
            if (type && i == TS_BUILTIN_FTRANSFORM)
                return make_ftransform(p, name);
            if (type)
                return make_call(p, name, i, type, arguments, count);
            signature += strcspn(signature, " ");
            signature += *signature == ' ';
        }
    }
    return NULL;
}
