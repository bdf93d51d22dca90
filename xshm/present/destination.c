#include "xshm/present/destination.h"

#include "xshm/connection/extensions.h"

/* More than ts_region_simplify leaves, and few enough for the stack */
enum { MAX_RECTANGLES = 128 };

/* ---- Regions on the server. Their rows count from the top, where window and buffers meet. */

static xRectangle to_rectangle(struct ts_box box, int height)
{
    return (xRectangle){(INT16)box.x0, (INT16)(height - box.y1), box.x1 - box.x0, box.y1 - box.y0};
}

static void set_region(struct ts_exchange *exchange, XID id, const struct ts_pixman_region *region,
                       int height)
{
    const xXFixesSetRegionReq request = {exchange->link->xfixes, X_XFixesSetRegion, .region = id};
    xRectangle rectangles[MAX_RECTANGLES];
    int count = ts_region_count(region);

    if (count > MAX_RECTANGLES) {
        count = 1;
        rectangles[0] = to_rectangle(ts_region_extents(region), height);
    } else {
        for (int i = 0; i < count; i++)
            rectangles[i] = to_rectangle(ts_region_box(region, i), height);
    }
    ts_exchange_send(exchange, NULL, &request, sizeof request, rectangles,
                     count * sizeof *rectangles);
}

static void fetch_region(struct ts_exchange *exchange, XID id, struct ts_answer *answer)
{
    TS_ASK(exchange, answer, xXFixesFetchRegionReq, exchange->link->xfixes, X_XFixesFetchRegion,
           .region = id);
}

static struct ts_box from_rectangle(xRectangle rectangle, struct ts_box whole)
{
    int top = whole.y1 - rectangle.y;

    return ts_box_intersect(whole, (struct ts_box){rectangle.x, top - rectangle.height,
                                                   rectangle.x + rectangle.width, top});
}

static const xRectangle *rectangles_in(const struct ts_answer *answer, int *count)
{
    *count = (int)((answer->size - sizeof(xXFixesFetchRegionReply)) / sizeof(xRectangle));
    return (const xRectangle *)((const xXFixesFetchRegionReply *)answer->reply + 1);
}

/* Moves what lies in `repair`, or all, from the damage object into `parts`, or nowhere. */
static void subtract_damage(struct ts_exchange *exchange, XID damage, XID repair, XID parts)
{
    TS_SEND(exchange, xDamageSubtractReq, exchange->link->damage, X_DamageSubtract,
            .damage = damage, .repair = repair, .parts = parts);
}

/* ---- Asking */

/* Composite can only make a new region, and makes none if the window is gone. The scratch region's
 * id is lent to it, and is in use again afterwards either way. */
static void ask_what_is_visible(struct ts_exchange *exchange, Window window,
                                struct ts_answer *answer)
{
    const struct ts_link *link = exchange->link;
    XID id = link->regions[0];

    TS_SEND(exchange, xXFixesDestroyRegionReq, link->xfixes, X_XFixesDestroyRegion, .region = id);
    TS_SEND(exchange, xCompositeCreateRegionFromBorderClipReq, link->composite,
            X_CompositeCreateRegionFromBorderClip, .region = id, .window = window);
    fetch_region(exchange, id, answer);
    TS_SEND(exchange, xXFixesDestroyRegionReq, link->xfixes, X_XFixesDestroyRegion, .region = id);
    TS_SEND(exchange, xXFixesCreateRegionReq, link->xfixes, X_XFixesCreateRegion, .region = id);
}

void ts_ask_about(struct ts_exchange *exchange, const struct ts_native *native, unsigned topics,
                  XID damage, struct ts_news *news)
{
    const struct ts_link *link = exchange->link;
    bool wants_visible = topics & TS_VISIBLE_TOPIC;

    assert(!topics || native->type == TS_WINDOW);
    TS_ASK(exchange, &news->geometry, xResourceReq, X_GetGeometry, .id = native->id);
    if (topics & TS_COLORMAP_TOPIC || (wants_visible && !link->composite))
        TS_ASK(exchange, &news->attributes, xResourceReq, X_GetWindowAttributes, .id = native->id);
    if (wants_visible && link->composite)
        ask_what_is_visible(exchange, native->id, &news->visible);
    if (topics & TS_CHILDREN_TOPIC)
        TS_ASK(exchange, &news->tree, xResourceReq, X_QueryTree, .id = native->id);
    if (damage) {
        subtract_damage(exchange, damage, None, link->regions[0]);
        fetch_region(exchange, link->regions[0], &news->damage);
    }
}

