#include "xshm/present/color_buffers.h"

#include "xshm/index/client_palette.h"

/* After this many swaps, an unused front buffer is no longer worth a copy at each. */
enum { FRONT_LIFETIME = 64 };

static struct ts_box whole(const struct ts_buffers *buffers)
{
    return (struct ts_box){0, 0, buffers->width, buffers->height};
}

static bool can_show(const struct ts_buffers *buffers)
{
    return buffers->codec && ts_destination_is_live(buffers->target);
}

void ts_buffers_reset(struct ts_buffers *buffers, int width, int height)
{
    struct ts_link *link = buffers->target->link;

    ts_ximage_destroy(&buffers->frames[TS_FRONT], link);
    ts_ximage_destroy(&buffers->frames[TS_BACK], link);
    ts_ximage_destroy(&buffers->encoded, link);
    buffers->width = width;
    buffers->height = height;
    buffers->damage = (struct ts_box){0};
    buffers->back_is_shown = buffers->front_has_xlib_pixels = false;
}

void ts_buffers_forget_colormap(struct ts_buffers *buffers)
{
    ts_codec_destroy(buffers->codec);
    buffers->codec = NULL;
    ts_rgb_colormap_free(&buffers->colors, buffers->target->link);
}

/* If there is no memory, the next frame tries again. */
static bool need_codec(struct ts_buffers *buffers)
{
    struct ts_link *link = buffers->target->link;
    const XVisualInfo *visual = &buffers->visual;
    struct ts_layout layout;

    if (buffers->codec || !ts_destination_is_live(buffers->target))
        return true;
    ts_rgb_colormap_free(&buffers->colors, link);
    if (!ts_layout_find(link->dpy, visual, &layout))
        return false;
    if (!buffers->index_mode && visual->class != TrueColor &&
        !ts_rgb_colormap_allocate(&buffers->colors, link, visual, &layout, buffers->colormap))
        return false;
    buffers->bytes_per_pixel = layout.bytes_per_pixel;
    buffers->codec = ts_codec_create(&layout, buffers->index_mode, &buffers->colors);
    return buffers->codec != NULL;
}

bool ts_buffers_use_colormap(struct ts_buffers *buffers, Colormap colormap)
{
    buffers->colormap = colormap;
    if (!buffers->index_mode && buffers->codec) {
        /* The same colours now have other pixel values. */
        ts_buffers_forget_colormap(buffers);
        buffers->front_has_xlib_pixels = false;
        if (ts_buffers_has(buffers, TS_FRONT))
            buffers->damage = whole(buffers);
    }
    return need_codec(buffers);
}

/* ---- Frames */

static bool need_frame(struct ts_buffers *buffers, struct ts_ximage *frame, bool shared,
                       int bytes_per_pixel)
{
    return frame->memory || ts_ximage_create(frame, shared ? buffers->target->link : NULL,
                                             buffers->width, buffers->height, bytes_per_pixel);
}

/* Makes all that it takes to show that side, now that a failure can still be reported. */
static bool need_side(struct ts_buffers *buffers, enum ts_side side)
{
    if (!need_codec(buffers))
        return false;

    bool as_it_is = can_show(buffers) && ts_codec_is_identity(buffers->codec);
    if (can_show(buffers) && !as_it_is &&
        !need_frame(buffers, &buffers->encoded, true, buffers->bytes_per_pixel))
        return false;
    if (!need_frame(buffers, &buffers->frames[side], as_it_is, sizeof(uint32_t)))
        return false;
    buffers->images[side] = ts_ximage_image(&buffers->frames[side]);
    return true;
}

/* The frame that goes to the server for that side; NULL if nothing can be shown. */
static struct ts_ximage *wire_frame(struct ts_buffers *buffers, enum ts_side side)
{
    if (!ts_destination_is_live(buffers->target) || !need_side(buffers, side))
        return NULL;
    return ts_codec_is_identity(buffers->codec) ? &buffers->frames[side] : &buffers->encoded;
}

static void wait_until_writable(struct ts_buffers *buffers, const struct ts_ximage *frame)
{
    if (ts_ximage_is_shared(frame))
        ts_destination_settle(buffers->target);
}

/* ---- To the target */

static void show(struct ts_buffers *buffers, enum ts_side side, struct ts_box box)
{
    /* This also keeps a program from running more than a frame ahead of the server. */
    ts_destination_settle(buffers->target);
    struct ts_ximage *wire = wire_frame(buffers, side);
    if (!wire)
        return;

    if (wire == &buffers->encoded) {
        unsigned flags = buffers->dither ? TS_ENCODE_DITHER : 0;
        if (side == TS_FRONT && buffers->front_has_xlib_pixels)
            flags |= TS_ENCODE_SPARINGLY;
        ts_codec_encode(buffers->codec, wire, &buffers->frames[side], box, flags);
    }
    ts_destination_put(buffers->target, wire, box);
}

static void load_palette(struct ts_buffers *buffers)
{
    if (can_show(buffers) && ts_buffers_have_palette(buffers) &&
        ts_palette_read(buffers->target->link->dpy, buffers->colormap,
                        ts_codec_palette(buffers->codec)) &&
        ts_buffers_has(buffers, TS_FRONT))
        buffers->damage = whole(buffers);
}

