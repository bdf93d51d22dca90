/* Memory for the pixels of a drawable, laid out as an XImage, and shared with the server if
 * that can be done. Nothing of a frame outlives the process, however that ends. */
#ifndef TS_XSHM_PRESENT_XIMAGE_H
#define TS_XSHM_PRESENT_XIMAGE_H

#include "core/format/image.h"
#include "xshm/connection/link.h"

#include <xcb/shm.h>

struct ts_ximage {
    uint8_t *memory; /* NULL for a frame that does not exist. */
    size_t size;
    size_t offset; /* Of the top row. The core's padding rows come before it. */
    size_t stride; /* In bytes; a multiple of 16 pixels */
    int width, height;
    int bytes_per_pixel;
    enum ts_transport transport;
    xcb_shm_seg_t segment;
};

/* Makes a zeroed frame; with a NULL `link`, one that is not shared. False if there is no memory. */
bool ts_ximage_create(struct ts_ximage *frame, struct ts_link *link, int width, int height,
                      int bytes_per_pixel);
/* With a NULL `link`, the server is not told. */
void ts_ximage_destroy(struct ts_ximage *frame, struct ts_link *link);

/* Copies between frames of one size and format. The box has row 0 at the bottom. */
void ts_ximage_copy(struct ts_ximage *to, const struct ts_ximage *from, struct ts_box box);

/* Here, as everywhere in Tessera, y counts from the bottom. */
static inline uint8_t *ts_ximage_at(const struct ts_ximage *frame, int x, int y)
{
    return frame->memory + frame->size - (size_t)(y + 1) * frame->stride +
           (size_t)x * frame->bytes_per_pixel;
}

static inline struct ts_box ts_ximage_box(const struct ts_ximage *frame)
{
    return (struct ts_box){0, 0, frame->width, frame->height};
}

/* The width of the image that the server is told of. */
static inline int ts_ximage_pitch(const struct ts_ximage *frame)
{
    return (int)(frame->stride / frame->bytes_per_pixel);
}

static inline bool ts_ximage_is_shared(const struct ts_ximage *frame)
{
    return frame->transport != TS_SOCKET;
}

/* A frame of 32-bit pixels, as the core sees it. */
static inline struct ts_image ts_ximage_image(const struct ts_ximage *frame)
{
    return (struct ts_image){(uint32_t *)ts_ximage_at(frame, 0, 0), -ts_ximage_pitch(frame),
                             frame->width, frame->height};
}

#endif
