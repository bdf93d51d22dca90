/* Seeded random pixel rectangles, against the model. */
#include "tests/core/transfer/model.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 150, HEIGHT = 44, CASES = 60 };

static const struct ts_config index_config = {
    .index_mode = true, .depth_bits = 24, .stencil_bits = 8};

struct planes {
    uint32_t color[HEIGHT][WIDTH], depth[HEIGHT][WIDTH], stencil[HEIGHT][WIDTH];
};

static const struct ts_image *color_buffer(void)
{
    struct canvas *canvas = canvas_current();
    return &canvas->color[canvas->surface.config.double_buffered ? TS_BACK : TS_FRONT];
}

static void open_canvas(bool index_mode)
{
    canvas_open_with(index_mode ? &index_config : &full_config, WIDTH, HEIGHT, NULL);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    glFinish();
}

static void take_planes(struct planes *planes)
{
    const struct ts_surface *surface = &canvas_current()->surface;
    glFinish();
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            uint32_t color = *ts_image_at(color_buffer(), x, y);
            planes->color[y][x] = surface->config.index_mode ? color & 0xFF : color;
            planes->depth[y][x] = *ts_image_at(&surface->depth, x, y) & TS_DEPTH_MAX;
            planes->stencil[y][x] = *ts_image_at(&surface->stencil, x, y) >> TS_STENCIL_SHIFT;
        }
    }
}

static void scramble_buffers(struct planes *planes)
{
    const struct ts_surface *surface = &canvas_current()->surface;
    for (int y = 0; y < HEIGHT; y++) {
        random_fill(ts_image_at(color_buffer(), 0, y), sizeof planes->color[y]);
        random_fill(ts_image_at(&surface->depth, 0, y), sizeof planes->depth[y]);
        random_fill(ts_image_at(&surface->stencil, 0, y), sizeof planes->stencil[y]);
    }
    take_planes(planes);
}

/* Whether the buffers hold what source pixel (n, m) gives. */
static bool was_drawn(const struct model_image *image, const struct model_transfer *transfer, int n,
                      int m, const struct planes *planes, int x, int y)
{
    char kind = image->format->components[0];
    double number = model_number(image, n, m, 0), color[4];
    bool is_float = image->type->name == GL_FLOAT;
    if (kind == 'S')
        return planes->stencil[y][x] ==
               (model_index(transfer, number, is_float, GL_PIXEL_MAP_S_TO_S) & 0xFF);
    if (kind == 'D')
        return fabs(planes->depth[y][x] -
                    model_depth(transfer, model_fraction(image, n, m, 0)) * TS_DEPTH_MAX) < 0.501;
    if (canvas_current()->surface.config.index_mode)
        return planes->color[y][x] ==
               (model_index(transfer, number, is_float, GL_PIXEL_MAP_I_TO_I) & 0xFF);
    if (!model_color(image, transfer, n, m, color))
        return true;
    /* Floats may fall on the other side of a rounding, but only from very near it. */
    double low[4], high[4];
    for (int i = 0; i < 4; i++) {
        low[i] = color[i] - 1e-6;
        high[i] = color[i] + 1e-6;
    }
    bool exact = model_word(low) == model_word(high);
    return colors_near(planes->color[y][x], model_word(color), exact ? 0 : 1);
}

static void expect_drawn(const struct model_image *image, const struct model_transfer *transfer,
                         struct model_placement place, const struct planes *before)
{
    static struct planes after;
    bool is_stencil = image->format->name == GL_STENCIL_INDEX;
    int columns[WIDTH];
    take_planes(&after);
    for (int x = 0; x < WIDTH; x++)
        columns[x] = model_source(place.raster[0], place.zoom[0], image->width, x);
    for (int y = 0; y < HEIGHT; y++) {
        int m = model_source(place.raster[1], place.zoom[1], image->height, y);
        for (int x = 0; x < WIDTH; x++) {
            bool covered = columns[x] >= 0 && m >= 0;
            bool fragment_kept = after.color[y][x] == before->color[y][x] &&
                                 after.depth[y][x] == before->depth[y][x];
            bool stencil_kept = after.stencil[y][x] == before->stencil[y][x];
            bool right = covered ? was_drawn(image, transfer, columns[x], m, &after, x, y) &&
                                       (is_stencil ? fragment_kept : stencil_kept)
                                 : fragment_kept && stencil_kept;
            expect(right, "pixel %d, %d of %s, type 0x%04X, at %g, %g with zoom %g, %g", x, y,
                   image->format->components, image->type->name, place.raster[0], place.raster[1],
                   place.zoom[0], place.zoom[1]);
        }
    }
}

