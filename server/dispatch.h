/* The server calls gl* through the libGL that it was linked with. That is either Tessera, or
 * GLVND, which passes calls on only to a vendor that has a context current through it. */
#ifndef TS_SERVER_DISPATCH_H
#define TS_SERVER_DISPATCH_H

#include <stdbool.h>

/* Sees to it, the first time, that those calls reach this library. Returns whether they do. No
 * context may be current that first time. */
bool ts_plugin_route_gl(void);

#endif
