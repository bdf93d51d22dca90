/* Preloaded into an unmodified GL program to make its animation repeatable, and measure it.
 *
 * The program's own calls see a clock that moves 1/30 s a frame, a fixed pid and no sleeps;
 * libraries keep the real ones. After WARMUP swaps the stopwatch starts. FRAMES_COUNT swaps later
 * one "frames:" line of JSON is printed, and the process ends. Before that:
 *
 *   FRAMES_PICTURE     names a PPM file for the window, as read back from the X server.
 *   FRAMES_IDLE        is a number of seconds to sleep, to see what CPU time that costs. */
#include "tools/launcher/capture.h"

#include <EGL/egl.h>
#include <GL/glx.h>
#include <dlfcn.h>
#include <err.h>
#include <link.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

#define STAND_IN __attribute__((visibility("default")))
#define NEXT(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))
#define FROM_PROGRAM() in_program((uintptr_t)__builtin_return_address(0))

enum { EPOCH = 1700000000, FAKE_PID = 4242, WARMUP = 10 };

static uintptr_t program_start = UINTPTR_MAX;
static uintptr_t program_end;
static long frame;
static Window egl_window;
static Display *program_display;

static int note_program(struct dl_phdr_info *info, size_t size, void *data)
{
    (void)size;
    (void)data;
    for (int i = 0; i < info->dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &info->dlpi_phdr[i];
        uintptr_t start = info->dlpi_addr + segment->p_vaddr;

        if (segment->p_type != PT_LOAD)
            continue;
        if (start < program_start)
            program_start = start;
        if (start + segment->p_memsz > program_end)
            program_end = start + segment->p_memsz;
    }
    return 1; /* The first object is the program. */
}

static bool in_program(uintptr_t address)
{
    if (!program_end)
        dl_iterate_phdr(note_program, NULL);
    return address >= program_start && address < program_end;
}

/* Each reading adds a little, so that a loop waiting on the clock ends. */
static long fake_microseconds(void)
{
    static long readings;

    return frame * 33333 + 10 * readings++;
}

STAND_IN int gettimeofday(struct timeval *restrict tv, void *restrict tz)
{
    if (!FROM_PROGRAM())
        return (int)syscall(SYS_gettimeofday, tv, tz);

    long microseconds = fake_microseconds();
    *tv = (struct timeval){EPOCH + microseconds / 1000000, microseconds % 1000000};
    return 0;
}

STAND_IN time_t time(time_t *timer)
{
    time_t now = FROM_PROGRAM() ? EPOCH + fake_microseconds() / 1000000 : NEXT(time)(NULL);

    if (timer)
        *timer = now;
    return now;
}

STAND_IN pid_t getpid(void)
{
    return FROM_PROGRAM() ? FAKE_PID : (pid_t)syscall(SYS_getpid);
}

STAND_IN int usleep(useconds_t useconds)
{
    return FROM_PROGRAM() ? 0 : NEXT(usleep)(useconds);
}

STAND_IN int nanosleep(const struct timespec *requested_time, struct timespec *remaining)
{
    return FROM_PROGRAM() ? 0 : NEXT(nanosleep)(requested_time, remaining);
}

STAND_IN Display *XOpenDisplay(const char *name)
{
    Display *display = NEXT(XOpenDisplay)(name);

    if (display && !program_display) {
        program_display = display;
        XClearWindow(display, DefaultRootWindow(display)); /* Some programs draw on the root. */
    }
    return display;
}

STAND_IN int XCloseDisplay(Display *display)
{
    if (display == program_display)
        program_display = NULL;
    return NEXT(XCloseDisplay)(display);
}

