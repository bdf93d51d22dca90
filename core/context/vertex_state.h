/* The context's state for everything from a vertex call to a primitive in window coordinates.
 * Members of one attribute group lie together. */
#ifndef TS_CONTEXT_VERTEX_STATE_H
#define TS_CONTEXT_VERTEX_STATE_H

#include "core/base/names.h"
#include "core/geometry/raster_position.h"
#include "core/geometry/report.h"
#include "core/glsl/state.h"

#include <math.h>

struct ts_bounds_cache;
struct ts_buffer;

enum { TS_MAX_MATRIX_DEPTH = 32, TS_MAX_NAME_DEPTH = 64, TS_MAX_EVAL_ORDER = 30, TS_MAP_KINDS = 9 };

enum { TS_NO_MODE = TS_MODES };

/* Vertices and runs as the program gives them, in memory that grows. A vertex is its position and
 * the current value of each other attribute of the format. */
struct ts_recorder {
    ts_vec4 *next;
    ts_vec4 *limit; /* While `next` is below it, any vertex fits. */
    int other_count;
    uint8_t others[TS_ATTRIBUTES];
    ts_vec4 current[TS_ATTRIBUTES];
    ts_attribute_set format;
    ts_vec4 *vertices;
    struct ts_run *runs;
    size_t run_count, run_capacity;
    GLenum mode;    /* Of the open run, or TS_NO_MODE. */
    uint32_t first; /* Its first vertex. */
};

struct ts_matrix_stack {
    struct ts_matrix top;
    GLint depth; /* From 1. */
    struct ts_matrix saved[TS_MAX_MATRIX_DEPTH - 1];
};

struct ts_transform_state {
    GLenum matrix_mode;
    ts_vec4 planes[TS_MAX_CLIP_PLANES]; /* In eye coordinates. */
    bool plane_enabled[TS_MAX_CLIP_PLANES];
    GLenum clip_origin, clip_depth_mode;
    bool normalize, rescale_normal, depth_clamp;
    bool shader_point_size, shader_two_side;
};

struct ts_light_state {
    ts_vec4 ambient, diffuse, specular;
    ts_vec4 position, direction; /* In eye coordinates. */
    float spot_exponent, spot_cutoff;
    float attenuation[3];
};

struct ts_lighting_state {
    struct ts_light_state lights[TS_MAX_LIGHTS];
    ts_vec4 ambient;
    GLenum color_control, color_face, color_mode;
    bool local_viewer, two_sided;
    bool enabled, color_material, light_enabled[TS_MAX_LIGHTS];
};

struct ts_texgen_state {
    ts_vec4 object_plane[4], eye_plane[4];
    GLenum mode[4];
    bool enabled[4];
};

struct ts_array_state {
    struct ts_source source; /* As a draw reads it. Its data is the pointer that was given. */
    GLint size, stride;
    GLint count; /* EXT_vertex_array's hint, which is only kept. */
    GLenum type;
    bool enabled;
    bool in_buffer; /* The pointer is an offset, even if the buffer has since been deleted. */
};

/* A fixed attribute's array has its number. Generic array 0 is not the vertex array, though it
 * gives the same attribute. */
enum { TS_GENERIC_ARRAY = TS_MATERIAL, TS_ARRAYS = TS_GENERIC_ARRAY + TS_GENERIC_ATTRIBUTES };

/* What a vertex array object holds. */
struct ts_array_set {
    struct ts_array_state arrays[TS_ARRAYS];
    struct ts_buffer *buffers[TS_ARRAYS];
    struct ts_buffer *elements;
};

struct ts_array_object {
    struct ts_ref ref;
    GLuint name;
    bool deleted;
    struct ts_array_set set; /* Means nothing while the object is bound. */
};

struct ts_array_objects {
    struct ts_names names;
    struct ts_array_object *bound; /* NULL for the default object. The table retains it. */
    struct ts_array_set default_set;
};

struct ts_arrays_state {
    struct ts_array_set set; /* The bound object's. */
    GLint active_unit;
    int used_generics; /* The generic arrays from this one on have never been changed. */
    GLint locked_first, locked_count;
    GLuint restart_index;
    bool restarts, restarts_at_greatest;
};

/* A one-dimensional map has order 1 in v. */
struct ts_map {
    GLint order[2];
    float domain[2][2];
    ts_vec4 *points; /* v varies fastest. NULL for the initial value. */
};

struct ts_evaluator_state {
    bool enabled[2][TS_MAP_KINDS]; /* One- and two-dimensional. */
    bool auto_normal;
    GLint segments[3]; /* Of the grids: u of the first, then u and v of the second. */
    float domain[3][2];
};

struct ts_selection_state {
    GLuint *buffer;
    GLint size;
    size_t used; /* May pass the size. */
    size_t hit_count;
    GLint depth;
    GLuint names[TS_MAX_NAME_DEPTH];
    struct ts_hit hit; /* Since the last record. */
};

/* The geometry snapshot, as derived from all of the above. */
struct ts_derived_geometry {
    struct ts_view view;
    struct ts_lighting lighting;
    struct ts_mapping mapping;
    bool maps; /* The mapping does something. */
    struct ts_geometry_shaders shaders;
    /* For rasterization: copies of the four in the scene, or NULL; and what they are to make. */
    const struct ts_view *scene_view;
    const struct ts_lighting *scene_lighting;
    const struct ts_mapping *scene_mapping;
    const struct ts_geometry_shaders *scene_shaders;
    bool numbers_primitives, numbers_vertices; /* A shader may read their IDs. */
    unsigned varyings;
    ts_attribute_set needed_attributes;
};

struct ts_vertex_state {
    struct ts_recorder immediate; /* Its `current` holds the current values and the materials. */
    struct ts_draw *open;         /* In the scene: the draw that the recorded vertices are for. */
    unsigned changed_materials;   /* Since the last glEnd. */
    struct ts_recorder compiled;  /* For the list that is being compiled. */
    unsigned tracked;             /* The materials that GL_COLOR_MATERIAL ties to the colour. */
    GLenum render_mode;

    struct ts_transform_state transform;
    struct ts_lighting_state lighting;
    struct ts_texgen_state texgen[TS_MAX_TEXTURE_UNITS];
    struct ts_arrays_state client;
    struct ts_raster_position raster;
    struct ts_evaluator_state evaluator;
    struct ts_map maps[2][TS_MAP_KINDS];
    struct ts_selection_state selection;
    struct ts_feedback feedback;
    bool has_selection_buffer, has_feedback_buffer;
    struct ts_derived_geometry derived;
    struct ts_bounds_cache *bounds; /* NULL until it is needed. */
    struct ts_array_objects array_objects;
    struct ts_matrix_stack modelview, projection, color_matrix, texture[TS_MAX_TEXTURE_UNITS];
    struct ts_matrix_stack program_matrices[TS_PROGRAM_MATRICES];
    struct ts_matrix_stack no_stack; /* Takes the calls for a unit that has no texture matrix. */
};

/* A material that follows the colour has no value of its own. */
static inline ts_vec4 ts_material_value(const struct ts_vertex_state *state, int attribute)
{
    return state->immediate.current[state->tracked >> attribute & 1 ? TS_COLOR : attribute];
}

/* Exactly 0 for a cutoff of 90 degrees. */
static inline float ts_cos_cutoff(const struct ts_light_state *light)
{
    return sinf((90 - light->spot_cutoff) * (float)(M_PI / 180));
}

#endif