void ts_news_free(struct ts_news *news)
{
    ts_answer_free(&news->visible);
    ts_answer_free(&news->tree);
    ts_answer_free(&news->damage);
}

/* The id of a window that is gone may have come to name something else. */
bool ts_news_update(const struct ts_news *news, struct ts_native *native)
{
    const xGetGeometryReply *geometry = news->geometry.reply;
    const xGetWindowAttributesReply *attributes = news->attributes.reply;

    if (!geometry || geometry->depth != native->depth)
        return false;
    native->width = geometry->width;
    native->height = geometry->height;
    if (attributes)
        native->colormap = attributes->colormap;
    return true;
}

bool ts_news_has_children(const struct ts_news *news)
{
    const xQueryTreeReply *tree = news->tree.reply;

    return !tree || tree->nChildren > 0;
}

void ts_news_hidden(const struct ts_news *news, struct ts_box whole,
                    struct ts_pixman_region *region)
{
    const xGetWindowAttributesReply *attributes = news->attributes.reply;
    int count = 0;
    const xRectangle *visible = news->visible.reply ? rectangles_in(&news->visible, &count) : NULL;

    ts_region_set(region, whole);
    for (int i = 0; i < ts_min(count, MAX_RECTANGLES); i++)
        ts_region_remove_box(region, from_rectangle(visible[i], whole));
    /* Without Composite nothing tells what is covered, and GL leaves those pixels undefined. */
    if (!news->visible.serial && attributes && attributes->mapState == IsViewable)
        ts_region_clear(region);
}

void ts_news_foreign(const struct ts_news *news, struct ts_box whole,
                     struct ts_pixman_region *region)
{
    const xXFixesFetchRegionReply *reply = news->damage.reply;
    int count = 0;
    const xRectangle *drawn = reply ? rectangles_in(&news->damage, &count) : NULL;

    ts_region_set(region, reply ? (struct ts_box){0} : whole);
    if (count > MAX_RECTANGLES) {
        const xRectangle extents = {reply->x, reply->y, reply->width, reply->height};
        ts_region_set(region, from_rectangle(extents, whole));
        return;
    }
    for (int i = 0; i < count; i++)
        ts_region_add_box(region, from_rectangle(drawn[i], whole));
}

/* ---- Putting */

static GC gc_for(struct ts_exchange *exchange, const struct ts_route *route)
{
    return ts_exchange_gc(exchange, route->native->screen, route->native->depth);
}

static void update_mirror(struct ts_exchange *exchange, const struct ts_route *route, GC gc,
                          const struct ts_pixman_region *region)
{
    for (int i = 0; route->mirror && i < ts_region_count(region); i++)
        ts_mirror_update(route->mirror, exchange, gc, route->native->depth, route->image,
                         ts_region_box(region, i));
}

static void put_box(struct ts_exchange *exchange, const struct ts_route *route, GC gc,
                    struct ts_box box)
{
    const struct ts_native *native = route->native;
    xRectangle area = to_rectangle(box, route->image->height);

    if (route->mirror)
        XCopyArea(exchange->dpy, route->mirror->pixmap, native->id, gc, area.x, area.y, area.width,
                  area.height, area.x, area.y);
    else
        ts_ximage_put(route->image, exchange, native->id, gc, native->depth, box, area.x, area.y);
}

void ts_put_region(struct ts_exchange *exchange, const struct ts_route *route,
                   const struct ts_pixman_region *region)
{
    GC gc = gc_for(exchange, route);
    XID ours = exchange->link->regions[0];

    if (!gc)
        return;
    update_mirror(exchange, route, gc, region);
    for (int i = 0; i < ts_region_count(region); i++)
        put_box(exchange, route, gc, ts_region_box(region, i));
    if (route->damage) {
        set_region(exchange, ours, region, route->image->height);
        subtract_damage(exchange, route->damage, ours, None);
    }
}

void ts_put_frame(struct ts_exchange *exchange, const struct ts_route *route,
                  const struct ts_pixman_region *changed)
{
    GC gc = gc_for(exchange, route);

    if (!gc)
        return;
    update_mirror(exchange, route, gc, changed);
    put_box(exchange, route, gc, ts_ximage_box(route->image));
    if (route->damage)
        subtract_damage(exchange, route->damage, None, None);
}

