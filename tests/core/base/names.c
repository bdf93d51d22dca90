/* Name tables, against an array that holds the same. */
#include "core/base/names.h"

#include "core/base/ref.h"
#include "tests/support/faults.h"
#include "tests/support/test.h"

static int destroyed;

static void count_destruction(struct ts_ref *ref)
{
    (void)ref;
    destroyed++;
}

TEST_EACH(a_table_agrees_with_an_array, 3)
{
    enum { COUNT = 300 };
    uint32_t step = (uint32_t[]){1, 4096, 0xD00000}[_i];
    static struct ts_ref objects[COUNT];
    bool present[COUNT] = {0};
    struct ts_names names = {0};
    int made = 0;

    for (int round = 0; round < 5000; round++) {
        int n = random_int(1, COUNT - 1), span = random_int(0, 9) ? 1 : random_int(1, COUNT - n);
        if (random_int(0, 3) == 0) {
            ts_names_release_range(&names, n * step, (span - 1) * step + 1);
            for (int i = n; i < n + span; i++)
                present[i] = false;
        } else if (!present[n]) {
            ts_ref_init(&objects[n], count_destruction);
            present[n] = ts_names_set(&names, n * step, &objects[n]);
            made++;
        }
        for (int i = 0; i < COUNT; i++)
            expect(ts_names_find(&names, i * step) == (present[i] ? &objects[i] : NULL),
                   "name %u in round %d", i * step, round);
    }
    ts_names_release_all(&names);
    ck_assert_int_eq(destroyed, made);
}

TEST(generated_names_avoid_those_in_use_when_the_highest_is_taken)
{
    struct ts_names names = {0};
    ts_names_set(&names, UINT32_MAX, NULL);
    ts_names_set(&names, 3, NULL);
    ck_assert_uint_eq(ts_names_generate(&names, 5), 4);
    ck_assert_uint_eq(ts_names_generate(&names, 2), 1);
    ck_assert(ts_names_in_use(&names, 8) && !ts_names_in_use(&names, 9));
    ts_names_release_all(&names);
}

TEST(a_table_that_cannot_grow_keeps_its_names)
{
    struct ts_names names = {0};
    uint32_t first = ts_names_generate(&names, 8);
    fail_all_allocations();
    expect(ts_names_generate(&names, 100) == 0, "names came from nowhere");
    expect(ts_names_set(&names, first, NULL), "a name in use needs no memory");
    stop_failing_allocations();
    ck_assert_uint_eq(names.count, 8);
    ts_names_release_all(&names);
}
