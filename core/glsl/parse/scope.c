/* Names and their scopes. A name's atom points to what it means now, so a look-up is one load. */
#include "core/glsl/parse/parser.h"

void ts_open_scope(struct ts_parser *p)
{
    struct ts_scope *scope = TS_NEW(p->c, struct ts_scope, 1);
    if (p->scope)
        *scope = *p->scope;
    scope->outer = p->scope;
    scope->depth++;
    scope->newest = NULL;
    p->scope = scope;
}

void ts_close_scope(struct ts_parser *p)
{
    for (struct ts_symbol *symbol = p->scope->newest; symbol; symbol = symbol->older)
        symbol->name->symbol = symbol->hidden;
    p->scope = p->scope->outer;
}

void ts_check_new_name(struct ts_parser *p, const struct ts_token *name)
{
    if (!p->in_builtin && ts_starts_with(name->atom->text, "gl_"))
        ts_fail(p, name, "`%s`: names that begin with `gl_` are reserved", name->atom->text);
    if (name->atom->length > 1024 && ts_has(p, TS_HAS_ES_300))
        ts_fail(p, name, "in GLSL ES 3.00, a name has at most 1024 characters");
}

struct ts_symbol *ts_declare_builtin(struct ts_parser *p, struct ts_atom *name)
{
    struct ts_symbol *symbol = TS_NEW(p->c, struct ts_symbol, 1);
    *symbol = (struct ts_symbol){.name = name, .hidden = name->symbol, .field = -1};
    return name->symbol = symbol;
}

struct ts_symbol *ts_declare(struct ts_parser *p, const struct ts_token *name)
{
    struct ts_atom *atom = name->atom;
    if (p->in_builtin)
        return ts_declare_builtin(p, atom);
    ts_check_new_name(p, name);
    /* In 1.10, functions have a name space of their own. */
    bool global = ts_at_global_scope(p);
    if ((atom->symbol && atom->symbol->scope == p->scope->depth) ||
        (global && atom->functions && p->unit->language.version != 110) ||
        (global && atom->block_uses))
        ts_fail(p, name, "`%s` is already declared in this scope", atom->text);

    struct ts_symbol *symbol = ts_declare_builtin(p, atom);
    symbol->scope = p->scope->depth;
    symbol->older = p->scope->newest;
    return p->scope->newest = symbol;
}

/* Built-in variables are declared when they are first named, since a shader uses few of them. */
struct ts_symbol *ts_look_up_name(struct ts_parser *p, const struct ts_token *name)
{
    if (!name->atom->symbol && ts_starts_with(name->atom->text, "gl_"))
        ts_find_builtin_variable(p, name);
    return name->atom->symbol;
}

struct ts_variable *ts_new_variable(struct ts_parser *p, const struct ts_token *name,
                                    const struct ts_type *type, enum ts_storage storage)
{
    struct ts_variable *variable = TS_NEW(p->c, struct ts_variable, 1);
    *variable = (struct ts_variable){
        .name = name->atom,
        .at = name,
        .type = type,
        .traits.slot = -1,
        .storage = storage,
        .read_only = storage >= TS_STORAGE_CONST && storage <= TS_STORAGE_IN,
        .location = -1,
        .index = -1,
        .declared_at = p->function->uses.count,
        .in_module = variable,
        .in_program = variable,
    };
    if (storage == TS_STORAGE_LOCAL)
        ts_note_use(p, (struct ts_use){.variable = variable});
    else if (storage != TS_STORAGE_CONST || ts_at_global_scope(p))
        TS_PUSH(p->c, p->unit->globals, variable);
    return variable;
}

void ts_note_use(struct ts_parser *p, struct ts_use use)
{
    TS_PUSH(p->c, p->function->uses, use);
}
