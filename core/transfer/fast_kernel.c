/* The loops of the fast paths. fast.c says when each applies. */
#include "core/base/simd/bytes.h"
#include "core/transfer/fast.h"

typedef u32v lanes_fn(const void *constants, u32v pixels);

/* Inlined with constant sizes and a known function, this is the loop of most paths. */
TS_INLINE void map_row(const uint8_t *from, int from_size, uint8_t *to, int to_size, int width,
                       lanes_fn *map, const void *constants)
{
    int tail = width % TS_LANES;
    ptrdiff_t end = width - tail;
    for (ptrdiff_t x = 0; x < end; x += TS_LANES) {
        u32v pixels = ts_load_pixels(from + x * from_size, from_size);
        ts_store_pixels(to + x * to_size, map(constants, pixels), to_size);
    }
    if (tail) {
        u32v pixels = ts_load_some(from + end * from_size, from_size, tail);
        ts_store_some(to + end * to_size, map(constants, pixels), to_size, tail);
    }
}

TS_INLINE void map_patch(const struct ts_conversion *conversion, const struct ts_patch *patch,
                         int from_size, int to_size, lanes_fn *map, const void *constants)
{
    const struct ts_patch p = *patch;
    const uint8_t *from =
        ts_source_row(conversion, patch, p.box.y0) + (ptrdiff_t)p.box.x0 * from_size;
    ptrdiff_t from_stride = conversion->from.row_stride;
    for (int y = 0; y < p.box.y1 - p.box.y0; y++)
        map_row(from + y * from_stride, from_size, p.to + y * p.stride, to_size,
                p.box.x1 - p.box.x0, map, constants);
}

/* Shuffle */

struct shuffle {
    struct ts_shuffle bytes;
    uint32_t ones;
};

TS_INLINE u32v shuffle_lanes(const void *constants, u32v pixels)
{
    const struct shuffle *shuffle = constants;
    return ts_shuffle(pixels, &shuffle->bytes) | shuffle->ones;
}

static void run_shuffle(const struct ts_conversion *conversion, const struct ts_patch *patch)
{
    struct shuffle shuffle = {ts_make_shuffle(conversion->bytes), conversion->ones};
    int from_size = ts_pixel_size(&conversion->from), to_size = ts_pixel_size(&conversion->to);
    if (from_size == 4 && to_size == 4)
        map_patch(conversion, patch, 4, 4, shuffle_lanes, &shuffle);
    else if (from_size == 3 && to_size == 4)
        map_patch(conversion, patch, 3, 4, shuffle_lanes, &shuffle);
    else if (from_size == 4 && to_size == 3)
        map_patch(conversion, patch, 4, 3, shuffle_lanes, &shuffle);
    else if (from_size == 1 && to_size == 4)
        map_patch(conversion, patch, 1, 4, shuffle_lanes, &shuffle);
    else
        map_patch(conversion, patch, from_size, to_size, shuffle_lanes, &shuffle);
}

/* Copy */

TS_INLINE u32v same_lanes(const void *constants, u32v pixels)
{
    (void)constants;
    return pixels;
}

static void run_copy(const struct ts_conversion *conversion, const struct ts_patch *patch)
{
    ptrdiff_t size = ts_pixel_size(&conversion->to);
    if (size == 4) {
        map_patch(conversion, patch, 4, 4, same_lanes, NULL);
        return;
    }
    for (int y = patch->box.y0; y < patch->box.y1; y++)
        memmove(patch->to + (y - patch->box.y0) * patch->stride,
                ts_source_row(conversion, patch, y) + patch->box.x0 * size,
                (patch->box.x1 - patch->box.x0) * size);
}

/* Palette */

static void run_palette(const struct ts_conversion *conversion, const struct ts_patch *patch)
{
    ptrdiff_t width = patch->box.x1 - patch->box.x0;
    for (int y = patch->box.y0; y < patch->box.y1; y++) {
        const uint8_t *from = ts_source_row(conversion, patch, y) + patch->box.x0;
        uint8_t *to = patch->to + (y - patch->box.y0) * patch->stride;
#pragma GCC unroll 8
        for (ptrdiff_t x = 0; x < width; x++)
            memcpy(to + 4 * x, &conversion->lookup[from[x]], 4);
    }
}

