/* GLXFBConfig: attributes, lists and choice. A handle is the address of a struct ts_fbconfig. */
#include "glx/glx.h"

#include <stdlib.h>

/* GLX 1.4, tables 3.1 and 3.4. */
static const struct ts_attribute attributes[] = {
    {GLX_FBCONFIG_ID, TS_EXACTLY, TS_DONT_CARE, TS_CONFIG_ID, 0},
    {GLX_BUFFER_SIZE, TS_AT_LEAST, 0, TS_BUFFER_BITS, 0},
    {GLX_LEVEL, TS_EXACTLY, 0, TS_CONSTANT, 0},
    {GLX_DOUBLEBUFFER, TS_EXACTLY, TS_DONT_CARE, TS_DOUBLE_BUFFERED, 0},
    {GLX_STEREO, TS_EXACTLY, False, TS_CONSTANT, False},
    {GLX_AUX_BUFFERS, TS_AT_LEAST, 0, TS_CONSTANT, 0},
    {GLX_RED_SIZE, TS_AT_LEAST, 0, TS_CHANNEL_BITS, 0},
    {GLX_GREEN_SIZE, TS_AT_LEAST, 0, TS_CHANNEL_BITS, 0},
    {GLX_BLUE_SIZE, TS_AT_LEAST, 0, TS_CHANNEL_BITS, 0},
    {GLX_ALPHA_SIZE, TS_AT_LEAST, 0, TS_ALPHA_BITS, 0},
    {GLX_DEPTH_SIZE, TS_AT_LEAST, 0, TS_DEPTH_BUFFER_BITS, 0},
    {GLX_STENCIL_SIZE, TS_AT_LEAST, 0, TS_STENCIL_BUFFER_BITS, 0},
    {GLX_ACCUM_RED_SIZE, TS_AT_LEAST, 0, TS_ACCUM_CHANNEL_BITS, 0},
    {GLX_ACCUM_GREEN_SIZE, TS_AT_LEAST, 0, TS_ACCUM_CHANNEL_BITS, 0},
    {GLX_ACCUM_BLUE_SIZE, TS_AT_LEAST, 0, TS_ACCUM_CHANNEL_BITS, 0},
    {GLX_ACCUM_ALPHA_SIZE, TS_AT_LEAST, 0, TS_ACCUM_CHANNEL_BITS, 0},
    {GLX_SAMPLE_BUFFERS, TS_AT_LEAST, 0, TS_SAMPLE_BUFFERS, 0},
    {GLX_SAMPLES, TS_AT_LEAST, 0, TS_SAMPLE_COUNT, 0},
    {GLX_RENDER_TYPE, TS_ALL_BITS, GLX_RGBA_BIT, TS_PER_API, 0},
    {GLX_DRAWABLE_TYPE, TS_ALL_BITS, GLX_WINDOW_BIT, TS_PER_API, 0},
    {GLX_X_RENDERABLE, TS_EXACTLY, TS_DONT_CARE, TS_HAS_VISUAL, 0},
    {GLX_X_VISUAL_TYPE, TS_EXACTLY, TS_DONT_CARE, TS_PER_API, 0},
    {GLX_CONFIG_CAVEAT, TS_EXACTLY, TS_DONT_CARE, TS_CONSTANT, GLX_NONE},
    {GLX_TRANSPARENT_TYPE, TS_EXACTLY, GLX_NONE, TS_CONSTANT, GLX_NONE},
    {GLX_TRANSPARENT_INDEX_VALUE, TS_IGNORED, 0, TS_CONSTANT, 0},
    {GLX_TRANSPARENT_RED_VALUE, TS_IGNORED, 0, TS_CONSTANT, 0},
    {GLX_TRANSPARENT_GREEN_VALUE, TS_IGNORED, 0, TS_CONSTANT, 0},
    {GLX_TRANSPARENT_BLUE_VALUE, TS_IGNORED, 0, TS_CONSTANT, 0},
    {GLX_TRANSPARENT_ALPHA_VALUE, TS_IGNORED, 0, TS_CONSTANT, 0},
    {GLX_MAX_PBUFFER_WIDTH, TS_IGNORED, 0, TS_CONSTANT, TS_MAX_IMAGE_SIZE},
    {GLX_MAX_PBUFFER_HEIGHT, TS_IGNORED, 0, TS_CONSTANT, TS_MAX_IMAGE_SIZE},
    {GLX_MAX_PBUFFER_PIXELS, TS_IGNORED, 0, TS_CONSTANT, TS_MAX_PBUFFER_PIXELS},
    {GLX_OPTIMAL_PBUFFER_WIDTH_SGIX, TS_IGNORED, 0, TS_CONSTANT, 0},
    {GLX_OPTIMAL_PBUFFER_HEIGHT_SGIX, TS_IGNORED, 0, TS_CONSTANT, 0},
    {GLX_VISUAL_ID, TS_IGNORED, 0, TS_VISUAL_ID, 0},
    {GLX_SCREEN, TS_IGNORED, 0, TS_SCREEN, 0},
    {GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB, TS_EXACTLY, TS_DONT_CARE, TS_SRGB_CAPABLE, 0},
    /* GLX_EXT_texture_from_pixmap */
    {GLX_BIND_TO_TEXTURE_RGB_EXT, TS_EXACTLY, TS_DONT_CARE, TS_BINDS_AS_RGB, 0},
    {GLX_BIND_TO_TEXTURE_RGBA_EXT, TS_EXACTLY, TS_DONT_CARE, TS_BINDS_AS_RGBA, 0},
    {GLX_BIND_TO_MIPMAP_TEXTURE_EXT, TS_EXACTLY, TS_DONT_CARE, TS_BINDS_AS_RGB, 0},
    {GLX_BIND_TO_TEXTURE_TARGETS_EXT, TS_ALL_BITS, 0, TS_CONSTANT,
     GLX_TEXTURE_1D_BIT_EXT | GLX_TEXTURE_2D_BIT_EXT | GLX_TEXTURE_RECTANGLE_BIT_EXT},
    {GLX_Y_INVERTED_EXT, TS_EXACTLY, TS_DONT_CARE, TS_CONSTANT, True},
    /* These two are for visuals, but programs use them for configs too. */
    {GLX_USE_GL, TS_IGNORED, 0, TS_CONSTANT, True},
    {GLX_RGBA, TS_IGNORED, 0, TS_PER_API, 0},
};
_Static_assert(TS_COUNT(attributes) <= TS_MAX_ATTRIBUTES, "a request holds every attribute");

