/* Reference values are those of Irvine (1985), Table 3.1 and its example. */
#include "fit/methods/shape.h"
#include "fit/pieces.h"
#include "fit/solvers/cone.h"
#include "support.h"

#include <string.h>

static double residuals[200];

static void record(size_t iteration, double residual)
{
    if (iteration < LENGTH(residuals))
        residuals[iteration] = residual;
}

static double irvine(double t)
{
    return 1 / ((0.05 + t) * (1.05 - t));
}

static Data example(void)
{
    static const double t[] = {0, 0.1, 0.4, 0.7, 0.8, 1};
    return points(6, t, sampled(irvine, t, 6));
}

START_TEST(newton_converges_as_in_table_3_1)
{
    static const double expected[] = {18.6, 8.45, 2.93, 0.491, 0.0143, 1.10e-5};
    fitted("convex", example(), (Settings){.trace = record});
    for (size_t i = 0; i < LENGTH(expected); i++)
        EXPECT_NEAR(residuals[i + 1], expected[i], 0.005 * expected[i]);
    EXPECT_NEAR(residuals[7], 7e-12, 1e-12);
}
END_TEST

START_TEST(coefficients_of_the_example)
{
    static const double expected[] = {0, 1154.513505, -1250.885091, -120.644448, 647.061818, 0};
    for (Solver solver = SOLVER_NEWTON; solver <= SOLVER_GAUSS_SEIDEL; solver++) {
        Fit fit = {.data = example(), .settings = {.solver = solver}};
        Cone cone = {&fit.data, doubles(6), (signed char[]){1, 1, 1, 1, 1}, doubles(6)};
        slope_changes(&fit.data, cone.change);
        ck_assert(cone_solve(&cone, &fit, NEWTON_FULL_STEPS));
        arena_free(&fit.scratch);
        for (size_t i = 0; i < 6; i++)
            EXPECT_NEAR(cone.a[i], expected[i], 1e-6);
    }
}
END_TEST

/* The table prints two digits. */
START_TEST(relaxation_converges_linearly_as_in_table_3_1)
{
    static const struct {
        size_t iteration;
        double residual[2];
    } table[] = {{1, {46, 27}},        {2, {28, 11}},         {3, {7.5, 4.2}},
                 {4, {12, 1.8}},       {5, {2.6, 0.75}},      {6, {4.9, 0.31}},
                 {7, {1.0, 0.13}},     {8, {2.1, 0.055}},     {9, {0.43, 0.023}},
                 {10, {0.86, 0.0096}}, {20, {0.011, 1.6e-6}}, {30, {1.4e-4, 2.6e-10}}};
    for (int k = 0; k < 2; k++) {
        fitted("convex", example(),
               (Settings){.solver = k ? SOLVER_GAUSS_SEIDEL : SOLVER_JACOBI, .trace = record});
        for (size_t i = 0; i < LENGTH(table); i++) {
            double expected = table[i].residual[k];
            EXPECT_NEAR(residuals[table[i].iteration], expected,
                        0.05 * pow(10, floor(log10(expected))));
        }
    }
}
END_TEST

/* Changes of slope over eight decades and widths over three; `signs` are the chances of a
 * negative and of no change. */
static Data hard_data(size_t count, double negative, double straight)
{
    const double *t = random_mesh(count, 3);
    double *y = doubles(count), slope = 0;
    for (size_t i = 1; i < count; i++) {
        if (uniform(0, 1) >= straight)
            slope += (uniform(0, 1) < negative ? -1 : 1) * decades(-4, 4);
        y[i] = y[i - 1] + slope * (t[i] - t[i - 1]);
    }
    return points(count, t, y);
}

static double required_sign(const double *change, size_t i, size_t last, bool *straight)
{
    double left = change[i > 0 ? i : 1], right = change[i + 1 < last ? i + 1 : i];
    *straight = left == 0 || right == 0;
    return (sign_of(left) + sign_of(right)) / 2;
}

