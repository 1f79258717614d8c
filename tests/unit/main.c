#include "support.h"

#include <stdlib.h>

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

int main(void)
{
    Suite *suite = suite_create("splfit");
    for (size_t i = 0; i < case_count; i++) {
        TCase *tests = tcase_create(cases[i].name);
        tcase_set_timeout(tests, 0);
        tcase_add_checked_fixture(tests, NULL, forget);
        cases[i].add(tests);
        suite_add_tcase(suite, tests);
    }
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
