#include "core/shader/execute.h"

#include <assert.h>
#include <string.h>

/* The prologue leaves its results in the first groups of the memory, where the body wants them. */
void ts_run_prologue(struct ts_execution *execution, uint32_t *scalars)
{
    const struct ts_shader_code *code = execution->code;
    TS_CHOOSE_KERNEL(ts_run_steps)(execution, code->prologue, code->prologue_length, 1);
    for (int i = 0; i < code->scalar_count; i++)
        memcpy(&scalars[i], execution->memory + i * TS_GROUP_BYTES, sizeof *scalars);
}

void ts_load_scalars(struct ts_execution *execution, const uint32_t *scalars)
{
    for (int i = 0; i < execution->code->scalar_count; i++)
        ts_fill_group(execution->memory + i * TS_GROUP_BYTES, scalars[i]);
}

bool ts_run_shader(struct ts_execution *execution, int lanes)
{
    const struct ts_shader_code *code = execution->code;
    assert(lanes > 0 && lanes <= TS_SHADER_LANES && (!code->takes_derivatives || lanes % 4 == 0));
    return TS_CHOOSE_KERNEL(ts_run_steps)(execution, code->body, code->body_length, lanes);
}
