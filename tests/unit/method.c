/* What the driver does for a method that it has never seen, and the settings that it refuses. */
#include "fit/pieces.h"
#include "support.h"

#include <string.h>

enum { COUNT = 6 };

static const double t[COUNT + 1] = {0, 1, 2, 3, 4, 5, 6}, y[COUNT] = {1, 2, 3, 9, 2, 1};

/* The level line at the mean, which is 3. */
static bool fit_mean(Fit *fit)
{
    const Data *data = &fit->data;
    double mean = 0;
    for (size_t i = 0; i < data->count; i++)
        mean += data->y[i] / (double)data->count;
    if (!fit_create(fit, 1, 1))
        return false;
    fit->spline.breaks[0] = data->t[0];
    fit->spline.derivative[0][0] = mean;
    fit->spline.derivative[1][0] = 0;
    finish_pieces(&fit->spline, 1, data->t[data->count - 1], mean);
    return true;
}

static const Method method_mean = {.name = "mean", .fit = fit_mean};

static Fit attempt(const Method *method, Data data, Settings settings)
{
    Fit fit = {.data = data, .settings = settings, .arena = test_arena()};
    bool accepted = method_fit(method, &fit);
    ck_assert(accepted == !fit.problem.text[0]);
    return fit;
}

START_TEST(a_method_that_promises_nothing_may_miss_the_points)
{
    double unit = _i ? 0x1p200 : 1, scaled[COUNT];
    for (size_t i = 0; i < COUNT; i++)
        scaled[i] = y[i] * unit;
    Fit fit = attempt(&method_mean, points(COUNT, t, scaled), (Settings){.measure = true});
    ck_assert_str_eq(fit.problem.text, "");
    ck_assert_uint_eq(fit.warnings.count, 0);
    EXPECT_NEAR(value_at(&fit, 2.5, 0) / unit, 3, 1e-15);
    EXPECT_NEAR(fit.summary.max_deviation / unit, 6, 1e-14);
}
END_TEST

START_TEST(a_promise_binds_whatever_the_method_takes)
{
    Method method = method_mean;
    method.promises = PROMISES_DATA;
    method.takes = _i ? ~0U : 0;
    Fit fit = attempt(&method, points(COUNT, t, y), DEFAULTS);
    ck_assert_ptr_nonnull(strstr(fit.problem.text, "it misses a point"));
}
END_TEST

START_TEST(a_setting_that_is_taken_binds_too)
{
    Method method = method_mean;
    method.takes = TAKES_SHAPE;
    Fit fit = attempt(&method, points(COUNT, t, y), (Settings){.bounds = {{true, 4}}});
    ck_assert_ptr_nonnull(strstr(fit.problem.text, "it crosses a bound"));
}
END_TEST

START_TEST(nonnegative_reaches_a_method_as_a_bound)
{
    static const double falling[COUNT] = {5, 3, 1, -1, -3, -5};
    Fit fit = fitted("denoise", points(COUNT, t, falling), (Settings){.nonnegative = true});
    ck_assert_double_ge(value_at(&fit, 5, 0), 0);
}
END_TEST

static const struct {
    const char *method, *complaint;
    Settings settings;
    const double *extra;
} refusals[] = {
    {"natural", "no df", {.has_df = true, .df = 3}},
    {"natural", "no such degree", {.degree = 9}},
    {"natural", "no such degree", {.degree = 4}},
    {"natural", "no such degree", {.degree = -1}},
    {"natural", "no such degree", {.degree = 35}},
    {"natural", "no such norm", {.norm = 0.5}},
    {"natural", "no such period", {.period = 6}},
    {"natural", "no such ends", {.ends = ENDS_REPEAT}},
    {"natural", "no such ends", {.end[1] = {END_D0}}},
    {"natural", "no weights", {0}, y},
    {"natural", "no bounds", {.bounds[1] = {true, 20}}},
    {"natural", "no bound of zero", {.nonnegative = true}},
    {"natural", "no solver", {.solver = SOLVER_JACOBI}},
    {"natural", "no choice of knots", {.midpoints = true}},
    {"natural", "no second derivative", {.has_d2_at = true}},
    {"natural", "no points to pass", {.through = t, .through_count = 1}},
    {"pchip", "no degree", {.degree = 3}},
    {"pchip", "no norm", {.norm = 3}},
    {"pchip", "no limit on iterations", {.max_iterations = 5}},
    {"han", "no period", {.period = 6}},
    {"smooth", "no cutoff", {.cutoff = 2}},
    {"smooth", "no such df", {.has_df = true, .df = NAN}},
    {"smooth-cubic", "no such smoothing", {.has_parameter = true, .parameter = -1}},
    {"smooth-cubic", "no such cutoff", {.cutoff = -2}},
    {"smooth-cubic", "no shape", {.keep = KEEP_CONVEX}},
    {"smooth-cubic", "no model of the noise", {.robust = true}},
    {"smooth-cubic", "no bands", {.bands = true}},
    {"denoise", "no smoothing parameter", {.has_parameter = true, .parameter = 1}},
    {"denoise", "no such bounds", {.bounds = {{true, NAN}}}},
};

START_TEST(a_setting_that_is_not_taken_is_refused)
{
    Fit fit = attempt(method_named(span_of(refusals[_i].method)),
                      (Data){COUNT, t, y, refusals[_i].extra}, refusals[_i].settings);
    EXPECT(fit.problem.usage && strstr(fit.problem.text, refusals[_i].complaint),
           "expected \"%s\", not \"%s\"", refusals[_i].complaint, fit.problem.text);
}
END_TEST

START_TEST(a_surface_has_its_settings_checked)
{
    GridFit fit = {
        .count = {2, 3}, .nodes = {t, t}, .z = y, .settings.degree = 3, .arena = test_arena()};
    ck_assert(!method_fit_grid(method_named(span_of("biquartic")), &fit));
    ck_assert_ptr_nonnull(strstr(fit.problem.text, "no degree"));
}
END_TEST

START_TEST(each_description_agrees_with_itself)
{
    const Method *method = methods[_i];
    ck_assert(!(method->takes & TAKES_DEGREE) == !method->degrees);
    ck_assert(!(method->takes & TAKES_MOMENTS) == !method->extra_order);
    ck_assert(!(method->takes & (TAKES_ALPHA | TAKES_LAMBDA)) == !method->parameter_power);
    ck_assert(!(method->promises & PROMISES_BENDS) || method->promises & PROMISES_DATA);
}
END_TEST

TEST_CASE(method)
{
    tcase_add_loop_test(tests, a_method_that_promises_nothing_may_miss_the_points, 0, 2);
    tcase_add_loop_test(tests, a_promise_binds_whatever_the_method_takes, 0, 2);
    tcase_add_test(tests, a_setting_that_is_taken_binds_too);
    tcase_add_loop_test(tests, a_setting_that_is_not_taken_is_refused, 0, LENGTH(refusals));
    tcase_add_test(tests, nonnegative_reaches_a_method_as_a_bound);
    tcase_add_test(tests, a_surface_has_its_settings_checked);
    tcase_add_loop_test(tests, each_description_agrees_with_itself, 0, (int)method_count);
}
