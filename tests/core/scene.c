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
    expect_rect(0, 0, WIDTH, HEIGHT, 0xFFFFFFFF);
    ck_assert_int_lt(peak_mebibytes() - at_limit, 40);
}
