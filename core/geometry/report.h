/* What a draw gives in place of fragments: selection (section 5.2) and feedback (section 5.3).
 * All of it is done at once, on the calling thread. False means that there is no memory. */
#ifndef TS_GEOMETRY_REPORT_H
#define TS_GEOMETRY_REPORT_H

#include "core/geometry/draw.h"

/* The window depths of all that was hit. They are out of order while nothing was. */
struct ts_hit {
    float nearest, farthest;
};

#define TS_NO_HIT ((struct ts_hit){1, 0})

static inline void ts_add_hit(struct ts_hit *hit, float depth)
{
    hit->nearest = depth < hit->nearest ? depth : hit->nearest;
    hit->farthest = depth > hit->farthest ? depth : hit->farthest;
}

bool ts_select_draw(const struct ts_draw *draw, struct ts_hit *hit);

struct ts_feedback {
    GLfloat *buffer; /* The program's. */
    GLint size;
    GLenum type;
    size_t used; /* May pass the size, though nothing is written there. */
    bool index_mode;
};

void ts_feed_value(struct ts_feedback *feedback, float value);
void ts_feed_vertex(struct ts_feedback *feedback, ts_vec4 window, ts_vec4 color, ts_vec4 texcoord);
bool ts_feed_draw(const struct ts_draw *draw, struct ts_feedback *feedback);

#endif
