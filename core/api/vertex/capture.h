/* Transform feedback, as the rest of the API sees it. On the context's thread. The functions that
 * return a bool have set the error if that is false. */
#ifndef TS_API_VERTEX_CAPTURE_H
#define TS_API_VERTEX_CAPTURE_H
#include "core/api/vertex/submit.h"

void ts_capture_init(struct ts_context *ctx);
void ts_capture_destroy(struct ts_context *ctx);

/* Captures and counts the primitives of a draw, at once. It may render the scene. */
bool ts_capture_vertices(struct ts_context *ctx, const struct ts_vertices *vertices);

/* The vertices that the buffers of the active object have room for. */
uint64_t ts_capture_room(struct ts_context *ctx);

/* For glDrawTransformFeedback. */
bool ts_captured_count(struct ts_context *ctx, GLuint name, GLsizei *count);

#endif
