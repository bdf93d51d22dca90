/* Declaring functions, and choosing one for a call (GLSL 3.30, section 6.1). */
#include "core/glsl/parse/parser.h"

/* Declarations */

/* parameter: qualifiers type (name array-suffix)? */
static struct ts_variable *parse_parameter(struct ts_parser *p)
{
    struct ts_qualifiers q;
    ts_parse_qualifiers(p, &q);
    int direction = q.storage ? q.storage : TS_TOKEN_IN;
    bool is_const = q.is_const;
    if (direction >= TS_TOKEN_IN && direction <= TS_TOKEN_INOUT)
        q.storage = 0;
    q.is_const &= direction != TS_TOKEN_IN;
    ts_allow_only_precision(p, &q, "this parameter");

    const struct ts_type *type = ts_parse_type(p);
    const struct ts_token *name = p->next;
    if (name->kind != ',' && name->kind != ')') {
        ts_expect_name(p);
        type = ts_parse_array_suffix(p, type);
    }
    if (type->base == TS_TYPE_VOID || ts_is_unsized(type))
        ts_fail(p, name, "a parameter cannot be a %s", ts_type_name(p->c, type));
    if (type->has_sampler && direction != TS_TOKEN_IN)
        ts_fail(p, name, "a sampler cannot be passed out");
    if (type->base == TS_TYPE_ARRAY && direction != TS_TOKEN_IN && !ts_has(p, TS_HAS_ES))
        ts_require(p, name, TS_HAS_ARRAY_VALUES, "passing an array out");

    struct ts_variable *parameter = ts_new_variable(p, name, type, TS_STORAGE_LOCAL);
    parameter->traits.precision = ts_precision_for(p, &q, type);
    parameter->read_only = is_const;
    parameter->copied_in = direction != TS_TOKEN_OUT;
    parameter->copied_out = direction != TS_TOKEN_IN;
    if (name->kind == TS_TOKEN_NAME)
        ts_declare(p, name)->variable = parameter;
    return parameter;
}

/* parameters: "(" ("void" | parameter ("," parameter)*)? ")" */
static void parse_parameters(struct ts_parser *p, struct ts_function *function)
{
    ts_expect(p, '(');
    if (p->next->atom->meaning == &ts_void_type && p->next[1].kind == ')')
        p->next++;
    if (ts_accept(p, ')'))
        return;
    do {
        struct ts_variable *parameter = parse_parameter(p);
        TS_PUSH(p->c, function->parameters, parameter);
    } while (ts_accept(p, ','));
    ts_expect(p, ')');
}

static bool same_parameter_types(const struct ts_function *a, const struct ts_function *b)
{
    if (a->parameters.count != b->parameters.count)
        return false;
    for (int i = 0; i < a->parameters.count; i++)
        if (!ts_same_type(a->parameters.at[i]->type, b->parameters.at[i]->type))
            return false;
    return true;
}

static void check_same_signature(struct ts_parser *p, const struct ts_function *old,
                                 const struct ts_function *new)
{
    if (!ts_same_type(old->result, new->result) || old->precision != new->precision)
        ts_fail(p, new->at, "`%s` was declared with another result", new->name->text);
    for (int i = 0; i < old->parameters.count; i++) {
        const struct ts_variable *a = old->parameters.at[i], *b = new->parameters.at[i];
        if (a->copied_in != b->copied_in || a->copied_out != b->copied_out ||
            a->read_only != b->read_only || a->traits.precision != b->traits.precision)
            ts_fail(p, b->at, "this parameter was declared with other qualifiers");
    }
}

static struct ts_expr *find_builtin(struct ts_parser *p, const struct ts_token *name,
                                    struct ts_expr **arguments, int count, bool exactly)
{
    struct ts_expr *call = ts_make_builtin_call(p, name, arguments, count, exactly);
    return call ? call : ts_make_texture_call(p, name, arguments, count, exactly);
}

static enum ts_feature builtin_feature(struct ts_parser *p, const char *name)
{
    enum ts_feature feature = ts_builtin_function_feature(p, name);
    return feature != TS_HAS_NEVER ? feature : ts_texture_function_feature(p, name);
}

