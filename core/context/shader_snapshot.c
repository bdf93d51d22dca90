#include "core/context/shader_snapshot.h"

#include "core/context/builtin_uniforms.h"
#include "core/context/fragment_snapshot.h"
#include "core/context/prepare.h"
#include "core/context/uniform_blocks.h"
#include "core/shader/run.h"

/* What runs */

static void run(struct ts_context *ctx, enum ts_shader_type type, struct ts_executable *executable)
{
    struct ts_running_shader *running = &ctx->shading.running[type];
    if (running->executable == executable)
        return;
    running->executable = ts_rebind(running->executable, executable);
    running->whole = NULL;
    running->textures = NULL;
    /* Any fixed stage may be replaced, or come back. */
    ctx->dirty = TS_DIRTY_ALL;
    if (!executable)
        return;

    struct ts_uniform_words *uniforms = running->uniforms;
    uniforms[TS_UNIFORMS_STATE] = (struct ts_uniform_words){
        &ctx->shading.builtins.values, sizeof(struct ts_builtin_uniforms) / sizeof(float)};
    if (executable->linked) {
        uniforms[TS_UNIFORMS_DEFAULT] =
            (struct ts_uniform_words){executable->values, executable->linked->value_count};
    } else {
        const struct ts_assembly_target *target = ts_assembly_target_of(&ctx->shading, type);
        uniforms[TS_UNIFORMS_DEFAULT] =
            (struct ts_uniform_words){target->bound->locals, 4 * TS_ARB_MAX_LOCAL_PARAMETERS};
        uniforms[TS_UNIFORMS_ENVIRONMENT] =
            (struct ts_uniform_words){target->environment, 4 * TS_ARB_MAX_ENV_PARAMETERS};
    }
}

/* A GLSL shader comes before an ARB program. Neither is defined for colour indices. */
void ts_choose_shaders(struct ts_context *ctx)
{
    struct ts_shader_state *state = &ctx->shading;
    if (ctx->config.index_mode)
        return;
    bool lacks_assembly = false;
    state->state_read = 0;
    for (int type = 0; type < TS_SHADER_TYPES; type++) {
        const struct ts_assembly_target *target = ts_assembly_target_of(state, type);
        if (state->executable && state->executable->code[type]) {
            run(ctx, type, state->executable);
        } else if (target && target->enabled) {
            ts_lock_shared(ctx);
            run(ctx, type, target->bound->executable);
            ts_unlock_shared(ctx);
            lacks_assembly |= !state->running[type].executable;
        } else {
            run(ctx, type, NULL);
        }
        if (state->running[type].executable)
            state->state_read |= state->running[type].executable->state_read[type];
    }
    if (state->lacks_assembly != lacks_assembly)
        ctx->dirty = TS_DIRTY_ALL;
    state->lacks_assembly = lacks_assembly;
    state->is_active = lacks_assembly || state->running[TS_VERTEX_SHADER].executable ||
                       state->running[TS_GEOMETRY_SHADER].executable ||
                       state->running[TS_FRAGMENT_SHADER].executable;
    if (!state->is_active)
        ctx->draw.fragment.shader = NULL;
}

/* What has changed */

void ts_samplers_changed(struct ts_context *ctx, unsigned readers)
{
    for (int type = 0; type < TS_SHADER_TYPES; type++)
        if (readers >> type & 1)
            ctx->shading.running[type].textures = NULL;
    ts_uniforms_changed(ctx, readers);
}

void ts_watch_builtins(struct ts_context *ctx)
{
    if (ts_has_blocks(ctx))
        ts_uniforms_changed(ctx, ts_update_blocks(ctx));
    else if (!ctx->shading.state_read)
        ctx->dirty &= ~TS_DIRTY_BUILTINS;
    if (!ctx->shading.state_read)
        return;
    uint64_t changed = ts_update_builtins(ctx, ctx->shading.state_read);
    for (int type = 0; changed && type < TS_SHADER_TYPES; type++) {
        const struct ts_executable *executable = ctx->shading.running[type].executable;
        if (executable && executable->state_read[type] & changed)
            ts_uniforms_changed(ctx, 1U << type);
    }
}