/* From memory, from a buffer object, or from a list whose store has changed since. */
static void draw_some_way(const struct model_image *image)
{
    int way = random_int(0, 3);
    model_set_store(image, false);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, way & 1);
    if (way & 1)
        glBufferData(GL_PIXEL_UNPACK_BUFFER, (GLsizeiptr)image->size, image->bytes, GL_STREAM_DRAW);
    if (way & 2)
        glNewList(1, GL_COMPILE);
    glDrawPixels(image->width, image->height, image->format->name, image->type->name,
                 way & 1 ? NULL : image->bytes);
    if (way & 2) {
        glEndList();
        model_set_store(&(struct model_image){.alignment = 8, .skip_rows = 9}, false);
        glCallList(1);
    }
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
}

TEST_EACH(drawn_pixels_agree_with_the_model, 24)
{
    static struct planes before;
    bool index_mode = _i % 6 == 0;
    open_canvas(index_mode);
    random_seed(_i);
    for (int i = 0; i < CASES; i++) {
        struct model_image image = model_random_image(model_random_format(index_mode),
                                                      random_int(1, 160), random_int(1, 30));
        struct model_transfer transfer = model_random_transfer();
        struct model_placement place = model_random_placement(WIDTH / 2, HEIGHT / 2);
        /* Without the depth test, colours take their shortest way. */
        (image.format->name == GL_DEPTH_COMPONENT || i % 4 == 0 ? glEnable
                                                                : glDisable)(GL_DEPTH_TEST);
        scramble_buffers(&before);
        draw_some_way(&image);
        expect_no_error();
        expect_drawn(&image, &transfer, place, &before);
        free(image.bytes);
    }
}

static bool color_was_read(const struct model_image *image, const struct model_transfer *transfer,
                           int n, int m, uint32_t word)
{
    double color[] = {(word >> 16 & 0xFF) / 255.0, (word >> 8 & 0xFF) / 255.0,
                      (word & 0xFF) / 255.0, (word >> 24) / 255.0};
    const char *components = image->format->components, *channels = "RGBA";
    bool sure = model_transfer_color(transfer, color), right = true;
    for (int i = 0; components[i]; i++) {
        double wanted = components[i] == 'L' ? color[0] + color[1] + color[2]
                                             : color[strchr(channels, components[i]) - channels];
        wanted = fmin(fmax(wanted, 0), 1);
        right &= fabs(model_fraction(image, n, m, i) - wanted) < model_step(image, i) / 2 + 1e-6;
    }
    return right || !sure;
}

static bool was_read(const struct model_image *image, const struct model_transfer *transfer, int n,
                     int m, const struct planes *planes, int x, int y)
{
    char kind = image->format->components[0];
    if (kind == 'D') {
        double depth = model_depth(transfer, planes->depth[y][x] / (double)TS_DEPTH_MAX);
        double slack = image->type->name == GL_FLOAT ? 0x1p-25 : model_step(image, 0) * 0.501;
        return fabs(model_fraction(image, n, m, 0) - depth) <= slack;
    }
    if (kind != 'I' && kind != 'S')
        return color_was_read(image, transfer, n, m, planes->color[y][x]);
    int64_t index = kind == 'I'
                        ? model_index(transfer, planes->color[y][x], false, GL_PIXEL_MAP_I_TO_I)
                        : model_index(transfer, planes->stencil[y][x], false, GL_PIXEL_MAP_S_TO_S);
    if (image->type->name != GL_FLOAT)
        index &= ((int64_t)1 << (image->type->bits - image->type->is_signed)) - 1;
    return model_number(image, n, m, 0) == (double)index;
}

