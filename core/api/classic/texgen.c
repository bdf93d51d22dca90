/* The generation of texture coordinates (section 2.11.4). */
#include "core/api/state_table.h"

static bool check_names(struct ts_context *ctx, GLenum coord, GLenum pname)
{
    if (coord < GL_S || coord > GL_Q)
        ts_bad_enum(ctx, "coord", coord);
    else if (pname != GL_TEXTURE_GEN_MODE && pname != GL_OBJECT_PLANE && pname != GL_EYE_PLANE)
        ts_bad_enum(ctx, "pname", pname);
    else
        return ts_check_fixed_unit(ctx);
    return false;
}

static bool is_mode_for(GLenum coord, GLenum mode)
{
    return mode == GL_OBJECT_LINEAR || mode == GL_EYE_LINEAR ||
           (mode == GL_SPHERE_MAP && coord <= GL_T) ||
           ((mode == GL_REFLECTION_MAP || mode == GL_NORMAL_MAP) && coord <= GL_R);
}

static ts_vec4 *plane_of(struct ts_texgen_state *texgen, GLenum coord, GLenum pname)
{
    return &(pname == GL_EYE_PLANE ? texgen->eye_plane : texgen->object_plane)[coord - GL_S];
}

void ts_TexGenfv(struct ts_context *ctx, GLenum coord, GLenum pname, const GLfloat *params)
{
    if (!check_names(ctx, coord, pname))
        return;
    struct ts_texgen_state *texgen = &ctx->vertex.texgen[ctx->texture.active_unit];
    if (pname == GL_TEXTURE_GEN_MODE) {
        GLenum mode = ts_enum_from_float(*params);
        if (is_mode_for(coord, mode))
            ts_update(ctx, &texgen->mode[coord - GL_S], &mode, sizeof mode, TS_DIRTY_TEXGEN);
        else
            ts_bad_enum(ctx, "param", mode);
        return;
    }
    ts_vec4 plane = {params[0], params[1], params[2], params[3]};
    if (pname == GL_EYE_PLANE) {
        struct ts_matrix inverse = ts_matrix_inverse(&ctx->vertex.modelview.top);
        plane = ts_pull_back(plane, &inverse);
    }
    ts_update(ctx, plane_of(texgen, coord, pname), &plane, sizeof plane, TS_DIRTY_TEXGEN);
}

void ts_GetTexGen(struct ts_context *ctx, GLenum coord, GLenum pname, struct ts_reply reply)
{
    if (!check_names(ctx, coord, pname))
        return;
    struct ts_texgen_state *texgen = &ctx->vertex.texgen[ctx->texture.active_unit];
    if (pname == GL_TEXTURE_GEN_MODE)
        ts_reply_int(reply, (GLint)texgen->mode[coord - GL_S]);
    else
        ts_reply_floats(reply, (const float *)plane_of(texgen, coord, pname), 4);
}

#define FLAG(name, i)                                                           \
    TS_FLAG(name, vertex.texgen[0].enabled[i], GL_TEXTURE_BIT, TS_DIRTY_TEXGEN, \
            .unit_stride = sizeof(struct ts_texgen_state))

static const struct ts_state_row rows[] = {
    FLAG(GL_TEXTURE_GEN_S, 0),
    FLAG(GL_TEXTURE_GEN_T, 1),
    FLAG(GL_TEXTURE_GEN_R, 2),
    FLAG(GL_TEXTURE_GEN_Q, 3),
    TS_SAVED(vertex.texgen, GL_TEXTURE_BIT, TS_DIRTY_TEXGEN),
};

const struct ts_state_table ts_texgen_table = {TS_ROWS(rows)};
