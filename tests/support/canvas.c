#include "tests/support/canvas.h"

#include <stdlib.h>
#include <string.h>

const struct ts_config full_config = {
    .double_buffered = true,
    .alpha_bits = 8,
    .depth_bits = 24,
    .stencil_bits = 8,
    .accum_bits = 16,
};

static _Thread_local struct canvas *current;

static const struct ts_image *acquire(struct ts_surface *surface, enum ts_side side, bool writing)
{
    (void)writing;
    expect(side == TS_FRONT || surface->config.double_buffered, "there is no back buffer");
    return &((struct canvas *)surface)->color[side];
}

static void release(struct ts_surface *surface, enum ts_side side, struct ts_box written)
{
    if (!ts_box_is_empty(written))
        ((struct canvas *)surface)->written[side] = written;
}

static void flush(struct ts_surface *surface, bool finish, bool dither)
{
    (void)finish;
    (void)dither;
    ((struct canvas *)surface)->flushes++;
}

static const struct ts_surface_ops ops = {.acquire = acquire, .release = release, .flush = flush};

/* Top row first, as in an XImage, and no larger than promised, so that ASan sees an overrun. */
static void create_buffers(struct canvas *canvas, int width, int height)
{
    ptrdiff_t stride = ts_padded(width);
    ptrdiff_t rows = height ? ts_padded(height) : 1;

    for (int side = TS_FRONT; side <= TS_BACK; side++) {
        uint32_t *memory = calloc(stride ? stride * rows : 1, sizeof *memory);

        expect(memory, "no memory for a canvas");
        canvas->color[side] =
            (struct ts_image){memory + (rows - 1) * stride, -stride, width, .height = height};
    }
}

static void destroy_buffers(struct canvas *canvas)
{
    for (int side = TS_FRONT; side <= TS_BACK; side++) {
        const struct ts_image *image = &canvas->color[side];

        free(ts_image_at(image, 0, image->height ? ts_padded(image->height) - 1 : 0));
    }
}

struct canvas *canvas_open_with(const struct ts_config *config, int width, int height,
                                const struct canvas *share)
{
    struct canvas *canvas = calloc(1, sizeof *canvas);

    expect(canvas, "no memory for a canvas");
    create_buffers(canvas, width, height);
    ts_surface_init(&canvas->surface, &ops, config, width, height);
    canvas->ctx = ts_context_create(config, share ? share->ctx : NULL);
    expect(canvas->ctx, "no context");
    canvas_make_current(canvas);
    return canvas;
}

struct canvas *canvas_open(int width, int height)
{
    struct canvas *canvas = canvas_open_with(&full_config, width, height, NULL);

    use_window_coordinates(width, height);
    return canvas;
}

void canvas_make_current(struct canvas *canvas)
{
    current = canvas;
    if (canvas)
        ts_make_current(canvas->ctx, &canvas->surface, &canvas->surface);
    else
        ts_make_current(NULL, NULL, NULL);
}

void canvas_resize(struct canvas *canvas, int width, int height)
{
    pthread_mutex_lock(&canvas->surface.lock);
    destroy_buffers(canvas);
    create_buffers(canvas, width, height);
    ts_surface_resize(&canvas->surface, width, height);
    pthread_mutex_unlock(&canvas->surface.lock);
}

void canvas_close(struct canvas *canvas)
{
    if (canvas == current)
        canvas_make_current(NULL);
    ts_context_destroy(canvas->ctx);
    ts_surface_destroy(&canvas->surface);
    destroy_buffers(canvas);
    free(canvas);
}

struct canvas *canvas_current(void)
{
    return current;
}

static const struct ts_image *finished_image(void)
{
    expect(current, "no canvas is current");
    ts_context_render(current->ctx);
    return &current->color[current->surface.config.double_buffered ? TS_BACK : TS_FRONT];
}

