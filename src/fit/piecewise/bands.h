/* The noise about a least-squares fit, and how sure that fit is. */
#ifndef FIT_PIECEWISE_BANDS_H
#define FIT_PIECEWISE_BANDS_H

#include "fit/piecewise/setup.h"

/* Sets the summary's df and noise, and if bands are wanted the spline's uncertainty. The breaks
 * count as given, and the shape is left out. Records any failure in the fit, but for a lack of
 * memory in the workshop. */
bool piecewise_statistics(const PiecewiseFit *source, Draft *draft);

#endif
