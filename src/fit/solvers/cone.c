#include "fit/solvers/cone.h"

#include "fit/pieces.h"

#include <string.h>

enum { MAX_SWEEPS = 10000, MAX_SCALAR_STEPS = 200 };

bool cone_create(Cone *cone, Fit *fit)
{
    size_t count = fit->data.count;
    *cone = (Cone){.data = &fit->data,
                   .change = fit_doubles(fit, count),
                   .bend = arena_get(&fit->scratch, count, 1),
                   .a = fit_doubles(fit, count)};
    return (cone->change && cone->bend && cone->a) || FAIL_MEMORY(&fit->problem);
}

/* The integrals of the products of an interval's two hat functions over the support of f''. */
typedef struct {
    double left, mixed, right;
} Gram;

static inline Gram gram_of(const Cone *cone, size_t i)
{
    Support part = cone_support(cone, i);
    double w = part.fraction, length = width_of(cone->data, i) * w, third = w * (1.0 / 3);
    double near = length * (1 - w + w * third), far = length * w * third;
    double mixed = length * w * (0.5 - third);
    return part.at_right ? (Gram){far, mixed, near} : (Gram){near, mixed, far};
}

static void assemble(const void *context, const Equations *equations, size_t first, size_t last)
{
    const Cone *cone = context;
    const double *a = cone->a, *change = cone->change;
    size_t end = cone->data->count - 1;
    Gram before = first > 0 ? gram_of(cone, first - 1) : (Gram){0, 0, 0};
    for (size_t i = first; i < last; i++) {
        Gram after = i < end ? gram_of(cone, i) : (Gram){0, 0, 0};
        double diagonal = 1, upper = 0, residual = 0, size = 0;
        if (change[i] != 0) {
            diagonal = before.right + after.left;
            upper = change[i + 1] != 0 ? after.mixed : 0;
            double left = before.mixed * a[i - 1], own = diagonal * a[i], right = upper * a[i + 1];
            residual = change[i] - (left + own + right);
            size = fabs(left) + fabs(own) + fabs(right);
            /* No support on either side: step to a value that has the sign of the change. */
            if (diagonal == 0)
                diagonal =
                    1 / (3 / (cone->data->t[i + 1] - cone->data->t[i - 1]) - a[i] / change[i]);
        }
        equations->diagonal[i] = diagonal;
        equations->upper[i] = upper;
        equations->residual[i] = residual;
        equations->open[i] = !(fabs(residual) <= NEWTON_TOLERANCE * size + cone->negligible);
        before = after;
    }
}

/* Solves equation i for a[i] alone. Its left side is monotone and, on the side of the root that
 * the first step lands on, convex, so Newton's method needs no bracket. */
static void relax(const Cone *cone, const Equations *equations, size_t i)
{
    for (int step = 0; step < MAX_SCALAR_STEPS; step++) {
        assemble(cone, equations, i, i + 1);
        if (!equations->open[i])
            return;
        cone->a[i] += equations->residual[i] / equations->diagonal[i];
    }
}

static bool sweep_until_settled(const Cone *cone, Fit *fit)
{
    size_t count = cone->data->count;
    size_t limit = fit->settings.max_iterations ? fit->settings.max_iterations : MAX_SWEEPS;
    Equations equations;
    double *next = fit_doubles(fit, count), *a = cone->a;
    if (!next || !equations_create(&equations, &fit->scratch, count))
        return FAIL_MEMORY(&fit->problem);
    for (size_t i = 0; i < count; i++)
        a[i] = sign_of(cone->change[i]);
    assemble(cone, &equations, 0, count);
    while (memchr(equations.open, true, count)) {
        if (fit->summary.iterations == limit)
            return equations_give_up(&equations, fit, count);
        for (size_t i = 0; i < count; i++) {
            double old = a[i];
            relax(cone, &equations, i);
            next[i] = a[i];
            if (fit->settings.solver == SOLVER_JACOBI)
                a[i] = old;
        }
        memcpy(a, next, count * sizeof(double));
        assemble(cone, &equations, 0, count);
        equations_record(&equations, fit, count);
    }
    return true;
}

double negligible_change(const Cone *cone)
{
    const Data *data = cone->data;
    size_t last = data->count - 1;
    Extent values = extent_of(data->y, data->count);
    double slope = (values.high - values.low) / (data->t[last] - data->t[0]);
    return 1e-24 * (slope + fabs(cone->change[0]) + fabs(cone->change[last]));
}

static bool solve_by_newton(const Cone *cone, Fit *fit, size_t full_steps)
{
    const Data *data = cone->data;
    /* Only the signs decide the first step; the sizes keep it free of cancellation. */
    for (size_t i = 0; i < data->count; i++)
        cone->a[i] =
            cone->change[i] == 0 ? 0 : 2 * cone->change[i] / (data->t[i + 1] - data->t[i - 1]);
    NewtonSystem system = {data->count, cone->a, cone, assemble, NULL, full_steps};
    return newton_solve(&system, fit);
}

/* In the tails of a bell, changes of slope fall by many decades from point to point, and the dual
 * variables leave the range of a double. A second attempt lets those tails go unsettled. */
bool cone_solve(const Cone *cone, Fit *fit, size_t full_steps)
{
    if (fit->settings.solver != SOLVER_NEWTON)
        return sweep_until_settled(cone, fit);
    if (solve_by_newton(cone, fit, full_steps))
        return true;
    if (!equations_diverged(fit))
        return false;
    fit->problem = (Problem){0};
    Cone lenient = *cone;
    lenient.negligible = negligible_change(cone);
    return solve_by_newton(&lenient, fit, full_steps);
}
