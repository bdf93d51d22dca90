/* Transform feedback (section 2.16 of OpenGL 3.3): the outputs of the last shader, written to
 * buffers as separate primitives. All is done when the call returns. */
#ifndef TS_GEOMETRY_CAPTURE_H
#define TS_GEOMETRY_CAPTURE_H
#include "core/geometry/draw.h"

enum { TS_MAX_CAPTURE_BUFFERS = 4, TS_MAX_CAPTURED_WORDS = 64 };

/* What each vertex writes to one buffer. */
struct ts_capture_format {
    int word_count;
    uint8_t slots[TS_MAX_CAPTURED_WORDS];
};

struct ts_capture {
    int buffer_count;
    const struct ts_capture_format *formats;
    uint8_t *starts[TS_MAX_CAPTURE_BUFFERS];
    uint64_t room;      /* In primitives. No more are written. */
    uint64_t generated; /* The result: how many there were. */
};

/* With no room, it only counts. False if there is no memory. */
bool ts_capture_draw(const struct ts_draw *draw, struct ts_capture *capture);

#endif
