#include "core/shader/run.h"

#include "core/base/float_mode.h"
#include "core/base/workspace.h"

#include <stdlib.h>

enum { MOST_BORROWED = TS_WORKSPACE_BYTES / 8 };

static struct ts_execution *begin(const struct ts_shader_snapshot *shader,
                                  const struct ts_uniform_words *uniforms)
{
    size_t size = shader->code->memory_size;
    struct ts_execution *execution = ts_borrow(sizeof *execution);
    execution->memory =
        size <= MOST_BORROWED ? ts_borrow(size) : aligned_alloc(TS_GROUP_BYTES, size);
    if (!execution->memory) {
        ts_give_back(execution);
        return NULL;
    }
    execution->code = shader->code;
    execution->uniforms = uniforms;
    execution->textures = shader->textures;
    execution->texture_count = shader->texture_count;
    execution->was_reset = shader->was_reset;
    execution->look_up = TS_CHOOSE_KERNEL(ts_look_up);
    return execution;
}

struct ts_execution *ts_begin_shader(const struct ts_shader_snapshot *shader)
{
    struct ts_execution *execution = begin(shader, shader->uniforms);
    if (execution)
        ts_load_scalars(execution, shader->scalars);
    return execution;
}

void ts_end_shader(struct ts_execution *execution)
{
    if (execution->code->memory_size > MOST_BORROWED)
        free(execution->memory);
    ts_give_back(execution);
}

bool ts_find_scalars(const struct ts_shader_snapshot *shader,
                     const struct ts_uniform_words *uniforms, uint32_t *scalars)
{
    struct ts_execution *execution = begin(shader, uniforms);
    if (!execution)
        return false;
    ts_float_mode mode = ts_enter_float_mode();
    ts_run_prologue(execution, scalars);
    ts_leave_float_mode(mode);
    ts_end_shader(execution);
    return true;
}
