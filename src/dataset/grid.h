/* Rows x y z, or a matrix, as a full rectangular grid. */
#ifndef DATASET_GRID_H
#define DATASET_GRID_H

#include "dataset/dataset.h"

typedef struct {
    size_t count[2];
    double *nodes[2];
    double *z; /* y runs fastest */
} Grid;

/* `heading` has a matrix's y, and is NULL for rows x y z. */
bool grid_build(Grid *grid, const Frame *frame, const Selection *rows, const double *heading,
                Duplicates duplicates, Arena *arena, Problem *problem);

#endif
