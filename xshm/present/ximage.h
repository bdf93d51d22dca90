/* Memory for the pixels of a drawable: a shared-memory XImage where the server can have one, and
 * else the same in private memory. Nothing of it outlives the process, however that ends. */
#ifndef TS_XSHM_PRESENT_XIMAGE_H
#define TS_XSHM_PRESENT_XIMAGE_H

#include "core/format/image.h"
#include "xshm/connection/link.h"

#include <X11/extensions/XShm.h>

struct ts_ximage {
    struct ts_chore chore; /* Its detaching, once it is destroyed */
    uint8_t *memory;
    size_t size;
    size_t offset; /* Of the top row. The core's padding rows come before it. */
    size_t stride; /* In bytes; a multiple of 16 pixels */
    int width, height;
    int bytes_per_pixel;

    struct ts_link *link; /* Through which it was to be shared, or NULL */
    enum ts_transport transport;
    XShmSegmentInfo segment;
    XImage *shared; /* libXext's, as wide as the pitch; NULL unless it is shared */
};

/* Both make it of zeros, and return NULL if there is no memory. The second shares it by the best
 * transport that works. It waits for the server, so hold no lock. */
struct ts_ximage *ts_ximage_create(int width, int height, int bytes_per_pixel);
struct ts_ximage *ts_ximage_create_for(struct ts_link *link, int depth, int width, int height,
                                       int bytes_per_pixel);
/* Both accept NULL. The second is for a forked child, and leaves the server's side to the parent.
 */
void ts_ximage_destroy(struct ts_ximage *image);
void ts_ximage_abandon(struct ts_ximage *image);

/* Frees its pages now, although the server has yet to detach it. No put may be under way that
 * matters. Accepts NULL. */
void ts_ximage_give_back_memory(struct ts_ximage *image);

/* Whether ts_ximage_create_for could do no better for that link. */
bool ts_ximage_suits(const struct ts_ximage *image, const struct ts_link *link);
/* Whether a put through that link is read from the image's memory, some time after it is sent. */
bool ts_ximage_is_shared(const struct ts_ximage *image, const struct ts_link *link);

/* Puts a box of it, with the box's top left corner at (x, y) in X's coordinates. */
void ts_ximage_put(const struct ts_ximage *image, struct ts_exchange *exchange, Drawable to, GC gc,
                   int depth, struct ts_box box, int x, int y);

/* Copies between images of one size and format. */
void ts_ximage_copy(struct ts_ximage *to, const struct ts_ximage *from, struct ts_box box);

/* Here, as everywhere in Tessera, y counts from the bottom. */
static inline uint8_t *ts_ximage_at(const struct ts_ximage *image, int x, int y)
{
    return image->memory + image->size - (size_t)(y + 1) * image->stride +
           (size_t)x * image->bytes_per_pixel;
}

static inline struct ts_box ts_ximage_box(const struct ts_ximage *image)
{
    return (struct ts_box){0, 0, image->width, image->height};
}

static inline int ts_ximage_pitch(const struct ts_ximage *image)
{
    return (int)(image->stride / image->bytes_per_pixel);
}

/* An image of 32-bit pixels, as the core sees it. */
static inline struct ts_image ts_ximage_image(const struct ts_ximage *image)
{
    return (struct ts_image){(uint32_t *)ts_ximage_at(image, 0, 0), -ts_ximage_pitch(image),
                             image->width, .height = image->height};
}

#endif
