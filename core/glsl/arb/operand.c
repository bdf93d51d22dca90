/* The sources and destinations of instructions (ARB_vertex_program, section 2.14.4, and
 * ARB_fragment_program, section 3.11.4). */
#include "core/glsl/arb/assembler.h"

struct ts_arb_register *ts_arb_read_name(struct ts_assembler *a, unsigned kinds)
{
    struct ts_arb_register *named = a->token.atom->meaning;
    if (!named)
        ts_arb_fail(a, "`%s` is not declared", a->token.atom->text);
    if (!(kinds >> named->kind & 1))
        ts_arb_fail(a, "`%s` cannot be used in this way", a->token.atom->text);
    ts_arb_advance(a);
    return named;
}

/* Reads up to four letters of one set, as numbers. Gives their count, and adds the set's bit. */
static int read_components(struct ts_assembler *a, int components[4], unsigned *sets)
{
    const struct ts_atom *word = a->token.atom;
    const char *set = !a->vertex && strchr("rgba", *word->text) ? "rgba" : "xyzw";
    if (!word->length || word->length > 4 || (int)strspn(word->text, set) != word->length)
        ts_arb_fail(a, "`%s` does not name components", word->text);
    for (int i = 0; i < word->length; i++)
        components[i] = (int)(strchr(set, word->text[i]) - set);
    *sets |= *set == 'x' ? 1 : 2;
    ts_arb_advance(a);
    return word->length;
}

static void load_parameter(struct ts_assembler *a, const struct ts_arb_parameter *parameter,
                           ts_value values[4])
{
    for (int i = 0; i < 4; i++)
        values[i] = ts_ir_uniform(a->ir, parameter->addresses[i]);
}

static void check_distinct(struct ts_assembler *a, const ts_arb_parameters *list)
{
    for (int i = 0; i < list->count; i++)
        for (int j = 0; j < i; j++)
            if (list->at[i].addresses[0] == list->at[j].addresses[0])
                ts_arb_fail(a, "an array that is indexed at run time cannot bind anything twice");
}

/* Its elements may come from anywhere, so in general the index leads to a table of addresses. */
static void load_indexed(struct ts_assembler *a, struct ts_arb_register *array, ts_value index,
                         ts_value values[4])
{
    struct ts_ir *ir = a->ir;
    const uint32_t *addresses = (const uint32_t *)array->elements.at;
    int words = 4 * array->elements.count;
    unsigned sources = 0;
    bool consecutive = true;
    ts_spend(a->c, words / 16);
    for (int i = 0; i < words; i++) {
        consecutive &= addresses[i] == addresses[0] + i;
        sources |= 1U << (addresses[i] >> TS_ADDRESS_WORD_BITS);
    }
    if (!consecutive && !array->table) {
        check_distinct(a, &array->elements);
        array->table = ts_ir_table(ir, addresses, words);
    }

    index = TS_IR(ir, INT_MAX, index, TS_ZERO);
    index = TS_IR(ir, INT_MIN, index, ts_ir_word(ir, array->elements.count - 1));
    index = TS_IR(ir, INT_MUL, index, ts_ir_word(ir, 4));
    for (int i = 0; i < 4; i++) {
        ts_value address = TS_IR(ir, INT_ADD, index,
                                 ts_ir_word(ir, (consecutive ? *addresses : array->table) + i));
        if (!consecutive)
            address = ts_ir_fetch(ir, address, 1U << TS_UNIFORMS_TABLE);
        values[i] = ts_ir_fetch(ir, address, sources);
    }
}

