/* Expected values are closed forms. */
#include "spline/measure.h"
#include "support.h"

static Fit tent(Ends ends)
{
    static const double t[] = {0, 1, 3}, y[] = {1, 3, 1};
    return fitted("natural", points(3, t, y), (Settings){.degree = 1, .ends = ends});
}

START_TEST(a_break_belongs_to_the_right_piece)
{
    Fit fit = tent(ENDS_DEFAULT);
    ck_assert_double_eq(value_at(&fit, 1, 1), -1);
    ck_assert_double_eq(value_at(&fit, 3, 1), -1);
    ck_assert_double_eq(value_at(&fit, 0.5, 2), 0);
    ck_assert_double_eq(value_at(&fit, 3, INTEGRAL), 6);
    ck_assert_double_eq(spline_energy(&fit.spline, 1), 6);
}
END_TEST

START_TEST(each_way_of_going_on)
{
    static const double t[] = {0, 1, 2}, y[] = {0, 1, 4};
    static const double values[] = {4, 8, 9}, integrals[] = {4, 6, 19.0 / 3};
    Fit fit = fitted("natural", points(3, t, y), (Settings){.ends = ENDS_NOT_A_KNOT});
    size_t cursor = 0;
    ck_assert(isnan(spline_value(&fit.spline, 3, 0, EXTRAPOLATE_NAN, &cursor)));
    for (int k = 0; k < 3; k++) {
        Extrapolation outside = (Extrapolation)(EXTRAPOLATE_CONSTANT + k);
        EXPECT_NEAR(spline_value(&fit.spline, 3, 0, outside, &cursor), values[k], 1e-14);
        EXPECT_NEAR(spline_integral(&fit.spline, 3, 2, outside, &cursor), -integrals[k], 1e-14);
    }
    EXPECT_NEAR(value_at(&fit, -3, INTEGRAL), -9, 1e-14);
}
END_TEST

START_TEST(a_periodic_spline_wraps)
{
    Fit fit = tent(ENDS_PERIODIC);
    ck_assert_double_eq(value_at(&fit, -2, 0), 3);
    ck_assert_double_eq(value_at(&fit, 7, INTEGRAL), 14);
    ck_assert_double_eq(mean_over(&fit, -2, 7), 2);
}
END_TEST

START_TEST(a_small_integral_far_out_keeps_its_digits)
{
    static const double t[] = {0, 1e6, 1e6 + 1, 1e6 + 2}, y[] = {1e12, 1e-3, 1e-3, 3e-3};
    Fit fit = fitted("linear", points(4, t, y), DEFAULTS);
    EXPECT_NEAR(mean_over(&fit, 1e6 + 0.5, 1e6 + 1.5), 1.25e-3, 1e-18);
}
END_TEST

START_TEST(locate_finds_the_row_from_any_hint)
{
    const double *breaks = even_mesh(20, 0, 19);
    for (size_t hint = 0; hint < 22; hint++)
        for (int half = -2; half < 42; half++)
            EXPECT(locate(breaks, 20, half / 2.0, hint) ==
                       fewer(half < 0 ? 0 : (size_t)half / 2, 19),
                   "%g from %zu", half / 2.0, hint);
}
END_TEST

TEST_CASE(spline)
{
    tcase_add_test(tests, a_break_belongs_to_the_right_piece);
    tcase_add_test(tests, each_way_of_going_on);
    tcase_add_test(tests, a_periodic_spline_wraps);
    tcase_add_test(tests, a_small_integral_far_out_keeps_its_digits);
    tcase_add_test(tests, locate_finds_the_row_from_any_hint);
}
