/* Reads one attribute of a vector of vertices. */
#include "core/geometry/lanes.h"

/* Whether `bytes` may be loaded at each vertex, though the attribute is shorter than that. */
TS_INLINE bool may_load(const struct ts_vertex_plan *plan, const struct ts_source *source,
                        const uint32_t *numbers, size_t size, size_t bytes)
{
    if (plan->draw->input.padded || size == bytes)
        return true;
    return source->stride + size >= bytes && !ts_bits(ts_load(numbers) == plan->last_vertex);
}

TS_INLINE struct ts_vec4v gather_bytes(const struct ts_source *source, const uint32_t *numbers)
{
    uint32_t words[TS_LANES];
    for (int i = 0; i < TS_LANES; i++) {
        const uint8_t *b = (const uint8_t *)source->data + (size_t)numbers[i] * source->stride;
        words[i] = b[0] | b[1] << 8 | b[2] << 16 | (uint32_t)b[3] << 24;
    }
    i32v all = (i32v)ts_load(words);
    return (struct ts_vec4v){ts_to_float(all & 255) / 255, ts_to_float(all >> 8 & 255) / 255,
                             ts_to_float(all >> 16 & 255) / 255,
                             ts_to_float(all >> 24 & 255) / 255};
}

__attribute__((noinline)) static void gather_any(const struct ts_source *source,
                                                 const uint32_t *numbers, struct ts_vec4v *values)
{
    static const uint32_t in_order[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    ts_vec4 rows[TS_LANES];
    for (int i = 0; i < TS_LANES; i++)
        rows[i] = ts_read_attribute(source, numbers[i]);
    *values = ts_load_transposed(rows, sizeof *rows, in_order);
}

void TS_KERNEL(ts_gather)(const struct ts_vertex_plan *plan, int attribute, const uint32_t *numbers,
                          struct ts_vec4v *values)
{
    const struct ts_source *source = &plan->sources[attribute];
    size_t size = source->size;
    struct ts_vec4v v;
    if (source->type == GL_FLOAT && may_load(plan, source, numbers, 4 * size, 16)) {
        v = ts_load_transposed(source->data, source->stride, numbers);
    } else if (source->type == GL_UNSIGNED_BYTE && source->normalized &&
               may_load(plan, source, numbers, size, 4)) {
        v = gather_bytes(source, numbers);
    } else if (source->type == TS_BGRA_BYTE && may_load(plan, source, numbers, size, 4)) {
        v = gather_bytes(source, numbers);
        v = (struct ts_vec4v){v.z, v.y, v.x, v.w};
    } else {
        gather_any(source, numbers, values);
        return;
    }
    *values = (struct ts_vec4v){v.x, size > 1 ? v.y : ts_splatf(0), size > 2 ? v.z : ts_splatf(0),
                                size > 3 ? v.w : ts_splatf(1)};
}
