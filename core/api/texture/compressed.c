/* Compressed texture images (section 3.8.3). Tessera stores the generic compressed formats plain,
 * and has no specific ones, so each of these calls has only its specified error to give. */
#include "core/api/state_table.h"
#include "core/api/texture/texture.h"

/* Nothing but the format is ever looked at. */
#pragma GCC diagnostic ignored "-Wunused-parameter"
// NOLINTBEGIN(misc-unused-parameters)

static void refuse(struct ts_context *ctx, GLenum format)
{
    ts_error(ctx, GL_INVALID_ENUM, "%s is not a specific compressed format",
             ts_enum_name(ctx, format));
}

void ts_CompressedTexImage1D(struct ts_context *ctx, GLenum target, GLint level, GLenum format,
                             GLsizei width, GLint border, GLsizei size, const void *data)
{
    refuse(ctx, format);
}

void ts_CompressedTexImage2D(struct ts_context *ctx, GLenum target, GLint level, GLenum format,
                             GLsizei width, GLsizei height, GLint border, GLsizei size,
                             const void *data)
{
    refuse(ctx, format);
}

void ts_CompressedTexImage3D(struct ts_context *ctx, GLenum target, GLint level, GLenum format,
                             GLsizei width, GLsizei height, GLsizei depth, GLint border,
                             GLsizei size, const void *data)
{
    refuse(ctx, format);
}

void ts_CompressedTexSubImage1D(struct ts_context *ctx, GLenum target, GLint level, GLint xoffset,
                                GLsizei width, GLenum format, GLsizei size, const void *data)
{
    refuse(ctx, format);
}

void ts_CompressedTexSubImage2D(struct ts_context *ctx, GLenum target, GLint level, GLint xoffset,
                                GLint yoffset, GLsizei width, GLsizei height, GLenum format,
                                GLsizei size, const void *data)
{
    refuse(ctx, format);
}

void ts_CompressedTexSubImage3D(struct ts_context *ctx, GLenum target, GLint level, GLint xoffset,
                                GLint yoffset, GLint zoffset, GLsizei width, GLsizei height,
                                GLsizei depth, GLenum format, GLsizei size, const void *data)
{
    refuse(ctx, format);
}

void ts_GetCompressedTexImage(struct ts_context *ctx, GLenum target, GLint level, void *img)
{
    struct ts_image_site site;
    if (ts_find_image_site(ctx, target, level, 0, false, &site))
        ts_error(ctx, GL_INVALID_OPERATION, "level %d is not compressed", level);
}

static void get_formats(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    /* The list is empty. */
}

// NOLINTEND(misc-unused-parameters)

static const struct ts_state_row rows[] = {
    TS_CONSTANT(GL_NUM_COMPRESSED_TEXTURE_FORMATS, 0),
    TS_COMPUTED(GL_COMPRESSED_TEXTURE_FORMATS, get_formats),
};

const struct ts_state_table ts_compressed_table = {TS_ROWS(rows)};
