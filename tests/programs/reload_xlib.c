/* A program that loads Xlib for a while, twice, as it would with a plugin. The launcher's preloaded
 * library has to find Xlib's functions each time. */
#include <X11/Xlib.h>
#include <dlfcn.h>
#include <stdio.h>
#include <sys/mman.h>

/* What is found through RTLD_DEFAULT stays loaded, so only the preloaded function is. */
#define CALL(library, name, ...) ((__typeof__(&(name)))dlsym(library, #name))(__VA_ARGS__)

int main(void)
{
    for (int i = 0; i < 2; i++) {
        void *xlib = dlopen("libX11.so.6", RTLD_NOW | RTLD_GLOBAL);
        Display *display = xlib ? CALL(xlib, XOpenDisplay, NULL) : NULL;
        if (!display)
            return 1;

        CALL(RTLD_DEFAULT, XSync, display, False);
        CALL(xlib, XCloseDisplay, display);
        dlclose(xlib);
        /* This takes its place, so that it cannot come back to the same address. */
        if (mmap(NULL, 1 << 20, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) == MAP_FAILED)
            return 1;
    }
    puts("reloaded");
    return 0;
}
