/* A spline is fixed by its continuity and end conditions, which are checked here, and by closed
 * forms. tests/peers compares with SciPy and GNU spline. */
#include "support.h"

static double cubic(double t)
{
    return 2 + t * (1 + t * (-0.5 + t * 0.125));
}

static Data noise(size_t count, double spread)
{
    double *y = doubles(count);
    for (size_t i = 0; i + 1 < count; i++)
        y[i] = gaussian();
    y[count - 1] = y[0];
    return points(count, random_mesh(count, spread), y);
}

START_TEST(three_points_in_closed_form)
{
    Fit fit = fitted("natural", points(3, (double[]){0, 1, 2}, (double[]){0, 1, 0}), DEFAULTS);
    EXPECT_NEAR(value_at(&fit, 0.5, 0), 0.6875, 1e-15); /* 3t/2 - t^3/2 */
    EXPECT_NEAR(fit.summary.energy, 6, 1e-14);
}
END_TEST

START_TEST(true_ends_reproduce_a_cubic)
{
    seed(9);
    for (size_t count = 4; count < 12; count++) {
        const double *t = random_mesh(count, 1.5);
        double last = t[count - 1], size = cubic(last) + 2;
        End left[] = {{0}, {END_D1, {0, 1}, {0}}, {END_D2, {0, 0, -1}, {0}}};
        End right[] = {{0},
                       {END_D1, {0, 1 - last + 0.375 * last * last}, {0}},
                       {END_D2, {0, 0, 0.75 * last - 1}, {0}}};
        for (int k = 0; k < 27; k++) {
            Settings settings = {.end = {left[k % 3], right[k / 3 % 3]}, .degree = 3 + 2 * (k / 9)};
            settings.ends = k % 3 && k / 3 % 3 ? ENDS_DEFAULT : ENDS_NOT_A_KNOT;
            if (settings.degree == 5 && settings.ends == ENDS_DEFAULT)
                continue; /* a natural quintic has no third derivative at its ends */
            Fit fit = fitted("natural", points(count, t, sampled(cubic, t, count)), settings);
            EXPECT_NEAR(largest_error(&fit, cubic), 0, 1e-9 * size);
        }
    }
}
END_TEST

START_TEST(each_degree_is_smooth_and_natural)
{
    seed(10);
    for (int trial = 0; trial < 90; trial++) {
        int degree = 3 + 2 * (trial % 3);
        Fit fit = fitted("natural", noise(5 + (size_t)trial, 1), (Settings){.degree = degree});
        const Spline *spline = &fit.spline;
        for (int order = 0; order < degree; order++) {
            double size = extent_magnitude(extent_of(spline->derivative[order], spline->pieces));
            EXPECT_NEAR(largest_jump(&fit, order), 0, 1e-9);
            for (size_t end = 0; order > degree / 2 && end <= spline->pieces; end += spline->pieces)
                EXPECT_NEAR(spline->derivative[order][end], 0, 1e-9 * size);
        }
    }
}
END_TEST

START_TEST(periodic_ends_meet)
{
    seed(11);
    for (int trial = 0; trial < 80; trial++) {
        Settings settings = {.degree = (int[]){2, 3, 5, 7}[trial % 4], .ends = ENDS_PERIODIC};
        Fit fit = fitted("natural", noise(2 + (size_t)trial / 4, 1), settings);
        for (int order = 0; order < settings.degree; order++) {
            const double *values = fit.spline.derivative[order];
            double size = 1 + extent_magnitude(extent_of(values, fit.spline.pieces));
            EXPECT_NEAR(values[fit.spline.pieces], values[0], 1e-9 * size);
            EXPECT_NEAR(largest_jump(&fit, order), 0, 1e-9);
        }
    }
}
END_TEST

START_TEST(too_few_points_give_the_polynomial)
{
    static const double t[] = {0, 1, 3, 4};
    Fit fit = fitted("natural", points(4, t, sampled(cubic, t, 4)), (Settings){.degree = 7});
    EXPECT_NEAR(largest_error(&fit, cubic), 0, 1e-14);
    fit = fitted("natural", points(3, t, (double[]){0, 1, 9}), (Settings){.degree = 5});
    EXPECT_NEAR(value_at(&fit, 2, 0), 4, 1e-14);
}
END_TEST

/* Integrating a high derivative across the range would lose this. */
START_TEST(degree_seven_holds_over_many_points)
{
    const double *t = even_mesh(20001, 0, 2000);
    Fit fit = fitted("natural", points(20001, t, sampled(sin, t, 20001)), (Settings){.degree = 7});
    EXPECT_NEAR(value_at(&fit, 1900.05, 0), sin(1900.05), 1e-12);
}
END_TEST

static double parabola(double t)
{
    return 2 + t * (1 - t / 2);
}

