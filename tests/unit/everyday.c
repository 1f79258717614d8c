/* Every method on data as people have them: rounded, tied, rich in zeros, clustered and spaced by
 * ratios. The promises are checked here by sampling, apart from the program's own final check. */
#include "support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { T_WHOLE, T_DECIMAL, T_EPOCH, T_CLUSTERED, T_LOGARITHMIC, T_KINDS };
enum { Y_ROUNDED, Y_RAIN, Y_PLATEAUS, Y_ONE_HUGE, Y_DECADES, Y_BELL, Y_KINDS };
enum { TRIALS = 4 * T_KINDS * Y_KINDS };

/* The double that reading a number of so many digits gives. */
static double typed(double value, int digits)
{
    char text[40];
    snprintf(text, sizeof text, "%.*g", digits, value);
    return strtod(text, NULL);
}

static double *everyday_t(size_t count, int kind)
{
    double *t = doubles(count), ratio = decades(0.1, smaller(1, 9 / (double)count));
    t[0] = (double[]){1, typed(uniform(0, 100), 3), 1.7e9, 0, 1e-3}[kind];
    for (size_t i = 1; i < count; i++) {
        double step = kind == T_DECIMAL ? 0.1 : 1;
        if (kind == T_CLUSTERED)
            step = uniform(0, 1) < 0.3 ? 0.001 : round(uniform(1, 30));
        t[i] = kind == T_LOGARITHMIC ? typed(t[i - 1] * ratio, 3) : typed(t[i - 1] + step, 12);
    }
    return t;
}

static double *everyday_y(size_t count, int kind)
{
    double *y = doubles(count), spread = uniform(0.5, 3);
    for (size_t i = 0; i < count; i++) {
        double z = ((double)i - (double)count / 2) * spread;
        if (kind == Y_ROUNDED)
            y[i] = typed(21 + 3 * sin(z / 5) + gaussian(), 2);
        else if (kind == Y_PLATEAUS)
            y[i] = i > 0 && uniform(0, 1) < 0.7 ? y[i - 1] : round(uniform(0, 4));
        else if (kind == Y_DECADES)
            y[i] = typed(decades(-60, 3), 3);
        else if (kind == Y_BELL)
            y[i] = typed(exp(-z * z), 3);
        else
            y[i] = uniform(0, 1) < 0.4 ? 0 : round(10 * exp(1.5 * gaussian() - 1)) / 10;
    }
    if (kind == Y_ONE_HUGE)
        y[random_bits() % count] = typed(decades(6, 14), 1);
    return y;
}

static Data everyday_data(int trial)
{
    size_t count = 3 + random_bits() % 30;
    const double *t = everyday_t(count + 1, trial % T_KINDS);
    return points(count, t, everyday_y(count, trial / T_KINDS % Y_KINDS));
}

static Extent sampled_extent(const Fit *fit, double from, double to)
{
    double values[65];
    for (size_t k = 0; k < LENGTH(values); k++)
        values[k] = value_at(fit, smaller(from + (to - from) * (double)k / 64, to), 0);
    return extent_of(values, LENGTH(values));
}

/* Each mean is kept to the precision of the curve on its own bin. */
static void expect_means(const Fit *fit)
{
    const Data *data = &fit->data;
    double largest = extent_of(data->y, data->count).high;
    for (size_t i = 0; i < data->count; i++) {
        Extent curve = sampled_extent(fit, data->t[i], data->t[i + 1]);
        double size = fit->settings.nonnegative ? data->y[i] : extent_magnitude(curve);
        EXPECT(!fit->settings.nonnegative || curve.low >= 0, "it is negative in bin %zu", i);
        if (!isnan(data->y[i]))
            EXPECT_NEAR(mean_over(fit, data->t[i], data->t[i + 1]), data->y[i],
                        1e-12 * size + 2 * NEGLIGIBLE * largest);
    }
}

static void expect_values(const Fit *fit)
{
    const Data *data = &fit->data;
    for (size_t i = 0; i < data->count; i++)
        EXPECT_NEAR(value_at(fit, data->t[i], 0), data->y[i], 0);
    for (size_t i = 0; fit->spline.monotone && i + 1 < data->count; i++) {
        Extent curve = sampled_extent(fit, data->t[i], data->t[i + 1]);
        Extent ends = extent_of(data->y + i, 2);
        EXPECT(curve.low >= ends.low && curve.high <= ends.high, "it overshoots after %zu", i);
    }
}

static size_t range_warnings(const Fit *fit)
{
    size_t count = 0;
    for (size_t i = 0; i < fit->warnings.count; i++)
        count += strstr(fit->warnings.item[i].text, "range only from") ||
                 strstr(fit->warnings.item[i].text, "never negative");
    return count;
}

static void expect_warning_if_far_out(const Method *method, const Fit *fit)
{
    Extent values = extent_of(fit->data.y, fit->data.count);
    Extent reached = values;
    for (size_t row = 0; row < fit->spline.pieces; row++) {
        Extent curve = sampled_extent(fit, fit->spline.breaks[row], fit->spline.breaks[row + 1]);
        reached = (Extent){smaller(curve.low, reached.low), larger(curve.high, reached.high)};
    }
    double allowed = (method->data == DATA_BINS ? 0.75 : 0.25) * (values.high - values.low);
    double outside = larger(reached.high - values.high, values.low - reached.low);
    double dip = (method->data == DATA_BINS ? 0.2 : 0.02) * values.high;
    if (values.low >= 0)
        outside = larger(-reached.low / dip * allowed, outside);
    if (outside > 1.001 * allowed || outside <= 0.99 * allowed)
        ck_assert_uint_eq(range_warnings(fit), outside > allowed);
}

