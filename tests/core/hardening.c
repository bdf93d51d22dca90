/* Whatever happens in one frame, the program survives it, and the next frame is right. */
#include "core/context/context.h"
#include "tests/core/rich_frame.h"
#include "tests/support/canvas.h"
#include "tests/support/faults.h"

#include <fenv.h>
#include <float.h>
#include <math.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

typedef uint32_t picture[RICH_FRAME_HEIGHT][RICH_FRAME_WIDTH];

static picture reference;

static struct canvas *open_sharing(const struct canvas *share)
{
    return canvas_open_with(&full_config, RICH_FRAME_WIDTH, RICH_FRAME_HEIGHT, share);
}

static bool shows_reference(void)
{
    for (int y = 0; y < RICH_FRAME_HEIGHT; y++)
        if (memcmp(reference[y], ts_image_at(&canvas_current()->color[TS_BACK], 0, y),
                   sizeof reference[y]) != 0)
            return false;
    return true;
}

static void draw_reference(void)
{
    struct canvas *canvas = open_sharing(NULL);
    draw_rich_frame(1, NULL);
    expect_no_error();
    for (int y = 0; y < RICH_FRAME_HEIGHT; y++)
        for (int x = 0; x < RICH_FRAME_WIDTH; x++)
            reference[y][x] = pixel_at(x, y);
    ck_assert_int_lt(count_pixels(reference[0][0]), RICH_FRAME_WIDTH * RICH_FRAME_HEIGHT * 3 / 4);
    canvas_close(canvas);
}

static bool draws_reference(unsigned name)
{
    draw_rich_frame(name, NULL);
    return glGetError() == GL_NO_ERROR && shows_reference();
}

TEST(each_allocation_of_a_frame_may_fail)
{
    draw_reference();
    long count = 0;
    for (bool failed = true; failed; count++) {
        struct canvas *canvas = open_sharing(NULL);
        fail_allocation_after(count);
        draw_rich_frame(1, NULL);
        failed = stop_failing_allocations();
        GLenum error = glGetError();
        expect(error == GL_NO_ERROR ? shows_reference() : error == GL_OUT_OF_MEMORY,
               "allocation %ld failed, and the error is 0x%X", count, error);
        expect(draws_reference(1), "the frame after allocation %ld failed is wrong", count);
        canvas_close(canvas);
    }
    ck_assert_int_gt(count, 15);
}

TEST(a_frame_with_no_memory_at_all_leaves_the_context_working)
{
    draw_reference();
    open_sharing(NULL);
    fail_all_allocations();
    draw_rich_frame(1, NULL);
    stop_failing_allocations();
    expect_error(GL_OUT_OF_MEMORY);
    ck_assert(draws_reference(1));
}

TEST(each_allocation_of_a_new_context_may_fail)
{
    long count = 0;
    for (bool failed = true; failed; count++) {
        fail_allocation_after(count);
        struct ts_context *ctx = ts_context_create(&full_config, NULL);
        failed = stop_failing_allocations();
        expect(failed == !ctx, "allocation %ld", count);
        if (ctx)
            ts_context_destroy(ctx);
    }
    ck_assert_int_gt(count, 3);
}

static const double hostile_values[] = {NAN, INFINITY, -INFINITY, FLT_MAX, -1e19, 3e9, 1e-42, 0};
static int arguments_seen, victim;
static double hostile;

static double replace_victim(double value)
{
    return arguments_seen++ == victim ? hostile : value;
}

static double replace_some(double value)
{
    return random_int(0, 15) ? value : random_pick(hostile_values);
}

TEST_EACH(a_hostile_value_in_any_argument_is_harmless, COUNT_OF(hostile_values))
{
    draw_reference();
    open_sharing(NULL);
    hostile = hostile_values[_i];
    do {
        arguments_seen = 0;
        draw_rich_frame(1, replace_victim);
        glGetError();
        expect(draws_reference(1), "the frame after %g in argument %d is wrong", hostile, victim);
    } while (++victim < arguments_seen);
    ck_assert_int_gt(victim, 200);
}

TEST(hostile_values_together_are_harmless)
{
    draw_reference();
    open_sharing(NULL);
    for (int i = 0; i < 300; i++)
        draw_rich_frame(1, replace_some);
    glGetError();
    ck_assert(draws_reference(1));
}

