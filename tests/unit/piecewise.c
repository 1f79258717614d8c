/* Few pieces. tests/peers/piecewise.py compares more with other tools. */
#include "support.h"

static double thermistor(double t)
{
    double count = 20 + 983 * t;
    return 1 / (1 / 298.15 + log(count / (1023 - count)) / 3950) - 273.15;
}

static double wave(double t)
{
    return sin(2 * M_PI * t);
}

static double chirp(double t)
{
    return sin(30 * t * t);
}

static double hinge(double t)
{
    return 4 * pow(larger(t - 0.5, 0), 2);
}

static Data exact_points(double (*function)(double), size_t count)
{
    double *t = even_mesh(count, 0, 1);
    return points(count, t, sampled(function, t, count));
}

static double worst_miss(const Fit *fit)
{
    double worst = 0;
    for (size_t i = 0; i < fit->data.count; i++)
        worst = larger(worst, fabs(value_at(fit, fit->data.t[i], 0) - fit->data.y[i]));
    return worst;
}

/* The cubics are the counts of de Boor's NEWNOT with Lawson's reweighting. The lines are those of
 * separate lines that need not join, which no broken line can beat. */
static const struct {
    double (*function)(double);
    size_t count;
    double tolerance;
    size_t cubics, lines;
} curves[] = {{thermistor, 984, 0.05, 9, 33},
              {sqrt, 1001, 0.001, 5, 14},
              {wave, 1001, 0.0001, 11, 113},
              {chirp, 1001, 0.001, 31, 160}};

START_TEST(a_tolerance_takes_few_pieces)
{
    Data data = exact_points(curves[_i].function, curves[_i].count);
    double tolerance = curves[_i].tolerance;
    Fit cubics = fitted("piecewise", data, (Settings){.tolerance = tolerance});
    Fit lines = fitted("piecewise", data, (Settings){.tolerance = tolerance, .degree = 1});
    ck_assert_uint_le(cubics.spline.pieces, curves[_i].cubics);
    ck_assert_uint_eq(lines.spline.pieces, curves[_i].lines);
    ck_assert(worst_miss(&cubics) <= tolerance && worst_miss(&lines) <= tolerance);
    EXPECT_NEAR(largest_jump(&cubics, 2), 0, 1e-9);
}
END_TEST

/* The even sample that the search starts from misses the one high point. */
START_TEST(a_tolerance_holds_at_each_of_many_points)
{
    double *t = even_mesh(20001, 0, 1), *y = sampled(wave, t, 20001);
    y[7777] += 0.1;
    Fit fit = fitted("piecewise", points(20001, t, y), (Settings){.tolerance = 0.01});
    ck_assert(worst_miss(&fit) <= 0.01);
    ck_assert_uint_le(fit.spline.pieces, 12);
}
END_TEST

START_TEST(a_tolerance_below_the_noise_brings_no_wild_swings)
{
    seed((uint64_t)_i);
    double *t = random_mesh(30, 2), *y = gaussians(30);
    Fit fit = fitted("piecewise", points(30, t, y), (Settings){.tolerance = 0.01, .degree = _i});
    Extent values = extent_of(y, 30);
    ck_assert(worst_miss(&fit) <= 0.01);
    for (int i = 0; i < 3000; i++)
        EXPECT_NEAR(value_at(&fit, t[29] * i / 3000, 0), (values.low + values.high) / 2,
                    1.6 * (values.high - values.low));
}
END_TEST

/* NIST's Wampler1 and Wampler2, whose certified coefficients are the powers of 1 and of 0.1. */
START_TEST(wamplers_polynomials_keep_their_digits)
{
    double *t = even_mesh(21, 0, 20), *y = doubles(21), base = _i ? 10 : 1, expected = 1;
    for (size_t i = 0; i < 21; i++) {
        t[i] = (double)i;
        y[i] = 0;
        for (int k = 0; k <= 5; k++)
            y[i] += pow(t[i], k) * pow(base, 5 - k);
        y[i] /= pow(base, 5);
    }
    Fit fit = fitted("piecewise", points(21, t, y), (Settings){.degree = 5, .pieces = 1});
    for (int k = 0; k <= 5; k++) {
        EXPECT_NEAR(value_at(&fit, 0, k) / expected, 1, 2e-13);
        expected *= (k + 1) / base;
    }
}
END_TEST

