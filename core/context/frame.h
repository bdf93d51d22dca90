/* The framebuffers that a context draws to and reads from, whether they are the window system's
 * or framebuffer objects. All of this runs on the context's thread.
 *
 * A call that changes what is drawn to first has the scene rendered, with ts_context_render. */
#ifndef TS_CONTEXT_FRAME_H
#define TS_CONTEXT_FRAME_H

#include "core/context/framebuffer_state.h"

/* For ts_make_current, with the scene rendered. Either may be NULL. */
void ts_bind_surfaces(struct ts_context *ctx, struct ts_surface *draw, struct ts_surface *read);
/* For glViewport: lets the window system notice a new size. */
void ts_refresh_surfaces(struct ts_context *ctx);
/* For a glClear of every pixel, before the target is prepared. */
void ts_replace_surface_colors(struct ts_context *ctx);
/* For glFlush and glFinish, with the scene rendered. */
void ts_flush_surface(struct ts_context *ctx, bool finish, bool dither);

/* The framebuffer as it is now. */
struct ts_framebuffer_shape ts_framebuffer_shape(struct ts_context *ctx,
                                                 enum ts_framebuffer_role role);
/* What a mode of glClampColor comes to for it. */
bool ts_clamps_colors(struct ts_context *ctx, GLenum mode, enum ts_framebuffer_role role);
const struct ts_format *ts_surface_color_format(const struct ts_surface *surface);
/* Gives GL_INVALID_FRAMEBUFFER_OPERATION unless it is complete. */
bool ts_check_framebuffer(struct ts_context *ctx, const struct ts_framebuffer_shape *shape);

/* Fixes what the empty scene will be drawn to. The result, which may be incomplete, holds until
 * the next ts_context_render. */
const struct ts_framebuffer_shape *ts_open_target(struct ts_context *ctx);
/* For ts_context_render. NULL if there is no memory or no open target. */
const struct ts_target *ts_lock_target(struct ts_context *ctx);
/* Ends every ts_context_render, whether or not the target was open or locked. */
void ts_close_target(struct ts_context *ctx, struct ts_box written);

/* Lets the window system get those buffers ready, unless the thread holds a lock. ts_lock_frame
 * does so itself, so this is for a frame that will be locked under another lock. Render the scene
 * first. */
void ts_prepare_frame(struct ts_context *ctx, enum ts_framebuffer_role role, GLbitfield buffers,
                      enum ts_access access);
/* Renders the scene, then lends those of `buffers` (GL_COLOR_BUFFER_BIT and so on) that exist.
 * False, with the error set, if the framebuffer is incomplete or there is no memory. Hold one
 * frame at a time, unless both are of one surface, and draw nothing meanwhile. */
bool ts_lock_frame(struct ts_context *ctx, enum ts_framebuffer_role role, GLbitfield buffers,
                   struct ts_frame *frame);
/* `written` holds the colour pixels that changed. */
void ts_unlock_frame(struct ts_frame *frame, struct ts_box written);

#endif
