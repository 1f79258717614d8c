/* Interpolation by B-splines of degree 4 to 7, as one banded collocation system (de Boor's
 * SPLINT).
 * Odd degrees have their knots at the points, and degree 4 halfway between them. */
#ifndef FIT_SOLVERS_COLLOCATION_H
#define FIT_SOLVERS_COLLOCATION_H

#include "fit/fit.h"
#include "linalg/banded.h"

/* Coefficient `index`, counted from the end, of the derivative `order` has this value. For index
 * 0 that is the derivative at the end itself. */
typedef struct {
    int order;
    size_t index;
    double value;
} EndRow;

typedef struct {
    const double *t;
    size_t points;
    int degree;    /* lower than was asked for if there are too few points */
    size_t count;  /* of B-splines */
    double *knots; /* count + degree + 1 */
    bool periodic;
    EndRow end_rows[2][3];
    size_t end_count[2];
    Banded matrix;
    double *work;
} Collocation;

/* Sets up and factors the system for the data's t, from the degree and ends of the settings. */
bool collocation_create(Collocation *system, Arena *arena, const Data *data,
                        const Settings *settings, Problem *problem);

/* `coefficients` needs room for points + MAX_DEGREE. */
void collocation_solve(const Collocation *system, const double *y, double *coefficients);

/* All derivatives at x, from the right but at the last knot. */
void collocation_evaluate(const Collocation *system, const double *coefficients, double x,
                          size_t *cursor, double derivative[MAX_DEGREE + 1]);

#endif
