/* Many models as one, with their tracks side by side on an axis that spans them all. */
#ifndef WRITE_RESULTS_MERGE_H
#define WRITE_RESULTS_MERGE_H

#include "base/problem.h"
#include "spline/model.h"

typedef struct {
    Model *parts;
    size_t count, capacity;
    Arena arena; /* in which the models must have been fitted, unless they outlive the merge */
} Merge;

/* Keeps a function's fit, but not the data that it was fitted to. */
bool merge_add(Merge *merge, const Model *model, Problem *problem);

/* Times of day start on a first day in each part. Warns of one that would fit into the second day
 * of another, as 00:00 to 01:00 does beside 22:00 to 01:00. */
void merge_warn_of_midnight(const Merge *merge, const Listener *listener);

/* There must be a part. With `data_places`, the model gets the union of the parts' t. */
bool merge_finish(Merge *merge, Model *merged, bool data_places, Problem *problem);
void merge_free(Merge *merge);

#endif
