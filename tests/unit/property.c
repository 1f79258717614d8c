/* What must hold for every method. The test runs once for each row of the method
 * table, so a new method is covered by being listed. */
#include "support.h"

#include <string.h>

/* Data that the method accepts: noisy if it takes them, else bending one way or the other. */
static Data data_for(const Method *method, size_t count)
{
    const double *t = random_mesh(count + 1, 1);
    double *y = doubles(count);
    for (int attempt = 0; attempt < 3; attempt++) {
        double slope = 0;
        for (size_t i = 0; i < count; i++) {
            slope += (attempt == 1 ? 1 : -1) * uniform(0.1, 1);
            y[i] = attempt == 0 ? sin(t[i] / 3) + 0.2 * gaussian()
                   : i          ? y[i - 1] + slope * (t[i] - t[i - 1])
                                : 1;
        }
        Fit fit;
        if (try_fit(&fit, method->name, points(count, t, y), DEFAULTS))
            break;
    }
    return points(count, t, y);
}

static size_t t_count(const Method *method, Data data)
{
    return data.count + (method->data == DATA_BINS);
}

/* t -> t_scale t + t_shift, and likewise y. A negative t_scale reverses the data. */
typedef struct {
    double t_scale, t_shift, y_scale, y_shift;
} Change;

static Data changed(const Method *method, Data data, Change change)
{
    size_t count = t_count(method, data);
    double *t = doubles(count), *y = doubles(data.count);
    for (size_t i = 0; i < count; i++)
        t[i] = change.t_scale * data.t[change.t_scale < 0 ? count - 1 - i : i] + change.t_shift;
    for (size_t i = 0; i < data.count; i++)
        y[i] =
            change.y_scale * data.y[change.t_scale < 0 ? data.count - 1 - i : i] + change.y_shift;
    return points(data.count, t, y);
}

static double size_of(const Fit *fit)
{
    return extent_magnitude(extent_of(fit->spline.derivative[0], fit->spline.pieces + 1));
}

static void expect_same_curve(const Fit *fit, const Fit *other, Change change, double tolerance)
{
    double size = size_of(fit);
    for (int i = 0; i < 50; i++) {
        double x = spline_stop(&fit->spline) * (i + 0.5) / 50;
        EXPECT_NEAR((value_at(other, change.t_scale * x + change.t_shift, 0) - change.y_shift) /
                        change.y_scale,
                    value_at(fit, x, 0), tolerance * size);
    }
}

static void scaling_shifting_and_reversing(const Method *method)
{
    static const Change changes[] = {{1e12, 0, 1e-12, 0}, {1e-12, 0, 1e12, 0},
                                     {1, 100, 1, -30},    {-1, 0, 1, 0},
                                     {1e40, 0, 1e200, 0}, {1e-40, 0, 1e-200, 0}};
    for (size_t trial = 0; trial < 60; trial++, forget()) {
        Data data = data_for(method, 6 + trial % 25);
        Change change = changes[trial % LENGTH(changes)];
        if (change.t_scale < 0 && strcmp(method->name, "previous") == 0)
            continue; /* it has a direction by definition */
        Fit fit = fitted(method->name, data, DEFAULTS);
        Fit other = fitted(method->name, changed(method, data, change), DEFAULTS);
        if (change.t_scale < 0 && method->takes & TAKES_NOISE_MODEL) {
            /* A local stiffness is shared out among the pieces from left to right, so the two
             * curves agree only to well within the noise. One that is set has no direction. */
            expect_same_curve(&fit, &other, change, fit.summary.noise / 2 / size_of(&fit));
            Settings by_hand = {.has_df = true, .df = 4.5};
            fit = fitted(method->name, data, by_hand);
            other = fitted(method->name, changed(method, data, change), by_hand);
        }
        /* A parameter at the flat bottom of a score is less certain than a linear solve. */
        expect_same_curve(&fit, &other, change, method->takes & TAKES_DF ? 1e-7 : 1e-10);
    }
}

