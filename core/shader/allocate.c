/* Gives each value a place, in one scan. A register is used again as soon as its value is dead,
 * the latest first, so that a shader stays in few lines of the cache. */
#include "core/shader/passes.h"

struct pool {
    TS_ARRAY(uint32_t) free;
    uint32_t size;
};

struct lifetime {
    ts_value last_read;  /* In the order of the list. */
    ts_value end;        /* The same, or the end of a loop that reads it in every round. */
    ts_value phi;        /* If not 0, the value is made right in this PHI's register. */
    ts_value first_dead; /* Of those whose lives end at this instruction. */
    ts_value next_dead;
};

struct allocator {
    const struct ts_listing *list;
    struct lifetime *lives;
    struct ts_operand *places; /* At first, offsets count a pool's registers. */
    struct pool pools[TS_RATE_LANE + 1];
    bool emits;
};

/* Lifetimes */

/* Gives each LOOP's REPEAT. */
static ts_value *find_loop_ends(const struct ts_listing *list)
{
    ts_value *ends = TS_NEW(list->c, ts_value, list->count), open = TS_NO_VALUE;
    for (ts_value value = 0; value < list->count; value++) {
        if (list->at[value].operation == TS_OP_LOOP) {
            ends[value] = open;
            open = value;
        } else if (list->at[value].operation == TS_OP_REPEAT) {
            ts_value outer = ends[open];
            ends[open] = value;
            open = outer;
        }
    }
    return ends;
}

/* A CARRY needs no step if its value can be made where the PHI is, after the last read of that. */
static void try_to_join(struct allocator *a, ts_value phi, ts_value next, ts_value loop)
{
    const struct ts_instruction *source = &a->list->at[next];
    if (next > loop && next >= a->lives[phi].last_read && !a->lives[next].phi &&
        source->operation < TS_FIRST_SPECIAL_OPERATION && source->rate == a->list->at[phi].rate)
        a->lives[next].phi = phi;
}

static void find_lifetimes(struct allocator *a)
{
    const struct ts_listing *list = a->list;
    const ts_value *loop_ends = find_loop_ends(list);
    TS_ARRAY(ts_value) loops = {0};

    for (ts_value value = 0; value < list->count; value++) {
        const struct ts_instruction *each = &list->at[value];
        if (each->operation == TS_OP_LOOP)
            TS_PUSH(list->c, loops, value);
        else if (each->operation == TS_OP_REPEAT && loops.count)
            loops.count--;
        else if (each->operation == TS_OP_CARRY && loops.count)
            try_to_join(a, each->operands[0], each->operands[1], loops.at[loops.count - 1]);

        for (int i = 0; i < each->operand_count; i++) {
            ts_value operand = each->operands[i], end = value;
            ts_value born = list->at[operand].operation == TS_OP_INPUT ? 0 : operand;
            if (each->operation == TS_OP_LOOKUP)
                end = value + 4; /* Its results must not overwrite its arguments. */
            if (each->operation == TS_OP_OUTPUT && !a->emits)
                end = list->count;
            for (int depth = loops.count - 1; depth >= 0 && loops.at[depth] > born; depth--)
                end = loop_ends[loops.at[depth]];
            a->lives[operand].last_read = value;
            if (end > a->lives[operand].end)
                a->lives[operand].end = end;
        }
    }
}

/* Places */

static uint32_t take(struct pool *pool)
{
    return pool->free.count ? pool->free.at[--pool->free.count] : pool->size++;
}

static void place_in_body(struct allocator *a, ts_value value)
{
    struct lifetime *life = &a->lives[value];
    if (life->phi) {
        a->places[value] = a->places[life->phi];
        return;
    }
    a->places[value].offset = take(&a->pools[a->list->at[value].rate]);
    life->next_dead = a->lives[life->end].first_dead;
    a->lives[life->end].first_dead = value;
}

/* Inputs, and a geometry shader's outputs, have their registers from the start. */
static void place_ports(struct allocator *a)
{
    uint32_t *outputs = TS_NEW(a->list->c, uint32_t, TS_SLOTS); /* One more than each register. */
    for (ts_value value = 0; value < a->list->count; value++) {
        const struct ts_instruction *each = &a->list->at[value];
        if (each->operation == TS_OP_INPUT) {
            place_in_body(a, value);
        } else if (each->operation == TS_OP_OUTPUT && a->emits) {
            if (!outputs[each->immediate])
                outputs[each->immediate] = take(&a->pools[TS_RATE_LANE]) + 1;
            a->places[value].offset = outputs[each->immediate] - 1;
        }
    }
}

