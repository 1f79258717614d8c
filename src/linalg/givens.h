/* Weighted least squares in four unknowns, one equation at a time, by Givens rotations without
 * square roots (Gentleman 1973, J. Inst. Maths Applics 12, 329-336). The weights may differ by any
 * factor. */
#ifndef LINALG_GIVENS_H
#define LINALG_GIVENS_H

#include "base/numeric.h"

enum { UNKNOWNS = 4, RIGHT_SIDE = UNKNOWNS };

/* The sum of squares, as `residual` plus, for each k,
 *
 *     row[k][k] (x[k] + the sum over j > k of row[k][j] x[j] - row[k][RIGHT_SIDE])^2
 *
 * All zeros is the empty sum. */
typedef struct {
    double row[UNKNOWNS][UNKNOWNS + 1];
    double residual;
} Triangle;

/* Rotates one column: the entry of a row, and that of an equation whose first entry is `lead`. */
ALWAYS_INLINE void givens_rotate(double *row, double *equation, double lead, double cosine,
                                 double sine)
{
    double entry = *equation;
    *equation -= lead * *row;
    *row = cosine * *row + sine * entry;
}

/* Adds an equation whose coefficients before `first` are zero, and overwrites it. */
ALWAYS_INLINE void triangle_add(Triangle *triangle, double equation[UNKNOWNS + 1], double weight,
                                int first)
{
#pragma GCC unroll 4
    for (int k = first; k < UNKNOWNS; k++) {
        double *row = triangle->row[k], lead = equation[k];
        double total = row[k] + weight * lead * lead;
        if (total < DBL_MIN)
            continue;
        double inverse = 1 / total, cosine = row[k] * inverse, sine = weight * lead * inverse;
#pragma GCC unroll 4
        for (int j = k + 1; j <= RIGHT_SIDE; j++)
            givens_rotate(&row[j], &equation[j], lead, cosine, sine);
        row[k] = total;
        weight *= cosine;
    }
    triangle->residual += weight * equation[RIGHT_SIDE] * equation[RIGHT_SIDE];
}

/* Adds all the equations of another triangle. */
ALWAYS_INLINE void triangle_merge(Triangle *triangle, const Triangle *other)
{
#pragma GCC unroll 4
    for (int k = 0; k < UNKNOWNS; k++) {
        const double *row = other->row[k];
        double equation[] = {row[0], row[1], row[2], row[3], row[RIGHT_SIDE]};
        equation[k] = 1;
        if (row[k] > 0)
            triangle_add(triangle, equation, row[k], k);
    }
    triangle->residual += other->residual;
}

/* The sum of squares at x. */
ALWAYS_INLINE double triangle_squares(const Triangle *triangle, const double x[UNKNOWNS])
{
    double sum = triangle->residual;
#pragma GCC unroll 4
    for (int k = 0; k < UNKNOWNS; k++) {
        const double *row = triangle->row[k];
        double miss = x[k] - row[RIGHT_SIDE];
        for (int j = k + 1; j < UNKNOWNS; j++)
            miss += row[j] * x[j];
        sum += row[k] * miss * miss;
    }
    return sum;
}

/* The x of the least sum, and the inverse of the normal equations' matrix. */
void triangle_solve(const Triangle *triangle, double x[UNKNOWNS],
                    double inverse[UNKNOWNS][UNKNOWNS]);

#endif
