/* The ten pixel maps. Their entries are not subject to glPixelStore. */
#include "core/api/pixels/internal.h"
#include "core/transfer/elements.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static struct ts_pixel_map *find_map(struct ts_context *ctx, GLenum name)
{
    if (name - GL_PIXEL_MAP_I_TO_I < TS_PIXEL_MAPS)
        return &ctx->pixel.transfer.maps[name - GL_PIXEL_MAP_I_TO_I];
    ts_bad_enum(ctx, "map", name);
    return NULL;
}

static bool holds_indices(GLenum name)
{
    return name == GL_PIXEL_MAP_I_TO_I || name == GL_PIXEL_MAP_S_TO_S;
}

/* The integer that stands for 1. */
static double unit_of(GLenum name, GLenum type)
{
    return holds_indices(name) ? 1 : type == GL_UNSIGNED_INT ? UINT32_MAX : UINT16_MAX;
}

static bool is_valid_size(GLenum name, GLsizei size)
{
    return size >= 1 && size <= TS_MAX_PIXEL_MAP &&
           (name >= GL_PIXEL_MAP_R_TO_R || (size & (size - 1)) == 0);
}

static struct ts_pixel_request entries(GLsizei size, GLenum type, const void *values)
{
    struct ts_pixel_request request = ts_request_row(size, GL_RED, type, values);
    request.tight = true;
    return request;
}

static double load_entry(GLenum name, const struct ts_pixels *from, int i)
{
    union {
        uint32_t integer;
        float real;
    } entry;
    ts_load_elements(from, (struct ts_span){from->data, i, 1}, 0, &entry.integer);
    double value = from->type->number == TS_FLOAT ? entry.real
                                                  : entry.integer / unit_of(name, from->type->name);
    if (name == GL_PIXEL_MAP_S_TO_S)
        return round(value);
    return holds_indices(name) ? value : ts_clampf((float)value, 0, 1);
}

static void set_map(struct ts_context *ctx, GLenum name, struct ts_pixel_request request)
{
    TS_HOLD_BUFFER(ctx, pixel_unpack);
    struct ts_pixel_map *map = find_map(ctx, name);
    if (!map)
        return;
    if (!is_valid_size(name, request.width)) {
        ts_error(ctx, GL_INVALID_VALUE, "mapsize %d is out of range, or not a power of two",
                 request.width);
        return;
    }
    struct ts_pixels from;
    if (!ts_unpack_source(ctx, &request, &from) || !from.data)
        return;
    size_t entry_size = holds_indices(name) ? sizeof(double) : sizeof(float);
    void *values = realloc(map->values, from.width * entry_size);
    if (!values) {
        ts_out_of_memory(ctx);
        return;
    }
    for (int i = 0; i < from.width; i++) {
        if (holds_indices(name))
            ((double *)values)[i] = load_entry(name, &from, i);
        else
            ((float *)values)[i] = (float)load_entry(name, &from, i);
    }
    *map = (struct ts_pixel_map){from.width, values};
}

static void get_map(struct ts_context *ctx, GLenum name, GLenum type, void *values)
{
    TS_HOLD_BUFFER(ctx, pixel_pack);
    const struct ts_pixel_map *map = find_map(ctx, name);
    if (!map)
        return;
    struct ts_pixel_request request = entries(map->size, type, values);
    struct ts_pixels to;
    if (!ts_pack_destination(ctx, &request, &to) || !to.data)
        return;
    for (int i = 0; i < map->size; i++) {
        double value = holds_indices(name) ? ts_map_indices(map)[i] : ts_map_values(map)[i];
        uint32_t element = ts_index_from_double(round(value * unit_of(name, type)));
        if (type == GL_FLOAT)
            memcpy(&element, &(float){(float)value}, sizeof element);
        ts_store_elements(&to, (struct ts_span){to.data, i, 1}, 0, &element);
    }
}

static void play_map(struct ts_context *ctx, const void *payload)
{
    const struct ts_pixel_call *call = payload;
    set_map(ctx, call->target, call->images[0]);
}

static void save_map(struct ts_context *ctx, GLenum name, struct ts_pixel_request request)
{
    static const struct ts_node_type node = {"glPixelMap", play_map, ts_destroy_pixel_call, false};
    if (!is_valid_size(name, request.width))
        ts_forget_pixels(&request);
    ts_record_pixel_call(ctx, &node, (struct ts_pixel_call){name, 0, 0, {request}});
}

void ts_PixelMapfv(struct ts_context *ctx, GLenum map, GLsizei mapsize, const GLfloat *values)
{
    set_map(ctx, map, entries(mapsize, GL_FLOAT, values));
}

void ts_PixelMapuiv(struct ts_context *ctx, GLenum map, GLsizei mapsize, const GLuint *values)
{
    set_map(ctx, map, entries(mapsize, GL_UNSIGNED_INT, values));
}

void ts_PixelMapusv(struct ts_context *ctx, GLenum map, GLsizei mapsize, const GLushort *values)
{
    set_map(ctx, map, entries(mapsize, GL_UNSIGNED_SHORT, values));
}

void ts_save_PixelMapfv(struct ts_context *ctx, GLenum map, GLsizei mapsize, const GLfloat *values)
{
    save_map(ctx, map, entries(mapsize, GL_FLOAT, values));
}

void ts_save_PixelMapuiv(struct ts_context *ctx, GLenum map, GLsizei mapsize, const GLuint *values)
{
    save_map(ctx, map, entries(mapsize, GL_UNSIGNED_INT, values));
}

void ts_save_PixelMapusv(struct ts_context *ctx, GLenum map, GLsizei mapsize,
                         const GLushort *values)
{
    save_map(ctx, map, entries(mapsize, GL_UNSIGNED_SHORT, values));
}

void ts_GetPixelMapfv(struct ts_context *ctx, GLenum map, GLfloat *values)
{
    get_map(ctx, map, GL_FLOAT, values);
}

void ts_GetPixelMapuiv(struct ts_context *ctx, GLenum map, GLuint *values)
{
    get_map(ctx, map, GL_UNSIGNED_INT, values);
}

void ts_GetPixelMapusv(struct ts_context *ctx, GLenum map, GLushort *values)
{
    get_map(ctx, map, GL_UNSIGNED_SHORT, values);
}
