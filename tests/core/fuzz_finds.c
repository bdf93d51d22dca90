/* What the fuzzer has found, as the scripts that tests/fuzz/shrink printed, and a seeded sample of
 * its inputs. Each once crashed, hung or upset a sanitizer. */
#include "tests/fuzz/command.h"
#include "tests/fuzz/script.h"
#include "tests/support/canvas.h"

/* After the worst, a new context must still draw. */
static void expect_survival(void)
{
    close_world();
    struct canvas *canvas = canvas_open(4, 4);
    glRecti(0, 0, 4, 4);
    expect_rect(0, 0, 4, 4, 0xFFFFFFFF);
    canvas_close(canvas);
}

TEST(random_calls_are_survived)
{
    for (int seed = 0; seed < 200; seed++) {
        uint8_t bytes[160];
        random_seed(seed);
        random_fill(bytes, sizeof bytes);
        play_bytes(bytes, sizeof bytes);
    }
    expect_survival();
}
