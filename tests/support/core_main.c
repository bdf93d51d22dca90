/* The program of tests that need no X server. */
#include "tests/support/canvas.h"
#include "tests/support/faults.h"

static void teardown(void)
{
    stop_failing_allocations();
    if (canvas_current())
        canvas_close(canvas_current());
}

int main(int argc, char **argv)
{
    ts_settings_load();
    return test_main(argc, argv, teardown);
}
