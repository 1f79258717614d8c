/* Data of extreme magnitude are fitted in other units, and every setting must go with them. The
 * reference is the same fit in ordinary units; powers of two make the change exact. */
#include "spline/measure.h"
#include "support.h"

#include <string.h>

enum { T = 90, Y = 150, COUNT = 7 };

static const double t[COUNT + 1] = {0, 1, 2.5, 3, 4, 6, 7, 9}, y[COUNT] = {9, 4, 1, 1, 2, 7, 11};

static double *scaled(const double *values, size_t count, int exponent)
{
    double *copy = doubles(count);
    for (size_t i = 0; i < count; i++)
        copy[i] = ldexp(values[i], exponent);
    return copy;
}

static Settings in_large_units(const char *method, Settings settings)
{
    for (int side = 0; side < 2; side++) {
        for (int k = 0; k < 3; k++)
            settings.end[side].derivative[k] = ldexp(settings.end[side].derivative[k], Y - k * T);
        settings.end[side].mix[2] = ldexp(settings.end[side].mix[2], Y - T);
    }
    settings.d2_at = ldexp(settings.d2_at, T);
    settings.d2_value = ldexp(settings.d2_value, Y - 2 * T);
    settings.through = scaled(settings.through, settings.through_count, T);
    bool inverse = method_named(span_of(method))->takes & TAKES_ALPHA;
    settings.parameter = ldexp(settings.parameter, inverse ? -3 * T : 3 * T);
    return settings;
}

static const struct {
    const char *method;
    Settings settings;
    const double *moments;
} cases[] = {
    {"natural", {.end = {{END_D1, {0, 2}}, {END_D2, {0, 0, 3}}}}},
    {"natural", {.norm = 3}},
    {"meanvalue", {.end = {{END_D0, {5}}, {END_MIX, {0}, {1, 2, 3}}}}},
    {"quartic", {.has_d2_at = true, .d2_at = 1, .d2_value = 2}},
    {"smooth-cubic", {.has_parameter = true, .parameter = 0.5}},
    {"smooth", {.has_parameter = true, .parameter = 0.5}},
    {"han", {.through = t + 3, .through_count = 1}, y},
};

START_TEST(settings_follow_the_units)
{
    const char *method = cases[_i].method;
    const double *moments = cases[_i].moments;
    Fit fit = fitted(method, (Data){COUNT, t, y, moments}, cases[_i].settings);
    Data data = {COUNT, scaled(t, COUNT + 1, T), scaled(y, COUNT, Y),
                 moments ? scaled(moments, COUNT, Y - 2 * T) : NULL};
    Fit large = fitted(method, data, in_large_units(method, cases[_i].settings));
    for (int i = 0; i < 28; i++)
        EXPECT_NEAR(ldexp(value_at(&large, ldexp(i / 4.0, T), 0), -Y), value_at(&fit, i / 4.0, 0),
                    1e-9);
    if (fit.settings.norm != 0)
        ck_assert(fit.summary.continuity == 2 &&
                  fit.summary.energy == spline_energy(&fit.spline, 2));
    ck_assert_double_eq(large.summary.parameter, large.settings.parameter);
    EXPECT_NEAR(ldexp(large.summary.norm, 2 * T - Y - T / 3), fit.summary.norm, 1e-9);
}
END_TEST

START_TEST(a_curve_that_would_underflow_is_refused)
{
    Fit fit;
    ck_assert(!try_fit(&fit, "natural", points(COUNT, scaled(t, COUNT, 400), y), DEFAULTS));
    ck_assert_ptr_nonnull(strstr(fit.problem.text, "other units"));
}
END_TEST

TEST_CASE(units)
{
    tcase_add_loop_test(tests, settings_follow_the_units, 0, LENGTH(cases));
    tcase_add_test(tests, a_curve_that_would_underflow_is_refused);
}
