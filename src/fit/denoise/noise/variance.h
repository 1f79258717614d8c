/* How the size of the noise varies along t. */
#ifndef FIT_DENOISE_NOISE_VARIANCE_H
#define FIT_DENOISE_NOISE_VARIANCE_H

#include "fit/denoise/solver/points.h"

enum { MOST_GROUPS = 300 };

/* The logarithm of the noise's variance in groups of neighbours, as far as the given weights do not
 * tell it. All zeros is noise of one size. */
typedef struct {
    size_t count;
    double middle[MOST_GROUPS], logarithm[MOST_GROUPS]; /* `middle` is an index among the points */
    double probability;                                 /* that the size varies at all */
    double df;                                          /* of the profile */
} NoiseProfile;

/* Fits the profile to the residuals if it `may_vary`, and divides them by the noise's standard
 * deviation near each. False if memory runs out. */
bool variance_estimate(NoiseProfile *profile, const Points *points, bool may_vary);

/* Makes the points' precisions `follow` the profile, in the room at `precision`, or else be the
 * given weights. */
void variance_apply(const NoiseProfile *profile, Points *points, bool follow, double *precision);

#endif
