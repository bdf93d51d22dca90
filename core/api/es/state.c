/* Where the state of OpenGL ES 2.0 differs from OpenGL's. Sections are those of ES 2.0.25. */
#include "core/api/api.h"
#include "core/api/lifetime.h"

void ts_es_init(struct ts_context *ctx)
{
    /* What OpenGL leaves to the program is always so (sections 2.10.5 and 3.3). */
    static const GLenum always_on[] = {GL_POINT_SPRITE, GL_VERTEX_PROGRAM_POINT_SIZE,
                                       GL_FRAMEBUFFER_SRGB};
    for (int i = 0; i < TS_COUNT(always_on); i++)
        ts_Enable(ctx, always_on[i]);
}

/* ES has these enumerants, but only for targets and for kinds of object. */
static bool check_state_name(struct ts_context *ctx, const char *argument, GLenum name)
{
    return ts_check_enum(
        ctx, name != GL_TEXTURE_2D && name != GL_TEXTURE_CUBE_MAP && name != GL_VERTEX_ARRAY,
        argument, name);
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
