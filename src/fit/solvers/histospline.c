#include "fit/solvers/histospline.h"

#include "fit/pieces.h"
#include "linalg/tridiagonal.h"

#include <string.h>

typedef struct {
    const Data *data;
    const double *noise;
    double stiffness;
    double level; /* subtracted from every mean */
} WeightedBins;

typedef struct {
    double inverse; /* of the width */
    double pull;    /* kappa / 2 */
    double mean;
} Bin;

/* On a bin, S' runs from chord + pull r to chord - pull r, where r = g - (s[i] + s[i+1]) / 2. */
static inline Bin bin_at(const WeightedBins *bins, size_t i)
{
    double width = width_of(bins->data, i), mean = bins->data->y[i];
    if (isnan(mean) || (bins->noise && isinf(bins->noise[i])))
        return (Bin){1 / width, 0, 0};
    double slack = bins->noise ? bins->stiffness * bins->noise[i] : 0;
    return (Bin){1 / width, 6 / (width + 12 * slack), mean - bins->level};
}

/* Continuity of S' at each edge, which at the two ends says S' = 0. */
static void set_rows(const WeightedBins *bins, const Tridiagonal *system)
{
    system->lower[0] = system->sum[0] = system->right[0] = 0;
    for (size_t i = 0; i < bins->data->count; i++) {
        Bin bin = bin_at(bins, i);
        system->upper[i] = system->lower[i + 1] = bin.pull / 2 - bin.inverse;
        system->sum[i] += system->sum[i + 1] = bin.pull;
        system->right[i] += system->right[i + 1] = bin.pull * bin.mean;
    }
    system->upper[bins->data->count] = 0;
}

/* Every condition on a derivative is a case of (20): a S'(left) + b S'(right) = f. */
static void set_end_row(const WeightedBins *bins, const Tridiagonal *system, const End *end,
                        int right)
{
    size_t edge = right ? bins->data->count : 0;
    double *neighbour = right ? &system->lower[edge] : &system->upper[edge];
    if (end->given == END_D0) {
        *neighbour = 0;
        system->sum[edge] = 1;
        system->right[edge] = end->derivative[0] - bins->level;
        return;
    }
    Bin bin = bin_at(bins, edge - (size_t)right);
    double a = !right, b = right, f = end->derivative[1];
    if (end->given == END_D2) {
        a = -1;
        b = 1;
        f = end->derivative[2] / bin.inverse;
    } else if (end->given == END_MIX) {
        a = end->mix[0];
        b = end->mix[1];
        f = end->mix[2];
    }
    *neighbour = (right ? -1 : 1) * (a + b) * bin.inverse - (a - b) * bin.pull / 2;
    system->sum[edge] = (b - a) * bin.pull;
    system->right[edge] = f + (b - a) * bin.pull * bin.mean;
}

static void solve_values(const WeightedBins *bins, const Fit *fit)
{
    const Spline *spline = &fit->spline;
    size_t last = spline->pieces;
    Tridiagonal system = {last + 1, spline->derivative[1], spline->breaks, spline->derivative[2],
                          spline->derivative[0]};
    set_rows(bins, &system);
    if (fit->settings.ends == ENDS_PERIODIC) {
        system.lower[0] = system.lower[last];
        system.sum[0] += system.sum[last];
        system.right[0] += system.right[last];
        system.count = last;
        cyclic_solve(&system);
        system.right[last] = system.right[0];
        return;
    }
    for (int right = 0; right < 2; right++)
        if (fit->settings.end[right].given)
            set_end_row(bins, &system, &fit->settings.end[right], right);
    tridiagonal_solve(&system);
}

/* What was prescribed is printed as it was given, and a natural end's slope as 0. */
static void restate_ends(const Fit *fit)
{
    for (int right = 0; right < 2 && fit->settings.ends != ENDS_PERIODIC; right++) {
        const End *end = &fit->settings.end[right];
        unsigned given = end->given ? end->given : END_D1;
        for (int k = 0; k < 3; k++)
            if (given == 1U << k)
                fit->spline.derivative[k][right ? fit->spline.pieces : 0] = end->derivative[k];
    }
}

bool fit_histospline(Fit *fit, const double *noise, double stiffness)
{
    const Data *data = &fit->data;
    if (!fit_create(fit, 2, data->count))
        return false;
    /* Means within a factor of two of each other give up their common part without rounding. */
    Extent means = extent_of(data->y, data->count);
    bool close = means.high - means.low <= smaller(fabs(means.low), fabs(means.high));
    WeightedBins bins = {data, noise, stiffness, close ? means.low : 0};
    solve_values(&bins, fit);

    Spline *spline = &fit->spline;
    double *value = spline->derivative[0];
    memcpy(spline->breaks, data->t, data->count * sizeof(double));
    for (size_t i = 0; i < data->count; i++) {
        Bin bin = bin_at(&bins, i);
        double excess = bin.pull * (bin.mean - (value[i] + value[i + 1]) / 2);
        spline->derivative[1][i] = (value[i + 1] - value[i]) * bin.inverse + excess;
        spline->derivative[2][i] = -2 * excess * bin.inverse;
        value[i] += bins.level;
    }
    finish_pieces(spline, data->count, data->t[data->count], value[data->count] + bins.level);
    restate_ends(fit);
    return true;
}
