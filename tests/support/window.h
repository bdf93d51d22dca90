/* The fixture of X tests: servers, GL windows, and what the server shows in them.
 *
 * The test program links Tessera directly. $DISPLAY is a 24-bit Xvfb that all tests share, one
 * after another. Colours are 0xRRGGBB, and y counts from the bottom, as in GL. */
#ifndef TS_TESTS_WINDOW_H
#define TS_TESTS_WINDOW_H

#include "tests/support/test.h"
#include "tools/launcher/xvfb.h"

#define GLX_GLXEXT_PROTOTYPES
#include <EGL/egl.h>
#include <GL/glx.h>
#include <X11/Xlib.h>

/* Starts an Xvfb for this test alone, and points $DISPLAY at it. `options` are words with spaces
 * between them, as in "-screen 0 320x240x8 -cc 3 -extension MIT-SHM". Add "-extension GLX" unless
 * the test needs that extension: the server then starts several times faster. */
const struct xvfb *server_start(const char *options);
/* Stops all that server_start has started. The end of a test does so too. */
void servers_stop(void);

/* Opens $DISPLAY. The caller closes it. */
Display *display_open(void);

/* Makes a window with a colormap of its own at the top left of the screen, and maps it. */
Window window_create(Display *display, const XVisualInfo *visual, int width, int height);

enum api { API_GLX, API_EGL, APIS };

enum transport { BY_DESCRIPTOR, BY_SYSTEM_V, BY_SOCKET, TRANSPORTS };

/* For the displays that are first used from now on. */
void use_transport(enum transport transport);

/* Each API over each transport */
enum { WAYS = APIS * TRANSPORTS };

struct window {
    enum api api;
    Display *display;
    XVisualInfo *visual;
    Window id;
    GLXContext context;
    struct {
        EGLDisplay display;
        EGLConfig config;
        EGLContext context;
        EGLSurface surface;
    } egl;
};

/* Attribute lists for window_open. */
extern const int single_buffered[], double_buffered[];

/* Opens $DISPLAY and a window, makes a context current on it, checks that it is Tessera's, and
 * calls use_window_coordinates. `attributes` are for glXChooseVisual; NULL asks for RGBA,
 * double-buffered, with depth. */
struct window *window_open(int width, int height, const int *attributes);
/* Likewise, on a visual of the caller's choice. The window takes over `display` and `visual`. */
struct window *window_open_on(Display *display, XVisualInfo *visual, int width, int height);
/* As window_open with NULL, through either API. */
struct window *window_open_with(enum api api, int width, int height);
/* Likewise, in one of the WAYS. */
struct window *window_open_way(int way, int width, int height);
/* Makes the context current on `id`, after the test has put another X window there. */
void window_bind(struct window *window);
void window_swap(const struct window *window);
/* Closes the display, with no word to GLX or EGL. */
void window_abandon(struct window *window);
/* The window that was opened last is closed at the end of the test. */
void window_close(struct window *window);
void window_close_last(void);

#define expect_tessera() expect_tessera_at(HERE)
void expect_tessera_at(struct place place);

/* The colour that the server shows, through the window's colormap. */
uint32_t shown_at(Display *display, Window window, int x, int y);

/* expect_shown(display, window, x, y, width, height, color, tolerance) */
#define expect_shown(...) expect_shown_at(HERE, __VA_ARGS__)
void expect_shown_at(struct place place, Display *display, Window window, int x, int y, int width,
                     int height, uint32_t color, int tolerance);

/* Draws a rectangle. */
void fill(int x, int y, int width, int height, uint32_t color);
/* One pixel of that buffer, by glReadPixels. */
uint32_t read_pixel(GLenum buffer, int x, int y);
/* Clears, draws a rectangle, swaps, and checks the whole window on the server. */
void expect_frame_shows(const struct window *window, int width, int height);
/* Nothing is in the program's queue. An X error would have ended the test. */
void expect_no_events(Display *display);

/* Sends a ClientMessage to the connection that made the window. */
void wake_event_loop(Window window);

/* Returns the function's result, once its thread has ended. */
void *run_thread(void *(*function)(void *), void *argument);

struct outcome {
    int status;           /* The exit status, or 128 plus the signal. */
    char output[1 << 16]; /* stdout and stderr */
};

/* Runs a shell command in the build directory, so that ./tessera-run is the launcher. The result
 * lasts until the next call. */
__attribute__((format(printf, 1, 2))) const struct outcome *run_command(const char *format, ...);

#endif
