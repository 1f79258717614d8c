/* A quick fit, by which the knots and the models of the noise are judged. */
#ifndef FIT_DENOISE_TUNING_PILOT_H
#define FIT_DENOISE_TUNING_PILOT_H

#include "fit/denoise/tuning/candidates.h"

typedef struct {
    double deviance; /* of all its candidates together */
    double df, variance;
    bool exact; /* whether it left nothing to explain */
} Pilot;

/* Gathers the points, and fits the most probable candidate of that order. False if memory runs out.
 */
bool pilot_fit(Pilot *pilot, Mesh *mesh, int order, Scope scope);

#endif
