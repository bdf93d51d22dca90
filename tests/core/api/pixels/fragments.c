/* The fragments of bitmaps and of every kind of image are treated like any others. Each test runs
 * for each way to make a white square of 2 x 2 fragments at the raster position. */
#include "tests/support/canvas.h"

enum { BITMAP, COLORS, INDICES, DEPTHS, COPY, WAYS };

static void open_canvas(void)
{
    canvas_open(16, 16);
    glClearColor(0, 0, 0.2F, 1);
    glClearDepth(0.5);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glRecti(14, 14, 16, 16);
    for (GLenum map = GL_PIXEL_MAP_I_TO_R; map <= GL_PIXEL_MAP_I_TO_A; map++)
        glPixelMapfv(map, 1, (const GLfloat[]){1});
}

/* `z` is in the window. */
static void draw_square_here(int way, float z)
{
    static const uint32_t ones[] = {WHITE, WHITE, WHITE, WHITE};
    if (way == BITMAP)
        glBitmap(2, 2, 0, 0, 0, 0, (const GLubyte *)ones);
    else if (way == DEPTHS)
        glDrawPixels(2, 2, GL_DEPTH_COMPONENT, GL_FLOAT, (const GLfloat[]){z, z, z, z});
    else if (way == COPY)
        glCopyPixels(14, 14, 2, 2, GL_COLOR);
    else
        glDrawPixels(2, 2, way == COLORS ? GL_RGBA : GL_COLOR_INDEX, GL_UNSIGNED_BYTE, ones);
    expect_no_error();
}

static void draw_square(int way, int x, float z)
{
    glRasterPos3f((float)x, 0, 1 - 2 * z);
    draw_square_here(way, z);
}

TEST_EACH(fragments_take_the_texel_at_the_raster_texture_coordinates, WAYS)
{
    static const uint32_t texels[] = {0xFF102030, 0xFF405060, 0xFF708090, 0xFFA0B0C0};
    open_canvas();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glEnable(GL_TEXTURE_2D);
    glTexCoord4f(0.5F, 1.5F, 0, 2);
    draw_square(_i, 0, 0);
    expect_rect(0, 0, 2, 2, 0xFF708090);
}

/* The texture makes the primary colour black. */
TEST_EACH(lighting_adds_the_raster_secondary_color_whenever_that_was_set, WAYS)
{
    open_canvas();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, (GLubyte[4]){0});
    glEnable(GL_TEXTURE_2D);
    glSecondaryColor3f(0, 1, 0);
    glEnable(GL_LIGHTING);
    draw_square(_i, 0, 0); /* Lighting itself makes no secondary colour. */
    glPushAttrib(GL_CURRENT_BIT);
    glWindowPos2i(2, 0);
    draw_square_here(_i, 0);
    glPopAttrib();
    draw_square_here(_i, 0);
    glDisable(GL_LIGHTING);
    draw_square(_i, 4, 0);
    expect_rect(0, 0, 2, 2, 0xFF000000);
    expect_rect(2, 0, 2, 2, GREEN);
    expect_rect(4, 0, 2, 2, 0xFF000000);
}

TEST_EACH(fragments_are_fogged_by_the_raster_distance, WAYS)
{
    open_canvas();
    glEnable(GL_FOG);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogfv(GL_FOG_COLOR, (const GLfloat[]){1, 0, 0, 1});
    draw_square(_i, 0, 0.875F);
    expect_rect_near(0, 0, 2, 2, 0xFFFF4040, 1);
}

TEST_EACH(fragments_are_depth_tested_and_write_their_depth, WAYS)
{
    GLfloat depths[4];
    open_canvas();
    glEnable(GL_DEPTH_TEST);
    draw_square(_i, 0, 0.25F);
    draw_square(_i, 2, 0.75F);
    expect_rect(0, 0, 2, 2, WHITE);
    expect_rect(2, 0, 2, 2, 0xFF000033);
    glReadPixels(0, 0, 4, 1, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
    ck_assert_float_eq_tol(depths[1], 0.25F, 1e-6F);
    ck_assert_float_eq_tol(depths[2], 0.5F, 1e-6F);
}

TEST_EACH(fragments_are_alpha_tested, WAYS)
{
    open_canvas();
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_LESS, 0.5F);
    draw_square(_i, 0, 0);
    glAlphaFunc(GL_GREATER, 0.5F);
    draw_square(_i, 2, 0);
    expect_rect(0, 0, 2, 2, 0xFF000033);
    expect_rect(2, 0, 2, 2, WHITE);
}

