/* A polynomial, held as its derivatives at one place. */
#ifndef SPLINE_TAYLOR_H
#define SPLINE_TAYLOR_H

enum { MAX_DEGREE = 7, MAX_ORDER = 99 };

typedef struct {
    double x;
    int degree;
    double derivative[MAX_DEGREE + 1]; /* 0 beyond the degree */
} Taylor;

#endif
