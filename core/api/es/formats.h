/* Which internal formats OpenGL ES has, and which pixels each of them takes (ES 3.0.6, tables 3.2
 * and 3.3, and the extensions). OpenGL would convert from any. */
#ifndef TS_API_ES_FORMATS_H
#define TS_API_ES_FORMATS_H

#include "core/api/api.h"

/* Only the headers of OpenGL ES have these. */
enum { TS_HALF_FLOAT_OES = 0x8D61, TS_ETC1_RGB8_OES = 0x8D64 };

struct ts_es_upload {
    uint16_t internal_format, format, type;
    uint16_t stored; /* The name in the table of formats, where that is another. */
};

/* The first row that matches, or NULL. A member of `wanted` that is 0 matches any. */
const struct ts_es_upload *ts_find_es_upload(struct ts_es_upload wanted);

static inline GLenum ts_stored_format(const struct ts_es_upload *upload)
{
    return upload->stored ? upload->stored : upload->internal_format;
}

/* The context has that sized format, and it is not compressed. */
bool ts_is_sized_es_format(const struct ts_context *ctx, GLenum name);

/* Gives GL_INVALID_ENUM unless both are of pixels. */
bool ts_check_es_pixels(struct ts_context *ctx, GLenum format, GLenum type);

/* OpenGL's name for a type. */
static inline GLenum ts_plain_type(GLenum type)
{
    return type == TS_HALF_FLOAT_OES ? GL_HALF_FLOAT : type;
}

#endif
