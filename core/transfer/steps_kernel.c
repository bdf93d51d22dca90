/* The steps of transfer that treat each colour by itself (section 3.6.5). */
#include "core/transfer/colors.h"

static void scale_and_bias(const struct ts_scale_bias *step, struct ts_colors *colors)
{
    for (int channel = 0; channel < TS_CHANNELS; channel++) {
        f32v *plane = colors->planes[channel];
        float scale = step->scale[channel], bias = step->bias[channel];
        for (int i = 0; i < ts_vectors_for(colors->count); i++)
            plane[i] = plane[i] * scale + bias;
    }
}

static void look_up(const float *table, int size, ptrdiff_t stride, f32v *plane, int count)
{
    for (int i = 0; i < ts_vectors_for(count); i++) {
        i32v index = ts_table_index(plane[i], size);
        for (int lane = 0; lane < TS_LANES; lane++)
            plane[i][lane] = table[index[lane] * stride];
    }
}

static void apply_maps(const struct ts_pixel_map *maps, struct ts_colors *colors)
{
    for (int i = 0; i < TS_CHANNELS; i++)
        look_up(ts_map_values(&maps[i]), maps[i].size, 1, colors->planes[i], colors->count);
}

static void apply_table(const struct ts_color_table *table, struct ts_colors *colors)
{
    unsigned channels = ts_channels_of(table->format.base);
    for (int i = 0; i < TS_CHANNELS; i++)
        if (channels >> i & 1)
            look_up((const float *)table->entries + i, table->width, TS_CHANNELS, colors->planes[i],
                    colors->count);
}

static void apply_matrix(const float matrix[16], struct ts_colors *colors)
{
    for (int i = 0; i < ts_vectors_for(colors->count); i++) {
        f32v red = colors->planes[TS_RED][i], green = colors->planes[TS_GREEN][i];
        f32v blue = colors->planes[TS_BLUE][i], alpha = colors->planes[TS_ALPHA][i];
        for (int row = 0; row < TS_CHANNELS; row++)
            colors->planes[row][i] = red * matrix[row] + green * matrix[4 + row] +
                                     blue * matrix[8 + row] + alpha * matrix[12 + row];
    }
}

static void apply_step(const struct ts_transfer *transfer, enum ts_transfer_step step,
                       struct ts_colors *colors)
{
    switch (step) {
    case TS_STEP_SCALE:
        scale_and_bias(&transfer->color, colors);
        break;
    case TS_STEP_MAP:
        apply_maps(&transfer->maps[TS_MAP_R_TO_R], colors);
        break;
    case TS_STEP_TABLE:
        apply_table(&transfer->color_tables[0], colors);
        break;
    case TS_STEP_CONVOLVED_SCALE:
        scale_and_bias(&transfer->post_convolution, colors);
        break;
    case TS_STEP_CONVOLVED_TABLE:
        apply_table(&transfer->color_tables[1], colors);
        break;
    case TS_STEP_MATRIX:
        apply_matrix(transfer->color_matrix, colors);
        break;
    case TS_STEP_MATRIX_SCALE:
        scale_and_bias(&transfer->post_color_matrix, colors);
        break;
    case TS_STEP_MATRIX_TABLE:
        apply_table(&transfer->color_tables[2], colors);
        break;
    default:
        break;
    }
}

void TS_KERNEL(ts_apply_steps)(const struct ts_conversion *conversion, enum ts_transfer_step first,
                               enum ts_transfer_step end, struct ts_colors *colors)
{
    for (enum ts_transfer_step step = first; step < end; step++)
        if (conversion->steps >> step & 1)
            apply_step(conversion->transfer, step, colors);
}
