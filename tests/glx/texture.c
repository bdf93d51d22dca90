/* GLX_EXT_texture_from_pixmap */
#include "tests/support/glx.h"

enum { WIDTH = 6, HEIGHT = 10 };

static void paint(Display *display, Pixmap pixmap, int y, int height, unsigned long pixel)
{
    GC gc = XCreateGC(display, pixmap, GCForeground, &(XGCValues){.foreground = pixel});

    XFillRectangle(display, pixmap, gc, 0, y, WIDTH, height);
    XFreeGC(display, gc);
}

static void bind(Display *display, GLXPixmap pixmap)
{
    GLX_FUNCTION(glXBindTexImageEXT)(display, pixmap, GLX_FRONT_LEFT_EXT, NULL);
}

static void release(Display *display, GLXPixmap pixmap)
{
    GLX_FUNCTION(glXReleaseTexImageEXT)(display, pixmap, GLX_FRONT_LEFT_EXT);
}

/* The way of compositors, with t = 0 at the top. */
static void draw_texture(int x)
{
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        int s = corner == 1 || corner == 2, t = corner / 2;
        glTexCoord2i(s, t);
        glVertex2i(x + s * WIDTH, (1 - t) * HEIGHT);
    }
    glEnd();
}

TEST_EACH(each_bind_takes_what_another_client_has_drawn_and_leaves_earlier_draws_alone, 2)
{
    if (_i)
        server_start("-extension MIT-SHM");
    const struct window *window = window_open(2 * WIDTH, HEIGHT, NULL);
    Display *display = window->display, *client = display_open();
    Pixmap pixmap = XCreatePixmap(client, window->id, WIDTH, HEIGHT, 24);
    GLXFBConfig config = best_config(display, LIST(GLX_BIND_TO_TEXTURE_RGB_EXT, True));

    paint(client, pixmap, 0, HEIGHT, BLUE);
    paint(client, pixmap, 0, 2, RED);
    XSync(client, False);
    GLXPixmap texture = glXCreatePixmap(display, config, pixmap,
                                        LIST(GLX_TEXTURE_FORMAT_EXT, GLX_TEXTURE_FORMAT_RGB_EXT));
    ck_assert(config_attribute(display, config, GLX_Y_INVERTED_EXT));
    glEnable(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    bind(display, texture);
    draw_texture(0);
    release(display, texture);

    paint(client, pixmap, 0, 2, GREEN);
    XSync(client, False);
    bind(display, texture);
    draw_texture(WIDTH);
    release(display, texture);
    glXDestroyPixmap(display, texture);
    window_swap(window);
    expect_shown(display, window->id, 0, 0, 2 * WIDTH, HEIGHT - 2, BLUE, 0);
    expect_shown(display, window->id, 0, HEIGHT - 2, WIDTH, 2, RED, 0);
    expect_shown(display, window->id, WIDTH, HEIGHT - 2, WIDTH, 2, GREEN, 0);
    XCloseDisplay(client);
}

TEST_EACH(the_texture_has_the_pixmaps_format_and_target_whatever_the_pixel_state, 4)
{
    static const struct {
        int depth, height, format, target;
        GLenum gl_target;
        uint32_t texel;
    } cases[] = {
        {32, HEIGHT, GLX_TEXTURE_FORMAT_RGBA_EXT, GLX_TEXTURE_2D_EXT, GL_TEXTURE_2D, 0x80402010},
        {32, HEIGHT, GLX_TEXTURE_FORMAT_RGB_EXT, GLX_TEXTURE_RECTANGLE_EXT, GL_TEXTURE_RECTANGLE,
         0xFF402010},
        {24, HEIGHT, GLX_TEXTURE_FORMAT_RGBA_EXT, GLX_TEXTURE_2D_EXT, GL_TEXTURE_2D, 0xFF402010},
        {24, 1, GLX_TEXTURE_FORMAT_RGB_EXT, GLX_TEXTURE_1D_EXT, GL_TEXTURE_1D, 0xFF402010},
    };
    const struct window *window = window_open(8, 8, NULL);
    Display *display = window->display;
    Pixmap pixmap = XCreatePixmap(display, window->id, WIDTH, cases[_i].height, cases[_i].depth);
    GLXPixmap texture = glXCreatePixmap(
        display, best_config(display, LIST(GLX_BIND_TO_TEXTURE_RGBA_EXT, True)), pixmap,
        LIST(GLX_TEXTURE_FORMAT_EXT, cases[_i].format, GLX_TEXTURE_TARGET_EXT, cases[_i].target));
    uint32_t texels[WIDTH * HEIGHT] = {0};

    ck_assert_int_eq(drawable_attribute(display, texture, GLX_TEXTURE_FORMAT_EXT),
                     cases[_i].format);
    ck_assert_int_eq(drawable_attribute(display, texture, GLX_TEXTURE_TARGET_EXT),
                     cases[_i].target);
    paint(display, pixmap, 0, HEIGHT, 0x80402010);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 99);
    glPixelTransferf(GL_RED_SCALE, 0);
    bind(display, texture);
    glPixelTransferf(GL_RED_SCALE, 1);
    glGetTexImage(cases[_i].gl_target, 0, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, texels);
    expect_no_error();
    ck_assert_uint_eq(texels[0], cases[_i].texel);
    ck_assert_uint_eq(texels[WIDTH * cases[_i].height - 1], cases[_i].texel);
}

