#include "xshm/present/mirror.h"

#include <string.h>

/* Changes are found in tiles that suit a line of text. */
enum { TILE_WIDTH = 32, TILE_HEIGHT = 8 };

static void finish_destroying(struct ts_chore *chore, struct ts_exchange *exchange)
{
    struct ts_mirror *mirror = (struct ts_mirror *)chore;

    if (exchange && mirror->pixmap)
        XFreePixmap(exchange->dpy, mirror->pixmap);
    ts_release(&mirror->link->ref);
    free(mirror);
}

/* Of zeros, like a new image. */
static Pixmap create_pixmap(struct ts_link *link, const struct ts_native *drawable, int width,
                            int height)
{
    struct ts_answer geometry = {0};
    struct ts_exchange exchange;

    if (!ts_exchange_begin(&exchange, link))
        return None;
    GC gc = ts_exchange_gc(&exchange, drawable->screen, drawable->depth);
    Pixmap pixmap = None;
    if (gc) {
        pixmap = XCreatePixmap(exchange.dpy, RootWindow(exchange.dpy, drawable->screen), width,
                               height, drawable->depth);
        XFillRectangle(exchange.dpy, pixmap, gc, 0, 0, width, height);
        TS_ASK(&exchange, &geometry, xResourceReq, X_GetGeometry, .id = pixmap);
    }
    ts_exchange_wait(&exchange);
    return geometry.reply ? pixmap : None;
}

struct ts_mirror *ts_mirror_create(struct ts_link *link, const struct ts_native *drawable,
                                   int width, int height, int bytes_per_pixel)
{
    struct ts_mirror *mirror = malloc(sizeof *mirror);
    struct ts_ximage *held = mirror ? ts_ximage_create(width, height, bytes_per_pixel) : NULL;
    if (!held) {
        free(mirror);
        return NULL;
    }
    *mirror = (struct ts_mirror){{.run = finish_destroying},
                                 ts_rebind(NULL, link),
                                 create_pixmap(link, drawable, width, height),
                                 held,
                                 .is_blank = true};
    return mirror;
}

void ts_mirror_destroy(struct ts_mirror *mirror)
{
    if (mirror) {
        ts_ximage_destroy(mirror->held);
        ts_link_defer(mirror->link, &mirror->chore);
    }
}

void ts_mirror_abandon(struct ts_mirror *mirror)
{
    if (mirror) {
        ts_ximage_destroy(mirror->held);
        finish_destroying(&mirror->chore, NULL);
    }
}

static bool differ(const struct ts_ximage *a, const struct ts_ximage *b, struct ts_box box)
{
    size_t size = (size_t)(box.x1 - box.x0) * a->bytes_per_pixel;

    for (int y = box.y0; y < box.y1; y++)
        if (memcmp(ts_ximage_at(a, box.x0, y), ts_ximage_at(b, box.x0, y), size) != 0)
            return true;
    return false;
}

/* The next tiles of a row that differ, from `row.x0` on. Empty if there are none. */
static struct ts_box next_run(const struct ts_ximage *a, const struct ts_ximage *b,
                              struct ts_box row)
{
    struct ts_box run = {0};

    for (int x = row.x0; x < row.x1; x += TILE_WIDTH) {
        struct ts_box tile = {x, row.y0, ts_min(x + TILE_WIDTH, row.x1), row.y1};

        if (differ(a, b, tile))
            run = ts_box_union(run, tile);
        else if (!ts_box_is_empty(run))
            break;
    }
    return run;
}

void ts_mirror_update(struct ts_mirror *mirror, struct ts_exchange *exchange, GC gc, int depth,
                      const struct ts_ximage *image, struct ts_box box)
{
    assert(mirror->pixmap);
    mirror->is_blank = false;
    for (int y = box.y1; y > box.y0; y -= TILE_HEIGHT) {
        struct ts_box row = {box.x0, ts_max(y - TILE_HEIGHT, box.y0), box.x1, y}, run;

        for (; !ts_box_is_empty(run = next_run(image, mirror->held, row)); row.x0 = run.x1) {
            ts_ximage_put(image, exchange, mirror->pixmap, gc, depth, run, run.x0,
                          image->height - y);
            ts_ximage_copy(mirror->held, image, run);
        }
    }
}
