/* Defining and expanding macros, as in C, but with no strings. */
#include "core/glsl/preprocess/preprocessor.h"

void ts_nest_preprocessor(struct ts_preprocessor *pp, const struct ts_token *at)
{
    if (++pp->depth > TS_GLSL_MAX_NESTING)
        ts_reject_at(pp->c, at, "this is nested more than %d deep", TS_GLSL_MAX_NESTING);
}

static struct ts_token number_at(struct ts_preprocessor *pp, struct ts_token token, unsigned value)
{
    token.kind = TS_TOKEN_NUMBER;
    token.atom = ts_intern(pp->atoms, value == 1 ? "1" : ts_temporary_text(pp->c, "%u", value));
    return token;
}

/* Definitions */

void ts_predefine_macro(struct ts_preprocessor *pp, const char *name, int value)
{
    struct ts_macro *macro = TS_NEW(pp->c, struct ts_macro, 1);
    macro->body = (ts_tokens){TS_NEW(pp->c, struct ts_token, 1), 1, 1};
    macro->body.at[0] = number_at(pp, macro->body.at[0], value);
    ts_intern(pp->atoms, name)->macro = macro;
}

static struct ts_atom *changeable_name(struct ts_preprocessor *pp, const struct ts_token *token)
{
    const char *name = token->atom->text;
    if (token->kind != TS_TOKEN_NAME)
        ts_reject_at(pp->c, token, "expected the name of a macro");
    if (ts_starts_with(name, "GL_") ||
        ts_find_word("defined __LINE__ __FILE__ __VERSION__", name) >= 0)
        ts_reject_at(pp->c, token, "the name `%s` is reserved, and no macro may have it", name);
    return token->atom;
}

/* After the parenthesis. Numbers each parameter in its atom, and gives the body's start. */
static const struct ts_token *read_parameters(struct ts_preprocessor *pp, struct ts_macro *macro,
                                              const struct ts_token *next)
{
    macro->kind = TS_MACRO_FUNCTION;
    if (next->kind == ')')
        return next + 1;
    for (;; next += 2) {
        if (next->kind != TS_TOKEN_NAME || macro->parameter_count == UINT16_MAX)
            ts_reject_at(pp->c, next, "expected the name of a parameter");
        if (next->atom->parameter)
            ts_reject_at(pp->c, next, "there are two parameters `%s`", next->atom->text);
        next->atom->parameter = ++macro->parameter_count;
        if (next[1].kind == ')')
            return next + 2;
        if (next[1].kind != ',')
            ts_reject_at(pp->c, next + 1, "expected `,` or `)` after a parameter");
    }
}

static bool same_macro(const struct ts_macro *a, const struct ts_macro *b)
{
    if (a->kind != b->kind || a->parameter_count != b->parameter_count ||
        a->body.count != b->body.count)
        return false;
    for (int i = 0; i < a->body.count; i++) {
        const struct ts_token *x = &a->body.at[i], *y = &b->body.at[i];
        if (x->atom != y->atom || x->parameter != y->parameter || (i && x->spaced != y->spaced))
            return false;
    }
    return true;
}

void ts_define_macro(struct ts_preprocessor *pp, const struct ts_token *line)
{
    struct ts_atom *name = changeable_name(pp, line);
    struct ts_macro *macro = TS_NEW(pp->c, struct ts_macro, 1);
    const struct ts_token *body = line + 1;
    if (body->kind == '(' && !body->spaced)
        body = read_parameters(pp, macro, body + 1);

    for (const struct ts_token *next = body; next->kind != TS_TOKEN_END; next++) {
        struct ts_token token = *next;
        if (token.atom->parameter) {
            token.kind = TS_TOKEN_PARAMETER;
            token.parameter = token.atom->parameter - 1;
        }
        if (token.kind == '#')
            ts_reject_at(pp->c, next, "GLSL has no strings, and so no operator `#`");
        if (token.kind == TS_TOKEN_PASTE && pp->language->es)
            ts_reject_at(pp->c, next, "GLSL ES has no `##`");
        if (token.kind == TS_TOKEN_PASTE && (next == body || next[1].kind == TS_TOKEN_END))
            ts_reject_at(pp->c, next, "`##` needs a token on each side");
        TS_PUSH(pp->c, macro->body, token);
    }
    for (const struct ts_token *parameter = line + 1; parameter != body; parameter++)
        parameter->atom->parameter = 0;

    if (name->macro && !same_macro(name->macro, macro))
        ts_reject_at(pp->c, line, "the macro `%s` already has another definition", name->text);
    if (!name->macro)
        name->macro = macro;
}

