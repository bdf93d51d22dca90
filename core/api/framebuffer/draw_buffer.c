/* The choice of colour buffers (sections 4.2.1 and 4.3.2), and what glGet knows of framebuffers. */
#include "core/context/frame.h"

#include "core/api/framebuffer/attachment.h"
#include "core/api/lifetime.h"
#include "core/api/state_table.h"

void ts_framebuffer_init(struct ts_context *ctx, const struct ts_config *config)
{
    struct ts_buffer_choice *buffers = &ctx->framebuffer.surface_buffers;
    buffers->draw[0] = buffers->read = config->double_buffered ? GL_BACK : GL_FRONT;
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
           (buffer >= GL_COLOR_ATTACHMENT0 && buffer <= GL_COLOR_ATTACHMENT31);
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

static struct ts_buffer_choice chosen_buffers(const struct ts_context *ctx,
                                              enum ts_framebuffer_role role)
{
    const struct ts_framebuffer *object = ctx->framebuffer.bound[role];
    ts_lock_shared(ctx);
    struct ts_buffer_choice buffers = object ? object->buffers : ctx->framebuffer.surface_buffers;
    ts_unlock_shared(ctx);
    return buffers;
}

/* Takes from `wanted` what belongs to the role. */
static void choose_buffers(struct ts_context *ctx, enum ts_framebuffer_role role,
                           struct ts_buffer_choice wanted)
{
    struct ts_framebuffer_state *state = &ctx->framebuffer;
    struct ts_framebuffer *object = state->bound[role];
    struct ts_buffer_choice old = chosen_buffers(ctx, role);
    if (role == TS_DRAW)
        wanted.read = old.read;
    else
        memcpy(wanted.draw, old.draw, sizeof old.draw);
    if (memcmp(&wanted, &old, sizeof old) == 0)
        return;
    /* An object's completeness depends on its read buffer too. */
    if (role == TS_DRAW || (object && object == state->bound[TS_DRAW]))
        ts_context_render(ctx);
    ts_lock_shared(ctx);
    *(object ? &object->buffers : &state->surface_buffers) = wanted;
    ts_unlock_shared(ctx);
}

static bool check_buffer(struct ts_context *ctx, enum ts_framebuffer_role role, GLenum buffer)
{
    if (!ts_check_enum(ctx, is_buffer_name(buffer), "buffer", buffer))
        return false;
    if (has_buffer(ctx, role, buffer))
        return true;
    ts_error(ctx, GL_INVALID_OPERATION, "the framebuffer has no buffer %s",
             ts_enum_name(ctx, buffer));
    return false;
}

void ts_DrawBuffer(struct ts_context *ctx, GLenum buffer)
{
    if (check_buffer(ctx, TS_DRAW, buffer))
        choose_buffers(ctx, TS_DRAW, (struct ts_buffer_choice){.draw = {buffer}});
}

static bool check_one_of_several(struct ts_context *ctx, const GLenum *buffers, int i)
{
    bool stands_for_several = buffers[i] >= GL_FRONT && buffers[i] <= GL_FRONT_AND_BACK;
    if (!ts_check_enum(ctx, !stands_for_several, "buffer", buffers[i]) ||
        !check_buffer(ctx, TS_DRAW, buffers[i]))
        return false;
    for (int earlier = 0; buffers[i] != GL_NONE && earlier < i; earlier++) {
        if (buffers[earlier] == buffers[i]) {
            ts_error(ctx, GL_INVALID_OPERATION, "%s is named twice", ts_enum_name(ctx, buffers[i]));
            return false;
        }
    }
    return true;
}

void ts_DrawBuffers(struct ts_context *ctx, GLsizei n, const GLenum *bufs)
{
    if (n < 0 || n > TS_MAX_DRAW_BUFFERS) {
        ts_error(ctx, GL_INVALID_VALUE, "n %d is not from 0 to %d", n, TS_MAX_DRAW_BUFFERS);
        return;
    }
    struct ts_buffer_choice wanted = {0};
    for (int i = 0; i < n; i++) {
        if (!bufs || !check_one_of_several(ctx, bufs, i))
            return;
        wanted.draw[i] = bufs[i];
    }
    choose_buffers(ctx, TS_DRAW, wanted);
}

struct draw_buffers_node {
    GLsizei count;
    GLenum buffers[TS_MAX_DRAW_BUFFERS];
};

static void play_draw_buffers(struct ts_context *ctx, const void *payload)
{
    const struct draw_buffers_node *node = payload;
    ts_DrawBuffers(ctx, node->count, node->buffers);
}

void ts_save_DrawBuffers(struct ts_context *ctx, GLsizei n, const GLenum *bufs)
{
    static const struct ts_node_type type = {"glDrawBuffers", .execute = play_draw_buffers};
    struct draw_buffers_node *node =
        bufs || n <= 0 ? ts_list_append(ctx, &type, sizeof *node) : NULL;
    if (!node)
        return;
    node->count = n;
    for (int i = 0; n <= TS_MAX_DRAW_BUFFERS && i < n; i++)
        node->buffers[i] = bufs[i];
}

void ts_ReadBuffer(struct ts_context *ctx, GLenum buffer)
{
    if (check_buffer(ctx, TS_READ, buffer))
        choose_buffers(ctx, TS_READ, (struct ts_buffer_choice){.read = buffer});
}

/* Queries and attributes */

static void get_buffer(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    int place = pname == GL_DRAW_BUFFER ? 0 : (int)(pname - GL_DRAW_BUFFER0);
    ts_reply_int(reply,
                 (GLint)(pname == GL_READ_BUFFER ? chosen_buffers(ctx, TS_READ).read
                                                 : chosen_buffers(ctx, TS_DRAW).draw[place]));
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

/* That of the window, or of an object's first draw buffer. It may be NULL. */
static const struct ts_format *color_format(struct ts_context *ctx,
                                            const struct ts_framebuffer_shape *shape)
{
    const struct ts_surface *surface = ctx->framebuffer.surfaces[TS_DRAW];
    return surface && !ctx->framebuffer.bound[TS_DRAW] ? ts_surface_color_format(surface)
                                                       : shape->colors[0];
}

static int config_value(const struct ts_framebuffer_shape *shape, const struct ts_format *format,
                        GLenum pname)
{
    const struct ts_config *config = &shape->config;
    switch (pname) {
    case GL_RED_BITS:
    case GL_GREEN_BITS:
    case GL_BLUE_BITS:
    case GL_ALPHA_BITS:
        return format && !config->index_mode ? format->bits[pname - GL_RED_BITS] : 0;
    case GL_INDEX_BITS:
        return format && config->index_mode ? TS_INDEX_BITS : 0;
    case GL_DEPTH_BITS:
        return config->depth_bits;
    case GL_STENCIL_BITS:
        return config->stencil_bits;
    case GL_DOUBLEBUFFER:
        return config->double_buffered;
    case GL_RGBA_FLOAT_MODE_ARB:
        return shape->has_floats;
    case GL_RGBA_INTEGER_MODE_EXT:
        return shape->has_integers;
    case GL_FRAMEBUFFER_SRGB_CAPABLE_EXT:
        return format && format->encoding == TS_SRGB;
    default:
        return config->accum_bits;
    }
}

static void get_config(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    struct ts_framebuffer_shape shape = ts_framebuffer_shape(ctx, TS_DRAW);
    ts_reply_int(reply, config_value(&shape, color_format(ctx, &shape), pname));
}

static void get_signs(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    (void)pname;
    struct ts_framebuffer_shape shape = ts_framebuffer_shape(ctx, TS_DRAW);
    const struct ts_format *format = shape.draw_buffers[0] == 0 ? color_format(ctx, &shape) : NULL;
    GLint signs[TS_CHANNELS] = {0};
    for (int c = 0; format && c < TS_CHANNELS; c++) {
        int channel = ts_base_expansion(format->base)[c],
            bits = channel < TS_CHANNELS ? format->bits[channel] : 0;
        signs[c] = bits && (format->encoding == TS_SNORM || format->encoding == TS_SINT ||
                            (format->encoding == TS_REAL && bits >= 16));
    }
    ts_reply_ints(reply, signs, TS_CHANNELS);
}

static void get_color_mode(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    ts_reply_int(reply, ctx->config.index_mode == (pname == GL_INDEX_MODE));
}

struct saved_buffer {
    enum ts_framebuffer_role role;
    struct ts_buffer_choice buffers;
};

static void save_draw_buffer(const struct ts_context *ctx, void *saved)
{
    *(struct saved_buffer *)saved = (struct saved_buffer){TS_DRAW, chosen_buffers(ctx, TS_DRAW)};
}

static void save_read_buffer(const struct ts_context *ctx, void *saved)
{
    *(struct saved_buffer *)saved = (struct saved_buffer){TS_READ, chosen_buffers(ctx, TS_READ)};
}

/* Another framebuffer may have been bound since. */
static void restore_buffer(struct ts_context *ctx, const void *data)
{
    const struct saved_buffer *saved = data;
    bool suits = saved->role == TS_DRAW || has_buffer(ctx, TS_READ, saved->buffers.read);
    for (int i = 0; saved->role == TS_DRAW && i < TS_MAX_DRAW_BUFFERS; i++)
        suits &= has_buffer(ctx, TS_DRAW, saved->buffers.draw[i]);
    if (suits)
        choose_buffers(ctx, saved->role, saved->buffers);
}

static const struct ts_state_row rows[] = {
    TS_COMPUTED(GL_DRAW_BUFFER, get_buffer),
    TS_COMPUTED(GL_DRAW_BUFFER0, get_buffer),
    TS_COMPUTED(GL_DRAW_BUFFER1, get_buffer),
    TS_COMPUTED(GL_DRAW_BUFFER2, get_buffer),
    TS_COMPUTED(GL_DRAW_BUFFER3, get_buffer),
    TS_COMPUTED(GL_DRAW_BUFFER4, get_buffer),
    TS_COMPUTED(GL_DRAW_BUFFER5, get_buffer),
    TS_COMPUTED(GL_DRAW_BUFFER6, get_buffer),
    TS_COMPUTED(GL_DRAW_BUFFER7, get_buffer),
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
    TS_COMPUTED(GL_RGBA_FLOAT_MODE_ARB, get_config),
    TS_COMPUTED(GL_RGBA_INTEGER_MODE_EXT, get_config),
    TS_COMPUTED(GL_FRAMEBUFFER_SRGB_CAPABLE_EXT, get_config),
    TS_COMPUTED(GL_RGBA_SIGNED_COMPONENTS_EXT, get_signs),
    TS_CONSTANT(GL_MAX_DRAW_BUFFERS, TS_MAX_DRAW_BUFFERS),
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
