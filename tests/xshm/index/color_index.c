/* Colour index through colormaps. Most tests run on a real PseudoColor visual and on its stand-in,
 * so the server itself vouches for what they expect. */
#include "tests/support/window.h"

#include <stdlib.h>

enum { SIZE = 40, ALL = DoRed | DoGreen | DoBlue };

static struct window *window;
static Display *display;
static Display *observer; /* Sees the server's colormap, and not the stand-in. */
static Colormap colormap;
static int last_error;

static void close_observer(void)
{
    XCloseDisplay(observer);
}

static void open_index(bool eight_bits, int alloc, const int *attributes)
{
    if (eight_bits)
        server_start("-screen 0 128x128x8 -extension GLX");
    window = window_open(SIZE, SIZE, attributes);
    display = window->display;
    observer = display_open();
    ck_assert_int_eq(window->visual->class, PseudoColor);
    ck_assert_int_eq(window->visual->colormap_size, 256);
    colormap = XCreateColormap(display, window->id, window->visual->visual, alloc);
    XSetWindowColormap(display, window->id, colormap);
}

static const int double_index[] = {GLX_BUFFER_SIZE, 8, GLX_DOUBLEBUFFER, GLX_DEPTH_SIZE, 1, None};
static const int single_index[] = {GLX_BUFFER_SIZE, 8, None};

static void store(unsigned long pixel, uint32_t color)
{
    XStoreColor(display, colormap,
                &(XColor){pixel, (color >> 16) * 257, (color >> 8 & 255) * 257, (color & 255) * 257,
                          ALL, 0});
}

static void fill_index(int x, int index)
{
    glIndexi(index);
    glRecti(x, 0, SIZE, SIZE);
}

static void expect_halves(uint32_t left, uint32_t right)
{
    XSync(display, False);
    expect_shown(observer, window->id, 0, 0, SIZE / 2, SIZE, left, 0);
    expect_shown(observer, window->id, SIZE / 2, 0, SIZE / 2, SIZE, right, 0);
}

static int read_index(int x)
{
    GLubyte index;

    glReadPixels(x, 0, 1, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, &index);
    return index;
}

TEST_EACH(a_colormap_change_shows_without_a_redraw, 4)
{
    open_index(_i % 2, AllocAll, _i / 2 ? double_index : single_index);
    store(7, 0x102030);
    store(200, 0xFF8000);
    fill_index(0, 7);
    fill_index(SIZE / 2, 200);
    window_swap(window);
    glFlush();
    expect_halves(0x102030, 0xFF8000);

    if (_i / 2) { /* The next frame, half drawn, stays out of sight. */
        fill_index(0, 9);
        glFinish();
    }
    XStoreNamedColor(display, colormap, "cyan", 7, ALL);
    XStoreColors(display, colormap, &(XColor){.pixel = 200, .blue = 0x4040, .flags = DoBlue}, 1);
    expect_halves(0x00FFFF, 0xFF8040);

    colormap = XCreateColormap(display, window->id, window->visual->visual, AllocAll);
    store(7, 0x111111);
    store(200, 0x222222);
    XChangeWindowAttributes(display, window->id, CWColormap,
                            &(XSetWindowAttributes){.colormap = colormap});
    expect_halves(0x111111, 0x222222);
    expect_no_events(display);
    close_observer();
}

TEST_EACH(cells_can_be_allocated_queried_and_freed, 2)
{
    unsigned long planes[2], pixels[256];
    XColor first = {.red = 0x1212, .green = 0x3434, .blue = 0x5656}, second = first, exact;

    open_index(_i, AllocNone, double_index);
    ck_assert(XAllocColor(display, colormap, &first) && XAllocColor(display, colormap, &second));
    ck_assert_uint_eq(first.pixel, second.pixel);
    ck_assert(XAllocNamedColor(display, colormap, "red", &second, &exact));
    ck_assert_uint_ne(first.pixel, second.pixel);

    ck_assert(XAllocColorCells(display, colormap, True, planes, 2, pixels, 3));
    ck_assert_uint_eq(planes[1], planes[0] << 1);
    unsigned long last = pixels[2] | planes[0] | planes[1];
    store(last, 0xABCDEF);
    XColor asked[] = {{.pixel = last}, {.pixel = second.pixel}};
    XQueryColors(display, colormap, asked, 2);
    ck_assert_uint_eq(asked[0].green, 0xCDCD);
    ck_assert_uint_eq(asked[1].red, 0xFFFF);

    fill_index(0, (int)first.pixel);
    fill_index(SIZE / 2, (int)last);
    window_swap(window);
    expect_halves(0x123456, 0xABCDEF);

    /* 2 shared cells and 3 blocks of 4 are taken. */
    unsigned long rest[256];
    ck_assert(!XAllocColorCells(display, colormap, False, NULL, 0, rest, 256 - 14 + 1));
    XFreeColors(display, colormap, pixels, 3, planes[0] | planes[1]);
    ck_assert(XAllocColorCells(display, colormap, False, NULL, 0, rest, 256 - 2));
    ck_assert(!XAllocColor(display, colormap, &(XColor){.red = 0x7777}));
    close_observer();
}

