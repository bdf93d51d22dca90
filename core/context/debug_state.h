/* The context's state for debug output (KHR_debug). Every message is delivered at once, on the
 * context's thread. The state starts zeroed. */
#ifndef TS_CONTEXT_DEBUG_STATE_H
#define TS_CONTEXT_DEBUG_STATE_H

#include <GL/gl.h>
#include <GL/glext.h>
#include <stdbool.h>

struct ts_context;

enum {
    TS_MAX_MESSAGE_BYTES = 4096, /* With the null. */
    TS_MAX_LOGGED_MESSAGES = 128,
    TS_MAX_DEBUG_GROUPS = 64, /* With the default one. */
    TS_ENUM_NAME_BYTES = 64,
    TS_ENUM_NAMES_KEPT = 4,
};

/* What tells messages apart. */
struct ts_message_kind {
    GLenum source, type, severity;
    GLuint id;
};

struct ts_message {
    struct ts_message *next; /* In the log, the next newer one; among groups, the enclosing one. */
    struct ts_message_kind kind;
    int inherited_rules; /* Of a group: how many rules there were when it was pushed. */
    GLsizei length;      /* Without the null. */
    char text[];
};

/* Of the rules that match a message, the last one says whether it is delivered. */
struct ts_debug_rule {
    struct ts_message_kind kind; /* GL_DONT_CARE matches anything. */
    bool has_id, enabled;
};

struct ts_debug_state {
    bool output, synchronous;
    GLDEBUGPROC callback;
    const void *user_parameter;

    struct ts_debug_rule *rules;
    int rule_count;
    struct ts_message *group; /* The one that pushed the active group; NULL for the default. */
    struct ts_message *log;
    GLint logged_count;

    char enum_names[TS_ENUM_NAMES_KEPT][TS_ENUM_NAME_BYTES];
    unsigned enum_names_made;
};

/* Whether a rule matches every message that `kind` does. Without `has_id`, that has any id. */
bool ts_rule_covers(const struct ts_debug_rule *rule, struct ts_message_kind kind, bool has_id);

/* A copy of `length` bytes of text, to be freed. NULL if there is no memory. */
struct ts_message *ts_message_create(struct ts_message_kind kind, const char *text, GLsizei length);

/* Hands a message to the callback, or else to the log, unless it is disabled. `text` ends in a
 * null, which `length` does not count. */
void ts_deliver_message(struct ts_context *ctx, struct ts_message_kind kind, const char *text,
                        GLsizei length);

#endif
