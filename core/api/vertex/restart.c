#include "core/api/vertex/restart.h"

#include "core/api/state_table.h"

#include <stdlib.h>

/* The place of the first restart from `element` on, or `end`. Any restart has the low byte of the
 * index, and memchr passes over the rest far quicker than a loop. */
static uint32_t find_restart(const struct ts_vertex_input *input, uint32_t element, uint32_t end,
                             uint32_t index)
{
    size_t size = input->index_size;
    for (; element < end; element++) {
        const char *from = input->indices + element * size;
        const char *found = memchr(from, (uint8_t)index, (end - element) * size);
        if (!found)
            break;
        element += (uint32_t)((size_t)(found - from) / size);
        if (ts_read_index(input, element) == index)
            return element;
    }
    return end;
}

bool ts_has_restart(const struct ts_context *ctx, const struct ts_vertex_input *input,
                    uint32_t count)
{
    int64_t index = ts_restart_index(ctx, input->index_size);
    return index >= 0 && find_restart(input, 0, count, (uint32_t)index) < count;
}

bool ts_split_at_restarts(struct ts_context *ctx, const struct ts_vertex_input *input,
                          struct ts_run whole, struct ts_run **runs, size_t *run_count)
{
    uint32_t index = (uint32_t)ts_restart_index(ctx, input->index_size);
    size_t capacity = 0;
    *runs = NULL;
    *run_count = 0;
    for (uint32_t first = 0, end; first < whole.count; first = end + 1) {
        end = find_restart(input, first, whole.count, index);
        struct ts_run run = {whole.mode, first, ts_usable_count(whole.mode, end - first)};
        if (!run.count)
            continue;
        if (*run_count == capacity) {
            capacity = 2 * capacity + 64;
            struct ts_run *grown = reallocarray(*runs, capacity, sizeof run);
            if (!grown) {
                free(*runs);
                ts_out_of_memory(ctx);
                return false;
            }
            *runs = grown;
        }
        (*runs)[(*run_count)++] = run;
    }
    return *run_count;
}

void ts_PrimitiveRestartIndex(struct ts_context *ctx, GLuint index)
{
    ctx->vertex.client.restart_index = index;
}

void ts_PrimitiveRestartIndexNV(struct ts_context *ctx, GLuint index)
{
    ts_PrimitiveRestartIndex(ctx, index);
}

#define ROW(name, kind, member) \
    TS_STATE(name, kind, 1, vertex.client.member, TS_VERTEX_ARRAY_GROUP, 0)

static const struct ts_state_row rows[] = {
    ROW(GL_PRIMITIVE_RESTART_NV, CLIENT_FLAG, restarts),
    ROW(GL_PRIMITIVE_RESTART, FLAG, restarts),
    ROW(GL_PRIMITIVE_RESTART_INDEX_NV, INT, restart_index),
    ROW(GL_PRIMITIVE_RESTART_INDEX, INT, restart_index),
    ROW(GL_PRIMITIVE_RESTART_FIXED_INDEX, FLAG, restarts_at_greatest),
};

const struct ts_state_table ts_restart_table = {TS_ROWS(rows)};
