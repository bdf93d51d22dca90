/* The choice of colour buffers (sections 4.2.1 and 4.3.2), and what glGet knows of framebuffers. */
#include "core/context/frame.h"

#include "core/api/framebuffer/attachment.h"
#include "core/api/lifetime.h"
#include "core/api/state_table.h"

void ts_framebuffer_init(struct ts_context *ctx, const struct ts_config *config)
{
    GLenum *buffers = ctx->framebuffer.surface_buffers;
    buffers[TS_DRAW] = buffers[TS_READ] = config->double_buffered ? GL_BACK : GL_FRONT;
}

void ts_framebuffer_destroy(struct ts_context *ctx)
{
    ts_close_target(ctx, (struct ts_box){0});
    ts_rebind(ctx->framebuffer.bound[TS_DRAW], NULL);
    ts_rebind(ctx->framebuffer.bound[TS_READ], NULL);
    ts_rebind(ctx->framebuffer.renderbuffer, NULL);
}

static bool is_buffer_name(GLenum buffer)
{
    return buffer == GL_NONE || (buffer >= GL_FRONT_LEFT && buffer <= GL_AUX3) ||
           (buffer >= GL_COLOR_ATTACHMENT0 && buffer <= GL_COLOR_ATTACHMENT15);
}

static bool has_buffer(const struct ts_context *ctx, enum ts_framebuffer_role role, GLenum buffer)
{
    const struct ts_surface *surface = ctx->framebuffer.surfaces[role];
    if (buffer == GL_NONE)
        return true;
    if (ctx->framebuffer.bound[role])
        return buffer - GL_COLOR_ATTACHMENT0 < TS_COLOR_ATTACHMENTS;
    if (buffer == GL_BACK || buffer == GL_BACK_LEFT)
        return ctx->config.double_buffered || (surface && surface->config.double_buffered);
    return buffer == GL_FRONT || buffer == GL_FRONT_LEFT || buffer == GL_LEFT ||
           buffer == GL_FRONT_AND_BACK;
}

static GLenum chosen_buffer(const struct ts_context *ctx, enum ts_framebuffer_role role)
{
    const struct ts_framebuffer *object = ctx->framebuffer.bound[role];
    ts_lock_shared(ctx);
    GLenum buffer = object ? object->buffers[role] : ctx->framebuffer.surface_buffers[role];
    ts_unlock_shared(ctx);
    return buffer;
}

static void choose_buffer(struct ts_context *ctx, enum ts_framebuffer_role role, GLenum buffer)
{
    struct ts_framebuffer_state *state = &ctx->framebuffer;
    struct ts_framebuffer *object = state->bound[role];
    if (chosen_buffer(ctx, role) == buffer)
        return;
    /* An object's completeness depends on its read buffer too. */
    if (role == TS_DRAW || (object && object == state->bound[TS_DRAW]))
        ts_context_render(ctx);
    ts_lock_shared(ctx);
    (object ? object->buffers : state->surface_buffers)[role] = buffer;
    ts_unlock_shared(ctx);
}

static void check_and_choose(struct ts_context *ctx, enum ts_framebuffer_role role, GLenum buffer)
{
    if (!is_buffer_name(buffer))
        ts_bad_enum(ctx, "buffer", buffer);
    else if (!has_buffer(ctx, role, buffer))
        ts_error(ctx, GL_INVALID_OPERATION, "the framebuffer has no buffer %s",
                 ts_enum_name(ctx, buffer));
    else
        choose_buffer(ctx, role, buffer);
}

void ts_DrawBuffer(struct ts_context *ctx, GLenum buffer)
{
    check_and_choose(ctx, TS_DRAW, buffer);
}

void ts_ReadBuffer(struct ts_context *ctx, GLenum buffer)
{
    check_and_choose(ctx, TS_READ, buffer);
}

/* Queries and attributes */

static void get_buffer(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    ts_reply_int(reply, (GLint)chosen_buffer(ctx, pname == GL_DRAW_BUFFER ? TS_DRAW : TS_READ));
}

static void get_binding(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    const struct ts_framebuffer *framebuffer =
        ctx->framebuffer.bound[pname == GL_READ_FRAMEBUFFER_BINDING ? TS_READ : TS_DRAW];
    const struct ts_renderbuffer *renderbuffer = ctx->framebuffer.renderbuffer;
    if (pname == GL_RENDERBUFFER_BINDING)
        ts_reply_int(reply, renderbuffer ? (GLint)renderbuffer->name : 0);
    else
        ts_reply_int(reply, framebuffer ? (GLint)framebuffer->name : 0);
}