/* element: "[" (integer | address ".x" (("+" | "-") integer)?) "]" */
static void read_element(struct ts_assembler *a, struct ts_arb_register *array, ts_value values[4])
{
    ts_arb_expect(a, "[");
    if (a->token.kind != TS_ARB_WORD) {
        load_parameter(a, &array->elements.at[ts_arb_integer(a, array->elements.count)], values);
    } else {
        ts_value index = ts_arb_read_name(a, 1 << TS_ARB_ADDRESS)->values[0];
        ts_arb_expect(a, ".");
        ts_arb_expect(a, "x");
        /* The extension stops at 63, but programs go further. */
        int sign = ts_arb_accept(a, "+") ? 1 : -ts_arb_accept(a, "-");
        int offset = sign ? sign * ts_arb_integer(a, TS_ARB_MAX_PARAMETERS) : 0;
        load_indexed(a, array, TS_IR(a->ir, INT_ADD, index, ts_ir_word(a->ir, offset)), values);
    }
    ts_arb_expect(a, "]");
}

/* register: attribute | name element? | parameter. Gives its `indirection`. */
static int read_register(struct ts_assembler *a, ts_value values[4])
{
    struct ts_arb_register unnamed = {0}, *source = &unnamed;
    if (ts_arb_accept(a, a->vertex ? "vertex" : "fragment")) {
        ts_arb_read_attribute(a, &unnamed);
    } else if (a->token.kind == TS_ARB_WORD &&
               ts_find_word("state program", a->token.atom->text) < 0) {
        source = ts_arb_read_name(a, (1 << TS_ARB_OUTPUT) - 1);
    } else {
        ts_arb_read_parameters(a, &unnamed.elements, false);
        load_parameter(a, unnamed.elements.at, unnamed.values);
        a->program->parameters++;
    }
    if (source->kind == TS_ARB_ARRAY)
        read_element(a, source, values);
    else
        memcpy(values, source->values, sizeof source->values);
    return source->indirection;
}

static bool read_sign(struct ts_assembler *a)
{
    return !ts_arb_accept(a, "+") && ts_arb_accept(a, "-");
}

/* source: sign? register ("." components)? */
int ts_arb_read_source(struct ts_assembler *a, bool scalar, ts_value values[4])
{
    bool negative = read_sign(a);
    ts_value whole[4];
    int indirection = read_register(a, whole), components[4] = {0, 1, 2, 3};
    int count = ts_arb_accept(a, ".") ? read_components(a, components, &(unsigned){0}) : 4;
    if (count != 1 && (scalar || count != 4))
        ts_arb_fail(a, scalar ? "this operand needs one component, such as `.x`"
                              : "a swizzle has one component or four");
    for (int i = 0; i < 4; i++) {
        ts_value value = whole[components[count == 1 ? 0 : i]];
        values[i] = negative ? ts_ir_negate(a->ir, value) : value;
    }
    return indirection;
}

/* extended-swizzle: register ("," sign? ("0" | "1" | component)){4} */
void ts_arb_read_extended_swizzle(struct ts_assembler *a, ts_value values[4])
{
    ts_value whole[4];
    unsigned sets = 0;
    read_register(a, whole);
    for (int i = 0; i < 4; i++) {
        ts_arb_expect(a, ",");
        bool negative = read_sign(a);
        int components[4];
        if (a->token.kind == TS_ARB_INTEGER)
            values[i] = ts_ir_float(a->ir, ts_arb_integer(a, 2));
        else if (read_components(a, components, &sets) == 1 && sets != 3)
            values[i] = whole[components[0]];
        else
            ts_arb_fail(a, "each part of this swizzle is one component, all from one set");
        values[i] = negative ? ts_ir_negate(a->ir, values[i]) : values[i];
    }
}

unsigned ts_arb_read_write_mask(struct ts_assembler *a)
{
    int components[4] = {0, 1, 2, 3};
    int count = ts_arb_accept(a, ".") ? read_components(a, components, &(unsigned){0}) : 4;
    unsigned mask = 0;
    for (int i = 0; i < count; i++) {
        if (mask >> components[i])
            ts_arb_fail(a, "a write mask has its components once each, and in order");
        mask |= 1U << components[i];
    }
    return mask;
}
