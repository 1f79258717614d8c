/* The orders that splfit-methods(7) states, measured by halving every interval. */
#include "support.h"

static double wave(double t)
{
    return sin(3 * t);
}

/* From 0.05 to 0.45, where the wave rises and is concave. A seeded mesh has eight uneven stretches,
 * each divided evenly; any other widens smoothly. */
static double *mesh(size_t intervals, uint64_t seeded)
{
    double *t = even_mesh(intervals + 1, 0, 1);
    seed(seeded);
    const double *coarse = random_mesh(9, 0.6);
    for (size_t i = 0; i <= intervals; i++) {
        size_t k = fewer(8 * i / intervals, 7);
        double share = 8 * t[i] - (double)k;
        t[i] = seeded ? (coarse[k] + share * (coarse[k + 1] - coarse[k])) / coarse[8]
                      : t[i] * (1 + t[i]) / 2;
        t[i] = 0.05 + 0.4 * t[i];
    }
    return t;
}

/* Errors count in the middle only, away from ends that are merely natural. */
static double curve_error(const Method *method, const double *t, size_t intervals)
{
    double *y = sampled(wave, t, intervals + 1), largest = 0;
    for (size_t i = 0; method->data == DATA_BINS && i < intervals; i++)
        y[i] = (cos(3 * t[i]) - cos(3 * t[i + 1])) / (3 * (t[i + 1] - t[i]));
    Fit fit =
        fitted(method->name, points(intervals + (method->data == DATA_POINTS), t, y), DEFAULTS);
    for (int i = 0; i <= 2000; i++)
        largest = larger(fabs(value_at(&fit, 0.2 + i * 5e-5, 0) - wave(0.2 + i * 5e-5)), largest);
    return largest;
}

static double surface_error(const Method *method, const double *t, size_t intervals)
{
    size_t count = intervals + 1, cursor[2] = {0, 0};
    double *z = doubles(count * count), largest = 0;
    for (size_t node = 0; node < count * count; node++)
        z[node] = wave(t[node / count] + 2 * t[node % count]);
    GridFit fit = {{count, count}, {t, t}, z, .arena = test_arena()};
    EXPECT(method_fit_grid(method, &fit), "%s", fit.problem.text);
    for (int i = 0; i < 5000; i++) {
        double point[2] = {uniform(0.2, 0.3), uniform(0.2, 0.3)};
        double value =
            surface_value(&fit.surface, point, surface_orders[0], EXTRAPOLATE_NAN, cursor);
        largest = larger(fabs(value - wave(point[0] + 2 * point[1])), largest);
    }
    return largest;
}

START_TEST(orders_are_as_documented)
{
    static const struct {
        const char *name;
        double on_smooth_mesh, on_any_mesh;
    } orders[] = {{"natural", 4, 4}, {"monotone", 4, 4},  {"shape", 4, 4},     {"concave", 4, 4},
                  {"quartic", 5, 5}, {"biquartic", 5, 5}, {"meanvalue", 3, 3}, {"han", 2, 2},
                  {"linear", 2, 2},  {"pchip", 3, 2},     {"akima", 3, 2}};
    for (size_t i = 0; i < LENGTH(orders); i++) {
        const Method *method = method_named(span_of(orders[i].name));
        double (*error)(const Method *, const double *, size_t) =
            method->data == DATA_GRID ? surface_error : curve_error;
        for (uint64_t seeded = 0; seeded < 4; seeded++) {
            /* The surface's wave is steeper, and reaches its order on a finer mesh. */
            size_t n = method->data == DATA_GRID ? 96 : 48;
            double order =
                log2(error(method, mesh(n, seeded), n) / error(method, mesh(2 * n, seeded), 2 * n));
            ck_assert_msg(order >
                              (seeded ? orders[i].on_any_mesh : orders[i].on_smooth_mesh) - 0.25,
                          "%s has order %g on mesh %d", method->name, order, (int)seeded);
        }
    }
}
END_TEST

TEST_CASE(convergence)
{
    tcase_add_test(tests, orders_are_as_documented);
}