/* Gauss's rule of four points is exact up to degree 7. */
static double piece_integral(const Fit *fit, double from, double to, int order)
{
    static const double nodes[] = {0.3399810435848563, 0.8611363115940526};
    static const double weights[] = {0.6521451548625461, 0.3478548451374538};
    double middle = (from + to) / 2, half = (to - from) / 2, sum = 0;
    for (int k = 0; k < 4; k++)
        sum +=
            weights[k / 2] * value_at(fit, middle + (k % 2 ? half : -half) * nodes[k / 2], order);
    return sum * half;
}

static void derivatives_and_integrals_agree(const Method *method)
{
    Fit fit = fitted(method->name, data_for(method, 25), DEFAULTS);
    const Spline *spline = &fit.spline;
    for (size_t row = 0; row < spline->pieces; row++) {
        double from = spline->breaks[row], to = from + 0.9 * (spline->breaks[row + 1] - from);
        for (int order = 0; order <= spline->degree + 1; order++) {
            double start = value_at(&fit, from, order - 1), end = value_at(&fit, to, order - 1);
            EXPECT_NEAR(piece_integral(&fit, from, to, order), end - start,
                        1e-11 * (1 + fabs(start) + fabs(end)));
        }
        EXPECT_NEAR(mean_over(&fit, 0, to) * to, value_at(&fit, to, INTEGRAL),
                    1e-11 * (1 + fabs(value_at(&fit, to, INTEGRAL))));
    }
    for (int order = 0; order <= fit.summary.continuity; order++)
        EXPECT_NEAR(largest_jump(&fit, order), 0, 1e-10);
}

static void a_few_points_are_enough(const Method *method)
{
    for (size_t count = 2; count <= 4; count++) {
        Fit fit = fitted(method->name, data_for(method, count), DEFAULTS);
        ck_assert_uint_eq(fit.summary.points, count);
        if (count == 2 && method->data == DATA_POINTS && fit.spline.degree > 0)
            EXPECT_NEAR(value_at(&fit, fit.data.t[1] / 4, 0),
                        0.75 * fit.data.y[0] + 0.25 * fit.data.y[1], 1e-14);
    }
    Fit fit;
    bool fits_one =
        try_fit(&fit, method->name, points(1, (double[]){0, 1}, (double[]){7}), DEFAULTS);
    ck_assert(method->data == DATA_BINS ? fits_one && value_at(&fit, 0.3, 0) == 7 : !fits_one);
}

static void constants_stay_constant(const Method *method)
{
    const double *t = random_mesh(13, 2);
    Fit fit =
        fitted(method->name, changed(method, points(12, t, t), (Change){1, 0, 0, 0.1}), DEFAULTS);
    for (int i = 0; i < 100; i++)
        EXPECT_NEAR(value_at(&fit, t[11] * i / 100, 0), 0.1, 0);
}

/* Whatever is not refused must be the right curve. */
static void extreme_magnitudes_are_right_or_refused(const Method *method)
{
    static const double scales[] = {1e-300, 1e-150, 1e-70, 1, 1e70, 1e150, 1e300, 1e305};
    Data data = data_for(method, 12);
    Fit fit = fitted(method->name, data, DEFAULTS), other;
    for (size_t k = 0; k < LENGTH(scales) * LENGTH(scales); k++) {
        Change change = {scales[k / LENGTH(scales)], 0, scales[k % LENGTH(scales)], 0};
        if (try_fit(&other, method->name, changed(method, data, change), DEFAULTS))
            expect_same_curve(&fit, &other, change, 1e-7);
        else
            EXPECT(change.t_scale != 1 && strstr(other.problem.text, "other units"), "%g, %g: %s",
                   change.t_scale, change.y_scale, other.problem.text);
    }
}

