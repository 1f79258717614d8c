/* Properties of a finished spline or surface. */
#ifndef SPLINE_MEASURE_H
#define SPLINE_MEASURE_H

#include "base/numeric.h"
#include "spline/surface.h"

/* The integral of the square of a derivative. */
double spline_energy(const Spline *spline, int order);

/* The highest derivative, below the degree, that is continuous to rounding at every break. */
int spline_continuity(const Spline *spline);

/* The sum of the magnitudes of a derivative's terms at the end of a piece: a bound on the
 * derivative, and the scale of its rounding error. */
double spline_piece_size(const Spline *spline, size_t row, int order);

/* The first of the pieces [first, last) that is not finite, has no width, or misses the start of
 * the next by more than `slack` and its own rounding error; or `last`. Steps need not meet.
 * `*hull` grows to hold, loosely, all the values of the pieces on the way. */
size_t spline_first_unsound(const Spline *spline, size_t first, size_t last, double slack,
                            Extent *hull);

/* A place where a derivative lies outside some limits. */
typedef struct {
    double distance; /* from the nearer limit; 0 if there is no such place */
    double t, value;
} Excursion;

/* Replaces `*worst` if a derivative goes further outside `limits` on the pieces [first, last),
 * which must be finite. The distance is right to five digits. */
void spline_find_excursion(const Spline *spline, size_t first, size_t last, int order,
                           Extent limits, Excursion *worst);

/* The first of those pieces on which a quick bound does not rule that out, or `last`. */
size_t spline_first_doubtful(const Spline *spline, size_t first, size_t last, int order,
                             Extent limits);

/* Where a surface goes far outside `limits`, as `point`. Only the cells around the steepest
 * node of each line are sampled, so the place need not be the furthest of all. */
Excursion surface_excursion(const Surface *surface, Extent limits, double point[2]);

#endif
