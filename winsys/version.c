#include "winsys/version.h"

static bool is_es_version(int major, int minor)
{
    static const int last_minor[] = {[1] = 1, [2] = 0, [3] = 2};
    return major >= 1 && major <= 3 && minor >= 0 && minor <= last_minor[major];
}

static bool asks_for_more(const struct ts_context_request *request, int version)
{
    return request->major > version / 10 ||
           (request->major == version / 10 && request->minor > version % 10);
}

/* Profiles begin with OpenGL 3.2, and are ignored before it. But only the core profile lacks what
 * is deprecated, as a forward-compatible context must. */
static enum ts_gl_api api_for(const struct ts_context_request *request)
{
    if (request->kind.forward_compatible)
        return TS_API_CORE;
    if (request->kind.api == TS_API_CORE && !asks_for_more(request, 31))
        return TS_API_COMPATIBILITY;
    return request->kind.api;
}

enum ts_verdict ts_judge_request(struct ts_context_request *request)
{
    struct ts_context_kind *kind = &request->kind;
    bool is_es = kind->api == TS_API_ES;
    int major = request->major;

    if (!(is_es ? is_es_version : ts_is_gl_version)(major, request->minor))
        return TS_NO_SUCH_VERSION;
    if ((kind->forward_compatible && (is_es || major < 3)) ||
        (request->index_mode && (is_es || major >= 3)))
        return TS_CONTRADICTORY;

    kind->api = api_for(request);
    /* No later version can stand in for OpenGL ES 1. */
    if ((is_es && major == 1) || asks_for_more(request, ts_offered_version(kind->api)))
        return TS_NOT_OFFERED;
    if ((kind->robust || kind->notifies_reset) &&
        !ts_offers_extension(kind->api, is_es ? "GL_EXT_robustness" : "GL_ARB_robustness"))
        return TS_CONTRADICTORY;
    return TS_GRANTED;
}

const char *ts_verdict_reason(enum ts_verdict verdict)
{
    static const char *const reasons[] = {
        [TS_GRANTED] = "the request is granted",
        [TS_NO_SUCH_VERSION] = "there is no such version",
        [TS_CONTRADICTORY] = "the version cannot have those flags, or colour indices",
        [TS_NOT_OFFERED] = "that version or profile is not offered",
    };
    return reasons[verdict];
}
