/* ARB_robustness: a query writes nothing unless all of its answer fits. */
#include "tests/support/canvas.h"

#include <string.h>

static void read_pixels(GLsizei size, void *to)
{
    glReadnPixelsARB(0, 0, 1, 2, GL_RGB, GL_UNSIGNED_BYTE, size, to);
}

static void get_texels(GLsizei size, void *to)
{
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA, 2, 0, GL_RED, GL_BYTE, "ab");
    glGetnTexImageARB(GL_TEXTURE_1D, 0, GL_RG, GL_FLOAT, size, to);
}

static void get_blocks(GLsizei size, void *to)
{
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RED_RGTC1, 4, 4, 0, 8, "abcdefgh");
    glGetnCompressedTexImageARB(GL_TEXTURE_2D, 0, size, to);
}

static void get_domain(GLsizei size, void *to)
{
    glGetnMapdvARB(GL_MAP2_NORMAL, GL_DOMAIN, size, to);
}

static void get_pixel_map(GLsizei size, void *to)
{
    glGetnPixelMapusvARB(GL_PIXEL_MAP_I_TO_I, size, to);
}

static void get_stipple(GLsizei size, void *to)
{
    glGetnPolygonStippleARB(size, to);
}

static void get_filter_column(GLsizei size, void *to)
{
    glSeparableFilter2D(GL_SEPARABLE_2D, GL_RGB, 1, 3, GL_RED, GL_BYTE, "a", "abc");
    glGetnSeparableFilterARB(GL_SEPARABLE_2D, GL_RED, GL_BYTE, 1, (char[1]){0}, size, to, NULL);
}

static const struct {
    void (*query)(GLsizei size, void *to);
    GLsizei needed;
} queries[] = {{read_pixels, 7},   {get_texels, 16},   {get_blocks, 8},       {get_domain, 32},
               {get_pixel_map, 2}, {get_stipple, 128}, {get_filter_column, 3}};

TEST_EACH(an_answer_needs_room_for_its_last_byte, COUNT_OF(queries))
{
    canvas_open(2, 2);
    _Alignas(double) uint8_t answer[160], untouched[sizeof answer];
    memset(untouched, 0x5A, sizeof answer);
    memcpy(answer, untouched, sizeof answer);
    GLsizei needed = queries[_i].needed;
    expect_gives(GL_INVALID_OPERATION, queries[_i].query(needed - 1, answer));
    ck_assert_mem_eq(answer, untouched, sizeof answer);
    expect_gives(GL_NO_ERROR, queries[_i].query(needed, answer));
    ck_assert_mem_ne(answer, untouched, needed);
    ck_assert_mem_eq(answer + needed, untouched, sizeof answer - needed);
    expect_gives(GL_NO_ERROR, glReadPixels(0, 0, 2, 2, GL_RGBA, GL_FLOAT, answer));
}
