/* Rectangles of pixels, and the integer helpers that go with them. */
#ifndef TS_BASE_BOX_H
#define TS_BASE_BOX_H

#include <stdbool.h>

/* Holds the pixels with x0 <= x < x1 and y0 <= y < y1. */
struct ts_box {
    int x0, y0, x1, y1;
};

static inline int ts_min(int a, int b)
{
    return a < b ? a : b;
}

static inline int ts_max(int a, int b)
{
    return a > b ? a : b;
}

static inline int ts_clamp(int value, int low, int high)
{
    return ts_min(ts_max(value, low), high);
}

/* NaN gives `low`, so the result is always safe to convert to an integer. */
static inline float ts_clampf(float value, float low, float high)
{
    value = value > low ? value : low;
    return value < high ? value : high;
}

static inline bool ts_box_is_empty(struct ts_box box)
{
    return box.x0 >= box.x1 || box.y0 >= box.y1;
}

static inline bool ts_box_contains(struct ts_box outer, struct ts_box inner)
{
    return outer.x0 <= inner.x0 && outer.y0 <= inner.y0 && outer.x1 >= inner.x1 &&
           outer.y1 >= inner.y1;
}

static inline struct ts_box ts_box_intersect(struct ts_box a, struct ts_box b)
{
    return (struct ts_box){ts_max(a.x0, b.x0), ts_max(a.y0, b.y0), ts_min(a.x1, b.x1),
                           ts_min(a.y1, b.y1)};
}

static inline struct ts_box ts_box_union(struct ts_box a, struct ts_box b)
{
    if (ts_box_is_empty(a))
        return b;
    if (ts_box_is_empty(b))
        return a;
    return (struct ts_box){ts_min(a.x0, b.x0), ts_min(a.y0, b.y0), ts_max(a.x1, b.x1),
                           ts_max(a.y1, b.y1)};
}

#endif
