/* Keeping a shape and bounds at every t. */
#ifndef FIT_DENOISE_SHAPE_SHAPE_H
#define FIT_DENOISE_SHAPE_SHAPE_H

#include "fit/denoise/tuning/mixture.h"

/* Adds the knots that the curve may need in order to bend where a demand starts to bind, going by
 * the mesh's df. Then sets the means of its cubics to the mixture of the fits under the demands,
 * which hold but for rounding. A failure is recorded in the fit. */
bool shape_fit(Fit *fit, Mesh *mesh, const Mixture *mixture);

#endif
