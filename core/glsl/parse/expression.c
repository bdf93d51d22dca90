/* The grammar of expressions (GLSL 3.30, section 5.1). */
#include "core/glsl/parse/parser.h"

/* Literals */

static struct ts_expr *parse_float(struct ts_parser *p, const struct ts_token *token)
{
    char *rest;
    float number = ts_read_float(token->atom->text, &rest);
    if ((*rest | 0x20) == 'f' && !rest[1]) {
        /* Desktop programs write it in 1.10 too. */
        if (ts_has(p, TS_HAS_ES))
            ts_require(p, token, TS_HAS_ES_300, "the suffix `f`");
    } else if (*rest) {
        ts_fail(p, token, "`%s` is not a number", token->atom->text);
    }
    uint32_t bits;
    memcpy(&bits, &number, sizeof bits);
    return ts_make_literal(p, token, TS_TYPE_FLOAT, bits);
}

static struct ts_expr *parse_number(struct ts_parser *p, const struct ts_token *token)
{
    const char *text = token->atom->text, *rest = text + strspn(text, "0123456789");
    if (*rest == '.' || (*rest | 0x20) == 'e')
        return parse_float(p, token);

    uint64_t value = ts_read_integer(text, &rest);
    bool is_unsigned = (*rest | 0x20) == 'u';
    if (rest[is_unsigned])
        ts_fail(p, token, "`%s` is not a number", text);
    if (is_unsigned)
        ts_require(p, token, TS_HAS_INTEGERS, "the suffix `u`");
    if (value > UINT32_MAX && ts_has(p, TS_HAS_INTEGERS))
        ts_fail(p, token, "`%s` does not fit in 32 bits", text);
    return ts_make_literal(p, token, is_unsigned ? TS_TYPE_UINT : TS_TYPE_INT, (uint32_t)value);
}

/* Primary and postfix expressions */

/* call: (type | name) "(" ("void" | assignment ("," assignment)*)? ")" */
static struct ts_expr *parse_call(struct ts_parser *p)
{
    const struct ts_token *at = p->next;
    const struct ts_type *type = ts_starts_type(p, at) ? ts_parse_type(p) : NULL;
    p->next += !type;
    ts_expect(p, '(');
    if (p->next->atom->meaning == &ts_void_type && p->next[1].kind == ')')
        p->next++;

    TS_ARRAY(struct ts_expr *) arguments = {0};
    if (p->next->kind != ')') {
        do {
            struct ts_expr *argument = ts_parse_assignment(p);
            TS_PUSH(p->c, arguments, argument);
        } while (ts_accept(p, ','));
    }
    ts_expect(p, ')');
    return type ? ts_make_constructor(p, at, type, arguments.at, arguments.count)
                : ts_make_call(p, at, arguments.at, arguments.count);
}

static struct ts_expr *parse_variable(struct ts_parser *p, const struct ts_token *name)
{
    const struct ts_symbol *symbol = ts_look_up_name(p, name);
    if (!symbol) {
        ts_require(p, name, ts_keyword_feature(p, name->atom),
                   ts_temporary_text(p->c, "`%s`", name->atom->text));
        ts_fail(p, name, "`%s` is not declared", name->atom->text);
    }
    struct ts_expr *expr = ts_make_variable(p, name, symbol->variable);
    return symbol->field >= 0 ? ts_make_field(p, name, expr, symbol->field) : expr;
}

/* primary: number | "true" | "false" | "(" expression ")" | call | name */
static struct ts_expr *parse_primary(struct ts_parser *p)
{
    const struct ts_token *token = p->next;
    if (ts_accept(p, TS_TOKEN_NUMBER))
        return parse_number(p, token);
    if (ts_accept(p, TS_TOKEN_TRUE) || ts_accept(p, TS_TOKEN_FALSE))
        return ts_make_literal(p, token, TS_TYPE_BOOL, token->kind == TS_TOKEN_TRUE ? ~0U : 0);
    if (ts_accept(p, '(')) {
        struct ts_expr *expr = ts_parse_expression(p);
        ts_expect(p, ')');
        return expr;
    }
    if (token->kind != TS_TOKEN_NAME && token->kind != TS_TOKEN_TYPE)
        ts_fail_expecting(p, "an expression");
    if (ts_starts_type(p, token) || token[1].kind == '(')
        return parse_call(p);
    return parse_variable(p, p->next++);
}

