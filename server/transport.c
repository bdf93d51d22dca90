#include "server/transport.h"

enum { ARGB_DEPTH = 32, LEAST_DEPTH = 12 };

bool ts_plugin_transport_init(struct ts_plugin_transport *transport, __DRIscreen *screen,
                              const __DRIconfig *config, void *loader_private)
{
    /* The server lets a pixmap of any depth go with any config. */
    DrawablePtr drawable = ((struct ts_servers_drawable *)loader_private)->drawable;
    int alpha = drawable->depth == ARGB_DEPTH ? 8 : 0;
    int depth = drawable->depth - alpha, outer = ts_outer_channel_bits(depth);

    *transport = (struct ts_plugin_transport){
        .screen = screen,
        .loader_private = loader_private,
        .drawable = drawable,
        .format = PIXMAN_FORMAT(drawable->bitsPerPixel,
                                config->blue_first ? PIXMAN_TYPE_ABGR : PIXMAN_TYPE_ARGB, alpha,
                                outer, depth - 2 * outer, outer),
        .image_format = config->buffers.alpha_bits ? PIXMAN_a8r8g8b8 : PIXMAN_x8r8g8b8,
    };
    return depth >= LEAST_DEPTH && pixman_format_supported_destination(transport->format);
}

/* Rows of pixels, with the top one first. */
struct band {
    pixman_format_code_t format;
    uint32_t *pixels;
    ptrdiff_t stride; /* In 32-bit words */
};

/* The server's images have no stride of their own: rows are padded to a word. */
static struct band packed_band(const struct ts_plugin_transport *transport, int width)
{
    return (struct band){transport->format, transport->screen->packed,
                         (width * PIXMAN_FORMAT_BPP(transport->format) + 31) / 32};
}

static bool convert(struct band to, struct band from, int width, int height)
{
    pixman_image_t *images[] = {
        pixman_image_create_bits(from.format, width, height, from.pixels, from.stride * 4),
        pixman_image_create_bits(to.format, width, height, to.pixels, to.stride * 4),
    };
    bool made = images[0] && images[1];

    if (made)
        pixman_image_composite32(PIXMAN_OP_SRC, images[0], NULL, images[1], 0, 0, 0, 0, 0, 0, width,
                                 height);
    for (int i = 0; i < 2; i++)
        if (images[i])
            pixman_image_unref(images[i]);
    return made;
}

static void put_rows(const struct ts_plugin_transport *transport, int x, int top, int width,
                     int height, uint32_t *pixels)
{
    transport->screen->loader->putImage(NULL, __DRI_SWRAST_IMAGE_OP_DRAW, x, top, width, height,
                                        (char *)pixels, transport->loader_private);
}

void ts_plugin_put(const struct ts_plugin_transport *transport, const struct ts_image *image,
                   struct ts_box box)
{
    int width = box.x1 - box.x0;

    if (ts_box_is_empty(box))
        return;
    /* Whole rows go as they are, and the server clips their padding away. */
    if (width == image->width && width >= transport->drawable->width &&
        (transport->format == transport->image_format || transport->format == PIXMAN_x8r8g8b8)) {
        put_rows(transport, 0, image->height - box.y1, -image->stride, box.y1 - box.y0,
                 ts_image_at(image, 0, box.y1 - 1));
        return;
    }
    for (int y = box.y1, rows; y > box.y0; y -= rows) {
        struct band from = {transport->image_format, ts_image_at(image, box.x0, y - 1),
                            -image->stride};
        struct band to = packed_band(transport, width);

        rows = ts_min(TS_BAND_PIXELS / width, y - box.y0);
        if (convert(to, from, width, rows))
            put_rows(transport, box.x0, image->height - y, width, rows, to.pixels);
    }
}

/* The bits of a pixel of the core's that come back from the drawable as they went. */
static uint32_t surviving_bits(const struct ts_plugin_transport *transport)
{
    pixman_format_code_t format = transport->format;
    const int bits[] = {PIXMAN_FORMAT_B(format), PIXMAN_FORMAT_G(format), PIXMAN_FORMAT_R(format),
                        ts_min(PIXMAN_FORMAT_A(format), PIXMAN_FORMAT_A(transport->image_format))};
    uint32_t mask = 0;

    for (int channel = 0; channel < 4; channel++)
        mask |= (0xFF00U >> ts_min(bits[channel], 8) & 0xFF) << 8 * channel;
    return mask;
}

static void take_changes(uint32_t *restrict own, const uint32_t *restrict shown, int count,
                         uint32_t compared)
{
    for (int i = 0; i < count; i++)
        own[i] = (own[i] ^ shown[i]) & compared ? shown[i] : own[i];
}

static void fetch_box(const struct ts_plugin_transport *transport, const struct ts_image *image,
                      struct ts_box box)
{
    box = ts_box_intersect(box, (struct ts_box){0, 0, image->width, image->height});
    if (ts_box_is_empty(box))
        return;

    int width = box.x1 - box.x0;
    uint32_t compared = surviving_bits(transport);
    struct band from = packed_band(transport, width);
    struct band to = {PIXMAN_a8r8g8b8, transport->screen->unpacked, width};
    for (int y = box.y1, rows; y > box.y0; y -= rows) {
        rows = ts_min(TS_BAND_PIXELS / width, y - box.y0);
        transport->screen->loader->getImage(NULL, box.x0, image->height - y, width, rows,
                                            (char *)from.pixels, transport->loader_private);
        if (!convert(to, from, width, rows))
            return;
        for (int row = 0; row < rows; row++)
            take_changes(ts_image_at(image, box.x0, y - 1 - row), to.pixels + row * width, width,
                         compared);
    }
}

/* getImage does not clip. For a window past the screen's edge it would read outside the screen's
 * memory, so it is asked only for the window's clip list. */
void ts_plugin_fetch(const struct ts_plugin_transport *transport, const struct ts_image *image)
{
    DrawablePtr drawable = transport->drawable;
    int count = 1, left = drawable->x, bottom = drawable->y + image->height;
    const pixman_box16_t *owned = &(pixman_box16_t){0, 0, ts_min(drawable->width, image->width),
                                                    ts_min(drawable->height, image->height)};

    if (drawable->type == DRAWABLE_WINDOW)
        owned = pixman_region_rectangles(&((WindowPtr)drawable)->clipList, &count);
    for (int i = 0; i < count; i++)
        fetch_box(transport, image,
                  (struct ts_box){owned[i].x1 - left, bottom - owned[i].y2, owned[i].x2 - left,
                                  bottom - owned[i].y1});
}
