/* The image viewer's window, keys and mouse. */
#include "tests/tools/launcher/support.h"

#include <X11/keysym.h>
#include <stdio.h>
#include <unistd.h>

/* The picture has HEIGHT rows of the window, above a panel. */
enum { WIDTH = 960, HEIGHT = 540, PANEL_HEIGHT = 132 };
enum { POLL_MICROSECONDS = 10 * 1000, POLLS = 2000 };

struct viewer {
    FILE *process;
    Display *display;
    Window window;
};

static Window find_mapped_window(Display *display)
{
    Window root, parent, *children, found = None;
    unsigned count;
    XWindowAttributes attributes;

    XQueryTree(display, DefaultRootWindow(display), &root, &parent, &children, &count);
    for (unsigned i = 0; i < count; i++)
        if (XGetWindowAttributes(display, children[i], &attributes) &&
            attributes.map_state == IsViewable)
            found = children[i];
    XFree(children);
    return found;
}

/* The server has no GLX, so whatever is drawn is Tessera's. */
static struct viewer start_viewer(const char *command)
{
    server_start("-screen 0 960x672x24 -extension GLX");
    struct viewer viewer = {.display = display_open()};

    viewer.process = popen(command, "r");
    for (int i = 0; i < POLLS && !viewer.window; i++) {
        usleep(POLL_MICROSECONDS);
        viewer.window = find_mapped_window(viewer.display);
    }
    expect(viewer.window, "the viewer opens no window");
    return viewer;
}

/* Key, button and motion events are laid out alike as far as `detail`. */
static void send_event(const struct viewer *viewer, int type, unsigned detail, int x, int y)
{
    XEvent event = {
        .xbutton = {.type = type, .window = viewer->window, .x = x, .y = y, .button = detail}};

    XSendEvent(viewer->display, viewer->window, False, NoEventMask, &event);
    XFlush(viewer->display);
}

static void press(const struct viewer *viewer, KeySym key, int times)
{
    for (int i = 0; i < times; i++)
        send_event(viewer, KeyPress, XKeysymToKeycode(viewer->display, key), 0, 0);
}

static void drag(const struct viewer *viewer, int right, int up)
{
    send_event(viewer, ButtonPress, Button1, 0, 0);
    send_event(viewer, MotionNotify, 0, right, -up);
}

static void quit(const struct viewer *viewer)
{
    press(viewer, XK_q, 1);
    ck_assert_int_eq(pclose(viewer->process), 0);
    XCloseDisplay(viewer->display);
}

enum shade { BLACK, GREY, COLORED };

static enum shade shade_of(uint32_t color)
{
    return color == 0 ? BLACK : color == (color & 0xFF) * 0x010101 ? GREY : COLORED;
}

/* The place is counted from the centre of the picture's room. */
static void await_shade(const struct viewer *viewer, int x, int y, enum shade shade)
{
    for (int i = 0; i < POLLS; i++) {
        if (shade_of(shown_at(viewer->display, viewer->window, WIDTH / 2 + x,
                              PANEL_HEIGHT + HEIGHT / 2 + y)) == shade)
            return;
        usleep(POLL_MICROSECONDS);
    }
    ck_abort_msg("the pixel at %d, %d from the centre never has shade %d", x, y, shade);
}

TEST(the_viewer_follows_its_keys_and_its_mouse)
{
    struct viewer viewer = start_viewer("exec ./tessera-run demos/viewer");

    await_shade(&viewer, 400, 200, COLORED);
    press(&viewer, XK_m, 2);
    press(&viewer, XK_f, 2); /* Embossing lifts the dark background to the middle of the map. */
    await_shade(&viewer, 400, 200, GREY);

    press(&viewer, XK_minus, 5); /* To 315 x 177 pixels. */
    await_shade(&viewer, 170, 80, BLACK);
    press(&viewer, XK_KP_Add, 1); /* 393 x 221 */
    await_shade(&viewer, 170, 80, GREY);
    send_event(&viewer, ButtonPress, Button5, WIDTH / 2, HEIGHT / 2);
    await_shade(&viewer, 170, 80, BLACK);

    drag(&viewer, 20, 0);
    await_shade(&viewer, 170, 80, GREY);
    /* A drag ends when a corner of the image reaches the centre. */
    drag(&viewer, 5000, 5000);
    await_shade(&viewer, -10, -10, BLACK);
    await_shade(&viewer, 10, 10, GREY);

    quit(&viewer);
}

