/* The attribute stacks (section 6.1.14), and ts_context_copy.
 *
 * Once for the process, the rows of each group are turned into the words of the context that they
 * touch. Saving and restoring are then two short loops. Every word and hook has a fixed
 * place in a frame. The words of texture units that have never been used are left out. */
#include "core/api/lifetime.h"
#include "core/api/state_table.h"
#include "core/base/workspace.h"

#include <stdlib.h>

enum {
    GROUP_COUNT = 32,
    MAX_WORDS = 1024, /* A test shows that every row is restored, and so that these suffice. */
    MAX_HOOKS = 32,
    CLIENT_GROUPS = TS_PIXEL_STORE_GROUP | TS_VERTEX_ARRAY_GROUP,
    /* GL_MULTISAMPLE_BIT lies apart from the rest. */
    SERVER_GROUPS = (GL_SCISSOR_BIT * 2 - 1) | GL_MULTISAMPLE_BIT,
};

struct word {
    uint32_t index; /* Among the context's words. */
    uint32_t dirty;
    union {
        uint64_t mask; /* What belongs to the group. */
        uint8_t mask_bytes[sizeof(uint64_t)];
    };
};

struct group {
    /* Its words start at bounds[0]. With n texture units in use, they end at bounds[n]. */
    int bounds[TS_MAX_TEXTURE_UNITS + 1];
    uint32_t hooks; /* A bit for each. */
};

struct ts_attrib_frame {
    uint32_t groups, hooks;
    _Alignas(max_align_t) uint64_t saved[]; /* Each word, then each hook's memory. */
};

static struct {
    struct group groups[GROUP_COUNT];
    struct word words[MAX_WORDS];
    const struct ts_attrib_hook *hooks[MAX_HOOKS];
    uint32_t hook_places[MAX_HOOKS];
    int hook_count;
    uint32_t saved_count;
} layout;

/* The group is the last so far. */
static void add_byte(const struct group *group, uint32_t offset, uint32_t dirty)
{
    uint32_t index = offset / sizeof(uint64_t);
    int i = (int)layout.saved_count - 1;
    while (i >= group->bounds[0] && layout.words[i].index != index)
        i--;
    if (i < group->bounds[0]) {
        assert(layout.saved_count < MAX_WORDS);
        i = (int)layout.saved_count++;
    }
    layout.words[i].index = index;
    layout.words[i].dirty |= dirty;
    layout.words[i].mask_bytes[offset % sizeof(uint64_t)] = UINT8_MAX;
}

static void add_row(const struct group *group, const struct ts_state_row *row, int unit)
{
    static const uint8_t value_sizes[TS_STATE_COMPUTED + 1] = {
        [TS_STATE_FLAG] = sizeof(bool),
        [TS_STATE_CLIENT_FLAG] = sizeof(bool),
        [TS_STATE_BOOL] = sizeof(bool),
        [TS_STATE_INT] = sizeof(GLint),
        [TS_STATE_FLOAT] = sizeof(float),
        [TS_STATE_COLOR] = sizeof(float),
        [TS_STATE_DEPTH] = sizeof(double),
        [TS_STATE_BYTES] = 1,
        [TS_STATE_FRAGMENT_COLOR] = sizeof(float),
    };
    for (int i = 0; (unit == 0 || row->unit_stride) && i < row->count * value_sizes[row->type]; i++)
        add_byte(group, row->offset + unit * row->unit_stride + i, row->dirty);
}

static void add_group(int bit)
{
    struct group *group = &layout.groups[bit];
    group->bounds[0] = (int)layout.saved_count;
    for (int unit = 0; unit < TS_MAX_TEXTURE_UNITS; unit++) {
        for (const struct ts_state_table *const *table = ts_state_tables; *table; table++)
            for (int i = 0; i < (*table)->row_count; i++)
                if ((*table)->rows[i].groups & 1U << bit)
                    add_row(group, &(*table)->rows[i], unit);
        group->bounds[unit + 1] = (int)layout.saved_count;
    }
}

static void add_hook(const struct ts_attrib_hook *hook)
{
    enum { ALIGNMENT = _Alignof(max_align_t) / sizeof(uint64_t) };
    if (layout.hook_count == MAX_HOOKS)
        return;
    for (uint32_t groups = hook->groups; groups;)
        layout.groups[ts_take_member(&groups)].hooks |= 1U << layout.hook_count;
    uint32_t place = (layout.saved_count + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    layout.saved_count = place + (hook->size + sizeof(uint64_t) - 1) / sizeof(uint64_t);
    layout.hooks[layout.hook_count] = hook;
    layout.hook_places[layout.hook_count++] = place;
}

static void build_layout(void)
{
    for (uint32_t groups = SERVER_GROUPS | CLIENT_GROUPS; groups;)
        add_group(ts_take_member(&groups));
    for (const struct ts_state_table *const *table = ts_state_tables; *table; table++)
        for (int i = 0; i < (*table)->hook_count; i++)
            add_hook(&(*table)->hooks[i]);
}

static size_t saved_count(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, build_layout);
    return layout.saved_count;
}

/* Saves the words of the units from `first` to before `end`. Unit 0's include all that belong to
 * none. Returns the groups' hooks. */
static uint32_t save_words(const struct ts_context *ctx, uint32_t groups, int first, int end,
                           uint64_t *saved)
{
    uint32_t hooks = 0;
    while (groups) {
        const struct group *group = &layout.groups[ts_take_member(&groups)];
        hooks |= group->hooks;
        for (int i = group->bounds[first], last = group->bounds[end]; i < last; i++)
            saved[i] = ((const uint64_t *)ctx)[layout.words[i].index];
    }
    return hooks;
}

