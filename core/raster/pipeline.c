#include "core/raster/pipeline.h"

#include "core/format/samples.h"
#include "core/raster/shape.h"

#include <string.h>

static bool is_within(int slot, int first, int end)
{
    return slot >= first && slot < end;
}

/* The colours come where the fixed pipeline has them, since each has two sides. */
static void lay_out_inputs(const struct ts_shader_code *code, struct ts_vertex_layout *layout)
{
    for (int i = 0; i < code->input_count; i++) {
        int slot = code->inputs[i].slot;
        if (slot == TS_SLOT_FOG_COORD) {
            layout->fog = layout->slot_count++;
        } else if (is_within(slot, TS_SLOT_TEXCOORD, TS_SLOT_VARYING)) {
            uint8_t *place = &layout->texcoord[(slot - TS_SLOT_TEXCOORD) / 4];
            *place = *place ? *place : layout->slot_count++;
        } else if (slot < TS_SLOT_FOG_COORD ||
                   is_within(slot, TS_SLOT_VARYING, TS_SLOT_IN_VERTEX)) {
            layout->generic_sources[layout->generic_count++] = (uint8_t)slot;
        }
    }
    layout->generic = layout->generic_count ? layout->slot_count : 0;
    layout->slot_count += (layout->generic_count + 3) / 4;
}

static void lay_out(const struct ts_raster_snapshot *raster,
                    const struct ts_fragment_snapshot *fragment, struct ts_vertex_layout *layout)
{
    memset(layout, 0, offsetof(struct ts_vertex_layout, generic_sources));
    int color_slots = fragment->wide_colors && fragment->color_sum ? 2 : 1;
    if (fragment->shader && !ts_reads_slots(fragment->shader->code, TS_SLOT_COLOR, 8))
        color_slots = 0;
    layout->slot_count = 1;
    for (int side = 0; color_slots && side <= raster->two_sided_colors; side++) {
        layout->color[side] = layout->color[1] = layout->slot_count;
        layout->slot_count += color_slots;
    }
    if (fragment->fog.mode)
        layout->fog = layout->slot_count++;
    for (int unit = 0; fragment->enabled_units >> unit; unit++)
        if (fragment->enabled_units >> unit & 1)
            layout->texcoord[unit] = layout->slot_count++;
    if (fragment->shader)
        lay_out_inputs(fragment->shader->code, layout);
}

static uint8_t effects_of(const struct ts_fragment_snapshot *fragment)
{
    return (fragment->writes_color ? TS_WRITES_COLOR : 0) |
           (fragment->depth_write ? TS_WRITES_DEPTH : 0) |
           (fragment->stencil_test ? TS_WRITES_STENCIL : 0) |
           (fragment->samples_passed ? TS_COUNTS : 0);
}

/* Whether a fragment that passes the depth and stencil tests replaces its pixel's colour. */
static bool replaces_color(const struct ts_fragment_snapshot *fragment)
{
    return fragment->writes_whole_pixels && fragment->sample_mask == TS_ALL_SAMPLES &&
           !fragment->alpha_to_coverage && !fragment->blend && fragment->logic_op == GL_COPY &&
           fragment->alpha_function == GL_ALWAYS &&
           !(fragment->shader && fragment->shader->code->discards);
}

/* Whether a fragment's colour is a narrow one, from its vertices alone, for a whole pixel. */
static bool only_interpolates(const struct ts_fragment_snapshot *fragment)
{
    return !fragment->enabled_units && !fragment->color_sum && !fragment->fog.mode &&
           !fragment->wide_colors && !fragment->has_samples;
}

static void choose_shortcuts(struct ts_pipeline *pipeline)
{
    const struct ts_fragment_snapshot *fragment = &pipeline->fragment;
    bool replaces = replaces_color(fragment);
    pipeline->opaque = replaces && !fragment->stencil_test && !fragment->depth_test;
    pipeline->stores_color_only =
        pipeline->opaque && pipeline->effects == TS_WRITES_COLOR && only_interpolates(fragment);
    bool plain =
        ts_settings.fast_paths && !fragment->replaces_depth && !pipeline->raster.polygon_smooth;
    pipeline->defers_color = plain && replaces;
    const struct ts_format *depths = fragment->depth_format;
    pipeline->writes_depth_only = pipeline->effects == TS_WRITES_DEPTH &&
                                  !pipeline->stages.needs_color &&
                                  (depths->bits[TS_RED] < 32 || depths->encoding == TS_REAL);
    pipeline->draws_specks = plain && replaces && only_interpolates(fragment) &&
                             !fragment->index_mode && fragment->output_count == 1 &&
                             !fragment->stencil_test && !fragment->samples_passed &&
                             (!fragment->depth_test || depths->bits[TS_RED] < 32);
    pipeline->hides_by_depth =
        plain && !fragment->has_samples && ts_depth_direction(fragment) &&
        !(fragment->stencil_test &&
          (ts_failure_writes(&fragment->stencil[0]) || ts_failure_writes(&fragment->stencil[1])));
}

void ts_pipeline_init(struct ts_pipeline *pipeline, const struct ts_raster_snapshot *raster,
                      const struct ts_fragment_snapshot *fragment)
{
    pipeline->raster = *raster;
    memcpy(&pipeline->fragment, fragment, offsetof(struct ts_fragment_snapshot, units));
    for (int unit = 0; fragment->enabled_units >> unit; unit++)
        if (fragment->enabled_units >> unit & 1)
            pipeline->fragment.units[unit] = fragment->units[unit];

    lay_out(raster, fragment, &pipeline->layout);
    pipeline->effects = effects_of(fragment);
    pipeline->row_alignment = fragment->has_samples                                  ? TS_CELL_SIDE
                              : fragment->shader && ts_needs_quads(fragment->shader) ? 2
                                                                                     : 1;
    pipeline->offsets_polygons = raster->offset_factor != 0 || raster->offset_units != 0;
    pipeline->polygon_bounds = ts_box_intersect(raster->scissor, raster->viewport);
    if (raster->cuts_to_viewport)
        pipeline->raster.scissor = pipeline->polygon_bounds;
    pipeline->line_width =
        ts_size_in_subpixels(raster->line_width, raster->line_smooth || raster->multisample);
    pipeline->polygon_reach = raster->multisample      ? TS_SAMPLE_REACH * TS_SUBPIXELS / 8 + 1
                              : raster->polygon_smooth ? TS_HALF_PIXEL
                                                       : 0;
    /* Depth is interpolated in floats, whose last bit may be wrong. */
    pipeline->depth_resolution =
        2 / (fragment->depth_scale > 1 ? fragment->depth_scale : TS_DEPTH_MAX);
    bool scales = raster->point_smooth || raster->line_smooth || raster->point_fade_threshold > 0;
    enum ts_coverage_use coverage = raster->polygon_smooth ? TS_COVERAGE_REJECTS
                                    : scales               ? TS_COVERAGE_SCALES
                                                           : TS_NO_COVERAGE;
    TS_CHOOSE_KERNEL(ts_list_stages)(&pipeline->stages, fragment, coverage);
    choose_shortcuts(pipeline);
}
