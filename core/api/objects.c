#include "core/api/objects.h"

void *ts_name_object(struct ts_context *ctx, struct ts_names *names, GLuint name, void *object)
{
    if (ts_is_core(ctx) && !ts_names_in_use(names, name))
        ts_error(ctx, GL_INVALID_OPERATION, "the name %u has not been generated", name);
    else if (object && ts_names_set(names, name, object))
        return object;
    else
        ts_out_of_memory(ctx);
    return ts_rebind(object, NULL);
}

bool ts_check_count(struct ts_context *ctx, GLsizei count)
{
    if (count < 0)
        ts_error(ctx, GL_INVALID_VALUE, "n %d is negative", count);
    return count >= 0;
}

void ts_generate_objects(struct ts_context *ctx, struct ts_names *names, GLsizei count,
                         GLuint *generated)
{
    if (!ts_check_count(ctx, count) || count == 0 || !generated)
        return;
    ts_lock_shared(ctx);
    GLuint first = ts_names_generate(names, count);
    ts_unlock_shared(ctx);
    if (!first) {
        ts_out_of_memory(ctx);
        return;
    }
    for (int i = 0; i < count; i++)
        generated[i] = first + i;
}

void ts_delete_objects(struct ts_context *ctx, struct ts_names *names, GLsizei count,
                       const GLuint *doomed, void (*unbind)(struct ts_context *, void *object))
{
    if (!ts_check_count(ctx, count) || !doomed)
        return;
    ts_lock_shared(ctx);
    for (int i = 0; i < count; i++) {
        void *object = doomed[i] ? ts_names_remove(names, doomed[i]) : NULL;
        if (object) {
            unbind(ctx, object);
            ts_release(object);
        }
    }
    ts_unlock_shared(ctx);
}

bool ts_is_object(struct ts_context *ctx, const struct ts_names *names, GLuint name)
{
    ts_lock_shared(ctx);
    bool found = ts_names_find(names, name);
    ts_unlock_shared(ctx);
    return found;
}
