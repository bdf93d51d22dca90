/* Describing, matching and sorting configs. GLX and EGL go by the same rules under different
 * names, so each brings a table of its attributes. Nothing here has state. */
#ifndef TS_WINSYS_CHOOSE_H
#define TS_WINSYS_CHOOSE_H

#include "core/base/simd/kernel.h"
#include "xshm/visual/fbconfig.h"

enum {
    TS_DONT_CARE = -1, /* GLX_DONT_CARE and EGL_DONT_CARE */
    TS_MAX_ATTRIBUTES = 48,
    TS_MAX_PBUFFER_PIXELS = TS_MAX_IMAGE_SIZE * TS_MAX_IMAGE_SIZE,
};

/* What an attribute tells of a config. */
enum ts_property {
    TS_CONSTANT,
    TS_CONFIG_ID,
    TS_BUFFER_BITS,
    TS_CHANNEL_BITS, /* Of red, green or blue. */
    TS_ALPHA_BITS,
    TS_DEPTH_BUFFER_BITS,
    TS_STENCIL_BUFFER_BITS,
    TS_ACCUM_CHANNEL_BITS,
    TS_SAMPLE_BUFFERS,
    TS_SAMPLE_COUNT,
    TS_SRGB_CAPABLE,
    TS_DOUBLE_BUFFERED,
    TS_BINDS_AS_RGB, /* To a texture */
    TS_BINDS_AS_RGBA,
    TS_HAS_VISUAL,
    TS_VISUAL_ID,
    TS_SCREEN,
    TS_PER_API, /* Left to the table's `value`. */
};

enum ts_criterion { TS_IGNORED, TS_EXACTLY, TS_AT_LEAST, TS_ALL_BITS };

struct ts_attribute {
    int name;
    enum ts_criterion criterion;
    int unspecified; /* What a request that does not name it asks for. */
    enum ts_property property;
    int constant;
};

struct ts_attribute_table {
    const struct ts_attribute *rows;
    int count;
    int (*value)(const struct ts_fbconfig *config, int name);
};

struct ts_request {
    const struct ts_attribute_table *table;
    int wanted[TS_MAX_ATTRIBUTES]; /* For each row. */
};

int ts_buffer_bits(const struct ts_config *buffers);
bool ts_can_be_texture(const struct ts_config *buffers, bool with_alpha);

/* False if the table has no such attribute. */
bool ts_config_attribute(const struct ts_attribute_table *table, const struct ts_fbconfig *config,
                         int name, int *value);

struct ts_request ts_request_defaults(const struct ts_attribute_table *table);
/* False if the table has no such attribute. */
bool ts_request_set(struct ts_request *request, int name, int value);
int ts_request_get(const struct ts_request *request, int name);

/* A request for a config's id ignores everything else. */
bool ts_request_matches(const struct ts_request *request, const struct ts_fbconfig *config);

/* Puts the best match first: GLX 1.4, section 3.3.3, and EGL 1.4, section 3.4.1.2. Only GLX
 * prescribes an order by the class of visual. Without that the ids decide, which begin with the
 * best visual too. */
void ts_configs_sort(const struct ts_fbconfig **configs, int count, bool by_class);

/* Whether `handle` points at one of the list's configs. */
bool ts_config_list_has(struct ts_config_list list, const void *handle);

/* Finds `name` among pairs of a name and a value. */
static inline bool ts_look_up(const int (*pairs)[2], int count, int name, int *value)
{
    for (int i = 0; i < count; i++) {
        if (pairs[i][0] == name) {
            *value = pairs[i][1];
            return true;
        }
    }
    return false;
}

#endif
