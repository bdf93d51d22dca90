/* The context's part of textures: bindings and environments. It belongs to the context's thread.
 * Each binding holds a reference to its object. */
#ifndef TS_CONTEXT_TEXTURE_STATE_H
#define TS_CONTEXT_TEXTURE_STATE_H

#include "core/fragment/snapshot.h"
#include "core/object/texture.h"
#include "core/shader/interface.h"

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
    bool enabled[TS_FIXED_TARGETS];
    struct ts_environment environment;
    struct ts_texture *bound[TS_TEXTURE_TARGETS]; /* Never NULL. */
    struct ts_sampler_object *sampler;            /* May be NULL. */
};

struct ts_texture_state {
    int active_unit; /* glActiveTexture, counted from 0. */
    /* Most programs use a unit or two. From this one on, no call has ever named them, so all their
     * state is still initial, arrays and coordinates too, and loops can stop here. */
    int used_units;
    /* The same for the units that shaders can read. Past TS_MAX_TEXTURE_UNITS, these have no
     * coordinates, matrices or enables. */
    int used_image_units;
    bool seamless_cube_maps;
    struct ts_texture_unit units[TS_SHADER_MAX_TEXTURE_UNITS];
    struct ts_texture *defaults[TS_TEXTURE_TARGETS]; /* The textures named 0. */
    struct ts_texture *proxies[TS_TEXTURE_TARGETS];  /* Made on first use. */
    unsigned epoch; /* The share group's texture epoch at the last snapshot. */
};

#endif