START_TEST(the_breaks_of_an_exact_spline_are_found)
{
    static const double breaks[] = {0.217, 0.43, 0.81}, jumps[] = {3, -5, 4};
    double *t = even_mesh(80, 0, 1), *y = doubles(80);
    for (size_t i = 0; i < 80; i++) {
        y[i] = t[i];
        for (size_t j = 0; j < 3; j++)
            y[i] += jumps[j] * pow(larger(t[i] - breaks[j], 0), _i);
    }
    Fit fit = fitted("piecewise", points(80, t, y), (Settings){.degree = _i, .pieces = 4});
    for (size_t j = 0; j < 3; j++)
        EXPECT_NEAR(fit.spline.breaks[j + 1], breaks[j], 1e-9);
}
END_TEST

/* Slopes of 1 and -1 in turn, under noise of a tenth of each stretch's rise. */
START_TEST(the_number_of_straight_stretches_is_found)
{
    int right = 0;
    seed((uint64_t)_i);
    for (int draw = 0; draw < 10; draw++) {
        double *t = even_mesh(100, 0, _i), *y = gaussians(100);
        for (size_t i = 0; i < 100; i++)
            y[i] = fabs(remainder(t[i], 2)) + 0.1 * y[i];
        Fit fit = fitted("piecewise", points(100, t, y), (Settings){.degree = 1});
        right += fit.spline.pieces == (size_t)_i;
    }
    ck_assert_int_ge(right, 9);
}
END_TEST

START_TEST(every_run_gives_the_same_curve)
{
    seed(1);
    Data data = noisy_points(chirp, 60, 0.1, 0);
    Fit one = fitted("piecewise", data, (Settings){.pieces = 5});
    Fit other = fitted("piecewise", data, (Settings){.pieces = 5, .jobs = 4});
    for (size_t j = 0; j <= 5; j++)
        ck_assert(one.spline.breaks[j] == other.spline.breaks[j]);
}
END_TEST

/* Half the points lie about the bound, where the curve must be flat. */
START_TEST(demands_hold_between_the_points)
{
    static const double breaks[] = {0.3, 0.5, 0.7};
    static const unsigned keeps[] = {0, KEEP_INCREASING, KEEP_CONVEX};
    seed((uint64_t)_i);
    Data data = noisy_points(hinge, 40, 0.01, 0);
    Settings settings = {.degree = 1 + _i % 7, .keep = keeps[_i % 3], .bounds = {{true, 0}}};
    settings.end[1] = (End){END_D0, {1}};
    if (_i < 7)
        settings.tolerance = 0.06;
    else if (_i < 10)
        settings.pieces = 2;
    settings.breaks = breaks;
    settings.break_count = _i < 10 ? 0 : LENGTH(breaks);
    Fit fit = fitted("piecewise", data, settings);
    ck_assert(value_at(&fit, 1, 0) == 1 && worst_miss(&fit) <= (_i < 7 ? 0.06 : 0.2));
    for (int i = 0; i <= 2000; i++)
        EXPECT(value_at(&fit, i / 2000.0, 0) >= 0 && value_at(&fit, i / 2000.0, _i % 3) >= 0,
               "the curve or derivative %d is negative at %g", _i % 3, i / 2000.0);
}
END_TEST

/* Its Bernstein coefficients do not rise, though it does. */
START_TEST(a_rising_cubic_is_left_as_it_is)
{
    double *t = even_mesh(20, -1, 1.3), *y = doubles(20);
    for (size_t i = 0; i < 20; i++)
        y[i] = pow(t[i], 3);
    Fit fit =
        fitted("piecewise", points(20, t, y), (Settings){.pieces = 1, .keep = KEEP_INCREASING});
    EXPECT_NEAR(worst_miss(&fit), 0, 1e-6);
}
END_TEST

TEST_CASE(piecewise)
{
    tcase_set_timeout(tests, 120);
    tcase_add_loop_test(tests, a_tolerance_takes_few_pieces, 0, LENGTH(curves));
    tcase_add_test(tests, a_tolerance_holds_at_each_of_many_points);
    tcase_add_loop_test(tests, a_tolerance_below_the_noise_brings_no_wild_swings, 2, 6);
    tcase_add_loop_test(tests, wamplers_polynomials_keep_their_digits, 0, 2);
    tcase_add_loop_test(tests, the_breaks_of_an_exact_spline_are_found, 1, 4);
    tcase_add_loop_test(tests, the_number_of_straight_stretches_is_found, 2, 6);
    tcase_add_test(tests, every_run_gives_the_same_curve);
    tcase_add_loop_test(tests, demands_hold_between_the_points, 0, 17);
    tcase_add_test(tests, a_rising_cubic_is_left_as_it_is);
}
