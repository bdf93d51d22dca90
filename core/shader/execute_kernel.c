/* Runs a list of steps over a batch.
 *
 * Formulas run in all lanes, whether or not those take the branch that they are in: a SELECT after
 * the branch picks what counts. But a branch or a loop leaves out the groups before the first lane
 * that takes it, and after the last. Only steps with effects look at a mask. Any operand may hold
 * any bits, so every index is checked here, where it is used. */
#include "core/base/box.h"
#include "core/base/simd/vector.h"
#include "core/shader/execute.h"

#include <assert.h>

enum {
    GROUP_VECTORS = TS_LANE_GROUP / TS_LANES,
    MAX_NARROWINGS = TS_SHADER_LANES / TS_LANE_GROUP,
    WORD_IN_SOURCE = (1 << TS_ADDRESS_WORD_BITS) - 1
};

struct run {
    struct ts_execution *execution;
    char *memory;
    int lanes;
    struct ts_groups groups; /* That are running. */
};

TS_INLINE int first_vector(const struct run *run)
{
    return (int)run->groups.first * GROUP_VECTORS;
}

TS_INLINE int end_vector(const struct run *run)
{
    return (int)run->groups.end * GROUP_VECTORS;
}

TS_INLINE uint32_t *words_of(const struct run *run, struct ts_operand operand)
{
    return (uint32_t *)(run->memory + operand.offset);
}

TS_INLINE i32v vector_of(const struct run *run, struct ts_operand operand, int number)
{
    return ((const i32v *)words_of(run, operand))[operand.stride ? number : 0];
}

TS_INLINE uint32_t lane_of(const struct run *run, struct ts_operand operand, int lane)
{
    return words_of(run, operand)[operand.stride ? lane : 0];
}

/* Masks */

static bool any_alive(const struct run *run, struct ts_operand mask)
{
    if (!mask.stride)
        return *words_of(run, mask);
    for (int i = first_vector(run); i < end_vector(run); i++)
        if (ts_bits(vector_of(run, mask, i) & ((const i32v *)run->execution->alive)[i]))
            return true;
    return false;
}

TS_INLINE bool any_set_in_group(const struct run *run, struct ts_operand mask, uint32_t group)
{
    i32v any = {0};
#pragma GCC unroll 4
    for (int i = 0; i < GROUP_VECTORS; i++)
        any |= vector_of(run, mask, (int)group * GROUP_VECTORS + i);
    return ts_bits(any);
}

/* Cuts the groups down to those that have a lane set, and any between; false if none has. Discarded
 * lanes count, since their neighbours' derivatives may need them. */
TS_INLINE bool find_set_groups(const struct run *run, struct ts_operand mask,
                               struct ts_groups *groups)
{
    if (!mask.stride)
        return *words_of(run, mask);
    while (!any_set_in_group(run, mask, groups->first))
        if (++groups->first == groups->end)
            return false;
    while (!any_set_in_group(run, mask, groups->end - 1))
        groups->end--;
    return true;
}

/* Tells whether any lane is left. */
static bool discard(const struct run *run, struct ts_operand mask)
{
    i32v *alive = (i32v *)run->execution->alive, any = {0};
    for (int i = first_vector(run); i < end_vector(run); i++)
        alive[i] &= ~vector_of(run, mask, i);
    for (int i = 0; i * TS_LANES < run->lanes; i++)
        any |= alive[i];
    return ts_bits(any);
}

static void emit(const struct run *run, const struct ts_step *step)
{
    struct ts_execution *execution = run->execution;
    uint64_t lanes[2] = {0};
    for (int i = first_vector(run); i < end_vector(run); i++) {
        i32v mask = vector_of(run, step->operands[0], i) & ((const i32v *)execution->alive)[i];
        lanes[i * TS_LANES / 64] |= (uint64_t)ts_bits(mask) << i * TS_LANES % 64;
    }
    if (lanes[0] | lanes[1])
        (step->operation == TS_OP_EMIT ? execution->emit_vertex
                                       : execution->end_primitive)(execution, lanes);
}

/* Uniforms, arrays and textures */

TS_INLINE struct ts_uniform_words source_of(const struct ts_execution *execution, uint32_t address)
{
    uint32_t source = address >> TS_ADDRESS_WORD_BITS;
    if (source >= TS_UNIFORM_SOURCES)
        return (struct ts_uniform_words){0};
    return source == TS_UNIFORMS_TABLE ? execution->code->table : execution->uniforms[source];
}

