/* Buffer objects, as vertex arrays and pixel transfers see them. The bindings are in
 * struct ts_buffer_state. On the context's thread. */
#ifndef TS_API_BUFFER_BUFFER_H
#define TS_API_BUFFER_BUFFER_H

#include "core/api/reply.h"
#include "core/context/context.h"
#include "core/object/buffer.h"

/* NULL, with the error set, if the target is not valid or has no buffer. */
struct ts_buffer *ts_bound_buffer(struct ts_context *ctx, GLenum target);

/* glBindBuffer. Gives the target's binding, or NULL with the error set. */
struct ts_buffer **ts_bind_buffer(struct ts_context *ctx, GLenum target, GLuint name);

/* Takes a buffer, or with NULL every buffer, out of the indexed bindings. */
void ts_unbind_ranges(struct ts_context *ctx, const struct ts_buffer *buffer);
/* For glGetIntegeri_v. False if `pname` is no part of an indexed binding. */
bool ts_get_range(struct ts_context *ctx, GLenum pname, GLuint index, struct ts_reply reply);

/* The buffer's present contents, with a reference that the caller releases. They stay as they
 * are for as long as a scene retains them. NULL, with the error set, if the buffer is mapped. */
struct ts_store *ts_buffer_read(struct ts_context *ctx, struct ts_buffer *buffer);
/* The same with no reference, for as long as the caller holds the share group's lock. Making it
 * safe to write may render the scene, so have no frame locked. */
struct ts_store *ts_buffer_store(struct ts_context *ctx, struct ts_buffer *buffer, bool writes);

/* Gives GL_INVALID_OPERATION unless `size` bytes at `offset` lie within the store. */
bool ts_check_buffer_range(struct ts_context *ctx, const struct ts_store *store, uintptr_t offset,
                           size_t size);

#endif
