/* Turns runs of elements into a list of vertices, and primitives whose corners point into it. */
#include "core/base/simd/bytes.h"
#include "core/geometry/primitives.h"

TS_INLINE u32v load_indices(const struct ts_vertex_input *input, size_t element)
{
    const uint8_t *from = (const uint8_t *)input->indices + element * input->index_size;
    return input->index_size == 4 ? ts_load(from)
                                  : ts_load_pixels(from, input->index_size == 2 ? 2 : 1);
}

/* ts_vertex_number of each. */
TS_INLINE u32v to_numbers(const struct ts_vertex_input *input, u32v indices)
{
    u32v numbers = indices - input->first_index, last = (u32v){0} + input->last_vertex;
    return ts_select(numbers < last, numbers, last);
}

TS_INLINE uint32_t number_of(const struct ts_vertex_input *input, uint32_t element)
{
    return ts_vertex_number(input, input->indices ? ts_read_index(input, element) : element);
}

TS_INLINE void list_elements(const struct ts_vertex_input *input, uint32_t first, uint32_t count,
                             uint32_t *numbers)
{
    uint32_t i = 0;
    if (!input->indices)
        for (; i < count; i += TS_LANES)
            ts_store(&numbers[i], to_numbers(input, (u32v)ts_lane_numbers() + (first + i)));
    for (; i + TS_LANES <= count; i += TS_LANES)
        ts_store(&numbers[i], to_numbers(input, load_indices(input, first + i)));
    for (; i < count; i++)
        numbers[i] = number_of(input, first + i);
}

/* Lists the piece's elements as vertices, in their order. */
TS_INLINE void add_vertices(struct ts_primitives *primitives, struct ts_cursor at, uint32_t count)
{
    const struct ts_vertex_input *input = &primitives->plan.draw->input;
    uint32_t *numbers = &primitives->numbers[primitives->vertex_count];
    bool wraps = at.done + count > at.run->count;
    list_elements(input, at.run->first + at.done, count - wraps, numbers);
    if (wraps)
        numbers[count - 1] = number_of(input, at.run->first);
    if (at.done && ts_topologies[at.run->mode].pivot)
        numbers[0] = number_of(input, at.run->first);
    primitives->vertex_count += (int)count;
}

/* Writes `count` values: even and odd by turns, and greater by `step` with each pair. */
TS_INLINE void alternate(uint32_t *to, int count, int even, int odd, int step)
{
    i32v lane = ts_lane_numbers();
    /* The products are small, and every instruction set can multiply halves. */
    i32v values = (i32v)((i16v)(lane >> 1) * (i16v)ts_splat(step)) +
                  ts_selecti((lane & 1) == 0, ts_splat(even), ts_splat(odd));
    for (int i = 0; i < count; i += TS_LANES, values += step * TS_LANES / 2)
        ts_store(&to[i], (u32v)values);
}

/* The neighbours across the first and the last edge of a piece of a strip with adjacency. */
static void add_outer_neighbors(struct ts_primitives *primitives, struct ts_cursor at,
                                uint32_t elements, int first)
{
    uint32_t end = at.done + elements;
    uint32_t outer[] = {at.done ? at.done - 2 : 1, end < at.run->count ? end : end - 1};
    int last = primitives->count - 1;
    primitives->corners[1][first] = (uint32_t)primitives->vertex_count;
    primitives->corners[(last - first) % 2 ? 5 : 3][last] = (uint32_t)primitives->vertex_count + 1;
    for (int i = 0; i < 2; i++)
        primitives->numbers[primitives->vertex_count++] =
            number_of(&primitives->plan.draw->input, at.run->first + outer[i]);
}

TS_INLINE void add_piece(struct ts_primitives *primitives, struct ts_cursor at, uint32_t elements)
{
    const struct ts_topology *topology = ts_topology_of(at.run->mode, primitives->topologies);
    int base = primitives->vertex_count, first = primitives->count;
    int count = (int)ts_primitives_in(topology, elements);
    for (int k = 0; k < topology->corner_count; k++)
        alternate(&primitives->corners[k][first], count, base + topology->corners[0][k],
                  base + topology->corners[1][k], topology->pivot >> k & 1 ? 0 : topology->step);
    uint32_t *flags = &primitives->flags[first];
    alternate(flags, count, topology->flags[0], topology->flags[1], 0);
    if (topology->first_flags && at.done == 0)
        flags[0] |= topology->first_flags;
    if (topology->last_flags && at.done + elements == at.run->count)
        flags[count - 1] |= topology->last_flags;
    primitives->count += count;
    add_vertices(primitives, at, elements);
    if (TS_UNLIKELY(topology == &ts_adjacency_topologies[GL_TRIANGLE_STRIP_ADJACENCY]))
        add_outer_neighbors(primitives, at, elements, first);
}

