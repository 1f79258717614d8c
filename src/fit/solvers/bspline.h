/* The B-splines that are not zero on one piece (de Boor's BSPLVB and BVALUE). */
#ifndef FIT_SOLVERS_BSPLINE_H
#define FIT_SOLVERS_BSPLINE_H

#include "spline/spline.h"

/* The knots around a piece, as distances from its left end, so that a narrow piece far from t = 0
 * keeps its digits. before[0] is 0, and after[0] is the piece's width. */
typedef struct {
    int degree;
    double before[MAX_DEGREE], after[MAX_DEGREE];
} LocalKnots;

/* The derivatives from 0 to the degree of the spline with these coefficients, at a distance x
 * from the piece's left end. */
void bspline_derivatives(const LocalKnots *knots, const double *coefficients, double x,
                         double *derivative);

/* A part of a piece, and a linear weight on it for each of two integrals. */
typedef struct {
    double start, width;
    double weight[2][2]; /* for each integral, at either end of the part */
} WeightedPart;

/* The integrals of each B-spline times each weight. They are exact up to degree 6. */
void bspline_integrals(const LocalKnots *knots, const WeightedPart *part,
                       double integral[2][MAX_DEGREE + 1]);

#endif
