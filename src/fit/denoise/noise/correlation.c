/* Each correlation is judged by the restricted likelihood of its own adapted fit. With one
 * stiffness for the whole curve, sharp peaks would pass for correlated noise. */
#include "fit/denoise/noise/correlation.h"

#include "fit/denoise/tuning/adapt.h"

/* Long data are judged by a few windows, with a knot at every point. */
enum { LEAST_POINTS = 80, WINDOWS = 3, WINDOW = 800 };

/* The correlations that are tried are tanh(k STEP). */
enum { STEPS = 7 };
#define STEP 0.3

/* What a correlation must gain in deviance, over white noise with the same order and with order 2.
 */
enum { CLEAR_GAIN = 6, CROSS_GAIN = 3 };

/* Degrees of freedom for each point: a fit with more than the first may be following the noise, and
 * one with more than the second leaves too little of it to judge. */
#define BUSY_SHARE 0.04
#define CROWDED_SHARE 0.25

/* The deepest valley that the climb crosses, in deviance for each point. */
#define VALLEY 0.2

/* Near a correlation of 1 a whole signal can pass for a random walk, and to lose it is worse than
 * to follow some noise. So a higher correlation pays this, in deviance, for each factor of e by
 * which it raises the noise's variance. */
#define VARIANCE_PRICE 15

typedef struct {
    size_t count;
    Points points[WINDOWS];
    Mesh mesh[WINDOWS];
    double *lambda, *work;
} Trial;

typedef struct {
    double deviance, log_variance;
    double share; /* the most degrees of freedom that a window's fit has for each point */
    bool exact;   /* in some window */
} Verdict;

static Verdict try_correlation(Trial *trial, double correlation, int order, Adaptation *adapt)
{
    Verdict verdict = {0};
    for (size_t k = 0; k < trial->count; k++) {
        Mesh *mesh = &trial->mesh[k];
        Stiffness stiffness = {order, trial->lambda};
        trial->points[k].correlation = correlation;
        mesh_gather(mesh);
        stiffness_global(mesh, stiffness, false);
        Outcome outcome = adapt(mesh, stiffness, trial->work);
        verdict.deviance += stiffness_deviance(mesh, stiffness, outcome);
        verdict.log_variance += log(noise_variance(mesh, outcome));
        verdict.exact = verdict.exact || fit_is_exact(mesh, outcome);
        verdict.share = larger(verdict.share, outcome.df / mesh->observations);
    }
    return verdict;
}

/* The largest ordinate of the periodogram at periods of four points or more, by Goertzel's
 * recurrence. White noise of variance 1 has ordinates of mean 1. */
static double strongest_wave(const double *values, size_t count)
{
    enum { AT_ONCE = 8 };
    double strongest = 0;
    for (size_t wave = 1; wave < count / 2; wave += AT_ONCE) {
        double factor[AT_ONCE], last[AT_ONCE] = {0}, before[AT_ONCE] = {0};
        for (size_t k = 0; k < AT_ONCE; k++)
            factor[k] = 2 * cos(M_PI * (double)(wave + k) / (double)count);
        for (size_t i = 0; i < count; i++) {
            for (size_t k = 0; k < AT_ONCE; k++) {
                double next = values[i] - before[k] + factor[k] * last[k];
                before[k] = last[k];
                last[k] = next;
            }
        }
        for (size_t k = 0; k < AT_ONCE; k++)
            strongest = larger(strongest,
                               last[k] * (last[k] - factor[k] * before[k]) + before[k] * before[k]);
    }
    return strongest / (double)count;
}

/* Fisher's test of the latest fits: whether what they leave for noise holds a steady wave. */
static bool leaves_a_wave(const Trial *trial)
{
    size_t found = 0;
    for (size_t k = 0; k < trial->count; k++) {
        const Points *points = &trial->points[k];
        double squares = 0, before = 0, count = (double)points->count;
        mesh_residuals(&trial->mesh[k]);
        for (size_t i = 0; i < points->count; i++) {
            double residual = robust_residual(points, i);
            points->work[i] = i > 0 ? residual - points->correlation * before : 0;
            squares += points->work[i] * points->work[i];
            before = residual;
        }
        /* Well above what white noise reaches, as real noise is no exact AR(1). */
        double limit = 1.4 * (log(count) + 4);
        found += strongest_wave(points->work, points->count) > limit * squares / count;
    }
    return 2 * found > trial->count;
}

/* Climbs from 0 for as long as the likelihood grows. A fit that follows the noise is a peak of its
 * own, so from there the climb crosses a valley too. */
static double climb(Trial *trial)
{
    Verdict tried[STEPS + 1] = {try_correlation(trial, 0, 3, stiffness_adapt)};
    double valley = VALLEY * (double)(trial->count * trial->points[0].count);
    int best = 0;
    for (int k = 1; k <= STEPS && !tried[0].exact; k++) {
        tried[k] = try_correlation(trial, tanh(k * STEP), 3, stiffness_adapt);
        double loss = tried[k].deviance - tried[best].deviance;
        if (best > 0)
            loss += VARIANCE_PRICE * (tried[k].log_variance - tried[best].log_variance);
        if (loss < 0)
            best = k;
        else if (tried[best].share < BUSY_SHARE || !(loss < valley))
            break;
    }
    if (best == 0 || tried[0].deviance - tried[best].deviance < CLEAR_GAIN ||
        tried[best].share > CROWDED_SHARE)
        return 0;
    double place = best;
    if (best < STEPS)
        place += parabola_vertex(tried[best - 1].deviance, tried[best].deviance,
                                 tried[best + 1].deviance);
    return tanh(place * STEP);
}

/* Order 2 follows sharp features better, and may so explain the data without correlation. */
static bool is_convincing(Trial *trial, double correlation)
{
    Verdict white = try_correlation(trial, 0, 2, stiffness_adapt_twice);
    for (int order = 3; order >= 2 && !white.exact; order--)
        if (try_correlation(trial, correlation, order, stiffness_adapt).deviance <
            white.deviance - CROSS_GAIN)
            return !leaves_a_wave(trial);
    return false;
}

bool correlation_choose(Points *points)
{
    if (points->count < LEAST_POINTS || points->sites < points->count - points->count / 10)
        return true;
    Arena arena = {0};
    Trial trial = {.count = points->count > (size_t)WINDOWS * WINDOW ? WINDOWS : 1};
    size_t length = trial.count > 1 ? WINDOW : points->count;
    trial.lambda = arena_doubles(&arena, length);
    trial.work = arena_doubles(&arena, ADAPT_ROOM * length);
    double *residuals = arena_doubles(&arena, length);
    bool allocated = trial.lambda && trial.work && residuals, usable = true;
    for (size_t k = 0; allocated && usable && k < trial.count; k++) {
        size_t first = (points->count - length) * (2 * k + 1) / (2 * trial.count);
        trial.points[k] = points_window(points, first, length);
        trial.points[k].residual = residuals;
        usable = trial.points[k].sites > length / 2;
        allocated = !usable || mesh_create(&trial.mesh[k], &trial.points[k], length);
    }
    double correlation = allocated && usable ? climb(&trial) : 0;
    if (correlation > 0 && is_convincing(&trial, correlation))
        points->correlation = correlation;
    for (size_t k = 0; k < trial.count; k++)
        mesh_free(&trial.mesh[k]);
    arena_free(&arena);
    return allocated;
}

bool correlation_of_residuals(const Points *points, const Data *data, double *correlation)
{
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