/* The size of the terms that a piece's slope is summed from. */
static double slope_terms(const Spline *spline, size_t row)
{
    double width = spline->breaks[row + 1] - spline->breaks[row];
    return fabs(spline->derivative[1][row]) +
           width * (fabs(spline->derivative[2][row]) + width * fabs(spline->derivative[3][row]));
}

/* Returns the number of corners. */
static size_t expect_shape(const Fit *fit)
{
    const Data *data = &fit->data;
    const Spline *spline = &fit->spline;
    size_t last = data->count - 1, corners = 0;
    double *change = doubles(data->count);
    slope_changes(data, change);
    for (size_t row = 0; row < spline->pieces; row++) {
        double end = spline->breaks[row + 1], width = end - spline->breaks[row];
        size_t i = locate(data->t, data->count, spline->breaks[row], 0);
        bool straight, next_straight = false;
        double sign = required_sign(change, i, last, &straight);
        double left = spline->derivative[2][row], right = spline_piece(spline, row, width, 2);
        EXPECT(straight ? left == 0 && right == 0
                        : smaller(sign * left, sign * right) >=
                              -4 * DBL_EPSILON * (fabs(left) + fabs(right)),
               "f'' has the wrong sign in interval %zu", i);
        bool at_point = end == data->t[i + 1];
        if (at_point && i + 1 < last)
            required_sign(change, i + 1, last, &next_straight);
        if (straight && next_straight) {
            corners += change[i + 1] != 0;
            continue;
        }
        double slope = spline->derivative[1][row + 1];
        EXPECT_NEAR(spline_piece(spline, row, width, 1), slope,
                    1e-12 * (fabs(slope_of(data, i)) +
                             fabs(slope_of(data, fewer(i + 1, last - 1))) +
                             slope_terms(spline, row) +
                             slope_terms(spline, fewer(row + 1, spline->pieces - 1))) +
                        (straight || next_straight
                             ? 1e-12 * (fabs(data->y[i + 1]) + fabs(slope * end)) / 0.03
                             : 0));
    }
    EXPECT(fit->summary.max_deviation == 0, "the fit misses a point");
    return corners;
}

START_TEST(hard_data_keep_their_shape)
{
    seed(12);
    for (int trial = 0; trial < 3000; trial++, forget()) {
        Data data = hard_data(3 + random_bits() % 60, trial % 3 * 0.25, trial % 2 * 0.3);
        Fit fit = fitted(trial % 3 ? "shape" : "convex", data, DEFAULTS);
        size_t corners = expect_shape(&fit);
        EXPECT((corners > 0) == (strstr(fit.warnings.item[0].text, "corner") != NULL),
               "corners go unreported");
        Fit natural = fitted("natural", data, DEFAULTS);
        /* On straight data, natural's energy is rounding and nothing else. */
        bool straight =
            extent_magnitude(extent_of(fit.spline.derivative[2], fit.spline.pieces)) == 0;
        EXPECT(corners > 0 || straight || fit.summary.energy >= natural.summary.energy * (1 - 1e-9),
               "it bends %g, and natural %g", fit.summary.energy, natural.summary.energy);
    }
}
END_TEST

START_TEST(hard_data_give_the_same_curve_in_other_units)
{
    seed(13);
    for (int trial = 0; trial < 400; trial++, forget()) {
        Data data = hard_data(12, 0.3, 0.2);
        double t_scale = trial & 1 ? 1e12 : 1e-12, y_scale = trial & 2 ? 1e12 : 1e-12;
        double t[12], y[12], size = extent_magnitude(extent_of(data.y, 12));
        for (size_t i = 0; i < 12; i++) {
            t[i] = data.t[i] * t_scale;
            y[i] = data.y[i] * y_scale;
        }
        Fit fit = fitted("shape", data, DEFAULTS),
            scaled = fitted("shape", points(12, t, y), DEFAULTS);
        for (size_t i = 0; i < 11; i++) {
            double x = (data.t[i] + data.t[i + 1]) / 2;
            EXPECT_NEAR(value_at(&scaled, x * t_scale, 0) / y_scale, value_at(&fit, x, 0),
                        1e-9 * size);
        }
    }
}
END_TEST

