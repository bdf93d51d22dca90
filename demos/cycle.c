/* Colour cycling: the picture is drawn once, in colour indices, and only the colormap moves. */
#include "demos/demo.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

/* The first cells stay as they are, for the caption. */
enum { INK, PAPER, FIRST_CYCLED = 16, CELLS = 256, CYCLED = CELLS - FIRST_CYCLED };
enum { RAYS = 24, RINGS = 48, STEP_MICROSECONDS = 1000000 / 60 };

static void store_palette(const struct demo *demo, int step)
{
    XColor cells[CELLS] = {[PAPER] = {.red = 0xFFFF, .green = 0xFFFF, .blue = 0xFFFF}};

    for (int i = 0; i < CELLS; i++) {
        cells[i].pixel = i;
        cells[i].flags = DoRed | DoGreen | DoBlue;
    }
    for (int i = 0; i < CYCLED; i++) {
        double angle = 2 * M_PI * ((i + step) % CYCLED) / CYCLED;
        XColor *cell = &cells[FIRST_CYCLED + i];

        cell->red = 0x7FFF * (1 + cos(angle));
        cell->green = 0x7FFF * (1 + cos(angle + 0.9));
        cell->blue = 0x7FFF * (1 + cos(angle + 1.9));
    }
    XStoreColors(demo->display, demo->colormap, cells, CELLS);
}

/* Interfering ripples, as an image of indices. */
static void draw_ripples(const struct demo *demo)
{
    GLubyte *row = malloc(demo->width);

    for (int y = 0; row && y < demo->height; y++) {
        for (int x = 0; x < demo->width; x++) {
            double height = sin(hypot(x - 90, y - 120) / 31) + sin(hypot(x - 570, y - 400) / 43) +
                            sin(x / 67.0) + sin((x + 2 * y) / 111.0);
            row[x] = FIRST_CYCLED + (int)((height + 4) * CYCLED / 4) % CYCLED;
        }
        glWindowPos2i(0, y);
        glDrawPixels(demo->width, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, row);
    }
    free(row);
}

/* Smooth shading interpolates indices, so colours flow along each arm. */
static void draw_pinwheel(const struct demo *demo)
{
    double size = 0.42 * fmin(demo->width, demo->height);

    for (int ray = 0; ray < RAYS; ray++) {
        glBegin(GL_QUAD_STRIP);
        for (int ring = 0; ring <= RINGS; ring++) {
            double out = (double)ring / RINGS;

            glIndexd(FIRST_CYCLED + (CYCLED - 1) * (ray % 2 ? out : 1 - out));
            for (int edge = 0; edge < 2; edge++) {
                double angle = 2 * M_PI * (ray + edge) / RAYS + 1.5 * out;
                glVertex2d(demo->width / 2.0 + size * out * cos(angle),
                           demo->height / 2.0 + size * out * sin(angle));
            }
        }
        glEnd();
    }
}

static void draw(struct demo *demo)
{
    glViewport(0, 0, demo->width, demo->height);
    demo_flat_view(demo);
    draw_ripples(demo);
    draw_pinwheel(demo);
    glIndexi(INK);
    glRecti(0, 0, demo->width, DEMO_LINE_HEIGHT + 6);
    glIndexi(PAPER);
    demo_text(demo, 8, 7, "Drawn once. Only the colormap changes. Escape quits.");
    glXSwapBuffers(demo->display, demo->window);
}

static void on_event(struct demo *demo, XEvent *event)
{
    if (event->type == Expose && event->xexpose.count == 0)
        draw(demo);
}

int main(int argc, char **argv)
{
    struct demo demo = {
        .title = "Tessera: colour cycling",
        .purpose = "Draws once in colour indices, and moves only the colormap.",
        .width = 640,
        .height = 480,
        .attributes = (const int[]){GLX_BUFFER_SIZE, 8, GLX_DOUBLEBUFFER, None},
        .on_event = on_event,
    };

    demo_read_arguments(&demo, argc, argv);
    demo_open(&demo);
    store_palette(&demo, 0);
    draw(&demo);
    for (int step = 1; demo_handle_events(&demo); step = (step + 1) % CYCLED) {
        usleep(STEP_MICROSECONDS);
        store_palette(&demo, step);
    }
    XCloseDisplay(demo.display);
    return 0;
}
