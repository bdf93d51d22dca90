/* Vectors of four floats and 4x4 matrices, as plain values. */
#ifndef TS_BASE_MATRIX_H
#define TS_BASE_MATRIX_H

#include <stdbool.h>

/* Aligned only as malloc aligns on every system. */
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
/* The inverse transpose of the upper left 3x3, with zeros around it. */
struct ts_matrix ts_normal_matrix(const struct ts_matrix *m);
/* The identity if the axis has no length. */
struct ts_matrix ts_rotation(float degrees, float x, float y, float z);

#endif
