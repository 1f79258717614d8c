#include "linalg/tridiagonal.h"

/* An elimination from one end: the sum and the right side of its latest row. */
typedef struct {
    double excess, carried;
} Front;

/* `behind` couples the row to the one already eliminated, and `ahead` to the next. Divides the row
 * by its pivot, and returns the inverse of that. */
static inline double advance_front(Front *front, double sum, double behind, double *ahead,
                                   double *right)
{
    double excess = sum - behind * front->excess, inverse = 1 / (excess - *ahead);
    front->excess = excess * inverse;
    *ahead *= inverse;
    *right = front->carried = (*right - behind * front->carried) * inverse;
    return inverse;
}

/* Solves rows `first` on as if x[first-1] and x[count] were 0. If `first` is not 0, it also
 * solves for the row sums as a second right side. */
static inline void eliminate(const Tridiagonal *system, size_t first)
{
    const double *lower = system->lower;
    double *sum = system->sum, *upper = system->upper, *right = system->right;
    double carried_sum = 0;
    Front front = {1, 0};
    for (size_t i = first; i < system->count; i++) {
        double inverse = advance_front(&front, sum[i], lower[i], &upper[i], &right[i]);
        if (first > 0)
            sum[i] = carried_sum = (sum[i] - lower[i] * carried_sum) * inverse;
    }
    double carried = front.carried;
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

/* Each step of an elimination waits for the division before it, so two overlap in the processor.
 * They meet at two rows, each of which then has only the other's unknown beside its own. */
void tridiagonal_solve_from_both_ends(const Tridiagonal *system)
{
    double *lower = system->lower, *upper = system->upper, *sum = system->sum, *x = system->right;
    size_t last = system->count - 1, i = 0, j = last;
    Front down = {1, 0}, up = {1, 0};
    for (; i < j; i++, j--) {
        advance_front(&down, sum[i], lower[i], &upper[i], &x[i]);
        advance_front(&up, sum[j], upper[j], &lower[j], &x[j]);
    }
    if (i == j)
        advance_front(&down, sum[j], lower[j], &upper[j], &x[j]);
    i = j + 1;
    double above = x[j] = (x[j] - upper[j] * x[i]) / (1 - upper[j] * lower[i]), below = above;
    for (; i <= last; i++) {
        x[i] = below = x[i] - lower[i] * below;
        if (j > 0) {
            j--;
            x[j] = above = x[j] - upper[j] * above;
        }
    }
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
