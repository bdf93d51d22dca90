/* glXUseXFont, against what the server draws with the same font. */
#include "tests/support/glx.h"

enum { WIDTH = 200, HEIGHT = 40, LEFT = 5, BASELINE = 12, LISTS = 100 };

static const struct {
    const char *font;
    int first, count;
    uint16_t text[8];
} cases[] = {
    {"fixed", 0, 256, {'A', 'g', ' ', '|', '_', 'j', 0xE9, '@'}},
    {"cursor", 0, 154, {0, 34, 68, 86, 88, 120, 150, 152}}, /* Ink on all sides of the origin. */
    {"-misc-fixed-medium-r-normal--20-*-iso10646-1",
     0x390,
     600,
     {0x391, 0x3A9, 0x3B2, 0x3C6, 0x416, 0x42F, 0x444, 0x5D0}},
};

static XImage *drawn_by_server(const struct window *window, Font font, const uint16_t text[8])
{
    Display *display = window->display;
    Pixmap pixmap = XCreatePixmap(display, window->id, WIDTH, HEIGHT, 1);
    GC gc = XCreateGC(display, pixmap, GCFont, &(XGCValues){.font = font});
    XChar2b characters[8];

    for (int i = 0; i < 8; i++)
        characters[i] = (XChar2b){text[i] >> 8, text[i] & 0xFF};
    XFillRectangle(display, pixmap, gc, 0, 0, WIDTH, HEIGHT);
    XSetForeground(display, gc, 1);
    XDrawString16(display, pixmap, gc, LEFT, HEIGHT - BASELINE, characters, 8);
    XFreeGC(display, gc);
    return XGetImage(display, pixmap, 0, 0, WIDTH, HEIGHT, 1, XYPixmap);
}

TEST_EACH(glyphs_are_the_servers_whatever_the_unpack_state, COUNT_OF(cases))
{
    const struct window *window = window_open(WIDTH, HEIGHT, NULL);
    Font font = XLoadFont(window->display, cases[_i].font);
    XImage *expected = drawn_by_server(window, font, cases[_i].text);

    glPixelStorei(GL_UNPACK_LSB_FIRST, GL_TRUE);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 3);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 9);
    glXUseXFont(font, cases[_i].first, cases[_i].count, LISTS + cases[_i].first);
    ck_assert_int_eq(get_integer(GL_UNPACK_SKIP_ROWS), 3);
    ck_assert_int_eq(get_integer(GL_UNPACK_ALIGNMENT), 4);
    ck_assert_int_eq(get_integer(GL_PIXEL_UNPACK_BUFFER_BINDING), 9);

    clear_to(0);
    glWindowPos2i(LEFT, BASELINE);
    glListBase(LISTS);
    glCallLists(8, GL_UNSIGNED_SHORT, cases[_i].text);
    int ink = 0;
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            bool lit = XGetPixel(expected, x, HEIGHT - 1 - y);
            expect((read_at(x, y) != 0) == lit, "pixel (%d, %d) differs", x, y);
            ink += lit;
        }
    }
    ck_assert_int_gt(ink, 50);
    expect_no_error();
    XDestroyImage(expected);
}

TEST(a_character_that_the_font_lacks_gets_an_empty_list)
{
    const struct window *window = window_open(8, 8, NULL);

    glXUseXFont(XLoadFont(window->display, "cursor"), 0x7000, 1, LISTS);
    ck_assert(glIsList(LISTS));
    glWindowPos2i(3, 3);
    glCallList(LISTS);
    ck_assert_int_eq(get_integer(GL_CURRENT_RASTER_POSITION), 3);
}

TEST(a_bad_font_or_an_open_list_is_an_error)
{
    const struct window *window = window_open(8, 8, NULL);

    record_x_errors();
    glXUseXFont(0xBAD, 0, 1, LISTS);
    expect_x_error(window->display, BadFont);
    glNewList(1, GL_COMPILE);
    glXUseXFont(XLoadFont(window->display, "fixed"), 'a', 1, LISTS);
    expect_glx_error(window->display, GLXBadContextState);
    glEndList();
    ck_assert(!glIsList(LISTS));
}

TEST(a_count_past_what_any_font_has_makes_no_more_lists)
{
    const struct window *window = window_open(8, 8, NULL);

    glXUseXFont(XLoadFont(window->display, "fixed"), 0, INT32_MAX, LISTS);
    ck_assert(glIsList(LISTS + 0xFFFF));
    ck_assert(!glIsList(LISTS + 0x10000));
}

TEST(a_glyph_whose_list_cannot_be_begun_is_not_drawn)
{
    const struct window *window = window_open(8, 8, NULL);

    glWindowPos2i(0, 0);
    glXUseXFont(XLoadFont(window->display, "fixed"), 'M', 2, 0);
    expect_error(GL_INVALID_VALUE);
    ck_assert_int_eq(get_integer(GL_CURRENT_RASTER_POSITION), 0);
    ck_assert(glIsList(1));
}
