/* How the size of the noise varies along t. */
#ifndef FIT_DENOISE_NOISE_VARIANCE_H
#define FIT_DENOISE_NOISE_VARIANCE_H

#include "fit/denoise/solver/points.h"

/* Divides the residuals by the noise's standard deviation near each. If `precision` is not NULL,
 * and that deviation clearly varies, the points' precisions move there and follow it. Otherwise
 * they are the given weights. False if memory runs out. */
bool variance_estimate(Points *points, double *precision);

/* Whether far more of the residuals have one sign than the other, as for daily rain. */
bool noise_is_lopsided(const Points *points);

#endif
