/* Sums and products only rise or only fall with each operand while the others stay, and rounding
 * keeps that so. Such a formula has its extremes where each operand is at an end of its interval,
 * and one group of lanes tries all the ways of that, with the executor's own loop. */
#include "core/shader/interval.h"

#include "core/shader/execute.h"

#include <math.h>
#include <string.h>

enum { MAX_STEPS = 32, MAX_VARYING_OPERANDS = 4 };
_Static_assert(1 << MAX_VARYING_OPERANDS == TS_LANE_GROUP, "a lane for each choice of ends");

static const bool is_monotone[TS_FIRST_SPECIAL_OPERATION] = {
    [TS_OP_COPY] = true,    [TS_OP_SPREAD] = true,   [TS_OP_ADD] = true,
    [TS_OP_SUB] = true,     [TS_OP_MUL] = true,      [TS_OP_MUL_ADD] = true,
    [TS_OP_MUL_SUB] = true, [TS_OP_MUL_MUL] = true,  [TS_OP_SUB_PRODUCT] = true,
    [TS_OP_ADD_MUL] = true, [TS_OP_SUB_MUL] = true,  [TS_OP_ADD_ADD] = true,
    [TS_OP_SUB_ADD] = true, [TS_OP_SUB_SUB] = true,  [TS_OP_MUL_ADD_MUL] = true,
    [TS_OP_HORNER] = true,  [TS_OP_DOT2] = true,     [TS_OP_DOT2_ADD] = true,
    [TS_OP_DOT3] = true,    [TS_OP_DOT3_ADD] = true, [TS_OP_MUL_ADD_TWICE] = true,
    [TS_OP_DOT4] = true,    [TS_OP_AFFINE] = true,   [TS_OP_CROSS] = true,
};

/* The values of registers, in the order that they were written. */
struct history {
    const struct ts_shader_snapshot *shader;
    int count;
    uint32_t offsets[TS_MAX_INTERVAL_INPUTS + MAX_STEPS];
    struct ts_interval values[TS_MAX_INTERVAL_INPUTS + MAX_STEPS];
};

static void note(struct history *history, uint32_t offset, struct ts_interval value)
{
    history->offsets[history->count] = offset;
    history->values[history->count++] = value;
}

static bool recall(const struct history *history, uint32_t offset, struct ts_interval *value)
{
    if (offset / TS_GROUP_BYTES < (uint32_t)history->shader->code->scalar_count) {
        memcpy(&value->low, &history->shader->scalars[offset / TS_GROUP_BYTES], sizeof value->low);
        value->high = value->low;
        return true;
    }
    for (int i = history->count - 1; i >= 0; i--) {
        if (history->offsets[i] == offset) {
            *value = history->values[i];
            return true;
        }
    }
    return false;
}

static bool follow(struct history *history, const struct ts_step *step)
{
    if (step->operation >= TS_FIRST_SPECIAL_OPERATION || !is_monotone[step->operation])
        return false;
    _Alignas(TS_GROUP_BYTES) float groups[1 + TS_MAX_FORMULA_OPERANDS][TS_LANE_GROUP];
    struct ts_operand operands[TS_MAX_FORMULA_OPERANDS];
    int varying = 0;
    for (int i = 0; i < step->operand_count; i++) {
        struct ts_interval value;
        if (!recall(history, step->operands[i].offset, &value))
            return false;
        int bit = step->operands[i].stride ? 1 << varying++ : 0;
        for (int lane = 0; lane < TS_LANE_GROUP; lane++)
            groups[1 + i][lane] = lane & bit ? value.high : value.low;
        operands[i] = (struct ts_operand){(1 + i) * TS_GROUP_BYTES, step->operands[i].stride};
    }
    if (varying > MAX_VARYING_OPERANDS)
        return false;

    struct ts_step own = *step;
    own.result.offset = 0;
    own.operands = operands;
    (*TS_CHOOSE_KERNEL(ts_formula_loops))[step->operation]((char *)groups, &own, TS_ONE_GROUP);
    struct ts_interval result = {INFINITY, -INFINITY};
    for (int lane = 0; lane < 1 << varying; lane++) {
        float value = groups[0][lane];
        if (!isfinite(value))
            return false;
        result.low = value < result.low ? value : result.low;
        result.high = value > result.high ? value : result.high;
    }
    note(history, step->result.offset, result);
    return true;
}

bool ts_find_intervals(const struct ts_shader_snapshot *shader, const struct ts_interval *inputs,
                       int first_slot, int count, struct ts_interval *outputs)
{
    const struct ts_shader_code *code = shader->code;
    if (code->input_count > TS_MAX_INTERVAL_INPUTS || code->body_length > MAX_STEPS)
        return false;
    struct history history;
    history.shader = shader;
    history.count = 0;
    for (int i = 0; i < code->input_count; i++)
        note(&history, code->inputs[i].offset, inputs[i]);
    for (int i = 0; i < code->body_length; i++)
        if (!follow(&history, &code->body[i]))
            return false;

    int found = 0;
    for (int i = 0; i < code->output_count; i++) {
        int place = code->outputs[i].slot - first_slot;
        if (place >= 0 && place < count)
            found += recall(&history, code->outputs[i].offset, &outputs[place]);
    }
    return found == count;
}
