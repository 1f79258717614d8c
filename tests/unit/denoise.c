/* What denoise finds in data with a known truth. tests/bench/accuracy.py has the statistics. */
#include "support.h"

#include "spline/uncertainty.h"

#include <string.h>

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

/* Even points on [0, 1], with AR(1) noise of that size and correlation. */
static Data noisy(double (*truth)(double), size_t count, double size, double correlation)
{
    const double *t = even_mesh(count, 0, 1);
    double *y = sampled(truth, t, count), noise = gaussian();
    for (size_t i = 0; i < count; i++) {
        noise = correlation * noise + sqrt(1 - correlation * correlation) * gaussian();
        y[i] += size * noise;
    }
    return points(count, t, y);
}

static double rms_error(const Fit *fit, double (*truth)(double))
{
    double sum = 0;
    for (size_t i = 0; i < fit->data.count; i++)
        sum += pow(value_at(fit, fit->data.t[i], 0) - truth(fit->data.t[i]), 2);
    return sqrt(sum / (double)fit->data.count);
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
    Data data = noisy(peak_on_a_line, 1000, 0.05, 0);
    Fit ours = fitted("denoise", data, DEFAULTS), plain = fitted("smooth-cubic", data, DEFAULTS);
    ck_assert_double_lt(rms_error(&ours, peak_on_a_line), 0.7 * rms_error(&plain, peak_on_a_line));
    EXPECT_NEAR(ours.summary.noise, 0.05, 0.004);
    EXPECT_NEAR(ours.summary.correlation, 0, 0);
}
END_TEST

START_TEST(correlated_noise_is_measured_and_not_followed)
{
    seed(3);
    for (size_t count = 1000; count <= 10000; count *= 10) {
        Data data = noisy(wave, count, 0.1, 0.7);
        Fit fit = fitted("denoise", data, DEFAULTS);
        EXPECT_NEAR(fit.summary.correlation, 0.7, 0.08);
        ck_assert_double_lt(fit.summary.df, 15);
        ck_assert_double_gt(fitted("denoise", data, (Settings){.white_noise = true}).summary.df,
                            50);
    }
}
END_TEST

static double seasons(double t)
{
    return t + 0.15 * sin(16 * M_PI * t);
}

/* Without the wave, the error would be 0.15 / sqrt(2). */
START_TEST(a_steady_wave_is_not_correlated_noise)
{
    seed(4);
    for (int trial = 0; trial < 20; trial++) {
        Fit fit = fitted("denoise", noisy(seasons, 100, 0.05, 0), DEFAULTS);
        ck_assert_double_lt(rms_error(&fit, seasons), 0.05);
    }
}
END_TEST

/* "Bumps" of Donoho and Johnstone (1994), over 5. */
static double bumps(double t)
{
    static const double places[] = {0.1, 0.13, 0.15, 0.23, 0.25, 0.4, 0.44, 0.65, 0.76, 0.78, 0.81};
    static const double heights[] = {4, 5, 3, 4, 5, 4.2, 2.1, 4.3, 3.1, 5.1, 4.2};
    static const double widths[] = {5, 5, 6, 10, 10, 30, 10, 10, 5, 8, 5};
    double sum = 0;
    for (size_t k = 0; k < LENGTH(places); k++)
        sum += heights[k] / 5 / pow(1 + 1000 * fabs(t - places[k]) / widths[k], 4);
    return sum;
}

static double spike(double t)
{
    return exp(-pow((t - 0.631) / 0.002, 2));
}

static double ripple(double t)
{
    return t + 0.07 * sin(50 * M_PI * t);
}

static double square_wave(double t)
{
    return sin(10 * M_PI * t + 0.1) > 0;
}

static double burst(double t)
{
    return exp(-pow((t - 0.5) / 0.08, 2)) * sin(150 * t);
}

static double three_waves(double t)
{
    return (sin(9 * t) + 0.6 * sin(31 * t + 1) + 0.3 * sin(77 * t + 2)) / 3;
}

/* Each could pass for a straight line under correlated, uneven or larger noise. The error is then
 * well above that of the data themselves, or for the ripple equal to it. */
static const struct {
    double (*truth)(double);
    size_t count;
    double correlation, most_error;
} mistakable[] = {{bumps, 400, 0, 0.05},        {spike, 400, 0, 0.025}, {ripple, 400, 0, 0.03},
                  {square_wave, 100, 0, 0.1},   {burst, 200, 0, 0.05},  {narrow_peak, 25, 0, 0.05},
                  {three_waves, 400, 0.5, 0.05}};

START_TEST(features_of_a_few_points_are_not_noise)
{
    enum { DRAWS = 6 };
    seed(20);
    double squares = 0;
    for (int draw = 0; draw < DRAWS; draw++) {
        Data data =
            noisy(mistakable[_i].truth, mistakable[_i].count, 0.05, mistakable[_i].correlation);
        Fit fit = fitted("denoise", data, DEFAULTS);
        squares += pow(rms_error(&fit, mistakable[_i].truth), 2);
    }
    ck_assert_double_lt(sqrt(squares / DRAWS), mistakable[_i].most_error);
}
END_TEST

/* One blunder of 8 standard deviations is no reason to follow the points. */
START_TEST(a_lone_point_is_not_a_feature)
{
    seed(21);
    for (int draw = 0; draw < 10; draw++) {
        Data data = noisy(wave, 100, 0.05, 0);
        double *y = memcpy(doubles(100), data.y, 100 * sizeof *y);
        y[20 + 6 * draw] += 0.4;
        Fit fit = fitted("denoise", points(data.count, data.t, y), DEFAULTS);
        ck_assert_double_lt(
            fabs(value_at(&fit, data.t[20 + 6 * draw], 0) - wave(data.t[20 + 6 * draw])), 0.15);
    }
}
END_TEST

