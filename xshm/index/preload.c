/* All of libtessera-colormap.so. It is loaded into every child of a program, so it needs only
 * libc, and does nothing until it is called. */
#include "xshm/index/xlib_calls.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stddef.h>

static struct ts_xlib_calls next;
static struct {
    TS_FLUSHING_CALLS(TS_XLIB_POINTER)
} next_flushing;

static const struct ts_xlib_calls *_Atomic chosen = &next;

/* RTLD_NEXT does not see a libX11 that came in with a plugin. Opening it also keeps it where it
 * is when that plugin is closed. */
static void *find(const char *name)
{
    void *xlib = dlopen("libX11.so.6", RTLD_LAZY);
    void *function = dlsym(RTLD_NEXT, name);

    return function || !xlib ? function : dlsym(xlib, name);
}

static void find_all(void)
{
#define FIND(result, name, parameters, arguments) next.name = find(#name);
#define FIND_FLUSHING(result, name, parameters, arguments) next_flushing.name = find(#name);
    TS_COLORMAP_CALLS(FIND)
    TS_FLUSHING_CALLS(FIND_FLUSHING)
}

static const struct ts_xlib_calls *calls(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;

    pthread_once(&once, find_all);
    return chosen;
}

static void before_flush(Display *dpy)
{
    const struct ts_xlib_calls *table = calls();

    if (table->before_flush)
        table->before_flush(dpy);
}

void tessera_stand_in_for_xlib(const struct ts_xlib_calls *stand_ins, struct ts_xlib_calls *xlib)
{
    calls();
    *xlib = next;
    chosen = stand_ins;
}

#define DEFINE(result, name, parameters, arguments)               \
    __attribute__((visibility("default"))) result name parameters \
    {                                                             \
        return calls()->name arguments;                           \
    }

#define DEFINE_FLUSHING(result, name, parameters, arguments)      \
    __attribute__((visibility("default"))) result name parameters \
    {                                                             \
        before_flush(d);                                          \
        return next_flushing.name arguments;                      \
    }

TS_COLORMAP_CALLS(DEFINE)
TS_FLUSHING_CALLS(DEFINE_FLUSHING)