/* TS_DIRTY_TEXTURE is for the caller to clear. */
static void watch_textures(struct ts_context *ctx, enum ts_shader_type type)
{
    const struct ts_executable *executable = ctx->shading.running[type].executable;
    if (ctx->dirty & TS_DIRTY_TEXTURE && executable)
        ts_samplers_changed(ctx, executable->sampling_shaders & 1U << type);
}

void ts_forget_shader_snapshots(struct ts_context *ctx)
{
    ctx->shading.copied_ranges = 0;
    ts_samplers_changed(ctx, (1 << TS_SHADER_TYPES) - 1);
}

/* Snapshots. Until the last five functions, false or NULL means that there is no memory. */

static bool snapshot_textures(struct ts_context *ctx, enum ts_shader_type type)
{
    struct ts_running_shader *running = &ctx->shading.running[type];
    const struct ts_executable *executable = running->executable;
    const struct ts_sampled_texture *by_unit[TS_SHADER_MAX_TEXTURE_UNITS];
    int count = 0;
    for (int i = 0; i < executable->sampler_count; i++) {
        const struct ts_sampler *sampler = &executable->samplers[i];
        if (!(sampler->readers >> type & 1))
            continue;
        int unit = (int)executable->values[sampler->word];
        while (count <= unit)
            by_unit[count++] = NULL;
        if (!by_unit[unit] && !ts_snapshot_image_unit(ctx, unit, sampler->target, &by_unit[unit]))
            return false;
    }
    size_t size = count * sizeof(struct ts_sampled_texture *);
    running->texture_count = count;
    running->textures = size ? ts_arena_allocate(ctx->arena, size) : NULL;
    return !size || (running->textures && memcpy(running->textures, by_unit, size));
}

/* Copies those sources that the code reads while it runs. */
static const struct ts_uniform_words *
keep_uniforms(struct ts_arena *arena, const struct ts_uniform_words *uniforms, unsigned sources)
{
    struct ts_uniform_words *kept = ts_arena_allocate(arena, TS_UNIFORM_SOURCES * sizeof *kept);
    if (!kept)
        return NULL;
    /* The blocks are in the scene already. */
    memcpy(kept, uniforms, TS_UNIFORM_SOURCES * sizeof *kept);
    memset(kept, 0, TS_UNIFORMS_BLOCK * sizeof *kept);
    sources &= (1 << TS_UNIFORMS_BLOCK) - 1;
    while (sources) {
        int source = ts_take_member(&sources);
        size_t size = uniforms[source].count * sizeof(uint32_t);
        if (!size)
            continue;
        void *words = ts_arena_allocate(arena, size);
        if (!words)
            return NULL;
        kept[source] = (struct ts_uniform_words){memcpy(words, uniforms[source].words, size),
                                                 uniforms[source].count};
    }
    return kept;
}

/* Completes a copy of `draft`. */
static const struct ts_shader_snapshot *snapshot_code(struct ts_arena *arena,
                                                      const struct ts_shader_snapshot *draft,
                                                      const struct ts_shader_code *code,
                                                      const struct ts_uniform_words *uniforms)
{
    struct ts_shader_snapshot *shader =
        ts_arena_allocate(arena, sizeof *shader + code->scalar_count * sizeof(uint32_t));
    if (!shader)
        return NULL;
    uint32_t *scalars = (uint32_t *)(shader + 1);
    *shader = *draft;
    shader->code = code;
    shader->scalars = scalars;
    return ts_find_scalars(shader, uniforms, scalars) ? shader : NULL;
}

