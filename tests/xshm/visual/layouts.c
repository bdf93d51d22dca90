/* Every layout of a TrueColor pixel, those that Xvfb lacks included, against Xlib's own images.
 * The connection's record of the server's formats is changed to suit. */
#include "tests/support/window.h"
#include "xshm/present/codec.h"

#include <X11/Xlib-xcb.h>
#include <X11/Xlibint.h>

enum { WIDTH = 1031, HEIGHT = 2 }; /* More than one run of the codec, and an odd rest */

static const struct format {
    int depth, bits;
    uint32_t masks[TS_CHANNELS];
} formats[] = {
    {24, 24, {0xFF0000, 0xFF00, 0xFF}},
    {24, 24, {0xFF, 0xFF00, 0xFF0000}},
    {24, 32, {0xFF0000, 0xFF00, 0xFF}},
    {24, 32, {0xFF, 0xFF00, 0xFF0000}},
    {32, 32, {0xFF0000, 0xFF00, 0xFF}},
    {32, 32, {0xFF, 0xFF00, 0xFF0000}},
    {30, 32, {0x3FF00000, 0xFFC00, 0x3FF}},
    {30, 32, {0x3FF, 0xFFC00, 0x3FF00000}},
    {16, 16, {0xF800, 0x7E0, 0x1F}},
    {16, 16, {0x1F, 0x7E0, 0xF800}},
    {15, 16, {0x7C00, 0x3E0, 0x1F}},
    {15, 16, {0x1F, 0x3E0, 0x7C00}},
    {12, 16, {0xF00, 0xF0, 0xF}},
    {8, 8, {0xE0, 0x1C, 0x3}},
    {8, 8, {0x7, 0x38, 0xC0}},
};

static struct ts_layout find_layout(const struct format *format, int byte_order)
{
    Display *display = display_open();
    xcb_format_t *first = xcb_setup_pixmap_formats(xcb_get_setup(XGetXCBConnection(display)));
    const XVisualInfo visual = {.depth = format->depth,
                                .class = TrueColor,
                                .red_mask = format->masks[0],
                                .green_mask = format->masks[1],
                                .blue_mask = format->masks[2]};
    struct ts_layout layout;

    first->depth = format->depth;
    first->bits_per_pixel = format->bits;
    display->byte_order = byte_order;
    ck_assert(ts_layout_find(display, &visual, &layout));
    XCloseDisplay(display);
    return layout;
}

static XImage view_of(const struct ts_ximage *frame, const struct format *format, int byte_order)
{
    XImage image = {.width = WIDTH,
                    .height = HEIGHT,
                    .format = ZPixmap,
                    .data = (char *)frame->memory + frame->offset,
                    .byte_order = byte_order,
                    .bitmap_unit = 32,
                    .bitmap_pad = 32,
                    .depth = format->depth,
                    .bytes_per_line = (int)frame->stride,
                    .bits_per_pixel = format->bits};

    ck_assert(XInitImage(&image));
    return image;
}

static uint32_t *word_at(const struct ts_ximage *frame, int i)
{
    return (uint32_t *)ts_ximage_at(frame, i % WIDTH, i / WIDTH);
}

/* Within half a level of the coarser of the two, and within 1 of 255 for rounding. */
static void expect_same_color(uint32_t color, unsigned long pixel, const struct format *format)
{
    for (int c = 0; c < TS_CHANNELS; c++) {
        double highest = format->masks[c] >> ts_mask_shift(format->masks[c]);
        double level = (double)((pixel & format->masks[c]) >> ts_mask_shift(format->masks[c]));
        double error = __builtin_fabs(level * 255 / highest - (color >> (16 - 8 * c) & 0xFF));

        expect(error < 1 || error <= 255 / highest / 2, "0x%08X is not pixel 0x%lX", color, pixel);
    }
    expect(format->depth < 32 || pixel >> 24 == color >> 24, "the alpha differs");
}

TEST_EACH(pixels_are_written_and_read_as_xlib_has_them, 2 * COUNT_OF(formats))
{
    const struct format *format = &formats[_i / 2];
    int byte_order = _i % 2 ? MSBFirst : LSBFirst;
    const struct ts_layout layout = find_layout(format, byte_order);
    struct ts_codec *codec = ts_codec_create(&layout, false, NULL);
    struct ts_ximage *drawn = ts_ximage_create(WIDTH, HEIGHT, 4);
    struct ts_ximage *sent = ts_ximage_create(WIDTH, HEIGHT, format->bits / 8);
    struct ts_ximage *window = ts_ximage_create(WIDTH, HEIGHT, format->bits / 8);

    ck_assert(codec && drawn && sent && window);
    const struct ts_box box = ts_ximage_box(drawn);
    const struct ts_seen_pixels seen = {box, window->memory + window->offset, window->stride};
    XImage image = view_of(window, format, byte_order);

    random_fill(drawn->memory, drawn->size);
    ts_codec_encode(codec, sent, drawn, box, 0);
    ts_ximage_copy(window, sent, box);
    ck_assert(!ts_codec_merge(codec, drawn, sent, &seen, box, false));
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        int x = i % WIDTH, y = HEIGHT - 1 - i / WIDTH;

        expect_same_color(*word_at(drawn, i), XGetPixel(&image, x, y), format);
        if (i % 7 == 0)
            XPutPixel(&image, x, y, random_bits());
    }

    ck_assert(ts_codec_merge(codec, drawn, sent, &seen, box, false));
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        expect_same_color(*word_at(drawn, i), XGetPixel(&image, i % WIDTH, HEIGHT - 1 - i / WIDTH),
                          format);
    ts_ximage_destroy(drawn);
    ts_ximage_destroy(sent);
    ts_ximage_destroy(window);
    ts_codec_destroy(codec);
}
