/* From a Fit to a Task: the units of y, the demands in those units, and the sites. */
#ifndef FIT_PIECEWISE_SETUP_H
#define FIT_PIECEWISE_SETUP_H

#include "fit/fit.h"
#include "fit/piecewise/solver/draft.h"

typedef struct {
    Fit *fit;
    Workshop shop;
    Task task;                  /* with the weighted mean of the replicates at each site */
    double level, unit;         /* the user's y is level + unit y; the unit is a power of two */
    const double *least, *most; /* of the replicates at each site */
    const double *replicates;   /* how many there are at each, or NULL for one */
    size_t rows;                /* that have weight */
    double scatter;             /* the sum of squares of the replicates about their means */
} PiecewiseFit;

/* Records any failure in the fit. */
bool piecewise_prepare(PiecewiseFit *self, Fit *fit);

/* How many values and slopes are prescribed at the ends. */
size_t pin_count(const Task *task);

#endif
