/* Joins the uniforms of all shaders, and lists the active ones (OpenGL 3.3, section 2.11.4). */
#include "core/glsl/link/linker.h"

/* Joining */

static int instances_of(const struct ts_variable *block)
{
    return block->type->base == TS_TYPE_ARRAY ? block->type->length : 1;
}

/* Only a packed block may be left out when it is not used. */
static bool is_active_block(const struct ts_variable *uniform)
{
    return ts_is_block(uniform) && (uniform->reached || uniform->block_layout != TS_LAYOUT_PACKED);
}

/* The members of a block with no instance share their names with the other uniforms. */
static void claim_member_names(struct ts_linker *k, struct ts_atoms *names,
                               struct ts_variable *block)
{
    for (int i = 0; !block->has_instance_name && i < block->type->length; i++) {
        struct ts_atom *name = ts_intern(names, block->type->fields[i].name->text);
        if (name->meaning)
            ts_reject(k->c, "two uniforms are named `%s`", name->text);
        name->meaning = block;
    }
}

static void join_uniform(struct ts_linker *k, struct ts_atoms *names, struct ts_variable *uniform)
{
    const char *text = ts_link_name(uniform);
    struct ts_atom *name =
        ts_intern(names, ts_is_block(uniform) ? ts_temporary_text(k->c, "%s{}", text) : text);
    struct ts_variable *first = name->meaning;
    if (first) {
        ts_merge_declarations(k, first, uniform);
        first->reached |= uniform->reached;
        uniform->in_program = first;
        return;
    }
    name->meaning = uniform;
    TS_PUSH(k->c, k->uniforms, uniform);
    if (ts_is_block(uniform))
        claim_member_names(k, names, uniform);
}

void ts_join_uniforms(struct ts_linker *k)
{
    struct ts_atoms names = {.c = k->c};
    for (const struct ts_module *module = k->modules; module < k->modules + TS_SHADER_TYPES;
         module++)
        for (int i = 0; i < module->globals.count; i++)
            if (module->globals.at[i]->storage == TS_STORAGE_UNIFORM)
                join_uniform(k, &names, module->globals.at[i]);

    int source = TS_UNIFORMS_BLOCK;
    for (int i = 0; i < k->uniforms.count; i++) {
        struct ts_variable *uniform = k->uniforms.at[i];
        ts_settle_sizes(k, uniform);
        /* Programs expect one with an initializer to be active, even if nothing reads it. */
        if (uniform->value) {
            uniform->address = ts_address(TS_UNIFORMS_DEFAULT, k->uniform_words);
            k->uniform_words += uniform->type->words;
        }
        if (!is_active_block(uniform))
            continue;
        uniform->address = ts_address(source, 0);
        source += instances_of(uniform);
        if (source > TS_UNIFORM_SOURCES)
            ts_reject(k->c, "there are more than %d uniform blocks",
                      TS_UNIFORM_SOURCES - TS_UNIFORMS_BLOCK);
    }
}

/* Listing */

struct listing {
    struct ts_linker *k;
    ts_resource_list uniforms;
    TS_ARRAY(struct ts_glsl_block) blocks;
    TS_ARRAY(int) locations;
    uint32_t *values;

    const struct ts_variable *uniform; /* The one that is being taken apart. */
    int block;
    bool row_major;
};

static void add_leaf(struct listing *l, const char *name, const struct ts_type *type, int offset)
{
    struct ts_glsl_resource resource = ts_describe(name, type);
    resource.readers = l->uniform->readers;
    resource.block = l->block;
    resource.offset = offset;
    if (l->block >= 0) {
        resource.offset *= 4;
        resource.array_stride = resource.is_array ? 4 * ts_std140_stride(type, l->row_major) : 0;
        resource.matrix_stride = resource.columns > 1 ? 16 : 0;
        resource.row_major = resource.columns > 1 && l->row_major;
    } else if (!l->uniform->builtin) {
        resource.location = l->locations.count;
        for (int i = 0; i < resource.size; i++)
            TS_PUSH(l->k->c, l->locations, l->uniforms.count);
        /* glGetUniform gives 1 for true. */
        for (int i = 0; type->has_bool && i < type->words; i++)
            l->values[offset + i] &= 1;
    }
    TS_PUSH(l->k->c, l->uniforms, resource);
}

static void add_parts(struct listing *l, const char *name, const struct ts_type *type, int offset)
{
    struct ts_compilation *c = l->k->c;
    bool std140 = l->block >= 0;
    if (ts_without_array(type)->base != TS_TYPE_STRUCT) {
        add_leaf(l, name, type, offset);
    } else if (type->base == TS_TYPE_ARRAY) {
        int stride = std140 ? ts_std140_stride(type, l->row_major) : type->element->words;
        for (int i = 0; i < type->length; i++)
            add_parts(l, ts_temporary_text(c, "%s[%d]", name, i), type->element,
                      offset + i * stride);
    } else {
        for (const struct ts_field *each = type->fields; each < type->fields + type->length;
             each++) {
            l->row_major = type->is_block ? each->traits.row_major : l->row_major;
            add_parts(l, ts_temporary_text(c, "%s%s%s", name, *name ? "." : "", each->name->text),
                      each->type,
                      offset + (std140 ? each->std140_offsets[l->row_major] : each->offset));
        }
    }
}

