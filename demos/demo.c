#include "demos/demo.h"

#include <err.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { GLYPHS = 128 };

static double now(void)
{
    struct timespec time;

    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

const char *demo_read_arguments(const struct demo *demo, int argc, char **argv)
{
    if (argc > 1 && (strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0)) {
        printf("Usage: tessera-run %s", argv[0]);
        if (demo->operand)
            printf(" [%s]", demo->operand);
        printf("\n\n%s\n\n%s  Escape, Q      quit\n", demo->purpose, demo->keys ? demo->keys : "");
        exit(EXIT_SUCCESS);
    }
    for (int i = 1; i < argc; i++)
        if ((argv[i][0] == '-' && argv[i][1]) || i > (demo->operand != NULL))
            errx(2, "%s is not understood; try --help", argv[i]);
    return argc > 1 ? argv[1] : NULL;
}

static void create_window(struct demo *demo, XVisualInfo *visual)
{
    Display *display = demo->display;
    Window root = DefaultRootWindow(display);
    Atom close_button = XInternAtom(display, "WM_DELETE_WINDOW", False);
    int is_rgba;

    glXGetConfig(display, visual, GLX_RGBA, &is_rgba);
    demo->colormap = XCreateColormap(display, root, visual->visual, is_rgba ? AllocNone : AllocAll);

    XSetWindowAttributes attributes = {
        .colormap = demo->colormap,
        .event_mask = StructureNotifyMask | KeyPressMask | ButtonPressMask | ButtonReleaseMask |
                      ButtonMotionMask | ExposureMask,
    };
    demo->window =
        XCreateWindow(display, root, 0, 0, demo->width, demo->height, 0, visual->depth, InputOutput,
                      visual->visual, CWColormap | CWEventMask | CWBorderPixel, &attributes);
    XStoreName(display, demo->window, demo->title);
    XChangeProperty(display, demo->window, XInternAtom(display, "_NET_WM_NAME", False),
                    XInternAtom(display, "UTF8_STRING", False), 8, PropModeReplace,
                    (const unsigned char *)demo->title, (int)strlen(demo->title));
    XSetWMProtocols(display, demo->window, &close_button, 1);
    XMapWindow(display, demo->window);
}

/* Every server has "fixed". */
static void load_font(struct demo *demo)
{
    XFontStruct *font = XLoadQueryFont(demo->display, "9x15bold");

    if (!font)
        font = XLoadQueryFont(demo->display, "fixed");
    if (!font)
        errx(EXIT_FAILURE, "the display has no font");
    demo->font = glGenLists(GLYPHS);
    glXUseXFont(font->fid, 0, GLYPHS, (int)demo->font);
    XFreeFont(demo->display, font);
}

void demo_open(struct demo *demo)
{
    static const int usual[] = {GLX_RGBA, GLX_DOUBLEBUFFER, GLX_DEPTH_SIZE, 1, None};

    demo->display = XOpenDisplay(NULL);
    if (!demo->display)
        errx(EXIT_FAILURE, "cannot open the display");

    XVisualInfo *visual = glXChooseVisual(demo->display, DefaultScreen(demo->display),
                                          (int *)(demo->attributes ? demo->attributes : usual));
    if (!visual)
        errx(EXIT_FAILURE, "there is no suitable visual; is this running under tessera-run?");
    create_window(demo, visual);
    demo->context = glXCreateContext(demo->display, visual, NULL, True);
    XFree(visual);
    if (!demo->context || !glXMakeCurrent(demo->display, demo->window, demo->context))
        errx(EXIT_FAILURE, "cannot make a GL context");
    load_font(demo);

    PFNGLXSWAPINTERVALSGIPROC set_swap_interval =
        (PFNGLXSWAPINTERVALSGIPROC)glXGetProcAddress((const GLubyte *)"glXSwapIntervalSGI");
    if (set_swap_interval)
        set_swap_interval(1);
}

KeySym demo_key(XEvent *event)
{
    KeySym key = NoSymbol, lower, upper;

    if (event->type == KeyPress)
        XLookupString(&event->xkey, NULL, 0, &key, NULL);
    XConvertCase(key, &lower, &upper);
    return lower;
}

static bool asks_to_quit(XEvent *event)
{
    KeySym key = demo_key(event);

    return event->type == ClientMessage || key == XK_Escape || key == XK_q;
}

bool demo_handle_events(struct demo *demo)
{
    while (XPending(demo->display)) {
        XEvent event;

        XNextEvent(demo->display, &event);
        if (asks_to_quit(&event))
            return false;
        if (event.type == ConfigureNotify) {
            demo->width = event.xconfigure.width;
            demo->height = event.xconfigure.height;
        } else if (demo->on_event) {
            demo->on_event(demo, &event);
        }
    }
    return true;
}

/* The rate is smoothed over about ten frames. */
static void advance_clock(struct demo *demo)
{
    double seconds = now() - demo->start;
    double interval = seconds - demo->seconds;

    if (demo->frames_per_second > 0)
        interval = 0.9 / demo->frames_per_second + 0.1 * interval;
    demo->frames_per_second = 1 / interval;
    demo->seconds = seconds;
}

bool demo_next_frame(struct demo *demo)
{
    if (demo->frames++ == 0) {
        demo->start = now();
    } else {
        glXSwapBuffers(demo->display, demo->window);
        advance_clock(demo);
        if (demo->is_still)
            XPeekEvent(demo->display, &(XEvent){0});
    }
    if (!demo_handle_events(demo)) {
        glXMakeCurrent(demo->display, None, NULL);
        glXDestroyContext(demo->display, demo->context);
        XCloseDisplay(demo->display);
        return false;
    }
    glViewport(0, 0, demo->width, demo->height);
    return true;
}

void demo_flat_view(const struct demo *demo)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, demo->width, 0, demo->height, -1, 1);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
}

void demo_text(const struct demo *demo, int x, int y, const char *format, ...)
{
    char text[256];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    glWindowPos2i(x, y);
    glListBase(demo->font);
    glCallLists((GLsizei)strlen(text), GL_UNSIGNED_BYTE, text);
}
