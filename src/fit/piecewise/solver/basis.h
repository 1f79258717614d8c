/* The B-splines on a draft's breaks, as polynomials on each piece. With them, a linear demand on
 * one piece becomes an equation in the coefficients of the whole curve. */
#ifndef FIT_PIECEWISE_SOLVER_BASIS_H
#define FIT_PIECEWISE_SOLVER_BASIS_H

#include "fit/piecewise/solver/band.h"

typedef struct {
    const Task *task;
    const Draft *draft;
    size_t repeats; /* of each inner break as a knot: 1, or 2 to give up one order of continuity */
    size_t count;   /* of B-splines */
    double *terms;  /* for each piece and each B-spline on it, the coefficients of powers of s */
} PieceBasis;

bool basis_create(PieceBasis *basis, const Task *task, const Draft *draft, size_t repeats);

static inline const double *basis_of_piece(const PieceBasis *basis, size_t piece)
{
    return basis->terms + piece * task_terms(basis->task) * task_terms(basis->task);
}

/* The sum of row[k] times the piece's coefficient of s^k should be `value`. */
BandEquation basis_equation(const PieceBasis *basis, size_t piece, const double *row, double value);

/* The length in which jumps at an inner break are measured: half the narrower piece beside it. */
double jump_length(const Draft *draft, size_t at);

/* Term `order` of the Taylor series should not jump at an inner break. */
BandEquation basis_jump(const PieceBasis *basis, size_t at, int order);

/* By how much that term of a draft does jump. */
double draft_jump(const Task *task, const Draft *draft, size_t at, int order);

/* Scales an equation such that its largest entry is 1 in size. */
void equation_normalise(BandEquation *equation);

/* The pieces of the spline with these coefficients. */
void basis_expand(const PieceBasis *basis, const double *coefficients, double *terms);

#endif