/* A wave of four points in one place cannot be told from noise that is larger there. */
START_TEST(a_curve_lost_in_the_noise_gets_a_warning)
{
    seed(23);
    Data data = noisy(burst, 100, 0.05, 0);
    Fit fit = fitted("denoise", data, DEFAULTS);
    ck_assert_uint_eq(fit.warnings.count, 1);
    ck_assert_int_eq(fit.warnings.item[0].remedy, REMEDY_WHITE_NOISE);
    fit = fitted("denoise", data, (Settings){.white_noise = true});
    ck_assert_double_lt(rms_error(&fit, burst), 0.05);
}
END_TEST

/* The data themselves are off by 0.2 / sqrt(12), or 0.058. */
START_TEST(a_noisy_stretch_is_not_a_feature)
{
    enum { COUNT = 400 };
    seed(24);
    const double *t = even_mesh(COUNT, 0, 1);
    for (int draw = 0; draw < 5; draw++) {
        double *y = sampled(wave, t, COUNT);
        for (size_t i = 0; i < COUNT; i++)
            y[i] += 0.2 * exp(-6 * t[i]) * gaussian();
        Fit fit = fitted("denoise", points(COUNT, t, y), DEFAULTS);
        ck_assert_double_lt(rms_error(&fit, wave), 0.025);
    }
}
END_TEST

static double rare(double t)
{
    return 0.02 + 0.9 * broad_peak(t);
}

/* Rare events and coarse readings have stretches without any scatter. The data
 * themselves are off by about 0.27 and 0.02. */
START_TEST(plateaus_are_not_exact_data)
{
    enum { COUNT = 400 };
    seed(22);
    const double *t = even_mesh(COUNT, 0, 1);
    double *events = doubles(COUNT), *readings = doubles(COUNT);
    for (size_t i = 0; i < COUNT; i++) {
        events[i] = uniform(0, 1) < rare(t[i]);
        readings[i] = round(10 * broad_peak(t[i])) / 10;
    }
    Fit fit = fitted("denoise", points(COUNT, t, events), DEFAULTS);
    ck_assert_double_lt(rms_error(&fit, rare), 0.1);
    fit = fitted("denoise", points(COUNT, t, readings), DEFAULTS);
    ck_assert_double_lt(rms_error(&fit, broad_peak), 0.015);
}
END_TEST

START_TEST(narrow_peaks_in_long_data_survive)
{
    static const size_t spacings[] = {50, 17000};
    seed(5);
    size_t count = 20000, spacing = spacings[_i];
    double *t = even_mesh(count, 0, (double)count - 1), *y = gaussians(count);
    for (size_t i = 0; i < count; i++)
        y[i] += 15 * exp(-pow(((double)(i % spacing) - (double)spacing / 2) / 3, 2));
    Fit fit = fitted("denoise", points(count, t, y), (Settings){.robust = true});
    for (size_t i = spacing / 2; i < count; i += spacing)
        EXPECT_NEAR(value_at(&fit, t[i], 0), 15, 4);
}
END_TEST

START_TEST(exact_data_come_back)
{
    double (*const truths[])(double) = {wave, step, sqrt};
    for (size_t count = 20; count <= 20000; count *= 10) {
        for (size_t k = 0; k < LENGTH(truths); k++) {
            Fit fit = fitted("denoise", noisy(truths[k], count, 0, 0), DEFAULTS);
            EXPECT_NEAR(rms_error(&fit, truths[k]), 0, 1e-5);
        }
    }
}
END_TEST

START_TEST(outliers_of_any_size_lose_their_weight)
{
    seed(6);
    Data data = noisy(wave, 200, 0.05, 0);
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
    Data data = noisy(_i ? narrow_peak : broad_peak, 100, _i * 1e-4, 0);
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
    EXPECT_NEAR(uncertainty_multiplier(&(Uncertainty){.freedom = 1}, 95), 12.706205, 1e-6);
    EXPECT_NEAR(uncertainty_multiplier(&(Uncertainty){.freedom = 10}, 90), 1.812461, 1e-6);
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

/* Six points cover a tenth of the period. With the bound, the gap gets knots of its own. */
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
        Fit fit = fitted("denoise", noisy(wave, COUNT, 0.05, 0), (Settings){.bands = true});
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
    tcase_add_test(tests, correlated_noise_is_measured_and_not_followed);
    tcase_add_test(tests, a_steady_wave_is_not_correlated_noise);
    tcase_add_loop_test(tests, features_of_a_few_points_are_not_noise, 0, (int)LENGTH(mistakable));
    tcase_add_test(tests, a_lone_point_is_not_a_feature);
    tcase_add_test(tests, a_curve_lost_in_the_noise_gets_a_warning);
    tcase_add_test(tests, a_noisy_stretch_is_not_a_feature);
    tcase_add_test(tests, plateaus_are_not_exact_data);
    tcase_add_loop_test(tests, narrow_peaks_in_long_data_survive, 0, 2);
    tcase_add_test(tests, exact_data_come_back);
    tcase_add_test(tests, outliers_of_any_size_lose_their_weight);
    tcase_add_loop_test(tests, a_peak_in_precise_data_is_no_run_of_outliers, 0, 2);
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
