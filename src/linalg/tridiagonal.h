/* Tridiagonal systems that need no pivoting, by the Thomas algorithm. Each solver leaves the
 * solution in the right side. */
#ifndef LINALG_TRIDIAGONAL_H
#define LINALG_TRIDIAGONAL_H

#include <stddef.h>

/* Row i is lower[i] x[i-1] + diagonal x[i] + upper[i] x[i+1] = right[i], but it is given by the
 * sum of its three entries in place of the diagonal. A heavily smoothed fit has rows that sum to
 * almost nothing, and the digits that decide it would be lost in a diagonal. */
typedef struct {
    size_t count;
    double *lower, *sum, *upper, *right;
} Tridiagonal;

/* lower[0] and upper[count-1] must be 0. Overwrites `upper`. */
void tridiagonal_solve(const Tridiagonal *system);

/* The same in half the time, for two rows or more whose diagonal is well above the rest. It
 * overwrites `lower` too. */
void tridiagonal_solve_from_both_ends(const Tridiagonal *system);

/* The same with wrap-around, by bordering: lower[0] multiplies x[count-1], and upper[count-1] x[0].
 * Overwrites `upper` and `sum`. */
void cyclic_solve(const Tridiagonal *system);

/* A positive definite system, by LDL', where upper[i] joins rows i and i+1. Scaling a row and its
 * column does not change the rounding, so entries may differ by many orders of magnitude. */
void symmetric_solve(size_t count, const double *diagonal, const double *upper, double *right,
                     double *work);

#endif
