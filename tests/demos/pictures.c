/* What each demo shows in its first frame, and its help. */
#include "tests/tools/launcher/support.h"

TEST(the_first_demo_shows_a_model_an_image_and_text)
{
    enum { WIDTH = 960, HEIGHT = 540 };
    static uint32_t colors[HEIGHT][WIDTH];
    int model = 0;
    int text = 0;

    run_command("./tessera-run --screenshot " PICTURE " demos/knot");
    take_picture(&colors[0][0], WIDTH, HEIGHT);
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH / 4; x++) {
            text += y > HEIGHT / 2 && colors[y][x] == 0xFFFFFFFF;
            model += colors[y][x + WIDTH / 2] != colors[0][0];
        }
    }
    ck_assert_int_gt(model, WIDTH * HEIGHT / 20);
    ck_assert_int_gt(text, 100);
    ck_assert_uint_ne(colors[30][30], colors[0][0]);
}

static int green_of(uint32_t color)
{
    return (int)(color >> 8 & 0xFF);
}

TEST(the_spheres_cast_a_shadow_away_from_the_light_and_have_smooth_edges)
{
    enum { WIDTH = 960, HEIGHT = 540, FLOOR_ROW = 335, SHADOW_OFFSET = 150 };
    static uint32_t colors[HEIGHT][WIDTH];

    run_command("./tessera-run --screenshot " PICTURE " demos/shadows");
    take_picture(&colors[0][0], WIDTH, HEIGHT);
    ck_assert_int_lt(green_of(colors[FLOOR_ROW][WIDTH / 2 + SHADOW_OFFSET]) * 3 / 2,
                     green_of(colors[FLOOR_ROW][WIDTH / 2 - SHADOW_OFFSET]));

    /* Down each column to the top of the large sphere, which is much lighter than the floor. */
    int blended = 0;
    for (int x = WIDTH / 2 - 40; x < WIDTH / 2; x++) {
        int y = 0;

        while (y < HEIGHT / 2 && green_of(colors[y + 1][x]) < green_of(colors[y][x]) + 25)
            y++;
        blended += green_of(colors[y + 2][x]) > green_of(colors[y + 1][x]) + 10;
    }
    ck_assert_int_gt(blended, 5);
}

TEST(the_colour_cycle_shows_most_of_its_colormap)
{
    enum { WIDTH = 640, HEIGHT = 480 };
    static uint32_t colors[HEIGHT * WIDTH];
    bool has_green[256] = {0};
    int greens = 0;

    run_command("./tessera-run --screenshot " PICTURE " demos/cycle");
    take_picture(colors, WIDTH, HEIGHT);
    for (int i = 0; i < COUNT_OF(colors); i++) {
        greens += !has_green[green_of(colors[i])];
        has_green[green_of(colors[i])] = true;
    }
    ck_assert_int_gt(greens, 128);
}

TEST_EACH(a_demo_answers_help_with_no_display, 3)
{
    const char *name = (const char *[]){"cycle", "knot", "shadows"}[_i];

    expect_outcome(run_command("DISPLAY= demos/%s --help", name), 0, "Escape");
    expect_outcome(run_command("DISPLAY= demos/%s --fast", name), 2, "--fast is not understood");
}
