/* Display lists: a chain of nodes that never changes once glEndList has made it. A list is shared
 * by the group's contexts, which may play it on several threads at once. */
#ifndef TS_OBJECT_LIST_H
#define TS_OBJECT_LIST_H

#include "core/base/arena.h"
#include "core/base/ref.h"

struct ts_context;

struct ts_node_type {
    /* The call's name. Between glBegin and glEnd its node gives GL_INVALID_OPERATION in place of
     * being executed, unless `legal_in_primitive`. */
    const char *function;
    void (*execute)(struct ts_context *ctx, const void *payload);
    void (*destroy)(void *payload); /* Optional. Runs on any thread, with no context. */
    bool legal_in_primitive;
};

struct ts_node {
    const struct ts_node_type *type;
    struct ts_node *next;
    _Alignas(TS_ARENA_ALIGNMENT) char payload[];
};

/* Most lists are a glyph or a few calls, and fit in the bytes that come with them. */
enum { TS_FIRST_LIST_BYTES = 192 };

struct ts_list {
    struct ts_ref ref;
    struct ts_node *first, **end;
    struct ts_list_block *blocks;
    char *free, *limit;
    size_t block_size;
    _Alignas(TS_ARENA_ALIGNMENT) char bytes[TS_FIRST_LIST_BYTES + TS_ARENA_SLACK];
};

/* These two return NULL if there is no memory. */

struct ts_list *ts_list_create(void);
/* Returns the payload: `size` bytes that never move, uninitialised and aligned to 16, and followed
 * by TS_ARENA_SLACK readable bytes. */
void *ts_list_add_node(struct ts_list *list, const struct ts_node_type *type, size_t size);

#endif
