/* How denoise tells the signal from the noise, where one could pass for the other. */
#include "support.h"

#include <string.h>

static double wave(double t)
{
    return sin(2 * M_PI * t);
}

static double peak(double t)
{
    return exp(-pow((t - 0.43) / 0.1, 2));
}

static double thin_peak(double t)
{
    return exp(-pow((t - 0.43) / 0.04, 2));
}

START_TEST(correlated_noise_is_measured_and_not_followed)
{
    seed(3);
    for (size_t count = 1000; count <= 10000; count *= 10) {
        Data data = noisy_points(wave, count, 0.1, 0.7);
        Fit fit = fitted("denoise", data, DEFAULTS);
        EXPECT_NEAR(fit.summary.correlation, 0.7, 0.08);
        ck_assert_double_lt(fit.summary.df, 15);
        ck_assert_double_gt(fitted("denoise", data, (Settings){.white_noise = true}).summary.df,
                            50);
    }
}
END_TEST

START_TEST(correlation_needs_clear_evidence)
{
    seed(25);
    size_t found = 0;
    for (int draw = 0; draw < 30; draw++)
        found +=
            fitted("denoise", noisy_points(wave, 100, 0.1, 0.1), DEFAULTS).summary.correlation > 0;
    ck_assert_uint_le(found, 3);
    for (int draw = 0; draw < 10; draw++)
        EXPECT_NEAR(
            fitted("denoise", noisy_points(sqrt, 79, 0.1, 0.7), DEFAULTS).summary.correlation, 0,
            0);
}
END_TEST

/* The search tries 0.29 and 0.54. The estimate's standard error is about 0.02. */
START_TEST(correlation_is_found_between_those_that_are_tried)
{
    seed(26);
    EXPECT_NEAR(
        fitted("denoise", noisy_points(wave, 2400, 0.1, 0.42), DEFAULTS).summary.correlation, 0.42,
        0.06);
}
END_TEST

static double hum(double t)
{
    return 0.04 * sin(1600 * M_PI * t);
}

/* No one crest stands out, and the first mesh has fewer pieces than there are waves. Without the
 * wave, the error would be 0.04 / sqrt(2). */
START_TEST(a_weak_wave_in_long_data_gets_its_knots)
{
    seed(27);
    Fit fit = fitted("denoise", noisy_points(hum, 20000, 0.05, 0), (Settings){.white_noise = true});
    ck_assert_double_lt(rms_error(&fit, hum), 0.02);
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
        Fit fit = fitted("denoise", noisy_points(seasons, 100, 0.05, 0), DEFAULTS);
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
                  {square_wave, 100, 0, 0.1},   {burst, 200, 0, 0.05},  {thin_peak, 25, 0, 0.05},
                  {three_waves, 400, 0.5, 0.05}};

START_TEST(features_of_a_few_points_are_not_noise)
{
    enum { DRAWS = 6 };
    seed(20);
    double squares = 0;
    for (int draw = 0; draw < DRAWS; draw++) {
        Data data = noisy_points(mistakable[_i].truth, mistakable[_i].count, 0.05,
                                 mistakable[_i].correlation);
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
        Data data = noisy_points(wave, 100, 0.05, 0);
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
    Data data = noisy_points(burst, 100, 0.05, 0);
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
    return 0.02 + 0.9 * peak(t);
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
        readings[i] = round(10 * peak(t[i])) / 10;
    }
    Fit fit = fitted("denoise", points(COUNT, t, events), DEFAULTS);
    ck_assert_double_lt(rms_error(&fit, rare), 0.1);
    fit = fitted("denoise", points(COUNT, t, readings), DEFAULTS);
    ck_assert_double_lt(rms_error(&fit, peak), 0.015);
}
END_TEST

/* Together these peaks of three points have ten times the variance of the noise. */
START_TEST(many_narrow_peaks_do_not_hide_each_other)
{
    enum { COUNT = 20000, SPACING = 50 };
    seed(30);
    double *t = even_mesh(COUNT, 0, COUNT - 1), *y = gaussians(COUNT);
    for (size_t i = 0; i < COUNT; i++)
        y[i] += 20 * exp(-pow((double)(i % SPACING) - SPACING / 2.0, 2));
    Fit fit = fitted("denoise", points(COUNT, t, y), DEFAULTS);
    for (size_t i = SPACING / 2; i < COUNT; i += SPACING)
        ck_assert_double_gt(value_at(&fit, t[i], 0), 10);
    EXPECT_NEAR(fit.summary.noise, 1, 0.05);
}
END_TEST

/* Among so many, some outliers fall side by side. The wave needs about 15 degrees of freedom. */
START_TEST(chance_pairs_of_outliers_are_no_peaks)
{
    enum { COUNT = 100000 };
    seed(31);
    double *t = even_mesh(COUNT, 0, 1), *y = sampled(wave, t, COUNT);
    for (size_t i = 0; i < COUNT; i++)
        y[i] += 0.05 * gaussian() + (uniform(0, 1) < 0.01) * uniform(0.5, 2);
    ck_assert_double_lt(fitted("denoise", points(COUNT, t, y), DEFAULTS).summary.df, 30);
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

TEST_CASE(denoise_features)
{
    tcase_add_test(tests, correlated_noise_is_measured_and_not_followed);
    tcase_add_test(tests, correlation_needs_clear_evidence);
    tcase_add_test(tests, correlation_is_found_between_those_that_are_tried);
    tcase_add_test(tests, a_weak_wave_in_long_data_gets_its_knots);
    tcase_add_test(tests, a_steady_wave_is_not_correlated_noise);
    tcase_add_loop_test(tests, features_of_a_few_points_are_not_noise, 0, (int)LENGTH(mistakable));
    tcase_add_test(tests, a_lone_point_is_not_a_feature);
    tcase_add_test(tests, a_curve_lost_in_the_noise_gets_a_warning);
    tcase_add_test(tests, a_noisy_stretch_is_not_a_feature);
    tcase_add_test(tests, plateaus_are_not_exact_data);
    tcase_add_test(tests, many_narrow_peaks_do_not_hide_each_other);
    tcase_add_test(tests, chance_pairs_of_outliers_are_no_peaks);
    tcase_add_loop_test(tests, narrow_peaks_in_long_data_survive, 0, 2);
}