START_TEST(true_ends_reproduce_a_parabola_at_degree_two)
{
    seed(16);
    for (size_t count = 2; count < 9; count++) {
        const double *t = random_mesh(count, 1.5);
        End left[] = {{0}, {END_D1, {0, 1}, {0}}, {END_D2, {0, 0, -1}, {0}}};
        End right[] = {{0}, {END_D1, {0, 1 - t[count - 1]}, {0}}, left[2]};
        for (int k = count == 2; k < 9; k++) {
            Settings settings = {.end = {left[k % 3], right[k / 3]}, .degree = 2};
            Fit fit = fitted("natural", points(count, t, sampled(parabola, t, count)), settings);
            EXPECT_NEAR(largest_error(&fit, parabola), 0, 1e-11);
        }
    }
}
END_TEST

/* By hand: f'' is 0 up to t = 1/2 and then -8/3, so f' starts at 4/3. */
START_TEST(a_quadratic_with_natural_ends_in_closed_form)
{
    Data data = points(3, (double[]){0, 1, 2}, (double[]){0, 1, 0});
    Fit fit = fitted("natural", data, (Settings){.degree = 2, .ends = ENDS_NATURAL});
    EXPECT_NEAR(value_at(&fit, 0.25, 0), 1.0 / 3, 1e-15);
    EXPECT_NEAR(value_at(&fit, 0.75, 0), 11.0 / 12, 1e-15);
}
END_TEST

START_TEST(a_quadratic_needs_no_knot_between_neighbouring_doubles)
{
    Data data = points(4, (double[]){0, 1, nextafter(1, 2), 2}, (double[]){0, 1, 1, 0});
    Fit fit = fitted("natural", data, (Settings){.degree = 2});
    EXPECT_NEAR(value_at(&fit, 0.5, 0), 0.75, 1e-15);
}
END_TEST

START_TEST(not_a_knot_ends_on_few_points_give_the_polynomial)
{
    const double t[] = {0, 1, 3};
    Settings settings = {.ends = ENDS_NOT_A_KNOT};
    Fit fit = fitted("natural", points(2, t, (double[]){1, 3}), settings);
    EXPECT_NEAR(value_at(&fit, 0.25, 0), 1.5, 1e-15);
    fit = fitted("natural", points(3, t, sampled(parabola, t, 3)), settings);
    EXPECT_NEAR(largest_error(&fit, parabola), 0, 1e-14);
    settings.end[0] = (End){END_D1, {0, 1}};
    fit = fitted("natural", points(3, t, sampled(cubic, t, 3)), settings);
    EXPECT_NEAR(largest_error(&fit, cubic), 0, 1e-14);
}
END_TEST

static double level_cubic(double t)
{
    return t * t * (0.7 + 0.3 * t);
}

START_TEST(not_a_knot_ends_keep_their_digits_beside_a_tiny_interval)
{
    static const double meshes[][5] = {{0, 1e-11, 1.1, 2.3, 3.7}, {-1.3, 0, 1e-11, 2.3, 3.7}};
    const double *t = meshes[_i];
    Fit fit = fitted("natural", points(5, t, sampled(level_cubic, t, 5)),
                     (Settings){.ends = ENDS_NOT_A_KNOT});
    EXPECT_NEAR(value_at(&fit, t[0], 2), 1.4 + 1.8 * t[0], 1e-13);
}
END_TEST

START_TEST(ends_have_their_derivatives_to_the_last_bit)
{
    seed(18);
    for (int trial = 0; trial < 40; trial++) {
        Data data = noise(6, 1);
        Fit fit = fitted("natural", data, DEFAULTS);
        ck_assert_double_eq(value_at(&fit, data.t[5], 2), 0);
        Settings settings = {.degree = (int[]){2, 3, 5, 7}[trial % 4],
                             .end = {{END_D1, {0, 0.3}}, {END_D1, {0, 0.1}}}};
        fit = fitted("natural", data, settings);
        ck_assert_double_eq(value_at(&fit, 0, 1), 0.3);
        ck_assert_double_eq(value_at(&fit, data.t[5], 1), 0.1);
    }
}
END_TEST

TEST_CASE(natural)
{
    tcase_add_test(tests, not_a_knot_ends_on_few_points_give_the_polynomial);
    tcase_add_loop_test(tests, not_a_knot_ends_keep_their_digits_beside_a_tiny_interval, 0, 2);
    tcase_add_test(tests, ends_have_their_derivatives_to_the_last_bit);
    tcase_add_test(tests, true_ends_reproduce_a_parabola_at_degree_two);
    tcase_add_test(tests, a_quadratic_with_natural_ends_in_closed_form);
    tcase_add_test(tests, a_quadratic_needs_no_knot_between_neighbouring_doubles);
    tcase_add_test(tests, three_points_in_closed_form);
    tcase_add_test(tests, true_ends_reproduce_a_cubic);
    tcase_add_test(tests, each_degree_is_smooth_and_natural);
    tcase_add_test(tests, periodic_ends_meet);
    tcase_add_test(tests, too_few_points_give_the_polynomial);
    tcase_add_test(tests, degree_seven_holds_over_many_points);
}
