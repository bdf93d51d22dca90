/* Where the state of OpenGL ES differs from OpenGL's. */
#include "core/api/api.h"
#include "core/api/lifetime.h"

void ts_es_init(struct ts_context *ctx)
{
    /* What OpenGL leaves to the program is always so. */
    ts_Enable(ctx, GL_POINT_SPRITE);
    ts_Enable(ctx, GL_VERTEX_PROGRAM_POINT_SIZE);
    ts_Enable(ctx, GL_FRAMEBUFFER_SRGB);

    /* On a surface with one buffer, the back is the front. */
    ctx->config.double_buffered = true;
    ts_framebuffer_init(ctx, &ctx->config);
}

/* ES has these enumerants, but only for targets and for kinds of object. */
static bool check_state_name(struct ts_context *ctx, const char *argument, GLenum name)
{
    bool is_target = name == GL_TEXTURE_2D || name == GL_TEXTURE_3D || name == GL_TEXTURE_CUBE_MAP;
    return ts_check_enum(ctx, !is_target && name != GL_VERTEX_ARRAY, argument, name);
}

void ts_es_Enable(struct ts_context *ctx, GLenum cap)
{
    if (check_state_name(ctx, "capability", cap))
        ts_Enable(ctx, cap);
}

void ts_es_Disable(struct ts_context *ctx, GLenum cap)
{
    if (check_state_name(ctx, "capability", cap))
        ts_Disable(ctx, cap);
}

GLboolean ts_es_IsEnabled(struct ts_context *ctx, GLenum cap)
{
    return check_state_name(ctx, "capability", cap) && ts_IsEnabled(ctx, cap);
}

void ts_es_Get(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    if (check_state_name(ctx, "pname", pname))
        ts_Get(ctx, pname, reply);
}

/* Other objects may have any name. */
void ts_es_BeginQuery(struct ts_context *ctx, GLenum target, GLuint name)
{
    if (name && !ts_names_in_use(&ctx->query.names, name))
        ts_error(ctx, GL_INVALID_OPERATION, "the name %u has not been generated", name);
    else
        ts_BeginQuery(ctx, target, name);
}
