#include "support.h"

#include <stdio.h>
#include <stdlib.h>

/* Ends a test that hangs. CK_TIMEOUT_MULTIPLIER stretches it, as for a debugger. */
enum { TIMEOUT_SECONDS = 120 };

static struct {
    const char *name;
    void (*add)(TCase *tests);
} cases[128];
static size_t case_count;

void register_case(const char *name, void (*add)(TCase *tests))
{
    if (case_count == LENGTH(cases))
        abort();
    cases[case_count].name = name;
    cases[case_count++].add = add;
}

static void list_cases(void)
{
    fputs("No test ran. CK_RUN_CASE may be one of:", stderr);
    for (size_t i = 0; i < case_count; i++)
        fprintf(stderr, " %s", cases[i].name);
    fputc('\n', stderr);
}

int main(void)
{
    Suite *suite = suite_create("splfit");
    for (size_t i = 0; i < case_count; i++) {
        TCase *tests = tcase_create(cases[i].name);
        tcase_set_timeout(tests, TIMEOUT_SECONDS);
        tcase_add_checked_fixture(tests, NULL, forget);
        cases[i].add(tests);
        suite_add_tcase(suite, tests);
    }
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_SILENT);
    int run = srunner_ntests_run(runner), failed = srunner_ntests_failed(runner);
    if (run == 0)
        list_cases();
    else if (failed > 0 || getenv("CK_VERBOSITY"))
        srunner_print(runner, CK_ENV);
    printf("unit: %d passed, %d failed\n", run - failed, failed);
    srunner_free(runner);
    return run == 0 || failed > 0 ? EXIT_FAILURE : EXIT_SUCCESS;
}
