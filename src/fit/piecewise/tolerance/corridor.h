/* The values between which a curve must pass at each site to be within a tolerance. */
#ifndef FIT_PIECEWISE_TOLERANCE_CORRIDOR_H
#define FIT_PIECEWISE_TOLERANCE_CORRIDOR_H

#include "fit/piecewise/setup.h"

typedef struct {
    const PiecewiseFit *source;
    size_t count;
    const double *t;
    double *low, *high;
    size_t *hull; /* room, if there is a bend to keep */
} Corridor;

bool corridor_create(Corridor *corridor, const PiecewiseFit *source);

/* How far rounding alone may carry a value, in the task's units. */
double corridor_rounding(const Corridor *corridor);

/* Sets the limits for a tolerance in the user's terms, widened by `slack` in the task's. With
 * `narrow`, they also exclude all that the ends, the bounds and the shape rule out. Returns the
 * first site that no value suits, or NO_POINT. */
size_t corridor_set(const Corridor *corridor, double tolerance, double slack, bool narrow);

/* Refuses a tolerance that no curve can keep, and names the least that one can. */
bool corridor_check(const Corridor *corridor, double tolerance);

#endif