/* Copies a pixel's bits from the image to `bytes`. */
static void allow_change(const struct model_image *image, int n, int m, uint8_t *bytes)
{
    size_t end = model_place(image, n + 1, m, 0);
    for (size_t bit = model_place(image, n, m, 0); bit < end; bit++) {
        unsigned mask = image->lsb_first ? 1U << bit % 8 : 0x80U >> bit % 8;
        bytes[bit / 8] = (bytes[bit / 8] & ~mask) | (image->bytes[bit / 8] & mask);
    }
}

static void read_and_check(struct model_image *image, const struct planes *planes)
{
    struct model_transfer transfer = model_random_transfer();
    int left = random_int(-10, WIDTH - 10), bottom = random_int(-5, HEIGHT - 5);
    uint8_t *expected = memcpy(malloc(image->size), image->bytes, image->size);
    model_set_store(image, true);
    glReadPixels(left, bottom, image->width, image->height, image->format->name, image->type->name,
                 image->bytes);
    expect_no_error();
    for (int y = ts_max(bottom, 0); y < ts_min(bottom + image->height, HEIGHT); y++) {
        for (int x = ts_max(left, 0); x < ts_min(left + image->width, WIDTH); x++) {
            expect(was_read(image, &transfer, x - left, y - bottom, planes, x, y),
                   "pixel %d, %d as %s, type 0x%04X", x, y, image->format->components,
                   image->type->name);
            allow_change(image, x - left, y - bottom, expected);
        }
    }
    expect(memcmp(expected, image->bytes, image->size) == 0, "other memory was written");
    free(expected);
}

TEST_EACH(read_pixels_agree_with_the_model_and_touch_nothing_else, 18)
{
    static struct planes planes;
    bool index_mode = _i % 6 == 0;
    open_canvas(index_mode);
    random_seed(_i);
    scramble_buffers(&planes);
    for (int i = 0; i < CASES; i++) {
        const struct model_format *format = model_random_format(index_mode);
        if (format->name == GL_COLOR_INDEX && !index_mode)
            continue;
        struct model_image image =
            model_random_image(format, random_int(1, 140), random_int(1, 16));
        image.invert = random_int(0, 3) == 0;
        read_and_check(&image, &planes);
        free(image.bytes);
    }
}

/* The part of a plane that glCopyPixels takes, as an image for the model. */
static struct model_image image_of_plane(uint32_t (*plane)[WIDTH], struct ts_box box, GLenum format,
                                         const struct model_type *type)
{
    struct model_image image = {.format = model_formats,
                                .type = type,
                                .width = box.x1 - box.x0,
                                .height = box.y1 - box.y0,
                                .alignment = 4,
                                .row_length = WIDTH,
                                .bytes = (uint8_t *)&plane[box.y0][box.x0]};
    while (image.format->name != format)
        image.format++;
    return image;
}

TEST_EACH(copied_pixels_agree_with_the_model_however_they_overlap, 8)
{
    static const struct model_type words = {GL_UNSIGNED_INT, 32, {0}, false, false};
    static const struct model_type colors = {0, 32, {8, 8, 8, 8}, true, false};
    static const struct model_type depths = {0, 32, {24}, false, false};
    static const GLenum types[] = {GL_COLOR, GL_COLOR, GL_DEPTH, GL_STENCIL};
    static struct planes before;
    bool index_mode = _i == 0;
    open_canvas(index_mode);
    random_seed(_i);
    for (int i = 0; i < CASES; i++) {
        struct ts_box box = {random_int(0, 40), random_int(0, 15), random_int(41, WIDTH),
                             random_int(16, HEIGHT)};
        GLenum type = random_pick(types);
        struct model_image image =
            type == GL_STENCIL ? image_of_plane(before.stencil, box, GL_STENCIL_INDEX, &words)
            : type == GL_DEPTH ? image_of_plane(before.depth, box, GL_DEPTH_COMPONENT, &depths)
            : index_mode       ? image_of_plane(before.color, box, GL_COLOR_INDEX, &words)
                               : image_of_plane(before.color, box, GL_BGRA, &colors);
        struct model_transfer transfer = model_random_transfer();
        struct model_placement place = model_random_placement(40, 15);
        (type == GL_DEPTH ? glEnable : glDisable)(GL_DEPTH_TEST);
        scramble_buffers(&before);
        glCopyPixels(box.x0, box.y0, image.width, image.height, type);
        expect_no_error();
        expect_drawn(&image, &transfer, place, &before);
    }
}
