/* Finds outliers among a few points, where neighbours differ too much to be compared. */
#ifndef FIT_DENOISE_NOISE_DELETION_H
#define FIT_DENOISE_NOISE_DELETION_H

#include "fit/denoise/solver/mesh.h"

/* Takes the weight from points that a fit of the others makes very unlikely. It leaves long data
 * alone, and the mesh's equations and fit undefined. */
void delete_unlikely_points(Mesh *mesh);

#endif
