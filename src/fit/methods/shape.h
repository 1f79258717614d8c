#ifndef FIT_METHODS_SHAPE_H
#define FIT_METHODS_SHAPE_H

#include "fit/fit.h"

/* The fit of convex, concave and shape. The data must bend with `sign`, unless that is 0.
 * Newton's steps are damped after `full_steps`. */
bool fit_with_bends(Fit *fit, double sign, size_t full_steps);

#endif
