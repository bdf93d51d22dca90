/* Finds the images of the draw or read framebuffer, and lends them out. */
#include "core/context/frame.h"
#include "core/context/context.h"
#include "core/format/samples.h"
#include <string.h>

_Static_assert((int)TS_COLOR_ATTACHMENTS == TS_MAX_DRAW_BUFFERS, "each attachment can be drawn to");

_Thread_local int ts_locks_held;

enum { DEPTH_SAMPLES = 2, STENCIL_SAMPLES }; /* Among a surface's, after those of the sides. */

const struct ts_format *ts_surface_color_format(const struct ts_surface *surface)
{
    const struct ts_config *config = &surface->config;
    if (surface->color_format)
        return surface->color_format;
    return &ts_formats[(config->srgb ? TS_FORMAT_SRGB8_ALPHA8 : TS_FORMAT_RGBA8) +
                       !config->alpha_bits];
}

/* The buffers that one role has chosen, and how many places they have. */
static const GLenum *chosen_buffers(const struct ts_buffer_choice *choice,
                                    enum ts_framebuffer_role role, int *count)
{
    *count = role == TS_DRAW ? TS_MAX_DRAW_BUFFERS : 1;
    return role == TS_DRAW ? choice->draw : &choice->read;
}

static void add_color(struct ts_framebuffer_shape *shape, const struct ts_format *format, int place)
{
    shape->colors[shape->color_count] = format;
    shape->draw_buffers[shape->color_count++] = (uint8_t)place;
}

static void describe_surface(const struct ts_context *ctx, enum ts_framebuffer_role role,
                             struct ts_framebuffer_shape *shape, enum ts_side sides[2])
{
    const struct ts_surface *surface = ctx->framebuffer.surfaces[role];
    if (!surface) {
        *shape = (struct ts_framebuffer_shape){.status = GL_FRAMEBUFFER_UNDEFINED};
        return;
    }
    const struct ts_format *format = ts_surface_color_format(surface);
    *shape = (struct ts_framebuffer_shape){
        GL_FRAMEBUFFER_COMPLETE,
        surface->width,
        surface->height,
        .config = surface->config,
        .depth =
            &ts_formats[surface->config.depth_bits == 32 ? TS_FORMAT_DEPTH32 : TS_FORMAT_DEPTH24],
        .has_floats = ts_is_float(format)};

    int count;
    const GLenum *buffers = chosen_buffers(&ctx->framebuffer.surface_buffers, role, &count);
    bool has_back = surface->config.double_buffered;
    for (int i = 0; i < count && shape->color_count <= has_back; i++) {
        if (buffers[i] == GL_NONE)
            continue;
        /* A double-buffered context may be bound to a pixmap, whose one buffer then serves as both.
         */
        bool back = has_back && (buffers[i] == GL_BACK || buffers[i] == GL_BACK_LEFT);
        sides[shape->color_count] = back ? TS_BACK : TS_FRONT;
        add_color(shape, format, i);
        if (role == TS_DRAW && has_back &&
            (buffers[i] == GL_FRONT_AND_BACK || buffers[i] == GL_LEFT)) {
            sides[shape->color_count] = TS_BACK;
            add_color(shape, format, i);
        }
    }
}

void ts_prepare_frame(struct ts_context *ctx, enum ts_framebuffer_role role, GLbitfield buffers,
                      enum ts_access access)
{
    struct ts_surface *surface = ctx->framebuffer.surfaces[role];
    if (ctx->framebuffer.bound[role] || !surface || !surface->ops->prepare || ts_locks_held > 0)
        return;

    unsigned sides = 0;
    if (buffers & GL_COLOR_BUFFER_BIT) {
        struct ts_framebuffer_shape shape;
        enum ts_side chosen[2];
        describe_surface(ctx, role, &shape, chosen);
        for (int i = 0; i < shape.color_count; i++)
            sides |= 1 << chosen[i];
    }
    if (!surface->ops->prepare(surface, sides, access))
        ts_out_of_memory(ctx);
}

