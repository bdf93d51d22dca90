/* The state of pixel transfer (section 3.6.3), imaging included. The context owns it and its
 * tables. Conversions read it on any thread, while the context's thread waits for them. */
#ifndef TS_TRANSFER_TRANSFER_H
#define TS_TRANSFER_TRANSFER_H

#include "core/transfer/pixels.h"

enum {
    TS_MAX_PIXEL_MAP = 65536,
    TS_MAX_COLOR_TABLE = 65536,
    TS_MAX_HISTOGRAM = 65536,
    TS_MAX_FILTER = 15,
};

struct ts_scale_bias {
    float scale[TS_CHANNELS], bias[TS_CHANNELS];
};

/* In the order of their names, from GL_PIXEL_MAP_I_TO_I. */
enum { TS_MAP_I_TO_I, TS_MAP_S_TO_S, TS_MAP_I_TO_R, TS_MAP_R_TO_R = 6, TS_PIXEL_MAPS = 10 };

struct ts_pixel_map {
    GLint size;
    /* NULL for the initial map, a single 0. Colours are floats. Indices are doubles, which hold
     * any GLuint, and any GLfloat with its fraction. */
    void *values;
};

static inline const float *ts_map_values(const struct ts_pixel_map *map)
{
    static const float initial = 0;
    return map->values ? map->values : &initial;
}

static inline const double *ts_map_indices(const struct ts_pixel_map *map)
{
    static const double initial = 0;
    return map->values ? map->values : &initial;
}

/* What a colour table, a filter, a histogram or minmax keeps of a colour. */
struct ts_table_format {
    GLenum internal, base;
};

enum { TS_COLOR_TABLES = 3, TS_FILTERS = 3 }; /* Each in the order of their names. */
enum { TS_FILTER_1D, TS_FILTER_2D, TS_FILTER_SEPARABLE };

struct ts_color_table {
    struct ts_table_format format;
    GLint width;
    float (*entries)[TS_CHANNELS];
};

struct ts_filter {
    struct ts_table_format format;
    GLint width, height;
    /* Row after row. A separable filter has its row first, and its column from TS_MAX_FILTER. */
    float (*weights)[TS_CHANNELS];
};

struct ts_filter_mode {
    GLenum border_mode;
    float border_color[TS_CHANNELS];
    struct ts_scale_bias definition; /* Applied to the weights as they are given. */
};

struct ts_histogram {
    struct ts_table_format format;
    GLint width;
    bool sink;
    uint32_t (*counts)[TS_CHANNELS];
};

struct ts_minmax {
    struct ts_table_format format;
    bool sink;
    float extremes[2][TS_CHANNELS]; /* The least, then the greatest. */
};

struct ts_transfer {
    bool map_color, map_stencil;
    bool color_table_on[TS_COLOR_TABLES], filter_on[TS_FILTERS], histogram_on, minmax_on;
    GLint index_shift, index_offset;
    float depth_scale, depth_bias;
    struct ts_scale_bias color, post_convolution, post_color_matrix;
    struct ts_scale_bias table_definitions[TS_COLOR_TABLES];
    struct ts_filter_mode filter_modes[TS_FILTERS];
    float color_matrix[16]; /* The top of its stack, copied here before each transfer. */

    struct ts_pixel_map maps[TS_PIXEL_MAPS];
    struct ts_color_table color_tables[TS_COLOR_TABLES];
    struct ts_filter filters[TS_FILTERS];
    struct ts_histogram histogram;
    struct ts_minmax minmax;
};

#endif
