#include "xshm/present/color_buffers.h"

/* After this many swaps, an unused front buffer is no longer worth a copy at each. */
enum { FRONT_LIFETIME = 64 };

/* ---- Images */

void ts_buffers_init(struct ts_color_buffers *buffers, int width, int height)
{
    const struct ts_box none = {0}, whole = {0, 0, width, height};

    *buffers = (struct ts_color_buffers){.width = width, .height = height};
    ts_region_init(&buffers->unswapped, whole);
    ts_region_init(&buffers->unflushed, none);
    ts_region_init(&buffers->foreign, none);
    ts_region_init(&buffers->in_back, none);
    ts_region_init(&buffers->in_window, whole);
    ts_region_init(&buffers->hidden, whole);
}

void ts_buffers_reset(struct ts_color_buffers *buffers, int width, int height)
{
    struct ts_color_buffers old = *buffers;

    ts_buffers_init(buffers, width, height);
    buffers->codec = old.codec;
    buffers->colors = old.colors;
    buffers->version = old.version + 1;
    old.codec = NULL;
    old.colors = NULL;
    ts_buffers_destroy(&old);
}

void ts_buffers_destroy(struct ts_color_buffers *buffers)
{
    for (int i = 0; i < TS_IMAGES; i++)
        ts_ximage_destroy(buffers->images[i]);
    ts_codec_destroy(buffers->codec);
    ts_rgb_colormap_destroy(buffers->colors);
    ts_region_clear(&buffers->unswapped);
    ts_region_clear(&buffers->unflushed);
    ts_region_clear(&buffers->foreign);
    ts_region_clear(&buffers->in_back);
    ts_region_clear(&buffers->in_window);
    ts_region_clear(&buffers->hidden);
}

static bool has_palette(const struct ts_color_buffers *buffers)
{
    return buffers->codec && ts_codec_palette(buffers->codec);
}

void ts_buffers_set_codec(struct ts_color_buffers *buffers, struct ts_codec *codec,
                          struct ts_rgb_colormap *colors)
{
    if (buffers->codec) /* The same colours now have other pixel values. */
        ts_buffers_recolor(buffers);
    ts_codec_destroy(buffers->codec);
    ts_rgb_colormap_destroy(buffers->colors);
    buffers->codec = codec;
    buffers->colors = colors;
    buffers->has_foreign_pixels = false;
    buffers->version++;
}

void ts_buffers_set_image(struct ts_color_buffers *buffers, int which, struct ts_ximage *image)
{
    struct ts_ximage *old = buffers->images[which];

    assert(image->width == buffers->width && image->height == buffers->height);
    if (old) {
        ts_ximage_copy(image, old, ts_buffers_box(buffers));
        ts_ximage_destroy(old);
        ts_buffers_mistrust_window(buffers); /* The last put may have gone with a connection. */
    }
    buffers->images[which] = image;
}

/* A buffer that is to be shared has been made before the surface was locked. */
static bool need_buffer(struct ts_color_buffers *buffers, enum ts_side side)
{
    if (!buffers->images[side])
        buffers->images[side] = ts_ximage_create(buffers->width, buffers->height, sizeof(uint32_t));
    return buffers->images[side] != NULL;
}

/* ---- For the core */

static bool copy_back_to_front(struct ts_color_buffers *buffers,
                               const struct ts_pixman_region *region)
{
    if (ts_region_is_empty(region))
        return true;
    if (!need_buffer(buffers, TS_FRONT))
        return false;
    for (int i = 0; i < ts_region_count(region); i++)
        ts_ximage_copy(buffers->images[TS_FRONT], buffers->images[TS_BACK],
                       ts_region_box(region, i));
    return true;
}

static bool update_front(struct ts_color_buffers *buffers)
{
    if (!copy_back_to_front(buffers, &buffers->in_back))
        return false;
    ts_region_clear(&buffers->in_back);
    return true;
}

/* Before the back buffer changes, an unused front buffer gets only what the window does not keep.
 * Colours cannot be turned back into indices, so with a palette the window keeps nothing. */
