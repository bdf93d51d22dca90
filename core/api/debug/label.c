/* Labels (KHR_debug). A label can only be reached through its object's name, so the table of names
 * keeps it, and an object has no part in that. */
#include "core/api/state_table.h"
#include "core/api/sync.h"

enum { MAX_LABEL_BYTES = 1024 }; /* With the null. */

static struct ts_names *find_names(struct ts_context *ctx, GLenum identifier, GLuint name)
{
    switch (identifier) {
    case GL_PROGRAM:
    case GL_SHADER:
        if (identifier == GL_SHADER ? ts_IsShader(ctx, name) : ts_IsProgram(ctx, name))
            return &ctx->shared->glsl_objects;
        ts_error(ctx, GL_INVALID_VALUE, "there is no such object as %u", name);
        return NULL;
    case GL_BUFFER:
        return &ctx->shared->buffers;
    case GL_DISPLAY_LIST:
        return &ctx->shared->lists;
    case GL_FRAMEBUFFER:
        return &ctx->shared->framebuffers;
    case GL_QUERY:
        return &ctx->query.names;
    case GL_RENDERBUFFER:
        return &ctx->shared->renderbuffers;
    case GL_SAMPLER:
        return &ctx->shared->samplers;
    case GL_TEXTURE:
        return &ctx->shared->textures;
    case GL_TRANSFORM_FEEDBACK:
        return &ctx->capture.names;
    case GL_VERTEX_ARRAY:
        return &ctx->vertex.array_objects.names;
    default:
        ts_bad_enum(ctx, "identifier", identifier);
        return NULL;
    }
}

/* A name from glGenLists is an empty list, and a sync is only a name. Other names have no object
 * until they are bound. */
static bool check_exists(struct ts_context *ctx, const struct ts_names *names, GLuint name)
{
    bool name_suffices = names == &ctx->shared->lists || names == &ctx->shared->syncs;
    bool exists = name_suffices ? ts_names_in_use(names, name) : ts_names_find(names, name) != NULL;
    if (!exists)
        ts_error(ctx, GL_INVALID_VALUE, "there is no such object as %u", name);
    return exists;
}

/* In these two, `names` is NULL if an error has been set. */

static void set_label(struct ts_context *ctx, struct ts_names *names, GLuint name, GLsizei length,
                      const GLchar *label)
{
    if (!names)
        return;
    size_t size = !label ? 0 : length < 0 ? strnlen(label, MAX_LABEL_BYTES) : (size_t)length;
    if (size >= MAX_LABEL_BYTES) {
        ts_error(ctx, GL_INVALID_VALUE, "the label is longer than %d bytes", MAX_LABEL_BYTES - 1);
        return;
    }
    ts_lock_shared(ctx);
    if (check_exists(ctx, names, name) && !ts_names_set_label(names, name, label, size))
        ts_out_of_memory(ctx);
    ts_unlock_shared(ctx);
}

static void get_label(struct ts_context *ctx, const struct ts_names *names, GLuint name,
                      GLsizei room, GLsizei *length, GLchar *label)
{
    if (!names)
        return;
    if (room < 0) {
        ts_error(ctx, GL_INVALID_VALUE, "bufSize %d is negative", room);
        return;
    }
    ts_lock_shared(ctx);
    if (check_exists(ctx, names, name)) {
        const char *text = ts_names_label(names, name);
        size_t size = label ? strnlen(text, ts_max(room - 1, 0)) : strlen(text);
        if (label && room) {
            memcpy(label, text, size);
            label[size] = '\0';
        }
        if (length)
            *length = (GLsizei)size;
    }
    ts_unlock_shared(ctx);
}

void ts_ObjectLabel(struct ts_context *ctx, GLenum identifier, GLuint name, GLsizei length,
                    const GLchar *label)
{
    set_label(ctx, find_names(ctx, identifier, name), name, length, label);
}

void ts_GetObjectLabel(struct ts_context *ctx, GLenum identifier, GLuint name, GLsizei bufSize,
                       GLsizei *length, GLchar *label)
{
    get_label(ctx, find_names(ctx, identifier, name), name, bufSize, length, label);
}

void ts_ObjectPtrLabel(struct ts_context *ctx, const void *ptr, GLsizei length, const GLchar *label)
{
    set_label(ctx, &ctx->shared->syncs, ts_sync_name(ptr), length, label);
}

void ts_GetObjectPtrLabel(struct ts_context *ctx, const void *ptr, GLsizei bufSize, GLsizei *length,
                          GLchar *label)
{
    get_label(ctx, &ctx->shared->syncs, ts_sync_name(ptr), bufSize, length, label);
}

static const struct ts_state_row rows[] = {
    TS_CONSTANT(GL_MAX_LABEL_LENGTH, MAX_LABEL_BYTES),
};

const struct ts_state_table ts_label_table = {TS_ROWS(rows)};
