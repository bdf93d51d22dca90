/* Vertex array objects (ARB_vertex_array_object), which contexts do not share, and the attribute
 * group that saves the bound one.
 *
 * The arrays of the bound object lie in the context, where draws and the state tables find them
 * with no pointer to follow. Binding moves them back to their object, and another's in. */
#include "core/api/objects.h"
#include "core/api/state_table.h"
#include "core/api/vertex/arrays.h"
#include "core/object/buffer.h"

static void release_buffers(struct ts_array_set *set)
{
    for (int i = 0; i < TS_ARRAYS; i++)
        if (set->buffers[i])
            ts_buffer_bind(&set->buffers[i], NULL);
    ts_buffer_bind(&set->elements, NULL);
}

static void destroy_object(struct ts_ref *ref)
{
    release_buffers(&((struct ts_array_object *)ref)->set);
    free(ref);
}

static struct ts_array_object *create_object(GLuint name)
{
    struct ts_array_object *object = ts_create_counted(sizeof *object, destroy_object);
    if (object) {
        object->name = name;
        ts_array_set_init(&object->set);
    }
    return object;
}

/* NULL stands for the default object. */
static void bind(struct ts_context *ctx, struct ts_array_object *object)
{
    struct ts_array_objects *objects = &ctx->vertex.array_objects;
    if (objects->bound == object)
        return;
    *(objects->bound ? &objects->bound->set : &objects->default_set) = ctx->vertex.client.set;
    ctx->vertex.client.set = object ? object->set : objects->default_set;
    objects->bound = object;
}

void ts_arrays_destroy(struct ts_context *ctx)
{
    bind(ctx, NULL);
    release_buffers(&ctx->vertex.client.set);
    ts_names_release_all(&ctx->vertex.array_objects.names);
}

/* Objects that are not bound keep the buffer. */
void ts_arrays_unbind_buffer(struct ts_context *ctx, const struct ts_buffer *buffer)
{
    for (int i = 0; i < TS_ARRAYS; i++)
        if (ctx->vertex.client.set.buffers[i] == buffer)
            ts_buffer_bind(&ctx->vertex.client.set.buffers[i], NULL);
}

void ts_GenVertexArrays(struct ts_context *ctx, GLsizei n, GLuint *arrays)
{
    ts_generate_objects(ctx, &ctx->vertex.array_objects.names, n, arrays);
}

/* An attribute stack may keep the object for a while, but not its buffers. */
static void unbind_object(struct ts_context *ctx, void *data)
{
    struct ts_array_object *object = data;
    if (ctx->vertex.array_objects.bound == object)
        bind(ctx, NULL);
    release_buffers(&object->set);
    object->deleted = true;
}

void ts_DeleteVertexArrays(struct ts_context *ctx, GLsizei n, const GLuint *arrays)
{
    ts_delete_objects(ctx, &ctx->vertex.array_objects.names, n, arrays, unbind_object);
}

GLboolean ts_IsVertexArray(struct ts_context *ctx, GLuint array)
{
    return ts_names_find(&ctx->vertex.array_objects.names, array) != NULL;
}

void ts_BindVertexArray(struct ts_context *ctx, GLuint array)
{
    struct ts_names *names = &ctx->vertex.array_objects.names;
    struct ts_array_object *object = ts_names_find(names, array);
    if (array && !object && !ts_names_in_use(names, array))
        ts_error(ctx, GL_INVALID_OPERATION, "%u is not a name from glGenVertexArrays", array);
    else if (array && !object)
        object = ts_name_object(ctx, names, array, create_object(array));
    if (object || !array)
        bind(ctx, object);
}

static void get_binding(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    (void)pname;
    const struct ts_array_object *bound = ctx->vertex.array_objects.bound;
    ts_reply_int(reply, bound ? (GLint)bound->name : 0);
}

/* GL_CLIENT_VERTEX_ARRAY_BIT */

struct saved_arrays {
    struct ts_array_object *object;
    struct ts_array_set set;
    struct ts_buffer *array_buffer;
};

static void save_arrays(const struct ts_context *ctx, void *data)
{
    struct saved_arrays *saved = data;
    saved->object = ts_rebind(NULL, ctx->vertex.array_objects.bound);
    saved->set = ctx->vertex.client.set;
    for (int i = 0; i < ts_used_arrays(ctx); i++)
        ts_rebind(NULL, saved->set.buffers[i]);
    ts_rebind(NULL, saved->set.elements);
    saved->array_buffer = ts_rebind(NULL, ctx->buffer.array);
}

/* The arrays of an object that has been deleted are gone with it. */
static void restore_arrays(struct ts_context *ctx, const void *data)
{
    const struct saved_arrays *saved = data;
    ts_buffer_restore(&ctx->buffer.array, saved->array_buffer);
    if (saved->object && saved->object->deleted)
        return;
    bind(ctx, saved->object);
    struct ts_array_set *set = &ctx->vertex.client.set;
    memcpy(set->arrays, saved->set.arrays, ts_used_arrays(ctx) * sizeof *set->arrays);
    for (int i = 0; i < ts_used_arrays(ctx); i++)
        ts_buffer_restore(&set->buffers[i], saved->set.buffers[i]);
    ts_buffer_restore(&set->elements, saved->set.elements);
}

static void discard_arrays(void *data)
{
    struct saved_arrays *saved = data;
    ts_rebind(saved->object, NULL);
    release_buffers(&saved->set);
    ts_buffer_bind(&saved->array_buffer, NULL);
}

static const struct ts_state_row rows[] = {
    TS_COMPUTED(GL_VERTEX_ARRAY_BINDING, get_binding),
};

static const struct ts_attrib_hook hooks[] = {
    {TS_VERTEX_ARRAY_GROUP, sizeof(struct saved_arrays), save_arrays, restore_arrays,
     discard_arrays},
};

const struct ts_state_table ts_array_object_table = {TS_ROWS(rows), TS_HOOKS(hooks)};
