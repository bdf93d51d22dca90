#include "core/context/context.h"

#include <stdlib.h>

static bool matches(GLenum pattern, GLenum value)
{
    return pattern == GL_DONT_CARE || pattern == value;
}

bool ts_rule_covers(const struct ts_debug_rule *rule, struct ts_message_kind kind, bool has_id)
{
    return matches(rule->kind.source, kind.source) && matches(rule->kind.type, kind.type) &&
           matches(rule->kind.severity, kind.severity) &&
           (!rule->has_id || (has_id && rule->kind.id == kind.id));
}

static bool is_enabled(const struct ts_debug_state *debug, struct ts_message_kind kind)
{
    for (int i = debug->rule_count; i--;)
        if (ts_rule_covers(&debug->rules[i], kind, true))
            return debug->rules[i].enabled;
    return kind.severity != GL_DEBUG_SEVERITY_LOW;
}

struct ts_message *ts_message_create(struct ts_message_kind kind, const char *text, GLsizei length)
{
    struct ts_message *message = calloc(1, sizeof *message + length + 1);
    if (message) {
        message->kind = kind;
        message->length = length;
        memcpy(message->text, text, length);
    }
    return message;
}

/* A message for which there is no memory is lost, like one for which the log has no room. */
void ts_deliver_message(struct ts_context *ctx, struct ts_message_kind kind, const char *text,
                        GLsizei length)
{
    struct ts_debug_state *debug = &ctx->debug;
    if (!debug->output || !is_enabled(debug, kind))
        return;
    if (debug->callback) {
        debug->callback(kind.source, kind.type, kind.id, kind.severity, length, text,
                        debug->user_parameter);
    } else if (debug->logged_count < TS_MAX_LOGGED_MESSAGES) {
        struct ts_message **end = &debug->log;
        while (*end)
            end = &(*end)->next;
        *end = ts_message_create(kind, text, length);
        debug->logged_count += *end != NULL;
    }
}
