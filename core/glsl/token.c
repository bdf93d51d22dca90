#include "core/glsl/token.h"

#include "core/base/compiler.h"

#include <stdio.h>

/* Messages */

enum { PREFIX_BYTES = 64 };

static const char *prefix_for(char prefix[PREFIX_BYTES], const struct ts_token *at,
                              const char *severity)
{
    snprintf(prefix, PREFIX_BYTES, "%u:%u(%u): %s: ", at->source, at->line, at->column, severity);
    return prefix;
}

void ts_vreject_at(struct ts_compilation *c, const struct ts_token *at, const char *format,
                   va_list arguments)
{
    char prefix[PREFIX_BYTES];
    ts_log_error(c, prefix_for(prefix, at, "error"), format, arguments);
}

void ts_reject_at(struct ts_compilation *c, const struct ts_token *at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    ts_vreject_at(c, at, format, arguments);
}

void ts_warn_at(struct ts_compilation *c, const struct ts_token *at, const char *format, ...)
{
    char prefix[PREFIX_BYTES];
    va_list arguments;
    va_start(arguments, format);
    ts_log_warning(c, prefix_for(prefix, at, "warning"), format, arguments);
    va_end(arguments);
}

/* The text */

/* Stands where a line was continued, so that the lexer can go on counting lines. */
enum { CONTINUED = '\r' };

/* The length of the line break at `text`: CR, LF, or both in either order. */
static int line_break(const char *text, const char *end)
{
    if (text == end || (*text != '\n' && *text != '\r'))
        return 0;
    return text + 1 != end && text[1] == ('\n' ^ '\r' ^ *text) ? 2 : 1;
}

/* A continuation may be inside a token, so its mark waits for the next white space. */
static char *copy_string(char *to, const char *from, const char *end, int *continued)
{
    /* Programs often count the NUL at the end of a string in its length. */
    while (from != end && *from) {
        int length = line_break(from + (*from == '\\'), end);
        if (length && *from == '\\') {
            from += length + 1;
            ++*continued;
            continue;
        }
        for (; *continued && (length || *from == ' ' || *from == '\t'); --*continued)
            *to++ = CONTINUED;
        *to++ = length ? '\n' : *from;
        from += length ? length : 1;
    }
    return to;
}

struct ts_lexer ts_open_source(struct ts_atoms *atoms, const struct ts_glsl_source *source)
{
    size_t size = 0;
    for (int i = 0; i < source->count; i++)
        size += (size_t)source->lengths[i];
    if (size > TS_GLSL_MAX_SOURCE_BYTES)
        ts_reject(atoms->c, "the source is longer than %d bytes", TS_GLSL_MAX_SOURCE_BYTES);

    char *text = ts_temporary(atoms->c, size + 1), *end = text;
    const char **starts = TS_NEW(atoms->c, const char *, source->count + 2);
    for (int i = 0, continued = 0; i < source->count; i++) {
        starts[i] = end;
        if (source->lengths[i])
            end = copy_string(end, source->strings[i], source->strings[i] + source->lengths[i],
                              &continued);
    }
    struct ts_lexer lexer = ts_open_text(atoms, text);
    lexer.string_starts = starts + 1;
    if (ts_starts_with(text, "\xEF\xBB\xBF")) /* The mark that some editors put before UTF-8. */
        lexer.next = lexer.line_start = text + 3;
    return lexer;
}

struct ts_lexer ts_open_text(struct ts_atoms *atoms, const char *text)
{
    static const char *const no_more = NULL;
    return (struct ts_lexer){atoms, text, text, 0, 1, &no_more};
}

/* Tokens */

static void begin_line(struct ts_lexer *lexer, const char *start)
{
    lexer->line++;
    lexer->line_start = start;
}

/* Each string has its own number, and counts its lines from 1. */
static struct ts_token token_here(struct ts_lexer *lexer)
{
    for (; *lexer->string_starts && lexer->next >= *lexer->string_starts; lexer->string_starts++) {
        lexer->source++;
        lexer->line = 1;
        lexer->line_start = *lexer->string_starts;
        for (const char *at = lexer->line_start; at != lexer->next; at++)
            if (*at == '\n' || *at == CONTINUED)
                begin_line(lexer, at + 1);
        ts_spend(lexer->atoms->c, (size_t)(lexer->next - *lexer->string_starts) / 16);
    }
    ptrdiff_t column = lexer->next - lexer->line_start + 1;
    return (struct ts_token){.source = lexer->source,
                             .line = lexer->line,
                             .column = column < UINT16_MAX ? column : UINT16_MAX};
}

static void skip_to(struct ts_lexer *lexer, const char *end)
{
    for (; lexer->next != end; lexer->next++)
        if (*lexer->next == '\n' || *lexer->next == CONTINUED)
            begin_line(lexer, lexer->next + 1);
}

