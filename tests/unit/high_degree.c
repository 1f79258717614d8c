/* Degrees 4, 5 and 7 on t that spans decades. */
#include "support.h"

static const double by_decades[] = {1e-3, 1e-2, 0.1, 1, 10, 100, 1e3, 1e4, 1e5, 1e6};
enum { COUNT = LENGTH(by_decades) };

/* The values at 0.005 and 730000 are from the rational arithmetic of tests/peers/high_degree.py. */
static const double response[] = {2, 3, 12, 48, 88, 97, 99, 99.5, 99.5, 2};
static const struct {
    Settings settings;
    double early, late;
} fits[] = {
    {{.midpoints = true}, 2.446858144214348, 789175457296.4609},
    {{.degree = 5}, 2.4467527494604413, 172063986742.49292},
    {{.degree = 5, .ends = ENDS_NOT_A_KNOT}, 2.4468491813498803, 417284446165478.75},
    {{.degree = 5, .ends = ENDS_PERIODIC}, 2.4467527490484704, -3021725978450.22},
    {{.degree = 5, .end[0] = {END_D1, {0, 1}}}, 2.2094671876439405, -43176636193529.945},
    {{.degree = 5, .end[1] = {END_D2, {0, 0, 1}}}, 2.446752749460389, 97328001985.74834},
    {{.degree = 7}, 2.4467939918791046, -4.372635066372781e+17},
    {{.degree = 7, .ends = ENDS_NOT_A_KNOT}, 2.446803491958287, -6.953919614527664e+23},
    {{.degree = 7, .ends = ENDS_PERIODIC}, 2.4467939916392276, -3.0213613226278874e+17},
    {{.degree = 7, .end[0] = {END_D1, {0, 1}}}, 2.2104978045098282, -1.060055962024666e+21},
    {{.degree = 7, .end[1] = {END_D2, {0, 0, 1}}}, 2.4467939918801056, -1.9137856011774835e+17}};

static Fit fitted_by(Settings settings, size_t count, const double *y)
{
    return fitted(settings.midpoints ? "quartic" : "natural", points(count, by_decades, y),
                  settings);
}

START_TEST(exact_solutions_are_met)
{
    Fit fit = fitted_by(fits[_i].settings, COUNT, response);
    EXPECT_NEAR(value_at(&fit, 0.005, 0), fits[_i].early, 1e-12);
    EXPECT_NEAR(value_at(&fit, 730000, 0) / fits[_i].late, 1, 1e-11);
}
END_TEST

START_TEST(lines_come_back)
{
    Settings settings = fits[_i].settings;
    double slope = settings.ends == ENDS_PERIODIC ? 0 : 0.7, y[COUNT];
    settings.end[0].derivative[1] = slope;
    settings.end[1].derivative[2] = 0;
    for (size_t i = 0; i < COUNT; i++)
        y[i] = 21.3 + slope * by_decades[i];
    for (size_t count = 2; count <= COUNT; count++) {
        Fit fit = fitted_by(settings, count, y);
        double x = 0.73 * by_decades[count - 1];
        EXPECT_NEAR(value_at(&fit, x, 0) / (21.3 + slope * x), 1, ROUNDING);
    }
}
END_TEST

/* The parabola through (0, 0) and (1, 1) that starts level is t^2. */
START_TEST(a_prescribed_end_bends_a_line)
{
    const End ends[] = {{END_D1, {0, 0}}, {END_D2, {0, 0, 2}}};
    for (size_t k = 0; k < LENGTH(ends); k++) {
        Data data = points(2, (double[]){0, 1}, (double[]){0, 1});
        Fit fit = fitted("natural", data, (Settings){.degree = 5, .end[0] = ends[k]});
        EXPECT_NEAR(value_at(&fit, 0.5, 0), 0.25, 1e-15);
    }
}
END_TEST

/* A spline is linear in y, and a plateau has the same rounding error throughout. */
START_TEST(a_plateau_at_small_t_costs_no_digits)
{
    double step[COUNT] = {[COUNT - 1] = 1}, raised[COUNT];
    for (size_t i = 0; i < COUNT; i++)
        raised[i] = 21.3 + step[i];
    Settings settings = {.degree = 7};
    Fit low = fitted_by(settings, COUNT, step), high = fitted_by(settings, COUNT, raised);
    EXPECT_NEAR(value_at(&high, 730000, 0), 21.3 + value_at(&low, 730000, 0), 1e-13);
}
END_TEST

START_TEST(a_curve_that_rounding_decides_is_refused)
{
    double y[COUNT];
    for (size_t i = 0; i < COUNT; i++)
        y[i] = by_decades[i] * by_decades[i];
    Fit fit;
    ck_assert(!try_fit(&fit, "natural", points(COUNT, by_decades, y),
                       (Settings){.degree = 7, .ends = ENDS_NOT_A_KNOT}));
    ck_assert_int_eq(fit.problem.remedy, REMEDY_LOWER_DEGREE);
    fit = fitted_by((Settings){.degree = 5, .ends = ENDS_NOT_A_KNOT}, COUNT, y);
    EXPECT_NEAR(value_at(&fit, 730000, 0) / (730000.0 * 730000), 1, 1e-6);
}
END_TEST

TEST_CASE(high_degree)
{
    tcase_add_loop_test(tests, exact_solutions_are_met, 0, LENGTH(fits));
    tcase_add_loop_test(tests, lines_come_back, 0, LENGTH(fits));
    tcase_add_test(tests, a_prescribed_end_bends_a_line);
    tcase_add_test(tests, a_plateau_at_small_t_costs_no_digits);
    tcase_add_test(tests, a_curve_that_rounding_decides_is_refused);
}
