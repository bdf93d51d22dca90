/* The context's part of textures, buffer objects and framebuffers: bindings and environments.
 * It belongs to the context's thread. Each binding holds a reference to its object. */
#ifndef TS_API_TEXTURE_STATE_H
#define TS_API_TEXTURE_STATE_H

#include "core/base/ref.h"
#include "core/fragment/state.h"
#include "core/tessera.h"

struct ts_buffer;
struct ts_framebuffer;
struct ts_renderbuffer;
struct ts_store;
struct ts_texture;

/* In order of rising precedence (section 3.8.15). */
enum ts_texture_target {
    TS_TEXTURE_1D,
    TS_TEXTURE_2D,
    TS_TEXTURE_RECTANGLE,
    TS_TEXTURE_3D,
    TS_TEXTURE_CUBE_MAP,
    TS_TEXTURE_TARGETS,
};

struct ts_combine_state {
    GLenum function, source[3], operand[3];
    float scale;
};

struct ts_environment {
    GLenum mode;
    float color[4];
    struct ts_combine_state rgb, alpha;
    float lod_bias;
    GLint coord_replace; /* Last, as it alone belongs to GL_POINT_BIT. */
};

struct ts_texture_unit {
    bool enabled[TS_TEXTURE_TARGETS];
    struct ts_environment environment;
    struct ts_texture *bound[TS_TEXTURE_TARGETS]; /* Never NULL. */
};

struct ts_texture_api {
    int active_unit; /* glActiveTexture, counted from 0. */
    struct ts_texture_unit units[TS_MAX_TEXTURE_UNITS];
    struct ts_texture *defaults[TS_TEXTURE_TARGETS]; /* The textures named 0. */
    struct ts_texture *proxies[TS_TEXTURE_TARGETS];  /* Made on first use. */
    unsigned epoch; /* The share group's texture epoch when the stages were derived. */
};

enum { TS_BUFFER_TARGETS = 4 };

struct ts_buffer_api {
    union { /* NULL for the name 0. */
        struct {
            struct ts_buffer *array, *element_array, *pixel_pack, *pixel_unpack;
        };
        struct ts_buffer *bound[TS_BUFFER_TARGETS];
    };
    size_t new_bytes; /* Of the stores, textures' too, made since the scene was last rendered. */
};

enum ts_framebuffer_role { TS_DRAW, TS_READ };

/* What drawing and reading need to know of a framebuffer. */
struct ts_framebuffer_format {
    GLenum status; /* The rest is 0 unless this is GL_FRAMEBUFFER_COMPLETE. */
    int width, height;
    int color_count; /* How many buffers glDrawBuffer, or glReadBuffer, selects. */
    struct ts_config config;
};

/* A framebuffer's images, kept alive. See core/api/texture/framebuffer.h. */
struct ts_frame {
    struct ts_target target; /* For reading, color[0] is the read buffer. */
    struct ts_image accum;   /* Two words a pixel; its width counts words. */
    struct ts_framebuffer_format format;
    struct ts_surface *surface; /* NULL for a framebuffer object. */
    bool locked;                /* The surface is. */
    enum ts_side sides[TS_MAX_DRAW_BUFFERS];
    struct ts_store *stores[3]; /* Of a framebuffer object's colour, depth and stencil. */
};

/* The arrays are indexed by enum ts_framebuffer_role. */
struct ts_framebuffer_api {
    struct ts_surface *surfaces[2];
    GLenum surface_buffers[2];       /* glDrawBuffer and glReadBuffer of the window system's. */
    struct ts_framebuffer *bound[2]; /* NULL for the window system's. */
    struct ts_renderbuffer *renderbuffer;
    struct ts_frame scene_frame; /* What the scene is drawn to. */
};

/* Both start from zeroed state. Destroying is safe after a failed or missing init. */
bool ts_texture_init(struct ts_context *ctx);
void ts_texture_destroy(struct ts_context *ctx);
void ts_buffer_destroy(struct ts_context *ctx);
void ts_framebuffer_init(struct ts_context *ctx, const struct ts_config *config);
void ts_framebuffer_destroy(struct ts_context *ctx);

/* Sets `enabled_units` and those units, and has the scene retain their texels: so it is called
 * again for each scene, and after each TS_DIRTY_TEXTURE. False if there is no memory. */
bool ts_derive_texture_stages(struct ts_context *ctx, bool point_sprite,
                              struct ts_fragment_state *fragment);

#endif
