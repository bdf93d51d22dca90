/* What a context is bound to: a GLX drawable or an EGL surface. It is a drawable of xshm/ with a
 * name and the attributes that both APIs keep. The rules of winsys/object.h apply. */
#ifndef TS_WINSYS_CANVAS_H
#define TS_WINSYS_CANVAS_H

#include "winsys/object.h"
#include "xshm/present/drawable.h"

/* How a pixmap or pbuffer is bound as a texture. */
struct ts_texture_use {
    int format; /* GL_RGB or GL_RGBA; 0 if it is not */
    int target; /* GL_TEXTURE_2D, for example */
    bool mipmaps;
};

struct ts_canvas {
    struct ts_object object; /* The alias is the X window, if it has one. */
    struct ts_fbconfig config;
    enum ts_drawable_type type;
    struct ts_drawable *drawable;
    struct ts_reserved_id *reserved; /* The name of a GLX drawable that has one of its own */
    const void *_Atomic keeper;      /* For GLX: the display whose closing ends it */
    struct ts_texture_use texture;
    bool largest;                     /* The largest pbuffer was asked for. */
    _Atomic bool preserved;           /* Only reported: contents are never lost. */
    _Atomic unsigned long event_mask; /* Likewise, so the one event is never sent. */
    _Atomic int mipmap_level; /* Only reported: a pbuffer has one level, which is the nearest. */
};

/* Returns a reference to a new canvas, named by its address if `name` is 0. A pbuffer is described
 * by its type and size alone. NULL if there is no memory, or the window has a canvas already. */
struct ts_canvas *ts_canvas_create(const void *owner, uintptr_t name, struct ts_display *display,
                                   const struct ts_fbconfig *config,
                                   const struct ts_native *native);

/* Whether the config can draw on the window or pixmap. Besides the depth of the config's visual, it
 * may have that of the colour buffer, or a window 24; the config then gets a visual of that depth.
 */
bool ts_fit_config(struct ts_display *display, struct ts_fbconfig *config,
                   const struct ts_native *native);

/* Describes a pbuffer. A size past the limit is cut down if `largest`, and else refused. */
bool ts_describe_pbuffer(int width, int height, bool largest, struct ts_native *native);

/* Whether a context of that config can draw here. The canvas decides on the buffers, so only
 * the colour model and the screen can disagree (GLX 1.4, section 2.1). */
bool ts_canvas_suits(const struct ts_canvas *canvas, const struct ts_fbconfig *config);

static inline struct ts_surface *ts_canvas_surface(const struct ts_canvas *canvas)
{
    return canvas ? ts_drawable_surface(canvas->drawable) : NULL;
}

/* Readies it for a binding. False for a window that is gone; a pixmap outlives its X name. */
static inline bool ts_canvas_refresh(const struct ts_canvas *canvas, struct ts_link *via)
{
    return canvas->type != TS_WINDOW || ts_drawable_update(canvas->drawable, via);
}

#endif
