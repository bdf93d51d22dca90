#include "core/api/vertex/copy.h"

struct copy {
    struct ts_vertices vertices;
    struct ts_run run;
    struct ts_source sources[]; /* Then the indices, and the arrays. */
};

static uint64_t aligned(uint64_t size)
{
    return (size + 7) & -(uint64_t)8;
}

static uint64_t indices_size(const struct ts_copy_plan *plan)
{
    const struct ts_vertex_input *input = &plan->vertices->input;
    return plan->expanded ? 0 : (uint64_t)plan->vertices->runs->count * input->index_size;
}

TS_INLINE struct ts_vertex_range scan_indices(struct ts_vertex_input input, uint32_t count,
                                              int index_size)
{
    struct ts_vertex_range range = {UINT32_MAX, 0};
    input.index_size = (uint8_t)index_size;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t number = ts_vertex_number(&input, ts_read_index(&input, i));
        range.low = number < range.low ? number : range.low;
        range.high = number > range.high ? number : range.high;
    }
    return range;
}

struct ts_vertex_range ts_used_vertices(const struct ts_vertex_input *input,
                                        const struct ts_run *run)
{
    if (!input->indices)
        return (struct ts_vertex_range){ts_vertex_number(input, run->first),
                                        ts_vertex_number(input, run->first + run->count - 1)};
    return input->index_size == 4   ? scan_indices(*input, run->count, 4)
           : input->index_size == 2 ? scan_indices(*input, run->count, 2)
                                    : scan_indices(*input, run->count, 1);
}

static uint32_t values_to_copy(const struct ts_copy_plan *plan, const struct ts_source *source)
{
    return source->divisor ? source->last_value + 1 : plan->count;
}

struct ts_copy_plan ts_plan_copy(const struct ts_vertices *vertices)
{
    const struct ts_vertex_input *input = &vertices->input;
    struct ts_vertex_range range = ts_used_vertices(input, vertices->runs);
    struct ts_copy_plan plan = {vertices, range.low, range.high - range.low + 1, false, 0};
    if (input->indices && plan.count > vertices->runs->count) {
        plan.expanded = true;
        plan.count = vertices->runs->count;
    }
    uint64_t size = sizeof(struct copy) + aligned(indices_size(&plan));
    for (size_t i = 0; i < ts_count_members(input->attributes); i++)
        size +=
            sizeof(struct ts_source) + aligned((uint64_t)values_to_copy(&plan, &input->sources[i]) *
                                               ts_attribute_size(&input->sources[i]));
    plan.size = size < SIZE_MAX ? (size_t)size : SIZE_MAX;
    return plan;
}

TS_INLINE void copy_each(const struct ts_copy_plan *plan, const struct ts_source *source, char *to,
                         size_t size)
{
    const struct ts_vertex_input input = plan->vertices->input;
    const char *from = source->data;
    size_t stride = source->stride, first = plan->first, count = plan->count;
    bool expanded = plan->expanded;
    for (size_t i = 0; i < count; i++) {
        size_t number = expanded ? ts_vertex_number(&input, ts_read_index(&input, i)) : first + i;
        memcpy(to + i * size, from + number * stride, size);
    }
}

static void copy_array(const struct ts_copy_plan *plan, const struct ts_source *source, char *to)
{
    size_t size = ts_attribute_size(source);
    if (!plan->expanded && source->stride == size)
        memcpy(to, source->data + plan->first * size, plan->count * size);
    else if (size == 4)
        copy_each(plan, source, to, 4);
    else if (size == 8)
        copy_each(plan, source, to, 8);
    else if (size == 12)
        copy_each(plan, source, to, 12);
    else if (size == 16)
        copy_each(plan, source, to, 16);
    else
        copy_each(plan, source, to, size);
}

struct ts_vertices *ts_copy_vertices(const struct ts_copy_plan *plan, void *memory)
{
    const struct ts_vertex_input *original = &plan->vertices->input;
    size_t source_count = ts_count_members(original->attributes);
    struct copy *copy = memory;
    char *next = (char *)&copy->sources[source_count];
    struct ts_vertex_input input = {.sources = copy->sources,
                                    .attributes = original->attributes,
                                    .first_index =
                                        plan->expanded ? 0 : original->first_index + plan->first,
                                    .last_vertex = plan->count - 1,
                                    .first_id = original->first_id + plan->first,
                                    .padded = true};
    if (indices_size(plan)) {
        input.indices = memcpy(next, original->indices, indices_size(plan));
        input.index_size = original->index_size;
        next += aligned(indices_size(plan));
    }
    for (size_t i = 0; i < source_count; i++) {
        struct ts_source *source = &copy->sources[i];
        *source = original->sources[i];
        struct ts_copy_plan instances = {plan->vertices, .count = source->last_value + 1};
        copy_array(source->divisor ? &instances : plan, source, next);
        source->data = next;
        source->stride = (uint32_t)ts_attribute_size(source);
        next += aligned((uint64_t)values_to_copy(plan, source) * source->stride);
    }
    copy->run = *plan->vertices->runs;
    copy->vertices = (struct ts_vertices){input, &copy->run, 1,
                                          .instance_count = plan->vertices->instance_count};
    return &copy->vertices;
}