void ts_undefine_macro(struct ts_preprocessor *pp, const struct ts_token *line)
{
    changeable_name(pp, line)->macro = NULL;
    if (line[1].kind != TS_TOKEN_END)
        ts_reject_at(pp->c, line + 1, "#undef takes one name");
}

/* Reading */

static void add_token(struct ts_preprocessor *pp, ts_tokens *tokens, const struct ts_token *token)
{
    if (tokens->count == TS_GLSL_MAX_TOKENS)
        ts_reject_at(pp->c, token, "there are more than %d tokens, with macros expanded",
                     TS_GLSL_MAX_TOKENS);
    ts_spend(pp->c, 1);
    TS_PUSH(pp->c, *tokens, *token);
}

static void read_first(struct ts_preprocessor *pp, const ts_tokens *tokens)
{
    for (int i = tokens->count - 1; i >= 0; i--)
        add_token(pp, &pp->pending, &tokens->at[i]);
}

static struct ts_token next_token(struct ts_preprocessor *pp)
{
    while (pp->pending.count) {
        struct ts_token token = pp->pending.at[--pp->pending.count];
        if (token.kind != TS_TOKEN_END_OF_MACRO) {
            token.painted |= token.atom->macro && token.atom->macro->expanding;
            return token;
        }
        /* No directive is obeyed while tokens are pending, so the macro is still defined. */
        token.atom->macro->expanding = false;
    }
    return ts_next_source_token(pp);
}

/* Expansion */

/* After the parenthesis. Each argument ends in TS_TOKEN_END. */
static ts_tokens *read_arguments(struct ts_preprocessor *pp, const struct ts_token *name,
                                 int wanted)
{
    ts_tokens *arguments = TS_NEW(pp->c, ts_tokens, wanted + 1);
    for (int count = 0, depth = 0; count < (wanted ? wanted : 1);) {
        struct ts_token token = next_token(pp);
        if (token.kind == TS_TOKEN_END)
            ts_reject_at(pp->c, name, "the call of the macro `%s` has no `)`", name->atom->text);
        depth += (token.kind == '(') - (token.kind == ')');
        bool ends = depth < 0 || (depth == 0 && token.kind == ',');
        if (ends)
            token.kind = TS_TOKEN_END;
        add_token(pp, &arguments[count], &token);
        count += ends;
        if (depth < 0 && (wanted ? count == wanted : arguments[0].count == 1))
            return arguments;
        if (depth < 0)
            break;
    }
    ts_reject_at(pp->c, name, "the macro `%s` takes %d arguments", name->atom->text, wanted);
}

static void paste(struct ts_preprocessor *pp, struct ts_token *left, const struct ts_token *right)
{
    const char *text = ts_temporary_text(pp->c, "%s%s", left->atom->text, right->atom->text);
    bool valid = !strchr(text, '/') || strcmp(text, "/=") == 0; /* It must not be a comment. */
    if (valid && strlen(text) <= TS_GLSL_MAX_NAME_LENGTH) {
        struct ts_lexer lexer = ts_open_text(pp->atoms, text);
        struct ts_token joined = ts_lex(&lexer);
        left->atom = joined.atom;
        left->kind = joined.kind;
        left->painted = false;
        if (!*lexer.next)
            return;
    }
    ts_reject_at(pp->c, left, "`##` makes `%s`, which is not a token", text);
}

