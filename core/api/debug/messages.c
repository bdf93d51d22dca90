/* Debug output: the callback, the log, the rules and the groups (KHR_debug, ARB_debug_output). */
#include "core/api/lifetime.h"
#include "core/api/state_table.h"

#include <stdlib.h>

static void drop_first(struct ts_message **list)
{
    struct ts_message *first = *list;
    *list = first->next;
    free(first);
}

void ts_debug_destroy(struct ts_context *ctx)
{
    while (ctx->debug.log)
        drop_first(&ctx->debug.log);
    while (ctx->debug.group)
        drop_first(&ctx->debug.group);
    free(ctx->debug.rules);
}

static bool is_source(GLenum source)
{
    return source >= GL_DEBUG_SOURCE_API && source <= GL_DEBUG_SOURCE_OTHER;
}

static bool is_program_source(GLenum source)
{
    return source == GL_DEBUG_SOURCE_APPLICATION || source == GL_DEBUG_SOURCE_THIRD_PARTY;
}

static bool is_type(GLenum type)
{
    return (type >= GL_DEBUG_TYPE_ERROR && type <= GL_DEBUG_TYPE_OTHER) ||
           (type >= GL_DEBUG_TYPE_MARKER && type <= GL_DEBUG_TYPE_POP_GROUP);
}

static bool is_severity(GLenum severity)
{
    return (severity >= GL_DEBUG_SEVERITY_HIGH && severity <= GL_DEBUG_SEVERITY_LOW) ||
           severity == GL_DEBUG_SEVERITY_NOTIFICATION;
}

void ts_DebugMessageCallback(struct ts_context *ctx, GLDEBUGPROC callback, const void *userParam)
{
    ctx->debug.callback = callback;
    ctx->debug.user_parameter = userParam;
}

/* Rules */

/* Drops the active group's rules that this one overrides, so that toggling takes no memory. There
 * is room for one more. */
static void add_rule(struct ts_debug_state *debug, struct ts_debug_rule rule)
{
    int kept = debug->group ? debug->group->inherited_rules : 0;
    for (int i = kept; i < debug->rule_count; i++)
        if (!ts_rule_covers(&rule, debug->rules[i].kind, debug->rules[i].has_id))
            debug->rules[kept++] = debug->rules[i];
    debug->rules[kept] = rule;
    debug->rule_count = kept + 1;
}

void ts_DebugMessageControl(struct ts_context *ctx, GLenum source, GLenum type, GLenum severity,
                            GLsizei count, const GLuint *ids, GLboolean enabled)
{
    if (!ts_check_enum(ctx, source == GL_DONT_CARE || is_source(source), "source", source) ||
        !ts_check_enum(ctx, type == GL_DONT_CARE || is_type(type), "type", type) ||
        !ts_check_enum(ctx, severity == GL_DONT_CARE || is_severity(severity), "severity",
                       severity))
        return;
    if (count < 0) {
        ts_error(ctx, GL_INVALID_VALUE, "count %d is negative", count);
        return;
    }
    if (count && (source == GL_DONT_CARE || type == GL_DONT_CARE || severity != GL_DONT_CARE)) {
        ts_error(ctx, GL_INVALID_OPERATION, "ids need one source, one type and any severity");
        return;
    }
    struct ts_debug_state *debug = &ctx->debug;
    size_t room = (size_t)debug->rule_count + ts_max(count, 1);
    void *rules = room <= INT32_MAX ? realloc(debug->rules, room * sizeof *debug->rules) : NULL;
    if (!rules) {
        ts_out_of_memory(ctx);
        return;
    }
    debug->rules = rules;
    if (count == 0)
        add_rule(debug, (struct ts_debug_rule){{source, type, severity, 0}, false, enabled});
    for (int i = 0; ids && i < count; i++)
        add_rule(debug, (struct ts_debug_rule){{source, type, severity, ids[i]}, true, enabled});
}

/* The program's own messages */

/* A negative length stands for all up to the null. The result may be too long. */
static GLsizei length_of(const GLchar *text, GLsizei length)
{
    return !text ? 0 : length < 0 ? (GLsizei)strnlen(text, TS_MAX_MESSAGE_BYTES) : length;
}

/* NULL, with the error set, if it is not valid or there is no memory. */
static struct ts_message *take_message(struct ts_context *ctx, struct ts_message_kind kind,
                                       GLsizei length, const GLchar *text)
{
    if (!ts_check_enum(ctx, is_program_source(kind.source), "source", kind.source))
        return NULL;
    length = length_of(text, length);
    if (length >= TS_MAX_MESSAGE_BYTES) {
        ts_error(ctx, GL_INVALID_VALUE, "the message is longer than %d bytes",
                 TS_MAX_MESSAGE_BYTES - 1);
        return NULL;
    }
    struct ts_message *message = ts_message_create(kind, text ? text : "", length);
    if (!message)
        ts_out_of_memory(ctx);
    return message;
}

static void deliver(struct ts_context *ctx, const struct ts_message *message)
{
    ts_deliver_message(ctx, message->kind, message->text, message->length);
}

void ts_DebugMessageInsert(struct ts_context *ctx, GLenum source, GLenum type, GLuint id,
                           GLenum severity, GLsizei length, const GLchar *buf)
{
    if (!ts_check_enum(ctx, is_type(type), "type", type) ||
        !ts_check_enum(ctx, is_severity(severity), "severity", severity))
        return;
    struct ts_message *message =
        take_message(ctx, (struct ts_message_kind){source, type, severity, id}, length, buf);
    if (message)
        deliver(ctx, message);
    free(message);
}

