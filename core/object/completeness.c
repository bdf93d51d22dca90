/* Whether a texture is complete (section 3.8.10), and what look-ups read of it then. */
#include "core/object/texture.h"

#include <string.h>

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
    struct ts_texture_level level = {
        .texels = ts_texel_at(&slice, image->border[0], image->border[1]),
        .width = ts_inner_size(image, 0),
        .height = ts_inner_size(image, 1),
        .depth = ts_inner_size(image, 2),
        .row_stride = (int)slice.stride,
        .image_stride = (int)ts_slice_stride(image),
    };
    if (image->layer_axis == 1) {
        level.depth = level.height;
        level.height = 1;
        level.image_stride = level.row_stride;
    }
    return level;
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
        if (ts_is_layer_axis(shape, axis))
            continue;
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
    int level = ts_base_level(texture);
    if (level >= TS_MAX_LEVELS)
        return false;
    const struct ts_texture_image *base = ts_texture_image(texture, 0, level);
    for (int axis = 0; axis < TS_AXES; axis++)
        if (ts_inner_size(base, axis) == 0)
            return false;
    return faces_have_shape(texture, level, base);
}

/* An unsized one comes from OES_depth_texture, whose rules it keeps in OpenGL ES 3.0. */
static bool is_sized_depth(const struct ts_format *format)
{
    return ts_base_components(format->base) & TS_HAS_DEPTH && format->name != format->base;
}

static bool suits_filters(const struct ts_texture *texture, const struct ts_format *format)
{
    const struct ts_sampler_parameters *sampler = &texture->checked_with;
    GLenum min = sampler->min_filter;
    if (sampler->mag_filter == GL_NEAREST &&
        (min == GL_NEAREST || min == GL_NEAREST_MIPMAP_NEAREST))
        return true;
    return !ts_is_integer(format) && !(texture->checked_by == TS_ES_DEPTHS &&
                                       is_sized_depth(format) && !sampler->compare_mode);
}

/* The levels after the base that follow on from it. `whole` tells that no more are due. */
static int count_mipmaps(struct ts_texture *texture, bool *whole)
{
    int level = ts_base_level(texture);
    /* The limit on each level's size makes the chain end within TS_MAX_LEVELS. */
    struct ts_texture_image shape = *ts_texture_image(texture, 0, level);
    bool has_mipmaps = ts_texture_targets[texture->target].levels > 1;
    *whole = level <= ts_max_level(texture);
    while (*whole && has_mipmaps && level < ts_max_level(texture) && ts_next_mipmap(&shape)) {
        *whole = faces_have_shape(texture, level + 1, &shape);
        level += *whole;
    }
    return level - ts_base_level(texture);
}

/* How many levels the texture samples; 0 if it is incomplete. */
static int count_levels(struct ts_texture *texture)
{
    GLenum min = texture->checked_with.min_filter;
    if (!ts_has_base_level(texture))
        return 0;
    if (texture->target >= TS_FILTERED_TARGETS)
        return 1;
    if (!suits_filters(texture, ts_texture_image(texture, 0, ts_base_level(texture))->format))
        return 0;
    if (min == GL_NEAREST || min == GL_LINEAR || texture->target == TS_TEXTURE_RECTANGLE)
        return 1;
    bool whole;
    int mipmaps = count_mipmaps(texture, &whole);
    return whole ? 1 + mipmaps : 0;
}

/* The border colour goes through the same conversion as a texel (table 3.15). */
static void describe_border(const float color[TS_CHANNELS], struct ts_sampled_texture *sampled)
{
    const struct ts_format *format = sampled->format;
    memcpy(sampled->border_color, color, sizeof sampled->border_color);
    for (int c = 0; format->encoding <= TS_SNORM && c < TS_CHANNELS; c++)
        sampled->border_color[c] = ts_clampf(color[c], format->encoding == TS_SNORM ? -1 : 0, 1);
    if (ts_base_components(format->base) & TS_HAS_DEPTH)
        sampled->border_texel = ts_depth_word(format, ts_clampf(color[0], 0, 1));
    for (int c = 0; ts_has_byte_channels(format) && c < TS_CHANNELS; c++)
        if (format->bits[c])
            sampled->border_texel |= ts_color_byte(sampled->border_color[c]) << format->offset[c];
}

/* Joins the expansion of table 3.20 and the program's swizzle. */
static void describe_swizzle(const struct ts_texture_parameters *parameters, GLenum base_format,
                             struct ts_sampled_texture *sampled)
{
    static const uint8_t depth_as_alpha[] = {TS_ZERO, TS_ZERO, TS_ZERO, TS_RED};
    bool from_depth = base_format != sampled->format->base;
    const uint8_t *expansion =
        from_depth && base_format == GL_ALPHA ? depth_as_alpha : ts_base_expansion(base_format);
    for (int c = 0; c < TS_CHANNELS; c++) {
        GLenum choice = parameters->swizzle[c];
        sampled->swizzle[c] = choice == GL_ZERO  ? TS_ZERO
                              : choice == GL_ONE ? TS_ONE
                                                 : expansion[choice - GL_RED];
    }
}

