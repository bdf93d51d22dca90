/* Display lists (section 5.4). */
#include "core/api/dispatch.h"
#include "core/api/lifetime.h"
#include "core/api/state_table.h"

enum {
    MAX_NESTING = 64,
    /* Under one outermost call. A list that calls itself twice would otherwise never end. */
    MAX_NESTED_CALLS = 1 << 24,
    MAX_RANGE = 1 << 22, /* Each name takes room in a table, so more would take gigabytes. */
};

/* ---- Compiling */

static void close_node(struct ts_context *ctx)
{
    void (*close)(struct ts_context *) = ctx->list.close_node;
    if (close) {
        ctx->list.close_node = NULL;
        close(ctx);
    }
}

void *ts_list_append(struct ts_context *ctx, const struct ts_node_type *type, size_t size)
{
    assert(ctx->list.open);
    close_node(ctx);
    void *payload = ts_list_add_node(ctx->list.open, type, size);
    if (!payload)
        ts_out_of_memory(ctx);
    return payload;
}

struct error_node {
    const char *function, *reason;
    GLenum error;
};

static void play_error(struct ts_context *ctx, const void *payload)
{
    const struct error_node *node = payload;
    ctx->function = node->function;
    ts_error(ctx, node->error, "%s", node->reason);
}

void ts_list_append_error(struct ts_context *ctx, GLenum error, const char *reason)
{
    static const struct ts_node_type type = {.execute = play_error, .legal_in_primitive = true};
    struct error_node *node = ts_list_append(ctx, &type, sizeof *node);
    if (node)
        *node = (struct error_node){ctx->function, reason, error};
}

void ts_reject_call(struct ts_context *ctx, GLenum error, const char *reason)
{
    if (ts_is_compiling(ctx))
        ts_list_append_error(ctx, error, reason);
    else
        ts_error(ctx, error, "%s", reason);
}

void ts_NewList(struct ts_context *ctx, GLuint name, GLenum mode)
{
    if (name == 0) {
        ts_error(ctx, GL_INVALID_VALUE, "list is 0");
    } else if (mode != GL_COMPILE && mode != GL_COMPILE_AND_EXECUTE) {
        ts_bad_enum(ctx, "mode", mode);
    } else if (ctx->list.open) {
        ts_error(ctx, GL_INVALID_OPERATION, "list %u is being compiled", ctx->list.name);
    } else {
        ctx->list.open = ts_list_create();
        if (!ctx->list.open) {
            ts_out_of_memory(ctx);
            return;
        }
        ctx->list.name = name;
        ctx->list.mode = mode;
        ctx->list.incomplete = false;
        ctx->mode |= TS_MODE_COMPILING;
    }
}

/* ---- Names */

/* Call with the share group locked, after lists of these names have been replaced or deleted.
 * Other contexts see the epoch move, and forget all that they know. */
static void forget(struct ts_context *ctx, GLuint first, GLuint count)
{
    ts_names_release_range(&ctx->list.known, first, count);
    if (atomic_fetch_add(&ctx->shared->list_epoch, 1) == ctx->list.known_epoch)
        ctx->list.known_epoch++;
}

/* Takes over the caller's reference, unless there is no memory. */
static bool define(struct ts_context *ctx, GLuint name, struct ts_list *list)
{
    ts_lock_shared(ctx);
    struct ts_list *old = ts_names_find(&ctx->shared->lists, name);
    bool defined = ts_names_set(&ctx->shared->lists, name, list);
    if (old) {
        ts_release(&old->ref);
        forget(ctx, name, 1);
    }
    ts_unlock_shared(ctx);
    return defined;
}

void ts_EndList(struct ts_context *ctx)
{
    struct ts_list *list = ctx->list.open;
    if (!list) {
        ts_error(ctx, GL_INVALID_OPERATION, "no list is being compiled");
        return;
    }
    close_node(ctx);
    if (ctx->list.incomplete || !define(ctx, ctx->list.name, list)) {
        ts_release(&list->ref);
        ts_out_of_memory(ctx);
    }
    ctx->list.open = NULL;
    ctx->list.name = 0;
    ctx->list.mode = 0;
    ctx->mode &= ~TS_MODE_COMPILING;
}

GLuint ts_GenLists(struct ts_context *ctx, GLsizei range)
{
    if (range < 0)
        ts_error(ctx, GL_INVALID_VALUE, "range %d is negative", range);
    if (range <= 0)
        return 0;
    ts_lock_shared(ctx);
    GLuint first = range <= MAX_RANGE ? ts_names_generate(&ctx->shared->lists, range) : 0;
    ts_unlock_shared(ctx);
    if (!first)
        ts_out_of_memory(ctx);
    return first;
}

void ts_DeleteLists(struct ts_context *ctx, GLuint first, GLsizei range)
{
    if (range < 0) {
        ts_error(ctx, GL_INVALID_VALUE, "range %d is negative", range);
        return;
    }
    ts_lock_shared(ctx);
    if (ts_names_release_range(&ctx->shared->lists, first, range))
        forget(ctx, first, range);
    ts_unlock_shared(ctx);
}

GLboolean ts_IsList(struct ts_context *ctx, GLuint name)
{
    ts_lock_shared(ctx);
    bool in_use = ts_names_in_use(&ctx->shared->lists, name);
    ts_unlock_shared(ctx);
    return in_use;
}

void ts_list_destroy(struct ts_context *ctx)
{
    if (ctx->list.open)
        ts_release(&ctx->list.open->ref);
    ts_names_release_all(&ctx->list.known);
}

