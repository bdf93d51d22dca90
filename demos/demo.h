/* What the demos share: a window, its event loop, and text.
 *
 * The demos are plain GLX programs, linked with the system's libGL. Run them with tessera-run. */
#ifndef TS_DEMOS_DEMO_H
#define TS_DEMOS_DEMO_H

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <GL/glx.h>
#include <X11/keysym.h>
#include <stdbool.h>

enum { DEMO_LINE_HEIGHT = 18 };

struct demo {
    /* Set these before demo_open. */
    const char *title;
    const char *purpose, *operand, *keys; /* For --help. The last two may be NULL. */
    bool is_still;                        /* It draws again only after an event. */
    int width, height;                    /* They then follow the window. */
    const int *attributes; /* For glXChooseVisual. NULL: RGBA, double-buffered, with depth. */
    void (*on_event)(struct demo *demo, XEvent *event); /* Keys, buttons and drags. May be NULL. */

    Display *display;
    Window window;
    Colormap colormap; /* In colour-index mode, every cell is the demo's to store. */
    GLXContext context;
    GLuint font;
    double seconds; /* Since the first frame. */
    double frames_per_second;

    double start;
    long frames;
};

/* Gives the operand, or NULL. Ends the program after --help, or a mistake. */
const char *demo_read_arguments(const struct demo *demo, int argc, char **argv);

/* Opens the window and makes its context current, or ends the program with a message. */
void demo_open(struct demo *demo);

/* The key that was pressed, as the keyboard's layout and Shift make it, but in lower case. NoSymbol
 * for any other event. */
KeySym demo_key(XEvent *event);

/* False after Escape, Q or the window's close button. */
bool demo_handle_events(struct demo *demo);

/* Shows the frame that was drawn, handles events and sets the viewport for the next. If an event
 * asks to quit, it closes the demo and returns false. */
bool demo_next_frame(struct demo *demo);

/* Sets both matrices so that vertices are in pixels, from the bottom left. */
void demo_flat_view(const struct demo *demo);

/* Draws a line of text in the current colour or index, with its baseline at that pixel. */
__attribute__((format(printf, 4, 5))) void demo_text(const struct demo *demo, int x, int y,
                                                     const char *format, ...);

#endif
