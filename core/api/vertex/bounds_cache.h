/* Remembers the bounds of the parts of draws that come again and again with the same vertices. It
 * belongs to one context, and holds no references. */
#ifndef TS_API_VERTEX_BOUNDS_CACHE_H
#define TS_API_VERTEX_BOUNDS_CACHE_H
#include "core/api/vertex/submit.h"
#include "core/geometry/bounds.h"

/* Fewer elements are culled about as soon as they could be looked up. */
enum { TS_LEAST_BOUNDED = 512 };

static inline bool ts_is_worth_bounding(const struct ts_vertices *vertices)
{
    uint32_t size = vertices->run_count > 1 ? vertices->input.last_vertex : vertices->runs->count;
    return vertices->edition && size >= TS_LEAST_BOUNDED && vertices->instance_count == 1 &&
           ts_settings.fast_paths;
}

/* For a draw that is worth it: one for each part that the fresh splitter will give, until the next
 * call. NULL if they are not known, or not yet. */
const struct ts_bounds *ts_recall_bounds(struct ts_context *ctx, const struct ts_vertices *vertices,
                                         int attribute, const struct ts_splitter *splitter);

/* `cache` may be NULL. */
void ts_bounds_cache_destroy(struct ts_bounds_cache *cache);

#endif