/* ---- Playing */

__attribute__((noinline)) static struct ts_list *look_up(struct ts_context *ctx, GLuint name)
{
    ts_lock_shared(ctx);
    struct ts_list *list = ts_names_find(&ctx->shared->lists, name);
    if (list && ts_names_set(&ctx->list.known, name, list)) {
        ts_retain(&list->ref);
    } else if (list) {
        ts_out_of_memory(ctx);
        list = NULL;
    }
    ts_unlock_shared(ctx);
    return list;
}

/* False if these calls are to be ignored. Only an outermost call forgets lists, so those that are
 * being played stay alive. */
static bool enter(struct ts_context *ctx, int calls)
{
    if (ctx->list.nesting) {
        ctx->list.calls_left -= calls;
        if (ctx->list.calls_left < 0 || ctx->list.nesting == MAX_NESTING)
            return false;
    }
    if (ctx->list.nesting++ == 0) {
        ctx->list.calls_left = MAX_NESTED_CALLS;
        unsigned epoch = atomic_load(&ctx->shared->list_epoch);
        if (TS_UNLIKELY(epoch != ctx->list.known_epoch)) {
            ts_names_release_all(&ctx->list.known);
            ctx->list.known_epoch = epoch;
        }
    }
    return true;
}

static void play(struct ts_context *ctx, GLuint name)
{
    struct ts_list *list = ts_names_find(&ctx->list.known, name);
    if (TS_UNLIKELY(!list))
        list = look_up(ctx, name);
    if (!list)
        return;
    for (const struct ts_node *node = list->first; node; node = node->next) {
        ctx->list.playing = &list->ref;
        ctx->function = node->type->function;
        if (node->type->legal_in_primitive || ts_outside_primitive(ctx))
            node->type->execute(ctx, node->payload);
    }
}

void ts_CallList(struct ts_context *ctx, GLuint name)
{
    if (enter(ctx, 1)) {
        play(ctx, name);
        ctx->list.nesting--;
    }
}

static bool is_offset_type(GLenum type)
{
    return type >= GL_BYTE && type <= GL_4_BYTES;
}

static GLuint big_endian(const GLubyte *bytes, int count)
{
    GLuint value = 0;
    for (int i = 0; i < count; i++)
        value = value << 8 | bytes[i];
    return value;
}

static GLuint offset_at(GLenum type, const void *offsets, size_t index)
{
    switch (type) {
    case GL_BYTE:
        return ((const GLbyte *)offsets)[index];
    case GL_UNSIGNED_BYTE:
        return ((const GLubyte *)offsets)[index];
    case GL_SHORT:
        return ((const GLshort *)offsets)[index];
    case GL_UNSIGNED_SHORT:
        return ((const GLushort *)offsets)[index];
    case GL_INT:
    case GL_UNSIGNED_INT:
        return ((const GLuint *)offsets)[index];
    case GL_FLOAT:
        return (GLuint)(int64_t)ts_clampf(((const GLfloat *)offsets)[index], -0x1p32F, 0x1p32F);
    default: {
        int size = (int)(type - GL_2_BYTES) + 2;
        return big_endian((const GLubyte *)offsets + index * size, size);
    }
    }
}

void ts_CallLists(struct ts_context *ctx, GLsizei count, GLenum type, const void *offsets)
{
    if (!is_offset_type(type)) {
        ts_bad_enum(ctx, "type", type);
    } else if (count < 0) {
        ts_error(ctx, GL_INVALID_VALUE, "n %d is negative", count);
    } else if (offsets && enter(ctx, count)) {
        GLuint base = ctx->list.base;
        for (int i = 0; i < count; i++)
            play(ctx, base + offset_at(type, offsets, i));
        ctx->list.nesting--;
    }
}

struct calls_node {
    GLsizei count;
    GLuint offsets[];
};

static void play_calls(struct ts_context *ctx, const void *payload)
{
    const struct calls_node *node = payload;
    ts_CallLists(ctx, node->count, GL_UNSIGNED_INT, node->offsets);
}

void ts_save_CallLists(struct ts_context *ctx, GLsizei count, GLenum type, const void *offsets)
{
    static const struct ts_node_type calls = {"glCallLists", play_calls, NULL, true};
    if (!is_offset_type(type)) {
        ts_list_append_error(ctx, GL_INVALID_ENUM, "type is not valid");
    } else if (count < 0) {
        ts_list_append_error(ctx, GL_INVALID_VALUE, "n is negative");
    } else if (offsets) {
        struct calls_node *node =
            ts_list_append(ctx, &calls, sizeof *node + count * sizeof(GLuint));
        if (!node)
            return;
        node->count = count;
        for (int i = 0; i < count; i++)
            node->offsets[i] = offset_at(type, offsets, i);
    }
}

void ts_ListBase(struct ts_context *ctx, GLuint base)
{
    ctx->list.base = base;
}

static const struct ts_state_row rows[] = {
    TS_STATE(GL_LIST_BASE, INT, 1, list.base, GL_LIST_BIT, 0),
    TS_STATE(GL_LIST_INDEX, INT, 1, list.name, 0, 0),
    TS_STATE(GL_LIST_MODE, INT, 1, list.mode, 0, 0),
    TS_CONSTANT(GL_MAX_LIST_NESTING, MAX_NESTING),
};

const struct ts_state_table ts_list_table = {TS_ROWS(rows)};
