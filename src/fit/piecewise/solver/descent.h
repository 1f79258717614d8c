/* Slides the breaks downhill, to a local minimum of a norm of the residuals. */
#ifndef FIT_PIECEWISE_SOLVER_DESCENT_H
#define FIT_PIECEWISE_SOLVER_DESCENT_H

#include "fit/piecewise/solver/draft.h"

typedef struct {
    int power; /* of the norm: 2 for least squares, or a higher power of two */
    int steps; /* the most to try */
    /* Stop when a step lowers the norm by less than this share. With 0, all the steps are taken,
     * since the breaks still gain digits when the norm no longer shows it. */
    double least_gain;
    double enough;  /* or when the worst residual is no more than this */
    double to_beat; /* or when the norm is not on its way below this; 0 for no such limit */
    bool sticky;    /* a break that lies on a site stays there */
    bool fixed;     /* the breaks stay where they are */
} Descent;

/* Sets the norm and the worst residual of a draft. Returns y minus the curve at each site, which
 * lasts until the next call here; NULL if memory runs out. */
const double *draft_measure(const Task *task, Draft *draft, int power);

/* The draft must have its terms, and ends no worse than it was, and measured. Returns the root mean
 * square of its residuals under the norm's own weights. At a minimum, that bounds from below the
 * worst residual of any curve with breaks nearby (Lawson). */
double descend(const Task *task, Draft *draft, Descent how);

/* Sorts the inner breaks, and moves apart those that nearly coincide. False if there is no room. */
bool draft_order_breaks(const Task *task, const Draft *draft);

#endif
