/* What every entry point uses. An entry point reads like its reference page: it validates, stores,
 * and marks dirty. A check that returns false has set the error. */
#ifndef TS_API_API_H
#define TS_API_API_H

#include "core/api/classic/list.h"
#include "core/api/entries.h"
#include "core/context/context.h"

/* Stores a value that has no padding. Setting what is already there leaves the state clean. */
#define TS_UPDATE(ctx, member, value, dirty) \
    ts_update(ctx, &(ctx)->member, (__typeof__((ctx)->member)[]){value}, sizeof(ctx)->member, dirty)

static inline void ts_update(struct ts_context *ctx, void *state, const void *value, size_t size,
                             unsigned dirty)
{
    if (memcmp(state, value, size) != 0) {
        memcpy(state, value, size);
        ctx->dirty |= dirty;
    }
}

/* The enumerant that a float parameter holds; 0xFFFF, which is none, if it is out of range. */
static inline GLenum ts_enum_from_float(float value)
{
    return value >= 0 && value < 0xFFFF ? (GLenum)value : 0xFFFF;
}

static inline bool ts_is_face(GLenum face)
{
    return face == GL_FRONT || face == GL_BACK || face == GL_FRONT_AND_BACK;
}

/* NaN gives 0. */
static inline double ts_clamp_depth(double depth)
{
    return depth > 0 ? (depth < 1 ? depth : 1) : 0;
}

static inline bool ts_check_enum(struct ts_context *ctx, bool valid, const char *argument,
                                 GLenum value)
{
    if (!valid)
        ts_bad_enum(ctx, argument, value);
    return valid;
}

static inline bool ts_check_comparison(struct ts_context *ctx, GLenum function)
{
    return ts_check_enum(ctx, function >= GL_NEVER && function <= GL_ALWAYS, "func", function);
}

static inline bool ts_check_face(struct ts_context *ctx, GLenum face)
{
    return ts_check_enum(ctx, ts_is_face(face), "face", face);
}

/* Call before the state of any of the first `count` units changes, unless as many are in use. */
__attribute__((cold)) void ts_use_texture_units(struct ts_context *ctx, int count);

/* A valid unit counts as used from now on. */
static inline bool ts_check_texture_unit(struct ts_context *ctx, GLenum texture)
{
    GLenum unit = texture - GL_TEXTURE0;
    if (unit < TS_MAX_TEXTURE_UNITS && (int)unit >= ctx->texture.used_units)
        ts_use_texture_units(ctx, (int)unit + 1);
    return ts_check_enum(ctx, unit < TS_MAX_TEXTURE_UNITS, "texture", texture);
}

/* For the state that the units which only shaders read do not have (section 2.11.2). */
static inline bool ts_check_fixed_unit(struct ts_context *ctx)
{
    int unit = ctx->texture.active_unit;
    if (TS_UNLIKELY(unit >= TS_MAX_TEXTURE_UNITS))
        ts_error(ctx, GL_INVALID_OPERATION, "only shaders can use texture unit %d", unit);
    return unit < TS_MAX_TEXTURE_UNITS;
}

static inline void ts_set_not_negative(struct ts_context *ctx, float *state, float value,
                                       unsigned dirty)
{
    if (value >= 0)
        ts_update(ctx, state, &value, sizeof value, dirty);
    else
        ts_error(ctx, GL_INVALID_VALUE, "param %g is negative", value);
}

static inline bool ts_check_index(struct ts_context *ctx, GLuint index, GLuint count)
{
    if (index >= count)
        ts_error(ctx, GL_INVALID_VALUE, "index %u is not below %u", index, count);
    return index < count;
}

/* For any query that has a robust form. `start` is the program's memory. */
bool ts_check_answer(struct ts_context *ctx, const void *start, size_t needed);

/* ts_reply_colors for up to four values that are clamped when fragments' colours are. */
void ts_reply_fragment_colors(struct ts_context *ctx, struct ts_reply reply, const float *values,
                              int count);

#endif
