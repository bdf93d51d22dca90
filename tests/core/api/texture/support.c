#include "tests/core/api/texture/support.h"

#include <stdlib.h>

GLuint new_texture(GLenum target)
{
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(target, texture);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glEnable(target);
    return texture;
}

const uint32_t *solid(uint32_t color)
{
    static uint32_t words[512 * 512];
    if (words[0] != color)
        for (int i = 0; i < COUNT_OF(words); i++)
            words[i] = color;
    return words;
}

void solid_level(GLenum target, int level, int width, int height, uint32_t color)
{
    glTexImage2D(target, level, GL_RGBA8, width, height, 0, WORDS, solid(color));
}

GLuint new_solid_texture(int width, int height, uint32_t color)
{
    GLuint texture = new_texture(GL_TEXTURE_2D);
    solid_level(GL_TEXTURE_2D, 0, width, height, color);
    return texture;
}

uint32_t texel_at(GLenum target, int level, int x, int y)
{
    int width = level_parameter(target, level, GL_TEXTURE_WIDTH);
    int height = level_parameter(target, level, GL_TEXTURE_HEIGHT);
    expect(x < width && y < height, "level %d is only %d by %d", level, width, height);
    uint32_t *texels = calloc((size_t)width * height, sizeof *texels);
    glGetTexImage(target, level, WORDS, texels);
    uint32_t texel = texels[y * width + x];
    free(texels);
    return texel;
}

void unpack_color(uint32_t color, float rgba[4])
{
    static const int shifts[] = {16, 8, 0, 24};
    for (int i = 0; i < 4; i++)
        rgba[i] = (float)(color >> shifts[i] & 0xFF) / 255;
}

void set_color(uint32_t color)
{
    glColor4ub(color >> 16, color >> 8, color, color >> 24);
}

void clear_to(uint32_t color)
{
    float rgba[4];
    unpack_color(color, rgba);
    glClearColor(rgba[0], rgba[1], rgba[2], rgba[3]);
    glClear(GL_COLOR_BUFFER_BIT);
}

void draw_quad(int x, int y, int width, int height)
{
    glBegin(GL_TRIANGLE_STRIP);
    for (int corner = 0; corner < 4; corner++) {
        glTexCoord2i(corner % 2, corner / 2);
        glVertex2i(x + corner % 2 * width, y + corner / 2 * height);
    }
    glEnd();
}

uint32_t sample_at(float s, float t, float r)
{
    glTexCoord3f(s, t, r);
    glRecti(0, 0, 1, 1);
    return pixel_at(0, 0);
}

GLint integer(GLenum pname)
{
    GLint value = -1;
    glGetIntegerv(pname, &value);
    return value;
}

GLint buffer_parameter(GLenum pname)
{
    GLint value = -1;
    glGetBufferParameteriv(GL_ARRAY_BUFFER, pname, &value);
    return value;
}

GLint level_parameter(GLenum target, int level, GLenum pname)
{
    GLint value = -1;
    glGetTexLevelParameteriv(target, level, pname, &value);
    return value;
}
