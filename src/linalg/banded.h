/* Banded systems, by LU factorization with partial pivoting. Factor once, solve often. */
#ifndef LINALG_BANDED_H
#define LINALG_BANDED_H

#include "base/memory.h"

typedef struct {
    size_t count;
    size_t below, above; /* diagonals on either side of the main one */
    size_t width;        /* of a stored row, with room for what exchanges bring in */
    double *entries;
    unsigned char *exchange; /* how far below row i its pivot was found */
    /* A totally positive matrix is factored without exchanges, which is stable entry by entry
     * (de Boor and Pinkus). Exchanges would mix its tiny entries with large ones. */
    bool totally_positive;
} Banded;

/* A matrix of zeros. False if memory runs out. */
bool banded_create(Banded *matrix, Arena *arena, size_t count, size_t below, size_t above);
void banded_clear(const Banded *matrix);

/* Row i, to be indexed by column, within the band. */
static inline double *banded_row(const Banded *matrix, size_t i)
{
    return matrix->entries + (i * (matrix->width - 1) + matrix->below);
}

/* False if the matrix is singular. */
bool banded_factor(const Banded *matrix);
void banded_solve(const Banded *matrix, double *right);

#endif
