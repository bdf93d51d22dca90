/* The context's part of shaders: what is bound, what runs as a result, and what that reads. It
 * belongs to the context's thread. Each pointer to an object holds a reference. */
#ifndef TS_CONTEXT_SHADER_STATE_H
#define TS_CONTEXT_SHADER_STATE_H

#include "core/context/buffer_state.h"
#include "core/context/vertex_state.h"
#include "core/glsl/state.h"
#include "core/object/program.h"
#include "core/shader/snapshot.h"

/* GL_VERTEX_PROGRAM_ARB or GL_FRAGMENT_PROGRAM_ARB. */
struct ts_assembly_target {
    bool enabled;
    struct ts_assembly *bound, *unnamed;
    float environment[TS_ARB_MAX_ENV_PARAMETERS][4];
};

struct ts_running_shader {
    struct ts_executable *executable; /* NULL for the fixed pipeline. */
    /* In the scene, or NULL if out of date. */
    const struct ts_shader_snapshot *whole, *position;
    const struct ts_sampled_texture **textures;
    int texture_count;
    struct ts_uniform_words uniforms[TS_UNIFORM_SOURCES];
};

/* The built-in uniforms, as the last draw with a shader that reads them had them. */
struct ts_builtin_cache {
    uint64_t derived; /* The groups that agree with the plain matrices, and with `lights`. */
    struct ts_light_state lights[TS_MAX_LIGHTS];
    struct ts_builtin_uniforms values;
};

/* The start of a uniform buffer's bound range, in the scene. */
struct ts_range_copy {
    struct ts_uniform_words words;
    int wanted_bytes; /* The range may have had fewer. */
    unsigned writes;  /* Its buffer's, at the time. */
};

struct ts_shader_state {
    struct ts_program *program;       /* glUseProgram */
    struct ts_executable *executable; /* That program's, which stays if a new link fails. */

    /* From ts_choose_shaders. */
    uint64_t state_read;
    bool is_active;      /* Some part of the pipeline is not fixed. */
    bool lacks_assembly; /* A target is enabled, and its program has had no valid text. */
    struct ts_running_shader running[TS_SHADER_TYPES];

    uint64_t copied_ranges; /* A bit for each valid one. */
    struct ts_range_copy range_copies[TS_MAX_UNIFORM_BUFFERS];
    struct ts_builtin_cache builtins;
    struct ts_assembly_target vertex_assembly, fragment_assembly;
    GLint error_position; /* From the last glProgramStringARB, as is the log. */
    struct ts_info_log assembly_log;
};

static inline struct ts_assembly_target *ts_assembly_target_of(struct ts_shader_state *state,
                                                               enum ts_shader_type type)
{
    return type == TS_VERTEX_SHADER     ? &state->vertex_assembly
           : type == TS_FRAGMENT_SHADER ? &state->fragment_assembly
                                        : NULL;
}

#endif
