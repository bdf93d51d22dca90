/* A frame that uses most of OpenGL, for tests that disturb it. It sets all the state that it
 * depends on, so it draws the same after any disturbed frame. */
#ifndef TS_TESTS_RICH_FRAME_H
#define TS_TESTS_RICH_FRAME_H

enum { RICH_FRAME_WIDTH = 160, RICH_FRAME_HEIGHT = 48 };

/* Each coordinate, size, colour, zoom and matrix element passes through `filter`, which may be
 * NULL. The objects that it uses have the name `name`. */
void draw_rich_frame(unsigned name, double (*filter)(double value));

#endif
