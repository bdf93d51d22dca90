#include "core/object/texture.h"

#define NAMES(target) GL_TEXTURE_##target, GL_PROXY_TEXTURE_##target, GL_TEXTURE_BINDING_##target

const struct ts_texture_target_info ts_texture_targets[TS_TEXTURE_TARGETS] = {
    {NAMES(1D), 1, 0, 1, TS_MAX_LEVELS},
    {NAMES(2D), 2, 0, 1, TS_MAX_LEVELS},
    {NAMES(RECTANGLE), 2, 0, 1, 1},
    {NAMES(3D), 3, 0, 1, TS_MAX_LEVELS},
    {NAMES(CUBE_MAP), 2, 0, TS_CUBE_FACES, TS_MAX_LEVELS},
    {NAMES(1D_ARRAY), 2, 1, 1, TS_MAX_LEVELS},
    {NAMES(2D_ARRAY), 3, 2, 1, TS_MAX_LEVELS},
    {GL_TEXTURE_BUFFER, GL_NONE, GL_TEXTURE_BINDING_BUFFER, 1, 0, 1, 1},
    {NAMES(2D_MULTISAMPLE), 2, 0, 1, 1},
    {NAMES(2D_MULTISAMPLE_ARRAY), 3, 2, 1, 1},
};

static int image_count(enum ts_texture_target target)
{
    return ts_texture_targets[target].faces * TS_MAX_LEVELS;
}

static struct ts_texture_parameters initial_parameters(enum ts_texture_target target)
{
    struct ts_sampler_parameters sampler = ts_initial_sampler;
    if (target == TS_TEXTURE_RECTANGLE) {
        sampler.min_filter = GL_LINEAR;
        sampler.wrap[0] = sampler.wrap[1] = sampler.wrap[2] = GL_CLAMP_TO_EDGE;
    }
    return (struct ts_texture_parameters){
        .sampler = sampler,
        .depth_mode = GL_LUMINANCE,
        .swizzle = {GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA},
        .max_level = 1000,
        .priority = 1,
    };
}

static void destroy_texture(struct ts_ref *ref)
{
    struct ts_texture *texture = (struct ts_texture *)ref;
    ts_rebind(texture->level_set, NULL);
    ts_rebind(texture->buffer, NULL);
    for (int i = 0; i < image_count(texture->target); i++)
        ts_store_release(texture->images[i].store);
    free(texture);
}

struct ts_texture *ts_texture_create(enum ts_texture_target target, GLuint name)
{
    size_t size = sizeof(struct ts_texture) + image_count(target) * sizeof(struct ts_texture_image);
    struct ts_texture *texture = ts_create_counted(size, destroy_texture);
    if (texture) {
        texture->name = name;
        texture->target = target;
        texture->parameters = initial_parameters(target);
    }
    return texture;
}