static void skip_space(struct ts_lexer *lexer)
{
    for (;;) {
        const char *at = lexer->next;
        if (*at == ' ' || *at == '\t' || *at == '\v' || *at == '\f' || *at == CONTINUED) {
            skip_to(lexer, at + 1);
        } else if (at[0] == '/' && at[1] == '/') {
            skip_to(lexer, strchrnul(at, '\n'));
        } else if (at[0] == '/' && at[1] == '*') {
            const char *end = at + 2;
            while (*end && (end[0] != '*' || end[1] != '/'))
                end++;
            if (!*end) {
                struct ts_token start = token_here(lexer);
                ts_reject_at(lexer->atoms->c, &start, "this comment has no end");
            }
            skip_to(lexer, end + 2);
        } else {
            return;
        }
    }
}

/* As in C, a number takes in all that might belong to it. The parser checks its form. */
static const char *end_of_number(const char *at)
{
    bool hexadecimal = at[0] == '0' && (at[1] | 0x20) == 'x';
    while (ts_is_digit(*at) || ts_is_letter(*at) || *at == '.')
        at += !hexadecimal && (*at | 0x20) == 'e' && (at[1] == '+' || at[1] == '-') ? 2 : 1;
    return at;
}

static int lex_operator(const char **next)
{
    static const char operators[][4] = {
        "<<=", ">>=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<",
        ">>",  "++",  "--", "<=", ">=", "==", "!=", "&&", "||", "^^", "##"};
    const char *at = (*next)++;
    for (int i = 0; (at[1] == '=' || at[1] == at[0]) && i < TS_COUNT(operators); i++) {
        if (*at == operators[i][0] && ts_starts_with(at, operators[i])) {
            *next = at + strlen(operators[i]);
            return TS_TOKEN_SHIFT_LEFT_ASSIGN + i;
        }
    }
    return strchr("()[]{}.,;:?+-*/%<>=!~&|^#", *at) ? *at : TS_TOKEN_STRAY;
}

struct ts_token ts_lex(struct ts_lexer *lexer)
{
    const char *before = lexer->next;
    skip_space(lexer);
    const char *start = lexer->next;
    struct ts_token token = token_here(lexer);
    token.spaced = start != before;

    if (!*start) {
        token.kind = TS_TOKEN_END;
    } else if (*start == '\n') {
        token.kind = TS_TOKEN_NEWLINE;
        begin_line(lexer, ++lexer->next);
    } else if (ts_is_letter(*start)) {
        token.kind = TS_TOKEN_NAME;
        while (ts_is_letter(*lexer->next) || ts_is_digit(*lexer->next))
            lexer->next++;
    } else if (ts_is_digit(start[*start == '.'])) {
        token.kind = TS_TOKEN_NUMBER;
        lexer->next = end_of_number(start);
    } else {
        token.kind = lex_operator(&lexer->next);
    }
    if (lexer->next - start > TS_GLSL_MAX_NAME_LENGTH)
        ts_reject_at(lexer->atoms->c, &token, "this name or number is longer than %d characters",
                     TS_GLSL_MAX_NAME_LENGTH);
    token.atom = ts_intern_bytes(lexer->atoms, start, (int)(lexer->next - start));
    return token;
}

int ts_precedence(int kind)
{
    static const uint8_t precedences[UINT8_MAX + 1] = {
        [TS_TOKEN_OR] = 1,
        [TS_TOKEN_XOR] = 2,
        [TS_TOKEN_AND] = 3,
        ['|'] = 4,
        ['^'] = 5,
        ['&'] = 6,
        [TS_TOKEN_EQUAL] = 7,
        [TS_TOKEN_NOT_EQUAL] = 7,
        ['<'] = 8,
        ['>'] = 8,
        [TS_TOKEN_LESS_EQUAL] = 8,
        [TS_TOKEN_GREATER_EQUAL] = 8,
        [TS_TOKEN_SHIFT_LEFT] = 9,
        [TS_TOKEN_SHIFT_RIGHT] = 9,
        ['+'] = 10,
        ['-'] = 10,
        ['*'] = 11,
        ['/'] = 11,
        ['%'] = 11,
    };
    return precedences[kind];
}

uint64_t ts_read_integer(const char *text, const char **rest)
{
    static const char digits[] = "0123456789abcdef";
    size_t base = *text == '0' ? 8 : 10;
    if (text[0] == '0' && (text[1] | 0x20) == 'x' && strchr(digits, text[2] | 0x20)) {
        base = 16;
        text += 2;
    }
    uint64_t value = 0;
    for (const char *digit; *text && (digit = memchr(digits, *text | 0x20, base)); text++) {
        value = value * base + (uint64_t)(digit - digits);
        if (value > UINT32_MAX)
            value = (uint32_t)value | UINT64_C(1) << 32;
    }
    *rest = text;
    return value;
}
