#include "core/shader/flow.h"

#include <assert.h>

struct ts_cell {
    ts_value value;
    int visit;      /* Equal to the IR's, if the pass that is under way has seen the cell. */
    ts_value other; /* While two arms are merged, its value after the second. */
};

struct ts_cell_change {
    int cell;
    ts_value value;
};

typedef TS_ARRAY(struct ts_cell_change) changes;

/* An open branch or loop. */
struct ts_branch {
    struct ts_branch *outer;
    ts_value condition, outer_mask;
    int first_private, journal_start;
    bool in_else, may_skip;
    changes first_arm; /* For a loop: each cell that it carries, and its PHI. */
};

/* Cells */

int ts_new_cells(struct ts_ir *ir, int count)
{
    ts_spend(ir->c, count);
    for (int i = 0; i < count; i++)
        TS_PUSH(ir->c, ir->cells, (struct ts_cell){.value = TS_ZERO});
    return ir->cells.count - count;
}

ts_value ts_cell_value(const struct ts_ir *ir, int cell)
{
    assert(cell >= 0 && cell < ir->cells.count);
    return ir->cells.at[cell].value;
}

void ts_set_cell(struct ts_ir *ir, int cell, ts_value value)
{
    ts_value old = ts_cell_value(ir, cell);
    if (ir->branch && value != old)
        TS_PUSH(ir->c, ir->journal, (struct ts_cell_change){cell, old});
    ir->cells.at[cell].value = value;
}

/* Puts the shared cells back as they were when the branch began, and gives what they held. The
 * changes to private cells stay in the journal, for the branches around this one. */
static changes undo_changes(struct ts_ir *ir, struct ts_branch *branch)
{
    changes undone = {0};
    int kept = branch->journal_start;
    ts_spend(ir->c, ir->journal.count - kept);
    ir->visit++;
    for (int i = kept; i < ir->journal.count; i++) {
        struct ts_cell_change oldest = ir->journal.at[i];
        struct ts_cell *cell = &ir->cells.at[oldest.cell];
        if (cell->visit == ir->visit)
            continue;
        cell->visit = ir->visit;
        if (oldest.cell >= branch->first_private) {
            ir->journal.at[kept++] = oldest;
        } else {
            TS_PUSH(ir->c, undone, (struct ts_cell_change){oldest.cell, cell->value});
            cell->value = oldest.value;
        }
    }
    ir->journal.count = branch->journal_start = kept;
    return undone;
}

/* Branches */

static void push_branch(struct ts_ir *ir, ts_value condition)
{
    struct ts_branch *branch = TS_NEW(ir->c, struct ts_branch, 1);
    *branch = (struct ts_branch){.outer = ir->branch,
                                 .condition = condition,
                                 .outer_mask = ir->mask,
                                 .first_private = ir->cells.count,
                                 .journal_start = ir->journal.count};
    ir->branch = branch;
}

static void begin_arm(struct ts_ir *ir, ts_value condition)
{
    ir->mask = TS_IR(ir, AND, ir->mask, condition);
    ir->branch->may_skip = condition != TS_TRUE && ir->optimizes;
    if (!ir->branch->may_skip)
        return;
    ts_ir_add(ir, TS_OP_IF, 0, &ir->mask, 1);
    ts_ir_open_stretch(ir);
}

static changes end_arm(struct ts_ir *ir)
{
    if (ir->branch->may_skip) {
        ts_ir_close_stretch(ir);
        ts_ir_add(ir, TS_OP_END_IF, 0, NULL, 0);
    }
    ir->mask = ir->branch->outer_mask;
    return undo_changes(ir, ir->branch);
}

void ts_begin_if(struct ts_ir *ir, ts_value condition)
{
    push_branch(ir, condition);
    begin_arm(ir, condition);
}

void ts_begin_else(struct ts_ir *ir)
{
    struct ts_branch *branch = ir->branch;
    branch->first_arm = end_arm(ir);
    branch->in_else = true;
    begin_arm(ir, TS_IR(ir, NOT, branch->condition));
}

