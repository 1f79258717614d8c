/* A stiffness that is the same everywhere, and the evidence for any stiffness. */
#ifndef FIT_DENOISE_TUNING_STIFFNESS_H
#define FIT_DENOISE_TUNING_STIFFNESS_H

#include "fit/denoise/solver/smoother.h"

/* Stiffness is thought of as a length: lambda = total weight * length^(2 order), with which a wave
 * of 2 pi times that length is halved. At this length the fit is a polynomial. */
#define LONGEST 3.0

static inline double whole_power(double x, int exponent)
{
    double product = x;
    while (--exponent > 0)
        product *= x;
    return product;
}

static inline double lambda_of(const Mesh *mesh, int order, double length)
{
    return mesh->weight * whole_power(length, 2 * order);
}

static inline bool is_by_hand(const Settings *settings)
{
    return settings->has_df || settings->cutoff > 0;
}

/* These two set `stiffness.lambda`: for that length, or for a fit with `df` degrees of freedom. */
void stiffness_of_length(const Mesh *mesh, Stiffness stiffness, double length);
void stiffness_of_df(const Mesh *mesh, Stiffness stiffness, double df);

typedef struct {
    double deviance; /* minus twice the logarithm of the marginal likelihood */
    double variance; /* the most likely, for a point of weight 1 */
} Evidence;

/* A stiffness stands for a Gaussian prior on the curve. This is the density of the data under it,
 * with the curve and the noise's variance integrated out. It compares all orders, weights and
 * correlations. `outcome` is that of the stiffness, with its df at least roughly. The mesh's fit is
 * left undefined, and `room` takes a number for each piece. */
Evidence stiffness_evidence(const Mesh *mesh, Stiffness stiffness, Outcome outcome, double *room);

/* The variance of a point of weight 1, by the residuals of a fit. */
double noise_variance(const Mesh *mesh, Outcome outcome);

/* Whether those residuals are too small to say anything of the noise. */
bool fit_is_exact(const Mesh *mesh, Outcome outcome);

/* Where the parabola through values at -1, 0 and 1 is least, kept within those. */
double parabola_vertex(double before, double middle, double after);

#endif
