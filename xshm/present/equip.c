/* Makes what it takes to show a drawable: its subscription, colours, images and mirror. Each is
 * made when it is first needed, and again if the connection that it was made through has closed. */
#include "xshm/present/internal.h"

void ts_drawable_subscribe(struct ts_drawable *drawable, struct ts_link *link)
{
    ts_drawable_lock(drawable);
    bool needed = !drawable->gone && !ts_subscription_is_live(drawable->subscription);
    ts_drawable_unlock(drawable);

    struct ts_subscription *subscription =
        needed ? ts_observer_subscribe(ts_link_observer(link), drawable->native.id,
                                       drawable->native.type == TS_WINDOW)
               : NULL;
    if (!subscription)
        return;
    ts_drawable_lock(drawable);
    if (!ts_subscription_is_live(drawable->subscription)) {
        drawable->subscription = ts_rebind(drawable->subscription, subscription);
        ts_buffers_mistrust_window(&drawable->buffers); /* Its past is not known. */
    }
    ts_drawable_unlock(drawable);
    ts_release(&subscription->ref);
}

XID ts_drawable_damage(const struct ts_drawable *drawable, const struct ts_link *link)
{
    return link->damage && ts_subscription_is_live(drawable->subscription)
               ? drawable->subscription->damage
               : None;
}

static bool needs_colors(const struct ts_drawable *drawable)
{
    return !drawable->surface.config.index_mode && drawable->visual.class != TrueColor;
}

/* Under the lock */
static bool has_codec(const struct ts_drawable *drawable)
{
    const struct ts_rgb_colormap *colors = drawable->buffers.colors;

    return drawable->buffers.codec &&
           (!colors ||
            (ts_link_is_open(colors->link) &&
             (!drawable->follows_colormap || colors->colormap == drawable->native.colormap)));
}

bool ts_drawable_equip_codec(struct ts_drawable *drawable, struct ts_link *link)
{
    struct ts_rgb_colormap *colors = NULL;

    ts_drawable_lock(drawable);
    bool needed = !has_codec(drawable);
    const struct ts_native native = drawable->native;
    ts_drawable_unlock(drawable);
    if (!needed)
        return true;

    if (needs_colors(drawable)) {
        colors = ts_rgb_colormap_create(link, &drawable->visual, &drawable->layout, &native);
        if (!colors)
            return false;
    }
    struct ts_codec *codec =
        ts_codec_create(&drawable->layout, drawable->surface.config.index_mode, colors);
    ts_drawable_lock(drawable);
    bool wanted = codec && !has_codec(drawable);
    if (wanted)
        ts_buffers_set_codec(&drawable->buffers, codec, colors);
    ts_drawable_unlock(drawable);
    if (!wanted) {
        ts_codec_destroy(codec);
        ts_rgb_colormap_destroy(colors);
    }
    return codec != NULL;
}

/* Under the lock */
static bool has_image(const struct ts_color_buffers *buffers, int which, const struct ts_link *link)
{
    return buffers->images[which] && ts_ximage_suits(buffers->images[which], link);
}

static bool equip_image(struct ts_drawable *drawable, struct ts_link *link, enum ts_side side)
{
    struct ts_color_buffers *buffers = &drawable->buffers;

    ts_drawable_lock(drawable);
    int which = ts_buffers_outgoing(buffers, side), width = buffers->width,
        height = buffers->height;
    bool needed = !has_image(buffers, which, link);
    ts_drawable_unlock(drawable);
    if (!needed)
        return true;

    struct ts_ximage *image = ts_ximage_create_for(link, drawable->native.depth, width, height,
                                                   drawable->layout.bytes_per_pixel);
    if (!image)
        return false;
    ts_drawable_lock(drawable);
    if (width == buffers->width && height == buffers->height && !has_image(buffers, which, link))
        ts_buffers_set_image(buffers, which, image);
    else
        ts_ximage_destroy(image);
    ts_drawable_unlock(drawable);
    return true;
}

/* Under the lock */
static bool needs_mirror(const struct ts_drawable *drawable, const struct ts_link *link,
                         enum ts_side side)
{
    const struct ts_color_buffers *buffers = &drawable->buffers;
    const struct ts_ximage *image = buffers->images[ts_buffers_outgoing(buffers, side)];

    return image && !ts_ximage_is_shared(image, link) &&
           !(drawable->mirror && ts_link_is_open(drawable->mirror->link));
}

/* Without one, all pixels are sent each time. That is slower, but no failure. */
static void equip_mirror(struct ts_drawable *drawable, struct ts_link *link, enum ts_side side)
{
    const struct ts_color_buffers *buffers = &drawable->buffers;

    ts_drawable_lock(drawable);
    bool needed = needs_mirror(drawable, link, side);
    const struct ts_native native = drawable->native;
    int width = buffers->width, height = buffers->height;
    ts_drawable_unlock(drawable);

    struct ts_mirror *mirror =
        needed ? ts_mirror_create(link, &native, width, height, drawable->layout.bytes_per_pixel)
               : NULL;
    if (!mirror)
        return;
    ts_drawable_lock(drawable);
    if (width == buffers->width && height == buffers->height &&
        needs_mirror(drawable, link, side)) {
        ts_mirror_destroy(drawable->mirror);
        drawable->mirror = mirror;
        ts_buffers_mistrust_window(&drawable->buffers);
    } else {
        ts_mirror_destroy(mirror);
    }
    ts_drawable_unlock(drawable);
}

bool ts_drawable_equip(struct ts_drawable *drawable, struct ts_link *link, enum ts_side side)
{
    if (!ts_link_is_open(link) || drawable->gone)
        return true;
    if (!ts_drawable_equip_codec(drawable, link) || !equip_image(drawable, link, side))
        return false;
    equip_mirror(drawable, link, side);
    return true;
}

bool ts_drawable_route(struct ts_drawable *drawable, const struct ts_link *link, enum ts_side side,
                       struct ts_route *route)
{
    const struct ts_color_buffers *buffers = &drawable->buffers;
    const struct ts_ximage *image =
        buffers->codec ? buffers->images[ts_buffers_outgoing(buffers, side)] : NULL;
    struct ts_mirror *mirror = drawable->mirror;

    if (!image || drawable->gone)
        return false;
    bool uses_mirror = mirror && mirror->pixmap && ts_link_is_open(mirror->link);
    *route = (struct ts_route){&drawable->native, image, uses_mirror ? mirror : NULL,
                               ts_drawable_damage(drawable, link)};
    return true;
}
