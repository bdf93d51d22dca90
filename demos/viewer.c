/* An image viewer that leaves all the work to one glDrawPixels: it pans and zooms, convolves, maps
 * grey levels to colours, and takes the histogram of the result. */
#include "demos/demo.h"

#include <math.h>

enum { WIDTH = 960, HEIGHT = 600, LEVELS = 256, BINS = 128 };
enum { MARGIN = 16, CAPTION_WIDTH = 420, CHART_HEIGHT = 100 };

static const struct {
    const char *name;
    GLfloat weights[9], bias;
} filters[] = {
    {"sharpen", {0, -1, 0, -1, 5, -1, 0, -1, 0}, 0},
    {"blur", {0.0625F, 0.125F, 0.0625F, 0.125F, 0.25F, 0.125F, 0.0625F, 0.125F, 0.0625F}, 0},
    {"emboss", {0, 2, 2, -2, 0, 2, -2, -2, 0}, 0.5F},
    {"none", {0, 0, 0, 0, 1, 0, 0, 0, 0}, 0},
};

/* Each channel is a raised cosine over the grey levels. */
static const struct {
    const char *name;
    float turns, phases[3];
} maps[] = {
    {"ember", 0.7F, {0.52F, 0.42F, 0.3F}},
    {"rainbow", 1, {0, 0.67F, 0.33F}},
    {"grey", 0.5F, {0.5F, 0.5F, 0.5F}},
};

static GLubyte image[HEIGHT][WIDTH];

static struct {
    double x, y; /* The point of the image that is at the window's centre. */
    double zoom;
    unsigned filter, map;
    int pointer_x, pointer_y;
} view = {.x = WIDTH / 2.0, .y = HEIGHT / 2.0, .zoom = 1.25};

/* How soon a point escapes from a Julia set, from 0 to 1. */
static double escape(double x, double y)
{
    enum { STEPS = 200 };
    for (int step = 0; step < STEPS; step++) {
        double size = x * x + y * y, next_x = x * x - y * y - 0.79;
        if (size > 256)
            return sqrt(fmax(step + 2 - log2(log2(size)), 0) / STEPS);
        y = 2 * x * y + 0.15;
        x = next_x;
    }
    return 1;
}

static void make_image(void)
{
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            image[y][x] =
                (GLubyte)(255 * escape((x - WIDTH / 2.0) / 320, (y - HEIGHT / 2.0) / 320));
}

static void set_transfer(double seconds)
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
    glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_LUMINANCE, 3, 3, GL_LUMINANCE, GL_FLOAT,
                          filters[view.filter].weights);

    /* The contrast breathes, to keep the histogram moving. */
    GLfloat contrast = (GLfloat)(1.1 + 0.3 * sin(seconds));
    for (int channel = 0; channel < 3; channel++) {
        glPixelTransferf(GL_POST_CONVOLUTION_RED_SCALE + channel, contrast);
        glPixelTransferf(GL_POST_CONVOLUTION_RED_BIAS + channel, filters[view.filter].bias);
    }
}

static void draw_image(const struct demo *demo)
{
    /* A raster position cannot be set outside the window, but an empty bitmap can move it there. */
    glRasterPos2i(demo->width / 2, demo->height / 2);
    glBitmap(0, 0, 0, 0, (GLfloat)(-view.x * view.zoom), (GLfloat)(-view.y * view.zoom), NULL);
    glPixelZoom((GLfloat)view.zoom, (GLfloat)view.zoom);
    glDrawPixels(WIDTH, HEIGHT, GL_LUMINANCE, GL_UNSIGNED_BYTE, image);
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
            double share = sqrt(fmin(counts[i][channel] * 8.0 / (WIDTH * HEIGHT), 1));
            glRecti(left + 2 * i, MARGIN, left + 2 * i + 2, MARGIN + (int)(CHART_HEIGHT * share));
        }
    }
    glDisable(GL_BLEND);
}

static void draw_caption(const struct demo *demo)
{
    glColor3f(1, 1, 1);
    demo_text(demo, MARGIN, MARGIN + 4 * DEMO_LINE_HEIGHT, "%s, %.0f frames/s",
              glGetString(GL_RENDERER), demo->frames_per_second);
    glColor3f(0.7F, 0.75F, 0.85F);
    demo_text(demo, MARGIN, MARGIN + 2 * DEMO_LINE_HEIGHT,
              "Drag pans; the wheel, + and - zoom: %.2f", view.zoom);
    demo_text(demo, MARGIN, MARGIN + DEMO_LINE_HEIGHT, "F changes the filter: %s",
              filters[view.filter].name);
    demo_text(demo, MARGIN, MARGIN, "M changes the colour map: %s", maps[view.map].name);
}

/* Keeps the image from being dragged out of sight. */
static double within(double place, int size)
{
    return fmin(fmax(place, 0), size);
}

static void on_event(struct demo *demo, XEvent *event)
{
    KeySym key = event->type == KeyPress ? XLookupKeysym(&event->xkey, 0) : NoSymbol;
    unsigned button = event->type == ButtonPress ? event->xbutton.button : 0;
    (void)demo;

    if (key == XK_f)
        view.filter = (view.filter + 1) % (sizeof filters / sizeof *filters);
    if (key == XK_m)
        view.map = (view.map + 1) % (sizeof maps / sizeof *maps);
    if (key == XK_plus || key == XK_equal || key == XK_KP_Add || button == Button4)
        view.zoom = fmin(view.zoom * 1.25, 64);
    if (key == XK_minus || key == XK_KP_Subtract || button == Button5)
        view.zoom = fmax(view.zoom / 1.25, 0.1);
    if (event->type == MotionNotify) {
        view.x = within(view.x - (event->xmotion.x - view.pointer_x) / view.zoom, WIDTH);
        view.y = within(view.y + (event->xmotion.y - view.pointer_y) / view.zoom, HEIGHT);
    }
    if (event->type == MotionNotify || button) {
        view.pointer_x = event->xbutton.x;
        view.pointer_y = event->xbutton.y;
    }
}

int main(void)
{
    struct demo demo = {
        .title = "Tessera: viewer", .width = 960, .height = 640, .on_event = on_event};

    demo_open(&demo);
    make_image();
    glConvolutionParameteri(GL_CONVOLUTION_2D, GL_CONVOLUTION_BORDER_MODE, GL_REPLICATE_BORDER);
    glHistogram(GL_HISTOGRAM, BINS, GL_RGB, GL_FALSE);
    glEnable(GL_CONVOLUTION_2D);
    glEnable(GL_POST_CONVOLUTION_COLOR_TABLE);
    glEnable(GL_HISTOGRAM);

    while (demo_next_frame(&demo)) {
        glClear(GL_COLOR_BUFFER_BIT);
        demo_flat_view(&demo);
        set_transfer(demo.seconds);
        draw_image(&demo);
        draw_histogram(&demo);
        draw_caption(&demo);
    }
    return 0;
}
