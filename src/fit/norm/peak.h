/* The least bound on |f''| under which a curve in the cone can pass through the points. */
#ifndef FIT_NORM_PEAK_H
#define FIT_NORM_PEAK_H

#include "fit/norm/dual.h"

/* In the dual's units, and right to rounding. Infinite if no double is large enough. */
double least_peak(const Dual *dual);

#endif
