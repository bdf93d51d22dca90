/* The context's part of display lists. It belongs to the context's thread. */
#ifndef TS_CONTEXT_LIST_STATE_H
#define TS_CONTEXT_LIST_STATE_H

#include "core/base/names.h"
#include "core/object/list.h"

#include <GL/gl.h>

struct ts_list_state {
    GLuint base;

    /* The list that is being compiled. */
    GLuint name;
    GLenum mode; /* GL_COMPILE, GL_COMPILE_AND_EXECUTE or 0 */
    struct ts_list *open;
    bool incomplete; /* Memory ran out, so it will not replace the list of its name. */
    /* Vertex calls in a row are gathered into one node. While some are waiting, this is the
     * function that appends it: it runs before any other node is appended, and at glEndList. */
    void (*close_node)(struct ts_context *ctx);

    /* The innermost list that is being played. A scene that points into its payloads retains it. */
    struct ts_ref *playing;
    int nesting;
    int64_t calls_left;
    struct ts_names known; /* Retains the lists that were called here, to find them with no lock. */
    unsigned known_epoch;
};

#endif
