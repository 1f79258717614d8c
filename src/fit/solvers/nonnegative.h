/* The function S >= 0 of least integral of S'^2 that has a given mean on each bin. It is the
 * curve of meanvalue --nonnegative, and the slope of monotone.
 *
 * Between its values a and b at the edges of a bin of width h and mean g, S is one parabola if
 * a - sqrt(ab) + b <= 3g. Otherwise it falls to zero along one, rests, and rises along another.
 * The energy is a convex function of the edge values, which Newton's method minimises. */
#ifndef FIT_SOLVERS_NONNEGATIVE_H
#define FIT_SOLVERS_NONNEGATIVE_H

#include "fit/fit.h"

typedef struct {
    Data bins;     /* means are 0 or more, or NaN; no two NaNs are neighbours */
    double *value; /* at each edge */
    bool *pinned;  /* the value is fixed */
} Profile;

/* Starts each value at the smaller mean beside it, and pins the edges of empty bins to zero. */
bool profile_create(Profile *profile, Fit *fit, Data bins);

/* Finds the values that are not pinned. With `periodic`, the first and last are one. */
bool profile_solve(const Profile *profile, Fit *fit, bool periodic);

/* One parabola of S, from `start` to the next part or the end of the bin. */
typedef struct {
    double start, value, slope, bend;
} Part;

enum { MAX_PARTS = 3 };
size_t profile_parts(const Profile *profile, size_t bin, Part parts[MAX_PARTS]);

#endif
