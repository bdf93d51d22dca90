/* Fences: EGL 1.5, section 3.8.1, EGL_KHR_fence_sync and EGL_KHR_wait_sync. Nothing is drawn behind
 * a context's back, so making a fence draws what came before it, and it is signalled from birth. */
#include "egl/egl.h"

#include <stdlib.h>

static struct ts_object *need_sync(const struct ts_egl_display *egl, EGLSync handle)
{
    struct ts_object *sync = egl ? ts_object_find(TS_OBJECT_SYNC, egl, (uintptr_t)handle) : NULL;
    if (egl && !sync)
        ts_egl_fail(EGL_BAD_PARAMETER, "no such sync");
    return sync;
}

static bool check_sync(EGLDisplay display, EGLSync handle)
{
    const struct ts_egl_display *egl TS_HELD = ts_egl_need_display(display);
    const struct ts_object *sync TS_HELD = need_sync(egl, handle);
    return sync != NULL;
}

static bool check_current(EGLDisplay display)
{
    return eglGetCurrentDisplay() == display ||
           ts_egl_fail(EGL_BAD_MATCH, "no context of that display is current");
}

/* The extension and EGL 1.5 give different errors for an unknown type. */
static bool check_fence(EGLDisplay display, EGLenum type, struct ts_egl_list list,
                        EGLint type_error)
{
    EGLAttrib name;
    EGLAttrib value;

    if (type != EGL_SYNC_FENCE)
        return ts_egl_fail(type_error, "fences are the only syncs");
    if (ts_egl_list_next(&list, &name, &value))
        return ts_egl_fail(EGL_BAD_ATTRIBUTE, "a fence takes no attributes");
    return check_current(display);
}

static EGLSync create(EGLDisplay display, EGLenum type, struct ts_egl_list list, EGLint type_error)
{
    const struct ts_egl_display *egl TS_HELD = ts_egl_need_display(display);
    if (!egl || !check_fence(display, type, list, type_error))
        return EGL_NO_SYNC;

    struct ts_object *sync TS_HELD = malloc(sizeof *sync);
    if (!sync) {
        ts_egl_fail(EGL_BAD_ALLOC, "out of memory");
        return EGL_NO_SYNC;
    }
    *sync = (struct ts_object){.type = TS_OBJECT_SYNC, .owner = egl, .name = (uintptr_t)sync};
    ts_object_publish(sync);
    eglWaitClient();
    return sync;
}

EGLSync eglCreateSync(EGLDisplay display, EGLenum type, const EGLAttrib *list)
{
    return create(display, type, (struct ts_egl_list){.wide = list}, EGL_BAD_PARAMETER);
}

EGLBoolean eglDestroySync(EGLDisplay display, EGLSync handle)
{
    const struct ts_egl_display *egl TS_HELD = ts_egl_need_display(display);
    return ts_egl_destroy(need_sync(egl, handle));
}

EGLint eglClientWaitSync(EGLDisplay display, EGLSync handle, EGLint flags, EGLTime timeout)
{
    (void)flags;
    (void)timeout;
    return check_sync(display, handle) && ts_egl_succeed() ? EGL_CONDITION_SATISFIED : EGL_FALSE;
}

EGLBoolean eglWaitSync(EGLDisplay display, EGLSync handle, EGLint flags)
{
    if (!check_sync(display, handle) || !check_current(display))
        return EGL_FALSE;
    return flags ? ts_egl_fail(EGL_BAD_PARAMETER, "the flags are not 0") : ts_egl_succeed();
}

EGLBoolean eglGetSyncAttribKHR(EGLDisplay display, EGLSyncKHR handle, EGLint attribute,
                               EGLint *value)
{
    static const int values[][2] = {
        {EGL_SYNC_TYPE, EGL_SYNC_FENCE},
        {EGL_SYNC_STATUS, EGL_SIGNALED},
        {EGL_SYNC_CONDITION, EGL_SYNC_PRIOR_COMMANDS_COMPLETE},
    };
    return check_sync(display, handle) && ts_egl_answer(values, TS_COUNT(values), attribute, value);
}

EGLBoolean eglGetSyncAttrib(EGLDisplay display, EGLSync handle, EGLint attribute, EGLAttrib *value)
{
    EGLint narrow = 0;
    EGLBoolean known = eglGetSyncAttribKHR(display, handle, attribute, value ? &narrow : NULL);

    if (known && value)
        *value = narrow;
    return known;
}

EGLSyncKHR eglCreateSyncKHR(EGLDisplay display, EGLenum type, const EGLint *list)
{
    return create(display, type, (struct ts_egl_list){.narrow = list}, EGL_BAD_ATTRIBUTE);
}

EGLBoolean eglDestroySyncKHR(EGLDisplay display, EGLSyncKHR handle)
{
    return eglDestroySync(display, handle);
}

EGLint eglClientWaitSyncKHR(EGLDisplay display, EGLSyncKHR handle, EGLint flags, EGLTimeKHR timeout)
{
    return eglClientWaitSync(display, handle, flags, timeout);
}

EGLint eglWaitSyncKHR(EGLDisplay display, EGLSyncKHR handle, EGLint flags)
{
    return (EGLint)eglWaitSync(display, handle, flags);
}
