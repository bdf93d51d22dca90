/* What contexts share: the tables of their objects. Any of the group's threads may use them. */
#ifndef TS_OBJECT_SHARE_GROUP_H
#define TS_OBJECT_SHARE_GROUP_H

#include "core/base/names.h"

#include <pthread.h>
#include <stdatomic.h>

struct ts_share_group {
    pthread_mutex_t lock; /* Recursive. Never wait for it with a surface locked. */
    struct ts_names lists, textures, samplers, buffers, framebuffers, renderbuffers, syncs;
    struct ts_names glsl_objects, assemblies; /* See core/object/program.h. */
    atomic_uint list_epoch;                   /* Counts the deletions and redefinitions of lists. */
    atomic_uint texture_epoch;                /* Counts the changes to textures and attachments. */
    atomic_int contexts;
    atomic_bool was_reset; /* A shader has run away in a context that asked to be lost then. */
    struct ts_share_group *next; /* Of all in the process. */
};

/* Joins `group`, or a new one if that is NULL. Returns NULL if there is no memory. */
struct ts_share_group *ts_join_share_group(struct ts_share_group *group);
/* The last to leave takes the group's objects with it. */
void ts_leave_share_group(struct ts_share_group *group);

#endif
