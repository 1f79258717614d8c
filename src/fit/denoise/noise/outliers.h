/* Which points are outliers. These functions set the points' `robustness`. */
#ifndef FIT_DENOISE_NOISE_OUTLIERS_H
#define FIT_DENOISE_NOISE_OUTLIERS_H

#include "fit/denoise/solver/mesh.h"

/* A first guess, by Hampel's filter: it compares each residual with the median of its neighbours.
 * So the fit may be poor, and a peak of several points is safe. False if memory runs out. */
bool outliers_guess(const Points *points);

/* By the size of each residual, which must be from a good fit and have about variance 1.
 * With `spare_runs` an unbroken run of large residuals is
 * a feature that the fit has yet to follow, as where precise data have a peak. */
void outliers_judge(const Points *points, bool spare_runs);

/* By case deletion, for a few points, whose neighbours differ too much to be compared. It leaves
 * long data alone, and the mesh's equations and fit undefined. */
void outliers_delete(Mesh *mesh);

#endif