static int glx_value(const struct ts_fbconfig *config, int name)
{
    static const int visual_types[] = {
        [StaticGray] = GLX_STATIC_GRAY,   [GrayScale] = GLX_GRAY_SCALE,
        [StaticColor] = GLX_STATIC_COLOR, [PseudoColor] = GLX_PSEUDO_COLOR,
        [TrueColor] = GLX_TRUE_COLOR,     [DirectColor] = GLX_DIRECT_COLOR,
    };

    switch (name) {
    case GLX_RGBA:
        return !config->buffers.index_mode;
    case GLX_RENDER_TYPE:
        return config->buffers.index_mode ? GLX_COLOR_INDEX_BIT : GLX_RGBA_BIT;
    case GLX_DRAWABLE_TYPE:
        return (int)config->drawable_types;
    default:
        return visual_types[config->visual.class];
    }
}

const struct ts_attribute_table ts_glx_attributes = {attributes, TS_COUNT(attributes), glx_value};

const struct ts_fbconfig *ts_glx_find_config(struct ts_glx_display *glx, GLXFBConfig handle)
{
    return glx ? ts_display_find_config(glx->display, handle) : NULL;
}

const struct ts_fbconfig *ts_glx_need_config(struct ts_glx_call call, GLXFBConfig handle)
{
    const struct ts_fbconfig *config = ts_glx_find_config(call.glx, handle);
    if (!config)
        ts_glx_fail(call, TS_GLX_ERROR + GLXBadFBConfig, None, "no such config");
    return config;
}

/* Colour index on a visual that has no palette is only for programs that ask for it: others take
 * every listed config with a deep visual to be RGBA. */
