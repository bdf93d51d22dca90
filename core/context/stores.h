/* Stores for a context's objects. These weigh a new store against rendering the scene, which may
 * hold the old one, so each of them may render. After a failure the error is set. */
#ifndef TS_CONTEXT_STORES_H
#define TS_CONTEXT_STORES_H

#include "core/context/context.h"
#include "core/object/texture_image.h"

/* These return a new reference, or NULL. */

struct ts_store *ts_new_store(struct ts_context *ctx, size_t size);
/* `store` itself if only its owner has it, or else one to take its place: a copy if `keep`. */
struct ts_store *ts_store_for_writing(struct ts_context *ctx, struct ts_store *store, bool keep);
/* The same for a range of a buffer object, which a scene reads only until its items are binned. */
struct ts_store *ts_buffer_store_for_writing(struct ts_context *ctx, struct ts_store *store,
                                             struct ts_byte_range range, bool keep);

/* For a draw that the scene is to read from a store that streams. */
void ts_note_reading(struct ts_context *ctx, struct ts_store *store, struct ts_byte_range range);

/* Gives a shape its zeroed store, unless it is empty. */
bool ts_allocate_texels(struct ts_context *ctx, struct ts_texture_image *image);

#endif
