#include "support.h"

#include <stdlib.h>

int main(void)
{
    static const struct {
        const char *name;
        void (*add)(TCase *tests);
    } cases[] = {{"number", number_tests},
                 {"date", date_tests},
                 {"linalg", linalg_tests},
                 {"spline", spline_tests},
                 {"natural", natural_tests},
                 {"shape", shape_tests},
                 {"quartic", quartic_tests},
                 {"histospline", histospline_tests},
                 {"nonnegative", nonnegative_tests},
                 {"smoothing", smoothing_tests},
                 {"han", han_tests},
                 {"convergence", convergence_tests},
                 {"properties", property_tests}};
    Suite *suite = suite_create("splfit");
    for (size_t i = 0; i < LENGTH(cases); i++) {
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
