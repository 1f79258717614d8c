/* What denoise finds in data with a known truth. tests/bench/accuracy.py has the statistics. */
#include "support.h"

#include "spline/uncertainty.h"

static double peak_on_a_line(double t)
{
    return t + exp(-pow((t - 0.3) / 0.02, 2));
}

static double broad_peak(double t)
{
    return exp(-pow((t - 0.43) / 0.1, 2));
}

static double narrow_peak(double t)
{
    return exp(-pow((t - 0.43) / 0.04, 2));
}

static double wave(double t)
{
    return sin(2 * M_PI * t);
}

static double step(double t)
{
    return t > 0.4;
}

static double standard_error(const Fit *fit, double t, bool noise)
{
    size_t cursor = 0;
    return uncertainty_error(fit->spline.uncertainty, t, (double[4]){1}, 3, noise, &cursor);
}

/* smooth-cubic solves the same problem by other means, and is itself checked against SciPy. */
START_TEST(a_stiffness_set_by_hand_gives_the_smoothing_spline)
{
    seed(1);
    Data data = points(60, random_mesh(60, 2), gaussians(60));
    double *weights = doubles(60);
    for (size_t i = 0; i < 60; i++)
        weights[i] = i % 7 == 3 ? 0 : uniform(0.5, 2);
    data.extra = weights;
    const Settings ways[] = {{.cutoff = data.t[59] / 5}, {.has_df = true, .df = 11}};
    for (size_t k = 0; k < LENGTH(ways); k++) {
        Fit ours = fitted("denoise", data, ways[k]), theirs = fitted("smooth-cubic", data, ways[k]);
        for (size_t i = 0; i < 60; i++)
            EXPECT_NEAR(value_at(&ours, data.t[i], 0), value_at(&theirs, data.t[i], 0), 1e-6);
        EXPECT_NEAR(ours.summary.df, theirs.summary.df, 1e-6);
    }
}
END_TEST

START_TEST(a_peak_does_not_make_the_baseline_ripple)
{
    seed(2);
    Data data = noisy_points(peak_on_a_line, 1000, 0.05, 0);
    Fit ours = fitted("denoise", data, DEFAULTS), plain = fitted("smooth-cubic", data, DEFAULTS);
    ck_assert_double_lt(rms_error(&ours, peak_on_a_line), 0.7 * rms_error(&plain, peak_on_a_line));
    EXPECT_NEAR(ours.summary.noise, 0.05, 0.004);
    EXPECT_NEAR(ours.summary.correlation, 0, 0);
}
END_TEST

START_TEST(exact_data_come_back)
{
    double (*const truths[])(double) = {wave, step, sqrt};
    for (size_t count = 20; count <= 20000; count *= 10) {
        for (size_t k = 0; k < LENGTH(truths); k++) {
            Fit fit = fitted("denoise", noisy_points(truths[k], count, 0, 0), DEFAULTS);
            EXPECT_NEAR(rms_error(&fit, truths[k]), 0, 1e-5);
        }
    }
}
END_TEST

START_TEST(outliers_of_any_size_lose_their_weight)
{
    seed(6);
    Data data = noisy_points(wave, 200, 0.05, 0);
    double *y = (double *)data.y;
    y[0] = -3;
    y[50] = y[51] = 4;
    y[120] = 9.97e36;
    Fit fit = fitted("denoise", data, (Settings){.robust = true});
    ck_assert_double_lt(rms_error(&fit, wave), 0.02);
    ck_assert_uint_eq(fit.summary.outliers, 4);
    EXPECT_NEAR(fit.robust_weights[0] + fit.robust_weights[51] + fit.robust_weights[120], 0, 0);
}
END_TEST

/* As the manual says, the weight fades from about 3 standard deviations to about 6. */
START_TEST(a_doubtful_point_keeps_part_of_its_weight)
{
    enum { COUNT = 1000 };
    seed(28);
    const double *t = even_mesh(COUNT, 0, 1);
    double *y = gaussians(COUNT);
    y[200] = 2;
    y[500] = 4.5;
    y[800] = 8;
    const double *weights =
        fitted("denoise", points(COUNT, t, y), (Settings){.robust = true}).robust_weights;
    EXPECT_NEAR(weights[200], 1, 0);
    EXPECT_NEAR(weights[500], 0.55, 0.35);
    EXPECT_NEAR(weights[800], 0, 0);
}
END_TEST