TS_INLINE uint32_t read_uniform(const struct ts_execution *execution, uint32_t address)
{
    const struct ts_uniform_words from = source_of(execution, address);
    uint32_t index = address & WORD_IN_SOURCE, word = 0;
    if (index < from.count)
        memcpy(&word, (const char *)from.words + sizeof word * index, sizeof word);
    return word;
}

static void fetch(const struct run *run, const struct ts_step *step)
{
    uint32_t *result = words_of(run, step->result);
    struct ts_operand address = step->operands[0];
    if (!step->result.stride) {
        ts_fill_group(result, read_uniform(run->execution, lane_of(run, address, 0)));
        return;
    }

    /* The lanes nearly always read within one source. */
    const uint32_t *addresses = words_of(run, address);
    int first = first_vector(run) * TS_LANES;
    const struct ts_uniform_words from = source_of(run->execution, addresses[first]);
    uint32_t start = addresses[first] & ~WORD_IN_SOURCE;
    for (int lane = first, lanes = end_vector(run) * TS_LANES; lane < lanes; lane++) {
        uint32_t index = addresses[lane] - start;
        if (TS_LIKELY(index < from.count && index <= WORD_IN_SOURCE))
            memcpy(&result[lane], (const char *)from.words + sizeof *result * index,
                   sizeof *result);
        else
            result[lane] = read_uniform(run->execution, addresses[lane]);
    }
}

TS_INLINE uint32_t *array_register(const struct run *run, uint32_t index)
{
    const struct ts_shader_code *code = run->execution->code;
    index = index < code->array_registers ? index : 0;
    return (uint32_t *)(run->memory + code->array_offset + index * TS_REGISTER_BYTES);
}

static void load(const struct run *run, const struct ts_step *step)
{
    uint32_t *result = words_of(run, step->result);
    const uint32_t *indices = words_of(run, step->operands[0]);
    if (!step->operands[0].stride) {
        memcpy(result, array_register(run, *indices), (size_t)run->groups.end * TS_GROUP_BYTES);
        return;
    }
    for (int lane = first_vector(run) * TS_LANES; lane < end_vector(run) * TS_LANES; lane++)
        result[lane] = array_register(run, indices[lane])[lane];
}

static void store(const struct run *run, const struct ts_step *step)
{
    const uint32_t *indices = words_of(run, step->operands[0]);
    struct ts_operand value = step->operands[1], mask = step->operands[2];
    if (!step->operands[0].stride) {
        i32v *to = (i32v *)array_register(run, *indices);
        for (int i = first_vector(run); i < end_vector(run); i++)
            to[i] = ts_selecti(vector_of(run, mask, i), vector_of(run, value, i), to[i]);
        return;
    }
    for (int lane = first_vector(run) * TS_LANES; lane < end_vector(run) * TS_LANES; lane++)
        if (lane_of(run, mask, lane))
            array_register(run, indices[lane])[lane] = lane_of(run, value, lane);
}

TS_INLINE void *argument_of(const struct run *run, const struct ts_step *step, int number)
{
    struct ts_operand operand = step->operands[number];
    return operand.offset == TS_NO_OFFSET
               ? NULL
               : words_of(run, operand) + (ptrdiff_t)first_vector(run) * TS_LANES;
}

static void look_up(const struct run *run, const struct ts_step *step)
{
    uint32_t unit = *words_of(run, step->operands[TS_ARGUMENT_UNIT]);
    struct ts_lookup lookup;
    lookup.form = (union ts_packed_form){.word = step->immediate}.form;
    lookup.unit = unit < TS_SHADER_MAX_TEXTURE_UNITS ? (int)unit : 0;
    lookup.lanes = ts_min(end_vector(run) * TS_LANES, run->lanes) - first_vector(run) * TS_LANES;
    lookup.reference = argument_of(run, step, TS_ARGUMENT_REFERENCE);
    lookup.level = argument_of(run, step, TS_ARGUMENT_LEVEL);
    bool has_slopes = lookup.form.kind == TS_LOOKUP_GRADIENTS;
#pragma GCC unroll 3
    for (int axis = 0; axis < 3; axis++) {
        lookup.coordinates[axis] = argument_of(run, step, TS_ARGUMENT_COORDINATES + axis);
        lookup.per_x[axis] = has_slopes ? argument_of(run, step, TS_ARGUMENT_PER_X + axis) : NULL;
        lookup.per_y[axis] = has_slopes ? argument_of(run, step, TS_ARGUMENT_PER_Y + axis) : NULL;
    }
#pragma GCC unroll 4
    for (int c = 0; c < 4; c++)
        lookup.results[c] = argument_of(run, step, TS_LOOKUP_ARGUMENTS + c);
    run->execution->look_up(run->execution, &lookup);
}

