/* What a GLSL program was linked to, or an ARB program compiled to. Its program, the contexts that
 * run it and their scenes all retain it, so it outlives a new link. Only `block_bindings` and
 * `values` ever change. */
#ifndef TS_OBJECT_EXECUTABLE_H
#define TS_OBJECT_EXECUTABLE_H

#include "core/glsl/arb.h"
#include "core/glsl/program.h"
#include "core/object/texture.h"

/* A sampler, an element of an array of them, or a unit that an ARB program names. */
struct ts_sampler {
    int word; /* The one of `values` that holds its texture image unit. */
    GLenum type;
    uint8_t target;  /* enum ts_texture_target */
    uint8_t readers; /* A bit for each enum ts_shader_type. */
};

struct ts_executable {
    struct ts_ref ref;
    struct ts_glsl_program *linked;  /* NULL for an ARB program. */
    struct ts_arb_program assembled; /* Zeros for a GLSL program. */

    const struct ts_shader_code *code[TS_SHADER_TYPES], *position_code;
    uint64_t state_read[TS_SHADER_TYPES]; /* A bit for each enum ts_state_group. */
    struct ts_sampler samplers[TS_SHADER_MAX_TEXTURE_UNITS];
    int sampler_count;
    unsigned sampling_shaders; /* The readers of all samplers. */

    atomic_int captures; /* The transform feedback objects that are active with it. */

    uint8_t block_bindings[TS_UNIFORM_SOURCES - TS_UNIFORMS_BLOCK];
    /* The uniforms. They have no lock: a scene copies what it needs of them. */
    uint32_t values[];
};

/* These take over the caller's reference to the compiler's result, even if they return NULL for
 * want of memory. */
struct ts_executable *ts_executable_from_glsl(struct ts_glsl_program *linked);
struct ts_executable *ts_executable_from_arb(enum ts_shader_type type,
                                             const struct ts_arb_program *assembled);

/* A unit that samplers of different types name, which is not allowed (section 2.15.3); or -1. */
int ts_contested_unit(const struct ts_executable *executable);

#endif
