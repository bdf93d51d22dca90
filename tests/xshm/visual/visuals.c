/* RGBA on every depth and class of visual. */
#include "tests/support/window.h"
#include "tools/launcher/capture.h"

#include <X11/Xlibint.h>
#include <stdio.h>
#include <stdlib.h>

enum { SIZE = 37, PATCH = 16, ORANGE = 0xE8781C };

static const struct kind {
    int screen_depth, depth, class;
    int step; /* The widest gap between a channel's levels */
} kinds[] = {
    {8, 8, StaticGray, 2},    {8, 8, GrayScale, 3},     {8, 8, StaticColor, 85},
    {8, 8, PseudoColor, 64},  {8, 8, TrueColor, 85},    {8, 8, DirectColor, 85},
    {15, 15, TrueColor, 9},   {15, 15, DirectColor, 9}, {16, 16, TrueColor, 9},
    {16, 16, DirectColor, 9}, {24, 24, TrueColor, 1},   {24, 24, DirectColor, 1},
    {24, 32, TrueColor, 1},   {30, 30, TrueColor, 1},   {30, 30, DirectColor, 1},
};

static Display *open_screen(int depth)
{
    char options[64];

    snprintf(options, sizeof options, "-screen 0 128x128x%d -extension GLX", depth);
    server_start(options);
    return display_open();
}

static XVisualInfo *find_visual(Display *display, int depth, int class)
{
    int count;

    return XGetVisualInfo(display, VisualDepthMask | VisualClassMask,
                          &(XVisualInfo){.depth = depth, .class = class}, &count);
}

static struct window *open_kind(const struct kind *kind)
{
    Display *display = open_screen(kind->screen_depth);

    return window_open_on(display, find_visual(display, kind->depth, kind->class), SIZE, SIZE);
}

/* Grey is X's: 0.30 red, 0.59 green and 0.11 blue. */
static uint32_t as_shown(const struct kind *kind, uint32_t color)
{
    int gray = (30 * (color >> 16) + 59 * (color >> 8 & 255) + 11 * (color & 255) + 50) / 100;

    return kind->class <= GrayScale ? gray * 0x010101U : color;
}

static uint32_t mean_shown(const struct window *window)
{
    uint32_t *colors =
        capture_window(window->display, window->id, (XRectangle){0, 0, PATCH, PATCH});
    uint32_t mean = 0;

    for (int shift = 0; shift < 24; shift += 8) {
        uint32_t sum = PATCH * PATCH / 2;
        for (int i = 0; i < PATCH * PATCH; i++)
            sum += colors[i] >> shift & 255;
        mean |= sum / (PATCH * PATCH) << shift;
    }
    free(colors);
    return mean;
}

static void expect_primaries(const struct kind *kind, const struct window *window)
{
    static const uint32_t colors[] = {0xFF0000, 0x00FF00, 0x0000FF, 0xFFFFFF, 0x000000};
    int tolerance = kind->class <= GrayScale ? kind->step : 0;

    for (int i = 0; i < COUNT_OF(colors); i++)
        fill(7 * i, 7 * i, SIZE, SIZE, colors[i]);
    window_swap(window);
    for (int i = 0; i < COUNT_OF(colors); i++)
        expect_shown(window->display, window->id, 7 * i, 7 * i, SIZE - 7 * i, 7,
                     as_shown(kind, colors[i]), tolerance);
}

static void expect_dither_and_rounding(const struct kind *kind, const struct window *window)
{
    uint32_t wanted = as_shown(kind, ORANGE);

    fill(0, 0, SIZE, SIZE, ORANGE);
    window_swap(window);
    uint32_t mean = mean_shown(window);
    expect(colors_near(mean, wanted, 2 + kind->step / 32), "the mean is %06X", mean);
    expect_shown(window->display, window->id, 0, 0, SIZE, SIZE, wanted, kind->step);

    glDisable(GL_DITHER);
    window_swap(window);
    uint32_t flat = shown_at(window->display, window->id, 0, 0);
    expect(colors_near(flat, wanted, (kind->step + 1) / 2), "%06X is not the nearest", flat);
    expect_shown(window->display, window->id, 0, 0, SIZE, SIZE, flat, 0);
    glEnable(GL_DITHER);
    ck_assert_uint_eq(read_pixel(GL_FRONT, 5, 5), ORANGE);
}

