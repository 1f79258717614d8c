/* The examples are those of Kobza (1996); the errors for Example 1 were computed independently
 * from its equations, to two digits. */
#include "support.h"

#include <string.h>

static double example_1(double x)
{
    return 3 * x * x * exp(-x);
}

static double quartic(double t)
{
    return 1 + t * (-2 + t * (0.5 + t * (0.25 - t * 0.03125)));
}

static double quartic_slope(double t)
{
    return -2 + t * (1 + t * (0.75 - t * 0.125));
}

static double quartic_bend(double t)
{
    return 1 + t * (1.5 - t * 0.375);
}

START_TEST(errors_of_example_1)
{
    static const double errors[3][3] = {
        {3.3e-2, 1.2e-3, 3.6e-5}, {1.4e-1, 1.4e-2, 8.2e-4}, {1.2e-1, 8.9e-2, 3.7e-2}};
    const Settings settings[] = {
        {.end = {{END_D1 | END_D2, {0, 0, 6}, {0}}, {END_D1, {0, -240 * exp(-10)}, {0}}}},
        {.ends = ENDS_AUTO},
        {.ends = ENDS_DIFFERENCES}};
    for (size_t kind = 0; kind < 3; kind++) {
        for (size_t k = 0, count = 11; k < 3; k++, count = 2 * count - 1) {
            const double *t = even_mesh(count, 0, 10);
            Fit fit =
                fitted("quartic", points(count, t, sampled(example_1, t, count)), settings[kind]);
            EXPECT_NEAR(largest_error(&fit, example_1), errors[kind][k],
                        0.05 * pow(10, floor(log10(errors[kind][k]))));
        }
    }
}
END_TEST

static Fit paper_fit(const double y[21], Settings settings)
{
    settings.ends = ENDS_DIFFERENCES;
    return fitted("quartic", points(21, even_mesh(21, 0, 20), y), settings);
}

/* An error in the first second derivative does not die out. */
START_TEST(example_2_rings_to_the_far_end)
{
    static const double y[] = {15, 11, 3,  5,  0,  -2, -7, -1, 6, 10, 12,
                               16, 19, 17, 13, 12, 8,  6,  4,  1, 0};
    Fit fit = paper_fit(y, DEFAULTS), other = paper_fit(y, (Settings){.end = {{END_D2, {0}, {0}}}});
    ck_assert_double_eq(value_at(&fit, 0, 2), -4);
    double early = value_at(&fit, 5.5, 0) - value_at(&other, 5.5, 0);
    ck_assert_double_gt(fabs(early), 0.1);
    EXPECT_NEAR(value_at(&fit, 14.5, 0) - value_at(&other, 14.5, 0), -early, 1e-4);
}
END_TEST

/* Leaves out the end intervals, where a slope equal to the chord's forces an inflection. */
static Extent derivative_extent(const Fit *fit, int order)
{
    double values[1801];
    for (size_t i = 0; i < LENGTH(values); i++)
        values[i] = value_at(fit, 1 + (double)i / 100, order);
    return extent_of(values, LENGTH(values));
}

START_TEST(example_3_loses_monotony_and_keeps_concavity)
{
    static const double rising[] = {1,  2,  5,  6,  7,  12, 15, 22, 24, 25, 35,
                                    36, 37, 45, 47, 48, 55, 56, 58, 59, 60};
    static const double arch[] = {0,    7,    13.9, 20.5, 26.9, 32.9, 38.4, 43.2, 47,   49.3, 49.6,
                                  48.7, 46.8, 44,   40.6, 36.8, 32.3, 27,   20.7, 12.4, 0};
    Fit fit = paper_fit(rising, DEFAULTS);
    ck_assert_double_lt(derivative_extent(&fit, 1).low, 0);
    fit = paper_fit(arch, DEFAULTS);
    ck_assert_double_lt(derivative_extent(&fit, 2).high, 0);
}
END_TEST

START_TEST(quartics_are_reproduced)
{
    seed(16);
    for (size_t count = 5; count < 40; count++) {
        const double *t = random_mesh(count, 1);
        Data data = points(count, t, sampled(quartic, t, count));
        double knot = t[random_bits() % count], last = t[count - 1];
        const Settings settings[] = {
            {0},
            {.midpoints = true},
            {.has_d2_at = true, .d2_at = knot, .d2_value = quartic_bend(knot)},
            {.end = {{END_D1, {0, -2}, {0}},
                     {END_D1 | END_D2, {0, quartic_slope(last), quartic_bend(last)}, {0}}}}};
        for (size_t k = 0; k < LENGTH(settings); k++) {
            Fit fit = fitted("quartic", data, settings[k]);
            EXPECT_NEAR(largest_error(&fit, quartic), 0, 1e-11 * (10 + fabs(quartic(last))));
        }
    }
}
END_TEST

