/* All that a window system needs of the core: contexts, and surfaces to draw on.
 *
 * The window system owns a surface's colour buffers, and lends them to the core between
 * `acquire` and `release`. The core owns depth, stencil and accumulation. A context is current on
 * at most one thread, which the window system ensures; a surface may be current on several. */
#ifndef TS_TESSERA_H
#define TS_TESSERA_H

#include "core/base/settings.h"
#include "core/format/image.h"

#include <pthread.h>

/* Red, green and blue have 8 bits each. Any other buffer has 0 bits or those given here. */
struct ts_config {
    bool index_mode; /* TS_INDEX_BITS of colour index, in place of RGBA. */
    bool double_buffered;
    uint8_t alpha_bits;   /* 8 */
    uint8_t depth_bits;   /* 24 or 32 */
    uint8_t stencil_bits; /* 8 */
    uint8_t accum_bits;   /* 16 for each of red, green, blue and alpha */
    uint8_t samples;      /* 4. The core resolves them into the colour buffers as it draws. */
    bool srgb;            /* GL_FRAMEBUFFER_SRGB has an effect. */
};

enum ts_gl_api { TS_API_COMPATIBILITY, TS_API_CORE, TS_API_ES, TS_APIS };

struct ts_context_kind {
    enum ts_gl_api api;
    bool debugs; /* Debug output starts on. */
    bool forward_compatible;
    bool robust;         /* Only reported: access to buffers is robust in every context. */
    bool notifies_reset; /* It is lost when a shader runs away. */
};

enum ts_side { TS_FRONT, TS_BACK };

struct ts_context;
struct ts_store;
struct ts_surface;

enum ts_access {
    TS_READING,
    TS_DRAWING,
    TS_REPLACING, /* Every pixel is about to be cleared, which is how most frames begin. */
};

/* Called on the thread of a context to which the surface is bound. */
struct ts_surface_ops {
    /* With the surface locked. These two must not wait for anything that the program can hold. */

    /* Returns a colour buffer of the surface's size. NULL if there is no memory. */
    const struct ts_image *(*acquire)(struct ts_surface *surface, enum ts_side side, bool writing);
    /* Ends an acquire. `written` is empty if the core changed nothing. */
    void (*release)(struct ts_surface *surface, enum ts_side side, struct ts_box written);

    /* With no lock held, so these may talk to a server. The last two may call ts_surface_resize,
     * and may be NULL. */

    /* glFlush or glFinish: shows what was drawn to the front buffer, and waits if `finish`. */
    void (*flush)(struct ts_surface *surface, bool finish, bool dither);
    /* glViewport, by which a program may show that it knows of a new size. */
    void (*refresh)(struct ts_surface *surface, struct ts_box viewport);
    /* Before the core looks at the size, to record drawing or to acquire. This is where to learn
     * the size, wait for the server, and fetch the front buffer. `sides` has a bit for each colour
     * buffer that will be used. False if there is no memory. */
    bool (*prepare)(struct ts_surface *surface, unsigned sides, enum ts_access access);
};

/* The window system embeds this in its drawable, and keeps it alive while it is bound. */
struct ts_surface {
    const struct ts_surface_ops *ops;
    struct ts_config config;
    pthread_mutex_t lock;  /* Recursive. Guards the buffers, and changes of size. */
    _Atomic int width;     /* 0 to TS_MAX_IMAGE_SIZE */
    _Atomic int height;    /* Likewise. */
    struct ts_image depth; /* These three are the core's, and made on first use. */
    struct ts_image stencil;
    struct ts_image accum; /* Two words a pixel. */
    /* The core's too: the samples of front, back, depth and stencil, and whose pixels they are. */
    struct ts_store *samples[4];
    const void *sampled_pixels[4];
    /* Of the colour buffers, if they are not 0xAARRGGBB. Set it before the surface is bound. */
    const struct ts_format *color_format;
    uint64_t last_scene; /* Whoever changes the back buffer, short of a resize, sets it to 0. */
};

void ts_surface_init(struct ts_surface *surface, const struct ts_surface_ops *ops,
                     const struct ts_config *config, int width, int height);
/* Call with the surface locked. Contexts notice the size by themselves. */
void ts_surface_resize(struct ts_surface *surface, int width, int height);
void ts_surface_destroy(struct ts_surface *surface);

/* Returns NULL if there is no memory. `share` may be NULL. */
struct ts_context *ts_context_create(const struct ts_config *config, struct ts_context *share);
/* Makes a new context other than a plain one of the compatibility profile. The API has to be on
 * offer, and only that profile has colour indices. */
void ts_context_set_kind(struct ts_context *ctx, struct ts_context_kind kind);
/* The context must not be current on any thread. */
void ts_context_destroy(struct ts_context *ctx);

/* Flushes the thread's context as glFlush does, and makes `ctx`, or none, current in its place.
 * With NULL surfaces, only framebuffer objects can be drawn to. */
void ts_make_current(struct ts_context *ctx, struct ts_surface *draw, struct ts_surface *read);

/* Leaves the thread without a context, and does not touch the one that it had. What that has
 * recorded is drawn by the next thread to make it current. */
void ts_abandon_current(void);

/* Draws all that the current context has recorded, and returns when that is done: the step
 * before a swap. It shows nothing. Call it with no surface locked. */
void ts_context_render(struct ts_context *ctx);
/* glFlush or glFinish, whatever the context is in the middle of. */
void ts_context_flush(struct ts_context *ctx, bool finish);
bool ts_context_dithers(const struct ts_context *ctx);
/* Copies the state that glPushAttrib(mask) would save. */
void ts_context_copy(struct ts_context *to, const struct ts_context *from, unsigned mask);

/* Copies a surface whose size is fixed to level 0 of what the current context has bound to
 * `target`. It takes the back buffer, if there is one. `format` is GL_RGB or GL_RGBA. */
void ts_texture_from_surface(struct ts_context *ctx, unsigned target, unsigned format,
                             struct ts_surface *surface, bool top_row_first);

/* An image that textures and renderbuffers of any share group can have in common, for EGL. Any
 * thread may call these. */
struct ts_shared_image;

struct ts_image_source {
    int target; /* GL_RENDERBUFFER, or one as for glTexImage */
    unsigned name;
    int level, slice;
};

enum ts_sharing {
    TS_SHARED,
    TS_NO_SUCH_SOURCE,
    TS_NO_SUCH_LEVEL,
    TS_SHARED_ALREADY,
    TS_NO_MEMORY_TO_SHARE,
};

/* On success, `shared` is a reference. */
enum ts_sharing ts_share_image(struct ts_context *ctx, const struct ts_image_source *source,
                               struct ts_shared_image **shared);
struct ts_shared_image *ts_shared_image_retain(struct ts_shared_image *image);
void ts_shared_image_release(struct ts_shared_image *image);

/* Tells GL calls how to turn a program's handle into a reference, or NULL. */
typedef struct ts_shared_image *ts_shared_image_finder(const void *handle);
void ts_find_shared_images_with(ts_shared_image_finder *function);

/* GL_RENDERER. It needs no context. */
const char *ts_renderer_name(void);
/* What a context of that API gets: ten times the major number, plus the minor. 0 if the API is not
 * offered. */
int ts_offered_version(enum ts_gl_api api);
bool ts_offers_extension(enum ts_gl_api api, const char *name);

typedef void (*ts_function)(void);

/* Any exported GL function, implemented or not; NULL for another name. The function acts on the
 * thread's current context, so it also serves as an entry of GLVND's dispatch table. */
ts_function ts_find_function(const char *name);

#endif
