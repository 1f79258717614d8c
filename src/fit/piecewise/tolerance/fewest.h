/* The curve of fewest pieces that is within a tolerance of every point. */
#ifndef FIT_PIECEWISE_TOLERANCE_FEWEST_H
#define FIT_PIECEWISE_TOLERANCE_FEWEST_H

#include "fit/piecewise/setup.h"

/* Sets `*least_squares` if the result is also that fit for its breaks. Records any failure in the
 * fit, but for a lack of memory in the workshop. */
bool fewest_pieces(const PiecewiseFit *source, Draft *draft, bool *least_squares);

#endif
