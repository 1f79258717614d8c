#include "answer/roots.h"

#include "base/numeric.h"

#include <stdbool.h>

/* Enough halvings to cross the whole range of a double. */
enum { MAX_STEPS = 2200 };

/* Newton's method, safeguarded by bisection wherever a step leaves the bracket or fails to halve.
 */
double root_between(Differentiable *function, const void *context, Point a, Point b)
{
    double width = b.x - a.x, last_step = width;
    double x = a.x + width * (a.value / (a.value - b.value));
    if (!(x >= a.x && x <= b.x))
        x = a.x + (b.x - a.x) / 2;
    for (int i = 0; i < MAX_STEPS; i++) {
        double slope, value = function(context, x, &slope), step = value / slope;
        if (value == 0 || fabs(step) <= DBL_EPSILON * fabs(x))
            break;
        /* The error after so short a step is about its square. */
        if (fabs(step) <= 1e-9 * smaller(width, fabs(x)) && x - step >= a.x && x - step <= b.x)
            return x - step;
        *((value < 0) == (a.value < 0) ? &a : &b) = (Point){x, value};
        double next = x - step;
        if (!(next > a.x && next < b.x && fabs(step) <= fabs(last_step) / 2))
            next = a.x + (b.x - a.x) / 2;
        if (next <= a.x || next >= b.x)
            return fabs(a.value) < fabs(b.value) ? a.x : b.x;
        last_step = next - x;
        x = next;
    }
    return x;
}

void polynomial_differentiate(const Polynomial *polynomial, Polynomial *derivative)
{
    int degree = polynomial->degree;
    derivative->coefficient[0] = 0;
    for (int k = 1; k <= degree; k++)
        derivative->coefficient[k - 1] = k * polynomial->coefficient[k];
    derivative->degree = degree > 0 ? degree - 1 : 0;
}

static double evaluate(const void *context, double s, double *slope)
{
    const Polynomial *polynomial = context;
    double value = 0;
    *slope = 0;
    for (int k = polynomial->degree; k >= 0; k--) {
        *slope = *slope * s + value;
        value = value * s + polynomial->coefficient[k];
    }
    return value;
}

/* The formula that does not cancel. `size` bounds the coefficients, so that no square overflows. */
static size_t quadratic_sign_changes(const Polynomial *polynomial, double size, double from,
                                     double to, double *places)
{
    const double *c = polynomial->coefficient;
    double constant = c[0] / size, linear = c[1] / size,
           square = polynomial->degree > 1 ? c[2] / size : 0;
    double discriminant = linear * linear - 4 * square * constant;
    if (!(discriminant > 0))
        return 0;
    double q = -(linear + copysign(sqrt(discriminant), linear)) / 2;
    double low = smaller(q / square, constant / q), high = larger(q / square, constant / q);
    size_t count = 0;
    places[count] = low;
    count += low > from && low < to;
    places[count] = high;
    return count + (high > from && high < to);
}

/* Between neighbouring `places`, where it turns, a polynomial has at most one zero. */
static size_t zeros_between_turns(const Polynomial *polynomial, double from, double to,
                                  double *places, size_t turns)
{
    double slope;
    size_t count = 0;
    Point a = {from, evaluate(polynomial, from, &slope)};
    for (size_t i = 0; i <= turns; i++) {
        Point b = {i < turns ? places[i] : to, 0};
        b.value = evaluate(polynomial, b.x, &slope);
        if (sign_of(a.value) * sign_of(b.value) < 0)
            places[count++] = root_between(evaluate, polynomial, a, b);
        if (b.value != 0)
            a = b;
    }
    return count;
}

static double size_beyond_constant(const Polynomial *polynomial)
{
    double size = 0;
    for (int k = 1; k <= polynomial->degree; k++)
        size += fabs(polynomial->coefficient[k]);
    return size;
}

/* Goes down the derivatives to one that is a quadratic or keeps its sign, and up again. */
size_t polynomial_sign_changes(const Polynomial *polynomial, double from, double to,
                               double places[MAX_TERMS])
{
    Polynomial derivatives[MAX_TERMS];
    const Polynomial *lowest = polynomial;
    size_t depth = 0, count = 0;
    for (double size; (size = size_beyond_constant(lowest)) > fabs(lowest->coefficient[0]);
         lowest = &derivatives[depth++]) {
        if (lowest->degree <= 2) {
            count = quadratic_sign_changes(lowest, size, from, to, places);
            break;
        }
        polynomial_differentiate(lowest, &derivatives[depth]);
    }
    while (depth-- > 0)
        count = zeros_between_turns(depth > 0 ? &derivatives[depth - 1] : polynomial, from, to,
                                    places, count);
    return count;
}
