#include "xshm/visual/config_table.h"

#include <assert.h>

/* A variant is a set of these. The table is in the order of their sums. */
enum {
    NO_ACCUM = 1 << 0,
    NO_STENCIL = 1 << 1,
    NO_DEPTH = 1 << 2,
    NO_ALPHA = 1 << 3,
    MULTISAMPLED = 1 << 4,
    SRGB = 1 << 5,
    DEEP = 1 << 6,
    NO_BACK = 1 << 7,
    INDEX = 1 << 8,
    VARIANTS = 1 << 9,
};

enum { CHANNEL_BITS = 8, ACCUM_BITS = 16, DEEP_BITS = 32, SAMPLES = 4 };

static bool exists(unsigned variant)
{
    if (variant & INDEX)
        return variant & NO_ALPHA && variant & NO_ACCUM &&
               !(variant & (MULTISAMPLED | SRGB | DEEP));
    /* Accumulation is how programs smoothed edges before there were samples. Leaving out the pair
     * keeps the table within the visuals that a server with GLX has. */
    return !(variant & DEEP && variant & NO_DEPTH) &&
           (!(variant & MULTISAMPLED) || variant & NO_ACCUM);
}

static struct ts_config config_of(unsigned variant)
{
    return (struct ts_config){
        .index_mode = variant & INDEX,
        .double_buffered = !(variant & NO_BACK),
        .alpha_bits = variant & NO_ALPHA ? 0 : CHANNEL_BITS,
        .depth_bits = variant & NO_DEPTH ? 0
                      : variant & DEEP   ? DEEP_BITS
                                         : TS_DEPTH_BITS,
        .stencil_bits = variant & NO_STENCIL ? 0 : TS_STENCIL_BITS,
        .accum_bits = variant & NO_ACCUM ? 0 : ACCUM_BITS,
        .samples = variant & MULTISAMPLED ? SAMPLES : 0,
        .srgb = variant & SRGB,
    };
}

int ts_list_configs(struct ts_config configs[TS_MAX_CONFIGS])
{
    int count = 0;

    for (unsigned variant = 0; variant < VARIANTS; variant++) {
        if (exists(variant)) {
            assert(count < TS_MAX_CONFIGS);
            configs[count++] = config_of(variant);
        }
    }
    return count;
}

bool ts_configs_draw_alike(const struct ts_config *a, const struct ts_config *b)
{
    return a->index_mode == b->index_mode && a->double_buffered == b->double_buffered &&
           a->samples == b->samples && a->srgb == b->srgb &&
           (a->depth_bits > TS_DEPTH_BITS) == (b->depth_bits > TS_DEPTH_BITS);
}
