/* Keeping a shape and bounds at every t. */
#ifndef FIT_DENOISE_SHAPE_SHAPE_H
#define FIT_DENOISE_SHAPE_SHAPE_H

#include "fit/denoise/tuning/blend.h"

/* Adds the knots that the curve may need in order to bend where a demand starts to bind. It goes
 * by the freedoms of the latest fit. These two functions return false if memory runs out. */
bool shape_add_knots(Mesh *mesh, Blend *blend, Arena *arena);

/* Sets the mesh's cubics to the blend of the candidates' fits under the demands, which then hold
 * but for rounding. The covariances, if bands are wanted, are those without the demands. */
bool shape_fit(const Mesh *mesh, const Blend *blend, const Settings *settings);

#endif
