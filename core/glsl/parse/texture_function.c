/* The functions on textures (GLSL 3.30, section 8.7). There are several hundred signatures, but
 * they are regular: a name spells out what the look-up does, and the sampler gives the sizes. */
#include "core/base/compiler.h"
#include "core/glsl/lower/lower.h"
#include "core/glsl/parse/parser.h"

enum { MOST_PARAMETERS = 5, ANY_TARGET = -1 };

struct texture_name {
    enum ts_lookup_kind kind;
    int target; /* The old names have it in them. */
    bool compares, projects, offsets;
    enum ts_feature lacks;
};

const struct ts_target_shape ts_target_shapes[TS_LOOKUP_TARGETS] = {
    [TS_LOOKUP_1D] = {1, false, true},           [TS_LOOKUP_2D] = {2, false, true},
    [TS_LOOKUP_3D] = {3, false, true},           [TS_LOOKUP_CUBE] = {3, false, true},
    [TS_LOOKUP_RECTANGLE] = {2, false, false},   [TS_LOOKUP_1D_ARRAY] = {1, true, true},
    [TS_LOOKUP_2D_ARRAY] = {2, true, true},      [TS_LOOKUP_BUFFER] = {1, false, false},
    [TS_LOOKUP_MULTISAMPLE] = {2, false, false}, [TS_LOOKUP_MULTISAMPLE_ARRAY] = {2, true, false},
};

/* Names */

static bool take(const char **text, const char *prefix)
{
    bool found = ts_starts_with(*text, prefix);
    *text += found ? strlen(prefix) : 0;
    return found;
}

static void need(const struct ts_parser *p, struct texture_name *name, enum ts_feature feature)
{
    if (name->lacks == TS_HAS_ALWAYS && !ts_has(p, feature))
        name->lacks = feature;
}

/* The part of an old name that gives the target. */
static void read_target(const struct ts_parser *p, const char **text, struct texture_name *name)
{
    static const struct {
        char text[8];
        uint8_t target, needs;
    } rows[] = {
        {"1DArray", TS_LOOKUP_1D_ARRAY, TS_HAS_EXT_TEXTURE_ARRAY},
        {"2DArray", TS_LOOKUP_2D_ARRAY, TS_HAS_EXT_TEXTURE_ARRAY},
        {"2DRect", TS_LOOKUP_RECTANGLE, TS_HAS_RECTANGLES},
        {"1D", TS_LOOKUP_1D, TS_HAS_DESKTOP},
        {"2D", TS_LOOKUP_2D, TS_HAS_OLD_NAMES},
        {"3D", TS_LOOKUP_3D, TS_HAS_DESKTOP},
        {"Cube", TS_LOOKUP_CUBE, TS_HAS_OLD_NAMES},
    };
    for (int i = 0; i < TS_COUNT(rows) && name->target == ANY_TARGET; i++) {
        if (take(text, rows[i].text)) {
            name->target = rows[i].target;
            need(p, name, name->compares ? TS_HAS_DESKTOP : TS_HAS_OLD_NAMES);
            need(p, name, rows[i].needs);
        }
    }
}

/* name: "textureSize" | "texelFetch" "Offset"? | "texture" "Proj"? ("Lod" | "Grad")? "Offset"?
 *     | ("texture" | "shadow") target "Proj"? ("Lod" | "GradARB")? */
