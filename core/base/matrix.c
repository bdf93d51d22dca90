#include "core/base/matrix.h"

#include "core/base/box.h"

#include <math.h>

const struct ts_matrix ts_identity = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};

bool ts_matrix_is_identity(const struct ts_matrix *m)
{
    for (int i = 0; i < 16; i++)
        if (m->column[i / 4][i % 4] != ts_identity.column[i / 4][i % 4])
            return false;
    return true;
}

struct ts_matrix ts_matrix_transpose(const struct ts_matrix *m)
{
    struct ts_matrix result;
    for (int r = 0; r < 4; r++)
        result.column[r] =
            (ts_vec4){m->column[0][r], m->column[1][r], m->column[2][r], m->column[3][r]};
    return result;
}

/* Taking the other rows and columns in cyclic order leaves the sign as it is for a minor. */
static double cofactor(const struct ts_matrix *m, int column, int row)
{
    double e[3][3];
    for (int i = 0; i < 9; i++)
        e[i / 3][i % 3] = m->column[(column + 1 + i / 3) % 4][(row + 1 + i % 3) % 4];
    double minor = e[0][0] * (e[1][1] * e[2][2] - e[1][2] * e[2][1]) +
                   e[0][1] * (e[1][2] * e[2][0] - e[1][0] * e[2][2]) +
                   e[0][2] * (e[1][0] * e[2][1] - e[1][1] * e[2][0]);
    return (column + row) % 2 ? -minor : minor;
}

struct ts_matrix ts_matrix_inverse(const struct ts_matrix *m)
{
    double determinant = 0;
    for (int row = 0; row < 4; row++)
        determinant += m->column[0][row] * cofactor(m, 0, row);
    if (determinant == 0)
        return ts_identity;
    struct ts_matrix result;
    for (int i = 0; i < 16; i++)
        result.column[i / 4][i % 4] = (float)(cofactor(m, i % 4, i / 4) / determinant);
    return result;
}

ts_vec4 ts_normalize3(ts_vec4 v)
{
    double square = (double)v[0] * v[0] + (double)v[1] * v[1] + (double)v[2] * v[2];
    double scale = square == 1 || square == 0 ? 1 : 1 / sqrt(square);
    return (ts_vec4){(float)(v[0] * scale), (float)(v[1] * scale), (float)(v[2] * scale), 0};
}

struct ts_matrix ts_normal_matrix(const struct ts_matrix *m)
{
    const ts_vec4 *c = m->column;
    ts_vec4 first = ts_cross(c[1], c[2]);
    float scale = 1 / ts_dot3(c[0], first);
    if (!isfinite(scale))
        return ts_identity;
    return (struct ts_matrix){
        {first * scale, ts_cross(c[2], c[0]) * scale, ts_cross(c[0], c[1]) * scale}};
}

/* Exact at quarter turns, so that they keep a drawing on the pixel grid. */
static void sine_and_cosine(float degrees, float *sine, float *cosine)
{
    static const float quarter_sines[] = {0, 1, 0, -1};
    int quarters = (int)ts_clampf(degrees / 90, -1024, 1024);
    if (degrees == 90 * (float)quarters) {
        *sine = quarter_sines[quarters & 3];
        *cosine = quarter_sines[(quarters + 1) & 3];
    } else {
        sincosf((float)(degrees * M_PI / 180), sine, cosine);
    }
}

struct ts_matrix ts_rotation(float degrees, float x, float y, float z)
{
    if (x == 0 && y == 0 && z == 0)
        return ts_identity;
    ts_vec4 u = ts_normalize3((ts_vec4){x, y, z, 0});
    float sine, cosine;
    sine_and_cosine(degrees, &sine, &cosine);
    struct ts_matrix result = ts_identity;
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        ts_vec4 axis = ts_identity.column[i], along = u * u[i];
        result.column[i] = along + (axis - along) * cosine + ts_cross(u, axis) * sine;
    }
    return result;
}
