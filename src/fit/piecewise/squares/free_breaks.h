/* Least squares with the breaks, and perhaps their number, left to be chosen. */
#ifndef FIT_PIECEWISE_SQUARES_FREE_BREAKS_H
#define FIT_PIECEWISE_SQUARES_FREE_BREAKS_H

#include "fit/piecewise/setup.h"

enum { MOST_CHOSEN_PIECES = 200 };

/* Sets the breaks of a draft; for 0 pieces, their number too. False if none were found that meet
 * the demands, or memory runs out. */
bool breaks_choose(const PiecewiseFit *source, size_t pieces, Draft *draft);

#endif
