/* For a server that shares no memory: a pixmap that holds what was last sent, and a copy of it.
 *
 * Only the tiles that changed are sent, to the pixmap, and the window is copied from there. No
 * exposure can damage a pixmap, so that repairs the window without a word from the server.
 * The drawable owns its mirror, and its surface's lock guards it. */
#ifndef TS_XSHM_PRESENT_MIRROR_H
#define TS_XSHM_PRESENT_MIRROR_H

#include "xshm/connection/display.h"
#include "xshm/present/ximage.h"

struct ts_mirror {
    struct ts_chore chore; /* The freeing of its pixmap, once it is destroyed */
    struct ts_link *link;
    Pixmap pixmap;          /* None if the server has no room for it */
    struct ts_ximage *held; /* What the pixmap holds */
    bool is_blank;          /* Nothing was sent yet. */
};

/* Waits for the server, so hold no lock. NULL if there is no memory. */
struct ts_mirror *ts_mirror_create(struct ts_link *link, const struct ts_native *drawable,
                                   int width, int height, int bytes_per_pixel);
/* As for a ts_ximage. */
void ts_mirror_destroy(struct ts_mirror *mirror);
void ts_mirror_abandon(struct ts_mirror *mirror);

/* Makes the pixmap equal to that box of the image. */
void ts_mirror_update(struct ts_mirror *mirror, struct ts_exchange *exchange, GC gc, int depth,
                      const struct ts_ximage *image, struct ts_box box);

#endif
