/* Adapting the stiffness to each piece. */
#ifndef FIT_DENOISE_TUNING_ADAPT_H
#define FIT_DENOISE_TUNING_ADAPT_H

#include "fit/denoise/tuning/stiffness.h"

/* `work` has room for so many numbers for each piece. */
enum { ADAPT_ROOM = 3 };

/* Starts from a global stiffness, and fits with the result. */
typedef Outcome Adaptation(const Mesh *mesh, Stiffness stiffness, double *work);

Outcome stiffness_adapt(const Mesh *mesh, Stiffness stiffness, double *work);

/* A stiff start can take features of a few points for noise, and then never finds them. So this
 * starts again from a curve through nearly every point, and keeps that result if it explains runs
 * of the first one's residuals. The weights must already follow the size of the noise, or a noisy
 * stretch would pass for a feature. It overwrites the residuals. */
Outcome stiffness_adapt_twice(const Mesh *mesh, Stiffness stiffness, double *work);

#endif
