/* Finds the images of the draw or read framebuffer, and lends them out. */
#include "core/context/frame.h"
#include "core/context/context.h"

enum { COLOR_STORE, DEPTH_STORE, STENCIL_STORE };

_Thread_local int ts_locks_held;

static void find_surface(struct ts_context *ctx, enum ts_framebuffer_role role,
                         struct ts_frame *frame)
{
    struct ts_surface *surface = ctx->framebuffer.surfaces[role];
    struct ts_framebuffer_shape *shape = &frame->shape;
    if (!surface) {
        shape->status = GL_FRAMEBUFFER_UNDEFINED;
        return;
    }
    frame->surface = surface;
    *shape = (struct ts_framebuffer_shape){GL_FRAMEBUFFER_COMPLETE, surface->width, surface->height,
                                           .config = surface->config};

    GLenum buffer = ctx->framebuffer.surface_buffers[role];
    bool has_back = surface->config.double_buffered;
    if (buffer == GL_NONE)
        return;
    /* A double-buffered context may be bound to a pixmap, whose one buffer then serves as both. */
    bool back = has_back && (buffer == GL_BACK || buffer == GL_BACK_LEFT);
    frame->sides[shape->color_count++] = back ? TS_BACK : TS_FRONT;
    if (role == TS_DRAW && has_back && (buffer == GL_FRONT_AND_BACK || buffer == GL_LEFT))
        frame->sides[shape->color_count++] = TS_BACK;
}

void ts_prepare_frame(struct ts_context *ctx, enum ts_framebuffer_role role, GLbitfield buffers,
                      enum ts_access access)
{
    struct ts_surface *surface = ctx->framebuffer.surfaces[role];
    if (ctx->framebuffer.bound[role] || !surface || !surface->ops->prepare || ts_locks_held > 0)
        return;

    struct ts_frame frame = {0};
    unsigned sides = 0;
    find_surface(ctx, role, &frame);
    for (int i = 0; buffers & GL_COLOR_BUFFER_BIT && i < frame.shape.color_count; i++)
        sides |= 1 << frame.sides[i];
    if (!surface->ops->prepare(surface, sides, access))
        ts_out_of_memory(ctx);
}

/* False if nothing is attached. */
static bool borrow_attachment(const struct ts_attachment *attachment, struct ts_image *image,
                              struct ts_store **store)
{
    if (!attachment->image)
        return false;
    *image = ts_image_slice(attachment->image, attachment->slice);
    *store = ts_rebind(NULL, attachment->image->store);
    return true;
}

static void find_attachments(struct ts_context *ctx, enum ts_framebuffer_role role,
                             struct ts_frame *frame)
{
    const struct ts_framebuffer *framebuffer = ctx->framebuffer.bound[role];
    const struct ts_attachment *attachments = framebuffer->attachments;
    struct ts_framebuffer_shape *shape = &frame->shape;
    struct ts_target *target = &frame->target;
    shape->status = ts_framebuffer_status(framebuffer, ctx->config.index_mode);
    if (shape->status != GL_FRAMEBUFFER_COMPLETE)
        return;

    shape->config.index_mode = ctx->config.index_mode;
    for (int i = 0; i < TS_ATTACHMENTS; i++) {
        const struct ts_texture_image *image = attachments[i].image;
        if (!image)
            continue;
        target->width = shape->width = image->size[0];
        target->height = shape->height = image->size[1];
        shape->config.alpha_bits |= ts_component_bits(image, TS_HAS_ALPHA);
    }
    GLenum buffer = framebuffer->buffers[role];
    if (buffer != GL_NONE && borrow_attachment(&attachments[buffer - GL_COLOR_ATTACHMENT0],
                                               &target->color[0], &frame->stores[COLOR_STORE]))
        target->color_count = shape->color_count = 1;
    if (borrow_attachment(&attachments[TS_DEPTH_ATTACHMENT], &target->depth,
                          &frame->stores[DEPTH_STORE]))
        shape->config.depth_bits = TS_DEPTH_BITS;
    if (borrow_attachment(&attachments[TS_STENCIL_ATTACHMENT], &target->stencil,
                          &frame->stores[STENCIL_STORE]))
        shape->config.stencil_bits = TS_STENCIL_BITS;
}

/* A framebuffer object's images are retained from here on, whatever another context does to it.
 * A surface's are found when it is locked. */
static void open_frame(struct ts_context *ctx, enum ts_framebuffer_role role,
                       struct ts_frame *frame)
{
    *frame = (struct ts_frame){0};
    if (!ctx->framebuffer.bound[role]) {
        find_surface(ctx, role, frame);
        return;
    }
    ts_lock_shared(ctx);
    find_attachments(ctx, role, frame);
    ts_unlock_shared(ctx);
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
        target->color[target->color_count++] = *color;
    }
    const struct ts_config *config = &surface->config;
    bool depth = buffers & GL_DEPTH_BUFFER_BIT && config->depth_bits;
    bool stencil = buffers & GL_STENCIL_BUFFER_BIT && config->stencil_bits;
    bool accum = buffers & GL_ACCUM_BUFFER_BIT && config->accum_bits;
    return (!depth || make_buffer(&surface->depth, width, height, &target->depth)) &&
           (!stencil || make_buffer(&surface->stencil, width, height, &target->stencil)) &&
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
    for (int i = 0; i < TS_COUNT(frame->stores); i++)
        ts_store_release(frame->stores[i]);
    *frame = (struct ts_frame){0};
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
    struct ts_frame frame;
    open_frame(ctx, role, &frame);
    struct ts_framebuffer_shape shape = frame.shape;
    ts_unlock_frame(&frame, (struct ts_box){0});
    return shape;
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