/* The result mostly has the register of one of the two, and then that choice costs nothing. */
static void choose(const struct run *run, const struct ts_step *step)
{
    const struct ts_operand *chosen = &step->operands[*words_of(run, step->operands[0]) ? 1 : 2];
    if (chosen->offset != step->result.offset)
        TS_KERNEL(ts_formula_loops)
    [TS_OP_COPY](run->memory, &(struct ts_step){.result = step->result, .operands = chosen},
                 run->groups);
}

/* A step that is no formula, and after which the next one follows. */
static void run_special(const struct run *run, const struct ts_step *step)
{
    switch (step->operation) {
    case TS_OP_CONSTANT:
        ts_fill_group(words_of(run, step->result), step->immediate);
        break;
    case TS_OP_UNIFORM:
        ts_fill_group(words_of(run, step->result), read_uniform(run->execution, step->immediate));
        break;
    case TS_OP_FETCH:
        fetch(run, step);
        break;
    case TS_OP_CHOOSE:
        choose(run, step);
        break;
    case TS_OP_LOAD:
        load(run, step);
        break;
    case TS_OP_STORE:
        store(run, step);
        break;
    case TS_OP_LOOKUP:
        look_up(run, step);
        break;
    default:
        assert(step->operation == TS_OP_EMIT || step->operation == TS_OP_END_PRIMITIVE);
        emit(run, step);
    }
}

TS_INLINE bool take_round(const struct ts_execution *execution, int *rounds_left)
{
    if (TS_LIKELY(*rounds_left > 0)) {
        --*rounds_left;
        return true;
    }
    if (execution->was_reset)
        *execution->was_reset = true;
    return false;
}

/* The whole code, and the open branches and loops that run fewer groups than what is around them.
 * So there are no more of them than groups. */
struct narrowings {
    int count;
    struct narrowing {
        const struct ts_step *test, *end;
        struct ts_groups outer;
    } at[MAX_NARROWINGS];
};

/* For an IF or a WHILE. False if no lane goes on into it. */
TS_INLINE bool enter(struct run *run, struct narrowings *open, const struct ts_step *test,
                     const struct ts_step *end)
{
    struct ts_groups groups = run->groups;
    if (!find_set_groups(run, test->operands[0], &groups))
        return false;
    if (groups.end - groups.first == run->groups.end - run->groups.first)
        return true;
    if (open->at[open->count - 1].test != test)
        open->at[open->count++] = (struct narrowing){test, end, run->groups};
    run->groups = groups;
    return true;
}

bool TS_KERNEL(ts_run_steps)(struct ts_execution *execution, const struct ts_step *steps, int count,
                             int lanes)
{
    struct run run = {
        execution, execution->memory, lanes, {0, (lanes + TS_LANE_GROUP - 1) / TS_LANE_GROUP}};
    for (int i = 0; i < end_vector(&run); i++)
        ((i32v *)execution->alive)[i] = ts_lane_numbers() + i * TS_LANES < lanes;

    struct narrowings open;
    open.count = 1;
    open.at[0] = (struct narrowing){NULL, steps + count, run.groups};
    int rounds_left = execution->was_reset && *execution->was_reset ? 0 : TS_MAX_LOOP_ROUNDS;
    for (const struct ts_step *next = steps, *end = steps + count;;) {
        if (next == end) {
            if (--open.count == 0)
                return true;
            run.groups = open.at[open.count].outer;
            end = open.at[open.count - 1].end;
            continue;
        }
        const struct ts_step *step = next++;
        if (TS_LIKELY(step->operation < TS_FIRST_SPECIAL_OPERATION)) {
            TS_KERNEL(ts_formula_loops)
            [step->operation](run.memory, step, step->result.stride ? run.groups : TS_ONE_GROUP);
        } else if (step->operation == TS_OP_IF || step->operation == TS_OP_WHILE) {
            bool goes_on = step->operation == TS_OP_IF || (any_alive(&run, step->operands[0]) &&
                                                           take_round(execution, &rounds_left));
            if (!goes_on || !enter(&run, &open, step, steps + step->immediate))
                next = steps + step->immediate;
            end = open.at[open.count - 1].end;
        } else if (step->operation == TS_OP_REPEAT) {
            next = steps + step->immediate;
        } else if (step->operation == TS_OP_DISCARD) {
            if (!discard(&run, step->operands[0]))
                return false;
        } else {
            run_special(&run, step);
        }
    }
}
