/* Keeps a shape and bounds at every t. */
#ifndef FIT_PIECEWISE_SOLVER_SHAPE_H
#define FIT_PIECEWISE_SOLVER_SHAPE_H

#include "fit/piecewise/solver/basis.h"

/* Changes `coefficients`, the solution of `band`, into its best solution that has the task's shape.
 * False if there is none with these breaks, or memory runs out. */
bool shape_impose(const PieceBasis *basis, const BandSquares *band, double *coefficients);

#endif
