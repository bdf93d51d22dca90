/* Lowers a whole shader: its inputs, its globals, main, and its outputs. */
#include "core/glsl/lower/lower.h"

#include <assert.h>

void ts_nest_lowering(struct ts_lowering *l, const struct ts_token *at)
{
    ts_spend(l->c, 1);
    if (++l->depth > TS_GLSL_MAX_INLINED_NESTING)
        ts_reject_at(l->c, at, "this is nested more than %d deep, with its calls inlined",
                     TS_GLSL_MAX_INLINED_NESTING);
}

const struct ts_type *ts_settle_size(struct ts_compilation *c, const struct ts_type *type,
                                     const struct ts_traits *traits)
{
    return ts_is_unsized(type)
               ? ts_array_type(c, type->element, traits->length_used ? traits->length_used : 1)
               : type;
}

const uint32_t *ts_lower_constant(struct ts_ir *ir, const struct ts_expr *expr)
{
    struct ts_lowering l = {.c = ir->c, .ir = ir};
    const ts_value *values = ts_lower(&l, expr);
    uint32_t *words = TS_NEW(l.c, uint32_t, expr->type->words);
    for (int i = 0; i < expr->type->words; i++) {
        assert(ts_ir_is_constant(ir, values[i]));
        words[i] = ts_ir_bits(ir, values[i]);
    }
    return words;
}

static void begin_global(struct ts_lowering *l, struct ts_variable *variable)
{
    ts_value *values = ts_new_values(l, variable->type->words);
    for (int i = 0; i < variable->type->words; i++) {
        int slot = variable->storage == TS_STORAGE_IN && variable->slots ? variable->slots[i] : -1;
        values[i] = slot >= 0 ? ts_ir_input(l->ir, slot % TS_SLOTS, slot / TS_SLOTS)
                              : ts_ir_word(l->ir, variable->value ? variable->value[i] : 0);
    }
    ts_begin_variable(l, variable, values);
}

void ts_lower_outputs(struct ts_lowering *l)
{
    ts_spend(l->c, l->module->globals.count);
    for (int i = 0; i < l->module->globals.count; i++) {
        struct ts_variable *variable = l->module->globals.at[i];
        if (variable->storage != TS_STORAGE_OUT || !variable->slots || !variable->reached)
            continue;
        const ts_value *values = ts_read_place(l, ts_place_of_variable(l, variable));
        for (int word = 0; word < variable->type->words; word++)
            if (variable->slots[word] >= 0)
                ts_ir_output(l->ir, variable->slots[word], values[word]);
    }
}

struct ts_ir *ts_lower_module(struct ts_compilation *c, const struct ts_module *module,
                              bool optimizes, int *uniform_words)
{
    struct ts_lowering l;
    do {
        l = (struct ts_lowering){c, ts_new_ir(c, optimizes), module, uniform_words, .copies = 1};
        for (int i = 0; i < module->globals.count; i++) {
            struct ts_variable *variable = module->globals.at[i];
            if (variable->reached && variable->storage != TS_STORAGE_UNIFORM &&
                (!variable->value || variable->traits.written))
                begin_global(&l, variable);
        }
        for (int i = 0; i < module->units.count; i++)
            ts_lower_function(&l, &module->units.at[i]->initializers, 0);
        ts_lower_function(&l, module->main, 0);
        if (module->type != TS_GEOMETRY_SHADER)
            ts_lower_outputs(&l);
    } while (l.start_over);
    return l.ir;
}
