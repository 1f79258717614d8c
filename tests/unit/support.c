#include "support.h"

static Arena arena;
static uint64_t state;

void expect_near(double actual, double expected, double tolerance, const char *what,
                 const char *file, int line)
{
    EXPECT(fabs(actual - expected) <= tolerance, "%s:%d: %s is %.17g, not %.17g within %.3g", file,
           line, what, actual, expected, tolerance);
}

Arena *test_arena(void)
{
    return &arena;
}

double *doubles(size_t count)
{
    double *values = arena_zeroed(&arena, count, sizeof(double));
    EXPECT(values, "out of memory");
    return values;
}

void forget(void)
{
    arena_free(&arena);
}

void seed(uint64_t value)
{
    state = value;
}

/* SplitMix64 (Steele, Lea and Flood 2014). */
uint64_t random_bits(void)
{
    uint64_t z = state += UINT64_C(0x9e3779b97f4a7c15);
    z = (z ^ z >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ z >> 27) * UINT64_C(0x94d049bb133111eb);
    return z ^ z >> 31;
}

double uniform(double low, double high)
{
    return low + (high - low) * ((double)(random_bits() >> 11) * 0x1p-53);
}

double decades(double low, double high)
{
    return pow(10, uniform(low, high));
}

double gaussian(void)
{
    double radius = sqrt(-2 * log(1 - uniform(0, 1)));
    return radius * cos(uniform(0, 2 * M_PI));
}

double *gaussians(size_t count)
{
    double *values = doubles(count);
    for (size_t i = 0; i < count; i++)
        values[i] = gaussian();
    return values;
}

double *random_mesh(size_t count, double spread)
{
    double *t = doubles(count);
    for (size_t i = 1; i < count; i++)
        t[i] = t[i - 1] + decades(-spread / 2, spread / 2);
    return t;
}

double *even_mesh(size_t count, double from, double to)
{
    double *t = doubles(count);
    for (size_t i = 0; i < count; i++)
        t[i] = from + (to - from) * (double)i / (double)(count - 1);
    return t;
}

double *sampled(double (*function)(double), const double *t, size_t count)
{
    double *y = doubles(count);
    for (size_t i = 0; i < count; i++)
        y[i] = function(t[i]);
    return y;
}

Data points(size_t count, const double *t, const double *y)
{
    return (Data){.count = count, .t = t, .y = y};
}

bool try_fit(Fit *fit, const char *method, Data data, Settings settings)
{
    const Method *row = method_named(span_of(method));
    settings.measure = true;
    *fit = (Fit){.data = data, .settings = settings, .arena = &arena};
    return method_check(row, &settings, &fit->problem) && method_fit(row, fit) &&
           spline_accumulate(&fit->spline, &arena);
}

Fit fitted(const char *method, Data data, Settings settings)
{
    Fit fit;
    EXPECT(try_fit(&fit, method, data, settings), "%s on %zu points: %s", method, data.count,
           fit.problem.text);
    return fit;
}

double value_at(const Fit *fit, double x, int order)
{
    size_t cursor = 0;
    return spline_value(&fit->spline, x, order, EXTRAPOLATE_POLYNOMIAL, &cursor);
}

double mean_over(const Fit *fit, double from, double to)
{
    size_t cursor = 0;
    return spline_integral(&fit->spline, from, to, EXTRAPOLATE_NAN, &cursor) / (to - from);
}

/* A NaN counts as an infinite error, so that no comparison lets it pass. */
static double worse(double error, double largest)
{
    return larger(overflow_as_infinity(fabs(error)), largest);
}

double largest_error(const Fit *fit, double (*function)(double))
{
    double start = spline_start(&fit->spline), stop = spline_stop(&fit->spline), largest = 0;
    for (int i = 0; i <= 4000; i++) {
        double x = start + (stop - start) * i / 4000;
        largest = worse(value_at(fit, x, 0) - function(x), largest);
    }
    return largest;
}

double largest_jump(const Fit *fit, int order)
{
    const Spline *spline = &fit->spline;
    double size = extent_magnitude(extent_of(spline->derivative[order], spline->pieces + 1));
    double largest = 0;
    for (size_t i = 0; i < spline->pieces; i++) {
        double arriving = spline_piece(spline, i, spline->breaks[i + 1] - spline->breaks[i], order);
        largest = worse(arriving - spline->derivative[order][i + 1], largest);
    }
    return largest == 0 ? 0 : overflow_as_infinity(largest / size);
}

Data noisy_points(double (*truth)(double), size_t count, double size, double correlation)
{
    const double *t = even_mesh(count, 0, 1);
    double *y = sampled(truth, t, count), noise = gaussian();
    for (size_t i = 0; i < count; i++) {
        noise = correlation * noise + sqrt(1 - correlation * correlation) * gaussian();
        y[i] += size * noise;
    }
    return points(count, t, y);
}

double rms_error(const Fit *fit, double (*truth)(double))
{
    double sum = 0;
    for (size_t i = 0; i < fit->data.count; i++)
        sum += pow(value_at(fit, fit->data.t[i], 0) - truth(fit->data.t[i]), 2);
    return sqrt(sum / (double)fit->data.count);
}
