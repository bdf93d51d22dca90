/* What the files of glx/ share. They turn GLX calls into those of winsys/ and xshm/, and failures
 * into X errors. Any thread may call any of it. */
#ifndef TS_GLX_GLX_H
#define TS_GLX_GLX_H

#include "winsys/binding.h"
#include "winsys/choose.h"
#include "winsys/functions.h"

/* Whatever these headers declare is exported once it is defined. */
#define GL_GLEXT_PROTOTYPES
#define GLX_GLXEXT_PROTOTYPES
#pragma GCC visibility push(default)
#include <GL/glx.h>
#pragma GCC visibility pop

#include <X11/Xproto.h>

#include <GL/glxproto.h>

/* Lasts until XCloseDisplay, and owns the contexts that were made through it. Drawables have X ids,
 * so their owner is the server: `link->server`. */
struct ts_glx_display {
    struct ts_object object;
    Display *dpy;
    struct ts_display *display;
    struct ts_link *link;
    XExtCodes codes; /* The server's for GLX, or made up if it has none. */
    struct ts_glx_shared_visuals *shared_visuals; /* glx/visual.c makes it. It is one block. */
};

/* NULL if `dpy` is, or if there is no memory. */
struct ts_glx_display *ts_glx_display(Display *dpy);

/* ---- Errors */

/* A call that is being served. */
struct ts_glx_call {
    struct ts_glx_display *glx;
    const char *function;
    int opcode; /* Of the request that it stands for: X_GLX… */
};

#define TS_GLX_CALL(dpy, opcode) ((struct ts_glx_call){ts_glx_display(dpy), __func__, opcode})

/* Added to a GLXBad… code, to tell it from X's own. */
enum { TS_GLX_ERROR = 0x100 };

/* Calls the program's error handler, so hold no lock. Returns false. */
bool ts_glx_fail(struct ts_glx_call call, int error, XID resource, const char *reason);

/* ---- Configs */

extern const struct ts_attribute_table ts_glx_attributes;

/* NULL if `handle` is not one of the display's configs; the second also raises GLXBadFBConfig. */
const struct ts_fbconfig *ts_glx_find_config(struct ts_glx_display *glx, GLXFBConfig handle);
const struct ts_fbconfig *ts_glx_need_config(struct ts_glx_call call, GLXFBConfig handle);

/* The screen's configs that meet the request, best first, in an array for XFree; NULL for none. */
const struct ts_fbconfig **ts_glx_choose(struct ts_glx_display *glx, int screen,
                                         const struct ts_request *request, int *count);

/* The config that an XVisualInfo stands for, or NULL. The second also raises BadValue. */
const struct ts_fbconfig *ts_glx_config_of_visual(struct ts_glx_display *glx,
                                                  const XVisualInfo *visual);
const struct ts_fbconfig *ts_glx_need_visual(struct ts_glx_call call, const XVisualInfo *visual);
/* Whether the config is the one that its visual's id would stand for, if that were asked now. */
bool ts_glx_is_meant(struct ts_glx_display *glx, const struct ts_fbconfig *config);
/* The config that a window's visual stands for, or NULL. */
const struct ts_fbconfig *ts_glx_config_of_window(struct ts_glx_display *glx,
                                                  const struct ts_native *window);

/* ---- Contexts and drawables. These return a reference, or raise the error and return NULL. */

struct ts_client *ts_glx_need_context(struct ts_glx_call call, GLXContext handle);
/* A GLX drawable or a plain window. The latter gets the buffers of `config`, if that is given. */
struct ts_canvas *ts_glx_need_drawable(struct ts_glx_call call, GLXDrawable id,
                                       const struct ts_fbconfig *config);

/* NULL, and no error, if the id names no drawable that GLX knows. */
struct ts_canvas *ts_glx_find_drawable(const struct ts_glx_display *glx, GLXDrawable id);

/* ---- Textures */

/* Reads the list of glXCreatePixmap, or raises the error. */
bool ts_glx_parse_texture(struct ts_glx_call call, const struct ts_fbconfig *config,
                          const struct ts_native *pixmap, const int *list,
                          struct ts_texture_use *use);
/* False for an attribute that is not about textures. */
bool ts_glx_query_texture(const struct ts_texture_use *use, int attribute, int *value);

/* GLVND knows a GLX drawable only on the connection that made it. This tells it of another. */
void ts_glx_introduce_drawable(Display *dpy, GLXDrawable id, const struct ts_canvas *canvas);

/* For XCloseDisplay: ends the drawables that the display keeps. */
void ts_glx_end_drawables(const struct ts_glx_display *glx);

/* ---- Functions */

/* An implemented GLX function or any GL function; NULL for another name. */
ts_function ts_glx_find_function(const char *name);

#endif
