/* EGLConfig: those of the screen's configs that EGL can tell apart. */
#include "egl/egl.h"

#include <stdlib.h>

/* EGL 1.4, tables 3.1 and 3.4. */
static const struct ts_attribute attributes[] = {
    {EGL_CONFIG_ID, TS_EXACTLY, TS_DONT_CARE, TS_CONFIG_ID, 0},
    {EGL_BUFFER_SIZE, TS_AT_LEAST, 0, TS_BUFFER_BITS, 0},
    {EGL_RED_SIZE, TS_AT_LEAST, 0, TS_CHANNEL_BITS, 0},
    {EGL_GREEN_SIZE, TS_AT_LEAST, 0, TS_CHANNEL_BITS, 0},
    {EGL_BLUE_SIZE, TS_AT_LEAST, 0, TS_CHANNEL_BITS, 0},
    {EGL_ALPHA_SIZE, TS_AT_LEAST, 0, TS_ALPHA_BITS, 0},
    {EGL_DEPTH_SIZE, TS_AT_LEAST, 0, TS_DEPTH_BUFFER_BITS, 0},
    {EGL_STENCIL_SIZE, TS_AT_LEAST, 0, TS_STENCIL_BUFFER_BITS, 0},
    {EGL_LUMINANCE_SIZE, TS_AT_LEAST, 0, TS_CONSTANT, 0},
    {EGL_ALPHA_MASK_SIZE, TS_AT_LEAST, 0, TS_CONSTANT, 0},
    {EGL_SAMPLE_BUFFERS, TS_AT_LEAST, 0, TS_SAMPLE_BUFFERS, 0},
    {EGL_SAMPLES, TS_AT_LEAST, 0, TS_SAMPLE_COUNT, 0},
    {EGL_BIND_TO_TEXTURE_RGB, TS_EXACTLY, TS_DONT_CARE, TS_BINDS_AS_RGB, 0},
    {EGL_BIND_TO_TEXTURE_RGBA, TS_EXACTLY, TS_DONT_CARE, TS_BINDS_AS_RGBA, 0},
    {EGL_COLOR_BUFFER_TYPE, TS_EXACTLY, EGL_RGB_BUFFER, TS_CONSTANT, EGL_RGB_BUFFER},
    {EGL_CONFIG_CAVEAT, TS_EXACTLY, TS_DONT_CARE, TS_CONSTANT, EGL_NONE},
    {EGL_CONFORMANT, TS_ALL_BITS, 0, TS_PER_API, 0},
    {EGL_RENDERABLE_TYPE, TS_ALL_BITS, EGL_OPENGL_ES_BIT, TS_PER_API, 0},
    {EGL_SURFACE_TYPE, TS_ALL_BITS, EGL_WINDOW_BIT, TS_PER_API, 0},
    {EGL_LEVEL, TS_EXACTLY, 0, TS_CONSTANT, 0},
    {EGL_MIN_SWAP_INTERVAL, TS_EXACTLY, TS_DONT_CARE, TS_CONSTANT, 0},
    {EGL_MAX_SWAP_INTERVAL, TS_EXACTLY, TS_DONT_CARE, TS_CONSTANT, TS_MAX_SWAP_INTERVAL},
    {EGL_NATIVE_RENDERABLE, TS_EXACTLY, TS_DONT_CARE, TS_HAS_VISUAL, 0},
    {EGL_NATIVE_VISUAL_TYPE, TS_EXACTLY, TS_DONT_CARE, TS_PER_API, 0},
    {EGL_NATIVE_VISUAL_ID, TS_IGNORED, 0, TS_PER_API, 0},
    {EGL_TRANSPARENT_TYPE, TS_EXACTLY, EGL_NONE, TS_CONSTANT, EGL_NONE},
    {EGL_TRANSPARENT_RED_VALUE, TS_IGNORED, 0, TS_CONSTANT, 0},
    {EGL_TRANSPARENT_GREEN_VALUE, TS_IGNORED, 0, TS_CONSTANT, 0},
    {EGL_TRANSPARENT_BLUE_VALUE, TS_IGNORED, 0, TS_CONSTANT, 0},
    {EGL_MAX_PBUFFER_WIDTH, TS_IGNORED, 0, TS_CONSTANT, TS_MAX_IMAGE_SIZE},
    {EGL_MAX_PBUFFER_HEIGHT, TS_IGNORED, 0, TS_CONSTANT, TS_MAX_IMAGE_SIZE},
    {EGL_MAX_PBUFFER_PIXELS, TS_IGNORED, 0, TS_CONSTANT, TS_MAX_PBUFFER_PIXELS},
};
_Static_assert(TS_COUNT(attributes) <= TS_MAX_ATTRIBUTES, "a request holds every attribute");