static void await_color(const struct viewer *viewer, int x, int y, uint32_t color)
{
    uint32_t shown = 0;

    for (int i = 0; i < POLLS; i++) {
        shown =
            shown_at(viewer->display, viewer->window, WIDTH / 2 + x, PANEL_HEIGHT + HEIGHT / 2 + y);
        if (colors_near(shown, color, 1))
            return;
        usleep(POLL_MICROSECONDS);
    }
    ck_abort_msg("the pixel at %d, %d from the centre is %06X, not %06X", x, y, shown, color);
}

TEST(a_file_is_shown_upright_and_follows_brightness_and_contrast)
{
    struct viewer viewer =
        start_viewer("echo P3 2 2 255  200 0 0  0 200 0  0 0 200  100 100 100 >tests/viewed.png && "
                     "exec ./tessera-run demos/viewer tests/viewed.png");

    await_color(&viewer, -1, 0, 0xC80000);
    await_color(&viewer, 0, 0, 0x00C800);
    await_color(&viewer, -1, -1, 0x0000C8);
    press(&viewer, XK_Up, 4); /* By a fifth of the range. */
    await_color(&viewer, 0, -1, 0x979797);
    press(&viewer, XK_r, 1);
    press(&viewer, XK_Right, 5); /* 127.5 - 27.5 × 1.61 */
    await_color(&viewer, 0, -1, 0x535353);

    quit(&viewer);
    unlink("tests/viewed.png");
}

/* Black and white columns, 1920 by 1080 pixels in all, through a pipe. */
TEST(a_large_picture_is_averaged_to_fit_above_the_panel_in_a_window_of_any_size)
{
    struct viewer viewer = start_viewer("{ echo P4 1920 1080; head -c 259200 /dev/zero | "
                                        "tr '\\0' U; } | ./tessera-run demos/viewer -");

    await_color(&viewer, -WIDTH / 2, -HEIGHT / 2, 0x808080);
    await_color(&viewer, WIDTH / 2 - 1, HEIGHT / 2 - 1, 0x808080);
    press(&viewer, XK_1, 1);
    await_color(&viewer, 0, 0, 0xFFFFFF);
    await_color(&viewer, 1, 0, 0x000000);
    press(&viewer, XK_r, 1);
    XResizeWindow(viewer.display, viewer.window, WIDTH / 2, PANEL_HEIGHT + HEIGHT);
    await_color(&viewer, -WIDTH / 4, HEIGHT / 4, 0x000000);
    await_color(&viewer, -WIDTH / 4, HEIGHT / 4 - 1, 0x808080);
    quit(&viewer);
}

TEST(the_wheel_zooms_about_the_pointer)
{
    struct viewer viewer = start_viewer("{ echo P4 400 400; head -c 20000 /dev/zero; } | "
                                        "./tessera-run demos/viewer -");

    await_color(&viewer, -240, 0, 0x000000);
    send_event(&viewer, ButtonPress, Button4, WIDTH / 2 + 200, HEIGHT / 2); /* Its right edge. */
    await_color(&viewer, -300, 0, 0xFFFFFF);
    await_color(&viewer, 199, 0, 0xFFFFFF);
    await_color(&viewer, 200, 0, 0x000000);
    quit(&viewer);
}

TEST(the_viewer_answers_help_and_names_a_bad_file_with_no_display)
{
    expect_outcome(run_command("DISPLAY= demos/viewer --help"), 0, "brightness");
    expect_outcome(run_command("DISPLAY= demos/viewer /dev/null"), 1, "/dev/null: it is empty");
}
