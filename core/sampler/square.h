/* Fast paths for weighing a square of four texels in floats, in the commonest wide formats. They
 * give the same bits as the general filter, in the channels that the format has. For kernels. */
#ifndef TS_SAMPLER_SQUARE_H
#define TS_SAMPLER_SQUARE_H

#include "core/format/texels.h"
#include "core/sampler/texture.h"

struct ts_square {
    const void *texels;
    i32v pairs[2]; /* The index of the left texel, in the lower row and in the upper one. */
    f32v across, up;
};

typedef void ts_square_filter(const struct ts_square *square, struct ts_rgba *colors);

/* NULL if there is none for the texture. */
ts_square_filter *TS_KERNEL(ts_find_square_filter)(const struct ts_sampled_texture *texture);

#endif
