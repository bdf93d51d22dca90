/* What other calls add to feedback. On the context's thread. */
#ifndef TS_API_CLASSIC_RENDER_MODE_H
#define TS_API_CLASSIC_RENDER_MODE_H

#include "core/api/api.h"

/* In feedback, writes the token and the raster position. Selection takes no notice. */
void ts_report_raster_position(struct ts_context *ctx, GLenum token);

#endif
