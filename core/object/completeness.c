/* Whether a texture is complete (section 3.8.10), and what look-ups read of it then. */
#include "core/object/texture.h"

static void destroy_level_set(struct ts_ref *ref)
{
    struct ts_level_set *set = (struct ts_level_set *)ref;
    for (int i = 0; i < set->store_count; i++)
        ts_store_release(set->stores[i]);
    free(set);
}

static struct ts_texture_level level_of_image(const struct ts_texture_image *image)
{
    struct ts_image slice = ts_image_slice(image, image->border[2]);
    return (struct ts_texture_level){
        .texels = ts_image_at(&slice, image->border[0], image->border[1]),
        .width = ts_inner_size(image, 0),
        .height = ts_inner_size(image, 1),
        .depth = ts_inner_size(image, 2),
        .row_stride = (int)slice.stride,
        .image_stride = (int)ts_slice_stride(image),
    };
}

static struct ts_level_set *create_level_set(struct ts_texture *texture)
{
    int count = ts_texture_targets[texture->target].faces * TS_MAX_LEVELS;
    struct ts_level_set *set =
        ts_create_counted(sizeof *set + count * sizeof set->levels[0], destroy_level_set);
    for (int i = 0; set && i < count; i++) {
        if (texture->images[i].store) {
            set->stores[set->store_count++] = ts_rebind(NULL, texture->images[i].store);
            set->levels[i] = level_of_image(&texture->images[i]);
        }
    }
    return set;
}

bool ts_next_mipmap(struct ts_texture_image *shape)
{
    bool smaller = false;
    for (int axis = 0; axis < TS_AXES; axis++) {
        int size = ts_inner_size(shape, axis);
        if (size < 1)
            return false;
        smaller |= size > 1;
        shape->size[axis] = ts_max(size / 2, 1) + 2 * shape->border[axis];
    }
    return smaller;
}

static bool faces_have_shape(struct ts_texture *texture, int level,
                             const struct ts_texture_image *shape)
{
    for (int face = 0; face < ts_texture_targets[texture->target].faces; face++)
        if (!ts_same_shape(ts_texture_image(texture, face, level), shape))
            return false;
    return true;
}

bool ts_has_base_level(struct ts_texture *texture)
{
    int level = texture->parameters.base_level;
    if (level >= TS_MAX_LEVELS)
        return false;
    const struct ts_texture_image *base = ts_texture_image(texture, 0, level);
    for (int axis = 0; axis < TS_AXES; axis++)
        if (ts_inner_size(base, axis) == 0)
            return false;
    return faces_have_shape(texture, level, base);
}

/* How many levels the texture samples; 0 if it is incomplete. */
static int count_levels(struct ts_texture *texture)
{
    const struct ts_texture_parameters *parameters = &texture->parameters;
    if (!ts_has_base_level(texture))
        return 0;
    if (parameters->min_filter == GL_NEAREST || parameters->min_filter == GL_LINEAR)
        return 1;
    int level = parameters->base_level;
    if (level > parameters->max_level)
        return 0;
    /* The limit on each level's size makes the chain end within TS_MAX_LEVELS. */
    struct ts_texture_image shape = *ts_texture_image(texture, 0, level);
    while (level < parameters->max_level && ts_next_mipmap(&shape))
        if (!faces_have_shape(texture, ++level, &shape))
            return 0;
    return level - parameters->base_level + 1;
}

/* The border colour goes through the same conversion as a texel (table 3.15). */
static uint32_t border_texel(const float color[4], unsigned components)
{
    float red = color[0], alpha = components & TS_HAS_ALPHA ? color[3] : 1;
    if (components & TS_HAS_DEPTH)
        return (uint32_t)(red * (double)TS_DEPTH_MAX + 0.5);
    if (components & TS_HAS_RGB)
        return ts_color_word((float[]){red, color[1], color[2], alpha});
    if (components & TS_HAS_INTENSITY)
        return ts_color_word((float[]){red, red, red, red});
    if (components & TS_HAS_LUMINANCE)
        return ts_color_word((float[]){red, red, red, alpha});
    return ts_color_word((float[]){0, 0, 0, alpha});
}

static void describe(struct ts_texture *texture, int level_count)
{
    const struct ts_texture_parameters *parameters = &texture->parameters;
    const struct ts_texture_image *base = ts_texture_image(texture, 0, parameters->base_level);
    unsigned components = ts_image_components(base);
    bool depth = components & TS_HAS_DEPTH;

    texture->components = depth ? ts_base_components(parameters->depth_mode) : components;
    texture->sampled = (struct ts_sampled_texture){
        .target = ts_texture_targets[texture->target].name,
        .last_level = level_count - 1,
        .border = base->border[0],
        .wrap = {parameters->wrap[0], parameters->wrap[1], parameters->wrap[2]},
        .min_filter = parameters->min_filter,
        .mag_filter = parameters->mag_filter,
        .min_lod = parameters->min_lod,
        .max_lod = parameters->max_lod,
        .lod_bias = parameters->lod_bias,
        .border_texel = border_texel(parameters->border_color, components),
        .opaque_bits =
            components & (TS_HAS_ALPHA | TS_HAS_INTENSITY | TS_HAS_DEPTH) ? 0 : TS_ALPHA_MASK,
        .depth_mode = depth ? parameters->depth_mode : 0,
        .compare_function = depth && parameters->compare_mode ? parameters->compare_function : 0,
    };
    for (int face = 0; face < ts_texture_targets[texture->target].faces; face++)
        texture->sampled.levels[face] =
            &texture->level_set->levels[face * TS_MAX_LEVELS + parameters->base_level];
}

bool ts_check_completeness(struct ts_texture *texture)
{
    int level_count = count_levels(texture);
    if (!level_count) {
        texture->completeness = TS_TEXTURE_INCOMPLETE;
        return true;
    }
    if (!texture->level_set)
        texture->level_set = create_level_set(texture);
    if (!texture->level_set)
        return false;
    describe(texture, level_count);
    texture->completeness = TS_TEXTURE_COMPLETE;
    return true;
}
