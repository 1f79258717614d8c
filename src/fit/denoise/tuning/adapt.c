#include "fit/denoise/tuning/adapt.h"

/* Of the local updates. On 400 points the error is 0.667 of smooth-cubic's. With 6 rounds, a reach
 * of 0.4, or the likelihood's own cost of 1, it is 0.68; and 6 rounds lose 7% on fine detail. */
#define ROUNDS 12
#define REACH 1.4 /* in degrees of freedom, beyond 0.3 for each order */
#define DF_COST 1.5
#define DAMPING 0.25 /* or the ratio on a straight line would be 0/0 */

/* The charges, in deviance. Each of the first three buys 1% of the interval score on small real
 * sets. Without the first or the last, false peaks in 30 lognormal points rise from 1% to 5%. */
#define VARIATION_CHARGE 2 /* for each factor of e by which the length rises or falls along t */
#define DF_CHARGE 0.6
#define BASE_CHARGE 3
#define BLUNDER_CHARGE 8

/* Squared residuals below this share of the rival's say nothing of the noise's tails. Without it,
 * exact stairs are rounded off. */
#define NEGLIGIBLE_NOISE 0.02

/* Where lambda is this small in units of a piece and the mean weight, the fit passes through the
 * points.
 */
#define SOFTEST 1e-8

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

/* One update of Fellner and Schall (Wood and Fasiolo 2017), in which each lambda answers to the
 * pieces within a few degrees of freedom of it. A power of their factor converges sooner. */
static void update(const Mesh *mesh, Stiffness stiffness, double variance, double *work)
{
    size_t count = mesh->count;
    int order = stiffness.order;
    double *decay = work + count, *df = mesh->df, *roughness = mesh->roughness;
    double reach = REACH + 0.3 * order, cost = DF_COST;
    for (size_t j = 0; j < count; j++)
        decay[j] = j + 1 < count ? exp(-(df[j] + df[j + 1]) / (2 * reach)) : 0;
    spread(df, decay, work, count);
    spread(roughness, decay, work, count);
    double most = pow(10, order / 2.0), stiffest = lambda_of(mesh, order, LONGEST);
    for (size_t j = 0; j < count; j++) {
        double ratio = (cost * df[j] + DAMPING) / (roughness[j] / variance + DAMPING);
        double factor = clamped(whole_power(sqrt(ratio), order + 1), 1 / most, most);
        double softest = SOFTEST * mesh->weight / (double)count *
                         whole_power(mesh->pieces[j].width, 2 * order - 1);
        double *lambda = &stiffness.lambda[j];
        *lambda = clamped(*lambda * factor, smaller(softest, *lambda), stiffest);
    }
}

Outcome stiffness_adapt(const Mesh *mesh, Stiffness stiffness, double *work)
{
    Outcome outcome = smoother_fit(mesh, stiffness);
    for (int round = 0; round < ROUNDS; round++) {
        update(mesh, stiffness, noise_variance(mesh, outcome), work);
        outcome = smoother_fit(mesh, stiffness);
    }
    return outcome;
}

/* Half of the residuals' kurtosis less one, by a sample of them: 1 for normal noise. A variance
 * that is fitted to noise gains so many times what normal noise would let it. Without
 * this, 12% of fits to 1,000 lognormal points have a needle. */
static double dispersion(const Mesh *mesh, double least)
{
    enum { SAMPLE = 10000 };
    const Points *points = mesh->points;
    size_t stride = points->count / SAMPLE + 1, j = 0;
    double count = 0, second = 0, fourth = 0, scale = 1 / points_span(points);
    for (size_t i = 0; i < points->count; i += stride) {
        while (mesh->pieces[j].end <= i)
            j++;
        double x = (points->t[i] - mesh->knots[j]) * scale;
        double miss = points->y[i] - dot(mesh->cubics[j].mean, (double[]){1, x, x * x, x * x * x});
        double square = weight_at(points, i) * miss * miss + least;
        count++;
        second += square;
        fourth += square * square;
    }
    return larger((count * fourth / (second * second) - 1) / 2, 1);
}

/* A residual stands alone as far as it is over twice those beside it. Where pieces hold many
 * points, no fit can follow one. */
static double blunder_gain(const Mesh *mesh)
{
    const Points *points = mesh->points;
    if (points->count > 10 * mesh->count)
        return 0;
    mesh_residuals(mesh);
    const double *residual = points->residual;
    double total = 0, gain = 0, count = (double)points->count, charge = BLUNDER_CHARGE;
    for (size_t i = 0; i < points->count; i++)
        total += robust_residual(points, i) * robust_residual(points, i);
    for (size_t i = 0; i < points->count; i++) {
        double here = robust_residual(points, i), side = sign_of(here);
        double beside = larger(i > 0 ? side * residual[i - 1] : 0, 0);
        beside = i + 1 < points->count ? larger(beside, side * residual[i + 1]) : beside;
        double share = smaller((here * here - 4 * beside * beside) / total, 0.999);
        if (total > 0 && count * share > charge * (1 - share))
            gain += larger(-count * log1p(-share) - charge, 0);
    }
    return gain;
}

Rival rival_of(const Mesh *mesh, Stiffness stiffness)
{
    double variance = noise_variance(mesh, smoother_fit(mesh, stiffness));
    return (Rival){variance, blunder_gain(mesh)};
}

double adaptation_charge(const Mesh *mesh, Stiffness stiffness, Outcome outcome, Rival rival)
{
    double variation = 0;
    for (size_t j = 1; j < mesh->count; j++)
        variation += fabs(log(stiffness.lambda[j] / stiffness.lambda[j - 1]));
    variation /= 2 * stiffness.order;
    return dispersion(mesh, NEGLIGIBLE_NOISE * rival.variance) *
               (VARIATION_CHARGE * variation + DF_CHARGE * outcome.df + BASE_CHARGE) +
           (rival.gain > 0 ? larger(rival.gain - blunder_gain(mesh), 0) : 0);
}
