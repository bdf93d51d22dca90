/* Two threads do seeded things to a few windows, through two connections, with and without the
 * display locked. What the server shows is checked against a model of the windows' pixels.
 *
 * A thread has a window to itself for one step, so the model is exact whatever the interleaving. */
#include "tests/support/glx.h"
#include "tests/support/manager.h"

#include <X11/Xutil.h>
#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    THREADS = 2,
    CONNECTIONS = 2,
    PLACES = 3,
    SIDE = 420, /* Of a place. A window this large has its unchanged parts left alone by a swap. */
    STEPS = 100,
};

#define UNKNOWN UINT32_MAX

/* The model's loops over pixels would otherwise take most of the time of a sanitized run. */
#define UNSANITIZED __attribute__((no_sanitize("address", "thread", "undefined")))

/* A place on the screen, and the window that is there now. Rows count from the top. */
struct model {
    pthread_mutex_t lock;
    Window window;
    EGLSurface surface;
    int x, width, height;
    uint32_t back[SIDE][SIDE], shown[SIDE][SIDE];
};

static struct model models[PLACES];
static Display *displays[CONNECTIONS];
static XVisualInfo *visual;
static enum api api;
static EGLDisplay egl;
static EGLConfig egl_config;

/* One thread, in one step. */
struct step {
    void *context;
    uint64_t seed;
    struct model *model;
    Display *display;
};

/* ---- The model */

UNSANITIZED static void paint(uint32_t pixels[SIDE][SIDE], XRectangle area, uint32_t color)
{
    for (int y = area.y; y < area.y + area.height; y++)
        for (int x = area.x; x < area.x + area.width; x++)
            pixels[y][x] = color;
}

static XRectangle whole(const struct model *model)
{
    return (XRectangle){0, 0, model->width, model->height};
}

static XRectangle random_area(const struct model *model)
{
    int width = random_int(1, model->width / 3 + 1), height = random_int(1, model->height / 3 + 1);

    return (XRectangle){(short)random_int(0, model->width - width),
                        (short)random_int(0, model->height - height), width, height};
}

static uint32_t random_color(void)
{
    return random_bits() & 0xFFFFFF;
}

UNSANITIZED static void copy_back_to_shown(struct model *model)
{
    for (int y = 0; y < model->height; y++)
        for (int x = 0; x < model->width; x++)
            model->shown[y][x] = model->back[y][x];
}

UNSANITIZED static void check(const struct step *step)
{
    const struct model *model = step->model;
    XImage *image = XGetImage(step->display, model->window, 0, 0, model->width, model->height,
                              AllPlanes, ZPixmap);

    expect(image, "cannot read the window");
    for (int y = 0; y < model->height; y++) {
        const uint32_t *row = (uint32_t *)(image->data + (size_t)y * image->bytes_per_line);
        for (int x = 0; x < model->width; x++)
            expect((row[x] & 0xFFFFFF) == model->shown[y][x] || model->shown[y][x] == UNKNOWN,
                   "pixel (%d, %d) of %dx%d is 0x%06X, not 0x%06X", x, y, model->width,
                   model->height, row[x] & 0xFFFFFF, model->shown[y][x]);
    }
    XDestroyImage(image);
}

/* ---- With Xlib. Windows have no background, so what is exposed is not known. */

static void await_window(const struct step *step, int map_state)
{
    const struct model *model = step->model;
    XWindowAttributes now;

    while (XGetWindowAttributes(step->display, model->window, &now) &&
           (now.map_state != map_state || now.width != model->width || now.height != model->height))
        usleep(200);
}

static void choose_size(struct model *model)
{
    bool large = random_bits() % 4;

    model->width = random_int(large ? SIDE - 20 : 1, SIDE);
    model->height = random_int(large ? SIDE - 20 : 1, SIDE);
    paint(model->back, whole(model), UNKNOWN);
    paint(model->shown, whole(model), UNKNOWN);
}

static void create(struct step *step)
{
    struct model *model = step->model;

    choose_size(model);
    model->window =
        XCreateWindow(step->display, DefaultRootWindow(step->display), model->x, 0, model->width,
                      model->height, 0, CopyFromParent, InputOutput, CopyFromParent, 0, NULL);
    XMapWindow(step->display, model->window);
    await_window(step, IsViewable);
    model->surface = EGL_NO_SURFACE;
}

