#include "core/base/names.h"

#include "core/base/ref.h"

#include <stdlib.h>
#include <string.h>

enum { FEWEST_SLOTS = 16, MOST_NAMES = 1 << 26 };

static size_t slot_count(const struct ts_names *names)
{
    return names->slots ? (size_t)names->mask + 1 : 0;
}

static bool make_room(struct ts_names *names, uint32_t more)
{
    uint64_t count = (uint64_t)names->count + more;
    if (count * 2 <= slot_count(names))
        return true;
    if (count > MOST_NAMES)
        return false;
    uint32_t size = FEWEST_SLOTS;
    while (size < count * 2)
        size *= 2;

    struct ts_names grown = *names;
    grown.mask = size - 1;
    grown.slots = calloc(size, sizeof *grown.slots);
    if (!grown.slots)
        return false;
    for (size_t i = 0; i < slot_count(names); i++)
        if (names->slots[i].name)
            *ts_names_slot(&grown, names->slots[i].name) = names->slots[i];
    free(names->slots);
    *names = grown;
    return true;
}

bool ts_names_set(struct ts_names *names, uint32_t name, void *object)
{
    if (!ts_names_in_use(names, name)) {
        if (!make_room(names, 1))
            return false;
        names->count++;
        if (name > names->highest)
            names->highest = name;
    }
    *ts_names_slot(names, name) = (struct ts_name){name, object};
    return true;
}

static uint32_t find_free_run(const struct ts_names *names, uint32_t count)
{
    if (count <= UINT32_MAX - names->highest)
        return names->highest + 1;
    uint32_t run = 0;
    for (uint32_t name = 1; name != 0; name++) {
        run = ts_names_in_use(names, name) ? 0 : run + 1;
        if (run == count)
            return name - count + 1;
    }
    return 0;
}

uint32_t ts_names_generate(struct ts_names *names, uint32_t count)
{
    uint32_t first = make_room(names, count) ? find_free_run(names, count) : 0;
    for (uint32_t i = 0; first && i < count; i++)
        ts_names_set(names, first + i, NULL);
    return first;
}

/* Moves later names of the same run back, so that no search ends early at the hole. */
static void *empty_slot(struct ts_names *names, uint32_t hole)
{
    struct ts_name *slots = names->slots;
    void *object = slots[hole].object;
    if (names->labels)
        ts_names_release_range(names->labels, slots[hole].name, 1);
    for (uint32_t i = (hole + 1) & names->mask; slots[i].name; i = (i + 1) & names->mask) {
        uint32_t from_home = (i - ts_names_home(names, slots[i].name)) & names->mask;
        if (from_home >= ((i - hole) & names->mask)) {
            slots[hole] = slots[i];
            hole = i;
        }
    }
    slots[hole] = (struct ts_name){0};
    names->count--;
    return object;
}

void *ts_names_remove(struct ts_names *names, uint32_t name)
{
    if (!ts_names_in_use(names, name))
        return NULL;
    return empty_slot(names, (uint32_t)(ts_names_slot(names, name) - names->slots));
}

static bool release(struct ts_ref *object)
{
    if (object)
        ts_release(object);
    return object;
}

bool ts_names_release_range(struct ts_names *names, uint32_t first, uint32_t count)
{
    uint64_t end = (uint64_t)first + count;
    bool any = false;
    if (count < slot_count(names)) {
        for (uint64_t name = first; name < end && name <= UINT32_MAX; name++)
            any |= release(ts_names_remove(names, (uint32_t)name));
        return any;
    }
    for (uint32_t i = 0; i < slot_count(names); i++)
        while (names->slots[i].name && names->slots[i].name >= first && names->slots[i].name < end)
            any |= release(empty_slot(names, i));
    return any;
}

void ts_names_release_all(struct ts_names *names)
{
    for (size_t i = 0; i < slot_count(names); i++)
        release(names->slots[i].object);
    if (names->labels)
        ts_names_release_all(names->labels);
    free(names->labels);
    free(names->slots);
    *names = (struct ts_names){0};
}

struct label {
    struct ts_ref ref;
    char text[];
};

bool ts_names_set_label(struct ts_names *names, uint32_t name, const char *text, size_t length)
{
    assert(ts_names_in_use(names, name));
    if (!names->labels)
        names->labels = calloc(1, sizeof *names->labels);
    struct label *label =
        names->labels ? ts_create_counted(sizeof *label + length + 1, ts_free_counted) : NULL;
    if (!label)
        return false;
    if (length)
        memcpy(label->text, text, length);
    struct ts_ref *old = ts_names_find(names->labels, name);
    bool set = ts_names_set(names->labels, name, label);
    release(set ? old : &label->ref);
    return set;
}

const char *ts_names_label(const struct ts_names *names, uint32_t name)
{
    const struct label *label = names->labels ? ts_names_find(names->labels, name) : NULL;
    return label ? label->text : "";
}
