#include "fit/denoise/solver/points.h"

#include "fit/pieces.h"

#include <stdlib.h>
#include <string.h>

/* Folding rounds, so phases closer than this share of the period are one. */
#define SAME_PHASE 1e-9

double select_rank(double *values, size_t count, size_t rank)
{
    ptrdiff_t low = 0, high = (ptrdiff_t)count - 1, wanted = (ptrdiff_t)rank;
    while (low < high) {
        double pivot = values[wanted];
        ptrdiff_t i = low, j = high;
        while (i <= j) {
            while (values[i] < pivot)
                i++;
            while (pivot < values[j])
                j--;
            if (i <= j) {
                double moved = values[i];
                values[i++] = values[j];
                values[j--] = moved;
            }
        }
        low = j < wanted ? i : low;
        high = wanted < i ? j : high;
    }
    return values[rank];
}

static size_t count_sites(const double *t, size_t count)
{
    size_t sites = count > 0;
    for (size_t i = 1; i < count; i++)
        sites += t[i] != t[i - 1];
    return sites;
}

static double unevenness_of(const Points *points)
{
    const double *t = points->t;
    double scale = 1 / (t[points->count - 1] - t[0]), squares = 0;
    for (size_t i = 1; i < points->count; i++)
        squares += (t[i] - t[i - 1]) * scale * (t[i] - t[i - 1]) * scale;
    return sqrt(larger(squares * (double)(points->sites - 1) - 1, 0));
}

typedef struct {
    double t;
    size_t row;
} Phase;

static int by_phase(const void *a, const void *b)
{
    const Phase *left = a, *right = b;
    if (left->t != right->t)
        return left->t < right->t ? -1 : 1;
    return (left->row > right->row) - (left->row < right->row);
}

static bool fold(const Points *points, double period, double *t, size_t *row)
{
    Phase *phases = memory_resize(NULL, points->count, sizeof *phases);
    if (!phases)
        return false;
    for (size_t i = 0; i < points->count; i++) {
        double phase = fmod(t[i] - points->start, period);
        bool at_seam = smaller(phase, period - phase) < SAME_PHASE * period;
        phases[i] = (Phase){at_seam                         ? points->start
                            : phase == t[i] - points->start ? t[i]
                                                            : points->start + phase,
                            row[i]};
    }
    qsort(phases, points->count, sizeof *phases, by_phase);
    for (size_t i = 0; i < points->count; i++) {
        t[i] = i > 0 && phases[i].t - t[i - 1] < SAME_PHASE * period ? t[i - 1] : phases[i].t;
        row[i] = phases[i].row;
    }
    free(phases);
    return true;
}

/* Sets `t`, `row` and `count`. Most data need no copy. */
static bool arrange(Points *points, Fit *fit, Extent weights)
{
    const Data *data = &points->readings->data;
    double negligible = points->negligible = weights.high * 1e-100;
    if (!points->periodic && weights.low > negligible)
        return true;
    double *t = fit_doubles(fit, data->count);
    size_t *row = arena_get(&fit->scratch, data->count, sizeof *row);
    if (!t || !row)
        return false;
    points->t = t;
    points->row = row;
    points->count = 0;
    for (size_t i = 0; i < data->count; i++) {
        t[points->count] = data->t[i];
        row[points->count] = i;
        points->count += factor_at(data->extra, i) > negligible;
    }
    double period = fit->settings.period > 0 ? fit->settings.period : points_span(points);
    if (fit->settings.period > 0)
        points->stop = points->start + period;
    return !points->periodic || fold(points, period, t, row);
}

/* How far the demands on the curve force it from `level`. */
static double demanded_reach(const Points *points, const Settings *settings)
{
    const Bound *bounds = settings->bounds;
    double reach = larger(bounds[0].given ? bounds[0].value - points->level : 0,
                          bounds[1].given ? points->level - bounds[1].value : 0);
    for (int side = 0; side < 2; side++) {
        const End *end = &settings->end[side];
        if (end->given & END_D0)
            reach = larger(reach, fabs(end->derivative[0] - points->level));
        if (end->given & END_D1)
            reach = larger(reach, fabs(end->derivative[1]) * points_span(points));
    }
    return reach;
}

