/* What glClear and glClearBuffer have in common. On the context's thread. */
#ifndef TS_API_CLEAR_H
#define TS_API_CLEAR_H

#include "core/api/api.h"

struct ts_clear_call {
    GLbitfield mask;          /* As for glClear. */
    unsigned draw_buffers;    /* A bit for each of glDrawBuffers whose colour is cleared. */
    float color[TS_CHANNELS]; /* Or the bits of integers. */
    double depth;             /* From 0 to 1. */
    GLint stencil;
};

void ts_clear_buffers(struct ts_context *ctx, const struct ts_clear_call *call);

#endif
