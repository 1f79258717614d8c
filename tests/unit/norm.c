/* The least Lp norm of f''. tests/peers/norm.py compares with quadrature and linear programming. */
#include "fit/norm/peak.h"
#include "support.h"

#include <string.h>

static const double norms[] = {1.1, 1.3, 1.5, 2, 3, 6, HUGE_VAL};

static double irvine(double t)
{
    return 1 / ((0.05 + t) * (1.05 - t));
}

static Fit least(const char *method, double p, Data data)
{
    return fitted(method, data, (Settings){.norm = p});
}

/* The data are those of Irvine (1985), Table 3.1. The values are from a separate solver of the
 * dual equations, and agree with a discretized primal programme. */
START_TEST(reference_values)
{
    static const double t[] = {0, 0.1, 0.4, 0.7, 0.8, 1};
    static const struct {
        const char *method;
        double p, norm, early, late;
    } table[] = {{"natural", 1.5, 310.83184, 12.5882066, 2.4282352},
                 {"natural", 3, 411.31754, 12.4277632, 0.2749175},
                 {"natural", 4, 435.87043, 12.4064877, -0.1003602},
                 {"convex", 1.5, 314.00168, 12.5201546, 3.2283743},
                 {"convex", 3, 474.95769, 12.1700002, 3.2234432},
                 {"convex", 4, 533.49914, 12.1179285, 3.2234432}};
    Data data = points(6, t, sampled(irvine, t, 6));
    for (size_t i = 0; i < LENGTH(table); i++) {
        Fit fit = least(table[i].method, table[i].p, data);
        EXPECT_NEAR(fit.summary.norm, table[i].norm, 1e-5);
        EXPECT_NEAR(value_at(&fit, 0.05, 0), table[i].early, 1e-7);
        EXPECT_NEAR(value_at(&fit, 0.25, 0), table[i].late, 1e-7);
    }
    EXPECT_NEAR(least("natural", HUGE_VAL, data).summary.norm, 541.52475, 1e-5);
    EXPECT_NEAR(least("convex", HUGE_VAL, data).summary.norm, 817.14282, 1e-5);
}
END_TEST

/* Through (0, 0), (1, 1), (2, 0), f'' is -(r + 2) t^r on the first interval. */
START_TEST(pieces_follow_the_closed_form)
{
    double p = norms[_i], r = 1 / (p - 1);
    Fit fit = least("concave", p, points(3, (double[]){0, 1, 2}, (double[]){0, 1, 0}));
    for (int k = 0; k < 1000; k++) {
        double x = pow(0.99, k), expected = ((r + 2) * x - pow(x, r + 2)) / (r + 1);
        EXPECT_NEAR(value_at(&fit, x, 0), expected, isinf(p) ? 1e-9 : 1e-10);
        EXPECT_NEAR(value_at(&fit, 2 - x, 0), expected, isinf(p) ? 1e-9 : 1e-10);
    }
    EXPECT_NEAR(fit.summary.norm, (r + 2) * pow(2 / (r + 2), 1 / p), 1e-12);
    for (size_t row = 0; row < fit.spline.pieces; row++) {
        double width = fit.spline.breaks[row + 1] - fit.spline.breaks[row], bend[101];
        for (int k = 0; k <= 100; k++)
            bend[k] = spline_piece(&fit.spline, row, width * k / 100, 2);
        Extent bends = extent_of(bend, LENGTH(bend));
        EXPECT(bends.high <= -1e-12 * bends.low, "piece %zu is not concave", row);
    }
    ck_assert_uint_le(fit.spline.pieces, 30);
    ck_assert_int_ge(fit.summary.continuity, 2);
}
END_TEST

