/* The preprocessor's directives (GLSL 3.30, section 3.3). */
#include "core/glsl/preprocess/preprocessor.h"

/* In the order of `directive_names`. */
enum directive {
    IF,
    IFDEF,
    IFNDEF,
    ELIF,
    ELSE,
    ENDIF,
    DEFINE,
    UNDEF,
    VERSION,
    EXTENSION,
    LINE,
    PRAGMA,
    ERROR
};
static const char directive_names[] =
    "if ifdef ifndef elif else endif define undef version extension line pragma error";

struct ts_open_condition {
    struct ts_token start;
    bool active, taken, in_else;
};

static bool skipping(const struct ts_preprocessor *pp)
{
    return pp->conditions.count && !pp->conditions.at[pp->conditions.count - 1].active;
}

static ts_tokens read_line(struct ts_preprocessor *pp)
{
    ts_tokens line = {0};
    for (;;) {
        struct ts_token token = ts_lex(&pp->lexer);
        if (token.kind == TS_TOKEN_NEWLINE)
            token.kind = TS_TOKEN_END;
        TS_PUSH(pp->c, line, token);
        if (token.kind == TS_TOKEN_END)
            return line;
    }
}

static void expect_end(struct ts_preprocessor *pp, const struct ts_token *token)
{
    if (token->kind != TS_TOKEN_END)
        ts_reject_at(pp->c, token, "unexpected `%s` at the end of a directive", token->atom->text);
}

/* #version and #extension */

static void set_version(struct ts_preprocessor *pp, const struct ts_token *at, int version,
                        const char *profile)
{
    struct ts_language *language = pp->language;
    const char *problem = ts_choose_version(language, version, profile);
    if (problem)
        ts_reject_at(pp->c, at, "#version %d%s%s: %s (the highest are %d, and %d for ES)", version,
                     *profile ? " " : "", profile, problem, language->support->version,
                     language->support->es_version);

    ts_predefine_macro(pp, "__VERSION__", version);
    ts_predefine_macro(pp, "__LINE__", 0);
    ts_predefine_macro(pp, "__FILE__", 0);
    ts_intern(pp->atoms, "__LINE__")->macro->kind = TS_MACRO_LINE;
    ts_intern(pp->atoms, "__FILE__")->macro->kind = TS_MACRO_FILE;
    if (language->es)
        ts_predefine_macro(pp, "GL_ES", 1);
    if (ts_language_has(language, TS_HAS_PRECISION))
        ts_predefine_macro(pp, "GL_FRAGMENT_PRECISION_HIGH", 1);
    if (ts_language_has(language, TS_HAS_GLSL_150))
        ts_predefine_macro(pp,
                           ts_language_has(language, TS_HAS_FIXED_PIPELINE)
                               ? "GL_compatibility_profile"
                               : "GL_core_profile",
                           1);
    for (int i = 0; i < TS_GLSL_EXTENSIONS; i++)
        if (ts_available_extension(language, i))
            ts_predefine_macro(pp, ts_available_extension(language, i), 1);
}

/* Anything but #version settles that there is none. */
static void settle_version(struct ts_preprocessor *pp, const struct ts_token *at)
{
    if (!pp->language->version)
        set_version(pp, at, pp->language->support->version ? 110 : 100, "");
}

static void obey_version(struct ts_preprocessor *pp, const struct ts_token *line)
{
    if (pp->language->version)
        ts_reject_at(pp->c, line - 1, "#version must come before all else but comments");
    const char *rest = "?";
    uint64_t version = line->kind == TS_TOKEN_NUMBER ? ts_read_integer(line->atom->text, &rest) : 0;
    if (*rest || version > 9999)
        ts_reject_at(pp->c, line, "#version needs a number, such as 120");
    bool has_profile = line[1].kind == TS_TOKEN_NAME;
    expect_end(pp, line + 1 + has_profile);
    set_version(pp, line, (int)version, has_profile ? line[1].atom->text : "");
}

static void obey_extension(struct ts_preprocessor *pp, const struct ts_token *line)
{
    enum { REQUIRE, ENABLE, WARN, DISABLE };
    int behavior = line[0].kind == TS_TOKEN_NAME && line[1].kind == ':'
                       ? ts_find_word("require enable warn disable", line[2].atom->text)
                       : -1;
    if (behavior < 0)
        ts_reject_at(pp->c, line, "expected `#extension name : require, enable, warn or disable`");
    expect_end(pp, line + 3);
    /* On the desktop, programs that are put together from pieces have them anywhere. */
    if (pp->seen_code && pp->language->es)
        ts_reject_at(pp->c, line, "#extension must come before any code");

    bool all = ts_spells(line->atom, "all"), known = all;
    if (all && behavior <= ENABLE)
        ts_reject_at(pp->c, line, "`all` can only be given `warn` or `disable`");
    for (int i = 0; i < TS_GLSL_EXTENSIONS; i++) {
        const char *name = ts_available_extension(pp->language, i);
        if (name && (all || ts_spells(line->atom, name))) {
            /* The parser sees only the last state, so what is already written must stay valid. */
            if (behavior != DISABLE || !pp->seen_code)
                ts_enable_extension(pp->language, i, behavior != DISABLE);
            known = true;
        }
    }
    if (!known && behavior == REQUIRE)
        ts_reject_at(pp->c, line, "the extension %s is not supported", line->atom->text);
    if (!known)
        ts_warn_at(pp->c, line, "the extension %s is not supported", line->atom->text);
}

/* #line, #pragma and #error */

