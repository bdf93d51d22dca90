/* From coordinates and their slopes to faces, levels and taps (sections 3.8.6 to 3.8.9, and
 * EXT_texture_filter_anisotropic). */
#include "core/sampler/sample.h"

#include "core/base/workspace.h"
#include "core/sampler/cube.h"
#include "core/sampler/plain.h"

/* What is known of a vector of look-ups before any texel is read. */
struct probe {
    struct ts_image_place place;
    f32v taps;    /* 1, unless the filter is anisotropic. */
    f32v axis[2]; /* Of the pixel's footprint: the longer one, along which the taps lie. */
};

struct probing {
    struct probe probes[TS_LOOKUP_VECTORS];
    i32v chosen[TS_LOOKUP_VECTORS];
    /* For plain textures. */
    f32v s[TS_LOOKUP_VECTORS], t[TS_LOOKUP_VECTORS];
    u32v texels[TS_LOOKUP_VECTORS];
    u16v sums[TS_LOOKUP_VECTORS][2];
    uint16_t live[TS_LOOKUP_VECTORS];
};

/* Gives the slopes in the face's own coordinates too. */
static void project_to_faces(const struct ts_sample_vector *lookup, bool has_slopes,
                             struct ts_image_place *place, f32v slopes[2][3])
{
    f32v parts[3], change[3];
    place->face = ts_choose_faces(lookup->at);
    ts_turn_to_faces(place->face, lookup->at, parts);
    f32v scale = 1 / parts[2];
    for (int axis = 0; axis < 2; axis++)
        place->at[axis] = (parts[axis] * scale + 1) * 0.5F;
    for (int way = 0; has_slopes && way < 2; way++) {
        ts_turn_to_faces(place->face, way ? lookup->per_y : lookup->per_x, change);
        for (int axis = 0; axis < 2; axis++)
            slopes[way][axis] = (change[axis] - parts[axis] * scale * change[2]) * scale * 0.5F;
    }
}

/* Takes the squares of the footprint's sides, in texels, and returns that of one tap's. */
static f32v spread_taps(const struct ts_sampling *sampling, const f32v squares[2],
                        f32v slopes[2][3], struct probe *probe)
{
    const float slack = 0.75F; /* A footprint that is nearly square gets no second tap. */
    f32v longer = ts_vmaxf(squares[0], squares[1]), shorter = ts_vminf(squares[0], squares[1]);
    f32v ratio = ts_vsqrt(longer / ts_vmaxf(shorter, ts_splatf(1)));
    probe->taps =
        ts_to_float(ts_truncate(ts_vclampf(ratio + slack, 1, sampling->texture->anisotropy)));
    for (int axis = 0; axis < 2; axis++)
        probe->axis[axis] = ts_selectf(squares[0] > squares[1], slopes[0][axis], slopes[1][axis]) *
                            sampling->normalize[axis];
    return longer / (probe->taps * probe->taps);
}

/* Section 3.8.11 of OpenGL 3.3 */
TS_INLINE i32v choose_layers(const struct ts_sampled_texture *texture, f32v layer)
{
    return ts_truncate(ts_vclampf(layer + 0.5F, 0, (float)(texture->levels[0]->depth - 1)));
}

static i32v probe_lookup(const struct ts_sampling *sampling, const struct ts_sample_vector *lookup,
                         bool has_slopes, struct probe *probe)
{
    const struct ts_sampled_texture *texture = sampling->texture;
    bool anisotropic = has_slopes && texture->anisotropy > 1;
    has_slopes &= !sampling->one_filter || anisotropic;
    int axes = ts_texture_axes(texture);
    f32v slopes[2][3] = {0};
    probe->place.reference = lookup->reference;
    probe->place.layer =
        ts_is_array(texture) ? choose_layers(texture, lookup->at[axes]) : ts_splat(0);
    probe->taps = ts_splatf(1);
    if (texture->target == GL_TEXTURE_CUBE_MAP) {
        project_to_faces(lookup, has_slopes, &probe->place, slopes);
    } else {
        for (int axis = 0; axis < axes; axis++) {
            probe->place.at[axis] = lookup->at[axis] * (axis < 2 ? sampling->normalize[axis] : 1);
            slopes[0][axis] = has_slopes ? lookup->per_x[axis] : ts_splatf(0);
            slopes[1][axis] = has_slopes ? lookup->per_y[axis] : ts_splatf(0);
        }
    }

    f32v lod = lookup->lod + texture->lod_bias;
    if (has_slopes) {
        f32v squares[2] = {0};
        for (int i = 0; i < 2 * axes; i++) {
            f32v texels = slopes[i & 1][i >> 1] * sampling->texels_across[i >> 1];
            squares[i & 1] += texels * texels;
        }
        f32v square = anisotropic ? spread_taps(sampling, squares, slopes, probe)
                                  : ts_vmaxf(squares[0], squares[1]);
        lod += 0.5F * ts_rough_log2(ts_vmaxf(square, (f32v){0}));
    }
    return ts_choose_levels(sampling, ts_vclampf(lod, texture->min_lod, texture->max_lod));
}

TS_INLINE f32v place_of_tap(const struct probe *probe, int axis, int tap)
{
    f32v along = (float)(tap + 1) / (probe->taps + 1) - 0.5F;
    return probe->place.at[axis] +
           ts_selectf(probe->taps > 1, probe->axis[axis] * along, (f32v){0});
}

