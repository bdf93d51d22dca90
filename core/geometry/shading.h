/* The shaders of one draw, as the thread that processes it runs them. They take the vertices that
 * assembly has listed, in batches, and leave their results in columns. All is in the workspace. */
#ifndef TS_GEOMETRY_SHADING_H
#define TS_GEOMETRY_SHADING_H
#include "core/geometry/outputs.h"
#include "core/geometry/primitives.h"

/* A vertex shader, or the part of one, that is ready to run. */
struct ts_vertex_pass {
    struct ts_execution *execution; /* NULL until it is first needed. */
    int input_count;
    struct ts_pass_input {
        int attribute;
        void *registers[4]; /* Those of unread components are a spare one. */
    } inputs[TS_ATTRIBUTES];
    void *vertex_ids, *instance_ids; /* Registers, or NULL. */
};

struct ts_emitter;

struct ts_shading {
    _Alignas(64) uint32_t spare_register[TS_SHADER_LANES];
    const struct ts_geometry_shaders *shaders;
    struct ts_vertex_pass whole, position;
    struct ts_outputs vertex_outputs;
    struct ts_emitter *emitter;       /* NULL with no geometry shader. */
    const struct ts_outputs *outputs; /* The last shader's. */
    bool owes_varyings;               /* Only the position pass has run for these vertices. */
    uint8_t mesh_sources[4 * TS_MAX_VERTEX_SLOTS]; /* As from ts_find_mesh_sources. */
};

/* Sets the primitives' `shading`, and narrows their `room`. False if there is no memory; end it
 * even then. */
bool ts_begin_shading(struct ts_primitives *primitives);
void ts_end_shading(struct ts_shading *shading);

/* Runs the vertex shader for the assembled vertices. With `culls`, it may find only what culling
 * needs, and the second function then finds the rest for the groups that are used. */
void ts_shade_vertices(struct ts_primitives *primitives, bool culls);
void ts_shade_survivors(struct ts_primitives *primitives);

/* Runs a pass over the groups that `used` names, or over all if that is NULL. */
typedef void ts_run_pass_fn(struct ts_primitives *primitives, const struct ts_vertex_pass *pass,
                            const bool *used);
TS_DECLARE_KERNEL(ts_run_pass_fn, ts_run_pass);

/* Fills the columns that no shader writes, for the first `count` rows. */
typedef void ts_complete_outputs_fn(const struct ts_outputs *outputs, const struct ts_view *view,
                                    int count);
TS_DECLARE_KERNEL(ts_complete_outputs_fn, ts_complete_outputs);

#endif
