/* Evaluating maps at points and over grids (section 5.1). */
#include "core/api/classic/evaluator_map.h"
#include "core/api/classic/immediate.h"

enum grid { CURVE_U, SURFACE_U, SURFACE_V };

/* More would take gigabytes. */
enum { MAX_MESH_POINTS = 1 << 24 };

/* The Bernstein polynomials at one place, and their derivatives up to a positive factor. */
struct basis {
    float weights[TS_MAX_EVAL_ORDER], slopes[TS_MAX_EVAL_ORDER];
};

static void find_basis(const struct ts_map *map, int axis, float coordinate, struct basis *basis)
{
    const float *domain = map->domain[axis];
    float t = (coordinate - domain[0]) / (domain[1] - domain[0]);
    basis->weights[0] = 1;
    basis->slopes[0] = 0;
    for (int degree = 1; degree < map->order[axis]; degree++) {
        float before = 0;
        for (int i = 0; i <= degree; i++) {
            float weight = i < degree ? basis->weights[i] : 0;
            basis->weights[i] = t * before + (1 - t) * weight;
            basis->slopes[i] = before - weight;
            before = weight;
        }
    }
}

struct sample {
    ts_vec4 value, along_u, along_v;
};

static struct sample sample_map(const struct ts_map *map, int kind, float u, float v)
{
    struct basis in_u, in_v;
    find_basis(map, 0, u, &in_u);
    find_basis(map, 1, v, &in_v);
    const ts_vec4 *point = ts_map_points(map, kind);
    struct sample sample = {0};
    for (int i = 0; i < map->order[0]; i++) {
        ts_vec4 row = {0}, row_slope = {0};
        for (int j = 0; j < map->order[1]; j++, point++) {
            row += *point * in_v.weights[j];
            row_slope += *point * in_v.slopes[j];
        }
        sample.value += row * in_u.weights[i];
        sample.along_u += row * in_u.slopes[i];
        sample.along_v += row_slope * in_u.weights[i];
    }
    if (ts_map_kinds[kind].size < 4) {
        sample.value[3] = 1;
        sample.along_u[3] = sample.along_v[3] = 0;
    }
    return sample;
}

/* The tangents are those of the surface after the division by w, times w squared. */
static ts_vec4 surface_normal(const struct sample *sample)
{
    ts_vec4 p = sample->value;
    return ts_normalize3(ts_cross(sample->along_u * p[3] - p * sample->along_u[3],
                                  sample->along_v * p[3] - p * sample->along_v[3]));
}

/* The vertex gets the maps' values, and the current ones stay as they were. */
static void evaluate(struct ts_context *ctx, int dimensions, float u, float v)
{
    const struct ts_evaluator_state *evaluator = &ctx->vertex.evaluator;
    ts_vec4 *current = ctx->vertex.immediate.current, saved[TS_TEXCOORD + 1];
    memcpy(saved, current, sizeof saved);
    bool has_position = false;
    for (int kind = 0; kind < TS_MAP_KINDS; kind++) {
        if (!evaluator->enabled[dimensions - 1][kind])
            continue;
        int attribute = ts_map_kinds[kind].attribute;
        struct sample sample = sample_map(&ctx->vertex.maps[dimensions - 1][kind], kind, u, v);
        current[attribute] = sample.value;
        has_position |= attribute == TS_POSITION;
        if (attribute == TS_POSITION && dimensions == 2 && evaluator->auto_normal)
            current[TS_NORMAL] = surface_normal(&sample);
    }
    if (has_position)
        ts_add_vertex(ctx, current[TS_POSITION]);
    memcpy(current, saved, sizeof saved);
}

void ts_EvalCoord1f(struct ts_context *ctx, GLfloat u)
{
    evaluate(ctx, 1, u, 0);
}

void ts_EvalCoord2f(struct ts_context *ctx, GLfloat u, GLfloat v)
{
    evaluate(ctx, 2, u, v);
}

static void set_grid(struct ts_evaluator_state *evaluator, enum grid grid, GLint segments,
                     float from, float to)
{
    evaluator->segments[grid] = segments;
    evaluator->domain[grid][0] = from;
    evaluator->domain[grid][1] = to;
}

