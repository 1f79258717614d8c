/* meanvalue --nonnegative and monotone. The reference values were computed independently, and
 * confirmed by a dense quadratic programme. */
#include "support.h"

#define NONNEGATIVE ((Settings){.nonnegative = true})

START_TEST(reference_values)
{
    static const double means[] = {80, 5, 0.4, 0, 2, 60, 140, 3};
    static const double values[] = {103.679, 32.643, 0.009, 0, 0, 11.212, 136.623, 42.297, 0};
    Fit fit = fitted("meanvalue", points(8, even_mesh(9, 0, 8), means), NONNEGATIVE);
    for (size_t i = 0; i < 9; i++)
        EXPECT_NEAR(value_at(&fit, (double)i, 0), values[i], 0.0005);
    EXPECT_NEAR(fit.summary.energy, 78946.69, 0.005);
}
END_TEST

/* Places all over a piece, crowded toward its right end, where rounding is largest. */
static double probe(const Spline *spline, size_t row, int k)
{
    double end = spline->breaks[row + 1], width = end - spline->breaks[row];
    return larger(end - width * (k < 16 ? k / 16.0 : ldexp(1, 32 - 3 * k)), spline->breaks[row]);
}

enum { PROBES = 30 };

static void expect_nonnegative_and_c1(const Fit *fit)
{
    const Spline *spline = &fit->spline;
    const Data *data = &fit->data;
    for (size_t row = 0; row < spline->pieces; row++) {
        double end = spline->breaks[row + 1], width = end - spline->breaks[row];
        for (int k = 0; k < PROBES; k++)
            EXPECT(value_at(fit, probe(spline, row, k), 0) >= 0, "negative in piece %zu", row);
        size_t bin = locate(data->t, data->count, end, 0);
        bool at_zero_bin = data->t[bin] == end && (data->y[bin] == 0 || data->y[bin - 1] == 0);
        const double *bend = spline->derivative[2] + row;
        if (!at_zero_bin && row + 1 < spline->pieces) {
            double next = spline->breaks[row + 2] - end, value = spline->derivative[0][row + 1];
            double size = fabs(spline->derivative[1][row]) + fabs(bend[0]) * width +
                          fabs(bend[1]) * next + value / smaller(width, next);
            EXPECT_NEAR(spline_piece(spline, row, width, 1), spline->derivative[1][row + 1],
                        1e-11 * size + 2 * DBL_EPSILON * end * (fabs(bend[0]) + fabs(bend[1])));
        }
    }
}

START_TEST(hard_means_stay_nonnegative_and_exact)
{
    seed(23);
    for (int trial = 0; trial < 2000; trial++, forget()) {
        size_t count = 1 + random_bits() % 40;
        double *means = doubles(count);
        for (size_t i = 0; i < count; i++)
            means[i] = uniform(0, 1) < trial % 3 * 0.15 ? 0 : decades(-3, 3);
        for (size_t i = 1; trial % 7 == 0 && i < count; i++)
            means[i] = uniform(0, 1) < 0.3 ? (double)NAN : means[i];
        Data data = points(count, random_mesh(count + 1, trial % 4), means);
        Fit fit = fitted(
            "meanvalue", data,
            (Settings){.nonnegative = true, .ends = trial % 5 ? ENDS_NATURAL : ENDS_PERIODIC});
        expect_nonnegative_and_c1(&fit);
        for (size_t i = 0; i < count; i++)
            if (!isnan(means[i]))
                EXPECT_NEAR(mean_over(&fit, data.t[i], data.t[i + 1]), means[i], 1e-12 * means[i]);
    }
}
END_TEST

/* A periodic fit has no seam: starting the period elsewhere gives the same curve. */
START_TEST(periodic_fits_do_not_depend_on_the_start)
{
    static const double periods[][6] = {{9, 0.1, 0.02, 4, 30, 0.5}, {9, NAN, NAN, 0.1, 0, 5}};
    const double *edges = even_mesh(12, 0, 11);
    double means[11];
    for (size_t i = 0; i < 11; i++)
        means[i] = periods[_i][i % 6];
    Settings settings = {.nonnegative = true, .ends = ENDS_PERIODIC};
    Fit fit = fitted("meanvalue", points(6, edges, means), settings);
    for (size_t start = 1; start < 6; start++) {
        Fit other = fitted("meanvalue", points(6, edges + start, means + start), settings);
        for (int i = 0; i < 24; i++)
            EXPECT_NEAR(value_at(&other, i / 4.0, 0), value_at(&fit, i / 4.0, 0), 1e-11);
    }
}
END_TEST