START_TEST(damped_steps_reach_the_same_curve)
{
    seed(14);
    for (int trial = 0; trial < 200; trial++, forget()) {
        Data data = hard_data(20, trial % 2 * 0.3, 0);
        Fit full = fitted("shape", data, DEFAULTS), damped = {.data = data, .arena = test_arena()};
        bool solved = fit_with_bends(&damped, 0, 0);
        arena_free(&damped.scratch);
        EXPECT(solved, "%s", damped.problem.text);
        for (size_t i = 0; i < 20; i++)
            EXPECT_NEAR(value_at(&damped, data.t[i], 1), value_at(&full, data.t[i], 1),
                        1e-9 * (1 + fabs(value_at(&full, data.t[i], 1))));
    }
}
END_TEST

START_TEST(many_noisy_points_on_two_threads)
{
    seed(15);
    Data data = hard_data(100000, 0.5, 0);
    Fit one = fitted("shape", data, DEFAULTS), two = fitted("shape", data, (Settings){.jobs = 2});
    expect_shape(&one);
    ck_assert_uint_eq(one.spline.pieces, two.spline.pieces);
    ck_assert_mem_eq(one.spline.derivative[2], two.spline.derivative[2],
                     one.spline.pieces * sizeof(double));
}
END_TEST

START_TEST(natural_is_kept_where_it_has_the_shape)
{
    const double *t = even_mesh(9, 0.5, 2.5);
    Data data = points(9, t, sampled(sin, t, 9));
    Fit fit = fitted("concave", data, DEFAULTS), natural = fitted("natural", data, DEFAULTS);
    ck_assert_uint_eq(fit.spline.pieces, 8);
    for (size_t i = 0; i < 9; i++)
        EXPECT_NEAR(fit.spline.derivative[2][i], natural.spline.derivative[2][i], 1e-14);
}
END_TEST

START_TEST(a_corner_is_kept_and_reported)
{
    const double *t = even_mesh(5, -2, 2);
    Fit fit = fitted("convex", points(5, t, sampled(fabs, t, 5)), DEFAULTS);
    ck_assert_double_eq(largest_error(&fit, fabs), 0);
    ck_assert_uint_eq(fit.warnings.item[0].point, 2);
    ck_assert_int_eq(fit.summary.continuity, 0);
}
END_TEST

START_TEST(a_closed_curve_counts_each_corner_once)
{
    Data data = points(9, even_mesh(9, 0, 8), (double[]){0, 1, 2, 1, 0, -1, -2, -1, 0});
    Fit fit = fitted("shape", data, (Settings){.ends = ENDS_PERIODIC});
    ck_assert_ptr_eq(strstr(fit.warnings.item[0].text, "2 corners"), fit.warnings.item[0].text);
}
END_TEST

/* The bend beside the third point is narrower than t can resolve, on either side of it. */
START_TEST(a_bend_within_the_rounding_of_t_keeps_its_turn)
{
    double t[] = {1, 2, 3, 4, 5}, y[] = {1e-40, 0, 0, 1, 3};
    for (size_t i = 0; _i == 1 && i < 5; i++)
        y[i] = (double[]){3, 1, 0, 0, 1e-40}[i];
    Fit fit = fitted("convex", points(5, t, y), DEFAULTS);
    EXPECT_NEAR(largest_jump(&fit, 1), 0, 1e-14);
}
END_TEST

START_TEST(neighbouring_doubles_get_no_break_between_them)
{
    double t[] = {0, 1, nextafter(1, 2), 2, 3};
    Fit fit = fitted("convex", points(5, t, (double[]){1e-20, 0, 0, 1, 3}), DEFAULTS);
    for (size_t row = 0; row < fit.spline.pieces; row++)
        ck_assert_double_lt(fit.spline.breaks[row], fit.spline.breaks[row + 1]);
}
END_TEST