void ts_MapGrid1f(struct ts_context *ctx, GLint un, GLfloat u1, GLfloat u2)
{
    if (un > 0)
        set_grid(&ctx->vertex.evaluator, CURVE_U, un, u1, u2);
    else
        ts_error(ctx, GL_INVALID_VALUE, "un %d is not positive", un);
}

void ts_MapGrid2f(struct ts_context *ctx, GLint un, GLfloat u1, GLfloat u2, GLint vn, GLfloat v1,
                  GLfloat v2)
{
    if (un <= 0 || vn <= 0) {
        ts_error(ctx, GL_INVALID_VALUE, "un %d and vn %d are not both positive", un, vn);
        return;
    }
    set_grid(&ctx->vertex.evaluator, SURFACE_U, un, u1, u2);
    set_grid(&ctx->vertex.evaluator, SURFACE_V, vn, v1, v2);
}

/* Exact at both ends, so that patches meet. */
static float grid_coordinate(const struct ts_context *ctx, enum grid grid, GLint i)
{
    const float *domain = ctx->vertex.evaluator.domain[grid];
    GLint segments = ctx->vertex.evaluator.segments[grid];
    return i == segments ? domain[1]
                         : domain[0] + (float)i * ((domain[1] - domain[0]) / (float)segments);
}

void ts_EvalPoint1(struct ts_context *ctx, GLint i)
{
    evaluate(ctx, 1, grid_coordinate(ctx, CURVE_U, i), 0);
}

void ts_EvalPoint2(struct ts_context *ctx, GLint i, GLint j)
{
    evaluate(ctx, 2, grid_coordinate(ctx, SURFACE_U, i), grid_coordinate(ctx, SURFACE_V, j));
}

/* Whether the mesh has any points, and not too many. */
static bool check_mesh(struct ts_context *ctx, GLint i1, GLint i2, GLint j1, GLint j2)
{
    if (i1 > i2 || j1 > j2)
        return false;
    bool fits = ((double)i2 - i1 + 1) * ((double)j2 - j1 + 1) <= MAX_MESH_POINTS;
    if (!fits)
        ts_out_of_memory(ctx);
    return fits;
}

void ts_EvalMesh1(struct ts_context *ctx, GLenum mode, GLint i1, GLint i2)
{
    if (mode != GL_POINT && mode != GL_LINE) {
        ts_bad_enum(ctx, "mode", mode);
    } else if (check_mesh(ctx, i1, i2, 0, 0)) {
        ts_Begin(ctx, mode == GL_POINT ? GL_POINTS : GL_LINE_STRIP);
        for (int i = 0; i <= i2 - i1; i++)
            ts_EvalPoint1(ctx, i1 + i);
        ts_End(ctx);
    }
}

/* Goes along row j, and for a strip of quads along the next as well. */
static void send_row(struct ts_context *ctx, GLenum primitive, GLint i1, GLint i2, GLint j)
{
    ts_Begin(ctx, primitive);
    for (int i = 0; i <= i2 - i1; i++) {
        ts_EvalPoint2(ctx, i1 + i, j);
        if (primitive == GL_QUAD_STRIP)
            ts_EvalPoint2(ctx, i1 + i, j + 1);
    }
    ts_End(ctx);
}

static void send_column(struct ts_context *ctx, GLint i, GLint j1, GLint j2)
{
    ts_Begin(ctx, GL_LINE_STRIP);
    for (int j = 0; j <= j2 - j1; j++)
        ts_EvalPoint2(ctx, i, j1 + j);
    ts_End(ctx);
}

void ts_EvalMesh2(struct ts_context *ctx, GLenum mode, GLint i1, GLint i2, GLint j1, GLint j2)
{
    if (mode != GL_POINT && mode != GL_LINE && mode != GL_FILL) {
        ts_bad_enum(ctx, "mode", mode);
        return;
    }
    if (!check_mesh(ctx, i1, i2, j1, j2))
        return;
    GLenum primitive = mode == GL_FILL   ? GL_QUAD_STRIP
                       : mode == GL_LINE ? GL_LINE_STRIP
                                         : GL_POINTS;
    for (int j = 0; j < j2 - j1 + (mode != GL_FILL); j++)
        send_row(ctx, primitive, i1, i2, j1 + j);
    for (int i = 0; mode == GL_LINE && i <= i2 - i1; i++)
        send_column(ctx, i1 + i, j1, j2);
}
