/* Occlusion queries (sections 4.1.7 and 6.1.12, ARB_occlusion_query2), timer queries
 * (ARB_timer_query) and queries of primitives (EXT_transform_feedback), which contexts do not
 * share; and the two ways to have drawing discarded.
 *
 * Each glBeginQuery makes a new counter, which the scene retains, so only asking for a result waits
 * for the drawing. A timer has the scene rendered before it reads the clock. */
#include "core/api/objects.h"
#include "core/api/state_table.h"
#include "core/context/prepare.h"

#include <time.h>

static uint64_t read_clock(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

static bool is_timer(GLenum target)
{
    return target == GL_TIME_ELAPSED || target == GL_TIMESTAMP;
}

static bool is_boolean(GLenum target)
{
    return target == GL_ANY_SAMPLES_PASSED || target == GL_ANY_SAMPLES_PASSED_CONSERVATIVE;
}

static bool is_occlusion(GLenum target)
{
    return target == GL_SAMPLES_PASSED || is_boolean(target);
}

static bool is_active(const struct ts_context *ctx, const struct ts_query *query)
{
    return query == ctx->query.active || query == ctx->query.timer ||
           query == ctx->query.generated || query == ctx->query.written;
}

/* Where a target's active query is. NULL, with the error set, if it can have none. */
static struct ts_query **find_active(struct ts_context *ctx, GLenum target)
{
    if (is_occlusion(target))
        return &ctx->query.active;
    if (target == GL_PRIMITIVES_GENERATED)
        return &ctx->query.generated;
    if (target == GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN)
        return &ctx->query.written;
    return ts_check_enum(ctx, target == GL_TIME_ELAPSED, "target", target) ? &ctx->query.timer
                                                                           : NULL;
}

void ts_GenQueries(struct ts_context *ctx, GLsizei count, GLuint *names)
{
    ts_generate_objects(ctx, &ctx->query.names, count, names);
}

static void deactivate(struct ts_context *ctx, void *query)
{
    if (query == ctx->query.timer)
        ctx->query.timer = NULL;
    if (query == ctx->query.generated)
        ctx->query.generated = NULL;
    if (query == ctx->query.written)
        ctx->query.written = NULL;
    if (query == ctx->query.active) {
        ctx->query.active = NULL;
        ctx->dirty |= TS_DIRTY_FRAGMENT;
    }
}

void ts_DeleteQueries(struct ts_context *ctx, GLsizei count, const GLuint *names)
{
    ts_delete_objects(ctx, &ctx->query.names, count, names, deactivate);
}

GLboolean ts_IsQuery(struct ts_context *ctx, GLuint name)
{
    return ts_names_find(&ctx->query.names, name) != NULL;
}

/* Gives the name a new use. NULL, with the error set, if it cannot have one. */
static struct ts_query *restart(struct ts_context *ctx, GLenum target, GLuint name)
{
    struct ts_query *old = ts_names_find(&ctx->query.names, name);
    if (name == 0 || (old && (is_active(ctx, old) || name == ctx->query.condition))) {
        ts_error(ctx, GL_INVALID_OPERATION, "id %u is %s", name, name ? "in use" : "no name");
        return NULL;
    }
    if (old && old->target != target) {
        ts_error(ctx, GL_INVALID_OPERATION, "id %u is a query of %s", name,
                 ts_enum_name(ctx, old->target));
        return NULL;
    }
    struct ts_query *query = ts_name_object(ctx, &ctx->query.names, name,
                                            ts_create_counted(sizeof *query, ts_free_counted));
    if (!query)
        return NULL;
    ts_rebind(old, NULL);
    query->name = name;
    query->target = target;
    if (is_timer(target)) {
        ts_context_render(ctx);
        query->nanoseconds = read_clock();
    }
    return query;
}

void ts_BeginQuery(struct ts_context *ctx, GLenum target, GLuint name)
{
    struct ts_query **active = find_active(ctx, target);
    if (active && *active) {
        ts_error(ctx, GL_INVALID_OPERATION, "a query of %s is active",
                 ts_enum_name(ctx, (*active)->target));
    } else if (active) {
        ts_close_item(ctx);
        *active = restart(ctx, target, name);
        ctx->dirty |= TS_DIRTY_FRAGMENT;
    }
}

void ts_EndQuery(struct ts_context *ctx, GLenum target)
{
    struct ts_query **active = find_active(ctx, target);
    if (!active)
        return;
    if (!*active || (*active)->target != target) {
        ts_error(ctx, GL_INVALID_OPERATION, "no query of %s is active", ts_enum_name(ctx, target));
        return;
    }
    if (is_timer(target)) {
        ts_context_render(ctx);
        (*active)->nanoseconds = read_clock() - (*active)->nanoseconds;
    }
    deactivate(ctx, *active);
}

void ts_QueryCounter(struct ts_context *ctx, GLuint id, GLenum target)
{
    if (ts_check_enum(ctx, target == GL_TIMESTAMP, "target", target))
        restart(ctx, target, id);
}

/* Results */

void ts_GetQueryiv(struct ts_context *ctx, GLenum target, GLenum pname, GLint *value)
{
    struct ts_query *none = NULL,
                    **active = target == GL_TIMESTAMP ? &none : find_active(ctx, target);
    if (!active)
        return;
    if (pname == GL_CURRENT_QUERY)
        *value = *active && (*active)->target == target ? (GLint)(*active)->name : 0;
    else if (pname == GL_QUERY_COUNTER_BITS)
        *value = is_boolean(target) ? 1 : 64;
    else
        ts_bad_enum(ctx, "pname", pname);
}

static uint64_t wait_for_result(struct ts_context *ctx, struct ts_query *query)
{
    if (ts_is_shared(&query->ref))
        ts_context_render(ctx);
    if (is_timer(query->target))
        return query->nanoseconds;
    if (!is_occlusion(query->target))
        return query->primitives;
    return is_boolean(query->target) ? query->samples_passed != 0 : query->samples_passed;
}

/* `value` has 32 bits, or 64 if `most` needs them. */
static void get_result(struct ts_context *ctx, GLuint name, GLenum pname, uint64_t most,
                       void *value)
{
    struct ts_query *query = ts_names_find(&ctx->query.names, name);
    if (!query || is_active(ctx, query)) {
        ts_error(ctx, GL_INVALID_OPERATION, "id %u is %s", name, query ? "active" : "not a query");
        return;
    }
    if (!ts_check_enum(ctx, pname == GL_QUERY_RESULT || pname == GL_QUERY_RESULT_AVAILABLE, "pname",
                       pname))
        return;
    uint64_t result = wait_for_result(ctx, query);
    result = pname == GL_QUERY_RESULT_AVAILABLE ? GL_TRUE : result < most ? result : most;
    if (most > UINT32_MAX)
        *(GLuint64 *)value = result;
    else
        *(GLuint *)value = (GLuint)result;
}

void ts_GetQueryObjectiv(struct ts_context *ctx, GLuint name, GLenum pname, GLint *value)
{
    get_result(ctx, name, pname, INT32_MAX, value);
}

void ts_GetQueryObjectuiv(struct ts_context *ctx, GLuint name, GLenum pname, GLuint *value)
{
    get_result(ctx, name, pname, UINT32_MAX, value);
}

void ts_GetQueryObjecti64v(struct ts_context *ctx, GLuint name, GLenum pname, GLint64 *value)
{
    get_result(ctx, name, pname, INT64_MAX, value);
}

void ts_GetQueryObjectui64v(struct ts_context *ctx, GLuint name, GLenum pname, GLuint64 *value)
{
    get_result(ctx, name, pname, UINT64_MAX, value);
}

/* Conditional rendering (NV_conditional_render), and GL_RASTERIZER_DISCARD */

static void update_discarding(struct ts_context *ctx)
{
    ts_close_item(ctx);
    ctx->query.discards = ctx->query.condition_fails || ctx->query.rasterizer_discard;
    ctx->dirty |= TS_DIRTY_FRAGMENT;
}

/* A mode that need not wait discards only on a result that is already there. */
void ts_BeginConditionalRender(struct ts_context *ctx, GLuint id, GLenum mode)
{
    struct ts_query *query = ts_names_find(&ctx->query.names, id);
    if (!ts_check_enum(ctx, mode >= GL_QUERY_WAIT && mode <= GL_QUERY_BY_REGION_NO_WAIT, "mode",
                       mode))
        return;
    if (ctx->query.condition) {
        ts_error(ctx, GL_INVALID_OPERATION, "rendering is conditional already");
    } else if (!query) {
        ts_error(ctx, GL_INVALID_VALUE, "id %u is not a query", id);
    } else if (!is_occlusion(query->target) || is_active(ctx, query)) {
        ts_error(ctx, GL_INVALID_OPERATION, "id %u is active, or counts no samples", id);
    } else {
        bool waits = mode == GL_QUERY_WAIT || mode == GL_QUERY_BY_REGION_WAIT;
        ctx->query.condition = id;
        ctx->query.condition_fails =
            (waits || !ts_is_shared(&query->ref)) && !wait_for_result(ctx, query);
        update_discarding(ctx);
    }
}

void ts_EndConditionalRender(struct ts_context *ctx)
{
    if (!ctx->query.condition)
        ts_error(ctx, GL_INVALID_OPERATION, "rendering is not conditional");
    ctx->query.condition = 0;
    ctx->query.condition_fails = false;
    update_discarding(ctx);
}

static void get_timestamp(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    (void)ctx, (void)pname;
    ts_reply_int64(reply, (int64_t)read_clock());
}

static const struct ts_state_row rows[] = {
    TS_COMPUTED(GL_TIMESTAMP, get_timestamp),
    TS_STATE(GL_RASTERIZER_DISCARD, FLAG, 1, query.rasterizer_discard, 0, 0,
             .toggled = update_discarding),
};

const struct ts_state_table ts_query_table = {TS_ROWS(rows)};
