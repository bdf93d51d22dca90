/* Sets of pixels, kept by pixman, in the coordinates of boxes: row 0 is at the bottom.
 *
 * No operation fails. Without memory a result is a box that holds it, so use a region only for
 * what may be done again without harm. A region starts with ts_region_init. */
#ifndef TS_XSHM_PRESENT_REGION_H
#define TS_XSHM_PRESENT_REGION_H

#include "core/base/box.h"

#include <pixman.h>

struct ts_pixman_region {
    pixman_region32_t pixman;
};

void ts_region_init(struct ts_pixman_region *region, struct ts_box box);
/* Also frees what it holds, so a region ends with this or ts_region_clear. */
void ts_region_set(struct ts_pixman_region *region, struct ts_box box);

static inline void ts_region_clear(struct ts_pixman_region *region)
{
    ts_region_set(region, (struct ts_box){0});
}

void ts_region_add(struct ts_pixman_region *region, const struct ts_pixman_region *other);
void ts_region_remove(struct ts_pixman_region *region, const struct ts_pixman_region *other);
void ts_region_intersect(struct ts_pixman_region *region, const struct ts_pixman_region *other);
void ts_region_add_box(struct ts_pixman_region *region, struct ts_box box);
void ts_region_remove_box(struct ts_pixman_region *region, struct ts_box box);

/* Makes it one box, once it has so many that each costs more than the pixels between them. */
void ts_region_simplify(struct ts_pixman_region *region);

bool ts_region_meets(const struct ts_pixman_region *region, struct ts_box box);
struct ts_box ts_region_extents(const struct ts_pixman_region *region);
int64_t ts_region_area(const struct ts_pixman_region *region);
/* Its boxes do not overlap. */
int ts_region_count(const struct ts_pixman_region *region);
struct ts_box ts_region_box(const struct ts_pixman_region *region, int index);

static inline bool ts_region_is_empty(const struct ts_pixman_region *region)
{
    return ts_region_count(region) == 0;
}

#endif
