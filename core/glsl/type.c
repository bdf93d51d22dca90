#include "core/glsl/type.h"

#include "core/base/box.h"
#include "core/base/compiler.h"
#include "core/glsl/language.h"

#include <GL/glext.h>

#define NUMERIC(kind, column_count, row_count)                                     \
    {                                                                              \
        .base = (kind), .rows = (row_count), .columns = (column_count),            \
        .words = (row_count) * (column_count), .has_bool = (kind) == TS_TYPE_BOOL, \
        .has_integer = (kind) == TS_TYPE_INT || (kind) == TS_TYPE_UINT             \
    }
#define SHAPES(kind, columns)                                                            \
    {                                                                                    \
        NUMERIC(kind, columns, 1), NUMERIC(kind, columns, 2), NUMERIC(kind, columns, 3), \
            NUMERIC(kind, columns, 4)                                                    \
    }

static const struct ts_type vectors[4][4] = {SHAPES(TS_TYPE_FLOAT, 1), SHAPES(TS_TYPE_INT, 1),
                                             SHAPES(TS_TYPE_UINT, 1), SHAPES(TS_TYPE_BOOL, 1)};
static const struct ts_type matrices[3][4] = {SHAPES(TS_TYPE_FLOAT, 2), SHAPES(TS_TYPE_FLOAT, 3),
                                              SHAPES(TS_TYPE_FLOAT, 4)};
const struct ts_type ts_void_type = {.base = TS_TYPE_VOID};

/* By base type, and then by rows. */
static const char vector_names[] = "float vec2 vec3 vec4 int ivec2 ivec3 ivec4 "
                                   "uint uvec2 uvec3 uvec4 bool bvec2 bvec3 bvec4";
static const uint16_t gl_vectors[4][4] = {
    {GL_FLOAT, GL_FLOAT_VEC2, GL_FLOAT_VEC3, GL_FLOAT_VEC4},
    {GL_INT, GL_INT_VEC2, GL_INT_VEC3, GL_INT_VEC4},
    {GL_UNSIGNED_INT, GL_UNSIGNED_INT_VEC2, GL_UNSIGNED_INT_VEC3, GL_UNSIGNED_INT_VEC4},
    {GL_BOOL, GL_BOOL_VEC2, GL_BOOL_VEC3, GL_BOOL_VEC4}};
static const uint16_t gl_matrices[3][3] = {{GL_FLOAT_MAT2, GL_FLOAT_MAT2x3, GL_FLOAT_MAT2x4},
                                           {GL_FLOAT_MAT3x2, GL_FLOAT_MAT3, GL_FLOAT_MAT3x4},
                                           {GL_FLOAT_MAT4x2, GL_FLOAT_MAT4x3, GL_FLOAT_MAT4}};

#define GL_SAMPLERS(suffix)                                                            \
    {                                                                                  \
        GL_SAMPLER_##suffix, GL_INT_SAMPLER_##suffix, GL_UNSIGNED_INT_SAMPLER_##suffix \
    }

static const struct sampler_row {
    char suffix[10];
    uint8_t needs;
    uint16_t gl_types[3], gl_shadow_type;
} samplers[TS_LOOKUP_TARGETS] = {
    {"1D", TS_HAS_DESKTOP, GL_SAMPLERS(1D), GL_SAMPLER_1D_SHADOW},
    {"2D", TS_HAS_ALWAYS, GL_SAMPLERS(2D), GL_SAMPLER_2D_SHADOW},
    {"3D", TS_HAS_NOT_ES_100, GL_SAMPLERS(3D), 0},
    {"Cube", TS_HAS_ALWAYS, GL_SAMPLERS(CUBE), GL_SAMPLER_CUBE_SHADOW},
    {"2DRect", TS_HAS_RECTANGLES, GL_SAMPLERS(2D_RECT), GL_SAMPLER_2D_RECT_SHADOW},
    {"1DArray", TS_HAS_ARRAYS_1D, GL_SAMPLERS(1D_ARRAY), GL_SAMPLER_1D_ARRAY_SHADOW},
    {"2DArray", TS_HAS_ARRAYS_2D, GL_SAMPLERS(2D_ARRAY), GL_SAMPLER_2D_ARRAY_SHADOW},
    {"Buffer", TS_HAS_GLSL_140, GL_SAMPLERS(BUFFER), 0},
    {"2DMS", TS_HAS_MULTISAMPLE, GL_SAMPLERS(2D_MULTISAMPLE), 0},
    {"2DMSArray", TS_HAS_MULTISAMPLE, GL_SAMPLERS(2D_MULTISAMPLE_ARRAY), 0},
};

