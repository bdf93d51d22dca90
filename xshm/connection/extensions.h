/* Finds the extensions of a link's server that Tessera uses. It can do without each of them. */
#ifndef TS_XSHM_CONNECTION_EXTENSIONS_H
#define TS_XSHM_CONNECTION_EXTENSIONS_H

#include "xshm/connection/link.h"

#include <X11/extensions/compositeproto.h>
#include <X11/extensions/damageproto.h>
#include <X11/extensions/shmproto.h>
#include <X11/extensions/xfixesproto.h>

/* Sets the link's transport, opcodes and scratch regions. */
void ts_find_extensions(struct ts_link *link);

/* XCloseDisplay calls the hooks that were added last first. False if there is no memory. */
bool ts_call_on_close(Display *dpy, int (*hook)(Display *dpy, XExtCodes *codes));

#endif
