/* For tests of the way to the server: a TCP relay, and what a process holds of the system. */
#ifndef TS_TESTS_SERVER_H
#define TS_TESTS_SERVER_H

#include "tests/support/window.h"

struct traffic {
    _Atomic long to_server, to_client; /* Bytes */
};

/* Points $DISPLAY at a port on the loopback interface, from which a thread relays one connection
 * to the present server, as ssh does. Returns the counts, which go on growing. */
const struct traffic *relay_start(void);

/* The lines of /proc/PID/maps that contain `text`. */
int count_mappings(pid_t pid, const char *text);
/* Frames shared by descriptor or by System V. */
int count_segments(pid_t pid);
int count_descriptors(pid_t pid);

/* Attribute lists for window_open. */
extern const int single_buffered[], double_buffered[];

/* Draws a rectangle in a 0xRRGGBB colour. */
void fill(int x, int y, int width, int height, uint32_t color);
/* One pixel of that buffer by glReadPixels, as 0xRRGGBB. */
uint32_t read_pixel(GLenum buffer, int x, int y);
/* Clears, draws a rectangle, swaps, and checks the whole window on the server. */
void expect_frame_shows(const struct window *window, int width, int height);
/* Nothing is in the program's queue. An X error would have ended the test. */
void expect_no_events(Display *display);

#endif
