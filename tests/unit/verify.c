/* The guards around a method: the validation of its data, and the check of its promises. For the
 * latter a real method is run, and its spline then spoilt in one small way. */
#include "spline/measure.h"
#include "support.h"

#include <string.h>

typedef struct {
    const char *method, *fault;
    Settings settings;
    double y[6];
    /* Adds a polynomial to one piece: these are its derivatives at the piece's start. */
    size_t row;
    double change[4];
} Sabotage;

#define HUGE_FIRST         \
    {                      \
        1e9, 0, 0, 1, 2, 4 \
    }
#define BULGE     \
    {             \
        0, -9, 18 \
    } /* zero at both ends of the piece, and -2.25 in its middle */

static const Sabotage sabotages[] = {
    {"natural", "pieces do not meet", {0}, {1, 2, 3, 5, 2, 1}, 2, {0, 1e-6}},
    {"natural", "pieces do not meet", {0}, {1, 2, 3, 5, 2, 1}, 2, {0, 0, NAN}},
    {"natural", "not finite", {0}, {1, 2, 3, 5, 2, 1}, 5, {0, INFINITY}},
    {"pchip", "pieces do not meet", {0}, HUGE_FIRST, 4, {0, 0.001}},
    {"smooth-cubic", "pieces do not meet", {0}, {1, 2, 3, 5, 2, 1}, 2, {0, 1e-6}},
    {"natural", "misses a point", {0}, {1, 2, 3, 5, 2, 1}, 0, {1e-6, -1e-6}},
    {"previous", "misses a point", {0}, HUGE_FIRST, 4, {0.001}},
    {"meanvalue", "misses the mean", {0}, {1, 2, 3, 5, 2, 1}, 2, {0, 1e-8, -2e-8}},
    {"meanvalue",
     "misses the mean",
     {.nonnegative = true},
     {1e14, 0, 3, 3, 3, 3},
     4,
     {0, 1e-8, -2e-8}},
    {"meanvalue",
     "crosses a bound",
     {.nonnegative = true},
     {1e14, 0, 0, 0, 0, 0},
     3,
     {0, -1e-8, 2e-8}},
    {"natural",
     "prescribed end",
     {.end = {{END_D1, {0, 3}}}},
     {1, 2, 3, 5, 2, 1},
     0,
     {0, 1e-6, -2e-6}},
    {"natural",
     "prescribed end",
     {.end[1] = {END_D2, {0, 0, 3}}},
     {1, 2, 3, 5, 2, 1},
     4,
     {0, 1e-6, -2e-6}},
    {"monotone", "turns the wrong way", {0}, {1, 2, 3, 4, 5, 6}, 2, BULGE},
    {"pchip", "turns the wrong way", {0}, {6, 5, 4, 3, 2, 1}, 2, BULGE},
    {"pchip", "turns the wrong way", {0}, {1, 2, 3, 4, 5, 6}, 2, {0, 3, -18, 36}},
    {"convex", "bends the wrong way", {0}, {0, 1, 4, 9, 16, 25}, 2, {0, 9, -18}},
    {"shape", "bends the wrong way", {0}, {25, 24, 21, 16, 9, 0}, 2, BULGE},
    {"natural", "crosses a bound", {.bounds = {{true, 1}}}, {1, 2, 3, 4, 5, 6}, 1, BULGE},
    {"natural", "crosses a bound", {.bounds[1] = {true, 6}}, {1, 2, 3, 4, 5, 6}, 4, {0, 9, -18}},
    {"natural", "turns the wrong way", {.keep = KEEP_INCREASING}, {1, 2, 3, 4, 5, 6}, 2, BULGE},
    {"natural", "turns the wrong way", {.keep = KEEP_DECREASING}, {6, 5, 4, 3, 2, 1}, 2, BULGE},
    {"natural", "bends the wrong way", {.keep = KEEP_CONCAVE}, {1, 2, 3, 4, 5, 6}, 2, BULGE},
    {"natural", "bends the wrong way", {.keep = KEEP_CONVEX}, {1, 2, 3, 4, 5, 6}, 2, {0, 9, -18}},
};

typedef struct {
    Fit fit; /* first, so that the method can find the rest */
    const Sabotage *sabotage;
} SpoiltFit;

static bool fit_and_spoil(Fit *fit)
{
    const Sabotage *sabotage = ((const SpoiltFit *)fit)->sabotage;
    ck_assert(method_named(span_of(sabotage->method))->fit(fit));
    for (int k = 0; k <= fit->spline.degree; k++)
        fit->spline.derivative[k][sabotage->row] += sabotage->change[k];
    return true;
}

