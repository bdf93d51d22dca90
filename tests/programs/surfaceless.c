/* Prints the vendor of EGL's surfaceless platform, and then fails for a reason of its own. */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <stdio.h>
#include <stdlib.h>

int main(void)
{
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);

    if (eglInitialize(display, NULL, NULL))
        puts(eglQueryString(display, EGL_VENDOR));
    return EXIT_FAILURE;
}
