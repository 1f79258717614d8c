/* The last step of denoise, on splines made by hand that miss their demands by a solver's error. */
#include "fit/denoise/shape/polish.h"
#include "support.h"

#define ERROR 1e-12

/* Two pieces of width 1, from f, f', f'' and f''' at their starts, and the value at the end. */
static Spline polished(const double rows[2][4], double last, Settings settings)
{
    Spline spline;
    ck_assert(spline_create(&spline, test_arena(), 3, 2));
    for (size_t j = 0; j < 3; j++) {
        spline.breaks[j] = (double)j;
        for (int k = 0; k < 4; k++)
            spline.derivative[k][j] = j < 2 ? rows[j][k] : last;
    }
    polish(&spline, &settings, 100 * ERROR);
    return spline;
}

START_TEST(a_slope_just_below_zero_is_raised)
{
    const double rows[2][4] = {{0, -ERROR, 2, 0}, {1, 2, -2 - ERROR, 0}};
    Spline spline = polished(rows, 2, (Settings){.keep = KEEP_INCREASING});
    for (size_t j = 0; j < 3; j++)
        ck_assert_double_ge(spline.derivative[1][j], 0);
    ck_assert_double_ge(spline_piece(&spline, 1, 1, 1), 0);
}
END_TEST

START_TEST(a_flat_stretch_has_one_value)
{
    const double rows[2][4] = {{5, ERROR, 0, 0}, {5 + ERROR, 0, 0, 6}};
    Spline spline = polished(rows, 6, (Settings){.keep = KEEP_INCREASING});
    EXPECT_NEAR(spline.derivative[1][0], 0, 0);
    EXPECT_NEAR(spline.derivative[0][1], 5, 0);
}
END_TEST

START_TEST(a_convex_curve_that_hardly_bends_is_straight_with_slopes_in_order)
{
    const double rows[2][4] = {{0, 1, ERROR, 0}, {1, 1 - ERROR, 0, 6}};
    Spline spline = polished(rows, 3, (Settings){.keep = KEEP_CONVEX});
    EXPECT_NEAR(spline.derivative[2][0], 0, 0);
    ck_assert_double_ge(spline.derivative[1][1], spline_piece(&spline, 0, 1, 1));
}
END_TEST

START_TEST(a_rising_curve_does_not_pass_its_prescribed_end)
{
    const double rows[2][4] = {{0, 2, -2, 0}, {1 + ERROR, 0, 0, 0}};
    Spline spline = polished(rows, 1, (Settings){.keep = KEEP_INCREASING, .end[1] = {END_D0, {1}}});
    EXPECT_NEAR(spline.derivative[0][1], 1, 0);
}
END_TEST

/* To shrink the last piece would make its slope less than that of the first. */
START_TEST(a_convex_rise_stops_at_its_bound_with_slopes_in_order)
{
    const double rows[2][4] = {{0, 1, 0, 0}, {1, 1, 0, 0}};
    Settings settings = {.keep = KEEP_INCREASING | KEEP_CONVEX, .bounds[1] = {true, 2 - ERROR}};
    Spline spline = polished(rows, 2, settings);
    ck_assert_double_le(spline_piece(&spline, 1, 1, 0), 2 - ERROR);
    EXPECT_NEAR(spline.derivative[1][1], 1, 0);
}
END_TEST

TEST_CASE(denoise_polish)
{
    tcase_add_test(tests, a_slope_just_below_zero_is_raised);
    tcase_add_test(tests, a_flat_stretch_has_one_value);
    tcase_add_test(tests, a_convex_curve_that_hardly_bends_is_straight_with_slopes_in_order);
    tcase_add_test(tests, a_rising_curve_does_not_pass_its_prescribed_end);
    tcase_add_test(tests, a_convex_rise_stops_at_its_bound_with_slopes_in_order);
}