START_TEST(the_last_point_has_no_bend)
{
    seed(19);
    for (int trial = 0; trial < 200; trial++) {
        Fit fit = fitted("shape", hard_data(6, 0.5, 0), DEFAULTS);
        ck_assert_double_eq(fit.spline.derivative[2][fit.spline.pieces], 0);
    }
}
END_TEST

START_TEST(the_trace_is_in_the_units_of_the_data)
{
    double y[6];
    Data data = example();
    for (size_t i = 0; i < 6; i++)
        y[i] = data.y[i] * 1e60;
    Settings settings = {.trace = record, .norm = _i ? 3 : 0};
    fitted("convex", data, settings);
    double first = residuals[1];
    fitted("convex", points(6, data.t, y), settings);
    EXPECT_NEAR(residuals[1] / first / 1e60, 1, 1e-9);
}
END_TEST

/* Neighbouring changes of slope are up to 65 decades apart. */
START_TEST(the_tails_of_a_bell_get_a_curve)
{
    seed(17);
    size_t second_attempts = 0;
    for (int trial = 0; trial < 60; trial++, forget()) {
        double *y = doubles(25), step = uniform(2, 3);
        for (size_t i = 0; i < 25; i++)
            y[i] = exp(-pow(((double)i - 12) * step, 2));
        Fit fit = fitted("shape", points(25, random_mesh(25, 3), y), DEFAULTS);
        EXPECT_NEAR(largest_jump(&fit, 1), 0, 1e-12);
        ck_assert_str_eq(fit.problem.text, "");
        second_attempts += fit.summary.iterations > NEWTON_MAX_STEPS;
    }
    ck_assert_uint_gt(second_attempts, 0);
}
END_TEST

START_TEST(failure_is_an_error)
{
    Fit fit;
    ck_assert(!try_fit(&fit, "concave", example(), DEFAULTS));
    ck_assert_uint_eq(fit.problem.point, 1);
    ck_assert(!try_fit(&fit, "convex", example(), (Settings){.max_iterations = 3}));
    ck_assert_ptr_nonnull(strstr(fit.problem.text, "did not converge in 3 iterations"));
    ck_assert(!try_fit(&fit, "convex", example(),
                       (Settings){.max_iterations = 3, .solver = SOLVER_JACOBI}));
    ck_assert_int_eq(fit.problem.remedy, REMEDY_ITERATIONS);
}
END_TEST

TEST_CASE(shape)
{
    tcase_add_test(tests, newton_converges_as_in_table_3_1);
    tcase_add_test(tests, coefficients_of_the_example);
    tcase_add_test(tests, relaxation_converges_linearly_as_in_table_3_1);
    tcase_add_test(tests, hard_data_keep_their_shape);
    tcase_add_test(tests, hard_data_give_the_same_curve_in_other_units);
    tcase_add_test(tests, damped_steps_reach_the_same_curve);
    tcase_add_test(tests, many_noisy_points_on_two_threads);
    tcase_add_test(tests, natural_is_kept_where_it_has_the_shape);
    tcase_add_test(tests, a_corner_is_kept_and_reported);
    tcase_add_test(tests, a_closed_curve_counts_each_corner_once);
    tcase_add_loop_test(tests, a_bend_within_the_rounding_of_t_keeps_its_turn, 0, 2);
    tcase_add_test(tests, neighbouring_doubles_get_no_break_between_them);
    tcase_add_test(tests, the_last_point_has_no_bend);
    tcase_add_loop_test(tests, the_trace_is_in_the_units_of_the_data, 0, 2);
    tcase_add_test(tests, the_tails_of_a_bell_get_a_curve);
    tcase_add_test(tests, failure_is_an_error);
}
