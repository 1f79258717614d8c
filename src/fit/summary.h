/* How a finished fit relates to its data. */
#ifndef FIT_SUMMARY_H
#define FIT_SUMMARY_H

#include "fit/method.h"

/* Fills in what the method itself does not: points, continuity, energy and the deviations. */
void summarize(const Method *method, Fit *fit);

/* The largest distance of a surface from its data. */
double grid_deviation(const GridFit *fit);

#endif
