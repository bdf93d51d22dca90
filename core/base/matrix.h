/* Vectors of four floats and 4x4 matrices, as plain values. */
#ifndef TS_BASE_MATRIX_H
#define TS_BASE_MATRIX_H

#include <stdbool.h>
#include <stdint.h>

/* Aligned only as far as every malloc aligns. */
typedef float ts_vec4 __attribute__((vector_size(16), aligned(8)));

/* In OpenGL's order: column[c][r]. */
struct ts_matrix {
    ts_vec4 column[4];
};

extern const struct ts_matrix ts_identity;

static inline float ts_dot3(ts_vec4 a, ts_vec4 b)
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static inline float ts_dot4(ts_vec4 a, ts_vec4 b)
{
    return ts_dot3(a, b) + a[3] * b[3];
}

static inline ts_vec4 ts_cross(ts_vec4 a, ts_vec4 b)
{
    ts_vec4 turned = a * (ts_vec4){b[1], b[2], b[0], b[3]} - (ts_vec4){a[1], a[2], a[0], a[3]} * b;
    return (ts_vec4){turned[1], turned[2], turned[0], turned[3]};
}

static inline bool ts_same_bits(ts_vec4 a, ts_vec4 b)
{
    typedef uint64_t halves __attribute__((vector_size(16)));
    halves difference = (halves)a ^ (halves)b;
    return !(difference[0] | difference[1]);
}

/* With w = 0. A vector with no length stays so. */
ts_vec4 ts_normalize3(ts_vec4 v);

/* m times a column. */
static inline ts_vec4 ts_transform(const struct ts_matrix *m, ts_vec4 v)
{
    return m->column[0] * v[0] + m->column[1] * v[1] + m->column[2] * v[2] + m->column[3] * v[3];
}

/* A row times m: the plane that m maps onto `plane`. */
static inline ts_vec4 ts_pull_back(ts_vec4 plane, const struct ts_matrix *m)
{
    return (ts_vec4){ts_dot4(plane, m->column[0]), ts_dot4(plane, m->column[1]),
                     ts_dot4(plane, m->column[2]), ts_dot4(plane, m->column[3])};
}

static inline struct ts_matrix ts_matrix_product(const struct ts_matrix *a,
                                                 const struct ts_matrix *b)
{
    return (struct ts_matrix){{ts_transform(a, b->column[0]), ts_transform(a, b->column[1]),
                               ts_transform(a, b->column[2]), ts_transform(a, b->column[3])}};
}

bool ts_matrix_is_identity(const struct ts_matrix *m);
struct ts_matrix ts_matrix_transpose(const struct ts_matrix *m);
/* The identity if `m` is singular. */
struct ts_matrix ts_matrix_inverse(const struct ts_matrix *m);
/* Its upper left 3x3 is the inverse transpose of that of `m`, or the identity if there is none. */
struct ts_matrix ts_normal_matrix(const struct ts_matrix *m);
/* The identity if the axis has no length. */
struct ts_matrix ts_rotation(float degrees, float x, float y, float z);

#endif
