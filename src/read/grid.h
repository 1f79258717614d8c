/* Rows x y z, or a matrix, as a full rectangular grid. */
#ifndef READ_GRID_H
#define READ_GRID_H

#include "read/dataset.h"

typedef struct {
    size_t count[2];
    double *nodes[2];
    double *z; /* y runs fastest */
} Grid;

bool grid_build(Grid *grid, const Sheet *sheet, const Selection *rows, Duplicates duplicates,
                Arena *arena, const Listener *listener, Problem *problem);

#endif
