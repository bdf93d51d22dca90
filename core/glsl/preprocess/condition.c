/* The integer expressions of #if and #line, after their macros are expanded. */
#include "core/glsl/preprocess/preprocessor.h"

struct evaluation {
    struct ts_preprocessor *pp;
    const struct ts_token *next;
    bool counts; /* False on the side of `&&` or `||` that is not evaluated. */
};

static int64_t binary(struct evaluation *e, int least_precedence);

static int64_t number(struct evaluation *e, const struct ts_token *token)
{
    const char *rest;
    uint64_t value = ts_read_integer(token->atom->text, &rest);
    if (rest[(*rest | 0x20) == 'u'])
        ts_reject_at(e->pp->c, token, "`%s` is not an integer", token->atom->text);
    return (int64_t)value;
}

/* unary: number | name | "(" binary ")" | ("+" | "-" | "~" | "!") unary */
static int64_t unary(struct evaluation *e)
{
    const struct ts_token *token = e->next++;
    if (token->kind == TS_TOKEN_NUMBER)
        return number(e, token);
    if (token->kind == TS_TOKEN_NAME) {
        if (e->counts && e->pp->language->es)
            ts_reject_at(e->pp->c, token, "there is no macro `%s`", token->atom->text);
        return 0;
    }
    if (!strchr("(+-~!", token->kind))
        ts_reject_at(e->pp->c, token, "expected an integer expression");

    ts_nest_preprocessor(e->pp, token);
    uint64_t value = (uint64_t)(token->kind == '(' ? binary(e, 1) : unary(e));
    e->pp->depth--;
    if (token->kind == '(' && e->next++->kind != ')')
        ts_reject_at(e->pp->c, token, "this `(` has no `)`");
    return (int64_t)(token->kind == '-'   ? -value
                     : token->kind == '~' ? ~value
                     : token->kind == '!' ? !value
                                          : value);
}

static int64_t divide(struct evaluation *e, const struct ts_token *token, int64_t a, int64_t b)
{
    if (b == 0 && e->counts)
        ts_reject_at(e->pp->c, token, "division by zero");
    if (b == 0 || b == -1)
        return token->kind == '/' ? (int64_t)(0 - (uint64_t)a) : 0;
    return token->kind == '/' ? a / b : a % b;
}

static int64_t combine(struct evaluation *e, const struct ts_token *token, int64_t a, int64_t b)
{
    switch (token->kind) {
    case TS_TOKEN_OR:
        return a || b;
    case TS_TOKEN_AND:
        return a && b;
    case '|':
        return a | b;
    case '^':
        return a ^ b;
    case '&':
        return a & b;
    case TS_TOKEN_EQUAL:
        return a == b;
    case TS_TOKEN_NOT_EQUAL:
        return a != b;
    case '<':
        return a < b;
    case '>':
        return a > b;
    case TS_TOKEN_LESS_EQUAL:
        return a <= b;
    case TS_TOKEN_GREATER_EQUAL:
        return a >= b;
    case TS_TOKEN_SHIFT_LEFT:
        return (int64_t)((uint64_t)a << (b & 63));
    case TS_TOKEN_SHIFT_RIGHT:
        return a >> (b & 63);
    case '+':
        return (int64_t)((uint64_t)a + (uint64_t)b);
    case '-':
        return (int64_t)((uint64_t)a - (uint64_t)b);
    case '*':
        return (int64_t)((uint64_t)a * (uint64_t)b);
    case '/':
    case '%':
        return divide(e, token, a, b);
    default:
        ts_reject_at(e->pp->c, token, "the preprocessor has no `%s`", token->atom->text);
    }
}

/* binary: unary (operator unary)*, by precedence */
static int64_t binary(struct evaluation *e, int least_precedence)
{
    int64_t left = unary(e);
    while (ts_precedence(e->next->kind) >= least_precedence) {
        const struct ts_token *token = e->next++;
        bool counted = e->counts;
        e->counts &= token->kind != (left ? TS_TOKEN_OR : TS_TOKEN_AND);
        ts_nest_preprocessor(e->pp, token);
        int64_t right = binary(e, ts_precedence(token->kind) + 1);
        e->pp->depth--;
        e->counts = counted;
        left = combine(e, token, left, right);
    }
    return left;
}

int64_t ts_evaluate_condition(struct ts_preprocessor *pp, const struct ts_token **next)
{
    struct evaluation e = {pp, *next, true};
    int64_t value = binary(&e, 1);
    *next = e.next;
    return value;
}
