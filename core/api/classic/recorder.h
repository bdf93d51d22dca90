/* Collects vertices one at a time, for immediate mode and for lists. On the context's thread. The
 * functions that return a bool give false, and change nothing, if there is no memory. */
#ifndef TS_API_CLASSIC_RECORDER_H
#define TS_API_CLASSIC_RECORDER_H

#include "core/base/compiler.h"
#include "core/context/vertex_state.h"

/* Starts from zeroed memory. Destroying is safe after a failure. */
bool ts_recorder_init(struct ts_recorder *recorder);
void ts_recorder_destroy(struct ts_recorder *recorder);

/* Drops the vertices and the runs. The format includes the position. */
void ts_recorder_restart(struct ts_recorder *recorder, ts_attribute_set format);
/* Adds an attribute to the format. The vertices so far get `value`. */
bool ts_recorder_widen(struct ts_recorder *recorder, int attribute, ts_vec4 value);
/* Makes room for a vertex. */
bool ts_recorder_grow(struct ts_recorder *recorder);

/* Makes a run of the open vertices, as they are. If that fails, they are dropped. */
bool ts_recorder_add_run(struct ts_recorder *recorder);
/* The same at glEnd: keeps whole primitives only, and joins them to the last run if it can.
 * The first run stays apart, since a list may have to replay it as it was given. */
bool ts_recorder_end(struct ts_recorder *recorder);

/* Fills in a source for each attribute of the format, for these vertices or a copy of them. */
struct ts_vertex_input ts_recorder_input(const struct ts_recorder *recorder,
                                         const ts_vec4 *vertices, struct ts_source *sources);

/* In attributes. */
static inline uint32_t ts_recorder_stride(const struct ts_recorder *recorder)
{
    return 1 + (uint32_t)recorder->other_count;
}

static inline uint32_t ts_recorder_count(const struct ts_recorder *recorder)
{
    return (uint32_t)(recorder->next - recorder->vertices) / ts_recorder_stride(recorder);
}

/* There must be room. */
TS_INLINE void ts_record_vertex(struct ts_recorder *recorder, ts_vec4 position)
{
    ts_vec4 *next = recorder->next;
    int count = recorder->other_count;
    recorder->next = next + 1 + count;
    next[0] = position;
    for (int i = 0; i < count; i++)
        next[1 + i] = recorder->current[recorder->others[i]];
}

#endif
