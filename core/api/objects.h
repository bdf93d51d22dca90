/* What textures, buffers, framebuffers and renderbuffers have in common. Each begins with a
 * struct ts_ref, and the share group's table of names holds one reference to it. */
#ifndef TS_API_OBJECTS_H
#define TS_API_OBJECTS_H

#include "core/context/context.h"

/* For `binding = ts_rebind(binding, object)`. Either may be NULL. */
static inline void *ts_rebind(void *old, void *object)
{
    if (object)
        ts_retain(object);
    if (old)
        ts_release(old);
    return object;
}

/* Zeroed, with one reference. NULL, with the error set, if there is no memory. */
void *ts_object_create(struct ts_context *ctx, size_t size, void (*destroy)(struct ts_ref *));

/* Hands a new object's reference to the table, with the share group locked. Returns the object;
 * NULL if that is NULL, or, with the error set and the object gone, if there is no memory. */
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
