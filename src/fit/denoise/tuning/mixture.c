#include "fit/denoise/tuning/mixture.h"

#include <stdlib.h>
#include <string.h>

/* The noise's variance grows by this over the number of points, as its model was fitted too.
 * Prediction bands on small real sets cover about 0.5% more for it. */
#define WIDENING 3

/* A standard error that makes a band as wide as the data. With no such limit, that is so on five of
 * 44 small real sets, and with it on one. */
#define LEEWAY 0.5

/* The units keep y within 1, except that those of a robust fit go by the bulk of the data. */
static double inliers_reach(const Points *points)
{
    double reach = 1;
    for (size_t i = 0; points->robustness && i < points->count; i++)
        reach = points->robustness[i] > 0 ? larger(reach, fabs(points->y[i])) : reach;
    return reach;
}

/* Whether a piece of the latest fit leaves the data's range by over half of it. Rows of no weight
 * can leave an end piece beyond the data, where no stiffness would hold the curve. */
static bool swings(const Mesh *mesh, size_t j, double reach)
{
    const Points *points = mesh->points;
    if (!points->periodic &&
        (mesh->knots[j] < points->t[0] || mesh->knots[j + 1] > points->t[points->count - 1]))
        return false;
    for (int quarter = 1; quarter < 4; quarter++) {
        double x = mesh->pieces[j].width * quarter / 4;
        if (!(fabs(dot(mesh->cubics[j].mean, (double[]){1, x, x * x, x * x * x})) < 2 * reach))
            return true;
    }
    return false;
}

/* Fits, and keeps the curve from swinging far beyond the data in a gap. Order 2 is stiffened there.
 * That does not cure a higher order, for which the result then has NaN degrees of freedom. */
static Outcome fit_across_gaps(const Mesh *mesh, Stiffness stiffness)
{
    enum { MAX_ROUNDS = 40 };
    double reach = inliers_reach(mesh->points);
    for (int round = 0;; round++) {
        Outcome outcome = smoother_fit(mesh, stiffness);
        size_t stiffened = 0;
        for (size_t j = 0; j < mesh->count; j++) {
            if (!swings(mesh, j, reach))
                continue;
            if (stiffness.order > 2)
                return (Outcome){.df = (double)NAN};
            if (stiffness.lambda[j] < mesh->weight) { /* or it is straight already */
                stiffness.lambda[j] *= 10;
                stiffened++;
            }
        }
        if (stiffened == 0 || round == MAX_ROUNDS)
            return outcome;
    }
}

/* The true curve is not expected far outside the data's range, which the candidates' priors do not
 * know. This is roughly the latest fit's chance of keeping to that where it is least sure. */
static double chance_in_range(const Mesh *mesh, double variance)
{
    double most = 0;
    for (size_t j = 0; j < mesh->count; j++) {
        double x = mesh->pieces[j].width / 2;
        most = larger(most, cubic_variance(&mesh->cubics[j], (double[]){1, x, x * x, x * x * x}));
    }
    return pow(1 + most * variance / (LEEWAY * LEEWAY), -1.5);
}

Mixture mixture_of_one(const Mesh *mesh, Stiffness stiffness)
{
    Outcome outcome = smoother_fit(mesh, stiffness);
    return (Mixture){.variance = noise_variance(mesh, outcome),
                     .noise = noise_variance(mesh, outcome),
                     .residual_df = mesh->observations - outcome.df,
                     .df = outcome.df,
                     .share = {1},
                     .typical = {stiffness}};
}

/* Mixes in a cubic that is to have `share` of the result. The variance of a mixture is the mean of
 * its parts' variances, plus the spread of their means. */
static void mix(Cubic *mixed, const Cubic *cubic, double share, double variance)
{
    double apart[4];
    for (int i = 0; i < 4; i++) {
        apart[i] = cubic->mean[i] - mixed->mean[i];
        mixed->mean[i] += share * apart[i];
    }
    for (int i = 0; i < 4; i++)
        for (int k = 0; k < 4; k++)
            mixed->covariance[i][k] +=
                share * (variance * cubic->covariance[i][k] - mixed->covariance[i][k] +
                         (1 - share) * apart[i] * apart[k]);
}

static int by_deviance(const void *a, const void *b)
{
    double left = ((const Candidate *)a)->deviance, right = ((const Candidate *)b)->deviance;
    return (left > right) - (left < right);
}

typedef struct {
    Cubic *cubics;
    double *df, *lambda;
} Sums;

/* Takes the candidates from the most probable on. */
static void mix_all(Mixture *mixture, const Candidates *candidates, const Mesh *mesh, Sums sums)
{
    const Candidate *best = NULL;
    double total = 0;
    for (size_t k = 0; k < candidates->count; k++) {
        const Candidate *candidate = &candidates->item[k];
        if (best && is_hopeless(candidate, best))
            break;
        Stiffness stiffness = candidate_stiffness(candidate, mesh, sums.lambda);
        Outcome outcome = fit_across_gaps(mesh, stiffness);
        if (isnan(outcome.df))
            continue;
        best = best ? best : candidate;
        double weight = best == candidate ? 1 : exp((best->deviance - candidate->deviance) / 2);
        weight *= chance_in_range(mesh, candidate->variance);
        int order = stiffness.order - 2;
        double share = weight / (total += weight), *typical = mixture->typical[order].lambda;
        double within_order = weight / (mixture->share[order] += weight);
        mixture->variance += share * (candidate->variance - mixture->variance);
        mixture->noise += share * (noise_variance(mesh, outcome) - mixture->noise);
        mixture->df += share * (outcome.df - mixture->df);
        for (size_t j = 0; j < mesh->count; j++) {
            mix(&sums.cubics[j], &mesh->cubics[j], share, candidate->variance);
            sums.df[j] += share * (mesh->df[j] - sums.df[j]);
            typical[j] += within_order * (log(stiffness.lambda[j]) - typical[j]);
        }
    }
    for (int order = 0; order < ORDERS; order++) {
        mixture->share[order] /= total;
        for (size_t j = 0; j < mesh->count; j++)
            mixture->typical[order].lambda[j] = exp(mixture->typical[order].lambda[j]);
    }
}

bool mixture_fit(Mixture *mixture, Candidates *candidates, const Mesh *mesh)
{
    size_t count = mesh->count;
    Arena arena = {0};
    Sums sums = {arena_zeroed(&arena, count, sizeof(Cubic)),
                 arena_zeroed(&arena, count, sizeof(double)), arena_doubles(&arena, count)};
    double *typical = arena_zeroed(&candidates->arena, ORDERS * count, sizeof *typical);
    bool allocated = sums.cubics && sums.df && sums.lambda && typical;
    if (allocated) {
        *mixture = (Mixture){0};
        for (int order = 0; order < ORDERS; order++)
            mixture->typical[order] = (Stiffness){order + 2, typical + (size_t)order * count};
        qsort(candidates->item, candidates->count, sizeof(Candidate), by_deviance);
        mix_all(mixture, candidates, mesh, sums);
        mixture->variance *= 1 + WIDENING / mesh->observations;
        mixture->residual_df = mesh->observations - mixture->df;
        for (size_t j = 0; j < count; j++)
            for (int i = 0; i < 4; i++)
                for (int k = 0; k < 4; k++)
                    sums.cubics[j].covariance[i][k] /= mixture->variance;
        memcpy(mesh->cubics, sums.cubics, count * sizeof(Cubic));
        memcpy(mesh->df, sums.df, count * sizeof(double));
    }
    arena_free(&arena);
    return allocated;
}
