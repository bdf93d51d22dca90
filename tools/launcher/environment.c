/* Finds Tessera's private directory, and points the dynamic linker, GLVND and X servers at it. */
#include "tools/launcher/launcher.h"

#include <libgen.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define PLUGIN_VARIABLE "LIBGL_DRIVERS_PATH"

/* In the build tree, in an installed tree wherever it has been moved, and where it was put. */
static const char *const places[] = {"lib", TS_PKGLIBDIR_FROM_BINDIR, TS_PKGLIBDIR};

static char directory[PATH_MAX];
static char *users_drivers; /* What PLUGIN_VARIABLE held, or NULL. */

static void find_directory(void)
{
    char launcher[PATH_MAX];
    const char *home = realpath("/proc/self/exe", launcher) ? dirname(launcher) : ".";

    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        char *place = format_text("%s/%s", places[i][0] == '/' ? "" : home, places[i]);
        char *library = format_text("%s/libtessera.so.0", place);
        bool found = access(library, R_OK) == 0 && realpath(place, directory);

        free(library);
        free(place);
        if (found)
            return;
    }
    fail("cannot find Tessera's libraries in %s/lib or %s", home, TS_PKGLIBDIR);
}

/* Takes over `item`. */
static void add_to_list(const char *variable, char *item, bool first)
{
    const char *old = getenv(variable);

    if (old && *old) {
        char *list = format_text("%s:%s", first ? item : old, first ? old : item);

        free(item);
        item = list;
    }
    setenv(variable, item, 1);
    free(item);
}

/* A space would split the path, so then the library is left to be found by its name. */
static void preload(const char *library)
{
    add_to_list("LD_PRELOAD",
                strchr(directory, ' ') ? format_text("%s", library)
                                       : format_text("%s/%s", directory, library),
                false);
}

void choose_tessera(bool glvnd)
{
    find_directory();
    if (strpbrk(directory, ":;"))
        fail("the dynamic linker cannot search %s, for the ':' or ';' in it", directory);
    add_to_list("LD_LIBRARY_PATH", format_text("%s%s", directory, glvnd ? "/glvnd" : ""), true);
    preload("libtessera-colormap.so");
    preload("libtessera-lookout.so");

    /* Even without --glvnd: an RPATH, which beats LD_LIBRARY_PATH, may lead to a copy of GLVND. */
    char *manifest = format_text("%s/glvnd/tessera.json", directory);
    setenv("__GLX_VENDOR_LIBRARY_NAME", "tessera", 1);
    setenv("__EGL_VENDOR_LIBRARY_FILENAMES", manifest, 1);
    free(manifest);
}

bool choose_plugin(void)
{
    char *plugin = format_text("%s/swrast_dri.so", directory);
    bool exists = access(plugin, R_OK) == 0;

    free(plugin);
    if (getenv(PLUGIN_VARIABLE))
        users_drivers = format_text("%s", getenv(PLUGIN_VARIABLE));
    if (exists)
        setenv(PLUGIN_VARIABLE, directory, 1);
    return exists;
}

void forget_plugin(void)
{
    if (users_drivers)
        setenv(PLUGIN_VARIABLE, users_drivers, 1);
    else
        unsetenv(PLUGIN_VARIABLE);
}
