/* Variables, branches and loops, for front ends.
 *
 * A cell is one word of a variable, and the builder knows which value it holds. Within a branch a
 * front end assigns to cells as if every lane took it. When the branch ends, each cell that was
 * changed becomes a SELECT between its new value and the other one. Cells that were made inside the
 * branch just keep their values.
 *
 * There are no jumps. A front end keeps a cell that says whether a lane is still inside a loop or
 * function, clears it for a `break` or `return`, and makes a branch of what follows. */
#ifndef TS_SHADER_FLOW_H
#define TS_SHADER_FLOW_H

#include "core/shader/ir.h"

/* Gives the number of the first. They hold zero. */
int ts_new_cells(struct ts_ir *ir, int count);
ts_value ts_cell_value(const struct ts_ir *ir, int cell);
void ts_set_cell(struct ts_ir *ir, int cell, ts_value value);

void ts_begin_if(struct ts_ir *ir, ts_value condition);
void ts_begin_else(struct ts_ir *ir);
void ts_end_if(struct ts_ir *ir);

/* A branch for the lanes where a cell is true, which ts_end_if ends. The other lanes will never
 * look at the cells from `first_private` on, so those need no SELECT. That keeps a loop's counter
 * the same in all lanes, though some have left the loop. */
void ts_begin_guard(struct ts_ir *ir, int cell, int first_private);

/* Whatever is done between these two is undone, and has no effect. */
void ts_begin_trial(struct ts_ir *ir);
void ts_end_trial(struct ts_ir *ir);

/* A loop goes round while its cell is true in any running lane:
 *
 *     ts_begin_loop; ts_carry_cells for all that it may change; ts_enter_loop; …; ts_end_loop
 *
 * Its body starts with all lanes running, so it needs a guard. */
void ts_begin_loop(struct ts_ir *ir);
void ts_carry_cells(struct ts_ir *ir, int first, int count);
void ts_enter_loop(struct ts_ir *ir, int cell);
void ts_end_loop(struct ts_ir *ir);

#endif
