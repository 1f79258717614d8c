/* Each correlation is judged by the evidence of its own pilot fit. That must be an adapted one, or
 * sharp peaks would pass for correlated noise. */
#include "fit/denoise/noise/correlation.h"

#include "fit/denoise/tuning/pilot.h"

/* Long data are judged by a few windows, with a knot at every point. */
enum { WINDOWS = 3, WINDOW = 800 };

/* The correlations that are tried are tanh(k STEP). */
enum { STEPS = 7 };
#define STEP 0.3

/* Fewer points cannot tell a drift from the curve. */
#define LEAST_POINTS 80

/* The prior odds against correlation, in deviance. */
#define CORRELATION_CHARGE 8

/* A whole signal can pass for correlated noise, and to lose it is worse than to follow some noise.
 * So a correlation pays this, in deviance, for each factor of e by which it raises the noise's
 * variance. */
#define VARIANCE_CHARGE 3

/* A wave must gain this many times log n + 4. White noise seldom reaches 2, but real noise is no
 * exact autoregression. */
#define WAVE_FACTOR 2.5

typedef struct {
    size_t count;
    Points points[WINDOWS];
    Mesh mesh[WINDOWS];
} Windows;

/* The pilots of all the windows together, with the geometric mean of their variances. */
static bool try_correlation(Windows *windows, double correlation, int order, Scope scope,
                            Pilot *all)
{
    *all = (Pilot){.variance = 1};
    for (size_t k = 0; k < windows->count; k++) {
        Pilot pilot;
        windows->points[k].correlation = correlation;
        if (!pilot_fit(&pilot, &windows->mesh[k], order, scope))
            return false;
        all->deviance += pilot.deviance;
        all->df += pilot.df / (double)windows->count;
        all->variance *= pow(pilot.variance, 1 / (double)windows->count);
        all->exact = all->exact || pilot.exact;
    }
    return true;
}

/* What the best steady wave of four points or more would gain in deviance, if it were fitted to the
 * latest fit's whitened residuals: twice the top of their periodogram. It goes by t, as rows may be
 * missing. `sums` has room for two numbers for each point. */
static double strongest_wave(const Mesh *mesh, double *sums)
{
    const Points *points = mesh->points;
    size_t waves = points->count / 2;
    double squares = 0, strongest = 0;
    mesh_residuals(mesh);
    for (size_t k = 0; k < 2 * waves; k++)
        sums[k] = 0;
    for (size_t i = 1; i < points->count; i++) {
        double value =
            robust_residual(points, i) - points->correlation * robust_residual(points, i - 1);
        double angle = M_PI * (points->t[i] - points->start) / points_span(points);
        double cosine = cos(angle), sine = sin(angle), real = value, imaginary = 0;
        squares += value * value;
        for (size_t k = 0; k < waves; k++) {
            double turned = real * cosine - imaginary * sine;
            sums[2 * k + 1] += imaginary = real * sine + imaginary * cosine;
            sums[2 * k] += real = turned;
        }
    }
    for (size_t k = 0; k < waves; k++)
        strongest =
            larger(strongest, sums[2 * k] * sums[2 * k] + sums[2 * k + 1] * sums[2 * k + 1]);
    return 2 * strongest / squares;
}

/* Fisher's test: whether what the latest fits leave for noise holds a season. */
static bool leaves_a_wave(const Windows *windows, double *sums)
{
    size_t found = 0;
    double limit = WAVE_FACTOR * (log((double)windows->points[0].count) + 4);
    for (size_t k = 0; k < windows->count; k++)
        found += strongest_wave(&windows->mesh[k], sums) > limit;
    return 2 * found > windows->count;
}

/* Climbs from 0 for as long as the evidence grows. A fit with a degree of freedom for every 25
 * points may be following the noise, which is a peak of its own, so from there the climb goes on.
 * Sets `*best` to the top. */
