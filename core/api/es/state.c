/* Where the state of OpenGL ES differs from OpenGL's. */
#include "core/api/api.h"
#include "core/api/lifetime.h"
#include "core/api/subset.h"

void ts_es_init(struct ts_context *ctx)
{
    /* What OpenGL leaves to the program is always so. */
    ts_Enable(ctx, GL_POINT_SPRITE);
    ts_Enable(ctx, GL_VERTEX_PROGRAM_POINT_SIZE);
    ts_Enable(ctx, GL_FRAMEBUFFER_SRGB);
    if (ctx->version >= 30)
        ts_Enable(ctx, GL_TEXTURE_CUBE_MAP_SEAMLESS);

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

/* ES lists them all, where OpenGL lists those that suit any picture. */
static void get_compressed_formats(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    GLint names[32];
    int count = 0;
    for (int i = 0; i < ts_format_count && count < TS_COUNT(names); i++)
        if (ts_formats[i].compression && ts_subset_has(ctx, ts_formats[i].name))
            names[count++] = ts_formats[i].name;
    if (pname == GL_COMPRESSED_TEXTURE_FORMATS)
        ts_reply_ints(reply, names, count);
    else
        ts_reply_int(reply, count);
}

void ts_es_Get(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    if (pname == GL_COMPRESSED_TEXTURE_FORMATS || pname == GL_NUM_COMPRESSED_TEXTURE_FORMATS)
        get_compressed_formats(ctx, pname, reply);
    else if (check_state_name(ctx, "pname", pname))
        ts_Get(ctx, pname, reply);
}
