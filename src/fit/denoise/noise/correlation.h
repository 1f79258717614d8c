/* How alike the noise of neighbours is, as a first-order autoregression, AR(1). */
#ifndef FIT_DENOISE_NOISE_CORRELATION_H
#define FIT_DENOISE_NOISE_CORRELATION_H

#include "fit/denoise/solver/points.h"

/* Sets the points' correlation, or leaves it 0 if there is doubt that what it would explain is
 * noise. These two functions return false if memory runs out. */
bool correlation_choose(Points *points);

/* The correlation of the residuals of readings that follow each other in time, or 0 if it is not
 * clearly positive. */
bool correlation_of_residuals(const Points *points, double *correlation);

/* How many correlated points are worth one independent one, to a curve that is smooth beside them.
 */
static inline double redundancy_of(double correlation)
{
    return (1 + correlation) / (1 - correlation);
}

#endif
