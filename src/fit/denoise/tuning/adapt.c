#include "fit/denoise/tuning/adapt.h"

#include <string.h>

/* Of the local updates, all set by simulation. Many more rounds would grow kinks. */
enum { ROUNDS = 12 };
#define REACH(order) (1.4 + 0.3 * (order)) /* in degrees of freedom */
#define DAMPING 0.25                       /* or the ratio on a straight line would be 0/0 */

/* The second start: the data it is tried on, its length in pieces, and what it must gain in
 * deviance. */
enum { LEAST_POINTS = 9, MOST_POINTS = 3000, CLEAR_GAIN = 6 };
#define SOFT_START 0.25

/* Replaces each value by the sum of all, weighted by the product of the decays between. */
static void spread(double *values, const double *decay, double *work, size_t count)
{
    double sum = 0;
    for (size_t j = 0; j < count; j++) {
        work[j] = sum;
        sum = (sum + values[j]) * decay[j];
    }
    sum = 0;
    for (size_t j = count; j-- > 0;) {
        sum = sum * decay[j] + values[j];
        values[j] = sum + work[j];
    }
}

/* Above 1, the updates make the curve stiffer than the likelihood would have it. Few points bear
 * less of that, as their features are only a few points wide. */
static double parsimony_of(const Mesh *mesh)
{
    return clamped(0.25 + 0.31 * log(mesh->observations), 1, 1.6);
}

/* One update of Fellner and Schall (Wood and Fasiolo 2017), in which each lambda answers to the
 * pieces within a few degrees of freedom of it. A power of their factor converges sooner. */
static void update(const Mesh *mesh, Stiffness stiffness, double variance, double *work)
{
    size_t count = mesh->count;
    int order = stiffness.order;
    double *decay = work + count, *freedom = mesh->freedom, *roughness = mesh->roughness;
    for (size_t j = 0; j < count; j++)
        decay[j] = j + 1 < count ? exp(-(freedom[j] + freedom[j + 1]) / (2 * REACH(order))) : 0;
    spread(freedom, decay, work, count);
    spread(roughness, decay, work, count);
    double parsimony = parsimony_of(mesh);
    double most = pow(10, order / 2.0), stiffest = lambda_of(mesh, order, LONGEST);
    for (size_t j = 0; j < count; j++) {
        const Piece *piece = &mesh->pieces[j];
        double ratio = (parsimony * freedom[j] + DAMPING) / (roughness[j] / variance + DAMPING);
        double factor = clamped(whole_power(sqrt(ratio), order + 1), 1 / most, most);
        /* A piece without points needs a floor too, or the fit under a shape is ill-conditioned. */
        double weight = piece->weight + mesh->weight / mesh->observations / 100;
        double softest = SOFTEST * weight * whole_power(piece->width, 2 * order - 1);
        double *lambda = &stiffness.lambda[j];
        *lambda = clamped(*lambda * factor, smaller(softest, *lambda), stiffest);
    }
}

static Outcome iterate(const Mesh *mesh, Stiffness stiffness, double *work)
{
    for (size_t j = 0; j < mesh->count; j++) {
        const Piece *piece = &mesh->pieces[j];
        if (piece->detail < HUGE_VAL && piece->weight > 0)
            stiffness.lambda[j] =
                smaller(stiffness.lambda[j], piece->weight / piece->width *
                                                 whole_power(piece->detail, 2 * stiffness.order));
    }
    Outcome outcome = smoother_fit(mesh, stiffness);
    for (int round = 0; round < ROUNDS; round++) {
        update(mesh, stiffness, noise_variance(mesh, outcome), work);
        outcome = smoother_fit(mesh, stiffness);
    }
    return outcome;
}

Outcome stiffness_adapt(const Mesh *mesh, Stiffness stiffness, double *work)
{
    /* One kink can make a global fit pass through every point, which leaves no noise to adapt to.
     */
    double most = 0.7 * mesh->observations;
    if (smoother_dimension(mesh) > most)
        stiffen(mesh, stiffness, most);
    return iterate(mesh, stiffness, work);
}

/* The latest fit's noise variance, if no residual counts as larger than both its neighbours. That
 * leaves out lone outliers and half of plain noise, but little of a feature. Replicates count as
 * one point. */
static double variance_of_runs(const Mesh *mesh)
{
    const Points *points = mesh->points;
    double sum = 0, before = 0, here = 0;
    mesh_residuals(mesh);
    for (size_t i = 0; i < points->count;) {
        size_t end = site_end(points, i);
        double total = 0, count = (double)(end - i);
        for (; i < end; i++)
            total += robust_residual(points, i);
        double after = total * total / count;
        sum += smaller(here, larger(before, after));
        before = here;
        here = after;
    }
    return (sum + smaller(here, before)) / (double)points->sites * points->redundancy;
}

Outcome stiffness_adapt_twice(const Mesh *mesh, Stiffness stiffness, double *work)
{
    Outcome first = stiffness_adapt(mesh, stiffness, work);
    /* Beside an exact plateau, any noise would look like a feature. */
    if (mesh->points->plateaus || mesh->observations < LEAST_POINTS ||
        mesh->points->count > MOST_POINTS || fit_is_exact(mesh, first))
        return first;
    double unexplained = variance_of_runs(mesh);
    Stiffness soft = {stiffness.order, work + 2 * mesh->count};
    stiffness_of_length(mesh, soft, SOFT_START / (double)mesh->count);
    Outcome second = iterate(mesh, soft, work);
    double gain =
        (mesh->observations - second.df) * log(unexplained / noise_variance(mesh, second));
    if (!(gain > CLEAR_GAIN))
        return smoother_fit(mesh, stiffness);
    memcpy(stiffness.lambda, soft.lambda, mesh->count * sizeof *soft.lambda);
    return second;
}
