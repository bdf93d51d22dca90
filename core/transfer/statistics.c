#include "core/transfer/statistics.h"

#include "core/base/pool.h"
#include "core/transfer/bands.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

enum { MAX_SHARES = 8 };

struct survey {
    const struct ts_conversion *conversion;
    int shares;
    struct ts_tally tallies[MAX_SHARES];
};

void ts_reset_minmax(struct ts_minmax *minmax)
{
    for (int i = 0; i < TS_CHANNELS; i++) {
        minmax->extremes[0][i] = FLT_MAX;
        minmax->extremes[1][i] = -FLT_MAX;
    }
}

static void tally_share(void *data, int share)
{
    struct survey *survey = data;
    const struct ts_conversion *conversion = survey->conversion;
    int64_t height = conversion->height;
    struct ts_patch patch = {.box = {0, (int)(height * share / survey->shares), conversion->width,
                                     (int)(height * (share + 1) / survey->shares)}};
    for (; patch.image < conversion->from.depth && !ts_box_is_empty(patch.box); patch.image++)
        TS_CHOOSE_KERNEL(ts_tally)(conversion, &patch, &survey->tallies[share]);
}

static void add_counts(struct ts_histogram *total, const struct ts_histogram *share)
{
    for (int i = 0; i < total->width; i++)
        for (int channel = 0; channel < TS_CHANNELS; channel++)
            total->counts[i][channel] += share->counts[i][channel];
}

static void widen(struct ts_minmax *total, const struct ts_minmax *share)
{
    for (int i = 0; i < TS_CHANNELS; i++) {
        total->extremes[0][i] = fminf(total->extremes[0][i], share->extremes[0][i]);
        total->extremes[1][i] = fmaxf(total->extremes[1][i], share->extremes[1][i]);
    }
}

bool ts_gather_statistics(const struct ts_conversion *conversion, struct ts_histogram *histogram,
                          struct ts_minmax *minmax)
{
    bool large = (int64_t)conversion->width * conversion->height >= TS_PARALLEL_PIXELS;
    struct survey survey = {.conversion = conversion,
                            .shares = large ? ts_min(ts_settings.threads, MAX_SHARES) : 1};
    int width = histogram ? histogram->width : 0;
    uint32_t(*counts)[TS_CHANNELS] = calloc((size_t)survey.shares * width + 1, sizeof *counts);
    if (!counts)
        return false;

    for (int i = 0; i < survey.shares; i++) {
        survey.tallies[i].histogram.width = width;
        survey.tallies[i].histogram.counts = counts + (ptrdiff_t)i * width;
        ts_reset_minmax(&survey.tallies[i].minmax);
    }
    (large ? ts_parallel_for : ts_serial_for)(survey.shares, tally_share, &survey);
    for (int i = 0; i < survey.shares; i++) {
        if (histogram)
            add_counts(histogram, &survey.tallies[i].histogram);
        if (minmax)
            widen(minmax, &survey.tallies[i].minmax);
    }
    free(counts);
    return true;
}