static void place_body(struct allocator *a)
{
    const struct ts_listing *list = a->list;
    for (ts_value value = 0; value < list->count; value++) {
        const struct ts_instruction *each = &list->at[value];
        /* A result may take an operand's place, but a look-up's last CHANNEL may not. */
        bool result_first = each->operation == TS_OP_CHANNEL;
        if (result_first)
            place_in_body(a, value);
        for (ts_value dead = a->lives[value].first_dead; dead; dead = a->lives[dead].next_dead)
            TS_PUSH(list->c, a->pools[list->at[dead].rate].free, a->places[dead].offset);

        if (each->operation == TS_OP_OUTPUT && !a->emits)
            a->places[value] = a->places[each->operands[0]];
        else if (!result_first && each->rate != TS_RATE_DRAW && !(ts_traits_of(each) & TS_EFFECT) &&
                 each->operation != TS_OP_INPUT && each->operation != TS_OP_LOOKUP)
            place_in_body(a, value);
    }
}

/* Those that the body reads come first. Gives their number. */
static int place_prologue(struct allocator *a)
{
    const struct ts_listing *list = a->list;
    struct pool *pool = &a->pools[TS_RATE_DRAW];
    bool *placed = TS_NEW(list->c, bool, list->count);
    for (const struct ts_instruction *each = list->at; each < list->at + list->count; each++) {
        for (int i = 0; each->rate != TS_RATE_DRAW && i < each->operand_count; i++) {
            ts_value operand = each->operands[i];
            if (list->at[operand].rate == TS_RATE_DRAW && !placed[operand]) {
                placed[operand] = true;
                a->places[operand].offset = take(pool);
            }
        }
    }
    int count = (int)pool->size;
    for (ts_value value = 0; value < list->count; value++)
        if (list->at[value].rate == TS_RATE_DRAW && !placed[value])
            a->places[value].offset = take(pool);
    return count;
}

struct ts_allocation ts_allocate_registers(const struct ts_listing *list, int array_registers)
{
    struct allocator a = {.list = list,
                          .lives = TS_NEW(list->c, struct lifetime, list->count + 1),
                          .places = TS_NEW(list->c, struct ts_operand, list->count)};
    for (ts_value value = 0; value < list->count; value++)
        a.emits |= list->at[value].operation == TS_OP_EMIT;
    find_lifetimes(&a);
    int scalar_count = place_prologue(&a);
    place_ports(&a);
    place_body(&a);

    /* The prologue's other values lie where the body's will. */
    size_t prologue_end = (size_t)a.pools[TS_RATE_DRAW].size * TS_GROUP_BYTES;
    size_t scalars = (size_t)scalar_count * TS_GROUP_BYTES;
    size_t arrays = scalars + (size_t)a.pools[TS_RATE_ROUND].size * TS_GROUP_BYTES;
    size_t registers = arrays + (size_t)array_registers * TS_REGISTER_BYTES;
    size_t end = registers + (size_t)a.pools[TS_RATE_LANE].size * TS_REGISTER_BYTES;
    end = end > prologue_end ? end : prologue_end;
    if (end > TS_MAX_SHADER_MEMORY)
        ts_reject(list->c, "the shader holds more than %d values at once",
                  TS_MAX_SHADER_MEMORY / TS_REGISTER_BYTES);

    for (ts_value value = 0; value < list->count; value++) {
        struct ts_operand *place = &a.places[value];
        enum ts_rate rate = list->at[value].rate;
        if (rate == TS_RATE_LANE)
            *place =
                (struct ts_operand){registers + place->offset * TS_REGISTER_BYTES, TS_GROUP_BYTES};
        else
            place->offset = (rate == TS_RATE_ROUND ? scalars : 0) + place->offset * TS_GROUP_BYTES;
    }
    return (struct ts_allocation){a.places, scalar_count, arrays, end ? end : TS_GROUP_BYTES};
}
