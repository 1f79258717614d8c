/* A series of points as it is fitted: in logarithms, with its angles unwrapped, or folded into one
 * period. The point of a problem is an index into the series as it was given. */
#ifndef DATASET_TRANSFORM_H
#define DATASET_TRANSFORM_H

#include "dataset/series.h"
#include "spline/scale.h"

/* Which points may not lead the others round a turn. */
typedef struct {
    bool weighted; /* those of no weight */
    bool robust;   /* outliers */
} Unwrapping;

bool series_rescale(Series *series, Scale scale, Unwrapping how, Arena *arena, Problem *problem);

/* Folds t into the period that starts at the first, and closes it with a copy of the first point.
 * Points of one phase merge by `rule`. */
bool series_fold(Series *series, double period, Duplicates rule, Arena *arena, Problem *problem);

#endif
