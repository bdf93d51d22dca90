/* Which pixels a primitive covers: those of a box whose centres are inside up to four edges.
 * It is all in integers, and so exact. Binning and the tiles both ask here. */
#ifndef TS_RASTER_SHAPE_H
#define TS_RASTER_SHAPE_H

#include "core/base/simd/vector.h"
#include "core/format/samples.h"
#include "core/raster/binner.h"

enum { TS_HALF_PIXEL = TS_SUBPIXELS / 2, TS_MAX_EDGES = 4 };

_Static_assert((TS_GUARD_MAX - TS_GUARD_MIN) * TS_SUBPIXELS *
                       (TS_TILE_WIDTH + TS_TILE_HEIGHT + 2LL * TS_IMAGE_PADDING) <
                   1 << 30,
               "an edge changes by less than 2^30 across a tile and the blocks that overhang it");

/* Pixel (x, y) is inside where a * x + b * y + c >= 0. The sizes of a and b are at most the width
 * of the guard band, in subpixels. */
struct ts_edge {
    int32_t a, b;
    int64_t c;
    int32_t rest; /* The bits of c after the point, which only samples can tell. */
};

struct ts_shape {
    struct ts_box box;
    int edge_count;
    struct ts_edge edges[TS_MAX_EDGES];
};

static inline int64_t ts_edge_at(const struct ts_edge *edge, int x, int y)
{
    return (int64_t)edge->a * x + (int64_t)edge->b * y + edge->c;
}

/* Holds the pixels whose centres p have (a, b) . (p - origin) + slack >= 0, in subpixels. */
static inline struct ts_edge ts_make_edge(int32_t a, int32_t b, const struct ts_position *origin,
                                          int64_t slack)
{
    int64_t c = (int64_t)a * (TS_HALF_PIXEL - origin->x) + (int64_t)b * (TS_HALF_PIXEL - origin->y);
    /* Centres are whole pixels apart, so the bits that are dropped could never tip the sign. */
    return (struct ts_edge){a, b, (c + slack) >> TS_SUBPIXEL_BITS,
                            (int32_t)((c + slack) & (TS_SUBPIXELS - 1))};
}

/* What to add to an edge's value at a pixel, for that at one of its samples. */
static inline int32_t ts_edge_to_sample(const struct ts_edge *edge, int sample)
{
    int32_t eighths = edge->a * ts_sample_x(sample) + edge->b * ts_sample_y(sample);
    return (eighths + edge->rest / (TS_SUBPIXELS / 8)) >> 3;
}

enum ts_overlap { TS_OUTSIDE_SHAPE, TS_PARTLY_INSIDE, TS_INSIDE_SHAPE };

static inline enum ts_overlap ts_overlap_of(const struct ts_shape *shape, struct ts_box box,
                                            bool multisample)
{
    enum ts_overlap overlap = ts_box_contains(shape->box, box) ? TS_INSIDE_SHAPE : TS_PARTLY_INSIDE;
    /* The box's samples lie between the centres of the pixels around it. */
    if (multisample)
        box = (struct ts_box){box.x0 - 1, box.y0 - 1, box.x1 + 1, box.y1 + 1};
    for (int i = 0; i < shape->edge_count; i++) {
        const struct ts_edge *edge = &shape->edges[i];
        bool right = edge->a > 0, up = edge->b > 0;
        if (ts_edge_at(edge, right ? box.x1 - 1 : box.x0, up ? box.y1 - 1 : box.y0) < 0)
            return TS_OUTSIDE_SHAPE;
        if (ts_edge_at(edge, right ? box.x0 : box.x1 - 1, up ? box.y0 : box.y1 - 1) < 0)
            overlap = TS_PARTLY_INSIDE;
    }
    return overlap;
}

static inline const struct ts_position *ts_position_of(const struct ts_command *command, int n)
{
    return &command->mesh->slots[command->arguments[n]].position;
}

/* The first pixel whose centre is at or after a subpixel coordinate. */
static inline int ts_pixel_from(int32_t coordinate)
{
    return (coordinate + TS_HALF_PIXEL - 1) >> TS_SUBPIXEL_BITS;
}

TS_INLINE i32v ts_pixels_from(i32v coordinates)
{
    return (coordinates + (TS_HALF_PIXEL - 1)) >> TS_SUBPIXEL_BITS;
}

