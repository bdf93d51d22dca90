/* The shapes of lines (section 3.4). */
#ifndef TS_RASTER_LINE_SHAPE_H
#define TS_RASTER_LINE_SHAPE_H

#include "core/raster/shape.h"

#include <math.h>
#include <stdlib.h>

struct ts_line {
    struct ts_shape shape;
    int length; /* In steps of the stipple counter. */
    /* Those steps as a function of a pixel centre's offset from the start, in pixels. */
    float steps_at_start, steps_per_x, steps_per_y;
};

/* A position along a line's major axis, and along its minor one. */
struct ts_line_end {
    int32_t major, minor;
};

/* The diamond-exit rule, for one end of a line that heads in `direction` along its major axis:
 * the first column whose diamond is not yet left at this place. The specification moves each
 * place by (-e, -e * e), so that none is ever on a boundary. */
TS_INLINE int ts_first_column_ahead(struct ts_line_end place, int direction, bool x_major)
{
    int column = (place.major - 1) >> TS_SUBPIXEL_BITS;
    int along = ((place.major - 1) & (TS_SUBPIXELS - 1)) + 1 - TS_HALF_PIXEL;
    int across = ((place.minor - 1) & (TS_SUBPIXELS - 1)) + 1 - TS_HALF_PIXEL;
    bool right_of_centre = (x_major ? along : across) > 0;
    bool in_diamond = abs(along) + abs(across) - right_of_centre < TS_HALF_PIXEL;
    bool past_centre = (along > 0) == (direction > 0);
    return column + (past_centre & !in_diamond) * direction;
}

/* In each column, an aliased line has the `width` pixels whose centres are nearest to it. */
TS_INLINE void ts_find_aliased_line(struct ts_line *line, const struct ts_position *from,
                                    const struct ts_position *to, int width)
{
    int32_t dx = to->x - from->x, dy = to->y - from->y;
    bool x_major = abs(dx) >= abs(dy);
    int32_t run = x_major ? dx : dy, rise = x_major ? dy : dx;
    int direction = run < 0 ? -1 : 1;
    /* A wide line takes its columns from the thin one along its lower side. */
    int lower = (width - TS_SUBPIXELS) / 2;
    struct ts_line_end start = {x_major ? from->x : from->y, (x_major ? from->y : from->x) - lower};
    int first = ts_first_column_ahead(start, direction, x_major);
    int end = ts_first_column_ahead((struct ts_line_end){start.major + run, start.minor + rise},
                                    direction, x_major);
    line->length = ts_max(0, (end - first) * direction);

    /* The first and last column may have their centres up to half a pixel beyond the ends. */
    struct ts_box box = ts_box_around(from, to, width / 2 + TS_HALF_PIXEL + 1);
    int low = direction > 0 ? first : end + 1, high = low + line->length;
    line->shape.box = x_major ? (struct ts_box){low, box.y0, high, box.y1}
                              : (struct ts_box){box.x0, low, box.x1, high};

    int32_t a = direction * (x_major ? -rise : run), b = direction * (x_major ? run : -rise);
    int64_t reach = (int64_t)abs(run) * (width / 2);
    bool ties_go_up = x_major && rise * direction > 0;
    line->shape.edge_count = 2;
    line->shape.edges[0] = ts_make_edge(a, b, from, reach - ties_go_up);
    line->shape.edges[1] = ts_make_edge(-a, -b, from, reach - !ties_go_up);

    int32_t to_first = start.major - (first * TS_SUBPIXELS + TS_HALF_PIXEL);
    line->steps_at_start = (float)(direction * to_first) / TS_SUBPIXELS;
    line->steps_per_x = x_major ? (float)direction : 0;
    line->steps_per_y = x_major ? 0 : (float)direction;
}

/* A smooth line has the pixels within half a pixel of its rectangle; any other the samples in it.
 */
TS_INLINE void ts_find_rectangle(struct ts_line *line, const struct ts_position *from,
                                 const struct ts_position *to, int width, bool smooth)
{
    int32_t dx = to->x - from->x, dy = to->y - from->y;
    float length = sqrtf((float)((int64_t)dx * dx + (int64_t)dy * dy));
    int64_t beyond_end = smooth ? (int64_t)(length * TS_HALF_PIXEL) - 1 : -1;
    int64_t beyond_axis = (int64_t)(length * (float)(width + smooth * TS_SUBPIXELS) / 2) - 1;
    int ties = !smooth; /* One side and the start own the samples that lie on them. */
    line->shape = (struct ts_shape){
        ts_box_around(from, to, width / 2 + TS_SUBPIXELS),
        4,
        {ts_make_edge(-dy, dx, from, beyond_axis + ties), ts_make_edge(dy, -dx, from, beyond_axis),
         ts_make_edge(dx, dy, from, beyond_end + ties), ts_make_edge(-dx, -dy, to, beyond_end)}};
    line->length = (int)(length / TS_SUBPIXELS + 0.5F);
    line->steps_at_start = -0.5F;
    line->steps_per_x = (float)dx / length;
    line->steps_per_y = (float)dy / length;
}

enum ts_line_style { TS_LINE_ALIASED, TS_LINE_SMOOTH, TS_LINE_MULTISAMPLED };

static inline enum ts_line_style ts_line_style(const struct ts_raster_snapshot *raster)
{
    return raster->multisample   ? TS_LINE_MULTISAMPLED
           : raster->line_smooth ? TS_LINE_SMOOTH
                                 : TS_LINE_ALIASED;
}

TS_INLINE void ts_find_line(struct ts_line *line, const struct ts_command *command,
                            enum ts_line_style style)
{
    const struct ts_pipeline *pipeline = command->mesh->pipeline;
    const struct ts_position *from = ts_position_of(command, 0), *to = ts_position_of(command, 1);
    if (from->x == to->x && from->y == to->y)
        *line = (struct ts_line){0};
    else if (style != TS_LINE_ALIASED)
        ts_find_rectangle(line, from, to, pipeline->line_width, style == TS_LINE_SMOOTH);
    else
        ts_find_aliased_line(line, from, to, pipeline->line_width);
}

#endif