static bool is_offered(const struct ts_request *request, const struct ts_fbconfig *config)
{
    bool stand_in = config->buffers.index_mode && config->visual.depth > TS_INDEX_BITS;

    if (!request)
        return !stand_in;
    if (stand_in && ts_request_get(request, GLX_RENDER_TYPE) != GLX_COLOR_INDEX_BIT &&
        ts_request_get(request, GLX_FBCONFIG_ID) == TS_DONT_CARE)
        return false;
    return ts_request_matches(request, config);
}

static const struct ts_fbconfig **collect(struct ts_glx_display *glx, int screen,
                                          const struct ts_request *request, int *count)
{
    *count = 0;
    if (!glx)
        return NULL;

    struct ts_config_list list = ts_display_configs(glx->display, screen);
    const struct ts_fbconfig **found = calloc(list.count + 1, sizeof(const struct ts_fbconfig *));
    for (int i = 0; found && i < list.count; i++)
        if (is_offered(request, &list.configs[i]))
            found[(*count)++] = &list.configs[i];
    if (*count == 0) {
        free(found);
        return NULL;
    }
    return found;
}

const struct ts_fbconfig **ts_glx_choose(struct ts_glx_display *glx, int screen,
                                         const struct ts_request *request, int *count)
{
    const struct ts_fbconfig **found = collect(glx, screen, request, count);
    if (found)
        ts_configs_sort(found, *count, true);
    return found;
}

/* Programs find a visual's config by taking the first that has its id, so the config that each
 * visual stands for goes before the others. */
static void lead_with_meant_configs(struct ts_glx_display *glx, const struct ts_fbconfig **configs,
                                    int count)
{
    for (int first = 0, i = 0; i < count; i++) {
        const struct ts_fbconfig *config = configs[i];

        /* Only a kind's first visual is shared. */
        if (config->kind != configs[first]->kind)
            first = i;
        if (config->visual.visualid == config->kind && ts_glx_is_meant(glx, config)) {
            configs[i] = configs[first];
            configs[first] = config;
        }
    }
}

GLXFBConfig *glXGetFBConfigs(Display *dpy, int screen, int *count)
{
    struct ts_glx_display *glx = ts_glx_display(dpy);
    int found;
    const struct ts_fbconfig **configs = collect(glx, screen, NULL, &found);

    lead_with_meant_configs(glx, configs, found);
    if (count)
        *count = found;
    return (GLXFBConfig *)configs;
}

static bool parse_request(const int *list, struct ts_request *request)
{
    *request = ts_request_defaults(&ts_glx_attributes);
    for (; *list != None; list += 2)
        if (!ts_request_set(request, list[0], list[1]))
            return false;

    /* A frequent slip, which other implementations let pass. */
    if (ts_request_get(request, GLX_RENDER_TYPE) == GLX_RGBA_TYPE)
        ts_request_set(request, GLX_RENDER_TYPE, GLX_RGBA_BIT);
    if (!(ts_request_get(request, GLX_DRAWABLE_TYPE) & GLX_WINDOW_BIT))
        ts_request_set(request, GLX_X_VISUAL_TYPE, TS_DONT_CARE);
    return true;
}

GLXFBConfig *glXChooseFBConfig(Display *dpy, int screen, const int *list, int *count)
{
    struct ts_request request;
    const struct ts_fbconfig **configs = NULL;
    int found = 0;

    if (!list)
        return glXGetFBConfigs(dpy, screen, count);
    if (parse_request(list, &request))
        configs = ts_glx_choose(ts_glx_display(dpy), screen, &request, &found);
    if (count)
        *count = found;
    return (GLXFBConfig *)configs;
}

int glXGetFBConfigAttrib(Display *dpy, GLXFBConfig handle, int attribute, int *value)
{
    const struct ts_fbconfig *config = ts_glx_find_config(ts_glx_display(dpy), handle);

    if (!config)
        return GLXBadFBConfig;
    if (!value)
        return GLX_BAD_VALUE;
    return ts_config_attribute(&ts_glx_attributes, config, attribute, value) ? Success
                                                                             : GLX_BAD_ATTRIBUTE;
}
