/* Makes demands that a spline meets nearly hold exactly, in every value that is computed from it.
 */
#ifndef FIT_DENOISE_SHAPE_POLISH_H
#define FIT_DENOISE_SHAPE_POLISH_H

#include "fit/fit.h"

/* A piece that changes by less than `tolerance` over the whole span becomes flat. */
void polish(Spline *spline, const Settings *settings, double tolerance);

#endif
