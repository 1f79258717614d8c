/* From a finished draft to the user's spline. */
#ifndef FIT_PIECEWISE_RESULT_H
#define FIT_PIECEWISE_RESULT_H

#include "fit/piecewise/setup.h"

/* `least_squares` says that the draft is that fit, whose last digits are then refined. Records any
 * failure in the fit, but for a lack of memory in the workshop. */
bool piecewise_spline(const PiecewiseFit *source, Draft *draft, bool least_squares);

#endif