/* Making types */

const struct ts_type *ts_vector_type(enum ts_base_type base, int rows)
{
    return &vectors[base][rows - 1];
}

const struct ts_type *ts_matrix_type(int columns, int rows)
{
    return columns == 1 ? ts_vector_type(TS_TYPE_FLOAT, rows) : &matrices[columns - 2][rows - 1];
}

static void inherit(struct ts_type *whole, const struct ts_type *part)
{
    whole->has_sampler |= part->has_sampler;
    whole->has_array |= part->has_array;
    whole->has_integer |= part->has_integer;
    whole->has_bool |= part->has_bool;
    whole->depth = ts_max(whole->depth, part->depth + 1);
}

const struct ts_type *ts_array_type(struct ts_compilation *c, const struct ts_type *element,
                                    int length)
{
    if ((int64_t)length * element->words > TS_GLSL_MAX_TYPE_WORDS)
        ts_reject(c, "an array of %d %s has more than %d components", length,
                  ts_type_name(c, element), TS_GLSL_MAX_TYPE_WORDS);
    struct ts_type *type = TS_NEW(c, struct ts_type, 1);
    *type = (struct ts_type){.base = TS_TYPE_ARRAY,
                             .has_array = true,
                             .words = length * element->words,
                             .length = length,
                             .element = element};
    inherit(type, element);
    return type;
}

/* std140 (OpenGL 3.3, section 2.11.4) */

static int round_up(int words, int alignment)
{
    return (words + alignment - 1) / alignment * alignment;
}

static int std140_size(const struct ts_type *type, bool row_major)
{
    if (type->base == TS_TYPE_STRUCT)
        return type->std140_words[row_major];
    if (type->base == TS_TYPE_ARRAY)
        return type->length * ts_std140_stride(type, row_major);
    return ts_is_matrix(type) ? 4 * (row_major ? type->rows : type->columns) : type->words;
}

int ts_std140_stride(const struct ts_type *type, bool row_major)
{
    return type->base == TS_TYPE_ARRAY ? round_up(std140_size(type->element, row_major), 4) : 4;
}

bool ts_lay_out_struct(struct ts_type *type)
{
    int ends[2] = {0};
    type->words = 0;
    for (struct ts_field *field = type->fields; field < type->fields + type->length; field++) {
        const struct ts_type *part = field->type;
        inherit(type, part);
        field->offset = type->words;
        type->words += part->words;
        if (type->words > TS_GLSL_MAX_TYPE_WORDS)
            return false;
        for (int by_rows = 0; by_rows < 2; by_rows++) {
            int alignment = part->columns == 1 && part->rows < 3 ? part->rows : 4;
            field->std140_offsets[by_rows] = round_up(ends[by_rows], alignment);
            ends[by_rows] = field->std140_offsets[by_rows] +
                            std140_size(part, type->is_block ? field->traits.row_major : by_rows);
            type->std140_words[by_rows] = round_up(ends[by_rows], 4);
        }
    }
    return type->depth <= TS_GLSL_MAX_NESTING / 2;
}

/* Asking about types */

const struct ts_type *ts_part_type(const struct ts_type *type)
{
    if (type->base == TS_TYPE_ARRAY)
        return type->element;
    return ts_vector_type(type->base, ts_is_matrix(type) ? type->rows : 1);
}

int ts_part_count(const struct ts_type *type)
{
    return type->base == TS_TYPE_ARRAY ? type->length
           : ts_is_matrix(type)        ? type->columns
                                       : type->rows;
}

bool ts_same_type(const struct ts_type *a, const struct ts_type *b)
{
    if (a->base != b->base)
        return false;
    if (a->base == TS_TYPE_ARRAY)
        return a->length == b->length && ts_same_type(a->element, b->element);
    if (a->base == TS_TYPE_SAMPLER)
        return ts_gl_type(a) == ts_gl_type(b);
    return a == b;
}

