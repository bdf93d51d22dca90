/* Occlusion queries (sections 4.1.7 and 6.1.12). Each glBeginQuery makes a new counter, which the
 * scene retains, so only asking for a result waits for the drawing. Contexts do not share them. */
#include "core/api/objects.h"

#include <stdlib.h>

static void destroy_query(struct ts_ref *ref)
{
    free(ref);
}

static void set_active(struct ts_context *ctx, GLuint name, struct ts_query *query)
{
    ctx->query.active = query;
    ctx->query.active_name = name;
    ctx->dirty |= TS_DIRTY_FRAGMENT;
}

void ts_GenQueries(struct ts_context *ctx, GLsizei count, GLuint *names)
{
    if (!ts_check_count(ctx, count) || count == 0)
        return;
    GLuint first = ts_names_generate(&ctx->query.names, count);
    if (!first)
        ts_out_of_memory(ctx);
    for (int i = 0; i < count; i++)
        names[i] = first ? first + i : 0;
}

void ts_DeleteQueries(struct ts_context *ctx, GLsizei count, const GLuint *names)
{
    if (!ts_check_count(ctx, count) || count == 0)
        return;
    for (int i = 0; i < count; i++) {
        if (names[i] == ctx->query.active_name)
            set_active(ctx, 0, NULL);
        ts_names_release_range(&ctx->query.names, names[i], 1);
    }
}

GLboolean ts_IsQuery(struct ts_context *ctx, GLuint name)
{
    return ts_names_find(&ctx->query.names, name) != NULL;
}

static bool check_target(struct ts_context *ctx, GLenum target)
{
    if (target != GL_SAMPLES_PASSED)
        ts_bad_enum(ctx, "target", target);
    return target == GL_SAMPLES_PASSED;
}

void ts_BeginQuery(struct ts_context *ctx, GLenum target, GLuint name)
{
    if (!check_target(ctx, target))
        return;
    if (name == 0 || ctx->query.active) {
        ts_error(ctx, GL_INVALID_OPERATION, name == 0 ? "id is 0" : "a query is active");
        return;
    }
    struct ts_query *old = ts_names_find(&ctx->query.names, name);
    struct ts_query *query = calloc(1, sizeof *query);
    if (!query || !ts_names_set(&ctx->query.names, name, query)) {
        free(query);
        ts_out_of_memory(ctx);
        return;
    }
    if (old)
        ts_release(&old->ref);
    ts_ref_init(&query->ref, destroy_query);
    set_active(ctx, name, query);
}

void ts_EndQuery(struct ts_context *ctx, GLenum target)
{
    if (!check_target(ctx, target))
        return;
    if (!ctx->query.active) {
        ts_error(ctx, GL_INVALID_OPERATION, "no query is active");
        return;
    }
    set_active(ctx, 0, NULL);
}

void ts_GetQueryiv(struct ts_context *ctx, GLenum target, GLenum pname, GLint *value)
{
    if (!check_target(ctx, target))
        return;
    if (pname == GL_CURRENT_QUERY)
        *value = (GLint)ctx->query.active_name;
    else if (pname == GL_QUERY_COUNTER_BITS)
        *value = 32;
    else
        ts_bad_enum(ctx, "pname", pname);
}

static void get_result(struct ts_context *ctx, GLuint name, GLenum pname, GLuint most,
                       GLuint *value)
{
    struct ts_query *query = ts_names_find(&ctx->query.names, name);
    if (!query || query == ctx->query.active) {
        ts_error(ctx, GL_INVALID_OPERATION, "id %u is %s", name, query ? "active" : "not a query");
        return;
    }
    if (pname != GL_QUERY_RESULT && pname != GL_QUERY_RESULT_AVAILABLE) {
        ts_bad_enum(ctx, "pname", pname);
        return;
    }
    if (ts_is_shared(&query->ref))
        ts_context_render(ctx);
    uint64_t result = pname == GL_QUERY_RESULT ? query->samples_passed : GL_TRUE;
    *value = result < most ? (GLuint)result : most;
}

void ts_GetQueryObjectiv(struct ts_context *ctx, GLuint name, GLenum pname, GLint *value)
{
    get_result(ctx, name, pname, INT32_MAX, (GLuint *)value);
}

void ts_GetQueryObjectuiv(struct ts_context *ctx, GLuint name, GLenum pname, GLuint *value)
{
    get_result(ctx, name, pname, UINT32_MAX, value);
}
