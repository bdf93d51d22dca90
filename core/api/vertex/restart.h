/* Primitive restart: NV_primitive_restart, OpenGL 3.1's, and ES 3's with its fixed index. On the
 * context's thread. */
#ifndef TS_API_VERTEX_RESTART_H
#define TS_API_VERTEX_RESTART_H
#include "core/api/api.h"

/* The index that restarts among those of 1, 2 or 4 bytes, or -1. */
static inline int64_t ts_restart_index(const struct ts_context *ctx, int index_size)
{
    const struct ts_arrays_state *client = &ctx->vertex.client;
    if (client->restarts_at_greatest)
        return UINT32_MAX >> (32 - 8 * index_size);
    return client->restarts ? (int64_t)client->restart_index : -1;
}

/* Whether any of the first `count` indices restarts. */
bool ts_has_restart(const struct ts_context *ctx, const struct ts_vertex_input *input,
                    uint32_t count);

/* Makes a run of the indices between each two restarts, in memory that the caller frees. False if
 * there is no run, or no memory, for which the error is set. */
bool ts_split_at_restarts(struct ts_context *ctx, const struct ts_vertex_input *input,
                          struct ts_run whole, struct ts_run **runs, size_t *run_count);

#endif
