/* Finds Tessera's private directory, and points the dynamic linker or GLVND at it. */
#include "tools/launcher/launcher.h"

#include <libgen.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define COLORMAP_LIBRARY "libtessera-colormap.so"

/* In the build tree, in an installed tree wherever it has been moved, and where it was put. */
static const char *const places[] = {"lib", TS_PKGLIBDIR_FROM_BINDIR, TS_PKGLIBDIR};

static void find_directory(char directory[PATH_MAX])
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

void choose_tessera(bool glvnd)
{
    char directory[PATH_MAX];

    find_directory(directory);
    if (strpbrk(directory, ":;"))
        fail("the dynamic linker cannot search %s, for the ':' or ';' in it", directory);
    add_to_list("LD_LIBRARY_PATH", format_text("%s%s", directory, glvnd ? "/glvnd" : ""), true);

    /* A space would split the path, so then the library is left to be found by its name. */
    add_to_list("LD_PRELOAD",
                strchr(directory, ' ') ? format_text(COLORMAP_LIBRARY)
                                       : format_text("%s/" COLORMAP_LIBRARY, directory),
                false);
    if (glvnd) {
        char *manifest = format_text("%s/glvnd/tessera.json", directory);

        setenv("__GLX_VENDOR_LIBRARY_NAME", "tessera", 1);
        setenv("__EGL_VENDOR_LIBRARY_FILENAMES", manifest, 1);
        free(manifest);
    }
}