TEST(what_gl_drew_on_the_current_pixmap_is_in_the_texture)
{
    Display *display = display_open();
    GLXFBConfig config = best_config(display, LIST(GLX_BIND_TO_MIPMAP_TEXTURE_EXT, True));
    GLXPixmap texture = glXCreatePixmap(
        display, config, XCreatePixmap(display, DefaultRootWindow(display), 2, 2, 24),
        LIST(GLX_TEXTURE_FORMAT_EXT, GLX_TEXTURE_FORMAT_RGB_EXT, GLX_MIPMAP_TEXTURE_EXT, True));
    uint32_t texel = 0;

    ck_assert(glXMakeCurrent(display, texture, context_create(display, config, NULL)));
    expect_tessera();
    clear_to(GREEN);
    bind(display, texture);
    glGenerateMipmapEXT(GL_TEXTURE_2D);
    glGetTexImage(GL_TEXTURE_2D, 1, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, &texel);
    ck_assert_uint_eq(texel, 0xFF000000 | GREEN);
    glXMakeCurrent(display, None, NULL);
    XCloseDisplay(display);
}

TEST(bad_uses_of_pixmaps_as_textures_get_their_errors)
{
    const struct window *window = window_open(8, 8, NULL);
    Display *display = window->display;
    GLXFBConfig config = best_config(display, LIST(GLX_DOUBLEBUFFER, False));
    Pixmap pixmap = XCreatePixmap(display, window->id, WIDTH, HEIGHT, 24);

    record_x_errors();
    glXCreatePixmap(display, config, pixmap,
                    LIST(GLX_TEXTURE_FORMAT_EXT, GLX_TEXTURE_FORMAT_RGBA_EXT));
    expect_glx_error(display, GLXBadFBConfig);
    glXCreatePixmap(display, config, pixmap,
                    LIST(GLX_TEXTURE_FORMAT_EXT, GLX_TEXTURE_FORMAT_RGB_EXT, GLX_TEXTURE_TARGET_EXT,
                         GLX_TEXTURE_1D_EXT));
    expect_x_error(display, BadValue);
    bind(display, window->id);
    expect_glx_error(display, GLXBadPixmap);
    release(display, glXCreatePixmap(display, config, pixmap, NULL));
    expect_x_error(display, BadMatch);

    GLXPixmap texture = glXCreatePixmap(display, config, pixmap,
                                        LIST(GLX_TEXTURE_FORMAT_EXT, GLX_TEXTURE_FORMAT_RGB_EXT));
    GLX_FUNCTION(glXBindTexImageEXT)(display, texture, GLX_BACK_LEFT_EXT, NULL);
    expect_x_error(display, BadValue);
}
