/* Properties of a finished spline. */
#ifndef SPLINE_MEASURE_H
#define SPLINE_MEASURE_H

#include "spline/spline.h"

/* The integral of the square of a derivative. */
double spline_energy(const Spline *spline, int order);

/* The highest derivative, below the degree, that is continuous to rounding at every break. */
int spline_continuity(const Spline *spline);

/* Whether the pieces [first, last) stay finite, have width, and end where the next begins.
 * `size` is the magnitude of the data. */
bool spline_is_sound(const Spline *spline, size_t first, size_t last, double size);

#endif
