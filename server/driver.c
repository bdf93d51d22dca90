/* What the server finds when it opens swrast_dri.so, and the life of a screen. */
#include "server/plugin.h"

#include <stdlib.h>
#include <string.h>

static __DRIscreen *create_screen(int number, const __DRIextension **offered,
                                  const __DRIconfig ***configs, void *loader_private)
{
    while (*offered && strcmp((*offered)->name, __DRI_SWRAST_LOADER) != 0)
        offered++;

    __DRIscreen *screen = *offered ? calloc(1, sizeof *screen) : NULL;
    if (!screen)
        return NULL;
    screen->loader = (const __DRIswrastLoaderExtension *)*offered;
    screen->loader_private = loader_private;
    *configs = ts_plugin_configs(screenInfo.screens[number]);
    if (*configs && ts_plugin_open_contexts(screen))
        return screen;
    ts_plugin_free_configs(*configs);
    *configs = NULL;
    free(screen);
    return NULL;
}

/* The server is resetting or ending, and has destroyed every drawable. */
static void destroy_screen(__DRIscreen *screen)
{
    ts_plugin_close_contexts(screen);
    free(screen);
}

static const __DRIextension **screen_extensions(__DRIscreen *screen)
{
    static const __DRIcopySubBufferExtension copy = {{__DRI_COPY_SUB_BUFFER, 1},
                                                     ts_plugin_copy_sub_buffer};
    static const __DRItexBufferExtension texture = {{__DRI_TEX_BUFFER, 2},
                                                    .setTexBuffer2 = ts_plugin_bind_texture};
    static const __DRIextension *extensions[] = {&copy.base, &texture.base, NULL};

    (void)screen;
    return extensions;
}

static const __DRIcoreExtension core = {
    .base = {__DRI_CORE, 1},
    .destroyScreen = destroy_screen,
    .getExtensions = screen_extensions,
    .indexConfigAttrib = ts_plugin_config_attribute,
    .destroyDrawable = ts_plugin_destroy_drawable,
    .swapBuffers = ts_plugin_swap,
    .createNewContext = ts_plugin_create_context,
    .copyContext = ts_plugin_copy_context,
    .destroyContext = ts_plugin_destroy_context,
    .bindContext = ts_plugin_bind,
    .unbindContext = ts_plugin_unbind,
};

/* Only from version 3 does the server offer GLX_ARB_create_context, which direct clients need of
 * it. It calls none of the functions that came with that version. */
static const __DRIswrastExtension swrast = {
    .base = {__DRI_SWRAST, 3},
    .createNewScreen = create_screen,
    .createNewDrawable = ts_plugin_create_drawable,
};

/* Mesa's client libraries look for the same name, and are told that there is no driver here. */
__attribute__((visibility("default"))) const __DRIextension **__driDriverGetExtensions_swrast(void)
{
    static const __DRIextension *extensions[] = {&core.base, &swrast.base, NULL};
    static const __DRIextension *none[] = {NULL};

    return &screenInfo && AddCallback && &ClientStateCallback ? extensions : none;
}
