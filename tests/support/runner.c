/* Turns the registered tests into a Check suite, and runs those that were asked for. */
#include "tests/support/test.h"

#include <fnmatch.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The time-out is there to end a hang. It has to allow for sanitizers and emulators. */
enum { MAX_TESTS = 4096, TIMEOUT_SECONDS = 120 };

static struct entry {
    const TTest *test;
    int count;
    char suite[64]; /* The file's path from tests/, without its extension. */
} entries[MAX_TESTS];
static int entry_count;

void test_register(const TTest *test, int count)
{
    if (entry_count == MAX_TESTS) {
        fputs("There are more tests than MAX_TESTS\n", stderr);
        abort();
    }
    struct entry *entry = &entries[entry_count++];
    const char *file = test->file;

    for (const char *rest; (rest = strstr(file, "tests/"));)
        file = rest + strlen("tests/");

    entry->test = test;
    entry->count = count;
    snprintf(entry->suite, sizeof entry->suite, "%.*s", (int)strcspn(file, "."), file);
}

static bool is_chosen(const struct entry *entry, char **patterns)
{
    for (char **pattern = patterns; *pattern; pattern++)
        if (fnmatch(*pattern, entry->suite, FNM_LEADING_DIR) == 0 ||
            fnmatch(*pattern, basename(entry->suite), 0) == 0 ||
            fnmatch(*pattern, entry->test->name, 0) == 0)
            return true;
    return !*patterns;
}

static SRunner *make_runner(char **patterns, void (*teardown)(void))
{
    Suite *suite = suite_create("Tessera");
    TCase *group = NULL;
    const char *suite_name = "";

    for (const struct entry *entry = entries; entry < entries + entry_count; entry++) {
        if (!is_chosen(entry, patterns))
            continue;
        if (!group || strcmp(entry->suite, suite_name) != 0) {
            suite_name = entry->suite;
            group = tcase_create(suite_name);
            tcase_set_timeout(group, TIMEOUT_SECONDS);
            tcase_add_checked_fixture(group, NULL, teardown);
            suite_add_tcase(suite, group);
        }
        tcase_add_loop_test(group, entry->test, 0, entry->count);
    }
    return srunner_create(suite);
}

int test_main(int argc, char **argv, void (*teardown)(void))
{
    if (argc == 2 && strcmp(argv[1], "--list") == 0) {
        for (int i = 0; i < entry_count; i++)
            printf("%s %s\n", entries[i].suite, entries[i].test->name);
        return EXIT_SUCCESS;
    }

    /* A CI runner or nohup may have these ignored, which the tests' commands would inherit. */
    signal(SIGHUP, SIG_DFL);
    signal(SIGPIPE, SIG_DFL);

    SRunner *runner = make_runner(argv + 1, teardown);
    srunner_run_all(runner, CK_ENV);

    int failed = srunner_ntests_failed(runner);
    int passed = srunner_ntests_run(runner) - failed;
    srunner_free(runner);
    printf("%d passed, %d failed\n", passed, failed);
    return failed || !passed ? EXIT_FAILURE : EXIT_SUCCESS;
}
