/* How a visual's pixels lie in an image: the facts that need no colormap. */
#ifndef TS_XSHM_VISUAL_PIXEL_LAYOUT_H
#define TS_XSHM_VISUAL_PIXEL_LAYOUT_H

#include "xshm/index/cell_allocator.h"

#include <X11/Xutil.h>
#include <pixman.h>
#include <stdbool.h>

struct ts_layout {
    pixman_format_code_t format; /* c8 or g8 where a pixel is an index into the colormap */
    int bytes_per_pixel;
    bool swapped;                /* The server's byte order is not ours. */
    uint32_t masks[TS_CHANNELS]; /* Red, green and blue; 0 for c8 and g8. */
};

/* False for a visual that Tessera cannot draw on. */
bool ts_layout_find(Display *dpy, const XVisualInfo *visual, struct ts_layout *layout);

static inline bool ts_layout_is_indexed(const struct ts_layout *layout)
{
    return !PIXMAN_FORMAT_COLOR(layout->format);
}

static inline int ts_mask_shift(uint32_t mask)
{
    return __builtin_ctz(mask);
}

static inline int ts_mask_levels(uint32_t mask)
{
    return 1 << __builtin_popcount(mask);
}

#endif
