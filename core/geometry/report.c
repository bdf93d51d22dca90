#include "core/geometry/report.h"

#include "core/base/pool.h"
#include "core/geometry/clip.h"

struct report {
    const struct ts_draw *draw;
    void (*visit)(const struct ts_primitives *primitives, void *result);
    void *result;
    bool done;
};

static void run_report(void *data, int index)
{
    (void)index;
    struct report *report = data;
    struct ts_primitives *primitives = ts_begin_primitives(report->draw);
    if (!primitives)
        return;
    while (ts_next_primitives(primitives))
        if (primitives->survivor_count)
            report->visit(primitives, report->result);
    ts_end_primitives(primitives);
    report->done = true;
}

/* The pool sets the floating-point mode, so the results agree with what would be drawn. */
static bool make_report(struct report report)
{
    ts_serial_for(1, run_report, &report);
    return report.done;
}

/* Selection */

__attribute__((noinline)) static void select_clipped(const struct ts_primitives *primitives, int i,
                                                     struct ts_hit *hit)
{
    struct ts_clipped clipped;
    ts_clip(primitives, i, &clipped);
    for (int k = 0; k < clipped.count; k++)
        ts_add_hit(hit, ts_window_position(primitives->plan.view, clipped.vertices[k])[2]);
}

static void select_primitives(const struct ts_primitives *primitives, void *result)
{
    const struct ts_position *positions = primitives->positions;
    /* A point or a line just repeats a corner. */
    const uint32_t *a = primitives->corners[0],
                   *b = primitives->corners[primitives->corner_count / 2],
                   *c = primitives->corners[primitives->corner_count - 1];
    struct ts_hit hit = *(struct ts_hit *)result;
    for (int n = 0; n < primitives->survivor_count; n++) {
        int i = primitives->survivors[n];
        if (!(primitives->flags[i] & TS_ALIVE))
            continue;
        /* Few primitives widen the range, and what clipping leaves of the others cannot. */
        float za = positions[a[i]].z, zb = positions[b[i]].z, zc = positions[c[i]].z;
        struct ts_hit own = {za, za};
        ts_add_hit(&own, zb);
        ts_add_hit(&own, zc);
        if (own.nearest >= hit.nearest && own.farthest <= hit.farthest &&
            !(primitives->flags[i] & TS_FACE_UNKNOWN))
            continue;
        if (primitives->flags[i] & TS_NEEDS_CLIPPING) {
            select_clipped(primitives, i, result);
        } else {
            ts_add_hit(result, own.nearest);
            ts_add_hit(result, own.farthest);
        }
        hit = *(struct ts_hit *)result;
    }
}

bool ts_select_draw(const struct ts_draw *draw, struct ts_hit *hit)
{
    return make_report((struct report){draw, select_primitives, hit, false});
}

/* Feedback */

void ts_feed_value(struct ts_feedback *feedback, float value)
{
    if (feedback->used < (size_t)feedback->size)
        feedback->buffer[feedback->used] = value;
    feedback->used++;
}

static void feed_values(struct ts_feedback *feedback, ts_vec4 values, int count)
{
    for (int i = 0; i < count; i++)
        ts_feed_value(feedback, values[i]);
}

void ts_feed_vertex(struct ts_feedback *feedback, ts_vec4 window, ts_vec4 color, ts_vec4 texcoord)
{
    /* Table 5.2, from GL_2D on. */
    static const struct {
        uint8_t coordinates;
        bool color, texture;
    } contents[] = {
        {2, false, false}, {3, false, false}, {3, true, false}, {3, true, true}, {4, true, true}};
    GLenum type = feedback->type - GL_2D;
    feed_values(feedback, window, contents[type].coordinates);
    if (contents[type].color)
        feed_values(feedback, color, feedback->index_mode ? 1 : 4);
    if (contents[type].texture)
        feed_values(feedback, texcoord, 4);
}

struct feeder {
    struct ts_feedback *feedback;
    const struct ts_view *view;
    int color;    /* The varying of the side that is seen. */
    bool restart; /* The next line resets the stipple. */
};

static void feed_corner(const struct feeder *feeder, const struct ts_vertex *vertex)
{
    ts_feed_vertex(feeder->feedback, ts_window_position(feeder->view, vertex),
                   vertex->varyings[feeder->color], vertex->varyings[TS_VARYING_TEXCOORD]);
}

/* Each edge of a polygon or a line starts at a vertex, and in GL_POINT mode is just that. */
static void feed_edges(struct feeder *feeder, const struct ts_clipped *clipped, GLenum mode,
                       unsigned edges)
{
    while (edges) {
        int i = ts_take_member(&edges);
        GLenum line_token = feeder->restart ? GL_LINE_RESET_TOKEN : GL_LINE_TOKEN;
        ts_feed_value(feeder->feedback, (float)(mode == GL_LINE ? line_token : GL_POINT_TOKEN));
        feed_corner(feeder, clipped->vertices[i]);
        if (mode == GL_LINE)
            feed_corner(feeder, clipped->vertices[(i + 1) % clipped->count]);
        feeder->restart = false;
    }
}

static void feed_clipped(struct feeder *feeder, const struct ts_clipped *clipped, GLenum mode)
{
    if (clipped->count < 3) {
        feed_edges(feeder, clipped, clipped->count == 2 ? GL_LINE : GL_POINT, clipped->count > 0);
    } else if (mode != GL_FILL) {
        feed_edges(feeder, clipped, mode, clipped->edges);
    } else {
        ts_feed_value(feeder->feedback, GL_POLYGON_TOKEN);
        ts_feed_value(feeder->feedback, (float)clipped->count);
        /* The clipper starts at a triangle's last vertex. */
        for (int i = 1; i <= clipped->count; i++)
            feed_corner(feeder, clipped->vertices[i % clipped->count]);
    }
}

static void feed_primitives(const struct ts_primitives *primitives, void *result)
{
    struct feeder *feeder = result;
    bool two_sided = primitives->plan.draw->varyings & TS_BACK_COLORS;
    for (int i = 0; i < primitives->count; i++) {
        uint32_t flags = primitives->flags[i];
        if (flags & TS_STARTS)
            feeder->restart = true;
        if (!(flags & TS_ALIVE))
            continue;
        bool back = flags & TS_BACK_FACING;
        feeder->color = TS_VARYING_COLOR + (back && two_sided);
        struct ts_clipped clipped;
        ts_clip(primitives, i, &clipped);
        feed_clipped(feeder, &clipped, feeder->view->polygon_mode[back]);
    }
}

bool ts_feed_draw(const struct ts_draw *draw, struct ts_feedback *feedback)
{
    struct feeder feeder = {.feedback = feedback, .view = draw->state.view, .restart = true};
    return make_report((struct report){draw, feed_primitives, &feeder, false});
}