/* The new units' state is still what it was at each push. */
void ts_use_texture_units(struct ts_context *ctx, int count)
{
    for (int i = 0; i < ctx->server_attribs.depth; i++) {
        struct ts_attrib_frame *frame = ctx->server_attribs.frames[i];
        save_words(ctx, frame->groups, ctx->texture.used_units, count, frame->saved);
    }
    ctx->texture.used_units = count;
    ctx->texture.used_image_units = ts_max(ctx->texture.used_image_units, count);
}

/* Returns the hooks that took part. */
static uint32_t save(const struct ts_context *ctx, uint32_t groups, int units, uint64_t *saved)
{
    uint32_t hooks = save_words(ctx, groups, 0, units, saved);
    for (uint32_t rest = hooks; rest;) {
        int i = ts_take_member(&rest);
        if (layout.hooks[i]->save)
            layout.hooks[i]->save(ctx, saved + layout.hook_places[i]);
    }
    return hooks;
}

static void discard(uint32_t hooks, uint64_t *saved)
{
    while (hooks) {
        int i = ts_take_member(&hooks);
        if (layout.hooks[i]->discard)
            layout.hooks[i]->discard(saved + layout.hook_places[i]);
    }
}

static void restore(struct ts_context *ctx, uint32_t groups, uint32_t hooks, uint64_t *saved)
{
    while (groups) {
        const int *bounds = layout.groups[ts_take_member(&groups)].bounds;
        for (int i = bounds[0], end = bounds[ctx->texture.used_units]; i < end; i++) {
            uint64_t *word = (uint64_t *)ctx + layout.words[i].index;
            uint64_t changes = (*word ^ saved[i]) & layout.words[i].mask;
            if (changes) {
                *word ^= changes;
                ctx->dirty |= layout.words[i].dirty;
            }
        }
    }
    for (uint32_t rest = hooks; rest;) {
        int i = ts_take_member(&rest);
        if (layout.hooks[i]->restore)
            layout.hooks[i]->restore(ctx, saved + layout.hook_places[i]);
    }
    discard(hooks, saved);
}

static void push(struct ts_context *ctx, struct ts_attrib_stack *stack, uint32_t groups)
{
    if (stack->depth == TS_MAX_ATTRIB_DEPTH) {
        ts_error(ctx, GL_STACK_OVERFLOW, "the stack is full, at %d", TS_MAX_ATTRIB_DEPTH);
        return;
    }
    struct ts_attrib_frame **frame = &stack->frames[stack->depth];
    if (!*frame)
        *frame = malloc(sizeof **frame + saved_count() * sizeof(uint64_t));
    if (!*frame) {
        ts_out_of_memory(ctx);
        return;
    }
    stack->depth++;
    (*frame)->groups = groups;
    (*frame)->hooks = save(ctx, groups, ctx->texture.used_units, (*frame)->saved);
}

static void pop(struct ts_context *ctx, struct ts_attrib_stack *stack)
{
    if (stack->depth == 0) {
        ts_error(ctx, GL_STACK_UNDERFLOW, "the stack is empty");
        return;
    }
    struct ts_attrib_frame *frame = stack->frames[--stack->depth];
    restore(ctx, frame->groups, frame->hooks, frame->saved);
}

void ts_PushAttrib(struct ts_context *ctx, GLbitfield mask)
{
    push(ctx, &ctx->server_attribs, mask & SERVER_GROUPS);
}

void ts_PopAttrib(struct ts_context *ctx)
{
    pop(ctx, &ctx->server_attribs);
}

void ts_PushClientAttrib(struct ts_context *ctx, GLbitfield mask)
{
    push(ctx, &ctx->client_attribs, (mask << TS_CLIENT_GROUP_SHIFT) & CLIENT_GROUPS);
}

void ts_PopClientAttrib(struct ts_context *ctx)
{
    pop(ctx, &ctx->client_attribs);
}

void ts_context_copy(struct ts_context *to, const struct ts_context *from, unsigned mask)
{
    /* `to` is not current, so its workspace is free; and there is no way to fail. */
    uint64_t *saved = (uint64_t *)to->workspace;
    if (saved_count() > TS_WORKSPACE_BYTES / sizeof *saved)
        return;
    ts_use_texture_units(to, ts_max(to->texture.used_units, from->texture.used_units));
    to->texture.used_image_units =
        ts_max(to->texture.used_image_units, from->texture.used_image_units);
    uint32_t hooks = save(from, mask & SERVER_GROUPS, to->texture.used_units, saved);
    restore(to, mask & SERVER_GROUPS, hooks, saved);
}

static void destroy_stack(struct ts_attrib_stack *stack)
{
    for (int i = 0; i < TS_MAX_ATTRIB_DEPTH; i++) {
        if (i < stack->depth)
            discard(stack->frames[i]->hooks, stack->frames[i]->saved);
        free(stack->frames[i]);
    }
}

void ts_attribs_destroy(struct ts_context *ctx)
{
    destroy_stack(&ctx->server_attribs);
    destroy_stack(&ctx->client_attribs);
}

static const struct ts_state_row rows[] = {
    TS_STATE(GL_ATTRIB_STACK_DEPTH, INT, 1, server_attribs.depth, 0, 0),
    TS_STATE(GL_CLIENT_ATTRIB_STACK_DEPTH, INT, 1, client_attribs.depth, 0, 0),
    TS_CONSTANT(GL_MAX_ATTRIB_STACK_DEPTH, TS_MAX_ATTRIB_DEPTH),
    TS_CONSTANT(GL_MAX_CLIENT_ATTRIB_STACK_DEPTH, TS_MAX_ATTRIB_DEPTH),
};

const struct ts_state_table ts_attrib_table = {TS_ROWS(rows)};
