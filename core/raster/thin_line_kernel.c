/* Aliased lines one pixel wide, as specks. It follows ts_find_aliased_line, for a line in each
 * lane. */
#include "core/raster/specks.h"

/* Along the major axis. Up to here, all products fit 32 bits. */
enum { MAX_RUN = 2047 * TS_SUBPIXELS };

/* Columns run along the major axis, and rows along the minor one. Both count from the tile's
 * corner. */
struct thin_lines {
    i32v x_major;
    i32v first_column, column_count;
    i32v first_row, end_row; /* Of the scissor. */
    /* Column `first_column + k` has its pixel in row `start_row + (dividend + k * rise) / run`. */
    i32v start_row, dividend, rise, run;
    f32v per_run;
};

TS_INLINE i32v negate_where(i32v mask, i32v value)
{
    return (value ^ mask) - mask;
}

TS_INLINE i32v size_of(i32v value)
{
    return ts_vmax(value, -value);
}

/* As ts_first_column_ahead. */
TS_INLINE i32v first_column_ahead(i32v major, i32v minor, i32v backwards, i32v x_major)
{
    i32v along = ((major - 1) & (TS_SUBPIXELS - 1)) + 1 - TS_HALF_PIXEL;
    i32v across = ((minor - 1) & (TS_SUBPIXELS - 1)) + 1 - TS_HALF_PIXEL;
    i32v right_of_centre = ts_selecti(x_major, along, across) > 0;
    i32v in_diamond = size_of(along) + size_of(across) + right_of_centre < TS_HALF_PIXEL;
    i32v past_centre = (along > 0) ^ backwards;
    return ((major - 1) >> TS_SUBPIXEL_BITS) + (past_centre & ~in_diamond & (backwards | 1));
}

/* False if one is too long. The ends and the bounds count from the tile's corner. */
TS_INLINE bool set_up(struct thin_lines *lines, i32v x, i32v y, i32v dx, i32v dy,
                      struct ts_box bounds)
{
    i32v x_major = lines->x_major = size_of(dx) >= size_of(dy);
    i32v run = ts_selecti(x_major, dx, dy), rise = ts_selecti(x_major, dy, dx),
         backwards = run >> 31;
    if (ts_bits(MAX_RUN - size_of(run)))
        return false;
    i32v major = ts_selecti(x_major, x, y), minor = ts_selecti(x_major, y, x);
    i32v first = first_column_ahead(major, minor, backwards, x_major);
    i32v end = first_column_ahead(major + run, minor + rise, backwards, x_major);
    lines->first_column = ts_vmax(ts_selecti(backwards, end + 1, first),
                                  ts_selecti(x_major, ts_splat(bounds.x0), ts_splat(bounds.y0)));
    end = ts_vmin(ts_selecti(backwards, first + 1, end),
                  ts_selecti(x_major, ts_splat(bounds.x1), ts_splat(bounds.y1)));
    lines->column_count = ts_vmax(end - lines->first_column, ts_splat(0));
    lines->first_row = ts_selecti(x_major, ts_splat(bounds.y0), ts_splat(bounds.x0));
    lines->end_row = ts_selecti(x_major, ts_splat(bounds.y1), ts_splat(bounds.x1));

    /* The pixel is the lowest that the line's lower edge lets in. */
    run = lines->run = size_of(run);
    rise = lines->rise = negate_where(backwards, rise);
    i32v edge = (run * (TS_SUBPIXELS - (minor & (TS_SUBPIXELS - 1))) -
                 rise * (TS_HALF_PIXEL - (major & (TS_SUBPIXELS - 1))) + (x_major & (rise > 0))) >>
                TS_SUBPIXEL_BITS;
    i32v skipped = (lines->first_column - (major >> TS_SUBPIXEL_BITS)) & (lines->column_count > 0);
    lines->start_row = minor >> TS_SUBPIXEL_BITS;
    lines->dividend = rise * skipped - edge + run - 1;
    lines->per_run = 1 / ts_to_float(run);
    return true;
}