/* t / (2.7 + t), with a blunder at t = 3 that is no larger than the steps around it. */
START_TEST(a_blunder_in_a_short_calibration_is_found)
{
    const double y[] = {0.002, 0.272, 0.424, 0.323, 0.598, 0.651, 0.688, 0.724, 0.747, 0.770};
    Fit fit = fitted("denoise", points(10, even_mesh(10, 0, 9), y), (Settings){.robust = true});
    ck_assert_uint_eq(fit.summary.outliers, 1);
    EXPECT_NEAR(value_at(&fit, 3, 0), 3 / (2.7 + 3), 0.01);
}
END_TEST

/* The baseline is so quiet that the whole peak lies thousands of deviations from it. */
START_TEST(a_peak_in_precise_data_is_no_run_of_outliers)
{
    seed(13);
    Data data = noisy_points(_i ? narrow_peak : broad_peak, 100, _i * 1e-4, 0);
    Fit fit = fitted("denoise", data, (Settings){.robust = true});
    ck_assert_double_lt(rms_error(&fit, _i ? narrow_peak : broad_peak), 2e-4);
}
END_TEST

START_TEST(bands_follow_the_size_of_the_noise)
{
    seed(7);
    double *t = even_mesh(1000, 0, 1), *y = gaussians(1000);
    for (size_t i = 0; i < 1000; i++)
        y[i] = wave(t[i]) + y[i] * 0.01 * pow(30, t[i]);
    Fit fit = fitted("denoise", points(1000, t, y), (Settings){.bands = true});
    for (int k = 1; k < 10; k += 2)
        EXPECT_NEAR(standard_error(&fit, k / 10.0, true) / (0.01 * pow(30, k / 10.0)), 1, 0.2);
}
END_TEST

/* Daily rain: weights that followed its spread would give too low a mean. */
START_TEST(lopsided_noise_keeps_its_mean)
{
    seed(8);
    double *t = even_mesh(1500, 0, 4), *y = doubles(1500), total = 0;
    bool wet = false;
    for (size_t i = 0; i < 1500; i++) {
        wet = uniform(0, 1) < (wet ? 0.8 : 0.12 + 0.1 * wave(t[i]));
        total += y[i] = wet ? round(-80 * log(uniform(1e-9, 1))) / 10 : 0;
    }
    Fit fit = fitted("denoise", points(1500, t, y), DEFAULTS);
    EXPECT_NEAR(mean_over(&fit, 0, 4) / (total / 1500), 1, 0.05);
}
END_TEST

/* The textbook interval of a least-squares line. Student's quantiles are from R's qt. */
START_TEST(the_stiffest_band_is_that_of_a_line)
{
    Data data = points(5, (double[]){0, 1, 2, 3, 4}, (double[]){1, 3, 2, 5, 4});
    Fit fit = fitted("denoise", data, (Settings){.has_df = true, .df = 2, .bands = true});
    for (int t = -2; t <= 6; t++) {
        double leverage = 0.2 + (t - 2) * (t - 2) / 10.0;
        EXPECT_NEAR(standard_error(&fit, t, false), sqrt(1.2 * leverage), 1e-4);
        EXPECT_NEAR(standard_error(&fit, t, true), sqrt(1.2 * (1 + leverage)), 1e-4);
    }
    EXPECT_NEAR(uncertainty_multiplier(fit.spline.uncertainty, 95), 3.182446, 1e-6);
    EXPECT_NEAR(uncertainty_multiplier(&(Uncertainty){.residual_df = 1}, 95), 12.706205, 1e-6);
    EXPECT_NEAR(uncertainty_multiplier(&(Uncertainty){.residual_df = 10}, 90), 1.812461, 1e-6);
}
END_TEST

START_TEST(periods_are_folded_and_the_curve_closes)
{
    seed(9);
    double *t = even_mesh(700, 0, 6.3), *y = gaussians(700);
    for (size_t i = 0; i < 700; i++)
        y[i] = wave(t[i]) + 0.1 * y[i];
    Fit fit = fitted("denoise", points(700, t, y), (Settings){.ends = ENDS_PERIODIC, .period = 1});
    const Spline *spline = &fit.spline;
    size_t last = spline->pieces - 1;
    EXPECT_NEAR(spline_stop(spline), 1, 0);
    EXPECT_NEAR(largest_error(&fit, wave), 0, 0.04);
    for (int k = 0; k <= 2; k++)
        EXPECT_NEAR(spline_piece(spline, last, 1 - spline->breaks[last], k), value_at(&fit, 0, k),
                    1e-9);
}
END_TEST