START_TEST(rough_data_are_joined_c3_and_may_ring)
{
    seed(17);
    const double *y = gaussians(10000);
    Data data = points(10000, random_mesh(10000, 1), y);
    for (int midpoints = 0; midpoints < 2; midpoints++) {
        Fit fit = fitted("quartic", data, (Settings){.midpoints = midpoints});
        for (int order = 0; order <= 3; order++)
            EXPECT_NEAR(largest_jump(&fit, order), 0, 1e-11);
        EXPECT_NEAR(fit.summary.max_deviation, 0, 1e-12);
        ck_assert_int_eq(fit.warnings.item[0].remedy, REMEDY_MONOTONE);
    }
}
END_TEST

/* With zero slopes at the ends of three even points, s'' in the middle is already fixed. */
START_TEST(a_second_derivative_that_fixes_nothing_is_refused)
{
    Fit fit;
    Data data = points(3, (double[]){0, 1, 2}, (double[]){0, 1, 0});
    ck_assert(
        !try_fit(&fit, "quartic", data, (Settings){.has_d2_at = true, .d2_at = 1, .d2_value = 5}));
    data.t = (double[]){0, 1, 3};
    fit = fitted("quartic", data, (Settings){.has_d2_at = true, .d2_at = 1, .d2_value = 5});
    EXPECT_NEAR(spline_piece(&fit.spline, 0, 1, 2), 5, 1e-13);
}
END_TEST

/* A sum of two products, so that it does not factor. */
static double biquartic(const double point[2], const int order[2])
{
    double (*const derivative[])(double) = {quartic, quartic_slope, quartic_bend};
    double x = point[0], y = point[1];
    return derivative[order[0]](x) * derivative[order[1]](y) +
           derivative[order[0]](x - 1) * derivative[order[1]](y + 2);
}

static size_t list_boundary(const GridFit *fit, BoundaryValue *values)
{
    size_t count = 0;
    for (size_t node = 0; node < fit->count[0] * fit->count[1]; node++) {
        size_t index[2] = {node / fit->count[1], node % fit->count[1]};
        for (size_t k = 1; k < SURFACE_PARTIALS; k++) {
            BoundaryValue value = {{fit->nodes[0][index[0]], fit->nodes[1][index[1]]},
                                   {surface_orders[k][0], surface_orders[k][1]},
                                   0};
            bool listed = true;
            for (size_t axis = 0; axis < 2; axis++)
                listed =
                    listed && (value.order[axis] == 0 || index[axis] == 0 ||
                               (value.order[axis] == 1 && index[axis] == fit->count[axis] - 1));
            value.value = biquartic(value.point, value.order);
            if (listed)
                values[count++] = value;
        }
    }
    return count;
}

/* Estimated ends need five nodes each way; Theorem 2's boundary values need two. */
START_TEST(biquartics_are_reproduced)
{
    seed(18);
    for (size_t trial = 0; trial < 18; trial++) {
        size_t least = trial % 3 == 2 ? 2 : 5, nx = least + trial / 3, ny = least + trial % 4;
        double *z = doubles(nx * ny);
        BoundaryValue boundary[100];
        GridFit fit = {
            {nx, ny}, {random_mesh(nx, 0.6), random_mesh(ny, 0.6)}, z,
            boundary, .settings = {.midpoints = trial % 3 == 1},    .arena = test_arena()};
        for (size_t node = 0; node < nx * ny; node++)
            z[node] = biquartic((double[]){fit.nodes[0][node / ny], fit.nodes[1][node % ny]},
                                surface_orders[0]);
        if (trial % 3 == 2) {
            fit.boundary_count = list_boundary(&fit, boundary);
            ck_assert_uint_eq(fit.boundary_count, 3 * nx + 3 * ny + 9); /* equation (10) */
        }
        EXPECT(method_fit_grid(method_named(span_of("biquartic")), &fit), "%s", fit.problem.text);
        for (size_t i = 0, cursor[2] = {0, 0}; i < 900; i++) {
            double point[2] = {uniform(0, fit.nodes[0][nx - 1]), uniform(0, fit.nodes[1][ny - 1])};
            const int *order = surface_orders[i % SURFACE_PARTIALS];
            EXPECT_NEAR(surface_value(&fit.surface, point, order, EXTRAPOLATE_NAN, cursor),
                        biquartic(point, order), 1e-10 * extent_magnitude(extent_of(z, nx * ny)));
        }
    }
}
END_TEST

