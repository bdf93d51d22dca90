/* Qualifiers: reading them, and where each may stand (GLSL 3.30, sections 4.3 to 4.7). */
#include "core/glsl/parse/parser.h"

#include <GL/glext.h>

/* Reading */

bool ts_starts_qualifier(const struct ts_token *token)
{
    return token->kind >= TS_TOKEN_ATTRIBUTE && token->kind <= TS_TOKEN_HIGHP;
}

/* "=" integer */
static int parse_layout_number(struct ts_parser *p)
{
    ts_expect(p, '=');
    if (p->next->kind != TS_TOKEN_NUMBER || (p->next[1].kind != ',' && p->next[1].kind != ')'))
        ts_fail_expecting(p, "a plain integer");
    int64_t number = ts_parse_constant_integer(p, "a layout's number");
    if (number < 0 || number > INT32_MAX)
        ts_fail(p, p->next - 1, "this number is too large");
    return (int)number;
}

/* layout-id: name ("=" integer)? */
static void parse_layout_id(struct ts_parser *p, struct ts_qualifiers *q)
{
    enum {
        SHARED,
        PACKED,
        STD140,
        COLUMN_MAJOR,
        ROW_MAJOR,
        LOCATION,
        INDEX,
        ORIGIN,
        CENTER,
        MAX_VERTICES,
        FIRST_PRIMITIVE
    };
    static const char names[] =
        "shared packed std140 column_major row_major location index origin_upper_left "
        "pixel_center_integer max_vertices points lines lines_adjacency triangles "
        "triangles_adjacency line_strip triangle_strip";
    static const uint8_t primitives[] = {
        GL_POINTS,     GL_LINES,         GL_LINES_ADJACENCY, GL_TRIANGLES, GL_TRIANGLES_ADJACENCY,
        GL_LINE_STRIP, GL_TRIANGLE_STRIP};

    const struct ts_token *at = ts_accept(p, TS_TOKEN_RESERVED) ? p->next - 1 : ts_expect_name(p);
    char *name = ts_temporary_text(p->c, "%s", at->atom->text);
    for (char *letter = name; *letter && ts_has(p, TS_HAS_DESKTOP); letter++)
        if (*letter >= 'A' && *letter <= 'Z') /* Only ES tells the cases apart. */
            *letter += 'a' - 'A';
    int id = ts_find_word(names, name);
    if (id < 0)
        ts_fail(p, at, "there is no layout `%s`", at->atom->text);
    ts_require(p, at,
               id <= ROW_MAJOR ? TS_HAS_UNIFORM_BLOCKS
               : id <= INDEX   ? TS_HAS_LOCATIONS
               : id <= CENTER  ? TS_HAS_COORD_CONVENTIONS
                               : TS_HAS_GLSL_150,
               "this layout");

    if (id <= STD140) {
        q->block_layout = id;
    } else if (id <= ROW_MAJOR) {
        q->row_major = id == ROW_MAJOR;
    } else if (id == LOCATION) {
        q->location = parse_layout_number(p);
    } else if (id == INDEX) {
        ts_require(p, at, TS_HAS_DESKTOP, "this layout");
        q->index = parse_layout_number(p);
    } else if (id <= CENTER) {
        *(id == ORIGIN ? &q->origin_upper_left : &q->pixel_center_integer) = true;
    } else if (id == MAX_VERTICES) {
        q->max_vertices = parse_layout_number(p);
    } else {
        if (q->primitive >= 0 &&
            (q->primitive != primitives[id - FIRST_PRIMITIVE] || p->next[1].kind == TS_TOKEN_IN))
            ts_fail(p, at, "this layout names two primitives");
        q->primitive = primitives[id - FIRST_PRIMITIVE];
    }
}

/* The order in which they must come. A layout may stand anywhere before the centroid. */
enum rank { INVARIANT, INTERPOLATION, CENTROID, CONST, STORAGE, PRECISION };

static enum rank parse_qualifier(struct ts_parser *p, struct ts_qualifiers *q)
{
    int kind = p->next++->kind;
    if (kind >= TS_TOKEN_LOWP) {
        q->traits.precision = TS_PRECISION_LOW + kind - TS_TOKEN_LOWP;
        return PRECISION;
    }
    if (kind >= TS_TOKEN_SMOOTH) {
        q->traits.interpolation = TS_INTERPOLATE_SMOOTH + kind - TS_TOKEN_SMOOTH;
        q->traits.interpolation_given = true;
        return INTERPOLATION;
    }
    q->traits.invariant |= kind == TS_TOKEN_INVARIANT;
    q->traits.centroid |= kind == TS_TOKEN_CENTROID;
    q->is_const |= kind == TS_TOKEN_CONST;
    if (kind >= TS_TOKEN_CENTROID || kind == TS_TOKEN_CONST)
        return kind == TS_TOKEN_CONST ? CONST : kind == TS_TOKEN_CENTROID ? CENTROID : INVARIANT;
    q->storage = kind;
    return STORAGE;
}

