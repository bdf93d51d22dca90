/* Reads what a window shows back from the X server, on any visual. */
#ifndef TS_LAUNCHER_CAPTURE_H
#define TS_LAUNCHER_CAPTURE_H

#include <X11/Xlib.h>
#include <stdint.h>

/* Returns the colours of a rectangle, through the window's colormap, as 0xRRGGBB with the top row
 * first, to be freed. NULL if the server refuses, or there is no memory. */
uint32_t *capture_window(Display *display, Window window, XRectangle area);

#endif
