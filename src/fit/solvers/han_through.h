/* Makes Han's cubic pass through chosen inner points, by changing its moments as little as
 * possible and none of their signs. splfit-methods(7) states the problem. */
#ifndef FIT_SOLVERS_HAN_THROUGH_H
#define FIT_SOLVERS_HAN_THROUGH_H

#include "fit/fit.h"

/* Indices of points in ascending order, the first and the last among them. */
typedef struct {
    size_t count;
    size_t *point;
} Chosen;

bool han_pass_through(Fit *fit, double *moment, Chosen *chosen);

#endif
