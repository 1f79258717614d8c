/* Both smoothers. Expected values are closed forms, or follow from the definitions by brute force;
 * tests/peers compares with SciPy. */
#include "support.h"

#include <stdlib.h>
#include <string.h>

static const char *const smoothers[] = {"smooth-cubic", "smooth"};

static Settings with_parameter(double parameter, Ends ends)
{
    return (Settings){.has_parameter = true, .parameter = parameter, .ends = ends};
}

static Data noisy_sine(size_t count, bool weighted)
{
    const double *t = random_mesh(count + 1, 1);
    double *y = doubles(count), *weights = doubles(count);
    for (size_t i = 0; i < count; i++) {
        y[i] = sin(2 * M_PI * t[i] / t[count]) + 0.2 * gaussian();
        weights[i] = i % 7 == 3 ? 0 : uniform(0.5, 2);
    }
    return (Data){count, t, y, weighted ? weights : NULL, 0};
}

static double fitted_value(const Fit *fit, size_t i)
{
    const double *t = fit->data.t;
    return fit->spline.degree == 2 ? mean_over(fit, t[i], t[i + 1]) : value_at(fit, t[i], 0);
}

/* The trace of the smoother, one unit vector at a time. */
START_TEST(degrees_of_freedom_are_the_trace)
{
    seed(25);
    for (int trial = 0; trial < 24; trial++) {
        Data data = noisy_sine(15, trial & 4);
        Settings settings =
            with_parameter(decades(-3, 3), trial % 4 == 3 ? ENDS_PERIODIC : ENDS_DEFAULT);
        double df = fitted(smoothers[trial % 2], data, settings).summary.df, trace = 0;
        for (size_t i = 0; i < 15; i++) {
            double *unit = doubles(15);
            unit[i] = 1;
            data.y = unit;
            Fit fit = fitted(smoothers[trial % 2], data, settings);
            trace += fitted_value(&fit, i);
        }
        EXPECT_NEAR(df, trace, 1e-11);
    }
}
END_TEST

static double gcv_score(const Fit *fit)
{
    double count = 0, squares = 0;
    for (size_t i = 0; i < fit->data.count; i++) {
        double weight = fit->data.extra ? fit->data.extra[i] : 1;
        count += weight > 0;
        squares += weight * pow(fit->data.y[i] - fitted_value(fit, i), 2);
    }
    return squares / pow(count - fit->summary.df, 2);
}

START_TEST(cross_validation_finds_the_least_score)
{
    seed(26);
    for (int trial = 0; trial < 16; trial++) {
        Data data = noisy_sine(120, trial & 4);
        Ends ends = trial % 4 == 3 ? ENDS_PERIODIC : ENDS_DEFAULT;
        Fit best = fitted(smoothers[trial % 2], data, (Settings){.ends = ends});
        for (int k = -300; k <= 300; k += abs(k) < 5 ? 1 : 5) {
            Fit other = fitted(smoothers[trial % 2], data,
                               with_parameter(best.summary.parameter * pow(10, k / 100.0), ends));
            EXPECT(gcv_score(&other) >= gcv_score(&best) * (1 - 1e-9),
                   "a factor of 10^%g is better", k / 100.0);
        }
    }
}
END_TEST

START_TEST(noise_on_very_uneven_t_is_smoothed_away)
{
    seed(34);
    for (int trial = 0; trial < 20; trial++) {
        Data data = noisy_sine(1000, false);
        Fit fit = fitted(smoothers[trial % 2], data, DEFAULTS);
        double squares = 0;
        for (size_t i = 0; i < 1000; i++)
            squares += pow(fitted_value(&fit, i) - sin(2 * M_PI * data.t[i] / data.t[1000]), 2);
        ck_assert_double_lt(sqrt(squares / 1000), 0.2 / 3); /* a third of the noise */
    }
}
END_TEST

START_TEST(the_choice_has_no_units_and_can_be_passed_back)
{
    seed(27);
    for (int trial = 0; trial < 20; trial++) {
        Data data = noisy_sine(200, false), scaled = data;
        double *t = doubles(201);
        for (size_t i = 0; i <= 200; i++)
            t[i] = data.t[i] * 1e9;
        scaled.t = t;
        const char *method = smoothers[trial % 2];
        Fit fit = fitted(method, data, DEFAULTS), other = fitted(method, scaled, DEFAULTS);
        Fit again = fitted(method, scaled, with_parameter(other.summary.parameter, ENDS_DEFAULT));
        for (size_t i = 0; i < 200; i++)
            EXPECT_NEAR(other.spline.derivative[0][i], fit.spline.derivative[0][i], 1e-9);
        ck_assert_mem_eq(again.spline.derivative[0], other.spline.derivative[0],
                         200 * sizeof(double));
    }
}
END_TEST