static bool read_name(const struct ts_parser *p, const char *text, struct texture_name *name)
{
    *name = (struct texture_name){.target = ANY_TARGET, .lacks = TS_HAS_ALWAYS};
    if (take(&text, "textureSize")) {
        name->kind = TS_LOOKUP_SIZE;
    } else if (take(&text, "texelFetch")) {
        name->kind = TS_LOOKUP_FETCH;
    } else {
        name->compares = take(&text, "shadow");
        if (!name->compares && !take(&text, "texture"))
            return false;
        read_target(p, &text, name);
        name->projects = take(&text, "Proj");
        name->kind = take(&text, "Lod")    ? TS_LOOKUP_LEVEL
                     : take(&text, "Grad") ? TS_LOOKUP_GRADIENTS
                                           : TS_LOOKUP_IMPLICIT;
    }

    if (name->target == ANY_TARGET) {
        name->offsets = name->kind != TS_LOOKUP_SIZE && take(&text, "Offset");
        need(p, name, TS_HAS_NEW_FUNCTIONS);
        return !*text && !name->compares;
    }
    if (name->kind == TS_LOOKUP_GRADIENTS && !take(&text, "ARB"))
        return false;
    if (name->kind == TS_LOOKUP_GRADIENTS ||
        (name->kind == TS_LOOKUP_LEVEL && p->unit->type == TS_FRAGMENT_SHADER &&
         !ts_has(p, TS_HAS_GLSL_130)))
        need(p, name, TS_HAS_ARB_TEXTURE_LOD);
    return !*text;
}

enum ts_feature ts_texture_function_feature(struct ts_parser *p, const char *text)
{
    struct texture_name name;
    return read_name(p, text, &name) ? name.lacks : TS_HAS_NEVER;
}

/* Signatures */

static bool suits_sampler(const struct texture_name *name, const struct ts_type *sampler)
{
    const struct ts_target_shape *shape = &ts_target_shapes[sampler->target];
    bool cube = sampler->target == TS_LOOKUP_CUBE, unfiltered = sampler->target >= TS_LOOKUP_BUFFER;
    if (name->target != ANY_TARGET &&
        (sampler->target != name->target || sampler->compares != name->compares ||
         sampler->texel != TS_TYPE_FLOAT || (cube && name->compares)))
        return false;
    if (name->offsets && (cube || unfiltered))
        return false;
    if (name->kind == TS_LOOKUP_FETCH)
        return !cube && !sampler->compares;
    if (name->kind == TS_LOOKUP_LEVEL &&
        (!shape->has_levels || (sampler->compares && shape->dimensions + shape->layered == 3)))
        return false;
    return name->kind == TS_LOOKUP_SIZE ||
           (!unfiltered && !(name->projects && (cube || shape->layered)));
}

/* textureOffset of a sampler2DArrayShadow, which desktop compilers take in every version. */
static bool is_lacking_in_es(const struct ts_parser *p, const struct texture_name *name,
                             const struct ts_type *sampler)
{
    return !ts_has(p, TS_HAS_DESKTOP) && name->offsets && name->kind == TS_LOOKUP_IMPLICIT &&
           sampler->compares && sampler->target == TS_LOOKUP_2D_ARRAY;
}

static int coordinate_size(const struct texture_name *name, const struct ts_type *sampler,
                           const struct ts_type *given)
{
    const struct ts_target_shape *shape = &ts_target_shapes[sampler->target];
    int size = shape->dimensions + shape->layered;
    if (name->projects)
        return sampler->compares || given->rows == 4 ? 4 : size + 1;
    return !sampler->compares ? size : size == 1 ? 3 : size + 1;
}

/* In the order of the arguments, and without the bias. Gives their number. */
static int list_parameters(const struct texture_name *name, struct ts_expr *const *arguments,
                           int count, const struct ts_type *types[MOST_PARAMETERS + 1])
{
    const struct ts_type *sampler = arguments[0]->type;
    const struct ts_target_shape *shape = &ts_target_shapes[sampler->target];
    bool fetches = name->kind == TS_LOOKUP_FETCH;
    int n = 0;
    types[n++] = sampler;
    if (name->kind != TS_LOOKUP_SIZE)
        types[n++] = ts_vector_type(fetches ? TS_TYPE_INT : TS_TYPE_FLOAT,
                                    coordinate_size(name, sampler, arguments[count > 1]->type));
    if (name->kind == TS_LOOKUP_LEVEL)
        types[n++] = ts_scalar_type(TS_TYPE_FLOAT);
    if ((name->kind >= TS_LOOKUP_FETCH && shape->has_levels) ||
        (fetches && sampler->target >= TS_LOOKUP_MULTISAMPLE))
        types[n++] = ts_scalar_type(TS_TYPE_INT);
    for (int i = 0; name->kind == TS_LOOKUP_GRADIENTS && i < 2; i++)
        types[n++] = ts_vector_type(TS_TYPE_FLOAT, shape->dimensions);
    if (name->offsets)
        types[n++] = ts_vector_type(TS_TYPE_INT, shape->dimensions);
    return n;
}

