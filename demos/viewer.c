/* An image viewer that leaves the work to one glDrawPixels: it pans and magnifies, sets brightness
 * and contrast, convolves, maps levels to colours, and takes the histogram of the result. */
#include "demos/demo.h"
#include "demos/picture/picture.h"

#include <err.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LEVELS = 256, BINS = 128 };
enum { MARGIN = 16, CAPTION_WIDTH = 520, CHART_HEIGHT = 100, SQUARE = 16 };
enum { PANEL_HEIGHT = 2 * MARGIN + CHART_HEIGHT, MAX_ZOOM = 64 };

static const double zoom_step = 1.25;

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

static struct picture picture, shrunk;

/* The picture has the part of the window above the panel. */
static struct {
    /* The point of the picture that is at that part's centre, from its bottom left. */
    double x, y;
    double zoom, brightness, contrast;
    bool fits; /* The place and zoom follow the window's size. */
    unsigned filter, map;
    int pointer_x, pointer_y;
} view;

static double center_height(const struct demo *demo)
{
    return (demo->height + PANEL_HEIGHT) / 2.0;
}

static double fitting_zoom(const struct demo *demo)
{
    double room = fmax(demo->height - PANEL_HEIGHT, 1);

    return fmin(1, fmin((double)demo->width / picture.width, room / picture.height));
}

static void fit_view(const struct demo *demo)
{
    view.x = picture.width / 2.0;
    view.y = picture.height / 2.0;
    view.zoom = fitting_zoom(demo);
}

