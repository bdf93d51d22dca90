/* Fences: EGL 1.5, section 3.8.1, and the extensions that came before it. */
#include "tests/support/egl.h"

static EGLDisplay display;
static EGLSurface surface;

static void *read_after(void *sync)
{
    ck_assert_int_eq(eglClientWaitSync(display, sync, 0, EGL_FOREVER), EGL_CONDITION_SATISFIED);
    ck_assert(eglBindAPI(EGL_OPENGL_API));
    egl_new_current(display, surface);
    ck_assert(eglWaitSync(display, sync, 0));
    ck_assert_uint_eq(read_at(0, 0), GREEN);
    ck_assert(eglReleaseThread());
    return NULL;
}

TEST(another_thread_sees_what_was_drawn_before_a_fence)
{
    display = device_display_open();
    surface = eglCreatePbufferSurface(display, egl_best_config(display, EGL_LIST(EGL_RED_SIZE, 8)),
                                      EGL_LIST(EGL_WIDTH, 4, EGL_HEIGHT, 4));
    egl_new_current(display, surface);
    clear_to(GREEN);

    EGLSync sync = eglCreateSync(display, EGL_SYNC_FENCE, NULL);
    EGLAttrib status;
    run_thread(read_after, sync);
    ck_assert(eglGetSyncAttrib(display, sync, EGL_SYNC_STATUS, &status) && status == EGL_SIGNALED);
    ck_assert(eglDestroySync(display, sync));
}

TEST(the_extensions_functions_work_on_the_same_fences)
{
    display = device_display_open();
    egl_new_current(display, EGL_NO_SURFACE);
    PFNEGLCREATESYNCKHRPROC create = EGL_FUNCTION(eglCreateSyncKHR);
    EGLSync sync = create(display, EGL_SYNC_FENCE, NULL);
    EGLint type;

    ck_assert(EGL_FUNCTION(eglGetSyncAttribKHR)(display, sync, EGL_SYNC_TYPE, &type));
    ck_assert_int_eq(type, EGL_SYNC_FENCE);
    ck_assert_int_eq(EGL_FUNCTION(eglClientWaitSyncKHR)(display, sync, 0, 0),
                     EGL_CONDITION_SATISFIED);
    ck_assert(EGL_FUNCTION(eglWaitSyncKHR)(display, sync, 0));
    ck_assert(EGL_FUNCTION(eglDestroySyncKHR)(display, sync));
    expect_egl_error(eglDestroySync(display, sync), EGL_BAD_PARAMETER);
    expect_egl_error(create(display, EGL_SYNC_CL_EVENT, NULL), EGL_BAD_ATTRIBUTE);
    expect_egl_error(create(EGL_NO_DISPLAY, EGL_SYNC_FENCE, NULL), EGL_BAD_DISPLAY);
}

TEST(bad_uses_of_fences_get_their_errors)
{
    display = device_display_open();
    expect_egl_error(eglCreateSync(display, EGL_SYNC_FENCE, NULL), EGL_BAD_MATCH);

    EGLContext context = egl_new_current(display, EGL_NO_SURFACE);
    EGLSync sync = eglCreateSync(display, EGL_SYNC_FENCE, NULL);
    EGLAttrib value = 7;
    expect_egl_error(eglCreateSync(display, EGL_SYNC_CL_EVENT, NULL), EGL_BAD_PARAMETER);
    expect_egl_error(eglCreateSync(display, EGL_SYNC_FENCE, EGL_WIDE_LIST(EGL_SYNC_STATUS, 0)),
                     EGL_BAD_ATTRIBUTE);
    expect_egl_error(eglGetSyncAttrib(display, sync, EGL_WIDTH, &value), EGL_BAD_ATTRIBUTE);
    ck_assert_int_eq(value, 7);
    expect_egl_error(eglWaitSync(display, sync, 1), EGL_BAD_PARAMETER);
    expect_egl_error(eglClientWaitSync(display, context, 0, 0), EGL_BAD_PARAMETER);

    ck_assert(eglTerminate(display) && eglInitialize(display, NULL, NULL));
    expect_egl_error(eglClientWaitSync(display, sync, 0, 0), EGL_BAD_PARAMETER);
}
