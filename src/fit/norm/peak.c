/* Bisection on the bound. Each trial carries the reachable set of one hat integral from left to
 * right, as in the reachability analysis of a double integrator with bounded input. */
#include "fit/norm/peak.h"

/* Where 0 <= f'' <= 1 on a stretch of width 1 and the left hat integral is given, the right one
 * is least if f'' is 1 first and then 0, and greatest if it is 0 first. */
static double least_right(double left)
{
    double length = 2 * left / (1 + sqrt(1 - 2 * left));
    return length * length / 2;
}

static double greatest_right(double left)
{
    return sqrt(2 * left) - left;
}

static Extent negated(Extent extent)
{
    return (Extent){-extent.high, -extent.low};
}

/* The right hat integrals that go with any of the left ones; empty if none is possible. `most` is
 * the bound times the width. Both limits rise with the left integral. */
static Extent reachable(Bend bend, double most, Extent left)
{
    if (bend == BEND_STRAIGHT)
        return left.low <= 0 && left.high >= 0 ? (Extent){0, 0} : (Extent){1, -1};
    if (bend == BEND_CONCAVE)
        left = negated(left);
    double base = bend == BEND_FREE ? -most / 2 : 0, scale = bend == BEND_FREE ? 2 * most : most;
    double low = larger((left.low - base) / scale, 0);
    double high = smaller((left.high - base) / scale, 0.5);
    if (low > high)
        return (Extent){1, -1};
    Extent right = {base + scale * least_right(low), 0};
    right.high = larger(base + scale * greatest_right(high), right.low);
    return bend == BEND_CONCAVE ? negated(right) : right;
}

static bool is_feasible(const Dual *dual, double bound)
{
    const Cone *cone = &dual->cone;
    Extent right = {0, 0};
    for (size_t i = 0; right.low <= right.high; i++) {
        Extent left = {-HUGE_VAL, HUGE_VAL};
        if (has_equation(dual, i))
            left = (Extent){cone->change[i] - right.high, cone->change[i] - right.low};
        if (i + 1 == cone->data->count)
            return left.low <= 0 && left.high >= 0;
        right = reachable((Bend)cone->bend[i], bound * width_of(cone->data, i), left);
    }
    return false;
}

double least_peak(const Dual *dual)
{
    const Data *data = dual->cone.data;
    double low = 0; /* no peak is below a mean */
    for (size_t i = 0; i < data->count; i++)
        low = larger(fabs(dual->cone.change[i]) / hat_area(data, i), low);
    if (low == 0)
        return 0;
    double high = 2 * low;
    while (!is_feasible(dual, high)) {
        low = high;
        high *= 2;
        if (isinf(high))
            return high;
    }
    while (high - low > 2 * DBL_EPSILON * high && high > DBL_MIN) {
        double middle = low + (high - low) / 2;
        if (is_feasible(dual, middle))
            high = middle;
        else
            low = middle;
    }
    return high;
}
