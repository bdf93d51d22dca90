/* Frames without end, while displays, windows, contexts, programs and textures of many formats come
 * and go, through GLX, EGL and OSMesa. `make soak` sets SOAK_FRAMES to 100,000. */
#define GL_GLEXT_PROTOTYPES
#include "osmesa/osmesa.h"
#include "tests/support/program.h"
#include "tests/support/server.h"
#include "tests/support/window.h"

#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* Each cycle does the same, so what is held after the first few must stay the same. */
enum { FRAMES_PER_WINDOW = 25, FRAMES_PER_CYCLE = 5 * FRAMES_PER_WINDOW };
enum { WARM_CYCLES = 3, SHORT_RUN = 1000, TEXTURE_SIZE = 32 };

struct holdings {
    long heap, resident, server_resident; /* KiB */
    int descriptors, segments;
};

/* Without the pages of files, which the system brings in and drops as it likes. */
static long resident_size(pid_t pid)
{
    return strtol(run_command("awk '/^RssAnon/ { print $2 }' /proc/%d/status", pid)->output, NULL,
                  10);
}

static struct holdings measure(pid_t server)
{
    struct mallinfo2 heap = mallinfo2();

    return (struct holdings){
        .heap = (long)(heap.uordblks + heap.hblkhd) / 1024,
        .resident = resident_size(getpid()),
        .server_resident = resident_size(server),
        .descriptors = count_descriptors(getpid()) + count_descriptors(server),
        .segments = count_segments(getpid()) + count_segments(server),
    };
}

/* Draws the bound texture through a new program into samples of floats, and those to the window. */
static void draw_with_program(int width, int height, bool deletes)
{
    GLuint program = use_program("void main() { gl_Position = ftransform(); }",
                                 "uniform sampler2D image;"
                                 "void main() { gl_FragColor = 1.0 + texture2D(image, vec2(0)); }");
    GLuint framebuffers[2], renderbuffers[2];

    glGenFramebuffers(2, framebuffers);
    glGenRenderbuffers(2, renderbuffers);
    for (int i = 0; i < 2; i++) {
        glBindRenderbuffer(GL_RENDERBUFFER, renderbuffers[i]);
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, 4 * i, GL_RGBA16F, width, height);
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffers[i]);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER,
                                  renderbuffers[i]);
    }
    fill(0, 0, width, height, 0);
    const GLuint destinations[] = {framebuffers[0], 0};
    for (int i = 0; i < COUNT_OF(destinations); i++) {
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, destinations[i]);
        glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT,
                          GL_NEAREST);
        glBindFramebuffer(GL_READ_FRAMEBUFFER, destinations[i]);
    }
    glUseProgram(0);
    if (deletes) {
        glDeleteProgram(program);
        glDeleteFramebuffers(2, framebuffers);
        glDeleteRenderbuffers(2, renderbuffers);
    }
}

static int width_of(int frame)
{
    return 64 + frame / 5 % 5 * 40;
}

static int height_of(int frame)
{
    return 200 - frame / 5 % 5 * 30;
}

/* The objects of every other frame are left to end with their context. */
static void draw_scene(int frame)
{
    static const GLenum formats[] = {GL_RGB, GL_SRGB8_ALPHA8, GL_RG32F, GL_COMPRESSED_RG_RGTC2,
                                     GL_COMPRESSED_RGBA_S3TC_DXT5_EXT};
    static uint32_t texels[TEXTURE_SIZE * TEXTURE_SIZE];
    int width = width_of(frame), height = height_of(frame);
    GLuint texture;

    use_window_coordinates(width, height);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)formats[frame % COUNT_OF(formats)], TEXTURE_SIZE,
                 TEXTURE_SIZE, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glGenerateMipmap(GL_TEXTURE_2D);
    glEnable(GL_TEXTURE_2D);
    fill(0, 0, width, height, 0xFFFFFF);
    glDisable(GL_TEXTURE_2D);
    if (frame % 3 == 0)
        draw_with_program(width, height, frame % 2);
    if (frame % 2)
        glDeleteTextures(1, &texture);
    fill(0, 0, 8, 8, frame);
    expect_no_error();
}

static void expect_front_shows(int frame)
{
    expect(read_pixel(GL_FRONT, 1, 1) == (uint32_t)frame &&
               read_pixel(GL_FRONT, 9, 9) == (frame % 3 ? 0 : 0xFFFFFF),
           "frame %d is wrong", frame);
}

static void draw_frame(const struct window *window, int frame)
{
    if (frame % 5 == 0)
        XResizeWindow(window->display, window->id, width_of(frame), height_of(frame));
    draw_scene(frame);
    window_swap(window);
    if (frame % 10 == 0)
        expect_front_shows(frame);
}

