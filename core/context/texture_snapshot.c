/* Derives what the fragment stages read of each unit: its texture, if that is
 * complete (section 3.8.10), and combiners from the environment. */
#include "core/context/fragment_snapshot.h"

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
        if (components & TS_HAS_RGB && !(components & TS_HAS_ALPHA)) {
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
    for (int target = TS_FIXED_TARGETS - 1; target >= 0; target--)
        if (unit->enabled[target])
            return unit->bound[target];
    return NULL;
}

/* Fills in `sampled` if the texture is complete. False if there is no memory. */
TS_INLINE bool take_texture(struct ts_context *ctx, struct ts_texture *texture, int unit,
                            struct ts_sampled_texture *sampled)
{
    static const uint8_t rules[TS_APIS] = {
        [TS_API_CORE] = TS_CORE_DEPTHS, [TS_API_ES] = TS_ES_DEPTHS};
    const struct ts_sampler_object *sampler = ctx->texture.units[unit].sampler;
    if (!ts_check_completeness(texture,
                               sampler ? &sampler->parameters : &texture->parameters.sampler,
                               rules[ctx->api]))
        return false;
    if (texture->completeness == TS_TEXTURE_INCOMPLETE)
        return true;
    *sampled = texture->sampled;
    float bias = sampled->lod_bias + ctx->texture.units[unit].environment.lod_bias;
    sampled->lod_bias = ts_clampf(bias, -TS_MAX_LOD_BIAS, TS_MAX_LOD_BIAS);
    bool seamless = ctx->texture.seamless_cube_maps || (ts_is_es(ctx) && ctx->version >= 30);
    sampled->seamless = seamless && texture->target == TS_TEXTURE_CUBE_MAP && !sampled->border;
    if (sampled->seamless)
        sampled->wrap[0] = sampled->wrap[1] = GL_CLAMP_TO_EDGE;
    return ts_scene_retain(ctx->scene, &texture->level_set->ref);
}

/* False if there is no memory. */
static bool take_buffer(struct ts_context *ctx, const struct ts_texture *texture,
                        struct ts_sampled_texture *sampled)
{
    struct ts_store *store = texture->buffer->store;
    struct ts_texture_level *level = ts_arena_allocate(ctx->arena, sizeof *level);
    if (level)
        ts_describe_buffer_texture(texture, level, sampled);
    store->is_sampled = true;
    return level && ts_scene_retain(ctx->scene, &store->ref);
}

/* False if there is no memory. */
static bool take_for_shader(struct ts_context *ctx, struct ts_texture *texture, int unit,
                            struct ts_sampled_texture *sampled)
{
    if (!take_texture(ctx, texture, unit, sampled))
        return false;
    if (texture->completeness != TS_TEXTURE_COMPLETE || !sampled->compare_function ||
        texture->parameters.depth_mode != GL_ALPHA)
        return true;
    struct ts_sampled_texture *other = ts_arena_allocate(ctx->arena, sizeof *other);
    if (other) {
        *other = *sampled;
        ts_describe_as_luminance(texture, other);
    }
    sampled->as_luminance = other;
    return other;
}

bool ts_snapshot_image_unit(struct ts_context *ctx, int unit, enum ts_texture_target target,
                            const struct ts_sampled_texture **sampled)
{
    struct ts_texture *texture = ctx->texture.units[unit].bound[target];
    struct ts_sampled_texture *copy = ts_arena_allocate(ctx->arena, sizeof *copy);
    ts_lock_shared(ctx);
    bool taken = copy && (texture->buffer ? take_buffer(ctx, texture, copy)
                                          : take_for_shader(ctx, texture, unit, copy));
    *sampled = texture->buffer || texture->completeness == TS_TEXTURE_COMPLETE ? copy : NULL;
    ts_unlock_shared(ctx);
    return taken;
}

/* Fills all of a unit but GL_COMBINE, which depends on the other units. */
static bool derive_unit(struct ts_context *ctx, struct ts_texture *texture, int unit,
                        struct ts_fragment_snapshot *fragment)
{
    struct ts_unit_snapshot *snapshot = &fragment->units[unit];
    if (!take_texture(ctx, texture, unit, &snapshot->texture))
        return false;
    if (texture->completeness == TS_TEXTURE_INCOMPLETE)
        return true;

    const struct ts_environment *environment = &ctx->texture.units[unit].environment;
    snapshot->constant = ts_color_word(environment->color);
    ts_copy_color(snapshot->wide_constant, environment->color, fragment->clamps_colors);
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

    for (int unit = 0; unit < ctx->texture.used_units; unit++) {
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
