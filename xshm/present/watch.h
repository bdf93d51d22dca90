/* What the launcher asks to know about frames: their rate, and when to take a screenshot.
 *
 * TESSERA_FPS=1 prints the rate every second. With TESSERA_WATCH="FRAME SOCKET", the frame with
 * that number, counted from 1 over all windows, sends "WINDOW DISPLAY" to the Unix socket at that
 * path. The window then stays as it is until the other end hangs up. That variable is between
 * the launcher and the library of one release, and is not for users. */
#ifndef TS_XSHM_PRESENT_WATCH_H
#define TS_XSHM_PRESENT_WATCH_H

#include <X11/Xlib.h>

/* Call after a swap, or a flush that shows something in a single-buffered window, once the
 * requests are queued. Any thread may call it. */
void ts_watch_frame(Display *display, Window window);

#endif
