/* What Tessera says of itself (section 6.1.11). */
#include "core/api/api.h"
#include "core/api/extensions.h"

#include <stdio.h>

enum { MAX_EXTENSIONS = 256 };

/* Programs keep the texts after their context is gone, so they are the process's. */
static char renderer[64], version[64], extensions[MAX_EXTENSIONS * sizeof ts_extensions->name];
static pthread_once_t described = PTHREAD_ONCE_INIT;

static void describe(void)
{
    ts_settings_load();
    snprintf(renderer, sizeof renderer, "Tessera (%s, %d thread%s)", ts_isa_name(ts_settings.isa),
             ts_settings.threads, ts_settings.threads == 1 ? "" : "s");
    snprintf(version, sizeof version, "%d.%d Tessera " TS_VERSION, TS_GL_VERSION / 10,
             TS_GL_VERSION % 10);

    assert(ts_extension_count < MAX_EXTENSIONS);
    char *end = extensions;
    for (int i = 0; i < ts_extension_count; i++) {
        int since = ts_extensions[i].since[TS_API_COMPATIBILITY];
        if (since && since <= TS_GL_VERSION)
            end = stpcpy(stpcpy(end, ts_extensions[i].name), " ");
    }
}

const char *ts_renderer_name(void)
{
    pthread_once(&described, describe);
    return renderer;
}

int ts_gl_version(void)
{
    return TS_GL_VERSION;
}

const GLubyte *ts_GetString(struct ts_context *ctx, GLenum name)
{
    pthread_once(&described, describe);
    switch (name) {
    case GL_VENDOR:
        return (const GLubyte *)"Tessera";
    case GL_RENDERER:
        return (const GLubyte *)renderer;
    case GL_VERSION:
        return (const GLubyte *)version;
    case GL_EXTENSIONS:
        return (const GLubyte *)extensions;
    default:
        ts_bad_enum(ctx, "name", name);
        return NULL;
    }
}
