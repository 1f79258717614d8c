/* The shapes, bounds and ends of denoise hold without any tolerance. tests/peers/denoise.py checks
 * that the curve is also the best that keeps them. */
#include "support.h"

static const unsigned keeps[] = {0,
                                 KEEP_INCREASING,
                                 KEEP_DECREASING,
                                 KEEP_CONVEX,
                                 KEEP_CONCAVE,
                                 KEEP_INCREASING | KEEP_CONVEX,
                                 KEEP_INCREASING | KEEP_CONCAVE,
                                 KEEP_DECREASING | KEEP_CONVEX,
                                 KEEP_DECREASING | KEEP_CONCAVE};

/* A noisy wave, rounded to one decimal, on uneven t with some replicates. */
static Data rounded_wave(size_t count, double t_unit, double y_unit)
{
    double *t = random_mesh(count, 2), *y = doubles(count), span = t[count - 1];
    for (size_t i = 0; i < count; i++) {
        y[i] = round(10 * sin(7 * t[i] / span) + 2 * gaussian()) / 10 * y_unit;
        t[i] = i % 5 == 3 ? t[i - 1] : t[i] * t_unit;
    }
    return points(count, t, y);
}

static void expect_kept(const Fit *fit)
{
    const Settings *settings = &fit->settings;
    int trend = !!(settings->keep & KEEP_INCREASING) - !!(settings->keep & KEEP_DECREASING);
    int bend = !!(settings->keep & KEEP_CONVEX) - !!(settings->keep & KEEP_CONCAVE);
    double stop = spline_stop(&fit->spline), before = value_at(fit, 0, 0);
    for (int i = 0; i <= 1000; i++) {
        double t = smaller(stop * i / 1000, stop), value = value_at(fit, t, 0);
        EXPECT(trend * (value - before) >= 0 && trend * value_at(fit, t, 1) >= 0, "it turns at %g",
               t);
        EXPECT(bend * value_at(fit, t, 2) >= 0, "it bends the wrong way at %g", t);
        EXPECT(!settings->bounds[0].given || value >= settings->bounds[0].value, "low at %g", t);
        EXPECT(!settings->bounds[1].given || value <= settings->bounds[1].value, "high at %g", t);
        before = value;
    }
}

START_TEST(every_combination_holds_in_any_units)
{
    static const size_t counts[] = {2, 3, 5, 12, 60};
    seed(40 + (uint64_t)_i);
    for (size_t trial = 0; trial < 20; trial++, forget()) {
        double y_unit = decades(-30, 30);
        Settings settings = {.keep = keeps[_i],
                             .bounds = {{trial & 1, -0.3 * y_unit}, {trial & 2, 0.6 * y_unit}}};
        Data data = rounded_wave(counts[trial % LENGTH(counts)], decades(-30, 30), y_unit);
        Fit fit = fitted("denoise", data, settings);
        expect_kept(&fit);
    }
}
END_TEST

/* As in isotonic regression, the best increasing curve through falling data is their mean. */
START_TEST(falling_data_kept_increasing_give_one_constant)
{
    Data data = points(6, (double[]){0, 1, 2, 3, 4, 5}, (double[]){9, 7, 6, 4, 3, 1});
    Fit fit = fitted("denoise", data, (Settings){.keep = KEEP_INCREASING});
    EXPECT_NEAR(value_at(&fit, 0, 0), 5, 1e-9);
    EXPECT_NEAR(value_at(&fit, 5, 0), value_at(&fit, 0, 0), 0);
    EXPECT_NEAR(value_at(&fit, 2.3, 1), 0, 0);
}
END_TEST

START_TEST(exact_steps_come_back_without_overshoot)
{
    double *t = even_mesh(90, 0, 89), *y = doubles(90);
    for (size_t i = 0; i < 90; i++)
        y[i] = floor(t[i] / 30);
    Fit fit = fitted("denoise", points(90, t, y), (Settings){.keep = KEEP_INCREASING});
    expect_kept(&fit);
    for (size_t i = 0; i < 90; i++)
        EXPECT_NEAR(value_at(&fit, t[i], 0), y[i], 1e-4);
}
END_TEST

/* The noise is far smaller on the right, but that must not outweigh the left. */
START_TEST(a_defied_shape_weighs_all_points_alike)
{
    seed(45);
    double *t = even_mesh(200, 0, 1), *y = doubles(200);
    for (size_t i = 0; i < 200; i++)
        y[i] = 1 - t[i] + gaussian() * (i < 100 ? 1e-2 : 1e-4);
    Fit fit = fitted("denoise", points(200, t, y), (Settings){.keep = KEEP_INCREASING});
    EXPECT_NEAR(value_at(&fit, 0.5, 0), 0.5, 0.005);
}
END_TEST

