/* Places: variables and their parts, which can be read and written.
 *
 * A place is an offset within its home, plus perhaps one that is known only at run time. Cells
 * cannot be indexed then, so each possible offset gets a SELECT. Where those would be many, the
 * variable moves to array registers. Every index is clamped to its own array. */
#include "core/base/box.h"
#include "core/glsl/lower/lower.h"

#include <assert.h>

enum { MOST_CHOICES = 8, STD140_VECTOR = 4 };

enum home { CELLS, ARRAY, UNIFORMS, CONSTANT, VALUES };

struct ts_place {
    enum home home;
    const struct ts_type *type;
    struct ts_variable *variable;
    const uint32_t *words;  /* Of a constant. */
    const ts_value *values; /* Of a result that is in no variable. */

    uint32_t offset;
    ts_value moving_offset; /* Or TS_NO_VALUE. */
    const int *choices;     /* What that may be. */
    int choice_count;
    /* Of a vector, where each component is. */
    uint8_t components[4];
    bool std140, row_major;
};

/* Variables */

void ts_begin_variable(struct ts_lowering *l, struct ts_variable *variable, const ts_value *values)
{
    variable->type = ts_settle_size(l->c, variable->type, &variable->traits);
    int words = variable->type->words;
    if (variable->ir != l->ir)
        variable->in_array = variable->needs_array;
    /* There is no recursion, so one array serves each time that a function is inlined. */
    if (!variable->in_array)
        variable->first = ts_new_cells(l->ir, words);
    else if (variable->ir != l->ir)
        variable->first = ts_ir_array(l->ir, words);
    variable->ir = l->ir;
    if (variable->in_array && !values) {
        ts_value *zeros = ts_new_values(l, words);
        for (int i = 0; i < words; i++)
            zeros[i] = TS_ZERO;
        values = zeros;
    }
    if (values)
        ts_write_place(l, ts_place_of_variable(l, variable), values);
}

static struct ts_place *new_place(struct ts_lowering *l, enum home home, const struct ts_type *type)
{
    static const int only_choice = 0;
    struct ts_place *place = TS_NEW(l->c, struct ts_place, 1);
    *place = (struct ts_place){home, type, .choices = &only_choice, .choice_count = 1,
                               .components = {0, 1, 2, 3}};
    return place;
}

static struct ts_place *place_of_uniform(struct ts_lowering *l, struct ts_variable *uniform)
{
    struct ts_place *place = new_place(l, UNIFORMS, uniform->type);
    place->std140 = ts_without_array(uniform->type)->is_block;
    if (!uniform->readers && !uniform->builtin && !uniform->value && !place->std140) {
        uniform->address = ts_address(TS_UNIFORMS_DEFAULT, *l->uniform_words);
        *l->uniform_words += uniform->type->words;
        ts_spend(l->c, uniform->type->words);
    }
    uniform->readers |= 1 << l->module->type;
    place->offset = uniform->address;
    return place;
}

struct ts_place *ts_place_of_variable(struct ts_lowering *l, struct ts_variable *variable)
{
    variable = variable->in_module;
    if (variable->storage == TS_STORAGE_UNIFORM)
        return place_of_uniform(l, variable->in_program);

    /* A global that is never assigned to is as good as a constant. */
    bool constant = variable->value && !variable->traits.written;
    enum home home = constant ? CONSTANT : variable->in_array ? ARRAY : CELLS;
    assert(constant || variable->ir == l->ir);
    struct ts_place *place = new_place(l, home, variable->type);
    place->variable = variable;
    place->words = variable->value;
    place->offset = constant ? 0 : variable->first;
    return place;
}

/* Parts */

static void select_field(struct ts_place *place, int number)
{
    const struct ts_field *field = &place->type->fields[number];
    if (place->type->is_block)
        place->row_major = field->traits.row_major;
    place->offset += place->std140 ? field->std140_offsets[place->row_major] : field->offset;
    place->type = field->type;
}

static void select_components(struct ts_place *place, const uint8_t *swizzle, int count)
{
    uint8_t components[4] = {0};
    for (int i = 0; i < count; i++)
        components[i] = place->components[swizzle[i]];
    memcpy(place->components, components, sizeof components);
    place->type = ts_vector_type(place->type->base, count);
}

