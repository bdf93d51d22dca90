#include "core/api/classic/evaluator_map.h"

#include "core/api/state_table.h"

#include <stdlib.h>

const struct ts_map_kind ts_map_kinds[TS_MAP_KINDS] = {
    {TS_COLOR, 4, {1, 1, 1, 1}},    {TS_COLOR_INDEX, 1, {1, 0, 0, 1}},
    {TS_NORMAL, 3, {0, 0, 1, 1}},   {TS_TEXCOORD, 1, {0, 0, 0, 1}},
    {TS_TEXCOORD, 2, {0, 0, 0, 1}}, {TS_TEXCOORD, 3, {0, 0, 0, 1}},
    {TS_TEXCOORD, 4, {0, 0, 0, 1}}, {TS_POSITION, 3, {0, 0, 0, 1}},
    {TS_POSITION, 4, {0, 0, 0, 1}},
};

struct axis {
    float from, to;
    GLint stride, order;
};

struct map_call {
    int dimensions;
    GLenum target;
    struct axis axes[2];
    GLenum type; /* GL_FLOAT or GL_DOUBLE */
    const void *points;
};

/* -1 if the target is not one of so many dimensions. */
static int kind_of(GLenum target, int dimensions)
{
    GLenum kind = target - (dimensions == 1 ? GL_MAP1_COLOR_4 : GL_MAP2_COLOR_4);
    return kind < TS_MAP_KINDS ? (int)kind : -1;
}

/* The reason for a GL_INVALID_VALUE, or NULL. */
static const char *find_fault(const struct map_call *request, int kind)
{
    for (int i = 0; i < request->dimensions; i++) {
        const struct axis *axis = &request->axes[i];
        if (axis->from == axis->to)
            return "the domain is empty";
        if (axis->order < 1 || axis->order > TS_MAX_EVAL_ORDER)
            return "the order is not from 1 to GL_MAX_EVAL_ORDER";
        if (axis->stride < ts_map_kinds[kind].size)
            return "the stride is less than a control point";
    }
    return request->points ? NULL : "points is null";
}

static size_t points_size(const struct map_call *request)
{
    return sizeof(ts_vec4) * request->axes[0].order * request->axes[1].order;
}

static void read_points(const struct map_call *request, int kind, ts_vec4 *to)
{
    const struct axis *u = &request->axes[0], *v = &request->axes[1];
    for (size_t i = 0; i < (size_t)u->order; i++) {
        for (size_t j = 0; j < (size_t)v->order; j++) {
            size_t offset = (i * u->stride + j * v->stride) * ts_component_size(request->type);
            struct ts_source point = {.data = (const char *)request->points + offset,
                                      .type = (uint16_t)request->type,
                                      .size = ts_map_kinds[kind].size};
            *to++ = ts_read_attribute(&point, 0);
        }
    }
}

static void define_map(struct ts_context *ctx, const struct map_call *request)
{
    int kind = kind_of(request->target, request->dimensions);
    if (kind < 0) {
        ts_bad_enum(ctx, "target", request->target);
        return;
    }
    if (find_fault(request, kind)) {
        ts_error(ctx, GL_INVALID_VALUE, "%s", find_fault(request, kind));
        return;
    }
    if (ctx->texture.active_unit != 0) {
        ts_error(ctx, GL_INVALID_OPERATION, "the active texture unit is not GL_TEXTURE0");
        return;
    }
    struct ts_map *map = &ctx->vertex.maps[request->dimensions - 1][kind];
    ts_vec4 *points = realloc(map->points, points_size(request));
    if (!points) {
        ts_out_of_memory(ctx);
        return;
    }
    read_points(request, kind, points);
    const struct axis *u = &request->axes[0], *v = &request->axes[1];
    *map = (struct ts_map){{u->order, v->order}, {{u->from, u->to}, {v->from, v->to}}, points};
}

struct map_node {
    struct map_call request;
    ts_vec4 points[];
};

static void play_map(struct ts_context *ctx, const void *payload)
{
    define_map(ctx, &((const struct map_node *)payload)->request);
}

/* A request that is in error is kept as it is, and gives its error each time. */
static void record_map(struct ts_context *ctx, const struct map_call *request)
{
    static const struct ts_node_type type = {"glMap", play_map, NULL, false};
    int kind = kind_of(request->target, request->dimensions);
    bool valid = kind >= 0 && !find_fault(request, kind);
    struct map_node *node =
        ts_list_append(ctx, &type, sizeof *node + (valid ? points_size(request) : 0));
    if (!node)
        return;
    node->request = *request;
    if (!valid)
        return;
    read_points(request, kind, node->points);
    node->request.type = GL_FLOAT;
    node->request.points = node->points;
    node->request.axes[0].stride = 4 * request->axes[1].order;
    node->request.axes[1].stride = 4;
}

static void set_map(struct ts_context *ctx, struct map_call request)
{
    if (request.dimensions == 1)
        request.axes[1] = (struct axis){0, 1, 0, 1};
    if (ts_is_compiling(ctx))
        record_map(ctx, &request);
    else
        define_map(ctx, &request);
}

