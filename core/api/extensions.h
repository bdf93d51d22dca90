/* The one table of what Tessera offers: each API's version, and each extension with the APIs and
 * versions that have it. Versions are ten times the major number, plus the minor. */
#ifndef TS_API_EXTENSIONS_H
#define TS_API_EXTENSIONS_H

#include "core/context/context.h"

/* `since` has, for each API, the least version that has something; 0 if none does. */
static inline bool ts_context_has(const struct ts_context *ctx, const uint8_t since[TS_APIS])
{
    return since[ctx->api] && since[ctx->api] <= ctx->version;
}

struct ts_extension {
    char name[40];
    uint8_t since[TS_APIS];
};

extern const struct ts_extension ts_extensions[];
extern const int ts_extension_count;

/* The versions and extensions of the shading language that the context accepts. */
struct ts_glsl_support ts_glsl_support_of(const struct ts_context *ctx);

#endif
