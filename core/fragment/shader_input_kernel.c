/* A fragment shader's inputs: varyings, and what the rasterizer knows. */
#include "core/base/workspace.h"
#include "core/fragment/shader_lanes.h"

enum { INVERSE_W_WORD = 3 };

/* The plan */

static bool is_color(int slot)
{
    return slot >= TS_SLOT_COLOR && slot < TS_SLOT_BACK_COLOR;
}

static bool is_texcoord(int slot)
{
    return slot >= TS_SLOT_TEXCOORD && slot < TS_SLOT_VARYING;
}

static enum ts_input_kind kind_of(const struct ts_fragment_snapshot *state, int slot)
{
    if (slot == TS_SLOT_FRAG_COORD + INVERSE_W_WORD)
        return TS_INPUT_LINEAR;
    if (slot >= TS_SLOT_FRAG_COORD)
        return TS_INPUT_BUILT_IN;
    const uint8_t *declared = state->shader->interpolation;
    int how = declared         ? declared[slot]
              : is_color(slot) ? TS_INTERPOLATE_BY_SHADE_MODEL
                               : TS_INTERPOLATE_SMOOTH;
    int way = how & ~TS_INTERPOLATE_CENTROID;
    if (way == TS_INTERPOLATE_FLAT || (way == TS_INTERPOLATE_BY_SHADE_MODEL && state->flat))
        return TS_INPUT_FLAT;
    return (way == TS_INTERPOLATE_NOPERSPECTIVE ? TS_INPUT_LINEAR : 0) |
           (how & TS_INTERPOLATE_CENTROID && state->multisample ? TS_INPUT_AT_CENTROID : 0);
}

/* Generic words are laid out in the order of the inputs. */
static int word_of(const struct ts_vertex_layout *layout, int slot, bool back, int generic)
{
    if (slot >= TS_SLOT_FRAG_COORD)
        return INVERSE_W_WORD;
    if (is_color(slot))
        return 4 * layout->color[back] + slot - TS_SLOT_COLOR;
    if (is_texcoord(slot))
        return 4 * layout->texcoord[(slot - TS_SLOT_TEXCOORD) / 4] + (slot - TS_SLOT_TEXCOORD) % 4;
    return slot == TS_SLOT_FOG_COORD ? 4 * layout->fog : 4 * layout->generic + generic;
}

bool TS_KERNEL(ts_plan_inputs)(struct ts_shader_inputs *plan, const struct ts_batch *batch,
                               const struct ts_execution *execution)
{
    const struct ts_vertex_layout *layout = batch->layout;
    memset(plan->of_kind, 0, sizeof plan->of_kind);
    for (int i = 0, generic = 0; i < execution->code->input_count; i++) {
        const struct ts_port *port = &execution->code->inputs[i];
        struct ts_shader_input **list = &plan->of_kind[kind_of(batch->state, port->slot)];
        plan->at[i] = (struct ts_shader_input){ts_port_lanes(execution, port),
                                               port->slot,
                                               {word_of(layout, port->slot, false, generic),
                                                word_of(layout, port->slot, true, generic)},
                                               *list};
        *list = &plan->at[i];
        generic +=
            generic < layout->generic_count && layout->generic_sources[generic] == port->slot;
    }
    return plan->of_kind[TS_INPUT_AT_CENTROID] ||
           plan->of_kind[TS_INPUT_AT_CENTROID | TS_INPUT_LINEAR];
}

/* Varyings */

TS_INLINE f32v load(const float *lanes)
{
    return (f32v)ts_load(lanes);
}

TS_INLINE void store(float *lanes, f32v value)
{
    ts_store(lanes, (u32v)value);
}

/* By way of an integer, or compilers subtract scalars first, and then need shuffles. */
TS_INLINE f32v splat_word(const float *word)
{
    return (f32v)ts_splat(ts_load_word(word));
}

/* The shares of the second and third vertex. They are not clamped, since derivatives reach beyond
 * the primitive. */
