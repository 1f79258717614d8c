/* Adapting the stiffness to each piece. */
#ifndef FIT_DENOISE_TUNING_ADAPT_H
#define FIT_DENOISE_TUNING_ADAPT_H

#include "fit/denoise/tuning/stiffness.h"

/* `work` has room for so many numbers for each piece. */
enum { ADAPT_ROOM = 2 };

/* Starts from a global stiffness, and fits with the result. */
Outcome stiffness_adapt(const Mesh *mesh, Stiffness stiffness, double *work);

#endif
