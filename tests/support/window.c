#include "tests/support/window.h"

#include "tools/launcher/capture.h"

#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

enum { MAX_SERVERS = 8, MAX_OPTIONS = 32 };

const int single_buffered[] = {GLX_RGBA, None};
const int double_buffered[] = {GLX_RGBA, GLX_DOUBLEBUFFER, None};

static struct xvfb servers[MAX_SERVERS];
static int server_count;
static struct window *_Atomic last_window;

const struct xvfb *server_start(const char *options)
{
    const char *words[MAX_OPTIONS + 1] = {0};
    char *rest = strdupa(options);

    for (int i = 0; i < MAX_OPTIONS; i++)
        words[i] = strtok_r(NULL, " ", &rest);
    expect(server_count < MAX_SERVERS, "too many servers");

    struct xvfb *server = &servers[server_count++];
    expect(xvfb_start(server, words), "Xvfb %s does not start", options);
    setenv("DISPLAY", server->display, 1);
    return server;
}

void servers_stop(void)
{
    while (server_count)
        xvfb_stop(&servers[--server_count]);
}

Display *display_open(void)
{
    Display *display = XOpenDisplay(NULL);

    expect(display, "cannot open the display");
    return display;
}

/* With no window manager, the window is viewable as soon as the server has had the request. */
Window window_create(Display *display, const XVisualInfo *visual, int width, int height)
{
    Window root = RootWindow(display, visual->screen);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, root, visual->visual, AllocNone),
    };
    Window window =
        XCreateWindow(display, root, 0, 0, width, height, 0, visual->depth, InputOutput,
                      visual->visual, CWColormap | CWBackPixel | CWBorderPixel, &attributes);

    XMapWindow(display, window);
    XSync(display, False);
    return window;
}

void window_bind(struct window *window)
{
    if (window->api == API_GLX) {
        expect(glXMakeCurrent(window->display, window->id, window->context), "cannot bind");
    } else {
        EGLSurface old = window->egl.surface;
        EGLSurface surface =
            eglCreateWindowSurface(window->egl.display, window->egl.config, window->id, NULL);

        expect(eglMakeCurrent(window->egl.display, surface, surface, window->egl.context),
               "cannot bind");
        window->egl.surface = surface;
        if (old)
            eglDestroySurface(window->egl.display, old);
    }
    expect_tessera();
}

static struct window *finish_opening(struct window start, int width, int height)
{
    struct window *window = malloc(sizeof *window);

    expect(window, "no memory");
    *window = start;
    window->id = window_create(window->display, window->visual, width, height);
    window_bind(window);
    use_window_coordinates(width, height);
    last_window = window;
    return window;
}

struct window *window_open_on(Display *display, XVisualInfo *visual, int width, int height)
{
    expect(visual, "there is no such visual");
    GLXContext context = glXCreateContext(display, visual, NULL, True);

    expect(context, "no context");
    return finish_opening((struct window){.display = display, .visual = visual, .context = context},
                          width, height);
}

struct window *window_open(int width, int height, const int *attributes)
{
    static const int usual[] = {GLX_RGBA, GLX_DOUBLEBUFFER, GLX_DEPTH_SIZE, 1, None};
    Display *display = display_open();
    XVisualInfo *visual =
        glXChooseVisual(display, DefaultScreen(display), (int *)(attributes ? attributes : usual));

    return window_open_on(display, visual, width, height);
}

struct window *window_open_with(enum api api, int width, int height)
{
    if (api == API_GLX)
        return window_open(width, height, NULL);

    struct window window = {.api = API_EGL, .display = display_open()};
    EGLDisplay egl = window.egl.display = eglGetDisplay(window.display);
    EGLint count, id;

    expect(eglInitialize(egl, NULL, NULL) && eglBindAPI(EGL_OPENGL_API) &&
               eglChooseConfig(egl, (EGLint[]){EGL_DEPTH_SIZE, 1, EGL_NONE}, &window.egl.config, 1,
                               &count) &&
               eglGetConfigAttrib(egl, window.egl.config, EGL_NATIVE_VISUAL_ID, &id),
           "EGL error 0x%X", eglGetError());
    window.egl.context = eglCreateContext(egl, window.egl.config, EGL_NO_CONTEXT, NULL);
    window.visual =
        XGetVisualInfo(window.display, VisualIDMask, &(XVisualInfo){.visualid = id}, &count);
    return finish_opening(window, width, height);
}

void use_transport(enum transport transport)
{
    static const char *const names[] = {"descriptor", "sysv", "socket"};

    setenv("TESSERA_TRANSPORT", names[transport], 1);
}

