/* The requests that concern a drawable's window or pixmap: asking about it, putting pixels on it,
 * and reading them back. Each function adds to an exchange, and none waits. */
#ifndef TS_XSHM_PRESENT_DESTINATION_H
#define TS_XSHM_PRESENT_DESTINATION_H

#include "xshm/present/codec.h"
#include "xshm/present/mirror.h"
#include "xshm/present/region.h"

/* ---- Asking */

enum ts_topic {
    TS_COLORMAP_TOPIC = 1,
    TS_VISIBLE_TOPIC = 2,
    TS_CHILDREN_TOPIC = 4,
};

struct ts_news {
    struct ts_answer geometry, attributes, visible, tree, damage;
};

/* Asks for the size, and the topics. With a `damage` object, also takes from that what others have
 * drawn. `news` starts zeroed, and ends with ts_news_free. */
void ts_ask_about(struct ts_exchange *exchange, const struct ts_native *native, unsigned topics,
                  XID damage, struct ts_news *news);
void ts_news_free(struct ts_news *news);

/* Updates the size, and the colormap if that was asked for. False if the drawable is gone. */
bool ts_news_update(const struct ts_news *news, struct ts_native *native);
bool ts_news_has_children(const struct ts_news *news);
/* These set `region` to a part of `whole`, the box of the buffers. Where the server could not
 * tell, they err on the large side. */
void ts_news_hidden(const struct ts_news *news, struct ts_box whole,
                    struct ts_pixman_region *region);
void ts_news_foreign(const struct ts_news *news, struct ts_box whole,
                     struct ts_pixman_region *region);

/* ---- Putting */

struct ts_route {
    const struct ts_native *native;
    const struct ts_ximage *image;
    struct ts_mirror *mirror; /* NULL to put directly */
    XID damage;               /* Kept free of what is put here, unless None */
};

/* Puts just the region. */
void ts_put_region(struct ts_exchange *exchange, const struct ts_route *route,
                   const struct ts_pixman_region *region);
/* Makes the window show the whole image. That differs from the last one within `changed`. */
void ts_put_frame(struct ts_exchange *exchange, const struct ts_route *route,
                  const struct ts_pixman_region *changed);
/* Likewise, but the server copies only that region and what the damage object holds. So the region
 * must have all that was exposed. The image must be shared. */
void ts_put_frame_changes(struct ts_exchange *exchange, const struct ts_route *route,
                          const struct ts_pixman_region *changed);

/* ---- Reading */

struct ts_reading {
    struct ts_box box;
    enum {
        TS_AS_IT_IS,   /* Right only where the window keeps its pixels, but much the quickest */
        TS_OVER_ZEROS, /* What the window does not keep is 0. */
        TS_OVER_IMAGE, /* That comes from the route's image. */
    } way;
    const struct ts_ximage *inbox; /* Shared, and like the route's; NULL to use the socket */
    struct ts_answer answer;
};

/* Asks for a box of the window. The caller frees the answer. */
void ts_ask_for_pixels(struct ts_exchange *exchange, const struct ts_route *route,
                       struct ts_reading *reading);
/* False if they did not come. They last as long as the answer and the inbox. */
bool ts_pixels_read(const struct ts_reading *reading, int bytes_per_pixel,
                    struct ts_seen_pixels *seen);

#endif
