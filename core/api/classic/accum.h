/* The accumulation buffer, for other calls. On the context's thread. */
#ifndef TS_API_CLASSIC_ACCUM_H
#define TS_API_CLASSIC_ACCUM_H

#include "core/api/api.h"

/* glClear's part for GL_ACCUM_BUFFER_BIT. It minds the scissor, and a missing buffer. */
void ts_clear_accum(struct ts_context *ctx);

#endif