static double milliseconds(clockid_t clock)
{
    struct timespec now;

    clock_gettime(clock, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec * 1e-6;
}

static int setting(const char *name, int fallback)
{
    const char *value = getenv(name);

    return value ? atoi(value) : fallback;
}

/* getrusage would also count the process that this one was forked from. */
static double peak_mebibytes(void)
{
    FILE *status = fopen("/proc/self/status", "r");
    char line[256];
    long kibibytes = 0;

    if (!status)
        err(EXIT_FAILURE, "/proc/self/status");
    while (fgets(line, sizeof line, status))
        sscanf(line, "VmHWM: %ld", &kibibytes);
    fclose(status);
    return (double)kibibytes / 1024;
}

static double idle_milliseconds(void)
{
    double start = milliseconds(CLOCK_PROCESS_CPUTIME_ID);

    sleep(setting("FRAMES_IDLE", 0));
    return milliseconds(CLOCK_PROCESS_CPUTIME_ID) - start;
}

static void save_window(Display *display, Window window, const char *path)
{
    XWindowAttributes size;

    XGetWindowAttributes(display, window, &size);
    uint32_t *colors = capture_window(display, window, (XRectangle){0, 0, size.width, size.height});
    FILE *file = fopen(path, "wb");
    if (!colors || !file)
        errx(EXIT_FAILURE, "cannot save the window in %s", path);
    fprintf(file, "P6\n%d %d\n255\n", size.width, size.height);
    for (int i = 0; i < size.width * size.height; i++)
        for (int shift = 16; shift >= 0; shift -= 8)
            putc_unlocked((uint8_t)(colors[i] >> shift), file);
    fclose(file);
    free(colors);
}

static void count_swap(Display *display, Window window)
{
    static double first;
    static double start;
    int count = setting("FRAMES_COUNT", 60);

    frame++;
    if (frame != 1 && frame != WARMUP && frame != WARMUP + count)
        return;
    glFinish();
    XSync(display, False);

    double now = milliseconds(CLOCK_MONOTONIC);
    if (frame <= WARMUP) {
        *(frame == 1 ? &first : &start) = now;
        return;
    }
    printf("\nframes: {\"frame_ms\": %f, \"first_frame_ms\": %f, \"idle_ms\": %f, "
           "\"peak_mib\": %f, \"renderer\": \"%s\"}\n",
           (now - start) / count, first, idle_milliseconds(), peak_mebibytes(),
           glGetString(GL_RENDERER));
    fflush(stdout);

    const char *picture = getenv("FRAMES_PICTURE");
    if (picture)
        save_window(display, window, picture);
    _exit(EXIT_SUCCESS);
}

STAND_IN void glXSwapBuffers(Display *dpy, GLXDrawable drawable)
{
    NEXT(glXSwapBuffers)(dpy, drawable);
    count_swap(dpy, drawable);
}

STAND_IN EGLSurface eglCreatePlatformWindowSurface(EGLDisplay dpy, EGLConfig config,
                                                   void *native_window,
                                                   const EGLAttrib *attrib_list)
{
    egl_window = *(Window *)native_window;
    return NEXT(eglCreatePlatformWindowSurface)(dpy, config, native_window, attrib_list);
}

/* For a program that has made its surface through a pointer from eglGetProcAddress. */
static Window topmost_window(Display *display)
{
    Window root;
    Window parent;
    Window *children = NULL;
    unsigned count = 0;

    XQueryTree(display, DefaultRootWindow(display), &root, &parent, &children, &count);
    Window topmost = root;
    for (unsigned i = 0; i < count; i++) {
        XWindowAttributes attributes;

        if (XGetWindowAttributes(display, children[i], &attributes) &&
            attributes.map_state == IsViewable)
            topmost = children[i];
    }
    XFree(children);
    return topmost;
}

STAND_IN EGLBoolean eglSwapBuffers(EGLDisplay dpy, EGLSurface surface)
{
    EGLBoolean swapped = NEXT(eglSwapBuffers)(dpy, surface);

    if (!egl_window)
        egl_window = topmost_window(program_display);
    count_swap(program_display, egl_window);
    return swapped;
}
