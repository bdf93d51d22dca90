/* Sampler objects (ARB_sampler_objects). They belong to the share group, whose lock guards them. */
#ifndef TS_OBJECT_SAMPLER_H
#define TS_OBJECT_SAMPLER_H

#include "core/base/ref.h"

#include <GL/gl.h>

/* Every member is a word, so that two sets compare as bytes. */
struct ts_sampler_parameters {
    GLenum min_filter, mag_filter, wrap[3];
    GLenum compare_mode, compare_function, srgb_decode;
    float min_lod, max_lod, lod_bias, anisotropy;
    float border_color[4]; /* Not clamped. For an integer texture, the bits of integers. */
};

extern const struct ts_sampler_parameters ts_initial_sampler;

struct ts_sampler_object {
    struct ts_ref ref;
    GLuint name;
    struct ts_sampler_parameters parameters;
};

/* NULL if there is no memory. */
struct ts_sampler_object *ts_sampler_create(GLuint name);

#endif