static bool climb(Windows *windows, Pilot *tried, int *best)
{
    double count = (double)windows->points[0].count;
    for (int k = 0; k <= STEPS; k++) {
        if (!try_correlation(windows, tanh(k * STEP), 3, SCOPE_ADAPTED, &tried[k]))
            return false;
        double loss = (tried[k].deviance - tried[*best].deviance) / (double)windows->count;
        if (loss < 0)
            *best = k;
        else if (tried[0].exact || (k > 0 && (25 * tried[*best].df < count || loss > count / 5)))
            break;
    }
    return true;
}

/* Order 2 follows sharp features better, and may so explain the data without correlation. */
static bool weigh_correlations(Windows *windows, double *sums, double *correlation)
{
    Pilot tried[STEPS + 1], white, rival;
    int best = 0;
    if (!climb(windows, tried, &best))
        return false;
    /* At the last step the noise would be a random walk, which is the signal itself. */
    if (best == 0 || best == STEPS || 4 * tried[best].df > (double)windows->points[0].count)
        return true;
    double place = best + parabola_vertex(tried[best - 1].deviance, tried[best].deviance,
                                          tried[best + 1].deviance);
    if (!try_correlation(windows, 0, 2, SCOPE_NARROW, &white) ||
        !try_correlation(windows, tanh(place * STEP), 2, SCOPE_ADAPTED, &rival))
        return false;
    double probability =
        probability_against(smaller(rival.deviance, tried[best].deviance) + CORRELATION_CHARGE +
                                VARIANCE_CHARGE * log(rival.variance / white.variance),
                            smaller(white.deviance, tried[0].deviance));
    if (probability > 0.1 && !leaves_a_wave(windows, sums))
        *correlation = tanh(probability * place * STEP);
    return true;
}

bool correlation_choose(Points *points)
{
    if (points->count < LEAST_POINTS || points->sites < points->count - points->count / 10)
        return true;
    Arena arena = {0};
    Windows windows = {.count = points->count > (size_t)WINDOWS * WINDOW ? WINDOWS : 1};
    size_t length = windows.count > 1 ? WINDOW + points->count % 2 : points->count;
    double *residuals = arena_doubles(&arena, length), *sums = arena_doubles(&arena, length);
    bool done = residuals && sums, usable = true;
    for (size_t k = 0; done && usable && k < windows.count; k++) {
        size_t spare = points->count - length;
        size_t first = k == 0 ? spare / 6 : k == 1 ? spare / 2 : spare - spare / 6;
        windows.points[k] = points_window(points, first, length);
        windows.points[k].residual = residuals;
        usable = windows.points[k].sites > length / 2;
        done = !usable || mesh_create(&windows.mesh[k], &windows.points[k], length);
    }
    done = done && (!usable || weigh_correlations(&windows, sums, &points->correlation));
    for (size_t k = 0; k < windows.count; k++)
        mesh_free(&windows.mesh[k]);
    arena_free(&arena);
    return done;
}

bool correlation_of_residuals(const Points *points, double *correlation)
{
    const Data *data = &points->readings->data;
    Arena arena = {0};
    double *residual = arena_zeroed(&arena, data->count, sizeof *residual);
    if (!residual)
        return false;
    for (size_t i = 0; i < points->count; i++)
        residual[points->row ? points->row[i] : i] = robust_residual(points, i);
    Points rows = points_window(&(Points){.t = data->t, .y = residual}, 0, data->count);
    double products = 0, squares = 0, pairs = 0;
    for (size_t i = 1; i < rows.count; i++) {
        if (has_predecessor(&rows, i)) {
            products += residual[i] * residual[i - 1];
            squares += (residual[i] * residual[i] + residual[i - 1] * residual[i - 1]) / 2;
            pairs++;
        }
    }
    arena_free(&arena);
    bool clear = 2 * pairs > (double)points->count && products * sqrt(pairs) > 3 * squares;
    *correlation = clear ? smaller(products / squares, tanh(STEPS * STEP)) : 0;
    return true;
}