/* Puts the body on the stack, with the arguments in it. */
__attribute__((noinline)) static void
substitute(struct ts_preprocessor *pp, const struct ts_token *name, const struct ts_macro *macro,
           const ts_tokens *arguments, const ts_tokens *expanded)
{
    /* It is built in order, and then turned around. */
    int first = pp->pending.count, operand_start = first;
    const struct ts_token *body = macro->body.at;
    for (int i = 0; i < macro->body.count; i++) {
        if (body[i].kind == TS_TOKEN_PASTE)
            continue;
        bool pasted = i > 0 && body[i - 1].kind == TS_TOKEN_PASTE;
        bool as_written =
            pasted || (i + 1 < macro->body.count && body[i + 1].kind == TS_TOKEN_PASTE);
        const struct ts_token *from = &body[i], *end = from + 1;
        if (from->kind == TS_TOKEN_PARAMETER && arguments) {
            const ts_tokens *argument = &(as_written ? arguments : expanded)[from->parameter];
            from = argument->at;
            end = from + argument->count - 1;
        }
        if (!pasted)
            operand_start = pp->pending.count;
        else if (from != end && pp->pending.count > operand_start)
            paste(pp, &pp->pending.at[pp->pending.count - 1], from++);
        for (; from != end; from++) {
            struct ts_token token = *from;
            token.source = name->source;
            token.line = name->line;
            token.column = name->column;
            add_token(pp, &pp->pending, &token);
        }
    }
    struct ts_token marker = *name;
    marker.kind = TS_TOKEN_END_OF_MACRO;
    add_token(pp, &pp->pending, &marker);

    for (struct ts_token *a = pp->pending.at + first, *b = pp->pending.at + pp->pending.count - 1;
         a < b; a++, b--) {
        struct ts_token swapped = *a;
        *a = *b;
        *b = swapped;
    }
}

/* Tells whether the name was a call, whose expansion is now pending. */
static bool try_to_expand(struct ts_preprocessor *pp, const struct ts_token *name,
                          bool in_condition)
{
    struct ts_macro *macro = name->atom->macro;
    ts_tokens *arguments = NULL, *expanded = NULL;
    if (macro->kind == TS_MACRO_FUNCTION) {
        struct ts_token after = next_token(pp);
        if (after.kind != '(') {
            add_token(pp, &pp->pending, &after);
            return false;
        }
        arguments = read_arguments(pp, name, macro->parameter_count);
        if (name->atom->macro != macro)
            ts_reject_at(pp->c, name, "`%s` is undefined within its own call", name->atom->text);
        expanded = TS_NEW(pp->c, ts_tokens, macro->parameter_count);
        for (int i = 0; i < macro->parameter_count; i++)
            expanded[i] = ts_expand(pp, &arguments[i], in_condition);
    }
    substitute(pp, name, macro, arguments, expanded);
    macro->expanding = true;
    return true;
}

/* `defined name` or `defined (name)` */
__attribute__((noinline)) static void read_defined(struct ts_preprocessor *pp, struct ts_token *at)
{
    struct ts_token name = next_token(pp);
    bool parenthesized = name.kind == '(';
    if (parenthesized)
        name = next_token(pp);
    if (name.kind != TS_TOKEN_NAME || (parenthesized && next_token(pp).kind != ')'))
        ts_reject_at(pp->c, at, "`defined` needs the name of a macro");
    *at = number_at(pp, *at, name.atom->macro != NULL);
}

ts_tokens ts_expand(struct ts_preprocessor *pp, const ts_tokens *tokens, bool in_condition)
{
    if (tokens) {
        ts_nest_preprocessor(pp, tokens->at);
        read_first(pp, tokens);
    }
    ts_tokens result = {0};
    struct ts_token token;
    do {
        token = next_token(pp);
        const struct ts_macro *macro = token.painted ? NULL : token.atom->macro;
        if (in_condition && ts_spells(token.atom, "defined"))
            read_defined(pp, &token);
        else if (macro && macro->kind >= TS_MACRO_LINE)
            token = number_at(pp, token, macro->kind == TS_MACRO_LINE ? token.line : token.source);
        else if (macro && try_to_expand(pp, &token, in_condition))
            continue;
        add_token(pp, &result, &token);
    } while (token.kind != TS_TOKEN_END);
    pp->depth -= tokens != NULL;
    return result;
}
