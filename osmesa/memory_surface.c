#include "osmesa/memory_surface.h"

#include <stdlib.h>

static int row_length(const struct ts_memory *memory)
{
    return memory->row_length ? memory->row_length : memory->width;
}

static uint8_t *memory_at(const struct ts_memory *memory, int x, int y)
{
    size_t row = memory->top_row_first ? memory->height - 1 - y : y;
    return memory->bytes + (row * row_length(memory) + x) * memory->format->bytes_per_pixel;
}

static struct ts_image direct_image(const struct ts_memory *memory)
{
    if (!memory->bytes || !memory->format->is_native ||
        (uintptr_t)memory->bytes % sizeof(uint32_t) || row_length(memory) < memory->width ||
        ts_padded(memory->width) != memory->width || ts_padded(memory->height) != memory->height)
        return (struct ts_image){0};
    return (struct ts_image){
        .pixels = (uint32_t *)memory_at(memory, 0, 0),
        .stride = memory->top_row_first ? -row_length(memory) : row_length(memory),
        .width = memory->width,
        .height = memory->height,
    };
}

static const struct ts_image *acquire(struct ts_surface *surface, enum ts_side side, bool writing)
{
    struct ts_memory_surface *self = (struct ts_memory_surface *)surface;
    const struct ts_memory *memory = &self->memory;

    (void)side;
    (void)writing;
    if (self->direct.pixels)
        return &self->direct;
    if (!self->working.pixels && !ts_image_create(&self->working, memory->width, memory->height))
        return NULL;
    for (int y = 0; self->working_is_stale && memory->bytes && y < memory->height; y++)
        memory->format->load((uint8_t *)ts_image_at(&self->working, 0, y), memory_at(memory, 0, y),
                             memory->width);
    self->working_is_stale = false;
    return &self->working;
}

static void release(struct ts_surface *surface, enum ts_side side, struct ts_box written)
{
    const struct ts_memory_surface *self = (struct ts_memory_surface *)surface;
    const struct ts_memory *memory = &self->memory;
    struct ts_box box =
        ts_box_intersect(written, (struct ts_box){0, 0, memory->width, memory->height});

    (void)side;
    if (self->direct.pixels || !memory->bytes || ts_box_is_empty(box))
        return;
    for (int y = box.y0; y < box.y1; y++)
        memory->format->store(memory_at(memory, box.x0, y),
                              (const uint8_t *)ts_image_at(&self->working, box.x0, y),
                              box.x1 - box.x0);
}

static void copy_depths(struct ts_memory_surface *self)
{
    const struct ts_image *depth = &self->surface.depth;
    size_t i = 0;

    for (int y = 0; depth->pixels && y < depth->height; y++) {
        for (int x = 0; x < depth->width; x++, i++) {
            uint32_t value = *ts_image_at(depth, x, y) & TS_DEPTH_MAX;
            if (self->bytes_per_depth == sizeof(uint16_t))
                ((uint16_t *)self->depths)[i] = value >> (TS_DEPTH_BITS - 16);
            else
                ((uint32_t *)self->depths)[i] = value;
        }
    }
}

static void flush(struct ts_surface *surface, bool finish, bool dither)
{
    struct ts_memory_surface *self = (struct ts_memory_surface *)surface;

    (void)finish;
    (void)dither;
    pthread_mutex_lock(&surface->lock);
    if (self->depths)
        copy_depths(self);
    pthread_mutex_unlock(&surface->lock);
}

void ts_memory_surface_init(struct ts_memory_surface *self, const struct ts_config *config,
                            int bytes_per_depth)
{
    static const struct ts_surface_ops ops = {
        .acquire = acquire, .release = release, .flush = flush};

    *self = (struct ts_memory_surface){.bytes_per_depth = bytes_per_depth};
    ts_surface_init(&self->surface, &ops, config, 0, 0);
}

static void drop_copies(struct ts_memory_surface *self)
{
    ts_image_destroy(&self->working);
    free(self->depths);
    self->depths = NULL;
}

void ts_memory_surface_destroy(struct ts_memory_surface *self)
{
    drop_copies(self);
    ts_surface_destroy(&self->surface);
}

void ts_memory_surface_use(struct ts_memory_surface *self, struct ts_memory memory)
{
    pthread_mutex_lock(&self->surface.lock);
    if (memory.width != self->memory.width || memory.height != self->memory.height)
        drop_copies(self);
    ts_surface_resize(&self->surface, memory.width, memory.height);
    self->memory = memory;
    self->direct = direct_image(&memory);
    self->working_is_stale = true;
    pthread_mutex_unlock(&self->surface.lock);
}

void *ts_memory_surface_depths(struct ts_memory_surface *self)
{
    pthread_mutex_lock(&self->surface.lock);
    if (!self->depths && self->surface.config.depth_bits && self->memory.bytes)
        self->depths =
            calloc((size_t)self->memory.width * self->memory.height, self->bytes_per_depth);
    void *depths = self->depths;
    if (depths)
        copy_depths(self);
    pthread_mutex_unlock(&self->surface.lock);
    return depths;
}
