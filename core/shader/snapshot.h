/* A shader with all that one draw gives it. It lives in a scene, which retains the code and the
 * texels, and it never changes. */
#ifndef TS_SHADER_SNAPSHOT_H
#define TS_SHADER_SNAPSHOT_H

#include "core/sampler/texture.h"
#include "core/shader/code.h"

struct ts_shader_snapshot {
    const struct ts_shader_code *code;
    const uint32_t *scalars;                 /* From ts_find_scalars. */
    const struct ts_uniform_words *uniforms; /* NULL unless the code has late sources. */
    /* By texture unit. NULL for an incomplete texture, which gives opaque black. */
    const struct ts_sampled_texture *const *textures;
    int texture_count;
    atomic_bool *was_reset; /* For the execution. */

    /* For fragment shaders. */
    const uint8_t *interpolation; /* For each slot; NULL for the rules of the fixed pipeline. */
    bool origin_upper_left, pixel_center_integer;
};

static inline bool ts_needs_quads(const struct ts_shader_snapshot *shader)
{
    bool needs = shader->code->takes_derivatives;
    for (int i = 0; shader->code->needs_quads && i < shader->texture_count; i++)
        needs |= shader->textures[i] && ts_depends_on_slopes(shader->textures[i]);
    return needs;
}

#endif
