#include "xshm/present/rgb_colormap.h"

#include "core/format/image.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#define NO_CELL UINT32_MAX

enum {
    FULL = 0xFFFF,
    GRAYS = 128, /* Enough to need no dither. */
    INDEXED_LEVELS = 1 << TS_INDEXED_BITS,
    INDEXED_ENTRIES = 1 << (TS_CHANNELS * TS_INDEXED_BITS),
};

/* A colour to be allocated, and the outcome. */
struct wish {
    uint16_t rgb[TS_CHANNELS];
    struct ts_answer answer;
    uint32_t pixel;
};

static uint16_t intensity(int level, int levels)
{
    return ts_min(level, levels - 1) * FULL / (levels - 1);
}

/* One round trip for all. Returns how many were granted. */
static int allocate(struct ts_rgb_colormap *colors, struct wish *wishes, int count)
{
    struct ts_exchange exchange;

    if (ts_exchange_begin(&exchange, colors->link)) {
        for (struct wish *wish = wishes; wish < wishes + count; wish++)
            TS_ASK(&exchange, &wish->answer, xAllocColorReq, X_AllocColor, .cmap = colors->colormap,
                   .red = wish->rgb[0], .green = wish->rgb[1], .blue = wish->rgb[2]);
        ts_exchange_wait(&exchange);
    }
    for (struct wish *wish = wishes; wish < wishes + count; wish++) {
        const xAllocColorReply *reply = wish->answer.reply;

        wish->pixel = reply ? reply->pixel : NO_CELL;
        if (reply)
            colors->cells[colors->cell_count++] = reply->pixel;
    }
    return colors->cell_count;
}

/* ---- Colormaps with a cell for each pixel value */

void ts_rgb_colormap_ask(const struct ts_rgb_colormap *colors, struct ts_exchange *exchange,
                         struct ts_answer *answer)
{
    const xQueryColorsReq request = {X_QueryColors, .cmap = colors->colormap};
    uint32_t pixels[TS_COLORMAP_SIZE];

    if (!colors->indexed)
        return;
    for (int i = 0; i < TS_COLORMAP_SIZE; i++)
        pixels[i] = i;
    ts_exchange_send(exchange, answer, &request, sizeof request, pixels, sizeof pixels);
}

void ts_rgb_colormap_learn(struct ts_rgb_colormap *colors, const struct ts_answer *answer)
{
    if (!answer->reply || answer->size < sizeof(xQueryColorsReply) + sizeof(xrgb[TS_COLORMAP_SIZE]))
        return;
    const xrgb *rgb = (const xrgb *)((const xQueryColorsReply *)answer->reply + 1);

    for (int i = 0; i < TS_COLORMAP_SIZE; i++, rgb++)
        colors->indexed->rgba[i] =
            TS_ALPHA_MASK | (rgb->red >> 8) << 16 | (rgb->green >> 8) << 8 | rgb->blue >> 8;
}

/* False if there is no memory. */
static bool load_cells(struct ts_rgb_colormap *colors)
{
    struct ts_answer answer = {0};
    struct ts_exchange exchange;

    if (ts_exchange_begin(&exchange, colors->link)) {
        ts_rgb_colormap_ask(colors, &exchange, &answer);
        ts_exchange_wait(&exchange);
    }
    ts_rgb_colormap_learn(colors, &answer);
    ts_answer_free(&answer);
    return !answer.out_of_memory;
}

static int nearest_color(const uint32_t *colors, int count, uint32_t color)
{
    /* The distance goes above the position, which leaves a plain minimum to find. */
    int least = INT_MAX;

    for (int i = 0; i < count; i++) {
        int red = (uint8_t)(colors[i] >> 16) - (uint8_t)(color >> 16);
        int green = (uint8_t)(colors[i] >> 8) - (uint8_t)(color >> 8);
        int blue = (uint8_t)colors[i] - (uint8_t)color;
        least = ts_min(least, (red * red + green * green + blue * blue) * TS_COLORMAP_SIZE + i);
    }
    return least % TS_COLORMAP_SIZE;
}

