/* Finds the dual variables. */
#ifndef FIT_NORM_SOLVE_H
#define FIT_NORM_SOLVE_H

#include "fit/norm/dual.h"

/* Starts from the dual variables as they are. */
bool dual_solve(const Dual *dual, Fit *fit);

#endif
