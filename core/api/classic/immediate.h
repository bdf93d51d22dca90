/* The calls that give a vertex its attributes, inlined into their entry points. They are legal at
 * any time, and see to lists themselves. */
#ifndef TS_API_CLASSIC_IMMEDIATE_H
#define TS_API_CLASSIC_IMMEDIATE_H

#include "core/api/api.h"
#include "core/api/classic/recorder.h"

/* These two record the call in a list, and execute it too in GL_COMPILE_AND_EXECUTE. In a
 * restricted API they refuse it, since only ts_set_generic serves one. */
void ts_set_attribute_slowly(struct ts_context *ctx, int attribute, ts_vec4 value);
/* Also for a vertex that does not fit, or is outside glBegin and glEnd. */
void ts_add_vertex_slowly(struct ts_context *ctx, ts_vec4 position);
/* Sets those of a set of materials that do not follow the colour. It records nothing. */
void ts_set_materials(struct ts_context *ctx, unsigned materials, ts_vec4 value);
/* For a unit that is not yet in use, or is not valid. */
__attribute__((cold)) void ts_set_new_tex_coord(struct ts_context *ctx, GLenum unit, ts_vec4 value);
/* Not inlined, since glVertexAttrib has so many forms. */
void ts_set_generic(struct ts_context *ctx, GLuint index, ts_vec4 value);
/* For glVertexP and its like. False, with the error set, for a bad type. */
bool ts_unpack_attribute(struct ts_context *ctx, const char *function, GLenum type, bool normalized,
                         int size, GLuint word, ts_vec4 *value);

/* Not for the position or a material. */
TS_INLINE void ts_set_attribute(struct ts_context *ctx, int attribute, ts_vec4 value)
{
    if (TS_UNLIKELY(ctx->mode & (TS_MODE_COMPILING | TS_MODE_RESTRICTED)))
        ts_set_attribute_slowly(ctx, attribute, value);
    else
        ctx->vertex.immediate.current[attribute] = value;
}

TS_INLINE void ts_add_vertex(struct ts_context *ctx, ts_vec4 position)
{
    struct ts_recorder *recorder = &ctx->vertex.immediate;
    if (TS_LIKELY(ctx->mode == TS_MODE_IN_PRIMITIVE && recorder->next < recorder->limit))
        ts_record_vertex(recorder, position);
    else
        ts_add_vertex_slowly(ctx, position);
}

TS_INLINE void ts_vertex(struct ts_context *ctx, float x, float y, float z, float w)
{
    ts_add_vertex(ctx, (ts_vec4){x, y, z, w});
}

TS_INLINE void ts_normal(struct ts_context *ctx, float x, float y, float z)
{
    ts_set_attribute(ctx, TS_NORMAL, (ts_vec4){x, y, z, 1});
}

TS_INLINE void ts_color(struct ts_context *ctx, float red, float green, float blue, float alpha)
{
    ts_set_attribute(ctx, TS_COLOR, (ts_vec4){red, green, blue, alpha});
}

TS_INLINE void ts_secondary_color(struct ts_context *ctx, float red, float green, float blue)
{
    ts_set_attribute(ctx, TS_SECONDARY_COLOR, (ts_vec4){red, green, blue, 1});
}

TS_INLINE void ts_fog_coord(struct ts_context *ctx, float coordinate)
{
    ts_set_attribute(ctx, TS_FOG_COORD, (ts_vec4){coordinate, 0, 0, 1});
}

TS_INLINE void ts_index(struct ts_context *ctx, float index)
{
    ts_set_attribute(ctx, TS_COLOR_INDEX, (ts_vec4){index, 0, 0, 1});
}

TS_INLINE void ts_edge_flag(struct ts_context *ctx, float flag)
{
    ts_set_attribute(ctx, TS_EDGE_FLAG, (ts_vec4){flag != 0 ? 1 : 0, 0, 0, 1});
}

TS_INLINE void ts_tex_coord(struct ts_context *ctx, float s, float t, float r, float q)
{
    ts_set_attribute(ctx, TS_TEXCOORD, (ts_vec4){s, t, r, q});
}

TS_INLINE void ts_multi_tex_coord(struct ts_context *ctx, GLenum unit, float s, float t, float r,
                                  float q)
{
    if (TS_LIKELY(unit - GL_TEXTURE0 < (GLenum)ctx->texture.used_units))
        ts_set_attribute(ctx, TS_TEXCOORD + (int)(unit - GL_TEXTURE0), (ts_vec4){s, t, r, q});
    else
        ts_set_new_tex_coord(ctx, unit, (ts_vec4){s, t, r, q});
}

TS_INLINE void ts_vertex_attrib(struct ts_context *ctx, GLuint index, float x, float y, float z,
                                float w)
{
    ts_set_generic(ctx, index, (ts_vec4){x, y, z, w});
}

TS_INLINE void ts_vertex_attrib_integers(struct ts_context *ctx, GLuint index, uint32_t x,
                                         uint32_t y, uint32_t z, uint32_t w)
{
    ts_vec4 value;
    const uint32_t words[] = {x, y, z, w};
    memcpy(&value, words, sizeof value);
    ts_set_generic(ctx, index, value);
}

#endif