static void draw_frames(struct window *window, int first_frame)
{
    Display *display = window->display;

    window->id = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 64, 64, 0, 0, 0);
    XMapWindow(display, window->id);
    window_bind(window);
    for (int frame = 0; frame < FRAMES_PER_WINDOW; frame++)
        draw_frame(window, first_frame + frame);
    XDestroyWindow(display, window->id);
}

/* Plain windows are destroyed without a word to GLX, as most programs do. */
static void run_glx_window(Display *display, int first_frame)
{
    XVisualInfo *visual = glXChooseVisual(display, 0, (int *)double_buffered);
    GLXContext context = glXCreateContext(display, visual, NULL, True);

    draw_frames(&(struct window){.display = display, .context = context}, first_frame);
    glXMakeCurrent(display, None, NULL);
    glXDestroyContext(display, context);
    XFree(visual);
}

static void run_egl_window(Display *display, int first_frame)
{
    EGLDisplay egl = eglGetDisplay(display);
    struct window window = {.api = API_EGL, .display = display, .egl.display = egl};

    eglInitialize(egl, NULL, NULL);
    eglBindAPI(EGL_OPENGL_API);
    eglChooseConfig(egl, NULL, &window.egl.config, 1, &(EGLint){0});
    window.egl.context = eglCreateContext(egl, window.egl.config, EGL_NO_CONTEXT, NULL);
    draw_frames(&window, first_frame);
    eglDestroySurface(egl, window.egl.surface);
    eglDestroyContext(egl, window.egl.context);
    eglReleaseThread();
}

/* Drawn in place and through a copy, by turns. */
static void run_osmesa(int first_frame)
{
    static uint32_t memory[256 * 256];
    OSMesaContext first = OSMesaCreateContext(OSMESA_BGRA, NULL);
    OSMesaContext contexts[] = {first, OSMesaCreateContext(OSMESA_RGB, first)};

    for (int frame = first_frame; frame < first_frame + FRAMES_PER_WINDOW; frame++) {
        expect(OSMesaMakeCurrent(contexts[frame % 2], memory, GL_UNSIGNED_BYTE, width_of(frame),
                                 height_of(frame)),
               "cannot bind");
        draw_scene(frame);
        glFinish();
        expect_front_shows(frame);
    }
    OSMesaDestroyContext(contexts[0]);
    OSMesaDestroyContext(contexts[1]);
}

static void run_cycle(Display *lasting)
{
    Display *passing = display_open();

    run_glx_window(passing, 0);
    run_glx_window(lasting, FRAMES_PER_WINDOW);
    run_egl_window(passing, 2 * FRAMES_PER_WINDOW);
    run_egl_window(lasting, 3 * FRAMES_PER_WINDOW);
    run_osmesa(4 * FRAMES_PER_WINDOW);
    XCloseDisplay(passing);
    XSync(lasting, False);
    XSync(lasting, False); /* By now the server has seen the other connection end. */
}

static void print(const char *when, struct holdings held)
{
    printf("%s: heap %ld KiB, resident %ld KiB, server %ld KiB, %d descriptors, %d segments\n",
           when, held.heap, held.resident, held.server_resident, held.descriptors, held.segments);
}

TEST(memory_descriptors_and_segments_stay_flat)
{
    const char *setting = getenv("SOAK_FRAMES");
    long frames = setting ? strtol(setting, NULL, 10) : SHORT_RUN;
    pid_t server = server_start("-screen 0 320x240x24 -extension GLX")->pid;
    Display *lasting = display_open();

    /* Left to adapt this, glibc keeps megabytes of freed images, more or fewer by chance. */
    mallopt(M_MMAP_THRESHOLD, 128 << 10);
    for (int cycle = 0; cycle < WARM_CYCLES; cycle++)
        run_cycle(lasting);
    struct holdings start = measure(server);
    for (long frame = 0; frame < frames; frame += FRAMES_PER_CYCLE)
        run_cycle(lasting);
    struct holdings end = measure(server);

    if (setting) {
        print("start", start);
        print("end", end);
    }
    ck_assert_int_eq(end.descriptors, start.descriptors);
    ck_assert_int_eq(end.segments, start.segments);
    ck_assert_int_le(end.heap, start.heap + 64);
    ck_assert_int_le(end.server_resident, start.server_resident + 1024);
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__) /* They hold on to memory. */
    ck_assert_int_le(end.resident, start.resident + 1024);
#endif
    XCloseDisplay(lasting);
}
