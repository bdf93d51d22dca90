/* Whatever happens in one frame, the program survives it, and the next frame is right. */
#include "core/context/context.h"
#include "tests/core/rich_frame.h"
#include "tests/support/canvas.h"
#include "tests/support/faults.h"

#include <fenv.h>
#include <float.h>
#include <math.h>
#include <string.h>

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
