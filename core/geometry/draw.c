#include "core/geometry/draw.h"
#include "core/geometry/slots.h"

unsigned ts_pipeline_varyings(const struct ts_pipeline *pipeline)
{
    const struct ts_vertex_layout *layout = &pipeline->layout;
    unsigned varyings = pipeline->fragment.color_sum ? TS_FRONT_COLORS : 1 << TS_VARYING_COLOR;
    if (!layout->color[0])
        varyings = 0;
    if (layout->color[1] != layout->color[0])
        varyings |= varyings << 1;
    if (layout->fog)
        varyings |= 1 << TS_VARYING_FOG;
    for (int unit = 0; unit < TS_MAX_TEXTURE_UNITS; unit++)
        varyings |= (unsigned)(layout->texcoord[unit] != 0) << (TS_VARYING_TEXCOORD + unit);
    return varyings;
}

int ts_primitive_id_word(const struct ts_pipeline *pipeline)
{
    const struct ts_vertex_layout *layout = &pipeline->layout;
    for (int i = 0; i < layout->generic_count; i++)
        if (layout->generic_sources[i] == TS_SLOT_PRIMITIVE_ID)
            return 4 * layout->generic + i;
    return 0;
}

static ts_attribute_set read_by(const struct ts_shader_code *code)
{
    ts_attribute_set read = 0;
    for (int i = 0; i < code->input_count; i++)
        if (code->inputs[i].slot < TS_SLOT_VERTEX_ID)
            read |= ts_attribute_bit(ts_attribute_at(code->inputs[i].slot).attribute);
    return read;
}

static unsigned needed_for_colors(const struct ts_geometry_snapshot *state, unsigned varyings)
{
    const struct ts_lighting *lighting = state->lighting;
    bool index_mode = state->view->index_mode;
    if (!lighting)
        return (index_mode ? 1 << TS_COLOR_INDEX : 1 << TS_COLOR) |
               (varyings & 1 << TS_VARYING_SECONDARY ? 1 << TS_SECONDARY_COLOR : 0);
    unsigned parts =
        index_mode ? 1 << TS_SHININESS | 1 << TS_COLOR_INDEXES : (1 << TS_COLOR_INDEXES) - 1;
    if (varyings & TS_BACK_COLORS)
        parts |= parts << TS_MATERIAL_PARTS;
    unsigned materials = parts << TS_MATERIAL;
    return 1 << TS_NORMAL | (materials & ~lighting->tracked) |
           (materials & lighting->tracked ? 1 << TS_COLOR : 0);
}

ts_attribute_set ts_needed_attributes(const struct ts_geometry_snapshot *state, unsigned varyings)
{
    const struct ts_view *view = state->view;
    if (state->shaders)
        return read_by(state->shaders->vertex->code) | (view->outlines ? 1 << TS_EDGE_FLAG : 0);
    unsigned units = varyings >> TS_VARYING_TEXCOORD;
    unsigned needed = 1 << TS_POSITION | units << TS_TEXCOORD;
    if (varyings & TS_FRONT_COLORS)
        needed |= needed_for_colors(state, varyings);
    if (varyings & 1 << TS_VARYING_FOG && view->fog_from_coordinate)
        needed |= 1 << TS_FOG_COORD;
    if (state->mapping && units & state->mapping->reflecting)
        needed |= 1 << TS_NORMAL;
    if (view->outlines)
        needed |= 1 << TS_EDGE_FLAG;
    return needed;
}
