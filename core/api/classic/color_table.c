/* The three colour tables of the imaging subset, and their proxies. */
#include "core/api/classic/imaging.h"

#include <stdlib.h>
#include <string.h>

static bool is_proxy(GLenum target)
{
    return target - GL_PROXY_COLOR_TABLE < TS_COLOR_TABLES;
}

static struct ts_color_table *find_table(struct ts_context *ctx, GLenum target, bool allows_proxy)
{
    if (target - GL_COLOR_TABLE < TS_COLOR_TABLES)
        return &ctx->pixel.transfer.color_tables[target - GL_COLOR_TABLE];
    if (allows_proxy && is_proxy(target))
        return &ctx->pixel.proxy_tables[target - GL_PROXY_COLOR_TABLE];
    ts_bad_enum(ctx, "target", target);
    return NULL;
}

/* The scale or the bias, of a table that is no proxy; otherwise NULL. */
static float *find_parameter(struct ts_context *ctx, GLenum target, GLenum pname)
{
    if (is_proxy(target) || (pname != GL_COLOR_TABLE_SCALE && pname != GL_COLOR_TABLE_BIAS)) {
        ts_bad_enum(ctx, "pname", pname);
        return NULL;
    }
    struct ts_scale_bias *step = &ctx->pixel.transfer.table_definitions[target - GL_COLOR_TABLE];
    return pname == GL_COLOR_TABLE_SCALE ? step->scale : step->bias;
}

/* Returns the entries, to be freed, or NULL. */
static void *load_entries(struct ts_context *ctx, GLenum target, GLenum base_format,
                          const struct ts_definition *definition)
{
    const struct ts_scale_bias *step =
        &ctx->pixel.transfer.table_definitions[target - GL_COLOR_TABLE];
    int width = definition->request.width;
    float(*entries)[TS_CHANNELS] = malloc((width + 1) * sizeof *entries);
    if (!entries)
        ts_out_of_memory(ctx);
    if (!entries || !ts_load_definition(ctx, definition, step, base_format, entries)) {
        free(entries);
        return NULL;
    }
    for (int i = 0; i < width; i++)
        for (int channel = 0; channel < TS_CHANNELS; channel++)
            entries[i][channel] = ts_clampf(entries[i][channel], 0, 1);
    return entries;
}

static void define_table(struct ts_context *ctx, GLenum target, GLenum internal_format,
                         struct ts_definition definition)
{
    struct ts_color_table *table = find_table(ctx, target, !definition.from_framebuffer);
    struct ts_color_table defined = {.width = definition.request.width};
    if (!table || !ts_check_table_format(ctx, internal_format, true, &defined.format) ||
        !ts_check_color_request(ctx, &definition.request) ||
        !ts_check_power_of_two(ctx, defined.width))
        return;
    if (is_proxy(target)) {
        *table = defined.width <= TS_MAX_COLOR_TABLE ? defined : (struct ts_color_table){0};
    } else if (defined.width > TS_MAX_COLOR_TABLE) {
        ts_error(ctx, GL_TABLE_TOO_LARGE, "width %d is above %d", defined.width,
                 TS_MAX_COLOR_TABLE);
    } else {
        defined.entries = load_entries(ctx, target, defined.format.base, &definition);
        if (defined.entries) {
            free(table->entries);
            *table = defined;
        }
    }
}

static bool has_colors(const struct ts_context *ctx, const struct ts_definition *definition)
{
    return definition->from_framebuffer || definition->request.pointer ||
           (ctx->buffer.pixel_unpack && !definition->request.captured);
}

static void replace_entries(struct ts_context *ctx, GLenum target, GLsizei start,
                            struct ts_definition definition)
{
    struct ts_color_table *table = find_table(ctx, target, false);
    GLsizei count = definition.request.width;
    if (!table || !ts_check_color_request(ctx, &definition.request))
        return;
    if (start < 0 || count > table->width - start) {
        ts_error(ctx, GL_INVALID_VALUE, "%d entries from %d are not within the table", count,
                 start);
        return;
    }
    if (!has_colors(ctx, &definition))
        return;
    void *entries = load_entries(ctx, target, table->format.base, &definition);
    if (entries && count > 0)
        memcpy(table->entries + start, entries, count * sizeof *table->entries);
    free(entries);
}