START_TEST(a_rough_surface_is_c3_both_ways)
{
    seed(19);
    double z[42];
    for (size_t i = 0; i < LENGTH(z); i++)
        z[i] = gaussian();
    GridFit fit = {{6, 7}, {random_mesh(6, 0.6), random_mesh(7, 0.6)}, z, .arena = test_arena()};
    ck_assert(method_fit_grid(method_named(span_of("biquartic")), &fit));
    for (int k = 0; k < 16; k++) {
        size_t cursor[2] = {0, 0};
        int order[2] = {k / 4, k % 4};
        double at[2] = {fit.nodes[0][2], fit.nodes[1][3]},
               before[2] = {nextafter(at[0], 0), nextafter(at[1], 0)};
        double value = surface_value(&fit.surface, at, order, EXTRAPOLATE_NAN, cursor);
        EXPECT_NEAR(surface_value(&fit.surface, before, order, EXTRAPOLATE_NAN, cursor), value,
                    1e-10 * (1 + fabs(value)));
    }
}
END_TEST

/* The same data from right to left are the reference: there each piece starts in its narrow half.
 */
START_TEST(midpoints_keep_their_digits_where_t_crowds_together)
{
    double t[10], mirrored[10], y[10], reversed[10];
    for (int i = 0; i < 10; i++) {
        mirrored[9 - i] = -(t[i] = -pow(1e3, 4 - i));
        reversed[9 - i] = y[i] = i * i % 7;
    }
    Settings settings = {.midpoints = true};
    Fit fit = fitted("quartic", points(10, t, y), settings);
    Fit other = fitted("quartic", points(10, mirrored, reversed), settings);
    for (int i = 0; i < 9; i++) {
        double x = 0.99 * t[i], expected = value_at(&other, -x, 0);
        EXPECT_NEAR(value_at(&fit, t[i], 0), y[i], 1e-12);
        EXPECT_NEAR(value_at(&fit, x, 0), expected, 1e-9 * fabs(expected));
    }
}
END_TEST

static double weighted_jumps(const Fit *fit)
{
    const double *fourth = fit->spline.derivative[4];
    double sum = 0;
    for (size_t i = 1; i < fit->spline.pieces; i++)
        sum += pow(width_of(&fit->data, i - 1) * width_of(&fit->data, i), 3) *
               pow(fourth[i] - fourth[i - 1], 2);
    return sum;
}

START_TEST(automatic_ends_have_the_least_weighted_jumps)
{
    seed(18);
    const double *y = gaussians(12);
    Fit fit = fitted("quartic", points(12, random_mesh(12, 1), y), DEFAULTS);
    for (int side = -1; side <= 1; side += 2) {
        End end = {END_D2, {0, 0, value_at(&fit, 0, 2) + side * 1e-3}, {0}};
        Fit other = fitted("quartic", fit.data, (Settings){.end = {end}});
        ck_assert_double_gt(weighted_jumps(&other), weighted_jumps(&fit));
    }
}
END_TEST

/* The parabola through a peak rises above it, but by less than the data vary there. */
START_TEST(a_peak_between_two_points_is_no_ringing)
{
    Fit fit =
        fitted("quartic", points(4, (double[]){0, 1, 2.3, 3.3}, (double[]){0, 1, 1, 0}), DEFAULTS);
    EXPECT_NEAR(value_at(&fit, 1.65, 0), 1.65 * 1.65 / 2.3, 1e-12);
    ck_assert_uint_eq(fit.warnings.count, 0);
}
END_TEST

/* s10 = y is prescribed at the nodes of one edge, so it should hold between them too. */
START_TEST(a_prescribed_edge_sets_its_corners)
{
    const double *nodes = even_mesh(5, 0, 4);
    BoundaryValue edge[5];
    for (size_t j = 0; j < 5; j++)
        edge[j] = (BoundaryValue){{0, nodes[j]}, {1, 0}, nodes[j]};
    GridFit fit = {{5, 5}, {nodes, nodes}, doubles(25), edge, 5, .arena = test_arena()};
    ck_assert(method_fit_grid(method_named(span_of("biquartic")), &fit));
    size_t cursor[2] = {0, 0};
    EXPECT_NEAR(
        surface_value(&fit.surface, (double[]){0, 0.5}, edge->order, EXTRAPOLATE_NAN, cursor), 0.5,
        1e-13);
}
END_TEST

TEST_CASE(quartic)
{
    tcase_add_test(tests, a_peak_between_two_points_is_no_ringing);
    tcase_add_test(tests, a_prescribed_edge_sets_its_corners);
    tcase_add_test(tests, automatic_ends_have_the_least_weighted_jumps);
    tcase_add_test(tests, midpoints_keep_their_digits_where_t_crowds_together);
    tcase_add_test(tests, errors_of_example_1);
    tcase_add_test(tests, example_2_rings_to_the_far_end);
    tcase_add_test(tests, example_3_loses_monotony_and_keeps_concavity);
    tcase_add_test(tests, quartics_are_reproduced);
    tcase_add_test(tests, rough_data_are_joined_c3_and_may_ring);
    tcase_add_test(tests, a_second_derivative_that_fixes_nothing_is_refused);
    tcase_add_test(tests, biquartics_are_reproduced);
    tcase_add_test(tests, a_rough_surface_is_c3_both_ways);
}