START_TEST(asked_degrees_of_freedom_are_met)
{
    static const double wanted[] = {2, 2.001, 7.5, 59.9, 60};
    seed(28);
    Data data = noisy_sine(60, false);
    for (size_t k = 0; k < 2 * LENGTH(wanted); k++) {
        Fit fit = fitted(smoothers[k % 2], data, (Settings){.has_df = true, .df = wanted[k / 2]});
        EXPECT_NEAR(fit.summary.df, wanted[k / 2], 1e-8);
    }
    Fit fit;
    ck_assert(!try_fit(&fit, "smooth", data, (Settings){.has_df = true, .df = 61}));
    ck_assert(!try_fit(&fit, "smooth-cubic", data, (Settings){.has_df = true, .df = 1.9}));
    fit = fitted("smooth", data, (Settings){.has_df = true, .df = 61, .df_at_most = true});
    EXPECT_NEAR(fit.summary.df, 60, 1e-8);
}
END_TEST

static int compare(const void *first, const void *second)
{
    double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

START_TEST(heavy_smoothing_of_many_points_is_the_least_squares_line)
{
    enum { COUNT = 100000 };
    seed(29);
    double *t = doubles(COUNT), *y = doubles(COUNT), t_mean = 0, y_mean = 0, tt = 0, ty = 0;
    for (size_t i = 0; i < COUNT; i++)
        t[i] = uniform(0, 1);
    qsort(t, COUNT, sizeof(double), compare);
    for (size_t i = 0; i < COUNT; i++) {
        y[i] = sin(5 * t[i]) + 0.1 * gaussian();
        t_mean += t[i] / COUNT;
        y_mean += y[i] / COUNT;
    }
    for (size_t i = 0; i < COUNT; i++) {
        tt += (t[i] - t_mean) * (t[i] - t_mean);
        ty += (t[i] - t_mean) * (y[i] - y_mean);
    }
    Fit fit = fitted("smooth-cubic", points(COUNT, t, y), with_parameter(1e12, ENDS_DEFAULT));
    for (size_t i = 0; i < COUNT; i++)
        EXPECT_NEAR(value_at(&fit, t[i], 0), y_mean + ty / tt * (t[i] - t_mean), 1e-8);
    fit = fitted("smooth-cubic", points(COUNT, t, y), DEFAULTS);
    EXPECT_NEAR(value_at(&fit, 0.3, 0), sin(1.5), 0.005);
    EXPECT_NEAR(largest_jump(&fit, 2), 0, 1e-6);
}
END_TEST

/* At the minimum, lambda times the jump of f''' at each t is the weighted residual there. */
START_TEST(the_cubic_satisfies_its_optimality_conditions)
{
    seed(30);
    for (int trial = 0; trial < 50; trial++) {
        Data data = noisy_sine(40, true);
        double lambda = decades(-6, 6);
        Fit fit = fitted("smooth-cubic", data, with_parameter(lambda, ENDS_DEFAULT));
        for (size_t i = 0; i < 40; i++) {
            double after = i < 39 ? value_at(&fit, data.t[i], 3) : 0;
            double before = i > 0 ? value_at(&fit, nextafter(data.t[i], -1), 3) : 0;
            EXPECT_NEAR(lambda * (after - before),
                        data.extra[i] * (data.y[i] - fitted_value(&fit, i)), 1e-11);
        }
        for (int order = 0; order < 3; order++)
            EXPECT_NEAR(largest_jump(&fit, order), 0, 1e-10);
    }
}
END_TEST

START_TEST(replicates_and_nearly_equal_t_act_as_their_mean)
{
    Data merged = {4, (double[]){0, 1, 2, 4}, (double[]){2, 0, 3, 1}, (double[]){2, 1, 2, 1}, 0};
    Fit expected = fitted("smooth-cubic", merged, with_parameter(0.3, ENDS_DEFAULT));
    for (int k = 0; k < 2; k++) {
        Data data = points(6, (double[]){0, k * 1e-14, 1, 2, 2 + k * 1e-14, 4},
                           (double[]){1, 3, 0, 5, 1, 1});
        Fit fit = fitted("smooth-cubic", data, with_parameter(0.3, ENDS_DEFAULT));
        for (int i = 0; i <= 8; i++)
            EXPECT_NEAR(value_at(&fit, i / 2.0, 0), value_at(&expected, i / 2.0, 0), 1e-12);
    }
}
END_TEST

/* The wave is sin t in any units, and its crest at 20.5 pi lies far from both ends. */
START_TEST(a_wave_of_the_cutoff_period_is_halved)
{
    static const double units[] = {1, 1e-30, 1e30};
    const double *y = sampled(sin, even_mesh(2001, 0, 40 * M_PI), 2001);
    for (size_t k = 0; k < LENGTH(units); k++) {
        Data data = points(2001, even_mesh(2001, 0, 40 * M_PI * units[k]), y);
        Fit fit = fitted("smooth-cubic", data, (Settings){.cutoff = 2 * M_PI * units[k]});
        EXPECT_NEAR(value_at(&fit, 20.5 * M_PI * units[k], 0), 0.5, 1e-6);
        ck_assert(!try_fit(&fit, "smooth-cubic", data, (Settings){.cutoff = 1, .has_df = true}));
        ck_assert_int_eq(fit.problem.remedy, REMEDY_ONE_SMOOTHING);
    }
}
END_TEST

START_TEST(replicates_count_singly_in_cross_validation)
{
    seed(35);
    double *t = doubles(90), *y = doubles(90);
    for (size_t i = 0; i < 90; i++) {
        t[i] = floor((double)i / 3);
        y[i] = sin(t[i] / 4) + 0.3 * gaussian();
    }
    Fit best = fitted("smooth-cubic", points(90, t, y), DEFAULTS);
    for (int k = -20; k <= 20; k++) {
        double lambda = best.summary.parameter * pow(10, k / 10.0);
        Fit other = fitted("smooth-cubic", best.data, with_parameter(lambda, ENDS_DEFAULT));
        ck_assert_double_ge(gcv_score(&other), gcv_score(&best) * (1 - 1e-9));
    }
}
END_TEST

/* Two close points that agree by chance make the score of interpolation nearly zero. */
START_TEST(one_lucky_pair_does_not_stop_the_smoothing)
{
    seed(36);
    double *t = even_mesh(600, 0, 599), *y = gaussians(600);
    t[30] = t[29] + 1e-3;
    y[30] = y[29];
    ck_assert_double_lt(fitted("smooth-cubic", points(600, t, y), DEFAULTS).summary.df, 20);
}
END_TEST

START_TEST(one_spare_point_is_too_few_to_smooth)
{
    Fit fit = fitted("smooth-cubic", points(3, even_mesh(3, 0, 2), (double[]){0, 1, 0}), DEFAULTS);
    EXPECT_NEAR(value_at(&fit, 1, 0), 1, 1e-15);
}
END_TEST

START_TEST(ends_without_weight_go_on_straight)
{
    Data data = {5, even_mesh(5, 0, 4), (double[]){-9, 1, 2, 3, 9}, (double[]){0, 1, 1, 1, 0}};
    Fit fit = fitted("smooth-cubic", data, DEFAULTS);
    EXPECT_NEAR(value_at(&fit, 0, 0), 0, 1e-14);
    EXPECT_NEAR(value_at(&fit, 4, 0), 4, 1e-14);
}
END_TEST

/* The warning comes above 10 + 190 / 3 degrees of freedom. */
START_TEST(only_a_fit_that_hardly_smooths_is_warned_of)
{
    seed(37);
    for (int fast = 0; fast < 2; fast++) {
        double *y = gaussians(200);
        for (size_t i = 0; i < 200; i++)
            y[i] += 10 * sin((double)i / (fast ? 1 : 8));
        Fit fit = fitted("smooth-cubic", points(200, even_mesh(200, 0, 1), y), DEFAULTS);
        ck_assert(fast ? fit.summary.df > 80 : fit.summary.df > 20 && fit.summary.df < 70);
        ck_assert_uint_eq(fit.warnings.count, fast);
    }
}
END_TEST

/* One degree of freedom leaves the mean weighted by h^2, which is 4; then 1 * 16 + 4 * 1. */
START_TEST(the_residual_of_bins_is_weighted_by_their_squared_widths)
{
    Fit fit = fitted("smooth", points(2, (double[]){0, 1, 3}, (double[]){0, 5}),
                     (Settings){.has_df = true, .df = 1});
    EXPECT_NEAR(fit.summary.residual, 20, 1e-12);
}
END_TEST

TEST_CASE(smoothing)
{
    tcase_add_test(tests, ends_without_weight_go_on_straight);
    tcase_add_test(tests, only_a_fit_that_hardly_smooths_is_warned_of);
    tcase_add_test(tests, the_residual_of_bins_is_weighted_by_their_squared_widths);
    tcase_add_test(tests, replicates_count_singly_in_cross_validation);
    tcase_add_test(tests, one_lucky_pair_does_not_stop_the_smoothing);
    tcase_add_test(tests, one_spare_point_is_too_few_to_smooth);
    tcase_add_test(tests, a_wave_of_the_cutoff_period_is_halved);
    tcase_add_test(tests, degrees_of_freedom_are_the_trace);
    tcase_add_test(tests, cross_validation_finds_the_least_score);
    tcase_add_test(tests, noise_on_very_uneven_t_is_smoothed_away);
    tcase_add_test(tests, the_choice_has_no_units_and_can_be_passed_back);
    tcase_add_test(tests, asked_degrees_of_freedom_are_met);
    tcase_add_test(tests, heavy_smoothing_of_many_points_is_the_least_squares_line);
    tcase_add_test(tests, the_cubic_satisfies_its_optimality_conditions);
    tcase_add_test(tests, replicates_and_nearly_equal_t_act_as_their_mean);
}
