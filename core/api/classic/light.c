/* Lights and the light model (section 2.14.2). */
#include "core/api/state_table.h"

#include <math.h>

/* Whether there are back colours, or a secondary one, changes the pipeline too. */
enum { DIRTY_COLORS = TS_DIRTY_LIGHTING | TS_DIRTY_RASTER | TS_DIRTY_FRAGMENT };

#define PARAMETER(name, member, count, limit)                       \
    {                                                               \
        name, offsetof(struct ts_light_state, member), count, limit \
    }

/* Table 2.10 */
static const struct parameter {
    GLenum pname;
    uint8_t offset, count;
    float limit; /* A single value is from 0 to this. */
} parameters[] = {
    PARAMETER(GL_AMBIENT, ambient, 4, 0),
    PARAMETER(GL_DIFFUSE, diffuse, 4, 0),
    PARAMETER(GL_SPECULAR, specular, 4, 0),
    PARAMETER(GL_POSITION, position, 4, 0),
    PARAMETER(GL_SPOT_DIRECTION, direction, 3, 0),
    PARAMETER(GL_SPOT_EXPONENT, spot_exponent, 1, 128),
    PARAMETER(GL_SPOT_CUTOFF, spot_cutoff, 1, 90),
    PARAMETER(GL_CONSTANT_ATTENUATION, attenuation[0], 1, INFINITY),
    PARAMETER(GL_LINEAR_ATTENUATION, attenuation[1], 1, INFINITY),
    PARAMETER(GL_QUADRATIC_ATTENUATION, attenuation[2], 1, INFINITY),
};

static const struct parameter *find_parameter(struct ts_context *ctx, GLenum light, GLenum pname)
{
    if (light - GL_LIGHT0 >= TS_MAX_LIGHTS) {
        ts_bad_enum(ctx, "light", light);
        return NULL;
    }
    for (int i = 0; i < TS_COUNT(parameters); i++)
        if (parameters[i].pname == pname)
            return &parameters[i];
    ts_bad_enum(ctx, "pname", pname);
    return NULL;
}

static float *values_of(struct ts_context *ctx, GLenum light, const struct parameter *parameter)
{
    return (float *)((char *)&ctx->vertex.lighting.lights[light - GL_LIGHT0] + parameter->offset);
}

void ts_Lightfv(struct ts_context *ctx, GLenum light, GLenum pname, const GLfloat *params)
{
    const struct parameter *parameter = find_parameter(ctx, light, pname);
    if (!parameter)
        return;
    if (parameter->count == 1 && !(*params >= 0 && *params <= parameter->limit) &&
        !(pname == GL_SPOT_CUTOFF && *params == 180)) {
        ts_error(ctx, GL_INVALID_VALUE, "param %g is not from 0 to %g", *params, parameter->limit);
        return;
    }
    ts_vec4 value = {0};
    memcpy(&value, params, parameter->count * sizeof *params);
    if (pname == GL_POSITION || pname == GL_SPOT_DIRECTION)
        value = ts_transform(&ctx->vertex.modelview.top, value);
    ts_update(ctx, values_of(ctx, light, parameter), &value, parameter->count * sizeof *params,
              TS_DIRTY_LIGHTING);
}

void ts_GetLight(struct ts_context *ctx, GLenum light, GLenum pname, struct ts_reply reply)
{
    const struct parameter *parameter = find_parameter(ctx, light, pname);
    if (parameter && pname <= GL_SPECULAR)
        ts_reply_colors(reply, values_of(ctx, light, parameter), parameter->count);
    else if (parameter)
        ts_reply_floats(reply, values_of(ctx, light, parameter), parameter->count);
}

void ts_LightModelfv(struct ts_context *ctx, GLenum pname, const GLfloat *params)
{
    GLenum control;
    switch (pname) {
    case GL_LIGHT_MODEL_AMBIENT:
        ts_update(ctx, &ctx->vertex.lighting.ambient, params, sizeof(ts_vec4), TS_DIRTY_LIGHTING);
        break;
    case GL_LIGHT_MODEL_LOCAL_VIEWER:
        TS_UPDATE(ctx, vertex.lighting.local_viewer, *params != 0, TS_DIRTY_LIGHTING);
        break;
    case GL_LIGHT_MODEL_TWO_SIDE:
        TS_UPDATE(ctx, vertex.lighting.two_sided, *params != 0, DIRTY_COLORS);
        break;
    case GL_LIGHT_MODEL_COLOR_CONTROL:
        control = ts_enum_from_float(*params);
        if (control == GL_SINGLE_COLOR || control == GL_SEPARATE_SPECULAR_COLOR)
            TS_UPDATE(ctx, vertex.lighting.color_control, control, DIRTY_COLORS);
        else
            ts_bad_enum(ctx, "param", control);
        break;
    default:
        ts_bad_enum(ctx, "pname", pname);
    }
}

#define MODEL(name, kind, count, member, dirty) \
    TS_STATE(GL_LIGHT_MODEL_##name, kind, count, vertex.lighting.member, GL_LIGHTING_BIT, dirty)
#define LIGHT(i) \
    TS_FLAG(GL_LIGHT0 + (i), vertex.lighting.light_enabled[i], GL_LIGHTING_BIT, TS_DIRTY_LIGHTING)

static const struct ts_state_row rows[] = {
    TS_FLAG(GL_LIGHTING, vertex.lighting.enabled, GL_LIGHTING_BIT, DIRTY_COLORS),
    LIGHT(0),
    LIGHT(1),
    LIGHT(2),
    LIGHT(3),
    LIGHT(4),
    LIGHT(5),
    LIGHT(6),
    LIGHT(7),
    MODEL(AMBIENT, COLOR, 4, ambient, TS_DIRTY_LIGHTING),
    MODEL(LOCAL_VIEWER, BOOL, 1, local_viewer, TS_DIRTY_LIGHTING),
    MODEL(TWO_SIDE, BOOL, 1, two_sided, DIRTY_COLORS),
    MODEL(COLOR_CONTROL, INT, 1, color_control, DIRTY_COLORS),
    TS_SAVED(vertex.lighting.lights, GL_LIGHTING_BIT, TS_DIRTY_LIGHTING),
    TS_CONSTANT(GL_MAX_LIGHTS, TS_MAX_LIGHTS),
};

const struct ts_state_table ts_light_table = {TS_ROWS(rows)};
