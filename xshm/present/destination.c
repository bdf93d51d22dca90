#include "xshm/present/destination.h"

#include <stdlib.h>
#include <string.h>

/* Changes are found in tiles that suit a line of text. */
enum { TILE_WIDTH = 32, TILE_HEIGHT = 8 };

void ts_destination_init(struct ts_destination *target, struct ts_link *link,
                         const struct ts_native *native)
{
    const uint32_t no_exposure_events = false;

    memset(target, 0, sizeof *target);
    target->link = link;
    target->id = native->id;
    target->gc = xcb_generate_id(link->xcb);
    target->depth = native->depth;
    target->width = native->width;
    target->height = native->height;
    ts_link_send(link, xcb_create_gc_checked(link->xcb, target->gc, target->id,
                                             XCB_GC_GRAPHICS_EXPOSURES, &no_exposure_events));
}

/* ---- The size, and the end of a put */

static unsigned program_activity(struct ts_link *link)
{
    return ts_link_program_requests(link) + ts_link_program_events(link);
}

/* The answer to an earlier question would be old news, and implied by this one. */
static void ask(struct ts_destination *target)
{
    struct ts_link *link = target->link;

    if (target->asking)
        xcb_discard_reply(link->xcb, target->question);
    target->asked_at = program_activity(link);
    target->question = xcb_get_geometry(link->xcb, target->id).sequence;
    target->asking = true;
    ts_link_note(link, target->question);
    xcb_flush(link->xcb);
}

void ts_destination_settle(struct ts_destination *target)
{
    if (!target->asking)
        return;
    xcb_get_geometry_reply_t *geometry = ts_link_reply(target->link, target->question);

    target->asking = false;
    target->heard_at = target->asked_at;
    target->gone = !geometry;
    if (geometry) {
        target->width = geometry->width;
        target->height = geometry->height;
    }
    free(geometry);
}

void ts_destination_measure(struct ts_destination *target)
{
    if (ts_destination_is_live(target)) {
        ask(target);
        ts_destination_settle(target);
    }
}

void ts_destination_catch_up(struct ts_destination *target)
{
    if (!ts_destination_is_live(target))
        return;
    unsigned now = program_activity(target->link);

    if (now == target->heard_at)
        return;
    if (!target->asking || target->asked_at != now)
        ask(target);
    ts_destination_settle(target);
}

/* ---- The mirror */

static void drop_mirror(struct ts_destination *target)
{
    if (target->link && target->mirror)
        ts_link_send(target->link, xcb_free_pixmap_checked(target->link->xcb, target->mirror));
    target->mirror = XCB_NONE;
    ts_ximage_destroy(&target->mirrored, target->link);
}

/* It is as wide as the pitch, so that the server's rows are the frame's, and holds zeros. */
static xcb_pixmap_t create_pixmap(struct ts_destination *target, const struct ts_ximage *like)
{
    struct ts_link *link = target->link;
    const xcb_rectangle_t all = {0, 0, ts_ximage_pitch(like), like->height};
    xcb_pixmap_t pixmap = xcb_generate_id(link->xcb);

    if (!ts_link_check(link, xcb_create_pixmap_checked(link->xcb, target->depth, pixmap, target->id,
                                                       all.width, all.height)))
        return XCB_NONE;
    ts_link_send(link, xcb_poly_fill_rectangle_checked(link->xcb, pixmap, target->gc, 1, &all));
    return pixmap;
}

static bool need_mirror(struct ts_destination *target, const struct ts_ximage *like)
{
    struct ts_ximage *mirrored = &target->mirrored;

    if (target->mirror && mirrored->width == like->width && mirrored->height == like->height)
        return true;
    drop_mirror(target);
    if (ts_ximage_create(mirrored, ts_ximage_is_shared(like) ? target->link : NULL, like->width,
                         like->height, like->bytes_per_pixel))
        target->mirror = create_pixmap(target, like);
    return target->mirror != XCB_NONE;
}

void ts_destination_close(struct ts_destination *target)
{
    struct ts_link *link = target->link;

    drop_mirror(target);
    if (link) {
        if (target->asking)
            xcb_discard_reply(link->xcb, target->question);
        ts_link_send(link, xcb_free_gc_checked(link->xcb, target->gc));
        xcb_flush(link->xcb);
    }
    target->link = NULL;
    target->asking = false;
}

/* ---- Putting */

static void put_shared(struct ts_destination *target, xcb_drawable_t to,
                       const struct ts_ximage *frame, struct ts_box box)
{
    int top = frame->height - box.y1;

    ts_link_send(target->link,
                 xcb_shm_put_image_checked(
                     target->link->xcb, to, target->gc, ts_ximage_pitch(frame), frame->height,
                     box.x0, top, box.x1 - box.x0, box.y1 - box.y0, box.x0, top, target->depth,
                     XCB_IMAGE_FORMAT_Z_PIXMAP, false, frame->segment, frame->offset));
}

/* Sends a run of tiles, of at most TS_RUN_BYTES, and notes it in `held` if that is not NULL. */
static void put_run(struct ts_destination *target, xcb_drawable_t to, const struct ts_ximage *frame,
                    struct ts_ximage *held, struct ts_box run)
{
    if (ts_box_is_empty(run))
        return;
    uint8_t *data = target->run;
    size_t size = (size_t)(run.x1 - run.x0) * frame->bytes_per_pixel, length = 0;
    size_t padding = -size % 4;

