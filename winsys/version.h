/* Which kind of context answers a request for a version, a profile and flags. The rules are those
 * of GLX_ARB_create_context and EGL_KHR_create_context, and OSMesa follows them too. */
#ifndef TS_WINSYS_VERSION_H
#define TS_WINSYS_VERSION_H

#include "core/tessera.h"

struct ts_context_request {
    struct ts_context_kind kind; /* Its API is the profile that was named, whatever the version. */
    int major, minor;
    bool index_mode;
};

enum ts_verdict {
    TS_GRANTED,
    TS_NO_SUCH_VERSION,
    TS_CONTRADICTORY, /* The version cannot have the flags or the colour mode. */
    TS_NOT_OFFERED,
};

/* If it is granted, `request->kind` becomes what the context is to be. */
enum ts_verdict ts_judge_request(struct ts_context_request *request);

/* For a message. */
const char *ts_verdict_reason(enum ts_verdict verdict);

#endif
