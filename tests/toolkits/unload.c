/* A program that loads libGL, or with an argument libEGL, for a while, as a plugin does. It unloads
 * it while the connection is open and a thread that used it is running, so both end after the
 * library has been closed. So does a fork. */
#include <EGL/egl.h>
#include <GL/glx.h>
#include <dlfcn.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define CALL(function, ...) ((__typeof__(&(function)))dlsym(library, #function))(__VA_ARGS__)

static bool through_egl;

static void draw_through_glx(void *library, Display *display, Window window)
{
    XVisualInfo *visual =
        CALL(glXChooseVisual, display, 0, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, None});

    CALL(glXMakeCurrent, display, window, CALL(glXCreateContext, display, visual, NULL, True));
    XFree(visual);
    CALL(glRecti, -1, -1, 1, 1);
    CALL(glXSwapBuffers, display, window);
}

static void draw_through_egl(void *library, Display *native, Window window)
{
    EGLDisplay display = CALL(eglGetDisplay, native);
    EGLConfig config;
    EGLint count;

    CALL(eglInitialize, display, NULL, NULL);
    CALL(eglBindAPI, EGL_OPENGL_API);
    CALL(eglChooseConfig, display, NULL, &config, 1, &count);
    EGLSurface surface = CALL(eglCreateWindowSurface, display, config, window, NULL);
    CALL(eglMakeCurrent, display, surface, surface,
         CALL(eglCreateContext, display, config, EGL_NO_CONTEXT, NULL));
    CALL(glRecti, -1, -1, 1, 1);
    CALL(eglSwapBuffers, display, surface);
}

static void *draw_and_unload(void *display)
{
    void *library = dlopen(through_egl ? "libEGL.so.1" : "libGL.so.1", RTLD_NOW);
    if (!library)
        return NULL;

    (through_egl ? draw_through_egl : draw_through_glx)(library, display,
                                                        DefaultRootWindow(display));
    const char *renderer = (const char *)CALL(glGetString, GL_RENDERER);
    if (renderer && strstr(renderer, "Tessera"))
        puts("drew");
    dlclose(library);
    return NULL;
}

int main(int argc, char **argv)
{
    int status;

    through_egl = argc > 1 && strcmp(argv[1], "egl") == 0;
    XInitThreads();
    for (int i = 0; i < 3; i++) {
        Display *display = XOpenDisplay(NULL);
        pthread_t thread;

        if (!display || pthread_create(&thread, NULL, draw_and_unload, display) != 0)
            return 1;
        pthread_join(thread, NULL);
        XCloseDisplay(display);
    }
    if (fork() == 0)
        _exit(0);
    return wait(&status) < 0 || status != 0;
}
