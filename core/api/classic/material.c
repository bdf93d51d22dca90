/* Materials and colour material (sections 2.14.2 and 2.14.3). So that glColor stays one store, a
 * material that follows the colour gets its value only when it stops doing so. */
#include "core/api/classic/compile.h"
#include "core/api/classic/immediate.h"
#include "core/api/state_table.h"

enum { MAX_SHININESS = 128, MATERIALS = TS_GENERIC - TS_MATERIAL };

static const struct parameter {
    GLenum pname;
    uint8_t parts, count;
} parameters[] = {
    {GL_AMBIENT_AND_DIFFUSE, 1 << TS_AMBIENT | 1 << TS_DIFFUSE, 4},
    {GL_DIFFUSE, 1 << TS_DIFFUSE, 4},
    {GL_AMBIENT, 1 << TS_AMBIENT, 4},
    {GL_SPECULAR, 1 << TS_SPECULAR, 4},
    {GL_EMISSION, 1 << TS_EMISSION, 4},
    {GL_SHININESS, 1 << TS_SHININESS, 1},
    {GL_COLOR_INDEXES, 1 << TS_COLOR_INDEXES, 3},
};

static const struct parameter *find_parameter(GLenum pname)
{
    for (int i = 0; i < TS_COUNT(parameters); i++)
        if (parameters[i].pname == pname)
            return &parameters[i];
    return NULL;
}

static unsigned attributes_of(GLenum face, const struct parameter *parameter)
{
    unsigned front = (unsigned)parameter->parts << TS_MATERIAL;
    return (face != GL_BACK ? front : 0) | (face != GL_FRONT ? front << TS_MATERIAL_PARTS : 0);
}

TS_INLINE void set_material(struct ts_context *ctx, GLenum face, GLenum pname,
                            const GLfloat *params,
                            void (*set)(struct ts_context *, unsigned, ts_vec4))
{
    const struct parameter *parameter = find_parameter(pname);
    if (!ts_is_face(face)) {
        ts_reject_call(ctx, GL_INVALID_ENUM, "face is not one of a polygon");
    } else if (!parameter) {
        ts_reject_call(ctx, GL_INVALID_ENUM, "pname is not a part of a material");
    } else if (pname == GL_SHININESS && !(*params >= 0 && *params <= MAX_SHININESS)) {
        ts_reject_call(ctx, GL_INVALID_VALUE, "the shininess is not from 0 to 128");
    } else {
        int count = parameter->count;
        ts_vec4 value = {params[0], count > 1 ? params[1] : 0, count > 2 ? params[2] : 0,
                         count > 3 ? params[3] : 1};
        set(ctx, attributes_of(face, parameter), value);
    }
}

void ts_Materialfv(struct ts_context *ctx, GLenum face, GLenum pname, const GLfloat *params)
{
    set_material(ctx, face, pname, params, ts_set_materials);
}

static void compile_materials(struct ts_context *ctx, unsigned materials, ts_vec4 value)
{
    while (materials)
        ts_compile_attribute(ctx, ts_take_member(&materials), value);
}

void ts_save_Materialfv(struct ts_context *ctx, GLenum face, GLenum pname, const GLfloat *params)
{
    set_material(ctx, face, pname, params, compile_materials);
}

void ts_GetMaterial(struct ts_context *ctx, GLenum face, GLenum pname, struct ts_reply reply)
{
    const struct parameter *parameter = find_parameter(pname);
    if (face != GL_FRONT && face != GL_BACK) {
        ts_bad_enum(ctx, "face", face);
    } else if (!parameter || pname == GL_AMBIENT_AND_DIFFUSE) {
        ts_bad_enum(ctx, "pname", pname);
    } else {
        ts_vec4 value =
            ts_material_value(&ctx->vertex, __builtin_ctz(attributes_of(face, parameter)));
        if (parameter->count == 4)
            ts_reply_colors(reply, (const float *)&value, 4);
        else
            ts_reply_floats(reply, (const float *)&value, parameter->count);
    }
}

static void track_color(struct ts_context *ctx)
{
    struct ts_vertex_state *state = &ctx->vertex;
    const struct ts_lighting_state *lighting = &state->lighting;
    unsigned tracked =
        lighting->color_material
            ? attributes_of(lighting->color_face, find_parameter(lighting->color_mode))
            : 0;
    for (unsigned released = state->tracked & ~tracked; released;)
        state->immediate.current[ts_take_member(&released)] = state->immediate.current[TS_COLOR];
    TS_UPDATE(ctx, vertex.tracked, tracked, TS_DIRTY_LIGHTING);
}

void ts_ColorMaterial(struct ts_context *ctx, GLenum face, GLenum mode)
{
    const struct parameter *parameter = find_parameter(mode);
    if (!ts_is_face(face)) {
        ts_bad_enum(ctx, "face", face);
    } else if (!parameter || parameter->count != 4) {
        ts_bad_enum(ctx, "mode", mode);
    } else {
        ctx->vertex.lighting.color_face = face;
        ctx->vertex.lighting.color_mode = mode;
        track_color(ctx);
    }
}

static void save_materials(const struct ts_context *ctx, void *saved)
{
    for (int i = 0; i < MATERIALS; i++)
        ((ts_vec4 *)saved)[i] = ts_material_value(&ctx->vertex, TS_MATERIAL + i);
}

static void restore_materials(struct ts_context *ctx, const void *saved)
{
    track_color(ctx);
    for (int i = 0; i < MATERIALS; i++)
        ts_set_materials(ctx, 1U << (TS_MATERIAL + i), ((const ts_vec4 *)saved)[i]);
}

static void restore_enable(struct ts_context *ctx, const void *saved)
{
    (void)saved;
    track_color(ctx);
}

static const struct ts_state_row rows[] = {
    TS_FLAG(GL_COLOR_MATERIAL, vertex.lighting.color_material, GL_LIGHTING_BIT, 0,
            .toggled = track_color),
    TS_STATE(GL_COLOR_MATERIAL_FACE, INT, 1, vertex.lighting.color_face, GL_LIGHTING_BIT, 0),
    TS_STATE(GL_COLOR_MATERIAL_PARAMETER, INT, 1, vertex.lighting.color_mode, GL_LIGHTING_BIT, 0),
};

static const struct ts_attrib_hook hooks[] = {
    {GL_LIGHTING_BIT, sizeof(ts_vec4[MATERIALS]), .save = save_materials,
     .restore = restore_materials},
    {GL_ENABLE_BIT, .restore = restore_enable},
};

const struct ts_state_table ts_material_table = {TS_ROWS(rows), TS_HOOKS(hooks)};
