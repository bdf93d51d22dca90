/* A window manager, on a thread of the test. It puts each window in a frame of the same place and
 * size, and grants every request, each in its own time. */
#ifndef TS_TESTS_MANAGER_H
#define TS_TESTS_MANAGER_H

/* Manages the screen of $DISPLAY. It sets an X error handler that fails the test for any other
 * connection's error. */
void manager_start(void);
void manager_stop(void);

#endif