static void replace(struct step *step)
{
    XDestroyWindow(step->display, step->model->window);
    create(step);
}

static void resize(struct step *step)
{
    struct model *model = step->model;

    choose_size(model);
    XResizeWindow(step->display, model->window, model->width, model->height);
    await_window(step, IsViewable);
}

static void remap(struct step *step)
{
    XUnmapWindow(step->display, step->model->window);
    XMapWindow(step->display, step->model->window);
    await_window(step, IsViewable);
    paint(step->model->shown, whole(step->model), UNKNOWN);
}

static void cover_briefly(struct step *step)
{
    XRectangle area = random_area(step->model);
    XSetWindowAttributes attributes = {.background_pixel = 0xFF00FF, .override_redirect = True};
    Window cover =
        XCreateWindow(step->display, DefaultRootWindow(step->display), step->model->x + area.x,
                      area.y, area.width, area.height, 0, CopyFromParent, InputOutput,
                      CopyFromParent, CWBackPixel | CWOverrideRedirect, &attributes);

    XMapRaised(step->display, cover);
    XDestroyWindow(step->display, cover);
    paint(step->model->shown, area, UNKNOWN);
}

static void draw_with_xlib(struct step *step)
{
    XRectangle area = random_area(step->model);
    XGCValues values = {.foreground = random_color()};
    GC gc = XCreateGC(step->display, step->model->window, GCForeground, &values);

    XFillRectangles(step->display, step->model->window, gc, &area, 1);
    XFreeGC(step->display, gc);
    paint(step->model->shown, area, values.foreground);
}

/* ---- With GL. It is never told of a size. */

static void bind(const struct step *step)
{
    struct model *model = step->model;

    if (api == API_GLX) {
        expect(glXMakeCurrent(step->display, model->window, step->context), "cannot bind");
        return;
    }
    if (!model->surface)
        model->surface = eglCreateWindowSurface(egl, egl_config, model->window, NULL);
    expect(eglMakeCurrent(egl, model->surface, model->surface, step->context), "cannot bind");
}

