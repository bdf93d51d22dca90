/* The attribute stacks (section 6.1.14), and ts_context_copy.
 *
 * The rows of each group are joined, once for the process, into as few spans of the context as
 * they allow. Every span and hook has a fixed place in a frame. */
#include "core/api/state_table.h"

#include <stdlib.h>

enum {
    GROUP_COUNT = 32,
    MAX_SPANS = 48, /* Of one group. A test shows that every row is restored. */
    MAX_HOOKS = 32,
    CLIENT_GROUPS = TS_PIXEL_STORE_GROUP | TS_VERTEX_ARRAY_GROUP,
    /* GL_MULTISAMPLE_BIT lies apart from the rest. */
    SERVER_GROUPS = (GL_SCISSOR_BIT * 2 - 1) | GL_MULTISAMPLE_BIT,
};

struct span {
    uint32_t start, end; /* In the context. */
    uint32_t place;      /* In a frame's `saved`. */
    uint32_t dirty;
};

struct group {
    uint32_t hooks; /* A bit for each. */
    int span_count;
    struct span spans[MAX_SPANS];
};

struct ts_attrib_frame {
    uint32_t groups, hooks;
    _Alignas(max_align_t) char saved[];
};

static struct {
    struct group groups[GROUP_COUNT];
    int hook_count;
    const struct ts_attrib_hook *hooks[MAX_HOOKS];
    uint32_t hook_places[MAX_HOOKS];
    uint32_t size;
} layout;

static int take_lowest(uint32_t *bits)
{
    int lowest = __builtin_ctz(*bits);
    *bits &= *bits - 1;
    return lowest;
}

static void add_span(struct group *group, struct span span)
{
    for (int i = group->span_count - 1; i >= 0; i--) {
        struct span *other = &group->spans[i];
        if (other->start <= span.end && span.start <= other->end) {
            span.start = ts_min(span.start, other->start);
            span.end = ts_max(span.end, other->end);
            span.dirty |= other->dirty;
            *other = group->spans[--group->span_count];
        }
    }
    if (group->span_count < MAX_SPANS)
        group->spans[group->span_count++] = span;
}

static void add_row(const struct ts_state_row *row)
{
    static const uint8_t value_sizes[TS_STATE_COMPUTED + 1] = {
        [TS_STATE_FLAG] = sizeof(bool),    [TS_STATE_CLIENT_FLAG] = sizeof(bool),
        [TS_STATE_BOOL] = sizeof(bool),    [TS_STATE_INT] = sizeof(GLint),
        [TS_STATE_FLOAT] = sizeof(float),  [TS_STATE_COLOR] = sizeof(float),
        [TS_STATE_DEPTH] = sizeof(double), [TS_STATE_BYTES] = 1,
    };
    for (int unit = 0; unit < (row->unit_stride ? TS_MAX_TEXTURE_UNITS : 1); unit++) {
        struct span span = {.start = row->offset + unit * row->unit_stride, .dirty = row->dirty};
        span.end = span.start + row->count * value_sizes[row->type];
        for (uint32_t groups = row->groups; groups;)
            add_span(&layout.groups[take_lowest(&groups)], span);
    }
}

static uint32_t take_place(uint32_t size)
{
    uint32_t place = layout.size;
    layout.size += (size + _Alignof(max_align_t) - 1) & -_Alignof(max_align_t);
    return place;
}

static void add_hook(const struct ts_attrib_hook *hook)
{
    if (layout.hook_count == MAX_HOOKS)
        return;
    for (uint32_t groups = hook->groups; groups;)
        layout.groups[take_lowest(&groups)].hooks |= 1U << layout.hook_count;
    layout.hooks[layout.hook_count] = hook;
    layout.hook_places[layout.hook_count++] = take_place(hook->size);
}

static void build_layout(void)
{
    for (const struct ts_state_table *const *table = ts_state_tables; *table; table++) {
        for (int i = 0; i < (*table)->row_count; i++)
            add_row(&(*table)->rows[i]);
        for (int i = 0; i < (*table)->hook_count; i++)
            add_hook(&(*table)->hooks[i]);
    }
    for (struct group *group = layout.groups; group < layout.groups + GROUP_COUNT; group++)
        for (struct span *span = group->spans; span < group->spans + group->span_count; span++)
            span->place = take_place(span->end - span->start);
}

static size_t saved_size(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, build_layout);
    return layout.size;
}

/* Returns the hooks that took part. */
static uint32_t save(const struct ts_context *ctx, uint32_t groups, char *saved)
{
    uint32_t hooks = 0;
    while (groups) {
        const struct group *group = &layout.groups[take_lowest(&groups)];
        hooks |= group->hooks;
        for (int i = 0; i < group->span_count; i++) {
            struct span span = group->spans[i];
            memcpy(saved + span.place, (const char *)ctx + span.start, span.end - span.start);
        }
    }
    for (uint32_t rest = hooks; rest;) {
        int i = take_lowest(&rest);
        if (layout.hooks[i]->save)
            layout.hooks[i]->save(ctx, saved + layout.hook_places[i]);
    }
    return hooks;
}

static void discard(uint32_t hooks, char *saved)
{
    while (hooks) {
        int i = take_lowest(&hooks);
        if (layout.hooks[i]->discard)
            layout.hooks[i]->discard(saved + layout.hook_places[i]);
    }
}

static void restore(struct ts_context *ctx, uint32_t groups, uint32_t hooks, char *saved)
{
    while (groups) {
        const struct group *group = &layout.groups[take_lowest(&groups)];
        for (int i = 0; i < group->span_count; i++) {
            struct span span = group->spans[i];
            ts_update(ctx, (char *)ctx + span.start, saved + span.place, span.end - span.start,
                      span.dirty);
        }
    }
    for (uint32_t rest = hooks; rest;) {
        int i = take_lowest(&rest);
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
        *frame = malloc(sizeof **frame + saved_size());
    if (!*frame) {
        ts_out_of_memory(ctx);
        return;
    }
    stack->depth++;
    (*frame)->groups = groups;
    (*frame)->hooks = save(ctx, groups, (*frame)->saved);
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
    _Alignas(max_align_t) char saved[saved_size()]; /* A few KiB, and no way to fail. */
    uint32_t hooks = save(from, mask & SERVER_GROUPS, saved);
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
