/* What the launcher asks to know about frames: their rate, and when to take a screenshot.
 *
 * TESSERA_FPS=1 prints the rate every second. TESSERA_WATCH names a Unix socket, to which
 * "FRAME WINDOW DISPLAY" is sent before and after each frame. FRAME is 0 before, and afterwards
 * counts from 1 over all windows. The window stays as it is until the other end hangs up. That
 * variable is between the launcher and the library of one release, and is not for users. */
#ifndef TS_XSHM_PRESENT_WATCH_H
#define TS_XSHM_PRESENT_WATCH_H

#include "xshm/connection/link.h"

/* A frame is a swap, or a flush that shows something in a single-buffered window. Any thread may
 * call these, with no lock held. */

/* Call before a frame's pixels are sent, so that the launcher can see to it that none is lost. */
void ts_watch_coming_frame(struct ts_link *link, Window window);
/* Call once a frame's requests are queued. */
void ts_watch_frame(struct ts_link *link, Window window);

#endif