static void clip(struct ts_exchange *exchange, GC gc, XID region)
{
    TS_SEND(exchange, xXFixesSetGCClipRegionReq, exchange->link->xfixes, X_XFixesSetGCClipRegion,
            .gc = XGContextFromGC(gc), .region = region);
}

/* The server works the region out, so what others drew costs no round trip. */
void ts_put_frame_changes(struct ts_exchange *exchange, const struct ts_route *route,
                          const struct ts_pixman_region *changed)
{
    GC gc = gc_for(exchange, route);
    XID ours = exchange->link->regions[0], foreign = exchange->link->regions[1];

    assert(route->damage && !route->mirror);
    if (!gc)
        return;
    set_region(exchange, ours, changed, route->image->height);
    subtract_damage(exchange, route->damage, None, foreign);
    TS_SEND(exchange, xXFixesUnionRegionReq, exchange->link->xfixes, X_XFixesUnionRegion,
            .source1 = ours, .source2 = foreign, .destination = ours);
    clip(exchange, gc, ours);
    ts_put_frame(exchange, route, changed);
    clip(exchange, gc, None);
}

/* ---- Reading */

/* XShmGetImage would wait for the reply, under the display's lock. */
static void get_image(struct ts_exchange *exchange, Drawable from, xRectangle area,
                      struct ts_reading *reading)
{
    if (reading->inbox)
        TS_ASK(exchange, &reading->answer, xShmGetImageReq, exchange->link->shm, X_ShmGetImage,
               .drawable = from, .x = area.x, .y = area.y, .width = area.width,
               .height = area.height, .planeMask = UINT32_MAX, .format = ZPixmap,
               .shmseg = reading->inbox->segment.shmseg);
    else
        TS_ASK(exchange, &reading->answer, xGetImageReq, X_GetImage, ZPixmap, .drawable = from,
               .x = area.x, .y = area.y, .width = area.width, .height = area.height,
               .planeMask = UINT32_MAX);
}

/* GetImage on a window gives rubbish where that is covered, and fails if it is off the screen.
 * CopyArea skips those parts, so a pixmap in between keeps what it held there. */
void ts_ask_for_pixels(struct ts_exchange *exchange, const struct ts_route *route,
                       struct ts_reading *reading)
{
    const struct ts_native *native = route->native;
    xRectangle area = to_rectangle(reading->box, route->image->height);
    Display *dpy = exchange->dpy;

    assert(!reading->inbox || reading->inbox->size == route->image->size);
    if (reading->way == TS_AS_IT_IS) {
        get_image(exchange, native->id, area, reading);
        return;
    }
    GC gc = gc_for(exchange, route);
    if (!gc) {
        reading->answer.out_of_memory = true;
        return;
    }
    Pixmap pixmap =
        XCreatePixmap(dpy, RootWindow(dpy, native->screen), area.width, area.height, native->depth);
    if (reading->way == TS_OVER_ZEROS)
        XFillRectangle(dpy, pixmap, gc, 0, 0, area.width, area.height);
    else
        ts_ximage_put(route->image, exchange, pixmap, gc, native->depth, reading->box, 0, 0);
    XCopyArea(dpy, native->id, pixmap, gc, area.x, area.y, area.width, area.height, 0, 0);
    get_image(exchange, pixmap, (xRectangle){0, 0, area.width, area.height}, reading);
    XFreePixmap(dpy, pixmap);
}

bool ts_pixels_read(const struct ts_reading *reading, int bytes_per_pixel,
                    struct ts_seen_pixels *seen)
{
    const struct ts_answer *answer = &reading->answer;
    const struct ts_box box = reading->box;
    size_t stride = ((size_t)(box.x1 - box.x0) * bytes_per_pixel + 3) & -(size_t)4;

    if (!answer->reply)
        return false;
    *seen = (struct ts_seen_pixels){box, (uint8_t *)answer->reply + sizeof(xGetImageReply), stride};
    if (reading->inbox)
        seen->top_row = reading->inbox->memory;
    return reading->inbox || answer->size >= sizeof(xGetImageReply) + stride * (box.y1 - box.y0);
}