static void add_block(struct listing *l, const struct ts_variable *uniform)
{
    const struct ts_type *type = ts_without_array(uniform->type);
    const char *name = type->name->text;
    struct ts_glsl_block block = {.bytes = 4 * type->std140_words[0],
                                  .first_uniform = l->uniforms.count,
                                  .readers = uniform->readers};
    if (block.bytes > TS_SHADER_MAX_BLOCK_BYTES)
        ts_reject(l->k->c, "the block `%s` has more than %d bytes", name,
                  TS_SHADER_MAX_BLOCK_BYTES);
    l->block = l->blocks.count;
    add_parts(l, uniform->has_instance_name ? name : "", type, 0);
    block.uniform_count = l->uniforms.count - block.first_uniform;

    for (int i = 0; i < instances_of(uniform); i++) {
        const char *full =
            ts_temporary_text(l->k->c, type == uniform->type ? "%s" : "%s[%d]", name, i);
        block.name = ts_keep(l->k, full, strlen(full) + 1);
        TS_PUSH(l->k->c, l->blocks, block);
    }
}

static void add_uniform(struct listing *l, const struct ts_variable *uniform)
{
    int offset = (int)(uniform->address & ((1 << TS_ADDRESS_WORD_BITS) - 1));
    for (int type = 0; uniform->builtin && type < TS_SHADER_TYPES; type++)
        if (uniform->readers >> type & 1)
            l->k->program->state_read[type] |= UINT64_C(1) << uniform->state_group;
    if (uniform->value)
        memcpy(l->values + offset, uniform->value, uniform->type->words * sizeof *l->values);
    l->block = -1;
    add_parts(l, uniform->name->text, uniform->type, offset);
}

static void check_limits(struct ts_linker *k, enum ts_shader_type type)
{
    const struct ts_glsl_program *program = k->program;
    int words = 0, samplers = 0, blocks = 0;
    for (int i = 0; i < program->uniforms.count; i++) {
        const struct ts_glsl_resource *uniform = &program->uniforms.at[i];
        if (uniform->location >= 0 && uniform->readers >> type & 1)
            *(uniform->is_sampler ? &samplers : &words) +=
                uniform->size * uniform->rows * uniform->columns;
    }
    for (int i = 0; i < program->block_count; i++)
        blocks += program->blocks[i].readers >> type & 1;

    const char *shader = ts_shader_name(type);
    if (words > TS_SHADER_MAX_UNIFORM_WORDS)
        ts_reject(k->c, "the %s has more than %d uniform components", shader,
                  TS_SHADER_MAX_UNIFORM_WORDS);
    if (samplers > TS_SHADER_MAX_SAMPLERS)
        ts_reject(k->c, "the %s has more than %d samplers", shader, TS_SHADER_MAX_SAMPLERS);
    if (blocks > TS_SHADER_MAX_BLOCKS)
        ts_reject(k->c, "the %s has more than %d uniform blocks", shader, TS_SHADER_MAX_BLOCKS);
}

void ts_list_uniforms(struct ts_linker *k)
{
    struct ts_glsl_program *program = k->program;
    if (k->uniform_words > TS_SHADER_TYPES * (TS_SHADER_MAX_UNIFORM_WORDS + TS_SHADER_MAX_SAMPLERS))
        ts_reject(k->c, "a shader has more than %d uniform components",
                  TS_SHADER_MAX_UNIFORM_WORDS);
    struct listing l = {k, .values = ts_keep(k, NULL, k->uniform_words * sizeof *l.values)};
    for (int i = 0; i < k->uniforms.count; i++) {
        l.uniform = k->uniforms.at[i];
        if (is_active_block(l.uniform))
            add_block(&l, l.uniform);
        else if (l.uniform->readers || l.uniform->value)
            add_uniform(&l, l.uniform);
    }

    program->uniforms = ts_keep_resources(k, &l.uniforms);
    program->blocks = ts_keep(k, l.blocks.at, l.blocks.count * sizeof *l.blocks.at);
    program->block_count = l.blocks.count;
    program->initial_values = l.values;
    program->value_count = k->uniform_words;
    program->uniform_at_location = ts_keep(k, l.locations.at, l.locations.count * sizeof(int));
    program->location_count = l.locations.count;
    for (int type = 0; type < TS_SHADER_TYPES; type++)
        check_limits(k, type);
}
