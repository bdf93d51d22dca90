#include "core/object/sampler.h"

#include <GL/glext.h>

const struct ts_sampler_parameters ts_initial_sampler = {
    .min_filter = GL_NEAREST_MIPMAP_LINEAR,
    .mag_filter = GL_LINEAR,
    .wrap = {GL_REPEAT, GL_REPEAT, GL_REPEAT},
    .compare_function = GL_LEQUAL,
    .srgb_decode = GL_DECODE_EXT,
    .min_lod = -1000,
    .max_lod = 1000,
    .anisotropy = 1,
};

struct ts_sampler_object *ts_sampler_create(GLuint name)
{
    struct ts_sampler_object *sampler = ts_create_counted(sizeof *sampler, ts_free_counted);
    if (sampler) {
        sampler->name = name;
        sampler->parameters = ts_initial_sampler;
    }
    return sampler;
}
