/* Least squares with the breaks fixed, under the task's ends, shape and bounds. */
#ifndef FIT_PIECEWISE_SOLVER_SQUARES_H
#define FIT_PIECEWISE_SOLVER_SQUARES_H

#include "fit/piecewise/solver/basis.h"

/* Sets the terms of a draft from its breaks. False if the demands cannot be met with those, or
 * memory runs out. */
bool squares_fit(const Task *task, Draft *draft);

/* The same, but derivative degree - 1 may jump at each inner break, at a cost of that break's
 * `stiffness` times the square of draft_jump. */
bool squares_fit_loosely(const Task *task, Draft *draft, const double *stiffness);

/* The equations of squares_fit, without the shape. They last until the next fit. */
bool squares_gather(const Task *task, const Draft *draft, PieceBasis *basis, BandSquares *band);

#endif