static void unbind(struct step *step)
{
    if (api == API_GLX)
        glXMakeCurrent(step->display, None, NULL);
    else
        eglMakeCurrent(egl, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
}

static void clear_area(const struct model *model, XRectangle area, uint32_t color)
{
    glEnable(GL_SCISSOR_TEST);
    glScissor(area.x, model->height - area.y - area.height, area.width, area.height);
    clear_to(color);
    glDisable(GL_SCISSOR_TEST);
}

static void swap(struct step *step)
{
    struct model *model = step->model;

    bind(step);
    if (api == API_GLX)
        glXSwapBuffers(step->display, model->window);
    else
        expect(eglSwapBuffers(egl, model->surface), "cannot swap");
    copy_back_to_shown(model);
}

static void draw_changes(struct step *step)
{
    bind(step);
    for (int i = random_int(1, 2); i > 0; i--) {
        XRectangle area = random_area(step->model);
        uint32_t color = random_color();

        clear_area(step->model, area, color);
        paint(step->model->back, area, color);
    }
    swap(step);
}

/* There are few backgrounds, so that a clear often changes little. */
static void draw_frame(struct step *step)
{
    uint32_t color = random_bits() % 4 ? 0x102030 : 0x405060;

    bind(step);
    clear_to(color);
    paint(step->model->back, whole(step->model), color);
    draw_changes(step);
}

static void draw_on_front(struct step *step)
{
    XRectangle area = random_area(step->model);
    uint32_t color = random_color();

    bind(step);
    glDrawBuffer(GL_FRONT);
    clear_area(step->model, area, color);
    glDrawBuffer(GL_BACK);
    glFlush();
    paint(step->model->shown, area, color);
}

static void read_front(struct step *step)
{
    const struct model *model = step->model;

    bind(step);
    glXWaitX();
    eglWaitNative(EGL_CORE_NATIVE_ENGINE);
    for (int i = 0; i < 50; i++) {
        int x = random_int(0, model->width - 1), y = random_int(0, model->height - 1);
        uint32_t color = read_pixel(GL_FRONT, x, model->height - 1 - y);

        expect(color == model->shown[y][x] || model->shown[y][x] == UNKNOWN,
               "pixel (%d, %d) reads 0x%06X, not 0x%06X", x, y, color, model->shown[y][x]);
    }
}

/* ---- The threads */

static void take_step(struct step *step)
{
    static const struct {
        void (*act)(struct step *step);
        bool uses_gl;
    } actions[] = {
        {replace, false},
        {resize, false},
        {remap, false},
        {cover_briefly, false},
        {cover_briefly, false},
        {draw_with_xlib, false},
        {draw_with_xlib, false},
        {unbind, true},
        {swap, true},
        {swap, true},
        {draw_changes, true},
        {draw_changes, true},
        {draw_changes, true},
        {draw_frame, true},
        {draw_frame, true},
        {draw_frame, true},
        {draw_on_front, true},
        {read_front, true},
    };
    __auto_type action = random_pick(actions);
    bool locks = random_bits() % 2;

    step->model = &models[random_int(0, PLACES - 1)];
    step->display = api == API_EGL && action.uses_gl ? displays[0] : random_pick(displays);
    pthread_mutex_lock(&step->model->lock);
    if (locks)
        XLockDisplay(step->display);
    action.act(step);
    check(step); /* As a round trip, this also orders the step before the next. */
    if (locks)
        XUnlockDisplay(step->display);
    pthread_mutex_unlock(&step->model->lock);
}

static void *take_steps(void *argument)
{
    struct step *step = argument;

    random_seed(step->seed);
    eglBindAPI(EGL_OPENGL_API);
    for (int i = 0; i < STEPS; i++)
        take_step(step);
    pthread_mutex_lock(&models[0].lock);
    step->model = &models[0];
    step->display = displays[0];
    bind(step);
    expect_tessera();
    pthread_mutex_unlock(&models[0].lock);
    return NULL;
}

static void *create_context(void)
{
    EGLint count;

    if (api == API_GLX)
        return glXCreateContext(displays[0], visual, NULL, True);
    egl = eglGetDisplay(displays[0]);
    expect(eglInitialize(egl, NULL, NULL) && eglBindAPI(EGL_OPENGL_API) &&
               eglChooseConfig(egl, NULL, &egl_config, 1, &count),
           "EGL error 0x%X", eglGetError());
    return eglCreateContext(egl, egl_config, EGL_NO_CONTEXT, NULL);
}

/* MODEL_SEED chooses other steps. */
TEST_EACH(windows_show_what_the_model_says, 2 * APIS * TRANSPORTS)
{
    const char *seed = getenv("MODEL_SEED");
    bool managed = _i % 2;
    struct step steps[THREADS];
    pthread_t threads[THREADS];

    XInitThreads();
    api = _i / 2 % APIS;
    use_transport(_i / 2 / APIS);
    server_start("-screen 0 1280x420x24 -extension GLX");
    if (managed)
        manager_start();
    for (int i = 0; i < CONNECTIONS; i++)
        displays[i] = display_open();
    visual = glXChooseVisual(displays[0], 0, (int *)double_buffered);
    for (int i = 0; i < PLACES; i++) {
        pthread_mutex_init(&models[i].lock, NULL);
        models[i].x = i * SIDE;
        create(&(struct step){.model = &models[i], .display = displays[i % CONNECTIONS]});
    }

    for (int i = 0; i < THREADS; i++)
        steps[i] =
            (struct step){create_context(),
                          .seed = (seed ? strtoull(seed, NULL, 10) << 8 : 0) + _i * THREADS + i};
    for (int i = 0; i < THREADS; i++)
        ck_assert_int_eq(pthread_create(&threads[i], NULL, take_steps, &steps[i]), 0);
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);

    XFree(visual);
    for (int i = 0; i < CONNECTIONS; i++) {
        expect_no_events(displays[i]);
        XCloseDisplay(displays[i]);
    }
    if (managed)
        manager_stop();
}