static void expect_xlib_pixels_kept(const struct window *window)
{
    Display *display = window->display;
    XWindowAttributes attributes;
    XColor color = {.red = 0x4A4A, .green = 0xB3B3, .blue = 0x9191};

    XGetWindowAttributes(display, window->id, &attributes);
    if (window->visual->class == DirectColor) /* Its ramps take every cell. */
        color.pixel = 0x55555555 >> (32 - window->visual->depth);
    else
        expect(XAllocColor(display, attributes.colormap, &color), "no cell is left for Xlib");
    GC gc = XCreateGC(display, window->id, GCForeground, &(XGCValues){.foreground = color.pixel});
    glXWaitGL();
    XFillRectangle(display, window->id, gc, 10, 10, SIZE - 20, SIZE - 20);
    XFreeGC(display, gc);
    glXWaitX();

    uint32_t drawn = shown_at(display, window->id, 10, 10);
    glDrawBuffer(GL_FRONT);
    fill(0, 0, 2, 2, 0x000000);
    fill(SIZE - 2, SIZE - 2, 2, 2, 0x000000);
    glFlush();
    expect_shown(display, window->id, SIZE - 2, SIZE - 2, 2, 2, 0x000000, 0);
    expect_shown(display, window->id, 10, 10, SIZE - 20, SIZE - 20, drawn, 0);
    expect(colors_near(read_pixel(GL_FRONT, 12, 12), drawn, 1), "GL does not read Xlib's pixels");
    ck_assert_uint_eq(read_pixel(GL_FRONT, 5, 5), ORANGE);
}

TEST_EACH(rgba_looks_right_on_every_visual, COUNT_OF(kinds))
{
    struct window *window = open_kind(&kinds[_i]);

    expect_primaries(&kinds[_i], window);
    expect_dither_and_rounding(&kinds[_i], window);
    expect_xlib_pixels_kept(window);
    expect_no_events(window->display);
}

TEST_EACH(eight_bits_a_channel_can_be_had_on_a_shallow_screen, 2)
{
    XCloseDisplay(open_screen(_i ? 16 : 8));
    struct window *window = window_open(SIZE, SIZE,
                                        (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, GLX_RED_SIZE, 8,
                                                GLX_GREEN_SIZE, 8, GLX_BLUE_SIZE, 8, None});

    ck_assert_int_eq(window->visual->depth, _i ? 16 : 8);
    expect_frame_shows(window, SIZE, SIZE);
}

static unsigned long raw_pixel(Display *display, Window window)
{
    XImage *image = XGetImage(display, window, 0, 0, 1, 1, AllPlanes, ZPixmap);
    unsigned long pixel = XGetPixel(image, 0, 0);

    XDestroyImage(image);
    return pixel;
}

TEST(an_argb_window_gets_the_alpha)
{
    Display *display = display_open();
    struct window *window = window_open_on(display, find_visual(display, 32, TrueColor), 8, 8);

    glClearColor(0.2F, 0.4F, 0.6F, 0.8F);
    glClear(GL_COLOR_BUFFER_BIT);
    window_swap(window);
    ck_assert_uint_eq(raw_pixel(display, window->id), 0xCC336699);
}

/* Xvfb has the machine's byte order, so Xlib is made to report the other one. */
TEST_EACH(pixels_go_in_the_servers_byte_order, 2)
{
    static const struct {
        int screen_depth, depth;
        uint32_t color, reversed;
    } cases[] = {{16, 16, 0xFF0000, 0x00F8}, {24, 32, 0x112233, 0x332211FF}};
    Display *display = open_screen(cases[_i].screen_depth), *observer = display_open();

    display->byte_order = display->byte_order == LSBFirst ? MSBFirst : LSBFirst;
    struct window *window =
        window_open_on(display, find_visual(display, cases[_i].depth, TrueColor), 8, 8);
    fill(0, 0, 8, 8, cases[_i].color);
    window_swap(window);
    fill(0, 0, 8, 8, 0x000000);
    glFinish();
    ck_assert_uint_eq(raw_pixel(observer, window->id), cases[_i].reversed);
    ck_assert_uint_eq(read_pixel(GL_FRONT, 1, 1), cases[_i].color);
    XCloseDisplay(observer);
}

