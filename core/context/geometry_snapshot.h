/* Derives the geometry snapshot from the context's, on the context's thread. */
#ifndef TS_CONTEXT_GEOMETRY_SNAPSHOT_H
#define TS_CONTEXT_GEOMETRY_SNAPSHOT_H

#include "core/context/context.h"

enum {
    TS_DIRTY_GEOMETRY = TS_DIRTY_SETUP | TS_DIRTY_TRANSFORM | TS_DIRTY_LIGHTING | TS_DIRTY_TEXGEN
};

/* Brings ctx->vertex.derived up to date, and forgets the scene's copies of what changed. */
void ts_derive_geometry(struct ts_context *ctx);

/* The same, and returns the state. It points into the context. */
struct ts_geometry_snapshot ts_snapshot_geometry(struct ts_context *ctx);

#endif
