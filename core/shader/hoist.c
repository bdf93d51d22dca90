/* Moves the formulas that are the same in every round of a loop to just before it. Formulas are
 * defined for any bits, so it does no harm if the loop would have skipped one. */
#include "core/shader/passes.h"

#include "core/base/box.h"

static bool is_movable(const struct ts_instruction *instruction)
{
    return instruction->operation < TS_FIRST_SPECIAL_OPERATION &&
           !(ts_traits_of(instruction) & TS_UNSHARED) && instruction->rate != TS_RATE_DRAW;
}

/* For each instruction, the LOOP that it moves before, or itself. NULL if none moves. */
static ts_value *find_destinations(const struct ts_listing *list)
{
    ts_value *destinations = TS_NEW(list->c, ts_value, list->count);
    ts_value *settled = TS_NEW(list->c, ts_value, list->count); /* Later loops do not change it. */
    TS_ARRAY(ts_value) loops = {0}, phis = {0};
    bool any = false;
    for (ts_value value = 0; value < list->count; value++) {
        const struct ts_instruction *each = &list->at[value];
        destinations[value] = value;
        if (each->rate != TS_RATE_DRAW && each->operation != TS_OP_INPUT)
            settled[value] = value;

        if (each->operation == TS_OP_PHI) {
            TS_PUSH(list->c, phis, value);
        } else if (each->operation == TS_OP_LOOP) {
            TS_PUSH(list->c, loops, value);
            while (phis.count)
                settled[phis.at[--phis.count]] = value;
        } else if (each->operation == TS_OP_REPEAT && loops.count) {
            loops.count--;
        } else if (is_movable(each)) {
            ts_value latest = 0;
            for (int i = 0; i < each->operand_count; i++)
                latest = ts_max(latest, settled[each->operands[i]]);
            for (int depth = loops.count - 1; depth >= 0 && loops.at[depth] > latest; depth--)
                destinations[value] = loops.at[depth];
            if (destinations[value] != value) {
                settled[value] = destinations[value] - 1;
                any = true;
            }
        }
    }
    return any ? destinations : NULL;
}

void ts_hoist_invariants(struct ts_listing *list)
{
    const ts_value *destinations = find_destinations(list);
    if (!destinations)
        return;

    /* A counting sort by destination, in which a LOOP follows all that moves before it. */
    ts_value *next = TS_NEW(list->c, ts_value, list->count + 1);
    for (ts_value value = 0; value < list->count; value++)
        next[destinations[value] + 1]++;
    for (ts_value value = 0; value < list->count; value++)
        next[value + 1] += next[value];

    ts_value *renumbered = TS_NEW(list->c, ts_value, list->count);
    struct ts_instruction *sorted = TS_NEW(list->c, struct ts_instruction, list->count);
    for (ts_value value = 0; value < list->count; value++) {
        ts_value destination = destinations[value];
        renumbered[value] = destination == value ? next[value + 1] - 1 : next[destination]++;
        struct ts_instruction *each = &sorted[renumbered[value]];
        *each = list->at[value];
        for (int i = 0; i < each->operand_count; i++)
            each->operands[i] = renumbered[each->operands[i]];
    }
    list->at = sorted;
}
