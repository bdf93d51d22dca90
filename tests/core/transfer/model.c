#include "tests/core/transfer/model.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const struct model_format model_formats[MODEL_FORMATS] = {
    {GL_COLOR_INDEX, "I"},
    {GL_STENCIL_INDEX, "S"},
    {GL_DEPTH_COMPONENT, "D"},
    {GL_RGB, "RGB"},
    {GL_BGR, "BGR"},
    {GL_RGBA, "RGBA"},
    {GL_BGRA, "BGRA"},
    {GL_ABGR_EXT, "ABGR"},
    {GL_RED, "R"},
    {GL_GREEN, "G"},
    {GL_BLUE, "B"},
    {GL_ALPHA, "A"},
    {GL_LUMINANCE, "L"},
    {GL_LUMINANCE_ALPHA, "LA"},
};

const struct model_type model_types[MODEL_TYPES] = {
    {GL_UNSIGNED_BYTE, 8, {0}, false, false},
    {GL_BYTE, 8, {0}, false, true},
    {GL_BITMAP, 1, {0}, false, false},
    {GL_UNSIGNED_SHORT, 16, {0}, false, false},
    {GL_SHORT, 16, {0}, false, true},
    {GL_UNSIGNED_INT, 32, {0}, false, false},
    {GL_INT, 32, {0}, false, true},
    {GL_FLOAT, 32, {0}, false, false},
    {GL_UNSIGNED_BYTE_3_3_2, 8, {3, 3, 2}, false, false},
    {GL_UNSIGNED_BYTE_2_3_3_REV, 8, {2, 3, 3}, true, false},
    {GL_UNSIGNED_SHORT_5_6_5, 16, {5, 6, 5}, false, false},
    {GL_UNSIGNED_SHORT_5_6_5_REV, 16, {5, 6, 5}, true, false},
    {GL_UNSIGNED_SHORT_4_4_4_4, 16, {4, 4, 4, 4}, false, false},
    {GL_UNSIGNED_SHORT_4_4_4_4_REV, 16, {4, 4, 4, 4}, true, false},
    {GL_UNSIGNED_SHORT_5_5_5_1, 16, {5, 5, 5, 1}, false, false},
    {GL_UNSIGNED_SHORT_1_5_5_5_REV, 16, {1, 5, 5, 5}, true, false},
    {GL_UNSIGNED_INT_8_8_8_8, 32, {8, 8, 8, 8}, false, false},
    {GL_UNSIGNED_INT_8_8_8_8_REV, 32, {8, 8, 8, 8}, true, false},
    {GL_UNSIGNED_INT_10_10_10_2, 32, {10, 10, 10, 2}, false, false},
    {GL_UNSIGNED_INT_2_10_10_10_REV, 32, {2, 10, 10, 10}, true, false},
};

GLenum model_mismatch(const struct model_format *format, const struct model_type *type)
{
    if (type->name == GL_BITMAP)
        return strchr("IS", format->components[0]) ? GL_NO_ERROR : GL_INVALID_ENUM;
    if (type->fields[3])
        return strlen(format->components) == 4 ? GL_NO_ERROR : GL_INVALID_OPERATION;
    return !type->fields[0] || format->name == GL_RGB ? GL_NO_ERROR : GL_INVALID_OPERATION;
}

/* Memory */

size_t model_place(const struct model_image *image, int x, int y, int component)
{
    bool packed = image->type->fields[0];
    size_t elements = packed ? 1 : strlen(image->format->components);
    size_t length = image->row_length ? image->row_length : image->width;
    size_t unit = 8 * (size_t)image->alignment;
    size_t row = (length * elements * image->type->bits + unit - 1) / unit * unit;
    y = image->invert ? image->height - 1 - y : y;
    return (y + image->skip_rows) * row +
           ((x + image->skip_pixels) * elements + (packed ? 0 : component)) * image->type->bits;
}

static uint32_t element_at(const struct model_image *image, size_t place)
{
    int size = image->type->bits / 8;
    if (size == 0)
        return image->bytes[place / 8] >> (image->lsb_first ? place % 8 : 7 - place % 8) & 1;
    uint32_t element = 0;
    bool low_first = (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__) != image->swap_bytes;
    for (int i = 0; i < size; i++)
        element = element << 8 | image->bytes[place / 8 + (low_first ? size - 1 - i : i)];
    return element;
}

static int field_of(const struct model_image *image, int component)
{
    int count = (int)strlen(image->format->components);
    return image->type->reversed ? count - 1 - component : component;
}

double model_number(const struct model_image *image, int x, int y, int component)
{
    const struct model_type *type = image->type;
    uint32_t element = element_at(image, model_place(image, x, y, component));
    if (type->name == GL_FLOAT) {
        float real;
        memcpy(&real, &element, sizeof real);
        return real;
    }
    if (type->is_signed)
        return element >> (type->bits - 1) ? element - ldexp(1, type->bits) : element;
    if (!type->fields[0])
        return element;
    int field = field_of(image, component), below = 0;
    for (int i = field + 1; i < 4; i++)
        below += type->fields[i];
    return (element >> below) % (1U << type->fields[field]);
}

