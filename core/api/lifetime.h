/* What each topic does when a context is made and ended. Its state starts zeroed. An init that
 * returns false had no memory; destroying is safe after that, and with no init at all. */
#ifndef TS_API_LIFETIME_H
#define TS_API_LIFETIME_H

#include "core/context/context.h"

void ts_hint_init(struct ts_context *ctx);
void ts_es_init(struct ts_context *ctx); /* Only for a context of OpenGL ES. */
void ts_core_profile_init(struct ts_context *ctx);
void ts_pixel_init(struct ts_context *ctx);
void ts_framebuffer_init(struct ts_context *ctx, const struct ts_config *config);
bool ts_vertex_init(struct ts_context *ctx);
bool ts_texture_init(struct ts_context *ctx);
bool ts_assembly_init(struct ts_context *ctx);

void ts_attribs_destroy(struct ts_context *ctx);
void ts_list_destroy(struct ts_context *ctx);
void ts_pixel_destroy(struct ts_context *ctx);
void ts_vertex_destroy(struct ts_context *ctx);
void ts_framebuffer_destroy(struct ts_context *ctx);
void ts_texture_destroy(struct ts_context *ctx);
void ts_buffer_destroy(struct ts_context *ctx);
void ts_program_destroy(struct ts_context *ctx);
void ts_assembly_destroy(struct ts_context *ctx);
void ts_debug_destroy(struct ts_context *ctx);

#endif
