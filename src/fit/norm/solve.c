/* The dual function is convex, but its curvature ranges from 0 to infinity, and its terms over
 * hundreds of decades. So each step of Newton's method is regularized in the manner of Levenberg
 * and Marquardt, and is followed by a symmetric sweep of nonlinear Gauss-Seidel, which has no
 * scale. */
#include "fit/norm/solve.h"

enum { MAX_SCALAR_STEPS = 60, MAX_HALVINGS = 30 };

typedef struct {
    double residual, diagonal, tolerance;
    bool open;
} DualEquation;

/* The integrals of interval i, or none if it lies beyond either end. */
static HatIntegrals integrals_of(const Dual *dual, size_t i)
{
    const Cone *cone = &dual->cone;
    if (i >= cone->data->count - 1)
        return (HatIntegrals){0};
    double width = width_of(cone->data, i);
    HatIntegrals unit = hat_integrals(dual, (Bend)cone->bend[i], cone->a[i], cone->a[i + 1]);
    return (HatIntegrals){width * unit.left, width * unit.right, width * unit.left_left,
                          width * unit.mixed, width * unit.right_right};
}

/* An equation is settled when its residual is what the rounding of its terms, and of the dual
 * variables in them, could leave. */
static DualEquation equation_at(const Dual *dual, size_t i, HatIntegrals before, HatIntegrals after)
{
    if (!has_equation(dual, i))
        return (DualEquation){0, 1, 0, false};
    const double *a = dual->cone.a + i;
    double residual = dual->cone.change[i] - (before.right + after.left);
    double diagonal = before.right_right + after.left_left;
    double size = fabs(before.right) + fabs(after.left) + diagonal * fabs(a[0]);
    if (i > 0)
        size += before.mixed * fabs(a[-1]);
    if (i + 1 < dual->cone.data->count)
        size += after.mixed * fabs(a[1]);
    double tolerance = 4 * NEWTON_TOLERANCE * size + dual->cone.negligible;
    return (DualEquation){residual, diagonal, tolerance,
                          !(fabs(residual) <= tolerance && isfinite(size))};
}

static DualEquation lone_equation(const Dual *dual, size_t i)
{
    return equation_at(dual, i, integrals_of(dual, i - 1), integrals_of(dual, i));
}

/* A size for a[i] that is never 0: its own, or else one that would bring about the residual. */
static double scale_at(const Dual *dual, size_t i, double residual)
{
    double size = fabs(dual->cone.a[i]);
    if (size > 0)
        return size;
    return larger(dual_value_for(dual, fabs(residual) / hat_area(dual->cone.data, i)), DBL_MIN);
}

static void assemble(const void *context, const Equations *equations, size_t first, size_t last)
{
    const Dual *dual = context;
    HatIntegrals before = integrals_of(dual, first - 1);
    for (size_t i = first; i < last; i++) {
        HatIntegrals after = integrals_of(dual, i);
        DualEquation equation = equation_at(dual, i, before, after);
        bool coupled = after.mixed != 0 && has_equation(dual, i) && has_equation(dual, i + 1);
        double damping = fabs(equation.residual) / scale_at(dual, i, equation.residual);
        equations->diagonal[i] = equation.diagonal * (1 + 8 * DBL_EPSILON) + damping + DBL_MIN;
        equations->upper[i] = coupled ? after.mixed : 0;
        equations->residual[i] = equation.residual;
        equations->open[i] = equation.open;
        before = after;
    }
}

/* The middle of a bracket, by ratio if its ends are decades apart. */
static double middle_of(double low, double high)
{
    if (low < 0 && high > 0)
        return 0;
    double near = smaller(fabs(low), fabs(high)), far = larger(fabs(low), fabs(high));
    if (far < 4 * near)
        return low + (high - low) / 2;
    return copysign(near > 0 ? sqrt(near) * sqrt(far) : far / 1024, low + high);
}

/* Shrinks the residual of equation i by moving a[i] alone, with Newton's method in a bracket.
 * Until there is a bracket, the reach of a step grows from the size of a[i]. */
static void relax(const Dual *dual, size_t i)
{
    double *a = dual->cone.a + i, low = -HUGE_VAL, high = HUGE_VAL, before = HUGE_VAL;
    DualEquation equation = lone_equation(dual, i);
    double goal = fabs(equation.residual) / 16, reach = scale_at(dual, i, equation.residual);
    for (int step = 0; step < MAX_SCALAR_STEPS && equation.open; step++) {
        double size = fabs(equation.residual);
        if (size < goal)
            return;
        bool too_low = isnan(size) ? *a < 0 : equation.residual > 0;
        *(too_low ? &low : &high) = *a;
        bool slow = !(size < before / 2);
        double length = size / equation.diagonal, next;
        if (isinf(low) || isinf(high)) {
            length = length < reach && !slow ? length : reach;
            reach *= ldexp(2, step);
            next = too_low ? *a + length : *a - length;
        } else {
            next = too_low ? *a + length : *a - length;
            if (slow || !(next > low && next < high))
                next = middle_of(low, high);
        }
        *a = next;
        before = size;
        equation = lone_equation(dual, i);
    }
}

/* How fast the dual function falls along the step. Rounding gets the benefit of the doubt, so
 * that large settled terms do not hold up small open ones. */
static double descent(const Dual *dual, const double *step, size_t first, size_t last)
{
    double sum = 0;
    HatIntegrals before = integrals_of(dual, first - 1);
    for (size_t i = first; i < last; i++) {
        HatIntegrals after = integrals_of(dual, i);
        DualEquation equation = equation_at(dual, i, before, after);
        sum += step[i] * equation.residual + fabs(step[i]) * equation.tolerance;
        before = after;
    }
    return sum;
}

/* Halves the step until it does not overshoot by much, and then sweeps both ways. */
static void advance(const void *context, const double *step, size_t first, size_t last)
{
    const Dual *dual = context;
    double *a = dual->cone.a, start = descent(dual, step, first, last), fraction = 1;
    for (size_t i = first; i < last; i++)
        a[i] += step[i];
    for (int k = 0; k < MAX_HALVINGS && !(descent(dual, step, first, last) >= -start / 2); k++) {
        fraction /= 2;
        for (size_t i = first; i < last; i++)
            a[i] -= fraction * step[i];
    }
    for (size_t i = first; i < last; i++)
        relax(dual, i);
    for (size_t i = last; i-- > first;)
        relax(dual, i);
}

bool dual_solve(const Dual *dual, Fit *fit)
{
    NewtonSystem system = {dual->cone.data->count, dual->cone.a, dual, assemble, advance, SIZE_MAX};
    return dual->exponent > 0 ? newton_solve(&system, fit) : newton_solve_widening(&system, fit);
}
