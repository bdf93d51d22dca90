/* Line segments (section 3.4). */
#include "core/raster/line_shape.h"
#include "core/raster/scan.h"
#include "core/raster/setup.h"
#include "core/raster/specks.h"

#include <math.h>

/* The outline's planes. Its fourth place holds no plane, but the rectangle's size. */
enum { STIPPLE, ALONG, ACROSS, SIZE };

/* How much of a pixel's extent, centred on `position`, lies between 0 and `size`. */
TS_INLINE f32v overlap(f32v position, float size)
{
    return ts_vclampf(position + 0.5F, 0, size) - ts_vclampf(position - 0.5F, 0, size);
}

/* The area in common with a pixel that is turned to lie along the line. */
static f32v cover(const struct ts_primitive *primitive, const struct ts_block *block)
{
    const struct ts_planes *outline = &primitive->outline;
    return overlap(ts_evaluate(outline, ALONG, block), outline->per_x[SIZE]) *
           overlap(ts_evaluate(outline, ACROSS, block), outline->per_y[SIZE]);
}

static unsigned stipple(const struct ts_pipeline *pipeline, const struct ts_primitive *primitive,
                        const struct ts_block *block)
{
    f32v counter = ts_vmaxf(ts_evaluate(&primitive->outline, STIPPLE, block), (f32v){0});
    i32v bit = ts_truncate((counter + 0.5F) / (float)pipeline->raster.line_factor) & 15;
    return ts_bits((i32v)((uint32_t)pipeline->raster.line_pattern >> (u32v)bit << 31));
}

TS_INLINE void set_up_outline(struct ts_primitive *primitive, const struct ts_command *command,
                              const struct ts_line *line, float dx, float dy)
{
    float length = sqrtf(dx * dx + dy * dy), along_x = dx / length, along_y = dy / length;
    float width = (float)command->mesh->pipeline->line_width / TS_SUBPIXELS;
    float counter = (float)(command->flags >> TS_COMMAND_STIPPLE_SHIFT) + line->steps_at_start;
    primitive->outline = (struct ts_planes){{counter, 0, width / 2},
                                            {line->steps_per_x, along_x, -along_y, length},
                                            {line->steps_per_y, along_y, along_x, width}};
}

TS_INLINE void draw(struct ts_tile *tile, const struct ts_command *command, struct ts_box bounds,
                    enum ts_line_style style)
{
    const struct ts_raster_snapshot *raster = &tile->queue->pipeline->raster;
    struct ts_line line;
    ts_find_line(&line, command, style);
    struct ts_box box = ts_box_intersect(line.shape.box, bounds);
    if (ts_box_is_empty(box))
        return;

    const union ts_slot *slots = command->mesh->slots;
    const union ts_slot *from = &slots[command->arguments[0]], *to = &slots[command->arguments[1]];
    float dx = (float)(to->position.x - from->position.x) / TS_SUBPIXELS;
    float dy = (float)(to->position.y - from->position.y) / TS_SUBPIXELS;
    /* A fragment takes its attributes from the nearest point of the line (equation 3.5). */
    float scale = 1 / (dx * dx + dy * dy);
    struct ts_corners corners = {
        .vertex = {from, to, from},
        .provoking = &slots[command->arguments[2]],
        .per_x = {dx * scale},
        .per_y = {dy * scale},
        .inverse_w = {from->position.inverse_w, to->position.inverse_w, from->position.inverse_w},
        .back = command->flags & TS_COMMAND_BACK};
    struct ts_primitive *primitive =
        ts_set_up(tile, &corners, ts_position_planes(tile->queue->pipeline, &corners));
    if (style == TS_LINE_SMOOTH || raster->line_stipple)
        set_up_outline(primitive, command, &line, dx, dy);
    if (style == TS_LINE_MULTISAMPLED)
        ts_scan_samples(tile, &from->position, box, line.shape.edges, 4);
    else
        ts_scan(tile, &from->position, box, line.shape.edges, style == TS_LINE_SMOOTH ? 4 : 2);
}

void TS_KERNEL(ts_draw_lines)(struct ts_tile *tile, const struct ts_command *first,
                              const struct ts_command *end)
{
    const struct ts_pipeline *pipeline = first->mesh->pipeline;
    if (ts_queue_select(tile, pipeline, TS_COMMAND_LINE)) {
        tile->queue->trim = pipeline->raster.line_stipple ? stipple : NULL;
        tile->queue->batch.coverage = pipeline->raster.line_smooth ? cover : NULL;
        tile->queue->scans_samples = pipeline->raster.multisample;
    }
    struct ts_box bounds = ts_box_intersect(pipeline->raster.scissor, tile->box);
    const struct ts_raster_snapshot *raster = &pipeline->raster;
    if (pipeline->draws_specks && pipeline->line_width == TS_SUBPIXELS && !raster->line_smooth &&
        !raster->line_stipple)
        first = TS_KERNEL(ts_draw_line_specks)(tile, first, end);
    for (const struct ts_command *command = first; command != end; command++) {
        ts_prefetch_ahead(command, end);
        if (pipeline->raster.multisample)
            draw(tile, command, bounds, TS_LINE_MULTISAMPLED);
        else if (pipeline->raster.line_smooth)
            draw(tile, command, bounds, TS_LINE_SMOOTH);
        else
            draw(tile, command, bounds, TS_LINE_ALIASED);
    }
}
