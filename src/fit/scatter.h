/* Heights z at scattered places (x, y) have no curve, but a smoother would fit one to y and one to
 * z without complaint. These tell such rows from two quantities that were measured against x. */
#ifndef FIT_SCATTER_H
#define FIT_SCATTER_H

#include <stdbool.h>
#include <stddef.h>

/* Whether y, in the order of x, varies as much from row to row as it does over all. NaNs are passed
 * over, and too few values show nothing. */
bool scatter_has_no_trend(const double *y, size_t count);

/* Whether y covers its range evenly, as places do and noise does not. */
bool scatter_is_even(const double *y, size_t count);

/* Whether z is foretold much better by the nearest row in both x and y than by that in x alone. */
bool scatter_is_surface(const double *x, const double *y, const double *z, size_t count);

#endif