/* Leaves out the bits that the config does not define. */
static uint32_t read_pixel(const struct ts_image *image, int x, int y)
{
    const struct ts_config *config = &current->surface.config;

    expect(x >= 0 && x < image->width && y >= 0 && y < image->height,
           "(%d, %d) is outside the canvas", x, y);
    uint32_t word = *ts_image_at(image, x, y);
    if (config->index_mode)
        return word & ((1U << TS_INDEX_BITS) - 1);
    return config->alpha_bits ? word : word | TS_ALPHA_MASK;
}

uint32_t pixel_at(int x, int y)
{
    return read_pixel(finished_image(), x, y);
}

int count_pixels(uint32_t color)
{
    const struct ts_image *image = finished_image();
    int count = 0;

    for (int y = 0; y < image->height; y++)
        for (int x = 0; x < image->width; x++)
            count += read_pixel(image, x, y) == color;
    return count;
}

void expect_rect_at(struct place place, int x, int y, int width, int height, uint32_t color,
                    int tolerance)
{
    const struct ts_image *image = finished_image();

    for (int row = y; row < y + height; row++) {
        for (int column = x; column < x + width; column++) {
            uint32_t found = read_pixel(image, column, row);

            expect_at(place, colors_near(found, color, tolerance),
                      "pixel (%d, %d) is 0x%08X, not 0x%08X", column, row, found, color);
        }
    }
}

uint32_t *render_with(struct ts_settings settings, int width, int height, void (*draw)(void),
                      int seed)
{
    struct ts_settings saved = ts_settings;
    size_t plane = (size_t)width * height;
    uint32_t *planes = calloc(3 * plane, sizeof *planes);

    expect(planes && !current, "render_with needs memory, and no open canvas");
    ts_settings = settings;
    struct canvas *canvas = canvas_open(width, height);
    random_seed(seed);
    draw();

    const struct ts_image *image = finished_image();
    for (int y = 0; y < height; y++)
        memcpy(planes + (size_t)y * width, ts_image_at(image, 0, y), width * sizeof *planes);

    /* A new context reads with the initial pixel state, whatever `draw` has left. */
    struct ts_context *reader = ts_context_create(&full_config, NULL);
    expect(reader, "no context");
    ts_make_current(reader, &canvas->surface, &canvas->surface);
    glReadPixels(0, 0, width, height, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, planes + plane);
    glReadPixels(0, 0, width, height, GL_STENCIL_INDEX, GL_UNSIGNED_INT, planes + 2 * plane);
    canvas_close(canvas);
    ts_context_destroy(reader);
    ts_settings = saved;
    return planes;
}

void expect_invariant_at(struct place place, int width, int height, void (*draw)(void), int seed)
{
    static const char *const plane_names[] = {"colour", "depth", "stencil"};
    const enum ts_isa best = ts_best_isa();
    const struct ts_settings plainest = {.isa = TS_ISA_BASELINE, .threads = 1};
    const struct ts_settings variants[] = {
        {.isa = TS_ISA_BASELINE, .threads = 2, .fast_paths = true},
        {.isa = best < TS_ISA_AVX2 ? best : TS_ISA_AVX2, .threads = 1, .fast_paths = true},
        {.isa = best < TS_ISA_AVX2 ? best : TS_ISA_AVX2, .threads = 5},
        {.isa = best, .threads = 2},
        {.isa = best, .threads = 5, .fast_paths = true},
    };
    const int plane = width * height;
    uint32_t *expected = render_with(plainest, width, height, draw, seed);
    uint32_t drawn = 0;

    for (const struct ts_settings *variant = variants; variant < variants + COUNT_OF(variants);
         variant++) {
        uint32_t *found = render_with(*variant, width, height, draw, seed);

        for (int i = 0; i < 3 * plane; i++) {
            expect_at(place, found[i] == expected[i],
                      "seed %d, %s, %d threads, fast paths %s: %s (%d, %d) is 0x%08X, not 0x%08X",
                      seed, ts_isa_name(variant->isa), variant->threads,
                      variant->fast_paths ? "on" : "off", plane_names[i / plane], i % width,
                      i % plane / width, found[i], expected[i]);
            drawn |= found[i];
        }
        free(found);
    }
    free(expected);
    expect_at(place, drawn, "seed %d draws nothing", seed);
}