/* Groups */

static GLint group_depth(const struct ts_context *ctx)
{
    GLint depth = 1;
    for (const struct ts_message *group = ctx->debug.group; group; group = group->next)
        depth++;
    return depth;
}

void ts_PushDebugGroup(struct ts_context *ctx, GLenum source, GLuint id, GLsizei length,
                       const GLchar *message)
{
    if (group_depth(ctx) == TS_MAX_DEBUG_GROUPS) {
        ts_error(ctx, GL_STACK_OVERFLOW, "the stack is full, at %d", TS_MAX_DEBUG_GROUPS);
        return;
    }
    struct ts_message_kind kind = {source, GL_DEBUG_TYPE_PUSH_GROUP, GL_DEBUG_SEVERITY_NOTIFICATION,
                                   id};
    struct ts_message *group = take_message(ctx, kind, length, message);
    if (!group)
        return;
    group->inherited_rules = ctx->debug.rule_count;
    group->next = ctx->debug.group;
    ctx->debug.group = group;
    deliver(ctx, group);
}

void ts_PopDebugGroup(struct ts_context *ctx)
{
    struct ts_message *group = ctx->debug.group;
    if (!group) {
        ts_error(ctx, GL_STACK_UNDERFLOW, "only the default group is left");
        return;
    }
    ctx->debug.group = group->next;
    ctx->debug.rule_count = group->inherited_rules;
    group->kind.type = GL_DEBUG_TYPE_POP_GROUP;
    deliver(ctx, group);
    free(group);
}

struct group_node {
    GLenum source;
    GLuint id;
    GLsizei length;
    GLchar text[]; /* Empty if it is too long. */
};

static void play_group(struct ts_context *ctx, const void *payload)
{
    const struct group_node *node = payload;
    ts_PushDebugGroup(ctx, node->source, node->id, node->length, node->text);
}

void ts_save_PushDebugGroup(struct ts_context *ctx, GLenum source, GLuint id, GLsizei length,
                            const GLchar *message)
{
    static const struct ts_node_type type = {"glPushDebugGroup", play_group, NULL, false};
    length = length_of(message, length);
    size_t size = length < TS_MAX_MESSAGE_BYTES ? length : 0;
    struct group_node *node = ts_list_append(ctx, &type, sizeof *node + size);
    if (!node)
        return;
    *node = (struct group_node){source, id, length};
    if (size)
        memcpy(node->text, message, size);
}

/* The log */

/* The program may leave out any array. GLenum, GLuint and GLsizei are all words. */
static void put(void *array, GLuint index, GLuint value)
{
    if (array)
        ((GLuint *)array)[index] = value;
}

GLuint ts_GetDebugMessageLog(struct ts_context *ctx, GLuint count, GLsizei bufSize, GLenum *sources,
                             GLenum *types, GLuint *ids, GLenum *severities, GLsizei *lengths,
                             GLchar *messageLog)
{
    if (messageLog && bufSize < 0) {
        ts_error(ctx, GL_INVALID_VALUE, "bufSize %d is negative", bufSize);
        return 0;
    }
    GLuint fetched = 0;
    for (GLsizei used = 0; fetched < count && ctx->debug.log; fetched++) {
        const struct ts_message *message = ctx->debug.log;
        GLsizei size = message->length + 1;
        if (messageLog && size > bufSize - used)
            break;
        if (messageLog)
            memcpy(messageLog + used, message->text, size);
        used += size;
        put(sources, fetched, message->kind.source);
        put(types, fetched, message->kind.type);
        put(ids, fetched, message->kind.id);
        put(severities, fetched, message->kind.severity);
        put(lengths, fetched, size);
        drop_first(&ctx->debug.log);
        ctx->debug.logged_count--;
    }
    return fetched;
}

static void get_next_length(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    (void)pname;
    ts_reply_int(reply, ctx->debug.log ? ctx->debug.log->length + 1 : 0);
}

static void get_group_depth(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    (void)pname;
    ts_reply_int(reply, group_depth(ctx));
}

static const struct ts_state_row rows[] = {
    /* No attribute group saves these two, not even GL_ENABLE_BIT. */
    TS_STATE(GL_DEBUG_OUTPUT, FLAG, 1, debug.output, 0, 0),
    TS_STATE(GL_DEBUG_OUTPUT_SYNCHRONOUS, FLAG, 1, debug.synchronous, 0, 0),
    TS_STATE(GL_CONTEXT_FLAGS, INT, 1, flags, 0, 0),
    TS_STATE(GL_DEBUG_LOGGED_MESSAGES, INT, 1, debug.logged_count, 0, 0),
    TS_COMPUTED(GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH, get_next_length),
    TS_COMPUTED(GL_DEBUG_GROUP_STACK_DEPTH, get_group_depth),
    TS_CONSTANT(GL_MAX_DEBUG_MESSAGE_LENGTH, TS_MAX_MESSAGE_BYTES),
    TS_CONSTANT(GL_MAX_DEBUG_LOGGED_MESSAGES, TS_MAX_LOGGED_MESSAGES),
    TS_CONSTANT(GL_MAX_DEBUG_GROUP_STACK_DEPTH, TS_MAX_DEBUG_GROUPS),
};

const struct ts_state_table ts_debug_table = {TS_ROWS(rows)};
