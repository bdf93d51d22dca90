/* What the tests of OpenGL ES share. */
#ifndef TS_TESTS_CORE_API_ES_SUPPORT_H
#define TS_TESTS_CORE_API_ES_SUPPORT_H

#include "tests/core/api/texture/support.h"

/* Only the headers of OpenGL ES have these. */
enum { HALF_FLOAT_OES = 0x8D61, ETC1_RGB8_OES = 0x8D64 };

/* A canvas of 16 by 16 pixels. `version` is 20 or 30. */
void open_es(int version);

/* Binds a new two-dimensional texture, with no image, that is filtered with GL_NEAREST. */
GLuint new_es_texture(void);
/* Binds a new framebuffer object, whose one attachment is a new renderbuffer of 4 by 4 pixels. */
GLuint new_es_framebuffer(GLenum format, int samples);

#endif
