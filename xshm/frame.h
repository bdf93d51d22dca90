/* Memory for the pixels of a drawable, laid out as an XImage, and shared with the server if
 * that can be done. Nothing of a frame outlives the process, however that ends. */
#ifndef TS_XSHM_FRAME_H
#define TS_XSHM_FRAME_H

#include "core/base/image.h"
#include "xshm/link.h"

#include <xcb/shm.h>

struct ts_frame {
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
bool ts_frame_create(struct ts_frame *frame, struct ts_link *link, int width, int height,
                     int bytes_per_pixel);
/* With a NULL `link`, the server is not told. */
void ts_frame_destroy(struct ts_frame *frame, struct ts_link *link);

/* Copies between frames of one size and format. The box has row 0 at the bottom. */
void ts_frame_copy(struct ts_frame *to, const struct ts_frame *from, struct ts_box box);

/* Here, as everywhere in Tessera, y counts from the bottom. */
static inline uint8_t *ts_frame_at(const struct ts_frame *frame, int x, int y)
{
    return frame->memory + frame->size - (size_t)(y + 1) * frame->stride +
           (size_t)x * frame->bytes_per_pixel;
}

static inline struct ts_box ts_frame_box(const struct ts_frame *frame)
{
    return (struct ts_box){0, 0, frame->width, frame->height};
}

/* The width of the image that the server is told of. */
static inline int ts_frame_pitch(const struct ts_frame *frame)
{
    return (int)(frame->stride / frame->bytes_per_pixel);
}

static inline bool ts_frame_is_shared(const struct ts_frame *frame)
{
    return frame->transport != TS_SOCKET;
}

/* A frame of 32-bit pixels, as the core sees it. */
static inline struct ts_image ts_frame_image(const struct ts_frame *frame)
{
    return (struct ts_image){(uint32_t *)ts_frame_at(frame, 0, 0), -ts_frame_pitch(frame),
                             frame->width, frame->height};
}

#endif