/* Nor has it a visual with blue in the high bits. */
TEST_EACH(pixels_go_in_the_visuals_channel_order, 3)
{
    static const struct {
        int depth;
        uint32_t red;
    } cases[] = {{16, 0x1F}, {24, 0xFF}, {30, 0x3FF}};
    Display *display = open_screen(cases[_i].depth);
    Visual *visual = DefaultVisual(display, 0);

    visual->blue_mask = visual->red_mask;
    visual->red_mask = cases[_i].red;
    struct window *window =
        window_open_on(display, glXChooseVisual(display, 0, (int *)double_buffered), 8, 8);
    ck_assert_ptr_eq(window->visual->visual, visual);
    fill(0, 0, 8, 8, 0xFF0000);
    window_swap(window);
    fill(0, 0, 8, 8, 0x000000);
    glFinish();
    ck_assert_uint_eq(raw_pixel(display, window->id), cases[_i].red);
    ck_assert_uint_eq(read_pixel(GL_FRONT, 1, 1), 0xFF0000);
}

static void use_colormap(const struct window *window, Colormap colormap)
{
    XSetWindowColormap(window->display, window->id, colormap);
    glViewport(0, 0, SIZE, SIZE);
}

TEST(a_crowded_colormap_gives_the_nearest_colors)
{
    static const uint32_t stored[] = {0xD02010, 0x20C030, 0xF08020, 0xE0E0E0};
    static const uint32_t drawn[] = {0xFF0000, 0x00FF00, ORANGE, 0xFFFFFF};
    struct window *window = open_kind(&(struct kind){8, 8, PseudoColor, 0});
    Colormap colormap =
        XCreateColormap(window->display, window->id, window->visual->visual, AllocAll);

    for (int i = 0; i < 256; i++) {
        uint32_t color = i < COUNT_OF(stored) ? stored[i] : 0;
        XStoreColor(window->display, colormap,
                    &(XColor){i, (color >> 16) * 257, (color >> 8 & 255) * 257, (color & 255) * 257,
                              DoRed | DoGreen | DoBlue, 0});
    }
    use_colormap(window, colormap);
    for (int i = 0; i < COUNT_OF(drawn); i++) {
        fill(0, 0, SIZE, SIZE, drawn[i]);
        window_swap(window);
        expect_shown(window->display, window->id, 0, 0, SIZE, SIZE, stored[i], 0);
    }
}

TEST(direct_color_cells_need_not_be_in_order)
{
    struct window *window = open_kind(&(struct kind){24, 24, DirectColor, 0});
    Colormap colormap =
        XCreateColormap(window->display, window->id, window->visual->visual, AllocNone);

    XAllocColor(window->display, colormap, &(XColor){0, 0xFFFF, 0xFFFF, 0xFFFF, 0, 0});
    use_colormap(window, colormap);
    fill(0, 0, SIZE, SIZE, ORANGE);
    window_swap(window);
    expect_shown(window->display, window->id, 0, 0, SIZE, SIZE, ORANGE, 0);
    fill(0, 0, SIZE, SIZE, 0x000000);
    glFinish();
    ck_assert_uint_eq(read_pixel(GL_FRONT, 1, 1), ORANGE);
}

/* The second frame has the clear of the first, which the core then skips. */
TEST(a_new_colormap_leaves_the_buffers_as_they_are)
{
    enum { WIDE = 128 };
    Display *display = open_screen(8);
    struct window *window =
        window_open_on(display, find_visual(display, 8, PseudoColor), WIDE, WIDE);
    Colormap colormap = XCreateColormap(display, window->id, window->visual->visual, AllocNone);

    expect_frame_shows(window, WIDE, WIDE);
    glDrawBuffer(GL_FRONT);
    fill(0, 0, WIDE, WIDE, 0xFF0000);
    glFinish();
    XAllocColor(display, colormap, &(XColor){0, 0x1234, 0x1234, 0x1234, 0, 0});
    use_colormap(window, colormap);
    glFinish();
    expect_shown(display, window->id, 0, 0, WIDE, WIDE, 0xFF0000, 0);
    ck_assert_uint_eq(read_pixel(GL_BACK, 0, 0), 0xFFFF00);
    glDrawBuffer(GL_BACK);
    expect_frame_shows(window, WIDE, WIDE);
}
