/* Moves pixels between the core's images and one of the server's drawables, in its format.
 *
 * An image has its top row first in memory, and lies in the drawable's top left corner. */
#ifndef TS_SERVER_TRANSPORT_H
#define TS_SERVER_TRANSPORT_H

#include "server/plugin.h"

#include <pixman.h>

struct ts_plugin_transport {
    __DRIscreen *screen;
    void *loader_private;
    DrawablePtr drawable;
    pixman_format_code_t format, image_format;
};

/* False if the drawable has no red, green and blue, as a GLX pixmap may not. */
bool ts_plugin_transport_init(struct ts_plugin_transport *transport, __DRIscreen *screen,
                              const __DRIconfig *config, void *loader_private);

void ts_plugin_put(const struct ts_plugin_transport *transport, const struct ts_image *image,
                   struct ts_box box);

/* Brings into the image what others have drawn. It keeps the pixels that the drawable does not own,
 * and those that it still shows, with their alpha and their low bits. */
void ts_plugin_fetch(const struct ts_plugin_transport *transport, const struct ts_image *image);

#endif
