/* The types of GLSL, and how they lie in memory. */
#ifndef TS_GLSL_TYPE_H
#define TS_GLSL_TYPE_H

#include "core/glsl/token.h"

enum ts_base_type {
    TS_TYPE_FLOAT,
    TS_TYPE_INT,
    TS_TYPE_UINT,
    TS_TYPE_BOOL,
    TS_TYPE_SAMPLER,
    TS_TYPE_STRUCT, /* Also an interface block. */
    TS_TYPE_ARRAY,
    TS_TYPE_VOID,
};

enum ts_precision { TS_PRECISION_NONE, TS_PRECISION_LOW, TS_PRECISION_MEDIUM, TS_PRECISION_HIGH };

/* What a variable and a member of a block have alike, besides a name and a type. */
struct ts_traits {
    uint8_t precision;
    uint8_t interpolation; /* enum ts_interpolation, without the centroid. */
    bool interpolation_given, centroid, invariant, row_major;
    bool used, written; /* Anywhere in the text. */
    int slot;           /* Of its first word, as an input or output; or -1. */
    /* Of an array: one more than its highest constant index, and for one that is built in, the
     * most that it may have. */
    int length_used, most_length;
};

struct ts_field {
    struct ts_atom *name;
    const struct ts_type *type;
    int offset;            /* In words, with no gaps. */
    int std140_offsets[2]; /* In words, with matrices by columns and by rows. */
    struct ts_traits traits;
};

struct ts_type {
    uint8_t base;
    uint8_t rows, columns; /* A vector is one column. Both are 0 for what has no components. */
    uint8_t target, texel; /* A sampler's enum ts_lookup_target, and the base type that it gives. */
    bool compares;
    bool has_sampler, has_array, has_integer, has_bool, is_block;
    uint8_t depth;
    int words;
    int std140_words[2]; /* Of a structure, as for its fields. */

    int length; /* Of an array, where 0 is not yet known; or the number of fields. */
    const struct ts_type *element;
    struct ts_field *fields;
    const struct ts_atom *name; /* Of a structure, if it has one. */
};

extern const struct ts_type ts_void_type;

/* Numeric types are unique, so they compare as pointers. */
const struct ts_type *ts_vector_type(enum ts_base_type base, int rows);
const struct ts_type *ts_matrix_type(int columns, int rows);
const struct ts_type *ts_array_type(struct ts_compilation *c, const struct ts_type *element,
                                    int length);
/* Works out all else from the fields. Gives false if the type is too large or too deep. */
bool ts_lay_out_struct(struct ts_type *type);

static inline const struct ts_type *ts_scalar_type(enum ts_base_type base)
{
    return ts_vector_type(base, 1);
}

/* A scalar, vector or matrix. */
static inline bool ts_has_components(const struct ts_type *type)
{
    return type->base <= TS_TYPE_BOOL;
}

static inline bool ts_is_integer(const struct ts_type *type)
{
    return type->base == TS_TYPE_INT || type->base == TS_TYPE_UINT;
}

static inline bool ts_is_scalar(const struct ts_type *type)
{
    return ts_has_components(type) && type->words == 1;
}

static inline bool ts_is_matrix(const struct ts_type *type)
{
    return type->columns > 1;
}

static inline bool ts_is_unsized(const struct ts_type *type)
{
    return type->base == TS_TYPE_ARRAY && type->length == 0;
}

static inline const struct ts_type *ts_without_array(const struct ts_type *type)
{
    return type->base == TS_TYPE_ARRAY ? type->element : type;
}

/* What indexing gives: an element, a column or a component. */
const struct ts_type *ts_part_type(const struct ts_type *type);
int ts_part_count(const struct ts_type *type);

/* Within a shader, each declaration of a structure is a type of its own. */
bool ts_same_type(const struct ts_type *a, const struct ts_type *b);
/* Between shaders, they match by their names and members. */
bool ts_types_match(const struct ts_type *a, const struct ts_type *b);

const char *ts_type_name(struct ts_compilation *c, const struct ts_type *type);
/* Such as GL_FLOAT_VEC3, for a type with components or a sampler. */
GLenum ts_gl_type(const struct ts_type *type);

/* The type that a keyword names, or NULL. `needs` gets two features that it takes. */
const struct ts_type *ts_type_named(struct ts_compilation *c, const char *name, uint8_t needs[2]);

/* The rules of std140, in words. Parts of an array or matrix lie this far apart; a matrix's parts
 * are its rows if it is `row_major`. */
int ts_std140_stride(const struct ts_type *type, bool row_major);

#endif
