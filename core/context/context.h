/* The context: all of OpenGL's state, and the scene that is being recorded. It belongs to the
 * thread on which it is current. What contexts share is in their share group, under its lock. */
#ifndef TS_CONTEXT_CONTEXT_H
#define TS_CONTEXT_CONTEXT_H

#include "core/base/compiler.h"
#include "core/base/names.h"
#include "core/context/buffer_state.h"
#include "core/context/capture_state.h"
#include "core/context/debug_state.h"
#include "core/context/dirty.h"
#include "core/context/framebuffer_state.h"
#include "core/context/list_state.h"
#include "core/context/pixel_state.h"
#include "core/context/raster_state.h"
#include "core/context/shader_state.h"
#include "core/context/texture_state.h"
#include "core/context/vertex_state.h"
#include "core/object/query.h"
#include "core/object/share_group.h"
#include "core/raster/scene.h"
#include "core/tessera.h"

#include <assert.h>
#include <string.h>

/* While any of these is set, a call takes the slow way through its entry point. */
enum ts_mode {
    TS_MODE_IN_PRIMITIVE = 1, /* A glBegin has been executed, and its glEnd has not. */
    TS_MODE_COMPILING = 2,    /* Calls are recorded. Off while a list is being played. */
    TS_MODE_RESTRICTED = 4,   /* The API is a subset (core/api/subset.h). This never changes. */
};

struct ts_attrib_frame;

enum { TS_MAX_ATTRIB_DEPTH = 16 };

struct ts_attrib_stack {
    GLint depth;
    struct ts_attrib_frame *frames[TS_MAX_ATTRIB_DEPTH]; /* Made on first use, and kept. */
};

struct ts_query_state {
    struct ts_names names;
    struct ts_query *active, *timer;      /* The active occlusion and timer queries, or NULL. */
    struct ts_query *generated, *written; /* Those of primitives, likewise. */
    GLuint condition; /* The query of the conditional rendering in progress, or 0. */
    bool condition_fails, rasterizer_discard;
    bool discards; /* Either of those two, so nothing is rasterized or cleared. */
};

/* Memory that a robust query has been given, for the time of that call. */
struct ts_answer_room {
    const void *start;
    GLsizei size;
};

/* The snapshots that ts_prepare_draw keeps up to date. */
struct ts_snapshots {
    const struct ts_pipeline *pipeline;       /* In the scene. Valid unless TS_DIRTY_PIPELINE. */
    const struct ts_framebuffer_shape *shape; /* Of the scene's target; NULL until it has one. */
    struct ts_raster_snapshot raster;
    struct ts_fragment_snapshot fragment;
};

struct ts_context {
    unsigned mode;        /* enum ts_mode */
    unsigned dirty;       /* enum ts_dirty */
    const char *function; /* The call in progress, for messages. */
    struct ts_vertex_state vertex;

    GLenum error;
    enum ts_gl_api api;
    int version; /* As from ts_offered_version. */
    GLint flags; /* GL_CONTEXT_FLAGS */
    GLenum reset_strategy;
    bool reported_reset;
    struct ts_answer_room rooms[2]; /* A separable filter has two. */
    struct ts_config config;
    struct ts_share_group *shared;
    bool has_had_surface;

    char *workspace; /* For the thread on which it is current. */
    struct ts_scene *scene;
    struct ts_arena *arena; /* The scene's. */
    size_t new_store_bytes; /* Of the stores made since the scene was last rendered. */
    /* Adds the item that is open for joining to the scene. NULL if there is none. */
    void (*close_item)(struct ts_context *ctx);
    struct ts_snapshots draw;
    struct ts_list_state list;

    struct ts_viewport_state viewport;
    struct ts_scissor_state scissor;
    struct ts_point_state point;
    struct ts_line_state line;
    struct ts_polygon_state polygon;
    GLenum shade_model, provoking_vertex;
    struct ts_fog_state fog;
    struct ts_stencil_state stencil;
    struct ts_depth_state depth;
    struct ts_color_state color;
    struct ts_multisample_state multisample;
    struct ts_hint_state hint;
    struct ts_query_state query;
    struct ts_capture_state capture;
    struct ts_attrib_stack server_attribs, client_attribs;

    struct ts_texture_state texture;
    struct ts_buffer_state buffer;
    struct ts_framebuffer_state framebuffer;
    struct ts_pixel_state pixel;
    struct ts_debug_state debug;
    struct ts_shader_state shading;
};

/* The thread's context, or NULL. */
extern _Thread_local struct ts_context *ts_current;
/* Of share groups and surfaces. The window system may talk to its server only while it is 0. */
extern _Thread_local int ts_locks_held;

/* Sets the error unless one is pending, and makes a message of the call's name and the text, which
 * names the argument and the reason. That goes to debug output, and with TESSERA_DEBUG to stderr.
 */
__attribute__((cold, format(printf, 3, 4))) void ts_error(struct ts_context *ctx, GLenum error,
                                                          const char *format, ...);
/* GL_INVALID_ENUM, as in "GL_FOG is not a valid `argument`". */
__attribute__((cold)) void ts_bad_enum(struct ts_context *ctx, const char *argument, GLenum value);
__attribute__((cold)) void ts_out_of_memory(struct ts_context *ctx);
/* For a message: "GL_FOG", or else a number. The last TS_ENUM_NAMES_KEPT results stay valid. */
__attribute__((cold)) const char *ts_enum_name(struct ts_context *ctx, GLenum value);
/* ts_error with a whole message, which is not printed. */
__attribute__((cold)) void ts_report_error(struct ts_context *ctx, GLenum error, const char *text);

static inline bool ts_is_core(const struct ts_context *ctx)
{
    return ctx->api == TS_API_CORE;
}

static inline bool ts_is_es(const struct ts_context *ctx)
{
    return ctx->api == TS_API_ES;
}

static inline bool ts_wants_messages(const struct ts_context *ctx)
{
    return ctx->debug.output || ts_settings.debug;
}

static inline bool ts_is_compiling(const struct ts_context *ctx)
{
    return ctx->mode & TS_MODE_COMPILING;
}

/* Whether a call is to have its effect now. */
static inline bool ts_executes(const struct ts_context *ctx)
{
    return !ts_is_compiling(ctx) || ctx->list.mode == GL_COMPILE_AND_EXECUTE;
}

static inline void ts_lock_shared(const struct ts_context *ctx)
{
    pthread_mutex_lock(&ctx->shared->lock);
    ts_locks_held++;
}

static inline void ts_unlock_shared(const struct ts_context *ctx)
{
    ts_locks_held--;
    pthread_mutex_unlock(&ctx->shared->lock);
}

#endif
