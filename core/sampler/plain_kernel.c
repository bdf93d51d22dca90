/* Sorts look-ups in a plain texture by the levels that they read, and weighs those together. Each
 * level that occurs is filtered once, for all the vectors that need it. */
#include "core/base/set.h"
#include "core/base/workspace.h"
#include "core/sampler/plain.h"

/* In a set of levels, the bit for level 0 comes after one for magnification. */
TS_INLINE uint32_t level_bit(int level)
{
    return 1U << (level + 1);
}

struct level_sorting {
    u32v texels[TS_MAX_PLAIN_VECTORS];
    uint32_t levels[TS_MAX_PLAIN_VECTORS]; /* That each vector reads. */
    bool agrees[TS_MAX_PLAIN_VECTORS];     /* Its lanes have one whole level. */
    uint8_t vectors[TS_MAX_PLAIN_VECTORS];
};

/* Returns the set of all. */
static uint32_t find_levels(const struct ts_plain_lookups *all, struct level_sorting *restrict work)
{
    uint32_t any = 0;
    for (int i = 0, count = all->count; i < count; i++) {
        i32v whole = all->chosen[i] >> TS_TEXEL_BITS;
        unsigned between = ts_bits(-ts_fraction_up(all->chosen[i]));
        uint32_t levels = 0, rounds = 0;
        for (unsigned left = all->live[i]; left; rounds++) {
            int level = all->chosen[i][__builtin_ctz(left)] >> TS_TEXEL_BITS;
            unsigned these = left & ts_bits(whole == level);
            levels |= level_bit(level) * (level >= 0 && between & these ? 3 : 1);
            left &= ~these;
        }
        any |= work->levels[i] = levels;
        work->agrees[i] = rounds == 1;
    }
    return any;
}

static struct ts_level_lookups lookups_in(const struct ts_plain_lookups *all, int level,
                                          const uint8_t *vectors, u32v *colors)
{
    const struct ts_sampling *sampling = all->sampling;
    return (struct ts_level_lookups){all,
                                     &sampling->texture->levels[0][ts_max(level, 0)],
                                     level < 0 ? sampling->magnify_linear : sampling->minify_linear,
                                     0,
                                     vectors,
                                     colors};
}

static void sample_level(const struct ts_plain_lookups *all, int level, u32v *colors)
{
#define EIGHT_FROM(n) n, (n) + 1, (n) + 2, (n) + 3, (n) + 4, (n) + 5, (n) + 6, (n) + 7
#define THIRTY_TWO_FROM(n) \
    EIGHT_FROM(n), EIGHT_FROM((n) + 8), EIGHT_FROM((n) + 16), EIGHT_FROM((n) + 24)
    static const uint8_t every_vector[TS_MAX_PLAIN_VECTORS] = {
        THIRTY_TWO_FROM(0), THIRTY_TWO_FROM(32), THIRTY_TWO_FROM(64)};
    struct ts_level_lookups lookups = lookups_in(all, level, every_vector, colors);
    lookups.count = all->count;
    TS_KERNEL(ts_sample_one_level)(&lookups);
}

/* The usual case. False unless all lanes have one whole level, even those that do not matter. */
static bool sample_alike(const struct ts_plain_lookups *all, struct level_sorting *work)
{
    const i32v *chosen = all->chosen;
    int count = all->count, level = chosen[0][0] >> TS_TEXEL_BITS;
    i32v differences = {0};
    for (int i = 0; i < count; i++)
        differences |= chosen[i] ^ level * TS_TEXEL;
    if (ts_any(differences >> TS_TEXEL_BITS))
        return false;
    u32v *colors = all->colors;
    sample_level(all, level, colors);
    if (level < 0 || !ts_any(differences))
        return true;
    sample_level(all, level + 1, work->texels);
    for (int i = 0; i < count; i++)
        colors[i] = ts_lerp_colors(colors[i], work->texels[i], ts_fraction_up(chosen[i]));
    return true;
}

/* The levels before it have been added. */
static void add_level(const struct ts_plain_lookups *all, struct level_sorting *restrict work,
                      int level)
{
    struct ts_level_lookups lookups = lookups_in(all, level, work->vectors, work->texels);
    int count = 0;
    for (int i = 0, end = all->count; i < end; i++) {
        work->vectors[count] = (uint8_t)i;
        count += (work->levels[i] & level_bit(level)) != 0;
    }
    lookups.count = count;
    TS_KERNEL(ts_sample_one_level)(&lookups);

    u32v *colors = all->colors;
    const i32v *chosen = all->chosen;
    for (int n = 0; n < count; n++) {
        int i = work->vectors[n];
        u32v color = work->texels[i];
        if (work->levels[i] & (level_bit(level) - 1)) {
            u32v weighed = ts_lerp_colors(colors[i], color, ts_fraction_up(chosen[i]));
            i32v whole = chosen[i] >> TS_TEXEL_BITS;
            color =
                work->agrees[i]
                    ? weighed
                    : ts_select(whole == level, color,
                                ts_select((whole == level - 1) & (whole >= 0), weighed, colors[i]));
        }
        colors[i] = color;
    }
}

static void sample_levels(const struct ts_plain_lookups *all)
{
    struct level_sorting *work = ts_borrow(sizeof *work);
    for (uint32_t levels = sample_alike(all, work) ? 0 : find_levels(all, work); levels;)
        add_level(all, work, ts_take_member(&levels) - 1);
    ts_give_back(work);
}

/* With the fast paths off: the same bits from the general filter. */
static void sample_generally(const struct ts_plain_lookups *all)
{
    const struct ts_sampling *sampling = all->sampling;
    const GLenum *wrap = sampling->texture->wrap;
    for (int i = 0; i < all->count; i++) {
        struct ts_coordinates coordinates = {
            .at = {ts_wrap_coordinate(wrap[0], all->s[i]), ts_wrap_coordinate(wrap[1], all->t[i])}};
        i32v chosen = sampling->one_filter ? ts_splat(0) : all->chosen[i];
        all->colors[i] = TS_KERNEL(ts_filter_levels)(sampling, sampling->texture->levels[0],
                                                     &coordinates, chosen, all->live[i]);
    }
    ts_rearrange(sampling->texture, all->colors, all->count);
}

void TS_KERNEL(ts_sample_plain)(const struct ts_plain_lookups *lookups)
{
    assert(lookups->count <= TS_MAX_PLAIN_VECTORS);
    if (!ts_settings.fast_paths) {
        sample_generally(lookups);
        return;
    }
    if (lookups->sampling->one_filter)
        sample_level(lookups, 0, lookups->colors);
    else
        sample_levels(lookups);
    if (lookups->sampling->texture->rearranges)
        ts_rearrange(lookups->sampling->texture, lookups->colors, lookups->count);
}