/* With the share group locked. What can be drawn to is what all attachments have in common. */
static void describe_object(const struct ts_context *ctx, enum ts_framebuffer_role role,
                            struct ts_framebuffer_shape *shape)
{
    const struct ts_framebuffer *framebuffer = ctx->framebuffer.bound[role];
    const struct ts_attachment *attachments = framebuffer->attachments;
    shape->status = ts_framebuffer_status(framebuffer, ctx->config.index_mode);
    if (shape->status == GL_FRAMEBUFFER_COMPLETE && ts_is_es(ctx))
        shape->status = ts_es_framebuffer_status(framebuffer, ctx->version);
    if (shape->status != GL_FRAMEBUFFER_COMPLETE)
        return;
    shape->config.index_mode = ctx->config.index_mode;
    shape->width = shape->height = TS_MAX_IMAGE_SIZE;
    for (int i = 0; i < TS_ATTACHMENTS; i++) {
        const struct ts_texture_image *image = attachments[i].image;
        if (!image)
            continue;
        shape->width = ts_min(shape->width, image->size[0]);
        shape->height = ts_min(shape->height, image->layer_axis == 1 ? 1 : image->size[1]);
        int layers = ts_attached_faces(&attachments[i]) * ts_layer_count(image);
        if (attachments[i].layered_target && (!shape->layers || layers < shape->layers))
            shape->layers = layers;
        shape->config.samples = (uint8_t)image->samples;
        shape->has_floats |= i < TS_COLOR_ATTACHMENTS && ts_is_float(image->format);
        shape->has_integers |= i < TS_COLOR_ATTACHMENTS && ts_is_integer(image->format);
    }

    int count;
    const GLenum *buffers = chosen_buffers(&framebuffer->buffers, role, &count);
    for (int i = 0; i < count; i++) {
        const struct ts_texture_image *image =
            buffers[i] ? attachments[buffers[i] - GL_COLOR_ATTACHMENT0].image : NULL;
        if (image)
            add_color(shape, image->format, i);
    }
    const struct ts_texture_image *depth = attachments[TS_DEPTH_ATTACHMENT].image;
    shape->depth = depth ? depth->format : &ts_formats[TS_FORMAT_DEPTH24];
    shape->config.depth_bits = depth ? depth->format->bits[TS_RED] : 0;
    shape->config.stencil_bits = attachments[TS_STENCIL_ATTACHMENT].image ? TS_STENCIL_BITS : 0;
}

static struct ts_image borrow(const struct ts_attachment *attachment, bool stencil,
                              struct ts_frame *frame)
{
    if (!attachment->image)
        return (struct ts_image){0};
    struct ts_image image = ts_attached_layer(attachment->image, attachment->slice, stencil);
    int faces = ts_attached_faces(attachment);
    if (faces > 1)
        image.face_offsets = &frame->face_offsets[frame->store_count];
    for (int face = 0; face < faces; face++) {
        struct ts_store *store = ts_attached_face(attachment, face)->store;
        frame->face_offsets[frame->store_count] =
            (ptrdiff_t)((uintptr_t)store->bytes - (uintptr_t)attachment->image->store->bytes);
        frame->stores[frame->store_count++] = ts_rebind(NULL, store);
    }
    return image;
}

static void borrow_attachments(const struct ts_framebuffer *framebuffer,
                               enum ts_framebuffer_role role, struct ts_frame *frame)
{
    const struct ts_framebuffer_shape *shape = &frame->shape;
    struct ts_target *target = &frame->target;
    int count;
    const GLenum *buffers = chosen_buffers(&framebuffer->buffers, role, &count);
    target->width = shape->width;
    target->height = shape->height;
    target->layers = shape->layers;
    target->color_count = shape->color_count;
    for (int i = 0; i < shape->color_count; i++)
        target->color[i] = borrow(
            &framebuffer->attachments[buffers[shape->draw_buffers[i]] - GL_COLOR_ATTACHMENT0],
            false, frame);
    target->depth = borrow(&framebuffer->attachments[TS_DEPTH_ATTACHMENT], false, frame);
    target->stencil = borrow(&framebuffer->attachments[TS_STENCIL_ATTACHMENT], true, frame);
}