/* False if no lane has such a tap. */
static bool take_plain_tap(const struct ts_sample_request *lookups,
                           const struct ts_sampling *sampling, struct probing *work, int tap)
{
    const struct ts_sampled_texture *texture = lookups->texture;
    bool anisotropic = lookups->has_slopes && texture->anisotropy > 1;
    unsigned any = 0;
    for (int i = 0; i < lookups->count; i++) {
        const struct probe *probe = &work->probes[i];
        any |= work->live[i] = lookups->vectors[i].live & ts_bits(probe->taps > (float)tap);
        if (!work->live[i])
            continue;
        work->s[i] = ts_wrap_coordinate(texture->wrap[0], anisotropic ? place_of_tap(probe, 0, tap)
                                                                      : probe->place.at[0]);
        work->t[i] = ts_wrap_coordinate(texture->wrap[1], anisotropic ? place_of_tap(probe, 1, tap)
                                                                      : probe->place.at[1]);
    }
    TS_KERNEL(ts_sample_plain)
    (&(struct ts_plain_lookups){sampling, lookups->count, work->live, work->s, work->t,
                                work->chosen, work->texels});
    return any;
}

static void sample_plain(const struct ts_sample_request *lookups,
                         const struct ts_sampling *sampling, struct probing *work,
                         struct ts_rgba *colors)
{
    int count = lookups->count;
    if (!lookups->has_slopes || lookups->texture->anisotropy <= 1) {
        take_plain_tap(lookups, sampling, work, 0);
        for (int i = 0; i < count; i++)
            colors[i] = ts_widen_color(work->texels[i]);
        return;
    }
    memset(work->sums, 0, count * sizeof work->sums[0]);
    for (int tap = 0; take_plain_tap(lookups, sampling, work, tap); tap++) {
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
            colors[i].channel[c] = ts_to_float((i32v)sums[c]) / (255 * work->probes[i].taps);
    }
}

/* As ts_filter_levels does. The other lanes of `colors` are left alone. */
static void filter_levels(const struct ts_sampling *sampling, const struct ts_image_place *place,
                          i32v chosen, unsigned bits, struct ts_rgba *colors)
{
    i32v whole = chosen >> TS_TEXEL_BITS, weight = ts_fraction_up(chosen);
    while (bits) {
        int level = whole[__builtin_ctz(bits)];
        unsigned these = bits & ts_bits(whole == level);
        bool linear = level < 0 ? sampling->magnify_linear : sampling->minify_linear;
        struct ts_rgba color, next;
        TS_KERNEL(ts_filter_wide)(sampling->texture, ts_max(level, 0), place, linear, &color);
        if (level >= 0 && (ts_bits(-weight) & these)) {
            TS_KERNEL(ts_filter_wide)(sampling->texture, level + 1, place, linear, &next);
            ts_mix_rgba(&color, &next, ts_to_float(weight) / TS_TEXEL);
        }
        for (int c = 0; c < TS_CHANNELS; c++)
            colors->channel[c] =
                (f32v)ts_select_bits(these, (u32v)color.channel[c], (u32v)colors->channel[c]);
        bits &= ~these;
    }
}

static void average_taps(const struct ts_sampling *sampling, const struct probe *probe, i32v chosen,
                         unsigned live, struct ts_rgba *sum)
{
    struct ts_image_place place = probe->place;
    for (int tap = 0; (live &= ts_bits(probe->taps > (float)tap)); tap++) {
        struct ts_rgba color = {0};
        for (int axis = 0; axis < 2; axis++)
            place.at[axis] = place_of_tap(probe, axis, tap);
        filter_levels(sampling, &place, chosen, live, &color);
        for (int c = 0; c < TS_CHANNELS; c++)
            sum->channel[c] += color.channel[c] / probe->taps;
    }
}

void TS_KERNEL(ts_sample)(const struct ts_sample_request *lookups, struct ts_rgba *colors)
{
    assert(lookups->count <= TS_LOOKUP_VECTORS);
    const struct ts_sampled_texture *texture = lookups->texture;
    const struct ts_sampling sampling = ts_prepare_sampling(texture);
    struct probing *work = ts_borrow(sizeof *work);
    for (int i = 0; i < lookups->count; i++) {
        work->chosen[i] =
            probe_lookup(&sampling, &lookups->vectors[i], lookups->has_slopes, &work->probes[i]);
        work->probes[i].place.offset = lookups->offset;
    }

    bool plain = ts_is_plain(texture) && !lookups->offset[0] && !lookups->offset[1];
    if (plain)
        sample_plain(lookups, &sampling, work, colors);
    for (int i = 0; !plain && i < lookups->count; i++) {
        struct ts_rgba color = {0};
        unsigned live = lookups->vectors[i].live;
        if (lookups->has_slopes && texture->anisotropy > 1)
            average_taps(&sampling, &work->probes[i], work->chosen[i], live, &color);
        else
            filter_levels(&sampling, &work->probes[i].place, work->chosen[i], live, &color);
        for (int c = 0; c < TS_CHANNELS; c++)
            colors[i].channel[c] = ts_pick_channel(texture->format, &color, texture->swizzle[c]);
    }
    ts_give_back(work);
}