/* From rest to rest, f'' is an odd power of the distance from the middle. */
START_TEST(slopes_may_be_prescribed)
{
    double p = norms[_i], r = 1 / (p - 1);
    Settings settings = {.norm = p, .end = {{END_D1}, {END_D1}}};
    Fit fit = fitted("natural", points(2, (double[]){-1, 1}, (double[]){-1, 1}), settings);
    EXPECT_NEAR(value_at(&fit, 0.5, 0), ((r + 2) / 2 - pow(0.5, r + 2)) / (r + 1), 1e-9);
    EXPECT_NEAR(value_at(&fit, 1, 2), -(r + 2), 1e-8);
    EXPECT_NEAR(fit.summary.norm, (r + 2) * pow(2 / (r + 2), 1 / p), 1e-12);
}
END_TEST

/* By the midpoint rule on each piece. */
static double measured_norm(const Spline *spline, double p)
{
    double sum = 0, peak = 0;
    for (size_t row = 0; row < spline->pieces; row++) {
        double width = spline->breaks[row + 1] - spline->breaks[row];
        peak = larger(fabs(spline->derivative[2][row]), peak);
        for (int k = 0; k < 100 && isfinite(p); k++)
            sum +=
                pow(fabs(spline_piece(spline, row, width * (k + 0.5) / 100, 2)), p) * width / 100;
    }
    return isinf(p) ? peak : pow(sum, 1 / p);
}

START_TEST(each_curve_has_the_least_of_its_own_norm)
{
    seed(150);
    for (int trial = 0; trial < 6; trial++, forget()) {
        Data data = points(9, random_mesh(9, 1), gaussians(9));
        Fit fits[LENGTH(norms)];
        for (size_t i = 0; i < LENGTH(norms); i++)
            fits[i] = least(trial % 2 ? "shape" : "natural", norms[i], data);
        for (size_t i = 0; i < LENGTH(norms); i++) {
            double own = measured_norm(&fits[i].spline, norms[i]);
            EXPECT_NEAR(own / fits[i].summary.norm, 1, 1e-3);
            for (size_t j = 0; j < LENGTH(norms); j++)
                EXPECT(j == i || own < measured_norm(&fits[j].spline, norms[i]),
                       "the curve for %g beats that for %g", norms[j], norms[i]);
        }
    }
}
END_TEST

enum { Y_ROUNDED, Y_RAIN, Y_STEP, Y_ZIGZAG, Y_PARABOLA, Y_BELL, Y_DECADES, Y_KINDS };
enum { T_EVEN, T_UNEVEN, T_LOGARITHMIC, T_EPOCH, T_KINDS };

static Data awkward_data(size_t count, int trial)
{
    int mesh = trial % T_KINDS, kind = trial / T_KINDS % Y_KINDS;
    double *t = random_mesh(count, mesh == T_UNEVEN ? 4 : 0), *y = doubles(count);
    for (size_t i = 0; i < count; i++) {
        double x = (double)i / (double)count;
        t[i] = mesh == T_LOGARITHMIC ? pow(10, 9 * x - 3) : t[i] + (mesh == T_EPOCH) * 1.7e9;
        y[i] = (double[]){round(20 * sin(7 * x)) / 10,
                          uniform(0, 1) < 0.6 ? 0 : round(uniform(0, 90)) / 10,
                          x > 0.8,
                          (double)(i % 2),
                          x * x,
                          exp(-900 * (x - 0.5) * (x - 0.5)),
                          decades(-30, 3)}[kind];
    }
    return points(count, t, y);
}

/* Beyond what the rounding of a break explains, and beside the largest slope. */
static double slope_jump(const Fit *fit)
{
    const Spline *spline = &fit->spline;
    double worst = 0, size = extent_magnitude(extent_of(spline->derivative[1], spline->pieces));
    for (size_t row = 0; row < spline->pieces; row++) {
        double end = spline->breaks[row + 1], width = end - spline->breaks[row];
        double bend = fabs(spline->derivative[2][row]) + fabs(spline->derivative[2][row + 1]);
        double jump = fabs(spline_piece(spline, row, width, 1) - spline->derivative[1][row + 1]);
        worst = larger(jump - 8 * DBL_EPSILON * end * bend, worst);
    }
    return worst > 0 ? worst / size : 0;
}

static bool has_corners(const Fit *fit)
{
    return strstr(fit->warnings.item[0].text, "corner") != NULL;
}