static bool save_last_frame(struct ts_color_buffers *buffers)
{
    if (buffers->front_swaps_left == 0 && !has_palette(buffers)) {
        struct ts_pixman_region shown;

        ts_region_init(&shown, (struct ts_box){0});
        ts_region_add(&shown, &buffers->in_back);
        ts_region_remove(&shown, &buffers->hidden);
        ts_region_add(&buffers->in_window, &shown);
        ts_region_remove(&buffers->in_back, &shown);
        ts_region_clear(&shown);
    }
    return update_front(buffers);
}

const struct ts_image *ts_buffers_acquire(struct ts_color_buffers *buffers, enum ts_side side,
                                          bool writing)
{
    if (!need_buffer(buffers, side))
        return NULL;
    if (side == TS_FRONT) {
        buffers->front_swaps_left = FRONT_LIFETIME;
        if (!update_front(buffers))
            return NULL;
    } else if (writing && !save_last_frame(buffers)) {
        return NULL;
    }
    buffers->lent[side] = ts_ximage_image(buffers->images[side]);
    return &buffers->lent[side];
}

static void add_damage(struct ts_pixman_region *region, struct ts_box box)
{
    ts_region_add_box(region, box);
    ts_region_simplify(region);
}

static void note_window_changed(struct ts_color_buffers *buffers, struct ts_box box)
{
    add_damage(&buffers->unswapped, box);
    buffers->only_back_changed = false;
    buffers->version++;
}

void ts_buffers_release(struct ts_color_buffers *buffers, enum ts_side side, struct ts_box written)
{
    written = ts_box_intersect(written, ts_buffers_box(buffers));
    if (ts_box_is_empty(written))
        return;
    if (side == TS_BACK) {
        add_damage(&buffers->unswapped, written);
    } else {
        add_damage(&buffers->unflushed, written);
        note_window_changed(buffers, written);
    }
}

/* ---- To the window */

void ts_buffers_mistrust_window(struct ts_color_buffers *buffers)
{
    note_window_changed(buffers, ts_buffers_box(buffers));
}

void ts_buffers_recolor(struct ts_color_buffers *buffers)
{
    ts_buffers_mistrust_window(buffers);
    if (!update_front(buffers) || !buffers->images[TS_FRONT])
        return;
    ts_region_set(&buffers->unflushed, ts_buffers_box(buffers));
    ts_region_remove(&buffers->unflushed, &buffers->in_window);
}

static void encode(struct ts_color_buffers *buffers, enum ts_side side, bool dither,
                   const struct ts_pixman_region *region)
{
    struct ts_ximage *encoded = buffers->images[TS_ENCODED];
    unsigned flags = dither ? TS_ENCODE_DITHER : 0;

    if (!encoded || ts_buffers_outgoing(buffers, side) != TS_ENCODED)
        return;
    if (side == TS_FRONT && buffers->has_foreign_pixels)
        flags |= TS_ENCODE_SPARINGLY;
    for (int i = 0; i < ts_region_count(region); i++)
        ts_codec_encode(buffers->codec, encoded, buffers->images[side], ts_region_box(region, i),
                        flags);
}

/* The window is about to get these pixels from us. */
static void note_shown(struct ts_color_buffers *buffers, const struct ts_pixman_region *region)
{
    ts_region_remove(&buffers->foreign, region);
    ts_region_remove(&buffers->in_window, region);
    ts_region_remove(&buffers->unflushed, region);
    buffers->version++;
}

void ts_buffers_flush(struct ts_color_buffers *buffers, bool dither,
                      struct ts_pixman_region *changed)
{
    ts_region_add(changed, &buffers->unflushed);
    encode(buffers, TS_FRONT, dither, changed);
    note_shown(buffers, changed);
}

static void age_front(struct ts_color_buffers *buffers)
{
    if (buffers->front_swaps_left > 0)
        buffers->front_swaps_left--;
    if (buffers->front_swaps_left > 0 || !buffers->images[TS_FRONT] || has_palette(buffers) ||
        !ts_region_is_empty(&buffers->hidden))
        return;
    ts_ximage_destroy(buffers->images[TS_FRONT]);
    buffers->images[TS_FRONT] = NULL;
    ts_region_set(&buffers->in_back, ts_buffers_box(buffers));
}

