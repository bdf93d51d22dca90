/* The few formats and types in which OpenGL ES reads a colour buffer (ES 3.0.6, section 4.3.2).
 * ARB_ES2_compatibility gives OpenGL the queries too. */
#include "core/api/es/formats.h"
#include "core/api/state_table.h"
#include "core/context/frame.h"

struct read_encoding {
    GLenum format, type;
};

/* The one that is left to Tessera: that in which the buffer loses nothing. */
static struct read_encoding own_encoding(const struct ts_context *ctx,
                                         const struct ts_format *format)
{
    const struct ts_es_upload *upload = NULL;
    if (format->encoding != TS_UNORM && format->encoding != TS_SRGB && ctx->version >= 30)
        upload = ts_find_es_upload((struct ts_es_upload){.internal_format = format->name});
    if (upload)
        return (struct read_encoding){upload->format, upload->type};
    if (format->name == GL_RGB565)
        return (struct read_encoding){GL_RGB, GL_UNSIGNED_SHORT_5_6_5};
    if (format->name == GL_RGB10_A2)
        return (struct read_encoding){GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV};
    if (ts_is_integer(format))
        return (struct read_encoding){GL_RGBA_INTEGER,
                                      format->encoding == TS_UINT ? GL_UNSIGNED_INT : GL_INT};
    if (!ts_has_byte_channels(format))
        return (struct read_encoding){GL_RGBA, GL_FLOAT};
    bool is_narrow = format->base == GL_RED || format->base == GL_RG;
    return (struct read_encoding){is_narrow ? format->base : GL_RGBA, GL_UNSIGNED_BYTE};
}

static bool is_readable_as(const struct ts_context *ctx, const struct ts_format *buffer,
                           GLenum format, GLenum type)
{
    struct read_encoding own = own_encoding(ctx, buffer);
    if (format == own.format && type == own.type)
        return true;
    if (ts_is_integer(buffer))
        return format == GL_RGBA_INTEGER &&
               type == (buffer->encoding == TS_UINT ? GL_UNSIGNED_INT : GL_INT);
    if (ts_is_float(buffer))
        return format == GL_RGBA && (type == GL_FLOAT || type == TS_HALF_FLOAT_OES);
    if (format == GL_BGRA) /* EXT_read_format_bgra */
        return type == GL_UNSIGNED_BYTE || type == GL_UNSIGNED_SHORT_4_4_4_4_REV ||
               type == GL_UNSIGNED_SHORT_1_5_5_5_REV;
    return format == GL_RGBA && type == GL_UNSIGNED_BYTE;
}

/* Without a buffer, OpenGL's function has an error to give. */
static bool check_reading(struct ts_context *ctx, GLenum format, GLenum type)
{
    const struct ts_format *buffer = ts_framebuffer_shape(ctx, TS_READ).colors[0];
    bool has_colors = format != GL_DEPTH_COMPONENT && format != GL_DEPTH_STENCIL;
    if (!ts_check_es_pixels(ctx, format, type))
        return false;
    if (has_colors && (!buffer || is_readable_as(ctx, buffer, format, type)))
        return true;
    ts_error(ctx, GL_INVALID_OPERATION, "the buffer cannot be read in format %s with type %s",
             ts_enum_name(ctx, format), ts_enum_name(ctx, type));
    return false;
}

void ts_es_ReadPixels(struct ts_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height,
                      GLenum format, GLenum type, void *pixels)
{
    if (check_reading(ctx, format, type))
        ts_ReadPixels(ctx, x, y, width, height, format, ts_plain_type(type), pixels);
}

void ts_es_ReadnPixels(struct ts_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height,
                       GLenum format, GLenum type, GLsizei bufSize, void *data)
{
    if (check_reading(ctx, format, type))
        ts_ReadnPixels(ctx, x, y, width, height, format, ts_plain_type(type), bufSize, data);
}

static void get_own_encoding(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    const struct ts_format *buffer = ts_framebuffer_shape(ctx, TS_READ).colors[0];
    if (!buffer) {
        ts_error(ctx, GL_INVALID_OPERATION, "there is no colour buffer to read");
        return;
    }
    struct read_encoding own = own_encoding(ctx, buffer);
    ts_reply_int(reply,
                 (GLint)(pname == GL_IMPLEMENTATION_COLOR_READ_TYPE ? own.type : own.format));
}

static const struct ts_state_row rows[] = {
    TS_COMPUTED(GL_IMPLEMENTATION_COLOR_READ_FORMAT, get_own_encoding),
    TS_COMPUTED(GL_IMPLEMENTATION_COLOR_READ_TYPE, get_own_encoding),
};

const struct ts_state_table ts_read_encoding_table = {TS_ROWS(rows)};
