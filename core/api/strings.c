/* What Tessera says of itself (section 6.1.11). */
#include "core/api/extensions.h"
#include "core/api/state_table.h"

#include <stdio.h>

enum { MAX_EXTENSIONS_LENGTH = 8192 };

struct description {
    int of_version;
    char version[64], language[32], extensions[MAX_EXTENSIONS_LENGTH];
};

/* Programs keep the texts after their context is gone, so they are the process's. */
static char renderer[64];
static struct description descriptions[TS_APIS], for_indices;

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
    const char *profile = ts_is_core(ctx)      ? " (Core Profile)"
                          : ctx->version >= 32 ? " (Compatibility Profile)"
                                               : "";
    snprintf(description->version, sizeof description->version, "%s%d.%d%s Tessera " TS_VERSION,
             ts_is_es(ctx) ? "OpenGL ES " : "", ctx->version / 10, ctx->version % 10, profile);

    struct ts_glsl_support glsl = ts_glsl_support_of(ctx);
    int language = ts_is_es(ctx) ? glsl.es_version : glsl.version;
    snprintf(description->language, sizeof description->language, "%s%d.%02d",
             ts_is_es(ctx) ? "OpenGL ES GLSL ES " : "", language / 100, language % 100);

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
    struct description *description =
        ctx->config.index_mode ? &for_indices : &descriptions[ctx->api];
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

    pthread_mutex_lock(&lock);
    if (description->of_version != ctx->version)
        describe(ctx, description);
    pthread_mutex_unlock(&lock);
    return description;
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
        return ctx->version >= 20 ? description_of(ctx)->language : NULL;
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

const GLubyte *ts_GetStringi(struct ts_context *ctx, GLenum name, GLuint index)
{
    if (!ts_check_enum(ctx, name == GL_EXTENSIONS, "name", name))
        return NULL;
    GLuint count = 0;
    for (int i = 0; i < ts_extension_count; i++)
        if (ts_context_has(ctx, ts_extensions[i].since) && count++ == index)
            return (const GLubyte *)ts_extensions[i].name;
    ts_check_index(ctx, index, count);
    return NULL;
}

static void get_extension_count(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    (void)pname;
    int count = 0;
    for (int i = 0; i < ts_extension_count; i++)
        count += ts_context_has(ctx, ts_extensions[i].since);
    ts_reply_int(reply, count);
}

static void get_version(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    ts_reply_int(reply, pname == GL_MAJOR_VERSION ? ctx->version / 10 : ctx->version % 10);
}

static void get_profile(struct ts_context *ctx, GLenum pname, struct ts_reply reply)
{
    (void)pname;
    ts_reply_int(reply, ts_is_core(ctx) ? GL_CONTEXT_CORE_PROFILE_BIT
                                        : GL_CONTEXT_COMPATIBILITY_PROFILE_BIT);
}

static const struct ts_state_row rows[] = {
    TS_COMPUTED(GL_NUM_EXTENSIONS, get_extension_count),
    TS_COMPUTED(GL_MAJOR_VERSION, get_version),
    TS_COMPUTED(GL_MINOR_VERSION, get_version),
    TS_COMPUTED(GL_CONTEXT_PROFILE_MASK, get_profile),
};

const struct ts_state_table ts_version_table = {TS_ROWS(rows)};
