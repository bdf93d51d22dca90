/* Filtering within one level of a texture of any format, in floats (section 3.8.8). */
#include "core/sampler/cube.h"
#include "core/sampler/run.h"

/* Along one axis: the two texels around a position, and the weight of the second. */
struct neighbors {
    i32v index[2];   /* Of texels that exist, but for a seamless cube map's. */
    i32v outside[2]; /* The lanes that take the border colour instead. */
    f32v weight;
};

struct wide_footprint {
    const struct ts_sampled_texture *texture;
    int level;
    const struct ts_coordinates *place;
    struct neighbors along[3];
};

static void find_neighbors(const struct ts_sampled_texture *texture, int axis, f32v s, int size,
                           bool linear, struct neighbors *found)
{
    GLenum wrap = texture->wrap[axis];
    bool reaches_border = wrap == GL_CLAMP_TO_BORDER || (wrap == GL_CLAMP && linear);
    int beyond = texture->seamless ? linear : reaches_border ? texture->border : 0;
    f32v position = ts_wrap_coordinate(wrap, s) * (float)size - (linear ? 0.5F : 0);
    if (linear && !texture->seamless && ts_stops_at_edge(wrap, linear))
        position = ts_vclampf(position, 0, (float)(size - 1));
    i32v first = ts_floor(position);
    found->weight = position - ts_to_float(first);
    for (int n = 0; n <= linear; n++) {
        i32v wanted = first + n;
        if (wrap == GL_REPEAT && linear)
            wanted += ((wanted < 0) & size) - ((wanted >= size) & size);
        found->index[n] = ts_vclamp(wanted, ts_splat(-beyond), ts_splat(size - 1 + beyond));
        found->outside[n] = reaches_border && !beyond ? found->index[n] != wanted : ts_splat(0);
    }
}

static void fetch(const struct wide_footprint *footprint, int i, int j, int k,
                  struct ts_rgba *colors)
{
    const struct ts_sampled_texture *texture = footprint->texture;
    const struct ts_texture_level *level = &texture->levels[0][footprint->level];
    const struct neighbors *s = &footprint->along[0], *t = s + 1, *r = s + 2;
    struct ts_texels texels;
    if (texture->target == GL_TEXTURE_CUBE_MAP)
        ts_fetch_from_faces(texture, footprint->level, footprint->place->face, s->index[i],
                            t->index[j], &texels);
    else
        ts_fetch_texels(level->texels,
                        s->index[i] + t->index[j] * level->row_stride +
                            r->index[k] * level->image_stride,
                        texture->format->size, &texels);

    i32v outside = s->outside[i] | t->outside[j] | r->outside[k];
    if (texture->compare_function) {
        u32v depths = ts_select(outside, ts_splat_color(texture->border_texel), texels.word[0]);
        struct ts_depth_comparison comparison =
            ts_prepare_comparison(texture, footprint->place->reference);
        *colors =
            (struct ts_rgba){{(f32v)(ts_compare_depths(&comparison, depths) & (u32v)ts_splatf(1))}};
        return;
    }
    TS_KERNEL(ts_decode)(texture->format, texture->decodes_srgb, &texels, colors);
    if (!ts_bits(outside))
        return;
    struct ts_rgba border = ts_splat_rgba(texture->border_color);
    for (int c = 0; c < TS_CHANNELS; c++)
        colors->channel[c] = ts_selectf(outside, border.channel[c], colors->channel[c]);
}

/* At a cube's corner, only three texels meet. The fourth is their mean. */
static void fill_corners(const struct wide_footprint *footprint, struct ts_rgba square[4])
{
    int last = footprint->texture->levels[0][footprint->level].width - 1;
    for (int n = 0; n < 4; n++) {
        i32v i = footprint->along[0].index[n & 1], j = footprint->along[1].index[n >> 1];
        i32v missing = ((i | (last - i)) & (j | (last - j))) >> 31;
        for (int c = 0; ts_bits(missing) && c < TS_CHANNELS; c++) {
            f32v sum =
                square[n ^ 1].channel[c] + square[n ^ 2].channel[c] + square[n ^ 3].channel[c];
            square[n].channel[c] = ts_selectf(missing, sum / 3, square[n].channel[c]);
        }
    }
}

static void filter_slice(const struct wide_footprint *footprint, int rows, int k,
                         struct ts_rgba *colors)
{
    struct ts_rgba square[4];
    for (int n = 0; n < 2 * rows; n++)
        fetch(footprint, n & 1, n >> 1, k, &square[n]);
    if (footprint->texture->seamless)
        fill_corners(footprint, square);
    ts_mix_rgba(&square[0], &square[1], footprint->along[0].weight);
    if (rows > 1) {
        ts_mix_rgba(&square[2], &square[3], footprint->along[0].weight);
        ts_mix_rgba(&square[0], &square[2], footprint->along[1].weight);
    }
    *colors = square[0];
}

void TS_KERNEL(ts_filter_wide)(const struct ts_sampled_texture *texture, int level,
                               const struct ts_coordinates *place, const int offset[3], bool linear,
                               struct ts_rgba *colors)
{
    const struct ts_texture_level *image = &texture->levels[0][level];
    const int sizes[] = {image->width, image->height, image->depth},
              axes = ts_texture_axes(texture);
    struct wide_footprint footprint;
    footprint.texture = texture;
    footprint.level = level;
    footprint.place = place;
    for (int axis = 0; axis < 3; axis++) {
        struct neighbors *along = &footprint.along[axis];
        if (axis < axes) {
            f32v s = place->at[axis];
            if (offset[axis])
                s += (float)offset[axis] / (float)sizes[axis];
            find_neighbors(texture, axis, s, sizes[axis], linear, along);
        } else {
            along->index[0] = axis == 2 ? place->layer : ts_splat(0);
            along->outside[0] = ts_splat(0);
        }
    }
    if (!linear) {
        fetch(&footprint, 0, 0, 0, colors);
        return;
    }
    filter_slice(&footprint, ts_min(axes, 2), 0, colors);
    if (axes == 3) {
        struct ts_rgba behind;
        filter_slice(&footprint, 2, 1, &behind);
        ts_mix_rgba(colors, &behind, footprint.along[2].weight);
    }
}
