/* Few primitives and many fragments. */
#include "bench/scenes/scenes.h"

static void load_texture(GLuint name, GLenum min_filter)
{
    glBindTexture(GL_TEXTURE_2D, name);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, min_filter);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, WIDTH);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 512, 512, 0, GL_RGBA, GL_UNSIGNED_BYTE, bytes);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
    glEnable(GL_TEXTURE_2D);
}

static void layers(int count)
{
    for (int i = 0; i < count; i++) {
        glBegin(GL_QUADS);
        for (int corner = 0; corner < 4; corner++) {
            float x = corner == 1 || corner == 2;
            float y = corner >= 2;

            glColor4f(1 - 0.5F * x, 0.5F + 0.5F * y, 1 - 0.1F * i, 0.5F);
            glTexCoord2f(3 * x + frame * 0.01F, 3 * y + 0.37F * i);
            glMultiTexCoord2f(GL_TEXTURE1, x, y);
            glVertex3f(24 * x - 12, 12 * y - 4, 0.2F * i - 5 * y - 3);
        }
        glEnd();
    }
}

static void facing_view(void)
{
    deep_view();
    glLoadIdentity();
}

static void fill_shaded(void)
{
    facing_view();
    layers(6);
}

static void fill_blended(void)
{
    if (frame == 0)
        load_texture(1, GL_LINEAR);
    facing_view();
    blend_over();
    layers(4);
}

static void fill_lightmapped(void)
{
    if (frame == 0) {
        load_texture(1, GL_LINEAR_MIPMAP_LINEAR);
        glActiveTexture(GL_TEXTURE1);
        load_texture(2, GL_LINEAR);
        glEnable(GL_FOG);
        glFogf(GL_FOG_DENSITY, 0.05F);
    }
    facing_view();
    layers(2);
}

static void particles(void)
{
    if (frame == 0)
        load_texture(1, GL_LINEAR_MIPMAP_NEAREST);
    flat_view();
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE);
    glColor4f(1, 0.7F, 0.4F, 0.2F);
    glBegin(GL_QUADS);
    for (int i = 0; i < 4 * 5000; i++) {
        float x = i % 4 == 1 || i % 4 == 2;
        float y = i % 4 >= 2;

        glTexCoord2f(x, y);
        glVertex2f((scatter(i / 4) + frame) % WIDTH + 16 * x, scatter(~(i / 4)) % HEIGHT + 16 * y);
    }
    glEnd();
}

const struct scene fill_scenes[] = {
    SCENE(fill_shaded), SCENE(fill_blended), SCENE(fill_lightmapped), SCENE(particles), {0},
};
