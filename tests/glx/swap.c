/* GLX_EXT_buffer_age and GLX_SGI_video_sync. */
#include "tests/support/glx.h"

enum { SIZE = 16 };

static int age_of(const struct window *window)
{
    return drawable_attribute(window->display, window->id, GLX_BACK_BUFFER_AGE_EXT);
}

TEST(the_back_buffer_is_one_frame_old_until_the_window_is_resized)
{
    struct window *window = window_open(SIZE, SIZE, double_buffered);

    ck_assert_int_eq(age_of(window), 0);
    clear_to(RED);
    window_swap(window);
    ck_assert_int_eq(age_of(window), 1);
    fill(0, 0, SIZE / 2, SIZE, GREEN);
    window_swap(window);
    expect_shown(window->display, window->id, 0, 0, SIZE / 2, SIZE, GREEN, 0);
    expect_shown(window->display, window->id, SIZE / 2, 0, SIZE / 2, SIZE, RED, 0);

    XResizeWindow(window->display, window->id, 2 * SIZE, SIZE);
    ck_assert_int_eq(age_of(window), 0);
}

TEST(a_resize_does_not_make_the_age_untrue_within_its_frame)
{
    struct window *window = window_open(SIZE, SIZE, double_buffered);

    clear_to(RED);
    window_swap(window);
    ck_assert_int_eq(age_of(window), 1);
    XResizeWindow(window->display, window->id, 2 * SIZE, SIZE);
    fill(0, 0, 1, 1, GREEN);
    ck_assert_uint_eq(read_pixel(GL_BACK, SIZE - 1, 0), RED);
}

TEST(only_the_current_drawable_has_an_age_and_without_a_back_buffer_it_is_0)
{
    struct window *window = window_open(SIZE, SIZE, single_buffered);

    clear_to(RED);
    window_swap(window);
    ck_assert_int_eq(age_of(window), 0);
    record_x_errors();
    glXMakeCurrent(window->display, None, NULL);
    age_of(window);
    expect_glx_error(window->display, GLXBadDrawable);
}

/* Xinerama has no Present. On a busy machine any number of refreshes may pass between two calls. */
TEST_EACH(a_wait_for_video_sync_ends_at_a_later_count_with_that_remainder, 2)
{
    enum { DIVISOR = 3, TRIES = 20 };
    unsigned before, count;

    if (_i)
        server_start("+xinerama -screen 0 64x64x24 -screen 1 64x64x24 -extension GLX");
    window_open(SIZE, SIZE, double_buffered);
    for (int remainder = 0; remainder < DIVISOR; remainder++) {
        int tries = 0;
        do {
            ck_assert_int_lt(tries++, TRIES);
            ck_assert_int_eq(glXGetVideoSyncSGI(&before), Success);
            ck_assert_int_eq(glXWaitVideoSyncSGI(DIVISOR, remainder, &count), Success);
        } while (count % DIVISOR != (unsigned)remainder || count == before);
        ck_assert_int_gt((int)(count - before), 0);
    }
}

TEST(video_sync_refuses_bad_values_and_needs_a_context)
{
    struct window *window = window_open(SIZE, SIZE, double_buffered);
    unsigned count;

    ck_assert_int_eq(glXWaitVideoSyncSGI(0, 0, &count), GLX_BAD_VALUE);
    ck_assert_int_eq(glXWaitVideoSyncSGI(2, -1, &count), GLX_BAD_VALUE);
    ck_assert_int_eq(glXWaitVideoSyncSGI(2, 2, &count), GLX_BAD_VALUE);
    glXMakeCurrent(window->display, None, NULL);
    ck_assert_int_eq(glXGetVideoSyncSGI(&count), GLX_BAD_CONTEXT);
    ck_assert_int_eq(glXWaitVideoSyncSGI(2, 0, &count), GLX_BAD_CONTEXT);
}