void ts_Map1f(struct ts_context *ctx, GLenum target, GLfloat u1, GLfloat u2, GLint stride,
              GLint order, const GLfloat *points)
{
    set_map(ctx, (struct map_call){1, target, {{u1, u2, stride, order}}, GL_FLOAT, points});
}

void ts_Map1d(struct ts_context *ctx, GLenum target, GLdouble u1, GLdouble u2, GLint stride,
              GLint order, const GLdouble *points)
{
    set_map(ctx, (struct map_call){
                     1, target, {{(float)u1, (float)u2, stride, order}}, GL_DOUBLE, points});
}

void ts_Map2f(struct ts_context *ctx, GLenum target, GLfloat u1, GLfloat u2, GLint ustride,
              GLint uorder, GLfloat v1, GLfloat v2, GLint vstride, GLint vorder,
              const GLfloat *points)
{
    struct axis u = {u1, u2, ustride, uorder}, v = {v1, v2, vstride, vorder};
    set_map(ctx, (struct map_call){2, target, {u, v}, GL_FLOAT, points});
}

void ts_Map2d(struct ts_context *ctx, GLenum target, GLdouble u1, GLdouble u2, GLint ustride,
              GLint uorder, GLdouble v1, GLdouble v2, GLint vstride, GLint vorder,
              const GLdouble *points)
{
    struct axis u = {(float)u1, (float)u2, ustride, uorder},
                v = {(float)v1, (float)v2, vstride, vorder};
    set_map(ctx, (struct map_call){2, target, {u, v}, GL_DOUBLE, points});
}

static void reply_points(struct ts_reply reply, const struct ts_map *map, int kind)
{
    float values[TS_MAX_EVAL_ORDER * TS_MAX_EVAL_ORDER * 4];
    int count = 0;
    for (int i = 0; i < map->order[0] * map->order[1]; i++)
        for (int k = 0; k < ts_map_kinds[kind].size; k++)
            values[count++] = ts_map_points(map, kind)[i][k];
    ts_reply_floats(reply, values, count);
}

void ts_GetMap(struct ts_context *ctx, GLenum target, GLenum query, struct ts_reply reply)
{
    int dimensions = target < GL_MAP2_COLOR_4 ? 1 : 2, kind = kind_of(target, dimensions);
    if (kind < 0) {
        ts_bad_enum(ctx, "target", target);
        return;
    }
    const struct ts_map *map = &ctx->vertex.maps[dimensions - 1][kind];
    int count = query == GL_COEFF    ? map->order[0] * map->order[1] * ts_map_kinds[kind].size
                : query == GL_ORDER  ? dimensions
                : query == GL_DOMAIN ? 2 * dimensions
                                     : 0;
    if (!ts_check_answer(ctx, reply.values, (size_t)count * ts_reply_size(reply)))
        return;
    if (query == GL_COEFF)
        reply_points(reply, map, kind);
    else if (query == GL_ORDER)
        ts_reply_ints(reply, map->order, dimensions);
    else if (query == GL_DOMAIN)
        ts_reply_floats(reply, (const float *)map->domain, 2 * dimensions);
    else
        ts_bad_enum(ctx, "query", query);
}

#define FLAGS(name)                                                                            \
    TS_FLAG(GL_MAP1_##name, vertex.evaluator.enabled[0][GL_MAP1_##name - GL_MAP1_COLOR_4],     \
            GL_EVAL_BIT, 0),                                                                   \
        TS_FLAG(GL_MAP2_##name, vertex.evaluator.enabled[1][GL_MAP2_##name - GL_MAP2_COLOR_4], \
                GL_EVAL_BIT, 0)

static const struct ts_state_row rows[] = {
    FLAGS(COLOR_4),
    FLAGS(INDEX),
    FLAGS(NORMAL),
    FLAGS(TEXTURE_COORD_1),
    FLAGS(TEXTURE_COORD_2),
    FLAGS(TEXTURE_COORD_3),
    FLAGS(TEXTURE_COORD_4),
    FLAGS(VERTEX_3),
    FLAGS(VERTEX_4),
    TS_FLAG(GL_AUTO_NORMAL, vertex.evaluator.auto_normal, GL_EVAL_BIT, 0),
    TS_STATE(GL_MAP1_GRID_SEGMENTS, INT, 1, vertex.evaluator.segments[0], GL_EVAL_BIT, 0),
    TS_STATE(GL_MAP2_GRID_SEGMENTS, INT, 2, vertex.evaluator.segments[1], GL_EVAL_BIT, 0),
    TS_STATE(GL_MAP1_GRID_DOMAIN, FLOAT, 2, vertex.evaluator.domain[0], GL_EVAL_BIT, 0),
    TS_STATE(GL_MAP2_GRID_DOMAIN, FLOAT, 4, vertex.evaluator.domain[1], GL_EVAL_BIT, 0),
    TS_CONSTANT(GL_MAX_EVAL_ORDER, TS_MAX_EVAL_ORDER),
};

const struct ts_state_table ts_map_table = {TS_ROWS(rows)};
