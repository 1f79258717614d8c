/* Choosing how stiff the curve is: by hand, or from the data, for the whole at once. */
#ifndef FIT_DENOISE_TUNING_STIFFNESS_H
#define FIT_DENOISE_TUNING_STIFFNESS_H

#include "fit/denoise/solver/smoother.h"

/* Stiffness is thought of as a length: lambda = total weight * length^(2 order). At this length the
 * fit is a polynomial. */
#define LONGEST 3.0

/* Where lambda is this small in units of a piece and its weight, the fit passes through the points.
 */
#define SOFTEST 1e-8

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

/* The next five functions set `stiffness.lambda`. */

/* The same everywhere: such that a wave of 2 pi times that length is halved. */
void stiffness_of_length(const Mesh *mesh, Stiffness stiffness, double length);

/* The same everywhere: such that the fit has `df` degrees of freedom. */
void stiffness_of_df(const Mesh *mesh, Stiffness stiffness, double df);

/* By restricted maximum likelihood (REML), or for few points by cross-validation: the same
 * everywhere, or with `by_spacing` such that the curve averages equally many points everywhere. */
void stiffness_global(const Mesh *mesh, Stiffness stiffness, bool by_spacing);

/* The same by generalised cross-validation. It finds a weak wave that the likelihood passes over.
 */
void stiffness_cross_validated(const Mesh *mesh, Stiffness stiffness, bool by_spacing);

/* Stiffens by powers of ten until the fit has no more than `df` degrees of freedom. */
Outcome stiffen(const Mesh *mesh, Stiffness stiffness, double df);

/* Minus twice the restricted log likelihood, but for a constant, of the latest fit. For orders
 * 2 and 3. */
double stiffness_deviance(const Mesh *mesh, Stiffness stiffness, Outcome outcome);

/* Whether the points are so much denser in places that `by_spacing` is worth a try. */
bool spacing_is_uneven(const Mesh *mesh);

/* The variance of a point of weight 1, by the residuals of a fit. */
double noise_variance(const Mesh *mesh, Outcome outcome);

/* Whether those residuals are too small to say anything of the noise. */
bool fit_is_exact(const Mesh *mesh, Outcome outcome);

/* Where the parabola through values at -1, 0 and 1 is least, kept within those. */
double parabola_vertex(double before, double middle, double after);

#endif
