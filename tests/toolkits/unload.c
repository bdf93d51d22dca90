/* A program that loads libGL for a while, as a plugin does. It unloads it while the connection is
 * open and a thread that used it is running, so both end after the library has been closed. */
#include <GL/glx.h>
#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

#define CALL(function, ...) ((__typeof__(&(function)))dlsym(library, #function))(__VA_ARGS__)

static void *draw_and_unload(void *display)
{
    void *library = dlopen("libGL.so.1", RTLD_NOW);
    if (!library)
        return NULL;

    Window root = DefaultRootWindow(display);
    XVisualInfo *visual =
        CALL(glXChooseVisual, display, 0, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, None});
    CALL(glXMakeCurrent, display, root, CALL(glXCreateContext, display, visual, NULL, True));
    XFree(visual);
    CALL(glRecti, -1, -1, 1, 1);
    CALL(glXSwapBuffers, display, root);

    const char *renderer = (const char *)CALL(glGetString, GL_RENDERER);
    if (renderer && strstr(renderer, "Tessera"))
        puts("drew");
    dlclose(library);
    return NULL;
}

int main(void)
{
    XInitThreads();
    for (int i = 0; i < 3; i++) {
        Display *display = XOpenDisplay(NULL);
        pthread_t thread;

        if (!display || pthread_create(&thread, NULL, draw_and_unload, display) != 0)
            return 1;
        pthread_join(thread, NULL);
        XCloseDisplay(display);
    }
    return 0;
}
