#include "linalg/tridiagonal.h"

/* Solves rows `first` on as if x[first-1] and x[count] were 0. If `first` is not 0, it also
 * solves for the row sums as a second right side. Rows are divided by their pivots on the way. */
static inline void eliminate(const Tridiagonal *system, size_t first)
{
    const double *lower = system->lower;
    double *sum = system->sum, *upper = system->upper, *right = system->right;
    double excess = 1, carried = 0, carried_sum = 0;
    for (size_t i = first; i < system->count; i++) {
        excess = sum[i] - lower[i] * excess;
        double inverse = 1 / (excess - upper[i]);
        excess *= inverse;
        upper[i] *= inverse;
        right[i] = carried = (right[i] - lower[i] * carried) * inverse;
        if (first > 0)
            sum[i] = carried_sum = (sum[i] - lower[i] * carried_sum) * inverse;
    }
    for (size_t i = system->count - 1; i-- > first;) {
        right[i] = carried = right[i] - upper[i] * carried;
        if (first > 0)
            sum[i] = carried_sum = sum[i] - upper[i] * carried_sum;
    }
}

void tridiagonal_solve(const Tridiagonal *system)
{
    eliminate(system, 0);
}

/* With x = x[0] + u and u[0] = 0 the other rows are an ordinary system, for the right side less
 * x[0] times the row sums. Row 0 then gives x[0]. */
void cyclic_solve(const Tridiagonal *system)
{
    size_t last = system->count - 1;
    double *sum = system->sum, *right = system->right;
    if (last == 0) {
        right[0] /= sum[0];
        return;
    }
    eliminate(system, 1);
    double before = system->lower[0], after = system->upper[0];
    right[0] = (right[0] - after * right[1] - before * right[last]) /
               (sum[0] - after * sum[1] - before * sum[last]);
    for (size_t i = 1; i <= last; i++)
        right[i] += right[0] * (1 - sum[i]);
}

void symmetric_solve(size_t count, const double *diagonal, const double *upper, double *right,
                     double *work)
{
    double coupling = 0, ratio = 0, carried = 0;
    for (size_t i = 0; i < count; i++) {
        double inverse = 1 / (diagonal[i] - coupling * ratio);
        right[i] = carried = (right[i] - coupling * carried) * inverse;
        coupling = upper[i];
        work[i] = ratio = coupling * inverse;
    }
    for (size_t i = count - 1; i-- > 0;)
        right[i] = carried = right[i] - work[i] * carried;
}