/* A framebuffer object's images are retained from here on, whatever another context does to it.
 * A surface's are found when it is locked. */
static void open_frame(struct ts_context *ctx, enum ts_framebuffer_role role,
                       struct ts_frame *frame)
{
    memset(frame, 0, offsetof(struct ts_frame, stores));
    if (!ctx->framebuffer.bound[role]) {
        frame->surface = ctx->framebuffer.surfaces[role];
        describe_surface(ctx, role, &frame->shape, frame->sides);
        return;
    }
    ts_lock_shared(ctx);
    describe_object(ctx, role, &frame->shape);
    if (frame->shape.status == GL_FRAMEBUFFER_COMPLETE)
        borrow_attachments(ctx->framebuffer.bound[role], role, frame);
    ts_unlock_shared(ctx);
}

/* Gives one of a surface's images its format and its samples. False if there is no memory. */
static bool complete_image(struct ts_surface *surface, int which, const struct ts_format *format,
                           struct ts_image *image)
{
    image->format = format;
    image->samples = (struct ts_samples){0};
    if (!surface->config.samples)
        return true;
    bool other_pixels = surface->samples[which] && surface->sampled_pixels[which] != image->pixels;
    if (!surface->samples[which])
        surface->samples[which] = ts_store_create(ts_samples_size(image));
    if (!surface->samples[which])
        return false;
    image->samples = ts_samples_in(surface->samples[which]->bytes, image);
    surface->sampled_pixels[which] = image->pixels;
    if (other_pixels)
        ts_forget_samples(image);
    return true;
}

static bool make_buffer(struct ts_image *own, int width, int height, struct ts_image *lent)
{
    if (!own->pixels && !ts_image_create(own, width, height))
        return false;
    *lent = *own;
    return true;
}

/* Even if this fails for want of memory, ts_unlock_frame undoes it. */
static bool lock_surface(struct ts_frame *frame, enum ts_framebuffer_role role, GLbitfield buffers)
{
    struct ts_surface *surface = frame->surface;
    struct ts_target *target = &frame->target;
    pthread_mutex_lock(&surface->lock);
    ts_locks_held++;
    frame->locked = true;
    int width = target->width = frame->shape.width = surface->width;
    int height = target->height = frame->shape.height = surface->height;
    if (!width || !height)
        return true;

    while (buffers & GL_COLOR_BUFFER_BIT && target->color_count < frame->shape.color_count) {
        const struct ts_image *color =
            surface->ops->acquire(surface, frame->sides[target->color_count], role == TS_DRAW);
        if (!color)
            return false;
        int i = target->color_count++;
        target->color[i] = *color;
        if (!complete_image(surface, frame->sides[i], frame->shape.colors[i], &target->color[i]))
            return false;
    }
    const struct ts_config *config = &surface->config;
    bool depth = buffers & GL_DEPTH_BUFFER_BIT && config->depth_bits;
    bool stencil = buffers & GL_STENCIL_BUFFER_BIT && config->stencil_bits;
    bool accum = buffers & GL_ACCUM_BUFFER_BIT && config->accum_bits;
    return (!depth ||
            (make_buffer(&surface->depth, width, height, &target->depth) &&
             complete_image(surface, DEPTH_SAMPLES, frame->shape.depth, &target->depth))) &&
           (!stencil || (make_buffer(&surface->stencil, width, height, &target->stencil) &&
                         complete_image(surface, STENCIL_SAMPLES, &ts_formats[TS_FORMAT_STENCIL8],
                                        &target->stencil))) &&
           (!accum || make_buffer(&surface->accum, 2 * width, height, &frame->accum));
}

