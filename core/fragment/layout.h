/* What the stages need of each vertex, and where it is (core/raster/mesh.h). */
#ifndef TS_FRAGMENT_LAYOUT_H
#define TS_FRAGMENT_LAYOUT_H

#include "core/fragment/snapshot.h"

/* The program's own varyings, the clip distances, the layer and the primitive's number. */
enum { TS_MAX_GENERIC_WORDS = TS_SHADER_MAX_VARYING_WORDS + TS_SHADER_MAX_CLIP_PLANES + 2 };

/* Where each attribute is among a vertex's slots; 0, the position's slot, if it is not needed. */
struct ts_vertex_layout {
    uint8_t slot_count;
    /* Front and back: the same slot unless two-sided. Only a shader can do without them. A wide
     * secondary colour follows in a slot of its own. */
    uint8_t color[2];
    uint8_t fog;
    uint8_t texcoord[TS_MAX_TEXTURE_UNITS];
    /* A fragment shader's other inputs are words, four to a slot. generic_sources has the
     * enum ts_shader_slot of each. A flat one is read from the provoking vertex. */
    uint8_t generic, generic_count;
    uint8_t generic_sources[TS_MAX_GENERIC_WORDS];
};

#endif
