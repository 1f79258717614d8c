/* One column of a dataset as the points or bins of one fit. */
#ifndef DATASET_SERIES_H
#define DATASET_SERIES_H

#include "dataset/bins.h"

/* Points have no missing values. Bins have count + 1 edges in t, and NaN for a missing mean. */
typedef struct {
    size_t count;
    bool binned;
    const double *t, *y, *extra;
    Selection items;        /* of the dataset, counted without those left out */
    const size_t *left_out; /* for each item without a value, how many with one came before it */
    size_t left_out_count;
} Series;

/* The dataset's item that a point or bin came from; NO_ITEM for a hole between bins. */
size_t series_item(const Series *series, size_t point);

/* `bins` is NULL for points. With `totals`, values are divided by their bin's width. */
bool series_build(Series *series, const Dataset *dataset, size_t column, const Bins *bins,
                  bool totals, Arena *arena, Problem *problem);

/* Takes the data up to the first gap longer than `max_gap` off the front of `rest`. */
Series series_take_run(Series *rest, const Axis *axis, double max_gap);

#endif
