/* Reads one attribute of a vector of vertices, or of a batch. */
#include "core/base/prefetch.h"
#include "core/geometry/lanes.h"

static const uint32_t in_order[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

/* Whether `bytes` may be loaded at each vertex, though the attribute is shorter than that. */
TS_INLINE bool may_load(const struct ts_vertex_plan *plan, const struct ts_source *source,
                        const uint32_t *numbers, size_t size, size_t bytes)
{
    if (plan->draw->input.padded || size == bytes)
        return true;
    uint32_t last = source->divisor ? source->last_value : plan->last_vertex;
    return source->stride + size >= bytes && !ts_bits(ts_load(numbers) == last);
}

/* The word that is `offset` bytes into each vertex's value. */
TS_INLINE u32v gather_words(const struct ts_source *source, const uint32_t *numbers, size_t offset)
{
    uint32_t words[TS_LANES];
    for (int i = 0; i < TS_LANES; i++)
        memcpy(&words[i], source->data + (size_t)numbers[i] * source->stride + offset, 4);
    return ts_load(words);
}

TS_INLINE struct ts_vec4v gather_colors(const struct ts_source *source, const uint32_t *numbers)
{
    i32v all = (i32v)gather_words(source, numbers, 0);
    return (struct ts_vec4v){ts_to_float(all & 255) / 255, ts_to_float(all >> 8 & 255) / 255,
                             ts_to_float(all >> 16 & 255) / 255,
                             ts_to_float(all >> 24 & 255) / 255};
}

/* For fields of up to 16 bits. The results are those of ts_read_attribute. */
TS_INLINE f32v convert_field(const struct ts_source *source, u32v words, int shift, int bits)
{
    bool is_signed = ts_is_signed(source->type);
    u32v top = words << (32 - shift - bits);
    i32v value = is_signed ? (i32v)top >> (32 - bits) : (i32v)(top >> (32 - bits));
    if (source->reading == TS_AS_INTEGER)
        return (f32v)value;
    if (source->reading == TS_AS_FLOAT)
        return ts_to_float(value);
    if (is_signed && source->reading == TS_NORMALIZED_EVENLY)
        return ts_vmaxf(ts_to_float(value) / (float)((1 << (bits - 1)) - 1), ts_splatf(-1));
    return ts_to_float(is_signed ? 2 * value + 1 : value) / (float)((1 << bits) - 1);
}

TS_INLINE struct ts_vec4v fill_up(struct ts_vec4v v, size_t size, f32v one)
{
    return (struct ts_vec4v){v.x, size > 1 ? v.y : ts_splatf(0), size > 2 ? v.z : ts_splatf(0),
                             size > 3 ? v.w : one};
}

TS_INLINE struct ts_vec4v gather_fields(const struct ts_source *source, const uint32_t *numbers)
{
    bool packed = source->type >= TS_PACKED_SIGNED;
    int bits = packed ? 10 : 8 * (int)ts_component_size(source->type);
    u32v low = gather_words(source, numbers, 0);
    u32v high = ts_attribute_size(source) > 4 ? gather_words(source, numbers, 4) : low;
    struct ts_vec4v v = {convert_field(source, low, 0, bits),
                         convert_field(source, low, bits, bits),
                         convert_field(source, high, 2 * bits % 32, bits),
                         convert_field(source, high, 3 * bits % 32, packed ? 2 : bits)};
    return ts_is_bgra(source->type) ? (struct ts_vec4v){v.z, v.y, v.x, v.w} : v;
}

__attribute__((noinline)) static void gather_any(const struct ts_vertex_plan *plan,
                                                 const struct ts_source *source,
                                                 const uint32_t *numbers, struct ts_vec4v *values)
{
    size_t size = ts_attribute_size(source);
    bool integers = source->reading == TS_AS_INTEGER;
    f32v one = integers ? (f32v)ts_splat(1) : ts_splatf(1);
    if ((source->type < GL_INT || source->type >= TS_BGRA_BYTE) &&
        may_load(plan, source, numbers, size, size > 4 ? 8 : 4)) {
        *values = fill_up(gather_fields(source, numbers), source->size, one);
    } else if (integers && source->type >= GL_INT && may_load(plan, source, numbers, size, 16)) {
        *values =
            fill_up(ts_load_transposed(source->data, source->stride, numbers), source->size, one);
    } else {
        ts_vec4 rows[TS_LANES];
        for (int i = 0; i < TS_LANES; i++)
            rows[i] = ts_read_attribute(source, numbers[i]);
        *values = ts_load_transposed(rows, sizeof *rows, in_order);
    }
}

TS_INLINE void gather(const struct ts_vertex_plan *plan, const struct ts_source *source,
                      const uint32_t *numbers, struct ts_vec4v *values)
{
    size_t size = source->size;
    if (source->type == GL_FLOAT && may_load(plan, source, numbers, 4 * size, 16))
        *values =
            fill_up(ts_load_transposed(source->data, source->stride, numbers), size, ts_splatf(1));
    else if (source->type == GL_UNSIGNED_BYTE && source->reading == TS_NORMALIZED &&
             may_load(plan, source, numbers, size, 4))
        *values = fill_up(gather_colors(source, numbers), size, ts_splatf(1));
    else
        gather_any(plan, source, numbers, values);
}

void TS_KERNEL(ts_gather)(const struct ts_vertex_plan *plan, int attribute, const uint32_t *numbers,
                          struct ts_vec4v *values)
{
    gather(plan, &plan->sources[attribute], numbers, values);
}

TS_INLINE void store_values(void *const registers[4], int first, struct ts_vec4v values)
{
    const f32v components[] = {values.x, values.y, values.z, values.w};
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++)
        ts_store((float *)registers[i] + first, (u32v)components[i]);
}

/* Vertices mostly come in their order, and the next batch's are then further on. */
TS_INLINE void gather_floats(const char *data, size_t stride, const uint32_t *numbers, int lanes,
                             void *const registers[4])
{
    void *const own[] = {registers[0], registers[1], registers[2], registers[3]};
    for (int first = 0; first < lanes; first += TS_LANES) {
        const char *start = data + numbers[first] * stride;
        if (ts_bits(ts_load(&numbers[first]) != (u32v)ts_lane_numbers() + numbers[first])) {
            store_values(own, first, ts_load_transposed(data, stride, &numbers[first]));
            continue;
        }
        ts_prefetch(start + TS_SHADER_LANES * stride,
                    TS_LANES * (stride < TS_CACHE_LINE ? stride : 0));
        store_values(own, first, ts_load_transposed(start, stride, in_order));
    }
}

void TS_KERNEL(ts_gather_batch)(const struct ts_vertex_plan *plan, int attribute,
                                const uint32_t *numbers, int lanes, void *const registers[4])
{
    const struct ts_source *source = &plan->sources[attribute];
    if (source->type == GL_FLOAT && plan->draw->input.padded) {
        gather_floats(source->data, source->stride, numbers, lanes, registers);
        for (int i = source->size; i < 4; i++)
            for (int first = 0; first < lanes; first += TS_LANES)
                ts_store((float *)registers[i] + first, (u32v)ts_splatf(i == 3));
        return;
    }
    for (int first = 0; first < lanes; first += TS_LANES) {
        struct ts_vec4v values;
        gather(plan, source, &numbers[first], &values);
        store_values(registers, first, values);
    }
}
