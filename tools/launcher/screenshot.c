#include "tools/launcher/screenshot.h"

#include "core/base/box.h"
#include "tools/launcher/capture.h"
#include "tools/launcher/launcher.h"

#include <X11/extensions/Xcomposite.h>
#include <endian.h>
#include <errno.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

enum { MAX_SUBJECTS = 32, MAPPING_SECONDS = 3, MAPPING_POLL_MICROSECONDS = 2000 };

/* A window in which the program draws. */
struct subject {
    Window id;
    bool was_viewable; /* At the last news of it. */
    long frame;        /* The last that it has shown whole, or 0. */
};

static Display *display;
static char display_name[256];
static struct subject subjects[MAX_SUBJECTS];
static int subjects_seen;

int screenshot_listen(const char *path)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    int listener = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);

    if (snprintf(address.sun_path, sizeof address.sun_path, "%s", path) >=
        (int)sizeof address.sun_path)
        fail("%s is too long for a socket; set TMPDIR to a shorter path", path);
    if (listener < 0 || bind(listener, (const struct sockaddr *)&address, sizeof address) != 0 ||
        listen(listener, SOMAXCONN) != 0)
        fail("cannot listen on %s: %s", path, strerror(errno));
    setenv("TESSERA_WATCH", path, 1);
    return listener;
}

/* ---- Following the program's windows */

/* Any of them may be destroyed at any time. */
static int ignore_error(Display *from, XErrorEvent *error)
{
    (void)from;
    (void)error;
    return 0;
}

static int lose_display(Display *lost)
{
    (void)lost;
    fail("the display %s has closed, so there is no screenshot", display_name);
}

static void use_display(const char *name)
{
    if (display && strcmp(name, display_name) == 0)
        return;
    snprintf(display_name, sizeof display_name, "%s", name);
    /* The last one stays open, since its server may be gone. */
    display = XOpenDisplay(name);
    if (!display)
        fail("cannot open the program's display, %s, for the screenshot", name);
    XSetErrorHandler(ignore_error);
    XSetIOErrorHandler(lose_display);
    memset(subjects, 0, sizeof subjects);
}

static bool is_viewable(Window window)
{
    XWindowAttributes attributes;

    return XGetWindowAttributes(display, window, &attributes) && attributes.map_state == IsViewable;
}

/* A window manager maps a window some time after the program has asked for that. */
static void await_mapping(Window window)
{
    double deadline = seconds_now() + MAPPING_SECONDS;
    XWindowAttributes own, root;

    if (!XGetWindowAttributes(display, window, &own) ||
        !XGetWindowAttributes(display, own.root, &root) ||
        !(root.all_event_masks & SubstructureRedirectMask))
        return;
    while (!is_viewable(window) && seconds_now() < deadline)
        usleep(MAPPING_POLL_MICROSECONDS);
}

/* A redirected window has a pixmap of its own, which keeps what others cover. A server that cannot
 * redirect has only the screen, so there the window has to be on top. */
static void uncover(Window window)
{
    Window root = None, parent, *children;
    unsigned count;

    if (XCompositeQueryExtension(display, &(int){0}, &(int){0})) {
        XCompositeRedirectWindow(display, window, CompositeRedirectAutomatic);
        return;
    }
    while (window != root && XQueryTree(display, window, &root, &parent, &children, &count)) {
        XFree(children);
        XRaiseWindow(display, window);
        window = parent ? parent : root;
    }
}

static struct subject *subject_of(Window window)
{
    for (int i = 0; i < MAX_SUBJECTS; i++)
        if (subjects[i].id == window)
            return &subjects[i];

    struct subject *subject = &subjects[subjects_seen++ % MAX_SUBJECTS];
    *subject = (struct subject){.id = window};
    await_mapping(window);
    uncover(window);
    return subject;
}

long screenshot_hear(int peer)
{
    char message[sizeof display_name] = "";
    char *rest;

    recv(peer, message, sizeof message - 1, 0);
    long frame = strtol(message, &rest, 10);
    Window window = strtoul(rest, &rest, 10);
    if (!window || *rest != ' ')
        return 0;
    use_display(rest + 1);

    struct subject *subject = subject_of(window);
    bool viewable = is_viewable(window);
    bool shown = frame && viewable && subject->was_viewable;
    subject->was_viewable = viewable;
    if (shown)
        subject->frame = frame;
    return shown ? frame : 0;
}

static const struct subject *latest_subject(void)
{
    const struct subject *latest = NULL;

    for (const struct subject *each = subjects; each < subjects + MAX_SUBJECTS; each++)
        if (each->frame > (latest ? latest->frame : 0) && is_viewable(each->id))
            latest = each;
    return latest;
}

bool screenshot_has_subject(void)
{
    return latest_subject();
}

bool screenshot_heard_of_frames(void)
{
    return subjects_seen;
}

/* ---- Saving */

/* Not every server can give the rest of a window. */
static XRectangle part_on_screen(Window window)
{
    XWindowAttributes size;
    Window child;
    int x;
    int y;

    if (!XGetWindowAttributes(display, window, &size) ||
        !XTranslateCoordinates(display, size.root, window, 0, 0, &x, &y, &child))
        return (XRectangle){0};

    int left = ts_max(x, 0);
    int top = ts_max(y, 0);
    int right = ts_min(x + WidthOfScreen(size.screen), size.width);
    int bottom = ts_min(y + HeightOfScreen(size.screen), size.height);
    return (XRectangle){(short)left, (short)top, ts_max(right - left, 0), ts_max(bottom - top, 0)};
}

/* Packs `colors` into bytes where they are. */
static bool write_png(const char *path, uint32_t *colors, XRectangle area)
{
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = area.width,
                       .height = area.height,
                       .format = PNG_FORMAT_RGB};

    for (size_t i = 0; i < (size_t)area.width * area.height; i++) {
        uint32_t bytes = htobe32(colors[i] << 8);

        memcpy((uint8_t *)colors + 3 * i, &bytes, 3);
    }

    /* libpng would remove a file that it fails to write, even a device. */
    FILE *file = fopen(path, "we");
    bool written = file && png_image_write_to_stdio(&image, file, 0, colors, 0, NULL);
    if (file && fclose(file) != 0)
        written = false;
    if (!written)
        say("cannot write %s: %s", path, strerror(errno));
    return written;
}

bool screenshot_save(const char *path)
{
    const struct subject *subject = latest_subject();
    XRectangle area = subject ? part_on_screen(subject->id) : (XRectangle){0};
    uint32_t *colors =
        area.width && area.height ? capture_window(display, subject->id, area) : NULL;
    bool saved = colors && write_png(path, colors, area);

    if (saved)
        say("saved frame %ld in %s", subject->frame, path);
    if (!colors)
        say("the window is not on the screen, so there is no screenshot");
    free(colors);
    return saved;
}
