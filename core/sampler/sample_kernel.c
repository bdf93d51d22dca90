/* From coordinates and their slopes to faces, levels and taps (sections 3.8.6 to 3.8.9, and
 * EXT_texture_filter_anisotropic). */
#include "core/sampler/sample.h"

#include "core/base/workspace.h"
#include "core/sampler/cube.h"
#include "core/sampler/plain.h"
#include "core/sampler/run.h"

/* The taps of an anisotropic filter. */
struct spread {
    f32v taps;
    f32v axis[2]; /* Of the pixel's footprint: the longer one, along which the taps lie. */
};

/* What is known of the look-ups before any texel is read, and room for the rest. */
struct probing {
    struct ts_coordinates places[TS_LOOKUP_VECTORS];
    struct spread spreads[TS_LOOKUP_VECTORS];
    i32v chosen[TS_LOOKUP_VECTORS];
    f32v s[TS_LOOKUP_VECTORS], t[TS_LOOKUP_VECTORS];
    u32v texels[TS_LOOKUP_VECTORS];
    struct ts_rgba colors[TS_LOOKUP_VECTORS];
    u16v sums[TS_LOOKUP_VECTORS][2];
    uint16_t live[TS_LOOKUP_VECTORS];
    const struct ts_sample_request *request;
    struct ts_sampling sampling;
    int offset[3]; /* What is left of the request's, for each level to apply. */
    bool anisotropic;
};

/* Places */

TS_INLINE void project_to_faces(const f32v direction[3], struct ts_coordinates *place)
{
    f32v parts[3];
    place->face = ts_choose_faces(direction);
    ts_turn_to_faces(place->face, direction, parts);
    f32v scale = 1 / parts[2];
    for (int axis = 0; axis < 2; axis++)
        place->at[axis] = (parts[axis] * scale + 1) * 0.5F;
}

/* OpenGL 3.3, section 3.8.11 */
TS_INLINE i32v choose_layers(const struct ts_sampled_texture *texture, f32v layer)
{
    return ts_truncate(ts_vclampf(layer + 0.5F, 0, (float)(texture->levels[0]->depth - 1)));
}

static void find_places(struct probing *restrict work)
{
    const struct ts_sampled_texture *texture = work->request->texture;
    const struct ts_sample_vector *lookups = work->request->vectors;
    const float *normalize = work->sampling.normalize;
    bool cube = texture->target == GL_TEXTURE_CUBE_MAP, array = ts_is_array(texture);
    for (int i = 0, count = work->request->count, axes = ts_texture_axes(texture); i < count; i++) {
        const f32v *at = lookups[i].at;
        struct ts_coordinates *place = &work->places[i];
        work->live[i] = (uint16_t)lookups[i].live;
        place->layer = array ? choose_layers(texture, at[axes]) : ts_splat(0);
        place->reference = lookups[i].reference;
        if (cube) {
            project_to_faces(at, place);
            continue;
        }
        place->face = ts_splat(0);
        place->at[0] = at[0] * normalize[0];
        place->at[1] = at[1] * normalize[1];
        place->at[2] = at[2];
    }
}

/* With only one level, an offset is a step that the coordinates can take now. */
static void apply_offsets(struct probing *work)
{
    const struct ts_sampled_texture *texture = work->request->texture;
    const struct ts_texture_level *base = texture->levels[0];
    const int sizes[] = {base->width, base->height, base->depth};
    for (int axis = 0; axis < 3; axis++) {
        int offset = work->request->offset[axis];
        work->offset[axis] = texture->last_level ? offset : 0;
        for (int i = 0; offset && !texture->last_level && i < work->request->count; i++)
            work->places[i].at[axis] += (float)offset / (float)sizes[axis];
    }
}

/* Levels */

/* The slopes of a direction, in the coordinates of its face. */
TS_INLINE void find_slopes_on_faces(const struct ts_sample_vector *lookup, i32v faces,
                                    f32v slopes[2][3])
{
    f32v parts[3], change[3];
    ts_turn_to_faces(faces, lookup->at, parts);
    f32v scale = 1 / parts[2];
#pragma GCC unroll 2
    for (int way = 0; way < 2; way++) {
        ts_turn_to_faces(faces, way ? lookup->per_y : lookup->per_x, change);
        for (int axis = 0; axis < 2; axis++)
            slopes[way][axis] = (change[axis] - parts[axis] * scale * change[2]) * scale * 0.5F;
    }
}

