#include "core/transfer/convert.h"

#include "core/transfer/bands.h"
#include "core/transfer/fast.h"

#include <math.h>
#include <stdlib.h>

uint32_t ts_index_from_double(double value)
{
    value = floor(value);
    if (!(fabs(value) < 0x1p62))
        value = isfinite(value) ? fmod(value, 0x1p32) : 0;
    return (uint32_t)(int64_t)value;
}

unsigned ts_channels_of(GLenum base_format)
{
    const uint8_t *channels = ts_find_base_format(base_format)->pack;
    unsigned changed = 0;
    for (int i = 0; i < TS_CHANNELS; i++)
        changed |= (unsigned)(channels[i] < TS_CHANNELS) << i;
    return changed;
}

int ts_choose_filter(const struct ts_transfer *transfer, int dimensions, int *width, int *height)
{
    int index = dimensions == 1                     ? TS_FILTER_1D
                : transfer->filter_on[TS_FILTER_2D] ? TS_FILTER_2D
                                                    : TS_FILTER_SEPARABLE;
    const struct ts_filter *filter = &transfer->filters[index];
    if (dimensions == 3 || !transfer->filter_on[index] || !filter->width || !filter->height)
        return -1;
    if (transfer->filter_modes[index].border_mode == GL_REDUCE && *width >= 0 && *height >= 0) {
        *width = ts_max(*width - (filter->width - 1), 0);
        *height = ts_max(*height - (filter->height - 1), 0);
    }
    return index;
}

static bool scales(const struct ts_scale_bias *step)
{
    bool changes = false;
    for (int i = 0; i < TS_CHANNELS; i++)
        changes |= step->scale[i] != 1 || step->bias[i] != 0;
    return changes;
}

static bool looks_up(const struct ts_transfer *transfer, int table)
{
    return transfer->color_table_on[table] && transfer->color_tables[table].width > 0;
}

static bool mixes(const float matrix[16])
{
    bool changes = false;
    for (int i = 0; i < 16; i++)
        changes |= matrix[i] != (i % 5 == 0 ? 1.0F : 0.0F);
    return changes;
}

unsigned ts_find_steps(const struct ts_transfer *transfer, bool from_indices, bool convolves)
{
    /* Colours that come from indices join the way after the maps. */
    return (unsigned)(!from_indices && scales(&transfer->color)) << TS_STEP_SCALE |
           (unsigned)(!from_indices && transfer->map_color) << TS_STEP_MAP |
           (unsigned)looks_up(transfer, 0) << TS_STEP_TABLE |
           (unsigned)convolves << TS_STEP_CONVOLVE |
           (unsigned)(convolves && scales(&transfer->post_convolution)) << TS_STEP_CONVOLVED_SCALE |
           (unsigned)looks_up(transfer, 1) << TS_STEP_CONVOLVED_TABLE |
           (unsigned)mixes(transfer->color_matrix) << TS_STEP_MATRIX |
           (unsigned)scales(&transfer->post_color_matrix) << TS_STEP_MATRIX_SCALE |
           (unsigned)looks_up(transfer, 2) << TS_STEP_MATRIX_TABLE;
}

void ts_plan_conversion(struct ts_conversion *conversion, const struct ts_pixels *from,
                        const struct ts_pixels *to, const struct ts_transfer *transfer,
                        int dimensions)
{
    enum ts_pixel_kind kind = to->format->kind;
    conversion->run = kind == TS_PIXELS_COLOR   ? TS_CHOOSE_KERNEL(ts_convert_colors)
                      : kind == TS_PIXELS_DEPTH ? TS_CHOOSE_KERNEL(ts_convert_depths)
                                                : TS_CHOOSE_KERNEL(ts_convert_indices);
    conversion->from = *from;
    conversion->to = *to;
    conversion->transfer = transfer;
    conversion->steps = 0;
    conversion->width = from->width;
    conversion->height = from->height;
    if (transfer && kind == TS_PIXELS_COLOR && !to->format->integer) {
        conversion->filter =
            ts_choose_filter(transfer, dimensions, &conversion->width, &conversion->height);
        conversion->steps =
            ts_find_steps(transfer, from->format->kind == TS_PIXELS_INDEX, conversion->filter >= 0);
    }
    if (ts_settings.fast_paths && TS_LITTLE_ENDIAN)
        ts_choose_fast_path(conversion);
}

struct conversion_job {
    const struct ts_conversion *conversion;
    const struct ts_pixels *to;
    int image;
};

static void convert_band(const void *data, struct ts_box band)
{
    const struct conversion_job *job = data;
    uint8_t *to = ts_pixel_address(job->to, 0, band.y0) + job->image * job->to->image_stride;
    job->conversion->run(job->conversion,
                         &(struct ts_patch){band, job->image, to, job->to->row_stride});
}

void ts_run_conversion(const struct ts_conversion *conversion, const struct ts_pixels *to)
{
    struct ts_box box = {0, 0, ts_min(conversion->width, to->width),
                         ts_min(conversion->height, to->height)};
    /* glPixelStore can make rows share bytes, and those must be written in order. */
    bool rows_are_apart =
        to->type->number != TS_BIT && labs(to->row_stride) >= (long)box.x1 * ts_pixel_size(to);
    for (int image = 0; image < to->depth; image++) {
        struct conversion_job job = {conversion, to, image};
        (rows_are_apart ? ts_for_bands : ts_as_one_band)(box, convert_band, &job);
    }
}