START_TEST(a_gap_does_not_carry_the_curve_away)
{
    double *t = doubles(40), *y = doubles(40);
    for (size_t i = 0; i < 40; i++) {
        t[i] = (double)(i < 20 ? i : i + 400);
        y[i] = sin((double)i / 3);
    }
    Fit fit = fitted("denoise", points(40, t, y), DEFAULTS);
    for (int x = 20; x < 420; x += 10)
        EXPECT_NEAR(value_at(&fit, x, 0), 0, 2.1);
}
END_TEST

/* Nine exact points leave no freedom to straighten the gap, so its neighbours must give way too. */
START_TEST(nor_do_the_pieces_beside_it_ring)
{
    const double t[] = {0, 1, 2, 3, 45, 46, 47, 48, 49};
    const double y[] = {0, 0.9, 0.78, -0.23, -0.98, -0.61, 0.45, 1, 0.41};
    Fit fit = fitted("denoise", points(LENGTH(t), t, y), DEFAULTS);
    for (int i = 0; i <= 490; i++)
        EXPECT_NEAR(value_at(&fit, i / 10.0, 0), 0, 2);
}
END_TEST

/* Six points cover a tenth of the period. With the bound, the gap gets knots of its own. */
START_TEST(nor_does_the_empty_part_of_a_period)
{
    Data data = points(6, even_mesh(6, 0, 0.5), (double[]){0.12, 0, 0.12, 0.79, 1, 0.92});
    Settings settings = {.ends = ENDS_PERIODIC, .period = 5, .bounds = {{true, 0}}};
    Fit fit = fitted("denoise", data, settings);
    for (int k = 0; k < 50; k++)
        EXPECT_NEAR(value_at(&fit, k / 10.0, 0), 0.8, 0.8);
}
END_TEST

/* Some of these fits pass through their points, and so find no noise. */
START_TEST(bands_of_few_points_hold_the_truth)
{
    enum { DRAWS = 200, COUNT = 12 };
    double held = 0;
    seed(12);
    for (int draw = 0; draw < DRAWS; draw++, forget()) {
        Fit fit = fitted("denoise", noisy_points(wave, COUNT, 0.05, 0), (Settings){.bands = true});
        double reach = uncertainty_multiplier(fit.spline.uncertainty, 95);
        for (const double *t = fit.data.t; t < fit.data.t + COUNT; t++)
            held +=
                fabs(value_at(&fit, *t, 0) - wave(*t)) < reach * standard_error(&fit, *t, false);
    }
    EXPECT_NEAR(held / DRAWS / COUNT, 0.95, 0.03);
}
END_TEST

TEST_CASE(denoise)
{
    tcase_add_test(tests, a_stiffness_set_by_hand_gives_the_smoothing_spline);
    tcase_add_test(tests, a_peak_does_not_make_the_baseline_ripple);
    tcase_add_test(tests, exact_data_come_back);
    tcase_add_test(tests, outliers_of_any_size_lose_their_weight);
    tcase_add_loop_test(tests, a_peak_in_precise_data_is_no_run_of_outliers, 0, 2);
    tcase_add_test(tests, a_doubtful_point_keeps_part_of_its_weight);
    tcase_add_test(tests, a_blunder_in_a_short_calibration_is_found);
    tcase_add_test(tests, bands_follow_the_size_of_the_noise);
    tcase_add_test(tests, lopsided_noise_keeps_its_mean);
    tcase_add_test(tests, the_stiffest_band_is_that_of_a_line);
    tcase_add_test(tests, periods_are_folded_and_the_curve_closes);
    tcase_add_test(tests, a_gap_does_not_carry_the_curve_away);
    tcase_add_test(tests, nor_do_the_pieces_beside_it_ring);
    tcase_add_test(tests, nor_does_the_empty_part_of_a_period);
    tcase_add_test(tests, bands_of_few_points_hold_the_truth);
}
