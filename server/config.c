/* The core's configs, as the server wants them described. It makes a visual for each. */
#include "server/plugin.h"
#include "xshm/visual/config_table.h"

#include <GL/glxtokens.h>
#include <stdlib.h>

enum { FULL_DEPTH = 24 };

/* The server makes no visual for colour index. It would give the root visual alpha if it could,
 * and at other depths Mesa's clients would then have no config for that visual. */
static bool is_offered(const struct ts_config *buffers, int depth)
{
    return !buffers->index_mode && (!buffers->alpha_bits || depth == FULL_DEPTH);
}

/* Returns the end of the list, or NULL if there is no memory. The table is read twice, for the root
 * visual gets the first config with depth and stencil, and is better off without accumulation. */
static const __DRIconfig **add_configs(const __DRIconfig **end, int depth, bool blue_first)
{
    struct ts_config table[TS_MAX_CONFIGS];
    int count = ts_list_configs(table);

    for (int i = 0; end && i < 2 * count; i++) {
        const struct ts_config *buffers = &table[i % count];

        if (!is_offered(buffers, depth) || (buffers->accum_bits > 0) != (i >= count))
            continue;

        __DRIconfig *config = malloc(sizeof *config);
        if (config)
            *config = (__DRIconfig){*buffers, depth, blue_first};
        *end = config;
        end = config ? end + 1 : NULL;
    }
    return end;
}

static bool has_blue_first(ScreenPtr screen)
{
    for (int i = 0; i < screen->numVisuals; i++)
        if (screen->visuals[i].vid == screen->rootVisual)
            return screen->visuals[i].blueMask > screen->visuals[i].redMask;
    return false;
}

/* Whatever the screen's depth, there are pixmaps and ARGB windows with 8 bits a channel. */
const __DRIconfig **ts_plugin_configs(ScreenPtr screen)
{
    const __DRIconfig **configs = calloc(2 * TS_MAX_CONFIGS + 1, sizeof(__DRIconfig *));
    const __DRIconfig **end = add_configs(configs, screen->rootDepth, has_blue_first(screen));

    if (screen->rootDepth != FULL_DEPTH)
        end = add_configs(end, FULL_DEPTH, false);
    if (end)
        return configs;
    ts_plugin_free_configs(configs);
    return NULL;
}

void ts_plugin_free_configs(const __DRIconfig **configs)
{
    for (int i = 0; configs && configs[i]; i++)
        free((void *)configs[i]);
    free(configs);
}

static unsigned mask(int bits, int shift)
{
    return ((1U << bits) - 1) << shift;
}

int ts_plugin_config_attribute(const __DRIconfig *config, int index, unsigned *name,
                               unsigned *value)
{
    const struct ts_config *buffers = &config->buffers;
    int outer = ts_outer_channel_bits(config->depth), green = config->depth - 2 * outer;
    unsigned low = mask(outer, 0), high = mask(outer, outer + green);
    const unsigned attributes[][2] = {
        {__DRI_ATTRIB_RENDER_TYPE, __DRI_ATTRIB_RGBA_BIT},
        /* Or GLX would choose these first, as they are the deepest. */
        {__DRI_ATTRIB_CONFIG_CAVEAT, buffers->depth_bits == 32 ? __DRI_ATTRIB_SLOW_BIT : 0},
        {__DRI_ATTRIB_TRANSPARENT_TYPE, GLX_NONE},
        {__DRI_ATTRIB_BUFFER_SIZE, config->depth + buffers->alpha_bits},
        {__DRI_ATTRIB_RED_SIZE, outer},
        {__DRI_ATTRIB_GREEN_SIZE, green},
        {__DRI_ATTRIB_BLUE_SIZE, outer},
        {__DRI_ATTRIB_ALPHA_SIZE, buffers->alpha_bits},
        {__DRI_ATTRIB_RED_MASK, config->blue_first ? low : high},
        {__DRI_ATTRIB_GREEN_MASK, mask(green, outer)},
        {__DRI_ATTRIB_BLUE_MASK, config->blue_first ? high : low},
        {__DRI_ATTRIB_ALPHA_MASK, mask(buffers->alpha_bits, config->depth)},
        {__DRI_ATTRIB_DOUBLE_BUFFER, buffers->double_buffered},
        {__DRI_ATTRIB_SWAP_METHOD, __DRI_ATTRIB_SWAP_UNDEFINED},
        {__DRI_ATTRIB_DEPTH_SIZE, buffers->depth_bits},
        {__DRI_ATTRIB_STENCIL_SIZE, buffers->stencil_bits},
        {__DRI_ATTRIB_ACCUM_RED_SIZE, buffers->accum_bits},
        {__DRI_ATTRIB_ACCUM_GREEN_SIZE, buffers->accum_bits},
        {__DRI_ATTRIB_ACCUM_BLUE_SIZE, buffers->accum_bits},
        {__DRI_ATTRIB_ACCUM_ALPHA_SIZE, buffers->alpha_bits ? buffers->accum_bits : 0},
        {__DRI_ATTRIB_SAMPLE_BUFFERS, buffers->samples > 0},
        {__DRI_ATTRIB_SAMPLES, buffers->samples},
        {__DRI_ATTRIB_FRAMEBUFFER_SRGB_CAPABLE, buffers->srgb},
        {__DRI_ATTRIB_MAX_PBUFFER_WIDTH, TS_MAX_IMAGE_SIZE},
        {__DRI_ATTRIB_MAX_PBUFFER_HEIGHT, TS_MAX_IMAGE_SIZE},
        {__DRI_ATTRIB_MAX_PBUFFER_PIXELS, TS_MAX_IMAGE_SIZE * TS_MAX_IMAGE_SIZE},
        /* Mesa's direct clients drop a config unless it has these four just so. */
        {__DRI_ATTRIB_BIND_TO_TEXTURE_RGB, true},
        {__DRI_ATTRIB_BIND_TO_TEXTURE_RGBA, true},
        {__DRI_ATTRIB_BIND_TO_MIPMAP_TEXTURE, false},
        {__DRI_ATTRIB_BIND_TO_TEXTURE_TARGETS, __DRI_ATTRIB_TEXTURE_1D_BIT |
                                                   __DRI_ATTRIB_TEXTURE_2D_BIT |
                                                   __DRI_ATTRIB_TEXTURE_RECTANGLE_BIT},
    };

    if (index >= (int)ARRAY_SIZE(attributes))
        return false;
    *name = attributes[index][0];
    *value = attributes[index][1];
    return true;
}
