/* Framebuffer objects for tests. */
#ifndef TS_TESTS_CORE_API_FRAMEBUFFER_SUPPORT_H
#define TS_TESTS_CORE_API_FRAMEBUFFER_SUPPORT_H

#include "tests/support/canvas.h"

/* Binds a new framebuffer object with one renderbuffer of colour and one of depth, or of depth and
 * stencil; either format may be 0. Sets window coordinates for it. */
GLuint new_framebuffer(GLenum color, GLenum depth, int samples, int width, int height);
/* Copies all of one framebuffer's buffers of a kind to another, and leaves that bound. */
void blit_all(GLuint from, GLuint to, GLbitfield buffers, int width, int height);
/* Turns off all clamping of colours. */
void stop_clamping(void);

#endif
