/* Interpolation with the least L2 norm of f'' in a cone of signs (Irvine 1985, chapters 3 and 4).
 * The dual variables a, one at each point, define a broken line. f'' is its projection on the
 * cone: on each interval it is 0 wherever the line has the wrong sign. The integral of f'' against
 * the hat function at each point must be the data's change of slope. These equations are solved by
 * semismooth Newton, or for comparison by nonlinear Jacobi or Gauss-Seidel sweeps. */
#ifndef FIT_SOLVERS_CONE_H
#define FIT_SOLVERS_CONE_H

#include "fit/solvers/newton.h"

typedef enum { BEND_CONCAVE = -1, BEND_FREE = 0, BEND_CONVEX = 1, BEND_STRAIGHT = 2 } Bend;

typedef struct {
    const Data *data;
    double *change;    /* of slope at each point; 0 where there is no equation */
    signed char *bend; /* a Bend for each interval */
    double *a;         /* the dual variables */
    double negligible; /* a residual that counts as none; usually 0 */
} Cone;

/* Makes room for a cone on the fit's data, or records a failure. */
bool cone_create(Cone *cone, Fit *fit);

/* The part of an interval where f'' is not 0. It lies next to one end. */
typedef struct {
    double fraction;
    bool at_right;
} Support;

static inline Support cone_support(const Cone *cone, size_t i)
{
    if (cone->bend[i] == BEND_FREE || cone->bend[i] == BEND_STRAIGHT)
        return (Support){cone->bend[i] == BEND_FREE, false};
    double left = cone->bend[i] * cone->a[i], right = cone->bend[i] * cone->a[i + 1];
    double high = larger(left, right), low = smaller(left, right);
    return (Support){high > 0 ? high / (high - smaller(low, 0)) : 0, right > left};
}

/* A change of slope far too small to show beside the data's range. */
double negligible_change(const Cone *cone);

/* Finds `a` with the solver that the settings name. `full_steps` is as in NewtonSystem. */
bool cone_solve(const Cone *cone, Fit *fit, size_t full_steps);

#endif
