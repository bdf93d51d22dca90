/* The fixture of core tests: a context on a surface in memory, with no X server.
 *
 * Colours are 0xAARRGGBB, and y counts from the bottom. Pixels are read straight from the
 * surface's memory, so a test of drawing does not depend on glReadPixels. */
#ifndef TS_TESTS_CANVAS_H
#define TS_TESTS_CANVAS_H

#include "core/tessera.h"
#include "tests/support/test.h"

#define WHITE 0xFFFFFFFFU
#define RED 0xFFFF0000U
#define GREEN 0xFF00FF00U
#define BLUE 0xFF0000FFU

struct canvas {
    struct ts_surface surface;
    struct ts_context *ctx;
    struct ts_image color[2]; /* By enum ts_side. They start as zeros. */
    struct ts_box written[2]; /* What the last release that wrote anything reported. */
    int flushes;
};

/* RGBA and double-buffered, with every buffer that there is. */
extern const struct ts_config full_config;

/* Makes a canvas current on this thread, with GL's initial state. `share` may be NULL. */
struct canvas *canvas_open_with(const struct ts_config *config, int width, int height,
                                const struct canvas *share);
/* The usual start of a test: full_config, and use_window_coordinates. */
struct canvas *canvas_open(int width, int height);
/* `canvas` may be NULL. */
void canvas_make_current(struct canvas *canvas);
void canvas_resize(struct canvas *canvas, int width, int height);
/* The canvas that is current at the end of a test is closed for it. */
void canvas_close(struct canvas *canvas);
struct canvas *canvas_current(void);

/* These finish what was recorded, and read the current canvas's back buffer, or else its only one.
 * Without an alpha channel, alpha reads as 0xFF. In index mode, a pixel is its index. */
uint32_t pixel_at(int x, int y);
int count_pixels(uint32_t color);

#define expect_pixel(x, y, color) expect_rect_at(HERE, x, y, 1, 1, color, 0)
#define expect_pixel_near(x, y, color, tolerance) expect_rect_at(HERE, x, y, 1, 1, color, tolerance)
#define expect_rect(x, y, width, height, color) expect_rect_at(HERE, x, y, width, height, color, 0)
#define expect_rect_near(...) expect_rect_at(HERE, __VA_ARGS__)
void expect_rect_at(struct place place, int x, int y, int width, int height, uint32_t color,
                    int tolerance);

/* Runs `draw` on a new canvas under `settings`, after random_seed(seed). Returns three planes of
 * width × height words, to be freed: colour, depth and stencil. No other canvas may be open. */
uint32_t *render_with(struct ts_settings settings, int width, int height, void (*draw)(void),
                      int seed);

/* `draw` draws something, and the same bits with every instruction set of this machine, with 1, 2
 * and 5 threads, and with and without fast paths. No canvas may be open. */
#define expect_invariant(...) expect_invariant_at(HERE, __VA_ARGS__)
void expect_invariant_at(struct place place, int width, int height, void (*draw)(void), int seed);

#endif
