/* How the slots of shaders (core/shader/interface.h) meet attributes, varyings and meshes. */
#ifndef TS_GEOMETRY_SLOTS_H
#define TS_GEOMETRY_SLOTS_H
#include "core/geometry/vertex.h"

enum {
    TS_MAX_VERTEX_SLOTS = 1 + TS_VARYINGS + (TS_MAX_GENERIC_WORDS + 3) / 4, /* In a mesh. */
    TS_NO_SLOT = TS_SLOT_IN_VERTEX, /* After all that a vertex can have as outputs. */
};

struct ts_attribute_word {
    int attribute, component;
};

/* For an input of a vertex shader, below TS_SLOT_VERTEX_ID. */
struct ts_attribute_word ts_attribute_at(int slot);

/* The slot of a component of an enum ts_varying, or TS_NO_SLOT. */
int ts_slot_of_varying(int varying, int component);

/* The slot of each word of a vertex in a mesh, or TS_NO_SLOT, with colours as if they were wide. */
void ts_find_mesh_sources(const struct ts_pipeline *pipeline, uint8_t *slots);

#endif
