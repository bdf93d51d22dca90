/* Finds how far a shader's outputs can reach, for inputs that lie in known intervals. The results
 * hold for the very bits that the shader would give, roundings and all. */
#ifndef TS_SHADER_INTERVAL_H
#define TS_SHADER_INTERVAL_H
#include "core/shader/snapshot.h"

struct ts_interval {
    float low, high;
};

/* `inputs` has one for each of the code's. Gives those of `count` slots from `first_slot`. False if
 * the code is too long or does what cannot be followed. It runs in the mode of
 * core/base/float_mode.h. */
bool ts_find_intervals(const struct ts_shader_snapshot *shader, const struct ts_interval *inputs,
                       int first_slot, int count, struct ts_interval *outputs);

enum { TS_MAX_INTERVAL_INPUTS = 4 };

#endif
