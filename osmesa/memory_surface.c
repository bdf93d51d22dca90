#include "osmesa/memory_surface.h"

#include "core/format/format.h"

#include <stdlib.h>
#include <string.h>

static int row_length(const struct ts_memory *memory)
{
    return memory->row_length ? memory->row_length : memory->width;
}

static uint8_t *memory_at(const struct ts_memory *memory, int x, int y)
{
    size_t row = memory->top_row_first ? memory->height - 1 - y : y;
    return memory->bytes + (row * row_length(memory) + x) * memory->format->bytes_per_pixel;
}

static struct ts_image direct_image(const struct ts_memory *memory, const struct ts_format *format)
{
    if (!memory->bytes || memory->format->store || (uintptr_t)memory->bytes % sizeof(uint32_t) ||
        row_length(memory) < memory->width || ts_padded(memory->width) != memory->width ||
        ts_padded(memory->height) != memory->height)
        return (struct ts_image){0};
    return (struct ts_image){
        .pixels = (uint32_t *)memory_at(memory, 0, 0),
        .stride = memory->top_row_first ? -row_length(memory) : row_length(memory),
        .width = memory->width,
        .height = memory->height,
        .format = format,
    };
}

static bool make_working_copy(struct ts_memory_surface *self)
{
    const struct ts_format *format = self->surface.color_format;
    int width = self->memory.width, word = sizeof(uint32_t);

    if (!ts_image_create(&self->words, ts_padded(width) * format->size / word, self->memory.height))
        return false;
    self->working = self->words;
    self->working.stride = self->words.stride * word / format->size;
    self->working.width = width;
    self->working.format = format;
    return true;
}

/* Between the working copy and the memory, in either direction. */
static void copy_box(const struct ts_memory_surface *self, struct ts_box box, bool storing)
{
    const struct ts_memory_format *format = self->memory.format;
    void (*convert)(uint8_t *, const uint8_t *, int) = storing ? format->store : format->load;
    int count = box.x1 - box.x0;

    for (int y = box.y0; self->memory.bytes && count > 0 && y < box.y1; y++) {
        uint8_t *ours = ts_texel_at(&self->working, box.x0, y),
                *theirs = memory_at(&self->memory, box.x0, y);
        uint8_t *to = storing ? theirs : ours, *from = storing ? ours : theirs;
        if (convert)
            convert(to, from, count);
        else
            memcpy(to, from, (size_t)count * format->bytes_per_pixel);
    }
}

static struct ts_box whole(const struct ts_memory_surface *self)
{
    return (struct ts_box){0, 0, self->memory.width, self->memory.height};
}

/* Most frames begin with a clear, which spares loading the memory. */
static bool prepare(struct ts_surface *surface, unsigned sides, enum ts_access access)
{
    pthread_mutex_lock(&surface->lock);
    if (sides && access == TS_REPLACING)
        ((struct ts_memory_surface *)surface)->working_is_stale = false;
    pthread_mutex_unlock(&surface->lock);
    return true;
}

static const struct ts_image *acquire(struct ts_surface *surface, enum ts_side side, bool writing)
{
    struct ts_memory_surface *self = (struct ts_memory_surface *)surface;

    (void)side;
    (void)writing;
    if (self->direct.pixels)
        return &self->direct;
    if (!self->working.pixels && !make_working_copy(self))
        return NULL;
    if (self->working_is_stale)
        copy_box(self, whole(self), false);
    self->working_is_stale = false;
    return &self->working;
}

static void release(struct ts_surface *surface, enum ts_side side, struct ts_box written)
{
    const struct ts_memory_surface *self = (struct ts_memory_surface *)surface;

    (void)side;
    if (!self->direct.pixels)
        copy_box(self, ts_box_intersect(written, whole(self)), true);
}

static void copy_depths(struct ts_memory_surface *self)
{
    const struct ts_image *depth = &self->surface.depth;
    int bits = self->surface.config.depth_bits;
    size_t i = 0;

    for (int y = 0; depth->pixels && y < depth->height; y++) {
        for (int x = 0; x < depth->width; x++, i++) {
            uint32_t value = *ts_image_at(depth, x, y) & UINT32_MAX >> (32 - bits);
            if (self->bytes_per_depth == sizeof(uint16_t))
                ((uint16_t *)self->depths)[i] = value >> (bits - 16);
            else
                ((uint32_t *)self->depths)[i] = value;
        }
    }
}

static void flush(struct ts_surface *surface, bool finish, bool dither)
{
    struct ts_memory_surface *self = (struct ts_memory_surface *)surface;

    (void)dither;
    pthread_mutex_lock(&surface->lock);
    self->working_is_stale |= finish; /* The program may now write there. */
    if (self->depths)
        copy_depths(self);
    pthread_mutex_unlock(&surface->lock);
}

void ts_memory_surface_init(struct ts_memory_surface *self, const struct ts_config *config,
                            int bytes_per_depth)
{
    static const struct ts_surface_ops ops = {
        .acquire = acquire, .release = release, .flush = flush, .prepare = prepare};

    *self = (struct ts_memory_surface){.bytes_per_depth = bytes_per_depth};
    ts_surface_init(&self->surface, &ops, config, 0, 0);
}

static void drop_copies(struct ts_memory_surface *self)
{
    ts_image_destroy(&self->words);
    self->working = (struct ts_image){0};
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
    if (memory.width != self->memory.width || memory.height != self->memory.height ||
        memory.format != self->memory.format)
        drop_copies(self);
    self->surface.color_format = ts_find_format(memory.format->drawn_as, TS_FOR_DRAWING);
    ts_surface_resize(&self->surface, memory.width, memory.height);
    self->memory = memory;
    self->direct = direct_image(&memory, self->surface.color_format);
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
