/* What a context draws to and reads from. It belongs to the context's thread. Each binding of an
 * object holds a reference to it. */
#ifndef TS_CONTEXT_FRAMEBUFFER_STATE_H
#define TS_CONTEXT_FRAMEBUFFER_STATE_H

#include "core/fragment/snapshot.h"
#include "core/object/framebuffer.h"
#include "core/tessera.h"

/* What drawing and reading need to know of a framebuffer. */
struct ts_framebuffer_shape {
    GLenum status; /* The rest is 0 unless this is GL_FRAMEBUFFER_COMPLETE. */
    int width, height;
    int color_count; /* How many buffers glDrawBuffer, or glReadBuffer, selects. */
    struct ts_config config;
};

/* A framebuffer's images, kept alive. See core/context/frame.h. */
struct ts_frame {
    struct ts_target target; /* For reading, color[0] is the read buffer. */
    struct ts_image accum;   /* Two words a pixel; its width counts words. */
    struct ts_framebuffer_shape shape;
    struct ts_surface *surface; /* NULL for a framebuffer object. */
    bool locked;                /* The surface is. */
    enum ts_side sides[TS_MAX_DRAW_BUFFERS];
    struct ts_store *stores[3]; /* Of a framebuffer object's colour, depth and stencil. */
};

/* The arrays are indexed by enum ts_framebuffer_role. */
struct ts_framebuffer_state {
    struct ts_surface *surfaces[2];
    GLenum surface_buffers[2];       /* glDrawBuffer and glReadBuffer of the window system's. */
    struct ts_framebuffer *bound[2]; /* NULL for the window system's. */
    struct ts_renderbuffer *renderbuffer;
    struct ts_frame scene_frame; /* What the scene is drawn to. */
};

#endif
