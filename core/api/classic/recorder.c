#include "core/api/classic/recorder.h"

#include <stdlib.h>

enum {
    FIRST_CAPACITY = 256,    /* In attributes, as are the next two. */
    KEPT_CAPACITY = 1 << 20, /* What a longer primitive took is given back. */
    MAX_CAPACITY = sizeof(size_t) > 4 ? INT32_MAX : 1 << 26,
};

static size_t capacity_of(const struct ts_recorder *recorder)
{
    return (size_t)(recorder->limit - recorder->vertices);
}

static bool resize(struct ts_recorder *recorder, size_t capacity)
{
    size_t used = recorder->vertices ? (size_t)(recorder->next - recorder->vertices) : 0;
    if (capacity > MAX_CAPACITY)
        return false;
    ts_vec4 *vertices = realloc(recorder->vertices, (capacity + TS_ATTRIBUTES) * sizeof *vertices);
    if (!vertices)
        return false;
    recorder->vertices = vertices;
    recorder->next = vertices + used;
    recorder->limit = vertices + capacity;
    return true;
}

static void set_format(struct ts_recorder *recorder, ts_attribute_set format)
{
    recorder->format = format;
    recorder->other_count = 0;
    for (ts_attribute_set others = format & ~ts_attribute_bit(TS_POSITION); others;)
        recorder->others[recorder->other_count++] = (uint8_t)ts_take_attribute(&others);
}

bool ts_recorder_init(struct ts_recorder *recorder)
{
    recorder->mode = TS_NO_MODE;
    set_format(recorder, 1 << TS_POSITION);
    return resize(recorder, FIRST_CAPACITY);
}

void ts_recorder_destroy(struct ts_recorder *recorder)
{
    free(recorder->vertices);
    free(recorder->runs);
}

void ts_recorder_restart(struct ts_recorder *recorder, ts_attribute_set format)
{
    recorder->next = recorder->vertices;
    recorder->first = 0;
    recorder->run_count = 0;
    if (format != recorder->format)
        set_format(recorder, format);
    if (capacity_of(recorder) > KEPT_CAPACITY)
        resize(recorder, KEPT_CAPACITY);
}

bool ts_recorder_grow(struct ts_recorder *recorder)
{
    return resize(recorder, 2 * capacity_of(recorder));
}

bool ts_recorder_widen(struct ts_recorder *recorder, int attribute, ts_vec4 value)
{
    size_t count = ts_recorder_count(recorder), stride = ts_recorder_stride(recorder) + 1;
    if (count * stride > capacity_of(recorder) && !resize(recorder, 2 * count * stride))
        return false;
    size_t place = ts_count_members(recorder->format & (ts_attribute_bit(attribute) - 1));
    const ts_vec4 *from = recorder->next;
    ts_vec4 *to = recorder->next = recorder->vertices + count * stride;
    while (count--)
        for (size_t i = stride; i--;)
            *--to = i == place ? value : *--from;
    set_format(recorder, recorder->format | ts_attribute_bit(attribute));
    return true;
}

static bool append_run(struct ts_recorder *recorder, uint32_t count)
{
    if (recorder->run_count == recorder->run_capacity) {
        size_t capacity = 2 * recorder->run_capacity + 16;
        struct ts_run *runs = realloc(recorder->runs, capacity * sizeof *runs);
        if (!runs)
            return false;
        recorder->runs = runs;
        recorder->run_capacity = capacity;
    }
    recorder->runs[recorder->run_count++] = (struct ts_run){recorder->mode, recorder->first, count};
    return true;
}

static void close_run(struct ts_recorder *recorder, uint32_t kept)
{
    recorder->mode = TS_NO_MODE;
    recorder->first += kept;
    recorder->next = recorder->vertices + (size_t)recorder->first * ts_recorder_stride(recorder);
}

bool ts_recorder_add_run(struct ts_recorder *recorder)
{
    uint32_t count = ts_recorder_count(recorder) - recorder->first;
    bool added = append_run(recorder, count);
    close_run(recorder, added ? count : 0);
    return added;
}

bool ts_recorder_end(struct ts_recorder *recorder)
{
    GLenum mode = recorder->mode;
    uint32_t count = ts_usable_count(mode, ts_recorder_count(recorder) - recorder->first);
    size_t last = recorder->run_count - 1;
    bool added = true;
    if (recorder->run_count > 1 && recorder->runs[last].mode == mode &&
        !ts_topologies[mode].overlap)
        recorder->runs[last].count += count;
    else if (count)
        added = append_run(recorder, count);
    close_run(recorder, added ? count : 0);
    return added;
}

struct ts_vertex_input ts_recorder_input(const struct ts_recorder *recorder,
                                         const ts_vec4 *vertices, struct ts_source *sources)
{
    size_t stride = ts_recorder_stride(recorder);
    for (size_t i = 0; i < stride; i++)
        ts_set_float_source(&sources[i], vertices + i, stride * sizeof *vertices, 4);
    return (struct ts_vertex_input){.sources = sources,
                                    .attributes = recorder->format,
                                    .last_vertex = recorder->first - 1,
                                    .padded = true};
}
