/* Each chosen inner point k has one equation: f'' against the coarse hat function at k integrates
 * to the change of slope among the chosen points. The moments follow from one multiplier for each
 * equation. This is a quadratic programme with sign constraints, and the semismooth Newton method
 * with an exact line search finds the multipliers on its Lagrange dual. */
#include "fit/solvers/han_through.h"

#include "fit/pieces.h"
#include "linalg/banded.h"

enum { MAX_STEPS = 200, REACH = 3 };

/* A column of the constraint matrix: how a point's moment enters the equations from `first` on.
 * Chosen point k has equation k + 1,
 * and the spare ones at each end are idle. */
typedef struct {
    size_t first;
    double overlap[REACH]; /* the integral of its hat function times each coarse one */
    double given, support; /* the moment as it came; the width of its hat function */
} MomentColumn;

typedef struct {
    size_t points, count;
    MomentColumn *column;
    double *target, *rounding; /* each change of slope, and how uncertain the data leave it */
    double *multiplier, *residual, *size, *step;
    double *moment;
    Banded jacobian;
} MomentProgramme;

static bool choose_points(Fit *fit, Chosen *chosen)
{
    size_t count = fit->data.count;
    bool *marked = arena_zeroed(&fit->scratch, count, sizeof(bool));
    *chosen =
        (Chosen){0, arena_get(&fit->scratch, fit->settings.through_count + 2, sizeof(size_t))};
    if (!marked || !chosen->point)
        return FAIL_MEMORY(&fit->problem);
    marked[0] = marked[count - 1] = true;
    for (size_t k = 0; k < fit->settings.through_count; k++) {
        size_t point = point_at(&fit->data, fit->settings.through[k]);
        if (point == NO_POINT)
            return FAIL_WITH_REMEDY(
                &fit->problem, NO_POINT, REMEDY_DATA_POINTS,
                "item %zu of the points to pass through is not the t of a data point", k + 1);
        marked[point] = true;
    }
    for (size_t i = 0; i < count; i++)
        if (marked[i])
            chosen->point[chosen->count++] = i;
    return true;
}

static void measure_overlaps(const MomentProgramme *programme, const Data *data,
                             const Chosen *chosen)
{
    for (size_t k = 0; k + 1 < chosen->count; k++) {
        size_t from = chosen->point[k], to = chosen->point[k + 1];
        double span = data->t[to] - data->t[from], chord = (data->y[to] - data->y[from]) / span;
        for (size_t side = 0; side < 2; side++) {
            programme->target[k + 1 + side] += side ? -chord : chord;
            programme->rounding[k + 1 + side] += 4 * slope_error(data, from, to, chord);
        }
        for (size_t i = from; i < to; i++) {
            programme->column[i + 1].first = k + 1;
            double width = width_of(data, i);
            for (size_t side = 0; side < 2; side++) {
                MomentColumn *column = &programme->column[i + side];
                /* The centre of gravity of this half of the point's hat function. */
                double centre = data->t[i] - data->t[from] + width * (double)(1 + side) / 3;
                double *overlap = column->overlap + (k + 1 - column->first);
                overlap[0] += width / 2 * (1 - centre / span);
                overlap[1] += width / 2 * (centre / span);
                column->support += width;
            }
        }
    }
}

static bool is_idle(const MomentProgramme *programme, size_t equation)
{
    return equation < 2 || equation + 2 >= programme->count;
}

/* Sets the moments and residuals a fraction of the step ahead. Returns the descent along it. */
static double evaluate(const MomentProgramme *programme, double fraction)
{
    for (size_t k = 0; k < programme->count; k++) {
        programme->residual[k] = programme->target[k];
        programme->size[k] = fabs(programme->target[k]);
    }
    for (size_t i = 0; i < programme->points; i++) {
        const MomentColumn *column = &programme->column[i];
        double push = 0;
        for (size_t j = 0, k = column->first; j < REACH; j++, k++)
            push += column->overlap[j] * (programme->multiplier[k] + fraction * programme->step[k]);
        double given = column->given;
        programme->moment[i] = given * larger(0, 1 + sign_of(given) * push / column->support);
        for (size_t j = 0, k = column->first; j < REACH; j++, k++) {
            programme->residual[k] -= column->overlap[j] * programme->moment[i];
            programme->size[k] += column->overlap[j] * fabs(given);
        }
    }
    double descent = 0;
    for (size_t k = 0; k < programme->count; k++)
        descent += programme->residual[k] * programme->step[k];
    return descent;
}