    for (int y = run.y1 - 1; y >= run.y0; y--, length += size + padding) {
        memcpy(data + length, ts_ximage_at(frame, run.x0, y), size);
        memset(data + length + size, 0, padding);
    }
    ts_link_send(target->link,
                 xcb_put_image_checked(target->link->xcb, XCB_IMAGE_FORMAT_Z_PIXMAP, to, target->gc,
                                       run.x1 - run.x0, run.y1 - run.y0, run.x0,
                                       frame->height - run.y1, 0, target->depth, length, data));
    if (held)
        ts_ximage_copy(held, frame, run);
}

static bool differ(const struct ts_ximage *a, const struct ts_ximage *b, struct ts_box box)
{
    size_t size = (size_t)(box.x1 - box.x0) * a->bytes_per_pixel;

    for (int y = box.y0; y < box.y1; y++)
        if (memcmp(ts_ximage_at(a, box.x0, y), ts_ximage_at(b, box.x0, y), size) != 0)
            return true;
    return false;
}

/* Sends the tiles that differ from `held`, which is what `to` holds; with NULL, all of them. */
static void put_tiles(struct ts_destination *target, xcb_drawable_t to,
                      const struct ts_ximage *frame, struct ts_ximage *held, struct ts_box box)
{
    int longest_run = TS_RUN_BYTES / TILE_HEIGHT / frame->bytes_per_pixel;

    for (int y = box.y1; y > box.y0; y -= TILE_HEIGHT) {
        struct ts_box run = {0};

        for (int x = box.x0; x < box.x1; x += TILE_WIDTH) {
            struct ts_box tile =
                ts_box_intersect(box, (struct ts_box){x, y - TILE_HEIGHT, x + TILE_WIDTH, y});
            if (held && !differ(frame, held, tile))
                continue;
            if (run.x1 != tile.x0 || tile.x1 - run.x0 > longest_run) {
                put_run(target, to, frame, held, run);
                run = (struct ts_box){0};
            }
            run = ts_box_union(run, tile);
        }
        put_run(target, to, frame, held, run);
    }
}

static void copy_area(struct ts_destination *target, xcb_drawable_t to, xcb_drawable_t from,
                      const struct ts_ximage *like, struct ts_box box)
{
    int top = like->height - box.y1;

    ts_link_send(target->link,
                 xcb_copy_area_checked(target->link->xcb, from, to, target->gc, box.x0, top, box.x0,
                                       top, box.x1 - box.x0, box.y1 - box.y0));
}

/* Through the socket, changes go to the mirror and the whole box is copied from there. That
 * repairs whatever an expose or Xlib has done to the window, without our having to hear of it. */
void ts_destination_put(struct ts_destination *target, const struct ts_ximage *frame,
                        struct ts_box box)
{
    if (ts_ximage_is_shared(frame)) {
        put_shared(target, target->id, frame, box);
    } else if (need_mirror(target, frame)) {
        put_tiles(target, target->mirror, frame, &target->mirrored, box);
        copy_area(target, target->id, target->mirror, frame, box);
    } else {
        put_tiles(target, target->id, frame, NULL, box);
    }
    ask(target);
}

/* ---- Reading */

static bool get_shared(struct ts_link *link, xcb_drawable_t from, struct ts_ximage *frame)
{
    unsigned sequence =
        xcb_shm_get_image(link->xcb, from, 0, 0, ts_ximage_pitch(frame), frame->height, ~0U,
                          XCB_IMAGE_FORMAT_Z_PIXMAP, frame->segment, frame->offset)
            .sequence;
    ts_link_note(link, sequence);
    xcb_shm_get_image_reply_t *reply = ts_link_reply(link, sequence);
    bool succeeded = reply != NULL;

    free(reply);
    return succeeded;
}

static bool get_copied(struct ts_link *link, xcb_drawable_t from, struct ts_ximage *frame)
{
    size_t size = frame->stride * frame->height;
    unsigned sequence = xcb_get_image(link->xcb, XCB_IMAGE_FORMAT_Z_PIXMAP, from, 0, 0,
                                      ts_ximage_pitch(frame), frame->height, ~0U)
                            .sequence;
    ts_link_note(link, sequence);
    xcb_get_image_reply_t *reply = ts_link_reply(link, sequence);
    bool succeeded = reply && (size_t)xcb_get_image_data_length(reply) >= size;

    if (succeeded)
        memcpy(frame->memory + frame->offset, xcb_get_image_data(reply), size);
    free(reply);
    return succeeded;
}

/* GetImage on a window gives rubbish where that is covered, and fails if it is off the screen.
 * CopyArea skips those parts, so there the frame gets what the pixmap held. */
static bool read_through(struct ts_destination *target, xcb_pixmap_t pixmap,
                         struct ts_ximage *frame)
{
    copy_area(target, pixmap, target->id, frame, ts_ximage_box(frame));
    return (ts_ximage_is_shared(frame) ? get_shared : get_copied)(target->link, pixmap, frame);
}

bool ts_destination_read(struct ts_destination *target, struct ts_ximage *frame)
{
    xcb_pixmap_t pixmap = create_pixmap(target, frame);
    if (!pixmap)
        return false;

    bool succeeded = read_through(target, pixmap, frame);
    ts_link_send(target->link, xcb_free_pixmap_checked(target->link->xcb, pixmap));
    return succeeded;
}

const struct ts_ximage *ts_destination_read_over(struct ts_destination *target,
                                                 const struct ts_ximage *sent)
{
    if (!need_mirror(target, sent))
        return NULL;
    if (ts_ximage_is_shared(sent))
        put_shared(target, target->mirror, sent, ts_ximage_box(sent));
    else
        put_tiles(target, target->mirror, sent, &target->mirrored, ts_ximage_box(sent));
    if (read_through(target, target->mirror, &target->mirrored))
        return &target->mirrored;
    drop_mirror(target);
    return NULL;
}
