/* Where the mesh is too coarse for the data. More knots cost time, but force nothing on the curve.
 */
#ifndef FIT_DENOISE_TUNING_REFINE_H
#define FIT_DENOISE_TUNING_REFINE_H

#include "fit/denoise/solver/mesh.h"

/* Both set the `parts` of pieces that need more knots, and return how many pieces they changed. */

/* Finds the pieces that use more than `most` degrees of freedom in the latest fit. */
size_t refine_by_df(const Mesh *mesh, double most);

/* Finds runs of residuals whose sum is too large for noise of variance 1: the multiresolution
 * criterion of Davies and Kovac (2001). */
size_t refine_by_residuals(const Mesh *mesh);

/* Takes back the requests, if they would make too many pieces. Returns whether any is left. */
bool refine_within_budget(const Mesh *mesh);

#endif
