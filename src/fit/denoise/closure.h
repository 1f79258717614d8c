/* Makes a fit periodic, by conditioning it on equal f, f' and f'' at its two ends. */
#ifndef FIT_DENOISE_CLOSURE_H
#define FIT_DENOISE_CLOSURE_H

#include "fit/denoise/mesh.h"

/* Corrects the cubics, which must have their covariances, and adds what that costs to the two
 * sums. */
void close_curve(const Mesh *mesh, double *minimum, double *log_determinant);

#endif