/* qualifiers: (keyword | "layout" "(" layout-id ("," layout-id)* ")")* */
void ts_parse_qualifiers(struct ts_parser *p, struct ts_qualifiers *q)
{
    *q = (struct ts_qualifiers){.at = p->next, .traits.slot = -1};
    q->location = q->index = q->max_vertices = q->primitive = q->block_layout = q->row_major = -1;
    for (int last = -1; ts_starts_qualifier(p->next);) {
        const struct ts_token *at = p->next;
        bool in_order;
        if (ts_accept(p, TS_TOKEN_LAYOUT)) {
            in_order = !q->has_layout && last < CENTROID;
            q->has_layout = true;
            ts_expect(p, '(');
            do
                parse_layout_id(p, q);
            while (ts_accept(p, ','));
            ts_expect(p, ')');
        } else {
            int rank = parse_qualifier(p, q);
            in_order = rank > last;
            last = rank;
        }
        if (!in_order)
            ts_fail(p, at,
                    "`%s` is repeated or out of order; the order is invariant, "
                    "interpolation, centroid, storage, precision",
                    at->atom->text);
    }
}

/* Checking */

void ts_allow_only_precision(struct ts_parser *p, const struct ts_qualifiers *q, const char *where)
{
    if (q->storage || q->is_const || q->has_layout || q->traits.interpolation_given ||
        q->traits.centroid || q->traits.invariant)
        ts_fail(p, q->at, "%s cannot have this qualifier", where);
}

static enum ts_storage storage_of(struct ts_parser *p, const struct ts_qualifiers *q)
{
    enum ts_shader_type shader = p->unit->type;
    if (!q->storage)
        return q->is_const             ? TS_STORAGE_CONST
               : ts_at_global_scope(p) ? TS_STORAGE_GLOBAL
                                       : TS_STORAGE_LOCAL;
    if (q->is_const || q->storage == TS_TOKEN_INOUT)
        ts_fail(p, q->at, "only a parameter can have these qualifiers");
    if (!ts_at_global_scope(p))
        ts_fail(p, q->at, "inputs, outputs and uniforms must be declared outside functions");
    if (q->storage == TS_TOKEN_UNIFORM)
        return TS_STORAGE_UNIFORM;
    if (q->storage == TS_TOKEN_ATTRIBUTE && shader != TS_VERTEX_SHADER)
        ts_fail(p, q->at, "only a vertex shader has attributes");
    if (q->storage == TS_TOKEN_VARYING)
        return shader == TS_FRAGMENT_SHADER ? TS_STORAGE_IN : TS_STORAGE_OUT;
    if (q->storage != TS_TOKEN_ATTRIBUTE)
        ts_require(p, q->at, TS_HAS_IN_OUT, "a global `in` or `out`");
    return q->storage == TS_TOKEN_OUT ? TS_STORAGE_OUT : TS_STORAGE_IN;
}

static bool suits_attribute(const struct ts_parser *p, const struct ts_type *type)
{
    if (type->base == TS_TYPE_ARRAY && ts_has(p, TS_HAS_GLSL_150))
        type = type->element;
    return type->base == TS_TYPE_FLOAT || (ts_is_integer(type) && ts_has(p, TS_HAS_INTEGERS));
}

static bool suits_fragment_output(const struct ts_type *type)
{
    type = ts_without_array(type);
    return type->base <= TS_TYPE_UINT && !ts_is_matrix(type);
}

static bool suits_varying(const struct ts_parser *p, const struct ts_type *type)
{
    const struct ts_type *element = ts_without_array(type);
    if (type->has_bool || type->has_sampler || (type->has_integer && !ts_has(p, TS_HAS_INTEGERS)))
        return false;
    if (element->base != TS_TYPE_STRUCT)
        return true;
    /* ES has no structures or arrays around or within a structure. */
    return ts_has(p, TS_HAS_GLSL_150) || (ts_has(p, TS_HAS_ES_300) && type->depth == 1);
}

static void check_varying(struct ts_parser *p, const struct ts_qualifiers *q,
                          const struct ts_type *type, enum ts_storage storage)
{
    if (!suits_varying(p, type))
        ts_fail(p, q->at, "a %s cannot pass from one shader to the next", ts_type_name(p->c, type));
    if (q->storage == TS_TOKEN_VARYING && q->traits.interpolation_given)
        ts_fail(p, q->at, "an interpolation goes with `in` or `out`, and not with `varying`");
    bool interpolated = p->unit->type == TS_FRAGMENT_SHADER || ts_has(p, TS_HAS_ES);
    if (type->has_integer && interpolated && q->traits.interpolation != TS_INTERPOLATE_FLAT)
        ts_fail(p, q->at, "integers cannot be interpolated, so this has to be `flat`");
    if (q->traits.invariant && storage == TS_STORAGE_IN && ts_has(p, TS_HAS_ES_300))
        ts_fail(p, q->at, "an input cannot be invariant");
}

