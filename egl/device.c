/* EGL_EXT_device_base. There is one device, the processor, and every display is on it. */
#include "egl/egl.h"

static const struct device {
    const char *extensions;
} processor = {"EGL_MESA_device_software"};

bool ts_egl_is_device(const void *handle)
{
    return handle == &processor;
}

static bool check_device(EGLDeviceEXT handle)
{
    return ts_egl_is_device(handle) || ts_egl_fail(EGL_BAD_DEVICE_EXT, "no such device");
}

EGLBoolean eglQueryDevicesEXT(EGLint size, EGLDeviceEXT *devices, EGLint *count)
{
    if (!count || (devices && size <= 0))
        return ts_egl_fail(EGL_BAD_PARAMETER, "no place for the devices or their count");
    if (devices)
        devices[0] = (EGLDeviceEXT)&processor;
    *count = 1;
    return ts_egl_succeed();
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the prototype is EGL's. */
EGLBoolean eglQueryDeviceAttribEXT(EGLDeviceEXT handle, EGLint attribute, EGLAttrib *value)
{
    (void)attribute;
    (void)value;
    return check_device(handle) && ts_egl_fail(EGL_BAD_ATTRIBUTE, "the device has no attributes");
}

const char *eglQueryDeviceStringEXT(EGLDeviceEXT handle, EGLint name)
{
    if (!check_device(handle))
        return NULL;
    if (name != EGL_EXTENSIONS) {
        ts_egl_fail(EGL_BAD_PARAMETER, "no such string");
        return NULL;
    }
    ts_egl_succeed();
    return processor.extensions;
}

EGLBoolean eglQueryDisplayAttribEXT(EGLDisplay display, EGLint attribute, EGLAttrib *value)
{
    const struct ts_egl_display *egl TS_HELD = ts_egl_need_display(display);

    if (!egl)
        return EGL_FALSE;
    if (attribute != EGL_DEVICE_EXT)
        return ts_egl_fail(EGL_BAD_ATTRIBUTE, "unknown attribute");
    if (!value)
        return ts_egl_fail(EGL_BAD_PARAMETER, "no place for the value");
    *value = (EGLAttrib)&processor;
    return ts_egl_succeed();
}
