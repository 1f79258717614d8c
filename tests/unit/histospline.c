/* Tables I to IV of Kobza and Zapalka (1991), to a unit in the last printed digit. Entries that
 * the scan garbles, marked *, are from an independent solution of the paper's equations. */
#include "support.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    Settings settings;
    const double *weights;
    const char *values, *slopes;
} Column;

static void expect_printed(const double *actual, const char *printed, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        char *end;
        double value = strtod(printed, &end);
        const char *point = memchr(printed, '.', (size_t)(end - printed));
        EXPECT(end > printed, "the table is short");
        EXPECT_NEAR(actual[i], value, point ? pow(10, (double)(point + 1 - end)) : 1e-12);
        printed = end + (*end == '*');
    }
}

static void expect_columns(Data data, const Column *columns, size_t count)
{
    for (const Column *column = columns; column < columns + count; column++) {
        data.extra = column->weights;
        Fit fit =
            fitted(column->settings.has_parameter ? "smooth" : "meanvalue", data, column->settings);
        expect_printed(fit.spline.derivative[0], column->values, data.count + 1);
        expect_printed(fit.spline.derivative[1], column->slopes, data.count + 1);
    }
}

#define ALPHA(value)                                \
    {                                               \
        .has_parameter = true, .parameter = (value) \
    }

START_TEST(tables_i_and_ii)
{
    static const double edges[] = {0, 0.4, 0.7, 1, 1.25, 1.5, 2, 3, 5};
    double means[8];
    for (size_t i = 0; i < 8; i++) /* of x exp(-x) */
        means[i] = ((1 + edges[i]) * exp(-edges[i]) - (1 + edges[i + 1]) * exp(-edges[i + 1])) /
                   (edges[i + 1] - edges[i]);
    const Column columns[] = {{{.end = {{END_D0, {0}, {0}}, {END_D0, {5 * exp(-5)}, {0}}}},
                               NULL,
                               "0 0.269 0.348 0.368 0.358 0.335 0.270 0.151 0.034",
                               "0.964 0.381 0.142 -0.006 -0.073 -0.115 -0.142 -0.097 -0.020"},
                              {{0},
                               NULL,
                               "0.109 0.244 0.354 0.366 0.359 0.334 0.271 0.149 0.045",
                               "0 0.673 0.064 0.017 -0.079 -0.115 -0.140 -0.104 0"},
                              {{.ends = ENDS_PERIODIC},
                               NULL,
                               "0.098 0.246 0.354 0.367 0.359 0.334 0.272 0.139 0.098",
                               "0.097 0.644 0.072 0.015 -0.077 -0.119 -0.128 -0.139* 0.097"},
                              {ALPHA(10), NULL,
                               "0.226 0.251* 0.284 0.301 0.302 0.295 0.259 0.154 0.046",
                               "0 0.128 0.087 0.026 -0.013 -0.043 -0.103 -0.107 0"},
                              {ALPHA(10), (double[]){1, 1, 5, 10, 6, 3, 2, 1},
                               "0.243 0.275* 0.321 0.348 0.346 0.326 0.269 0.152 0.047",
                               "0 0.160 0.146 0.037 -0.059* -0.097 -0.131 -0.104 0"}};
    expect_columns(points(8, edges, means), columns, LENGTH(columns));
}
END_TEST

START_TEST(tables_iii_and_iv)
{
    static const double edges[] = {1, 2, 3.5, 4, 5, 7, 7.5, 9}, means[] = {1, 5, -1, 2, 6, 0, 4};
    const Column columns[] = {{{0},
                               NULL,
                               "-0.451* 3.901 0.669 -1.085 5.171 1.146 0.341 5.829",
                               "0 8.70 -13.01 5.998 6.51 -10.54 7.32 0"},
                              {{.end = {{END_D0, {0}, {0}}, {END_D0, {0}, {0}}}},
                               NULL,
                               "0 3.761 0.694 -1.104 5.235 0.796 1.202 0*",
                               "-1.52 9.04 -13.13 5.94 6.73 -11.17 12.80 -14.40"},
                              {{.ends = ENDS_PERIODIC},
                               NULL,
                               "2.20 3.082 0.79 -1.134* 5.224 0.927 0.878 2.20",
                               "-8.96 10.73 -13.78 6.09 6.63 -10.92 10.73 -8.96"},
                              {ALPHA(10), NULL, "0.640 3.337 2.734 1.361 4.221 3.753 2.891 4.419",
                               "0 5.39 -6.20 0.70 5.02 -5.48* 2.04 0"},
                              {ALPHA(50), NULL, "-0.105 3.663 1.544 -0.161 4.712 2.146 1.286 5.286",
                               "0 7.54 -10.36 3.54 6.21 -8.77 5.33 0"},
                              {ALPHA(10), (double[]){1, 5, 1, 5, 10, 20, 1},
                               "0.597 3.619 2.881 1.044 4.529 1.520 0.536 5.308",
                               "0 6.04 -7.03 -0.32* 7.29 -10.30 6.36 0"}};
    expect_columns(points(7, edges, means), columns, LENGTH(columns));
}
END_TEST