static void obey_line(struct ts_preprocessor *pp, const ts_tokens *line)
{
    const struct ts_token *next = ts_expand(pp, line, false).at;
    uint32_t number = (uint32_t)ts_evaluate_condition(pp, &next);
    if (next->kind != TS_TOKEN_END)
        pp->lexer.source = (uint32_t)ts_evaluate_condition(pp, &next);
    expect_end(pp, next);
    /* Before 3.30, it gives the number of the directive's own line. */
    pp->lexer.line = number + (!pp->language->es && pp->language->version < 330);
}

static void obey_pragma(struct ts_preprocessor *pp, const ts_tokens *line)
{
    static const char words[][10] = {"STDGL", "invariant", "(", "all", ")"};
    if (pp->braces > 0 && ts_find_word("debug optimize", line->at->atom->text) >= 0)
        ts_reject_at(pp->c, line->at, "this #pragma must be outside functions");
    for (int i = 0; i < 5; i++)
        if (!ts_spells(line->at[i].atom, words[i]))
            return;
    if (pp->type == TS_FRAGMENT_SHADER && ts_language_has(pp->language, TS_HAS_ES_300))
        ts_reject_at(pp->c, line->at, "a fragment shader's outputs cannot all be invariant");
    pp->language->all_invariant = true;
}

static void obey_error(struct ts_preprocessor *pp, const struct ts_token *line)
{
    enum { MOST_WORDS = 40 };
    const char *text = "";
    for (int i = 0; i < MOST_WORDS && line[i].kind != TS_TOKEN_END; i++)
        text =
            ts_temporary_text(pp->c, "%s%s%s", text, line[i].spaced ? " " : "", line[i].atom->text);
    ts_reject_at(pp->c, line - 1, "#error%s", text);
}

/* Conditions */

static bool holds(struct ts_preprocessor *pp, enum directive directive, const ts_tokens *line)
{
    if (directive == IFDEF || directive == IFNDEF) {
        if (line->at->kind != TS_TOKEN_NAME)
            ts_reject_at(pp->c, line->at, "expected the name of a macro");
        expect_end(pp, line->at + 1);
        return !line->at->atom->macro == (directive == IFNDEF);
    }
    const struct ts_token *next = ts_expand(pp, line, true).at;
    bool result = ts_evaluate_condition(pp, &next);
    expect_end(pp, next);
    return result;
}

static void obey_condition(struct ts_preprocessor *pp, enum directive directive,
                           const struct ts_token *name, const ts_tokens *line)
{
    if (directive <= IFNDEF) {
        bool skipped = skipping(pp), active = !skipped && holds(pp, directive, line);
        TS_PUSH(pp->c, pp->conditions,
                (struct ts_open_condition){*name, active, active || skipped, false});
        return;
    }
    if (!pp->conditions.count)
        ts_reject_at(pp->c, name, "#%s without #if", name->atom->text);
    struct ts_open_condition *open = &pp->conditions.at[pp->conditions.count - 1];
    bool within_skipped = pp->conditions.count > 1 && !open[-1].active;
    if (directive != ELIF && !within_skipped)
        expect_end(pp, line->at);
    if (directive == ENDIF) {
        pp->conditions.count--;
        return;
    }
    if (open->in_else)
        ts_reject_at(pp->c, name, "#%s after #else", name->atom->text);
    open->in_else = directive == ELSE;
    open->active = !open->taken && (open->in_else || holds(pp, directive, line));
    open->taken |= open->active;
}

/* After the `#`. */
static void obey_directive(struct ts_preprocessor *pp)
{
    ts_tokens whole = read_line(pp), line = {whole.at + 1, whole.count - 1, 0};
    const struct ts_token *name = whole.at;
    int directive = ts_find_word(directive_names, name->atom->text);
    if (directive != VERSION)
        settle_version(pp, name);
    if (directive >= IF && directive <= ENDIF)
        obey_condition(pp, directive, name, &line);
    else if (skipping(pp) || name->kind == TS_TOKEN_END)
        return;
    else if (directive == DEFINE)
        ts_define_macro(pp, line.at);
    else if (directive == UNDEF)
        ts_undefine_macro(pp, line.at);
    else if (directive == VERSION)
        obey_version(pp, line.at);
    else if (directive == EXTENSION)
        obey_extension(pp, line.at);
    else if (directive == LINE)
        obey_line(pp, &line);
    else if (directive == PRAGMA)
        obey_pragma(pp, &line);
    else if (directive == ERROR)
        obey_error(pp, line.at);
    else
        ts_reject_at(pp->c, name, "there is no directive #%s", name->atom->text);
}

struct ts_token ts_next_source_token(struct ts_preprocessor *pp)
{
    for (;;) {
        struct ts_token token = ts_lex(&pp->lexer);
        if (token.kind == '#' && pp->at_line_start) {
            obey_directive(pp);
            continue;
        }
        token.spaced |= pp->at_line_start;
        pp->at_line_start = token.kind == TS_TOKEN_NEWLINE;
        if (token.kind == TS_TOKEN_END && pp->conditions.count)
            ts_reject_at(pp->c, &pp->conditions.at[pp->conditions.count - 1].start,
                         "this condition has no #endif");
        if (!pp->at_line_start && !skipping(pp)) {
            settle_version(pp, &token);
            pp->seen_code = true;
            pp->braces += (token.kind == '{') - (token.kind == '}');
            return token;
        }
    }
}

ts_tokens ts_preprocess(struct ts_atoms *atoms, const struct ts_glsl_source *source,
                        struct ts_language *language)
{
    struct ts_preprocessor pp = {.c = atoms->c,
                                 .atoms = atoms,
                                 .language = language,
                                 .type = source->type,
                                 .lexer = ts_open_source(atoms, source),
                                 .at_line_start = true};
    return ts_expand(&pp, NULL, false);
}
