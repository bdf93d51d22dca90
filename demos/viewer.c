/* An image viewer that leaves all the work to one glDrawPixels: it pans and zooms, sets brightness
 * and contrast, convolves, maps levels to colours, and takes the histogram of the result. */
#include "demos/demo.h"
#include "demos/picture/picture.h"

#include <err.h>
#include <math.h>
#include <stdlib.h>

enum { LEVELS = 256, BINS = 128 };
enum { MARGIN = 16, CAPTION_WIDTH = 520, CHART_HEIGHT = 100, SQUARE = 16 };

/* In both tables, the first row does nothing. */

static const struct {
    const char *name;
    GLfloat weights[9], bias;
} filters[] = {
    {"none", {0}, 0},
    {"sharpen", {0, -1, 0, -1, 5, -1, 0, -1, 0}, 0},
    {"blur", {0.0625F, 0.125F, 0.0625F, 0.125F, 0.25F, 0.125F, 0.0625F, 0.125F, 0.0625F}, 0},
    {"emboss", {0, 2, 2, -2, 0, 2, -2, -2, 0}, 0.5F},
};

/* Each channel is a raised cosine over its levels. */
static const struct {
    const char *name;
    float turns, phases[3];
} maps[] = {
    {"none", 0, {0}},
    {"ember", 0.7F, {0.52F, 0.42F, 0.3F}},
    {"rainbow", 1, {0, 0.67F, 0.33F}},
};

static struct picture picture;

static struct {
    double x,
        y; /* The point of the picture that is at the window's centre, from its bottom left. */
    double zoom, brightness, contrast;
    unsigned filter, map;
    int pointer_x, pointer_y;
} view;

static void reset_view(const struct demo *demo)
{
    view.x = picture.width / 2.0;
    view.y = picture.height / 2.0;
    view.zoom =
        fmin(1, fmin((double)demo->width / picture.width, (double)demo->height / picture.height));
    view.brightness = 0;
    view.contrast = 1;
    view.filter = view.map = 0;
}

static void set_map(void)
{
    GLfloat colors[LEVELS][3];
    for (int i = 0; i < LEVELS; i++) {
        for (int channel = 0; channel < 3; channel++) {
            double turn =
                maps[view.map].turns * (double)i / LEVELS + maps[view.map].phases[channel];
            colors[i][channel] = (GLfloat)(0.5 + 0.5 * cos(2 * M_PI * turn));
        }
    }
    glColorTable(GL_POST_CONVOLUTION_COLOR_TABLE, GL_RGB, LEVELS, GL_RGB, GL_FLOAT, colors);
    (view.map ? glEnable : glDisable)(GL_POST_CONVOLUTION_COLOR_TABLE);
}

/* Contrast turns about the middle level. */
static void set_transfer(void)
{
    static const GLenum scales[] = {GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE};
    static const GLenum biases[] = {GL_RED_BIAS, GL_GREEN_BIAS, GL_BLUE_BIAS};

    set_map();
    glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_LUMINANCE, 3, 3, GL_LUMINANCE, GL_FLOAT,
                          filters[view.filter].weights);
    (view.filter ? glEnable : glDisable)(GL_CONVOLUTION_2D);
    for (int channel = 0; channel < 3; channel++) {
        glPixelTransferf(scales[channel], (GLfloat)view.contrast);
        glPixelTransferf(biases[channel], (GLfloat)(view.brightness + (1 - view.contrast) / 2));
        glPixelTransferf(GL_POST_CONVOLUTION_RED_BIAS + channel, filters[view.filter].bias);
    }
}

/* What shows through a transparent picture. */
static void draw_squares(const struct demo *demo)
{
    for (int y = 0; y < demo->height; y += SQUARE) {
        for (int x = 0; x < demo->width; x += SQUARE) {
            GLfloat grey = (x + y) / SQUARE % 2 ? 0.4F : 0.6F;

            glColor3f(grey, grey, grey);
            glRecti(x, y, x + SQUARE, y + SQUARE);
        }
    }
}

static void draw_picture(const struct demo *demo)
{
    static const GLenum formats[] = {GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_RGB, GL_RGBA};

    if (picture.channels % 2 == 0) {
        draw_squares(demo);
        glEnable(GL_BLEND);
        glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    }
    /* Unlike glRasterPos, this may be outside the window. The top row comes first. */
    glWindowPos2d(round(demo->width / 2.0 - view.x * view.zoom),
                  round(demo->height / 2.0 + (picture.height - view.y) * view.zoom));
    glPixelZoom((GLfloat)view.zoom, (GLfloat)-view.zoom);
    set_transfer();
    glDrawPixels(picture.width, picture.height, formats[picture.channels - 1],
                 picture.bytes == 2 ? GL_UNSIGNED_SHORT : GL_UNSIGNED_BYTE, picture.pixels);
}

