/* The measures in support.c, on which the other tests rest, must notice a broken fit. */
#include "support.h"

START_TEST(a_nan_is_the_largest_error_and_jump)
{
    double *t = even_mesh(9, 0, 2);
    Fit fit = fitted("natural", points(9, t, sampled(sin, t, 9)), DEFAULTS);
    ck_assert(largest_error(&fit, sin) < 0.01 && largest_jump(&fit, 1) < 1e-14);
    fit.spline.derivative[2][3] = NAN;
    ck_assert_double_infinite(largest_error(&fit, sin));
    ck_assert_double_infinite(largest_jump(&fit, 1));
}
END_TEST

TEST_CASE(harness)
{
    tcase_add_test(tests, a_nan_is_the_largest_error_and_jump);
}