/* Curves */

static void run_curves(const struct ts_conversion *conversion, const struct ts_patch *patch)
{
    const uint8_t(*curves)[4] = (const uint8_t(*)[4])conversion->lookup;
    ptrdiff_t width = patch->box.x1 - patch->box.x0;
    run_shuffle(conversion, patch);
    for (int y = 0; y < patch->box.y1 - patch->box.y0; y++) {
        uint8_t *row = patch->to + y * patch->stride;
        for (ptrdiff_t x = 0; x < width; x++) {
            uint32_t pixel, result = 0;
            memcpy(&pixel, row + 4 * x, sizeof pixel);
#pragma GCC unroll 4
            for (int i = 0; i < 4; i++)
                result |= (uint32_t)curves[pixel >> 8 * i & 0xFF][i] << 8 * i;
            memcpy(row + 4 * x, &result, sizeof result);
        }
    }
}

/* Expand */

/* Two bytes of the result at a time, in 16-bit lanes: the even ones, then the odd ones. */
struct expansion {
    u16v raise[2], mask[2], factor[2];
    uint32_t ones;
};

TS_INLINE u32v expand_lanes(const void *constants, u32v pixels)
{
    const struct expansion *e = constants;
    u16v both = (u16v)(pixels | pixels << 16), halves[2];
#pragma GCC unroll 2
    for (int i = 0; i < 2; i++)
        halves[i] = ts_multiply_high_unsigned(both * e->raise[i] & e->mask[i], e->factor[i]) + 64;
    return (u32v)(halves[0] >> 7 | (halves[1] << 1 & 0xFF00)) | e->ones;
}

static void run_expand(const struct ts_conversion *conversion, const struct ts_patch *patch)
{
    const struct ts_pixel_type *type = conversion->from.type;
    uint32_t raise[2] = {0}, mask[2] = {0}, factor[2] = {0};
    for (int byte = 0; byte < 4; byte++) {
        int field = conversion->bytes[byte], half = byte / 2 * 16;
        if (field == TS_ZERO)
            continue;
        /* The field is raised to the top, and becomes a byte with 7 bits of fraction. */
        uint32_t top = 0xFFFFU << (16 - type->bits[field]) & 0xFFFF;
        raise[byte % 2] |= 1U << (16 - type->bits[field] - type->shift[field]) << half;
        mask[byte % 2] |= top << half;
        factor[byte % 2] |= ((255U << 23) + top / 2) / top << half;
    }
    struct expansion expansion = {.ones = conversion->ones};
    for (int i = 0; i < 2; i++) {
        expansion.raise[i] = (u16v)ts_splat((int32_t)raise[i]);
        expansion.mask[i] = (u16v)ts_splat((int32_t)mask[i]);
        expansion.factor[i] = (u16v)ts_splat((int32_t)factor[i]);
    }
    map_patch(conversion, patch, 2, 4, expand_lanes, &expansion);
}

/* Narrow and widen */

enum { PIECE = 256 }; /* Pixels. */

TS_INLINE u32v to_byte(f32v value)
{
    return (u32v)ts_round(ts_vclampf(value, 0, 1) * 255);
}

TS_INLINE u32v narrow_lanes(const void *constants, u32v components)
{
    (void)constants;
    return to_byte((f32v)components);
}

TS_INLINE u32v widen_lanes(const void *constants, u32v components)
{
    (void)constants;
    return (u32v)(ts_to_float((i32v)components) / 255);
}

