/* Runs a geometry shader, with a primitive in each lane, and assembles what it emits. The new
 * primitives take the place of the assembled ones, so the later steps know nothing of it.
 *
 * A lane's vertex number n is in row n * lanes + lane. Lanes mostly emit together, and a register
 * is then stored whole. */
#ifndef TS_GEOMETRY_EMITTER_H
#define TS_GEOMETRY_EMITTER_H
#include "core/geometry/outputs.h"
#include "core/geometry/primitives.h"

enum { TS_MAX_EMITTER_INPUTS = 1024 }; /* Vertices, and so primitives. */

struct ts_emitter {
    struct ts_execution *execution;
    const struct ts_geometry_shaders *shaders;
    struct ts_outputs outputs;

    /* The primitives that go in. */
    int count, done;
    uint16_t corners[TS_MAX_CORNERS][TS_MAX_EMITTER_INPUTS];
    uint32_t ids[TS_MAX_EMITTER_INPUTS];

    /* The batch. */
    int lanes, most_emitted;
    uint16_t emitted[TS_SHADER_LANES], strip_lengths[TS_SHADER_LANES];
    uint8_t places[TS_MAX_ELEMENTS]; /* Of each vertex, in its strip. */
};

/* It lives in the workspace until ts_end_shader of its execution, and makes at most `room`
 * vertices at a time. NULL if there is no memory. */
struct ts_emitter *ts_begin_emitter(const struct ts_draw *draw, int room);

/* Takes the assembled primitives as those that go in. */
void ts_feed_emitter(struct ts_emitter *emitter, const struct ts_primitives *primitives);
/* Runs batches until one makes primitives. False if none is left. */
bool ts_emit_primitives(struct ts_emitter *emitter, const struct ts_outputs *inputs,
                        struct ts_primitives *primitives);

#endif
