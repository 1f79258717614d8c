/* One piece of the curve, as the coefficients of 1, x, x^2 and x^3, and their covariance. */
#ifndef FIT_DENOISE_SOLVER_CUBIC_H
#define FIT_DENOISE_SOLVER_CUBIC_H

#include "base/numeric.h"

typedef struct {
    double mean[4];
    double covariance[4][4]; /* over the variance of a point of weight 1 */
} Cubic;

ALWAYS_INLINE double dot(const double a[4], const double b[4])
{
    return (a[0] * b[0] + a[1] * b[1]) + (a[2] * b[2] + a[3] * b[3]);
}

/* The variance of a combination of the coefficients. */
ALWAYS_INLINE double cubic_variance(const Cubic *cubic, const double row[4])
{
    const double(*c)[4] = cubic->covariance;
    return dot(row, (double[]){dot(c[0], row), dot(c[1], row), dot(c[2], row), dot(c[3], row)});
}

/* Expands the same polynomial about x = distance. */
ALWAYS_INLINE void shift_coefficients(double c[4], double distance)
{
    double step = distance * c[3], once = c[2] + step, twice = once + step;
    double slope = c[1] + distance * once;
    c[0] += distance * slope;
    c[1] = slope + distance * twice;
    c[2] = twice + step;
}

/* The transpose: a combination of the shifted coefficients, in terms of the unshifted. */
ALWAYS_INLINE void shift_combination(double row[4], double distance)
{
    double first = row[1] + distance * row[0], second = row[2] + distance * row[1];
    double third = row[3] + distance * row[2];
    row[1] = first;
    row[2] = second + distance * first;
    row[3] = third + distance * (second + row[2]);
}

#endif
