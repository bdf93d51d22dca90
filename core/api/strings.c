/* What Tessera says of itself (section 6.1.11). */
#include "core/api/api.h"
#include "core/api/extensions.h"

#include <stdio.h>

enum { MAX_EXTENSIONS_LENGTH = 8192 };

struct description {
    int of_version;
    char version[64], extensions[MAX_EXTENSIONS_LENGTH];
};

/* Programs keep the texts after their context is gone, so they are the process's. */
static char renderer[64];
static struct description descriptions[TS_APIS];

static void name_renderer(void)
{
    ts_settings_load();
    snprintf(renderer, sizeof renderer, "Tessera (%s, %d thread%s)", ts_isa_name(ts_settings.isa),
             ts_settings.threads, ts_settings.threads == 1 ? "" : "s");
}

const char *ts_renderer_name(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, name_renderer);
    return renderer;
}

static void describe(const struct ts_context *ctx, struct description *description)
{
    description->of_version = ctx->version;
    snprintf(description->version, sizeof description->version, "%s%d.%d Tessera " TS_VERSION,
             ts_is_es(ctx) ? "OpenGL ES " : "", ctx->version / 10, ctx->version % 10);

    char *end = description->extensions;
    *end = '\0';
    for (int i = 0; i < ts_extension_count; i++) {
        assert(end + sizeof ts_extensions->name < description->extensions + MAX_EXTENSIONS_LENGTH);
        if (ts_context_has(ctx, ts_extensions[i].since))
            end = stpcpy(stpcpy(end, ts_extensions[i].name), " ");
    }
}

static const struct description *description_of(const struct ts_context *ctx)
{
    struct description *description = &descriptions[ctx->api];
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

    pthread_mutex_lock(&lock);
    if (description->of_version != ctx->version)
        describe(ctx, description);
    pthread_mutex_unlock(&lock);
    return description;
}

/* NULL before OpenGL 2.0. */
static const char *language_version(const struct ts_context *ctx)
{
    if (ts_is_es(ctx))
        return "OpenGL ES GLSL ES 1.00";
    return ctx->version >= 21 ? "1.20" : ctx->version == 20 ? "1.10" : NULL;
}

static const char *find_string(const struct ts_context *ctx, GLenum name)
{
    switch (name) {
    case GL_VENDOR:
        return "Tessera";
    case GL_RENDERER:
        return ts_renderer_name();
    case GL_VERSION:
        return description_of(ctx)->version;
    case GL_SHADING_LANGUAGE_VERSION:
        return language_version(ctx);
    case GL_PROGRAM_ERROR_STRING_ARB:
        return ts_is_es(ctx) ? NULL : ctx->shading.assembly_log.text;
    case GL_EXTENSIONS:
        return description_of(ctx)->extensions;
    default:
        return NULL;
    }
}

const GLubyte *ts_GetString(struct ts_context *ctx, GLenum name)
{
    const char *text = find_string(ctx, name);
    ts_check_enum(ctx, text, "name", name);
    return (const GLubyte *)text;
}
