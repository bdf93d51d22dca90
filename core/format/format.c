#include "core/format/format.h"

#include "core/base/compiler.h"

#include <stddef.h>

enum {
    COUNTED = TS_FOR_TEX_IMAGE, /* OpenGL 1.0's numbers of components. */
    TEXTURE = TS_FOR_TEX_IMAGE | TS_FOR_COPY,
    ANY = TEXTURE | TS_FOR_RENDERBUFFER,
};

/* Tables 3.15 and 3.16, and those of the framebuffer extensions. */
static const struct ts_internal_format formats[] = {
    {GL_RGBA, GL_RGBA, ANY},
    {GL_RGBA8, GL_RGBA, ANY},
    {GL_RGBA2, GL_RGBA, ANY},
    {GL_RGBA4, GL_RGBA, ANY},
    {GL_RGB5_A1, GL_RGBA, ANY},
    {GL_RGB10_A2, GL_RGBA, ANY},
    {GL_RGBA12, GL_RGBA, ANY},
    {GL_RGBA16, GL_RGBA, ANY},
    {GL_RGB, GL_RGB, ANY},
    {GL_RGB8, GL_RGB, ANY},
    {GL_R3_G3_B2, GL_RGB, ANY},
    {GL_RGB4, GL_RGB, ANY},
    {GL_RGB5, GL_RGB, ANY},
    {GL_RGB10, GL_RGB, ANY},
    {GL_RGB12, GL_RGB, ANY},
    {GL_RGB16, GL_RGB, ANY},
    {1, GL_LUMINANCE, COUNTED},
    {2, GL_LUMINANCE_ALPHA, COUNTED},
    {3, GL_RGB, COUNTED},
    {4, GL_RGBA, COUNTED},
    {GL_ALPHA, GL_ALPHA, TEXTURE},
    {GL_ALPHA4, GL_ALPHA, TEXTURE},
    {GL_ALPHA8, GL_ALPHA, TEXTURE},
    {GL_ALPHA12, GL_ALPHA, TEXTURE},
    {GL_ALPHA16, GL_ALPHA, TEXTURE},
    {GL_LUMINANCE, GL_LUMINANCE, TEXTURE},
    {GL_LUMINANCE4, GL_LUMINANCE, TEXTURE},
    {GL_LUMINANCE8, GL_LUMINANCE, TEXTURE},
    {GL_LUMINANCE12, GL_LUMINANCE, TEXTURE},
    {GL_LUMINANCE16, GL_LUMINANCE, TEXTURE},
    {GL_LUMINANCE_ALPHA, GL_LUMINANCE_ALPHA, TEXTURE},
    {GL_LUMINANCE4_ALPHA4, GL_LUMINANCE_ALPHA, TEXTURE},
    {GL_LUMINANCE6_ALPHA2, GL_LUMINANCE_ALPHA, TEXTURE},
    {GL_LUMINANCE8_ALPHA8, GL_LUMINANCE_ALPHA, TEXTURE},
    {GL_LUMINANCE12_ALPHA4, GL_LUMINANCE_ALPHA, TEXTURE},
    {GL_LUMINANCE12_ALPHA12, GL_LUMINANCE_ALPHA, TEXTURE},
    {GL_LUMINANCE16_ALPHA16, GL_LUMINANCE_ALPHA, TEXTURE},
    {GL_INTENSITY, GL_INTENSITY, TEXTURE},
    {GL_INTENSITY4, GL_INTENSITY, TEXTURE},
    {GL_INTENSITY8, GL_INTENSITY, TEXTURE},
    {GL_INTENSITY12, GL_INTENSITY, TEXTURE},
    {GL_INTENSITY16, GL_INTENSITY, TEXTURE},
    {GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT, ANY},
    {GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT, ANY},
    {GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT, ANY},
    {GL_DEPTH_COMPONENT32, GL_DEPTH_COMPONENT, ANY},
    {GL_DEPTH_STENCIL, GL_DEPTH_STENCIL, ANY},
    {GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL, ANY},
    {GL_STENCIL_INDEX, GL_STENCIL_INDEX, TS_FOR_RENDERBUFFER},
    {GL_STENCIL_INDEX1, GL_STENCIL_INDEX, TS_FOR_RENDERBUFFER},
    {GL_STENCIL_INDEX4, GL_STENCIL_INDEX, TS_FOR_RENDERBUFFER},
    {GL_STENCIL_INDEX8, GL_STENCIL_INDEX, TS_FOR_RENDERBUFFER},
    {GL_STENCIL_INDEX16, GL_STENCIL_INDEX, TS_FOR_RENDERBUFFER},
};

/* The generic compressed formats, from GL_COMPRESSED_ALPHA on, stand for these. */
static const uint16_t uncompressed[] = {GL_ALPHA,     GL_LUMINANCE, GL_LUMINANCE_ALPHA,
                                        GL_INTENSITY, GL_RGB,       GL_RGBA};

const struct ts_internal_format *ts_find_internal_format(GLenum name, enum ts_format_use use)
{
    if (name >= GL_COMPRESSED_ALPHA && name <= GL_COMPRESSED_RGBA && use != TS_FOR_RENDERBUFFER)
        name = uncompressed[name - GL_COMPRESSED_ALPHA];
    for (int i = 0; i < TS_COUNT(formats); i++)
        if (formats[i].name == name && formats[i].uses & use)
            return &formats[i];
    return NULL;
}

unsigned ts_base_components(GLenum base_format)
{
    switch (base_format) {
    case GL_RGBA:
        return TS_HAS_RGB | TS_HAS_ALPHA;
    case GL_RGB:
        return TS_HAS_RGB;
    case GL_LUMINANCE_ALPHA:
        return TS_HAS_LUMINANCE | TS_HAS_ALPHA;
    case GL_LUMINANCE:
        return TS_HAS_LUMINANCE;
    case GL_INTENSITY:
        return TS_HAS_INTENSITY;
    case GL_ALPHA:
        return TS_HAS_ALPHA;
    case GL_DEPTH_STENCIL:
        return TS_HAS_DEPTH | TS_HAS_STENCIL;
    case GL_DEPTH_COMPONENT:
        return TS_HAS_DEPTH;
    default:
        return TS_HAS_STENCIL;
    }
}
