/* The X server's GLX plugin: Tessera as the swrast_dri.so of Xvfb, Xvnc and Xorg.
 *
 * The server decodes GLX itself. It asks the plugin for configs, has it make and bind contexts and
 * drawables, and then calls gl* through its libGL. All that happens on the server's main thread,
 * which serves every client in turn. The server does not check whether making a context or a
 * drawable has failed, so NULL may come back for any of them. */
#ifndef TS_SERVER_PLUGIN_H
#define TS_SERVER_PLUGIN_H

#include "core/tessera.h"
#include "server/xserver.h"

enum { TS_BAND_PIXELS = 4 * TS_MAX_IMAGE_SIZE };

struct __DRIscreenRec {
    const __DRIswrastLoaderExtension *loader;
    void *loader_private;
    struct xorg_list contexts;  /* Those that some client holds. */
    struct xorg_list abandoned; /* The shells of the others, which the server may still name. */
    /* Rows on their way to or from a drawable, in its format and in the core's. */
    uint32_t packed[TS_BAND_PIXELS], unpacked[TS_BAND_PIXELS];
};

struct __DRIconfigRec {
    struct ts_config buffers;
    int depth;       /* Of red, green and blue together, as X counts it. */
    bool blue_first; /* Blue has the highest bits, not red. */
};

/* ---- config.c */

/* Ends with NULL. The server frees the list and each config. NULL if there is no memory. */
const __DRIconfig **ts_plugin_configs(ScreenPtr screen);
/* For a list that the server does not get. */
void ts_plugin_free_configs(const __DRIconfig **configs);
int ts_plugin_config_attribute(const __DRIconfig *config, int index, unsigned *name,
                               unsigned *value);

/* Of red and of blue. Green has the rest of `depth`. */
static inline int ts_outer_channel_bits(int depth)
{
    return depth / 3;
}

/* ---- drawable.c */

__DRIdrawable *ts_plugin_create_drawable(__DRIscreen *screen, const __DRIconfig *config,
                                         void *loader_private);
void ts_plugin_destroy_drawable(__DRIdrawable *drawable);
/* Brings the surface to the X drawable's size, and returns it. */
struct ts_surface *ts_plugin_surface(__DRIdrawable *drawable);
void ts_plugin_swap(__DRIdrawable *drawable);
void ts_plugin_copy_sub_buffer(__DRIdrawable *drawable, int x, int y, int width, int height);

/* ---- context.c */

/* Starts to watch for clients that leave. False if there is no memory. */
bool ts_plugin_open_contexts(__DRIscreen *screen);
void ts_plugin_close_contexts(__DRIscreen *screen);

__DRIcontext *ts_plugin_create_context(__DRIscreen *screen, const __DRIconfig *config,
                                       __DRIcontext *share, void *loader_private);
void ts_plugin_destroy_context(__DRIcontext *context);
int ts_plugin_copy_context(__DRIcontext *to, __DRIcontext *from, unsigned long mask);
int ts_plugin_bind(__DRIcontext *context, __DRIdrawable *draw, __DRIdrawable *read);
int ts_plugin_unbind(__DRIcontext *context);
void ts_plugin_bind_texture(__DRIcontext *context, int target, int format, __DRIdrawable *pixmap);

#endif
