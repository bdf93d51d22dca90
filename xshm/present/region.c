#include "xshm/present/region.h"

#include <assert.h>
#include <stddef.h>

enum { MOST_BOXES = 64 };

/* Before 0.42, pixman takes no pointers to const. */
static pixman_region32_t *pixman_of(const struct ts_pixman_region *region)
{
    return (pixman_region32_t *)&region->pixman;
}

static struct ts_box from_pixman(const pixman_box32_t *box)
{
    return (struct ts_box){box->x1, box->y1, box->x2, box->y2};
}

void ts_region_init(struct ts_pixman_region *region, struct ts_box box)
{
    if (ts_box_is_empty(box))
        pixman_region32_init(&region->pixman);
    else
        pixman_region32_init_with_extents(&region->pixman,
                                          &(pixman_box32_t){box.x0, box.y0, box.x1, box.y1});
}

void ts_region_set(struct ts_pixman_region *region, struct ts_box box)
{
    pixman_region32_fini(&region->pixman);
    ts_region_init(region, box);
}

void ts_region_add(struct ts_pixman_region *region, const struct ts_pixman_region *other)
{
    struct ts_box bounds = ts_box_union(ts_region_extents(region), ts_region_extents(other));

    if (!pixman_region32_union(&region->pixman, &region->pixman, pixman_of(other)))
        ts_region_set(region, bounds);
}

void ts_region_remove(struct ts_pixman_region *region, const struct ts_pixman_region *other)
{
    struct ts_box bounds = ts_region_extents(region);

    if (!pixman_region32_subtract(&region->pixman, &region->pixman, pixman_of(other)))
        ts_region_set(region, bounds);
}

void ts_region_intersect(struct ts_pixman_region *region, const struct ts_pixman_region *other)
{
    struct ts_box bounds = ts_box_intersect(ts_region_extents(region), ts_region_extents(other));

    if (!pixman_region32_intersect(&region->pixman, &region->pixman, pixman_of(other)))
        ts_region_set(region, bounds);
}

/* A region of one box holds no memory. */
void ts_region_add_box(struct ts_pixman_region *region, struct ts_box box)
{
    struct ts_pixman_region other;

    ts_region_init(&other, box);
    ts_region_add(region, &other);
}

void ts_region_remove_box(struct ts_pixman_region *region, struct ts_box box)
{
    struct ts_pixman_region other;

    ts_region_init(&other, box);
    ts_region_remove(region, &other);
}

void ts_region_simplify(struct ts_pixman_region *region)
{
    if (ts_region_count(region) > MOST_BOXES)
        ts_region_set(region, ts_region_extents(region));
}

bool ts_region_meets(const struct ts_pixman_region *region, struct ts_box box)
{
    pixman_box32_t rectangle = {box.x0, box.y0, box.x1, box.y1};

    return pixman_region32_contains_rectangle(pixman_of(region), &rectangle) != PIXMAN_REGION_OUT;
}

struct ts_box ts_region_extents(const struct ts_pixman_region *region)
{
    return ts_region_is_empty(region) ? (struct ts_box){0}
                                      : from_pixman(pixman_region32_extents(pixman_of(region)));
}

int64_t ts_region_area(const struct ts_pixman_region *region)
{
    int64_t area = 0;

    for (int i = 0; i < ts_region_count(region); i++) {
        struct ts_box box = ts_region_box(region, i);
        area += (int64_t)(box.x1 - box.x0) * (box.y1 - box.y0);
    }
    return area;
}

int ts_region_count(const struct ts_pixman_region *region)
{
    return pixman_region32_n_rects(pixman_of(region));
}

struct ts_box ts_region_box(const struct ts_pixman_region *region, int index)
{
    assert(index >= 0 && index < ts_region_count(region));
    return from_pixman(&pixman_region32_rectangles(pixman_of(region), NULL)[index]);
}