static int egl_value(const struct ts_fbconfig *config, int name)
{
    unsigned types = config->drawable_types;
    int es = ts_offered_version(TS_API_ES);

    if (name == EGL_RENDERABLE_TYPE || name == EGL_CONFORMANT)
        return EGL_OPENGL_BIT | (es >= 20 ? EGL_OPENGL_ES2_BIT : 0) |
               (es >= 30 ? EGL_OPENGL_ES3_BIT : 0);
    /* No call of EGL names a config by its visual, so all can have the default one. */
    if (name == EGL_NATIVE_VISUAL_ID)
        return (int)config->kind;
    if (name == EGL_NATIVE_VISUAL_TYPE)
        return config->visual.visualid ? config->visual.class : EGL_NONE;
    return (types & TS_WINDOW ? EGL_WINDOW_BIT | EGL_SWAP_BEHAVIOR_PRESERVED_BIT : 0) |
           (types & TS_PIXMAP ? EGL_PIXMAP_BIT : 0) | (types & TS_PBUFFER ? EGL_PBUFFER_BIT : 0);
}

static const struct ts_attribute_table table = {attributes, TS_COUNT(attributes), egl_value};

/* EGL has no colour index or accumulation, and the surface decides on a back buffer and sRGB. */
static bool is_offered(const struct ts_fbconfig *config)
{
    const struct ts_config *buffers = &config->buffers;
    return !buffers->index_mode && !buffers->accum_bits && !buffers->srgb &&
           buffers->double_buffered && !config->repeated;
}

const struct ts_fbconfig *ts_egl_need_config(const struct ts_egl_display *egl, EGLConfig handle)
{
    if (!egl)
        return NULL;
    if (ts_config_list_has(ts_display_configs(egl->display, egl->screen), handle) &&
        is_offered(handle))
        return handle;
    ts_egl_fail(EGL_BAD_CONFIG, "no such config");
    return NULL;
}

struct choice {
    struct ts_request request;
    struct ts_native pixmap; /* To be matched, if it has an id. */
};

static bool is_chosen(const struct ts_egl_display *egl, const struct choice *choice,
                      const struct ts_fbconfig *config)
{
    if (!ts_request_matches(&choice->request, config))
        return false;
    return !choice->pixmap.id || ts_request_get(&choice->request, EGL_CONFIG_ID) != TS_DONT_CARE ||
           ts_display_fits(egl->display, config, &choice->pixmap);
}

static EGLBoolean list_configs(const struct ts_egl_display *egl, const struct choice *choice,
                               EGLConfig *configs, EGLint size, EGLint *count)
{
    if (!count)
        return ts_egl_fail(EGL_BAD_PARAMETER, "no place for the count");

    struct ts_config_list list = ts_display_configs(egl->display, egl->screen);
    const struct ts_fbconfig **found = calloc(list.count + 1, sizeof(const struct ts_fbconfig *));
    if (!found)
        return ts_egl_fail(EGL_BAD_ALLOC, "out of memory");

    int matches = 0;
    for (int i = 0; i < list.count; i++)
        if (is_offered(&list.configs[i]) && (!choice || is_chosen(egl, choice, &list.configs[i])))
            found[matches++] = &list.configs[i];
    if (choice)
        ts_configs_sort(found, matches, false);

    *count = configs ? ts_clamp(size, 0, matches) : matches;
    for (int i = 0; configs && i < *count; i++)
        configs[i] = (EGLConfig)found[i];
    free(found);
    return ts_egl_succeed();
}