TS_INLINE void weigh(const struct ts_shader_lanes *lanes, enum ts_input_kind kind,
                     float (*weights)[TS_PADDED_LANES])
{
    const float(*at)[TS_PADDED_LANES] =
        kind & TS_INPUT_AT_CENTROID ? lanes->centroid : lanes->centre;
    for (const struct ts_lane_span *span = lanes->spans; span < lanes->spans + lanes->span_count;
         span++) {
        const struct ts_planes planes = span->primitive->position;
        const float *inverse_w = span->primitive->shaded.inverse_w;
        for (int i = span->first, end = span->end; i < end; i += TS_LANES) {
            f32v x = load(&at[0][i]), y = load(&at[1][i]);
            f32v second = ts_plane_at(&planes, TS_PLANE_WEIGHT1, x, y);
            f32v third = ts_plane_at(&planes, TS_PLANE_WEIGHT2, x, y);
            if (kind & TS_INPUT_LINEAR) {
                store(&weights[0][i], second / inverse_w[1]);
                store(&weights[1][i], third / inverse_w[2]);
            } else {
                f32v w = 1 / ts_plane_at(&planes, TS_PLANE_INVERSE_W, x, y);
                store(&weights[0][i], second * w);
                store(&weights[1][i], third * w);
            }
        }
    }
}

/* By differences, so that a value that is the same at all vertices stays exact. */
static void interpolate(const struct ts_shader_input *inputs, const struct ts_shader_lanes *lanes,
                        float (*weights)[TS_PADDED_LANES])
{
    for (const struct ts_lane_span *span = lanes->spans; span < lanes->spans + lanes->span_count;
         span++) {
        const struct ts_primitive *primitive = span->primitive;
        const float *a = primitive->shaded.vertices[0], *b = primitive->shaded.vertices[1];
        const float *c = primitive->shaded.vertices[2];
        int first = span->first, end = span->end, back = primitive->back;
        /* A loop of one or two rounds would be mispredicted for every input. */
        for (; end - first <= 3 * TS_LANES && first < end; first += TS_LANES) {
            f32v of_second = load(&weights[0][first]), of_third = load(&weights[1][first]);
            for (const struct ts_shader_input *input = inputs; input; input = input->next) {
                int word = input->word[back];
                f32v start = splat_word(&a[word]);
                store(&input->lanes[first], start + ((splat_word(&b[word]) - start) * of_second +
                                                     (splat_word(&c[word]) - start) * of_third));
            }
        }
        for (const struct ts_shader_input *input = inputs; first < end && input;
             input = input->next) {
            int word = input->word[back], i = first;
            f32v start = splat_word(&a[word]), second = splat_word(&b[word]) - start,
                 third = splat_word(&c[word]) - start;
            float *to = input->lanes;
            do
                store(&to[i],
                      start + (second * load(&weights[0][i]) + third * load(&weights[1][i])));
            while ((i += TS_LANES) < end);
        }
    }
}

static void fill_span(float *lanes, const struct ts_lane_span *span, int32_t bits)
{
    for (int i = span->first; i < span->end; i += TS_LANES)
        ts_store(&lanes[i], (u32v)ts_splat(bits));
}

static void copy_flat(const struct ts_shader_input *input, const struct ts_shader_lanes *lanes)
{
    for (const struct ts_lane_span *span = lanes->spans; span < lanes->spans + lanes->span_count;
         span++) {
        const struct ts_primitive *primitive = span->primitive;
        fill_span(input->lanes, span,
                  ts_load_word(&primitive->shaded.provoking[input->word[primitive->back]]));
    }
}

/* What the rasterizer knows */

/* Lanes beyond the span may be anywhere, so the index is held within the plane. */
static u32v fetch_supplied(const struct ts_supplied_words *supplied, int plane,
                           const struct ts_lane_span *span, f32v x, f32v y)
{
    f32v column = ts_vclampf(x + span->origin_x, 0, TS_MAX_IMAGE_SIZE);
    f32v row = ts_vclampf(y + span->origin_y, 0, TS_MAX_IMAGE_SIZE);
    i32v index =
        (ts_truncate(row) - supplied->y) * supplied->stride + ts_truncate(column) - supplied->x;
    return ts_fetch_words(supplied->words + (ptrdiff_t)plane * supplied->plane,
                          ts_vclamp(index, ts_splat(0), ts_splat(supplied->plane - 1)));
}

static f32v find_depths(const struct ts_batch *batch, const struct ts_lane_span *span, f32v x,
                        f32v y)
{
    const struct ts_fragment_snapshot *state = batch->state;
    f32v depths = ts_plane_at(&span->primitive->position, TS_PLANE_DEPTH, x, y);
    if (batch->supplied_depths.words) {
        const struct ts_format *format = state->depth_format;
        u32v words = fetch_supplied(&batch->supplied_depths, 0, span, x, y) & ts_depth_mask(format);
        return format->encoding == TS_REAL ? (f32v)words
                                           : ts_from_unorm(words, format->bits[TS_RED]);
    }
    return depths / state->depth_scale;
}

