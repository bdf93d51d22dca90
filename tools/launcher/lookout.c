/* All of libtessera-lookout.so, which the launcher preloads. It says what only the program's own
 * process can know: that it has loaded another OpenGL, or has failed for want of a display.
 * It is loaded into every child of a program, so it needs only libc. */
#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <link.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#pragma GCC visibility push(default)
#include <xcb/xcb.h>
void __gmon_start__(void);
#pragma GCC visibility pop

/* ---- Another OpenGL */

/* libc loads libraries too, such as iconv's, while it holds its locks. So nothing here may consult
 * the locale, as fnmatch would. */
static bool name_begins(const char *path, const char *start)
{
    return strncmp(basename(path), start, strlen(start)) == 0;
}

static int is_glvnd_dispatch(struct dl_phdr_info *library, size_t size, void *unused)
{
    (void)size;
    (void)unused;
    return name_begins(library->dlpi_name, "libGLdispatch");
}

/* GLVND's libGL and libEGL only pass calls on to a vendor, which may well be Tessera. */
static bool draws(const char *path)
{
    if (name_begins(path, "libGLX_") || name_begins(path, "libEGL_") ||
        name_begins(path, "libOSMesa"))
        return true;
    return (name_begins(path, "libGL.so") || name_begins(path, "libEGL.so.")) &&
           !dl_iterate_phdr(is_glvnd_dispatch, NULL);
}

/* Its names are links to it, or in a copied tree lie beside this library. */
static bool is_tessera(const char *path)
{
    char real[PATH_MAX];
    Dl_info self;

    if (strstr(basename(path), "tessera") ||
        (realpath(path, real) && name_begins(real, "libtessera")))
        return true;
    return dladdr((void *)is_tessera, &self) &&
           strncmp(path, self.dli_fname, basename(self.dli_fname) - self.dli_fname) == 0;
}

static int is_tesseras_egl(struct dl_phdr_info *library, size_t size, void *unused)
{
    (void)size;
    (void)unused;
    return name_begins(library->dlpi_name, "libEGL.so") && is_tessera(library->dlpi_name);
}

/* A program may bring only a part of GLVND, and so get the rest from Tessera. GLVND then knows of
 * no context that EGL makes current, and drops every call. */
static bool completes_a_mix(const char *path)
{
    return (name_begins(path, "libGLdispatch") || name_begins(path, "libEGL.so")) &&
           dl_iterate_phdr(is_glvnd_dispatch, NULL) && dl_iterate_phdr(is_tesseras_egl, NULL);
}

static void inspect(const char *path)
{
    static atomic_flag said = ATOMIC_FLAG_INIT;

    if (draws(path) && !is_tessera(path) && !atomic_flag_test_and_set(&said))
        dprintf(STDERR_FILENO, "tessera-run: %s has loaded another OpenGL than Tessera: %s\n",
                program_invocation_short_name, path);
    if (completes_a_mix(path) && !atomic_flag_test_and_set(&said))
        dprintf(STDERR_FILENO,
                "tessera-run: %s has a GLVND without libEGL; if it draws nothing, use --glvnd\n",
                program_invocation_short_name);
}

/* The start-up code of every shared object calls this hook of the profiler's, if it exists. That
 * tells of each library as it is loaded. Standing in for dlopen would change whose RPATH applies,
 * and LD_AUDIT leaves too little thread-local storage for some programs to start. */
void __gmon_start__(void)
{
    int error = errno;
    Dl_info caller;

    if (dladdr(__builtin_return_address(0), &caller))
        inspect(caller.dli_fname);
    errno = error;
}

/* ---- No display. Many programs do without one, so that is brought up only after a failure. */

static atomic_bool had_display;

static void explain_failure(int status, void *unused)
{
    const char *name = getenv("DISPLAY");

    (void)unused;
    if (status == EXIT_SUCCESS || had_display)
        return;
    if (name && *name)
        dprintf(STDERR_FILENO,
                "tessera-run: cannot open the display %s: set DISPLAY, or use --headless\n", name);
    else
        dprintf(STDERR_FILENO,
                "tessera-run: there is no display: set DISPLAY, or use --headless\n");
}

/* A display that the program has named is its own affair. */
static void note_failure(const char *name)
{
    static atomic_flag registered = ATOMIC_FLAG_INIT;
    const char *usual = getenv("DISPLAY");

    if ((!name || !*name || (usual && strcmp(name, usual) == 0)) &&
        !atomic_flag_test_and_set(&registered))
        on_exit(explain_failure, NULL);
}

/* RTLD_NEXT does not see a libxcb that came in with a plugin, perhaps under a name of its own. */
static void *find_for(const void *return_address, const char *name)
{
    void *function = dlsym(RTLD_NEXT, name);
    Dl_info caller;

    if (!function && dladdr(return_address, &caller)) {
        void *library = dlopen(caller.dli_fname, RTLD_LAZY | RTLD_NOLOAD);

        if (library) {
            function = dlsym(library, name);
            dlclose(library);
        }
    }
    return function ? function : dlsym(dlopen("libxcb.so.1", RTLD_LAZY), name);
}

#define OF_XCB(name) ((__typeof__(name) *)find_for(__builtin_return_address(0), #name))

/* XOpenDisplay calls these two, however the program has found that. */
int xcb_parse_display(const char *name, char **host, int *display, int *screen)
{
    int parsed = OF_XCB(xcb_parse_display)(name, host, display, screen);

    if (!parsed)
        note_failure(name);
    return parsed;
}

xcb_connection_t *xcb_connect(const char *displayname, int *screenp)
{
    xcb_connection_t *connection = OF_XCB(xcb_connect)(displayname, screenp);

    if (OF_XCB(xcb_connection_has_error)(connection))
        note_failure(displayname);
    else
        had_display = true;
    return connection;
}
