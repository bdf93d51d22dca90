#include "winsys/choose.h"

#include <stdlib.h>

enum { CHANNEL_BITS = 8, SORT_KEYS = 8 };

int ts_buffer_bits(const struct ts_config *buffers)
{
    return buffers->index_mode ? TS_INDEX_BITS : 3 * CHANNEL_BITS + buffers->alpha_bits;
}

bool ts_can_be_texture(const struct ts_config *buffers, bool with_alpha)
{
    return !buffers->index_mode && (!with_alpha || buffers->alpha_bits);
}

static int value_of(const struct ts_attribute_table *table, int row,
                    const struct ts_fbconfig *config)
{
    const struct ts_attribute *attribute = &table->rows[row];
    const struct ts_config *buffers = &config->buffers;

    if (attribute->property == TS_PER_API)
        return table->value(config, attribute->name);

    const int values[] = {
        [TS_CONSTANT] = attribute->constant,
        [TS_CONFIG_ID] = config->id,
        [TS_BUFFER_BITS] = ts_buffer_bits(buffers),
        [TS_CHANNEL_BITS] = buffers->index_mode ? 0 : CHANNEL_BITS,
        [TS_ALPHA_BITS] = buffers->alpha_bits,
        [TS_DEPTH_BUFFER_BITS] = buffers->depth_bits,
        [TS_STENCIL_BUFFER_BITS] = buffers->stencil_bits,
        [TS_ACCUM_CHANNEL_BITS] = buffers->accum_bits,
        [TS_SAMPLE_BUFFERS] = buffers->samples > 0,
        [TS_SAMPLE_COUNT] = buffers->samples,
        [TS_SRGB_CAPABLE] = buffers->srgb,
        [TS_DOUBLE_BUFFERED] = buffers->double_buffered,
        [TS_BINDS_AS_RGB] = ts_can_be_texture(buffers, false),
        [TS_BINDS_AS_RGBA] = ts_can_be_texture(buffers, true),
        [TS_HAS_VISUAL] = config->visual.visualid != None,
        [TS_VISUAL_ID] = (int)config->visual.visualid,
        [TS_SCREEN] = config->visual.screen,
    };
    return values[attribute->property];
}

static int row_of(const struct ts_attribute_table *table, int name)
{
    for (int row = 0; row < table->count; row++)
        if (table->rows[row].name == name)
            return row;
    return -1;
}

bool ts_config_attribute(const struct ts_attribute_table *table, const struct ts_fbconfig *config,
                         int name, int *value)
{
    int row = row_of(table, name);
    if (row >= 0)
        *value = value_of(table, row, config);
    return row >= 0;
}

struct ts_request ts_request_defaults(const struct ts_attribute_table *table)
{
    struct ts_request request = {.table = table};
    for (int row = 0; row < table->count; row++)
        request.wanted[row] = table->rows[row].unspecified;
    return request;
}

bool ts_request_set(struct ts_request *request, int name, int value)
{
    int row = row_of(request->table, name);
    if (row >= 0)
        request->wanted[row] = value;
    return row >= 0;
}

int ts_request_get(const struct ts_request *request, int name)
{
    int row = row_of(request->table, name);
    return row >= 0 ? request->wanted[row] : TS_DONT_CARE;
}

static bool meets(enum ts_criterion criterion, int value, int wanted)
{
    switch (wanted == TS_DONT_CARE ? TS_IGNORED : criterion) {
    case TS_EXACTLY:
        return value == wanted;
    case TS_AT_LEAST:
        return value >= wanted;
    case TS_ALL_BITS:
        return (value & wanted) == wanted;
    default:
        return true;
    }
}

bool ts_request_matches(const struct ts_request *request, const struct ts_fbconfig *config)
{
    const struct ts_attribute_table *table = request->table;

    for (int row = 0; row < table->count; row++)
        if (table->rows[row].property == TS_CONFIG_ID && request->wanted[row] != TS_DONT_CARE)
            return config->id == request->wanted[row];
    for (int row = 0; row < table->count; row++)
        if (!meets(table->rows[row].criterion, value_of(table, row, config), request->wanted[row]))
            return false;
    return true;
}

/* Smaller keys come first. The specifications prefer more bits of what was asked for and fewer of
 * the rest; as a buffer has one size or is absent, all that match agree on the former. Depth is
 * the exception. GLX would have every request for some get 32 bits, which are slower than 24. */
static void sort_keys(const struct ts_fbconfig *config, bool by_class, int keys[SORT_KEYS])
{
    static const int class_order[] = {[TrueColor] = 0,   [DirectColor] = 1, [PseudoColor] = 2,
                                      [StaticColor] = 3, [GrayScale] = 4,   [StaticGray] = 5};
    const struct ts_config *buffers = &config->buffers;

    keys[0] = ts_buffer_bits(buffers);
    keys[1] = buffers->double_buffered;
    keys[2] = buffers->samples;
    keys[3] = buffers->depth_bits;
    keys[4] = buffers->stencil_bits;
    keys[5] = buffers->accum_bits;
    keys[6] = by_class ? class_order[config->visual.class] : 0;
    keys[7] = config->id;
}

static int compare(const void *a, const void *b, void *by_class)
{
    int keys_a[SORT_KEYS];
    int keys_b[SORT_KEYS];

    sort_keys(*(const struct ts_fbconfig *const *)a, *(bool *)by_class, keys_a);
    sort_keys(*(const struct ts_fbconfig *const *)b, *(bool *)by_class, keys_b);
    for (int i = 0; i < SORT_KEYS; i++)
        if (keys_a[i] != keys_b[i])
            return keys_a[i] - keys_b[i];
    return 0;
}

void ts_configs_sort(const struct ts_fbconfig **configs, int count, bool by_class)
{
    qsort_r(configs, count, sizeof(const struct ts_fbconfig *), compare, &by_class);
}

bool ts_config_list_has(struct ts_config_list list, const void *handle)
{
    uintptr_t offset = (uintptr_t)handle - (uintptr_t)list.configs;
    return offset < list.count * sizeof *list.configs && offset % sizeof *list.configs == 0;
}
