/* The launcher's end of xshm/present/watch.h: saves a window as the X server shows it. */
#include "core/base/box.h"
#include "tools/launcher/capture.h"
#include "tools/launcher/launcher.h"

#include <endian.h>
#include <errno.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>

int screenshot_listen(const char *path, int frame)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    int listener = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);

    if (snprintf(address.sun_path, sizeof address.sun_path, "%s", path) >=
        (int)sizeof address.sun_path)
        fail("%s is too long for a socket; set TMPDIR to a shorter path", path);
    if (listener < 0 || bind(listener, (const struct sockaddr *)&address, sizeof address) != 0 ||
        listen(listener, 1) != 0)
        fail("cannot listen on %s: %s", path, strerror(errno));

    char *request = format_text("%d %s", frame, path);
    setenv("TESSERA_WATCH", request, 1);
    free(request);
    return listener;
}

static int ignore_error(Display *display, XErrorEvent *error)
{
    (void)display;
    (void)error;
    return 0;
}

/* The server gives only the part of a window that is on the screen. */
static XRectangle part_on_screen(Display *display, Window window)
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

bool screenshot_save(int peer, const char *path)
{
    char message[256] = "";
    char *name;

    recv(peer, message, sizeof message - 1, 0);
    Window window = strtoul(message, &name, 10);
    Display *display = *name ? XOpenDisplay(name + 1) : NULL;
    if (!display) {
        say("cannot open the program's display for the screenshot");
        return false;
    }
    XSetErrorHandler(ignore_error);

    XRectangle area = part_on_screen(display, window);
    uint32_t *colors = area.width && area.height ? capture_window(display, window, area) : NULL;
    bool saved = colors && write_png(path, colors, area);
    if (!colors)
        say("the window is not on the screen at that frame; try a later --frame");
    free(colors);
    XCloseDisplay(display);
    return saved;
}
