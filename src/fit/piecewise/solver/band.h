/* Banded least squares, one equation at a time. It is linalg/givens.h for any number of unknowns:
 * the weights may differ by any factor. */
#ifndef FIT_PIECEWISE_SOLVER_BAND_H
#define FIT_PIECEWISE_SOLVER_BAND_H

#include "fit/piecewise/solver/draft.h"

enum { MAX_BAND = MAX_TERMS + 2 };

/* The sum of entry[k] x[first + k] should be `value`. */
typedef struct {
    size_t first, count;
    double entry[MAX_BAND], value;
} BandEquation;

/* Row i holds its weight, the factors of the next width - 1 unknowns, and its value. The factor
 * of unknown i is 1. */
typedef struct {
    size_t count, width;
    size_t reach; /* how many unknowns the equations so far have touched */
    double *rows;
} BandSquares;

static inline size_t band_doubles(size_t count, size_t width)
{
    return count * (width + 1);
}

static inline double *band_row(const BandSquares *band, size_t i)
{
    return band->rows + i * (band->width + 1);
}

void band_clear(BandSquares *band);

/* Equations must come in the order of their first unknown. */
void band_add(BandSquares *band, const BandEquation *equation, double weight);

/* Adds one row of another band. */
void band_add_row(BandSquares *band, const BandSquares *other, size_t i);

void band_solve(const BandSquares *band, double *x);

/* The same band of the inverse of the normal equations' matrix: row i has `width` entries from its
 * diagonal on. */
void band_inverse(const BandSquares *band, double *inverse);

static inline double band_excess(const BandEquation *equation, const double *x)
{
    double sum = 0;
    for (size_t k = 0; k < equation->count; k++)
        sum += equation->entry[k] * x[equation->first + k];
    return sum - equation->value;
}

#endif
