/* Recording calls in the display list that is being compiled. On the context's thread. */
#ifndef TS_API_CLASSIC_LIST_H
#define TS_API_CLASSIC_LIST_H

#include "core/context/context.h"

/* Appends a node to the list that is being compiled, as ts_list_add_node does. Returns NULL,
 * with the error set, if there is no memory.
 *
 * A ts_save_Name function only records. In GL_COMPILE_AND_EXECUTE, ts_Name is called after it. */
void *ts_list_append(struct ts_context *ctx, const struct ts_node_type *type, size_t size);

/* Records an error, to be given each time that the list is played. `reason` is a literal. */
void ts_list_append_error(struct ts_context *ctx, GLenum error, const char *reason);
/* For a call that records itself: records the error while a list is compiled, and else gives it. */
void ts_reject_call(struct ts_context *ctx, GLenum error, const char *reason);

#endif
