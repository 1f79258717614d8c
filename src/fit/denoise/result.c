#include "fit/denoise/result.h"

#include "fit/denoise/shape/demands.h"
#include "fit/denoise/shape/polish.h"
#include "fit/denoise/tuning/stiffness.h"
#include "fit/pieces.h"

#include <string.h>

/* As a share of the data's range: how far the solver may be from an exact shape. */
#define SOLVER_ERROR 2e-10

/* Sets a row from the cubic of a piece, at a distance into it. False if a double cannot hold it. */
static bool set_row(const Spline *spline, size_t row, const Mesh *mesh, size_t piece,
                    double distance)
{
    const Points *points = mesh->points;
    const double *mean = mesh->cubics[piece].mean;
    double c[] = {mean[0], mean[1], mean[2], mean[3]}, d[4], span = points_span(points);
    shift_coefficients(c, distance);
    bool held = true;
    double factorial = 1;
    for (int k = 0; k < 4; k++) {
        factorial *= k ? k : 1;
        d[k] = c[k] * factorial * points->unit;
        for (int i = 0; i < k; i++)
            d[k] /= span;
        /* An underflow matters only if the term does. */
        held = held && isfinite(d[k]) &&
               (k == 0 || fabs(d[k]) >= DBL_MIN ||
                fabs(c[k]) * pow(mesh->pieces[piece].width, k) < 1e-13);
    }
    d[0] += points->level;
    set_cubic(spline, row, mesh->knots[row], d);
    return held;
}

bool result_spline(Fit *fit, const Mesh *mesh, Uncertainty *uncertainty)
{
    const Points *points = mesh->points;
    if (!fit_create(fit, 3, mesh->count))
        return false;
    size_t last = mesh->count - 1;
    bool held = set_row(&fit->spline, mesh->count, mesh, last, mesh->pieces[last].width);
    for (size_t j = 0; held && j <= last; j++)
        held = set_row(&fit->spline, j, mesh, j, 0);
    if (!held)
        return FAIL(&fit->problem, "the curve or its derivatives are beyond the range of a double; "
                                   "express t or y in other units");
    /* A steep end can make the unit far larger than the data. */
    double size = extent_magnitude(extent_of(fit->data.y, fit->data.count));
    polish(&fit->spline, &fit->settings, SOLVER_ERROR * smaller(points->unit, size));
    int trend = demanded_trend(&fit->settings);
    fit->spline.uncertainty = uncertainty;
    return !uncertainty || !trend ||
           uncertainty_add_trend(uncertainty, &fit->spline, trend, fit->arena) ||
           FAIL_MEMORY(&fit->problem);
}

/* The mean variance of the points from `first` to `end`, over that of a point of weight 1. */
static double mean_variance(const Points *points, size_t first, size_t end)
{
    double sum = 0;
    for (size_t i = first; points->precision && i < end; i++)
        sum += 1 / points->precision[i];
    return points->precision ? sum / (double)(end - first) : 1;
}

/* The same for the points at a knot, or else the nearest. */
static double variance_at(const Mesh *mesh, size_t knot)
{
    const Points *points = mesh->points;
    size_t end = knot > 0 ? mesh->pieces[knot - 1].end : 0;
    size_t first = end - (end > 0);
    while (first > 0 && points->t[first - 1] == points->t[first])
        first--;
    return mean_variance(points, first, site_end(points, first));
}

