/* The objects that programs name through GLX and EGL: contexts, drawables and displays.
 *
 * A handle from a program is never followed, only looked up here, so a stale one gives an error
 * and not a crash. An object lives while it has a name or anyone holds a reference, which is how
 * one that is destroyed while current lasts until it is released. Any thread may call these
 * functions, and none of them calls out with a lock held. */
#ifndef TS_WINSYS_OBJECT_H
#define TS_WINSYS_OBJECT_H

#include <stdbool.h>
#include <stdint.h>

enum ts_object_type {
    TS_OBJECT_DISPLAY,
    TS_OBJECT_CONTEXT,
    TS_OBJECT_CANVAS,
    TS_OBJECT_SYNC,
    TS_OBJECT_IMAGE,
    TS_OBJECT_OSMESA_CONTEXT,
};

/* The first member of a structure from malloc. */
struct ts_object {
    enum ts_object_type type;
    void (*destroy)(struct ts_object *object); /* Frees what the object holds. May be NULL. */
    const void *_Atomic owner;                 /* Its display; NULL once that is closed. */
    uintptr_t name;
    uintptr_t alias; /* A second name, or 0. */

    struct ts_object *next; /* The rest is this module's. */
    int references;
    bool named;
};

/* Gives the caller the first reference, and the object its names. False if one is taken; the
 * object is then nameless, and goes with that reference. */
bool ts_object_publish(struct ts_object *object);

/* Returns a reference to the object of that name or alias, or NULL. A NULL owner means any. */
void *ts_object_find(enum ts_object_type type, const void *owner, uintptr_t name);
/* Walks the owner's named objects: trades a reference to `previous` (NULL at first) for one to
 * the next. */
void *ts_object_next(const void *owner, struct ts_object *previous);

/* Both accept NULL. */
void *ts_object_hold(void *object);
void ts_object_release(void *object);

/* Takes the object's names away. The caller holds a reference. */
void ts_object_withdraw(struct ts_object *object);
/* Withdraws all that the owner has, and leaves what is still held without an owner. */
void ts_object_disown_all(const void *owner);

/* Marks a variable whose reference is released when it goes out of scope. */
#define TS_HELD __attribute__((cleanup(ts_object_release_variable)))
void ts_object_release_variable(void *variable);

/* The same lock, for other short critical sections that have to survive a fork. */
void ts_winsys_lock(void);
void ts_winsys_unlock(void);

#endif
