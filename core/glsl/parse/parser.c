#include "core/glsl/parse/parser.h"

#include "core/glsl/preprocess/preprocessor.h"

void ts_fail(struct ts_parser *p, const struct ts_token *at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    ts_vreject_at(p->c, at, format, arguments);
}

void ts_fail_expecting(struct ts_parser *p, const char *what)
{
    const struct ts_token *found = p->next;
    const char *text = found->atom->text;
    if (found->kind == TS_TOKEN_END)
        ts_fail(p, found, "expected %s, but the source ends", what);
    if (found->kind == TS_TOKEN_STRAY)
        ts_fail(p, found, "the character with the code %d is no part of GLSL", (uint8_t)*text);

    /* A keyword of a later version is the likelier mistake, also if it was taken for a name. */
    for (const struct ts_token *suspect = found; suspect >= found - 1; suspect--) {
        if (suspect->kind == TS_TOKEN_NAME || suspect->kind == TS_TOKEN_RESERVED)
            ts_require(p, suspect, ts_keyword_feature(p, suspect->atom),
                       ts_temporary_text(p->c, "`%s`", suspect->atom->text));
        if (found == p->first)
            break;
    }
    if (found->kind == TS_TOKEN_RESERVED)
        ts_fail(p, found, "`%s` is a reserved word", text);
    ts_fail(p, found, "expected %s, but found `%s`", what, text);
}

void ts_expect(struct ts_parser *p, char kind)
{
    if (!ts_accept(p, kind))
        ts_fail_expecting(p, ts_temporary_text(p->c, "`%c`", kind));
}

const struct ts_token *ts_expect_name(struct ts_parser *p)
{
    if (!ts_accept(p, TS_TOKEN_NAME))
        ts_fail_expecting(p, "a name");
    return p->next - 1;
}

void ts_require(struct ts_parser *p, const struct ts_token *at, enum ts_feature feature,
                const char *what)
{
    if (ts_has(p, feature))
        return;
    const struct ts_language *language = &p->unit->language;
    const char *way = ts_way_to_feature(p->c, language, feature);
    ts_fail(p, at, "%s is not in GLSL %s%d.%02d%s%s", what, language->es ? "ES " : "",
            language->version / 100, language->version % 100, way ? "; it needs " : "",
            way ? way : "");
}

void ts_descend(struct ts_parser *p)
{
    if (++p->depth > TS_GLSL_MAX_NESTING)
        ts_fail(p, p->next, "this is nested more than %d deep", TS_GLSL_MAX_NESTING);
}

/* translation-unit: (declaration | ";")* */
struct ts_unit *ts_parse(struct ts_compilation *c, const struct ts_glsl_support *support,
                         const struct ts_glsl_source *source)
{
    struct ts_unit *unit = TS_NEW(c, struct ts_unit, 1);
    *unit = (struct ts_unit){.type = source->type, .language.support = support};
    unit->input_primitive = unit->output_primitive = unit->max_vertices = -1;
    unit->initializers.result = &ts_void_type;
    struct ts_parser *p = TS_NEW(c, struct ts_parser, 1);
    *p = (struct ts_parser){.c = c, .atoms.c = c, .unit = unit, .function = &unit->initializers};

    ts_tokens tokens = ts_preprocess(&p->atoms, source, &unit->language);
    ts_find_keywords(p, &tokens);
    p->first = p->next = tokens.at;

    ts_open_scope(p);
    ts_set_first_precisions(p);

    for (struct ts_stmt **last = &unit->initializers.body; p->next->kind != TS_TOKEN_END;) {
        if (!ts_accept(p, ';'))
            *last = ts_parse_declaration(p);
        while (*last)
            last = &(*last)->next;
    }
    if (unit->type == TS_FRAGMENT_SHADER)
        ts_check_fragment_outputs(c, unit->globals.at, unit->globals.count);
    return unit;
}

struct compile_request {
    const struct ts_glsl_support *support;
    const struct ts_glsl_source *source;
};

static void compile(struct ts_compilation *c, void *argument)
{
    const struct compile_request *request = argument;
    ts_parse(c, request->support, request->source);
}

enum ts_outcome ts_glsl_compile(const struct ts_glsl_support *support,
                                const struct ts_glsl_source *source, struct ts_info_log *log)
{
    return ts_run_compilation(log, compile, &(struct compile_request){support, source});
}
