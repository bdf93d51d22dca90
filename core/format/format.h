/* The internal formats of textures and renderbuffers. */
#ifndef TS_FORMAT_FORMAT_H
#define TS_FORMAT_FORMAT_H

#include <GL/gl.h>
#include <GL/glext.h>
#include <stdint.h>

enum ts_format_use {
    TS_FOR_TEX_IMAGE = 1,
    TS_FOR_COPY = 2,
    TS_FOR_RENDERBUFFER = 4,
};

struct ts_internal_format {
    uint16_t name, base;
    uint8_t uses; /* enum ts_format_use */
};

enum ts_component {
    TS_HAS_RGB = 1,
    TS_HAS_LUMINANCE = 2,
    TS_HAS_INTENSITY = 4,
    TS_HAS_ALPHA = 8,
    TS_HAS_DEPTH = 16,
    TS_HAS_STENCIL = 32,
};

/* NULL unless `name` is a format for that use. */
const struct ts_internal_format *ts_find_internal_format(GLenum name, enum ts_format_use use);

/* The bits of enum ts_component. */
unsigned ts_base_components(GLenum base_format);

#endif
