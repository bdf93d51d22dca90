#include "core/api/vertex/arrays.h"

#include "core/api/buffer/buffer.h"
#include "core/api/classic/compile.h"
#include "core/api/classic/immediate.h"
#include "core/api/vertex/copy.h"
#include "core/api/vertex/restart.h"
#include "core/context/stores.h"

/* The indices that every array so far has a value for. */
struct vertex_range {
    int64_t first, last;
};

/* An offset may be negative, so that the buffer starts at some later index. */
static void narrow(struct vertex_range *range, const struct ts_source *source, intptr_t offset,
                   size_t buffer_size)
{
    static const int64_t farthest = INT64_MAX / 4;
    int64_t last_start = (int64_t)buffer_size - (int64_t)ts_attribute_size(source);
    if (offset > last_start || offset < -farthest) {
        range->last = -1;
        return;
    }
    int64_t first = offset < 0 ? (source->stride - 1 - (int64_t)offset) / source->stride : 0;
    int64_t last = (last_start - offset) / source->stride;
    range->first = first > range->first ? first : range->first;
    range->last = last < range->last ? last : range->last;
}

/* For a source with a divisor, whose data is still an offset if it has a store. False if that lacks
 * even the first value. */
static bool fit_instances(struct ts_source *source, const struct ts_store *store,
                          uint32_t instance_count)
{
    struct vertex_range range = {0, (instance_count - 1) / source->divisor};
    if (store)
        narrow(&range, source, (intptr_t)source->data, store->size);
    source->last_value = (uint32_t)range.last;
    return range.first == 0 && range.last >= 0;
}

static struct ts_store *open_store(struct ts_context *ctx, struct ts_open_arrays *arrays,
                                   struct ts_buffer *buffer)
{
    struct ts_store *store = ts_buffer_read(ctx, buffer);
    if (store) {
        arrays->stores[arrays->store_count++] = &store->ref;
        arrays->streams |= store->streams;
        uint64_t edition = atomic_load_explicit(&store->edition, memory_order_relaxed);
        arrays->edition = edition > arrays->edition ? edition : arrays->edition;
    }
    return store;
}

static bool is_readable(const struct ts_array_set *set, int number)
{
    const struct ts_array_state *array = &set->arrays[number];
    return array->enabled && (set->buffers[number] || (!array->in_buffer && array->source.data));
}

/* Generic array 0 has the bit of the vertex array, over which it prevails. */
static unsigned readable_arrays(const struct ts_context *ctx)
{
    unsigned readable = 0;
    for (int number = 0, end = ts_used_arrays(ctx); number < end; number++)
        if (is_readable(&ctx->vertex.client.set, number))
            readable |= 1U << (number == TS_GENERIC_ARRAY ? TS_POSITION : number);
    return readable;
}

bool ts_open_arrays(struct ts_context *ctx, ts_attribute_set wanted, uint32_t instance_count,
                    struct ts_open_arrays *arrays)
{
    const struct ts_array_set *set = &ctx->vertex.client.set;
    struct ts_vertex_input *input = &arrays->input;
    *input = (struct ts_vertex_input){.sources = arrays->sources, .padded = true};
    arrays->store_count = 0;
    arrays->streams = false;
    arrays->edition = 0;
    struct vertex_range range = {0, INT32_MAX};
    int64_t offsets[TS_ARRAYS];
    int count = 0;
    const struct ts_buffer *last_buffer = NULL;
    const struct ts_store *store = NULL;
    for (unsigned left = readable_arrays(ctx); left;) {
        int number = ts_take_member(&left);
        int attribute = number < TS_GENERIC_ARRAY ? number : TS_GENERIC + number - TS_GENERIC_ARRAY;
        if (number == TS_POSITION && is_readable(set, TS_GENERIC_ARRAY))
            number = TS_GENERIC_ARRAY;
        const struct ts_array_state *array = &set->arrays[number];
        struct ts_buffer *buffer = set->buffers[number];
        /* Arrays often lie in one buffer, which is then locked and retained only once. */
        if (buffer != last_buffer)
            store = buffer ? open_store(ctx, arrays, buffer) : NULL;
        last_buffer = buffer;
        if (buffer && !store)
            return false;
        if (!(wanted >> attribute & 1))
            continue;
        struct ts_source *source = &arrays->sources[count];
        *source = array->source;
        offsets[count++] = store ? (intptr_t)array->source.data : 0;
        if (TS_UNLIKELY(source->divisor) && !fit_instances(source, store, instance_count))
            return false;
        if (store && !source->divisor)
            narrow(&range, source, (intptr_t)source->data, store->size);
        if (store)
            source->data = (const char *)store->bytes;
        input->attributes |= ts_attribute_bit(attribute);
        input->padded &= store != NULL;
    }
    if (range.first > range.last)
        return false;
    for (int i = 0; i < count; i++)
        arrays->sources[i].data +=
            offsets[i] + (arrays->sources[i].divisor ? 0 : range.first * arrays->sources[i].stride);
    input->first_index = input->first_id = (uint32_t)range.first;
    input->last_vertex = (uint32_t)(range.last - range.first);
    return true;
}