/* The noise grows along t, so its model would favour the early, high values. */
START_TEST(a_defied_shape_gives_up_the_model_of_the_noise)
{
    enum { COUNT = 400 };
    seed(29);
    double *t = even_mesh(COUNT, 0, 1), *y = doubles(COUNT), mean = 0;
    for (size_t i = 0; i < COUNT; i++) {
        y[i] = 1 - t[i] + (0.005 + 0.05 * t[i]) * gaussian();
        mean += y[i] / COUNT;
    }
    Fit fit = fitted("denoise", points(COUNT, t, y), (Settings){.keep = KEEP_INCREASING});
    EXPECT_NEAR(value_at(&fit, 0.5, 0), mean, 1e-9);
}
END_TEST

/* Both slopes are far from the data's, and lead straight to the bounds. */
START_TEST(ends_are_met_exactly_along_with_a_shape)
{
    seed(50);
    for (int trial = 0; trial < 8; trial++, forget()) {
        Data data = rounded_wave(20, 1, 1);
        Settings settings = {.keep = trial & 1 ? KEEP_INCREASING : 0,
                             .bounds = {{true, -0.5}, {true, 0.5}},
                             .end = {{END_D0 | END_D1, {-0.49, 3}}, {END_D0 | END_D1, {0.5, 0}}},
                             .has_df = trial & 2,
                             .df = 2};
        Fit fit = fitted("denoise", data, settings);
        expect_kept(&fit);
        for (int side = 0; side < 2; side++)
            for (int k = 0; k < 2; k++)
                EXPECT_NEAR(value_at(&fit, side * data.t[19], k), settings.end[side].derivative[k],
                            0);
    }
}
END_TEST

/* Close pairs of exact points make the stiffness span many decades, where Mehrotra's corrector
 * alone goes round in a cycle. */
START_TEST(exact_stairs_kept_the_other_way_give_their_mean)
{
    const double t[] = {9,      9.001,  24.001,  43.001,  51.001,
                        66.001, 87.001, 106.001, 129.001, 129.002};
    const double y[] = {0, 0, 0, -1, -1, -1, -2, -2, -3, -3};
    Fit fit = fitted("denoise", points(LENGTH(t), t, y), (Settings){.keep = KEEP_INCREASING});
    for (size_t i = 0; i < LENGTH(t); i++)
        EXPECT_NEAR(value_at(&fit, t[i], 0), -1.3, 1e-6);
}
END_TEST

/* The final check must go by the size of the curve, as that of the data is 0. */
START_TEST(demands_may_dwarf_the_data)
{
    Settings settings = {.keep = KEEP_DECREASING, .end = {{END_D0, {1e6}}}};
    Fit fit = fitted("denoise", points(8, even_mesh(8, 0, 1), (double[8]){0}), settings);
    EXPECT_NEAR(value_at(&fit, 0, 0), 1e6, 0);
}
END_TEST

/* The curve passes through these replicates, which all but agree, and the last piece of the period
 * is empty. The best curve below the bound has the bound's value where the data are above it. */
START_TEST(a_bound_holds_down_exact_periodic_data)
{
    const double t[] = {1, 1, 2, 2, 3, 3, 4, 4, 5, 5};
    double y[] = {-1.13e-7, 0, -0.0183, 0, -1, 0, -0.0183, 0, -1.13e-7, 0};
    for (size_t i = 1; i < LENGTH(y); i += 2)
        y[i] = y[i - 1] + 1e-12;
    Settings settings = {.ends = ENDS_PERIODIC, .period = 4.4, .bounds = {{0}, {true, -0.2073}}};
    Fit fit = fitted("denoise", points(LENGTH(t), t, y), settings);
    for (size_t i = 0; i < LENGTH(t); i++)
        EXPECT_NEAR(value_at(&fit, t[i], 0), smaller(y[i], -0.2073), 1e-3);
}
END_TEST

TEST_CASE(denoise_shapes)
{
    tcase_add_test(tests, exact_stairs_kept_the_other_way_give_their_mean);
    tcase_add_test(tests, demands_may_dwarf_the_data);
    tcase_add_test(tests, a_bound_holds_down_exact_periodic_data);
    tcase_add_loop_test(tests, every_combination_holds_in_any_units, 0, LENGTH(keeps));
    tcase_add_test(tests, falling_data_kept_increasing_give_one_constant);
    tcase_add_test(tests, exact_steps_come_back_without_overshoot);
    tcase_add_test(tests, a_defied_shape_weighs_all_points_alike);
    tcase_add_test(tests, a_defied_shape_gives_up_the_model_of_the_noise);
    tcase_add_test(tests, ends_are_met_exactly_along_with_a_shape);
}
