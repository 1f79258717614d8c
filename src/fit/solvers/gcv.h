/* How much to smooth: a given parameter, cutoff or degrees of freedom, or the least generalised
 * cross-validation score (Craven and Wahba 1979), which a scan and nested grids find.
 *
 * Both smoothers minimise squares / stiffness + energy, and one sweep of their Kalman filter gives
 * that minimum and the determinant of its equations. Their derivatives by log(stiffness) are the
 * residual sum of squares and the trace of the smoother, so scoring a candidate stores nothing. */
#ifndef FIT_SOLVERS_GCV_H
#define FIT_SOLVERS_GCV_H

#include "fit/fit.h"
#include "fit/solvers/autodiff.h"

typedef struct {
    double squares;     /* of the residuals, weighted */
    double residual_df; /* the count of values less the fit's degrees of freedom */
} Score;

/* One pass over the data scores a candidate in each lane. */
typedef struct {
    double stiffness[LANES];
    Score score[LANES];
} Sweep;

typedef struct {
    void (*sweep)(const void *context, Sweep *sweep);
    const void *context;
    size_t values;       /* that the fit could pass through */
    size_t observations; /* more than `values` if there are replicates */
    double scatter;      /* the squares of replicates about their means */
    size_t least_df;
    double stiffest;    /* where the fit has all but reached its smoothest form */
    double at_cutoff;   /* the stiffness that halves a wave of the cutoff's period */
    double weight_unit; /* the weights were divided by this */
    bool inverse;       /* the parameter is 1 / stiffness */
    Remedy if_hardly_smoothed;
} Smoother;

/* The largest weight of a value, or 0 with a problem if there is none above zero. */
double smoothing_weight_unit(Fit *fit);

/* Settles the stiffness, and notes the parameter and the degrees of freedom in the summary. */
bool smoothing_choose(const Smoother *smoother, Fit *fit, double *stiffness);

#endif
