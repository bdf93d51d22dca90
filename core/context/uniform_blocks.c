#include "core/context/uniform_blocks.h"

_Static_assert(TS_MAX_UNIFORM_BUFFERS <= 64, "copied_ranges has a bit for each");

static struct ts_uniform_words copy_range(struct ts_context *ctx,
                                          const struct ts_buffer_binding *range, size_t wanted)
{
    ts_lock_shared(ctx);
    size_t size = ts_bound_size(range) < wanted ? ts_bound_size(range) : wanted;
    void *words = size ? ts_arena_allocate(ctx->arena, size) : NULL;
    if (words)
        memcpy(words, range->buffer->store->bytes + range->offset, size);
    else if (size)
        ts_out_of_memory(ctx);
    ts_unlock_shared(ctx);
    return (struct ts_uniform_words){words, words ? size / sizeof(uint32_t) : 0};
}

/* What the range lacks reads as zeros. */
static struct ts_uniform_words words_at(struct ts_context *ctx, int index, int bytes)
{
    const struct ts_buffer_binding *range = &ctx->buffer.uniform_ranges[index];
    if (!range->buffer)
        return (struct ts_uniform_words){0};
    struct ts_range_copy *copy = &ctx->shading.range_copies[index];
    unsigned writes = range->buffer->writes;
    if (!(ctx->shading.copied_ranges >> index & 1) || copy->writes != writes ||
        copy->wanted_bytes < bytes) {
        *copy = (struct ts_range_copy){copy_range(ctx, range, bytes), bytes, writes};
        ctx->shading.copied_ranges |= (uint64_t)(copy->words.count > 0) << index;
    }
    return copy->words;
}

unsigned ts_update_blocks(struct ts_context *ctx)
{
    const struct ts_executable *executable = ctx->shading.executable;
    unsigned changed = 0;
    for (int i = 0; i < executable->linked->block_count; i++) {
        const struct ts_glsl_block *block = &executable->linked->blocks[i];
        for (unsigned readers = block->readers; readers;) {
            int type = ts_take_member(&readers);
            struct ts_uniform_words words =
                words_at(ctx, executable->block_bindings[i], block->bytes);
            struct ts_uniform_words *old =
                &ctx->shading.running[type].uniforms[TS_UNIFORMS_BLOCK + i];
            changed |= (unsigned)(old->words != words.words) << type;
            *old = words;
        }
    }
    return changed;
}
