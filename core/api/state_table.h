/* The state tables of chapter 6, as data. glGet, glEnable, glIsEnabled, the attribute stacks and
 * ts_context_copy all read them. Each topic keeps its own table, beside its entry points:
 *
 *     static const struct ts_state_row rows[] = {
 *         TS_FLAG(GL_LINE_SMOOTH, line.smooth, GL_LINE_BIT, TS_DIRTY_RASTER),
 *         TS_STATE(GL_LINE_WIDTH, FLOAT, 1, line.width, GL_LINE_BIT, TS_DIRTY_RASTER),
 *         TS_CONSTANT(GL_MAX_LIST_NESTING, 64),
 *         TS_COMPUTED(GL_RED_BITS, get_bits),
 *     };
 *     const struct ts_state_table ts_line_table = {TS_ROWS(rows)};
 *
 * The generator gathers every table that is defined in that way under core/api. */
#ifndef TS_API_STATE_TABLE_H
#define TS_API_STATE_TABLE_H

#include "core/api/api.h"
#include "core/api/reply.h"

enum ts_state_type {
    TS_STATE_FLAG,        /* A bool for glEnable. It is in GL_ENABLE_BIT besides its own group. */
    TS_STATE_CLIENT_FLAG, /* A bool for glEnableClientState. */
    TS_STATE_BOOL,
    TS_STATE_INT, /* GLint, GLuint or GLenum */
    TS_STATE_FLOAT,
    TS_STATE_COLOR,          /* Floats, answered by ts_reply_colors. */
    TS_STATE_FRAGMENT_COLOR, /* The same, but clamped while fragments' colours are. */
    TS_STATE_DEPTH,          /* Doubles, answered by ts_reply_depths. */
    TS_STATE_BYTES,          /* Only for the attribute stacks. */
    TS_STATE_CONSTANT,
    TS_STATE_COMPUTED,
};

/* The client's attribute groups, in the same word as the server's. */
enum {
    TS_CLIENT_GROUP_SHIFT = 24,
    TS_PIXEL_STORE_GROUP = GL_CLIENT_PIXEL_STORE_BIT << TS_CLIENT_GROUP_SHIFT,
    TS_VERTEX_ARRAY_GROUP = GL_CLIENT_VERTEX_ARRAY_BIT << TS_CLIENT_GROUP_SHIFT,
};

struct ts_state_row {
    uint16_t pname;
    uint8_t type;    /* enum ts_state_type */
    uint16_t count;  /* Of values; of a flag, one for each index of glEnablei. */
    uint16_t dirty;  /* Set when glEnable or an attribute stack changes the value. */
    uint32_t offset; /* In the context; or a constant's value. */
    uint32_t groups; /* The attribute groups that save it. */
    /* For state that each texture unit has, the bytes from one unit's to the next. Queries and
     * glEnable use the active unit, or the client's. */
    uint16_t unit_stride;
    bool by_client_unit;
    union {
        void (*get)(struct ts_context *ctx, GLenum pname, struct ts_reply reply); /* Computed. */
        void (*toggled)(struct ts_context *ctx); /* Optional: glEnable has changed the flag. */
    };
};

/* Each of these may end in more designated members, such as `.unit_stride = 8`. */
#define TS_STATE(name, kind, values, member, in_groups, dirties, ...)                             \
    {                                                                                             \
        .pname = (name), .type = TS_STATE_##kind, .count = (values),                              \
        .offset = offsetof(struct ts_context, member), .groups = (in_groups), .dirty = (dirties), \
        __VA_ARGS__                                                                               \
    }
#define TS_FLAG(name, member, groups, dirty, ...) \
    TS_STATE(name, FLAG, 1, member, (groups) | GL_ENABLE_BIT, dirty, __VA_ARGS__)
/* Saved and restored, and not known to glGet. Rows may overlap. */
#define TS_SAVED(member, groups, dirty, ...) \
    TS_STATE(0, BYTES, sizeof(((struct ts_context *)0)->member), member, groups, dirty, __VA_ARGS__)

#define TS_CONSTANT(name, value)                                      \
    {                                                                 \
        .pname = (name), .type = TS_STATE_CONSTANT, .offset = (value) \
    }
#define TS_COMPUTED(name, getter)                                   \
    {                                                               \
        .pname = (name), .type = TS_STATE_COMPUTED, .get = (getter) \
    }

/* For a group's state that is more than plain data, such as bindings. `saved` is `size` bytes,
 * aligned as by malloc. Each function is optional. `save` runs before the rows are saved, and
 * `restore` after they are restored, perhaps in another context (ts_context_copy). `discard`
 * ends each save, restored or not. */
struct ts_attrib_hook {
    uint32_t groups;
    uint32_t size;
    void (*save)(const struct ts_context *ctx, void *saved);
    void (*restore)(struct ts_context *ctx, const void *saved);
    void (*discard)(void *saved);
};

struct ts_state_table {
    const struct ts_state_row *rows;
    int row_count;
    const struct ts_attrib_hook *hooks;
    int hook_count;
};

#define TS_ROWS(array) .rows = (array), .row_count = TS_COUNT(array)
#define TS_HOOKS(array) .hooks = (array), .hook_count = TS_COUNT(array)

/* Generated. NULL ends it. */
extern const struct ts_state_table *const ts_state_tables[];

/* Makes the index of all rows, once for the process. */
void ts_index_state(void);
/* NULL if there is no such state. */
const struct ts_state_row *ts_find_state(GLenum pname);

/* Whether the active unit has the row's state. */
static inline bool ts_check_state_unit(struct ts_context *ctx, const struct ts_state_row *row)
{
    return !row->unit_stride || row->by_client_unit || ts_check_fixed_unit(ctx);
}

/* Where the row's value is, for the active unit. */
static inline void *ts_state_value(struct ts_context *ctx, const struct ts_state_row *row)
{
    int unit = row->by_client_unit ? ctx->vertex.client.active_unit : ctx->texture.active_unit;
    return (char *)ctx + row->offset + unit * row->unit_stride;
}

#endif
