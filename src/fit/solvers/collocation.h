/* Interpolation by splines of degree 4, 5 and 7. Odd degrees have their knots at the points, and
 * degree 4 halfway between them.
 *
 * This is B-spline collocation (de Boor's SPLINT) after two divided differences. The unknowns are
 * the B-spline coefficients of f'', and by Peano's theorem the integral of f'' against the hat
 * function at a point is the data's change of slope there. So constants and lines never enter the
 * banded system, which on uneven t would magnify their rounding errors without limit. */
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
    size_t count;  /* of the B-splines of f; f'' has two fewer */
    double *knots; /* count + degree + 1; those beyond the data mean nothing if it is periodic */
    size_t passed; /* candidates for a knot that a left end with few conditions passes over */
    bool periodic;
    EndRow end_rows[2][3]; /* from the outermost in */
    size_t end_count[2];
    Banded matrix;
    double *work;
    double *y; /* of the last solve */
} Collocation;

/* Sets up and factors the system for the data's t, from the degree and ends of the settings. */
bool collocation_create(Collocation *system, Arena *arena, const Data *data,
                        const Settings *settings, Problem *problem);

/* `coefficients` needs room for points + MAX_DEGREE. False if the rounding of y to doubles could
 * move the curve by more than a millionth of its size. */
bool collocation_solve(const Collocation *system, const double *y, double *coefficients);

/* Records that a spline cannot be computed accurately. Always false. */
bool collocation_refuse(Problem *problem);

/* All derivatives of the last solution at x, from the right but at the last point. `*cursor`
 * remembers the interval, from 0. */
void collocation_evaluate(const Collocation *system, const double *coefficients, double x,
                          size_t *cursor, double derivative[MAX_DEGREE + 1]);

#endif
