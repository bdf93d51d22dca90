#include "tests/support/glx.h"

static _Atomic int error_count;
static _Atomic int error_code;

GLXFBConfig best_config(Display *display, const int *list)
{
    int count;
    GLXFBConfig *configs = glXChooseFBConfig(display, DefaultScreen(display), list, &count);

    expect(configs && count > 0, "no config matches");
    GLXFBConfig best = configs[0];
    XFree(configs);
    return best;
}

int config_attribute(Display *display, GLXFBConfig config, int attribute)
{
    int value;

    expect(glXGetFBConfigAttrib(display, config, attribute, &value) == Success,
           "configs have no attribute 0x%X", attribute);
    return value;
}

int drawable_attribute(Display *display, GLXDrawable drawable, int attribute)
{
    unsigned value = 0xBAD;

    glXQueryDrawable(display, drawable, attribute, &value);
    return (int)value;
}

Window window_for_config(Display *display, GLXFBConfig config, int width, int height)
{
    XVisualInfo *visual = glXGetVisualFromFBConfig(display, config);

    expect(visual, "the config has no visual");
    Window window = window_create(display, visual, width, height);
    XFree(visual);
    return window;
}

GLXPbuffer pbuffer_create(Display *display, GLXFBConfig config, int width, int height)
{
    return glXCreatePbuffer(display, config,
                            LIST(GLX_PBUFFER_WIDTH, width, GLX_PBUFFER_HEIGHT, height));
}

GLXContext context_create(Display *display, GLXFBConfig config, GLXContext share)
{
    GLXContext context = glXCreateNewContext(display, config, GLX_RGBA_TYPE, share, True);

    expect(context, "no context");
    return context;
}

void clear_to(uint32_t color)
{
    glClearColor((float)(color >> 16 & 0xFF) / 255, (float)(color >> 8 & 0xFF) / 255,
                 (float)(color & 0xFF) / 255, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

uint32_t read_at(int x, int y)
{
    uint32_t color = 0xBAD;

    glReadPixels(x, y, 1, 1, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, &color);
    return color & 0xFFFFFF;
}

uint32_t pixmap_pixel(Display *display, Pixmap pixmap)
{
    XImage *image = XGetImage(display, pixmap, 0, 0, 1, 1, AllPlanes, ZPixmap);

    expect(image, "cannot read the pixmap");
    uint32_t pixel = XGetPixel(image, 0, 0) & 0xFFFFFF;
    XDestroyImage(image);
    return pixel;
}

int get_integer(GLenum name)
{
    GLint values[4] = {0xBAD};

    glGetIntegerv(name, values);
    return values[0];
}

static int record(Display *display, XErrorEvent *event)
{
    (void)display;
    error_count++;
    error_code = event->error_code;
    return 0;
}

void record_x_errors(void)
{
    XSetErrorHandler(record);
}

void expect_x_error_at(struct place place, Display *display, int code)
{
    XSync(display, False);
    expect_at(place, error_count == (code != Success) && error_code == code,
              "%d X errors, the last %d, in place of %d", error_count, error_code, code);
    error_count = 0;
    error_code = Success;
}

int glx_error_base(Display *display)
{
    int errors;
    int events;

    expect(glXQueryExtension(display, &errors, &events), "there is no GLX");
    return errors;
}