/* ES 1.00 lets a built-in function be overloaded, and 3.00 not even that. */
static void check_against_builtins(struct ts_parser *p, const struct ts_function *function)
{
    if (!ts_has(p, TS_HAS_ES) || builtin_feature(p, function->name->text) != TS_HAS_ALWAYS)
        return;
    int count = function->parameters.count;
    struct ts_expr **arguments = TS_NEW(p->c, struct ts_expr *, count);
    for (int i = 0; i < count; i++)
        arguments[i] = ts_make_variable(p, function->at, function->parameters.at[i]);
    if (ts_has(p, TS_HAS_ES_300) || find_builtin(p, function->at, arguments, count, true))
        ts_fail(p, function->at, "`%s` is a built-in function", function->name->text);
}

static void check_signature(struct ts_parser *p, const struct ts_function *function)
{
    const struct ts_token *name = function->at;
    const struct ts_type *result = function->result;
    if (result->base == TS_TYPE_ARRAY || (result->has_array && ts_has(p, TS_HAS_ES)))
        ts_require(p, name, TS_HAS_ARRAY_VALUES, "returning an array");
    if (ts_is_unsized(result) || result->has_sampler)
        ts_fail(p, name, "a function cannot return a %s", ts_type_name(p->c, result));
    if (ts_spells(name->atom, "main") && (result != &ts_void_type || function->parameters.count))
        ts_fail(p, name, "main must be `void main()`");
    check_against_builtins(p, function);
}

/* Gives the function that calls are to name: the first declaration of this signature. */
static struct ts_function *enter(struct ts_parser *p, struct ts_function *function, bool defines)
{
    struct ts_atom *name = function->at->atom;
    for (struct ts_function *old = name->functions; old; old = old->overload) {
        ts_spend(p->c, 1 + function->parameters.count);
        if (!same_parameter_types(old, function))
            continue;
        check_same_signature(p, old, function);
        if (defines ? old->defined : old->declared && ts_has(p, TS_HAS_ES_100))
            ts_fail(p, function->at, "`%s` is already %s", name->text,
                    defines ? "defined" : "declared");
        return old;
    }
    function->overload = name->functions;
    TS_PUSH(p->c, p->unit->functions, function);
    return name->functions = function;
}

static void parse_body(struct ts_parser *p, struct ts_function *function)
{
    for (int i = 0; i < function->parameters.count; i++)
        if (function->parameters.at[i]->at->kind != TS_TOKEN_NAME && !ts_has(p, TS_HAS_ES))
            ts_fail(p, function->parameters.at[i]->at, "this parameter needs a name");
    const struct ts_token *start = p->next;
    p->function = function;
    p->has_returned = false;
    /* Only in ES 1.00 may the body hide a parameter. */
    bool nests = ts_has(p, TS_HAS_ES_100);
    if (nests)
        ts_open_scope(p);
    function->body = ts_parse_statements(p);
    if (nests)
        ts_close_scope(p);
    if (function->result != &ts_void_type && !p->has_returned)
        ts_fail(p, function->at, "`%s` has no return statement", function->name->text);
    function->defined = true;
    function->tokens = (int)(p->next - start);
}

/* function: name parameters (";" | statements) */
void ts_parse_function(struct ts_parser *p, const struct ts_qualifiers *q,
                       const struct ts_type *result)
{
    const struct ts_token *name = ts_expect_name(p);
    const struct ts_symbol *symbol = name->atom->symbol;
    bool global = ts_at_global_scope(p), separate_names = p->unit->language.version == 110;
    ts_allow_only_precision(p, q, "a function's result");
    ts_check_new_name(p, name);
    if (!global && !separate_names)
        ts_fail(p, name, "a function cannot be declared inside another");
    if (name->atom->block_uses ||
        (symbol && symbol->scope == p->scope->depth && (symbol->type || !separate_names)))
        ts_fail(p, name, "`%s` is already declared in this scope", name->atom->text);

    struct ts_function *outer = p->function, *new = TS_NEW(p->c, struct ts_function, 1);
    *new = (struct ts_function){.name = name->atom, .at = name, .result = result};
    new->precision = ts_precision_for(p, q, result);
    p->function = new;
    ts_open_scope(p);
    parse_parameters(p, new);
    check_signature(p, new);

    bool defines = global && p->next->kind == '{';
    struct ts_function *function = enter(p, new, defines);
    if (defines) {
        function->parameters = new->parameters;
        function->uses = new->uses;
        parse_body(p, function);
    } else {
        function->declared = true;
        ts_expect(p, ';');
    }
    ts_close_scope(p);
    p->function = outer;
}

