/* A table from names, which are never 0, to objects. It starts zeroed, and has no lock of its
 * own. A name may be in use with no object, as after glGenTextures. */
#ifndef TS_BASE_NAMES_H
#define TS_BASE_NAMES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct ts_name {
    uint32_t name; /* 0 in a free slot, whose object is NULL. */
    void *object;
};

struct ts_names {
    struct ts_name *slots; /* At most half are in use. */
    uint32_t mask;         /* The number of slots, less one. */
    uint32_t count;
    uint32_t highest;        /* No name above this is in use. */
    struct ts_names *labels; /* By the same names. NULL until the first is set. */
};

/* Consecutive names, and names a power of two apart, both spread evenly. */
static inline uint32_t ts_names_home(const struct ts_names *names, uint32_t name)
{
    return (uint32_t)(name * 0x9E3779B97F4A7C15U >> 32) & names->mask;
}

/* The slot that holds the name, or the free one that would. The table has slots. */
static inline struct ts_name *ts_names_slot(const struct ts_names *names, uint32_t name)
{
    uint32_t index = ts_names_home(names, name);
    while (names->slots[index].name != name && names->slots[index].name)
        index = (index + 1) & names->mask;
    return &names->slots[index];
}

/* NULL if the name has no object. */
static inline void *ts_names_find(const struct ts_names *names, uint32_t name)
{
    return names->slots ? ts_names_slot(names, name)->object : NULL;
}

static inline bool ts_names_in_use(const struct ts_names *names, uint32_t name)
{
    return names->slots && ts_names_slot(names, name)->name;
}

/* False if there is no memory, which cannot happen for a name that is in use. */
bool ts_names_set(struct ts_names *names, uint32_t name, void *object);

/* Puts `count` consecutive names in use, with no objects, and returns the first. Returns 0 if
 * there is no memory or no such run. `count` is above 0. */
uint32_t ts_names_generate(struct ts_names *names, uint32_t count);

/* Frees the name, and returns the object that it had, or NULL. */
void *ts_names_remove(struct ts_names *names, uint32_t name);

/* Gives a name that is in use a copy of `length` bytes of text, until it is freed. False, with the
 * old label kept, if there is no memory. */
bool ts_names_set_label(struct ts_names *names, uint32_t name, const char *text, size_t length);
/* Empty if there is none. */
const char *ts_names_label(const struct ts_names *names, uint32_t name);

/* These two release the objects, each of which must begin with a struct ts_ref. */

/* Frees `count` names from `first` on. Quick for any count. Tells whether any had an object. */
bool ts_names_release_range(struct ts_names *names, uint32_t first, uint32_t count);

/* Leaves the table empty. */
void ts_names_release_all(struct ts_names *names);

#endif
