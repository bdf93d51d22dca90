/* Matrices (section 2.11.2) and clip planes (section 2.12). */
#include "core/api/state_table.h"

static struct ts_matrix_stack *rare_stack(struct ts_context *ctx, GLenum mode)
{
    struct ts_vertex_state *state = &ctx->vertex;
    if (mode == GL_COLOR)
        return &state->color_matrix;
    if (mode != GL_TEXTURE)
        return &state->program_matrices[mode - GL_MATRIX0_ARB];
    if (ts_check_fixed_unit(ctx))
        return &state->texture[ctx->texture.active_unit];
    state->no_stack.depth = 2; /* So that no call has a second error. */
    return &state->no_stack;
}

static struct ts_matrix_stack *stack_of(struct ts_context *ctx, GLenum mode)
{
    return TS_LIKELY(mode == GL_MODELVIEW) ? &ctx->vertex.modelview
           : mode == GL_PROJECTION         ? &ctx->vertex.projection
                                           : rare_stack(ctx, mode);
}

static struct ts_matrix_stack *current_stack(struct ts_context *ctx)
{
    return stack_of(ctx, ctx->vertex.transform.matrix_mode);
}

/* The current matrix, which the caller changes. The others have no snapshot. */
static struct ts_matrix *edit(struct ts_context *ctx)
{
    GLenum mode = ctx->vertex.transform.matrix_mode;
    ctx->dirty |= TS_LIKELY(mode == GL_MODELVIEW) ? TS_DIRTY_MODELVIEW
                  : mode == GL_PROJECTION         ? TS_DIRTY_TRANSFORM
                  : mode == GL_TEXTURE            ? TS_DIRTY_TEXGEN
                                                  : 0;
    return &stack_of(ctx, mode)->top;
}

static void multiply(struct ts_context *ctx, struct ts_matrix factor)
{
    struct ts_matrix *matrix = edit(ctx);
    *matrix = ts_matrix_product(matrix, &factor);
}

void ts_MatrixMode(struct ts_context *ctx, GLenum mode)
{
    if (mode == GL_MODELVIEW || mode == GL_PROJECTION || mode == GL_TEXTURE || mode == GL_COLOR ||
        mode - GL_MATRIX0_ARB < TS_PROGRAM_MATRICES)
        ctx->vertex.transform.matrix_mode = mode;
    else
        ts_bad_enum(ctx, "mode", mode);
}

void ts_PushMatrix(struct ts_context *ctx)
{
    struct ts_matrix_stack *stack = current_stack(ctx);
    if (stack->depth == TS_MAX_MATRIX_DEPTH)
        ts_error(ctx, GL_STACK_OVERFLOW, "the stack is full, at %d", TS_MAX_MATRIX_DEPTH);
    else
        stack->saved[stack->depth++ - 1] = stack->top;
}

void ts_PopMatrix(struct ts_context *ctx)
{
    struct ts_matrix_stack *stack = current_stack(ctx);
    if (stack->depth == 1)
        ts_error(ctx, GL_STACK_UNDERFLOW, "the stack holds only one matrix");
    else
        *edit(ctx) = stack->saved[--stack->depth - 1];
}

void ts_LoadIdentity(struct ts_context *ctx)
{
    *edit(ctx) = ts_identity;
}

void ts_LoadMatrixf(struct ts_context *ctx, const GLfloat *m)
{
    memcpy(edit(ctx), m, sizeof(struct ts_matrix));
}

void ts_MultMatrixf(struct ts_context *ctx, const GLfloat *m)
{
    struct ts_matrix factor;
    memcpy(&factor, m, sizeof factor);
    multiply(ctx, factor);
}

void ts_Translatef(struct ts_context *ctx, GLfloat x, GLfloat y, GLfloat z)
{
    struct ts_matrix *matrix = edit(ctx);
    matrix->column[3] = ts_transform(matrix, (ts_vec4){x, y, z, 1});
}

