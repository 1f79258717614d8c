/* Turns the solved dual into a spline: of degree 7 for finite p, and a cubic for p = infinity. */
#ifndef FIT_NORM_BUILD_H
#define FIT_NORM_BUILD_H

#include "fit/norm/dual.h"

bool dual_build(const Dual *dual, Fit *fit);

#endif
