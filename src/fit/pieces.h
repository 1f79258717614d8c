/* Steps that several methods share. */
#ifndef FIT_PIECES_H
#define FIT_PIECES_H

#include "fit/fit.h"

/* Each of these allocates, and records a failure in the fit. */
double *fit_doubles(Fit *fit, size_t count);
bool fit_create(Fit *fit, int degree, size_t pieces);

/* A spline with a break at each point, where it takes the point's value. */
bool fit_through_points(Fit *fit, int degree);

/* The broken line through the points. */
bool fit_chords(Fit *fit);

/* How far rounding of t and y may have moved `slope`, that of the chord between two points. */
static inline double slope_error(const Data *data, size_t from, size_t to, double slope)
{
    const double *t = data->t, *y = data->y;
    return 2 * DBL_EPSILON *
           (fabs(y[from]) + fabs(y[to]) + fabs(slope) * (fabs(t[from]) + fabs(t[to]))) /
           (t[to] - t[from]);
}

/* change[i] = the slope after point i less the slope before it, or 0 where that is within the
 * rounding error of the three points. Both ends get 0. */
void slope_changes(const Data *data, double *change);

/* The index of the point at t, or NO_POINT. */
size_t point_at(const Data *data, double t);

/* Each end takes one condition, and a rule for the ends must be left an end to act on. */
bool check_one_per_end(const Settings *settings, Problem *problem);

/* Sets one row of a cubic. */
static inline void set_cubic(const Spline *spline, size_t row, double t, const double d[4])
{
    spline->breaks[row] = t;
    for (int k = 0; k < 4; k++)
        spline->derivative[k][row] = d[k];
}

/* Ends a spline after `pieces` pieces, at the point (t, y). */
void finish_pieces(Spline *spline, size_t pieces, double t, double y);

#endif
