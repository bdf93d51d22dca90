/* Derives what the fragment stages read of each unit: its texture, if that is
 * complete (section 3.8.10), and combiners from the environment. */
#include "core/api/texture/texture.h"
#include "core/context/fragment_snapshot.h"

#include <stdlib.h>

/* A texture's images at one moment. A scene retains this one object in place of each store. */
struct ts_level_set {
    struct ts_ref ref;
    int store_count;
    struct ts_store *stores[TS_CUBE_FACES * TS_MAX_LEVELS];
    struct ts_texture_level levels[]; /* In the order of the texture's images. */
};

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

static struct ts_level_set *create_level_set(struct ts_context *ctx, struct ts_texture *texture)
{
    int count = ts_texture_targets[texture->target].faces * TS_MAX_LEVELS;
    struct ts_level_set *set =
        ts_object_create(ctx, sizeof *set + count * sizeof set->levels[0], destroy_level_set);
    for (int i = 0; set && i < count; i++) {
        if (texture->images[i].store) {
            set->stores[set->store_count++] = ts_rebind(NULL, texture->images[i].store);
            set->levels[i] = level_of_image(&texture->images[i]);
        }
    }
    return set;
}

/* Completeness */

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

/* False if there is no memory. */
static bool check_completeness(struct ts_context *ctx, struct ts_texture *texture)
{
    int level_count = count_levels(texture);
    if (!level_count) {
        texture->completeness = TS_TEXTURE_INCOMPLETE;
        return true;
    }
    if (!texture->level_set)
        texture->level_set = create_level_set(ctx, texture);
    if (!texture->level_set)
        return false;
    describe(texture, level_count);
    texture->completeness = TS_TEXTURE_COMPLETE;
    return true;
}

/* Combiners */

static struct ts_combiner combiner(GLenum function, int first, int second, int third,
                                   GLenum operand)
{
    return (struct ts_combiner){function, {first, second, third}, 0, {operand, operand, operand}};
}

static struct ts_combiner unchanged(GLenum operand)
{
    return combiner(GL_REPLACE, TS_SOURCE_PREVIOUS, 0, 0, operand);
}

/* One part of tables 3.22 and 3.23, where the texture has that part. */
static struct ts_combiner texture_function(GLenum mode, int texture, GLenum operand)
{
    if (mode == GL_BLEND)
        return combiner(GL_INTERPOLATE, TS_SOURCE_CONSTANT, TS_SOURCE_PREVIOUS, texture, operand);
    return combiner(mode, texture, TS_SOURCE_PREVIOUS, 0, operand);
}

static void derive_texture_function(struct ts_unit_snapshot *snapshot, GLenum mode, int texture,
                                    unsigned components)
{
    snapshot->rgb = unchanged(GL_SRC_COLOR);
    snapshot->alpha = unchanged(GL_SRC_ALPHA);
    if (mode == GL_DECAL) {
        if (components == TS_HAS_RGB) {
            snapshot->rgb = texture_function(GL_REPLACE, texture, GL_SRC_COLOR);
        } else if (components & TS_HAS_RGB) {
            snapshot->rgb =
                combiner(GL_INTERPOLATE, texture, TS_SOURCE_PREVIOUS, texture, GL_SRC_COLOR);
            snapshot->rgb.operand[2] = GL_SRC_ALPHA;
        }
        return;
    }
    if (components != TS_HAS_ALPHA)
        snapshot->rgb = texture_function(mode, texture, GL_SRC_COLOR);
    if (components & TS_HAS_INTENSITY)
        snapshot->alpha = texture_function(mode, texture, GL_SRC_ALPHA);
    else if (components & TS_HAS_ALPHA)
        snapshot->alpha =
            texture_function(mode == GL_REPLACE ? mode : GL_MODULATE, texture, GL_SRC_ALPHA);
}

static int combiner_source(GLenum source, int unit)
{
    switch (source) {
    case GL_PREVIOUS:
        return TS_SOURCE_PREVIOUS;
    case GL_PRIMARY_COLOR:
        return TS_SOURCE_PRIMARY;
    case GL_CONSTANT:
        return TS_SOURCE_CONSTANT;
    default:
        return TS_SOURCE_TEXTURE0 + (source == GL_TEXTURE ? unit : (int)(source - GL_TEXTURE0));
    }
}

