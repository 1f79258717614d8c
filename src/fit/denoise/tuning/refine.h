/* Where the mesh is too coarse for the data. More knots cost time, but force nothing on the curve.
 */
#ifndef FIT_DENOISE_TUNING_REFINE_H
#define FIT_DENOISE_TUNING_REFINE_H

#include "fit/denoise/solver/mesh.h"

/* Both set the `parts` of pieces that need more knots, and return whether there are any. */

/* Finds the pieces that use more than `most` degrees of freedom in the latest fit. */
bool refine_by_df(const Mesh *mesh, double most);

/* Also finds runs of residuals whose sum is too large for noise of variance 1: the multiresolution
 * criterion of Davies and Kovac (2001). It keeps to a limit on the number of pieces. */
bool refine_automatically(const Mesh *mesh);

#endif