TEST(the_floating_point_mode_is_left_as_it_was)
{
    fesetround(FE_UPWARD);
    open_sharing(NULL);
    draw_rich_frame(1, NULL);
    ck_assert_int_eq(fegetround(), FE_UPWARD);
    volatile float tiny = FLT_MIN;
    ck_assert_msg(tiny / 4 != 0, "subnormal numbers are flushed to zero");
    ck_assert_int_eq(fegetexcept(), 0);
}

/* Free Pascal and Delphi programs run so, as do many in Fortran. */
TEST(valid_calls_raise_no_floating_point_trap)
{
    open_sharing(NULL);
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
    hostile = 0;
    do {
        arguments_seen = 0;
        draw_rich_frame(1, replace_victim);
    } while (++victim < arguments_seen);
    ck_assert_int_gt(victim, 200);
}

struct sharer {
    struct canvas *canvas;
    unsigned name;
    bool right;
};

enum { COMMON = 100 };

static void *draw_own_frames(void *data)
{
    struct sharer *sharer = data;
    canvas_make_current(sharer->canvas);
    for (int i = 0; i < 30; i++)
        sharer->right &= draws_reference(sharer->name);
    canvas_make_current(NULL);
    return NULL;
}

/* Every version of the common list draws one opaque colour over all of the window. */
static void *fight_over_a_list(void *data)
{
    struct sharer *sharer = data;
    canvas_make_current(sharer->canvas);
    use_window_coordinates(RICH_FRAME_WIDTH, RICH_FRAME_HEIGHT);
    for (int i = 0; i < 300; i++) {
        glDeleteLists(COMMON, i % 2);
        glNewList(COMMON, GL_COMPILE);
        glColor3ub(sharer->name, i % 256, 1);
        glRecti(0, 0, RICH_FRAME_WIDTH / 2, RICH_FRAME_HEIGHT);
        glTranslatef(0, 0, 0);
        glRecti(RICH_FRAME_WIDTH / 2, 0, RICH_FRAME_WIDTH, RICH_FRAME_HEIGHT);
        glEndList();
        for (int call = 0; call < 5; call++)
            glCallList(COMMON);
        sharer->right &= pixel_at(0, 0) == pixel_at(RICH_FRAME_WIDTH - 1, RICH_FRAME_HEIGHT - 1);
    }
    sharer->right &= glGetError() == GL_NO_ERROR && pixel_at(0, 0) != 0;
    canvas_make_current(NULL);
    return NULL;
}

TEST_EACH(contexts_of_one_group_work_on_several_threads, 2)
{
    draw_reference();
    struct sharer sharers[3];
    pthread_t threads[COUNT_OF(sharers)];
    for (int i = 0; i < COUNT_OF(sharers); i++)
        sharers[i] = (struct sharer){open_sharing(i ? sharers[0].canvas : NULL), 1 + i, true};
    canvas_make_current(NULL);
    for (int i = 0; i < COUNT_OF(sharers); i++)
        pthread_create(&threads[i], NULL, _i ? fight_over_a_list : draw_own_frames, &sharers[i]);
    for (int i = 0; i < COUNT_OF(sharers); i++) {
        pthread_join(threads[i], NULL);
        canvas_close(sharers[i].canvas);
        ck_assert(sharers[i].right);
    }
}

static atomic_bool lock_is_held;

static void *hold_the_group_for_a_while(void *ctx)
{
    ts_lock_shared(ctx);
    lock_is_held = true;
    usleep(100 * 1000);
    ts_unlock_shared(ctx);
    return NULL;
}

TEST(a_child_draws_though_its_group_was_busy_at_the_fork)
{
    draw_reference();
    struct canvas *canvas = open_sharing(NULL);
    ts_settings.threads = 1;
    pthread_t thread;
    pthread_create(&thread, NULL, hold_the_group_for_a_while, canvas->ctx);
    pthread_detach(thread); /* The child could not join it. */
    while (!lock_is_held)
        sched_yield();
    pid_t child = fork();
    if (child == 0)
        _exit(!draws_reference(1));
    int status;
    ck_assert(waitpid(child, &status, 0) == child && status == 0);
    ck_assert(draws_reference(1));
}
