#include "core/transfer/bands.h"

#include "core/base/float_mode.h"
#include "core/base/pool.h"

#include <stdint.h>

enum { BAND_ROWS = 16 };

struct bands {
    struct ts_box box;
    ts_band_fn *work;
    const void *data;
};

static void run_band(void *data, int index)
{
    const struct bands *bands = data;
    struct ts_box band = bands->box;
    band.y0 += index * BAND_ROWS;
    band.y1 = band.y0 + ts_min(BAND_ROWS, band.y1 - band.y0);
    bands->work(bands->data, band);
}

void ts_as_one_band(struct ts_box box, ts_band_fn *work, const void *data)
{
    if (ts_box_is_empty(box))
        return;
    ts_float_mode saved = ts_enter_float_mode();
    work(data, box);
    ts_leave_float_mode(saved);
}

void ts_for_bands(struct ts_box box, ts_band_fn *work, const void *data)
{
    int height = box.y1 - box.y0;
    if (ts_box_is_empty(box) || (int64_t)(box.x1 - box.x0) * height < TS_PARALLEL_PIXELS)
        ts_as_one_band(box, work, data);
    else
        ts_parallel_for((height - 1) / BAND_ROWS + 1, run_band, &(struct bands){box, work, data});
}