TS_INLINE void run_through_bytes(const struct ts_conversion *conversion,
                                 const struct ts_patch *patch, bool widens)
{
    struct shuffle shuffle = {ts_make_shuffle(conversion->bytes), conversion->ones};
    int size = widens ? conversion->to.format->count : conversion->from.format->count;
    for (int y = patch->box.y0; y < patch->box.y1; y++) {
        for (int x = patch->box.x0, count; x < patch->box.x1; x += count) {
            const uint8_t *from = ts_source_row(conversion, patch, y) +
                                  (ptrdiff_t)x * ts_pixel_size(&conversion->from);
            uint8_t *to = patch->to + (y - patch->box.y0) * patch->stride +
                          (ptrdiff_t)(x - patch->box.x0) * ts_pixel_size(&conversion->to);
            uint8_t bytes[4 * PIECE];
            count = ts_min(patch->box.x1 - x, PIECE);
            if (widens) {
                map_row(from, 4, bytes, size, count, shuffle_lanes, &shuffle);
                map_row(bytes, 1, to, 4, count * size, widen_lanes, NULL);
            } else {
                map_row(from, 4, bytes, 1, count * size, narrow_lanes, NULL);
                map_row(bytes, size, to, 4, count, shuffle_lanes, &shuffle);
            }
        }
    }
}

static void run_narrow(const struct ts_conversion *conversion, const struct ts_patch *patch)
{
    run_through_bytes(conversion, patch, false);
}

static void run_widen(const struct ts_conversion *conversion, const struct ts_patch *patch)
{
    run_through_bytes(conversion, patch, true);
}

/* Window */

struct window {
    struct ts_scale_bias step;
    uint32_t alpha;
};

TS_INLINE u32v window_floats(const void *constants, u32v pixels)
{
    const struct window *window = constants;
    u32v colors = (u32v)ts_splat((int32_t)window->alpha);
#pragma GCC unroll 3
    for (int i = TS_RED; i <= TS_BLUE; i++)
        colors |= to_byte((f32v)pixels * window->step.scale[i] + window->step.bias[i])
                  << (16 - 8 * i);
    return colors;
}

TS_INLINE u32v window_shorts(const void *constants, u32v pixels)
{
    return window_floats(constants, (u32v)(ts_to_float((i32v)pixels) / UINT16_MAX));
}

static void run_window(const struct ts_conversion *conversion, const struct ts_patch *patch)
{
    const struct ts_scale_bias *step = &conversion->transfer->color;
    u32v alpha = to_byte(ts_splatf(step->scale[TS_ALPHA] + step->bias[TS_ALPHA]));
    struct window window = {*step, alpha[0] << 24};
    if (conversion->from.type->name == GL_FLOAT)
        map_patch(conversion, patch, 4, 4, window_floats, &window);
    else
        map_patch(conversion, patch, 2, 4, window_shorts, &window);
}

/* Depths */

/* floor(z * 2^24 - z + 1/2). Both `scaled` and its fraction are exact, and so is the comparison:
 * wherever the fraction plus 1/2 needs rounding, z is far smaller. */
TS_INLINE u32v depths_from_floats(const void *constants, u32v pixels)
{
    (void)constants;
    f32v z = ts_vclampf((f32v)pixels, 0, 1), scaled = z * 0x1p24F;
    i32v whole = ts_truncate(scaled);
    f32v excess = scaled - ts_to_float(whole) - 0.5F;
    return (u32v)(whole - (excess >= z) + (excess + 1 < z));
}

TS_INLINE u32v floats_from_depths(const void *constants, u32v pixels)
{
    (void)constants;
    return (u32v)(ts_to_float((i32v)pixels & TS_DEPTH_MAX) / (float)TS_DEPTH_MAX);
}

static void run_depths_in(const struct ts_conversion *conversion, const struct ts_patch *patch)
{
    map_patch(conversion, patch, 4, 4, depths_from_floats, NULL);
}

static void run_depths_out(const struct ts_conversion *conversion, const struct ts_patch *patch)
{
    map_patch(conversion, patch, 4, 4, floats_from_depths, NULL);
}

const struct ts_fast_loops TS_KERNEL(ts_fast_loops) = {{
    [TS_FAST_COPY] = run_copy,
    [TS_FAST_SHUFFLE] = run_shuffle,
    [TS_FAST_PALETTE] = run_palette,
    [TS_FAST_CURVES] = run_curves,
    [TS_FAST_EXPAND] = run_expand,
    [TS_FAST_NARROW] = run_narrow,
    [TS_FAST_WIDEN] = run_widen,
    [TS_FAST_WINDOW] = run_window,
    [TS_FAST_DEPTHS_IN] = run_depths_in,
    [TS_FAST_DEPTHS_OUT] = run_depths_out,
}};
