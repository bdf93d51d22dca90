/* Linear functions of a pixel's position. For kernels. */
#ifndef TS_BASE_SIMD_PLANES_H
#define TS_BASE_SIMD_PLANES_H

#include "core/base/simd/vector.h"

/* Four linear functions of the position, in pixels from the primitive's origin. */
struct ts_planes {
    f32x4 at_origin, per_x, per_y;
};

#endif
