/* glXUseXFont: the server draws the glyphs, many to a round trip, and each becomes a glBitmap. */
#include "glx/glx.h"

#include <limits.h>
#include <stdlib.h>

enum { MAX_GLYPHS_AT_ONCE = 256, LAST_CHARACTER = 0xFFFF };

/* A column of cells, each large enough for any glyph of the font. */
struct sheet {
    Display *dpy;
    const XFontStruct *font;
    int width, cell_height, cells;
    Pixmap pixmap;
    GC gc;
    GLubyte *bitmap; /* Room for one cell. */
};

/* glBitmap's rows are to be read as they are written here, whatever the program has set. */
static const int tight_packing[][2] = {
    {GL_UNPACK_ALIGNMENT, 1}, {GL_UNPACK_LSB_FIRST, GL_FALSE}, {GL_UNPACK_ROW_LENGTH, 0},
    {GL_UNPACK_SKIP_ROWS, 0}, {GL_UNPACK_SKIP_PIXELS, 0},      {GL_PIXEL_UNPACK_BUFFER_BINDING, 0},
};
enum { UNPACK_SETTINGS = TS_COUNT(tight_packing) };

static void exchange_unpack_state(GLint values[UNPACK_SETTINGS])
{
    for (int i = 0; i < UNPACK_SETTINGS; i++) {
        GLenum name = tight_packing[i][0];
        GLint value = values[i];

        glGetIntegerv(name, &values[i]);
        if (name == GL_PIXEL_UNPACK_BUFFER_BINDING)
            glBindBuffer(GL_PIXEL_UNPACK_BUFFER, value);
        else
            glPixelStorei(name, value);
    }
}

/* NULL if the font has no such character. */
static const XCharStruct *metrics_of(const XFontStruct *font, int64_t character)
{
    unsigned row = (unsigned)(character >> 8);
    unsigned column = character & 0xFF;

    if (character < 0 || character > LAST_CHARACTER || row < font->min_byte1 ||
        row > font->max_byte1 || column < font->min_char_or_byte2 ||
        column > font->max_char_or_byte2)
        return NULL;
    if (!font->per_char)
        return &font->max_bounds;

    unsigned columns = font->max_char_or_byte2 - font->min_char_or_byte2 + 1;
    const XCharStruct *glyph =
        &font->per_char[(row - font->min_byte1) * columns + column - font->min_char_or_byte2];
    bool exists =
        glyph->width || glyph->lbearing || glyph->rbearing || glyph->ascent || glyph->descent;
    return exists ? glyph : NULL;
}

/* Each glyph's ink starts at the top left corner of its cell. */
static XImage *draw_glyphs(const struct sheet *sheet, int64_t first, int count)
{
    int height = count * sheet->cell_height;

    XSetForeground(sheet->dpy, sheet->gc, 0);
    XFillRectangle(sheet->dpy, sheet->pixmap, sheet->gc, 0, 0, sheet->width, height);
    XSetForeground(sheet->dpy, sheet->gc, 1);
    for (int i = 0; i < count; i++) {
        const XCharStruct *glyph = metrics_of(sheet->font, first + i);
        XChar2b character = {(first + i) >> 8 & 0xFF, (first + i) & 0xFF};
        if (glyph)
            XDrawString16(sheet->dpy, sheet->pixmap, sheet->gc, -glyph->lbearing,
                          i * sheet->cell_height + glyph->ascent, &character, 1);
    }
    return XGetImage(sheet->dpy, sheet->pixmap, 0, 0, sheet->width, height, 1, XYPixmap);
}

static void compile_glyph(const struct sheet *sheet, XImage *image, int cell,
                          const XCharStruct *glyph)
{
    int width = ts_clamp(glyph->rbearing - glyph->lbearing, 0, sheet->width);
    int height = ts_clamp(glyph->ascent + glyph->descent, 0, sheet->cell_height);
    int bottom = cell * sheet->cell_height + height - 1;
    size_t stride = (width + 7) / 8;

    memset(sheet->bitmap, 0, stride * height);
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            if (XGetPixel(image, x, bottom - y))
                sheet->bitmap[y * stride + x / 8] |= 0x80 >> x % 8;
    glBitmap(width, height, (float)-glyph->lbearing, glyph->descent, glyph->width, 0,
             sheet->bitmap);
}

static bool is_compiling(void)
{
    GLint list = 0;

    glGetIntegerv(GL_LIST_INDEX, &list);
    return list != 0;
}

static bool compile_lists(const struct sheet *sheet, int first, int count, GLuint list)
{
    for (int done = 0, batch; done < count; done += batch) {
        batch = ts_min(count - done, sheet->cells);
        XImage *image = draw_glyphs(sheet, (int64_t)first + done, batch);
        if (!image)
            return false;

        for (int i = 0; i < batch; i++) {
            const XCharStruct *glyph = metrics_of(sheet->font, (int64_t)first + done + i);
            glNewList(list + done + i, GL_COMPILE);
            if (!is_compiling())
                continue;
            if (glyph)
                compile_glyph(sheet, image, i, glyph);
            glEndList();
        }
        XDestroyImage(image);
    }
    return true;
}

static bool use_font(Display *dpy, const XFontStruct *font, int first, int count, GLuint list)
{
    struct sheet sheet = {
        .dpy = dpy,
        .font = font,
        .width = ts_clamp(font->max_bounds.rbearing - font->min_bounds.lbearing, 1, SHRT_MAX),
        .cell_height = ts_clamp(font->max_bounds.ascent + font->max_bounds.descent, 1, SHRT_MAX),
    };
    sheet.cells = ts_min(ts_min(count, MAX_GLYPHS_AT_ONCE), SHRT_MAX / sheet.cell_height);
    sheet.bitmap = malloc((size_t)(sheet.width + 7) / 8 * sheet.cell_height);
    sheet.pixmap =
        XCreatePixmap(dpy, DefaultRootWindow(dpy), sheet.width, sheet.cells * sheet.cell_height, 1);
    sheet.gc = XCreateGC(dpy, sheet.pixmap, GCFont, &(XGCValues){.font = font->fid});

    GLint unpack[UNPACK_SETTINGS];
    for (int i = 0; i < UNPACK_SETTINGS; i++)
        unpack[i] = tight_packing[i][1];
    exchange_unpack_state(unpack);
    bool done = sheet.bitmap && sheet.gc && compile_lists(&sheet, first, count, list);
    exchange_unpack_state(unpack);

    if (sheet.gc)
        XFreeGC(dpy, sheet.gc);
    XFreePixmap(dpy, sheet.pixmap);
    free(sheet.bitmap);
    return done;
}

void glXUseXFont(Font id, int first, int count, int list)
{
    Display *dpy = glXGetCurrentDisplay();
    if (!dpy || count <= 0)
        return;

    struct ts_glx_call call = TS_GLX_CALL(dpy, X_GLXUseXFont);
    if (is_compiling()) {
        ts_glx_fail(call, TS_GLX_ERROR + GLXBadContextState, None, "a list is being compiled");
        return;
    }

    XFontStruct *font = XQueryFont(dpy, id);
    if (!font) {
        ts_glx_fail(call, BadFont, id, "no such font");
        return;
    }
    /* No font has more characters, and billions of empty lists would take all memory. */
    bool done = use_font(dpy, font, first, ts_min(count, LAST_CHARACTER + 1), list);
    XFreeFontInfo(NULL, font, 1);
    if (!done)
        ts_glx_fail(call, BadAlloc, id, "out of memory");
}
