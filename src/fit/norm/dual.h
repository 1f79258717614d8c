/* The dual of the least-norm problem. The dual variables a, one at each point, define a broken
 * line u. For finite p, f'' = sign(u) |u|^r with r = 1 / (p - 1). For p = infinity, f'' is u
 * clamped to a bound. In either case f'' is 0 where u is outside the cone. The integral of f''
 * against the hat function at each point must be the change of slope there. */
#ifndef FIT_NORM_DUAL_H
#define FIT_NORM_DUAL_H

#include "fit/solvers/cone.h"

/* f'' is counted in `unit`s, which keeps high powers of it within the range of a double. */
typedef struct {
    Cone cone; /* `change` and `negligible` are in units too */
    double unit;
    double exponent; /* r, or 0 for p = infinity */
    double bound;    /* on |f''|, for p = infinity */
    bool slope_given[2];
} Dual;

/* Whether a[i] is an unknown, with an equation of its own. Otherwise it is 0. */
static inline bool has_equation(const Dual *dual, size_t i)
{
    const signed char *bend = dual->cone.bend;
    if (i == 0 || i + 1 == dual->cone.data->count)
        return dual->slope_given[i > 0];
    return bend[i - 1] != BEND_STRAIGHT || bend[i] != BEND_STRAIGHT;
}

/* The integral of the hat function at point i, which is cut in half at an end. */
static inline double hat_area(const Data *data, size_t i)
{
    return (data->t[fewer(i + 1, data->count - 1)] - data->t[i - (i > 0)]) / 2;
}

/* The integrals of f'' against the falling and the rising hat function of a stretch of width 1,
 * and their derivatives by u at its two ends. */
typedef struct {
    double left, right;
    double left_left, mixed, right_right;
} HatIntegrals;

/* u runs from `from` to `to`. */
HatIntegrals hat_integrals(const Dual *dual, Bend bend, double from, double to);

/* f'' for a value of u. */
double second_derivative(const Dual *dual, Bend bend, double u);

/* The inverse of that, where neither the cone nor the bound is in the way. */
double dual_value_for(const Dual *dual, double second);

#endif
