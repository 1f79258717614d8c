/* The equations of Irvine (1985), chapters 3 and 4. f'' is the broken line through the
 * coefficients a at the points, clipped on each interval to the sign that it must have there.
 * Its integral against the hat function at each point must be the data's change of slope. */
#ifndef FIT_SOLVERS_CONE_H
#define FIT_SOLVERS_CONE_H

#include "fit/solvers/newton.h"

typedef enum { BEND_CONCAVE = -1, BEND_FREE = 0, BEND_CONVEX = 1, BEND_STRAIGHT = 2 } Bend;

typedef struct {
    const Data *data;
    double *change;    /* of slope at each point; 0 where there is no equation */
    signed char *bend; /* a Bend for each interval */
    double *a;
} Clipped;

/* The part of an interval where f'' is not clipped. It lies next to one end. */
typedef struct {
    double fraction;
    bool at_right;
} Unclipped;

static inline Unclipped unclipped_part(const Clipped *clipped, size_t i)
{
    if (clipped->bend[i] == BEND_FREE || clipped->bend[i] == BEND_STRAIGHT)
        return (Unclipped){clipped->bend[i] == BEND_FREE, false};
    double left = clipped->bend[i] * clipped->a[i], right = clipped->bend[i] * clipped->a[i + 1];
    double high = larger(left, right), low = smaller(left, right);
    return (Unclipped){high > 0 ? high / (high - smaller(low, 0)) : 0, right > left};
}

/* Finds `a` with the solver that the settings name. `full_steps` is as in NewtonSystem. */
bool clipped_solve(const Clipped *clipped, Fit *fit, size_t full_steps);

#endif
