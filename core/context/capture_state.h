/* Transform feedback objects (ARB_transform_feedback2). To keep them apart from the feedback of
 * glRenderMode, what they do is called capturing. They belong to one context. */
#ifndef TS_CONTEXT_CAPTURE_STATE_H
#define TS_CONTEXT_CAPTURE_STATE_H
#include "core/base/names.h"
#include "core/context/buffer_state.h"
#include "core/geometry/capture.h"
#include "core/object/executable.h"

_Static_assert((int)TS_MAX_FEEDBACK_BUFFERS == (int)TS_MAX_CAPTURE_BUFFERS, "they are the same");

struct ts_capture_object {
    struct ts_ref ref;
    GLuint name;
    /* These mean nothing while it is bound: they are then the context's feedback_ranges. */
    struct ts_buffer_binding ranges[TS_MAX_FEEDBACK_BUFFERS];
    bool has_ended;
    uint64_t final_count; /* The vertices that it had when it last ended. */

    /* While it is active. */
    struct ts_executable *executable; /* Retained. NULL at other times. */
    bool paused;
    GLenum mode;
    uint64_t count; /* The vertices so far. */
    int buffer_count;
    struct ts_capture_format formats[TS_MAX_FEEDBACK_BUFFERS];
};

struct ts_capture_state {
    struct ts_names names;
    struct ts_capture_object *bound; /* Never NULL. The table retains all but `unnamed`. */
    struct ts_capture_object unnamed;
};

static inline bool ts_is_capturing(const struct ts_capture_state *state)
{
    return state->bound->executable && !state->bound->paused;
}

#endif