enum ts_storage ts_check_qualifiers(struct ts_parser *p, const struct ts_qualifiers *q,
                                    const struct ts_type *type, bool in_block)
{
    enum ts_storage storage = storage_of(p, q);
    bool attribute = storage == TS_STORAGE_IN && p->unit->type == TS_VERTEX_SHADER;
    bool fragment_output = storage == TS_STORAGE_OUT && p->unit->type == TS_FRAGMENT_SHADER;
    bool varying = storage >= TS_STORAGE_IN && !attribute && !fragment_output;

    if (varying)
        check_varying(p, q, type, storage);
    else if (q->traits.interpolation_given || q->traits.centroid ||
             (q->traits.invariant && !fragment_output))
        ts_fail(p, q->at, "this qualifier is only for what passes from one shader to the next");
    if (attribute && !suits_attribute(p, type))
        ts_fail(p, q->at, "an attribute cannot be a %s", ts_type_name(p->c, type));
    if (fragment_output && !suits_fragment_output(type))
        ts_fail(p, q->at, "a fragment's output cannot be a %s", ts_type_name(p->c, type));
    if (type->has_sampler && (storage != TS_STORAGE_UNIFORM || in_block))
        ts_fail(p, q->at, "a sampler must be a parameter, or a uniform outside any block");

    if (q->location >= 0 && q->storage < TS_TOKEN_UNIFORM)
        ts_fail(p, q->at, "a location goes with `in` or `out`");
    if (q->location >= 0 && !attribute && !fragment_output)
        ts_fail(p, q->at, "only an attribute or a fragment's output can have a location");
    if (q->index >= 0 && (!fragment_output || q->location < 0 || q->index > 1))
        ts_fail(p, q->at, "an index is 0 or 1, and goes with the location of a fragment's output");
    if (q->max_vertices >= 0 || q->primitive >= 0 || q->block_layout >= 0 || q->origin_upper_left ||
        q->pixel_center_integer ||
        (q->row_major >= 0 && (!in_block || storage != TS_STORAGE_UNIFORM)))
        ts_fail(p, q->at, "this layout does not apply here");
    return storage;
}

/* Precision. It changes no result, since everything has 32 bits. */

/* -1 for a type that has none. */
static int precision_class(const struct ts_type *type)
{
    type = ts_without_array(type);
    if (type->base == TS_TYPE_SAMPLER)
        return 2 + 4 * type->target + (type->compares ? 3 : type->texel);
    return type->base == TS_TYPE_FLOAT ? 0 : ts_is_integer(type) ? 1 : -1;
}

void ts_set_first_precisions(struct ts_parser *p)
{
    uint8_t *precisions = p->scope->precisions;
    bool fragment = p->unit->type == TS_FRAGMENT_SHADER;
    precisions[0] = fragment ? TS_PRECISION_NONE : TS_PRECISION_HIGH;
    precisions[1] = fragment ? TS_PRECISION_MEDIUM : TS_PRECISION_HIGH;
    precisions[2 + 4 * TS_LOOKUP_2D] = precisions[2 + 4 * TS_LOOKUP_CUBE] = TS_PRECISION_LOW;
}

enum ts_precision ts_precision_for(struct ts_parser *p, const struct ts_qualifiers *q,
                                   const struct ts_type *type)
{
    int class = precision_class(type);
    if (class < 0 && q->traits.precision)
        ts_fail(p, q->at, "a %s cannot have a precision", ts_type_name(p->c, type));
    if (class < 0 || !ts_has(p, TS_HAS_ES) || p->in_builtin)
        return TS_PRECISION_NONE;
    if (!q->traits.precision && !p->scope->precisions[class])
        ts_fail(p, q->at, "this %s has no precision; give it one, or add `precision mediump %s;`",
                ts_type_name(p->c, type),
                class ? ts_type_name(p->c, ts_without_array(type)) : "float");
    return q->traits.precision ? q->traits.precision : p->scope->precisions[class];
}

/* "precision" ("lowp" | "mediump" | "highp") type ";" */
void ts_parse_default_precision(struct ts_parser *p)
{
    const struct ts_token *at = p->next;
    if (at->kind < TS_TOKEN_LOWP || at->kind > TS_TOKEN_HIGHP)
        ts_fail_expecting(p, "`lowp`, `mediump` or `highp`");
    p->next++;
    const struct ts_type *type = ts_parse_type(p);
    if (type->base != TS_TYPE_SAMPLER && (!ts_is_scalar(type) || type->base > TS_TYPE_INT))
        ts_fail(p, at + 1, "only float, int and samplers have a default precision");
    p->scope->precisions[precision_class(type)] = TS_PRECISION_LOW + at->kind - TS_TOKEN_LOWP;
    ts_expect(p, ';');
}
