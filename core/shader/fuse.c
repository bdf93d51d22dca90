/* Joins an operation with one that feeds only it. The executor's time goes into loading and
 * storing registers, so fewer and fatter operations are faster. */
#include "core/base/compiler.h"
#include "core/shader/passes.h"

#include <assert.h>
#include <string.h>

/* The inner operation's operands take the place of its result among the outer one's. */
static const struct fusion {
    uint8_t outer, position, inner, fused;
} fusions[] = {
    {TS_OP_ADD, 0, TS_OP_MUL, TS_OP_MUL_ADD},
    {TS_OP_ADD, 0, TS_OP_DOT2, TS_OP_DOT2_ADD},
    {TS_OP_ADD, 0, TS_OP_DOT3, TS_OP_DOT3_ADD},
    {TS_OP_ADD, 0, TS_OP_ADD, TS_OP_ADD_ADD},
    {TS_OP_ADD, 0, TS_OP_SUB, TS_OP_SUB_ADD},
    {TS_OP_SUB, 0, TS_OP_MUL, TS_OP_MUL_SUB},
    {TS_OP_SUB, 1, TS_OP_MUL, TS_OP_SUB_PRODUCT},
    {TS_OP_SUB, 0, TS_OP_SUB, TS_OP_SUB_SUB},
    {TS_OP_SUB, 0, TS_OP_MOD_BY, TS_OP_MOD_SUB},
    {TS_OP_SUB, 0, TS_OP_LENGTH, TS_OP_LENGTH_SUB},
    {TS_OP_DIV, 0, TS_OP_SUB, TS_OP_SUB_DIV},
    {TS_OP_MUL_SUB, 2, TS_OP_MUL, TS_OP_CROSS},
    {TS_OP_MUL_ADD, 2, TS_OP_MUL, TS_OP_DOT2},
    {TS_OP_MUL_ADD, 2, TS_OP_MUL_ADD, TS_OP_MUL_ADD_TWICE},
    {TS_OP_MUL_ADD, 2, TS_OP_DOT2, TS_OP_DOT3},
    {TS_OP_MUL_ADD, 0, TS_OP_MUL_ADD, TS_OP_HORNER},
    {TS_OP_DOT2_ADD, 4, TS_OP_DOT2, TS_OP_DOT4},
    {TS_OP_DOT2_ADD, 4, TS_OP_MUL_ADD, TS_OP_AFFINE},
    {TS_OP_INVERSE_SQRT, 0, TS_OP_DOT3, TS_OP_INVERSE_LENGTH},
    {TS_OP_SQRT, 0, TS_OP_DOT3, TS_OP_LENGTH},
    {TS_OP_MAX, 0, TS_OP_DOT3, TS_OP_DOT3_MAX},
    {TS_OP_FLOOR, 0, TS_OP_MUL, TS_OP_MUL_FLOOR},
    {TS_OP_FLOOR, 0, TS_OP_ADD, TS_OP_ADD_FLOOR},
    {TS_OP_FRACT, 0, TS_OP_MUL, TS_OP_MUL_FRACT},
    {TS_OP_MIN, 0, TS_OP_MAX, TS_OP_CLAMP},
    {TS_OP_SELECT, 0, TS_OP_LESS, TS_OP_SELECT_LESS},
    {TS_OP_SELECT, 0, TS_OP_LESS_EQUAL, TS_OP_SELECT_UP_TO},
    {TS_OP_SELECT, 1, TS_OP_ADD, TS_OP_SELECT_SUM},
    {TS_OP_SELECT, 1, TS_OP_MUL_ADD, TS_OP_SELECT_MUL_ADD},
    {TS_OP_AND, 0, TS_OP_NOT, TS_OP_AND_NOT},
    {TS_OP_AND, 0, TS_OP_LESS, TS_OP_LESS_AND},
    {TS_OP_OR, 0, TS_OP_LESS, TS_OP_LESS_OR},
    /* These come in a second pass, since a product does more good inside a sum. */
    {TS_OP_MUL, 0, TS_OP_MUL, TS_OP_MUL_MUL},
    {TS_OP_MUL, 0, TS_OP_MUL_ADD, TS_OP_MUL_ADD_MUL},
    {TS_OP_MUL, 0, TS_OP_ADD, TS_OP_ADD_MUL},
    {TS_OP_MUL, 0, TS_OP_SUB, TS_OP_SUB_MUL},
};

struct fuser {
    struct ts_listing *list;
    const int *uses;
    ts_value straight_since; /* Work must not move past here, into a loop or a branch. */
};

static bool can_absorb(const struct fuser *f, const struct ts_instruction *outer, ts_value value,
                       enum ts_operation operation)
{
    const struct ts_instruction *inner = &f->list->at[value];
    return inner->operation == operation && f->uses[value] == 1 && inner->rate == outer->rate &&
           (value > f->straight_since || inner->rate == TS_RATE_DRAW);
}

static void try_fusion(const struct fuser *f, struct ts_instruction *outer,
                       const struct fusion *fusion)
{
    ts_value *operands = outer->operands;
    int position = fusion->position;
    if (!can_absorb(f, outer, operands[position], fusion->inner)) {
        if (position != 0 || !(ts_traits_of(outer) & TS_COMMUTES) ||
            !can_absorb(f, outer, operands[1], fusion->inner))
            return;
        ts_value first = operands[0];
        operands[0] = operands[1];
        operands[1] = first;
    }

    struct ts_instruction *inner = &f->list->at[operands[position]];
    int count = ts_operations[fusion->fused].operands;
    assert(count == outer->operand_count - 1 + inner->operand_count);
    ts_value *joined = TS_NEW(f->list->c, ts_value, count), *next = joined;
    for (int i = 0; i < outer->operand_count; i++) {
        int length = i == position ? inner->operand_count : 1;
        memcpy(next, i == position ? inner->operands : &operands[i], length * sizeof *next);
        next += length;
    }
    outer->operation = fusion->fused;
    outer->operands = joined;
    outer->operand_count = count;
    ts_remove_instruction(inner);
}

static void fuse_all(struct fuser *f, bool products)
{
    f->straight_since = 0;
    for (ts_value value = 0; value < f->list->count; value++) {
        struct ts_instruction *each = &f->list->at[value];
        if (ts_traits_of(each) & TS_CONTROL)
            f->straight_since = value;
        if (each->operation >= TS_FIRST_SPECIAL_OPERATION ||
            (each->operation == TS_OP_MUL) != products)
            continue;
        /* A choice that is the same in all lanes costs no step of its own. */
        if (each->operation == TS_OP_SELECT && f->list->at[each->operands[0]].rate < each->rate)
            continue;
        /* What one row makes, a later row may take further. */
        for (int i = 0; i < TS_COUNT(fusions); i++)
            if (fusions[i].outer == each->operation)
                try_fusion(f, each, &fusions[i]);
    }
}

void ts_fuse(struct ts_listing *list)
{
    int *uses = TS_NEW(list->c, int, list->count);
    for (const struct ts_instruction *each = list->at; each < list->at + list->count; each++)
        for (int i = 0; i < each->operand_count; i++)
            uses[each->operands[i]]++;

    struct fuser f = {list, uses, 0};
    fuse_all(&f, false);
    fuse_all(&f, true);
}