/* Some attributes take only a few enumerants, and the others anything that is not negative. */
static bool is_valid_value(EGLint name, EGLint value)
{
    static const EGLint choices[][4] = {
        {EGL_BIND_TO_TEXTURE_RGB, EGL_FALSE, EGL_TRUE, EGL_TRUE},
        {EGL_BIND_TO_TEXTURE_RGBA, EGL_FALSE, EGL_TRUE, EGL_TRUE},
        {EGL_NATIVE_RENDERABLE, EGL_FALSE, EGL_TRUE, EGL_TRUE},
        {EGL_COLOR_BUFFER_TYPE, EGL_RGB_BUFFER, EGL_LUMINANCE_BUFFER, EGL_LUMINANCE_BUFFER},
        {EGL_TRANSPARENT_TYPE, EGL_NONE, EGL_TRANSPARENT_RGB, EGL_TRANSPARENT_RGB},
        {EGL_CONFIG_CAVEAT, EGL_NONE, EGL_SLOW_CONFIG, EGL_NON_CONFORMANT_CONFIG},
    };

    for (int i = 0; value != EGL_DONT_CARE && i < TS_COUNT(choices); i++)
        if (choices[i][0] == name)
            return value == choices[i][1] || value == choices[i][2] || value == choices[i][3];
    return value >= EGL_DONT_CARE;
}

static bool parse_choice(const struct ts_egl_display *egl, const EGLint *list,
                         struct choice *choice)
{
    *choice = (struct choice){.request = ts_request_defaults(&table)};
    for (; list && *list != EGL_NONE; list += 2) {
        if (list[0] != EGL_MATCH_NATIVE_PIXMAP) {
            if (!is_valid_value(list[0], list[1]) ||
                !ts_request_set(&choice->request, list[0], list[1]))
                return ts_egl_fail(EGL_BAD_ATTRIBUTE, "unknown attribute or value");
        } else if (list[1] != EGL_NONE) {
            if (!ts_egl_describe(egl, (XID)list[1], TS_PIXMAP, &choice->pixmap))
                return false;
        }
    }
    if (!(ts_request_get(&choice->request, EGL_SURFACE_TYPE) & EGL_WINDOW_BIT))
        ts_request_set(&choice->request, EGL_NATIVE_VISUAL_TYPE, TS_DONT_CARE);

    /* Other drivers' configs serve every API, so programs for desktop OpenGL get away with asking
     * for the default, OpenGL ES 1. One that means it is turned down by eglCreateContext. */
    int apis = ts_request_get(&choice->request, EGL_RENDERABLE_TYPE);
    if (apis != TS_DONT_CARE)
        ts_request_set(&choice->request, EGL_RENDERABLE_TYPE, apis & ~EGL_OPENGL_ES_BIT);
    return true;
}

EGLBoolean eglGetConfigs(EGLDisplay display, EGLConfig *configs, EGLint size, EGLint *count)
{
    const struct ts_egl_display *egl TS_HELD = ts_egl_need_display(display);
    return egl && list_configs(egl, NULL, configs, size, count);
}

EGLBoolean eglChooseConfig(EGLDisplay display, const EGLint *list, EGLConfig *configs, EGLint size,
                           EGLint *count)
{
    const struct ts_egl_display *egl TS_HELD = ts_egl_need_display(display);
    struct choice choice;

    return egl && parse_choice(egl, list, &choice) &&
           list_configs(egl, &choice, configs, size, count);
}

EGLBoolean eglGetConfigAttrib(EGLDisplay display, EGLConfig handle, EGLint attribute, EGLint *value)
{
    const struct ts_egl_display *egl TS_HELD = ts_egl_need_display(display);
    const struct ts_fbconfig *config = ts_egl_need_config(egl, handle);

    if (!config)
        return EGL_FALSE;
    if (!value)
        return ts_egl_fail(EGL_BAD_PARAMETER, "no place for the value");
    if (!ts_config_attribute(&table, config, attribute, value))
        return ts_egl_fail(EGL_BAD_ATTRIBUTE, "unknown attribute");
    return ts_egl_succeed();
}
