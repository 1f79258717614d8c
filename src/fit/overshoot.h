/* A correct fit can still be absurd. This is the one warning, for every method, that a curve or a
 * surface goes far outside the range of its data, or a curve below zero where they never are. */
#ifndef FIT_OVERSHOOT_H
#define FIT_OVERSHOOT_H

#include "fit/method.h"
#include "spline/measure.h"

/* The values that a curve may take without a warning, given those of its data. */
Extent overshoot_limits(const Method *method, const Fit *fit, Extent values);

void warn_of_overshoot(const Method *method, Fit *fit, Extent values, Excursion furthest);

/* What to do about an interpolant that swings after a point. `has_midpoints` says whether the
 * method can put its knots there. */
Remedy remedy_for_swings(const Fit *fit, size_t point, bool has_midpoints);

/* Warns if a surface overshoots, and tells whether it did. */
bool warn_of_surface_overshoot(GridFit *fit, Extent values);
Remedy remedy_for_surface_swings(const GridFit *fit);

#endif