/* postfix: primary ("[" expression "]" | "." name | "." "length" "(" ")" | "++" | "--")* */
static struct ts_expr *parse_postfix(struct ts_parser *p)
{
    struct ts_expr *expr = parse_primary(p);
    for (;;) {
        const struct ts_token *token = p->next;
        if (ts_accept(p, '[')) {
            expr = ts_make_index(p, token, expr, ts_parse_expression(p));
            ts_expect(p, ']');
        } else if (ts_accept(p, TS_TOKEN_INCREMENT) || ts_accept(p, TS_TOKEN_DECREMENT)) {
            expr = ts_make_increment(p, token, expr, true);
        } else if (!ts_accept(p, '.')) {
            return expr;
        } else if (ts_spells(ts_expect_name(p)->atom, "length") && ts_accept(p, '(')) {
            ts_expect(p, ')');
            expr = ts_make_length(p, token + 1, expr);
        } else {
            expr = ts_make_selection(p, token + 1, expr);
        }
    }
}

/* Operators */

static bool is_prefix(int kind)
{
    return kind == '+' || kind == '-' || kind == '!' || kind == '~' || kind == TS_TOKEN_INCREMENT ||
           kind == TS_TOKEN_DECREMENT;
}

/* unary: ("+" | "-" | "!" | "~" | "++" | "--")* postfix */
static struct ts_expr *parse_unary(struct ts_parser *p)
{
    const struct ts_token *first = p->next;
    while (is_prefix(p->next->kind))
        p->next++;
    const struct ts_token *prefix = p->next;
    struct ts_expr *expr = parse_postfix(p);
    while (prefix != first) {
        prefix--;
        expr = prefix->kind >= TS_TOKEN_INCREMENT ? ts_make_increment(p, prefix, expr, false)
                                                  : ts_make_unary(p, prefix, expr);
    }
    return expr;
}

/* binary: unary (operator unary)*, by precedence. Operators wait on a list, and not on the stack,
 * so that only parentheses count as nesting. */
static struct ts_expr *parse_binary(struct ts_parser *p)
{
    struct waiting {
        struct ts_expr *left;
        const struct ts_token *token;
        struct waiting *weaker;
    } *top = NULL;

    for (;;) {
        struct ts_expr *expr = parse_unary(p);
        int precedence = ts_precedence(p->next->kind);
        for (; top && ts_precedence(top->token->kind) >= precedence; top = top->weaker)
            expr = ts_make_binary(p, top->token, top->left, expr);
        if (!precedence)
            return expr;
        struct waiting *added = TS_NEW(p->c, struct waiting, 1);
        *added = (struct waiting){expr, p->next++, top};
        top = added;
    }
}

/* assignment: binary ("?" expression ":" assignment | ("=" | "+=" | …) assignment)? */
struct ts_expr *ts_parse_assignment(struct ts_parser *p)
{
    ts_descend(p);
    struct ts_expr *expr = parse_binary(p);
    const struct ts_token *token = p->next;
    if (ts_accept(p, '?')) {
        struct ts_expr *first = ts_parse_expression(p);
        ts_expect(p, ':');
        expr = ts_make_conditional(p, token, expr, first, ts_parse_assignment(p));
    } else if (token->kind == '=' ||
               (token->kind >= TS_TOKEN_SHIFT_LEFT_ASSIGN && token->kind <= TS_TOKEN_XOR_ASSIGN)) {
        p->next++;
        expr = ts_make_assignment(p, token, expr, ts_parse_assignment(p));
    }
    ts_ascend(p);
    return expr;
}

/* expression: assignment ("," assignment)* */
struct ts_expr *ts_parse_expression(struct ts_parser *p)
{
    struct ts_expr *expr = ts_parse_assignment(p);
    for (const struct ts_token *comma = p->next; ts_accept(p, ','); comma = p->next)
        expr = ts_make_binary(p, comma, expr, ts_parse_assignment(p));
    return expr;
}

int64_t ts_parse_constant_integer(struct ts_parser *p, const char *what)
{
    struct ts_expr *expr = ts_parse_assignment(p);
    if (!expr->constant || !ts_is_scalar(expr->type) || !ts_is_integer(expr->type))
        ts_fail(p, expr->at, "%s must be a constant integer", what);
    uint32_t bits = *ts_fold_constant(p, expr);
    return expr->type->base == TS_TYPE_INT ? (int64_t)(int32_t)bits : (int64_t)bits;
}
