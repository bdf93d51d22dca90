/* Runs a snapshot's code, with its uniforms and textures, in memory from the workspace. */
#ifndef TS_SHADER_RUN_H
#define TS_SHADER_RUN_H

#include "core/base/simd/kernel.h"
#include "core/shader/snapshot.h"

/* Gives an execution that is ready for inputs and ts_run_shader, or NULL if the shader needs more
 * than the workspace has and there is no memory. For jobs and tasks. */
struct ts_execution *ts_begin_shader(const struct ts_shader_snapshot *shader);
/* Also gives back all that was borrowed since. */
void ts_end_shader(struct ts_execution *execution);

/* Works out the code's scalars, on the context's thread. False if there is no memory. */
bool ts_find_scalars(const struct ts_shader_snapshot *shader,
                     const struct ts_uniform_words *uniforms, uint32_t *scalars);

typedef void ts_look_up_fn(struct ts_execution *execution, const struct ts_lookup *lookup);
TS_DECLARE_KERNEL(ts_look_up_fn, ts_look_up);

#endif