/* An index below the input's range is read as its last one. That stays inside the buffers, but an
 * array in the program's memory is only known to reach the indices that the program gave. */
static uint32_t lowest_safe_index(const struct ts_vertex_input *input)
{
    return input->padded ? 0 : input->first_index;
}

bool ts_open_indices(struct ts_context *ctx, struct ts_open_arrays *arrays, const void *indices,
                     GLenum type, size_t count, GLint base_vertex)
{
    size_t size = ts_component_size(type);
    if (ctx->vertex.client.set.elements) {
        const struct ts_store *store = open_store(ctx, arrays, ctx->vertex.client.set.elements);
        size_t bytes = count <= SIZE_MAX / size ? count * size : SIZE_MAX;
        if (!store || !ts_check_buffer_range(ctx, store, (uintptr_t)indices, bytes))
            return false;
        indices = store->bytes + (uintptr_t)indices;
    }
    arrays->input.indices = indices;
    arrays->input.index_size = (uint8_t)size;
    int64_t lowest =
        arrays->input.padded ? 0 : (int64_t)lowest_safe_index(&arrays->input) - base_vertex;
    for (size_t i = 0; lowest > 0 && indices && i < count; i++) {
        uint32_t index = ts_read_index(&arrays->input, i);
        if (index < lowest && index != ts_restart_index(ctx, (int)size))
            return false;
    }
    arrays->input.first_index -= (uint32_t)base_vertex;
    return indices != NULL;
}

void ts_close_arrays(struct ts_open_arrays *arrays)
{
    for (int i = 0; i < arrays->store_count; i++)
        ts_release(arrays->stores[i]);
}

/* The bytes lie in one of the open stores. */
static void note_bytes(struct ts_context *ctx, const struct ts_open_arrays *arrays,
                       const char *bytes, size_t size)
{
    for (int i = 0; i < arrays->store_count; i++) {
        struct ts_store *store = (struct ts_store *)arrays->stores[i];
        size_t start = (uintptr_t)bytes - (uintptr_t)store->bytes;
        if (store->streams && start < store->size) {
            ts_note_reading(ctx, store, (struct ts_byte_range){start, start + size});
            return;
        }
    }
}

/* Assembly may read all the vertices between the least and the greatest, whether or not an index
 * names them, and over several runs at once. */
void ts_note_runs(struct ts_context *ctx, const struct ts_open_arrays *arrays,
                  const struct ts_run *runs, size_t count)
{
    struct ts_vertex_input input = arrays->input;
    struct ts_run all = {runs->mode, runs->first,
                         runs[count - 1].first + runs[count - 1].count - runs->first};
    if (input.indices) {
        input.indices += (size_t)all.first * input.index_size;
        note_bytes(ctx, arrays, input.indices, (size_t)all.count * input.index_size);
    }
    struct ts_vertex_range vertices = ts_used_vertices(&input, &all);
    for (size_t i = 0; i < ts_count_members(input.attributes); i++) {
        const struct ts_source *source = &input.sources[i];
        struct ts_vertex_range used =
            source->divisor ? (struct ts_vertex_range){0, source->last_value} : vertices;
        note_bytes(ctx, arrays, source->data + (size_t)used.low * source->stride,
                   (size_t)(used.high - used.low) * source->stride + ts_attribute_size(source));
    }
}

static ts_vec4 read_element(const struct ts_source *source, uint32_t number)
{
    return ts_read_attribute(source, source->divisor ? 0 : number);
}

static void pass_attribute(struct ts_context *ctx, int attribute, ts_vec4 value)
{
    if (attribute == TS_EDGE_FLAG)
        value[0] = value[0] != 0 ? 1 : 0;
    if (ts_is_compiling(ctx))
        ts_compile_attribute(ctx, attribute, value);
    else if (attribute == TS_POSITION)
        ts_add_vertex(ctx, value);
    else
        ts_set_attribute(ctx, attribute, value);
}

void ts_ArrayElement(struct ts_context *ctx, GLint i)
{
    if (TS_UNLIKELY((uint32_t)i == ts_restart_index(ctx, sizeof i))) {
        if (ts_is_compiling(ctx))
            ts_save_PrimitiveRestartNV(ctx);
        else if (ctx->mode & TS_MODE_IN_PRIMITIVE)
            ts_PrimitiveRestartNV(ctx);
        return;
    }
    struct ts_open_arrays arrays;
    if (ts_open_arrays(ctx, TS_ALL_ATTRIBUTES, 1, &arrays) &&
        i >= (int64_t)lowest_safe_index(&arrays.input)) {
        uint32_t number = ts_vertex_number(&arrays.input, (uint32_t)i);
        ts_attribute_set position = arrays.input.attributes & ts_attribute_bit(TS_POSITION);
        const struct ts_source *source = &arrays.sources[position != 0];
        for (ts_attribute_set others = arrays.input.attributes & ~position; others;)
            pass_attribute(ctx, ts_take_attribute(&others), read_element(source++, number));
        if (position)
            pass_attribute(ctx, TS_POSITION, read_element(arrays.sources, number));
    }
    ts_close_arrays(&arrays);
}
