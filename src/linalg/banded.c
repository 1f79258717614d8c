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

/* Leaves the multipliers below the diagonal, and the inverse of the pivot on it. `down` and
 * `across` are how far the band reaches from there. */
ALWAYS_INLINE bool eliminate(const Banded *matrix, size_t k, size_t down, size_t across)
{
    size_t stride = matrix->width - 1, best = 0;
    double *pivot = banded_row(matrix, k) + k;
    for (size_t i = 1; i <= down && !matrix->totally_positive; i++)
        best = fabs(pivot[i * stride]) > fabs(pivot[best * stride]) ? i : best;
    matrix->exchange[k] = (unsigned char)best;
    for (size_t j = 0; best > 0 && j <= across; j++) {
        double kept = pivot[j];
        pivot[j] = pivot[best * stride + j];
        pivot[best * stride + j] = kept;
    }
    double inverse = pivot[0] = 1 / pivot[0];
    for (size_t i = 1; i <= down; i++) {
        double *row = pivot + i * stride, multiplier = row[0] *= inverse;
        for (size_t j = 1; j <= across; j++)
            row[j] -= multiplier * pivot[j];
    }
    return isfinite(inverse);
}

/* The quartic's band, two below and one above, is solved so often that it pays to unroll it. */
static bool is_narrow(const Banded *matrix)
{
    return matrix->below == 2 && matrix->above == 1 && matrix->count > 3;
}

bool banded_factor(const Banded *matrix)
{
    size_t k = 0, count = matrix->count;
    bool regular = true;
    for (size_t end = is_narrow(matrix) ? count - 3 : 0; k < end; k++)
        regular &= eliminate(matrix, k, 2, 3);
    for (; k < count; k++)
        regular &= eliminate(matrix, k, fewer(matrix->below, count - 1 - k),
                             fewer(matrix->below + matrix->above, count - 1 - k));
    return regular;
}

static void solve_narrow(const Banded *matrix, double *right)
{
    size_t count = matrix->count;
    double here = right[0], next = right[1];
    for (size_t k = 0; k < count; k++) {
        double third = k + 2 < count ? right[k + 2] : 0;
        int exchange = matrix->exchange[k];
        double value = right[k] = exchange == 0 ? here : exchange == 1 ? next : third;
        double one = exchange == 1 ? here : next, two = exchange == 2 ? here : third;
        here = k + 1 < count ? one - banded_row(matrix, k + 1)[k] * value : 0;
        next = k + 2 < count ? two - banded_row(matrix, k + 2)[k] * value : 0;
    }
    double after[3] = {0, 0, 0};
    for (size_t k = count; k-- > 0;) {
        const double *row = banded_row(matrix, k) + k;
        right[k] = (right[k] - row[3] * after[2] - row[2] * after[1] - row[1] * after[0]) * row[0];
        after[2] = after[1];
        after[1] = after[0];
        after[0] = right[k];
    }
}

void banded_solve(const Banded *matrix, double *right)
{
    size_t count = matrix->count;
    if (is_narrow(matrix)) {
        solve_narrow(matrix, right);
        return;
    }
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
