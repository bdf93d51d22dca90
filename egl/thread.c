/* What EGL keeps for each thread, the last error and the bound API, and how calls end. */
#include "egl/egl.h"

static _Thread_local EGLint last_error = EGL_SUCCESS;
static _Thread_local EGLenum bound_api; /* 0 until the program binds one. */

EGLBoolean ts_egl_fail(EGLint error, const char *reason)
{
    ts_settings_load();
    if (ts_settings.debug)
        ts_log("EGL error 0x%X: %s", (unsigned)error, reason);
    last_error = error;
    return EGL_FALSE;
}

EGLBoolean ts_egl_succeed(void)
{
    last_error = EGL_SUCCESS;
    return EGL_TRUE;
}

EGLBoolean ts_egl_destroy(void *object)
{
    if (!object)
        return EGL_FALSE;

    ts_object_withdraw(object);
    ts_object_release(object);
    return ts_egl_succeed();
}

EGLBoolean ts_egl_answer(const int (*pairs)[2], int count, EGLint attribute, EGLint *value)
{
    if (!value)
        return ts_egl_fail(EGL_BAD_PARAMETER, "no place for the value");
    if (!ts_look_up(pairs, count, attribute, value))
        return ts_egl_fail(EGL_BAD_ATTRIBUTE, "unknown attribute");
    return ts_egl_succeed();
}

bool ts_egl_list_next(struct ts_egl_list *list, EGLAttrib *name, EGLAttrib *value)
{
    if (list->narrow && *list->narrow != EGL_NONE) {
        *name = *list->narrow++;
        *value = *list->narrow++;
        return true;
    }
    if (list->wide && *list->wide != EGL_NONE) {
        *name = *list->wide++;
        *value = *list->wide++;
        return true;
    }
    return false;
}

EGLint eglGetError(void)
{
    EGLint error = last_error;
    last_error = EGL_SUCCESS;
    return error;
}

EGLBoolean ts_egl_has_api(EGLenum api)
{
    return api == EGL_OPENGL_API || (api == EGL_OPENGL_ES_API && ts_offered_version(TS_API_ES));
}

EGLBoolean eglBindAPI(EGLenum api)
{
    if (!ts_egl_has_api(api))
        return ts_egl_fail(EGL_BAD_PARAMETER, "that API is not offered");
    bound_api = api;
    return ts_egl_succeed();
}

EGLenum eglQueryAPI(void)
{
    ts_egl_succeed();
    if (bound_api)
        return bound_api;
    return ts_egl_has_api(EGL_OPENGL_ES_API) ? EGL_OPENGL_ES_API : EGL_NONE;
}

EGLBoolean eglReleaseThread(void)
{
    ts_unbind(TS_EGL);
    bound_api = 0;
    return ts_egl_succeed();
}

EGLBoolean eglWaitClient(void)
{
    ts_wait_for_gl(TS_EGL);
    return ts_egl_succeed();
}

EGLBoolean eglWaitGL(void)
{
    return eglWaitClient();
}

EGLBoolean eglWaitNative(EGLint engine)
{
    if (engine != EGL_CORE_NATIVE_ENGINE)
        return ts_egl_fail(EGL_BAD_PARAMETER, "unknown engine");
    ts_wait_for_x(TS_EGL);
    return ts_egl_succeed();
}
