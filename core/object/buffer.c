#include "core/object/buffer.h"

#include <GL/glext.h>

static void destroy_buffer(struct ts_ref *ref)
{
    ts_store_release(((struct ts_buffer *)ref)->store);
    free(ref);
}

struct ts_buffer *ts_buffer_create(GLuint name)
{
    struct ts_buffer *buffer = ts_create_counted(sizeof *buffer, destroy_buffer);
    if (!buffer)
        return NULL;
    buffer->name = name;
    buffer->usage = GL_STATIC_DRAW;
    buffer->access = GL_READ_WRITE;
    buffer->store = ts_store_create(0);
    return buffer->store ? buffer : ts_rebind(buffer, NULL);
}

void ts_buffer_bind(struct ts_buffer **binding, struct ts_buffer *buffer)
{
    if (*binding != buffer)
        *binding = ts_rebind(*binding, buffer);
}