START_TEST(data_that_have_a_fit_get_it)
{
    const Method *method = methods[_i];
    seed(110 + (uint64_t)_i);
    for (int trial = 0; method->data != DATA_GRID && trial < TRIALS; trial++, forget()) {
        Fit fit;
        if (!try_fit(&fit, method->name, everyday_data(trial), DEFAULTS)) {
            EXPECT(fit.problem.remedy == REMEDY_CONVEX || fit.problem.remedy == REMEDY_CONCAVE,
                   "%s, trial %d: %s", method->name, trial, fit.problem.text);
            continue;
        }
        if (method->promises & PROMISES_DATA)
            (method->data == DATA_BINS ? expect_means : expect_values)(&fit);
        expect_warning_if_far_out(method, &fit);
    }
}
END_TEST

/* Steps hold no line, and a spline of bin means has level ends. */
START_TEST(constants_and_lines_come_back_without_a_warning)
{
    const Method *method = methods[_i];
    seed(130 + (uint64_t)_i);
    for (int trial = 0; method->data != DATA_GRID && trial < 8 * T_KINDS; trial++, forget()) {
        size_t count = 3 + random_bits() % 12;
        double *t = everyday_t(count + 1, trial % T_KINDS), *y = doubles(count);
        double slope = trial % 2 && method->data == DATA_POINTS ? typed(uniform(-5, 5), 2) : 0;
        for (size_t i = 0; i < count; i++)
            y[i] = 21.3 + slope * (t[i] - t[0]);
        Fit fit = fitted(method->name, points(count, t, y), DEFAULTS);
        double size = extent_magnitude(extent_of(y, count));
        for (size_t i = 0; i + 1 < count && (slope == 0 || fit.spline.degree > 0); i++) {
            double x = (t[i] + t[i + 1]) / 2;
            EXPECT_NEAR(value_at(&fit, x, 0), 21.3 + slope * (x - t[0]), slope ? 1e-6 * size : 0);
        }
        EXPECT(fit.warnings.count == 0, "%s, trial %d: %s", method->name, trial,
               fit.warnings.item[0].text);
    }
}
END_TEST

START_TEST(nonnegative_means_are_never_refused)
{
    seed(150);
    for (int trial = 0; trial < 6 * TRIALS; trial++, forget()) {
        Data data = everyday_data(trial);
        double *y = memcpy(doubles(data.count), data.y, data.count * sizeof(double));
        size_t kept = random_bits() % data.count;
        for (size_t i = 0; trial / TRIALS % 2 && i < data.count; i++)
            y[i] = i != kept && uniform(0, 1) < 0.3 ? (double)NAN : y[i];
        Settings settings = {.nonnegative = true};
        if (trial / TRIALS % 3 == 1)
            settings.ends = ENDS_PERIODIC;
        else if (trial / TRIALS % 3 == 2)
            settings.end[trial % 2].given = END_D0;
        Fit fit = fitted("meanvalue", points(data.count, data.t, y), settings);
        expect_means(&fit);
    }
}
END_TEST

START_TEST(ten_years_of_rain_keep_every_day)
{
    seed(151);
    for (int trial = 0; trial < 10; trial++, forget()) {
        Data data = points(3653, everyday_t(3654, T_WHOLE), everyday_y(3653, Y_RAIN));
        Fit fit = fitted("meanvalue", data, (Settings){.nonnegative = true});
        expect_means(&fit);
        ck_assert_uint_eq(fit.warnings.count, 0);
    }
}
END_TEST

START_TEST(han_passes_through_any_point_of_a_line)
{
    seed(152);
    for (int trial = 0; trial < TRIALS; trial++, forget()) {
        double *t = everyday_t(12, trial % T_KINDS), *y = doubles(12);
        for (size_t i = 0; i < 12; i++)
            y[i] = 3 * (typed(1e6 * t[i], 13) - typed(1e6 * t[0], 13)) / 1e6;
        double through[] = {t[1 + trial % 4], t[5 + trial % 6]}, x = (t[4] + t[5]) / 2;
        Fit fit =
            fitted("han", points(12, t, y), (Settings){.through = through, .through_count = 2});
        EXPECT_NEAR(value_at(&fit, x, 0), 3 * (x - t[0]), 1e-8 * y[11]);
    }
}
END_TEST

TEST_CASE(everyday)
{
    tcase_add_loop_test(tests, data_that_have_a_fit_get_it, 0, (int)method_count);
    tcase_add_loop_test(tests, constants_and_lines_come_back_without_a_warning, 0,
                        (int)method_count);
    tcase_add_test(tests, nonnegative_means_are_never_refused);
    tcase_add_test(tests, ten_years_of_rain_keep_every_day);
    tcase_add_test(tests, han_passes_through_any_point_of_a_line);
}