TEST_EACH(fragments_are_stencil_tested_scissored_and_counted, WAYS)
{
    GLuint samples;
    open_canvas();
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_EQUAL, 0, 0xFF);
    glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 1, 16, 15);
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    draw_square(_i, 0, 0);
    draw_square(_i, 1, 0);
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(1, GL_QUERY_RESULT, &samples);
    ck_assert_int_eq(samples, 3);
    expect_rect(0, 1, 3, 1, WHITE);
    expect_rect(0, 0, 3, 1, 0xFF000033);
}

TEST_EACH(fragments_are_blended_combined_and_masked, WAYS)
{
    open_canvas();
    glEnable(GL_BLEND);
    glBlendColor(0.2F, 0.4F, 0.6F, 0);
    glBlendFunc(GL_CONSTANT_COLOR, GL_ONE);
    draw_square(_i, 0, 0);
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(GL_XOR);
    glColorMask(GL_FALSE, GL_TRUE, GL_TRUE, GL_FALSE);
    draw_square(_i, 2, 0);
    expect_rect(0, 0, 2, 2, 0xFF3366CC);
    expect_rect(2, 0, 2, 2, 0xFF00FFCC);
}

TEST_EACH(fragments_go_to_each_draw_buffer, WAYS)
{
    open_canvas();
    glDrawBuffer(GL_FRONT_AND_BACK);
    draw_square(_i, 0, 0);
    glDrawBuffer(GL_NONE);
    draw_square(_i, 2, 0);
    expect_rect(0, 0, 2, 2, WHITE);
    expect_rect(2, 0, 2, 2, 0xFF000033);
    ck_assert_uint_eq(*ts_image_at(&canvas_current()->color[TS_FRONT], 1, 1), WHITE);
}

TEST_EACH(the_viewport_and_polygon_state_do_not_touch_fragments, WAYS)
{
    open_canvas();
    glPolygonStipple((const GLubyte[128]){0});
    glEnable(GL_POLYGON_STIPPLE);
    glEnable(GL_POLYGON_SMOOTH);
    glEnable(GL_CULL_FACE);
    glCullFace(GL_FRONT_AND_BACK);
    glViewport(0, 0, 1, 1);
    draw_square(_i, 0, 0);
    expect_rect(0, 0, 2, 2, WHITE);
}

TEST_EACH(feedback_gets_a_token_and_the_raster_position_and_nothing_is_drawn, WAYS)
{
    GLfloat values[8] = {0};
    GLenum token = _i == BITMAP ? GL_BITMAP_TOKEN
                   : _i == COPY ? GL_COPY_PIXEL_TOKEN
                                : GL_DRAW_PIXEL_TOKEN;
    open_canvas();
    glFeedbackBuffer(COUNT_OF(values), GL_3D, values);
    glRenderMode(GL_FEEDBACK);
    draw_square(_i, 3, 0.25F);
    draw_square(_i, -3, 0.25F);
    ck_assert_int_eq(glRenderMode(GL_RENDER), 4);
    ck_assert(values[0] == (GLfloat)token && values[1] == 3 && values[2] == 0 &&
              values[3] == 0.25F);
    expect_rect(0, 0, 8, 2, 0xFF000033);
}

TEST_EACH(selection_gets_the_hit_of_the_raster_position_and_nothing_is_drawn, WAYS)
{
    GLuint hits[8];
    open_canvas();
    glSelectBuffer(COUNT_OF(hits), hits);
    glRenderMode(GL_SELECT);
    draw_square(_i, 3, 0.25F);
    ck_assert_int_eq(glRenderMode(GL_RENDER), 1);
    expect_rect(0, 0, 8, 2, 0xFF000033);
}