TS_INLINE f32v find_built_in(const struct ts_batch *batch, int slot,
                             const struct ts_lane_span *span, f32v x, f32v y)
{
    const struct ts_shader_snapshot *shader = batch->state->shader;
    const float *step = span->primitive->shaded.sprite_step;
    float shift = shader->pixel_center_integer ? 0.5F : 0;
    switch (slot) {
    case TS_SLOT_FRAG_COORD:
        return x + (span->origin_x - shift);
    case TS_SLOT_FRAG_COORD + 1:
        y += span->origin_y;
        return (shader->origin_upper_left ? (float)batch->target->height - y : y) - shift;
    case TS_SLOT_FRAG_COORD + 2:
        return find_depths(batch, span, x, y);
    case TS_SLOT_FRONT_FACING:
        return (f32v)ts_splat(span->primitive->back ? 0 : -1);
    case TS_SLOT_POINT_COORD:
        return 0.5F + x * step[0];
    default:
        return 0.5F + y * step[1];
    }
}

TS_INLINE void fill_with(const struct ts_batch *batch, int slot, float *to,
                         const struct ts_shader_lanes *lanes)
{
    for (const struct ts_lane_span *span = lanes->spans; span < lanes->spans + lanes->span_count;
         span++)
        for (int i = span->first, end = span->end; i < end; i += TS_LANES)
            store(&to[i], find_built_in(batch, slot, span, load(&lanes->centre[0][i]),
                                        load(&lanes->centre[1][i])));
}

static void fill_built_in(const struct ts_batch *batch, int slot, float *to,
                          const struct ts_shader_lanes *lanes)
{
    if (slot == TS_SLOT_FRAG_COORD)
        fill_with(batch, TS_SLOT_FRAG_COORD, to, lanes);
    else if (slot == TS_SLOT_FRAG_COORD + 1)
        fill_with(batch, TS_SLOT_FRAG_COORD + 1, to, lanes);
    else
        fill_with(batch, slot, to, lanes);
}

/* An image's colours, and a sprite's coordinates, take the place of a varying. All primitives of
 * a batch are of one kind. */
static void replace_input(const struct ts_shader_input *input, const struct ts_batch *batch,
                          const struct ts_shader_lanes *lanes)
{
    int channel = input->slot - TS_SLOT_COLOR, word = input->slot - TS_SLOT_TEXCOORD;
    const struct ts_lane_span *span = lanes->spans, *end = span + lanes->span_count;
    if (batch->supplied_colors.words && channel >= 0 && channel < TS_CHANNELS) {
        for (; span < end; span++)
            for (int i = span->first; i < span->end; i += TS_LANES)
                ts_store(&input->lanes[i],
                         fetch_supplied(&batch->supplied_colors, channel, span,
                                        load(&lanes->centre[0][i]), load(&lanes->centre[1][i])));
    } else if (is_texcoord(input->slot) && batch->state->replaced_texcoords >> word / 4 & 1 &&
               span->primitive->shaded.sprite_step[0] != 0) {
        if (word % 4 < 2)
            fill_built_in(batch, TS_SLOT_POINT_COORD + word % 4, input->lanes, lanes);
        for (; word % 4 >= 2 && span < end; span++)
            fill_span(input->lanes, span, ts_load_word(&(float){word % 4 == 3}));
    }
}

void TS_KERNEL(ts_fill_inputs)(const struct ts_shader_inputs *plan, const struct ts_batch *batch,
                               const struct ts_shader_lanes *lanes)
{
    float(*weights)[TS_PADDED_LANES] = ts_borrow(2 * sizeof *weights);
    for (enum ts_input_kind kind = 0; kind < TS_INPUT_FLAT; kind++) {
        if (!plan->of_kind[kind])
            continue;
        if (kind == 0)
            weigh(lanes, 0, weights);
        else
            weigh(lanes, kind, weights);
        interpolate(plan->of_kind[kind], lanes, weights);
    }
    ts_give_back(weights);

    const struct ts_shader_input *input;
    for (input = plan->of_kind[TS_INPUT_FLAT]; input; input = input->next)
        copy_flat(input, lanes);
    for (input = plan->of_kind[TS_INPUT_BUILT_IN]; input; input = input->next)
        fill_built_in(batch, input->slot, input->lanes, lanes);
    if (batch->supplied_colors.words || batch->state->replaced_texcoords)
        for (int i = 0; i < batch->state->shader->code->input_count; i++)
            replace_input(&plan->at[i], batch, lanes);
}