static void reset_view(const struct demo *demo)
{
    fit_view(demo);
    view.fits = true;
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
static void draw_squares(const struct demo *demo, int left, int top, int width, int height)
{
    glEnable(GL_SCISSOR_TEST);
    glScissor(left, top - height, width, height);
    for (int y = 0; y < demo->height; y += SQUARE) {
        for (int x = 0; x < demo->width; x += SQUARE) {
            GLfloat grey = (x + y) / SQUARE % 2 ? 0.4F : 0.6F;

            glColor3f(grey, grey, grey);
            glRecti(x, y, x + SQUARE, y + SQUARE);
        }
    }
    glDisable(GL_SCISSOR_TEST);
}

/* The pixels to draw at that size. With no memory to shrink them, glPixelZoom has to do. */
static const struct picture *picture_for(int width, int height)
{
    if (view.zoom >= 1)
        return &picture;
    if (shrunk.pixels && shrunk.width == width && shrunk.height == height)
        return &shrunk;
    free(shrunk.pixels);
    shrunk.pixels = NULL;
    return picture_shrink(&shrunk, &picture, width, height) ? &shrunk : &picture;
}

static void draw_picture(const struct demo *demo)
{
    static const GLenum formats[] = {GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_RGB, GL_RGBA};
    int width = (int)fmax(round(picture.width * view.zoom), 1);
    int height = (int)fmax(round(picture.height * view.zoom), 1);
    int left = (int)round(demo->width / 2.0 - view.x * view.zoom);
    int top = (int)round(center_height(demo) + (picture.height - view.y) * view.zoom);
    const struct picture *drawn = picture_for(width, height);

    if (picture_has_alpha(drawn)) {
        draw_squares(demo, left, top, width, height);
        glEnable(GL_BLEND);
        glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    }
    /* Unlike glRasterPos, this may be outside the window. The top row comes first. */
    glWindowPos2i(left, top);
    glPixelZoom((GLfloat)width / (GLfloat)drawn->width, (GLfloat)-height / (GLfloat)drawn->height);
    set_transfer();
    glDrawPixels(drawn->width, drawn->height, formats[drawn->channels - 1],
                 drawn->bytes == 2 ? GL_UNSIGNED_SHORT : GL_UNSIGNED_BYTE, drawn->pixels);
}

static void draw_histogram(const struct demo *demo)
{
    GLfloat counts[BINS][3];
    double total = 0;

    glGetHistogram(GL_HISTOGRAM, GL_TRUE, GL_RGB, GL_FLOAT, counts);
    for (int i = 0; i < BINS; i++)
        total += counts[i][0];

    int left = (int)fmax(demo->width - MARGIN - 2 * BINS, CAPTION_WIDTH);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glColor4f(0.08F, 0.09F, 0.12F, 0.9F);
    glRecti(0, 0, demo->width, PANEL_HEIGHT);
    glBlendFunc(GL_ONE, GL_ONE);
    for (int channel = 0; channel < 3; channel++) {
        glColor3ub(channel == 0 ? 200 : 0, channel == 1 ? 200 : 0, channel == 2 ? 200 : 0);
        for (int i = 0; i < BINS; i++) {
            double share = sqrt(fmin(counts[i][channel] * 8.0 / total, 1));
            glRecti(left + 2 * i, MARGIN, left + 2 * i + 2, MARGIN + (int)(CHART_HEIGHT * share));
        }
    }
    glDisable(GL_BLEND);
}

static void draw_caption(const struct demo *demo)
{
    static const char *const channels[] = {"grey", "grey and alpha", "RGB", "RGB and alpha"};

    glColor3f(1, 1, 1);
    demo_text(demo, MARGIN, MARGIN + 5 * DEMO_LINE_HEIGHT, "%s, %d x %d, %s%s", picture.kind,
              picture.width, picture.height, channels[picture.channels - 1],
              picture.bytes == 2 ? ", as 16 bits" : "");
    glColor3f(0.7F, 0.75F, 0.85F);
    demo_text(demo, MARGIN, MARGIN + 4 * DEMO_LINE_HEIGHT,
              "Drag pans; the wheel, +, - and 1 zoom: %.0f%%", 100 * view.zoom);
    demo_text(demo, MARGIN, MARGIN + 3 * DEMO_LINE_HEIGHT,
              "Arrows set brightness and contrast: %+.2f, %.2f", view.brightness, view.contrast);
    demo_text(demo, MARGIN, MARGIN + 2 * DEMO_LINE_HEIGHT, "F changes the filter: %s",
              filters[view.filter].name);
    demo_text(demo, MARGIN, MARGIN + DEMO_LINE_HEIGHT, "M changes the colour map: %s",
              maps[view.map].name);
    demo_text(demo, MARGIN, MARGIN, "R resets; Escape quits");
}

static double within(double value, double least, double most)
{
    return fmin(fmax(value, least), most);
}

/* By pixels of the window, and never out of sight. */
static void pan(double right, double up)
{
    view.x = within(view.x - right / view.zoom, 0, picture.width);
    view.y = within(view.y - up / view.zoom, 0, picture.height);
    view.fits = false;
}

/* The point that far from the centre stays in its place. */
static void zoom_about(const struct demo *demo, double zoom, double right, double up)
{
    double old = view.zoom;

    view.zoom = within(zoom, fitting_zoom(demo) / 8, MAX_ZOOM);
    pan(right * (1 - view.zoom / old), up * (1 - view.zoom / old));
}

static void on_key(const struct demo *demo, KeySym key)
{
    if (key == XK_f)
        view.filter = (view.filter + 1) % (sizeof filters / sizeof *filters);
    if (key == XK_m)
        view.map = (view.map + 1) % (sizeof maps / sizeof *maps);
    if (key == XK_plus || key == XK_equal || key == XK_KP_Add)
        zoom_about(demo, view.zoom * zoom_step, 0, 0);
    if (key == XK_minus || key == XK_KP_Subtract)
        zoom_about(demo, view.zoom / zoom_step, 0, 0);
    if (key == XK_1 || key == XK_KP_1)
        zoom_about(demo, 1, 0, 0);
    if (key == XK_Up || key == XK_Down)
        view.brightness = within(view.brightness + (key == XK_Up ? 0.05 : -0.05), -8, 8);
    if (key == XK_Right || key == XK_Left)
        view.contrast = within(view.contrast * (key == XK_Right ? 1.1 : 1 / 1.1), 0.1, 16);
    if (key == XK_r)
        reset_view(demo);
}

static void on_event(struct demo *demo, XEvent *event)
{
    unsigned button = event->type == ButtonPress ? event->xbutton.button : 0;
    int x = event->xbutton.x,
        y = demo->height - event->xbutton.y; /* A motion has them there too. */

    on_key(demo, demo_key(event));
    if (button == Button4 || button == Button5)
        zoom_about(demo, button == Button4 ? view.zoom * zoom_step : view.zoom / zoom_step,
                   x - demo->width / 2.0, y - center_height(demo));
    if (event->type == MotionNotify)
        pan(x - view.pointer_x, y - view.pointer_y);
    if (event->type == MotionNotify || button) {
        view.pointer_x = x;
        view.pointer_y = y;
    }
}

int main(int argc, char **argv)
{
    char title[256];
    struct demo demo = {
        .title = title,
        .purpose = "Shows a PNG, JPEG or PNM picture through glDrawPixels. The FILE - is standard\n"
                   "input. With none, it shows a Julia set.",
        .operand = "FILE",
        .keys = "  Drag           pans\n"
                "  Wheel, +, -    zoom\n"
                "  1              shows the picture at its own size\n"
                "  Up, Down       set the brightness\n"
                "  Right, Left    set the contrast\n"
                "  F, M           change the filter, and the colour map\n"
                "  R              resets, and fits the picture to the window\n",
        .width = 960,
        .height = 540 + PANEL_HEIGHT,
        .is_still = true,
        .on_event = on_event};
    const char *path = demo_read_arguments(&demo, argc, argv);

    if (!(path ? picture_load(&picture, path) : picture_make_julia_set(&picture)))
        errx(EXIT_FAILURE, "%s: %s", path ? path : picture.kind, picture.fault);
    snprintf(title, sizeof title, "Tessera: %s", path ? basename(path) : "viewer");
    demo_open(&demo);
    reset_view(&demo);
    if (!path)
        view.filter = view.map = 1;
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glConvolutionParameteri(GL_CONVOLUTION_2D, GL_CONVOLUTION_BORDER_MODE, GL_REPLICATE_BORDER);
    glHistogram(GL_HISTOGRAM, BINS, GL_RGB, GL_FALSE);
    glEnable(GL_HISTOGRAM);

    while (demo_next_frame(&demo)) {
        if (view.fits)
            fit_view(&demo);
        glClear(GL_COLOR_BUFFER_BIT);
        demo_flat_view(&demo);
        draw_picture(&demo);
        draw_histogram(&demo);
        draw_caption(&demo);
    }
    free(picture.pixels);
    free(shrunk.pixels);
    return 0;
}
