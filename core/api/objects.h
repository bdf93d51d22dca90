/* What textures, buffers, framebuffers and renderbuffers have in common. Each begins with a
 * struct ts_ref, and the share group's table of names holds one reference to it. */
#ifndef TS_API_OBJECTS_H
#define TS_API_OBJECTS_H

#include "core/api/api.h"

/* Hands a new object's reference to the table, with the share group locked. Returns the object.
 * If that is NULL, or there is no memory, or the core profile lacks the name, returns NULL with the
 * error set and the object gone. */
void *ts_name_object(struct ts_context *ctx, struct ts_names *names, GLuint name, void *object);

/* Gives GL_INVALID_VALUE for a negative count. */
bool ts_check_count(struct ts_context *ctx, GLsizei count);

/* glGen*, glDelete* and glIs*. `unbind` takes an object out of the context's state. */
void ts_generate_objects(struct ts_context *ctx, struct ts_names *names, GLsizei count,
                         GLuint *generated);
void ts_delete_objects(struct ts_context *ctx, struct ts_names *names, GLsizei count,
                       const GLuint *doomed, void (*unbind)(struct ts_context *, void *object));
bool ts_is_object(struct ts_context *ctx, const struct ts_names *names, GLuint name);

#endif
