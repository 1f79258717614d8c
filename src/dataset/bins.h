/* The interval that each row's value belongs to. */
#ifndef DATASET_BINS_H
#define DATASET_BINS_H

#include "dataset/dataset.h"
#include "time/step.h"

typedef enum { BINS_DETECT, BINS_CENTERS, BINS_START, BINS_END, BINS_BOUNDS } BinRule;

#define NO_ITEM SIZE_MAX

/* Bins lie edge to edge. A hole between rows is a bin with no item. */
typedef struct {
    BinRule rule; /* as settled */
    size_t count;
    double *edge;
    size_t *item;
    size_t first_item, item_count; /* the items that are bins, rather than an edge alone */
} Bins;

typedef struct {
    BinRule rule;
    bool totals;
    double max_gap; /* along the axis; infinite for none */
} BinOptions;

bool bins_build(Bins *bins, const Dataset *dataset, const BinOptions *options, Arena *arena,
                const Listener *listener, Problem *problem);

#endif
