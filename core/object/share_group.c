#include "core/object/share_group.h"

#include "core/base/pool.h"

#include <stdlib.h>

static pthread_mutex_t groups_lock = PTHREAD_MUTEX_INITIALIZER;
static struct ts_share_group *groups;

static void make_lock(struct ts_share_group *group)
{
    pthread_mutexattr_t recursive;
    pthread_mutexattr_init(&recursive);
    pthread_mutexattr_settype(&recursive, PTHREAD_MUTEX_RECURSIVE);
    pthread_mutex_init(&group->lock, &recursive);
    pthread_mutexattr_destroy(&recursive);
}

struct ts_share_group *ts_join_share_group(struct ts_share_group *group)
{
    if (!group) {
        group = calloc(1, sizeof *group);
        if (!group)
            return NULL;
        make_lock(group);
        pthread_mutex_lock(&groups_lock);
        group->next = groups;
        groups = group;
        pthread_mutex_unlock(&groups_lock);
    }
    atomic_fetch_add(&group->contexts, 1);
    return group;
}

void ts_leave_share_group(struct ts_share_group *group)
{
    if (atomic_fetch_sub(&group->contexts, 1) > 1)
        return;
    pthread_mutex_lock(&groups_lock);
    struct ts_share_group **place = &groups;
    while (*place != group)
        place = &(*place)->next;
    *place = group->next;
    pthread_mutex_unlock(&groups_lock);

    ts_names_release_all(&group->lists);
    ts_names_release_all(&group->framebuffers);
    ts_names_release_all(&group->renderbuffers);
    ts_names_release_all(&group->textures);
    ts_names_release_all(&group->samplers);
    ts_names_release_all(&group->buffers);
    ts_names_release_all(&group->syncs);
    ts_names_release_all(&group->glsl_objects);
    ts_names_release_all(&group->assemblies);
    pthread_mutex_destroy(&group->lock);
    free(group);
}

/* A child keeps the forking thread's context, so no other thread may be changing what it shares. */
static void before_fork(void)
{
    pthread_mutex_lock(&groups_lock);
    for (struct ts_share_group *group = groups; group; group = group->next)
        pthread_mutex_lock(&group->lock);
}

static void after_fork_in_parent(void)
{
    for (struct ts_share_group *group = groups; group; group = group->next)
        pthread_mutex_unlock(&group->lock);
    pthread_mutex_unlock(&groups_lock);
}

/* A recursive lock may not know the child as its owner. */
static void after_fork_in_child(void)
{
    for (struct ts_share_group *group = groups; group; group = group->next)
        if (pthread_mutex_unlock(&group->lock) != 0)
            make_lock(group);
    pthread_mutex_unlock(&groups_lock);
}

/* Whoever holds a group's lock may need the pool, so a fork has to stop the pool second. */
__attribute__((constructor(TS_POOL_FORK_PRIORITY + 1))) static void watch_forks(void)
{
    pthread_atfork(before_fork, after_fork_in_parent, after_fork_in_child);
}