static void draw_histogram(const struct demo *demo)
{
    GLfloat counts[BINS][3];
    glGetHistogram(GL_HISTOGRAM, GL_TRUE, GL_RGB, GL_FLOAT, counts);

    int left = (int)fmax(demo->width - MARGIN - 2 * BINS, CAPTION_WIDTH);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glColor4f(0, 0, 0, 0.7F);
    glRecti(0, 0, demo->width, 2 * MARGIN + CHART_HEIGHT);
    glBlendFunc(GL_ONE, GL_ONE);
    for (int channel = 0; channel < 3; channel++) {
        glColor3ub(channel == 0 ? 200 : 0, channel == 1 ? 200 : 0, channel == 2 ? 255 : 0);
        for (int i = 0; i < BINS; i++) {
            double share = sqrt(fmin(counts[i][channel] * 8.0 / picture.width / picture.height, 1));
            glRecti(left + 2 * i, MARGIN, left + 2 * i + 2, MARGIN + (int)(CHART_HEIGHT * share));
        }
    }
    glDisable(GL_BLEND);
}

static void draw_caption(const struct demo *demo)
{
    glColor3f(1, 1, 1);
    demo_text(demo, MARGIN, MARGIN + 5 * DEMO_LINE_HEIGHT, "%s, %d x %d, %d bits", picture.kind,
              picture.width, picture.height, 8 * picture.bytes);
    glColor3f(0.7F, 0.75F, 0.85F);
    demo_text(demo, MARGIN, MARGIN + 4 * DEMO_LINE_HEIGHT,
              "Drag pans; the wheel, + and - zoom: %.2f", view.zoom);
    demo_text(demo, MARGIN, MARGIN + 3 * DEMO_LINE_HEIGHT,
              "Arrows set brightness and contrast: %+.2f, %.2f", view.brightness, view.contrast);
    demo_text(demo, MARGIN, MARGIN + 2 * DEMO_LINE_HEIGHT, "F changes the filter: %s",
              filters[view.filter].name);
    demo_text(demo, MARGIN, MARGIN + DEMO_LINE_HEIGHT, "M changes the colour map: %s",
              maps[view.map].name);
    demo_text(demo, MARGIN, MARGIN, "R resets; Escape quits");
}

/* Keeps the picture from being dragged out of sight. */
static double within(double place, int size)
{
    return fmin(fmax(place, 0), size);
}

static void on_event(struct demo *demo, XEvent *event)
{
    KeySym key = event->type == KeyPress ? XLookupKeysym(&event->xkey, 0) : NoSymbol;
    unsigned button = event->type == ButtonPress ? event->xbutton.button : 0;

    if (key == XK_f)
        view.filter = (view.filter + 1) % (sizeof filters / sizeof *filters);
    if (key == XK_m)
        view.map = (view.map + 1) % (sizeof maps / sizeof *maps);
    if (key == XK_plus || key == XK_equal || key == XK_KP_Add || button == Button4)
        view.zoom = fmin(view.zoom * 1.25, 64);
    if (key == XK_minus || key == XK_KP_Subtract || button == Button5)
        view.zoom = fmax(view.zoom / 1.25, 0.01);
    view.brightness += 0.05 * ((key == XK_Up) - (key == XK_Down));
    view.contrast *= pow(1.1, (key == XK_Right) - (key == XK_Left));
    if (key == XK_r)
        reset_view(demo);
    if (event->type == MotionNotify) {
        view.x = within(view.x - (event->xmotion.x - view.pointer_x) / view.zoom, picture.width);
        view.y = within(view.y + (event->xmotion.y - view.pointer_y) / view.zoom, picture.height);
    }
    if (event->type == MotionNotify || button) {
        view.pointer_x = event->xbutton.x;
        view.pointer_y = event->xbutton.y;
    }
}

int main(int argc, char **argv)
{
    struct demo demo = {
        .title = "Tessera: viewer",
        .purpose =
            "Shows a PNG, JPEG or PNM picture, or with none a Julia set, through glDrawPixels.",
        .operand = "FILE",
        .keys = "  Drag           pans\n"
                "  Wheel, +, -    zoom\n"
                "  Up, Down       set the brightness\n"
                "  Right, Left    set the contrast\n"
                "  F, M           change the filter, and the colour map\n"
                "  R              resets\n",
        .width = 960,
        .height = 640,
        .is_still = true,
        .on_event = on_event};
    const char *path = demo_read_arguments(&demo, argc, argv);

    if (!(path ? picture_load(&picture, path) : picture_make_julia_set(&picture)))
        errx(EXIT_FAILURE, "%s: %s", path ? path : picture.kind, picture.fault);
    demo_open(&demo);
    reset_view(&demo);
    if (!path) {
        view.zoom = 1.25;
        view.filter = view.map = 1;
    }
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glConvolutionParameteri(GL_CONVOLUTION_2D, GL_CONVOLUTION_BORDER_MODE, GL_REPLICATE_BORDER);
    glHistogram(GL_HISTOGRAM, BINS, GL_RGB, GL_FALSE);
    glEnable(GL_HISTOGRAM);

    while (demo_next_frame(&demo)) {
        glClear(GL_COLOR_BUFFER_BIT);
        demo_flat_view(&demo);
        draw_picture(&demo);
        draw_histogram(&demo);
        draw_caption(&demo);
    }
    free(picture.pixels);
    return 0;
}