void ts_ColorTable(struct ts_context *ctx, GLenum target, GLenum internalformat, GLsizei width,
                   GLenum format, GLenum type, const void *table)
{
    define_table(ctx, target, internalformat,
                 (struct ts_definition){.request = ts_request_row(width, format, type, table)});
}

void ts_CopyColorTable(struct ts_context *ctx, GLenum target, GLenum internalformat, GLint x,
                       GLint y, GLsizei width)
{
    define_table(ctx, target, internalformat, ts_copied_definition(x, y, width, 1));
}

void ts_ColorSubTable(struct ts_context *ctx, GLenum target, GLsizei start, GLsizei count,
                      GLenum format, GLenum type, const void *data)
{
    replace_entries(ctx, target, start,
                    (struct ts_definition){.request = ts_request_row(count, format, type, data)});
}

void ts_CopyColorSubTable(struct ts_context *ctx, GLenum target, GLsizei start, GLint x, GLint y,
                          GLsizei width)
{
    replace_entries(ctx, target, start, ts_copied_definition(x, y, width, 1));
}

static void play_table(struct ts_context *ctx, const void *payload)
{
    const struct ts_pixel_call *call = payload;
    define_table(ctx, call->target, call->internal_format,
                 (struct ts_definition){.request = call->images[0]});
}

void ts_save_ColorTable(struct ts_context *ctx, GLenum target, GLenum internalformat, GLsizei width,
                        GLenum format, GLenum type, const void *table)
{
    static const struct ts_node_type node = {"glColorTable", play_table, ts_destroy_pixel_call,
                                             false};
    struct ts_pixel_call call = {
        target, internalformat, 0, {ts_request_row(width, format, type, table)}};
    ts_record_table_call(ctx, &node, call, TS_MAX_COLOR_TABLE);
}

static void play_sub_table(struct ts_context *ctx, const void *payload)
{
    const struct ts_pixel_call *call = payload;
    replace_entries(ctx, call->target, call->start,
                    (struct ts_definition){.request = call->images[0]});
}

void ts_save_ColorSubTable(struct ts_context *ctx, GLenum target, GLsizei start, GLsizei count,
                           GLenum format, GLenum type, const void *data)
{
    static const struct ts_node_type node = {"glColorSubTable", play_sub_table,
                                             ts_destroy_pixel_call, false};
    struct ts_pixel_call call = {target, 0, start, {ts_request_row(count, format, type, data)}};
    ts_record_table_call(ctx, &node, call, TS_MAX_COLOR_TABLE);
}

void ts_ColorTableParameterfv(struct ts_context *ctx, GLenum target, GLenum pname,
                              const GLfloat *params)
{
    float *parameter = find_table(ctx, target, false) ? find_parameter(ctx, target, pname) : NULL;
    if (parameter)
        memcpy(parameter, params, TS_CHANNELS * sizeof *parameter);
}

void ts_GetColorTable(struct ts_context *ctx, GLenum target, GLenum format, GLenum type,
                      void *table)
{
    TS_HOLD_BUFFER(ctx, pixel_pack);
    const struct ts_color_table *source = find_table(ctx, target, false);
    if (!source)
        return;
    struct ts_pixel_request request = ts_request_row(source->width, format, type, table);
    struct ts_pixels to;
    if (ts_pack_color_destination(ctx, &request, &to))
        ts_return_colors(&to, source->entries, source->format.base);
}

void ts_GetColorTableParameter(struct ts_context *ctx, GLenum target, GLenum pname,
                               struct ts_reply reply)
{
    const struct ts_color_table *table = find_table(ctx, target, true);
    if (!table)
        return;
    if (pname == GL_COLOR_TABLE_FORMAT) {
        ts_reply_int(reply, (GLint)table->format.internal);
    } else if (pname == GL_COLOR_TABLE_WIDTH) {
        ts_reply_int(reply, table->width);
    } else if (pname >= GL_COLOR_TABLE_RED_SIZE && pname <= GL_COLOR_TABLE_INTENSITY_SIZE) {
        GLenum base = table->width ? table->format.base : 0;
        ts_reply_int(reply, ts_table_bits(base, pname - GL_COLOR_TABLE_RED_SIZE));
    } else {
        const float *parameter = find_parameter(ctx, target, pname);
        if (parameter)
            ts_reply_floats(reply, parameter, TS_CHANNELS);
    }
}
