/* Display lists: a chain of nodes that never changes once glEndList has made it. A list is shared
 * by the group's contexts, which may play it on several threads at once. */
#ifndef TS_API_CLASSIC_LIST_H
#define TS_API_CLASSIC_LIST_H

#include "core/base/names.h"
#include "core/base/ref.h"

#include <GL/gl.h>

struct ts_context;
struct ts_list;

struct ts_node_type {
    /* The call's name. Between glBegin and glEnd its node gives GL_INVALID_OPERATION in place of
     * being executed, unless `legal_in_primitive`. */
    const char *function;
    void (*execute)(struct ts_context *ctx, const void *payload);
    void (*destroy)(void *payload); /* Optional. Runs on any thread, with no context. */
    bool legal_in_primitive;
};

struct ts_list_state {
    GLuint base;

    /* The list that is being compiled. */
    GLuint name;
    GLenum mode; /* GL_COMPILE, GL_COMPILE_AND_EXECUTE or 0 */
    struct ts_list *open;
    bool incomplete; /* Memory ran out, so it will not replace the list of its name. */
    /* Set by one who holds calls back to join them. It is cleared and called, and appends their
     * node, before any other node is appended and before the list ends. */
    void (*close_node)(struct ts_context *ctx);

    /* The innermost list that is being played. A scene that points into its payloads retains it. */
    struct ts_ref *playing;
    int nesting;
    struct ts_names known; /* Retains the lists that were called here, to find them with no lock. */
    unsigned known_epoch;
};

/* Appends a node to the list that is being compiled, and returns its payload: `size` bytes that
 * never move, uninitialised and aligned to 16, and followed by TS_ARENA_SLACK readable bytes.
 * Returns NULL, with the error set, if there is no memory.
 *
 * A ts_save_Name function only records. In GL_COMPILE_AND_EXECUTE, ts_Name is called after it. */
void *ts_list_append(struct ts_context *ctx, const struct ts_node_type *type, size_t size);

/* Records an error, to be given each time that the list is played. `reason` is a literal. */
void ts_list_append_error(struct ts_context *ctx, GLenum error, const char *reason);
/* For a call that records itself: records the error while a list is compiled, and else gives it. */
void ts_reject(struct ts_context *ctx, GLenum error, const char *reason);

/* Drops the list that is being compiled, and the context's references to others. */
void ts_list_destroy(struct ts_context *ctx);

#endif