static Fit spoilt_fit(const Sabotage *sabotage, Data data)
{
    Method method = *method_named(span_of(sabotage->method));
    method.fit = fit_and_spoil;
    method.takes |= TAKES_SHAPE; /* which a straight line has without any effort */
    SpoiltFit spoilt = {{.data = data, .settings = sabotage->settings, .arena = test_arena()},
                        sabotage};
    bool accepted = method_fit(&method, &spoilt.fit);
    ck_assert(accepted == !spoilt.fit.problem.text[0]);
    return spoilt.fit;
}

static Fit expect_caught(const Sabotage *sabotage, Data data)
{
    Sabotage harmless = *sabotage;
    memset(harmless.change, 0, sizeof harmless.change);
    Fit fit = spoilt_fit(&harmless, data);
    ck_assert_str_eq(fit.problem.text, "");
    fit = spoilt_fit(sabotage, data);
    EXPECT(strstr(fit.problem.text, sabotage->fault), "%s: expected \"%s\", not \"%s\"",
           sabotage->method, sabotage->fault, fit.problem.text);
    return fit;
}

START_TEST(a_broken_promise_is_refused)
{
    expect_caught(&sabotages[_i], points(6, even_mesh(7, 0, 6), sabotages[_i].y));
}
END_TEST

START_TEST(a_fault_is_found_and_placed_anywhere_in_long_data)
{
    enum { COUNT = 140000 };
    static const size_t rows[] = {0, 510, 511, 512, 70000, COUNT - 2};
    const double *t = even_mesh(COUNT, 0, COUNT - 1);
    for (size_t k = 0; k < LENGTH(rows); k++) {
        Sabotage sabotage = {"pchip", "turns", {.jobs = 1 + k % 3}, {0}, rows[k], BULGE};
        ck_assert_uint_eq(expect_caught(&sabotage, points(COUNT, t, t)).problem.point, rows[k]);
    }
    double *squares = doubles(600);
    for (size_t i = 0; i < 600; i++)
        squares[i] = t[i] * t[i];
    for (size_t row = 297; row < 303; row++) /* where two chunks meet */
        expect_caught(&(Sabotage){"convex", "bends", {0}, {0}, row, {0, 9, -18}},
                      points(600, t, squares));
}
END_TEST

START_TEST(a_jump_within_the_rounding_of_its_neighbours_is_allowed)
{
    Sabotage sabotage = {"linear", "", {0}, {1e9, 0, 0, 0, 0, 0}, 1, {0, 0.01}};
    ck_assert_str_eq(spoilt_fit(&sabotage, points(6, even_mesh(6, 0, 5), sabotage.y)).problem.text,
                     "");
}
END_TEST

START_TEST(pieces_without_width_or_bound_are_unsound)
{
    const double *t = even_mesh(4, 0, 3);
    Fit fit = fitted("previous", points(4, t, t), DEFAULTS);
    Extent hull = {0, 0};
    ck_assert_uint_eq(spline_first_unsound(&fit.spline, 0, 3, 0, &hull), 3);
    fit.spline.derivative[0][2] = INFINITY;
    ck_assert_uint_eq(spline_first_unsound(&fit.spline, 0, 3, 0, &hull), 2);
    fit.spline.breaks[2] = 1;
    ck_assert_uint_eq(spline_first_unsound(&fit.spline, 0, 3, 0, &hull), 1);
}
END_TEST

START_TEST(the_furthest_overshoot_of_long_data_is_named)
{
    enum { COUNT = 100000 };
    double *t = even_mesh(COUNT, 0, COUNT - 1), *y = doubles(COUNT);
    for (size_t i = 0; i < 3; i++) {
        size_t point = 10000 + 40000 * i;
        t[point] -= i == 1 ? 0.999 : 0.99;
        y[point] = 1;
    }
    for (size_t jobs = 1; jobs <= 3; jobs++) {
        Fit fit = fitted("natural", points(COUNT, t, y), (Settings){.jobs = jobs});
        ck_assert_uint_eq(fit.warnings.count, 1);
        ck_assert_uint_eq(fit.warnings.item[0].point, 50000);
    }
}
END_TEST

