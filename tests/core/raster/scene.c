/* What a scene may drop, and how much it may hold. */
#include "tests/support/canvas.h"

#include <sys/resource.h>

enum { WIDTH = 300, HEIGHT = 100 };

TEST(what_an_opaque_cover_hides_still_leaves_its_depth_stencil_and_count)
{
    canvas_open(WIDTH, HEIGHT);
    glClearStencil(5);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glRecti(0, 0, 10, 10);
    glEndQuery(GL_SAMPLES_PASSED);
    glEnable(GL_DEPTH_TEST);
    glRecti(0, 0, 20, 20);
    glDisable(GL_DEPTH_TEST);
    glColor3f(0, 1, 0);
    glRecti(-2000, -1000, 1000, 1000);

    expect_rect(0, 0, WIDTH, HEIGHT, 0xFF00FF00);
    GLuint samples, depth_and_stencil;
    glGetQueryObjectuiv(1, GL_QUERY_RESULT, &samples);
    glReadPixels(15, 15, 1, 1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, &depth_and_stencil);
    ck_assert_uint_eq(samples, 100);
    ck_assert_uint_eq(depth_and_stencil, 0x80000005);
}

TEST(a_masked_or_scissored_clear_covers_only_its_own_part)
{
    canvas_open(WIDTH, HEIGHT);
    glRecti(0, 0, WIDTH, HEIGHT);
    glColorMask(1, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glColorMask(1, 1, 1, 1);
    glEnable(GL_SCISSOR_TEST);
    glScissor(1, 0, WIDTH, HEIGHT);
    glClear(GL_COLOR_BUFFER_BIT);
    expect_rect(0, 0, 1, HEIGHT, 0xFF00FFFF);
    expect_rect(1, 0, WIDTH - 1, HEIGHT, 0);
}

static void draw_bitmap(void)
{
    glWindowPos2i(140, 40);
    glBitmap(8, 1, 0, 0, 0, 0, (GLubyte[]){0xFF});
}

static void draw_pixel(void)
{
    glWindowPos2i(140, 40);
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, (GLubyte[]){1, 2, 3, 4});
}

static void draw_rectangle(void)
{
    glRecti(130, 35, 150, 45);
}

static void return_accumulation(void)
{
    glClearAccum(1, 1, 1, 1);
    glClear(GL_ACCUM_BUFFER_BIT);
    glAccum(GL_RETURN, 1);
}

static void clear_a_part(void)
{
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glEnable(GL_SCISSOR_TEST);
    glScissor(139, 39, 3, 3);
    glClearColor(1, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glPopAttrib();
}

static void draw_to_both_sides(void)
{
    glDrawBuffer(GL_FRONT_AND_BACK);
    draw_rectangle();
    glDrawBuffer(GL_BACK);
}

static void draw_from_another_context(void)
{
    struct canvas *canvas = canvas_current();
    struct ts_context *other = ts_context_create(&full_config, NULL);
    ts_make_current(other, &canvas->surface, &canvas->surface);
    glRecti(-1, -1, 1, 1);
    canvas_make_current(canvas);
    ts_context_destroy(other);
}

static void (*const writers[])(void) = {
    draw_bitmap,  draw_pixel,         draw_rectangle,           return_accumulation,
    clear_a_part, draw_to_both_sides, draw_from_another_context};

TEST_EACH(the_same_clear_again_removes_whatever_was_written_since, COUNT_OF(writers))
{
    canvas_open(WIDTH, HEIGHT);
    glClearColor(0, 0, 1, 1);
    for (int frame = 0; frame < 3; frame++) {
        glClear(GL_COLOR_BUFFER_BIT);
        expect_rect(0, 0, WIDTH, HEIGHT, 0xFF0000FF);
        writers[_i]();
        ck_assert_uint_ne(pixel_at(140, 40), 0xFF0000FF);
    }
}

TEST(the_same_clear_again_resets_depth_and_stencil)
{
    canvas_open(WIDTH, HEIGHT);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_EQUAL, 0, 255);
    glStencilOp(GL_INCR, GL_INCR, GL_INCR);
    for (int frame = 0; frame < 4; frame++) {
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
        glDrawBuffer(frame == 2 ? GL_FRONT : GL_BACK);
        draw_rectangle();
        glDrawBuffer(GL_BACK);
        ck_assert_int_eq(count_pixels(0xFFFFFFFF), frame == 2 ? 0 : 200);
    }
}

static long peak_mebibytes(void)
{
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss / 1024;
}

static void draw_points(int thousands)
{
    for (int i = 0; i < thousands; i++) {
        glBegin(GL_POINTS);
        for (int n = 0; n < 1000; n++)
            glVertex2i(n % WIDTH, i % HEIGHT);
        glEnd();
    }
}

TEST(a_scene_renders_itself_at_its_limit)
{
    canvas_open(WIDTH, HEIGHT);
    draw_points(600);
    long at_limit = peak_mebibytes();
    draw_points(2000); /* Over 120 MiB, if it were all kept. */
    glBegin(GL_POINTS);
    for (int i = 0; i < 2000 * 1000; i++)
        glVertex2i(i % WIDTH, 0);
    glEnd();
    expect_rect(0, 0, WIDTH, HEIGHT, 0xFFFFFFFF);
    ck_assert_int_lt(peak_mebibytes() - at_limit, 40);
}

static void draw_long_run(GLenum mode)
{
    enum { COUNT = 150001, ACROSS = 500 };
    glBegin(mode);
    for (int i = 0; i < COUNT; i++) {
        int column = i % ACROSS, row = i / ACROSS;
        glColor3ub(i % 3, i % 5 == 0, 1);
        glVertex2f((float)column * 0.6F, (float)row / 3 + (float)((i + i / 4) % 2 * 2));
    }
    glEnd();
}

/* A list keeps its runs whole, so it shows what the parts of a long one must add up to. */
TEST_EACH(a_long_run_draws_each_primitive_once_and_with_its_own_facing, 7)
{
    GLenum mode = (GLenum[]){GL_POINTS,         GL_LINES, GL_LINE_STRIP, GL_TRIANGLES,
                             GL_TRIANGLE_STRIP, GL_QUADS, GL_QUAD_STRIP}[_i];
    static uint32_t pictures[2][WIDTH * HEIGHT];
    canvas_open(WIDTH, HEIGHT);
    glEnable(GL_CULL_FACE);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glShadeModel(GL_FLAT);
    glNewList(1, GL_COMPILE);
    draw_long_run(mode);
    glEndList();
    glCallList(1);
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, pictures[0]);
    glClear(GL_COLOR_BUFFER_BIT);
    draw_long_run(mode);
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, pictures[1]);
    ck_assert_int_lt(count_pixels(0), WIDTH * HEIGHT - 1000);
    ck_assert_mem_eq(pictures[0], pictures[1], sizeof pictures[0]);
}