static Data random_bins(size_t count, double spread)
{
    const double *means = gaussians(count);
    return points(count, random_mesh(count + 1, spread), means);
}

START_TEST(every_kind_of_end_keeps_the_means)
{
    static const End left[] = {{0},
                               {END_D0, {2}, {0}},
                               {END_D1, {0, -1}, {0}},
                               {END_D2, {0, 0, 3}, {0}},
                               {END_MIX, {0}, {3, -2, 1}}};
    static const End right[] = {{0},
                                {END_D0, {1}, {0}},
                                {END_D1, {0, 4}, {0}},
                                {END_D2, {0, 0, -1}, {0}},
                                {END_MIX, {0}, {1, 2, 5}}};
    seed(20);
    for (size_t trial = 0; trial < 250; trial++) {
        Data data = random_bins(2 + trial % 23, 2);
        Fit fit =
            fitted("meanvalue", data, (Settings){.end = {left[trial % 5], right[trial / 5 % 5]}});
        const double *slope = fit.spline.derivative[1];
        double size = extent_magnitude(extent_of(fit.spline.derivative[0], data.count + 1));
        EXPECT_NEAR(fit.summary.max_deviation, 0, 1e-12 * size);
        EXPECT_NEAR(largest_jump(&fit, 0), 0, 1e-12);
        EXPECT_NEAR(largest_jump(&fit, 1), 0, 1e-11);
        if (trial % 5 == 4)
            EXPECT_NEAR(3 * slope[0] - 2 * slope[1], 1, 1e-11 * size);
        if (trial / 5 % 5 == 4)
            EXPECT_NEAR(slope[data.count - 1] + 2 * slope[data.count], 5, 1e-11 * size);
    }
}
END_TEST

/* The paper's Theorem 3 rests on this. */
START_TEST(it_is_the_slope_of_the_cubic_through_the_running_integral)
{
    seed(21);
    Data data = random_bins(30, 1);
    double running[31] = {0};
    for (size_t i = 0; i < 30; i++)
        running[i + 1] = running[i] + data.y[i] * width_of(&data, i);
    Fit fit = fitted("meanvalue", data, DEFAULTS),
        cubic = fitted("natural", points(31, data.t, running), DEFAULTS);
    for (size_t i = 0; i <= 30; i++)
        EXPECT_NEAR(fit.spline.derivative[0][i], cubic.spline.derivative[1][i], 1e-13);
}
END_TEST

START_TEST(a_missing_bin_is_a_straight_bridge_as_is_one_of_no_weight)
{
    static const double edges[] = {0, 1, 2, 3};
    Fit fit = fitted("meanvalue", points(3, edges, (double[]){0, NAN, 5}), DEFAULTS);
    EXPECT_NEAR(value_at(&fit, 1.25, 0), 1.75, 1e-14); /* S = 1.5 t^2 - 0.5, then a slope of 3 */
    Data weighted = {3, edges, (double[]){0, 99, 5}, (double[]){1, 0, 1}, 0};
    fit = fitted("smooth", weighted, (Settings)ALPHA(HUGE_VAL));
    EXPECT_NEAR(value_at(&fit, 1.25, 0), 1.75, 1e-14);
}
END_TEST

START_TEST(heavy_smoothing_gives_the_weighted_mean)
{
    seed(22);
    Data data = random_bins(100000, 1);
    Sum sum = {0}, total = {0};
    for (size_t i = 0; i < data.count; i++) {
        sum_add(&sum, pow(width_of(&data, i), 2) * data.y[i]);
        sum_add(&total, pow(width_of(&data, i), 2));
    }
    for (Ends ends = ENDS_NATURAL; ends <= ENDS_PERIODIC; ends += 2) {
        Fit fit = fitted("smooth", data,
                         (Settings){.has_parameter = true, .parameter = 1e-25, .ends = ends});
        EXPECT_NEAR(value_at(&fit, 777, 0), sum_value(sum) / sum_value(total), 1e-12);
    }
}
END_TEST

TEST_CASE(histospline)
{
    tcase_add_test(tests, tables_i_and_ii);
    tcase_add_test(tests, tables_iii_and_iv);
    tcase_add_test(tests, every_kind_of_end_keeps_the_means);
    tcase_add_test(tests, it_is_the_slope_of_the_cubic_through_the_running_integral);
    tcase_add_test(tests, a_missing_bin_is_a_straight_bridge_as_is_one_of_no_weight);
    tcase_add_test(tests, heavy_smoothing_gives_the_weighted_mean);
}
