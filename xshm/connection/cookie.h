/* The cookie that lets a client connect to a server, from the user's authority file.
 *
 * XCB would ask libXau for it, which builds the file's name in a static buffer when XAUTHORITY is
 * not set. On the observer's thread, that would race with the program's XOpenDisplay. */
#ifndef TS_XSHM_CONNECTION_COOKIE_H
#define TS_XSHM_CONNECTION_COOKIE_H

#include <xcb/xcb.h>

struct ts_cookie {
    int size; /* 0 if there is none. */
    char bytes[256];
};

/* Finds the MIT-MAGIC-COOKIE-1 of the display that `socket` is connected to. */
void ts_find_cookie(const char *display_name, int socket, struct ts_cookie *cookie);

/* Points into `cookie`. With none it is empty, since NULL would send XCB to libXau. */
xcb_auth_info_t ts_cookie_as_authority(struct ts_cookie *cookie);

#endif
