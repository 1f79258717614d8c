/* The C3 quartic interpolant along one line of points. It is linear in the values, so a mesh is
 * prepared once and then serves any number of lines. */
#ifndef FIT_SOLVERS_QUARTIC_LINE_H
#define FIT_SOLVERS_QUARTIC_LINE_H

#include "fit/solvers/collocation.h"

typedef struct {
    Data mesh; /* only count and t */
    size_t break_count;
    const double *breaks;
    bool differences; /* estimate the ends as Kobza (1996) does */

    /* Knots at the points. The mode is the spline of zero values and end slopes with s'' = 1 at
     * the left end; `share` turns a spline's jumps of s'''' into the amount of mode in it. */
    Banded matrix;
    double *inverse, *mode_slope, *mode_moment, *share;

    /* Knots halfway between them. */
    bool midpoints;
    Collocation collocation;
    double *coefficients;
} QuarticMesh;

/* What is prescribed on a line; NaN is estimated. */
typedef struct {
    double slope[2];
    double moment;
    size_t moment_point;
} QuarticGiven;

#define QUARTIC_NOTHING_GIVEN ((QuarticGiven){{(double)NAN, (double)NAN}, (double)NAN, 0})

bool quartic_prepare(QuarticMesh *mesh, Arena *arena, Data points, const Settings *settings,
                     Problem *problem);

/* Fills s, s' and s'' at the breaks. False if s'' cannot be prescribed at that point, or if, with
 * knots at the midpoints, rounding errors would decide the curve. */
bool quartic_fit_line(const QuarticMesh *mesh, const double *y, QuarticGiven given,
                      double *const out[3]);

/* The same for the data of a fit, with knots at the points, into its spline. The matrix is
 * released as soon as it has served, which saves a third of the memory. */
bool quartic_fit_only_line(Fit *fit, QuarticGiven given);

/* How far a curve strays from the data near it, and after which point. */
typedef struct {
    double stray;
    size_t point;
} Ringing;

/* With knots at the points, a line rings where it strays by more than the data vary nearby.
 * Replaces `*worst` if this line rings more. */
void quartic_find_ringing(const Data *line, const double *slope, const double *moment,
                          Ringing *worst);

#endif