TS_INLINE void pad(uint32_t *values, int count)
{
    ts_store(&values[count], (u32v){0} + values[count - 1]);
}

/* Drops the vertices that a small cache has seen before. That pays only if a shader runs. */
static void drop_repeats(struct ts_primitives *primitives)
{
    enum { CACHE_SIZE = 2048 };
    uint16_t *seen = ts_borrow(CACHE_SIZE * sizeof *seen), *places = primitives->survivors;
    uint32_t *numbers = primitives->numbers, kept = 1;
    memset(seen, 0, CACHE_SIZE * sizeof *seen);
    for (int i = 0, count = primitives->vertex_count; i < count; i++) {
        uint32_t number = numbers[i], place = seen[number % CACHE_SIZE];
        bool is_new = numbers[place] != number;
        places[i] = seen[number % CACHE_SIZE] = (uint16_t)(is_new ? kept : place);
        numbers[is_new ? kept : place] = number;
        kept += is_new;
    }
    ts_give_back(seen);
    for (int k = 0; k < primitives->corner_count; k++)
        for (int i = 0, count = primitives->count; i < count; i++)
            primitives->corners[k][i] = places[primitives->corners[k][i]];
    primitives->vertex_count = (int)kept;
    pad(numbers, primitives->vertex_count);
}

/* Where indices name few vertices many times, lists each of that range once instead. */
static void share_vertices(struct ts_primitives *primitives)
{
    uint32_t *numbers = primitives->numbers;
    i32v lows = (i32v)ts_load(numbers), highs = lows;
    for (int i = TS_LANES; i < primitives->vertex_count; i += TS_LANES) {
        lows = ts_vmin(lows, (i32v)ts_load(&numbers[i]));
        highs = ts_vmax(highs, (i32v)ts_load(&numbers[i]));
    }
    int low = lows[0], high = highs[0];
    for (int i = 1; i < TS_LANES; i++) {
        low = ts_min(low, lows[i]);
        high = ts_max(high, highs[i]);
    }
    primitives->plan.last_vertex = (uint32_t)high;
    if (primitives->shading && primitives->vertex_count > TS_SHADER_LANES &&
        high - low > primitives->vertex_count / 2) {
        drop_repeats(primitives);
        return;
    }
    if (high - low >= primitives->vertex_count - 1)
        return;
    for (int k = 0; k < primitives->corner_count; k++) {
        uint32_t *corner = primitives->corners[k];
#pragma GCC unroll 4
        for (int i = 0, count = primitives->count; i < count; i++)
            corner[i] = numbers[corner[i]] - (uint32_t)low;
    }
    primitives->vertex_count = high - low + 1;
    for (int i = 0; i < primitives->vertex_count; i += TS_LANES)
        ts_store(&numbers[i], (u32v)ts_lane_numbers() + (uint32_t)(low + i));
    pad(numbers, primitives->vertex_count);
}

TS_INLINE int corner_count_of(const struct ts_primitives *primitives, const struct ts_run *run)
{
    return ts_topology_of(run->mode, primitives->topologies)->corner_count;
}

void TS_KERNEL(ts_assemble)(struct ts_primitives *primitives)
{
    const struct ts_draw *draw = primitives->plan.draw;
    struct ts_cursor cursor = primitives->cursor;
    primitives->corner_count = corner_count_of(primitives, cursor.run);
    primitives->vertex_count = primitives->count = 0;
    do {
        struct ts_cursor at = cursor;
        uint32_t room = (uint32_t)ts_max(primitives->room - primitives->vertex_count, 0);
        uint32_t elements = ts_take_piece(&cursor, draw->part.end, room);
        if (!elements)
            break;
        add_piece(primitives, at, elements);
    } while (!ts_cursor_is_at(cursor, draw->part.end) &&
             corner_count_of(primitives, cursor.run) == primitives->corner_count);
    primitives->cursor = cursor;

    pad(primitives->numbers, primitives->vertex_count);
    if (draw->input.indices)
        share_vertices(primitives);
    for (int k = 0; k < primitives->corner_count; k++)
        pad(primitives->corners[k], primitives->count);
}
