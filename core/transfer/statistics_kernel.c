#include "core/transfer/colors.h"
#include "core/transfer/statistics.h"

struct running {
    struct ts_histogram *histogram;
    f32v (*extremes)[TS_CHANNELS];
};

static void tally_span(const void *data, int x, int y, struct ts_colors *colors)
{
    const struct running *running = data;
    uint32_t(*counts)[TS_CHANNELS] = running->histogram->counts;
    int width = running->histogram->width;
    (void)x, (void)y;

    for (int i = 0; i < ts_vectors_for(colors->count); i++) {
        int lanes = ts_min(colors->count - i * TS_LANES, TS_LANES);
        i32v real = ts_lane_numbers() < lanes, bins[TS_CHANNELS];
        for (int channel = 0; channel < TS_CHANNELS; channel++) {
            f32v value = colors->planes[channel][i];
            f32v *least = &running->extremes[0][channel], *most = &running->extremes[1][channel];
            *least = ts_selectf(real & (value < *least), value, *least);
            *most = ts_selectf(real & (value > *most), value, *most);
            bins[channel] = ts_table_index(value, width);
        }
        /* Neighbours often share a bin; going round the channels hides the wait for its count. */
        for (int lane = 0; width && lane < lanes; lane++)
#pragma GCC unroll 4
            for (int channel = 0; channel < TS_CHANNELS; channel++)
                counts[bins[channel][lane]][channel]++;
    }
}

void TS_KERNEL(ts_tally)(const struct ts_conversion *conversion, const struct ts_patch *patch,
                         struct ts_tally *tally)
{
    float *least = tally->minmax.extremes[0], *most = tally->minmax.extremes[1];
    f32v extremes[2][TS_CHANNELS];
    for (int i = 0; i < TS_CHANNELS; i++) {
        extremes[0][i] = ts_splatf(least[i]);
        extremes[1][i] = ts_splatf(most[i]);
    }
    struct running running = {&tally->histogram, extremes};
    TS_KERNEL(ts_transfer_colors)(conversion, patch, tally_span, &running);
    for (int i = 0; i < TS_CHANNELS; i++) {
        for (int lane = 0; lane < TS_LANES; lane++) {
            least[i] = extremes[0][i][lane] < least[i] ? extremes[0][i][lane] : least[i];
            most[i] = extremes[1][i][lane] > most[i] ? extremes[1][i][lane] : most[i];
        }
    }
}
