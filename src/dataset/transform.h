/* Takes a series of points through its mapping, to the values that a method fits: in logarithms,
 * folded into one period, with its angles unwrapped, and with weights for its error bars. */
#ifndef DATASET_TRANSFORM_H
#define DATASET_TRANSFORM_H

#include "dataset/series.h"
#include "spline/mapping.h"

typedef struct {
    const DatasetOptions *options;
    bool fold; /* into the mapping's period, with a closing point; not for replicates */
    bool
        level; /* take an angle's rise out, as a line from the first t, so that the values repeat */
    bool robust; /* outliers may not lead the other angles round a turn */
} Transform;

/* `*rise` is what an angle gains over the mapping's period: some whole turns. The point of a
 * problem is an index into the series as it is left. */
bool series_transform(Series *series, const Mapping *mapping, Transform how, double *rise,
                      Arena *arena, Problem *problem);

#endif
