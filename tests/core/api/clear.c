/* Clears (section 4.2.3) and occlusion queries (4.1.7). */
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

static GLuint result_of(GLuint query)
{
    GLuint result = 0, available = 0;
    glGetQueryObjectuiv(query, GL_QUERY_RESULT_AVAILABLE, &available);
    ck_assert(available);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &result);
    return result;
}

TEST(a_query_counts_the_fragments_that_pass_while_it_is_active)
{
    canvas_open(300, 100);
    glEnable(GL_DEPTH_TEST);
    glClear(all);
    glRecti(0, 0, 100, 100);
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glRecti(0, 0, 300, 50);
    glFlush();
    glRecti(0, 0, 300, 51);
    glEndQuery(GL_SAMPLES_PASSED);
    glBeginQuery(GL_SAMPLES_PASSED, 2);
    glColorMask(0, 0, 0, 0);
    glRecti(0, 0, 300, 52);
    glColorMask(1, 1, 1, 1);
    glClear(all);
    glEndQuery(GL_SAMPLES_PASSED);
    glRecti(0, 0, 300, 100);
    ck_assert_uint_eq(result_of(2), 200);
    ck_assert_uint_eq(result_of(1), 200 * 51);
}

TEST(a_query_may_be_restarted_or_deleted_before_it_is_rendered)
{
    canvas_open(10, 10);
    for (int i = 0; i < 4; i++) {
        glBeginQuery(GL_SAMPLES_PASSED, 1 + i / 2);
        glRecti(0, 0, 10, 1 + i);
        if (i == 3)
            glDeleteQueries(1, (GLuint[]){2});
        glEndQuery(GL_SAMPLES_PASSED);
    }
    expect_error(GL_INVALID_OPERATION); /* Deleting the last one had ended it. */
    ck_assert_uint_eq(result_of(1), 20);
    ck_assert(!glIsQuery(2));
    expect_no_error();
}

TEST(misuse_of_queries_gives_the_specified_errors)
{
    canvas_open(1, 1);
    GLuint name;
    GLint value;
    glGenQueries(1, &name);
    ck_assert(!glIsQuery(name));
    glGetQueryObjectiv(name, GL_QUERY_RESULT, &value);
    expect_error(GL_INVALID_OPERATION);
    glEndQuery(GL_SAMPLES_PASSED);
    expect_error(GL_INVALID_OPERATION);
    glBeginQuery(GL_SAMPLES_PASSED, 0);
    expect_error(GL_INVALID_OPERATION);
    glBeginQuery(GL_FOG, name);
    expect_error(GL_INVALID_ENUM);
    glGenQueries(-1, &name);
    expect_error(GL_INVALID_VALUE);

    glBeginQuery(GL_SAMPLES_PASSED, name);
    glGetQueryiv(GL_SAMPLES_PASSED, GL_CURRENT_QUERY, &value);
    ck_assert(value == (GLint)name && glIsQuery(name));
    glBeginQuery(GL_SAMPLES_PASSED, name + 1);
    expect_error(GL_INVALID_OPERATION);
    glGetQueryObjectiv(name, GL_QUERY_RESULT, &value);
    expect_error(GL_INVALID_OPERATION);
}