static int config_value(const struct ts_config *config, bool has_color, GLenum pname)
{
    switch (pname) {
    case GL_RED_BITS:
    case GL_GREEN_BITS:
    case GL_BLUE_BITS:
        return has_color && !config->index_mode ? 8 : 0;
    case GL_INDEX_BITS:
        return has_color && config->index_mode ? TS_INDEX_BITS : 0;
    case GL_ALPHA_BITS:
        return config->alpha_bits;
    case GL_DEPTH_BITS:
        return config->depth_bits;
    case GL_STENCIL_BITS:
        return config->stencil_bits;
    case GL_DOUBLEBUFFER:
        return config->double_buffered;
    default:
        return config->accum_bits;
    }
}

static void get_config(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    struct ts_framebuffer_shape shape = ts_framebuffer_shape(ctx, TS_DRAW);
    bool has_color = ctx->framebuffer.bound[TS_DRAW] ? shape.color_count > 0
                                                     : shape.status == GL_FRAMEBUFFER_COMPLETE;
    ts_reply_int(reply, config_value(&shape.config, has_color, pname));
}

static void get_color_mode(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    ts_reply_int(reply, ctx->config.index_mode == (pname == GL_INDEX_MODE));
}

struct saved_buffer {
    enum ts_framebuffer_role role;
    GLenum buffer;
};

static void save_draw_buffer(const struct ts_context *ctx, void *saved)
{
    *(struct saved_buffer *)saved = (struct saved_buffer){TS_DRAW, chosen_buffer(ctx, TS_DRAW)};
}

static void save_read_buffer(const struct ts_context *ctx, void *saved)
{
    *(struct saved_buffer *)saved = (struct saved_buffer){TS_READ, chosen_buffer(ctx, TS_READ)};
}

/* Another framebuffer may have been bound since. */
static void restore_buffer(struct ts_context *ctx, const void *data)
{
    const struct saved_buffer *saved = data;
    if (has_buffer(ctx, saved->role, saved->buffer))
        choose_buffer(ctx, saved->role, saved->buffer);
}

static const struct ts_state_row rows[] = {
    TS_COMPUTED(GL_DRAW_BUFFER, get_buffer),
    TS_COMPUTED(GL_READ_BUFFER, get_buffer),
    TS_COMPUTED(GL_DRAW_FRAMEBUFFER_BINDING, get_binding),
    TS_COMPUTED(GL_READ_FRAMEBUFFER_BINDING, get_binding),
    TS_COMPUTED(GL_RENDERBUFFER_BINDING, get_binding),
    TS_COMPUTED(GL_RGBA_MODE, get_color_mode),
    TS_COMPUTED(GL_INDEX_MODE, get_color_mode),
    TS_COMPUTED(GL_DOUBLEBUFFER, get_config),
    TS_COMPUTED(GL_RED_BITS, get_config),
    TS_COMPUTED(GL_GREEN_BITS, get_config),
    TS_COMPUTED(GL_BLUE_BITS, get_config),
    TS_COMPUTED(GL_ALPHA_BITS, get_config),
    TS_COMPUTED(GL_INDEX_BITS, get_config),
    TS_COMPUTED(GL_DEPTH_BITS, get_config),
    TS_COMPUTED(GL_STENCIL_BITS, get_config),
    TS_COMPUTED(GL_ACCUM_RED_BITS, get_config),
    TS_COMPUTED(GL_ACCUM_GREEN_BITS, get_config),
    TS_COMPUTED(GL_ACCUM_BLUE_BITS, get_config),
    TS_COMPUTED(GL_ACCUM_ALPHA_BITS, get_config),
    TS_CONSTANT(GL_STEREO, GL_FALSE),
    TS_CONSTANT(GL_AUX_BUFFERS, 0),
    TS_CONSTANT(GL_MAX_COLOR_ATTACHMENTS, TS_COLOR_ATTACHMENTS),
    TS_CONSTANT(GL_MAX_RENDERBUFFER_SIZE, TS_MAX_IMAGE_SIZE),
};

static const struct ts_attrib_hook hooks[] = {
    {GL_COLOR_BUFFER_BIT, sizeof(struct saved_buffer), save_draw_buffer, restore_buffer, NULL},
    {GL_PIXEL_MODE_BIT, sizeof(struct saved_buffer), save_read_buffer, restore_buffer, NULL},
};

const struct ts_state_table ts_framebuffer_table = {TS_ROWS(rows), TS_HOOKS(hooks)};
