/* Where the mesh is too coarse, or the fit too stiff, for the data. */
#ifndef FIT_DENOISE_TUNING_REFINE_H
#define FIT_DENOISE_TUNING_REFINE_H

#include "fit/denoise/solver/mesh.h"

/* Both set the `parts` of pieces that need more knots, and return how many pieces they changed. */

/* Finds the pieces that use more than `most` degrees of freedom in the latest fit. */
size_t refine_by_freedom(const Mesh *mesh, double most);

/* Finds runs of residuals, which must have variance 1, whose sum is too large for noise: the
 * multiresolution criterion of Davies and Kovac (2001). It also lowers those pieces' `detail`, and
 * may rescale the residuals. */
size_t refine_by_residuals(const Mesh *mesh);

#endif