double model_step(const struct model_image *image, int component)
{
    const struct model_type *type = image->type;
    int bits = type->fields[0] ? type->fields[field_of(image, component)] : type->bits;
    return (type->is_signed ? 2 : 1) / (ldexp(1, bits) - 1);
}

double model_fraction(const struct model_image *image, int x, int y, int component)
{
    double number = model_number(image, x, y, component);
    if (image->type->name == GL_FLOAT)
        return number;
    return (number + (image->type->is_signed ? 0.5 : 0)) * model_step(image, component);
}

static void fill_with_floats(const struct model_image *image)
{
    float range = strchr("IS", image->format->components[0]) ? 300 : 1;
    for (size_t i = 0; i + 4 <= image->size; i += 4) {
        float real = random_float(-0.2F, 1.2F) * range;
        uint32_t bits;
        memcpy(&bits, &real, sizeof bits);
        bits = image->swap_bytes ? __builtin_bswap32(bits) : bits;
        memcpy(image->bytes + i, &bits, sizeof bits);
    }
}

struct model_image model_image_of(const struct model_format *format, const struct model_type *type,
                                  int width, int height)
{
    struct model_image image = {.format = format, .type = type, .width = width, .height = height};
    image.alignment = 1 << random_int(0, 3);
    image.swap_bytes = random_int(0, 3) == 0;
    image.lsb_first = random_int(0, 1);
    if (random_int(0, 1)) {
        image.skip_pixels = random_int(0, 11);
        image.skip_rows = random_int(0, 2);
        image.row_length = width + image.skip_pixels + random_int(0, 5);
    }
    int last = (int)strlen(format->components) - 1;
    image.size = (model_place(&image, width - 1, height - 1, last) + image.type->bits + 7) / 8;
    image.bytes = malloc(image.size);
    random_fill(image.bytes, image.size);
    if (image.type->name == GL_FLOAT)
        fill_with_floats(&image);
    return image;
}

struct model_image model_random_image(const struct model_format *format, int width, int height)
{
    const struct model_type *type;
    do
        type = random_int(0, 4) ? &random_pick(model_types) : &model_types[0];
    while (model_mismatch(format, type));
    return model_image_of(format, type, width, height);
}

void model_set_store(const struct model_image *image, bool packs)
{
    glPixelStorei(packs ? GL_PACK_ALIGNMENT : GL_UNPACK_ALIGNMENT, image->alignment);
    glPixelStorei(packs ? GL_PACK_ROW_LENGTH : GL_UNPACK_ROW_LENGTH, image->row_length);
    glPixelStorei(packs ? GL_PACK_SKIP_ROWS : GL_UNPACK_SKIP_ROWS, image->skip_rows);
    glPixelStorei(packs ? GL_PACK_SKIP_PIXELS : GL_UNPACK_SKIP_PIXELS, image->skip_pixels);
    glPixelStorei(packs ? GL_PACK_SWAP_BYTES : GL_UNPACK_SWAP_BYTES, image->swap_bytes);
    glPixelStorei(packs ? GL_PACK_LSB_FIRST : GL_UNPACK_LSB_FIRST, image->lsb_first);
    glPixelStorei(GL_PACK_INVERT_MESA, image->invert);
}

/* Transfer */

struct model_transfer model_random_transfer(void)
{
    static const GLenum scales[] = {GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE, GL_ALPHA_SCALE};
    static const GLenum biases[] = {GL_RED_BIAS, GL_GREEN_BIAS, GL_BLUE_BIAS, GL_ALPHA_BIAS};
    struct model_transfer transfer = {.scale = {1, 1, 1, 1}, .depth_scale = 1};
    if (random_int(0, 2) == 0) {
        for (int i = 0; i < 4; i++) {
            transfer.scale[i] = random_float(-1, 2);
            transfer.bias[i] = random_float(-0.5F, 1);
        }
        transfer.depth_scale = random_float(-1, 2);
        transfer.depth_bias = random_float(-0.5F, 1);
        transfer.shift = random_int(-5, 5);
        transfer.offset = random_int(-300, 300);
    }
    transfer.map_color = random_int(0, 3) == 0;
    transfer.map_stencil = random_int(0, 3) == 0;
    for (int map = 0; map < 10; map++) {
        transfer.map_sizes[map] = map < 6 ? 1 << random_int(0, 5) : random_int(1, MODEL_MAP);
        for (int i = 0; i < MODEL_MAP; i++)
            transfer.maps[map][i] = map < 2 ? (float)random_int(0, 999) : random_float(0, 1);
        glPixelMapfv(GL_PIXEL_MAP_I_TO_I + map, transfer.map_sizes[map], transfer.maps[map]);
    }
    for (int i = 0; i < 4; i++) {
        glPixelTransferf(scales[i], transfer.scale[i]);
        glPixelTransferf(biases[i], transfer.bias[i]);
    }
    glPixelTransferf(GL_DEPTH_SCALE, transfer.depth_scale);
    glPixelTransferf(GL_DEPTH_BIAS, transfer.depth_bias);
    glPixelTransferi(GL_INDEX_SHIFT, transfer.shift);
    glPixelTransferi(GL_INDEX_OFFSET, transfer.offset);
    glPixelTransferi(GL_MAP_COLOR, transfer.map_color);
    glPixelTransferi(GL_MAP_STENCIL, transfer.map_stencil);
    return transfer;
}

