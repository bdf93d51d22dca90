/* The passes that need to see a whole shader. Each takes time in proportion to its length. */
#include "core/base/box.h"
#include "core/shader/passes.h"
#include <string.h>

/* Rates */

static bool raise_rate(struct ts_instruction *instruction, uint8_t rate)
{
    if (instruction->rate >= rate)
        return false;
    instruction->rate = rate;
    return true;
}

/* Tells whether a PHI was raised, after its users had been seen. */
static bool spread_rates(struct ts_listing *list)
{
    bool again = false;
    for (struct ts_instruction *each = list->at; each < list->at + list->count; each++) {
        for (int i = 0; i < each->operand_count; i++)
            if (each->operands[i])
                raise_rate(each, list->at[each->operands[i]].rate);
        if (each->operation == TS_OP_CARRY)
            again |= raise_rate(&list->at[each->operands[0]], each->rate);
    }
    return again;
}

void ts_settle_rates(struct ts_listing *list)
{
    /* Only a long chain of variables, each fed by the next, needs more. */
    enum { MOST_ROUNDS = 8 };
    for (int round = 0; spread_rates(list); round++)
        for (int i = 0; round == MOST_ROUNDS && i < list->count; i++)
            if (list->at[i].operation == TS_OP_PHI)
                list->at[i].rate = TS_RATE_LANE;
}

/* Copies */

/* The operand that the instruction only passes on, if any. `holds` has the conditions that are
 * known to be true. */
static ts_value passed_on(const struct ts_listing *list, const struct ts_instruction *instruction,
                          const bool *holds)
{
    if (!instruction->operand_count)
        return TS_NO_VALUE;
    ts_value first = instruction->operands[0], last;
    switch (instruction->operation) {
    case TS_OP_COPY:
        return list->at[first].operation != TS_OP_PHI ? first : TS_NO_VALUE;
    case TS_OP_SPREAD:
        return list->at[first].rate == TS_RATE_LANE ? first : TS_NO_VALUE;
    case TS_OP_AND:
        last = instruction->operands[1];
        return holds[first] ? last : holds[last] ? first : TS_NO_VALUE;
    case TS_OP_SELECT:
        return holds[first] ? instruction->operands[1] : TS_NO_VALUE;
    default:
        return TS_NO_VALUE;
    }
}

/* A loop that is the same for all lanes runs only while its condition holds. So its body needs
 * neither the IF nor the SELECTs of its guard. */
void ts_bypass_copies(struct ts_listing *list)
{
    ts_value *instead = TS_NEW(list->c, ts_value, list->count);
    bool *holds = TS_NEW(list->c, bool, list->count);
    TS_ARRAY(ts_value) conditions = {0};

    for (ts_value value = 0; value < list->count; value++) {
        struct ts_instruction *each = &list->at[value];
        for (int i = 0; i < each->operand_count; i++)
            if (instead[each->operands[i]])
                each->operands[i] = instead[each->operands[i]];

        if (each->operation == TS_OP_WHILE) {
            ts_value condition = each->operands[1];
            holds[condition] = list->at[condition].rate != TS_RATE_LANE;
            TS_PUSH(list->c, conditions, condition);
        } else if (each->operation == TS_OP_REPEAT && conditions.count) {
            holds[conditions.at[--conditions.count]] = false;
        } else {
            instead[value] = passed_on(list, each, holds);
        }
    }
}

/* Dead code */

struct marking {
    const struct ts_listing *list;
    bool *live;
    TS_ARRAY(ts_value) pending;
};

static void mark(struct marking *m, ts_value value)
{
    if (value && !m->live[value]) {
        m->live[value] = true;
        TS_PUSH(m->list->c, m->pending, value);
    }
}

/* For each instruction, what has to stay with it besides its operands: the LOOP or IF that it is
 * in. For a PHI that is its CARRY, and for a LOOP its WHILE. */
static ts_value *find_companions(const struct ts_listing *list)
{
    ts_value *companions = TS_NEW(list->c, ts_value, list->count), open = TS_NO_VALUE;
    ts_value *outer = TS_NEW(list->c, ts_value, list->count);
    for (ts_value value = 0; value < list->count; value++) {
        const struct ts_instruction *each = &list->at[value];
        if (each->rate != TS_RATE_DRAW && each->operation != TS_OP_INPUT)
            companions[value] = open;
        if (each->operation == TS_OP_IF || each->operation == TS_OP_LOOP) {
            outer[value] = open;
            open = value;
        } else if (each->operation == TS_OP_END_IF || each->operation == TS_OP_REPEAT) {
            open = outer[open];
        } else if (each->operation == TS_OP_CARRY) {
            companions[each->operands[0]] = value;
        } else if (each->operation == TS_OP_WHILE) {
            companions[value] = outer[open];
            companions[open] = value;
        }
    }
    return companions;
}

