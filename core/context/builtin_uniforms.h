/* The fixed pipeline's state, as shaders read it (core/glsl/state.h).
 *
 * The calls that change that state know nothing of shaders, and some of the hottest, such as
 * glColor, set no dirty bit. So each draw with a shader compares what the shader reads. */
#ifndef TS_CONTEXT_BUILTIN_UNIFORMS_H
#define TS_CONTEXT_BUILTIN_UNIFORMS_H

#include "core/context/context.h"

/* Takes and returns a bit for each enum ts_state_group: those to bring up to date, and those that
 * may have changed. */
uint64_t ts_update_builtins(struct ts_context *ctx, uint64_t groups);

#endif
