/* Indirect contexts, and the clients that come and go with them. */
#include "tests/server/fixture.h"

#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

enum { RED = 0xFF0000, GREEN = 0x00FF00 };

static void bind_context(const struct window *window, GLXContext context)
{
    ck_assert(glXMakeCurrent(window->display, window->id, context));
    use_window_coordinates(16, 16);
}

TEST(contexts_share_lists_only_when_asked_to)
{
    plugin_server_start(24);
    struct window *window = indirect_window_open(16, 16, single_buffered);
    GLXContext sharer = glXCreateContext(window->display, window->visual, window->context, False);

    glNewList(1, GL_COMPILE);
    fill(0, 0, 16, 16, GREEN);
    glEndList();
    bind_context(window, glXCreateContext(window->display, window->visual, NULL, False));
    ck_assert(!glIsList(1));

    glXDestroyContext(window->display, window->context);
    bind_context(window, window->context = sharer);
    glCallList(1);
    glFlush();
    expect_shown(window->display, window->id, 0, 0, 16, 16, GREEN, 0);
}

TEST(copying_a_context_takes_the_groups_in_the_mask)
{
    plugin_server_start(24);
    struct window *window = indirect_window_open(16, 16, NULL);
    GLXContext copy = glXCreateContext(window->display, window->visual, NULL, False);
    float size = 0;

    glLineWidth(3);
    glPointSize(5);
    glXCopyContext(window->display, window->context, copy, GL_LINE_BIT);
    bind_context(window, copy);
    glGetFloatv(GL_LINE_WIDTH, &size);
    ck_assert_float_eq(size, 3);
    glGetFloatv(GL_POINT_SIZE, &size);
    ck_assert_float_eq(size, 1);
}

TEST(a_font_draws_the_pixels_that_x_draws)
{
    enum { WIDTH = 40, HEIGHT = 20, BASELINE = 5 };
    plugin_server_start(24);
    struct window *window = indirect_window_open(WIDTH, 2 * HEIGHT, single_buffered);
    Display *display = window->display;
    Font font = XLoadFont(display, "fixed");
    GC gc = XCreateGC(display, window->id, GCFont | GCForeground,
                      &(XGCValues){.font = font, .foreground = 0xFFFFFF});
    int lit = 0;

    glXUseXFont(font, 0, 128, 1);
    glListBase(1);
    glRasterPos2i(2, BASELINE);
    glCallLists(4, GL_UNSIGNED_BYTE, "Tg_y");
    glXWaitGL();
    XDrawString(display, window->id, gc, 2, HEIGHT - BASELINE, "Tg_y", 4);
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        uint32_t by_x = shown_at(display, window->id, i % WIDTH, HEIGHT + i / WIDTH);

        expect_shown(display, window->id, i % WIDTH, i / WIDTH, 1, 1, by_x, 0);
        lit += by_x != 0;
    }
    ck_assert_int_gt(lit, 30);
    XFreeGC(display, gc);
}

/* Sends what is buffered, which glFlush may not do between glBegin and glEnd. */
static void send_commands(const struct window *window)
{
    glXWaitX();
    XSync(window->display, False);
}

static void *draw_frames(void *number)
{
    uint32_t color = 0x102030 * (uintptr_t)number;
    struct window *window = indirect_window_open(16, 16, NULL);

    for (int frame = 0; frame < 30; frame++, color++) {
        glColor3ub(color >> 16, color >> 8, color);
        glBegin(GL_QUADS);
        for (int corner = 0; corner < 4; corner++) {
            glVertex2i(corner == 1 || corner == 2 ? 16 : 0, corner >= 2 ? 16 : 0);
            send_commands(window);
        }
        glEnd();
        ck_assert_uint_eq(read_pixel(GL_BACK, frame % 16, 15 - frame % 16), color);
        window_swap(window);
    }
    return window;
}

TEST(clients_take_turns_even_in_the_middle_of_primitives)
{
    pthread_t clients[8];

    plugin_server_start(24);
    for (uintptr_t i = 0; i < COUNT_OF(clients); i++)
        ck_assert_int_eq(pthread_create(&clients[i], NULL, draw_frames, (void *)i), 0);
    for (int i = 0; i < COUNT_OF(clients); i++)
        pthread_join(clients[i], NULL);
}

enum { IDLE, IN_A_PRIMITIVE, IN_A_LIST, IN_FEEDBACK, WITHOUT_ITS_WINDOW, WAYS_TO_VANISH };

/* Has the server hold 16 MiB of texture, as much again in colour and depth, and a request of 8. */
static _Noreturn void vanish(int way, pid_t server, long before)
{
    static uint32_t texels[2048 * 1024];
    static float feedback[16];
    struct window *window = indirect_window_open(2048, 1024, NULL);

    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2048, 1024, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glBindTexture(GL_TEXTURE_2D, 1);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 2048, 1024, 0);
    expect_no_error();
    ck_assert_int_gt(kibibytes_of(server, "RssAnon"), before + 20 * 1024);
    fill(0, 0, 8, 8, RED);
    if (way == IN_A_PRIMITIVE)
        glBegin(GL_TRIANGLES);
    if (way == IN_A_LIST)
        glNewList(1, GL_COMPILE_AND_EXECUTE);
    if (way == IN_FEEDBACK) {
        glFeedbackBuffer(COUNT_OF(feedback), GL_2D, feedback);
        glRenderMode(GL_FEEDBACK);
    }
    glVertex2i(1, 1);
    send_commands(window);
    if (way == WITHOUT_ITS_WINDOW) {
        XDestroyWindow(window->display, window->id);
        XSync(window->display, False);
    }
    _exit(0);
}

TEST_EACH(a_client_that_vanishes_gives_its_memory_back, WAYS_TO_VANISH)
{
    pid_t server = plugin_server_start(24);
    long before = kibibytes_of(server, "RssAnon");

    for (int round = 0; round < 3; round++) {
        if (fork_client())
            vanish(_i, server, before);
        expect_client_succeeds();
    }
    expect_frame_shows(indirect_window_open(64, 48, NULL), 64, 48);
    ck_assert_int_lt(kibibytes_of(server, "RssAnon"), before + 6 * 1024);
}
