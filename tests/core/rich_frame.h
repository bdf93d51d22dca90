/* A frame that uses most of OpenGL, for tests that disturb it. It sets all the state that it
 * depends on, so it draws the same after any disturbed frame. */
#ifndef TS_TESTS_RICH_FRAME_H
#define TS_TESTS_RICH_FRAME_H

#include "tests/support/canvas.h"

enum { RICH_FRAME_WIDTH = 160, RICH_FRAME_HEIGHT = 48 };

/* Each coordinate, size, colour, zoom and matrix element passes through `filter`, which may be
 * NULL. The objects that it uses have the name `name`. */
void draw_rich_frame(unsigned name, double (*filter)(double value));

/* A canvas of the frame's size. `share` may be NULL. */
struct canvas *open_sharing(const struct canvas *share);
/* Keeps the picture of an undisturbed frame, from a canvas of its own. */
void draw_reference(void);
/* Whether the current canvas has that picture. */
bool shows_reference(void);
/* Draws the frame, and tells whether that gave the picture and no error. */
bool draws_reference(unsigned name);

#endif
