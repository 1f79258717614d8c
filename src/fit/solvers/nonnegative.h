/* The function S >= 0 of least integral of S'^2 that has a given mean on each bin: the nonnegative
 * histopolant. It is the curve of meanvalue --nonnegative, and the slope of monotone.
 *
 * Between its values a and b at the edges of a bin of width h and mean g, S is one parabola if
 * a - sqrt(ab) + b <= 3g. Otherwise it falls to zero along one, rests, and rises along another.
 * The energy is a convex function of the edge values. A projected Newton method minimises it, and
 * nonlinear block Gauss-Seidel settles whatever that leaves. */
#ifndef FIT_SOLVERS_NONNEGATIVE_H
#define FIT_SOLVERS_NONNEGATIVE_H

#include "fit/fit.h"

typedef struct {
    Data bins;         /* means are 0 or more, or NaN; no two NaNs are neighbours */
    double *value;     /* at each edge */
    bool *pinned;      /* the value is fixed */
    double negligible; /* a mean or value no larger than this counts as zero */
} Histopolant;

/* Starts each value at the smaller mean beside it, and pins the edges of empty bins to zero. */
bool histopolant_create(Histopolant *curve, Fit *fit, Data bins);

/* Finds the values that are not pinned. With `periodic`, the first and last are one. */
bool histopolant_solve(const Histopolant *curve, Fit *fit, bool periodic);

/* One piece of S, from `start` to the next piece or the end of the bin. */
typedef struct {
    double start, value, slope, moment;
} Parabola;

enum { MAX_PARABOLAS = 3 };
size_t histopolant_pieces(const Histopolant *curve, size_t bin, Parabola pieces[MAX_PARABOLAS]);

#endif