/* The driver checks the values and the signs. */
START_TEST(awkward_data_get_a_smooth_curve)
{
    seed(151);
    for (int trial = 0; trial < 3 * T_KINDS * Y_KINDS; trial++, forget()) {
        Data data = awkward_data(2 + random_bits() % (trial % 3 ? 60 : 8), trial);
        for (int shaped = 0; shaped < 2; shaped++) {
            Fit fit = least(shaped ? "shape" : "natural", norms[_i], data);
            EXPECT(has_corners(&fit) || slope_jump(&fit) < 1e-10, "f' jumps by %g in trial %d",
                   slope_jump(&fit), trial);
            EXPECT(isfinite(norms[_i]) ||
                       measured_norm(&fit.spline, HUGE_VAL) <= fit.summary.norm * (1 + 1.1e-9),
                   "f'' passes its bound in trial %d", trial);
        }
    }
}
END_TEST

START_TEST(other_units_give_the_same_curve)
{
    static const double scales[][2] = {{1e12, 1e-12}, {1e-12, 1e12}, {1e30, 1e90}};
    seed(152);
    double p = norms[_i], t[12], y[12];
    Data data = points(12, random_mesh(12, 1), gaussians(12));
    Fit fit = least("shape", p, data);
    for (size_t k = 0; k < LENGTH(scales); k++) {
        double t_scale = scales[k][0], y_scale = scales[k][1];
        for (size_t i = 0; i < 12; i++) {
            t[i] = data.t[i] * t_scale;
            y[i] = data.y[i] * y_scale;
        }
        Fit scaled = least("shape", p, points(12, t, y));
        EXPECT_NEAR(scaled.summary.norm / fit.summary.norm / y_scale / pow(t_scale, 1 / p - 2), 1,
                    1e-12);
        for (size_t i = 0; i < 11; i++) {
            double x = (data.t[i] + data.t[i + 1]) / 2;
            EXPECT_NEAR(value_at(&scaled, x * t_scale, 0) / y_scale, value_at(&fit, x, 0), 1e-9);
        }
    }
}
END_TEST

/* Through 0, 1, 0, f'' is an odd power about the middle of each interval. */
START_TEST(a_closed_curve_counts_one_period)
{
    for (size_t i = 0; isfinite(norms[i]); i++) {
        double p = norms[i], r = 1 / (p - 1);
        Fit fit =
            fitted(_i ? "shape" : "natural", points(3, (double[]){0, 2, 4}, (double[]){-1, 1, -1}),
                   (Settings){.norm = p, .ends = ENDS_PERIODIC});
        EXPECT_NEAR(value_at(&fit, 0, 1), 0, 1e-12);
        EXPECT_NEAR(fit.summary.norm, (r + 2) * pow(4 / (r + 2), 1 / p), 1e-11);
    }
}
END_TEST

/* Every equation is at its limit at once, and the peak tends to that of the endless zigzag. */
START_TEST(a_long_zigzag_has_a_least_peak)
{
    Fit fit = least("natural", HUGE_VAL, awkward_data(2000, Y_ZIGZAG * T_KINDS));
    EXPECT_NEAR(fit.summary.norm, 4, 1e-4);
    EXPECT_NEAR(slope_jump(&fit), 0, 1e-11);
}
END_TEST

START_TEST(a_line_gets_one_piece_or_two_for_each_point)
{
    double *t = even_mesh(100, 0, 9.9), y[100];
    for (size_t i = 0; i < 100; i++)
        y[i] = 21.3 + 0.7 * t[i];
    ck_assert_uint_le(least("natural", 3, points(100, t, y)).spline.pieces, 250);
}
END_TEST

START_TEST(a_level_line_beyond_the_bound_is_clamped)
{
    HatIntegrals integrals = hat_integrals(&(Dual){.bound = 3}, BEND_FREE, 5, 5);
    EXPECT_NEAR(integrals.left, 1.5, 0);
    EXPECT_NEAR(integrals.mixed, 0, 0);
}
END_TEST