static const struct ts_type *result_type(const struct texture_name *name,
                                         const struct ts_type *sampler)
{
    const struct ts_target_shape *shape = &ts_target_shapes[sampler->target];
    if (name->kind == TS_LOOKUP_SIZE)
        return ts_vector_type(TS_TYPE_INT, sampler->target == TS_LOOKUP_CUBE
                                               ? 2
                                               : shape->dimensions + shape->layered);
    return ts_vector_type(sampler->texel, sampler->compares && !name->compares ? 1 : 4);
}

static void read_offsets(struct ts_parser *p, struct ts_expr *argument, struct ts_lookup_form *form)
{
    if (!argument->constant)
        ts_fail(p, argument->at, "a texel offset must be a constant");
    int32_t offsets[3] = {0};
    memcpy(offsets, ts_fold_constant(p, argument), argument->type->words * sizeof *offsets);
    for (int i = 0; i < 3; i++)
        if (offsets[i] < TS_SHADER_MIN_TEXEL_OFFSET || offsets[i] > TS_SHADER_MAX_TEXEL_OFFSET)
            ts_fail(p, argument->at, "a texel offset must be from %d to %d",
                    TS_SHADER_MIN_TEXEL_OFFSET, TS_SHADER_MAX_TEXEL_OFFSET);
    form->offset_s = offsets[0];
    form->offset_t = offsets[1];
    form->offset_r = offsets[2];
}

struct ts_expr *ts_make_texture_call(struct ts_parser *p, const struct ts_token *at,
                                     struct ts_expr **arguments, int count, bool exactly)
{
    struct texture_name name;
    if (!count || arguments[0]->type->base != TS_TYPE_SAMPLER ||
        !read_name(p, at->atom->text, &name) || name.lacks != TS_HAS_ALWAYS ||
        !suits_sampler(&name, arguments[0]->type) || is_lacking_in_es(p, &name, arguments[0]->type))
        return NULL;

    if (ts_has(p, TS_HAS_ES) && name.offsets && name.kind == TS_LOOKUP_IMPLICIT &&
        ts_gl_type(arguments[0]->type) == GL_SAMPLER_2D_ARRAY_SHADOW)
        return NULL;
    const struct ts_type *sampler = arguments[0]->type, *types[MOST_PARAMETERS + 1];
    int required = list_parameters(&name, arguments, count, types);
    bool biased = count == required + 1 && name.kind == TS_LOOKUP_IMPLICIT &&
                  p->unit->type == TS_FRAGMENT_SHADER &&
                  ts_target_shapes[sampler->target].has_levels &&
                  !(sampler->compares && sampler->target == TS_LOOKUP_2D_ARRAY);
    types[required] = ts_scalar_type(TS_TYPE_FLOAT);
    if (count != required + biased || !ts_fit_arguments(p, arguments, types, count, exactly))
        return NULL;

    struct ts_lookup_form form = {.target = sampler->target,
                                  .kind = biased ? TS_LOOKUP_BIAS : name.kind,
                                  .compares = sampler->compares && name.kind != TS_LOOKUP_SIZE};
    /* The offset goes into the form, which leaves any bias in the place of a level. */
    if (name.offsets) {
        read_offsets(p, arguments[required - 1], &form);
        arguments[required - 1] = arguments[--count];
    }
    struct ts_expr *call =
        ts_new_expr(p, TS_EXPR_LOOKUP, at, result_type(&name, sampler), arguments, count);
    call->constant = false;
    call->lookup.form = form;
    call->lookup.form.scalar = form.compares && !name.compares;
    call->lookup.projects = name.projects;
    return call;
}
