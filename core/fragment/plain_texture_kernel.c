/* The fast path for colour textures with two axes.
 *
 * It works in several short passes over the batch, because a processor overlaps the rounds of a
 * short loop and stalls on the long chain of a whole sample. Away from the edges, wrapping needs
 * no more than a fraction, and texels lie in pairs. Blocks at an edge take the general path. */
#include "core/base/workspace.h"
#include "core/fragment/stages.h"
#include "core/sampler/lod.h"

enum { MAX_LOOKUPS = 32 };

enum role {
    WHOLE_BLOCK,
    SOME_LANES,
    SECOND_LEVEL, /* To be weighed against the lookup of the level before. */
};

/* Some lanes of a block, to be filtered from one level. */
struct lookup {
    const struct ts_texture_level *level;
    uint16_t block, bits;
    uint8_t role; /* enum role */
    bool at_edge;
};

struct lookups {
    int count;
    struct lookup at[MAX_LOOKUPS];
};

struct work {
    const struct ts_sampling *sampling;
    u32v *texels;
    struct lookups nearest, linear;
    f32v s[TS_BATCH_BLOCKS], t[TS_BATCH_BLOCKS];
    f32v scales[TS_BATCH_BLOCKS]; /* 1 / q */
    i32v chosen[TS_BATCH_BLOCKS]; /* As ts_choose_levels gives them. */
};

/* Where a lookup's texels are, and their weights. */
struct address {
    struct ts_lanes low, high;
    i32v across, up;
};

/* A level's size along one axis, in fixed point. */
struct extent {
    f32v size;
    i32v last; /* The last position that needs no texel beyond the edge. */
};

TS_INLINE struct extent extent_of(int size, bool linear)
{
    return (struct extent){ts_splatf((float)(size * TS_TEXEL)),
                           ts_splat(size * TS_TEXEL - (linear ? TS_TEXEL : 1))};
}

/* Sets the sign of `outside` in the lanes that need more than clamping to the edge. */
TS_INLINE i32v find_position(f32v s, struct extent extent, bool linear, bool to_edge, i32v *outside)
{
    i32v position = ts_texel_position(s, extent.size, linear);
    if (!to_edge)
        *outside |= position | (extent.last - position);
    return ts_vclamp(position, ts_splat(0), extent.last);
}

TS_INLINE void find_addresses(const struct work *work, struct lookups *lookups,
                              struct address *addresses, bool linear)
{
    bool to_edge[2];
    for (int axis = 0; axis < 2; axis++) {
        GLenum wrap = work->sampling->texture->wrap[axis];
        to_edge[axis] =
            wrap == GL_CLAMP_TO_EDGE || wrap == GL_MIRRORED_REPEAT || (wrap == GL_CLAMP && !linear);
    }
    const struct ts_texture_level *level = NULL;
    struct extent width = {0}, height = {0};
    for (int i = 0, count = lookups->count; i < count; i++) {
        struct lookup *lookup = &lookups->at[i];
        if (i == 0 || level != lookup->level) {
            level = lookup->level;
            width = extent_of(level->width, linear);
            height = extent_of(level->height, linear);
        }
        i32v outside = {0};
        i32v u = find_position(work->s[lookup->block], width, linear, to_edge[0], &outside);
        i32v v = find_position(work->t[lookup->block], height, linear, to_edge[1], &outside);
        lookup->at_edge = ts_bits(outside) & lookup->bits;
        i32v index =
            ts_multiply_pairs((i16v)(v >> TS_TEXEL_BITS), (i16v)ts_splat(level->row_stride)) +
            (u >> TS_TEXEL_BITS);
        ts_store(addresses[i].low.at, (u32v)index);
        if (!linear)
            continue;
        addresses[i].across = ts_fraction_across(u);
        addresses[i].up = ts_fraction_up(v);
        /* A row with no weight may not exist. */
        ts_store(addresses[i].high.at,
                 (u32v)(index + (-ts_fraction_up(v) >> 31 & level->row_stride)));
    }
}

__attribute__((noinline)) static u32v filter_at_edge(const struct work *work,
                                                     const struct lookup *lookup, bool linear)
{
    struct ts_coordinates coordinates = {.at = {work->s[lookup->block], work->t[lookup->block]}};
    return TS_KERNEL(ts_filter_level)(work->sampling->texture, lookup->level, &coordinates, linear);
}