/* Calls */

enum fit { NO_FIT, CONVERTED, EXACT };

static enum fit fit_of(struct ts_parser *p, const struct ts_function *function,
                       struct ts_expr *const *arguments, int count)
{
    ts_spend(p->c, 1 + count);
    if (function->parameters.count != count)
        return NO_FIT;
    enum fit fit = EXACT;
    for (int i = 0; i < count; i++) {
        const struct ts_variable *parameter = function->parameters.at[i];
        if (ts_same_type(arguments[i]->type, parameter->type))
            continue;
        if ((parameter->copied_in && !ts_converts(p, arguments[i]->type, parameter->type)) ||
            (parameter->copied_out && !ts_converts(p, parameter->type, arguments[i]->type)))
            return NO_FIT;
        fit = CONVERTED;
    }
    return fit;
}

static struct ts_expr *call(struct ts_parser *p, const struct ts_token *name,
                            struct ts_function *function, struct ts_expr **arguments, int count)
{
    for (int i = 0; i < count; i++) {
        const struct ts_variable *parameter = function->parameters.at[i];
        if (parameter->copied_out)
            ts_note_write(p, arguments[i]);
        else
            arguments[i] = ts_convert(p, arguments[i], parameter->type, "the argument");
    }
    struct ts_expr *expr = ts_new_expr(p, TS_EXPR_CALL, name, function->result, arguments, count);
    expr->function = function;
    expr->constant = false;
    ts_note_use(p, (struct ts_use){.function = function});
    return expr;
}

_Noreturn static void fail_call(struct ts_parser *p, const struct ts_token *name,
                                struct ts_expr *const *arguments, int count)
{
    enum { MOST_SHOWN = 12 };
    const char *text = name->atom->text, *types = "";
    if (!name->atom->functions) {
        enum ts_feature feature = builtin_feature(p, text);
        if (feature == TS_HAS_NEVER)
            feature = ts_keyword_feature(p, name->atom);
        else if (feature == TS_HAS_ALWAYS)
            text = NULL;
        ts_require(p, name, feature, ts_temporary_text(p->c, "`%s`", name->atom->text));
        if (text)
            ts_fail(p, name, "there is no function `%s`", text);
    }
    for (int i = 0; i < count && i < MOST_SHOWN; i++)
        types = ts_temporary_text(p->c, "%s%s%s", types, i ? ", " : "",
                                  ts_type_name(p->c, arguments[i]->type));
    ts_fail(p, name, "no function `%s` of this shader takes (%s)", name->atom->text, types);
}

struct ts_expr *ts_make_call(struct ts_parser *p, const struct ts_token *name,
                             struct ts_expr **arguments, int count)
{
    if (name->atom->symbol && p->unit->language.version != 110)
        ts_fail(p, name, "`%s` is a variable here, and not a function", name->atom->text);

    struct ts_function *inexact = NULL;
    bool ambiguous = false;
    for (struct ts_function *each = name->atom->functions; each; each = each->overload) {
        enum fit fit = fit_of(p, each, arguments, count);
        if (fit == EXACT)
            return call(p, name, each, arguments, count);
        ambiguous |= fit == CONVERTED && inexact;
        inexact = fit == CONVERTED ? each : inexact;
    }

    /* Up to 1.20, a function hides all built-in ones of its name. */
    bool hidden = name->atom->functions && ts_has(p, TS_HAS_DESKTOP) && !ts_has(p, TS_HAS_GLSL_130);
    struct ts_expr *builtin = hidden ? NULL : find_builtin(p, name, arguments, count, true);
    if (!builtin && !hidden && !inexact)
        builtin = find_builtin(p, name, arguments, count, false);
    if (builtin)
        return builtin;
    if (ambiguous)
        ts_fail(p, name, "more than one function `%s` fits these arguments", name->atom->text);
    if (!inexact)
        fail_call(p, name, arguments, count);
    return call(p, name, inexact, arguments, count);
}