struct window *window_open_way(int way, int width, int height)
{
    use_transport(way / APIS);
    return window_open_with(way % APIS, width, height);
}

void window_swap(const struct window *window)
{
    if (window->api == API_GLX)
        glXSwapBuffers(window->display, window->id);
    else
        eglSwapBuffers(window->egl.display, window->egl.surface);
}

void window_abandon(struct window *window)
{
    if (window == last_window)
        last_window = NULL;
    XFree(window->visual);
    XCloseDisplay(window->display);
    free(window);
}

void window_close(struct window *window)
{
    if (window->api == API_GLX) {
        if (glXGetCurrentContext() == window->context)
            glXMakeCurrent(window->display, None, NULL);
        glXDestroyContext(window->display, window->context);
    } else {
        if (eglGetCurrentContext() == window->egl.context)
            eglReleaseThread();
        eglTerminate(window->egl.display);
    }
    window_abandon(window);
}

void window_close_last(void)
{
    if (last_window)
        window_close(last_window);
}

void expect_tessera_at(struct place place)
{
    const char *renderer = (const char *)glGetString(GL_RENDERER);

    expect_at(place, renderer, "no context is current");
    expect_at(place, strstr(renderer, "Tessera"), "the renderer is %s", renderer);
}

static uint32_t *capture(Display *display, Window window, int x, int y, int width, int height)
{
    XWindowAttributes attributes;

    expect(XGetWindowAttributes(display, window, &attributes), "there is no such window");
    XRectangle area = {(short)x, (short)(attributes.height - y - height), width, height};
    uint32_t *colors = capture_window(display, window, area);
    expect(colors, "cannot read the window");
    return colors;
}

uint32_t shown_at(Display *display, Window window, int x, int y)
{
    uint32_t *colors = capture(display, window, x, y, 1, 1);
    uint32_t color = colors[0];

    free(colors);
    return color;
}

void expect_shown_at(struct place place, Display *display, Window window, int x, int y, int width,
                     int height, uint32_t color, int tolerance)
{
    uint32_t *colors = capture(display, window, x, y, width, height);

    for (int i = 0; i < width * height; i++)
        expect_at(place, colors_near(colors[i], color, tolerance),
                  "pixel (%d, %d) shows 0x%06X, not 0x%06X", x + i % width,
                  y + height - 1 - i / width, colors[i], color);
    free(colors);
}

void fill(int x, int y, int width, int height, uint32_t color)
{
    glColor3ub(color >> 16, color >> 8, color);
    glRecti(x, y, x + width, y + height);
}

uint32_t read_pixel(GLenum buffer, int x, int y)
{
    uint32_t pixel = 0;

    glReadBuffer(buffer);
    glReadPixels(x, y, 1, 1, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, &pixel);
    expect_no_error();
    return pixel & 0xFFFFFF;
}

void expect_frame_shows(const struct window *window, int width, int height)
{
    int left = width / 3, bottom = height / 3;

    use_window_coordinates(width, height);
    glClearColor(0, 0, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    fill(0, 0, left, bottom, 0xFFFF00);
    window_swap(window);
    expect_shown(window->display, window->id, 0, 0, left, bottom, 0xFFFF00, 0);
    expect_shown(window->display, window->id, left, 0, width - left, bottom, 0x0000FF, 0);
    expect_shown(window->display, window->id, 0, bottom, width, height - bottom, 0x0000FF, 0);
}

void expect_no_events(Display *display)
{
    XSync(display, False);
    expect(XPending(display) == 0, "%d events are queued", XPending(display));
}

void wake_event_loop(Window window)
{
    XEvent message = {.xclient = {.type = ClientMessage, .window = window, .format = 8}};
    Display *display = display_open();

    XSendEvent(display, window, False, NoEventMask, &message);
    XCloseDisplay(display);
}

void *run_thread(void *(*function)(void *), void *argument)
{
    pthread_t thread;
    void *result;

    expect(pthread_create(&thread, NULL, function, argument) == 0, "no thread");
    pthread_join(thread, &result);
    return result;
}

const struct outcome *run_command(const char *format, ...)
{
    static struct outcome outcome;
    char command[4096] = "exec 2>&1; ";
    size_t length = strlen(command);
    va_list arguments;

    va_start(arguments, format);
    length += vsnprintf(command + length, sizeof command - length, format, arguments);
    va_end(arguments);
    expect(length < sizeof command, "the command is too long");

    FILE *output = popen(command, "r");
    expect(output, "cannot start a shell");
    outcome.output[fread(outcome.output, 1, sizeof outcome.output - 1, output)] = '\0';
    while (getc(output) != EOF)
        continue;

    int status = pclose(output);
    outcome.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    return &outcome;
}
