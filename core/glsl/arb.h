/* The assembly languages of ARB_vertex_program and ARB_fragment_program, lowered to the same code
 * as GLSL. Any thread may compile at any time.
 *
 * The code reads program.local from TS_UNIFORMS_DEFAULT, program.env from TS_UNIFORMS_ENVIRONMENT,
 * four floats a parameter, and `state` from TS_UNIFORMS_STATE. */
#ifndef TS_GLSL_ARB_H
#define TS_GLSL_ARB_H

#include "core/shader/code.h"
#include "core/shader/compilation.h"

enum {
    TS_ARB_MAX_INSTRUCTIONS = 16384,
    TS_ARB_MAX_TEMPORARIES = 256,
    TS_ARB_MAX_PARAMETERS = 4096,
    TS_ARB_MAX_LOCAL_PARAMETERS = 1024,
    TS_ARB_MAX_ENV_PARAMETERS = 256,
    TS_ARB_MAX_ADDRESS_REGISTERS = 1,
};

struct ts_arb_program {
    struct ts_shader_code *code; /* The caller has its one reference. */
    uint64_t state_read;         /* A bit for each enum ts_state_group (state.h). */

    /* For each texture unit that has its bit in `units_read`, an enum ts_lookup_target. */
    uint8_t targets[TS_SHADER_MAX_SAMPLERS];
    unsigned units_read, units_compared;

    /* Options. Fog, and an invariant position, are already part of the code. With the latter, the
     * user's clip planes apply as in the fixed pipeline. */
    bool position_invariant, origin_upper_left, pixel_center_integer;

    /* For glGetProgramivARB. */
    int instructions, texture_instructions, texture_indirections;
    int temporaries, parameters, attributes, address_registers;

    int error_position; /* In bytes, or -1. */
};

/* Fills in `program`. Unless the outcome is TS_COMPILED, only its error_position counts. */
enum ts_outcome ts_arb_compile(enum ts_shader_type type, const char *text, size_t length,
                               struct ts_arb_program *program, struct ts_info_log *log);

#endif
