#include "core/object/executable.h"

#include <string.h>

static void destroy_executable(struct ts_ref *ref)
{
    struct ts_executable *executable = (struct ts_executable *)ref;
    ts_rebind(executable->linked, NULL);
    ts_rebind(executable->assembled.code, NULL);
    free(executable);
}

static struct ts_executable *create_executable(size_t value_count)
{
    return ts_create_counted(sizeof(struct ts_executable) + value_count * sizeof(uint32_t),
                             destroy_executable);
}

static void add_sampler(struct ts_executable *executable, int word, GLenum type,
                        enum ts_lookup_target target, unsigned readers)
{
    static const uint8_t targets[TS_LOOKUP_TARGETS] = {
        [TS_LOOKUP_1D] = TS_TEXTURE_1D,
        [TS_LOOKUP_2D] = TS_TEXTURE_2D,
        [TS_LOOKUP_3D] = TS_TEXTURE_3D,
        [TS_LOOKUP_CUBE] = TS_TEXTURE_CUBE_MAP,
        [TS_LOOKUP_RECTANGLE] = TS_TEXTURE_RECTANGLE,
        [TS_LOOKUP_1D_ARRAY] = TS_TEXTURE_1D_ARRAY,
        [TS_LOOKUP_2D_ARRAY] = TS_TEXTURE_2D_ARRAY,
        [TS_LOOKUP_BUFFER] = TS_TEXTURE_BUFFER,
        [TS_LOOKUP_MULTISAMPLE] = TS_TEXTURE_MULTISAMPLE,
        [TS_LOOKUP_MULTISAMPLE_ARRAY] = TS_TEXTURE_MULTISAMPLE_ARRAY,
    };
    /* The linker has held each shader to its share. */
    assert(executable->sampler_count < TS_SHADER_MAX_TEXTURE_UNITS);
    executable->samplers[executable->sampler_count++] =
        (struct ts_sampler){word, type, targets[target], (uint8_t)readers};
    executable->sampling_shaders |= readers;
}

struct ts_executable *ts_executable_from_glsl(struct ts_glsl_program *linked)
{
    struct ts_executable *executable = create_executable(linked->value_count);
    if (!executable)
        return ts_rebind(linked, NULL);
    executable->linked = linked;
    for (int type = 0; type < TS_SHADER_TYPES; type++) {
        executable->code[type] = linked->code[type];
        executable->state_read[type] = linked->state_read[type];
    }
    executable->position_code = linked->position_code;
    memcpy(executable->values, linked->initial_values, linked->value_count * sizeof(uint32_t));
    for (int i = 0; i < linked->uniforms.count; i++) {
        const struct ts_glsl_resource *uniform = &linked->uniforms.at[i];
        for (int element = 0; uniform->is_sampler && element < uniform->size; element++)
            add_sampler(executable, uniform->offset + element, uniform->type, uniform->target,
                        uniform->readers);
    }
    return executable;
}

struct ts_executable *ts_executable_from_arb(enum ts_shader_type type,
                                             const struct ts_arb_program *assembled)
{
    struct ts_executable *executable = create_executable(TS_SHADER_MAX_SAMPLERS);
    if (!executable)
        return ts_rebind(assembled->code, NULL);
    executable->assembled = *assembled;
    executable->code[type] = assembled->code;
    executable->state_read[type] = assembled->state_read;
    for (int unit = 0; unit < TS_SHADER_MAX_SAMPLERS; unit++) {
        executable->values[unit] = unit;
        if (assembled->units_read >> unit & 1)
            add_sampler(executable, unit, GL_NONE, assembled->targets[unit], 1U << type);
    }
    return executable;
}

int ts_contested_unit(const struct ts_executable *executable)
{
    const struct ts_sampler *samplers = executable->samplers;
    for (int i = 1; i < executable->sampler_count; i++) {
        for (int earlier = 0; earlier < i; earlier++) {
            uint32_t unit = executable->values[samplers[i].word];
            if (samplers[i].type != samplers[earlier].type &&
                unit == executable->values[samplers[earlier].word])
                return (int)unit;
        }
    }
    return -1;
}
