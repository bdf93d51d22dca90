#include "core/object/texture.h"

const struct ts_texture_target_info ts_texture_targets[TS_TEXTURE_TARGETS] = {
    {GL_TEXTURE_1D, GL_PROXY_TEXTURE_1D, GL_TEXTURE_BINDING_1D, 1, 1, TS_MAX_LEVELS, true},
    {GL_TEXTURE_2D, GL_PROXY_TEXTURE_2D, GL_TEXTURE_BINDING_2D, 2, 1, TS_MAX_LEVELS, true},
    {GL_TEXTURE_RECTANGLE, GL_PROXY_TEXTURE_RECTANGLE, GL_TEXTURE_BINDING_RECTANGLE, 2, 1, 1, true},
    {GL_TEXTURE_3D, GL_PROXY_TEXTURE_3D, GL_TEXTURE_BINDING_3D, 3, 1, TS_MAX_LEVELS, false},
    {GL_TEXTURE_CUBE_MAP, GL_PROXY_TEXTURE_CUBE_MAP, GL_TEXTURE_BINDING_CUBE_MAP, 2, TS_CUBE_FACES,
     TS_MAX_LEVELS, true},
};

static int image_count(enum ts_texture_target target)
{
    return ts_texture_targets[target].faces * TS_MAX_LEVELS;
}

static struct ts_texture_parameters initial_parameters(enum ts_texture_target target)
{
    bool rectangle = target == TS_TEXTURE_RECTANGLE;
    GLenum wrap = rectangle ? GL_CLAMP_TO_EDGE : GL_REPEAT;
    return (struct ts_texture_parameters){
        .min_filter = rectangle ? GL_LINEAR : GL_NEAREST_MIPMAP_LINEAR,
        .mag_filter = GL_LINEAR,
        .wrap = {wrap, wrap, wrap},
        .depth_mode = GL_LUMINANCE,
        .compare_function = GL_LEQUAL,
        .max_level = 1000,
        .min_lod = -1000,
        .max_lod = 1000,
        .priority = 1,
        .anisotropy = 1,
        .swizzle = {GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA},
        .srgb_decode = GL_DECODE_EXT,
    };
}

static void destroy_texture(struct ts_ref *ref)
{
    struct ts_texture *texture = (struct ts_texture *)ref;
    ts_rebind(texture->level_set, NULL);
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
