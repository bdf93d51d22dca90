/* glBitmap. Text is thousands of these calls a frame, so the way of a glyph that joins the open
 * run is kept short. */
#include "core/raster/bitmap.h"

#include "core/api/pixels/internal.h"
#include "core/context/prepare.h"
#include "core/format/samples.h"
#include "core/transfer/elements.h"

/* Coordinates and sizes are kept below this, so that their sums fit an int. */
enum { FAR_AWAY = 1 << 29 };

struct glyph {
    GLsizei width, height;
    GLfloat origin[2], move[2];
};

/* In a display list. */
struct stored_glyph {
    struct glyph glyph; /* Of size 0 if there are no words. */
    uint32_t words[];
};

static void close_run(struct ts_context *ctx)
{
    ts_scene_add_stamps(ctx->scene, ctx->pixel.run);
}

TS_INLINE int floor_within_reach(double value)
{
    if (!(value > -FAR_AWAY && value < FAR_AWAY))
        return FAR_AWAY;
    int whole = (int)value;
    return whole - (whole > value);
}

TS_INLINE struct ts_box place(const struct ts_context *ctx, const struct glyph *glyph)
{
    int x = floor_within_reach((double)ctx->vertex.raster.window[0] - glyph->origin[0]);
    int y = floor_within_reach((double)ctx->vertex.raster.window[1] - glyph->origin[1]);
    return (struct ts_box){x, y, x + ts_min(glyph->width, FAR_AWAY),
                           y + ts_min(glyph->height, FAR_AWAY)};
}

/* When multisampling, a bitmap keeps the fraction of its position (section 3.7.1). */
__attribute__((noinline)) static void find_late_samples(ts_vec4 position, const struct glyph *glyph,
                                                        struct ts_stamp *stamp)
{
    for (int axis = 0; axis < 2; axis++) {
        double edge = (double)position[axis] - glyph->origin[axis];
        double fraction = edge - floor_within_reach(edge);
        for (int s = 0; s < TS_SAMPLES; s++)
            stamp->late[axis] |= (0.5 + (axis ? ts_sample_y(s) : ts_sample_x(s)) / 8.0 < fraction)
                                 << s;
    }
}

/* `position` is the raster position from before the glyph moved it. */
TS_INLINE void add_stamp(struct ts_stamp_run *run, const struct glyph *glyph, ts_vec4 position,
                         struct ts_box box, const uint32_t *words, int width)
{
    struct ts_stamp *stamp = &run->stamps[run->count++];
    *stamp = (struct ts_stamp){box, words, (int)ts_bitmap_words(width), {0}};
    if (TS_UNLIKELY(run->mesh->pipeline->raster.multisample))
        find_late_samples(position, glyph, stamp);
}

TS_INLINE void move(struct ts_context *ctx, const struct glyph *glyph)
{
    if (ctx->vertex.raster.valid) {
        ctx->vertex.raster.window[0] += glyph->move[0];
        ctx->vertex.raster.window[1] += glyph->move[1];
    }
}

/* Nothing but the place of the raster position has changed since the last bitmap. */
TS_INLINE bool run_is_open(const struct ts_context *ctx)
{
    const unsigned changes =
        TS_DIRTY_PIPELINE | TS_DIRTY_BUILTINS | TS_DIRTY_PIXEL_PIPELINE | TS_DIRTY_RASTER_POSITION;
    return ctx->close_item == close_run && ctx->vertex.render_mode == GL_RENDER &&
           !(ctx->dirty & changes);
}

/* Where a stamp's bits can show. Late samples bring them one pixel further. */
TS_INLINE struct ts_box reach_of(const struct ts_mesh *mesh)
{
    const struct ts_raster_snapshot *raster = &mesh->pipeline->raster;
    struct ts_box box = raster->scissor;
    return (struct ts_box){box.x0 - raster->multisample, box.y0 - raster->multisample, box.x1,
                           box.y1};
}

/* Does all of glBitmap but make the stamp. Returns the run that has room for it, if one is due. */
static struct ts_stamp_run *start_run(struct ts_context *ctx, const struct glyph *glyph)
{
    if (!run_is_open(ctx) && (!ts_check_drawable(ctx, TS_PIXELS_INDEX) || ctx->query.discards))
        return NULL;
    struct ts_box box = place(ctx, glyph);
    bool shows = ts_rasterizes(ctx, GL_BITMAP_TOKEN) && !ts_box_is_empty(box);
    const struct ts_mesh *mesh = shows ? ts_raster_mesh(ctx) : NULL;
    move(ctx, glyph);
    if (!mesh || ts_box_is_empty(ts_box_intersect(box, reach_of(mesh))))
        return NULL;
    struct ts_stamp_run *run = ts_pixel_memory(ctx, sizeof *run);
    if (run) {
        ts_open_stamp_run(run, mesh, box);
        ctx->pixel.run = run;
        ctx->close_item = close_run;
    }
    return run;
}

