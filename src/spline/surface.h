/* A biquartic surface, held as nine partial derivatives at each node (Kobza 1996, Theorem 1). */
#ifndef SPLINE_SURFACE_H
#define SPLINE_SURFACE_H

#include "spline/spline.h"

typedef struct {
    size_t count[2]; /* nodes along x, and along y */
    double *nodes[2];
    double *partial[3][3]; /* by order in x, then in y; node (i, j) is at i * count[1] + j */
} Surface;

/* The orders of the nine, as a table lists them: s s10 s01 s20 s11 s02 s21 s12 s22. */
enum { SURFACE_PARTIALS = 9 };
extern const int surface_orders[SURFACE_PARTIALS][2];

bool surface_create(Surface *surface, Arena *arena, size_t x_count, size_t y_count);

/* A partial derivative at a point; NaN outside, unless `outside` says how to go on. */
double surface_value(const Surface *surface, const double point[2], const int order[2],
                     Extrapolation outside, size_t cursor[2]);

/* The five numbers that fix a quartic on an interval. */
typedef struct {
    double value, next_value, slope, next_slope, bend;
} QuarticEnds;

/* Its third and fourth derivative at the left end, given 1 / width. */
static inline void quartic_upper(QuarticEnds ends, double inverse, double *third, double *fourth)
{
    double chord = (ends.next_value - ends.value) * inverse;
    double left = (chord - ends.slope) * inverse, right = (chord - ends.next_slope) * inverse;
    *third = (18 * left + 6 * right - 6 * ends.bend) * inverse;
    *fourth = (12 * ends.bend - 48 * left - 24 * right) * inverse * inverse;
}

#endif