static bool snapshot_shader(struct ts_context *ctx, enum ts_shader_type type)
{
    struct ts_running_shader *running = &ctx->shading.running[type];
    struct ts_executable *executable = running->executable;
    if (!ts_scene_retain(ctx->scene, &executable->ref) ||
        (!running->textures && !snapshot_textures(ctx, type)))
        return false;

    const struct ts_glsl_program *linked = executable->linked;
    const struct ts_arb_program *assembled = &executable->assembled;
    struct ts_shader_snapshot draft = {
        .textures = running->textures,
        .texture_count = running->texture_count,
        .was_reset =
            ctx->reset_strategy == GL_LOSE_CONTEXT_ON_RESET ? &ctx->shared->was_reset : NULL,
        .interpolation = linked ? linked->interpolation : NULL,
        .origin_upper_left = linked ? linked->origin_upper_left : assembled->origin_upper_left,
        .pixel_center_integer =
            linked ? linked->pixel_center_integer : assembled->pixel_center_integer};
    const struct ts_shader_code *code = executable->code[type];
    const struct ts_shader_code *position =
        type == TS_VERTEX_SHADER ? executable->position_code : NULL;
    unsigned late = code->late_sources | (position ? position->late_sources : 0);
    draft.uniforms = late ? keep_uniforms(ctx->arena, running->uniforms, late) : NULL;
    if (late && !draft.uniforms)
        return false;
    running->position = NULL;
    running->whole = snapshot_code(ctx->arena, &draft, code, running->uniforms);
    return running->whole;
}

static bool update_shader(struct ts_context *ctx, enum ts_shader_type type)
{
    const struct ts_running_shader *running = &ctx->shading.running[type];
    if (ctx->shading.lacks_assembly) {
        ts_error(ctx, GL_INVALID_OPERATION, "an ARB program is enabled, and has no valid text");
        return false;
    }
    if (!running->executable || running->whole)
        return true;
    int unit = running->textures ? -1 : ts_contested_unit(running->executable);
    if (unit >= 0)
        ts_error(ctx, GL_INVALID_OPERATION, "samplers of different types use unit %d", unit);
    else if (!snapshot_shader(ctx, type))
        ts_out_of_memory(ctx);
    return running->whole;
}

/* Selection, feedback and the raster position come here with no ts_prepare_draw. */
bool ts_snapshot_vertex_shader(struct ts_context *ctx, const struct ts_shader_snapshot **shader)
{
    const struct ts_running_shader *running = &ctx->shading.running[TS_VERTEX_SHADER];
    if (running->executable) {
        if (ctx->vertex.render_mode != GL_RENDER && ts_scene_is_full(ctx->scene))
            ts_context_render(ctx);
        ts_watch_builtins(ctx);
        watch_textures(ctx, TS_VERTEX_SHADER);
    }
    bool runs = update_shader(ctx, TS_VERTEX_SHADER);
    *shader = running->whole;
    return runs;
}

const struct ts_shader_snapshot *ts_snapshot_position(struct ts_context *ctx)
{
    struct ts_running_shader *running = &ctx->shading.running[TS_VERTEX_SHADER];
    const struct ts_shader_code *code = running->executable->position_code;
    if (code && !running->position)
        running->position = snapshot_code(ctx->arena, running->whole, code, running->uniforms);
    return running->position;
}

bool ts_snapshot_geometry_shader(struct ts_context *ctx, const struct ts_shader_snapshot **shader)
{
    watch_textures(ctx, TS_GEOMETRY_SHADER);
    bool runs = update_shader(ctx, TS_GEOMETRY_SHADER);
    *shader = ctx->shading.running[TS_GEOMETRY_SHADER].whole;
    return runs;
}

bool ts_snapshot_fragment_shader(struct ts_context *ctx, const struct ts_shader_snapshot **shader)
{
    /* The bit is about to be cleared, so every shader has to see it now. */
    for (int type = 0; type < TS_SHADER_TYPES; type++)
        watch_textures(ctx, type);
    if (ctx->dirty & TS_DIRTY_TEXTURE)
        ctx->texture.epoch = ctx->shared->texture_epoch;
    bool runs = update_shader(ctx, TS_FRAGMENT_SHADER);
    *shader = ctx->shading.running[TS_FRAGMENT_SHADER].whole;
    return runs;
}
