/* What decides the fate of a vertex, in the form that the geometry reads. The API derives
 * it from the context. It comes in parts, so that a scene copies only those that have changed. */
#ifndef TS_GEOMETRY_SNAPSHOT_H
#define TS_GEOMETRY_SNAPSHOT_H

#include "core/base/matrix.h"
#include "core/fragment/snapshot.h"
#include "core/shader/snapshot.h"

enum {
    TS_MAX_LIGHTS = TS_SHADER_MAX_LIGHTS,
    TS_MAX_CLIP_PLANES = TS_SHADER_MAX_CLIP_PLANES,
    TS_GENERIC_ATTRIBUTES = TS_SHADER_MAX_ATTRIBUTES,
};

enum ts_material_part {
    TS_EMISSION,
    TS_AMBIENT,
    TS_DIFFUSE,
    TS_SPECULAR,
    TS_SHININESS,
    TS_COLOR_INDEXES,
    TS_MATERIAL_PARTS,
};

/* Each is four floats. Materials are among them because they too can change at any vertex. */
enum ts_vertex_attribute {
    TS_POSITION,
    TS_NORMAL,
    TS_COLOR,
    TS_SECONDARY_COLOR,
    TS_FOG_COORD,
    TS_COLOR_INDEX,
    TS_EDGE_FLAG,
    TS_TEXCOORD,                                      /* Plus the unit. */
    TS_MATERIAL = TS_TEXCOORD + TS_MAX_TEXTURE_UNITS, /* Plus the part; front, then back. */
    /* Plus an index from 1. Generic attribute 0 is TS_POSITION. */
    TS_GENERIC = TS_MATERIAL + 2 * TS_MATERIAL_PARTS,
    TS_ATTRIBUTES = TS_GENERIC + TS_GENERIC_ATTRIBUTES,
};

/* A bit for each. The bits of all but the generic ones also fit an int. */
typedef uint64_t ts_attribute_set;

enum { TS_ALL_MATERIALS = (1 << TS_GENERIC) - (1 << TS_MATERIAL) };
#define TS_ALL_ATTRIBUTES (((ts_attribute_set)1 << TS_ATTRIBUTES) - 1)

static inline ts_attribute_set ts_attribute_bit(int attribute)
{
    return (ts_attribute_set)1 << attribute;
}

/* Removes the lowest from a set that is not empty. */
static inline int ts_take_attribute(ts_attribute_set *set)
{
    int attribute = __builtin_ctzll(*set);
    *set &= *set - 1;
    return attribute;
}

static inline int ts_generic_attribute(int index)
{
    return index ? TS_GENERIC + index : TS_POSITION;
}

struct ts_point_sizing {
    float size, min_size, max_size;
    float attenuation[3];
    bool attenuated, from_shader;
};

static inline bool ts_point_size_varies(const struct ts_point_sizing *point)
{
    return point->attenuated || point->from_shader;
}

/* From eye coordinates to the window, and what becomes of each kind of primitive. Pairs are for
 * front and back faces. */
struct ts_view {
    struct ts_matrix projection; /* With y_sign in it. */
    float y_sign;                /* -1 if the clip origin is the upper left, or else 1. */
    ts_vec4 scale, offset;       /* The viewport and the depth range. */
    float near_plane;            /* Where z / w is -1 or 0. */
    bool clips_depth;            /* To the near and far planes. */
    bool keeps_outliers; /* Points and lines beside the viewport, whose width may reach it. */
    float least_depth, greatest_depth; /* What a vertex's window depth is clamped to. */
    int plane_count;
    unsigned enabled_planes; /* A bit for each. */
    GLenum polygon_mode[2];  /* GL_NONE for faces that are culled. */
    bool outlines;           /* One of those is GL_LINE or GL_POINT. */
    bool offset_outline[2];  /* Polygon offset is on for a mode other than GL_FILL. */
    float offset_factor, offset_units;
    struct ts_point_sizing point;
    bool provokes_first; /* Something may be flat, by the first vertex convention. */
    bool clamps_colors;
    bool clockwise_front, flat, index_mode, fog_from_coordinate, normalize, rescale_normal;
    /* The enabled ones, in eye coordinates; for an ARB program, in clip coordinates. */
    ts_vec4 planes[TS_MAX_CLIP_PLANES];
};

/* A scene copies only the planes that are enabled. */
static inline size_t ts_view_size(const struct ts_view *view)
{
    return offsetof(struct ts_view, planes) + view->plane_count * sizeof(ts_vec4);
}

struct ts_light {
    ts_vec4 ambient, diffuse, specular;
    ts_vec4 position;  /* With w = 1; or with w = 0, the unit vector towards the light. */
    ts_vec4 half_way;  /* Of unit length. For a light and a viewer that are both at infinity. */
    ts_vec4 direction; /* The spot's, of unit length. */
    float spot_exponent, cos_cutoff;
    float attenuation[3];
    bool spot, attenuated, has_specular;
};

struct ts_lighting {
    ts_vec4 ambient;
    unsigned tracked; /* The material attributes that follow the colour. */
    bool local_viewer, separate_specular;
    bool needs_eye; /* The result depends on where the vertex is. */
    int light_count;
    struct ts_light lights[TS_MAX_LIGHTS]; /* The enabled ones. A scene copies only those. */
};

static inline size_t ts_lighting_size(const struct ts_lighting *lighting)
{
    return offsetof(struct ts_lighting, lights) + lighting->light_count * sizeof(struct ts_light);
}

/* How texture coordinates are made. */
struct ts_mapping {
    /* Each has a bit for a unit. */
    unsigned generated;
    unsigned reflecting;  /* Generated from the normal. */
    unsigned transformed; /* The matrix is not the identity. */
    struct ts_unit_mapping {
        GLenum mode[4]; /* GL_NONE for a coordinate that is not generated. */
        ts_vec4 plane[4];
        struct ts_matrix matrix;
    } units[TS_MAX_TEXTURE_UNITS];
};

/* Up to the last unit that it does anything to. There is one. */
static inline size_t ts_mapping_size(const struct ts_mapping *mapping)
{
    size_t count = 32 - __builtin_clz(mapping->generated | mapping->transformed);
    return offsetof(struct ts_mapping, units) + count * sizeof(struct ts_unit_mapping);
}

struct ts_geometry_shaders {
    const struct ts_shader_snapshot *vertex;
    const struct ts_shader_snapshot *position; /* What culling needs of that, or NULL. */
    const struct ts_shader_snapshot *geometry; /* Or NULL. */
    int emitted_corners, max_emitted; /* Of each primitive that it makes; vertices in all. */
};

/* The last of them. */
static inline const struct ts_shader_code *ts_final_code(const struct ts_geometry_shaders *shaders)
{
    return (shaders->geometry ? shaders->geometry : shaders->vertex)->code;
}

struct ts_geometry_snapshot {
    struct ts_matrix modelview;
    const struct ts_view *view;
    const struct ts_lighting *lighting; /* NULL while lighting is off. */
    const struct ts_mapping *mapping;   /* NULL if all texture coordinates pass as they are. */
    const struct ts_geometry_shaders *shaders; /* NULL for the fixed pipeline. */
};

#endif
