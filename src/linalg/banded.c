#include "linalg/banded.h"

#include "base/numeric.h"

#include <string.h>

bool banded_create(Banded *matrix, Arena *arena, size_t count, size_t below, size_t above)
{
    *matrix = (Banded){.count = count, .below = below, .above = above};
    matrix->width = 2 * below + above + 1;
    matrix->entries = arena_zeroed(arena, count, matrix->width * sizeof(double));
    matrix->exchange = arena_get(arena, count, 1);
    return matrix->entries && matrix->exchange;
}

void banded_clear(const Banded *matrix)
{
    memset(matrix->entries, 0, matrix->count * matrix->width * sizeof(double));
}

/* Leaves the multipliers below the diagonal, and the inverses of the pivots on it. */
bool banded_factor(const Banded *matrix)
{
    for (size_t k = 0; k < matrix->count; k++) {
        size_t bottom = fewer(k + matrix->below, matrix->count - 1);
        size_t edge = fewer(k + matrix->below + matrix->above, matrix->count - 1);
        size_t best = k;
        for (size_t i = k + 1; i <= bottom; i++)
            if (fabs(banded_row(matrix, i)[k]) > fabs(banded_row(matrix, best)[k]))
                best = i;
        double *pivot = banded_row(matrix, k), *other = banded_row(matrix, best);
        matrix->exchange[k] = (unsigned char)(best - k);
        for (size_t j = k; best != k && j <= edge; j++) {
            double kept = pivot[j];
            pivot[j] = other[j];
            other[j] = kept;
        }
        double inverse = pivot[k] = 1 / pivot[k];
        if (!isfinite(inverse))
            return false;
        for (size_t i = k + 1; i <= bottom; i++) {
            double *row = banded_row(matrix, i);
            double multiplier = row[k] *= inverse;
            for (size_t j = k + 1; j <= edge; j++)
                row[j] -= multiplier * pivot[j];
        }
    }
    return true;
}

void banded_solve(const Banded *matrix, double *right)
{
    size_t count = matrix->count;
    for (size_t k = 0; k < count; k++) {
        double value = right[k + matrix->exchange[k]];
        right[k + matrix->exchange[k]] = right[k];
        right[k] = value;
        for (size_t i = fewer(k + matrix->below, count - 1); i > k; i--)
            right[i] -= banded_row(matrix, i)[k] * value;
    }
    for (size_t k = count; k-- > 0;) {
        const double *row = banded_row(matrix, k);
        double value = right[k];
        for (size_t j = fewer(k + matrix->below + matrix->above, count - 1); j > k; j--)
            value -= row[j] * right[j];
        right[k] = value * row[k];
    }
}
