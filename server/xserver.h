/* What the plugin uses of the X server, beyond what the DRI interface lends it.
 *
 * That interface says nothing of a screen's depth, of which pixels a window owns, or of clients.
 * The plugin reads them from the server's records, and calls none of their methods, whose places
 * change between versions. The symbols are weak, since the library is in clients too. */
#ifndef TS_SERVER_XSERVER_H
#define TS_SERVER_XSERVER_H

/* It sets the widths of the types in all the others. */
#include <xorg/xorg-server.h>

#include <GL/internal/dri_interface.h>
#include <xorg/dixstruct.h>
#include <xorg/list.h>
#include <xorg/scrnintstr.h>
#include <xorg/windowstr.h>

#pragma weak AddCallback
#pragma weak ClientStateCallback
#pragma weak GetCurrentClient
#pragma weak screenInfo

/* The server installs no header for the records that it passes as `loaderPrivate`. These are their
 * leading members. */

struct ts_servers_drawable {
    void (*methods[5])(void);
    DrawablePtr drawable;
};

struct ts_servers_context {
    void (*methods[7])(void);
    void *next, *config, *screen;
    ClientPtr current_client;
    XID id, share_id;
    unsigned char id_exists;
};

#endif
