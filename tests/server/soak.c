/* Frames without end in the server, while clients come and go with their contexts, windows, lists
 * and textures. `make soak` sets SOAK_FRAMES to 100,000. */
#include "tests/server/fixture.h"
#include "tests/support/server.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* Each client does the same, so what is held after the first few must stay the same. */
enum { FRAMES_PER_CLIENT = 20, WARM_CLIENTS = 6, SHORT_RUN = 600, TEXTURE_SIZE = 128 };

/* The objects of every other frame are left to end with their context. */
static void draw_frame(const struct window *window, int frame)
{
    static const GLenum formats[] = {GL_RGB8, GL_LUMINANCE16, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT};
    static const GLubyte texels[TEXTURE_SIZE * TEXTURE_SIZE];
    int size = 64 + frame / 5 * 40;
    GLuint name = 1 + frame;

    XResizeWindow(window->display, window->id, size, size);
    use_window_coordinates(size, size);
    glBindTexture(GL_TEXTURE_2D, name);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)formats[frame % COUNT_OF(formats)], TEXTURE_SIZE,
                 TEXTURE_SIZE, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, texels);
    glNewList(name, GL_COMPILE_AND_EXECUTE);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glEnable(GL_TEXTURE_2D);
    fill(0, 0, size, size, 0xFFFFFF);
    glDisable(GL_TEXTURE_2D);
    fill(0, 0, 8, 8, name);
    glEndList();
    if (frame % 2) {
        glDeleteTextures(1, &name);
        glDeleteLists(name, 1);
    }
    window_swap(window);
    expect_no_error();
    expect_shown(window->display, window->id, 0, 0, 1, 1, name, 0);
}

static void run_client(bool tidies_up)
{
    if (fork_client()) {
        struct window *window = indirect_window_open(64, 64, NULL);

        for (int frame = 0; frame < FRAMES_PER_CLIENT; frame++)
            draw_frame(window, frame);
        if (tidies_up)
            window_close(window);
        _exit(0);
    }
    expect_client_succeeds();
}

/* The second round trip comes after the server has seen the last client go. */
static void run_clients(Display *lasting, long count)
{
    for (long i = 0; i < count; i++)
        run_client(i % 2 == 0);
    XSync(lasting, False);
    XSync(lasting, False);
}

TEST(the_servers_memory_and_descriptors_stay_flat)
{
    const char *setting = getenv("SOAK_FRAMES");
    long frames = setting ? strtol(setting, NULL, 10) : SHORT_RUN;
    pid_t server = plugin_server_start(24);
    Display *lasting = display_open();

    run_clients(lasting, WARM_CLIENTS);
    long start = kibibytes_of(server, "RssAnon");
    int descriptors = count_descriptors(server);
    run_clients(lasting, frames / FRAMES_PER_CLIENT);
    long end = kibibytes_of(server, "RssAnon");

    if (setting)
        printf("server: %ld KiB at the start, %ld KiB at the end\n", start, end);
    ck_assert_int_eq(count_descriptors(server), descriptors);
    ck_assert_int_le(end, start + 2048);
    XCloseDisplay(lasting);
}
