#include "fit/solvers/newton.h"

#include "base/parallel.h"
#include "fit/pieces.h"
#include "linalg/tridiagonal.h"

#include <string.h>

/* A window reaches this far beyond an open equation. Its border does not move, but is assembled
 * again, so a correction that has not died out by then opens the next window. */
enum { MARGIN = 3, STEPS_TO_DOUBLE = 6, MAX_DOUBLINGS = 28 };
enum { UNTOUCHED, BORDER, WINDOW };

typedef struct {
    const NewtonSystem *system;
    Equations equations;
    unsigned char *role;
    double *step, *work;
    bool damped;
} Iteration;

bool equations_create(Equations *equations, Arena *arena, size_t count)
{
    double *numbers = arena_get(arena, count, 3 * sizeof(double) + 1);
    if (numbers)
        *equations = (Equations){numbers, numbers + count, numbers + 2 * count,
                                 (unsigned char *)(numbers + 3 * count)};
    return numbers != NULL;
}

void equations_record(const Equations *equations, Fit *fit, size_t count)
{
    fit->summary.iterations++;
    if (!fit->settings.trace)
        return;
    double squares = 0;
    for (size_t i = 0; i < count; i++)
        squares += equations->residual[i] * equations->residual[i];
    fit->settings.trace(fit->summary.iterations, sqrt(squares) * fit->slope_unit);
}

/* The first index from `from` on that holds `value`, or `last`. */
static size_t find(const unsigned char *flags, size_t from, size_t last, int value)
{
    const unsigned char *found = from < last ? memchr(flags + from, value, last - from) : NULL;
    return found ? (size_t)(found - flags) : last;
}

bool equations_give_up(const Equations *equations, Fit *fit, size_t count)
{
    size_t point = fewer(find(equations->open, 0, count, true), fit->data.count - 1);
    bool limited = fit->summary.iterations == fit->settings.max_iterations ||
                   fit->settings.solver != SOLVER_NEWTON;
    return FAIL_WITH_REMEDY(&fit->problem, point, limited ? REMEDY_ITERATIONS : REMEDY_NONE,
                            "the fit did not converge in %zu iteration%s%s",
                            COUNTED(fit->summary.iterations),
                            limited ? "" : "; look for nearly equal t or extreme values here");
}

bool equations_diverged(const Fit *fit)
{
    return fit->problem.point != NO_POINT && fit->problem.remedy == REMEDY_NONE;
}

/* False if no equation is open. A window ends early where nothing couples it to the next. */
static bool mark_windows(const Iteration *iteration, size_t margin)
{
    size_t count = iteration->system->count;
    const double *upper = iteration->equations.upper;
    const unsigned char *open = iteration->equations.open;
    unsigned char *role = memset(iteration->role, UNTOUCHED, count);
    size_t next = find(open, 0, count, true);
    bool any = next < count;
    while (next < count) {
        size_t first = next, last = next;
        while (first > 0 && next - first < margin && upper[first - 1] != 0)
            first--;
        for (size_t reach = next + margin; last + 1 < count && last < reach && upper[last] != 0;)
            if (open[++last])
                reach = last + margin;
        memset(role + first, WINDOW, last + 1 - first);
        if (first > 0 && role[first - 1] == UNTOUCHED)
            role[first - 1] = BORDER;
        if (last + 1 < count)
            role[last + 1] = BORDER;
        next = find(open, last + 1, count, true);
    }
    return any;
}

/* Sets x to a fraction of the way along a step, and tells whether the function still falls. */
static bool falls_at(const Iteration *iteration, size_t first, size_t last, double fraction)
{
    const NewtonSystem *system = iteration->system;
    for (size_t i = first; i < last; i++)
        system->x[i] = iteration->work[i] + fraction * iteration->step[i];
    system->assemble(system->context, &iteration->equations, first, last);
    double descent = 0;
    for (size_t i = first; i < last; i++)
        descent += iteration->step[i] * iteration->equations.residual[i];
    return descent >= 0;
}

