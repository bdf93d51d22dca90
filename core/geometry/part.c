#include "core/geometry/part.h"

/* Of one instance. With `as_polygons`, the triangles of a quad or a polygon count as one. */
static uint64_t count_between(struct ts_cursor cursor, struct ts_cursor end, bool as_polygons)
{
    uint64_t total = 0;
    while (!ts_cursor_is_at(cursor, end)) {
        struct ts_cursor at = cursor;
        GLenum mode = at.run->mode;
        uint32_t count =
            ts_primitives_in(&ts_topologies[mode], ts_take_piece(&cursor, end, INT32_MAX));
        if (as_polygons && mode == GL_POLYGON)
            count = at.done == 0;
        else if (as_polygons && (mode == GL_QUADS || mode == GL_QUAD_STRIP))
            count /= 2;
        total += count;
    }
    return total;
}

uint64_t ts_count_primitives(const struct ts_part *part)
{
    return count_between(part->begin, part->end, false) * part->instance_count;
}

/* Makes the part empty, at the place where the next one starts. */
static void pass_part(struct ts_splitter *splitter)
{
    struct ts_part *part = &splitter->part;
    if (part->instance_count && !ts_cursor_is_at(part->end, splitter->whole.end)) {
        if (splitter->numbers_primitives)
            part->first_primitive += (uint32_t)count_between(part->begin, part->end, true);
        part->begin = part->end;
    } else {
        *part = (struct ts_part){splitter->whole.begin, splitter->whole.begin,
                                 part->first_instance + part->instance_count, 0, 0};
    }
}

bool ts_next_part(struct ts_splitter *splitter)
{
    const struct ts_part *whole = &splitter->whole;
    struct ts_part *part = &splitter->part;
    pass_part(splitter);
    uint32_t instances_left = whole->instance_count - part->first_instance, elements = 0;
    if (!instances_left)
        return false;
    for (uint32_t taken = 1; taken && !ts_cursor_is_at(part->end, whole->end); elements += taken)
        taken = ts_take_piece(&part->end, whole->end, splitter->room - elements);

    part->instance_count = 1;
    if (instances_left > 1 && elements && ts_cursor_is_at(part->begin, whole->begin) &&
        ts_cursor_is_at(part->end, whole->end)) {
        uint32_t fitting = splitter->room / elements;
        part->instance_count = fitting < instances_left ? fitting : instances_left;
    }
    splitter->elements = elements * part->instance_count;
    return elements;
}
