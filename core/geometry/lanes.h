/* A vector of vertices, one in each lane, as the geometry kernels pass it among themselves. */
#ifndef TS_GEOMETRY_LANES_H
#define TS_GEOMETRY_LANES_H

#include "core/base/simd/transpose.h"
#include "core/geometry/outputs.h"
#include "core/geometry/plan.h"

struct ts_vec3v {
    f32v x, y, z;
};

struct ts_vertex_lanes {
    const struct ts_vertex_plan *plan;
    const uint32_t *numbers; /* Of the vertices. */
    /* Each of these is there only if the state needs it. */
    struct ts_vec4v object, eye;
    struct ts_vec3v normal; /* In eye coordinates. */
    struct ts_vec4v varyings[TS_VARYINGS];
};

typedef void ts_gather_fn(const struct ts_vertex_plan *plan, int attribute, const uint32_t *numbers,
                          struct ts_vec4v *values);
TS_DECLARE_KERNEL(ts_gather_fn, ts_gather);
/* The same for a shader, with a register for each component. */
typedef void ts_gather_batch_fn(const struct ts_vertex_plan *plan, int attribute,
                                const uint32_t *numbers, int lanes, void *const registers[4]);
TS_DECLARE_KERNEL(ts_gather_batch_fn, ts_gather_batch);

/* Makes the wanted varyings. */
typedef void ts_shade_fn(struct ts_vertex_lanes *lanes, unsigned varyings);
TS_DECLARE_KERNEL(ts_shade_fn, ts_shade);

/* Makes both colours of one side: 0 for the front, and 1 for the back. */
typedef void ts_light_fn(struct ts_vertex_lanes *lanes, int side);
TS_DECLARE_KERNEL(ts_light_fn, ts_light);

TS_INLINE struct ts_vec4v ts_splat4(const float *v)
{
    return (struct ts_vec4v){ts_splatf(v[0]), ts_splatf(v[1]), ts_splatf(v[2]), ts_splatf(v[3])};
}

TS_INLINE struct ts_vec4v ts_fetch(const struct ts_vertex_plan *plan, int attribute,
                                   const uint32_t *numbers)
{
    const struct ts_source *source = &plan->sources[attribute];
    if (source->stride == 0)
        return ts_splat4((const float *)source->data);
    struct ts_vec4v values;
    TS_KERNEL(ts_gather)(plan, attribute, numbers, &values);
    return values;
}

/* The vector that starts at a slot, of the vertices from `first` on. */
TS_INLINE struct ts_vec4v ts_load_output(const struct ts_outputs *outputs, int slot, int first)
{
    return (struct ts_vec4v){(f32v)ts_load(ts_output(outputs, slot) + first),
                             (f32v)ts_load(ts_output(outputs, slot + 1) + first),
                             (f32v)ts_load(ts_output(outputs, slot + 2) + first),
                             (f32v)ts_load(ts_output(outputs, slot + 3) + first)};
}

TS_INLINE struct ts_vec3v ts_splat3(const ts_vec4 *v)
{
    const float *c = (const float *)v;
    return (struct ts_vec3v){ts_splatf(c[0]), ts_splatf(c[1]), ts_splatf(c[2])};
}

TS_INLINE struct ts_vec3v ts_xyz(struct ts_vec4v v)
{
    return (struct ts_vec3v){v.x, v.y, v.z};
}

TS_INLINE struct ts_vec3v ts_vadd3(struct ts_vec3v a, struct ts_vec3v b)
{
    return (struct ts_vec3v){a.x + b.x, a.y + b.y, a.z + b.z};
}

TS_INLINE struct ts_vec3v ts_vsubtract3(struct ts_vec3v a, struct ts_vec3v b)
{
    return (struct ts_vec3v){a.x - b.x, a.y - b.y, a.z - b.z};
}

TS_INLINE struct ts_vec3v ts_vmultiply3(struct ts_vec3v a, struct ts_vec3v b)
{
    return (struct ts_vec3v){a.x * b.x, a.y * b.y, a.z * b.z};
}

TS_INLINE struct ts_vec3v ts_vscale3(struct ts_vec3v v, f32v factor)
{
    return (struct ts_vec3v){v.x * factor, v.y * factor, v.z * factor};
}

TS_INLINE f32v ts_vdot3(struct ts_vec3v a, struct ts_vec3v b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

/* Never 0, so that a vector with no length stays as it is when divided by this. */
TS_INLINE f32v ts_vlength3(struct ts_vec3v v)
{
    return ts_vsqrt(ts_vmaxf(ts_vdot3(v, v), ts_splatf(0x1p-126F)));
}

TS_INLINE struct ts_vec3v ts_vnormalize3(struct ts_vec3v v)
{
    return ts_vscale3(v, 1 / ts_vlength3(v));
}

/* The dot product with four floats that lie `step` apart. */
TS_INLINE f32v ts_vdot4_spaced(const void *floats, size_t step, struct ts_vec4v v)
{
    const float *c = floats;
    return (v.x * c[0] + v.y * c[step]) + (v.z * c[2 * step] + v.w * c[3 * step]);
}

TS_INLINE f32v ts_vdot4(const ts_vec4 *plane, struct ts_vec4v v)
{
    return ts_vdot4_spaced(plane, 1, v);
}

TS_INLINE struct ts_vec4v ts_vtransform(const struct ts_matrix *m, struct ts_vec4v v)
{
    const float *c = (const float *)m;
    return (struct ts_vec4v){ts_vdot4_spaced(c, 4, v), ts_vdot4_spaced(c + 1, 4, v),
                             ts_vdot4_spaced(c + 2, 4, v), ts_vdot4_spaced(c + 3, 4, v)};
}

TS_INLINE struct ts_vec4v ts_vclamp_color(const struct ts_vertex_lanes *lanes,
                                          struct ts_vec3v color, f32v alpha)
{
    if (TS_UNLIKELY(!lanes->plan->view->clamps_colors))
        return (struct ts_vec4v){color.x, color.y, color.z, alpha};
    return (struct ts_vec4v){ts_vclampf(color.x, 0, 1), ts_vclampf(color.y, 0, 1),
                             ts_vclampf(color.z, 0, 1), ts_vclampf(alpha, 0, 1)};
}

#endif