void ts_Scalef(struct ts_context *ctx, GLfloat x, GLfloat y, GLfloat z)
{
    struct ts_matrix *matrix = edit(ctx);
    matrix->column[0] *= x;
    matrix->column[1] *= y;
    matrix->column[2] *= z;
}

void ts_Rotatef(struct ts_context *ctx, GLfloat angle, GLfloat x, GLfloat y, GLfloat z)
{
    multiply(ctx, ts_rotation(angle, x, y, z));
}

static ts_vec4 to_floats(double x, double y, double z, double w)
{
    return (ts_vec4){(float)x, (float)y, (float)z, (float)w};
}

static bool check_volume(struct ts_context *ctx, double width, double height, double depth)
{
    bool empty = width == 0 || height == 0 || depth == 0;
    if (empty)
        ts_error(ctx, GL_INVALID_VALUE, "a volume of %g by %g by %g is flat", width, height, depth);
    return !empty;
}

void ts_Ortho(struct ts_context *ctx, GLdouble left, GLdouble right, GLdouble bottom, GLdouble top,
              GLdouble near, GLdouble far)
{
    double width = right - left, height = top - bottom, depth = far - near;
    if (check_volume(ctx, width, height, depth))
        multiply(ctx,
                 (struct ts_matrix){{to_floats(2 / width, 0, 0, 0), to_floats(0, 2 / height, 0, 0),
                                     to_floats(0, 0, -2 / depth, 0),
                                     to_floats(-(right + left) / width, -(top + bottom) / height,
                                               -(far + near) / depth, 1)}});
}

void ts_Frustum(struct ts_context *ctx, GLdouble left, GLdouble right, GLdouble bottom,
                GLdouble top, GLdouble near, GLdouble far)
{
    double width = right - left, height = top - bottom, depth = far - near;
    if (near <= 0 || far <= 0)
        ts_error(ctx, GL_INVALID_VALUE, "near %g and far %g are not both positive", near, far);
    else if (check_volume(ctx, width, height, depth))
        multiply(ctx, (struct ts_matrix){{to_floats(2 * near / width, 0, 0, 0),
                                          to_floats(0, 2 * near / height, 0, 0),
                                          to_floats((right + left) / width, (top + bottom) / height,
                                                    -(far + near) / depth, -1),
                                          to_floats(0, 0, -2 * far * near / depth, 0)}});
}

static ts_vec4 *find_plane(struct ts_context *ctx, GLenum plane)
{
    if (plane - GL_CLIP_PLANE0 < TS_MAX_CLIP_PLANES)
        return &ctx->vertex.transform.planes[plane - GL_CLIP_PLANE0];
    ts_bad_enum(ctx, "plane", plane);
    return NULL;
}

void ts_ClipPlane(struct ts_context *ctx, GLenum plane, const GLdouble *equation)
{
    ts_vec4 *stored = find_plane(ctx, plane);
    if (!stored)
        return;
    struct ts_matrix inverse = ts_matrix_inverse(&ctx->vertex.modelview.top);
    *stored = ts_pull_back(to_floats(equation[0], equation[1], equation[2], equation[3]), &inverse);
    ctx->dirty |= TS_DIRTY_TRANSFORM;
}

void ts_GetClipPlane(struct ts_context *ctx, GLenum plane, GLdouble *equation)
{
    const ts_vec4 *stored = find_plane(ctx, plane);
    for (int i = 0; stored && i < 4; i++)
        equation[i] = (*stored)[i];
}

static void reply_stack(struct ts_context *ctx, const struct ts_matrix_stack *stack, GLenum pname,
                        struct ts_reply reply)
{
    if (stack == &ctx->vertex.no_stack)
        return;
    struct ts_matrix matrix =
        pname == GL_CURRENT_MATRIX_ARB ? stack->top : ts_matrix_transpose(&stack->top);
    if (pname == GL_CURRENT_MATRIX_STACK_DEPTH_ARB)
        ts_reply_int(reply, stack->depth);
    else
        ts_reply_floats(reply, (const float *)&matrix, 16);
}