/* Turns the place into its first element or column, and gives the distance to the next. */
static int enter_first_part(struct ts_place *place)
{
    const struct ts_type *whole = place->type;
    place->type = ts_part_type(whole);
    if (!place->std140)
        return place->type->words;
    if (place->type->is_block)
        return 1 << TS_ADDRESS_WORD_BITS;
    if (!ts_is_matrix(whole) || !place->row_major)
        return ts_std140_stride(whole, place->row_major);
    for (int i = 0; i < 4; i++)
        place->components[i] = i * STD140_VECTOR;
    return 1;
}

static void move_to_table(struct ts_lowering *l, struct ts_place *place)
{
    struct ts_variable *variable = place->variable;
    if (variable->table_ir != l->ir)
        variable->address = ts_ir_table(l->ir, variable->value, variable->type->words);
    variable->table_ir = l->ir;
    place->home = UNIFORMS;
    place->offset += variable->address;
}

/* The added offset is one of `count`: those in `offsets`, or else multiples of `stride`. */
static void add_moving_offset(struct ts_lowering *l, struct ts_place *place, ts_value offset,
                              int count, int stride, const uint8_t *offsets)
{
    if (place->home == CONSTANT)
        move_to_table(l, place);
    if (place->home == CELLS && place->choice_count * count > MOST_CHOICES) {
        place->variable->needs_array = l->start_over = true;
        return;
    }
    place->moving_offset =
        place->moving_offset ? TS_IR(l->ir, INT_ADD, place->moving_offset, offset) : offset;
    if (place->home != CELLS && place->home != VALUES)
        return;

    int *choices = ts_new_values(l, place->choice_count * count);
    for (int i = 0; i < place->choice_count * count; i++)
        choices[i] =
            place->choices[i / count] + (offsets ? offsets[i % count] : i % count * stride);
    place->choices = choices;
    place->choice_count *= count;
}

static void select_component(struct ts_lowering *l, struct ts_place *place, ts_value index)
{
    struct ts_ir *ir = l->ir;
    if (ts_ir_is_constant(ir, index)) {
        select_components(place, &(uint8_t){ts_ir_bits(ir, index)}, 1);
        return;
    }
    ts_value offset = index;
    for (int i = 0; i < place->type->rows; i++)
        if (place->components[i] != i)
            offset = TS_IR(ir, SELECT, TS_IR(ir, INT_EQUAL, index, ts_ir_word(ir, i)),
                           ts_ir_word(ir, place->components[i]), offset);
    add_moving_offset(l, place, offset, place->type->rows, 0, place->components);
    place->components[0] = 0;
    place->type = ts_part_type(place->type);
}

__attribute__((noinline)) static void select_part(struct ts_lowering *l, struct ts_place *place,
                                                  ts_value index)
{
    struct ts_ir *ir = l->ir;
    int count = ts_part_count(place->type);
    if (ts_ir_is_constant(ir, index))
        index = ts_ir_word(ir, ts_clamp((int32_t)ts_ir_bits(ir, index), 0, count - 1));
    else
        index = TS_IR(ir, INT_MIN, TS_IR(ir, INT_MAX, index, TS_ZERO), ts_ir_word(ir, count - 1));
    if (place->type->columns == 1) {
        select_component(l, place, index);
        return;
    }
    int stride = enter_first_part(place);
    if (ts_ir_is_constant(ir, index))
        place->offset += ts_ir_bits(ir, index) * stride;
    else
        add_moving_offset(l, place, TS_IR(ir, INT_MUL, index, ts_ir_word(ir, stride)), count,
                          stride, NULL);
}

struct ts_place *ts_place_of(struct ts_lowering *l, const struct ts_expr *expr)
{
    if (expr->kind == TS_EXPR_VARIABLE)
        return ts_place_of_variable(l, expr->variable);
    if (expr->kind < TS_EXPR_FIELD || expr->kind > TS_EXPR_SWIZZLE) {
        struct ts_place *result = new_place(l, VALUES, expr->type);
        result->values = ts_lower(l, expr);
        return result;
    }

