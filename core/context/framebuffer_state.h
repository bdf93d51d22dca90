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
    int layers;              /* 0 unless it is layered. */
    int color_count;         /* How many buffers glDrawBuffers, or glReadBuffer, selects. */
    struct ts_config config; /* Its bits are those of the formats. */
    const struct ts_format *colors[TS_MAX_DRAW_BUFFERS];
    uint8_t draw_buffers[TS_MAX_DRAW_BUFFERS]; /* Each one's place in glDrawBuffers. */
    const struct ts_format *depth;             /* Never NULL. */
    bool has_floats, has_integers;             /* In any colour buffer, selected or not. */
};

/* A framebuffer's images, kept alive. See core/context/frame.h. */
struct ts_frame {
    struct ts_target target; /* For reading, color[0] is the read buffer. */
    struct ts_image accum;   /* Two words a pixel; its width counts words. */
    struct ts_framebuffer_shape shape;
    struct ts_surface *surface; /* NULL for a framebuffer object. */
    bool locked;                /* The surface is. */
    enum ts_side sides[2];
    int store_count;
    struct ts_store *stores[TS_ATTACHMENTS * TS_CUBE_FACES]; /* Of a framebuffer object. */
    ptrdiff_t
        face_offsets[TS_ATTACHMENTS * TS_CUBE_FACES]; /* For each store; see struct ts_image. */
};

/* The arrays are indexed by enum ts_framebuffer_role. */
struct ts_framebuffer_state {
    struct ts_surface *surfaces[2];
    struct ts_buffer_choice surface_buffers;
    struct ts_framebuffer *bound[2]; /* NULL for the window system's. */
    struct ts_renderbuffer *renderbuffer;
    struct ts_frame scene_frame; /* What the scene is drawn to. */
};

#endif
