/* Polynomials as code has them: the coefficients of powers of x, the distance from an origin. */
#ifndef WRITE_CODE_CURVE_TERMS_H
#define WRITE_CODE_CURVE_TERMS_H

#include "spline/scale.h"

#include <stddef.h>

/* Horner's rule nests a bracket for each, and C promises only 63 levels of them. */
enum { MOST_TERMS = 60 };

typedef struct {
    size_t count;
    double *at; /* at[k] is the coefficient of x^k */
} CodeTerms;

double terms_value(CodeTerms terms, double x);

/* The sum of the terms' sizes at x, which bounds the value from -x to x. */
double terms_size(CodeTerms terms, double x);

/* `width`, halved until the terms no longer cancel over it to the loss of two digits. */
double terms_reach(CodeTerms terms, double width);

/* Moves the origin to x = `distance`. */
void terms_shift(CodeTerms terms, double distance);

/* Zeroes the terms from `first` on that are no larger than `size` at x, and drops zeros from the
 * end, down to one term. */
void terms_trim(CodeTerms *terms, size_t first, double x, double size);

/* offset + factor(x) exp(exponent(x)). A polynomial of no terms is left out of the product. */
typedef struct {
    double offset;
    CodeTerms factor, exponent;
} Expansion;

double expansion_value(const Expansion *expansion, double x);

/* Room for any expansion. */
typedef struct {
    double factor[MOST_TERMS], exponent[MOST_TERMS];
} ExpansionRoom;

Expansion expansion_copy(const Expansion *expansion, ExpansionRoom *room);

/* The highest order that expand_derivative can take for a spline of this degree. */
int highest_expandable(Scale scale, int degree);

/* A derivative by t of the user's curve, about g->x. Under log t it is t^order times that. */
Expansion expand_derivative(Scale scale, const Taylor *g, int order, ExpansionRoom *room);

/* The integral over t, which is `area` at g->x. Under a logarithm this is a power series, and
 * `*width` is halved until the series is good to rounding over it. */
Expansion expand_integral(Scale scale, const Taylor *g, double area, double *width,
                          ExpansionRoom *room);

/* The same in closed form, for beyond data that span `width`. Under log y, g must be a line. */
Expansion expand_endless_integral(Scale scale, const Taylor *g, double area, double width,
                                  ExpansionRoom *room);

#endif
