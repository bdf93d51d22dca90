/* Sorts look-ups into runs, and weighs the results of two levels. The functions here take `wide` as
 * a constant. A colour is one vector if that is false, and else four. */
#include "core/sampler/run.h"

#include "core/base/workspace.h"

enum { FACE_BITS = 3 };

struct run_work {
    i32v images[TS_LOOKUP_VECTORS]; /* Each lane's level from ts_choose_levels, and its face. */
    union {
        u32v narrow[TS_LOOKUP_VECTORS];
        struct ts_rgba wide[TS_LOOKUP_VECTORS];
    } next;
};

TS_INLINE void filter_run(const struct ts_texel_run *run, bool wide, void *colors)
{
    if (wide)
        TS_KERNEL(ts_filter_wide_run)(run, colors);
    else
        TS_KERNEL(ts_filter_narrow_run)(run, colors);
}

TS_INLINE void sample_image(const struct ts_lookups *all, struct run_work *work, int image,
                            int first, int count, bool wide, void *colors)
{
    const struct ts_sampling *sampling = all->sampling;
    int level = image >> FACE_BITS;
    struct ts_texel_run run = {sampling->texture,
                               &all->coordinates[first],
                               all->offset,
                               count,
                               image & ((1 << FACE_BITS) - 1),
                               ts_max(level, 0),
                               level < 0 ? sampling->magnify_linear : sampling->minify_linear};
    filter_run(&run, wide, colors);
    if (level < 0 || level == sampling->texture->last_level)
        return;

    const i32v *chosen = &all->chosen[first];
    i32v any = {0};
    for (int i = 0; i < count; i++)
        any |= chosen[i];
    if (!ts_bits(-ts_fraction_up(any)))
        return;
    run.level++;
    filter_run(&run, wide, &work->next);
    for (int i = 0; i < count; i++) {
        i32v weight = ts_fraction_up(chosen[i]);
        if (wide)
            ts_mix_rgba((struct ts_rgba *)colors + i, &work->next.wide[i],
                        ts_to_float(weight) * (1.0F / TS_TEXEL));
        else
            ((u32v *)colors)[i] = ts_lerp_colors(((u32v *)colors)[i], work->next.narrow[i], weight);
    }
}

/* For a vector whose lanes read several images. */
TS_INLINE void sample_mixed(const struct ts_lookups *all, struct run_work *work, int vector,
                            bool wide, void *result)
{
    i32v images = work->images[vector];
    struct ts_rgba color, mixed = {0};
    u32v narrow;
    for (unsigned left = all->live[vector]; left;) {
        int image = images[__builtin_ctz(left)];
        sample_image(all, work, image, vector, 1, wide, wide ? (void *)&color : &narrow);
        for (int c = 0; c < (wide ? TS_CHANNELS : 1); c++)
            mixed.channel[c] = ts_selectf(images == image, wide ? color.channel[c] : (f32v)narrow,
                                          mixed.channel[c]);
        left &= ~ts_bits(images == image);
    }
    memcpy(result, &mixed, wide ? sizeof color : sizeof narrow);
}

TS_INLINE void sample(const struct ts_lookups *all, bool wide, void *colors)
{
    struct run_work *work = ts_borrow(sizeof *work);
    for (int i = 0; i < all->count; i++)
        work->images[i] =
            (all->chosen[i] >> TS_TEXEL_BITS) * (1 << FACE_BITS) + all->coordinates[i].face;
    for (int first = 0, end; first < all->count; first = end) {
        int image = work->images[first][all->live[first] ? __builtin_ctz(all->live[first]) : 0];
        for (end = first; end < all->count; end++)
            if (all->live[end] & ~ts_bits(work->images[end] == image))
                break;
        void *results = (char *)colors + first * (wide ? sizeof(struct ts_rgba) : sizeof(u32v));
        if (end > first)
            sample_image(all, work, image, first, end - first, wide, results);
        else
            sample_mixed(all, work, end++, wide, results);
    }
    ts_give_back(work);
}

void TS_KERNEL(ts_sample_narrow)(const struct ts_lookups *lookups, u32v *colors)
{
    sample(lookups, false, colors);
}

void TS_KERNEL(ts_sample_wide)(const struct ts_lookups *lookups, struct ts_rgba *colors)
{
    sample(lookups, true, colors);
}
