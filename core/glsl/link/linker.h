/* The linker. It parses each shader, joins those of a type into a module, gives slots to what
 * passes in and out, and lowers the modules. Then it lists the uniforms that their code reads. */
#ifndef TS_GLSL_LINKER_H
#define TS_GLSL_LINKER_H

#include "core/glsl/lower/lower.h"

typedef TS_ARRAY(struct ts_glsl_resource) ts_resource_list;

struct ts_linker {
    struct ts_compilation *c;
    const struct ts_glsl_link_request *request;
    struct ts_glsl_program *program;
    struct ts_module modules[TS_SHADER_TYPES]; /* One with no units is absent. */
    int version;                               /* The highest among the shaders. */
    bool es;

    TS_ARRAY(struct ts_variable *) uniforms; /* One for each name. */
    int uniform_words;
    TS_ARRAY(const struct ts_variable *) unwritten; /* Fragment inputs, up to GLSL 1.20. */
    int varying_words;                              /* That the last producer has used so far. */
};

static inline bool ts_is_present(const struct ts_module *module)
{
    return module->units.count > 0;
}

static inline bool ts_is_block(const struct ts_variable *variable)
{
    return ts_without_array(variable->type)->is_block;
}

/* link.c */
const char *ts_shader_name(enum ts_shader_type type);
/* What it matches others by: for a block, the block's name. */
const char *ts_link_name(const struct ts_variable *variable);
/* The module's built-in variable at this slot, if its text writes it. */
struct ts_variable *ts_written_builtin(const struct ts_module *module, int slot);

/* program.c: what these give lasts as long as the program. */
struct ts_glsl_program *ts_new_program(struct ts_compilation *c);
void *ts_keep(struct ts_linker *k, const void *bytes, size_t size);
/* Also keeps the names. */
struct ts_glsl_resources ts_keep_resources(struct ts_linker *k, const ts_resource_list *list);
/* With no location, slot or block. */
struct ts_glsl_resource ts_describe(const char *name, const struct ts_type *type);

/* Reads "[3]", and moves past it. Gives -1, and stays, if that is not what comes. */
int ts_read_subscript(const char **text);

/* module.c */
void ts_join_shaders(struct ts_linker *k, struct ts_module *module);
/* Checks that two declarations of a global agree, and adds what the second says to the first. */
void ts_merge_declarations(struct ts_linker *k, struct ts_variable *first,
                           const struct ts_variable *second);
/* Fails unless two blocks have the same members. */
void ts_match_blocks(struct ts_linker *k, const struct ts_type *a, const struct ts_type *b);
void ts_settle_sizes(struct ts_linker *k, struct ts_variable *variable);

/* location.c */
void ts_locate_attributes(struct ts_linker *k);
void ts_locate_fragment_outputs(struct ts_linker *k);

/* varying.c. The producer is NULL if it is the fixed pipeline. */
void ts_link_varyings(struct ts_linker *k, struct ts_module *producer, struct ts_module *consumer);
void ts_check_unwritten_varyings(struct ts_linker *k);
void ts_give_builtin_slots(struct ts_linker *k, const struct ts_module *module);
/* Gives slots to an output that has none yet, from the first that is free. */
void ts_give_varying_slots(struct ts_linker *k, struct ts_variable *output);

/* capture.c. Marks the slots that transform feedback needs. */
void ts_link_captured(struct ts_linker *k, const struct ts_module *last, bool *wanted);

/* uniform.c: before lowering, and after. */
void ts_join_uniforms(struct ts_linker *k);
void ts_list_uniforms(struct ts_linker *k);

#endif