bool ts_types_match(const struct ts_type *a, const struct ts_type *b)
{
    if (a->base != b->base || a->length != b->length)
        return false;
    if (a->base == TS_TYPE_ARRAY)
        return ts_types_match(a->element, b->element);
    if (a->base != TS_TYPE_STRUCT)
        return ts_same_type(a, b);
    if (!a->name != !b->name || (a->name && !ts_spells(a->name, b->name->text)))
        return false;
    for (int i = 0; i < a->length; i++)
        if (!ts_spells(a->fields[i].name, b->fields[i].name->text) ||
            !ts_types_match(a->fields[i].type, b->fields[i].type))
            return false;
    return true;
}

/* Names */

const char *ts_type_name(struct ts_compilation *c, const struct ts_type *type)
{
    static const char scalars[][6] = {"float", "int", "uint", "bool"};
    static const char prefixes[][2] = {"", "i", "u", "b"};
    if (type->base == TS_TYPE_VOID)
        return "void";
    if (type->base == TS_TYPE_STRUCT)
        return type->name ? type->name->text : "struct";
    if (type->base == TS_TYPE_ARRAY)
        return ts_temporary_text(c, "%s[%.0d]", ts_type_name(c, type->element), type->length);
    if (type->base == TS_TYPE_SAMPLER)
        return ts_temporary_text(c, "%ssampler%s%s", prefixes[type->texel],
                                 samplers[type->target].suffix, type->compares ? "Shadow" : "");
    if (ts_is_matrix(type))
        return ts_temporary_text(c, type->rows == type->columns ? "mat%d" : "mat%dx%d",
                                 type->columns, type->rows);
    return type->rows == 1 ? scalars[type->base]
                           : ts_temporary_text(c, "%svec%d", prefixes[type->base], type->rows);
}

GLenum ts_gl_type(const struct ts_type *type)
{
    if (type->base == TS_TYPE_SAMPLER)
        return type->compares ? samplers[type->target].gl_shadow_type
                              : samplers[type->target].gl_types[type->texel];
    return ts_is_matrix(type) ? gl_matrices[type->columns - 2][type->rows - 2]
                              : gl_vectors[type->base][type->rows - 1];
}

static const struct ts_type *sampler_named(struct ts_compilation *c, const char *name,
                                           uint8_t needs[2])
{
    int texel = *name == 'i' ? TS_TYPE_INT : *name == 'u' ? TS_TYPE_UINT : TS_TYPE_FLOAT;
    name += texel != TS_TYPE_FLOAT;
    if (!ts_starts_with(name, "sampler"))
        return NULL;
    name += strlen("sampler");

    for (int target = 0; target < TS_LOOKUP_TARGETS; target++) {
        const struct sampler_row *row = &samplers[target];
        if (!ts_starts_with(name, row->suffix))
            continue;
        const char *rest = name + strlen(row->suffix);
        bool compares = strcmp(rest, "Shadow") == 0;
        if (compares ? texel != TS_TYPE_FLOAT || !row->gl_shadow_type : *rest)
            continue;
        needs[0] = row->needs;
        if (texel != TS_TYPE_FLOAT || (compares && target == TS_LOOKUP_CUBE))
            needs[1] = TS_HAS_INTEGERS;
        else if (compares)
            needs[1] = TS_HAS_NOT_ES_100;
        struct ts_type *type = TS_NEW(c, struct ts_type, 1);
        *type = (struct ts_type){.base = TS_TYPE_SAMPLER,
                                 .target = target,
                                 .texel = texel,
                                 .compares = compares,
                                 .has_sampler = true,
                                 .words = 1};
        return type;
    }
    return NULL;
}

const struct ts_type *ts_type_named(struct ts_compilation *c, const char *name, uint8_t needs[2])
{
    needs[0] = needs[1] = TS_HAS_ALWAYS;
    int place = ts_find_word(vector_names, name);
    if (place >= 0) {
        if (place / 4 == TS_TYPE_UINT)
            needs[0] = TS_HAS_INTEGERS;
        return ts_vector_type(place / 4, place % 4 + 1);
    }
    place = ts_find_word("mat2 mat3 mat4", name);
    if (place >= 0)
        return ts_matrix_type(place + 2, place + 2);
    place = ts_find_word("mat2x2 mat2x3 mat2x4 mat3x2 mat3x3 mat3x4 mat4x2 mat4x3 mat4x4", name);
    if (place >= 0) {
        needs[0] = TS_HAS_ALL_MATRICES;
        return ts_matrix_type(place / 3 + 2, place % 3 + 2);
    }
    return strcmp(name, "void") == 0 ? &ts_void_type : sampler_named(c, name, needs);
}