/* Outliers, which may be of any size, must not set the units. */
static void choose_units(Points *points, const Settings *settings)
{
    size_t count = points->count, tail = count / 5;
    Extent all = extent_of(points->y, count), bulk = all;
    if (settings->robust) {
        memcpy(points->work, points->y, count * sizeof(double));
        bulk.low = select_rank(points->work, count, tail);
        bulk.high = select_rank(points->work, count, count - 1 - tail);
    }
    points->level = bulk.low / 2 + bulk.high / 2;
    points->unit = larger(all.high - points->level, points->level - all.low);
    if (bulk.high > bulk.low)
        points->unit = smaller(points->unit, 100 * (bulk.high - bulk.low));
    points->unit = larger(points->unit, demanded_reach(points, settings));
    if (points->unit == 0)
        points->unit = points->level != 0 ? fabs(points->level) : 1;

    for (size_t i = 0; i < count; i++)
        points->y[i] = clamped((points->y[i] - points->level) / points->unit, -1e60, 1e60);
    for (int side = 0; side < 2; side++) {
        End *end = &points->end[side];
        *end = settings->end[side];
        end->derivative[0] = (end->derivative[0] - points->level) / points->unit;
        end->derivative[1] = end->derivative[1] * points_span(points) / points->unit;
    }
}

/* Counts and coarse readings are often equal. They flicker, as in "0 0 1 0 0", or move by many of
 * their least steps, as in "0 0 1 1 5 12". Their noise is at least that of rounding to their least
 * step, unless they scatter less than that. */
static void judge_plateaus(Points *points)
{
    const double *y = points->y;
    double least = HUGE_VAL, squares = 0;
    size_t equal = 0, flickers = 0;
    for (size_t i = 1; i < points->count; i++) {
        double step = fabs(y[i] - y[i - 1]);
        equal += step == 0;
        flickers += step > 0 && i > 1 && y[i] == y[i - 2];
        least = step > 0 ? smaller(least, step) : least;
        squares += step * step;
    }
    points->stepped =
        flickers == 0 && 5 * equal > 4 * points->count && points->sites == points->count;
    if (!points->given && !points->stepped && equal > points->count / 10 &&
        (flickers >= 2 || squares > 4 * least * least * (double)(points->count - equal)))
        points->rounding = smaller(least * least / 12, squares / 2 / (double)points->count);
}

bool points_prepare(Points *points, Fit *fit, const Readings *readings)
{
    const Data *data = &readings->data;
    *points = (Points){.readings = readings,
                       .count = data->count,
                       .t = data->t,
                       .start = fit->data.t[0],
                       .stop = fit->data.t[fit->data.count - 1],
                       .periodic = fit->settings.ends == ENDS_PERIODIC,
                       .jobs = fit->settings.jobs,
                       .redundancy = 1};
    Extent weights = data->extra ? extent_of(data->extra, data->count) : (Extent){1, 1};
    if (!arrange(points, fit, weights))
        return FAIL_MEMORY(&fit->problem);
    size_t count = points->count;
    points->sites = count_sites(points->t, count);
    if (points->sites < 2)
        return FAIL(&fit->problem, "fewer than two t %s; a curve needs at least two",
                    points->periodic ? "within the period have data" : "have a positive weight");

    bool weighted = data->extra && weights.low < weights.high;
    if (!(points->y = fit_doubles(fit, count)) || !(points->work = fit_doubles(fit, count)) ||
        !(points->residual = fit_doubles(fit, count)) ||
        (weighted && !(points->precision = points->given = fit_doubles(fit, count))))
        return false;
    for (size_t i = 0; i < count; i++) {
        size_t row = points->row ? points->row[i] : i;
        points->y[i] = data->y[row];
        if (weighted)
            points->given[i] = data->extra[row] / weights.high;
    }
    choose_units(points, &fit->settings);
    judge_plateaus(points);
    points->unevenness = unevenness_of(points);
    return true;
}

static double *from(double *values, size_t first)
{
    return values ? values + first : NULL;
}

Points points_window(const Points *points, size_t first, size_t count)
{
    const double *t = points->t + first;
    Points window = {.count = count,
                     .sites = count_sites(t, count),
                     .t = t,
                     .y = points->y + first,
                     .start = t[0],
                     .stop = t[count - 1],
                     .rounding = points->rounding,
                     .jobs = 1,
                     .given = from(points->given, first),
                     .precision = from(points->precision, first),
                     .robustness = from(points->robustness, first),
                     .redundancy = 1,
                     .residual = from(points->residual, first),
                     .work = from(points->work, first)};
    window.unevenness = unevenness_of(&window);
    return window;
}
