#include "core/shader/operations.h"

#define FORMULA_ROW(name, operands, type, traits, formula) {#name, operands, traits},
#define SPECIAL_ROW(name, traits) {#name, 0, traits},

const struct ts_operation_row ts_operations[TS_OPERATIONS] = {
    TS_FORMULAS(FORMULA_ROW) TS_SPECIAL_OPERATIONS(SPECIAL_ROW)};