    ts_nest_lowering(l, expr->at);
    struct ts_place *place = ts_place_of(l, expr->operands[0]);
    if (expr->kind == TS_EXPR_FIELD)
        select_field(place, expr->field);
    else if (expr->kind == TS_EXPR_SWIZZLE)
        select_components(place, expr->swizzle, expr->type->rows);
    else
        select_part(l, place, *ts_lower(l, expr->operands[1]));
    l->depth--;
    return place;
}

/* Reading and writing */

static uint32_t offset_of_word(const struct ts_place *place, int word)
{
    return place->offset + (place->type->columns == 1 ? place->components[word] : word);
}

static ts_value index_of_word(struct ts_ir *ir, const struct ts_place *place, int word)
{
    ts_value fixed = ts_ir_word(ir, offset_of_word(place, word));
    return place->moving_offset ? TS_IR(ir, INT_ADD, place->moving_offset, fixed) : fixed;
}

static ts_value is_chosen(struct ts_ir *ir, const struct ts_place *place, int choice)
{
    return TS_IR(ir, INT_EQUAL, place->moving_offset, ts_ir_word(ir, place->choices[choice]));
}

/* Part by part, since std140 leaves gaps, and Booleans are stored as numbers. Gives the end. */
static ts_value *read_uniforms(struct ts_ir *ir, const struct ts_place *place, ts_value *to)
{
    const struct ts_type *type = place->type;
    if (type->columns == 1 || type->base == TS_TYPE_SAMPLER) {
        unsigned source = ts_min(place->offset >> TS_ADDRESS_WORD_BITS, TS_UNIFORMS_BLOCK);
        for (int i = 0; i < type->words; i++) {
            ts_value address = place->moving_offset ? index_of_word(ir, place, i) : TS_NO_VALUE;
            ts_value word = address ? ts_ir_fetch(ir, address, 1 << source)
                                    : ts_ir_uniform(ir, offset_of_word(place, i));
            *to++ = type->has_bool ? TS_IR(ir, NOT, TS_IR(ir, INT_EQUAL, word, TS_ZERO)) : word;
        }
        return to;
    }
    bool structure = type->base == TS_TYPE_STRUCT;
    for (int i = 0; i < (structure ? type->length : ts_part_count(type)); i++) {
        struct ts_place part = *place;
        if (structure)
            select_field(&part, i);
        else
            part.offset = place->offset + i * enter_first_part(&part);
        to = read_uniforms(ir, &part, to);
    }
    return to;
}

static ts_value read_word(struct ts_ir *ir, const struct ts_place *place, int word)
{
    if (place->home == CONSTANT)
        return ts_ir_word(ir, place->words[offset_of_word(place, word)]);
    if (place->home == ARRAY)
        return ts_ir_load(ir, index_of_word(ir, place, word));
    ts_value result = TS_NO_VALUE;
    for (int i = 0; i < place->choice_count; i++) {
        int at = (int)offset_of_word(place, word) + place->choices[i];
        ts_value value = place->home == CELLS ? ts_cell_value(ir, at) : place->values[at];
        result = i ? TS_IR(ir, SELECT, is_chosen(ir, place, i), value, result) : value;
    }
    return result;
}

const ts_value *ts_read_place(struct ts_lowering *l, const struct ts_place *place)
{
    ts_value *values = ts_new_values(l, place->type->words);
    if (place->home == UNIFORMS)
        read_uniforms(l->ir, place, values);
    for (int i = 0; place->home != UNIFORMS && i < place->type->words; i++)
        values[i] = read_word(l->ir, place, i);
    return values;
}

void ts_write_place(struct ts_lowering *l, const struct ts_place *place, const ts_value *values)
{
    struct ts_ir *ir = l->ir;
    assert(place->home == CELLS || place->home == ARRAY);
    ts_spend(l->c, place->type->words);
    for (int word = 0; word < place->type->words; word++) {
        if (place->home == ARRAY)
            ts_ir_store(ir, index_of_word(ir, place, word), values[word]);
        for (int i = 0; place->home == CELLS && i < place->choice_count; i++) {
            int cell = (int)offset_of_word(place, word) + place->choices[i];
            ts_set_cell(ir, cell,
                        place->moving_offset ? TS_IR(ir, SELECT, is_chosen(ir, place, i),
                                                     values[word], ts_cell_value(ir, cell))
                                             : values[word]);
        }
    }
}
