/* Makes a fit periodic, by conditioning it on equal f, f' and f'' at its two ends. */
#ifndef FIT_DENOISE_SOLVER_CLOSURE_H
#define FIT_DENOISE_SOLVER_CLOSURE_H

#include "fit/denoise/solver/mesh.h"

/* Corrects the means of a fit that is not closed, and adds what that costs to the two sums. */
void close_means(const Mesh *mesh, double *minimum, double *log_determinant);

/* After that, corrects its covariances. */
void close_covariances(const Mesh *mesh);

#endif