void ts_buffers_swap(struct ts_color_buffers *buffers, bool dither,
                     const struct ts_pixman_region *damage, struct ts_pixman_region *changed)
{
    struct ts_pixman_region whole;

    assert(buffers->images[TS_BACK]);
    if (dither != buffers->dither && buffers->images[TS_ENCODED])
        ts_buffers_mistrust_window(buffers);
    buffers->dither = dither;

    ts_region_add(&buffers->in_back, &buffers->unswapped);
    ts_region_add(&buffers->in_back, &buffers->in_window);
    ts_region_add(changed, &buffers->unswapped);
    if (damage && buffers->only_back_changed)
        ts_region_intersect(changed, damage);
    ts_region_remove(&buffers->unswapped, changed);
    encode(buffers, TS_BACK, dither, changed);

    ts_region_init(&whole, ts_buffers_box(buffers));
    note_shown(buffers, &whole);
    buffers->has_swapped = buffers->only_back_changed = true;
    buffers->has_foreign_pixels = false;
    age_front(buffers);
}

void ts_buffers_copy_to_front(struct ts_color_buffers *buffers, bool dither, struct ts_box box,
                              struct ts_pixman_region *changed)
{
    assert(buffers->images[TS_BACK]);
    box = ts_box_intersect(box, ts_buffers_box(buffers));
    ts_region_add_box(changed, box);
    encode(buffers, TS_BACK, dither, changed);
    note_shown(buffers, changed);
    note_window_changed(buffers, box);
    ts_region_add_box(&buffers->in_back, box);
}

/* ---- From the window */

void ts_buffers_note_foreign(struct ts_color_buffers *buffers,
                             const struct ts_pixman_region *region)
{
    if (ts_region_is_empty(region))
        return;
    ts_region_add(&buffers->foreign, region);
    ts_region_simplify(&buffers->foreign);
    note_window_changed(buffers, ts_region_extents(region));
}

void ts_buffers_discard_front(struct ts_color_buffers *buffers)
{
    ts_region_clear(&buffers->foreign);
    ts_region_clear(&buffers->in_window);
    buffers->has_foreign_pixels = false;
    buffers->version++;
}

struct ts_box ts_buffers_stale_front(struct ts_color_buffers *buffers, bool *is_blank)
{
    /* The next flush overwrites whatever the window has there. */
    ts_region_remove(&buffers->foreign, &buffers->unflushed);
    ts_region_remove(&buffers->in_window, &buffers->unflushed);
    ts_region_remove(&buffers->foreign, &buffers->in_window);
    *is_blank = ts_region_is_empty(&buffers->foreign);
    return ts_box_union(ts_region_extents(&buffers->foreign),
                        ts_region_extents(&buffers->in_window));
}

static void merge_region(struct ts_color_buffers *buffers, const struct ts_seen_pixels *seen,
                         struct ts_pixman_region *region, bool all)
{
    struct ts_ximage *sent = buffers->images[ts_buffers_outgoing(buffers, TS_FRONT)];

    for (int i = 0; i < ts_region_count(region); i++) {
        struct ts_box box = ts_region_box(region, i);

        if (!ts_codec_merge(buffers->codec, buffers->images[TS_FRONT], sent, seen, box, all))
            continue;
        buffers->has_foreign_pixels = true;
        note_window_changed(buffers, box);
        if (has_palette(buffers)) /* Xlib's indices have yet to become colours. */
            add_damage(&buffers->unflushed, box);
    }
    ts_region_clear(region);
}

void ts_buffers_merge(struct ts_color_buffers *buffers, const struct ts_seen_pixels *seen)
{
    assert(ts_region_is_empty(&buffers->in_back));
    merge_region(buffers, seen, &buffers->foreign, false);
    merge_region(buffers, seen, &buffers->in_window, true);
}
