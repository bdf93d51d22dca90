/* Textures whose texels are a buffer object's bytes (ARB_texture_buffer_object). */
#include "core/api/state_table.h"
#include "core/api/texture/texture.h"

void ts_TexBuffer(struct ts_context *ctx, GLenum target, GLenum internalformat, GLuint name)
{
    const struct ts_format *format = ts_find_format(internalformat, TS_FOR_BUFFER);
    if (!ts_check_enum(ctx, target == GL_TEXTURE_BUFFER, "target", target) ||
        !ts_check_enum(ctx, format, "internalformat", internalformat))
        return;
    struct ts_texture *texture = ts_active_unit(ctx)->bound[TS_TEXTURE_BUFFER];
    ts_lock_shared(ctx);
    struct ts_buffer *buffer = ts_names_find(&ctx->shared->buffers, name);
    if (buffer || !name) {
        ts_buffer_bind(&texture->buffer, buffer);
        texture->images[0] = (struct ts_texture_image){format, .size = {0, 1, 1}};
        ts_texture_changed(ctx, texture);
    } else {
        ts_error(ctx, GL_INVALID_OPERATION, "%u is not the name of a buffer", name);
    }
    ts_unlock_shared(ctx);
}

static void get_source(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    const struct ts_texture *texture = ts_active_unit(ctx)->bound[TS_TEXTURE_BUFFER];
    ts_lock_shared(ctx);
    const struct ts_format *format = texture->images[0].format;
    if (pname == GL_TEXTURE_BUFFER_FORMAT_ARB)
        ts_reply_int(reply, (GLint)(format ? format->name : ts_initial_format(ctx, texture)));
    else
        ts_reply_int(reply, (GLint)ts_buffer_name(texture->buffer));
    ts_unlock_shared(ctx);
}

static const struct ts_state_row rows[] = {
    TS_COMPUTED(GL_TEXTURE_BUFFER_FORMAT_ARB, get_source),
    TS_COMPUTED(GL_TEXTURE_BUFFER_DATA_STORE_BINDING, get_source),
    TS_CONSTANT(GL_MAX_TEXTURE_BUFFER_SIZE, TS_MAX_BUFFER_TEXELS),
};

const struct ts_state_table ts_buffer_texture_table = {TS_ROWS(rows)};
