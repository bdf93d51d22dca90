/* What the core profile refuses although it has the function and the enumerants (OpenGL 3.3,
 * appendix E.2). CORE_CHECKS in tools/generate/rules.py says which calls pass through which check.
 * Each gives the error. */
#ifndef TS_API_CORE_PROFILE_H
#define TS_API_CORE_PROFILE_H

#include "core/context/context.h"

bool ts_core_check_array_object(struct ts_context *ctx);
bool ts_core_check_image(struct ts_context *ctx, GLenum internal_format, GLint border);
bool ts_core_check_wrap(struct ts_context *ctx, GLenum pname, const GLfloat *values);
bool ts_core_check_state(struct ts_context *ctx, GLenum name);
bool ts_core_check_string(struct ts_context *ctx, GLenum name);
bool ts_core_check_face(struct ts_context *ctx, GLenum face);
bool ts_core_check_line_width(struct ts_context *ctx, GLfloat width);
bool ts_core_check_clear_mask(struct ts_context *ctx, GLbitfield mask);

#endif
