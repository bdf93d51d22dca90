/* Tokens, and the lexer that cuts a source into them. */
#ifndef TS_GLSL_TOKEN_H
#define TS_GLSL_TOKEN_H

#include "core/glsl/atom.h"
#include "core/glsl/glsl.h"

/* A token of one character has that as its kind. */
enum ts_token_kind {
    TS_TOKEN_END = 128,
    TS_TOKEN_NEWLINE,
    TS_TOKEN_NAME,
    TS_TOKEN_NUMBER,
    TS_TOKEN_STRAY, /* A byte that is no part of the language. */

    /* In the order of the lexer's list. */
    TS_TOKEN_SHIFT_LEFT_ASSIGN,
    TS_TOKEN_SHIFT_RIGHT_ASSIGN,
    TS_TOKEN_ADD_ASSIGN,
    TS_TOKEN_SUBTRACT_ASSIGN,
    TS_TOKEN_MULTIPLY_ASSIGN,
    TS_TOKEN_DIVIDE_ASSIGN,
    TS_TOKEN_REMAINDER_ASSIGN,
    TS_TOKEN_AND_ASSIGN,
    TS_TOKEN_OR_ASSIGN,
    TS_TOKEN_XOR_ASSIGN,
    TS_TOKEN_SHIFT_LEFT,
    TS_TOKEN_SHIFT_RIGHT,
    TS_TOKEN_INCREMENT,
    TS_TOKEN_DECREMENT,
    TS_TOKEN_LESS_EQUAL,
    TS_TOKEN_GREATER_EQUAL,
    TS_TOKEN_EQUAL,
    TS_TOKEN_NOT_EQUAL,
    TS_TOKEN_AND,
    TS_TOKEN_OR,
    TS_TOKEN_XOR,
    TS_TOKEN_PASTE,

    /* Only within the preprocessor. */
    TS_TOKEN_PARAMETER,
    TS_TOKEN_END_OF_MACRO,

    /* What keyword.c makes of names. */
    TS_TOKEN_RESERVED,
    TS_TOKEN_TYPE,
    TS_TOKEN_ATTRIBUTE,
    TS_TOKEN_VARYING,
    TS_TOKEN_CONST,
    TS_TOKEN_UNIFORM,
    TS_TOKEN_IN,
    TS_TOKEN_OUT,
    TS_TOKEN_INOUT,
    TS_TOKEN_CENTROID,
    TS_TOKEN_INVARIANT,
    TS_TOKEN_SMOOTH,
    TS_TOKEN_FLAT,
    TS_TOKEN_NOPERSPECTIVE,
    TS_TOKEN_LAYOUT,
    TS_TOKEN_LOWP,
    TS_TOKEN_MEDIUMP,
    TS_TOKEN_HIGHP,
    TS_TOKEN_PRECISION,
    TS_TOKEN_STRUCT,
    TS_TOKEN_TRUE,
    TS_TOKEN_FALSE,
    TS_TOKEN_IF,
    TS_TOKEN_ELSE,
    TS_TOKEN_FOR,
    TS_TOKEN_WHILE,
    TS_TOKEN_DO,
    TS_TOKEN_SWITCH,
    TS_TOKEN_CASE,
    TS_TOKEN_DEFAULT,
    TS_TOKEN_BREAK,
    TS_TOKEN_CONTINUE,
    TS_TOKEN_RETURN,
    TS_TOKEN_DISCARD,
};

struct ts_token {
    struct ts_atom *atom;
    uint32_t source, line;
    uint16_t column;
    uint16_t parameter; /* Its number, for TS_TOKEN_PARAMETER. */
    uint8_t kind;
    bool spaced;  /* There is white space before it. */
    bool painted; /* It named a macro within that macro, and is never expanded. */
};

typedef TS_ARRAY(struct ts_token) ts_tokens;

struct ts_lexer {
    struct ts_atoms *atoms;
    const char *next, *line_start;
    uint32_t source, line;
    const char *const *string_starts; /* Of the strings that are yet to come, and then NULL. */
};

/* Joins the strings, and takes out the line continuations. */
struct ts_lexer ts_open_source(struct ts_atoms *atoms, const struct ts_glsl_source *source);
/* For the compiler's own texts. */
struct ts_lexer ts_open_text(struct ts_atoms *atoms, const char *text);
struct ts_token ts_lex(struct ts_lexer *lexer);

/* Of a binary operator: from 1 for `||` to 11 for `*`. Other kinds give 0. */
int ts_precedence(int kind);

/* Reads the digits of a decimal, octal or hexadecimal integer, and sets `rest` to what follows
 * them. A value above 32 bits gives some other value above 32 bits. */
uint64_t ts_read_integer(const char *text, const char **rest);

/* These begin their line of the log with "source:line(column): ". */
__attribute__((format(printf, 3, 4))) _Noreturn void
ts_reject_at(struct ts_compilation *c, const struct ts_token *at, const char *format, ...);
_Noreturn void ts_vreject_at(struct ts_compilation *c, const struct ts_token *at,
                             const char *format, va_list arguments);
__attribute__((format(printf, 3, 4))) void
ts_warn_at(struct ts_compilation *c, const struct ts_token *at, const char *format, ...);

#endif