/* The same, and quick for a glyph that can join the open run. `box` is its place. */
TS_INLINE struct ts_stamp_run *advance(struct ts_context *ctx, const struct glyph *glyph,
                                       struct ts_box box)
{
    if (!run_is_open(ctx) || ts_box_is_empty(box) || !ts_run_admits(ctx->pixel.run, box))
        return start_run(ctx, glyph);
    move(ctx, glyph);
    return ctx->pixel.run;
}

static size_t size_of_words(const struct ts_pixels *bitmap)
{
    return ts_bitmap_words(bitmap->width) * bitmap->height * sizeof(uint32_t);
}

TS_INLINE bool find_bitmap(struct ts_context *ctx, struct glyph *glyph, const GLubyte *pointer,
                           struct ts_pixels *bitmap)
{
    if (!ts_unpack_bitmap(ctx, glyph->width, glyph->height, pointer, bitmap))
        return false;
    if (!bitmap->data)
        glyph->width = glyph->height = 0;
    return true;
}

void ts_Bitmap(struct ts_context *ctx, GLsizei width, GLsizei height, GLfloat xorig, GLfloat yorig,
               GLfloat xmove, GLfloat ymove, const GLubyte *bitmap)
{
    TS_HOLD_BUFFER(ctx, pixel_unpack);
    struct glyph glyph = {width, height, {xorig, yorig}, {xmove, ymove}};
    struct ts_pixels from;
    if (!find_bitmap(ctx, &glyph, bitmap, &from))
        return;
    ts_vec4 position = ctx->vertex.raster.window;
    struct ts_box box = place(ctx, &glyph);
    struct ts_stamp_run *run = advance(ctx, &glyph, box);
    if (!run)
        return;

    struct ts_box scissor = reach_of(run->mesh);
    if (!ts_box_contains(scissor, box)) {
        struct ts_box shown = ts_box_intersect(box, scissor);
        if (ts_box_is_empty(shown))
            return;
        from = ts_crop_pixels(&from, (struct ts_box){shown.x0 - box.x0, shown.y0 - box.y0,
                                                     shown.x1 - box.x0, shown.y1 - box.y0});
        box = shown;
    }
    uint32_t *words = ts_pixel_memory(ctx, size_of_words(&from));
    if (words) {
        ts_load_bitmap(&from, words);
        add_stamp(run, &glyph, position, box, words, from.width);
    }
}

static void play_bitmap(struct ts_context *ctx, const void *payload)
{
    const struct stored_glyph *stored = payload;
    ts_vec4 position = ctx->vertex.raster.window;
    struct ts_box box = place(ctx, &stored->glyph);
    struct ts_stamp_run *run = advance(ctx, &stored->glyph, box);
    if (!run)
        return;
    if (ts_scene_retain(ctx->scene, ctx->list.playing))
        add_stamp(run, &stored->glyph, position, box, stored->words, stored->glyph.width);
    else
        ts_out_of_memory(ctx);
}

void ts_save_Bitmap(struct ts_context *ctx, GLsizei width, GLsizei height, GLfloat xorig,
                    GLfloat yorig, GLfloat xmove, GLfloat ymove, const GLubyte *bitmap)
{
    static const struct ts_node_type node = {"glBitmap", play_bitmap, NULL, false};
    struct glyph glyph = {width, height, {xorig, yorig}, {xmove, ymove}};
    struct ts_pixels from;
    if (width < 0 || height < 0) {
        ts_list_append_error(ctx, GL_INVALID_VALUE, "the size of a bitmap is negative");
        return;
    }
    TS_HOLD_BUFFER(ctx, pixel_unpack);
    if (!find_bitmap(ctx, &glyph, bitmap, &from) || (from.data && !ts_check_whole_read(ctx, &from)))
        return;
    struct stored_glyph *stored =
        ts_list_append(ctx, &node, sizeof *stored + (from.data ? size_of_words(&from) : 0));
    if (stored)
        stored->glyph = glyph;
    if (stored && from.data)
        ts_load_bitmap(&from, stored->words);
}