static void map_to_nearest_colors(pixman_indexed_t *indexed)
{
    for (int entry = 0; entry < INDEXED_ENTRIES; entry++) {
        uint32_t color = 0;
        for (int shift = 2 * TS_INDEXED_BITS; shift >= 0; shift -= TS_INDEXED_BITS)
            color = color << 8 | intensity((entry >> shift) % INDEXED_LEVELS, INDEXED_LEVELS) >> 8;
        indexed->ent[entry] = nearest_color(indexed->rgba, TS_COLORMAP_SIZE, color);
    }
}

/* The n-th point of the cube, in an order that scatters them, in case the colormap runs out. */
static void cube_point(const int cube[TS_CHANNELS], int n, int point[TS_CHANNELS])
{
    enum { STEP = 97 }; /* A prime that divides the size of no cube */
    int size = cube[0] * cube[1] * cube[2];
    int number = n == 0 ? size - 1 : (n - 1) * STEP % (size - 1); /* White, black, the rest */

    for (int c = 0; c < TS_CHANNELS; number /= cube[c++])
        point[c] = number % cube[c];
}

static bool allocate_cube(struct ts_rgb_colormap *colors, struct wish *wishes,
                          const int cube[TS_CHANNELS])
{
    int size = cube[0] * cube[1] * cube[2], point[TS_CHANNELS];

    for (int n = 0; n < size; n++) {
        cube_point(cube, n, point);
        for (int c = 0; c < TS_CHANNELS; c++)
            wishes[n].rgb[c] = intensity(point[c], cube[c]);
    }
    bool whole = allocate(colors, wishes, size) == size;

    if (!load_cells(colors))
        return false;
    if (!whole) {
        map_to_nearest_colors(colors->indexed);
        return true;
    }
    memcpy(colors->cube, cube, sizeof colors->cube);
    for (int n = 0; n < size; n++) {
        cube_point(cube, n, point);
        colors->indexed->ent[(point[0] * INDEXED_LEVELS + point[1]) * INDEXED_LEVELS + point[2]] =
            wishes[n].pixel;
    }
    return true;
}

/* pixman looks a g8 pixel up by 15 bits of luminance. */
static bool allocate_grays(struct ts_rgb_colormap *colors, struct wish *wishes)
{
    enum { ENTRIES_PER_GRAY = INDEXED_ENTRIES / 256 };

    for (int n = 0; n < GRAYS; n++) {
        int level = n % 2 ? GRAYS - 1 - n / 2 : n / 2; /* Black and white first */
        wishes[n].rgb[0] = wishes[n].rgb[1] = wishes[n].rgb[2] = intensity(level, GRAYS);
    }
    allocate(colors, wishes, GRAYS);
    if (!load_cells(colors))
        return false;

    /* While there are free cells, whose colours may change, all the greys have been granted. */
    uint32_t usable[TS_COLORMAP_SIZE];
    bool whole = colors->cell_count == GRAYS;
    int count = whole ? GRAYS : TS_COLORMAP_SIZE;
    for (int i = 0; i < count; i++)
        usable[i] = colors->indexed->rgba[(uint8_t)(whole ? colors->cells[i] : (uint32_t)i)];
    for (int gray = 0; gray < 256; gray++) {
        int nearest = nearest_color(usable, count, gray * 0x010101U);
        memset(&colors->indexed->ent[gray * ENTRIES_PER_GRAY],
               whole ? (int)colors->cells[nearest] : nearest, ENTRIES_PER_GRAY);
    }
    return true;
}

/* ---- DirectColor */

static const struct wish *nearest_granted(const struct wish *wishes, int count, int n)
{
    for (int distance = 0;; distance++) {
        if (n >= distance && wishes[n - distance].pixel != NO_CELL)
            return &wishes[n - distance];
        if (n + distance < count && wishes[n + distance].pixel != NO_CELL)
            return &wishes[n + distance];
    }
}

/* A colormap that grants nothing is the program's own, as from AllocAll. It is then a gamma ramp,
 * which is to be applied and not undone. */