/* Takes the squares of the footprint's sides, in texels, and returns that of one tap's. */
TS_INLINE f32v spread_taps(const struct ts_sampling *sampling, const f32v squares[2],
                           f32v slopes[2][3], struct spread *spread)
{
    const float slack = 0.75F; /* A footprint that is nearly square gets no second tap. */
    f32v longer = ts_vmaxf(squares[0], squares[1]), shorter = ts_vminf(squares[0], squares[1]);
    f32v ratio = ts_vsqrt(longer / ts_vmaxf(shorter, ts_splatf(1)));
    spread->taps =
        ts_to_float(ts_truncate(ts_vclampf(ratio + slack, 1, sampling->texture->anisotropy)));
    for (int axis = 0; axis < 2; axis++)
        spread->axis[axis] = ts_selectf(squares[0] > squares[1], slopes[0][axis], slopes[1][axis]) *
                             sampling->normalize[axis];
    return longer / (spread->taps * spread->taps);
}

TS_INLINE f32v square_of_footprint(struct probing *work, int vector, int axes, bool cube)
{
    const struct ts_sampling *sampling = &work->sampling;
    const struct ts_sample_vector *lookup = &work->request->vectors[vector];
    f32v slopes[2][3] = {{lookup->per_x[0], lookup->per_x[1], lookup->per_x[2]},
                         {lookup->per_y[0], lookup->per_y[1], lookup->per_y[2]}};
    f32v squares[2] = {0};
    if (cube)
        find_slopes_on_faces(lookup, work->places[vector].face, slopes);
#pragma GCC unroll 3
    for (int axis = 0; axis < axes; axis++) {
        f32v across = slopes[0][axis] * sampling->texels_across[axis];
        f32v up = slopes[1][axis] * sampling->texels_across[axis];
        squares[0] += across * across;
        squares[1] += up * up;
    }
    return axes == 2 && !cube && work->anisotropic
               ? spread_taps(sampling, squares, slopes, &work->spreads[vector])
               : ts_vmaxf(squares[0], squares[1]);
}

TS_INLINE void choose_levels_for(struct probing *work, int axes, bool cube)
{
    const struct ts_sample_request request = *work->request;
    const struct ts_sampling sampling = work->sampling;
    const struct ts_sampled_texture *texture = request.texture;
    for (int i = 0; i < request.count; i++) {
        f32v lod = request.vectors[i].lod + texture->lod_bias;
        if (request.has_slopes)
            lod +=
                0.5F * ts_rough_log2(ts_vmaxf(square_of_footprint(work, i, axes, cube), (f32v){0}));
        work->chosen[i] =
            ts_choose_levels(&sampling, ts_vclampf(lod, texture->min_lod, texture->max_lod));
    }
}

static void choose_levels(struct probing *work)
{
    const struct ts_sampled_texture *texture = work->request->texture;
    int axes = ts_texture_axes(texture);
    if (!ts_needs_detail(texture))
        memset(work->chosen, 0, work->request->count * sizeof work->chosen[0]);
    else if (texture->target == GL_TEXTURE_CUBE_MAP)
        choose_levels_for(work, 2, true);
    else if (axes == 2)
        choose_levels_for(work, 2, false);
    else
        choose_levels_for(work, axes == 1 ? 1 : 3, false);
}

static struct probing *probe(const struct ts_sample_request *request)
{
    assert(request->count <= TS_LOOKUP_VECTORS);
    struct probing *work = ts_borrow(sizeof *work);
    work->request = request;
    work->sampling = ts_prepare_sampling(request->texture);
    work->anisotropic = request->has_slopes && request->texture->anisotropy > 1;
    find_places(work);
    apply_offsets(work);
    choose_levels(work);
    return work;
}

TS_INLINE f32v place_of_tap(const struct probing *work, int vector, int axis, int tap)
{
    const struct spread *spread = &work->spreads[vector];
    f32v along = (float)(tap + 1) / (spread->taps + 1) - 0.5F;
    return work->places[vector].at[axis] +
           ts_selectf(spread->taps > 1, spread->axis[axis] * along, (f32v){0});
}

static struct ts_lookups lookups_at(const struct probing *work, const struct ts_coordinates *places)
{
    return (struct ts_lookups){&work->sampling, work->request->count, work->live,
                               places,          work->chosen,         work->offset};
}

/* Drops the lanes that have no such tap. False if none is left. */
static bool narrow_to_tap(struct probing *work, int tap)
{
    unsigned any = 0;
    for (int i = 0; i < work->request->count; i++)
        any |= work->live[i] &= ts_bits(work->spreads[i].taps > (float)tap);
    return any;
}

/* Narrow textures */

static void take_plain_tap(struct probing *work, int tap, u32v *texels)
{
    const struct ts_sample_request *request = work->request;
    for (int axis = 0; axis < 2; axis++) {
        f32v *s = axis ? work->t : work->s;
        for (int i = 0; i < request->count; i++)
            s[i] = work->anisotropic ? place_of_tap(work, i, axis, tap) : work->places[i].at[axis];
    }
    TS_KERNEL(ts_sample_plain)
    (&(struct ts_plain_lookups){&work->sampling, request->count, work->live, work->s, work->t,
                                work->chosen, texels});
}

