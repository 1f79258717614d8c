#include "fit/solvers/bspline.h"

#include <string.h>

/* The inverse of the support's width, for B-spline j of degree d - 1. */
static double inverse_support(const LocalKnots *knots, int d, int j)
{
    return 1 / (knots->before[d - 1 - j] + knots->after[j]);
}

/* The coefficients are differenced once for each order, and the B-splines of every degree come
 * from one pass of the Cox-de Boor recurrence. */
void bspline_derivatives(const LocalKnots *knots, const double *coefficients, double x,
                         double *derivative)
{
    double basis[MAX_DEGREE + 1][MAX_DEGREE + 1], inverse[MAX_DEGREE + 1][MAX_DEGREE];
    basis[0][0] = 1;
    for (int d = 1; d <= knots->degree; d++) {
        double carried = 0;
        for (int j = 0; j < d; j++) {
            inverse[d][j] = inverse_support(knots, d, j);
            double share = basis[d - 1][j] * inverse[d][j];
            basis[d][j] = carried + (knots->after[j] - x) * share;
            carried = (knots->before[d - 1 - j] + x) * share;
        }
        basis[d][d] = carried;
    }
    double local[MAX_DEGREE + 1];
    memcpy(local, coefficients, ((size_t)knots->degree + 1) * sizeof(double));
    for (int d = knots->degree; d >= 0; d--) {
        double sum = 0;
        for (int j = 0; j <= d; j++)
            sum += local[j] * basis[d][j];
        derivative[knots->degree - d] = sum;
        for (int j = 0; j < d; j++)
            local[j] = (local[j + 1] - local[j]) * d * inverse[d][j];
    }
}

/* Gauss-Legendre quadrature adds positive terms only, so even a tiny integral keeps its digits. */
void bspline_integrals(const LocalKnots *knots, const WeightedPart *part,
                       double integral[2][MAX_DEGREE + 1])
{
    enum { NODES = 4 };
    static const double node[NODES] = {0.069431844202973712, 0.33000947820757187,
                                       0.66999052179242813, 0.93056815579702629};
    static const double gauss[NODES] = {0.17392742256872693, 0.32607257743127307,
                                        0.32607257743127307, 0.17392742256872693};
    double x[NODES], basis[MAX_DEGREE + 1][NODES];
    for (int n = 0; n < NODES; n++) {
        x[n] = part->start + part->width * node[n];
        basis[0][n] = part->width * gauss[n];
    }
    for (int d = 1; d <= knots->degree; d++) {
        double carried[NODES] = {0};
        for (int j = 0; j < d; j++) {
            double inverse = inverse_support(knots, d, j);
            for (int n = 0; n < NODES; n++) {
                double share = basis[j][n] * inverse;
                basis[j][n] = carried[n] + (knots->after[j] - x[n]) * share;
                carried[n] = (knots->before[d - 1 - j] + x[n]) * share;
            }
        }
        memcpy(basis[d], carried, sizeof carried);
    }
    for (int j = 0; j <= knots->degree; j++) {
        double falling = 0, rising = 0;
        for (int n = 0; n < NODES; n++) {
            falling += basis[j][n] * node[NODES - 1 - n];
            rising += basis[j][n] * node[n];
        }
        for (int k = 0; k < 2; k++)
            integral[k][j] = part->weight[k][0] * falling + part->weight[k][1] * rising;
    }
}
