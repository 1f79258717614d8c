/* The errors for exp(3x) were computed independently from equations (1), (2) and (7) of Han (2015).
 */
#include "support.h"

#include <string.h>

static double steep(double x)
{
    return exp(3 * x);
}

static double parabola(double x)
{
    return 2 + x * (x - 3);
}

START_TEST(reference_errors)
{
    static const double errors[] = {5.49e-2, 1.81e-2, 5.22e-3, 1.40e-3};
    for (size_t k = 0, count = 11; k < 4; k++, count = 2 * count - 1) {
        const double *t = even_mesh(count, 0, 1);
        Fit fit = fitted("han", points(count, t, sampled(steep, t, count)), DEFAULTS);
        EXPECT_NEAR(fit.summary.max_deviation, errors[k], 0.005 * pow(10, floor(log10(errors[k]))));
        ck_assert_str_eq(fit.warnings.item[0].text, "");
    }
}
END_TEST

START_TEST(parabolas_are_reproduced_on_any_mesh)
{
    seed(31);
    for (size_t count = 3; count < 40; count++) {
        const double *t = random_mesh(count, 2);
        Fit fit = fitted("han", points(count, t, sampled(parabola, t, count)), DEFAULTS);
        EXPECT_NEAR(largest_error(&fit, parabola), 0, 1e-10 * (2 + fabs(parabola(t[count - 1]))));
    }
}
END_TEST

START_TEST(given_moments_and_natural_ends_are_kept)
{
    static const double t[] = {0, 1, 3, 4}, y[] = {0, 5, -5, 64}, moments[] = {0, 6, 18, 24};
    Fit fit = fitted("han", (Data){4, t, y, moments, 0}, DEFAULTS);
    EXPECT_NEAR(value_at(&fit, 2, 0), 8, 1e-13); /* t^3 */
    fit = fitted("han", points(4, t, y), (Settings){.ends = ENDS_NATURAL});
    ck_assert(value_at(&fit, 0, 2) == 0 && value_at(&fit, 4, 2) == 0);
}
END_TEST

START_TEST(rough_data_drift_with_a_warning)
{
    seed(32);
    const double *y = gaussians(10000);
    Fit fit = fitted("han", points(10000, random_mesh(10000, 1), y), DEFAULTS);
    ck_assert_int_eq(fit.warnings.item[0].remedy, REMEDY_MONOTONE);
    ck_assert_uint_eq(fit.warnings.count, 1);
    for (int order = 0; order < 3; order++)
        EXPECT_NEAR(largest_jump(&fit, order), 0, 1e-11);
}
END_TEST

START_TEST(it_passes_through_chosen_points_with_the_same_signs)
{
    seed(33);
    for (int trial = 0; trial < 300; trial++, forget()) {
        const double *t = random_mesh(30, 1);
        double *y = doubles(30), slope = 0,
               through[] = {t[4 + trial % 5], t[12], t[17 + trial % 9]};
        for (size_t i = 1; i < 30; i++) {
            slope += decades(-1, 1) * (trial % 2 && uniform(0, 1) < 0.4 ? -1 : 1);
            y[i] = y[i - 1] + slope * (t[i] - t[i - 1]);
        }
        Fit free = fitted("han", points(30, t, y), DEFAULTS);
        Fit fit = fitted("han", free.data, (Settings){.through = through, .through_count = 3});
        for (size_t k = 0; k < 3; k++)
            EXPECT_NEAR(value_at(&fit, through[k], 0), y[locate(t, 30, through[k], 0)], 0);
        for (size_t i = 0; i < 30; i++) {
            EXPECT(fit.spline.derivative[2][i] * free.spline.derivative[2][i] >= 0,
                   "a sign changed");
        }
        EXPECT_NEAR(largest_jump(&fit, 1), 0, 1e-11);
    }
}
END_TEST

/* With moments of one sign, the bend at t = 2 must come from near it, and some must reach zero. */
START_TEST(moments_stop_at_zero_or_the_fit_is_refused)
{
    static const double t[] = {0, 1, 2, 3, 4, 5, 6}, moments[] = {1, 1, 1, 1, 1, 1, 1},
                        through[] = {2, 4};
    Settings settings = {.through = through, .through_count = 2};
    Fit fit =
        fitted("han", (Data){7, t, (double[]){0, 0, 0, 0, 20, 0, 40.2}, moments, 0}, settings);
    ck_assert_double_eq(extent_of(fit.spline.derivative[2], 7).low, 0);
    EXPECT_NEAR(largest_jump(&fit, 1), 0, 1e-11);
    ck_assert(!try_fit(&fit, "han", (Data){7, t, (double[]){0, 0, 0, 0, 20, 0, 30}, moments, 0},
                       settings));
    ck_assert_ptr_nonnull(strstr(fit.problem.text, "no moments"));
}
END_TEST

/* At the minimum, each moment's relative change is proportional to the coarse hat function at the
 * centre of gravity of its own. */
START_TEST(the_changes_of_the_moments_are_the_least)
{
    static const double t[] = {0, 1, 1.5, 4, 5, 7}, moments[] = {1, 2, 1, 3, 1, 2};
    Fit fit = fitted("han", (Data){6, t, (double[]){0, 0, 0, 0, 0, 21}, moments, 0},
                     (Settings){.through = t + 3, .through_count = 1});
    const double *changed = fit.spline.derivative[2];
    ck_assert_double_gt(fabs(changed[1] - moments[1]), 0.01);
    EXPECT_NEAR((changed[1] / moments[1] - 1) / (t[0] + t[1] + t[2]),
                (changed[2] / moments[2] - 1) / (t[1] + t[2] + t[3]), 1e-12);
}
END_TEST

START_TEST(a_step_on_even_t_is_no_drift)
{
    Fit fit = fitted("han", points(6, even_mesh(6, 0, 5), (double[]){0, 0, 0, 1, 1, 1}), DEFAULTS);
    ck_assert_double_gt(fit.summary.max_deviation, 0.1);
    ck_assert_uint_eq(fit.warnings.count, 0);
}
END_TEST

TEST_CASE(han)
{
    tcase_add_test(tests, the_changes_of_the_moments_are_the_least);
    tcase_add_test(tests, a_step_on_even_t_is_no_drift);
    tcase_add_test(tests, reference_errors);
    tcase_add_test(tests, parabolas_are_reproduced_on_any_mesh);
    tcase_add_test(tests, given_moments_and_natural_ends_are_kept);
    tcase_add_test(tests, rough_data_drift_with_a_warning);
    tcase_add_test(tests, it_passes_through_chosen_points_with_the_same_signs);
    tcase_add_test(tests, moments_stop_at_zero_or_the_fit_is_refused);
}