static void get_transposed(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    static const GLenum modes[] = {GL_MODELVIEW, GL_PROJECTION, GL_TEXTURE, GL_COLOR};
    reply_stack(ctx, stack_of(ctx, modes[pname - GL_TRANSPOSE_MODELVIEW_MATRIX]), pname, reply);
}

static void get_current(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    reply_stack(ctx, current_stack(ctx), pname, reply);
}

#define STACK(name, depth_name, stack, stride)                                                \
    TS_STATE(GL_##name, FLOAT, 16, vertex.stack.top, 0, 0, .unit_stride = (stride)),          \
        TS_STATE(GL_##depth_name, INT, 1, vertex.stack.depth, 0, 0, .unit_stride = (stride)), \
        TS_COMPUTED(GL_TRANSPOSE_##name, get_transposed),                                     \
        TS_CONSTANT(GL_MAX_##depth_name, TS_MAX_MATRIX_DEPTH)
#define FLAG(name, member) \
    TS_FLAG(name, vertex.transform.member, GL_TRANSFORM_BIT, TS_DIRTY_TRANSFORM)

static const struct ts_state_row rows[] = {
    STACK(MODELVIEW_MATRIX, MODELVIEW_STACK_DEPTH, modelview, 0),
    STACK(PROJECTION_MATRIX, PROJECTION_STACK_DEPTH, projection, 0),
    STACK(TEXTURE_MATRIX, TEXTURE_STACK_DEPTH, texture[0], sizeof(struct ts_matrix_stack)),
    STACK(COLOR_MATRIX, COLOR_MATRIX_STACK_DEPTH, color_matrix, 0),
    TS_COMPUTED(GL_CURRENT_MATRIX_ARB, get_current),
    TS_COMPUTED(GL_TRANSPOSE_CURRENT_MATRIX_ARB, get_current),
    TS_COMPUTED(GL_CURRENT_MATRIX_STACK_DEPTH_ARB, get_current),
    TS_CONSTANT(GL_MAX_PROGRAM_MATRICES_ARB, TS_PROGRAM_MATRICES),
    TS_CONSTANT(GL_MAX_PROGRAM_MATRIX_STACK_DEPTH_ARB, TS_MAX_MATRIX_DEPTH),
    TS_STATE(GL_MATRIX_MODE, INT, 1, vertex.transform.matrix_mode, GL_TRANSFORM_BIT, 0),
    TS_FLAG(GL_VERTEX_PROGRAM_POINT_SIZE, vertex.transform.shader_point_size, 0, TS_DIRTY_SETUP),
    TS_FLAG(GL_VERTEX_PROGRAM_TWO_SIDE, vertex.transform.shader_two_side, 0, TS_DIRTY_RASTER),
    FLAG(GL_NORMALIZE, normalize),
    FLAG(GL_RESCALE_NORMAL, rescale_normal),
    FLAG(GL_CLIP_PLANE0, plane_enabled[0]),
    FLAG(GL_CLIP_PLANE1, plane_enabled[1]),
    FLAG(GL_CLIP_PLANE2, plane_enabled[2]),
    FLAG(GL_CLIP_PLANE3, plane_enabled[3]),
    FLAG(GL_CLIP_PLANE4, plane_enabled[4]),
    FLAG(GL_CLIP_PLANE5, plane_enabled[5]),
    FLAG(GL_CLIP_DISTANCE6, plane_enabled[6]),
    FLAG(GL_CLIP_DISTANCE7, plane_enabled[7]),
    TS_SAVED(vertex.transform.planes, GL_TRANSFORM_BIT, TS_DIRTY_TRANSFORM),
    TS_CONSTANT(GL_MAX_CLIP_PLANES, TS_MAX_CLIP_PLANES),
};

const struct ts_state_table ts_transform_table = {TS_ROWS(rows)};
