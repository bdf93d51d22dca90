/* OSMesa: OpenGL drawn into the program's own memory, with no window system. This is Tessera's
 * header for that interface, and is installed as <GL/osmesa.h>. headless.md is its manual. */
#ifndef OSMESA_H
#define OSMESA_H

#include <GL/gl.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Of the interface */
#define OSMESA_MAJOR_VERSION 11
#define OSMESA_MINOR_VERSION 2
#define OSMESA_PATCH_VERSION 0

/* Formats. The letters are in the order of the components in memory. */
#define OSMESA_COLOR_INDEX GL_COLOR_INDEX
#define OSMESA_RGBA GL_RGBA
#define OSMESA_BGRA 0x1
#define OSMESA_ARGB 0x2
#define OSMESA_RGB GL_RGB
#define OSMESA_BGR 0x4
#define OSMESA_RGB_565 0x5

/* For OSMesaPixelStore and OSMesaGetIntegerv */
#define OSMESA_ROW_LENGTH 0x10 /* In pixels; 0, the default, means the width. */
#define OSMESA_Y_UP 0x11       /* Whether the bottom row comes first, as it does by default */

/* For OSMesaGetIntegerv */
#define OSMESA_WIDTH 0x20
#define OSMESA_HEIGHT 0x21
#define OSMESA_FORMAT 0x22
#define OSMESA_TYPE 0x23
#define OSMESA_MAX_WIDTH 0x24
#define OSMESA_MAX_HEIGHT 0x25

/* For OSMesaCreateContextAttribs, as is OSMESA_FORMAT */
#define OSMESA_DEPTH_BITS 0x30
#define OSMESA_STENCIL_BITS 0x31
#define OSMESA_ACCUM_BITS 0x32
#define OSMESA_PROFILE 0x33
#define OSMESA_CORE_PROFILE 0x34
#define OSMESA_COMPAT_PROFILE 0x35
#define OSMESA_CONTEXT_MAJOR_VERSION 0x36
#define OSMESA_CONTEXT_MINOR_VERSION 0x37

typedef struct osmesa_context *OSMesaContext;
typedef void (*OSMESAproc)(void);

/* These return NULL if the request cannot be met. `share` may be NULL. The first gives depth and
 * stencil buffers. `list` has pairs of a name and a value, and ends with 0. */
GLAPI OSMesaContext GLAPIENTRY OSMesaCreateContext(GLenum format, OSMesaContext share);
GLAPI OSMesaContext GLAPIENTRY OSMesaCreateContextExt(GLenum format, GLint depth_bits,
                                                      GLint stencil_bits, GLint accum_bits,
                                                      OSMesaContext share);
GLAPI OSMesaContext GLAPIENTRY OSMesaCreateContextAttribs(const int *list, OSMesaContext share);
/* It does not touch the buffer, which may have been freed. */
GLAPI void GLAPIENTRY OSMesaDestroyContext(OSMesaContext handle);

/* The picture is in `memory` after glFlush or glFinish. With a NULL context and NULL memory, it
 * releases the thread's context. */
GLAPI GLboolean GLAPIENTRY OSMesaMakeCurrent(OSMesaContext handle, void *memory, GLenum type,
                                             GLsizei width, GLsizei height);
GLAPI OSMesaContext GLAPIENTRY OSMesaGetCurrentContext(void);

/* These act on the current context. */
GLAPI void GLAPIENTRY OSMesaPixelStore(GLint name, GLint value);
GLAPI void GLAPIENTRY OSMesaGetIntegerv(GLint name, GLint *value);
GLAPI void GLAPIENTRY OSMesaColorClamp(GLboolean enable);

GLAPI GLboolean GLAPIENTRY OSMesaGetColorBuffer(OSMesaContext handle, GLint *width, GLint *height,
                                                GLint *format, void **memory);
/* The values are the context's, with the bottom row first. They last until its size or type
 * changes, and each glFlush and glFinish renews them. */
GLAPI GLboolean GLAPIENTRY OSMesaGetDepthBuffer(OSMesaContext handle, GLint *width, GLint *height,
                                                GLint *bytes_per_value, void **memory);

GLAPI OSMESAproc GLAPIENTRY OSMesaGetProcAddress(const char *name);

/* Tessera has no filters, and a filter that is not known is ignored. */
GLAPI void GLAPIENTRY OSMesaPostprocess(OSMesaContext handle, const char *filter, unsigned value);

#ifdef __cplusplus
}
#endif

#endif