START_TEST(a_nonnegative_curve_is_left_as_it_is)
{
    Data data = points(4, even_mesh(5, 0, 4), (double[]){5, 7, 4, 6});
    Fit plain = fitted("meanvalue", data, DEFAULTS), fit = fitted("meanvalue", data, NONNEGATIVE);
    for (int k = 0; k < 3; k++)
        ck_assert_mem_eq(fit.spline.derivative[k], plain.spline.derivative[k], 5 * sizeof(double));
}
END_TEST

START_TEST(monotone_stays_between_the_points_and_bends_less_than_pchip)
{
    seed(24);
    for (int trial = 0; trial < 2000; trial++, forget()) {
        size_t count = 2 + random_bits() % 40;
        double *y = doubles(count);
        for (size_t i = 1; i < count; i++)
            y[i] = y[i - 1] + (uniform(0, 1) < 0.15 ? 0 : decades(-3, 3)) *
                                  (uniform(0, 1) < trial % 3 * 0.25 ? -1 : 1);
        Data data = points(count, random_mesh(count, trial % 4), y);
        Fit fit = fitted("monotone", data, DEFAULTS), pchip = fitted("pchip", data, DEFAULTS);
        EXPECT(fit.summary.energy <= pchip.summary.energy * (1 + 1e-12),
               "it bends more than pchip");
        EXPECT(fit.summary.max_deviation == 0 && fit.summary.continuity >= 1,
               "it is no C1 interpolant");
        for (size_t row = 0; row < fit.spline.pieces; row++) {
            size_t i = locate(data.t, count, fit.spline.breaks[row], 0);
            for (int k = 1; k < PROBES; k++) {
                double x = probe(&fit.spline, row, k), value = value_at(&fit, x, 0);
                EXPECT(value >= smaller(y[i], y[i + 1]) && value <= larger(y[i], y[i + 1]),
                       "it overshoots");
                /* The slope is not guarded against rounding, so this tests the fit itself. */
                double slope = spline_piece(&fit.spline, row, x - fit.spline.breaks[row], 1);
                double chord = slope_of(&data, i),
                       size = fabs(chord) + fabs(fit.spline.derivative[1][row]);
                EXPECT(chord == 0 ? slope == 0 : slope * sign_of(chord) >= -1e-14 * size,
                       "it turns");
            }
        }
    }
}
END_TEST

START_TEST(monotone_is_natural_where_that_is_monotone)
{
    const double *t = even_mesh(12, 0, 2);
    Data data = points(12, t, sampled(exp, t, 12));
    Fit fit = fitted("monotone", data, DEFAULTS), natural = fitted("natural", data, DEFAULTS);
    for (int i = 0; i <= 40; i++)
        EXPECT_NEAR(value_at(&fit, i / 20.0, 0), value_at(&natural, i / 20.0, 0), 1e-14);
}
END_TEST

/* For a tiny mean g, the energy in the two inner edge values is 4 a^3 / 9g + (b - a)^2 +
 * 3 (b - 1)^2, which is least at b = 3/4 and a = sqrt(9g / 8). Newton's method alone is too slow.
 */
START_TEST(a_missing_bin_between_distant_means_has_its_closed_form)
{
    Data data = points(3, even_mesh(4, -1, 2), (double[]){1e-30, NAN, 1});
    Fit fit = fitted("meanvalue", data, NONNEGATIVE);
    EXPECT_NEAR(value_at(&fit, 0, 0), sqrt(9e-30 / 8), 1e-24);
    EXPECT_NEAR(value_at(&fit, 1, 0), 0.75, 1e-13);
}
END_TEST

START_TEST(means_that_would_underflow_count_as_zero)
{
    Data data = points(4, even_mesh(5, 0, 4), (double[]){1, 1e-150, 1e-290, 5e-324});
    Fit fit = fitted("meanvalue", data, NONNEGATIVE);
    EXPECT_NEAR(mean_over(&fit, 1, 2), 1e-150, 1e-162);
    ck_assert_double_eq(mean_over(&fit, 2, 4), 0);
}
END_TEST

TEST_CASE(nonnegative)
{
    tcase_add_test(tests, a_missing_bin_between_distant_means_has_its_closed_form);
    tcase_add_test(tests, means_that_would_underflow_count_as_zero);
    tcase_add_test(tests, reference_values);
    tcase_add_test(tests, hard_means_stay_nonnegative_and_exact);
    tcase_add_loop_test(tests, periodic_fits_do_not_depend_on_the_start, 0, 2);
    tcase_add_test(tests, a_nonnegative_curve_is_left_as_it_is);
    tcase_add_test(tests, monotone_stays_between_the_points_and_bends_less_than_pchip);
    tcase_add_test(tests, monotone_is_natural_where_that_is_monotone);
}