/* Returns a bit for each unit whose texture it reads. */
static unsigned derive_combiner(struct ts_combiner *to, const struct ts_combine_state *from,
                                int unit)
{
    *to = (struct ts_combiner){.function = from->function, .shift = (int)from->scale / 2};
    /* The EXT forms of the dot product differ only in ignoring the scale. */
    if (from->function == GL_DOT3_RGB_EXT || from->function == GL_DOT3_RGBA_EXT) {
        to->function = from->function == GL_DOT3_RGB_EXT ? GL_DOT3_RGB : GL_DOT3_RGBA;
        to->shift = 0;
    }
    int arguments = to->function == GL_REPLACE ? 1 : to->function == GL_INTERPOLATE ? 3 : 2;
    unsigned sources = 0;
    for (int i = 0; i < 3; i++) {
        to->operand[i] = from->operand[i];
        to->source[i] = i < arguments ? combiner_source(from->source[i], unit) : TS_SOURCE_PREVIOUS;
        sources |= 1U << to->source[i];
    }
    return sources >> TS_SOURCE_TEXTURE0;
}

static void derive_combine(struct ts_unit_snapshot *snapshot,
                           const struct ts_environment *environment, int unit,
                           unsigned enabled_units)
{
    unsigned read = derive_combiner(&snapshot->rgb, &environment->rgb, unit);
    snapshot->alpha = unchanged(GL_SRC_ALPHA);
    if (snapshot->rgb.function != GL_DOT3_RGBA)
        read |= derive_combiner(&snapshot->alpha, &environment->alpha, unit);
    /* ARB_texture_env_crossbar: reading a unit that is off turns this one's blending off. */
    if (read & ~enabled_units) {
        snapshot->rgb = unchanged(GL_SRC_COLOR);
        snapshot->alpha = unchanged(GL_SRC_ALPHA);
    }
}

/* Units */

static struct ts_texture *enabled_texture(const struct ts_texture_unit *unit)
{
    for (int target = TS_TEXTURE_TARGETS - 1; target >= 0; target--)
        if (unit->enabled[target])
            return unit->bound[target];
    return NULL;
}

/* Fills all of a unit but GL_COMBINE, which depends on the other units. */
static bool derive_unit(struct ts_context *ctx, struct ts_texture *texture, int unit,
                        struct ts_fragment_snapshot *fragment)
{
    if (texture->completeness == TS_TEXTURE_UNCHECKED && !check_completeness(ctx, texture))
        return false;
    if (texture->completeness == TS_TEXTURE_INCOMPLETE)
        return true;
    if (!ts_scene_retain(ctx->scene, &texture->level_set->ref))
        return false;

    const struct ts_environment *environment = &ctx->texture.units[unit].environment;
    struct ts_unit_snapshot *snapshot = &fragment->units[unit];
    snapshot->texture = texture->sampled;
    snapshot->texture.lod_bias = ts_clampf(texture->sampled.lod_bias + environment->lod_bias,
                                           -TS_MAX_LOD_BIAS, TS_MAX_LOD_BIAS);
    snapshot->constant = ts_color_word(environment->color);
    if (environment->mode != GL_COMBINE)
        derive_texture_function(snapshot, environment->mode, TS_SOURCE_TEXTURE0 + unit,
                                texture->components);
    fragment->enabled_units |= 1U << unit;
    return true;
}

bool ts_snapshot_textures(struct ts_context *ctx, bool point_sprite,
                          struct ts_fragment_snapshot *fragment)
{
    fragment->enabled_units = 0;
    ctx->texture.epoch = ctx->shared->texture_epoch;
    if (ctx->config.index_mode)
        return true;

    for (int unit = 0; unit < TS_MAX_TEXTURE_UNITS; unit++) {
        struct ts_texture *texture = enabled_texture(&ctx->texture.units[unit]);
        if (!texture)
            continue;
        ts_lock_shared(ctx);
        bool derived = derive_unit(ctx, texture, unit, fragment);
        ts_unlock_shared(ctx);
        if (!derived)
            return false;
    }
    for (int unit = 0; fragment->enabled_units >> unit; unit++) {
        const struct ts_environment *environment = &ctx->texture.units[unit].environment;
        struct ts_unit_snapshot *snapshot = &fragment->units[unit];
        snapshot->replace_point_coordinates = point_sprite && environment->coord_replace;
        if (environment->mode == GL_COMBINE)
            derive_combine(snapshot, environment, unit, fragment->enabled_units);
    }
    return true;
}
