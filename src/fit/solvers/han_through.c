/* Each chosen inner point k has one equation: f'' against the coarse hat function at k integrates
 * to the change of slope among the chosen points. The moments follow from one multiplier for each
 * equation, and Newton's method with a line search finds those on the convex dual. */
#include "fit/solvers/han_through.h"

#include "fit/pieces.h"
#include "linalg/banded.h"

enum { MAX_STEPS = 200, REACH = 3 };

/* How a point's moment enters the equations from `first` on. Chosen point k has equation k + 1,
 * and the spare ones at each end are idle. */
typedef struct {
    size_t first;
    double overlap[REACH]; /* the integral of its hat function times each coarse one */
    double given, support; /* the moment as it came; the width of its hat function */
} Influence;

typedef struct {
    size_t points, count;
    Influence *influence;
    double *target, *multiplier, *residual, *size, *step;
    double *moment;
    Banded jacobian;
} Passage;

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

static void measure_overlaps(const Passage *passage, const Data *data, const Chosen *chosen)
{
    for (size_t k = 0; k + 1 < chosen->count; k++) {
        size_t from = chosen->point[k], to = chosen->point[k + 1];
        double span = data->t[to] - data->t[from], chord = (data->y[to] - data->y[from]) / span;
        passage->target[k + 1] += chord;
        passage->target[k + 2] -= chord;
        for (size_t i = from; i < to; i++) {
            passage->influence[i + 1].first = k + 1;
            double width = width_of(data, i);
            for (size_t side = 0; side < 2; side++) {
                Influence *influence = &passage->influence[i + side];
                /* The centre of gravity of this half of the point's hat function. */
                double centre = data->t[i] - data->t[from] + width * (double)(1 + side) / 3;
                double *overlap = influence->overlap + (k + 1 - influence->first);
                overlap[0] += width / 2 * (1 - centre / span);
                overlap[1] += width / 2 * (centre / span);
                influence->support += width;
            }
        }
    }
}

static bool is_idle(const Passage *passage, size_t equation)
{
    return equation < 2 || equation + 2 >= passage->count;
}

/* Sets the moments and residuals a fraction of the step ahead. Returns the descent along it. */
static double evaluate(const Passage *passage, double fraction)
{
    for (size_t k = 0; k < passage->count; k++) {
        passage->residual[k] = passage->target[k];
        passage->size[k] = fabs(passage->target[k]);
    }
    for (size_t i = 0; i < passage->points; i++) {
        const Influence *influence = &passage->influence[i];
        double push = 0;
        for (size_t j = 0, k = influence->first; j < REACH; j++, k++)
            push += influence->overlap[j] * (passage->multiplier[k] + fraction * passage->step[k]);
        double given = influence->given;
        passage->moment[i] = given * larger(0, 1 + sign_of(given) * push / influence->support);
        for (size_t j = 0, k = influence->first; j < REACH; j++, k++) {
            passage->residual[k] -= influence->overlap[j] * passage->moment[i];
            passage->size[k] += influence->overlap[j] * fabs(given);
        }
    }
    double descent = 0;
    for (size_t k = 0; k < passage->count; k++)
        descent += passage->residual[k] * passage->step[k];
    return descent;
}

/* A moment held at zero keeps a trace of its weight, so that the matrix stays regular. */
static bool find_step(const Passage *passage)
{
    const Banded *jacobian = &passage->jacobian;
    banded_clear(jacobian);
    for (size_t i = 0; i < passage->points; i++) {
        const Influence *influence = &passage->influence[i];
        double weight = fabs(influence->given) / influence->support;
        for (size_t j = 0; j < REACH; j++) {
            double *row = banded_row(jacobian, influence->first + j) + influence->first;
            row[j] += 1e-10 * weight * influence->overlap[j] * influence->overlap[j];
            for (size_t k = 0; k < REACH && passage->moment[i] != 0; k++)
                if (!is_idle(passage, influence->first + j) &&
                    !is_idle(passage, influence->first + k))
                    row[k] += weight * influence->overlap[j] * influence->overlap[k];
        }
    }
    for (size_t k = 0; k < passage->count; k++) {
        bool idle = is_idle(passage, k) || banded_row(jacobian, k)[k] == 0;
        passage->step[k] = idle ? 0 : passage->residual[k];
        banded_row(jacobian, k)[k] += idle;
    }
    if (!banded_factor(jacobian))
        return false;
    banded_solve(jacobian, passage->step);
    return true;
}

static void take_step(const Passage *passage)
{
    double low = 0, high = 1;
    if (evaluate(passage, high) < 0) {
        for (int halving = 0; halving < 100 && high - low > low / 1e6; halving++) {
            double middle = (low + high) / 2;
            *(evaluate(passage, middle) >= 0 ? &low : &high) = middle;
        }
    }
    for (size_t k = 0; k < passage->count; k++)
        passage->multiplier[k] += high * passage->step[k];
}

/* The chosen point whose equation is furthest from holding, or NO_POINT if all hold. */
static size_t worst_point(const Passage *passage, const Data *data, const Chosen *chosen)
{
    size_t point = NO_POINT;
    double worst = 1;
    for (size_t k = 1; k + 1 < chosen->count; k++) {
        double rounding = 0;
        for (size_t side = 0; side < 2; side++) {
            size_t from = chosen->point[k + side - 1], to = chosen->point[k + side];
            rounding += (fabs(data->y[from]) + fabs(data->y[to])) / (data->t[to] - data->t[from]);
        }
        double allowed = 1e-12 * passage->size[k + 1] + 8 * DBL_EPSILON * rounding + DBL_MIN;
        double excess = fabs(passage->residual[k + 1]) / allowed;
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
    Passage passage = {.points = fit->data.count, .count = count, .moment = moment};
    passage.influence = arena_zeroed(&fit->scratch, passage.points, sizeof(Influence));
    passage.target = arena_zeroed(&fit->scratch, count, 5 * sizeof(double));
    if (!passage.influence || !passage.target ||
        !banded_create(&passage.jacobian, &fit->scratch, count, REACH - 1, REACH - 1))
        return FAIL_MEMORY(&fit->problem);
    passage.multiplier = passage.target + count;
    passage.residual = passage.multiplier + count;
    passage.size = passage.residual + count;
    passage.step = passage.size + count;
    for (size_t i = 0; i < passage.points; i++)
        passage.influence[i].given = moment[i];
    measure_overlaps(&passage, &fit->data, chosen);

    for (;; fit->summary.iterations++) {
        evaluate(&passage, 0);
        size_t point = worst_point(&passage, &fit->data, chosen);
        if (point == NO_POINT)
            return true;
        if (fit->summary.iterations == MAX_STEPS || !find_step(&passage))
            return FAIL_WITH_REMEDY(&fit->problem, point, REMEDY_FEWER_POINTS,
                                    "no moments of the data's signs take the curve through this "
                                    "point and its chosen neighbours");
        take_step(&passage);
    }
}
