/* One set of entry points serves every API. In a context that has less than the compatibility
 * profile, each call first passes the checks here, which the generator derives from gl.xml and from
 * the table of extensions. For what gl.xml cannot say, ts_es_Name takes the place of ts_Name. */
#ifndef TS_API_SUBSET_H
#define TS_API_SUBSET_H

#include "core/api/extensions.h"

struct ts_subset_enum {
    uint16_t value;
    uint8_t since[TS_APIS];
};

/* Generated, in the order of their values. */
extern const struct ts_subset_enum ts_subset_enums[];
extern const int ts_subset_enum_count;

/* Whether the context's API has an enumerant of that value, for any use. */
bool ts_subset_has(const struct ts_context *ctx, GLenum value);

/* These two give the error. */
bool ts_admit_enum(struct ts_context *ctx, const char *argument, GLenum value);
__attribute__((cold)) void ts_refuse_call(struct ts_context *ctx);

static inline bool ts_admit_call(struct ts_context *ctx, const uint8_t since[TS_APIS])
{
    if (!ts_context_has(ctx, since))
        ts_refuse_call(ctx);
    return ts_context_has(ctx, since);
}

#endif
