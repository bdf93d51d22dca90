/* The launcher's end of xshm/present/watch.h: follows the windows in which the program draws, and
 * saves one as the X server shows it. */
#ifndef TS_LAUNCHER_SCREENSHOT_H
#define TS_LAUNCHER_SCREENSHOT_H

#include <stdbool.h>

/* Returns a socket at `path`, on which the library of each later child announces its frames. */
int screenshot_listen(const char *path);

/* Takes the announcement of a caller, which waits until `peer` is closed. Returns the number of the
 * frame that its window now shows, or 0 if that frame is yet to come or could not be seen. */
long screenshot_hear(int peer);
bool screenshot_heard_of_frames(void);

/* Whether some window that has shown a frame is still viewable. */
bool screenshot_has_subject(void);
/* Saves the one with the latest frame, and says what came of that. */
bool screenshot_save(const char *path);

#endif
