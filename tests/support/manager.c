#include "tests/support/manager.h"

#include "tests/support/window.h"

#include <X11/Xutil.h>
#include <pthread.h>

static Display *manager;
static Window mailbox;
static XContext frames;
static pthread_t thread;

/* A client's window can be gone at any moment. */
static int excuse_the_manager(Display *display, XErrorEvent *error)
{
    expect(display == manager, "X error %d from request %d", error->error_code,
           error->request_code);
    return 0;
}

static Window frame_of(Window window)
{
    XPointer frame = NULL;

    XFindContext(manager, window, frames, &frame);
    return (Window)frame;
}

static void show(Window window)
{
    XWindowAttributes place;

    if (!frame_of(window) && XGetWindowAttributes(manager, window, &place)) {
        Window frame = XCreateSimpleWindow(manager, place.root, place.x, place.y, place.width,
                                           place.height, 0, 0, 0);
        XSaveContext(manager, window, frames, (XPointer)frame);
        XSelectInput(manager, frame, SubstructureRedirectMask | SubstructureNotifyMask);
        XReparentWindow(manager, window, frame, 0, 0);
        XMapWindow(manager, frame);
    }
    XMapWindow(manager, window);
}

static void resize(const XConfigureRequestEvent *request)
{
    if (frame_of(request->window))
        XResizeWindow(manager, frame_of(request->window), request->width, request->height);
    XResizeWindow(manager, request->window, request->width, request->height);
}

static void forget(Window window)
{
    if (frame_of(window))
        XDestroyWindow(manager, frame_of(window));
    XDeleteContext(manager, window, frames);
}

static void *manage(void *unused)
{
    for (XEvent event = {0}; event.type != ClientMessage;) {
        XNextEvent(manager, &event);
        if (event.type == MapRequest)
            show(event.xmaprequest.window);
        else if (event.type == ConfigureRequest)
            resize(&event.xconfigurerequest);
        else if (event.type == DestroyNotify)
            forget(event.xdestroywindow.window);
    }
    return unused;
}

void manager_start(void)
{
    manager = display_open();
    frames = XUniqueContext();
    mailbox = XCreateSimpleWindow(manager, DefaultRootWindow(manager), 0, 0, 1, 1, 0, 0, 0);
    XSetErrorHandler(excuse_the_manager);
    XSelectInput(manager, DefaultRootWindow(manager), SubstructureRedirectMask);
    XSync(manager, False);
    expect(pthread_create(&thread, NULL, manage, NULL) == 0, "no thread");
}

void manager_stop(void)
{
    wake_event_loop(mailbox);
    pthread_join(thread, NULL);
    XCloseDisplay(manager);
}
