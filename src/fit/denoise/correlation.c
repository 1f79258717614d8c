/* Each correlation is judged by the restricted likelihood of its own adapted fit. With one
 * stiffness for the whole curve, sharp peaks would pass for correlated noise. */
#include "fit/denoise/correlation.h"

#include "fit/denoise/refine.h"
#include "fit/denoise/stiffness.h"
#include "fit/denoise/variance.h"

/* Long data are judged by a few windows, with a knot at every point. */
enum { LEAST_POINTS = 50, WINDOWS = 3, WINDOW = 800 };

/* The correlations that are tried are tanh(k STEP). */
enum { STEPS = 7 };
#define STEP 0.3

typedef struct {
    size_t count;
    Points points[WINDOWS];
    Mesh mesh[WINDOWS];
    double *lambda, *work;
} Trial;

static double deviance_with(Trial *trial, double correlation)
{
    double sum = 0;
    for (size_t k = 0; k < trial->count; k++) {
        Mesh *mesh = &trial->mesh[k];
        Stiffness stiffness = {2, trial->lambda};
        trial->points[k].correlation = correlation;
        mesh_gather(mesh);
        stiffness_global(mesh, stiffness, false);
        Outcome outcome = stiffness_adapt(mesh, stiffness, trial->work);
        sum += stiffness_deviance(mesh, stiffness, outcome);
    }
    return sum;
}

/* Climbs from 0 for as long as the likelihood grows. */
static double climb(Trial *trial)
{
    double deviance[STEPS + 1] = {deviance_with(trial, 0)};
    int best = 0;
    for (; best < STEPS; best++) {
        deviance[best + 1] = deviance_with(trial, tanh((best + 1) * STEP));
        if (!(deviance[best + 1] < deviance[best]))
            break;
    }
    if (deviance[0] - deviance[best] < 6)
        return 0;
    double offset =
        best < STEPS ? vertex(deviance[best - 1], deviance[best], deviance[best + 1]) : 0;
    return tanh((best + offset) * STEP);
}

bool correlation_choose(Points *points)
{
    if (points->count < LEAST_POINTS || points->sites < points->count - points->count / 10)
        return true;
    Arena arena = {0};
    Trial trial = {.count = points->count > (size_t)WINDOWS * WINDOW ? WINDOWS : 1};
    size_t length = trial.count > 1 ? WINDOW : points->count;
    trial.lambda = arena_doubles(&arena, length);
    trial.work = arena_doubles(&arena, 3 * length);
    bool allocated = trial.lambda && trial.work, usable = true;
    for (size_t k = 0; allocated && usable && k < trial.count; k++) {
        size_t first = (points->count - length) * (2 * k + 1) / (2 * trial.count);
        trial.points[k] = points_window(points, first, length);
        usable = trial.points[k].sites > length / 2;
        allocated = !usable || mesh_create(&trial.mesh[k], &trial.points[k], length);
    }
    if (allocated && usable)
        points->correlation = climb(&trial);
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
        residual[points->row ? points->row[i] : i] =
            points->residual[i] * factor_at(points->trust, i);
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