/* Backs up from x to the lowest point on the line to the old x, which is in `work`. */
static void search_line(const Iteration *iteration, size_t first, size_t last)
{
    for (size_t i = first; i < last; i++)
        iteration->step[i] = iteration->system->x[i] - iteration->work[i];
    if (falls_at(iteration, first, last, 1))
        return;
    double low = 0, high = 1;
    for (int halving = 0; halving < 100 && high - low > low / 1024; halving++) {
        double middle = (low + high) / 2;
        if (falls_at(iteration, first, last, middle))
            low = middle;
        else
            high = middle;
    }
}

static void step_window(const Iteration *iteration, size_t first, size_t last)
{
    const NewtonSystem *system = iteration->system;
    const Equations *equations = &iteration->equations;
    size_t count = last - first;
    memcpy(iteration->step + first, equations->residual + first, count * sizeof(double));
    symmetric_solve(count, equations->diagonal + first, equations->upper + first,
                    iteration->step + first, iteration->work + first);
    if (iteration->damped)
        memcpy(iteration->work + first, system->x + first, count * sizeof(double));
    if (system->advance)
        system->advance(system->context, iteration->step, first, last);
    else
        for (size_t i = first; i < last; i++)
            system->x[i] += iteration->step[i];
    if (iteration->damped)
        search_line(iteration, first, last);
}

/* A window belongs to the range in which it starts. */
static bool step_windows(void *context, size_t first, size_t last)
{
    const Iteration *iteration = context;
    size_t count = iteration->system->count;
    if (first > 0 && iteration->role[first - 1] == WINDOW)
        first = find(iteration->role, first, last, BORDER);
    while ((first = find(iteration->role, first, last, WINDOW)) < last) {
        size_t end = find(iteration->role, first, count, BORDER);
        step_window(iteration, first, end);
        first = end;
    }
    return true;
}

static bool assemble_touched(void *context, size_t first, size_t last)
{
    const Iteration *iteration = context;
    const NewtonSystem *system = iteration->system;
    while (first < last) {
        if (iteration->role[first] == UNTOUCHED)
            first = find(iteration->role, first, last, BORDER);
        size_t end = find(iteration->role, first, last, UNTOUCHED);
        if (first < end)
            system->assemble(system->context, &iteration->equations, first, end);
        first = end;
    }
    return true;
}

static bool iterate(const NewtonSystem *system, Fit *fit, Arena *arena, size_t most_doublings)
{
    size_t count = system->count, jobs = fit->settings.jobs;
    size_t limit = fit->settings.max_iterations ? fit->settings.max_iterations : NEWTON_MAX_STEPS;
    Iteration iteration = {.system = system};
    iteration.step = arena_get(arena, count, 2 * sizeof(double) + 1);
    if (!iteration.step || !equations_create(&iteration.equations, arena, count))
        return FAIL_MEMORY(&fit->problem);
    iteration.work = iteration.step + count;
    iteration.role = memset(iteration.work + count, WINDOW, count);
    parallel_for(jobs, count, POINTS_PER_JOB, assemble_touched, &iteration);
    for (size_t steps = 0;; steps++) {
        size_t margin = (size_t)MARGIN << fewer(steps / STEPS_TO_DOUBLE, most_doublings);
        if (!mark_windows(&iteration, margin))
            return true;
        size_t first_open = find(iteration.equations.open, 0, count, true);
        if (steps == limit || (steps > 0 && isnan(iteration.equations.residual[first_open])))
            return equations_give_up(&iteration.equations, fit, count);
        if (steps == 0)
            memset(iteration.role, WINDOW, count);
        iteration.damped = steps >= system->full_steps;
        parallel_for(jobs, count, POINTS_PER_JOB, step_windows, &iteration);
        parallel_for(jobs, count, POINTS_PER_JOB, assemble_touched, &iteration);
        equations_record(&iteration.equations, fit, count);
    }
}

/* The work space is as large as the spline, so it is released before that is built. */
static bool solve(const NewtonSystem *system, Fit *fit, size_t most_doublings)
{
    Arena arena = {0};
    bool solved = iterate(system, fit, &arena, most_doublings);
    arena_free(&arena);
    return solved;
}

bool newton_solve(const NewtonSystem *system, Fit *fit)
{
    return solve(system, fit, 0);
}

bool newton_solve_widening(const NewtonSystem *system, Fit *fit)
{
    return solve(system, fit, MAX_DOUBLINGS);
}