/* A straight interval cannot start with another slope than its own. */
START_TEST(the_search_for_a_peak_ends_if_there_is_none)
{
    Data data = points(2, (double[]){0, 1}, (double[]){0, 1});
    Dual dual = {.cone = {&data, (double[]){1, 0}, (signed char[]){BEND_STRAIGHT}},
                 .slope_given = {true, false}};
    ck_assert_double_infinite(least_peak(&dual));
}
END_TEST

START_TEST(overflow_ends_the_iteration_at_once)
{
    Fit fit;
    Data data = points(5, even_mesh(5, 0, 4), (double[]){0, 1, 0, 100, 0});
    ck_assert(!try_fit(&fit, "natural", data, (Settings){.norm = 900}));
    ck_assert_uint_lt(fit.summary.iterations, 10);
}
END_TEST

/* One step of t, 2e-7, is far wider than the bend to the left of the third point. */
START_TEST(a_bend_within_the_rounding_of_t_keeps_its_turn)
{
    Data data = points(5, even_mesh(5, 1.7e9, 1.7e9 + 4), (double[]){1e-20, 0, 0, 1, 3});
    Fit fit = least("convex", norms[_i], data);
    size_t row = locate(fit.spline.breaks, fit.spline.pieces, data.t[2], 0) - 1;
    double arriving = spline_piece(&fit.spline, row, data.t[2] - fit.spline.breaks[row], 1);
    EXPECT_NEAR(arriving, value_at(&fit, data.t[2], 1), 16 * NEWTON_TOLERANCE);
}
END_TEST

/* The straight stretch parts the data, so the first interval is that of the closed form above. */
START_TEST(a_large_value_elsewhere_does_not_coarsen_the_pieces)
{
    const double y[] = {0, 1, 1, 1, 1, 1e9};
    Fit fit = least("shape", 3, points(6, even_mesh(6, 0, 5), y));
    for (int k = 0; k < 100; k++)
        EXPECT_NEAR(value_at(&fit, k / 100.0, 0), (2.5 * k / 100 - pow(k / 100.0, 2.5)) / 1.5,
                    2e-7);
}
END_TEST

START_TEST(a_high_power_of_a_large_bend_does_not_overflow)
{
    Fit fit = least("natural", 20, points(3, (double[]){0, 1, 2}, (double[]){0, 1e25, 0}));
    double r = 1.0 / 19;
    EXPECT_NEAR(fit.summary.norm / 1e25, (r + 2) * pow(2 / (r + 2), 0.05), 1e-12);
}
END_TEST

TEST_CASE(norm)
{
    tcase_add_loop_test(tests, a_bend_within_the_rounding_of_t_keeps_its_turn, 0, LENGTH(norms));
    tcase_add_test(tests, a_large_value_elsewhere_does_not_coarsen_the_pieces);
    tcase_add_test(tests, a_high_power_of_a_large_bend_does_not_overflow);
    tcase_add_test(tests, a_level_line_beyond_the_bound_is_clamped);
    tcase_add_test(tests, the_search_for_a_peak_ends_if_there_is_none);
    tcase_add_test(tests, overflow_ends_the_iteration_at_once);
    tcase_add_test(tests, reference_values);
    tcase_add_loop_test(tests, pieces_follow_the_closed_form, 0, LENGTH(norms));
    tcase_add_loop_test(tests, slopes_may_be_prescribed, 0, LENGTH(norms));
    tcase_add_test(tests, each_curve_has_the_least_of_its_own_norm);
    tcase_add_loop_test(tests, awkward_data_get_a_smooth_curve, 0, LENGTH(norms));
    tcase_add_loop_test(tests, other_units_give_the_same_curve, 0, LENGTH(norms));
    tcase_add_loop_test(tests, a_closed_curve_counts_one_period, 0, 2);
    tcase_add_test(tests, a_long_zigzag_has_a_least_peak);
    tcase_add_test(tests, a_line_gets_one_piece_or_two_for_each_point);
}