void ts_end_if(struct ts_ir *ir)
{
    const struct ts_branch *branch = ir->branch;
    ts_value condition = branch->condition;
    changes first = branch->in_else ? branch->first_arm : end_arm(ir);
    changes second = branch->in_else ? end_arm(ir) : (changes){0};
    ir->branch = branch->outer;

    ir->visit++;
    for (int i = 0; i < second.count; i++) {
        ir->cells.at[second.at[i].cell].visit = ir->visit;
        ir->cells.at[second.at[i].cell].other = second.at[i].value;
    }
    for (int i = 0; i < first.count; i++) {
        struct ts_cell *cell = &ir->cells.at[first.at[i].cell];
        ts_value other = cell->visit == ir->visit ? cell->other : cell->value;
        cell->visit = 0;
        ts_set_cell(ir, first.at[i].cell, TS_IR(ir, SELECT, condition, first.at[i].value, other));
    }
    for (int i = 0; i < second.count; i++) {
        const struct ts_cell *cell = &ir->cells.at[second.at[i].cell];
        if (cell->visit == ir->visit)
            ts_set_cell(ir, second.at[i].cell,
                        TS_IR(ir, SELECT, condition, cell->value, cell->other));
    }
}

void ts_begin_guard(struct ts_ir *ir, int cell, int first_private)
{
    assert(cell < first_private);
    ts_begin_if(ir, ts_cell_value(ir, cell));
    ir->branch->first_private = first_private;
    ts_set_cell(ir, cell, TS_TRUE);
}

void ts_begin_trial(struct ts_ir *ir)
{
    ts_begin_if(ir, TS_FALSE);
}

void ts_end_trial(struct ts_ir *ir)
{
    end_arm(ir);
    ir->branch = ir->branch->outer;
}

/* Loops */

void ts_begin_loop(struct ts_ir *ir)
{
    push_branch(ir, TS_TRUE);
    ir->visit++;
}

void ts_carry_cells(struct ts_ir *ir, int first, int count)
{
    for (int i = first; i < first + count; i++) {
        if (ir->cells.at[i].visit == ir->visit)
            continue;
        ir->cells.at[i].visit = ir->visit;
        ts_value phi = ts_ir_add(ir, TS_OP_PHI, 0, &ir->cells.at[i].value, 1);
        TS_PUSH(ir->c, ir->branch->first_arm, (struct ts_cell_change){i, phi});
        ts_set_cell(ir, i, phi);
    }
}

void ts_enter_loop(struct ts_ir *ir, int cell)
{
    ts_value looping = ts_cell_value(ir, cell);
    assert(ts_ir_at(ir, looping)->operation == TS_OP_PHI);
    ts_ir_add(ir, TS_OP_LOOP, 0, NULL, 0);
    ts_ir_open_stretch(ir);
    ts_ir_add(ir, TS_OP_WHILE, 0, (ts_value[]){TS_IR(ir, AND, ir->mask, looping), looping}, 2);
}

void ts_end_loop(struct ts_ir *ir)
{
    struct ts_branch *loop = ir->branch;
    const changes *carried = &loop->first_arm;

    /* One PHI's next value may be another PHI, so all are copied before any is changed. */
    ts_value *next = TS_NEW(ir->c, ts_value, carried->count);
    for (int i = 0; i < carried->count; i++) {
        ts_value value = ts_cell_value(ir, carried->at[i].cell);
        next[i] = value == carried->at[i].value ? TS_NO_VALUE : TS_IR(ir, COPY, value);
    }
    for (int i = 0; i < carried->count; i++)
        if (next[i])
            ts_ir_add(ir, TS_OP_CARRY, 0, (ts_value[]){carried->at[i].value, next[i]}, 2);
    ts_ir_close_stretch(ir);
    ts_ir_add(ir, TS_OP_REPEAT, 0, NULL, 0);

    /* The loop is left at its top, where each cell holds its PHI, unless it never changes. */
    undo_changes(ir, loop);
    ir->branch = loop->outer;
    for (int i = 0; i < carried->count; i++)
        if (next[i])
            ts_set_cell(ir, carried->at[i].cell, carried->at[i].value);
}