static bool allocate_ramps(struct ts_rgb_colormap *colors, struct wish *wishes,
                           const uint32_t masks[TS_CHANNELS])
{
    int count = 0;
    bool identity = true;

    for (int c = 0; c < TS_CHANNELS; c++)
        count = ts_max(count, ts_mask_levels(masks[c]));
    for (int n = 0; n < count; n++)
        for (int c = 0; c < TS_CHANNELS; c++)
            wishes[n].rgb[c] = intensity(n, ts_mask_levels(masks[c]));
    if (allocate(colors, wishes, count) == 0)
        return true;

    struct ts_ramps *ramps = calloc(1, sizeof *ramps);
    if (!ramps)
        return false;
    for (int c = 0; c < TS_CHANNELS; c++) {
        for (int level = 0; level < ts_mask_levels(masks[c]); level++) {
            uint32_t pixel = nearest_granted(wishes, count, level)->pixel;
            int field = (pixel & masks[c]) >> ts_mask_shift(masks[c]);

            ramps->field[c][level] = field;
            ramps->level[c][field] = level;
            identity = identity && field == level;
        }
    }
    if (identity)
        free(ramps);
    else
        colors->ramps = ramps;
    return true;
}

/* ---- All classes */

static bool allocate_indexed(struct ts_rgb_colormap *colors, struct wish *wishes,
                             const XVisualInfo *visual)
{
    /* The eye sees green best. Static colormaps have 3, 3 and 2 bits, and grant any wish. */
    static const int dynamic_cube[] = {5, 9, 5}, static_cube[] = {8, 8, 4};

    colors->indexed = calloc(1, sizeof *colors->indexed);
    if (!colors->indexed)
        return false;
    colors->indexed->color = visual->class > GrayScale;
    if (!colors->indexed->color)
        return allocate_grays(colors, wishes);
    return allocate_cube(colors, wishes, visual->class == PseudoColor ? dynamic_cube : static_cube);
}

static void choose_for_pixmap(struct ts_rgb_colormap *colors, const XVisualInfo *visual)
{
    struct ts_exchange exchange;

    if (!ts_exchange_begin(&exchange, colors->link))
        return;
    colors->owns_colormap =
        visual->visualid != XVisualIDFromVisual(DefaultVisual(exchange.dpy, visual->screen));
    colors->colormap = DefaultColormap(exchange.dpy, visual->screen);
    if (colors->owns_colormap) {
        colors->colormap = ts_exchange_new_id(&exchange);
        TS_SEND(&exchange, xCreateColormapReq, X_CreateColormap, AllocNone, .mid = colors->colormap,
                .window = RootWindow(exchange.dpy, visual->screen), .visual = visual->visualid);
    }
    ts_exchange_end(&exchange);
}

static void finish_destroying(struct ts_chore *chore, struct ts_exchange *exchange)
{
    struct ts_rgb_colormap *colors = (struct ts_rgb_colormap *)chore;
    const xFreeColorsReq request = {X_FreeColors, .cmap = colors->colormap};

    if (exchange && colors->owns_colormap)
        TS_SEND(exchange, xResourceReq, X_FreeColormap, .id = colors->colormap);
    else if (exchange && colors->cell_count > 0)
        ts_exchange_send(exchange, NULL, &request, sizeof request, colors->cells,
                         colors->cell_count * sizeof *colors->cells);
    ts_release(&colors->link->ref);
    free(colors->cells);
    free(colors->indexed);
    free(colors->ramps);
    free(colors);
}

struct ts_rgb_colormap *ts_rgb_colormap_create(struct ts_link *link, const XVisualInfo *visual,
                                               const struct ts_layout *layout,
                                               const struct ts_native *drawable)
{
    struct ts_rgb_colormap *colors = malloc(sizeof *colors);
    if (!colors)
        return NULL;

    *colors = (struct ts_rgb_colormap){.chore.run = finish_destroying,
                                       .link = ts_rebind(NULL, link),
                                       .colormap = drawable->colormap,
                                       .cells = calloc(TS_MAX_LEVELS, sizeof *colors->cells)};
    if (drawable->type == TS_PIXMAP)
        choose_for_pixmap(colors, visual);

    struct wish *wishes = calloc(TS_MAX_LEVELS, sizeof *wishes);
    bool succeeded = wishes && colors->cells &&
                     (ts_layout_is_indexed(layout) ? allocate_indexed(colors, wishes, visual)
                                                   : allocate_ramps(colors, wishes, layout->masks));
    free(wishes);
    if (succeeded)
        return colors;
    ts_rgb_colormap_destroy(colors);
    return NULL;
}

void ts_rgb_colormap_destroy(struct ts_rgb_colormap *colors)
{
    if (colors)
        ts_link_defer(colors->link, &colors->chore);
}