static void t_one_ulp_apart_is_finite_or_refused(const Method *method)
{
    for (size_t trial = 0; trial < 40; trial++) {
        Data data = data_for(method, 10);
        double *t = memcpy(doubles(11), data.t, 11 * sizeof(double));
        for (size_t i = 2 + trial % 9; i <= (trial < 20 ? 2 + trial % 9 : 10); i++)
            t[i] = nextafter(t[i - 1], HUGE_VAL);
        Fit fit;
        bool fits = try_fit(&fit, method->name, points(10, t, data.y), DEFAULTS);
        EXPECT(fits || fit.problem.text[0], "it fails without a word");
        for (int i = 0; fits && i <= 100; i++)
            EXPECT(isfinite(value_at(&fit, t[9] * i / 100, 0)), "it is not finite");
    }
}

/* A surface through the same values, with x and z changed. */
static bool fit_changed_grid(GridFit *fit, const Method *method, const GridFit *base, Change change)
{
    size_t nx = base->count[0], ny = base->count[1];
    double *x = doubles(nx), *z = doubles(nx * ny);
    for (size_t node = 0; node < nx * ny; node++) {
        size_t from = change.t_scale < 0 ? nx - 1 - node / ny : node / ny;
        x[node / ny] = change.t_scale * base->nodes[0][from] + change.t_shift;
        z[node] = change.y_scale * base->z[from * ny + node % ny] + change.y_shift;
    }
    *fit = (GridFit){{nx, ny}, {x, base->nodes[1]}, z, .arena = test_arena()};
    return method_fit_grid(method, fit);
}

/* The first four changes must work; the others must be right or refused. */
static void grid_properties(const Method *method)
{
    static const Change changes[] = {{1e12, 0, 1e-12, 0}, {1e-12, 0, 1e12, 0}, {1, 100, 1, -30},
                                     {-1, 0, 1, 0},       {1e-20, 0, 1e90, 0}, {1e20, 0, 1e-90, 0},
                                     {1e-300, 0, 1, 0},   {1, 0, 1e307, 0}};
    for (size_t trial = 0; trial < 64; trial++) {
        size_t nx = 2 + trial / 8, ny = 2 + trial % 5, cursor[2] = {0, 0};
        GridFit fit = {{nx, ny},
                       {random_mesh(nx, 1), random_mesh(ny, 1)},
                       gaussians(nx * ny),
                       .arena = test_arena()},
                other;
        Change change = changes[trial % LENGTH(changes)];
        ck_assert(method_fit_grid(method, &fit));
        bool fits = fit_changed_grid(&other, method, &fit, change);
        EXPECT(fits || (trial % LENGTH(changes) >= 4 && strstr(other.problem.text, "other units")),
               "%s", other.problem.text);
        for (int i = 0; fits && i < 50; i++) {
            double point[2] = {uniform(0, fit.nodes[0][nx - 1]), uniform(0, fit.nodes[1][ny - 1])};
            double z =
                surface_value(&fit.surface, point, surface_orders[0], EXTRAPOLATE_NAN, cursor);
            point[0] = change.t_scale * point[0] + change.t_shift;
            double moved =
                surface_value(&other.surface, point, surface_orders[0], EXTRAPOLATE_NAN, cursor);
            EXPECT_NEAR((moved - change.y_shift) / change.y_scale, z, 1e-9 * (1 + fabs(z)));
        }
    }
}

static void (*const properties[])(const Method *method) = {scaling_shifting_and_reversing,
                                                           derivatives_and_integrals_agree,
                                                           a_few_points_are_enough,
                                                           constants_stay_constant,
                                                           extreme_magnitudes_are_right_or_refused,
                                                           t_one_ulp_apart_is_finite_or_refused};

START_TEST(each_method_has_each_property)
{
    const Method *method = methods[_i];
    for (size_t k = 0; k < (method->data == DATA_GRID ? 1 : LENGTH(properties)); k++) {
        seed((uint64_t)_i * LENGTH(properties) + k);
        (method->data == DATA_GRID ? grid_properties : properties[k])(method);
    }
}
END_TEST

TEST_CASE(property)
{
    tcase_add_loop_test(tests, each_method_has_each_property, 0, (int)method_count);
}
