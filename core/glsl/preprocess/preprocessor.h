/* The preprocessor. Tokens are pulled through it one at a time:
 *
 *     the lexer → directive.c, which obeys directives and drops what is skipped
 *               → macro.c, which expands
 *
 * What a macro expands to goes on a stack, and is read before the source goes on. Under it lies a
 * marker; until that is read, the macro cannot expand again. */
#ifndef TS_GLSL_PREPROCESSOR_H
#define TS_GLSL_PREPROCESSOR_H

#include "core/glsl/language.h"
#include "core/glsl/token.h"

/* Sets the language, and gives tokens that end in TS_TOKEN_END. Keywords are still names. */
ts_tokens ts_preprocess(struct ts_atoms *atoms, const struct ts_glsl_source *source,
                        struct ts_language *language);

/* The rest is for the preprocessor's own files. */

struct ts_macro {
    enum { TS_MACRO_OBJECT, TS_MACRO_FUNCTION, TS_MACRO_LINE, TS_MACRO_FILE } kind;
    int parameter_count;
    ts_tokens body;
    bool expanding;
};

struct ts_preprocessor {
    struct ts_compilation *c;
    struct ts_atoms *atoms;
    struct ts_language *language;
    enum ts_shader_type type;
    struct ts_lexer lexer;
    bool at_line_start, seen_code;
    int braces; /* That are open in the source. */

    TS_ARRAY(struct ts_open_condition) conditions;
    ts_tokens pending; /* The next is last. */
    int depth;
};

/* directive.c */
struct ts_token ts_next_source_token(struct ts_preprocessor *pp);

/* macro.c. A directive's tokens end in TS_TOKEN_END. */
void ts_define_macro(struct ts_preprocessor *pp, const struct ts_token *line);
void ts_undefine_macro(struct ts_preprocessor *pp, const struct ts_token *line);
void ts_predefine_macro(struct ts_preprocessor *pp, const char *name, int value);
/* Expands the source up to its end, or the tokens if there are any. In a condition, `defined` is
 * worked out too. */
ts_tokens ts_expand(struct ts_preprocessor *pp, const ts_tokens *tokens, bool in_condition);
void ts_nest_preprocessor(struct ts_preprocessor *pp, const struct ts_token *at);

/* condition.c: evaluates the expression at *next, and moves past it. */
int64_t ts_evaluate_condition(struct ts_preprocessor *pp, const struct ts_token **next);

#endif
