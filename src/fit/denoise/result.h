/* From the fit on the mesh to what the caller gets, in the user's units. */
#ifndef FIT_DENOISE_RESULT_H
#define FIT_DENOISE_RESULT_H

#include "fit/denoise/tuning/mixture.h"
#include "spline/uncertainty.h"

/* The summary, the robust weights, any warnings, and `*uncertainty` unless that is NULL. These two
 * functions record a failure in the fit. */
bool result_statistics(Fit *fit, const Mesh *mesh, const Mixture *mixture,
                       Uncertainty *uncertainty);

/* The spline, exact in its demands, and with that uncertainty. */
bool result_spline(Fit *fit, const Mesh *mesh, Uncertainty *uncertainty);

/* Warns if the fit went by a model of the noise, and the curve spans less than that noise's
 * standard deviation. */
void result_warn_if_lost(Fit *fit, const Mesh *mesh, const Mixture *mixture);

#endif
