/* glPixelStore, glPixelTransfer and glPixelZoom, and the table of all pixel state. */
#include "core/api/lifetime.h"
#include "core/api/pixels/internal.h"
#include "core/api/state_table.h"
#include "core/transfer/statistics.h"

#include <math.h>
#include <stdlib.h>

#define STORE(name, type, member) TS_STATE(name, type, 1, pixel.member, 0, 0)
#define MODE(name, type, member) TS_STATE(name, type, 1, pixel.member, GL_PIXEL_MODE_BIT, 0)
#define TRANSFER(name, type, member) MODE(name, type, transfer.member)
#define CHANNEL(name, step, channel)                    \
    TRANSFER(name##_SCALE, FLOAT, step.scale[channel]), \
        TRANSFER(name##_BIAS, FLOAT, step.bias[channel])
#define SCALE_AND_BIAS(prefix, step)                                            \
    CHANNEL(prefix##RED, step, TS_RED), CHANNEL(prefix##GREEN, step, TS_GREEN), \
        CHANNEL(prefix##BLUE, step, TS_BLUE), CHANNEL(prefix##ALPHA, step, TS_ALPHA)
#define STEP(name, member) TS_FLAG(name, pixel.transfer.member, GL_PIXEL_MODE_BIT, 0)
#define MAP_SIZE(name) \
    TS_STATE(name##_SIZE, INT, 1, pixel.transfer.maps[(name)-GL_PIXEL_MAP_I_TO_I].size, 0, 0)

/* glPixelStore looks through these in order, so the common ones are first. */
static const struct ts_state_row store_rows[] = {
    STORE(GL_UNPACK_ALIGNMENT, INT, unpack.alignment),
    STORE(GL_UNPACK_ROW_LENGTH, INT, unpack.row_length),
    STORE(GL_UNPACK_SKIP_PIXELS, INT, unpack.skip_pixels),
    STORE(GL_UNPACK_SKIP_ROWS, INT, unpack.skip_rows),
    STORE(GL_UNPACK_SWAP_BYTES, BOOL, unpack.swap_bytes),
    STORE(GL_UNPACK_LSB_FIRST, BOOL, unpack.lsb_first),
    STORE(GL_UNPACK_IMAGE_HEIGHT, INT, unpack.image_height),
    STORE(GL_UNPACK_SKIP_IMAGES, INT, unpack.skip_images),
    STORE(GL_PACK_ALIGNMENT, INT, pack.alignment),
    STORE(GL_PACK_ROW_LENGTH, INT, pack.row_length),
    STORE(GL_PACK_SKIP_PIXELS, INT, pack.skip_pixels),
    STORE(GL_PACK_SKIP_ROWS, INT, pack.skip_rows),
    STORE(GL_PACK_SWAP_BYTES, BOOL, pack.swap_bytes),
    STORE(GL_PACK_LSB_FIRST, BOOL, pack.lsb_first),
    STORE(GL_PACK_IMAGE_HEIGHT, INT, pack.image_height),
    STORE(GL_PACK_SKIP_IMAGES, INT, pack.skip_images),
    STORE(GL_PACK_INVERT_MESA, BOOL, pack.invert),
};

const struct ts_state_table ts_pixel_store_table = {TS_ROWS(store_rows)};

static const struct ts_state_row transfer_rows[] = {
    TRANSFER(GL_MAP_COLOR, BOOL, map_color),
    TRANSFER(GL_MAP_STENCIL, BOOL, map_stencil),
    TRANSFER(GL_INDEX_SHIFT, INT, index_shift),
    TRANSFER(GL_INDEX_OFFSET, INT, index_offset),
    TRANSFER(GL_DEPTH_SCALE, FLOAT, depth_scale),
    TRANSFER(GL_DEPTH_BIAS, FLOAT, depth_bias),
    SCALE_AND_BIAS(GL_, color),
    SCALE_AND_BIAS(GL_POST_CONVOLUTION_, post_convolution),
    SCALE_AND_BIAS(GL_POST_COLOR_MATRIX_, post_color_matrix),
};

const struct ts_state_table ts_pixel_transfer_table = {TS_ROWS(transfer_rows)};

static const struct ts_state_row rows[] = {
    TS_SAVED(pixel.pack, TS_PIXEL_STORE_GROUP, 0),
    TS_SAVED(pixel.unpack, TS_PIXEL_STORE_GROUP, 0),
    MODE(GL_ZOOM_X, FLOAT, zoom[0]),
    MODE(GL_ZOOM_Y, FLOAT, zoom[1]),
    STEP(GL_COLOR_TABLE, color_table_on[0]),
    STEP(GL_POST_CONVOLUTION_COLOR_TABLE, color_table_on[1]),
    STEP(GL_POST_COLOR_MATRIX_COLOR_TABLE, color_table_on[2]),
    STEP(GL_CONVOLUTION_1D, filter_on[TS_FILTER_1D]),
    STEP(GL_CONVOLUTION_2D, filter_on[TS_FILTER_2D]),
    STEP(GL_SEPARABLE_2D, filter_on[TS_FILTER_SEPARABLE]),
    STEP(GL_HISTOGRAM, histogram_on),
    STEP(GL_MINMAX, minmax_on),
    TS_SAVED(pixel.transfer.table_definitions, GL_PIXEL_MODE_BIT, 0),
    TS_SAVED(pixel.transfer.filter_modes, GL_PIXEL_MODE_BIT, 0),
    MAP_SIZE(GL_PIXEL_MAP_I_TO_I),
    MAP_SIZE(GL_PIXEL_MAP_S_TO_S),
    MAP_SIZE(GL_PIXEL_MAP_I_TO_R),
    MAP_SIZE(GL_PIXEL_MAP_I_TO_G),
    MAP_SIZE(GL_PIXEL_MAP_I_TO_B),
    MAP_SIZE(GL_PIXEL_MAP_I_TO_A),
    MAP_SIZE(GL_PIXEL_MAP_R_TO_R),
    MAP_SIZE(GL_PIXEL_MAP_G_TO_G),
    MAP_SIZE(GL_PIXEL_MAP_B_TO_B),
    MAP_SIZE(GL_PIXEL_MAP_A_TO_A),
    TS_CONSTANT(GL_MAX_PIXEL_MAP_TABLE, TS_MAX_PIXEL_MAP),
    TS_STATE(GL_ACCUM_CLEAR_VALUE, COLOR, 4, pixel.accum_clear, GL_ACCUM_BUFFER_BIT, 0),
};

const struct ts_state_table ts_pixel_table = {TS_ROWS(rows)};

static const struct ts_state_row *find_row(struct ts_context *ctx,
                                           const struct ts_state_table *table, GLenum pname)
{
    for (int i = 0; i < table->row_count; i++)
        if (table->rows[i].pname == pname)
            return &table->rows[i];
    ts_bad_enum(ctx, "pname", pname);
    return NULL;
}

static GLint nearest_integer(double value)
{
    return isnan(value) ? 0 : (GLint)fmin(fmax(round(value), INT32_MIN), INT32_MAX);
}

static void store(struct ts_context *ctx, GLenum pname, GLint value, bool truth)
{
    const struct ts_state_row *row = find_row(ctx, &ts_pixel_store_table, pname);
    if (!row)
        return;
    void *member = (char *)ctx + row->offset;
    bool aligns = pname == GL_UNPACK_ALIGNMENT || pname == GL_PACK_ALIGNMENT;
    if (row->type == TS_STATE_BOOL)
        *(bool *)member = truth;
    else if (value < 0)
        ts_error(ctx, GL_INVALID_VALUE, "param %d is negative", value);
    else if (aligns && value != 1 && value != 2 && value != 4 && value != 8)
        ts_error(ctx, GL_INVALID_VALUE, "alignment %d is not 1, 2, 4 or 8", value);
    else
        *(GLint *)member = value;
}

void ts_PixelStorei(struct ts_context *ctx, GLenum pname, GLint param)
{
    store(ctx, pname, param, param != 0);
}

void ts_PixelStoref(struct ts_context *ctx, GLenum pname, GLfloat param)
{
    store(ctx, pname, nearest_integer(param), param != 0);
}

/* A double holds any float, and any integer. */
static void set_transfer(struct ts_context *ctx, GLenum pname, double value)
{
    const struct ts_state_row *row = find_row(ctx, &ts_pixel_transfer_table, pname);
    if (!row)
        return;
    void *member = (char *)ctx + row->offset;
    if (row->type == TS_STATE_BOOL)
        *(bool *)member = value != 0;
    else if (row->type == TS_STATE_INT)
        *(GLint *)member = nearest_integer(value);
    else
        *(GLfloat *)member = (GLfloat)value;
}

void ts_PixelTransferi(struct ts_context *ctx, GLenum pname, GLint param)
{
    set_transfer(ctx, pname, param);
}

void ts_PixelTransferf(struct ts_context *ctx, GLenum pname, GLfloat param)
{
    set_transfer(ctx, pname, param);
}

void ts_PixelZoom(struct ts_context *ctx, GLfloat xfactor, GLfloat yfactor)
{
    ctx->pixel.zoom[0] = xfactor;
    ctx->pixel.zoom[1] = yfactor;
}

void ts_pixel_init(struct ts_context *ctx)
{
    static const struct ts_scale_bias identity = {.scale = {1, 1, 1, 1}};
    static const struct ts_table_format rgba = {GL_RGBA, GL_RGBA};
    struct ts_pixel_state *pixel = &ctx->pixel;
    struct ts_transfer *transfer = &pixel->transfer;

    pixel->pack.alignment = pixel->unpack.alignment = 4;
    pixel->zoom[0] = pixel->zoom[1] = transfer->depth_scale = 1;
    transfer->color = transfer->post_convolution = transfer->post_color_matrix = identity;
    for (int i = 0; i < TS_PIXEL_MAPS; i++)
        transfer->maps[i].size = 1;
    for (int i = 0; i < TS_COLOR_TABLES; i++) {
        transfer->table_definitions[i] = identity;
        transfer->color_tables[i].format = pixel->proxy_tables[i].format = rgba;
    }
    for (int i = 0; i < TS_FILTERS; i++) {
        transfer->filter_modes[i] = (struct ts_filter_mode){GL_REDUCE, {0}, identity};
        transfer->filters[i].format = rgba;
    }
    transfer->histogram.format = pixel->proxy_histogram.format = transfer->minmax.format = rgba;
    ts_reset_minmax(&transfer->minmax);
}

void ts_pixel_destroy(struct ts_context *ctx)
{
    struct ts_transfer *transfer = &ctx->pixel.transfer;
    for (int i = 0; i < TS_PIXEL_MAPS; i++)
        free(transfer->maps[i].values);
    for (int i = 0; i < TS_COLOR_TABLES; i++)
        free(transfer->color_tables[i].entries);
    for (int i = 0; i < TS_FILTERS; i++)
        free(transfer->filters[i].weights);
    free(transfer->histogram.counts);
}
