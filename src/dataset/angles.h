/* Unwraps angles: adds whole turns to each, so that the curve takes the short way between them. */
#ifndef DATASET_ANGLES_H
#define DATASET_ANGLES_H

#include "dataset/series.h"
#include "spline/mapping.h"

/* In the order of t. Points of no weight, and outliers if `robust`, lead no others round a turn.
 * `weights` may be NULL. Each is false if memory runs out. */
bool unwrap_in_order(Series *series, double wrap, const double *weights, bool robust, Arena *arena);

/* In the order of their phases, for points from any number of periods. `*rise` is what the angle
 * gains over one. */
bool unwrap_by_phase(Series *series, const Mapping *mapping, const double *weights, bool robust,
                     double *rise, Arena *arena);

#endif