/* A size or a width, rounded to whole pixels unless it is antialiased. */
static inline int ts_size_in_subpixels(float size, bool smooth)
{
    _Static_assert(TS_MAX_POINT_SIZE == TS_MAX_LINE_WIDTH, "one limit serves both");
    if (smooth)
        return (int)(ts_clampf(size, 0, TS_MAX_POINT_SIZE) * TS_SUBPIXELS + 0.5F);
    return (int)(ts_clampf(size, 1, TS_MAX_POINT_SIZE) + 0.5F) * TS_SUBPIXELS;
}

/* The pixels whose centres are within `margin` subpixels of the box around two positions. */
static inline struct ts_box ts_box_around(const struct ts_position *a, const struct ts_position *b,
                                          int margin)
{
    return (struct ts_box){
        ts_pixel_from(ts_min(a->x, b->x) - margin), ts_pixel_from(ts_min(a->y, b->y) - margin),
        ts_pixel_from(ts_max(a->x, b->x) + margin), ts_pixel_from(ts_max(a->y, b->y) + margin)};
}

/* Twice the area, and positive if the vertices run counterclockwise. */
static inline int64_t ts_triangle_area(const struct ts_position *a, const struct ts_position *b,
                                       const struct ts_position *c)
{
    return (int64_t)(b->x - a->x) * (c->y - a->y) - (int64_t)(c->x - a->x) * (b->y - a->y);
}

/* The fill rule: a centre on an edge belongs to the triangle that lies right of it, or above. */
TS_INLINE struct ts_edge ts_triangle_edge(const struct ts_position *from,
                                          const struct ts_position *to, int winding, bool smooth)
{
    int32_t a = (from->y - to->y) * winding, b = (to->x - from->x) * winding;
    bool owns_ties = 2 * a + (b > 0) > 0;
    /* A smooth triangle has every pixel of which any corner is inside. */
    int64_t reach = smooth ? (int64_t)(__builtin_abs(a) + __builtin_abs(b)) * TS_HALF_PIXEL : 0;
    return ts_make_edge(a, b, from, reach - !owns_ties);
}

/* It fills in the shape, since a copy would have to wait for its many small stores. */
TS_INLINE void ts_find_triangle(struct ts_shape *shape, const struct ts_command *command,
                                bool smooth)
{
    const struct ts_position *a = ts_position_of(command, 0), *b = ts_position_of(command, 1);
    const struct ts_position *c = ts_position_of(command, 2);
    struct ts_position least = {.x = ts_min(a->x, b->x), .y = ts_min(a->y, b->y)};
    struct ts_position most = {.x = ts_max(a->x, b->x), .y = ts_max(a->y, b->y)};
    least = (struct ts_position){.x = ts_min(least.x, c->x), .y = ts_min(least.y, c->y)};
    most = (struct ts_position){.x = ts_max(most.x, c->x), .y = ts_max(most.y, c->y)};
    int64_t area = ts_triangle_area(a, b, c);
    int winding = area < 0 ? -1 : 1;
    shape->box = ts_box_around(&least, &most, command->mesh->pipeline->polygon_reach);
    shape->edge_count = 3;
    shape->edges[0] = ts_triangle_edge(a, b, winding, smooth);
    shape->edges[1] = ts_triangle_edge(b, c, winding, smooth);
    shape->edges[2] = ts_triangle_edge(c, a, winding, smooth);
    if (area == 0)
        shape->box.x1 = shape->box.x0;
}

/* In subpixels. A point that would be smaller than the threshold fades instead. */
static inline int ts_point_width(const struct ts_command *command)
{
    const struct ts_raster_snapshot *raster = &command->mesh->pipeline->raster;
    int least = raster->multisample ? ts_size_in_subpixels(raster->point_fade_threshold, true) : 0;
    return ts_max(command->arguments[1], least);
}

static inline struct ts_box ts_box_of_point(const struct ts_position *centre, int reach)
{
    /* On the line between two pixels, a point is in the upper or right one. */
    struct ts_position moved = {.x = centre->x + 1, .y = centre->y + 1};
    return ts_box_around(&moved, &moved, reach);
}

static inline int ts_point_reach(const struct ts_command *command)
{
    const struct ts_raster_snapshot *raster = &command->mesh->pipeline->raster;
    return ts_point_width(command) / 2 +
           (raster->point_smooth || raster->multisample ? TS_SUBPIXELS : 0);
}

/* A point has no edges. A size of whole pixels gives the squares of section 3.3.1. */
static inline struct ts_box ts_point_box(const struct ts_command *command)
{
    return ts_box_of_point(ts_position_of(command, 0), ts_point_reach(command));
}

#endif