static bool add_uncertainty(Fit *fit, const Mesh *mesh, const Mixture *mixture,
                            Uncertainty *uncertainty)
{
    const Points *points = mesh->points;
    if (points->count == 2 && !points->periodic)
        return FAIL(&fit->problem,
                    "two points tell nothing of the noise; a band needs at least three");
    double(*covariance)[10] = arena_get(fit->arena, mesh->count, sizeof *covariance);
    double *noise = arena_doubles(fit->arena, mesh->count + 1);
    double *breaks = arena_doubles(fit->arena, mesh->count + 1);
    if (!covariance || !noise || !breaks)
        return FAIL_MEMORY(&fit->problem);
    double scatter = points->readings->scatter / points->unit;
    for (size_t j = 0; j <= mesh->count; j++)
        noise[j] =
            mixture->variance / points->redundancy * variance_at(mesh, j) + scatter * scatter;
    for (size_t j = 0; j < mesh->count; j++) {
        double width = mesh->pieces[j].width, *entry = covariance[j];
        double powers[] = {1, width, width * width, width * width * width};
        for (int i = 0; i < 4; i++)
            for (int k = i; k < 4; k++)
                *entry++ = mixture->inflation * mixture->variance *
                           mesh->cubics[j].covariance[i][k] * powers[i] * powers[k];
    }
    *uncertainty =
        (Uncertainty){.pieces = mesh->count,
                      .degree = 3,
                      .breaks = memcpy(breaks, mesh->knots, (mesh->count + 1) * sizeof *breaks),
                      .covariance = (const double *)covariance,
                      .noise = noise,
                      .y_unit = points->unit,
                      .residual_df = mixture->residual_df,
                      .bounds = demanded_bounds(&fit->settings),
                      .periodic = points->periodic};
    return true;
}

static bool add_outliers(Fit *fit, const Points *points)
{
    double *weights = arena_zeroed(fit->arena, fit->data.count, sizeof *weights);
    if (!weights)
        return FAIL_MEMORY(&fit->problem);
    for (size_t i = 0; i < points->count; i++)
        weights[points->row ? points->row[i] : i] = points->robustness[i];
    size_t count = 0, used = 0, first = NO_POINT;
    const size_t *reading = points->readings->of_row;
    for (size_t row = fit->data.count; row-- > 0;) {
        weights[row] = weights[reading ? reading[row] : row];
        if (factor_at(fit->data.extra, row) <= points->negligible)
            continue;
        used++;
        if (weights[row] < OUTLIER_WEIGHT) {
            count++;
            first = row;
        }
    }
    fit->robust_weights = weights;
    fit->summary.outliers = count;
    if (count == 1)
        warnings_add(&fit->warnings, first, REMEDY_LIST_OUTLIERS,
                     "this point was taken for an outlier, the only one of %zu", used);
    else if (count > 1)
        warnings_add(&fit->warnings, first, REMEDY_LIST_OUTLIERS,
                     "%zu of %zu points were taken for outliers, and this is the first", count,
                     used);
    return true;
}

static double typical_noise(const Points *points, const Mixture *mixture)
{
    return sqrt(mixture->noise / points->redundancy * mean_variance(points, 0, points->count));
}

void result_warn_if_lost(Fit *fit, const Mesh *mesh, const Mixture *mixture)
{
    const Points *points = mesh->points;
    bool correlated = points->correlation > 0;
    if (!correlated && points->precision == points->given)
        return;
    Extent values = {HUGE_VAL, -HUGE_VAL};
    for (size_t j = 0; j < mesh->count; j++) {
        double value = mesh->cubics[j].mean[0];
        values = extent_including(values, value);
    }
    if (values.high - values.low < typical_noise(points, mixture))
        warnings_add(&fit->warnings, NO_POINT, REMEDY_WHITE_NOISE,
                     "nearly all the variation was taken for noise that %s",
                     correlated ? "drifts" : "varies in size");
}

bool result_statistics(Fit *fit, const Mesh *mesh, const Mixture *mixture, Uncertainty *uncertainty)
{
    const Points *points = mesh->points;
    fit->summary.noise =
        hypot(points->unit * typical_noise(points, mixture), points->readings->scatter);
    fit->summary.df = mixture->df;
    if (!is_by_hand(&fit->settings) && points->count >= 5 &&
        mixture->df > 0.75 * (double)points->count)
        warnings_add(&fit->warnings, NO_POINT, REMEDY_CUTOFF,
                     "little noise was found, so the data are left almost as they were");
    return (!points->robustness || add_outliers(fit, points)) &&
           (!uncertainty || add_uncertainty(fit, mesh, mixture, uncertainty));
}
