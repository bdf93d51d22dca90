/* GLX on one connection: its version, strings and errors. None of it needs GLX in the server. */
#include "glx/glx.h"

#include <X11/Xlibint.h>
#include <stdio.h>

/* For a server without GLX: the last codes of each range, which extensions get last. */
static const XExtCodes spare_codes = {.major_opcode = 255, .first_event = 126, .first_error = 242};

static const char *const error_names[] = {
    "GLXBadContext",       "GLXBadContextState", "GLXBadDrawable",
    "GLXBadPixmap",        "GLXBadContextTag",   "GLXBadCurrentWindow",
    "GLXBadRenderRequest", "GLXBadLargeRequest", "GLXUnsupportedPrivateRequest",
    "GLXBadFBConfig",      "GLXBadPbuffer",      "GLXBadCurrentDrawable",
    "GLXBadWindow",        "GLXBadProfileARB",
};

#define ES_EXTENSIONS "GLX_EXT_create_context_es_profile GLX_EXT_create_context_es2_profile "

static const char extensions[] = ES_EXTENSIONS
    "GLX_ARB_create_context GLX_ARB_create_context_profile GLX_ARB_create_context_robustness "
    "GLX_ARB_get_proc_address "
    "GLX_ARB_multisample GLX_EXT_swap_control GLX_EXT_visual_info GLX_EXT_visual_rating "
    "GLX_MESA_copy_sub_buffer GLX_MESA_swap_control GLX_SGIX_fbconfig GLX_SGIX_pbuffer "
    "GLX_SGI_make_current_read GLX_SGI_swap_control "
    "GLX_ARB_framebuffer_sRGB GLX_EXT_framebuffer_sRGB "
    "GLX_EXT_texture_from_pixmap GLX_MESA_query_renderer GLX_EXT_buffer_age GLX_SGI_video_sync ";

static char *name_spare_error(Display *dpy, int code, XExtCodes *codes, char *buffer, int size)
{
    int error = code - spare_codes.first_error;

    (void)dpy;
    (void)codes;
    if (error >= 0 && error < TS_COUNT(error_names))
        (void)snprintf(buffer, size, "%s", error_names[error]);
    return buffer;
}

/* Either way, Xlib can then put a name to GLX's errors. */
static XExtCodes register_extension(Display *dpy)
{
    const XExtCodes *codes = XInitExtension(dpy, GLX_EXTENSION_NAME);
    if (codes)
        return *codes;

    codes = XAddExtension(dpy);
    if (codes)
        XESetErrorString(dpy, codes->extension, name_spare_error);
    return spare_codes;
}

static struct ts_glx_display *find(const struct ts_display *display)
{
    /* Its name keeps it alive, for as long as the program may use the connection. */
    struct ts_glx_display *glx TS_HELD =
        ts_object_find(TS_OBJECT_DISPLAY, display, (uintptr_t)display);
    return glx;
}

static void closing(struct ts_display *display)
{
    const struct ts_glx_display *glx = find(display);

    if (glx) {
        if (ts_thread_link() == glx->link)
            ts_unbind(TS_GLX);
        ts_glx_end_drawables(glx);
        ts_object_disown_all(glx);
    }
    ts_object_disown_all(display);
}

static void destroy(struct ts_object *object)
{
    free(((struct ts_glx_display *)object)->shared_visuals);
}

struct ts_glx_display *ts_glx_display(Display *dpy)
{
    struct ts_display *display = dpy ? ts_display_get(dpy) : NULL;
    if (!display)
        return NULL;

    struct ts_glx_display *glx = find(display);
    if (glx)
        return glx;

    glx = malloc(sizeof *glx);
    if (!glx)
        return NULL;
    *glx = (struct ts_glx_display){
        .object = {.type = TS_OBJECT_DISPLAY,
                   .destroy = destroy,
                   .owner = display,
                   .name = (uintptr_t)display},
        .dpy = dpy,
        .display = display,
        .link = ts_display_link(display),
        .codes = register_extension(dpy),
    };
    ts_display_on_close(display, closing);
    ts_object_publish(&glx->object); /* Another thread's may have come first. */
    ts_object_release(glx);
    return find(display);
}

bool ts_glx_fail(struct ts_glx_call call, int error, XID resource, const char *reason)
{
    ts_settings_load();
    if (ts_settings.debug)
        ts_log("%s: %s", call.function, reason);
    if (!call.glx)
        return false;

    Display *dpy = call.glx->dpy;
    const XExtCodes *codes = &call.glx->codes;

    /* Xlib takes an error to mean that every request up to it has been answered. */
    XSync(dpy, False);
    LockDisplay(dpy);
    xError report = {
        .type = X_Error,
        .errorCode = error < TS_GLX_ERROR ? error : error - TS_GLX_ERROR + codes->first_error,
        .sequenceNumber = LastKnownRequestProcessed(dpy),
        .resourceID = resource,
        .minorCode = call.opcode,
        .majorCode = codes->major_opcode,
    };
    _XError(dpy, &report);
    UnlockDisplay(dpy);
    return false;
}

static void store(int *place, int value)
{
    if (place)
        *place = value;
}

Bool glXQueryExtension(Display *dpy, int *error_base, int *event_base)
{
    const struct ts_glx_display *glx = ts_glx_display(dpy);
    if (!glx)
        return False;

    store(error_base, glx->codes.first_error);
    store(event_base, glx->codes.first_event);
    return True;
}

Bool glXQueryVersion(Display *dpy, int *major, int *minor)
{
    store(major, 1);
    store(minor, 4);
    return dpy != NULL;
}

const char *glXGetClientString(Display *dpy, int name)
{
    const char *const strings[] = {
        [GLX_VENDOR] = "Tessera",
        [GLX_VERSION] = "1.4 Tessera " TS_VERSION,
        [GLX_EXTENSIONS] = extensions + (ts_offered_version(TS_API_ES) ? 0 : strlen(ES_EXTENSIONS)),
    };

    (void)dpy;
    return name >= 0 && name < TS_COUNT(strings) ? strings[name] : NULL;
}

/* Tessera is its own server. */
const char *glXQueryServerString(Display *dpy, int screen, int name)
{
    return dpy && screen >= 0 && screen < ScreenCount(dpy) ? glXGetClientString(dpy, name) : NULL;
}

const char *glXQueryExtensionsString(Display *dpy, int screen)
{
    return glXQueryServerString(dpy, screen, GLX_EXTENSIONS);
}
