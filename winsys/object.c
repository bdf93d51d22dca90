#include "winsys/object.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct ts_object *objects; /* All that are alive, named or not. */

void ts_winsys_lock(void)
{
    pthread_mutex_lock(&lock);
}

void ts_winsys_unlock(void)
{
    pthread_mutex_unlock(&lock);
}

__attribute__((constructor)) static void keep_lock_across_fork(void)
{
    pthread_atfork(ts_winsys_lock, ts_winsys_unlock, ts_winsys_unlock);
}

static struct ts_object *find(enum ts_object_type type, const void *owner, uintptr_t name)
{
    for (struct ts_object *object = objects; object && name; object = object->next)
        if ((object->name == name || object->alias == name) && object->named &&
            object->type == type && (!owner || object->owner == owner))
            return object;
    return NULL;
}

bool ts_object_publish(struct ts_object *object)
{
    ts_winsys_lock();
    bool named = !find(object->type, object->owner, object->name) &&
                 !find(object->type, object->owner, object->alias);
    object->named = named;
    object->references = 1;
    object->next = objects;
    objects = object;
    ts_winsys_unlock();
    return named;
}

void *ts_object_find(enum ts_object_type type, const void *owner, uintptr_t name)
{
    ts_winsys_lock();
    struct ts_object *object = find(type, owner, name);
    if (object)
        object->references++;
    ts_winsys_unlock();
    return object;
}

static struct ts_object *next_of(const void *owner, struct ts_object *previous, bool only_named)
{
    ts_winsys_lock();
    struct ts_object *object = previous ? previous->next : objects;
    while (object && (object->owner != owner || (only_named && !object->named)))
        object = object->next;
    if (object)
        object->references++;
    ts_winsys_unlock();
    ts_object_release(previous);
    return object;
}

void *ts_object_next(const void *owner, struct ts_object *previous)
{
    return next_of(owner, previous, true);
}

void *ts_object_hold(void *object)
{
    if (object) {
        ts_winsys_lock();
        ((struct ts_object *)object)->references++;
        ts_winsys_unlock();
    }
    return object;
}

static void unlink_object(const struct ts_object *object)
{
    struct ts_object **link = &objects;
    while (*link != object)
        link = &(*link)->next;
    *link = object->next;
}

void ts_object_release(void *object)
{
    struct ts_object *self = object;
    if (!self)
        return;

    ts_winsys_lock();
    bool last = --self->references == 0 && !self->named;
    if (last)
        unlink_object(self);
    ts_winsys_unlock();
    if (!last)
        return;

    if (self->destroy)
        self->destroy(self);
    free(self);
}

void ts_object_release_variable(void *variable)
{
    void *object;
    memcpy(&object, variable, sizeof object);
    ts_object_release(object);
}

void ts_object_withdraw(struct ts_object *object)
{
    ts_winsys_lock();
    object->named = false;
    ts_winsys_unlock();
}

void ts_object_disown_all(const void *owner)
{
    struct ts_object *object = NULL;
    while ((object = next_of(owner, object, false))) {
        ts_object_withdraw(object);
        object->owner = NULL;
    }
}
