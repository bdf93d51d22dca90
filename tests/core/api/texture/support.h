/* What the tests of textures and framebuffers share. Colours are 0xAARRGGBB. */
#ifndef TS_TESTS_CORE_API_TEXTURE_SUPPORT_H
#define TS_TESTS_CORE_API_TEXTURE_SUPPORT_H

#include "tests/support/canvas.h"

/* The format and type of pixels that are such words. */
#define WORDS GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV

/* Binds and enables a new texture, filtered with GL_NEAREST, that replaces the colour. */
GLuint new_texture(GLenum target);
/* At least 512 × 512 words of one colour, until the next call. */
const uint32_t *solid(uint32_t color);
void solid_level(GLenum target, int level, int width, int height, uint32_t color);
GLuint new_solid_texture(int width, int height, uint32_t color);
/* Reads a texel of a two-dimensional image back. */
uint32_t texel_at(GLenum target, int level, int x, int y);

void unpack_color(uint32_t color, float rgba[4]);
void set_color(uint32_t color);
void clear_to(uint32_t color);
/* With texture coordinates from 0 to 1. */
void draw_quad(int x, int y, int width, int height);
/* Draws pixel (0, 0) with these texture coordinates, and returns it. */
uint32_t sample_at(float s, float t, float r);

GLint integer(GLenum pname);
GLint buffer_parameter(GLenum pname); /* Of the array buffer. */
GLint level_parameter(GLenum target, int level, GLenum pname);

#endif
