/* How a pixel lies in the program's memory, and how it gets there from the core's and back. */
#ifndef TS_OSMESA_MEMORY_FORMAT_H
#define TS_OSMESA_MEMORY_FORMAT_H

#include "core/tessera.h"
#include "osmesa/osmesa.h"

struct ts_memory_format {
    GLenum name, type; /* OSMESA_RGBA and GL_UNSIGNED_BYTE, for example */
    int bytes_per_pixel;
    GLenum drawn_as; /* An internal format */
    /* Each converts `count` pixels. NULL where the two formats are the same. */
    void (*store)(uint8_t *to, const uint8_t *from, int count);
    void (*load)(uint8_t *to, const uint8_t *from, int count);
};

/* NULL if there is none. A `type` of 0 finds the one that the format has by default. */
const struct ts_memory_format *ts_find_memory_format(GLenum name, GLenum type);

#endif
