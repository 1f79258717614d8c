/* Zeros of a function of one variable. */
#ifndef ANSWER_ROOTS_H
#define ANSWER_ROOTS_H

#include <stddef.h>

typedef struct {
    double x, value;
} Point;

/* Returns the value at x, and sets the slope there. */
typedef double Differentiable(const void *context, double x, double *slope);

/* The zero between two points whose values differ in sign, to rounding. */
double root_between(Differentiable *function, const void *context, Point a, Point b);

enum { MAX_TERMS = 32 };

/* The sum of coefficient[k] s^k. */
typedef struct {
    int degree;
    double coefficient[MAX_TERMS];
} Polynomial;

void polynomial_differentiate(const Polynomial *polynomial, Polynomial *derivative);

/* Where a polynomial changes sign strictly between `from` and `to`, which lie in [-1, 1]. The
 * places ascend. Returns their count. */
size_t polynomial_sign_changes(const Polynomial *polynomial, double from, double to,
                               double places[MAX_TERMS]);

#endif