void ts_unlock_frame(struct ts_frame *frame, struct ts_box written)
{
    if (frame->locked) {
        for (int i = 0; i < frame->target.color_count; i++)
            frame->surface->ops->release(frame->surface, frame->sides[i], written);
        ts_locks_held--;
        pthread_mutex_unlock(&frame->surface->lock);
    }
    for (int i = 0; i < frame->store_count; i++)
        ts_store_release(frame->stores[i]);
    frame->shape.status = frame->store_count = 0;
    frame->surface = NULL;
    frame->locked = false;
}

bool ts_lock_frame(struct ts_context *ctx, enum ts_framebuffer_role role, GLbitfield buffers,
                   struct ts_frame *frame)
{
    ts_context_render(ctx);
    ts_prepare_frame(ctx, role, buffers, role == TS_DRAW ? TS_DRAWING : TS_READING);
    open_frame(ctx, role, frame);
    if (!ts_check_framebuffer(ctx, &frame->shape))
        return false;
    if (!frame->surface)
        return true;
    if (lock_surface(frame, role, buffers)) {
        if (role == TS_DRAW)
            frame->surface->last_scene = 0;
        return true;
    }
    ts_unlock_frame(frame, (struct ts_box){0});
    ts_out_of_memory(ctx);
    return false;
}

struct ts_framebuffer_shape ts_framebuffer_shape(struct ts_context *ctx,
                                                 enum ts_framebuffer_role role)
{
    struct ts_framebuffer_shape shape;
    if (!ctx->framebuffer.bound[role]) {
        enum ts_side sides[2];
        describe_surface(ctx, role, &shape, sides);
        return shape;
    }
    shape = (struct ts_framebuffer_shape){0};
    ts_lock_shared(ctx);
    describe_object(ctx, role, &shape);
    ts_unlock_shared(ctx);
    return shape;
}

bool ts_clamps_colors(struct ts_context *ctx, GLenum mode, enum ts_framebuffer_role role)
{
    return mode == GL_FIXED_ONLY ? !ts_framebuffer_shape(ctx, role).has_floats : mode;
}

bool ts_check_framebuffer(struct ts_context *ctx, const struct ts_framebuffer_shape *shape)
{
    if (shape->status == GL_FRAMEBUFFER_COMPLETE)
        return true;
    ts_error(ctx, GL_INVALID_FRAMEBUFFER_OPERATION,
             "the framebuffer is not complete: its status is %s", ts_enum_name(ctx, shape->status));
    return false;
}

/* The scene's target */

const struct ts_framebuffer_shape *ts_open_target(struct ts_context *ctx)
{
    struct ts_frame *frame = &ctx->framebuffer.scene_frame;
    if (frame->shape.status != GL_FRAMEBUFFER_COMPLETE) {
        ts_prepare_frame(ctx, TS_DRAW, GL_COLOR_BUFFER_BIT, TS_DRAWING);
        open_frame(ctx, TS_DRAW, frame);
    }
    return &frame->shape;
}

const struct ts_target *ts_lock_target(struct ts_context *ctx)
{
    struct ts_frame *frame = &ctx->framebuffer.scene_frame;
    GLbitfield buffers = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT;
    if (frame->shape.status != GL_FRAMEBUFFER_COMPLETE ||
        (frame->surface && !lock_surface(frame, TS_DRAW, buffers)))
        return NULL;
    /* Others may draw on a front buffer, so only the back one is ever remembered. */
    if (frame->surface && frame->shape.color_count == 1 && frame->sides[0] == TS_BACK)
        frame->target.last_scene = &frame->surface->last_scene;
    else if (frame->surface)
        frame->surface->last_scene = 0;
    return &frame->target;
}

void ts_close_target(struct ts_context *ctx, struct ts_box written)
{
    ts_unlock_frame(&ctx->framebuffer.scene_frame, written);
    ctx->new_store_bytes = 0;
}