static double clamp(double value)
{
    return fmin(fmax(value, 0), 1);
}

/* Integers stay so. A float is rounded if it is a colour index. */
static int64_t shift_and_offset(const struct model_transfer *transfer, double index, bool rounds)
{
    return (int64_t)floor(ldexp(index, transfer->shift) + (rounds ? 0.5 : 0)) + transfer->offset;
}

static double look_up(const struct model_transfer *transfer, GLenum map, int64_t index)
{
    map -= GL_PIXEL_MAP_I_TO_I;
    return transfer->maps[map][index & (transfer->map_sizes[map] - 1)];
}

int64_t model_index(const struct model_transfer *transfer, double index, bool is_float, GLenum map)
{
    int64_t whole = shift_and_offset(transfer, index, is_float && map == GL_PIXEL_MAP_I_TO_I);
    bool maps = map == GL_PIXEL_MAP_I_TO_I ? transfer->map_color : transfer->map_stencil;
    return maps ? (int64_t)look_up(transfer, map, whole) : whole;
}

double model_depth(const struct model_transfer *transfer, double depth)
{
    return clamp(depth * transfer->depth_scale + transfer->depth_bias);
}

bool model_transfer_color(const struct model_transfer *transfer, double color[4])
{
    bool sure = true;
    for (int i = 0; i < 4; i++) {
        color[i] = color[i] * transfer->scale[i] + transfer->bias[i];
        if (transfer->map_color) {
            double entry = clamp(color[i]) * (transfer->map_sizes[6 + i] - 1);
            sure &= fabs(entry - floor(entry) - 0.5) > 1e-4;
            color[i] = transfer->maps[6 + i][lround(entry)];
        }
    }
    return sure;
}

bool model_color(const struct model_image *image, const struct model_transfer *transfer, int x,
                 int y, double color[4])
{
    const char *components = image->format->components;
    if (components[0] == 'I') {
        int64_t index =
            shift_and_offset(transfer, model_number(image, x, y, 0), image->type->name == GL_FLOAT);
        for (int i = 0; i < 4; i++)
            color[i] = look_up(transfer, GL_PIXEL_MAP_I_TO_R + i, index);
        return true;
    }
    for (int i = 0; i < 4; i++) {
        const char *found = strchr(components, "RGBA"[i]);
        found = found || i == 3 ? found : strchr(components, 'L');
        color[i] = found ? model_fraction(image, x, y, (int)(found - components)) : i == 3;
    }
    return model_transfer_color(transfer, color);
}

int model_source(double raster, double zoom, int size, int window)
{
    for (int n = 0; n < size; n++) {
        double a = raster + zoom * n, b = raster + zoom * (n + 1);
        if (fmin(a, b) <= window + 0.5 && window + 0.5 < fmax(a, b))
            return n;
    }
    return -1;
}

uint32_t model_word(const double color[4])
{
    static const int shifts[] = {16, 8, 0, 24};
    uint32_t word = 0;
    for (int i = 0; i < 4; i++)
        word |= (uint32_t)lround(clamp(color[i]) * 255) << shifts[i];
    return word;
}

static float random_zoom(void)
{
    static const float zooms[] = {1, 1, 1, 1, -1, 2, 0.5F, -0.5F, 3, -2.5F, 0.25F, 0};
    return random_int(0, 3) ? random_pick(zooms) : random_float(-4, 4);
}

/* Quarters put pixel centres on the edges of rectangles. */
struct model_placement model_random_placement(int width, int height)
{
    struct model_placement place = {
        {(float)random_int(-40, 4 * width) / 4, (float)random_int(-20, 4 * height) / 4}, {1, 1}};
    for (int i = random_int(0, 2) ? 0 : 2; i < 2; i++)
        place.zoom[i] = random_zoom();
    glWindowPos2fv(place.raster);
    glPixelZoom(place.zoom[0], place.zoom[1]);
    return place;
}

const struct model_format *model_random_format(bool index_mode)
{
    return &model_formats[random_int(0, index_mode ? 2 : MODEL_FORMATS - 1)];
}
