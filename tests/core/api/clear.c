/* Clears (section 4.2.3). */
#include "tests/support/canvas.h"

static GLuint read_one(int x, GLenum format)
{
    GLuint value = 0;
    glReadPixels(x, 0, 1, 1, format, GL_UNSIGNED_INT, &value);
    return format == GL_DEPTH_COMPONENT ? value >> 8 : value;
}

static const GLbitfield all = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT;

TEST(a_clear_minds_the_scissor_and_not_the_viewport_or_the_tests)
{
    canvas_open(200, 50);
    glClear(all);
    glViewport(0, 0, 1, 1);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ZERO, GL_ONE);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_NEVER);
    glEnable(GL_SCISSOR_TEST);
    glScissor(3, -5, INT32_MAX, 45);
    glClearColor(1, 0.2F, 0, 0.6F);
    glClearDepth(0.2);
    glClearStencil(0x1A5);
    glClear(all);
    expect_rect(3, 0, 197, 40, 0x99FF3300);
    ck_assert_int_eq(count_pixels(0x99FF3300), 197 * 40);
    ck_assert_uint_eq(read_one(2, GL_DEPTH_COMPONENT), 0xFFFFFF);
    ck_assert_uint_eq(read_one(3, GL_DEPTH_COMPONENT), 0x333333);
    ck_assert_uint_eq(read_one(2, GL_STENCIL_INDEX), 0);
    ck_assert_uint_eq(read_one(3, GL_STENCIL_INDEX), 0xA5);
}

TEST(a_clear_minds_the_write_masks_and_the_front_stencil_mask)
{
    canvas_open(4, 4);
    glClear(all);
    glColorMask(0, 1, 0, 1);
    glDepthMask(GL_FALSE);
    glStencilMask(0x0F);
    glActiveStencilFaceEXT(GL_BACK);
    glStencilMask(0xF0);
    glClearColor(1, 1, 1, 1);
    glClearDepth(0);
    glClearStencil(0xFF);
    glClear(all);
    expect_pixel(0, 0, 0xFF00FF00);
    ck_assert_uint_eq(read_one(0, GL_DEPTH_COMPONENT), 0xFFFFFF);
    ck_assert_uint_eq(read_one(0, GL_STENCIL_INDEX), 0x0F);
}

TEST(an_index_clear_is_masked_to_the_buffer_and_by_the_index_mask)
{
    canvas_open_with(&(struct ts_config){.index_mode = true}, 4, 4, NULL);
    glClearIndex(0x1C3);
    glClear(all | GL_ACCUM_BUFFER_BIT);
    expect_pixel(1, 1, 0xC3);
    glIndexMask(0x0F);
    glClearIndex(0x3C);
    glClear(GL_COLOR_BUFFER_BIT);
    expect_pixel(1, 1, 0xCC);
    expect_no_error();
}

TEST(a_clear_keeps_its_place_among_draws)
{
    canvas_open(4, 4);
    glRecti(0, 0, 4, 4);
    glClear(GL_COLOR_BUFFER_BIT);
    glRecti(0, 0, 1, 1);
    ck_assert_int_eq(count_pixels(0xFFFFFFFF), 1);
}

TEST(selection_does_not_clear)
{
    canvas_open(4, 4);
    GLuint hits[4];
    glSelectBuffer(4, hits);
    glRenderMode(GL_SELECT);
    glClearColor(1, 1, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    expect_pixel(0, 0, 0);
}
