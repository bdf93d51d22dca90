/* Fails each allocation of the plugin's life in turn. A real server's own allocations could not be
 * told from the plugin's, so this program plays the server, with one screen and one window. Like
 * the real one, it passes on the NULL of a context or drawable that could not be made. */
#include "server/dispatch.h"
#include "server/plugin.h"
#include "tests/support/faults.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

enum { SIZE = 24, RED = 0xFF0000, GREEN = 0x00FF00 };

/* ---- The server */

ScreenInfo screenInfo;
CallbackListPtr ClientStateCallback;

static uint32_t pixels[SIZE][SIZE];

/* The server's allocates too. */
Bool AddCallback(CallbackListPtr *pcbl, CallbackProcPtr callback, void *data)
{
    void *volatile record = malloc(1);
    bool added = record;

    (void)pcbl, (void)callback, (void)data;
    free(record);
    return added;
}

/* This program's GL functions are Tessera's already. The linker's --wrap gives the name. */
__typeof__(ts_plugin_route_gl) __wrap_ts_plugin_route_gl;

bool __wrap_ts_plugin_route_gl(void)
{
    return true;
}

static void put_image(__DRIdrawable *drawable, int operation, int x, int y, int width, int height,
                      char *data, void *closure)
{
    (void)drawable, (void)operation, (void)closure;
    for (int row = 0; row < height; row++, data += width * sizeof(uint32_t))
        memcpy(&pixels[y + row][x], data, ts_min(width, SIZE - x) * sizeof(uint32_t));
}

static void get_image(__DRIdrawable *drawable, int x, int y, int width, int height, char *data,
                      void *closure)
{
    (void)drawable, (void)closure;
    for (int row = 0; row < height; row++, data += width * sizeof(uint32_t))
        memcpy(data, &pixels[y + row][x], width * sizeof(uint32_t));
}

/* ---- Its use of the plugin */

const __DRIextension **__driDriverGetExtensions_swrast(void);

static const __DRIcoreExtension *core;
static const __DRIswrastExtension *swrast;

static bool shows(__DRIdrawable *drawable, GLenum buffer, int size, uint32_t color)
{
    glViewport(0, 0, size, size);
    glDrawBuffer(buffer);
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glColor3ub(color >> 16, color >> 8 & 0xFF, color & 0xFF);
    glRectf(-1, -1, 1, 1);
    glFinish();
    if (buffer == GL_BACK)
        core->swapBuffers(drawable);

    GLenum error = glGetError();
    expect(error == GL_NO_ERROR || error == GL_OUT_OF_MEMORY, "GL error 0x%X", error);
    for (int i = 0; !error && i < size * size; i++)
        expect((pixels[i / size][i % size] & 0xFFFFFF) == color, "0x%06X is not shown", color);
    return !error;
}

/* Only one allocation fails, so a second try has to work. */
static void draw_frames(__DRIdrawable *drawable, WindowPtr window)
{
    for (int frame = 0; frame < 4; frame++) {
        GLenum buffer = frame % 2 ? GL_FRONT : GL_BACK;
        uint32_t color = frame % 2 ? GREEN : RED;
        short size = frame < 2 ? SIZE / 2 : SIZE;

        window->drawable.width = window->drawable.height = size;
        window->clipList.extents = (pixman_box16_t){0, 0, size, size};
        if (!shows(drawable, buffer, size, color))
            expect(shows(drawable, buffer, size, color), "frame %d fails twice", frame);
    }
}

/* The second context is left for the end of the screen, as a client that has gone leaves it. */
static void serve_client(__DRIscreen *screen, const __DRIconfig *config)
{
    WindowRec window = {.drawable = {DRAWABLE_WINDOW, .depth = 24, .bitsPerPixel = 32}};
    struct ts_servers_drawable record = {.drawable = &window.drawable};
    __DRIcontext *first = core->createNewContext(screen, config, NULL, NULL);
    __DRIcontext *second = core->createNewContext(screen, config, first, NULL);
    __DRIdrawable *drawable = swrast->createNewDrawable(screen, config, &record);

    expect(core->copyContext(second, first, GL_ALL_ATTRIB_BITS) == (first && second),
           "copying does not tell whether both contexts exist");
    bool is_bound = core->bindContext(second, drawable, drawable);
    expect(is_bound == (second && drawable), "binding does not tell whether both exist");
    if (is_bound)
        draw_frames(drawable, &window);
    core->swapBuffers(drawable);
    core->unbindContext(second);
    core->destroyDrawable(drawable);
    core->destroyContext(first);
}

static void serve_screen(void)
{
    static const __DRIswrastLoaderExtension loader = {
        {__DRI_SWRAST_LOADER, 1}, .putImage = put_image, .getImage = get_image};
    const __DRIextension *offered[] = {&loader.base, NULL};
    const __DRIconfig **configs = NULL, *chosen = NULL;
    __DRIscreen *screen = swrast->createNewScreen(0, offered, &configs, NULL);

    if (!screen)
        return;
    for (int i = 0; configs[i] && !chosen; i++)
        if (configs[i]->buffers.double_buffered && configs[i]->buffers.depth_bits)
            chosen = configs[i];
    expect(chosen, "no config has a back buffer and depths");
    serve_client(screen, chosen);
    core->destroyScreen(screen);
    ts_plugin_free_configs(configs);
}

/* A leak is for LeakSanitizer to find. */
TEST(the_plugin_survives_each_failed_allocation)
{
    static ScreenRec screen = {.rootDepth = 24};
    const __DRIextension **extensions = __driDriverGetExtensions_swrast();
    long successes = 0;

    screenInfo.screens[0] = &screen;
    core = (const __DRIcoreExtension *)extensions[0];
    swrast = (const __DRIswrastExtension *)extensions[1];
    for (bool failed = true; failed; successes++) {
        memset(pixels, 0, sizeof pixels);
        fail_allocation_after(successes);
        serve_screen();
        failed = stop_failing_allocations();
    }
    ck_assert_int_gt(successes, 30);
    ck_assert_uint_eq(pixels[SIZE - 1][SIZE - 1] & 0xFFFFFF, RED); /* From the last swap */
}
