#include "xshm/visual/pixel_layout.h"

#include "xshm/index/client_palette.h"

#include <X11/Xlib-xcb.h>
#include <string.h>

static const struct {
    pixman_format_code_t format;
    uint32_t masks[TS_CHANNELS];
} formats[] = {
    {PIXMAN_x8r8g8b8, {0xFF0000, 0xFF00, 0xFF}},
    {PIXMAN_a8r8g8b8, {0xFF0000, 0xFF00, 0xFF}},
    {PIXMAN_x8b8g8r8, {0xFF, 0xFF00, 0xFF0000}},
    {PIXMAN_a8b8g8r8, {0xFF, 0xFF00, 0xFF0000}},
    {PIXMAN_r8g8b8, {0xFF0000, 0xFF00, 0xFF}},
    {PIXMAN_b8g8r8, {0xFF, 0xFF00, 0xFF0000}},
    {PIXMAN_x2r10g10b10, {0x3FF00000, 0xFFC00, 0x3FF}},
    {PIXMAN_x2b10g10r10, {0x3FF, 0xFFC00, 0x3FF00000}},
    {PIXMAN_r5g6b5, {0xF800, 0x7E0, 0x1F}},
    {PIXMAN_b5g6r5, {0x1F, 0x7E0, 0xF800}},
    {PIXMAN_x1r5g5b5, {0x7C00, 0x3E0, 0x1F}},
    {PIXMAN_x1b5g5r5, {0x1F, 0x3E0, 0x7C00}},
    {PIXMAN_x4r4g4b4, {0xF00, 0xF0, 0xF}},
    {PIXMAN_r3g3b2, {0xE0, 0x1C, 0x3}},
    {PIXMAN_b2g3r3, {0x7, 0x38, 0xC0}},
};

/* 0 unless rows are padded to 32 bits, as pixman's are and as they are on every current server. */
static int bits_per_pixel(Display *dpy, int depth)
{
    const xcb_setup_t *setup = xcb_get_setup(XGetXCBConnection(dpy));
    const xcb_format_t *offered = xcb_setup_pixmap_formats(setup);

    for (int i = 0; i < xcb_setup_pixmap_formats_length(setup); i++)
        if (offered[i].depth == depth && offered[i].scanline_pad == 32)
            return offered[i].bits_per_pixel;
    return 0;
}

bool ts_layout_find(Display *dpy, const XVisualInfo *visual, struct ts_layout *layout)
{
    int bits = bits_per_pixel(dpy, visual->depth);
    int our_order = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? LSBFirst : MSBFirst;

    *layout = (struct ts_layout){.bytes_per_pixel = bits / 8,
                                 .swapped = bits > 8 && ImageByteOrder(dpy) != our_order};
    if (visual->class < TrueColor && !ts_palette_is_stand_in(visual->visual)) {
        layout->format = visual->class <= GrayScale ? PIXMAN_g8 : PIXMAN_c8;
        return visual->depth == 8 && bits == 8;
    }

    const uint32_t masks[] = {visual->red_mask, visual->green_mask, visual->blue_mask};
    memcpy(layout->masks, masks, sizeof masks);
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        layout->format = formats[i].format;
        if ((int)PIXMAN_FORMAT_BPP(layout->format) == bits &&
            (int)PIXMAN_FORMAT_DEPTH(layout->format) == visual->depth &&
            memcmp(formats[i].masks, masks, sizeof masks) == 0)
            return true;
    }
    return false;
}
