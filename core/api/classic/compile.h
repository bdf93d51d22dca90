/* Vertices in display lists. Calls in a row gather into one node, which holds arrays ready to draw
 * and the values that are current after it. On the context's thread. */
#ifndef TS_API_CLASSIC_COMPILE_H
#define TS_API_CLASSIC_COMPILE_H

#include "core/api/api.h"

/* Only records. For the position, that is a vertex. */
void ts_compile_attribute(struct ts_context *ctx, int attribute, ts_vec4 value);

#endif
