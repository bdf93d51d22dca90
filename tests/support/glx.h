/* What the tests of GLX share: configs by attribute, pbuffers, and the X errors that calls raise.
 */
#ifndef TS_TESTS_GLX_H
#define TS_TESTS_GLX_H

#include "tests/support/window.h"

#include <X11/Xproto.h>

#include <GL/glxproto.h>

#define LIST(...) ((int[]){__VA_ARGS__, None})

/* An extension's function, found as programs have to, so that under GLVND its stub is called. */
#define GLX_FUNCTION(name) ((__typeof__(name) *)glXGetProcAddress((const GLubyte *)#name))

enum { RED = 0xFF0000, GREEN = 0x00FF00, BLUE = 0x0000FF };

/* The best config of the default screen for a LIST. */
GLXFBConfig best_config(Display *display, const int *list);
int config_attribute(Display *display, GLXFBConfig config, int attribute);
int drawable_attribute(Display *display, GLXDrawable drawable, int attribute);

Window window_for_config(Display *display, GLXFBConfig config, int width, int height);
GLXPbuffer pbuffer_create(Display *display, GLXFBConfig config, int width, int height);
GLXContext context_create(Display *display, GLXFBConfig config, GLXContext share);

void clear_to(uint32_t color);
uint32_t read_at(int x, int y);
uint32_t pixmap_pixel(Display *display, Pixmap pixmap);
int get_integer(GLenum name);

/* From now on X errors are recorded, and each has to be expected before the next. */
void record_x_errors(void);
#define expect_x_error(display, code) expect_x_error_at(HERE, display, code)
#define expect_glx_error(display, code) expect_x_error(display, glx_error_base(display) + (code))
void expect_x_error_at(struct place place, Display *display, int code);
int glx_error_base(Display *display);

#endif