static void describe_bytes(struct ts_sampled_texture *sampled)
{
    static const uint8_t channel_of_byte[] = {TS_BLUE, TS_GREEN, TS_RED, TS_ALPHA};
    const struct ts_format *format = sampled->format;
    sampled->ones = sampled->rearranges = 0;
    for (int byte = 0; byte < 4; byte++) {
        int channel = sampled->swizzle[channel_of_byte[byte]];
        sampled->bytes[byte] = channel < TS_CHANNELS ? format->offset[channel] / 8 : TS_ZERO;
        sampled->ones |= channel == TS_ONE ? 0xFFU << 8 * byte : 0;
        sampled->rearranges |= channel != TS_ONE && sampled->bytes[byte] != byte;
    }
}

static GLenum sampled_base_format(const struct ts_texture *texture, const struct ts_format *format)
{
    if (!(ts_base_components(format->base) & TS_HAS_DEPTH))
        return format->base;
    bool red = texture->checked_by == TS_CORE_DEPTHS ||
               (texture->checked_by == TS_ES_DEPTHS && is_sized_depth(format));
    return red ? GL_RED : texture->parameters.depth_mode;
}

static void describe(struct ts_texture *texture, int level_count)
{
    const struct ts_sampler_parameters *sampler = &texture->checked_with;
    const struct ts_texture_image *base = ts_texture_image(texture, 0, ts_base_level(texture));
    const struct ts_format *format = base->format;
    bool depth = ts_image_components(base) & TS_HAS_DEPTH;
    bool flat = texture->target == TS_TEXTURE_2D || texture->target == TS_TEXTURE_RECTANGLE;
    GLenum min = sampler->min_filter, base_format = sampled_base_format(texture, format);
    bool blurs = min == GL_LINEAR_MIPMAP_LINEAR || min == GL_LINEAR_MIPMAP_NEAREST;

    texture->components = ts_base_components(base_format);
    struct ts_sampled_texture *sampled = &texture->sampled;
    *sampled = (struct ts_sampled_texture){
        .format = format,
        .samples = ts_image_slice(base, 0).samples,
        .target = ts_texture_targets[texture->target].name,
        .last_level = level_count - 1,
        .last_fetched_level = count_mipmaps(texture, &(bool){0}),
        .border = base->border[0],
        .wrap = {sampler->wrap[0], sampler->wrap[1], sampler->wrap[2]},
        .min_filter = min,
        .mag_filter = sampler->mag_filter,
        .compare_function = depth && sampler->compare_mode ? sampler->compare_function : 0,
        .min_lod = sampler->min_lod,
        .max_lod = sampler->max_lod,
        .lod_bias = sampler->lod_bias,
        .anisotropy = flat && blurs ? ts_clampf(sampler->anisotropy, 1, TS_MAX_ANISOTROPY) : 1,
        .decodes_srgb = format->encoding == TS_SRGB && sampler->srgb_decode == GL_DECODE_EXT,
    };
    sampled->narrow =
        sampled->compare_function || (ts_has_byte_channels(format) && !sampled->decodes_srgb);
    describe_border(sampler->border_color, sampled);
    describe_swizzle(&texture->parameters, base_format, sampled);
    if (sampled->narrow)
        describe_bytes(sampled);
    for (int face = 0; face < ts_texture_targets[texture->target].faces; face++)
        sampled->levels[face] =
            &texture->level_set->levels[face * TS_MAX_LEVELS + ts_base_level(texture)];
}

bool ts_check_completeness(struct ts_texture *texture, const struct ts_sampler_parameters *sampler,
                           enum ts_depth_rules rules)
{
    const void *last = &texture->checked_with;
    if (texture->completeness != TS_TEXTURE_UNCHECKED && texture->checked_by == rules &&
        memcmp(last, (const void *)sampler, sizeof *sampler) == 0)
        return true;
    texture->checked_with = *sampler;
    texture->checked_by = rules;
    int level_count = count_levels(texture);
    texture->completeness = level_count ? TS_TEXTURE_UNCHECKED : TS_TEXTURE_INCOMPLETE;
    if (!level_count)
        return true;
    if (!texture->level_set)
        texture->level_set = create_level_set(texture);
    if (!texture->level_set)
        return false;
    describe(texture, level_count);
    texture->completeness = TS_TEXTURE_COMPLETE;
    return true;
}

void ts_describe_as_luminance(const struct ts_texture *texture, struct ts_sampled_texture *sampled)
{
    describe_swizzle(&texture->parameters, GL_LUMINANCE, sampled);
    if (sampled->narrow)
        describe_bytes(sampled);
}

/* Buffer textures */

int ts_buffer_texels(const struct ts_texture *texture)
{
    if (!texture->buffer)
        return 0;
    return ts_min((int)texture->buffer->store->size / texture->images[0].format->size,
                  TS_MAX_BUFFER_TEXELS);
}

void ts_describe_buffer_texture(const struct ts_texture *texture, struct ts_texture_level *level,
                                struct ts_sampled_texture *sampled)
{
    const struct ts_format *format = texture->images[0].format;
    *level = (struct ts_texture_level){texture->buffer->store->bytes, ts_buffer_texels(texture), 1,
                                       .depth = 1};
    *sampled = (struct ts_sampled_texture){format, {level}, .target = GL_TEXTURE_BUFFER};
    memcpy(sampled->swizzle, ts_base_expansion(format->base), sizeof sampled->swizzle);
    /* In a buffer, red is the first byte. */
    if (ts_has_color_words(format)) {
        sampled->swizzle[TS_RED] = TS_BLUE;
        sampled->swizzle[TS_BLUE] = TS_RED;
    }
}