static bool show_damage(struct ts_buffers *buffers)
{
    if (ts_box_is_empty(buffers->damage))
        return false;
    show(buffers, TS_FRONT, buffers->damage);
    buffers->damage = (struct ts_box){0};
    return true;
}

bool ts_buffers_show_front(struct ts_buffers *buffers)
{
    load_palette(buffers);
    return show_damage(buffers);
}

/* ---- From the target */

/* Takes over the pixels that someone else has changed; into a `blank` buffer, all of them. */
static void read_front(struct ts_buffers *buffers, bool blank)
{
    struct ts_destination *target = buffers->target;
    struct ts_ximage *front = &buffers->frames[TS_FRONT];

    if (!ts_box_is_empty(buffers->damage))
        ts_buffers_show_front(buffers);
    struct ts_ximage *sent = wire_frame(buffers, TS_FRONT);
    if (!sent)
        return;
    const struct ts_ximage *seen = blank ? sent : ts_destination_read_over(target, sent);
    if (!seen || (blank && !ts_destination_read(target, sent)))
        return;

    ts_rgb_colormap_reload(&buffers->colors, target->link);
    if (ts_codec_merge(buffers->codec, front, seen, blank ? NULL : sent)) {
        if (sent != front && sent != seen)
            ts_ximage_copy(sent, seen, whole(buffers));
        if (ts_buffers_have_palette(buffers)) /* Xlib's indices have yet to become colours. */
            buffers->damage = whole(buffers);
        buffers->front_has_xlib_pixels = true;
    }
    buffers->front_is_stale = false;
    buffers->front_known_at = ts_link_program_requests(target->link);
}

/* GLX lets XSync do for glXWaitX. So where reading is cheap, any two requests count as drawing and
 * its XSync. One alone, which many programs send with each frame, cannot be both. */
static bool xlib_may_have_drawn(struct ts_buffers *buffers)
{
    struct ts_link *link = buffers->target->link;
    unsigned requests = ts_link_program_requests(link) - buffers->front_known_at;

    buffers->front_known_at += requests;
    return buffers->front_is_stale || (link->transport != TS_SOCKET && requests > 1);
}

static bool update_front(struct ts_buffers *buffers)
{
    bool is_new = !ts_buffers_has(buffers, TS_FRONT);

    if (!need_side(buffers, TS_FRONT))
        return false;
    if (is_new && buffers->back_is_shown)
        ts_ximage_copy(&buffers->frames[TS_FRONT], &buffers->frames[TS_BACK], whole(buffers));

    bool blank = is_new && !buffers->back_is_shown;
    if (can_show(buffers) && (blank || xlib_may_have_drawn(buffers)))
        read_front(buffers, blank);
    buffers->swaps_since_front_used = 0;
    return true;
}

bool ts_buffers_recolor(struct ts_buffers *buffers)
{
    return ts_buffers_have_palette(buffers) && ts_buffers_has(buffers, TS_FRONT) &&
           update_front(buffers) && ts_buffers_show_front(buffers);
}

/* ---- For the core */

const struct ts_image *ts_buffers_acquire(struct ts_buffers *buffers, enum ts_side side)
{
    if (!(side == TS_FRONT ? update_front(buffers) : need_side(buffers, TS_BACK)))
        return NULL;
    wait_until_writable(buffers, &buffers->frames[side]);
    return &buffers->images[side];
}

void ts_buffers_release(struct ts_buffers *buffers, enum ts_side side, struct ts_box written)
{
    written = ts_box_intersect(written, whole(buffers));
    if (ts_box_is_empty(written))
        return;
    if (side == TS_FRONT)
        buffers->damage = ts_box_union(buffers->damage, written);
    else
        buffers->back_is_shown = false;
}

/* ---- Swapping */

/* A front buffer has to be kept where the target cannot give it back. */
static void decide_on_front(struct ts_buffers *buffers, bool replacing_all)
{
    if (!can_show(buffers) || ts_buffers_have_palette(buffers)) {
        if (replacing_all)
            need_side(buffers, TS_FRONT);
        else
            update_front(buffers);
    } else if (replacing_all && ts_buffers_has(buffers, TS_FRONT) &&
               ++buffers->swaps_since_front_used > FRONT_LIFETIME) {
        ts_ximage_destroy(&buffers->frames[TS_FRONT], buffers->target->link);
    }
}

void ts_buffers_show_back(struct ts_buffers *buffers, struct ts_box box)
{
    struct ts_ximage *front = &buffers->frames[TS_FRONT];
    bool all = ts_box_contains(box, whole(buffers));

    box = ts_box_intersect(box, whole(buffers));
    if (ts_box_is_empty(box) || !ts_buffers_has(buffers, TS_BACK))
        return;
    decide_on_front(buffers, all);
    load_palette(buffers);
    if (all)
        buffers->damage = (struct ts_box){0};
    show_damage(buffers);

    if (front->memory) {
        wait_until_writable(buffers, front);
        ts_ximage_copy(front, &buffers->frames[TS_BACK], box);
    }
    show(buffers, TS_BACK, box);
    if (all && can_show(buffers)) {
        buffers->back_is_shown = true;
        buffers->front_is_stale = buffers->front_has_xlib_pixels = false;
        buffers->front_known_at = ts_link_program_requests(buffers->target->link);
    }
}
