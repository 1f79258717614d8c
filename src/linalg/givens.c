#include "linalg/givens.h"

/* Back substitution, with Takahashi's recurrence for the inverse. */
void triangle_solve(const Triangle *triangle, double x[UNKNOWNS],
                    double inverse[UNKNOWNS][UNKNOWNS])
{
    for (int k = UNKNOWNS - 1; k >= 0; k--) {
        const double *row = triangle->row[k];
        x[k] = row[RIGHT_SIDE];
        for (int j = k + 1; j < UNKNOWNS; j++)
            x[k] -= row[j] * x[j];
        for (int i = UNKNOWNS - 1; i >= k; i--) {
            double entry = i == k ? 1 / row[k] : 0;
            for (int j = k + 1; j < UNKNOWNS; j++)
                entry -= row[j] * inverse[j][i];
            inverse[k][i] = inverse[i][k] = entry;
        }
    }
}
