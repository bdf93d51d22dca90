/* Bitmaps, images, copies and reads. */
#include "bench/scenes/scenes.h"

static void text_bitmaps(void)
{
    flat_view();
    for (int row = 0; row < HEIGHT / 13; row++) {
        glColor3ub(255, 128 + 2 * row, 0);
        glRasterPos2i(0, row * 13);
        for (int column = 0; column < WIDTH / 8; column++) {
            glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT); /* As glutBitmapCharacter does. */
            glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
            draw_glyph((row + column + frame) % 96);
            glPopClientAttrib();
        }
    }
}

static void text_lists(void)
{
    static GLuint font;
    if (!font) {
        font = glGenLists(96);
        glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
        for (int c = 0; c < 96; c++) {
            glNewList(font + c, GL_COMPILE);
            draw_glyph(c);
            glEndList();
        }
        glListBase(font);
    }
    flat_view();
    for (int row = 0; row < HEIGHT / 13; row++) {
        GLubyte line[WIDTH / 8];
        for (int column = 0; column < WIDTH / 8; column++)
            line[column] = (row + column + frame) % 96;
        glRasterPos2i(0, row * 13);
        glCallLists(WIDTH / 8, GL_UNSIGNED_BYTE, line);
    }
}

/* Images change from frame to frame, as video does. */
static void draw_image(int width, int height, GLenum format, GLenum type)
{
    bytes[frame * 997 % 100000] ^= 0x80;
    glDrawPixels(width, height, format, type, bytes);
}

static void draw_rgba(void)
{
    flat_view();
    draw_image(WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE);
}
static void draw_rgb(void)
{
    flat_view();
    draw_image(WIDTH, HEIGHT, GL_RGB, GL_UNSIGNED_BYTE);
}
static void draw_565(void)
{
    flat_view();
    draw_image(WIDTH, HEIGHT, GL_RGB, GL_UNSIGNED_SHORT_5_6_5);
}

static void draw_zoomed(void)
{
    flat_view();
    glWindowPos2i(0, HEIGHT);
    glPixelZoom(4, -3);
    draw_image(WIDTH / 4, HEIGHT / 3, GL_BGRA, GL_UNSIGNED_BYTE);
}

static void draw_indexed(void)
{
    GLfloat ramp[3][256];
    for (int i = 0; i < 3 * 256; i++)
        ramp[i / 256][i % 256] = (i * (1 + i / 256) + frame) % 256 / 255.0F;
    for (int channel = 0; channel < 3; channel++)
        glPixelMapfv(GL_PIXEL_MAP_I_TO_R + channel, 256, ramp[channel]);
    flat_view();
    draw_image(WIDTH, HEIGHT, GL_COLOR_INDEX, GL_UNSIGNED_BYTE);
}

static void draw_float_windowed(void)
{
    const GLenum scales[] = {GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE};
    for (int channel = 0; channel < 3; channel++)
        glPixelTransferf(scales[channel], 1 + channel * 0.3F + frame * 0.001F);
    glPixelTransferf(GL_RED_BIAS, -0.2F);
    flat_view();
    floats[frame] = 1;
    glDrawPixels(WIDTH, HEIGHT, GL_LUMINANCE, GL_FLOAT, floats);
}

static void draw_sprites(void)
{
    flat_view();
    blend_over();
    for (int i = 0; i < 1000; i++) {
        glWindowPos2i((scatter(i) + frame) % WIDTH - 16, scatter(~i) % HEIGHT - 16);
        sprite[0] = i;
        glDrawPixels(SPRITE, SPRITE, GL_RGBA, GL_UNSIGNED_BYTE, sprite);
    }
}

static void draw_depth(void)
{
    flat_view();
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glColor3f(0, 0.5F, 1);
    glRasterPos2i(0, 0);
    floats[frame] = 0;
    glDrawPixels(WIDTH, HEIGHT, GL_DEPTH_COMPONENT, GL_FLOAT, floats);
    glColor3f(1, 0.5F, 0);
    glRecti(0, 0, WIDTH, HEIGHT);
}

static void copy_scroll(void)
{
    draw_rgba();
    for (int i = 0; i < 4; i++) {
        glWindowPos2i(0, 13);
        glCopyPixels(0, 0, WIDTH, HEIGHT - 13, GL_COLOR);
    }
}

static void read_back(void)
{
    static GLubyte readback[WIDTH * HEIGHT * 3];

    draw_rgba();
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGB, GL_UNSIGNED_BYTE, readback);
    glDrawPixels(WIDTH, 64, GL_RGB, GL_UNSIGNED_BYTE, readback + WIDTH * 3 * 300);
}

/* Every sum is 0 or 1, because llvmpipe wrongly accumulates through an sRGB curve. */
static void accumulate(void)
{
    glClearColor(0, 0, 0, 1);
    for (int i = 0; i < 4; i++) {
        flat_view();
        glColor3f(i < 2, i >= 2, 0);
        glRecti(100 + i / 2 * 200 + frame % 100, 100, 800 + i / 2 * 200, 600);
        glAccum(i ? GL_ACCUM : GL_LOAD, 0.5F);
    }
    glAccum(GL_RETURN, 1);
}

const struct scene pixel_scenes[] = {
    SCENE(text_bitmaps),
    SCENE(text_lists),
    SCENE(draw_rgba),
    SCENE(draw_rgb),
    SCENE(draw_565),
    SCENE(draw_zoomed),
    SCENE(draw_indexed),
    SCENE(draw_float_windowed),
    SCENE(draw_sprites),
    SCENE(draw_depth),
    SCENE(copy_scroll),
    SCENE(read_back),
    {"accumulate", accumulate, .accum_bits = 16},
    {0},
};
