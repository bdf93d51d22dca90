/* A surface whose one colour buffer is the program's memory.
 *
 * The core draws there itself if the format is one of its own and the size is whole blocks of
 * TS_IMAGE_PADDING pixels, since it writes no less. Otherwise it draws in a working copy, and what
 * it has drawn is stored at once. The surface's context owns it, and its lock guards it. */
#ifndef TS_OSMESA_MEMORY_SURFACE_H
#define TS_OSMESA_MEMORY_SURFACE_H

#include "osmesa/memory_format.h"

/* The program's buffer */
struct ts_memory {
    uint8_t *bytes; /* NULL if there is none to store in. */
    const struct ts_memory_format *format;
    int width, height;
    int row_length; /* In pixels; 0 for the width */
    bool top_row_first;
};

struct ts_memory_surface {
    struct ts_surface surface;
    struct ts_memory memory;
    struct ts_image direct;  /* The memory, where the core can draw in it */
    struct ts_image working; /* Made on first use */
    struct ts_image words;   /* The same, as it was allocated */
    bool working_is_stale;

    int bytes_per_depth;
    void *depths; /* Unpadded, for the program; NULL until it asks. */
};

void ts_memory_surface_init(struct ts_memory_surface *self, const struct ts_config *config,
                            int bytes_per_depth);
void ts_memory_surface_destroy(struct ts_memory_surface *self);

/* Whatever the memory holds is the picture from now on. Before a new size or format,
 * render the context. */
void ts_memory_surface_use(struct ts_memory_surface *self, struct ts_memory memory);

/* Brings `depths` up to date, and returns them. NULL if there are none, or no memory. */
void *ts_memory_surface_depths(struct ts_memory_surface *self);

#endif