TEST_EACH(color_planes_share_the_entries_of_each_channel, 2)
{
    unsigned long pixels[2], red, green, blue, rest[256];

    open_index(_i, AllocNone, double_index);
    ck_assert(XAllocColorPlanes(display, colormap, True, pixels, 2, 2, 1, 1, &red, &green, &blue));
    ck_assert_uint_eq(red, 3 * (red & -red));
    ck_assert_int_eq(__builtin_popcountl(green) * __builtin_popcountl(blue), 1);
    ck_assert_int_eq(__builtin_popcountl(red | green | blue), 4);

    store(pixels[0], 0x102030);
    store(pixels[0] | red | green | blue, 0xA0B0C0);
    store(pixels[1] | red | green | blue, 0xFFFFFF);
    fill_index(0, (int)(pixels[0] | red));
    fill_index(SIZE / 2, (int)(pixels[0] | green | blue));
    window_swap(window);
    expect_halves(0xA02030, 0x10B0C0);

    ck_assert(!XAllocColorPlanes(display, colormap, False, rest, 1, 3, 3, 2, &red, &red, &red));
    ck_assert(!XAllocColorCells(display, colormap, False, NULL, 0, rest, 256 - 32 + 1));
    close_observer();
}

TEST_EACH(a_copy_takes_the_cells_and_frees_them_in_the_original, 4)
{
    unsigned long pixels[256] = {7};

    open_index(_i % 2, _i / 2 ? AllocAll : AllocNone, double_index);
    if (_i / 2 == 0)
        ck_assert(XAllocColorCells(display, colormap, False, NULL, 0, pixels, 1));
    store(pixels[0], 0x102030);
    fill_index(0, (int)pixels[0]);
    window_swap(window);

    Colormap original = colormap;
    colormap = XCopyColormapAndFree(display, original);
    XSetWindowColormap(display, window->id, colormap);
    expect_halves(0x102030, 0x102030);
    store(pixels[0], 0xFF8000);
    expect_halves(0xFF8000, 0xFF8000);
    ck_assert(XAllocColorCells(display, original, False, NULL, 0, pixels, 256));
    close_observer();
}

static int note_error(Display *failing, XErrorEvent *error)
{
    (void)failing;
    last_error = error->error_code;
    return 0;
}

static void expect_x_error(int code)
{
    XSync(display, False);
    ck_assert_int_eq(last_error, code);
    last_error = Success;
}

TEST_EACH(misused_cells_give_the_protocols_errors, 2)
{
    open_index(_i, AllocNone, double_index);
    XSetErrorHandler(note_error);
    store(5, 0xFFFFFF);
    expect_x_error(BadAccess);
    store(256, 0xFFFFFF);
    expect_x_error(BadValue);
    XQueryColor(display, colormap, &(XColor){.pixel = 256});
    expect_x_error(BadValue);
    XFreeColors(display, colormap, &(unsigned long){5}, 1, 0);
    expect_x_error(BadAccess);
    XFreeColors(display, colormap, &(unsigned long){256}, 1, 0);
    expect_x_error(BadValue);
    XFreeColors(display, XCreateColormap(display, window->id, window->visual->visual, AllocAll),
                &(unsigned long){5}, 1, 0);
    expect_x_error(BadAccess);
    XFreeColormap(display, colormap);
    store(5, 0xFFFFFF);
    expect_x_error(BadColor);
    close_observer();
}

TEST_EACH(xlib_draws_in_indices_too, 2)
{
    open_index(_i, AllocAll, single_index);
    store(7, 0x102030);
    store(200, 0xFF8000);
    fill_index(0, 7);
    glXWaitGL();

    GC gc = XCreateGC(display, window->id, GCForeground, &(XGCValues){.foreground = 200});
    XFillRectangle(display, window->id, gc, SIZE / 2, 0, SIZE, SIZE);
    XFreeGC(display, gc);
    glXWaitX();
    ck_assert_int_eq(read_index(0), 7);
    ck_assert_int_eq(read_index(SIZE - 1), 200);
    glFlush();
    expect_halves(0x102030, 0xFF8000);
    close_observer();
}

TEST(other_colormaps_are_the_servers)
{
    XColor color = {.red = 0x1212, .green = 0x3434, .blue = 0x5656};

    open_index(false, AllocAll, double_index);
    XAllocColor(display, DefaultColormap(display, 0), &color);
    ck_assert_uint_eq(color.pixel, 0x123456);
    XSetErrorHandler(note_error);
    XCreateColormap(display, window->id, DefaultVisual(display, 0), AllocAll);
    expect_x_error(BadMatch);
    close_observer();
}

TEST_EACH(the_index_is_the_pixel_value_in_each_indexed_class, 4)
{
    static const int types[] = {GLX_STATIC_GRAY, GLX_GRAY_SCALE, GLX_STATIC_COLOR,
                                GLX_PSEUDO_COLOR};

    server_start("-screen 0 128x128x8 -extension GLX");
    window = window_open(SIZE, SIZE, (int[]){GLX_DOUBLEBUFFER, GLX_X_VISUAL_TYPE, types[_i], None});
    ck_assert_int_eq(window->visual->class, _i);
    for (int x = 0; x < SIZE; x++)
        fill_index(x, 6 * x);
    window_swap(window);

    XImage *image = XGetImage(window->display, window->id, 0, 0, SIZE, 1, AllPlanes, ZPixmap);
    for (int x = 0; x < SIZE; x++)
        ck_assert_uint_eq(XGetPixel(image, x, 0), 6 * x);
    XDestroyImage(image);
}

TEST_EACH(a_glut_index_program_shows_the_same_colors_at_depths_8_and_24, 2)
{
    if (_i)
        server_start("-screen 0 128x128x8");
    ck_assert_str_eq(run_command("./tessera-run tests/programs/glut_index")->output,
                     "Tessera FF0000 00FF00 3366FF FF0000 FFFF00 3366FF\n");
}
