/* The final check: does a finished spline keep what its method promises? */
#ifndef FIT_VERIFY_H
#define FIT_VERIFY_H

#include "fit/method.h"
#include "spline/measure.h"

/* Records a problem if the spline breaks a promise. `size` is the largest |y|. While the pieces
 * are in the cache it also finds where the curve goes furthest outside `limits`. */
bool verify_fit(const Method *method, Fit *fit, double size, Extent limits, Excursion *furthest);

#endif
