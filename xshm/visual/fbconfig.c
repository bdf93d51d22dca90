#include "xshm/visual/fbconfig.h"

#include "xshm/index/client_palette.h"
#include "xshm/visual/pixel_layout.h"

#include <stdlib.h>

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

/* A walk through the visuals of one kind. */
struct walk {
    const Screen *screen; /* NULL if the kind has just its first visual */
    XVisualInfo first;
    int depth_index, visual_index;
};

/* Takes the next visual, other than the first. At the end it leaves `visual` alone. */
static bool next_visual(struct walk *walk, XVisualInfo *visual)
{
    for (; walk->screen && walk->depth_index < walk->screen->ndepths; walk->depth_index++) {
        const Depth *depth = &walk->screen->depths[walk->depth_index];

        while (walk->visual_index < depth->nvisuals) {
            XVisualInfo next =
                describe(&depth->visuals[walk->visual_index++], walk->first.screen, depth->depth);
            if (next.visualid != walk->first.visualid && ts_visuals_alike(&next, &walk->first)) {
                *visual = next;
                return true;
            }
        }
        walk->visual_index = 0;
    }
    return false;
}

static bool can_show(const XVisualInfo *visual, const struct ts_config *buffers)
{
    if (buffers->index_mode)
        return visual->visual && visual->class < TrueColor;
    /* An ARGB window shows its alpha, so it needs some. */
    return !ts_palette_is_stand_in(visual->visual) &&
           (visual->depth != ARGB_DEPTH || buffers->alpha_bits);
}

static void add_configs(struct ts_screen *screen, struct walk walk)
{
    struct ts_config table[TS_MAX_CONFIGS];
    int rows = ts_list_configs(table), first = screen->count;

    for (int row = 0; row < rows; row++) {
        struct ts_fbconfig config = {
            .buffers = table[row],
            .drawable_types = walk.first.visual ? TS_WINDOW | TS_PIXMAP | TS_PBUFFER : TS_PBUFFER,
            .visual = walk.first,
            .kind = walk.first.visualid,
        };
        if (!can_show(&walk.first, &table[row]))
            continue;
        if (screen->count > first)
            next_visual(&walk, &config.visual);
        screen->configs[screen->count++] = config;
    }

    struct ts_fbconfig repeat = screen->configs[first];
    repeat.repeated = true;
    while (next_visual(&walk, &repeat.visual))
        screen->configs[screen->count++] = repeat;
}

static int count_visuals(const Screen *screen)
{
    int count = 0;

    for (int i = 0; screen && i < screen->ndepths; i++)
        count += screen->depths[i].nvisuals;
    return count;
}

bool ts_screen_init(struct ts_screen *screen, Display *dpy, int number, int first_id)
{
    const Screen *server = dpy ? ScreenOfDisplay(dpy, number) : NULL;
    struct kinds kinds = {.count = dpy ? 0 : 1};
    bool has_index = false;

    if (dpy)
        find_kinds(&kinds, dpy, number);
    size_t most = (size_t)(kinds.count + 1) * TS_MAX_CONFIGS + count_visuals(server);
    screen->configs = malloc(most * sizeof *screen->configs);
    if (!screen->configs)
        return false;

    for (const XVisualInfo *kind = kinds.visuals; kind < kinds.visuals + kinds.count; kind++) {
        add_configs(screen, (struct walk){.screen = server, .first = *kind});
        has_index |= kind->class < TrueColor;
    }

    const XVisualInfo *best = kinds.visuals;
    if (!has_index && best->class == TrueColor && ts_palette_enable()) {
        screen->stand_in = ts_palette_stand_in(best->visual);
        add_configs(screen,
                    (struct walk){.first = describe(&screen->stand_in, number, best->depth)});
    }
    for (int i = 0; i < screen->count; i++)
        screen->configs[i].id = first_id + i;
    return true;
}
