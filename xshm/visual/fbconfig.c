#include "xshm/visual/fbconfig.h"

#include "xshm/index/client_palette.h"
#include "xshm/visual/pixel_layout.h"

#include <stdlib.h>

/* A variant is a set of these, so variant 0 is the richest. */
enum { NO_ACCUM = 1, NO_STENCIL = 2, NO_DEPTH = 4, NO_ALPHA = 8, NO_BACK = 16, VARIANTS = 32 };

enum { MAX_KINDS = 32, ARGB_DEPTH = 32 };

struct kinds {
    XVisualInfo visuals[MAX_KINDS];
    int count;
};

bool ts_visuals_alike(const XVisualInfo *a, const XVisualInfo *b)
{
    return a->screen == b->screen && a->depth == b->depth && a->class == b->class &&
           a->red_mask == b->red_mask && a->green_mask == b->green_mask &&
           a->blue_mask == b->blue_mask;
}

static XVisualInfo describe(Visual *visual, int screen, int depth)
{
    return (XVisualInfo){
        .visual = visual,
        .visualid = visual->visualid,
        .screen = screen,
        .depth = depth,
        .class = visual->class,
        .red_mask = visual->red_mask,
        .green_mask = visual->green_mask,
        .blue_mask = visual->blue_mask,
        .colormap_size = visual->map_entries,
        .bits_per_rgb = visual->bits_per_rgb,
    };
}

/* Lower is better. ARGB comes last, because a compositor would show through such a window. */
static int rank(const XVisualInfo *visual)
{
    static const int by_class[] = {[TrueColor] = 0,   [PseudoColor] = 1, [DirectColor] = 2,
                                   [StaticColor] = 3, [GrayScale] = 4,   [StaticGray] = 5};
    int depth = visual->depth == ARGB_DEPTH ? 0 : visual->depth;

    return by_class[visual->class] - 8 * depth;
}

static void add_kind(struct kinds *kinds, Display *dpy, XVisualInfo visual)
{
    struct ts_layout layout;

    for (int i = 0; i < kinds->count; i++)
        if (ts_visuals_alike(&kinds->visuals[i], &visual))
            return;
    if (kinds->count == MAX_KINDS || !ts_layout_find(dpy, &visual, &layout))
        return;

    int place = kinds->count++;
    for (; place > 0 && rank(&kinds->visuals[place - 1]) > rank(&visual); place--)
        kinds->visuals[place] = kinds->visuals[place - 1];
    kinds->visuals[place] = visual;
}

static void find_kinds(struct kinds *kinds, Display *dpy, int number)
{
    const Screen *screen = ScreenOfDisplay(dpy, number);

    add_kind(kinds, dpy, describe(screen->root_visual, number, screen->root_depth));
    for (const Depth *depth = screen->depths; depth < screen->depths + screen->ndepths; depth++)
        for (int i = 0; i < depth->nvisuals; i++)
            add_kind(kinds, dpy, describe(&depth->visuals[i], number, depth->depth));
}

static void add_variants(struct ts_screen *screen, const XVisualInfo *visual, bool index_mode,
                         int first_id)
{
    /* An ARGB window shows its alpha, so it needs some. */
    unsigned forbidden = visual->depth == ARGB_DEPTH ? NO_ALPHA : 0;
    unsigned required = index_mode ? NO_ALPHA | NO_ACCUM : 0;

    for (unsigned variant = 0; variant < VARIANTS; variant++) {
        if (variant & forbidden || ~variant & required)
            continue;
        screen->configs[screen->count] = (struct ts_fbconfig){
            .buffers = {.index_mode = index_mode,
                        .double_buffered = !(variant & NO_BACK),
                        .alpha_bits = variant & NO_ALPHA ? 0 : 8,
                        .depth_bits = variant & NO_DEPTH ? 0 : TS_DEPTH_BITS,
                        .stencil_bits = variant & NO_STENCIL ? 0 : TS_STENCIL_BITS,
                        .accum_bits = variant & NO_ACCUM ? 0 : 16},
            .id = first_id + screen->count,
            .drawable_types = visual->visual ? TS_WINDOW | TS_PIXMAP | TS_PBUFFER : TS_PBUFFER,
            .visual = *visual,
        };
        screen->count++;
    }
}

bool ts_screen_init(struct ts_screen *screen, Display *dpy, int number, int first_id)
{
    struct kinds kinds = {.count = dpy ? 0 : 1};
    bool has_index = false;

    if (dpy)
        find_kinds(&kinds, dpy, number);
    screen->configs = malloc((2 * kinds.count + 1) * sizeof *screen->configs * VARIANTS);
    if (!screen->configs)
        return false;

    for (const XVisualInfo *kind = kinds.visuals; kind < kinds.visuals + kinds.count; kind++) {
        add_variants(screen, kind, false, first_id);
        if (dpy && kind->class < TrueColor) {
            add_variants(screen, kind, true, first_id);
            has_index = true;
        }
    }

    const XVisualInfo *best = kinds.visuals;
    if (!has_index && best->class == TrueColor && ts_palette_enable()) {
        screen->stand_in = ts_palette_stand_in(best->visual);
        XVisualInfo stand_in = describe(&screen->stand_in, number, best->depth);
        add_variants(screen, &stand_in, true, first_id);
    }
    return true;
}
