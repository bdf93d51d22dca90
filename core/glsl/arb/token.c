/* The tokens of the ARB languages. */
#include "core/glsl/arb/assembler.h"

void ts_arb_fail(struct ts_assembler *a, const char *format, ...)
{
    int line = 1;
    const char *line_start = a->text;
    for (const char *at = a->text; at != a->token.start; at++) {
        line += *at == '\n';
        line_start = *at == '\n' ? at + 1 : line_start;
    }
    a->program->error_position = (int)(a->token.start - a->text);
    const char *prefix =
        ts_temporary_text(a->c, "%d(%td): error: ", line, a->token.start - line_start + 1);
    va_list arguments;
    va_start(arguments, format);
    ts_log_error(a->c, prefix, format, arguments);
}

static const char *skip_digits(const char *at)
{
    while (ts_is_digit(*at))
        at++;
    return at;
}

/* The dots of a range, as in [0..3], are no part of a number. */
static const char *end_of_number(const char *at, enum ts_arb_token_kind *kind)
{
    const char *whole = at = skip_digits(at);
    if (at[0] == '.' && at[1] != '.')
        at = skip_digits(at + 1);
    if ((*at | 0x20) == 'e' && ts_is_digit(at[1 + (at[1] == '+' || at[1] == '-')]))
        at = skip_digits(at + 2);
    *kind = at == whole ? TS_ARB_INTEGER : TS_ARB_FLOAT;
    return at;
}

/* The text ends in a NUL, which is a stray mark anywhere before its end. */
static struct ts_arb_token lex(struct ts_assembler *a, const char **next)
{
    const char *at = *next + strspn(*next, " \t\r\n");
    while (*at == '#') {
        at += strcspn(at, "\r\n");
        at += strspn(at, " \t\r\n");
    }
    struct ts_arb_token token = {.kind = TS_ARB_WORD, .start = at};
    if (at == a->end) {
        token.kind = TS_ARB_END;
    } else if (ts_is_letter(*at) || *at == '$' || (ts_is_digit(*at) && at[1] == 'D')) {
        while (ts_is_letter(*at) || ts_is_digit(*at) || *at == '$')
            at++;
    } else if (ts_is_digit(at[*at == '.'])) {
        at = end_of_number(at, &token.kind);
    } else {
        token.kind = TS_ARB_MARK;
        at += at[0] == '.' && at[1] == '.' ? 2 : 1;
    }
    token.atom = ts_intern_bytes(&a->atoms, token.start, (int)(at - token.start));
    *next = at;
    return token;
}

void ts_arb_advance(struct ts_assembler *a)
{
    a->token = lex(a, &a->next);
}

bool ts_arb_accept(struct ts_assembler *a, const char *text)
{
    bool found = ts_spells(a->token.atom, text);
    if (found)
        ts_arb_advance(a);
    return found;
}

void ts_arb_expect(struct ts_assembler *a, const char *text)
{
    if (!ts_arb_accept(a, text))
        ts_arb_fail(a, "expected `%s`, but found `%s`", text, a->token.atom->text);
}

int ts_arb_choose(struct ts_assembler *a, const char *words)
{
    int place = a->token.kind == TS_ARB_WORD ? ts_find_word(words, a->token.atom->text) : -1;
    if (place < 0)
        ts_arb_fail(a, "found `%.64s`, but expected one of: %s", a->token.atom->text, words);
    ts_arb_advance(a);
    return place;
}

int ts_arb_accept_member(struct ts_assembler *a, const char *words)
{
    const char *next = a->next;
    if (!ts_spells(a->token.atom, ".") || ts_find_word(words, lex(a, &next).atom->text) < 0)
        return -1;
    ts_arb_advance(a);
    return ts_arb_choose(a, words);
}

int ts_arb_integer(struct ts_assembler *a, int limit)
{
    float number = a->token.kind == TS_ARB_INTEGER ? ts_read_float(a->token.atom->text, NULL) : -1;
    if (number < 0 || number >= (float)limit)
        ts_arb_fail(a, "expected an integer from 0 to %d", limit - 1);
    ts_arb_advance(a);
    return (int)number;
}

int ts_arb_subscript(struct ts_assembler *a, int limit)
{
    ts_arb_expect(a, "[");
    int number = ts_arb_integer(a, limit);
    ts_arb_expect(a, "]");
    return number;
}

int ts_arb_optional_subscript(struct ts_assembler *a, int limit)
{
    return ts_spells(a->token.atom, "[") ? ts_arb_subscript(a, limit) : 0;
}