/* A moment held at zero keeps a trace of its weight, so that the matrix stays regular. */
static bool find_step(const MomentProgramme *programme)
{
    const Banded *jacobian = &programme->jacobian;
    banded_clear(jacobian);
    for (size_t i = 0; i < programme->points; i++) {
        const MomentColumn *column = &programme->column[i];
        double weight = fabs(column->given) / column->support;
        for (size_t j = 0; j < REACH; j++) {
            double *row = banded_row(jacobian, column->first + j) + column->first;
            row[j] += 1e-10 * weight * column->overlap[j] * column->overlap[j];
            for (size_t k = 0; k < REACH && programme->moment[i] != 0; k++)
                if (!is_idle(programme, column->first + j) &&
                    !is_idle(programme, column->first + k))
                    row[k] += weight * column->overlap[j] * column->overlap[k];
        }
    }
    for (size_t k = 0; k < programme->count; k++) {
        bool idle = is_idle(programme, k) || banded_row(jacobian, k)[k] == 0;
        programme->step[k] = idle ? 0 : programme->residual[k];
        banded_row(jacobian, k)[k] += idle;
    }
    if (!banded_factor(jacobian))
        return false;
    banded_solve(jacobian, programme->step);
    return true;
}

static void take_step(const MomentProgramme *programme)
{
    double low = 0, high = 1;
    if (evaluate(programme, high) < 0) {
        for (int halving = 0; halving < 100 && high - low > low / 1e6; halving++) {
            double middle = (low + high) / 2;
            *(evaluate(programme, middle) >= 0 ? &low : &high) = middle;
        }
    }
    for (size_t k = 0; k < programme->count; k++)
        programme->multiplier[k] += high * programme->step[k];
}

/* The chosen point whose equation is furthest from holding, or NO_POINT if all hold. */
static size_t worst_point(const MomentProgramme *programme, const Chosen *chosen)
{
    size_t point = NO_POINT;
    double worst = 1;
    for (size_t k = 1; k + 1 < chosen->count; k++) {
        double allowed = 1e-12 * programme->size[k + 1] + programme->rounding[k + 1] + DBL_MIN;
        double excess = fabs(programme->residual[k + 1]) / allowed;
        if (!(excess <= worst)) {
            worst = excess;
            point = chosen->point[k];
        }
    }
    return point;
}

bool han_pass_through(Fit *fit, double *moment, Chosen *chosen)
{
    if (!choose_points(fit, chosen))
        return false;
    if (chosen->count <= 2)
        return true;
    size_t count = chosen->count + 2;
    MomentProgramme programme = {.points = fit->data.count, .count = count, .moment = moment};
    programme.column = arena_zeroed(&fit->scratch, programme.points, sizeof(MomentColumn));
    programme.target = arena_zeroed(&fit->scratch, count, 6 * sizeof(double));
    if (!programme.column || !programme.target ||
        !banded_create(&programme.jacobian, &fit->scratch, count, REACH - 1, REACH - 1))
        return FAIL_MEMORY(&fit->problem);
    programme.rounding = programme.target + count;
    programme.multiplier = programme.rounding + count;
    programme.residual = programme.multiplier + count;
    programme.size = programme.residual + count;
    programme.step = programme.size + count;
    for (size_t i = 0; i < programme.points; i++)
        programme.column[i].given = moment[i];
    measure_overlaps(&programme, &fit->data, chosen);

    for (;; fit->summary.iterations++) {
        evaluate(&programme, 0);
        size_t point = worst_point(&programme, chosen);
        if (point == NO_POINT)
            return true;
        if (fit->summary.iterations == MAX_STEPS || !find_step(&programme))
            return FAIL_WITH_REMEDY(&fit->problem, point, REMEDY_FEWER_POINTS,
                                    "no moments of the data's signs take the curve through this "
                                    "point and its chosen neighbours");
        take_step(&programme);
    }
}