static void expect_refused(const char *method, Data data, size_t point, const char *words)
{
    Fit fit;
    EXPECT(!try_fit(&fit, method, data, DEFAULTS) && strstr(fit.problem.text, words),
           "expected \"%s\", not \"%s\"", words, fit.problem.text);
    ck_assert_uint_eq(fit.problem.point, point);
}

START_TEST(bad_data_are_named_before_a_method_sees_them)
{
    static const double t[] = {0, 1, 2, 3}, y[] = {1, 2, 4};
    expect_refused("natural", points(3, (double[]){0, 2, 1}, y), 2, "sort");
    expect_refused("smooth-cubic", points(3, (double[]){0, 2, 1}, y), 2, "sort");
    expect_refused("meanvalue", points(3, (double[]){0, 1, 2, 1}, y), 2, "sort");
    expect_refused("natural", points(3, (double[]){0, 1, 1}, y), 2, "merge");
    expect_refused("natural", points(3, (double[]){NAN, 1, 2}, y), 0, "not a finite");
    expect_refused("natural", points(3, (double[]){0, NAN, 2}, y), 1, "not a finite");
    expect_refused("natural", points(3, (double[]){0, 1, INFINITY}, y), 2, "not a finite");
    expect_refused("natural", points(3, t, (double[]){1, NAN, 2}), 1, "no value");
    expect_refused("natural", points(3, t, (double[]){1, INFINITY, 2}), NO_POINT, "range");
    expect_refused("natural", points(0, NULL, NULL), NO_POINT, "missing");
    expect_refused("meanvalue", points(1, t, (double[]){NAN}), NO_POINT, "missing");
    expect_refused("smooth-cubic", points(2, (double[]){1, 1}, y), 0, "only one point");
    expect_refused("smooth-cubic", (Data){3, t, y, (double[]){1, -1, 1}}, 1, "negative");
    expect_refused("smooth", (Data){3, t, y, (double[]){1, NAN, 1}}, 1, "not finite");
    expect_refused("smooth", (Data){3, t, y, (double[]){0, 0, 0}}, NO_POINT, "every weight");
    expect_refused("smooth-cubic", (Data){3, t, y, (double[]){0, 1, 0}}, NO_POINT, "only one t");
    expect_refused("biquartic", points(3, t, y), NO_POINT, "needs a grid");
}
END_TEST

static void expect_grid_refused(const char *method, size_t x_count, const double *x,
                                const char *words)
{
    GridFit fit = {
        {x_count, 2}, {x, (double[]){0, 1}}, (double[]){1, 2, 3, 4}, .arena = test_arena()};
    ck_assert(!method_fit_grid(method_named(span_of(method)), &fit));
    ck_assert_ptr_nonnull(strstr(fit.problem.text, words));
}

START_TEST(bad_grids_are_named)
{
    expect_grid_refused("natural", 2, (double[]){0, 1}, "takes no grid");
    expect_grid_refused("biquartic", 0, NULL, "no x");
    expect_grid_refused("biquartic", 1, (double[]){0}, "only one x");
    expect_grid_refused("biquartic", 2, (double[]){1, 0}, "ascending");
}
END_TEST

START_TEST(only_folded_data_need_no_closing_point)
{
    Data data = points(8, even_mesh(8, 0, 7), (double[]){0, 1, 2, 3, 4, 3, 2, 1});
    Fit fit;
    ck_assert(!try_fit(&fit, "denoise", data, (Settings){.ends = ENDS_PERIODIC}));
    ck_assert(!try_fit(&fit, "natural", data, (Settings){.ends = ENDS_PERIODIC, .period = 8}));
    ck_assert_ptr_nonnull(strstr(fit.problem.text, "differs from the first"));
    fit = fitted("denoise", data, (Settings){.ends = ENDS_PERIODIC, .period = 8});
    ck_assert_double_eq(spline_stop(&fit.spline), 8);
}
END_TEST

TEST_CASE(verify)
{
    tcase_add_loop_test(tests, a_broken_promise_is_refused, 0, LENGTH(sabotages));
    tcase_add_test(tests, a_fault_is_found_and_placed_anywhere_in_long_data);
    tcase_add_test(tests, a_jump_within_the_rounding_of_its_neighbours_is_allowed);
    tcase_add_test(tests, pieces_without_width_or_bound_are_unsound);
    tcase_add_test(tests, the_furthest_overshoot_of_long_data_is_named);
    tcase_add_test(tests, bad_data_are_named_before_a_method_sees_them);
    tcase_add_test(tests, bad_grids_are_named);
    tcase_add_test(tests, only_folded_data_need_no_closing_point);
}