TS_INLINE void look_up(struct work *work, struct lookups *lookups, bool linear)
{
    struct address addresses[MAX_LOOKUPS];
    find_addresses(work, lookups, addresses, linear);
    u32v opaque_bits = ts_splat_color(work->sampling->texture->opaque_bits);
    for (int i = 0, count = lookups->count; i < count; i++) {
        const struct lookup *lookup = &lookups->at[i];
        const struct address *at = &addresses[i];
        const uint32_t *words = lookup->level->texels;
        u32v color = TS_UNLIKELY(lookup->at_edge) ? filter_at_edge(work, lookup, linear)
                     : linear ? ts_filter_pairs(words, &at->low, &at->high, at->across, at->up)
                              : ts_fetch_spilled(words, &at->low);
        u32v *texel = &work->texels[lookup->block];
        if (lookup->role == SECOND_LEVEL)
            color = ts_lerp_colors(*texel, color, ts_fraction_up(work->chosen[lookup->block]));
        color |= opaque_bits;
        *texel = lookup->role == WHOLE_BLOCK ? color : ts_select_bits(lookup->bits, color, *texel);
    }
    lookups->count = 0;
}

static void look_up_all(struct work *work)
{
    if (work->nearest.count)
        look_up(work, &work->nearest, false);
    if (work->linear.count)
        look_up(work, &work->linear, true);
}

TS_INLINE void add_lookup(struct work *work, bool linear, struct lookup lookup)
{
    struct lookups *lookups = linear ? &work->linear : &work->nearest;
    lookups->at[lookups->count++] = lookup;
    if (lookups->count == MAX_LOOKUPS)
        look_up_all(work);
}

TS_INLINE void add_levels(struct work *work, int block, unsigned all)
{
    const struct ts_sampling *sampling = work->sampling;
    const struct ts_texture_level *levels = sampling->texture->levels[0];
    i32v whole = work->chosen[block] >> TS_TEXEL_BITS;
    unsigned between = ts_bits(-ts_fraction_up(work->chosen[block]));
    for (unsigned bits = all; bits;) {
        int level = work->chosen[block][__builtin_ctz(bits)] >> TS_TEXEL_BITS;
        unsigned these = bits & ts_bits(whole == level);
        bool linear = level < 0 ? sampling->magnify_linear : sampling->minify_linear;
        add_lookup(work, linear,
                   (struct lookup){&levels[ts_max(level, 0)], block, these,
                                   these == all ? WHOLE_BLOCK : SOME_LANES, false});
        if (level >= 0 && (between & these))
            add_lookup(work, linear,
                       (struct lookup){&levels[level + 1], block, these, SECOND_LEVEL, false});
        bits &= ~these;
    }
}

static void choose_levels(struct work *work, const struct ts_batch *batch, int unit)
{
    const struct ts_sampling sampling = *work->sampling;
    const struct ts_planes *uniform = NULL;
    for (int i = 0, count = batch->count; i < count; i++) {
        const struct ts_planes *planes = &ts_primitive_of(batch, &batch->blocks[i])->texcoord[unit];
        if (planes == uniform) {
            work->chosen[i] = work->chosen[i - 1];
            continue;
        }
        f32v s[3] = {work->s[i], work->t[i]};
        work->chosen[i] = ts_choose_levels(
            &sampling, ts_level_of_detail(&sampling, planes, s, work->scales[i], 2));
        /* With no perspective, the level of detail is the same all over a primitive. */
        uniform = planes->per_x[TS_Q] == 0 && planes->per_y[TS_Q] == 0 ? planes : NULL;
    }
}

static void wrap(f32v *s, int count, GLenum mode, float normalize)
{
    for (int i = 0; mode == GL_REPEAT && i < count; i++)
        s[i] = ts_wrap_coordinate(GL_REPEAT, s[i] * normalize);
    for (int i = 0; mode != GL_REPEAT && i < count; i++)
        s[i] = ts_wrap_coordinate(mode, s[i] * normalize);
}

void TS_KERNEL(ts_sample_plain)(struct ts_batch *batch, int unit,
                                const struct ts_sampling *sampling)
{
    struct work *restrict work = ts_borrow(sizeof *work);
    int count = batch->count;
    work->sampling = sampling;
    work->texels = batch->texel[unit];
    work->nearest.count = work->linear.count = 0;
    for (int i = 0; i < count; i++) {
        const struct ts_block block = batch->blocks[i];
        const struct ts_planes planes = ts_primitive_of(batch, &block)->texcoord[unit];
        work->scales[i] = 1 / ts_evaluate(&planes, TS_Q, &block);
        work->s[i] = ts_evaluate(&planes, TS_S, &block) * work->scales[i];
        work->t[i] = ts_evaluate(&planes, TS_T, &block) * work->scales[i];
    }
    if (!sampling->one_filter)
        choose_levels(work, batch, unit);
    wrap(work->s, count, sampling->texture->wrap[0], sampling->normalize[0]);
    wrap(work->t, count, sampling->texture->wrap[1], sampling->normalize[1]);

    for (int i = 0; i < count; i++) {
        unsigned bits = batch->blocks[i].bits;
        if (sampling->one_filter)
            add_lookup(work, sampling->minify_linear,
                       (struct lookup){sampling->texture->levels[0], i, bits, WHOLE_BLOCK, false});
        else
            add_levels(work, i, bits);
    }
    look_up_all(work);
    ts_give_back(work);
}