static bool is_needed_for_itself(const struct ts_instruction *instruction, const bool *wanted)
{
    if (instruction->operation == TS_OP_OUTPUT)
        return !wanted || wanted[instruction->immediate];
    return ts_traits_of(instruction) & TS_EFFECT && !(ts_traits_of(instruction) & TS_CONTROL) &&
           instruction->operation != TS_OP_CARRY && instruction->operation != TS_OP_NOTHING;
}

void ts_remove_dead_code(struct ts_listing *list, const bool *wanted_outputs)
{
    const ts_value *companions = find_companions(list);
    struct marking m = {.list = list, .live = TS_NEW(list->c, bool, list->count)};
    for (ts_value value = 0; value < list->count; value++)
        if (is_needed_for_itself(&list->at[value], wanted_outputs))
            mark(&m, value);
    while (m.pending.count) {
        ts_value value = m.pending.at[--m.pending.count];
        mark(&m, companions[value]);
        for (int i = 0; i < list->at[value].operand_count; i++)
            mark(&m, list->at[value].operands[i]);
    }

    for (ts_value value = 0; value < list->count; value++) {
        struct ts_instruction *each = &list->at[value];
        bool closes = each->operation == TS_OP_END_IF || each->operation == TS_OP_REPEAT;
        if (!m.live[closes ? companions[value] : value])
            ts_remove_instruction(each);
    }
}

/* Skips */

/* A test costs about as much as one operation, and far more when it is mispredicted. One that
 * repeats a loop's own test never skips. */
void ts_remove_futile_skips(struct ts_listing *list)
{
    enum { COSTLY = 6, WORTH_SKIPPING = 8 };
    struct open_if {
        struct ts_instruction *instruction;
        int cost_before;
        bool repeats;
    };
    TS_ARRAY(struct open_if) open = {0};
    ts_value just_tested = TS_NO_VALUE;
    int cost = 0;

    for (struct ts_instruction *each = list->at; each < list->at + list->count; each++) {
        if (each->operation == TS_OP_WHILE) {
            just_tested = each->operands[0];
        } else if (each->operation == TS_OP_IF) {
            TS_PUSH(list->c, open, (struct open_if){each, cost, each->operands[0] == just_tested});
        } else if (each->operation == TS_OP_END_IF && open.count) {
            struct open_if closed = open.at[--open.count];
            bool uniform = list->at[closed.instruction->operands[0]].rate != TS_RATE_LANE;
            if (closed.repeats || cost - closed.cost_before < (uniform ? 2 : WORTH_SKIPPING)) {
                ts_remove_instruction(closed.instruction);
                ts_remove_instruction(each);
            }
        } else if (each->operation != TS_OP_NOTHING && each->rate != TS_RATE_DRAW) {
            cost += ts_traits_of(each) & TS_COSTLY ? COSTLY : 1;
        }
    }
}

/* Repeats */

static bool is_repeat(const struct ts_instruction *a, const struct ts_instruction *b)
{
    return a->operation == b->operation &&
           memcmp(a->operands, b->operands, a->operand_count * sizeof *a->operands) == 0;
}

/* The builder shares nothing that was made in a branch with what follows. Where the skip is gone,
 * such twins are mostly masks, and close to each other. */
void ts_share_repeats(struct ts_listing *list)
{
    enum { REACH = 32 };
    ts_value *instead = TS_NEW(list->c, ts_value, list->count), straight_since = 0;
    for (ts_value value = 0; value < list->count; value++) {
        struct ts_instruction *each = &list->at[value];
        for (int i = 0; i < each->operand_count; i++)
            if (instead[each->operands[i]])
                each->operands[i] = instead[each->operands[i]];
        if (ts_traits_of(each) & TS_CONTROL)
            straight_since = value;
        if (each->operation >= TS_FIRST_SPECIAL_OPERATION || ts_traits_of(each) & TS_UNSHARED ||
            !straight_since)
            continue;
        for (ts_value earlier = ts_max(straight_since, value - REACH);
             earlier < value && !instead[value]; earlier++)
            if (is_repeat(each, &list->at[earlier]))
                instead[value] = earlier;
    }
}