static void average_plain_taps(struct probing *work, const struct ts_sample_results *results)
{
    int count = work->request->count;
    memset(work->sums, 0, count * sizeof work->sums[0]);
    for (int tap = 0; narrow_to_tap(work, tap); tap++) {
        take_plain_tap(work, tap, work->texels);
        for (int i = 0; i < count; i++) {
            u32v texel = ts_select_bits(work->live[i], work->texels[i], (u32v){0});
            work->sums[i][0] += ts_even_channels(texel);
            work->sums[i][1] += ts_odd_channels(texel);
        }
    }
    for (int i = 0; i < count; i++) {
        u32v even = (u32v)work->sums[i][0], odd = (u32v)work->sums[i][1];
        const u32v sums[] = {even >> 16, odd & 0xFFFF, even & 0xFFFF, odd >> 16};
        for (int c = 0; c < TS_CHANNELS; c++)
            if (results->channels[c])
                results->channels[c][i * results->stride] =
                    ts_to_float((i32v)sums[c]) / (255 * work->spreads[i].taps);
    }
}

static bool filters_bytes(const struct probing *work)
{
    const struct ts_sampled_texture *texture = work->request->texture;
    return texture->narrow && !(work->offset[0] | work->offset[1] | work->offset[2]) &&
           (!work->anisotropic || ts_is_plain(texture));
}

static void sample_bytes(struct probing *work, u32v *colors)
{
    const struct ts_sampled_texture *texture = work->request->texture;
    int count = work->request->count;
    if (ts_is_plain(texture)) {
        take_plain_tap(work, 0, colors);
        return;
    }
    for (int axis = 0; axis < ts_texture_axes(texture); axis++) {
        GLenum wrap = texture->wrap[axis];
        for (int i = 0; i < count; i++)
            work->places[i].at[axis] = ts_wrap_coordinate(wrap, work->places[i].at[axis]);
    }
    struct ts_lookups lookups = lookups_at(work, work->places);
    TS_KERNEL(ts_sample_narrow)(&lookups, colors);
    ts_rearrange(texture, colors, count);
}

/* Any texture */

static void average_taps(struct probing *work)
{
    int count = work->request->count;
    struct ts_coordinates *places = ts_borrow(count * sizeof *places);
    struct ts_rgba *colors = ts_borrow(count * sizeof *colors);
    struct ts_lookups lookups = lookups_at(work, places);
    memcpy(places, work->places, count * sizeof *places);
    memset(work->colors, 0, count * sizeof *colors);
    for (int tap = 0; narrow_to_tap(work, tap); tap++) {
        for (int i = 0; i < count; i++)
            for (int axis = 0; axis < 2; axis++)
                places[i].at[axis] = place_of_tap(work, i, axis, tap);
        TS_KERNEL(ts_sample_wide)(&lookups, colors);
        for (int i = 0; i < count; i++)
            for (int c = 0; c < TS_CHANNELS; c++)
                work->colors[i].channel[c] += (f32v)ts_select_bits(
                    work->live[i], (u32v)(colors[i].channel[c] / work->spreads[i].taps), (u32v){0});
    }
    ts_give_back(places);
}

static void sample(struct probing *work, const struct ts_sample_results *results)
{
    const struct ts_sample_request *request = work->request;
    if (!filters_bytes(work)) {
        struct ts_lookups lookups = lookups_at(work, work->places);
        if (work->anisotropic)
            average_taps(work);
        else
            TS_KERNEL(ts_sample_wide)(&lookups, work->colors);
        ts_give_results(request->texture, work->colors, request->count, results);
    } else if (work->anisotropic) {
        average_plain_taps(work, results);
    } else {
        sample_bytes(work, work->texels);
        ts_give_colors(work->texels, request->count, results);
    }
}

void TS_KERNEL(ts_sample)(const struct ts_sample_request *lookups,
                          const struct ts_sample_results *results)
{
    struct probing *work = probe(lookups);
    sample(work, results);
    ts_give_back(work);
}

void TS_KERNEL(ts_sample_colors)(const struct ts_sample_request *lookups, u32v *colors)
{
    struct probing *work = probe(lookups);
    if (filters_bytes(work) && !work->anisotropic) {
        sample_bytes(work, colors);
    } else {
        struct ts_rgba *wide = ts_borrow(lookups->count * sizeof *wide);
        struct ts_sample_results results = ts_results_in(wide);
        sample(work, &results);
        for (int i = 0; i < lookups->count; i++)
            colors[i] = ts_narrow_color(&wide[i]);
    }
    ts_give_back(work);
}
