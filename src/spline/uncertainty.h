/* How sure a fitted curve is: what confidence and prediction bands are made from. */
#ifndef SPLINE_UNCERTAINTY_H
#define SPLINE_UNCERTAINTY_H

#include "base/numeric.h"
#include "spline/spline.h"

/* At a break of a monotone spline: the standard error, and the nearest breaks before and after at
 * which that is less, or SIZE_MAX. */
typedef struct {
    double error;
    size_t surer[2];
} BreakError;

/* Variances are in units of y_unit squared, so that none overflows. */
typedef struct Uncertainty {
    size_t pieces;
    int degree;
    const double *breaks;
    /* For each piece in turn, the covariances of the coefficients of 1, s, ... s^degree, where s
     * runs from 0 to 1 across it: the upper triangle, row by row. */
    const double *covariance;
    const double *noise; /* the variance of a new measurement at each break */
    double y_unit;
    double residual_df; /* the degrees of freedom of the noise's estimate */
    Extent bounds;      /* that the curve is known to keep; infinite for none */
    bool periodic;
    int trend; /* 1 or -1 if the curve is known to rise or to fall, and then: */
    const BreakError *at_break;
} Uncertainty;

/* How many standard errors a band reaches to either side, to cover `percent`. */
double uncertainty_multiplier(const Uncertainty *uncertainty, double percent);

/* The standard error of the sum of factor[k] times derivative k at x; with `noise`, of that and a
 * new measurement's noise. Beyond the breaks, the end's Taylor polynomial of `degree` goes on.
 * `*cursor` remembers the piece, from 0. */
double uncertainty_error(const Uncertainty *uncertainty, double x, const double factor[4],
                         int degree, bool noise, size_t *cursor);

/* Lets the bands of a spline that is known to follow `trend` profit from that. `uncertainty` is the
 * spline's own. False if memory runs out. */
bool uncertainty_add_trend(Uncertainty *uncertainty, const Spline *spline, int trend, Arena *arena);

/* Narrows `band`, of `multiplier` standard errors about the spline's `value` at x within its
 * breaks, by the trend and the bounds. `noise` says whether it is the band of a new measurement. */
Extent uncertainty_narrow(const Spline *spline, double x, double value, Extent band,
                          double multiplier, bool noise, size_t row);

#endif