/* Returns the number of specks in the list. */
TS_INLINE int scan(int32_t *listed, const struct thin_lines *lines, int line_count)
{
    int count = 0, kept = 0;
    for (int n = 0; n < line_count; n++)
        count = ts_list_for_lane(listed, count, n, lines->column_count[n]);
    for (int done = 0; done < count; done += TS_LANES) {
        i32v is_listed = ts_lane_numbers() < count - done;
        i32v entries = (i32v)ts_load(&listed[done]) & is_listed, lanes = entries >> 16,
             steps = entries & 0xFFFF;
        i32v dividend = ts_pick(lines->dividend, lanes) + steps * ts_pick(lines->rise, lanes),
             run = ts_pick(lines->run, lanes);
        i32v rows = ts_floor(ts_to_float(dividend) * ts_pickf(lines->per_run, lanes));
        i32v rest =
            (i32v)((u32v)dividend - (u32v)rows * (u32v)run); /* It shows if floats were one off. */
        rows = (i32v)((u32v)rows +
                      (u32v)((rest >> 31) - (rest >= run) + ts_pick(lines->start_row, lanes)));
        i32v columns = steps + ts_pick(lines->first_column, lanes),
             x_major = ts_pick(lines->x_major, lanes);
        i32v inside = is_listed & (rows >= ts_pick(lines->first_row, lanes)) &
                      (rows < ts_pick(lines->end_row, lanes));
        kept = ts_list_specks(
            listed, kept,
            ts_pair(ts_selecti(x_major, columns, rows), ts_selecti(x_major, rows, columns)), lanes,
            ts_bits(inside));
    }
    return kept;
}

TS_INLINE struct ts_vec4v find_slopes(const struct ts_corner_lanes *from,
                                      const struct ts_corner_lanes *to, f32v per)
{
    return (struct ts_vec4v){(to->depth - from->depth) * per,
                             (to->inverse_w - from->inverse_w) * per,
                             to->inverse_w * per,
                             {0}};
}

const struct ts_command *TS_KERNEL(ts_draw_line_specks)(struct ts_tile *tile,
                                                        const struct ts_command *first,
                                                        const struct ts_command *end)
{
    const struct ts_pipeline *pipeline = tile->queue->pipeline;
    struct ts_box bounds = ts_box_intersect(pipeline->raster.scissor, tile->box);
    int x0 = tile->box.x0, y0 = tile->box.y0;
    bounds = (struct ts_box){bounds.x0 - x0, bounds.y0 - y0, bounds.x1 - x0, bounds.y1 - y0};
    for (struct ts_command_lanes commands; first != end; first += commands.count) {
        ts_take_commands(&commands, first, end);
        struct ts_corner_lanes from = ts_load_corners(&commands, 0, pipeline->fragment.depth_scale);
        struct ts_corner_lanes to = ts_load_corners(&commands, 1, pipeline->fragment.depth_scale);
        struct thin_lines lines;
        if (!set_up(&lines, from.x - x0 * TS_SUBPIXELS, from.y - y0 * TS_SUBPIXELS, to.x - from.x,
                    to.y - from.y, bounds))
            break;
        int count = scan(tile->queue->listed, &lines, commands.count);
        if (!count)
            continue;
        f32v dx = ts_to_float(to.x - from.x) / TS_SUBPIXELS,
             dy = ts_to_float(to.y - from.y) / TS_SUBPIXELS;
        f32v scale = 1 / (dx * dx + dy * dy);
        const struct ts_plane_lanes planes = {{.x = from.depth, .y = from.inverse_w},
                                              find_slopes(&from, &to, dx * scale),
                                              find_slopes(&from, &to, dy * scale)};
        TS_KERNEL(ts_draw_specks)
        (tile,
         &(struct ts_speck_source){&commands, 2, &planes, tile->queue->listed, count, from.x,
                                   from.y},
         1);
    }
    return first;
}
